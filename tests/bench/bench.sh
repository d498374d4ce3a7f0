#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# "make bench". It fails if a goal is missed, unless that goal depends on real time.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"

# KASAN and lockdep would change every time and every size.
export CHECKS=no
uml_build
dir=$work/bench
load='load_drivers && modprobe -a leds-lp50xx leds-is31fl32xx leds-aw200xx lv52xx-memory lv52xx-cpu'
! grep -q CONFIG_LEDS_LP5812=m "$kernel/.config" || load="$load leds-lp5812"

status=0
report()
{
	echo
	cat "$dir/out"
	uml_verdict "$dir" >&2 || status=1
}

echo "Linux $(cat "$kernel/include/config/kernel.release") in UML; every bus is simulated."

uml_prepare "$dir" "$top/tests/boards/empty.dts" "$load && lv52xx-bench traffic"
uml_batch "$dir" 600
report

uml_prepare "$dir" "$top/tests/boards/empty.dts" "$load && lv52xx-bench time"
uml_logged "$dir" 600
report
exit $status
