#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The drivers build with W=1 and no warning on other kernels, architectures and configurations.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/ktap.sh"

need_kbuild
need gcc-arm-linux-gnueabihf:arm-linux-gnueabihf-gcc gcc-aarch64-linux-gnu:aarch64-linux-gnu-gcc
ksrc=$(kernel_source)

with_headers()
{
	rm -rf src && mirror src &&
		silent make -s -j"$jobs" -C "/lib/modules/$1/build" M="$PWD/src" W=1 \
			CONFIG_DEBUG_INFO_BTF_MODULES= modules &&
		same "$(find src -name '*.ko' | wc -l)" 8
}

for series in 6.1 6.12; do
	release=$(stock_kernel $series)
	check "Debian's $release" with_headers "$release"
done

on='MMU MODULES MODULE_UNLOAD I2C NEW_LEDS LEDS_CLASS LEDS_CLASS_MULTICOLOR LEDS_LP50XX REGULATOR
	OF PM SUSPEND SPI GPIOLIB LEDS_TRIGGERS LEDS_CLASS_FLASH'

# cross ARCH OPTIONS_OFF SYMBOLS
# No kernel is linked, so modpost can't know what is missing: no module may want any of SYMBOLS.
cross()
{
	case $1 in
	arm) prefix=arm-linux-gnueabihf- ;;
	*) prefix=aarch64-linux-gnu- ;;
	esac
	make="make -s -j$jobs -C $ksrc O=$PWD/$1 ARCH=$1 CROSS_COMPILE=$prefix"

	for option in $on; do
		case " $2 " in
		*" $option "*) ;;
		*) echo "CONFIG_$option=y" ;;
		esac
	done >wanted.config
	# Every board of these has a devicetree; the EBSA-285 has none.
	[ "$1$2" != armOF ] || printf 'CONFIG_%s\n' ARCH_MULTIPLATFORM=n ARCH_MULTI_V7=n \
		ARCH_MULTI_V4=y ARCH_FOOTBRIDGE=y >>wanted.config

	$make KCONFIG_ALLCONFIG="$PWD/wanted.config" allnoconfig modules_prepare || return
	for option in $on; do
		same "$option $(grep -c "^CONFIG_$option=y" "$1/.config")" \
			"$option $(grep -c "^CONFIG_$option=y" wanted.config)" || return
	done

	rm -rf src && mirror src || return
	$make M="$PWD/src" W=1 KBUILD_MODPOST_WARN=1 modules >said 2>&1 || { cat said; return 1; }
	! grep -v -E 'undefined!$|suppressed [0-9]+ unresolved|symvers|Modules may not|You may get|You can set|if you want' said &&
		! find src -name '*.ko' -exec "${prefix}nm" -u {} + | grep -E " ($3|__aeabi_u?ldivmod)"
}

check arm64 cross arm64 '' __udivti3
check arm cross arm '' __udivdi3
check 'arm without PM' cross arm 'PM SUSPEND' 'lv52xx_pm_ops|pm_'
check 'arm without SPI' cross arm SPI '_*spi_'
check 'arm without GPIOLIB' cross arm GPIOLIB '.*gpio'
check 'arm without LED triggers' cross arm LEDS_TRIGGERS led_trigger
check 'arm without the flash class' cross arm LEDS_CLASS_FLASH '.*flash'
check 'arm without OF' cross arm OF '_*of_'

plan
