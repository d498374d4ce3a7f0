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

# The suite has six boards.
OPERATIONS=$(((total + 5) / 6))
say "$total operations, from SEED=$SEED up. A failure names the seed that repeats it:"
say "  make test SUITES=random SEED=that"
export SEED OPERATIONS TIMEOUT=$((600 + total / 100))
exec "$top/tests/run.sh" random
