#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Plays the demo on a terminal of its own, and prints its last screen as SVG.
set -eu
here=$(dirname "$0")

script -qec "stty rows 40 cols 100; '$here/demo.sh' 2>/dev/null" /dev/null </dev/null |
	tr -d '\r' | sed 's/███/@@@/g; s/●/@/g' | awk -f "$here/picture.awk"
