# SPDX-License-Identifier: GPL-2.0-only
# The out-of-tree build: every driver that the kernel has the subsystems for.

# dkms.conf names these too.
ifdef CONFIG_MODULES
lv52xx-lacks := $(strip $(foreach o,I2C REGMAP_I2C LEDS_CLASS,$(if $(CONFIG_$o),,CONFIG_$o)))
ifneq ($(lv52xx-lacks),)
$(error this kernel lacks $(lv52xx-lacks); see Documentation/kernels.rst)
endif
endif

# Every tristate of the LED folder's Kconfig is a module.
lv52xx-symbols := $(shell awk '/^config/ { name = $$2 } /^\ttristate/ { print name }' \
	$(if $(src),$(src),.)/drivers/leds/lv52xx/Kconfig)
$(foreach symbol,$(lv52xx-symbols),$(eval export CONFIG_$(symbol) := m))

# dkms.conf has these two conditions too.
export CONFIG_I2C_LV52XX_CORE := m
export CONFIG_I2C_LV52XX_GPIO := $(if $(CONFIG_GPIOLIB),m)
export CONFIG_I2C_LV52XX_SPI := $(if $(CONFIG_SPI_MASTER),m)

# A kernel from before CONFIG_FB_CORE always has /dev/fbN with CONFIG_FB.
lv52xx-fbdev := $(if $(CONFIG_FB_CORE),$(CONFIG_FB_DEVICE),$(CONFIG_FB))
ifneq ($(and $(lv52xx-fbdev),$(CONFIG_LEDS_TRIGGERS)),)
export CONFIG_LEDS_LV5230LG_FB := y
subdir-ccflags-y += -DCONFIG_LEDS_LV5230LG_FB=1
endif

obj-m += drivers/i2c/busses/ drivers/leds/lv52xx/

ifdef LV52XX_TESTS
obj-m += tests/
endif
