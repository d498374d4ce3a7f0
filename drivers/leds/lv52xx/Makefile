# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_LEDS_LV52XX_CORE)	+= leds-lv52xx-core.o
leds-lv52xx-core-y := core/board.o core/chip.o core/fade.o core/led.o
leds-lv52xx-core-y += core/power.o core/pwm.o core/regs.o core/sched.o

obj-$(CONFIG_LEDS_LV5236V)	+= leds-lv5236v.o

obj-$(CONFIG_LEDS_LV5237JA)	+= leds-lv5237ja.o

obj-$(CONFIG_LEDS_LV5239TA)	+= leds-lv5239ta.o

obj-$(CONFIG_LEDS_LV5223GR)	+= leds-lv5223gr.o
leds-lv5223gr-y := lv5223gr/blink.o lv5223gr/main.o
leds-lv5223gr-$(CONFIG_GPIOLIB) += lv5223gr/gpio.o
leds-lv5223gr-$(CONFIG_LEDS_CLASS_FLASH) += lv5223gr/flash.o
leds-lv5223gr-$(CONFIG_LEDS_TRIGGERS) += lv5223gr/sctl.o

obj-$(CONFIG_LEDS_LV5230LG)	+= leds-lv5230lg.o
leds-lv5230lg-y := lv5230lg/fader.o lv5230lg/jobs.o lv5230lg/main.o
leds-lv5230lg-y += lv5230lg/player.o lv5230lg/sysfs.o
leds-lv5230lg-$(CONFIG_LEDS_TRIGGERS) += lv5230lg/triggers.o
