#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# "make shell": a shell on a simulated board. Without a terminal, it runs its input.
# usage: shell.sh [BOARD]
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"

board=${1:-$top/tests/boards/demo.dts}
[ -f "$board" ] || die "BOARD=$board: there is no such file"
uml_build

# What the drivers had to say about the board comes first.
job='cd /sys/class/leds; dmesg -t -l err,warn | grep -e -lv52; dmesg -n 5'
if uml_has_terminal; then
	job="$job
		echo 'This is /sys/class/leds. lv52xx-view [SECONDS] draws the LEDs; exit ends.'
		ls
		PS1='lv52xx:\\w# ' bash --norc || :"
else
	job="$job
		$(cat)"
fi
uml_session "$board" "$job"
