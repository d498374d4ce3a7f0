# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_I2C_LV52XX_CORE)	+= i2c-lv52xx-core.o
obj-$(CONFIG_I2C_LV52XX_GPIO)	+= i2c-lv52xx-gpio.o
obj-$(CONFIG_I2C_LV52XX_SPI)	+= i2c-lv52xx-spi.o
