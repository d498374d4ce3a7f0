// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip drivers, through the LED class's kernel interface and software nodes
 */

#include <linux/delay.h>

#include "rig.h"

#define POINT(level, ms)	{ .brightness = level, .delta_t = ms }

static const struct rig_part lv5236v = { "lv5236v", 0x40, "i2c" };
static const struct rig_part lv5223gr = { "lv5223gr", 0x75, "i2c" };
static const struct rig_part lv5230lg = { "lv5230lg", 0x77, "i2c" };

/* Output 4 at full brightness, under a limit of 25 mA */
static const struct chip_case {
	struct rig_part part;
	u32 microamp;
} chip_cases[] = {
	{ { "lv5236v", 0x40, "i2c" }, 24960 },
	{ { "lv5237ja", 0x1a, "onnn,led-3wire-gpio" }, 24380 },
	{ { "lv5239ta", 0x5f, "onnn,led-2wire-spi" }, 24900 },
	{ { "lv5223gr", 0x75, "i2c" }, 16000 },
	{ { "lv5230lg", 0x77, "i2c" }, 22500 },
};

static const struct property_entry output_4[] = {
	PROPERTY_ENTRY_U32("reg", 4),
	PROPERTY_ENTRY_U32("led-max-microamp", 25000),
	{ }
};

static void chip_describe(const struct chip_case *chip, char *desc)
{
	strscpy(desc, chip->part.name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(chip, chip_cases, chip_describe);

static struct led_classdev *probe_led(struct kunit *test, const struct rig_part *part,
				      const struct property_entry *properties)
{
	return rig_probe(test, part, properties)->chip->leds->cdev;
}

static void an_led_lights_once(struct kunit *test)
{
	const struct chip_case *chip = test->param_value;
	struct led_classdev *cdev = probe_led(test, &chip->part, output_4);

	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 0).duty, 0);

	led_set_brightness(cdev, cdev->max_brightness);
	KUNIT_EXPECT_GT(test, rig_sync(test), 0);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 0).duty, SIM_FULL);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 0).microamp, chip->microamp);

	led_set_brightness(cdev, cdev->max_brightness);
	KUNIT_EXPECT_EQ(test, rig_sync(test), 0);
}

static void a_failure_restores_a_chip_that_was_reset(struct kunit *test)
{
	const struct chip_case *chip = test->param_value;
	struct led_classdev *cdev = probe_led(test, &chip->part, output_4);
	struct rig *rig = test->priv;

	model_reset(&rig->model);
	rig->failures = 5;
	led_set_brightness(cdev, cdev->max_brightness);
	KUNIT_EXPECT_EQ(test, lv52xx_sync(rig->chip), -EIO);

	msleep(200);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 0).duty, SIM_FULL);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 0).microamp, chip->microamp);
}

static void lv5236v_ramps_in_the_chip(struct kunit *test)
{
	static const struct property_entry fading[] = {
		PROPERTY_ENTRY_U32("reg", 23), PROPERTY_ENTRY_BOOL("onnn,fade"), { }
	};
	struct led_classdev *cdev = probe_led(test, &lv5236v, fading);
	struct rig *rig = test->priv;

	/* 512 ms for 256 steps */
	led_set_brightness(cdev, 128);
	rig_sync(test);
	KUNIT_EXPECT_EQ(test, rig_output(test, 23, 128).duty, SIM_FULL / 4);
	KUNIT_EXPECT_EQ(test, rig_output(test, 23, 999).duty, SIM_FULL / 2);

	rig->bus.now = rig->model.now;
	led_set_brightness(cdev, 0);
	KUNIT_EXPECT_EQ(test, rig_sync(test), 1);
	KUNIT_EXPECT_EQ(test, rig_output(test, 23, 128).duty, SIM_FULL / 4);
	KUNIT_EXPECT_EQ(test, rig_output(test, 23, 256).duty, 0);
}

static void lv5223gr_blinks_in_the_chip(struct kunit *test)
{
	struct led_classdev *cdev = probe_led(test, &lv5223gr, output_4);
	unsigned long on = 250, off = 750;

	KUNIT_ASSERT_EQ(test, cdev->blink_set(cdev, &on, &off), 0);
	KUNIT_EXPECT_EQ(test, on, 262);
	KUNIT_EXPECT_EQ(test, off, 787);

	rig_sync(test);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 261).duty, SIM_FULL);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 263).duty, 0);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 1048).duty, 0);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 1049).duty, SIM_FULL);
}

static struct lv52xx_led *probe_lv5223gr_at_16_ma(struct kunit *test)
{
	static const struct property_entry limited[] = {
		PROPERTY_ENTRY_U32("led-max-microamp", 16000), { }
	};
	struct rig *rig = test->priv;

	rig->chip_properties = limited;

	return rig_probe(test, &lv5223gr, NULL)->chip->leds;
}

/* As the kernel's battery trigger sets it, through led_mc_set_brightness() */
static void lv5223gr_keeps_the_hue_of_orange(struct kunit *test)
{
	struct lv52xx_led *led = probe_lv5223gr_at_16_ma(test);

	led->mc.subled_info[0].intensity = 255;
	led->mc.subled_info[1].intensity = 128;
	led->mc.subled_info[2].intensity = 0;
	led_set_brightness(led->cdev, LED_FULL);
	rig_sync(test);

	KUNIT_EXPECT_EQ(test, rig_output(test, 0, 0).microamp, 16000);
	KUNIT_EXPECT_EQ(test, rig_output(test, 1, 0).microamp, 8000);
	KUNIT_EXPECT_EQ(test, rig_output(test, 2, 0).duty, 0);
}

static void lv5223gr_refuses_a_pattern_whole(struct kunit *test)
{
	struct led_classdev *cdev = probe_led(test, &lv5223gr, output_4);
	struct led_pattern fits[] = { POINT(0, 512), POINT(10, 512) };
	struct led_pattern between_periods[] = { POINT(0, 750), POINT(10, 750) };

	KUNIT_EXPECT_EQ(test, cdev->pattern_set(cdev, between_periods, 2, -1), -EINVAL);
	KUNIT_EXPECT_EQ(test, cdev->pattern_set(cdev, fits, 2, 2), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_sync(test), 0);

	KUNIT_EXPECT_EQ(test, cdev->pattern_set(cdev, fits, 2, -1), 0);
	rig_sync(test);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 262).duty * 100 / SIM_FULL, 49);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 262).microamp, 5000);
}

/* The pattern ends after the LED core has stored a brightness, and before it calls the driver. */
static void a_pattern_that_ends_leaves_a_new_brightness(struct kunit *test)
{
	struct led_classdev *cdev = probe_led(test, &lv5236v, output_4);
	struct led_pattern pulse[] = { POINT(0, 128), POINT(255, 128) };

	KUNIT_ASSERT_EQ(test, cdev->pattern_set(cdev, pulse, 2, 1), 0);
	cdev->brightness = 64;
	msleep(300);
	rig_sync(test);
	KUNIT_EXPECT_EQ(test, cdev->brightness, 0);
	cdev->brightness_set(cdev, 64);
	rig_sync(test);

	KUNIT_EXPECT_EQ(test, cdev->brightness, 64);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 0).duty, SIM_FULL / 4);
}

/* A trigger calls the driver after the multicolor class has stored only the first colour. */
static void a_half_written_colour_is_not_rescaled(struct kunit *test)
{
	struct lv52xx_led *led = probe_lv5223gr_at_16_ma(test);

	led->mc.subled_info[0].intensity = 128;
	led_set_brightness(led->cdev, LED_FULL);
	led->mc.subled_info[1].intensity = 255;
	led->mc.subled_info[2].intensity = 0;
	led_set_brightness(led->cdev, LED_FULL);
	rig_sync(test);

	KUNIT_EXPECT_EQ(test, rig_output(test, 0, 0).microamp, 8000);
	KUNIT_EXPECT_EQ(test, rig_output(test, 1, 0).microamp, 16000);
}

#ifdef LED_SET_BLINK
/* The LED core defers the blink of an LED that has a blocking callback, as a flash must. */
static void lv5223gr_off_ends_a_deferred_blink(struct kunit *test)
{
	static const struct property_entry flash[] = {
		PROPERTY_ENTRY_U32("reg", 4), PROPERTY_ENTRY_U32("flash-max-microamp", 9000),
		PROPERTY_ENTRY_U32("flash-max-timeout-us", 9000), { }
	};
	struct led_classdev *cdev = probe_led(test, &lv5223gr, flash);

	preempt_disable();
	led_blink_set_nosleep(cdev, 500, 500);
	led_set_brightness(cdev, 0);
	preempt_enable();

	flush_work(&cdev->set_brightness_work);
	rig_sync(test);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 100).duty, 0);

	/* The work item has taken the request just before the "off". */
	preempt_disable();
	led_blink_set_nosleep(cdev, 500, 500);
	led_set_brightness(cdev, 0);
	set_bit(LED_SET_BLINK, &cdev->work_flags);
	preempt_enable();

	flush_work(&cdev->set_brightness_work);
	rig_sync(test);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 100).duty, 0);

	led_blink_set_nosleep(cdev, 500, 500);
	flush_work(&cdev->set_brightness_work);
	rig_sync(test);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 100).duty, SIM_FULL);
}
#endif

static void lv5230lg_lights_a_blinking_dot_at_once(struct kunit *test)
{
	struct led_classdev *cdev = probe_led(test, &lv5230lg, output_4);
	unsigned long on = 760, off = 840;

	KUNIT_ASSERT_EQ(test, cdev->blink_set(cdev, &on, &off), 0);
	KUNIT_EXPECT_EQ(test, on, 760);
	KUNIT_EXPECT_EQ(test, off, 840);

	/* The chip's own blink is dark by now. */
	rig_sync(test);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 900).duty, SIM_FULL);
}

static struct kunit_case chips_cases[] = {
	KUNIT_CASE_PARAM(an_led_lights_once, chip_gen_params),
	KUNIT_CASE_PARAM(a_failure_restores_a_chip_that_was_reset, chip_gen_params),
	KUNIT_CASE(lv5236v_ramps_in_the_chip),
	KUNIT_CASE(lv5223gr_blinks_in_the_chip),
	KUNIT_CASE(lv5223gr_keeps_the_hue_of_orange),
	KUNIT_CASE(lv5223gr_refuses_a_pattern_whole),
	KUNIT_CASE(a_pattern_that_ends_leaves_a_new_brightness),
	KUNIT_CASE(a_half_written_colour_is_not_rescaled),
#ifdef LED_SET_BLINK
	KUNIT_CASE(lv5223gr_off_ends_a_deferred_blink),
#endif
	KUNIT_CASE(lv5230lg_lights_a_blinking_dot_at_once),
	{ }
};

static struct kunit_suite chips_suite = {
	.name = "lv52xx-chips",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = chips_cases,
};

kunit_test_suite(chips_suite);
