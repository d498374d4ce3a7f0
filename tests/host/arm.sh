#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The KUnit suites on 32-bit arm, in QEMU
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"
. "$top/tests/ktap.sh"

need_kbuild gcc-arm-linux-gnueabihf libc6-dev-armhf-cross qemu-system-arm cpio
ksrc=$(kernel_source)
config=$top/tests/stock/arm.config
kernel=$cache/arm-$({ echo "$ksrc"; cat "$config"; } | digest)
make="make -s -j$jobs ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-"

build_kernel()
{
	[ ! -e "$kernel/.done" ] || return 0
	$make -C "$ksrc" O="$kernel" KCONFIG_ALLCONFIG="$config" allnoconfig &&
		$make -C "$kernel" zImage modules && touch "$kernel/.done"
}
check 'the kernel builds' build_kernel

# As the manual builds them for a board's own kernel
build_modules()
{
	mirror src && $make -C "$kernel" M="$PWD/src" LV52XX_TESTS=kunit modules
}
check 'the modules build' silent build_modules

boot()
{
	mkdir -p root && find src -name '*.ko' -exec cp -t root {} + &&
		arm-linux-gnueabihf-gcc -static -o root/init "$top/tests/stock/arm-init.c" &&
		(cd root && find . | cpio --quiet -o -H newc) >initramfs || return

	modules="leds-lv52xx-hold.ko leds-lv52xx-core.ko $(cd root && echo leds-lv52[0-9]*.ko)"
	modules="$modules i2c-lv52xx-core.ko lv52xx-model.ko lv52xx-kunit.ko"
	timeout 300 qemu-system-arm -machine virt -m 256 -nodefaults -display none -no-reboot \
		-serial file:console -kernel "$kernel/arch/arm/boot/zImage" -initrd initramfs \
		-append "console=ttyAMA0 panic=-1 kunit.autorun=1 -- $modules" </dev/null &&
		has console 'CPU: ARMv7' && ! grep -E -A20 -m1 "not ok|$kernel_complaints" console
}
check 'it boots without a complaint' boot

for file in "$top"/tests/kunit/*-test.c; do
	name=lv52xx-$(basename "$file" -test.c)
	check "$name" grep -E "^ok [0-9]+ (- )?$name.?\$" console
done

plan
