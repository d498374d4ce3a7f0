#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs the manual's examples: each page's shell blocks in turn, and each board fragment.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"

# blocks LANGUAGE PAGE
blocks()
{
	awk -v start=".. code-block:: $1" '/^[^ ]/ { on = $0 == start; next } on' "$2"
}

board()
{
	printf '/dts-v1/;\n#include "sim.dtsi"\n%s\n' "$2" >"$1.dts"
	uml_boot "$1" "$1.dts" 'ls -d ./*/brightness; ! dmesg -l err,warn | grep -e -lv52'
}

find "$top/Documentation" -name '*.rst' | sort >pages
while read -r page; do
	name=$(basename "$page" .rst)
	commands=$(blocks sh "$page")
	# Sphinx can't highlight a fragment of a devicetree, so those are marked "none".
	nodes=$(blocks none "$page")
	[ -z "$commands" ] ||
		check "$name: commands" uml_boot "$name" "$top/tests/boards/everything.dts" "$commands"
	[ -z "$nodes" ] || check "$name: nodes" board "$name-nodes" "$nodes"
done <pages

plan
