// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PWM chips' files current_microamp and max_current_microamp
 */

#include "fixture.h"

#define CURRENT	"rgb/device/current_microamp"
#define MAXIMUM	"rgb/device/max_current_microamp"

static const char *steps(int red, int green, int blue)
{
	return text("%d %d %d", step_ua(red), step_ua(green), step_ua(blue));
}

static void check_steps(int red, int green, int blue)
{
	CHECK_TEXT(get(CURRENT), steps(red, green, blue));
	CHECK_TEXT(text("%d %d %d", microamp(0), microamp(1), microamp(2)),
		   steps(red, green, blue));
	CHECK_EQ(duty(0), SIM_FULL);
	CHECK_EQ(duty(1), pwm_duty(128));
}

/* The limits allow the steps 7, 7 and 5. */
static void plug_limited(void)
{
	plug(part, power_pins(), text("%s%s", rgb(0, "rgb", LIT, limit(step_ua(7) + 100)),
				      led(5, "blue", limit(step_ua(5)))));
	sleep_ms(60);
	put("rgb/multi_intensity", "255 128 1");
	settle();
}

TEST_EACH(it_starts_at_the_limits_and_rounds_down, PWM_CHIPS, USUAL_BUS)
{
	plug_limited();
	check_steps(7, 7, 5);

	for (int code = 0; code < 7; code++) {
		put(CURRENT, "%d %d %d", step_ua(code), step_ua(code + 1) - 1,
		    step_ua(code % 5) + 1);
		check_steps(code, code, code % 5);
	}
	CHECK_TEXT(get(MAXIMUM), steps(7, 7, 5));

	put(CURRENT, "%s", get(MAXIMUM));
	check_steps(7, 7, 5);
}

TEST_EACH(a_wrong_value_changes_nothing, PWM_CHIPS, USUAL_BUS)
{
	int low = step_ua(0);

	plug_limited();
	put(CURRENT, "%s", steps(3, 2, 1));

	CHECK_EQ(try_put(CURRENT, "%d %d %d", low, low, step_ua(5) + 1), -ERANGE);
	CHECK_EQ(try_put(CURRENT, "%d %d %d", low, low - 1, low), -ERANGE);
	CHECK_EQ(try_put(CURRENT, "%d %d 4294967296", low, low), -ERANGE);
	CHECK_EQ(try_put(CURRENT, "%d %d", low, low), -EINVAL);
	CHECK_EQ(try_put(CURRENT, "%d %d %d %d", low, low, low, low), -EINVAL);
	CHECK_EQ(try_put(CURRENT, "999999 %d dim", low), -EINVAL);
	CHECK(try_put(MAXIMUM, "%s", steps(1, 1, 1)) < 0);
	check_steps(3, 2, 1);
}

TEST_EACH(it_outlasts_suspend_a_refresh_and_an_outage, PWM_CHIPS, USUAL_BUS)
{
	plug_limited();
	put(CURRENT, "%s", steps(3, 2, 1));
	control("watch 1");

	suspend();
	settle();
	check_steps(3, 2, 1);

	control("reset");
	put("rgb/device/refresh_interval_ms", "100");
	sleep_ms(150);
	put("rgb/device/refresh_interval_ms", "0");
	check_steps(3, 2, 1);

	control("reset");
	control("fail 5");
	put(CURRENT, "%s", steps(3, 1, 1));
	sleep_ms(100);
	check_steps(3, 1, 1);
	CHECK_EQ(logged("retrying"), 1);
	CHECK_EQ(state()->peak_microamp[0], step_ua(3));
}

TEST_EACH(without_a_limit_there_is_only_the_lowest_step, PWM_CHIPS, USUAL_BUS)
{
	plug(part, "", rgb(0, "rgb", "", ""));
	CHECK_TEXT(get(MAXIMUM), steps(0, 0, 0));
	CHECK_EQ(try_put(CURRENT, "%s", steps(1, 0, 0)), -ERANGE);
}

TEST_EACH(the_values_follow_rt, LV5236V, USUAL_BUS)
{
	plug(part, "onnn,rt-ohms = <44000>;", rgb(0, "rgb", LIT, limit(5000)));
	CHECK_TEXT(get(MAXIMUM), "4800 4800 4800");
	put(CURRENT, "480 1000 4800");
	CHECK_TEXT(get(CURRENT), "480 960 4800");
	CHECK_EQ(microamp(1), 960);
}
