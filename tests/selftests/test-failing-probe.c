// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fails each allocation and each byte of a probe, one at a time
 */

#include <fcntl.h>
#include <unistd.h>

#include "fixture.h"

static void plug_loaded(void)
{
	if (part->has_display)
		plug_display(false, text(INTERRUPT "%s", power_pins()), LIT);
	else if (part == &lv5223gr)
		plug(part,
		     text("%s gpio-controller; #gpio-cells = <2>; strobe-gpios = <&gpio 23 0>;",
			  power_pins()),
		     text("%s%s", rgb(0, "rgb", LIT, ""),
			  led(3, "a",
			      "flash-max-microamp = <9000>; flash-max-timeout-us = <9000>;")));
	else
		plug_two(power_pins(), LIT);
}

/* Returns the write's result; @reached tells whether there was an nth allocation to fail. */
static int write_failing(const char *file, const char *value, int nth, bool *reached)
{
	int control = open("/proc/self/fail-nth", O_RDWR), fd = open(file, O_WRONLY), ret;
	const char *count = text("%d", nth);
	char left[16] = "";

	CHECK(control >= 0 && fd >= 0);
	CHECK(pwrite(control, count, strlen(count), 0) > 0);
	ret = write(fd, value, strlen(value)) < 0 ? -errno : 0;
	CHECK(pread(control, left, sizeof(left) - 1, 0) > 0);
	CHECK(pwrite(control, "0", 1, 0) > 0);
	close(control);
	close(fd);
	*reached = !atoi(left);

	return ret;
}

/* The runner's kmemleak scan, KASAN and the regulator core's own checks judge the unwinding. */
static void fail_each_allocation(const char *bind, const char *unbind_file, const char *device)
{
	int leds = count_files("/sys/class/leds/*"), refused = 0;
	bool reached = true;

	put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	put("/sys/kernel/debug/failslab/verbose", "0");
	put(unbind_file, "%s", device);

	for (int nth = 1; reached; nth++) {
		context("allocation %d", nth);
		if (write_failing(bind, device, nth, &reached)) {
			refused++;
			CHECK(reached);
			CHECK_EQ(count_files("/sys/class/leds/*"), 0);
		} else {
			if (!reached)
				CHECK_EQ(count_files("/sys/class/leds/*"), leds);
			put(unbind_file, "%s", device);
		}
		CHECK_EQ(lit_outputs(), 0);
		CHECK(!state()->powered);
		logged("");
	}
	CHECK(refused > 10);
}

TEST_EACH(each_failed_allocation_in_probe_unwinds, ALL_CHIPS, USUAL_BUS)
{
	plug_loaded();
	fail_each_allocation(text("/sys/bus/i2c/drivers/leds-%s/bind", part->name),
			     text("/sys/bus/i2c/drivers/leds-%s/unbind", part->name), client());
}

TEST_EACH(each_failed_allocation_in_a_bus_probe_unwinds, LV5237JA, 1 << GPIO_3WIRE | 1 << SPI_2WIRE)
{
	plug_on(bus, part, VCC_SUPPLY, led(0, "a", LIT));
	fail_each_allocation(bus_driver_file("bind"), bus_driver_file("unbind"), bus_device());
}

/*
 * The display is scrolling when its neighbour fails to register, and the bus fails while
 * the display is unregistered. KASAN judges the change of "busy" that then comes late.
 */
TEST_EACH(a_late_failure_leaves_the_freed_display_alone, LV5230LG, USUAL_BUS)
{
	const char *bind = "/sys/bus/i2c/drivers/leds-lv5230lg/bind";
	bool reached = true;
	int nth = 0;

	plug(part, "", text("display { linux,default-trigger = \"lv5230lg-scroll\"; }; %s",
			    led(0x80, "a", "")));
	put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	put("/sys/kernel/debug/failslab/verbose", "0");
	unbind(part);

	/* The last allocation that a probe can't do without is the second LED's. */
	for (int i = 1; reached; i++) {
		if (!write_failing(bind, client(), i, &reached))
			unbind(part);
		else if (logged("failed with error"))
			nth = i;
		logged("");
	}

	for (int byte = 0, failed = 1; failed; byte += 3) {
		unsigned int failures = state()->bus_failures;

		control("fail 4 %d", byte);
		if (!write_failing(bind, client(), nth, &reached))
			unbind(part);
		failed = state()->bus_failures != failures;
		control("fail 0");
		CHECK_EQ(logged("KASAN"), 0);
		logged("");
	}
}

/* A probe outlasts five failures in a row. After its last step, the worker takes over. */
TEST_EACH(each_bus_failure_in_probe_unwinds, ALL_CHIPS, USUAL_BUS)
{
	int lit, refused = 0;

	plug_loaded();
	lit = lit_outputs();
	unbind(part);

	for (int byte = 0, reached = 1; reached; byte++) {
		unsigned int failures = state()->bus_failures;
		int ret;

		context("byte %d", byte);
		control("fail %d %d", byte % 2 ? 5 : 6, byte / 2);
		ret = try_bind(part);
		reached = state()->bus_failures != failures;
		control("fail 0");

		if (ret) {
			refused++;
			CHECK_EQ(ret, -EIO);
			CHECK_EQ(byte % 2, 0);
			CHECK_EQ(count_files("/sys/class/leds/*"), 0);
		} else {
			sleep_ms(100);
			CHECK_EQ(lit_outputs(), lit);
			unbind(part);
		}
		CHECK(!state()->powered);
		logged(ret ? "" : "retrying");
	}

	CHECK(refused >= 11);
}
