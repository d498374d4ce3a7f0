#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs suites, each in a guest of its own, and counts their cases.
# usage: test.sh [SUITE[:CASES]]...    a suite is kunit, bindings or NAME of test-NAME.c
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"

need brightnessctl:brightnessctl i2c-tools:i2ctransfer sigrok-cli:sigrok-cli \
	dt-schema:dt-validate bash:bash
# shellcheck disable=SC2086 # a list of words
uml_build ${FLAVOUR:-}
results=${RESULTS:-$work/results}

if [ $# = 0 ]; then
	set -- bindings kunit
	for file in "$top"/tests/selftests/test-*.c; do
		file=${file##*/test-}
		set -- "$@" "${file%.c}"
	done
fi

run_suite()
{
	name=${1%%:*}
	cases=${1#"$name"}
	dir=$results/$name board=empty job="test-$name '${cases#:}'"
	mkdir -p "$dir"

	case $name in
	bindings)
		KSRC=$ksrc "$top/tests/bindings/check.sh" "$dir" >"$dir/out" 2>&1 ||
			echo "the checks failed"
		return
		;;
	kunit) job='modprobe lv52xx-kunit && cat /sys/kernel/debug/kunit/*/results' ;;
	clients) board=everything ;;
	*) job="load_drivers && $job" ;;
	esac

	uml_prepare "$dir" "$top/tests/boards/$board.dts" "$job"
	uml_batch "$dir" "${TIMEOUT:-300}" LEAKS=1 "SEED=${SEED:-}" "OPERATIONS=${OPERATIONS:-}"
	uml_verdict "$dir" || :
}

# Each of these takes the next suite that no other has claimed.
worker()
{
	for suite; do
		mkdir "$results/claimed/$suite" 2>/dev/null || continue
		(run_suite "$suite") >"$results/claimed/$suite/trouble" 2>&1 ||
			echo "the suite could not be run" >>"$results/claimed/$suite/trouble"
	done
}

rm -rf "$results"
mkdir -p "$results/claimed"
say "Running in Linux $(cat "$kernel/include/config/kernel.release"): $*"
for _ in $(seq "$jobs"); do
	worker "$@" &
done
wait

passed=0 failed=0
for suite; do
	name=${suite%%:*}
	touch "$results/$name/out"
	awk -v suite="$name" -v verbose="${V:-}" -v counts="$results/counts" \
		-v trouble="$results/claimed/$suite/trouble" -f "$top/tests/uml/ktap.awk" \
		"$results/$name/out"
	read -r good bad <"$results/counts"
	passed=$((passed + good)) failed=$((failed + bad))
done

say "The whole output is in $results"
echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
