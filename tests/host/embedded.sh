#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The commands of the recipes in packaging/, with a few lines standing in for each build system
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/ktap.sh"

need_kbuild gcc-arm-linux-gnueabihf:arm-linux-gnueabihf-gcc libc6-dev-armhf-cross musl-tools:musl-gcc
ksrc=$(kernel_source)
cross=arm-linux-gnueabihf-
kernel="ARCH=arm CROSS_COMPILE=$cross KBUILD_MODPOST_WARN=1"
recipes=$top/packaging/meta-lv52xx/recipes-kernel
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$top/dkms.conf")

new_copy()
{
	rm -rf "$1" && mkdir "$1" && (cd "$top" && cp -r Kbuild Makefile dkms.conf drivers tools "$OLDPWD/$1")
}

check "Buildroot's kernel options are Yocto's" same \
	"$(sed -n 's/.*KCONFIG_ENABLE_OPT,\(.*\))/\1=y/p' "$top"/packaging/buildroot/package/*/*.mk | sort)" \
	"$(grep ^CONFIG "$recipes/linux/files/lv52xx.cfg" | sort)"

# Nothing else is on, so the drivers build only if those are enough.
{ cat "$recipes/linux/files/lv52xx.cfg" && printf 'CONFIG_%s=y\n' MMU MODULES GPIOLIB; } >wanted.config
# shellcheck disable=SC2086 # a list of words
check 'a kernel takes them' make -s -j"$jobs" -C "$ksrc" O="$PWD/kernel" $kernel \
	KCONFIG_ALLCONFIG="$PWD/wanted.config" allnoconfig modules_prepare

buildroot()
{
	new_copy buildroot
	cat >buildroot.mk <<-END
		BR2_PACKAGE_LV52XX_TOOLS = y
		TARGET_DIR = $PWD/target
		TARGET_CONFIGURE_OPTS = CC=${cross}gcc PKG_CONFIG=false
		include $top/packaging/buildroot/package/lv52xx/lv52xx.mk
		$PWD/buildroot/built: ; \$(LV52XX_BUILD_CMDS)
		$PWD/buildroot/installed: $PWD/buildroot/built ; \$(LV52XX_INSTALL_TARGET_CMDS)
	END
	make -s -f buildroot.mk "$PWD/buildroot/installed" &&
		same "$(readelf -h target/usr/bin/* | grep -c 'Machine:.*ARM')" 2
}
check 'Buildroot: the tools' buildroot

# The module class calls the Makefile like this.
# shellcheck disable=SC2086 # a list of words
yocto()
{
	new_copy yocto
	make -s -C yocto $kernel KERNEL_SRC="$ksrc" O="$PWD/kernel" DEPMOD=echo MODLIB="$PWD/image" \
		"$(sed -n 's/^MAKE_TARGETS = "\(.*\)"/\1/p' "$recipes/lv52xx/lv52xx_git.bb")" modules_install &&
		same "$(find image -name '*.ko' | wc -l)" $(($(our_modules | wc -l) - 1))
}
check 'Yocto: the modules, but for SPI' yocto
check "Yocto: the licence's checksum" has "$recipes/lv52xx/lv52xx.inc" \
	"md5=$(md5sum <"$top/LICENSE" | cut -c1-32)"

openwrt()
{
	mkdir -p openwrt
	touch openwrt/kernel.mk openwrt/package.mk
	cat >openwrt/rules.mk <<-END
		INCLUDE_DIR = $PWD/openwrt
		LINUX_DIR = $PWD/kernel
		PKG_BUILD_DIR = $PWD/openwrt/build
		KERNEL_MAKE = make -C \$(LINUX_DIR) $kernel
		TARGET_CC = musl-gcc
		TARGET_CFLAGS = -Os -Wall -Werror
		CP = cp -r
		INSTALL_DIR = mkdir -p
		INSTALL_BIN = install
		KernelPackage = \$(KernelPackage/\$(1))
		prepare: ; \$(Build/Prepare)
		compile: prepare ; \$(Build/Compile)
		install: compile ; \$(call Package/lv52xx-tools/install,$PWD/openwrt/root)
		files: install ; ls \$(FILES) >$PWD/openwrt/files
		version: ; @echo \$(PKG_VERSION)
	END
	make -s -C "$top/packaging/openwrt/lv52xx" TOPDIR="$PWD/openwrt" files &&
		same "$(cat openwrt/files)" "$(find "$PWD/openwrt/build" -name '*.ko' -exec ls {} +)" &&
		openwrt/root/usr/bin/lv52xx-matrix --help && openwrt/root/usr/bin/lv52xx-check --help &&
		same "$(make -s -C "$top/packaging/openwrt/lv52xx" TOPDIR="$PWD/openwrt" version)" \
			"$version"
}
check 'OpenWrt: every module is listed, and the tools run on musl' openwrt

rebuilds()
{
	make -s -C yocto tools CFLAGS=-O0 && make -s -C yocto tools CROSS_COMPILE=$cross CFLAGS=-O0 &&
		same "$(readelf -h yocto/tools/lv52xx-* | grep -c 'Machine:.*ARM')" 2 &&
		same "$(make -C yocto tools CROSS_COMPILE=$cross CFLAGS=-O0 | grep -c gcc.-)" 0 &&
		same "$(make -C yocto tools CROSS_COMPILE=$cross CFLAGS=-O1 | grep -c gcc.-)" 2
}
check 'another compiler or other flags rebuild both tools, and nothing else does' rebuilds

plan
