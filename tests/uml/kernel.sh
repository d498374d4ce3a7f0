#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Builds the UML test kernel unless it is cached, and prints its build folder.
# With CHECKS=no, it lacks the last section of kernel.config.
# usage: kernel.sh KERNEL_SOURCE
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"

src=$1
config=$(awk -v checks="${CHECKS:-}" '/^# Checks/ && checks == "no" { exit } /^CONFIG/' \
	"$top/tests/uml/kernel.config")
header=$top/tests/uml/stack-scan.h
key=$({ echo "$src"; gcc --version; echo "$config"; cat "$header"; } | digest)
out=$cache/uml-$(make -s -C "$src" kernelversion)-$key

mkdir -p "$out"
exec 9>"$out/.lock"
flock 9

# A KSRC tree may have been edited since, so make has a look at it every time.
if [ ! -e "$out/.done" ] || [ -n "${KSRC:-}" ]; then
	say "Building the test kernel in $out (minutes, the first time)"
	rm -f "$out/.done"
	echo "$config" >"$out/wanted.config"
	[ -e "$out/.config" ] || logged "$out/log" \
		make -C "$src" O="$out" ARCH=um KCONFIG_ALLCONFIG="$out/wanted.config" allnoconfig
	cp -p "$header" "$out"
	{
		make -C "$out" ARCH=um -j"$jobs" CFLAGS_stacktrace.o='-include stack-scan.h' \
			linux modules 2>&1 && touch "$out/.done"
	} | tee "$out/log" | {
		n=0
		while read -r step file; do
			[ "$step" = CC ] || continue
			n=$((n + 1))
			[ $((n % 50)) != 0 ] || say "  $n of about 850 files: $file"
		done
	}
	[ -e "$out/.done" ] || {
		tail -n 30 "$out/log" >&2
		die "the kernel did not build; the whole log is $out/log"
	}
fi
echo "$out"
