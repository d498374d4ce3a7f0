#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# "make demo": the show, on the demo's board
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"

uml_build
# shellcheck disable=SC2016 # for the guest's shell
uml_session "$top/tests/boards/demo.dts" 'sh "$TOP/tests/demo/show.sh"'
