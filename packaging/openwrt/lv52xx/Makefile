# SPDX-License-Identifier: GPL-2.0-only
include $(TOPDIR)/rules.mk
include $(INCLUDE_DIR)/kernel.mk

# The checkout that this file is in. A feed reaches it through a link.
LV52XX_CHECKOUT:=$(realpath $(CURDIR))/../../..

PKG_NAME:=lv52xx
PKG_VERSION:=$(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(LV52XX_CHECKOUT)/dkms.conf)
PKG_RELEASE:=1
PKG_LICENSE:=GPL-2.0-only
PKG_LICENSE_FILES:=LICENSE

LV52XX_LEDS:=$(shell sed -n 's/^obj-.*+= \(.*\)\.o$$/\1/p' $(LV52XX_CHECKOUT)/drivers/leds/lv52xx/Makefile)
LV52XX_BUSES=i2c-lv52xx-core $(if $(CONFIG_GPIOLIB),i2c-lv52xx-gpio) $(if $(CONFIG_SPI_MASTER),i2c-lv52xx-spi)

include $(INCLUDE_DIR)/package.mk

# Which buses get built depends on the kernel's configuration.
ifeq ($(DUMP),)
  -include $(LINUX_DIR)/.config
endif

# The LV5230LG links to fb.ko where the kernel has it. With a "+" in front of that condition,
# OpenWrt's package-metadata.pl follows kmod-fb's own dependencies in a circle.
define KernelPackage/leds-lv52xx
  SUBMENU:=LED modules
  TITLE:=onsemi LV52xx LED controllers
  DEPENDS:=+kmod-i2c-core +kmod-regmap-i2c +kmod-ledtrig-pattern PACKAGE_kmod-fb:kmod-fb
  KCONFIG:=CONFIG_LEDS_CLASS_MULTICOLOR=y
  FILES:=$(LV52XX_LEDS:%=$(PKG_BUILD_DIR)/drivers/leds/lv52xx/%.ko) \
	$(LV52XX_BUSES:%=$(PKG_BUILD_DIR)/drivers/i2c/busses/%.ko)
  AUTOLOAD:=$(call AutoProbe,$(LV52XX_BUSES) $(LV52XX_LEDS),1)
endef

define Package/lv52xx-tools
  SECTION:=utils
  CATEGORY:=Utilities
  TITLE:=lv52xx-matrix and lv52xx-check
  DEPENDS:=+kmod-leds-lv52xx +libpthread
endef

define Build/Prepare
	mkdir -p $(PKG_BUILD_DIR)
	$(CP) $(addprefix $(LV52XX_CHECKOUT)/,Kbuild LICENSE dkms.conf drivers tools) $(PKG_BUILD_DIR)
	$(MAKE) -C $(PKG_BUILD_DIR)/tools clean
endef

define Build/Compile
	+$(KERNEL_MAKE) M="$(PKG_BUILD_DIR)" modules
	+$(MAKE) -C $(PKG_BUILD_DIR)/tools CC="$(TARGET_CC)" CFLAGS="$(TARGET_CFLAGS)" \
		LDFLAGS="$(TARGET_LDFLAGS)" LIBRARIES=
endef

define Package/lv52xx-tools/install
	$(INSTALL_DIR) $(1)/usr/bin
	$(INSTALL_BIN) $(PKG_BUILD_DIR)/tools/lv52xx-matrix $(PKG_BUILD_DIR)/tools/lv52xx-check $(1)/usr/bin
endef

$(eval $(call KernelPackage,leds-lv52xx))
$(eval $(call BuildPackage,lv52xx-tools))
