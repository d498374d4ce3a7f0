# SPDX-License-Identifier: GPL-2.0-only
# The out-of-tree build: every driver that the kernel has the subsystems for.

ifdef CONFIG_MODULES
lv52xx-lacks := $(strip $(foreach o,I2C LEDS_CLASS_MULTICOLOR REGMAP_I2C,$(if $(CONFIG_$o),,CONFIG_$o)))
ifneq ($(lv52xx-lacks),)
$(error this kernel lacks $(lv52xx-lacks); see Documentation/troubleshooting.rst)
endif
endif

export CONFIG_LEDS_LV52XX_CORE := m
export CONFIG_LEDS_LV5223GR := m
export CONFIG_LEDS_LV5230LG := m
export CONFIG_LEDS_LV5236V := m
export CONFIG_LEDS_LV5237JA := m
export CONFIG_LEDS_LV5239TA := m
export CONFIG_I2C_LV52XX_GPIO := $(if $(CONFIG_GPIOLIB),m)
export CONFIG_I2C_LV52XX_SPI := $(if $(CONFIG_SPI_MASTER),m)

obj-m += drivers/i2c/busses/ drivers/leds/lv52xx/

ifdef LV52XX_TESTS
obj-m += tests/
endif
