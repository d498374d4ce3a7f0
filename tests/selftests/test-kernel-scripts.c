// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's own scripts, on boards/everything.dts
 */

#include <sys/utsname.h>

#include "harness.h"

/* The script fails any name that has a device in front, so this chip has no label. */
TEST(get_led_device_info)
{
	overlay("&i2c { led-controller@41 { compatible = \"onnn,lv5236v\"; reg = <0x41>;" CELLS
		"led@0 { reg = <0>; color = <4>; function = \"fault\"; }; }; };");

	CHECK_EQ(run("sh $KSRC/tools/leds/get_led_device_info.sh /sys/class/leds/amber:fault"), 0);
	CHECK_HAS(output, "product:\t\tlv5236v");
	CHECK_HAS(output, "LED_COLOR_ID_AMBER");
	CHECK_HAS(output, "LED_FUNCTION_FAULT");
	CHECK(!strstr(output, "FAILED"));
}

static void the_dt_kselftest(void)
{
	CHECK_EQ(run("cd $KSRC/tools/testing/selftests && cp -r dt kselftest /run && "
		     "modinfo -b $WORK -F alias $(ls /sys/module | grep lv52) | "
		     "sed -n 's/^of:.*T\\*C\\(.*[^*]\\)$/\\1/p' >/run/dt/compatible_list"), 0);
	CHECK_EQ(run("bash /run/dt/test_unprobed_devices.sh"), 0);
	CHECK_HAS(output, "/led-bus/led-controller@0\n");

	/* It skips a node that has no driver at all, which may only be the root. */
	CHECK_HAS(output, "fail:0 xfail:0 xpass:0 skip:1 ");
}

/* Linux has had that test since 6.7. */
__attribute__((constructor)) static void add_the_dt_kselftest(void)
{
	struct utsname system;

	if (!uname(&system) && strverscmp(system.release, "6.7") >= 0)
		add_test("the_dt_kselftest", the_dt_kselftest, 0, 0);
}
