#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Applies each Raspberry Pi overlay to a board that has the Pi's labels, and boots it.
# shellcheck disable=SC2016 # the job is for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

# overlay NAME PARAMETERS [TEXT]...: lights the last LED; the guest's report must have each TEXT.
overlay()
{
	name=$1${2:+-with-parameters}
	cp "overlays/$1.dtbo" "$name.dtbo"
	# shellcheck disable=SC2086 # a list of words
	"$top/tests/boards/dtparam.sh" "$name.dtbo" $2 || return
	shift 2

	fdtoverlay -i pi.dtb -o "$name.dtb" "$name.dtbo" &&
		uml_boot "$name" "$name.dtb" '
			led=$(ls | tail -n 1)
			[ ! -e $led/frames ] || { cat $led/geometry; lv52xx-matrix text _; }
			cat $led/max_brightness >$led/brightness
			lv52xx-view -l
			readlink $led/device
			ls $led/device/of_node
			cat /sys/kernel/debug/gpio /proc/interrupts | tr -s " "' &&
		awk '$2 == "GPIOs" { base = $3 + 0 }
		     $1 ~ /^gpio-/ { $1 = "line " substr($1, 6) - base } 1' "$name/out" >"$name/report" &&
		has "$name/report" "$@"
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
	'front output 8: 100.0 %' -001a 'line 5 ( |sclk' 'line 6 ( |sdata' 'line 13 ( |sden'
check 'parameters: SPI' overlay lv5239ta-3wire-spi 'addr=95 speed=2000000 sden_pin=22' \
	'lv5239ta output 23: 100.0 %' -005f 'line 22 ( |spi0 CS0'
check 'parameters: LV5223GR' overlay lv5223gr-i2c charge_pump=1 \
	'lv5223gr output 5: 100.0 %' onnn,charge-pump
check 'parameters: LV5230LG' overlay lv5230lg-i2c 'int_pin=27 matrix_5x15=1 rotation=180' \
	'15 5' 'lv5230lg output 7: 100.0 %' 'lv52xx-sim 27 '

plan
