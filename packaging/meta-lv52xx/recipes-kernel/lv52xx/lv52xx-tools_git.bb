# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "lv52xx-matrix and lv52xx-check, for onsemi LV52xx LED controllers"

require lv52xx.inc
inherit pkgconfig

PACKAGECONFIG ??= "libpng libjpeg freetype2"
PACKAGECONFIG[libpng] = "libpng,,libpng"
PACKAGECONFIG[libjpeg] = "libjpeg,,jpeg"
PACKAGECONFIG[freetype2] = "freetype2,,freetype"
PACKAGECONFIG[fribidi] = "fribidi,,fribidi"

EXTRA_OEMAKE = "-C tools PREFIX=${prefix} UDEVDIR=${nonarch_base_libdir}/udev/rules.d"
EXTRA_OEMAKE += "LIBRARIES='${PACKAGECONFIG_CONFARGS}'"

do_install() {
    oe_runmake DESTDIR=${D} install
}
