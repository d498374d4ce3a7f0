#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs the manual's examples, by the language of each code block:
#   sh       commands, on everything.dts. What follows says what they light: a text block with
#            the beginnings of lines of "lv52xx-view -l", or comments ".. lights: PATTERN".
#   none     a fragment of a board, or a whole Raspberry Pi overlay. Sphinx can't highlight those.
#   ini      a line of config.txt, which begins a new Raspberry Pi
#   console  commands on that Pi, and exactly what they print
# shellcheck disable=SC2016 # the job is for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

# blocks LANGUAGE PAGE
blocks()
{
	awk -v start=".. code-block:: $1" '/^[^ ]/ { on = $0 == start; next } on { print substr($0, 4) }' "$2"
}

# commands PAGE: its sh blocks, each with the checks that follow it
commands()
{
	awk 'function need_result() { if (open) print "echo an example has no result; false" }
		$2 == "lights:" { print "lights \"" substr($0, 12) "\""; open = 0 }
		$2 == "code-block::" && $3 == "sh" { need_result(); open = 1 }
		/^[^ ]/ { language = $2 == "code-block::" ? $3 : ""; next }
		language == "sh"
		language == "text" && NF { print "lights \"" substr($0, 4) "\""; open = 0 }
		END { need_result() }' "$1"
}

# What blinks or fades gets five seconds. The LV5223GR's SCTL pin is high.
lights='echo sctl 1 >/sys/kernel/debug/lv52xx-sim/chips/lv5223gr/control
lights()
{
	sleep 0.02
	for _ in $(seq 50); do
		! lv52xx-view -l | grep -q -E "^$1" || return 0
		sleep 0.1
	done
	lv52xx-view -l | head -n 20
	echo "nothing like this is lit: $1"
	return 1
}
'

board()
{
	printf '/dts-v1/;\n#include "sim.dtsi"\n%s\n' "$2" >"$1.dts"
	uml_boot "$1" "$1.dts" 'ls -d ./*/brightness; ! dmesg -l err,warn | grep -e -lv52'
}

# own_overlay NAME TEXT: compiles it with the manual's command, and boots it.
own_overlay()
{
	printf '%s\n' "$2" >my-leds.dts
	silent dtc -@ -I dts -O dtb -o overlays/my-leds.dtbo my-leds.dts &&
		fdtoverlay -i pi.dtb -o "$1.dtb" overlays/my-leds.dtbo &&
		uml_boot "$1" "$1.dtb" 'ls -d ./*/brightness; ! dmesg -l err,warn | grep -e -lv52'
}

# session NAME: the file NAME.txt has a line of config.txt, and then commands and their output.
session()
{
	line=$(sed -n '1s/^dtoverlay=//p' "$1.txt")
	cp "overlays/${line%%,*}.dtbo" "$1.dtbo" || return
	# shellcheck disable=SC2046 # a list of words
	"$top/tests/boards/dtparam.sh" "$1.dtbo" $(echo "$line" | cut -s -d, -f2- | tr , ' ') &&
		fdtoverlay -i pi.dtb -o "$1.dtb" "$1.dtbo" &&
		uml_boot "$1" "$1.dtb" "ls -d ./*/brightness >/dev/null; set +e
			$(sed -n 's/^\$ \(.*\)/\1; sleep 0.1/p' "$1.txt")" &&
		same "$(sed 's/ *$//; /^$/d' "$1/out")" "$(sed '1d; /^\$ /d' "$1.txt")"
}

"$top/scripts/overlays.sh" overlays
dts_compile "$ksrc" "$top/tests/boards/pi.dts" pi.dtb

find "$top/Documentation" -name '*.rst' | sort >pages
while read -r page; do
	name=$(basename "$page" .rst)
	commands=$(commands "$page")
	[ -z "$commands" ] ||
		check "$name: commands" uml_boot "$name" "$top/tests/boards/everything.dts" "$lights$commands"

	nodes=$(blocks none "$page")
	case $nodes in
	*/plugin/*) check "$name: overlay" own_overlay "$name-overlay" "$nodes" ;;
	?*) check "$name: nodes" board "$name-nodes" "$nodes" ;;
	esac

	awk -v name="$name" '/^[^ ]/ { on = $3 == "ini" || $3 == "console"; count += $3 == "ini"; next }
		on && NF { print substr($0, 4) >(name "-pi-" count ".txt") }' "$page"
	for file in "$name"-pi-*.txt; do
		[ ! -e "$file" ] || check "$name: $(head -n 1 "$file")" session "${file%.txt}"
	done
done <pages

plan
