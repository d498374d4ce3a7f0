// SPDX-License-Identifier: GPL-2.0-only
/*
 * The shapes that a hw_pattern may have
 */

#include <kunit/test.h>

#include "lv52xx.h"

#define POINT(level, ms)	{ .brightness = level, .delta_t = ms }

static void two_points_are_two_ramps(struct kunit *test)
{
	const struct led_pattern pattern[] = { POINT(0, 100), POINT(9, 300) };
	struct lv52xx_wave wave;

	KUNIT_ASSERT_EQ(test, lv52xx_parse_wave(pattern, 2, 0, &wave), 0);
	KUNIT_EXPECT_EQ(test, wave.level, 9);
	KUNIT_EXPECT_EQ(test, wave.ramp_ms[LV52XX_RISE], 100);
	KUNIT_EXPECT_EQ(test, wave.ramp_ms[LV52XX_FALL], 300);
	KUNIT_EXPECT_EQ(test, wave.hold_ms[LV52XX_RISE] + wave.hold_ms[LV52XX_FALL], 0);
	KUNIT_EXPECT_EQ(test, wave.repeat, -1);
}

static void four_points_add_the_holds(struct kunit *test)
{
	const struct led_pattern pattern[] = { POINT(0, 1), POINT(9, 2), POINT(9, 3), POINT(0, 4) };
	struct lv52xx_wave wave;

	KUNIT_ASSERT_EQ(test, lv52xx_parse_wave(pattern, 4, 5, &wave), 0);
	KUNIT_EXPECT_EQ(test, wave.ramp_ms[LV52XX_RISE], 1);
	KUNIT_EXPECT_EQ(test, wave.hold_ms[LV52XX_RISE], 2);
	KUNIT_EXPECT_EQ(test, wave.ramp_ms[LV52XX_FALL], 3);
	KUNIT_EXPECT_EQ(test, wave.hold_ms[LV52XX_FALL], 4);
	KUNIT_EXPECT_EQ(test, wave.repeat, 5);
}

static void five_points_add_a_dark_lead_in(struct kunit *test)
{
	const struct led_pattern pattern[] = {
		POINT(0, 7), POINT(0, 1), POINT(9, 2), POINT(9, 3), POINT(0, 4),
	};
	struct lv52xx_wave wave;

	KUNIT_ASSERT_EQ(test, lv52xx_parse_wave(pattern, 5, 0, &wave), 0);
	KUNIT_EXPECT_EQ(test, wave.wait_ms, 7);
	KUNIT_EXPECT_EQ(test, wave.ramp_ms[LV52XX_RISE], 1);
	KUNIT_EXPECT_EQ(test, wave.hold_ms[LV52XX_FALL], 4);
}

static const struct wrong_wave {
	const char *name;
	int error;
	u32 len;
	struct led_pattern pattern[5];
} wrong_waves[] = {
	{ "three points", -EINVAL, 3, { POINT(0, 9), POINT(9, 9), POINT(0, 9) } },
	{ "a lit start", -EINVAL, 2, { POINT(1, 9), POINT(9, 9) } },
	{ "a dark peak", -EINVAL, 2, { POINT(0, 9), POINT(0, 9) } },
	{ "two peaks", -EINVAL, 4, { POINT(0, 9), POINT(9, 9), POINT(8, 9), POINT(0, 9) } },
	{ "a lit end", -EINVAL, 4, { POINT(0, 9), POINT(9, 9), POINT(9, 9), POINT(1, 9) } },
	{ "a lit lead-in", -EINVAL, 5,
	  { POINT(1, 9), POINT(0, 9), POINT(9, 9), POINT(9, 9), POINT(0, 9) } },
	{ "no time", -EINVAL, 2, { POINT(0, 0), POINT(9, 0) } },
	{ "times whose sum wraps", -ERANGE, 2, { POINT(0, U32_MAX), POINT(9, 1025) } },
};

static void wave_describe(const struct wrong_wave *wrong, char *desc)
{
	strscpy(desc, wrong->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(wrong, wrong_waves, wave_describe);

static void other_shapes_are_refused(struct kunit *test)
{
	const struct wrong_wave *wrong = test->param_value;
	struct lv52xx_wave wave;

	KUNIT_EXPECT_EQ(test, lv52xx_parse_wave(wrong->pattern, wrong->len, -1, &wave),
			wrong->error);
}

static struct kunit_case wave_cases[] = {
	KUNIT_CASE(two_points_are_two_ramps),
	KUNIT_CASE(four_points_add_the_holds),
	KUNIT_CASE(five_points_add_a_dark_lead_in),
	KUNIT_CASE_PARAM(other_shapes_are_refused, wrong_gen_params),
	{ }
};

static struct kunit_suite wave_suite = {
	.name = "lv52xx-wave",
	.test_cases = wave_cases,
};

kunit_test_suite(wave_suite);
