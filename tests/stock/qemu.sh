# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # the suite sets top
# Boots one of Debian's kernels, with our modules installed, in QEMU. Sourced after ktap.sh.

# has_all_modules ROOT RELEASE
has_all_modules()
{
	same "$(grep -c 'lv52[23x][^:]*:' "$1/usr/lib/modules/$2/modules.dep")" "$(our_modules | wc -l)"
}

# make_initramfs ROOT RELEASE
make_initramfs()
{
	rm -rf root
	mkdir -p root/bin root/dev root/proc root/sys "root/lib/modules/$2"
	cp /bin/busybox root/bin && cp "$top/tests/stock/init" "$top/tests/ktap.sh" root || return

	modprobe -d "$1/usr" -C /dev/null -S "$2" -a --show-depends leds-lv5223gr leds-lv5230lg \
		leds-lv5236v i2c-dev i2c-i801 i2c-stub ledtrig-heartbeat ledtrig-pattern \
		ledtrig-timer >modules || return
	awk '$1 == "insmod" { print $2 }' modules | sort -u | xargs cp -t "root/lib/modules/$2"
	find root -name '*.xz' -exec unxz {} +
	depmod -b root "$2" 2>/dev/null
	(cd root && find . | cpio --quiet -o -H newc) >initramfs
}

# run_qemu SECONDS ACCELERATOR KERNEL [ARGUMENT]...
run_qemu()
{
	qemu_seconds=$1 qemu_accelerator=$2 qemu_kernel=$3
	shift 3
	timeout "$qemu_seconds" qemu-system-x86_64 -machine q35 -accel "$qemu_accelerator" -smp 2 \
		-m 512 -nodefaults -display none -no-reboot -kernel "$qemu_kernel" "$@" </dev/null
}

# In some nested virtual machines /dev/kvm opens, but no guest gets anywhere. So a kernel
# without a root is booted first: where KVM works, it gets to its panic within seconds.
accelerator()
{
	if [ -w "${KVM_DEVICE:-/dev/kvm}" ] &&
		run_qemu 20 kvm "$1" -serial file:kvm-console -append 'console=ttyS0 panic=-1' \
			2>/dev/null && grep -q 'Unable to mount root' kvm-console; then
		echo kvm
	else
		echo tcg
	fi
}

# boot_stock ROOT RELEASE
boot_stock()
{
	make_initramfs "$1" "$2" && gcc -E -P -undef -x c -o leds.asl "$top/tests/stock/leds.asl" &&
		iasl leds.asl || return

	run_qemu 600 "$(accelerator "$1/boot/vmlinuz-$2")" "$1/boot/vmlinuz-$2" \
		-serial "file:$2.console" -serial "file:$2.guest" -acpitable file=leds.aml \
		-initrd initramfs \
		-append 'console=ttyS0 panic=-1 oops=panic softlockup_panic=1 slub_debug=FZP' &&
		grep -q '^1\.\.7' "$2.guest"
}

calm()
{
	! grep -E -A30 -m1 "$kernel_complaints" "$1"
}

# check_stock ROOT RELEASE: the guest's cases become this suite's.
check_stock()
{
	need qemu-system-x86 acpica-tools busybox-static cpio xz-utils
	touch "$2.console" "$2.guest"
	check "Linux $2 boots and runs every case" boot_stock "$@"

	tr -d '\r' <"$2.guest" >guest.ktap
	while read -r line; do
		case $line in
		'ok '*) check "$2: ${line#ok * }" true ;;
		'not ok '*) check "$2: ${line#not ok * }" false ;;
		'# Totals'*) ;;
		'# '*) echo "$line" ;;
		esac
	done <guest.ktap
	check "$2 has no complaint" calm "$2.console"
}
