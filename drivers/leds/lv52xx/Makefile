# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_LEDS_LV52XX_CORE)	+= leds-lv52xx-core.o
leds-lv52xx-core-y += core/blink.o
leds-lv52xx-core-y += core/board.o
leds-lv52xx-core-y += core/chip.o
leds-lv52xx-core-y += core/effects.o
leds-lv52xx-core-y += core/fade.o
leds-lv52xx-core-y += core/idle.o
leds-lv52xx-core-y += core/led.o
leds-lv52xx-core-y += core/linger.o
leds-lv52xx-core-y += core/plan.o
leds-lv52xx-core-y += core/power.o
leds-lv52xx-core-y += core/property.o
leds-lv52xx-core-y += core/pwm.o
leds-lv52xx-core-y += core/refresh.o
leds-lv52xx-core-y += core/regmap.o
leds-lv52xx-core-y += core/regs.o
leds-lv52xx-core-y += core/reset.o
leds-lv52xx-core-y += core/review.o
leds-lv52xx-core-y += core/sched.o
leds-lv52xx-core-y += core/state.o
leds-lv52xx-core-y += core/sysfs.o
leds-lv52xx-core-$(CONFIG_LEDS_TRIGGERS) += core/trigger.o

obj-$(CONFIG_LEDS_LV52XX_CORE)	+= leds-lv52xx-hold.o
leds-lv52xx-hold-y := core/hold.o

obj-$(CONFIG_LEDS_LV5236V)	+= leds-lv5236v.o

obj-$(CONFIG_LEDS_LV5237JA)	+= leds-lv5237ja.o

obj-$(CONFIG_LEDS_LV5239TA)	+= leds-lv5239ta.o

obj-$(CONFIG_LEDS_LV5223GR)	+= leds-lv5223gr.o
leds-lv5223gr-y := lv5223gr/cycle.o lv5223gr/engine.o lv5223gr/main.o
leds-lv5223gr-$(CONFIG_GPIOLIB) += lv5223gr/gpio.o
leds-lv5223gr-$(CONFIG_LEDS_CLASS_FLASH) += lv5223gr/flash.o
leds-lv5223gr-$(CONFIG_LEDS_TRIGGERS) += lv5223gr/sctl.o

obj-$(CONFIG_LEDS_LV5230LG)	+= leds-lv5230lg.o
leds-lv5230lg-y := lv5230lg/dots.o lv5230lg/fader.o lv5230lg/frames.o lv5230lg/jobs.o
leds-lv5230lg-y += lv5230lg/main.o lv5230lg/pages.o lv5230lg/player.o lv5230lg/sync.o
leds-lv5230lg-y += lv5230lg/levels.o lv5230lg/sysfs.o
leds-lv5230lg-$(CONFIG_LEDS_TRIGGERS) += lv5230lg/triggers.o
leds-lv5230lg-$(CONFIG_LEDS_LV5230LG_FB) += lv5230lg/fb.o
