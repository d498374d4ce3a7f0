#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What takes a boot of its own: power-off, a panic, a capture and the demo
# shellcheck disable=SC2016 # the jobs are for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

power_off()
{
	uml_boot power-off "$top/tests/boards/everything.dts" '
		lv52xx-matrix -d lv5230lg::display text on and on and on
		for led in *indicator* *power *flash; do echo default-on >$led/trigger; done
		echo timer >lv5223gr:rgb:indicator-1/trigger
		sleep 2
		lv52xx-view -l
		echo 1 >camera:white:flash/flash_strobe' || return
	same "$(cut -d' ' -f1 power-off/out | sort -u | wc -l)" 8 || return

	grep -o 'at power-off.*' power-off/console >power-off/chips
	has power-off/chips 'single has 1 lit, vcc 1, reset 0' ', 0 violations' &&
		same "$(grep -c 'has 0 lit' power-off/chips)" 7
}
check 'power-off darkens all but a retained LED' power_off

# The simulated board stays on, so gpio-poweroff complains in the end. Before Linux 6.7
# it has no priority, and UML's own handler keeps it from probing.
latch()
{
	uml_prepare "$PWD/latch" "$top/tests/boards/power-latch.dts" 'sleep 1' &&
		uml_batch "$PWD/latch" 60 "lv52xx_sim.power_off=0x$(
			sed -n 's/ . do_kernel_power_off$//p' "$kernel/System.map")"
	has latch/console 'after shutdown, latch has GPO1 high' 'after shutdown, latch has GPO1 low'
}
! kernel_is "$ksrc" 6 7 || check "gpio-poweroff works on an LV5223GR's pin" latch

panic()
{
	uml_prepare "$PWD/panic" "$top/tests/boards/everything.dts" '
		echo 1 >/sys/class/leds/camera:white:flash/flash_strobe &&
			echo 1 >/sys/kernel/debug/lv52xx-sim/panic' &&
		uml_batch "$PWD/panic" 60
	has panic/console 'asked for by a test' 'after the panic, camera has fctl 0'
}
check 'a panic ends a strobe' panic

capture()
{
	uml_boot capture "$top/tests/boards/demo.dts" '
		chip=/sys/kernel/debug/lv52xx-sim/chips/lv5237ja
		echo 18 165 254 >lv5237ja:rgb:indicator-2/multi_intensity
		echo vcd >$chip/control
		echo 255 >lv5237ja:rgb:indicator-2/brightness
		sleep 1
		echo 1 >lv5237ja:rgb:indicator-2/brightness
		sleep 1
		cat $chip/vcd >"$SCRATCH/wires.vcd"' || return

	# The reader drops the changes that no later time follows.
	awk '{ print } /^#/ { ns = substr($0, 2) } END { printf "#%.0f\n", ns + 1000 }' \
		capture/wires.vcd >capture/ended.vcd
	same "$(sigrok-cli -i capture/ended.vcd -I vcd:compress=2000 -A spi=mosi-transfer \
		-P spi:clk=sclk:mosi=sdata:cs=sden:cs_polarity=active-high | tr '\n' /)" \
		'spi-1: 00 07 12 A5 FE/spi-1: 00 07 00 01 01/'
}
check "sigrok's SPI decoder reads a 3-wire capture" capture

read_only()
{
	uml_boot read-only "$top/tests/boards/empty.dts" '
		touch "$SCRATCH/inside"
		touch "$SCRATCH/../outside" || :' &&
		has read-only/out 'Read-only file system' && [ -e read-only/inside ] && [ ! -e outside ]
}
check 'the guest can write only to its own folder' read_only

demo()
{
	uml_boot demo "$top/tests/boards/demo.dts" 'sh "$TOP/tests/demo/show.sh"' &&
		has demo/out '$ lv52xx-matrix text LED' 'lv5237ja   ff2800 00ff28 2800ff' \
			'lv5223gr   ff0080 00ffff' multi_delay_ms '. # # # # . # # # # . # # # . . .' &&
		same "$(sed -n '/running light/,/^# That/p' demo/out | grep '^  lv5239ta' |
			grep -o '[.]\{6\}' | wc -l)" 7
}
check 'the demo' demo

# The guest's last step is a power-off, and the kernel must not complain in it.
asleep()
{
	uml_boot asleep "$top/tests/boards/everything.dts" '
		for led in */; do echo 0 >"$led/brightness"; echo auto >"$led/device/power/control"; done
		sleep 3
		grep -x suspended single:green:status/device/power/runtime_status
		echo 9 >single:green:status/brightness' && has asleep/console 'reboot: '
}
check 'a power-off while chips sleep, and while one wakes' asleep

plan
