# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154,SC2016 # patches.sh has the variables; the rest are make's
# The patches that add the tests. Their lists come from the checkout's own Kbuild files.

selftests=tools/testing/selftests/drivers/lv52xx

# config_of SYMBOL: its entry in Kconfig.tests
config_of()
{
	entries "^$1\$" <"$mainline/Kconfig.tests"
}

# objects_of MODULE KBUILD
objects_of()
{
	grep "^$1-y" "$top/tests/$2"
}

add_kunit()
{
	add "$leds/tests" "$top"/tests/kunit/*.[ch] "$top"/tests/sim/model*.[ch] "$top/tests/sim/sim-abi.h"
	config_of LEDS_LV52XX_KUNIT_TEST >>"$leds/Kconfig"
	printf '\nobj-y += tests/\n' >>"$leds/Makefile"
	{
		head -n 1 "$top/Kbuild"
		echo 'ccflags-y += -I$(srctree)/drivers/leds/lv52xx -I$(srctree)/drivers/i2c/busses'
		echo
		echo 'obj-$(CONFIG_LEDS_LV52XX_KUNIT_TEST) += lv52xx-model.o lv52xx-kunit.o'
		objects_of lv52xx-model sim/Kbuild
		objects_of lv52xx-kunit kunit/Kbuild
	} >"$leds/tests/Makefile"
	cp "$top/tests/kunit/.kunitconfig" "$leds"
}

add_simulator()
{
	add "$leds/tests" "$top"/tests/sim/sim*.[ch]
	config_of LEDS_LV52XX_SIM >>"$leds/Kconfig"
	{
		echo
		echo 'obj-$(CONFIG_LEDS_LV52XX_SIM) += lv52xx-model.o lv52xx-sim.o'
		objects_of lv52xx-sim sim/Kbuild
	} >>"$leds/tests/Makefile"
}

# All but those that run the project's own programs, or need a board with chips
add_selftests()
{
	add $selftests "$top"/tests/lib/*.[ch] "$top"/tests/selftests/*.[ch] "$top/tests/boards/sim.dtsi"
	(cd $selftests && grep -l 'tool\.h\|owner\.h' ./*.c | xargs rm tool.h owner.h test-led-programs.c test-kernel-scripts.c)
	cp "$top/tests/boards/empty.dts" $selftests/board.dts
	(cd "$top/tests/selftests" && cp Makefile config settings .gitignore "$OLDPWD/$selftests")
	echo 'TARGETS += drivers/lv52xx' | insert tools/testing/selftests/Makefile '^TARGETS \\+= drivers/s390x'
	maintain $selftests/
}
