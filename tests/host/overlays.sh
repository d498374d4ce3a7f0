#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Applies each Raspberry Pi overlay to a board that has the Pi's labels, at boot or at run time.
# shellcheck disable=SC2016 # the job is for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

# Lights the last LED of each chip, and says what the board looks like.
report='
	for device in $(readlink -f */device | uniq); do
		led=$(ls $device/leds | tail -n 1)
		[ ! -e $led/frames ] || { cat $led/geometry; lv52xx-matrix text _; }
		cat $led/max_brightness >$led/brightness
		echo $device
		ls $device/of_node
		echo node: $(sed -n s/^OF_FULLNAME=//p $device/uevent)
	done
	lv52xx-view -l
	echo buses: $(grep -l "LED bus" /sys/bus/i2c/devices/*/name | wc -l)
	echo spi: $(cat /sys/bus/spi/devices/*/modalias)
	cat /sys/kernel/debug/gpio /proc/interrupts | tr -s " "
	! dmesg -l err,warn | grep -e -lv52'

# overlay boot|run CONFIG_LINES [TEXT]...: each line is as after "dtoverlay=" in config.txt.
# The guest's report must have each TEXT.
overlay()
{
	name=case-$ktap_cases job=$report
	cp pi.dtb "$name.dtb"
	[ "$1" = boot ] || {
		fdtput -t s "$name.dtb" /spi status okay
		fdtput -t s "$name.dtb" /soc@0/bus@30800000/i2c@30a20000 status okay
		job="load_drivers; cat '$PWD/$name.dtbo' >/sys/kernel/debug/lv52xx-sim/overlay; $job"
	}

	for line in $2; do
		cp "overlays/${line%%,*}.dtbo" "$name.dtbo"
		# shellcheck disable=SC2046 # a list of words
		"$top/tests/boards/dtparam.sh" "$name.dtbo" $(echo "$line" | cut -s -d, -f2- | tr , ' ') ||
			return
		case $1 in
		boot) fdtoverlay -i "$name.dtb" -o "$name.dtb" "$name.dtbo" ;;
		run) fdtput -r "$name.dtbo" /__symbols__ ;;
		esac || return
	done
	shift 2

	# Older kernels number the lines from the controller's base.
	uml_boot "$name" "$name.dtb" "$job" &&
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
	check "$name" overlay boot "$name" "${name%%-*} output $last: 100.0 %"
done

check 'parameters: GPIO' overlay boot \
	lv5237ja-3wire-gpio,addr=26,prefix=front,speed=5000000,sclk_pin=5,sdata_pin=6,sden_pin=13 \
	'front output 8: 100.0 %' -001a 'line 5 ( |sclk' 'line 6 ( |sdata' 'line 13 ( |sden'
check 'parameters: LV5223GR' overlay boot lv5223gr-i2c,charge_pump=1,max_microamp=16000 \
	'lv5223gr output 5: 100.0 %, 16000 uA' onnn,charge-pump
check 'parameters: current and RT' overlay boot lv5237ja-2wire-gpio,max_microamp=5000,rt_ohms=40000 \
	'lv5237ja output 8: 100.0 %, 4840 uA'

for name in lv5223gr-i2c lv5230lg-i2c lv5236v-3wire-spi lv5239ta-2wire-gpio; do
	check "parameters: reset_pin of $name" overlay boot $name,reset_pin=21 \
		': 100.0 %' reset-gpios 'line 21 ( |reset ) out hi ACTIVE LOW'
done
for name in lv5236v-i2c lv5237ja-2wire-spi lv5239ta-3wire-gpio; do
	check "parameters: output_mode of $name" overlay boot $name,output_mode=open-drain \
		': 100.0 %, switched'
done

check 'other pins make another bus' overlay boot \
	'lv5237ja-3wire-gpio lv5239ta-2wire-gpio,sclk_pin=5,sdata_pin=6' \
	'lv5237ja output 8: 100.0 %' 'lv5239ta output 23: 100.0 %' 'buses: 2'
check 'the same pins make a second chip' overlay boot \
	'lv5237ja-3wire-gpio lv5237ja-3wire-gpio,addr=1,prefix=rear,sclk_pin=23' \
	'lv5237ja output 8: 100.0 %' 'rear output 8: 100.0 %' 'buses: 1'
check "a second chip keeps the first one's pins" overlay boot \
	'lv5237ja-3wire-gpio,sdata_pin=6,sden_pin=13 lv5237ja-3wire-gpio,addr=1,prefix=rear' \
	'lv5237ja output 8: 100.0 %' 'rear output 8: 100.0 %' 'line 6 ( |sdata' 'line 13 ( |sden'

other_bus=$(fdtget pi.dtb /aliases i2c0)
for bus in i2c0 i2c2 i2c3 i2c4 i2c5 i2c6 "i2c-path=$other_bus"; do
	check "parameters: ${bus%=*}" overlay boot "lv5236v-i2c,$bus,addr=65" \
		'lv5236v output 23: 100.0 %' "node: $other_bus/led-controller@41"
	[ "$bus" != i2c0 ] || check 'i2c0 switches its multiplexer on' \
		same "$(fdtget "case-$ktap_cases.dtb" /i2c0if status /i2c0mux status | xargs)" 'okay okay'
done
check 'parameters: i2c1' overlay boot lv5236v-i2c,i2c1 'node: /soc@0/bus@30800000/i2c@30a20000/'

for when in boot run; do
	check "at $when time: int_pin" overlay $when lv5230lg-i2c,int_pin=27,matrix_5x15=1,rotation=180 \
		'15 5' 'lv5230lg output 7: 100.0 %' 'lv52xx-sim 27 '
	check "at $when time: sden_pin" overlay $when lv5239ta-3wire-spi,addr=95,speed=2000000,sden_pin=22 \
		'lv5239ta output 23: 100.0 %' -005f 'line 22 ( |sden' 'line 7 ( |spi0 CS1' spi:spidev
done
for pin in '' ,sden_pin=8; do
	check "at run time: 3wire-spi$pin" overlay run "lv5237ja-3wire-spi$pin" 'lv5237ja output 8: 100.0 %'
done
check 'at run time: 2wire-spi' overlay run lv5237ja-2wire-spi 'lv5237ja output 8: 100.0 %'

plan
