#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Builds the kselftests with a kernel tree's lib.mk, and installs them with its runner.
# usage: [KSRC=...] [CROSS_COMPILE=...] selftests.sh FOLDER [PROGRAM]...
set -eu
top=$(realpath "$(dirname "$0")/..")
. "$top/scripts/lib.sh"

need make:make rsync:rsync
if [ -z "${CROSS_COMPILE:-}" ]; then
	need gcc:gcc libc6-dev
else
	command -v "${CROSS_COMPILE}gcc" >/dev/null || die "there is no ${CROSS_COMPILE}gcc"
fi
selftests=$(kernel_source)/tools/testing/selftests
[ -f "$selftests/lib.mk" ] || die "$selftests has no lib.mk"

mkdir -p "$1"
out=$(realpath "$1")
shift
objects=$(mktemp -d)
trap 'rm -rf "$objects"' EXIT

# The programs' names have to be whole paths here, since lib.mk can't change a make argument.
[ $# = 0 ] || set -- "TEST_GEN_PROGS=$(printf "$objects/%s " "$@")"
set -- -s --no-print-directory -C "$top/tests/selftests" SELFTESTS="$selftests" SIM=../sim LIB=../lib \
	TEST_FILES='../boards/empty.dts ../boards/sim.dtsi' OUTPUT="$objects" \
	CROSS_COMPILE="${CROSS_COMPILE:-}" "$@"

make -j"$jobs" "$@" install INSTALL_PATH="$out/drivers/lv52xx"
mv "$out/drivers/lv52xx/empty.dts" "$out/drivers/lv52xx/board.dts"
make "$@" emit_tests COLLECTION=drivers/lv52xx >"$out/kselftest-list.txt"
cp -R "$selftests/kselftest" "$selftests/run_kselftest.sh" "$out"
say "The kselftests are in $out"
