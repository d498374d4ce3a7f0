#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The ways to install, and the installed modules on Debian's own kernel in QEMU.
# This installs that kernel on the host, and for a while our packages too.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"
. "$top/tests/ktap.sh"

release=$(stock_kernel "${KERNEL:-6.12}")
need dkms lintian qemu-system-x86 acpica-tools busybox-static cpio git xz-utils
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$top/dkms.conf")

traces()
{
	find /lib/modules /usr/src /usr/bin /usr/share /usr/local /var/lib/dkms -name '*lv52[23x]*'
	grep -s 'lv52[23x]' "/lib/modules/$release/modules.dep" || :
}

all_modules()
{
	same "$(grep -c 'lv52[23x][^:]*:' "/lib/modules/$release/modules.dep")" 8
}

[ -z "$(traces)" ] || die "the drivers are installed on this machine, and this would remove them"

from_a_clone()
{
	git clone -q "file://$top" clone &&
		as_root make -s -C clone KDIR="/lib/modules/$release/build" install &&
		all_modules && /usr/local/bin/lv52xx-matrix --help
}
check 'make install from a clone' from_a_clone
check 'make uninstall' as_root make -s -C clone KDIR="/lib/modules/$release/build" uninstall clean
check 'that leaves nothing' silent traces
check 'make clean leaves the clone as it was' silent git -C clone status --short --ignored

from_the_tree()
{
	as_root dkms add ./clone && as_root dkms install "lv52xx/$version" -k "$release" && all_modules
}
check 'dkms add on the tree' from_the_tree
check 'dkms remove' as_root dkms remove "lv52xx/$version" --all
as_root rm -rf "/usr/src/lv52xx-$version"
check 'that leaves nothing but its copy of the source' silent traces

check 'make deb' make -s -C "$top" deb OUT="$PWD"
check 'lintian finds no error' lintian --fail-on error deb/*.deb

from_the_packages()
{
	as_root dpkg -i deb/*.deb && as_root dkms autoinstall -k "$release" && all_modules &&
		/usr/bin/lv52xx-matrix --help
}
check 'the packages install' from_the_packages

make_initramfs()
{
	mkdir -p root/bin root/dev root/proc root/sys
	cp /bin/busybox root/bin && cp "$top/tests/stock/init" "$top/tests/ktap.sh" root || return

	modprobe -S "$release" -a --show-depends leds-lv5223gr leds-lv5230lg leds-lv5236v i2c-dev \
		i2c-i801 i2c-stub ledtrig-heartbeat ledtrig-pattern ledtrig-timer >modules || return
	awk '$1 == "insmod" { print $2 }' modules | sort -u | xargs cp --parents -t root
	find root -name '*.xz' -exec unxz {} +
	depmod -b root "$release" 2>/dev/null
	(cd root && find . | cpio --quiet -o -H newc) >initramfs
}

boot()
{
	make_initramfs && gcc -E -P -undef -x c -o leds.asl "$top/tests/stock/leds.asl" &&
		iasl leds.asl || return

	timeout 400 qemu-system-x86_64 -machine q35 -accel kvm -accel tcg -smp 2 -m 512 -nodefaults \
		-display none -no-reboot -serial file:console -serial file:guest \
		-acpitable file=leds.aml -kernel "/boot/vmlinuz-$release" -initrd initramfs \
		-append 'console=ttyS0 panic=-1 oops=panic softlockup_panic=1 slub_debug=FZP' \
		</dev/null &&
		grep -q '^1\.\.6' guest
}
check "Linux $release boots and runs every case" boot
check 'the packages are purged' as_root dpkg --purge lv52xx-dkms lv52xx-matrix
check 'that leaves nothing' silent traces

touch console guest
tr -d '\r' <guest >guest.ktap
while read -r line; do
	case $line in
	'ok '*) check "in QEMU: ${line#ok * }" true ;;
	'not ok '*) check "in QEMU: ${line#not ok * }" false ;;
	'# Totals'*) ;;
	'# '*) echo "$line" ;;
	esac
done <guest.ktap

calm()
{
	! grep -E -A30 -m1 "$kernel_complaints" console
}
check 'the kernel has no complaint' calm

plan
