#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs the manual's examples: each page's shell blocks in turn, and each board fragment.
# A shell block is followed by comments ".. lights: PATTERN", for lines of "lv52xx-view -l".
# shellcheck disable=SC2016 # the job is for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

# blocks LANGUAGE PAGE
blocks()
{
	awk -v start=".. code-block:: $1" '
		/^[^ ]/ && on && start ~ / sh$/ && $2 != "lights:" { print "echo no lights: comment; false" }
		$2 == "lights:" && start ~ / sh$/ { print "lights \"" substr($0, 12) "\"" }
		/^[^ ]/ { on = $0 == start; next }
		on
		END { if (on && start ~ / sh$/) print "echo no lights: comment; false" }' "$2"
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

find "$top/Documentation" -name '*.rst' | sort >pages
while read -r page; do
	name=$(basename "$page" .rst)
	commands=$(blocks sh "$page")
	# Sphinx can't highlight a fragment of a devicetree, so those are marked "none".
	nodes=$(blocks none "$page")
	[ -z "$commands" ] ||
		check "$name: commands" uml_boot "$name" "$top/tests/boards/everything.dts" "$lights$commands"
	[ -z "$nodes" ] || check "$name: nodes" board "$name-nodes" "$nodes"
done <pages

plan
