#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs suites side by side, and counts their cases.
# usage: run.sh [slow | all | SUITE[:CASES]...]
# A suite is kunit or the NAME of selftests/test-NAME.c, each in a guest of its own, or the
# NAME of host/NAME.sh.
set -eu
top=$(realpath "$(dirname "$0")/..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"

# The slowest first. They are named, so that one that has gone missing fails.
usual='random datasheet-readings faults noisy-bus pwm beside-kernel-leds foreign-nodes timer
	supplies-and-resets neighbours runtime-pm regmap boots write-gathering bindings buses
	led-programs led-nodes full-buses frames lv5230lg-motion lv5223gr lv5230lg lv5236v
	transitions pump flash framebuffer currents board kunit'
slow='check overlays failing-probe manual matrix-pictures matrix-text matrix-sharing ffmpeg
	matrix-files kernel-scripts hosts no-multicolor programs'
kunit_suites='plan frame wave model chips adapter'

# Other names that SUITES= takes
aliases='light=transitions noise=noisy-bus peers=beside-kernel-leds
	surroundings=supplies-and-resets readings=datasheet-readings ported=foreign-nodes
	dimmer=currents clients=led-programs scripts=kernel-scripts
	gathering=write-gathering probe=failing-probe leds=led-nodes
	matrix-tool=matrix-pictures'

for file in "$top"/tests/selftests/test-*.c; do
	name=${file##*/test-}
	echo "$usual $slow" | tr ' \t' '\n' | grep -qx "${name%.c}" ||
		die "$file is in neither list of suites in $0"
done

# shellcheck disable=SC2086 # lists of words
case $* in
'') set -- $usual ;;
slow) set -- $slow ;;
all) set -- $slow $usual ;;
esac

needs_guest=
for suite; do
	name=${suite%%:*}
	for alias in $aliases; do
		[ "${alias%=*}" != "$name" ] || suite=${alias#*=}${suite#"$name"}
	done
	shift
	set -- "$@" "$suite"

	name=${suite%%:*}
	[ "$name" = kunit ] || [ -f "$top/tests/selftests/test-$name.c" ] ||
		[ -f "$top/tests/host/$name.sh" ] || die "there is no suite \"$name\""
	case $name in
	arm | bindings | builds | embedded | hosts | matrix-files | new-host | stock | stock-13) ;;
	*) needs_guest=yes ;;
	esac
done

need_x86 'The test rig'
if [ -n "$needs_guest" ]; then
	need_kbuild busybox-static:busybox device-tree-compiler:dtc brightnessctl:brightnessctl \
		i2c-tools:i2ctransfer sigrok-cli:sigrok-cli bash:bash
	case " $* " in
	*' ffmpeg'[\ :]*) need ffmpeg:ffmpeg ;;
	esac
	uml_build
	export ksrc kernel work
	say "The guest is Linux $(cat "$kernel/include/config/kernel.release")"
fi
results=$(realpath -m "${RESULTS:-$cache/results/$(echo "$top" | digest)}")

folder_of()
{
	echo "$results/$(printf %s "$1" | tr -cs 'A-Za-z0-9_' -)"
}

# Leaves KTAP in the suite's file "out", and prints whatever else is wrong.
run_suite()
{
	name=${1%%:*}
	cases=${1#"$name"}
	dir=$(folder_of "$1") board=empty job="test-$name '${cases#:}'"
	mkdir -p "$dir"

	if [ -f "$top/tests/host/$name.sh" ]; then
		(cd "$dir" && "$top/tests/host/$name.sh" >out 2>&3) || echo "see $dir"
		return
	fi

	case $name in
	kunit)
		job="modprobe lv52xx-kunit && for suite in $kunit_suites; do
			cat /sys/kernel/debug/kunit/lv52xx-\$suite/results || exit; done"
		;;
	led-programs | kernel-scripts) board=everything ;;
	*) job="load_drivers && $job" ;;
	esac

	uml_prepare "$dir" "$top/tests/boards/$board.dts" "$job"
	uml_batch "$dir" "${TIMEOUT:-900}" LEAKS=1 "SEED=${SEED:-}" "OPERATIONS=${OPERATIONS:-}"
	uml_verdict "$dir" || :
}

# Each of these takes the next suite that no other has claimed.
worker()
{
	for suite; do
		claim=$results/claimed/$suite
		mkdir "$claim" 2>/dev/null || continue
		started=$(date +%s)
		(run_suite "$suite") 3>&2 >"$claim/trouble" 2>&1 ||
			echo "the suite could not be run" >>"$claim/trouble"
		say "  $suite took $(($(date +%s) - started)) s"
	done
}

mkdir -p "$cache"
exec 6>"$cache/.run-$(echo "$results" | digest)"
flock -n 6 || die "another run is using $results; wait, or pass RESULTS="
[ ! -e "$results" ] || [ -d "$results/claimed" ] || rmdir "$results" ||
	die "$results is not a folder of results"
rm -rf "$results"
mkdir -p "$results/claimed"
say "Running $*"
for _ in $(seq "$jobs"); do
	worker "$@" &
done
wait

passed=0 failed=0
for suite; do
	out=$(folder_of "$suite")/out
	touch "$out"
	awk -v suite="$suite" -v verbose="${V:-}" -v counts="$results/counts" \
		-v trouble="$results/claimed/$suite/trouble" -f "$top/tests/ktap.awk" "$out"
	read -r good bad <"$results/counts"
	passed=$((passed + good)) failed=$((failed + bad))
done

say "The whole output is in $results"
echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
