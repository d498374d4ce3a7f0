################################################################################
#
# lv52xx
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

LV52XX_VERSION = local
LV52XX_SITE = $(BR2_EXTERNAL_LV52XX_PATH)/../..
LV52XX_SITE_METHOD = local
LV52XX_LICENSE = GPL-2.0-only
LV52XX_LICENSE_FILES = LICENSE

# REGMAP_I2C has no prompt. LEDS_TLC591XX is a small driver that selects it.
define LV52XX_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_I2C)
	$(call KCONFIG_ENABLE_OPT,CONFIG_NEW_LEDS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_LEDS_CLASS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_LEDS_CLASS_MULTICOLOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_LEDS_TLC591XX)
	$(call KCONFIG_ENABLE_OPT,CONFIG_LEDS_TRIGGERS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_LEDS_TRIGGER_PATTERN)
	$(call KCONFIG_ENABLE_OPT,CONFIG_LEDS_TRIGGER_TIMER)
endef

# Without udev or mdev, nothing loads a module for a node of the devicetree.
ifeq ($(BR2_PACKAGE_HAS_UDEV)$(BR2_ROOTFS_DEVICE_CREATION_DYNAMIC_MDEV),)
define LV52XX_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 755 $(LV52XX_PKGDIR)/S12lv52xx $(TARGET_DIR)/etc/init.d/S12lv52xx
endef
endif

ifeq ($(BR2_PACKAGE_LV52XX_TOOLS),y)
LV52XX_DEPENDENCIES += host-pkgconf \
	$(if $(BR2_PACKAGE_FREETYPE),freetype) \
	$(if $(BR2_PACKAGE_GIFLIB),giflib) \
	$(if $(BR2_PACKAGE_JPEG),jpeg) \
	$(if $(BR2_PACKAGE_LIBFRIBIDI),libfribidi) \
	$(if $(BR2_PACKAGE_LIBPNG),libpng) \
	$(if $(BR2_PACKAGE_UTF8PROC),utf8proc)

# Buildroot's giflib has no file for pkg-config.
LV52XX_TOOLS_OPTS = -C $(@D)/tools O=. PREFIX=/usr \
	$(if $(BR2_PACKAGE_GIFLIB),LDLIBS="-DHAVE_LIBGIF -lgif")

define LV52XX_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) $(TARGET_CONFIGURE_OPTS) $(LV52XX_TOOLS_OPTS)
endef

define LV52XX_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) $(TARGET_CONFIGURE_OPTS) $(LV52XX_TOOLS_OPTS) \
		DESTDIR=$(TARGET_DIR) install
endef
endif

$(eval $(kernel-module))
$(eval $(generic-package))
