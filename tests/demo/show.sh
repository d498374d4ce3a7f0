#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The show of "make demo". It runs in the guest, on boards/demo.dts.
set -eu
cd /sys/class/leds

scene()
{
	[ ! -t 1 ] || printf '\033[H\033[2J'
	printf '\n# %s\n' "$1"
}

# Runs each line of its input as it prints it, and then watches the chips for $1 seconds.
play()
{
	while read -r line; do
		printf '$ %s\n' "$line"
		eval "$line"
	done
	echo
	lv52xx-view "$1"
}

scene 'Five simulated chips, bound by devicetree. This is /sys/class/leds.'
play 3 <<'END'
echo 255 40 0 >lv5237ja:rgb:indicator-1/multi_intensity
echo 0 255 40 >lv5237ja:rgb:indicator-2/multi_intensity
echo 40 0 255 >lv5237ja:rgb:indicator-3/multi_intensity
for led in lv5237ja*; do echo 255 >$led/brightness; done
END

scene 'The LV5239TA has 24 outputs. Every trigger works.'
play 4 <<'END'
n=0; for led in lv5239ta*; do echo $((255 - n)) $n 20 >$led/multi_intensity; n=$((n + 36)); done
for led in lv5239ta*; do echo 255 >$led/brightness; done
echo heartbeat >lv5239ta:rgb:indicator-1/trigger
END

scene 'The LV5236V fades by itself.'
play 4 <<'END'
echo 2048 >lv5236v:rgb:indicator-1/device/fade_in_ms
n=0; for led in lv5236v*; do echo $n $((128 - n / 2)) 255 >$led/multi_intensity; n=$((n + 36)); done
for led in lv5236v*; do echo 1 >$led/fade; echo 255 >$led/brightness; done
END

scene 'A night mode lowers its currents, and keeps the hue and all 256 steps.'
play 3 <<'END'
cat lv5236v:rgb:indicator-1/device/current_microamp
echo 4000 4000 4000 >lv5236v:rgb:indicator-1/device/current_microamp
cat lv5236v:rgb:indicator-1/device/current_microamp
END

scene 'The LV5223GR breathes and blinks with no bus traffic.'
play 4.9 <<'END'
echo 32 0 16 >lv5223gr:rgb:indicator-1/multi_intensity
echo pattern >lv5223gr:rgb:indicator-1/trigger
echo 0 1000 32 1000 >lv5223gr:rgb:indicator-1/hw_pattern
echo 0 32 32 >lv5223gr:rgb:indicator-2/multi_intensity
echo timer >lv5223gr:rgb:indicator-2/trigger
END

scene 'With a delay for each colour, it turns a colour wheel.'
play 6 <<'END'
for led in lv5223gr*; do echo 32 32 32 >$led/multi_intensity; echo pattern >$led/trigger; done
echo 0 1400 2800 >lv5223gr:rgb:indicator-1/multi_delay_ms
echo 1400 2800 0 >lv5223gr:rgb:indicator-2/multi_delay_ms
for led in lv5223gr*; do echo 0 1050 32 350 32 1050 0 1750 >$led/hw_pattern; done
END

scene 'The LV5230LG scrolls.'
play 6 <<'END'
lv52xx-matrix text Hello from Linux
END

scene 'A running light needs only the timer trigger: each LED is started 100 ms later.'
play 4 <<'END'
for led in lv5239ta*; do echo timer >$led/trigger; echo 100 >$led/delay_on; done
for led in lv5239ta*; do echo 700 >$led/delay_off; sleep 0.1; done
END

scene 'That was "make demo". "make shell" gives you this board.'
play 1 <<'END'
(cd lv5236v:rgb:indicator-1/device && cat max_current_microamp >current_microamp)
for led in lv5239ta* lv5223gr*; do echo default-on >$led/trigger; done
echo 32 0 16 >lv5223gr:rgb:indicator-1/multi_intensity
echo 0 32 32 >lv5223gr:rgb:indicator-2/multi_intensity
lv52xx-matrix text LED
END
