#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The drivers build with W=1 and no warning on other kernels, architectures and configurations.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/ktap.sh"

need_kbuild gcc-arm-linux-gnueabihf:arm-linux-gnueabihf-gcc \
	gcc-aarch64-linux-gnu:aarch64-linux-gnu-gcc
ksrc=$(kernel_source)

with_headers()
{
	rm -rf src && mirror src &&
		silent make -s -j"$jobs" -C "/lib/modules/$1/build" M="$PWD/src" W=1 \
			CONFIG_DEBUG_INFO_BTF_MODULES= modules &&
		same "$(find src -name '*.ko' | wc -l)" "$(our_modules | wc -l)"
}

for series in 6.1 6.12; do
	release=$(stock_kernel $series)
	check "Debian's $release" with_headers "$release"
done

# LEDS_TLC591XX selects REGMAP_I2C, which has no prompt.
on='MMU MODULES MODULE_UNLOAD I2C NEW_LEDS LEDS_CLASS LEDS_CLASS_MULTICOLOR REGULATOR
	LEDS_TLC591XX OF PM SUSPEND SPI GPIOLIB LEDS_TRIGGERS LEDS_CLASS_FLASH FB FB_DEVICE'

# cross ARCH OPTIONS_OFF SYMBOLS
# No kernel is linked, so modpost can't know what is missing: no module may want any of SYMBOLS.
cross()
{
	case $1 in
	arm) prefix=arm-linux-gnueabihf- ;;
	arm64) prefix=aarch64-linux-gnu- ;;
	*) prefix= ;;
	esac
	make="make -s -j$jobs -C $ksrc O=$PWD/$1 ARCH=$1 CROSS_COMPILE=$prefix"

	for option in $on; do
		case " $2 " in
		*" $option "*) ;;
		*) echo "CONFIG_$option=y" ;;
		esac
	done >wanted.config

	$make KCONFIG_ALLCONFIG="$PWD/wanted.config" allnoconfig modules_prepare || return
	for option in $on; do
		same "$option $(grep -c "^CONFIG_$option=y" "$1/.config")" \
			"$option $(grep -c "^CONFIG_$option=y" wanted.config)" || return
	done

	rm -rf src && mirror src || return
	$make M="$PWD/src" W=1 KBUILD_MODPOST_WARN=1 modules >said 2>&1 || { cat said; return 1; }
	! grep -v -E 'undefined!$|unresolved|symvers|^ +(Modules may|You can|if you)' said &&
		! find src -name '*.ko' -exec "${prefix}nm" -u {} + |
		grep -E " ($3|__aeabi_u?ldivmod|__u?(div|mod)[dt]i3)"
}

check arm64 cross arm64 '' none
check arm cross arm '' none
check 'arm without PM' cross arm 'PM SUSPEND' 'lv52xx_pm_ops|pm_'
check 'arm without SPI' cross arm SPI '_*spi_'
check 'arm without GPIOLIB' cross arm GPIOLIB '.*gpio'
check 'arm without LED triggers' cross arm LEDS_TRIGGERS led_trigger
check 'arm without the flash class' cross arm LEDS_CLASS_FLASH '.*flash'
check 'arm without the multicolor class' cross arm LEDS_CLASS_MULTICOLOR '.*multicolor|led_mc_'
check 'arm without fbdev' cross arm 'FB FB_DEVICE' '.*framebuffer'
# arm and arm64 can't do without it.
check 'i386 without OF' cross i386 OF '_*of_'

plan
