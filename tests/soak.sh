#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# "make soak": the random suite at length, from a fresh seed unless SEED= gives one
set -eu
top=$(realpath "$(dirname "$0")/..")
. "$top/scripts/lib.sh"

total=${OPERATIONS:-1000000}
SEED=${SEED:-$(($(date +%s) % 1000000))}
case $total$SEED in
*[!0-9]*) die "OPERATIONS and SEED have to be numbers" ;;
esac

# Sixteen cases share the operations, and the display's traces come on top.
# The cases that take longest get a guest of their own.
OPERATIONS=$(((total + 15) / 16))
say "$total operations, from SEED=$SEED up. A failure names the seed that repeats it:"
say "  make test SUITES=random SEED=that"
export SEED OPERATIONS TIMEOUT=$((600 + total / 100))
set -- random:display_over_time random:mixes_with_software random:mixes_with_default random:operations_on_a_display
for part in $(our_modules | sed -n 's/^leds-\(lv52[23]\)/\1/p'); do
	set -- "$@" "random:operations_on_leds: $part"
done
exec "$top/tests/run.sh" "$@"
