#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Applies the series patch by patch to a UML kernel that has everything built in, and boots it.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"
. "$top/tests/ktap.sh"

need_kbuild git:git patch:patch perl:perl python3-sphinx:sphinx-build
ksrc=$(kernel_source)
export GIT_AUTHOR_NAME='Test Sender' GIT_AUTHOR_EMAIL=sender@example.org
check 'make patches' make -s -C "$top" patches OUT="$PWD" KSRC="$ksrc"
check 'there are eleven' same "$(find patches -name '*.patch' | wc -l)" 11

# patch replaces the files that it changes, so links will do for a copy.
cp -al "$ksrc" linux 2>/dev/null || { rm -rf linux && cp -a "$ksrc" linux; }
kernel=$PWD/kernel
{
	sed '/^# Checks/,$d' "$top/tests/uml/kernel.config"
	printf 'CONFIG_%s=y\n' KUNIT KUNIT_DEFAULT_ENABLED LEDS_LV52XX_KUNIT_TEST
	sed -n 's/^config \(.*\)/CONFIG_\1=y/p' "$top"/drivers/*/*/Kconfig
} >wanted.config

builds()
{
	patch -s -p1 -F0 --no-backup-if-mismatch -d linux <"$1" &&
		make -s -C linux O="$kernel" ARCH=um KCONFIG_ALLCONFIG="$PWD/wanted.config" \
			allnoconfig && make -s -C "$kernel" ARCH=um -j"$jobs" linux >said 2>&1 &&
		! grep lv52 said && return
	tail said
	return 1
}

# A patch's new files are in MAINTAINERS by a pattern, which checkpatch doesn't see.
passes()
{
	(cd linux && scripts/checkpatch.pl --strict --no-signoff --quiet --show-types \
		--ignore MACRO_ARG_REUSE,FILE_PATH_CHANGES "../$1")
}

for file in patches/*.patch; do
	check "${file#*/} builds" builds "$file"
	check "${file#*/} passes checkpatch" passes "$file"
done
check 'no version check is left' same "$(cat patches/* | grep -c -i -E 'compat\.h|LINUX_VERSION')" 0
check 'its pages build alone' sphinx-build -q -n -W -C linux/Documentation/leds/lv52xx html

kunit()
{
	uml_fenced timeout 60 "$kernel/linux" mem=256M uml_dir="$PWD" con=null con0=null,fd:1 \
		kunit_shutdown=halt </dev/null >console 2>&1
	! grep 'not ok' console && same "$(grep -c -E '^ok [0-9]+ (- )?lv52xx-' console)" 5
}
check 'built in, the drivers pass their KUnit tests' kunit

rm -rf linux kernel
plan
