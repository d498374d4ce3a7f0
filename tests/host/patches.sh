#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Applies the series patch by patch, and runs its tests in the kernel's own ways.
# shellcheck disable=SC2016 # the jobs are for the guest's shell
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"
. "$top/tests/stock/debian13.sh"
. "$top/tests/checkpatch.sh"

need git:git patch:patch perl:perl python3:python3 python3-sphinx:sphinx-build
export GIT_AUTHOR_NAME='Test Sender' GIT_AUTHOR_EMAIL=sender@example.org
check 'make patches' make -s -C "$top" patches OUT="$PWD" KSRC="$ksrc"
check 'the cover letter has its answers' has patches/0000-* 'I2C adapters' sysfs \
	'module parameters' 'at run time' fbdev '] leds: Add the onsemi LV52xx'

# patch replaces the files that it changes, so links will do for a copy.
cp -al "$ksrc" linux 2>/dev/null || { rm -rf linux && cp -a "$ksrc" linux; }
leds=$PWD/linux/drivers/leds/lv52xx busses=$PWD/linux/drivers/i2c/busses
selftests=$PWD/linux/tools/testing/selftests/drivers/lv52xx
options=$(sed -n 's/^config \(.*\)/CONFIG_\1=m/p' "$top"/drivers/*/*/Kconfig "$top/scripts/mainline/Kconfig.tests")

# The patched folders become modules of the test kernel, so modpost finds any missing symbol.
# shellcheck disable=SC2046 # a list of words
modules()
{
	[ -e "$busses/i2c-lv52xx.h" ] || return 0
	mkdir -p src/busses src/lv52xx
	cp -pu "$busses"/i2c-lv52xx* src/busses
	grep LV52XX "$busses/Makefile" >src/busses/Makefile
	echo 'obj-m += busses/' >src/Kbuild
	echo "subdir-ccflags-y += -I$PWD/src/lv52xx -I$PWD/src/busses" >>src/Kbuild
	[ ! -e "$leds/lv5230lg/fb.c" ] || echo 'subdir-ccflags-y += -DCONFIG_LEDS_LV5230LG_FB=1' >>src/Kbuild
	[ ! -d "$leds" ] || { cp -rpu "$leds" src && echo 'obj-m += lv52xx/' >>src/Kbuild; }
	find src -name Makefile -exec sed -i 's/^obj-y += tests/obj-m += tests/; /^ccflags/d' {} +
	silent make -s -C "$kernel" ARCH=um -j"$jobs" M="$PWD/src" W=1 KASAN_SANITIZE=n "$same_pahole" \
		$(for option in $options; do ! grep -qs "${option%=m})" src/*/Makefile src/*/*/Makefile ||
			echo "$option"; done | sed s/_FB=m/_FB=y/) modules
}

builds()
{
	patch -s -p1 -F0 --no-backup-if-mismatch -d linux <"$1" && modules
}

# A patch's new files are in MAINTAINERS by a pattern, which checkpatch doesn't see.
# The simulator's nodes describe no hardware, so they have no bindings.
passes()
{
	ignored=MACRO_ARG_REUSE,FILE_PATH_CHANGES
	case $1 in
	*-simulator-*) ignored=$ignored,UNDOCUMENTED_DT_STRING ;;
	*-selftests-*) ignored=$ignored,UNDOCUMENTED_DT_STRING,$not_in_programs ;;
	esac
	(cd linux && scripts/checkpatch.pl --strict --no-signoff --quiet --show-types \
		--ignore "$ignored" "../$1")
}

# with_series NAME BOARD JOB: boots with the series' modules in place of the checkout's.
with_series()
{
	uml_boot "$1" "$2" "modprobe -r $(our_modules | grep -v -e -core -e -hold | xargs)
		modprobe -r leds-lv52xx-hold
		modprobe regmap-i2c
		for module in i2c-lv52xx-core i2c-lv52xx-gpio i2c-lv52xx-spi leds-lv52xx-hold \\
			leds-lv52xx-core; do
			insmod '$PWD'/src/*/\$module.ko
		done
		for module in '$PWD'/src/lv52xx/leds-lv52[23]*.ko; do insmod \$module; done
		$3"
}

lights()
{
	with_series first "$top/tests/boards/demo.dts" '
		echo "$(ls | grep -v -c lv5237ja) others"
		echo 128 >lv5237ja:rgb:indicator-1/brightness
		lv52xx-view -l' && has first/out '0 others' 'lv5237ja output 2: 50.0 %'
}

for file in patches/*.patch; do
	name=${file#*/}
	[ "${name%%-*}" != 0000 ] || continue
	check "$name builds" builds "$file"
	check "$name passes checkpatch" passes "$file"
	case $name in
	*-Add-the-LV5237JA*) check 'it lights a chip' lights ;;
	esac
done

files_in()
{
	(cd "$1" && find . -name '*.[ch]' ! -name '*-compat.h' ! -name '*.mod.c' ! -path './tests/*' | sort)
}
check 'the series has every file' same "$(files_in "$leds")" "$(files_in "$top/drivers/leds/lv52xx")"
check 'no patch changes a C file of an earlier one' same \
	"$(grep -h '^--- a/.*\.[ch]$' patches/*)" ''
check 'no version check is left' same "$(cat patches/* | grep -c -i -E 'compat\.h|LINUX_VERSION')" 0
check 'its pages build alone' sphinx-build -q -n -W -C linux/Documentation/leds/lv52xx html

kunit()
{
	(cd linux && uml_fenced tools/testing/kunit/kunit.py run --kunitconfig=drivers/leds/lv52xx) \
		>kunit.log 2>&1 || { tail -n 30 kunit.log; return 1; }
	same "$(grep -c 'PASSED\] lv52xx-' kunit.log)" 6
}
check 'kunit.py passes' kunit

skips()
{
	for program in "$selftests"/test-*.c; do
		status=0
		"${program%.c}" || status=$?
		same $status 4 || return
	done
}
check 'the kselftests build' make -s -j"$jobs" -C linux/tools/testing/selftests TARGETS=drivers/lv52xx FORCE_TARGETS=1
check 'they skip without the simulator' skips
check 'and run with it' with_series selftest "$selftests/board.dts" "'$selftests/test-timer'"

# Debian 12's dt-schema is too old for it, and the newest is too new for an older kernel.
binding_check()
{
	root=$PWD/debian13
	base=$(stock_root) && as_root cp -al "$base" "$root" &&
		unpack_dt_schema "$root/tmp/dt" && mv linux "$root/tmp" &&
		in_root "$root" PATH=/tmp/dt/usr/bin:/usr/bin PYTHONPATH=/tmp/dt/usr/lib/python3/dist-packages \
			make -C /tmp/linux O=/tmp/out -j"$jobs" DT_SCHEMA_FILES=onnn,l dt_binding_check \
			>bindings.log 2>&1
	status=$?
	as_root rm -rf --one-file-system "$root"
	same $status 0 && same "$(grep -c 'DTC.*onnn,l.*example' bindings.log)" 5 &&
		! grep -E 'onnn,l(ed|v52)' bindings.log | grep -v -E '^ +(DTC|DTEX|CHKDT|LINT)'
}
! kernel_is "$ksrc" 7 0 || check dt_binding_check binding_check

rm -rf linux src
plan
