#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# "make coverage": runs the tests on instrumented modules, and sums up the drivers' lines
set -eu
top=$(realpath "$(dirname "$0")/..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"

export COVERAGE=yes
uml_build
export RESULTS="$work/results"
"$top/tests/run.sh" all

# Each guest has left its counters in its folder.
find "$RESULTS" -name '*.gcda' | while read -r counters; do
	cp "$work/src/$(basename "$counters" .gcda | tr + /).gcno" "${counters%.gcda}.gcno"
	gcov --stdout "$counters" 2>/dev/null
done | awk -F: -v missed="$work/missed.txt" -f "$top/tests/coverage.awk"
