#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# test-board, through the kernel's run_kselftest.sh, on the simulator in place of a real board
# shellcheck disable=SC2016 # the jobs are for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

check 'it builds with lib.mk' env KSRC="$ksrc" "$top/scripts/selftests.sh" selftests test-board

# state prints every file that a user can set, and what the outputs do.
prelude="tests='$PWD/selftests'"'
	state()
	{
		sleep 3
		grep -a -s . */brightness */last_brightness */fade */multi_intensity */mirror \
			*/dot_blink_ms */delay_on */device/*_ms */device/*_us */device/*_microamp || :
		cat */trigger */frames | cksum
		lv52xx-view -l
	}'

passes()
{
	uml_boot passes "$top/tests/boards/demo.dts" "$prelude"'
		for led in *:indicator-1; do echo 1 >$led/brightness; done
		lv52xx-matrix -b 9 text OK
		echo default-on >lv5236v:rgb:indicator-2/trigger
		before=$(state)
		started=$(date +%s)
		(cd /run && "$tests/run_kselftest.sh") | cat
		[ $(($(date +%s) - started)) -lt 60 ]
		[ "$(state)" = "$before" ]

		for delay in 0.1 0.5 2 3; do
			timeout -s INT $delay "$tests/drivers/lv52xx/test-board" >/dev/null && exit 1
			[ "$(state)" = "$before" ]
		done' &&
		has passes/out 'ok 1 selftests: drivers/lv52xx: test-board' 'pass:5 fail:0' \
			'indicator-2 has a trigger' 'a fade of 1024 ms took 10' 'a scroll of 1700 ms took 17'
}
check 'it passes on five chips, and puts them back, also when it is interrupted' passes

faults()
{
	uml_boot faults "$top/tests/boards/demo.dts" "$prelude"'
		for chip in /sys/kernel/debug/lv52xx-sim/chips/*lv5230lg*; do
			echo reading status-silent >$chip/control
		done
		"$tests/drivers/lv52xx/test-board"
		echo fail 1 0 >$chip/control
		! "$tests/drivers/lv52xx/test-board"' &&
		has faults/out 'STATUS is not known to show the end of a scroll' 'pass:5 fail:0' \
			'not ok 5 board.no_transfer_has_failed'
}
check 'a silent STATUS is reported, and a failed transfer fails' faults

skips()
{
	uml_boot skips "$top/tests/boards/empty.dts" "$prelude"'
		"$tests/drivers/lv52xx/test-board" || echo "status $?"' && has skips/out 'status 4'
}
check 'it skips without a chip' skips

plan
