#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The README's two commands on a new Debian 13, as a user who has only sudo and make.
# Nothing is cached, so it takes a quarter of an hour.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/ktap.sh"
. "$top/tests/stock/debian13.sh"

need git
root=$PWD/debian13
trap 'as_root rm -rf --one-file-system "$root"' EXIT
new_root "$root" make,sudo >&2
copy_checkout "$root/src"
in_root "$root" sh -ec 'useradd -m user && echo "user ALL=NOPASSWD: ALL" >/etc/sudoers.d/user'

as_user()
{
	in_root "$root" runuser -u user -- env HOME=/home/user make -C /src "$1" >"$1.out" 2>&1 &&
		has "$1.out" "$2" && return
	tail -n 30 "$1.out"
	return 1
}
check 'make demo' as_user demo '. # # # # . # # # # . # # # . . .'
check 'make test' as_user test ' passed, 0 failed'

plan
