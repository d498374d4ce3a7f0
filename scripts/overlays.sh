#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Compiles the Raspberry Pi overlays.
# usage: overlays.sh FOLDER
set -eu
top=$(realpath "$(dirname "$0")/..")
. "$top/scripts/lib.sh"

need gcc:gcc device-tree-compiler:dtc
mkdir -p "$1"
for file in "$top"/packaging/overlays/*.dtso; do
	# A GPIO bus has a unit address but no reg.
	dts_compile "$top" "$file" "$1/$(basename "$file" .dtso).dtbo" -Wno-unit_address_vs_reg ||
		die "$file does not compile"
done
