// SPDX-License-Identifier: GPL-2.0-only
/*
 * What regmap shows of a chip, in debugfs and through its tracepoints
 */

#include "fixture.h"

#define TRACING	"/sys/kernel/tracing"

TEST_EACH(debugfs_has_what_was_written, ALL_CHIPS, ALL_BUSES)
{
	const char *file;

	plug_two("", "");
	file = text("/sys/kernel/debug/regmap/%s/registers", client());

	/* debugfs fixes its list of registers at the first read, here in standby. */
	CHECK_HAS(get(file), "0: ");

	for (int brightness = 5; brightness <= 6; brightness++) {
		put("a/brightness", "%d", brightness);
		sleep_ms(100);
		CHECK(duty(3));

		traffic();
		CHECK_HAS(get(file), text("%x: %02x", part->level_register,
					  part->level_offset + brightness));

		/* Only the LV5230LG's STATUS comes from the chip, in two messages. */
		CHECK_EQ(traffic().transfers, part == &lv5230lg ? 2 : 0);
	}
}

TEST_EACH(tracepoints_have_every_transfer, ALL_CHIPS, ALL_BUSES)
{
	const char *event = bus == SMBUS ? "regmap_reg_write" : "regmap_hw_write_start";
	long transfers;

	if (!exists(TRACING "/trace"))
		CHECK_EQ(run("mount -t tracefs none " TRACING), 0);
	plug_two("", "");

	CHECK_EQ(run(": >" TRACING "/trace"), 0);
	put(text(TRACING "/events/regmap/%s/enable", event), "1");
	traffic();
	put("a/brightness", "5");
	put("rgb/brightness", "3");
	sleep_ms(200);
	transfers = traffic().transfers;
	put(TRACING "/events/regmap/enable", "0");

	CHECK(transfers);
	CHECK_EQ(run("grep -c '%s: %s ' " TRACING "/trace", event, client()), 0);
	CHECK_EQ(atoi(output), transfers);
}
