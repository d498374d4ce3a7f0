#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What takes a boot of its own: the Raspberry Pi overlays, power-off, a capture and the demo
# shellcheck disable=SC2016 # the jobs are for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"
. "$top/tests/ktap.sh"
: "${ksrc:?run this through tests/run.sh}"

# boot NAME BOARD JOB
boot()
{
	uml_prepare "$PWD/$1" "$2" "set -e; cd /sys/class/leds; $3" &&
		uml_batch "$PWD/$1" 60 && uml_verdict "$PWD/$1" && return
	cat "$1/out"
	return 1
}

# has FILE TEXT...
has()
{
	has_file=$1
	shift
	for text; do
		grep -qF -- "$text" "$has_file" && continue
		tail -n 30 "$has_file"
		echo "\"$text\" is not in $has_file"
		return 1
	done
}

# overlay NAME PARAMETERS [TEXT]...: lights the last LED; the guest's report must have each TEXT.
overlay()
{
	name=$1${2:+-with-parameters}
	cp "overlays/$1.dtbo" "$name.dtbo"
	# shellcheck disable=SC2086 # a list of words
	"$top/tests/boards/dtparam.sh" "$name.dtbo" $2 || return
	shift 2

	fdtoverlay -i pi.dtb -o "$name.dtb" "$name.dtbo" &&
		boot "$name" "$name.dtb" '
			led=$(ls | tail -n 1)
			[ ! -e $led/frames ] || { cat $led/geometry; lv52xx-matrix text _; }
			cat $led/max_brightness >$led/brightness
			lv52xx-view -l
			readlink $led/device
			ls $led/device/of_node
			cat /sys/kernel/debug/gpio /proc/interrupts | tr -s " "' &&
		has "$name/out" "$@"
}

"$top/scripts/overlays.sh" overlays
dts_compile "$ksrc" "$top/tests/boards/pi.dts" pi.dtb

for file in overlays/*; do
	name=$(basename "$file" .dtbo)
	case $name in
	lv5223gr*) last=5 ;;
	lv5230lg*) last=110 ;;
	lv5237ja*) last=8 ;;
	*) last=23 ;;
	esac
	check "$name" overlay "$name" '' "${name%%-*} output $last: 100.0 %"
done

check 'parameters: GPIO' overlay lv5237ja-3wire-gpio \
	'addr=26 prefix=front speed=5000000 sclk_pin=5 sdata_pin=6 sden_pin=13' \
	'front output 8: 100.0 %' -001a '517 ( |sclk' '518 ( |sdata' '525 ( |sden'
check 'parameters: SPI' overlay lv5239ta-3wire-spi 'addr=95 speed=2000000 sden_pin=22' \
	'lv5239ta output 23: 100.0 %' -005f '534 ( |spi0 CS0'
check 'parameters: LV5223GR' overlay lv5223gr-i2c charge_pump=1 \
	'lv5223gr output 5: 100.0 %' onnn,charge-pump
check 'parameters: LV5230LG' overlay lv5230lg-i2c 'int_pin=27 matrix_5x15=1 rotation=180' \
	'15 5' 'lv5230lg output 7: 100.0 %' 'lv52xx-sim 27 '

power_off()
{
	boot power-off "$top/tests/boards/everything.dts" '
		lv52xx-matrix -d lv5230lg::display text on and on and on
		for led in *indicator* *power *flash; do echo timer >$led/trigger; done
		echo 1 >camera:white:flash/flash_strobe' || return

	grep -o 'at power-off.*' power-off/console >power-off/chips
	has power-off/chips 'single has 1 lit, vcc 1, reset 0' ', 0 violations' &&
		same "$(grep -c 'has 0 lit' power-off/chips)" 7
}
check 'power-off darkens all but a retained LED' power_off

capture()
{
	boot capture "$top/tests/boards/demo.dts" '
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

demo()
{
	boot demo "$top/tests/boards/demo.dts" 'sh "$TOP/tests/demo/show.sh"' &&
		has demo/out '$ lv52xx-matrix text LED' 'lv5237ja   ff2800 00ff28 2800ff' \
			'lv5223gr   ff0080 00ffff' '. # # # # . # # # # . # # # . . .'
}
check 'the demo' demo

plan
