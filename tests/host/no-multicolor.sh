#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The drivers as they are built for a kernel without LEDS_CLASS_MULTICOLOR
# shellcheck disable=SC2016 # the job is for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

# The option changes no structure, so these modules run in the usual guest.
builds()
{
	printf '#undef CONFIG_LEDS_CLASS_MULTICOLOR%s\n' '' _MODULE >without.h
	mirror src &&
		silent make -s -C "$kernel" ARCH=um -j"$jobs" M="$PWD/src" "$same_pahole" W=1 \
			CONFIG_LEDS_CLASS_MULTICOLOR= KCFLAGS="-include $PWD/without.h" modules &&
		! nm -u src/drivers/leds/lv52xx/*.ko | grep -e multicolor -e led_mc_
}
check 'they build, and need nothing of that class' builds

cat >board.dts <<'END'
/dts-v1/;
#include "sim.dtsi"

&i2c {
	led-controller@40 {
		compatible = "onnn,lv5236v";
		reg = <0x40>;
		label = "bare";
	};

	led-controller@75 {
		compatible = "onnn,lv5223gr";
		reg = <0x75>;
		label = "named";
		#address-cells = <1>;
		#size-cells = <0>;

		multi-led@0 {
			reg = <0>;
			color = <LED_COLOR_ID_RGB>;
			function = "status";
			default-state = "on";
			#address-cells = <1>;
			#size-cells = <0>;

			led@0 { reg = <0>; color = <LED_COLOR_ID_GREEN>; };
			led@1 { reg = <1>; color = <LED_COLOR_ID_AMBER>; default-intensity = <0>; };
		};

		multi-led@3 {
			reg = <3>;
			color = <LED_COLOR_ID_RGB>;
			linux,default-trigger = "default-on";
			#address-cells = <1>;
			#size-cells = <0>;

			led@3 { reg = <3>; color = <LED_COLOR_ID_RED>; };
			led@4 { reg = <4>; color = <LED_COLOR_ID_BLUE>; };
		};
	};
};
END

check 'they run' uml_boot run board.dts "
	rmmod leds-lv5236v leds-lv5223gr leds-lv52xx-core
	dmesg -C
	for name in lv52xx-core lv5236v lv5223gr; do
		insmod '$PWD'/src/drivers/leds/lv52xx/leds-\$name.ko
	done"'
	sleep 0.1
	echo at first: $(lv52xx-view -l | cut -d: -f1).
	echo LEDs: $(ls | wc -l), warnings: $(dmesg -l err,warn | grep -c -e -lv52).
	dmesg -l warn
	echo 255 >bare:blue:indicator-23/brightness
	echo 4 >named:amber:status-1/brightness
	sleep 0.1
	lv52xx-view -l'
check 'each colour is an LED, with one warning a chip' has run/out 'LEDs: 28, warnings: 2.' \
	'lacks LEDS_CLASS_MULTICOLOR'
check "a group's defaults hold for its colours" has run/out \
	'at first: named output 0 named output 3 named output 4.'
check 'each lights its own output' has run/out 'bare output 23: 100.0 %' \
	'named output 1: 100.0 %, 2000 uA'

plan
