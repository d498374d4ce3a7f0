#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The examples of the page "Using it from programs", and what the packages do at boot
# shellcheck disable=SC2016 # the job is for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

need python3:python3 udev:udevadm
examples=$top/Documentation/examples

cat >board.dts <<END
/dts-v1/;
#include "sim.dtsi"

&i2c {
	leds: led-controller@40 {
		compatible = "onnn,lv5236v";
		reg = <0x40>;
		#address-cells = <1>;
		#size-cells = <0>;
	};

	led-controller@77 {
		compatible = "onnn,lv5230lg";
		reg = <0x77>;
		label = "matrix";
	};
};

#include "$examples/status.dtsi"
END
printf '#include "%s"\n' "$PWD/board.dts" "$examples/stacked.dtsi" >stacked.dts

# shows NAME COMMAND: the fade takes a second, so the dots are at their full duty only if it waits.
shows()
{
	uml_boot "$1" board.dts "$2"' $PWD/rgb:status $PWD/matrix::display; lv52xx-view -l' &&
		has "$1/out" '0040 output 0: 100.0 %' '0040 output 1: 50.0 %' \
			'matrix output 0: 100.0 %' 'matrix output 108: 100.0 %' &&
		same "$(grep -c 'matrix output' "$1/out")" 7
}
check 'the C example builds' silent gcc -O2 -Wall -Wextra -o show "$examples/show.c"
check 'the C example' shows c "'$PWD/show'"
check 'the Python example' shows python "python3 -B '$examples/show.py'"

backlight()
{
	uml_boot backlight stacked.dts 'echo 64 >../backlight/backlight/brightness; sleep 0.1
		lv52xx-view -l' && has backlight/out '0040 output 3: 25.0 %'
}
check led-backlight backlight

group()
{
	uml_boot group stacked.dts 'echo 255 64 >multicolor:power/multi_intensity
		echo 255 >multicolor:power/brightness; sleep 0.1; lv52xx-view -l' &&
		has group/out '0040 output 4: 100.0 %' '0040 output 5: 25.0 %'
}
! kernel_is "$ksrc" 6 6 || check leds-group-multicolor group

# The real udevd, with only the example and the rule that lv52xx-matrix comes with
check 'udevd runs' uml_boot udev board.dts "
	mkdir -p /run/udev/rules.d
	cp '$examples'/*.rules '$top'/tools/matrix/*.rules /run/udev/rules.d"'
	for folder in /etc/udev /usr/lib/udev/rules.d; do mount -t tmpfs none $folder; done
	/lib/systemd/systemd-udevd --daemon
	rmmod leds-lv5236v leds-lv5230lg
	modprobe -a leds-lv5236v leds-lv5230lg
	udevadm settle
	echo pattern >matrix::display/trigger
	udevadm settle
	echo fade: $(cat rgb:status/device/fade_in_ms).
	stat -c "%n %G %a" rgb:status/device/fade_in_ms matrix::display/*
	udevadm control --exit'
check 'the rule on bind' has udev/out 'fade: 1024.' 'device/fade_in_ms video 664'
check "the display's rule opens its files, and a trigger's" has udev/out \
	'/frames video 664' '/brightness video 664' '/last_brightness video 664' \
	'/pattern video 6' '/uevent root 644'
! kernel_is "$ksrc" 6 10 || check 'but not hr_pattern' has udev/out '/hr_pattern root 6'

# The guest has its modules under $WORK.
check "Buildroot's init script loads the drivers" uml_boot init board.dts "
	sed 's|/lib/modules|\$WORK&|' '$top/packaging/buildroot/package/lv52xx/S12lv52xx' >/run/S12"'
	rmmod leds-lv5236v leds-lv5230lg
	[ ! -e rgb:status ]
	sh /run/S12 start
	ls rgb:status/brightness matrix::display/frames'

plan
