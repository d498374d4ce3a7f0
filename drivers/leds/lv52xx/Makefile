# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_LEDS_LV52XX_CORE)	+= leds-lv52xx-core.o
leds-lv52xx-core-y := lv52xx-board.o lv52xx-core.o lv52xx-fade.o lv52xx-led.o
leds-lv52xx-core-y += lv52xx-power.o lv52xx-pwm.o lv52xx-regs.o lv52xx-sync.o

obj-$(CONFIG_LEDS_LV5236V)	+= leds-lv5236v.o

obj-$(CONFIG_LEDS_LV5237JA)	+= leds-lv5237ja.o

obj-$(CONFIG_LEDS_LV5239TA)	+= leds-lv5239ta.o

obj-$(CONFIG_LEDS_LV5223GR)	+= leds-lv5223gr.o
leds-lv5223gr-y := lv5223gr-blink.o lv5223gr-core.o
leds-lv5223gr-$(CONFIG_GPIOLIB) += lv5223gr-gpio.o
leds-lv5223gr-$(CONFIG_LEDS_CLASS_FLASH) += lv5223gr-flash.o
leds-lv5223gr-$(CONFIG_LEDS_TRIGGERS) += lv5223gr-sctl.o

obj-$(CONFIG_LEDS_LV5230LG)	+= leds-lv5230lg.o
leds-lv5230lg-y := lv5230lg-core.o lv5230lg-fader.o lv5230lg-jobs.o
leds-lv5230lg-y += lv5230lg-player.o lv5230lg-sysfs.o
leds-lv5230lg-$(CONFIG_LEDS_TRIGGERS) += lv5230lg-triggers.o
