# SPDX-License-Identifier: GPL-2.0-only
ccflags-y += -I$(srctree)/drivers/leds/lv52xx -I$(srctree)/drivers/i2c/busses

obj-$(CONFIG_LEDS_LV52XX_KUNIT_TEST) += lv52xx-model.o lv52xx-kunit.o
lv52xx-model-y := model.o model-decoder.o model-lv5223gr.o model-lv5230lg.o model-pwm.o
lv52xx-kunit-y := chips-test.o frame-test.o model-test.o plan-test.o rig.o wave-test.o
