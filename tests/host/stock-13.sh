#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The packages on Debian 13, and their modules on the newest kernel of its backports and on that
# kernel's PREEMPT_RT flavour.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"
. "$top/tests/ktap.sh"
. "$top/tests/stock/debian13.sh"
. "$top/tests/stock/qemu.sh"

need git
base=$(stock_root)
root=$PWD/debian13
trap 'as_root rm -rf --one-file-system "$root"' EXIT
as_root cp -a --reflink=auto "$base" "$root"
copy_checkout "$root/src"

check 'make deb' in_root "$root" make -s -C /src deb
check 'the packages install' in_root "$root" sh -c 'dpkg -i /src/build/deb/*.deb'
check 'the udev rule is valid' in_root "$root" sh -c 'udevadm verify /usr/lib/udev/rules.d/*lv52xx*'

dkms_builds()
{
	in_root "$root" dkms autoinstall -k "$1" && has_all_modules "$root" "$1"
}

set -- "$root"/boot/vmlinuz-*
check 'there are two kernels' same $# 2
for image; do
	release=${image##*/vmlinuz-}
	check "DKMS builds every module for $release" dkms_builds "$release"
	check_stock "$root" "$release"
done
check 'one of them is PREEMPT_RT' grep -q 'Linux version.*PREEMPT_RT' ./*-rt-*.console

plan
