#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Builds the manual. A warning is an error.
# usage: docs.sh FOLDER
set -eu
top=$(realpath "$(dirname "$0")/..")
. "$top/scripts/lib.sh"

need python3-sphinx:sphinx-build
sphinx-build -q -E -n -W --keep-going -b html "$top/Documentation" "$1"
say "The manual is in $1/index.html"
