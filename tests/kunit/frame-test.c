// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bits that the 2-wire and 3-wire buses put on SDATA
 */

#include <kunit/test.h>

#include "i2c-lv52xx.h"

static void expect_frame(struct kunit *test, const struct lv52xx_framing *framing,
			 bool whole_bytes, const char *wanted)
{
	struct i2c_msg msg = { .addr = 0x41, .len = 2, .buf = (u8 []){ 0x06, 0xff } };
	u8 frame[LV52XX_BUS_FRAME_BYTES];
	unsigned int bits, i = 0;

	memset(frame, 0xff, sizeof(frame));
	bits = lv52xx_frame(framing, &msg, whole_bytes, frame);

	for (; *wanted; wanted++) {
		if (*wanted == ' ')
			continue;
		KUNIT_EXPECT_EQ_MSG(test, frame[i / 8] >> (7 - i % 8) & 1, *wanted - '0',
				    "bit %u", i);
		i++;
	}

	KUNIT_EXPECT_EQ(test, bits, i);
	KUNIT_EXPECT_EQ(test, frame[(i - 1) / 8] & (0xff >> ((i - 1) % 8 + 1)), 0);
}

static void three_wire_is_plain_bytes(struct kunit *test)
{
	expect_frame(test, &lv52xx_3wire, true, "10000010 00000110 11111111");
}

static void two_wire_has_a_start_and_blanks(struct kunit *test)
{
	expect_frame(test, &lv52xx_2wire, false, "111111111 0 10000010 0 00000110 0 11111111 0");
}

static void two_wire_is_padded_with_a_longer_start(struct kunit *test)
{
	expect_frame(test, &lv52xx_2wire, true, "111 111111111 0 10000010 0 00000110 0 11111111 0");
}

static struct kunit_case frame_cases[] = {
	KUNIT_CASE(three_wire_is_plain_bytes),
	KUNIT_CASE(two_wire_has_a_start_and_blanks),
	KUNIT_CASE(two_wire_is_padded_with_a_longer_start),
	{ }
};

static struct kunit_suite frame_suite = {
	.name = "lv52xx-frame",
	.test_cases = frame_cases,
};

kunit_test_suite(frame_suite);

MODULE_IMPORT_NS(I2C_LV52XX);
