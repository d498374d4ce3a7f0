// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5236V's fades and patterns, as waveforms
 */

#include "harness.h"

#define STEP		pwm_duty(1)

static void plug_fading(int in_ms, int out_ms)
{
	plug_on(bus, &lv5236v, "", text("%s%s%s", led(0, "a", "onnn,fade;"), led(1, "b", ""),
					rgb(3, "rgb", "", "")));
	put("a/device/fade_in_ms", "%d", in_ms);
	put("a/device/fade_out_ms", "%d", out_ms);
}

static void plug_breathing(void)
{
	plug(&lv5236v, "", text("%s%s%s", led(0, "a", ""), led(1, "b", ""), rgb(3, "rgb", "", "")));
	put("a/trigger", "pattern");
}

TEST(fade_times_are_rounded)
{
	static const int times[][2] = {
		{ 0, 0 }, { 60, 0 }, { 70, 128 }, { 300, 256 }, { 1000, 1024 }, { 8192, 8192 },
	};

	plug(&lv5236v, "", text("%s%s", led(0, "a", "onnn,fade;"), led(1, "b", "")));
	CHECK_EQ(get_int("a/fade"), 1);
	CHECK_EQ(get_int("b/fade"), 0);
	CHECK_EQ(get_int("a/device/fade_out_ms"), 512);

	for (int i = 0; i < COUNT(times); i++) {
		put("a/device/fade_in_ms", "%d", times[i][0]);
		CHECK_EQ(get_int("a/device/fade_in_ms"), times[i][1]);
	}
	CHECK_EQ(try_put("a/device/fade_in_ms", "8193"), -ERANGE);
	CHECK_EQ(try_put("a/device/fade_in_ms", "-1"), -EINVAL);
	CHECK_EQ(try_put("a/fade", "2"), -ERANGE);
	CHECK_EQ(get_int("a/device/fade_in_ms"), 8192);
}

TEST_EACH(every_fade_time, LV5236V, 1 << I2C | 1 << GPIO_3WIRE)
{
	plug_fading(0, 0);

	for (int in = 128, out = 8192; in <= 8192; in *= 2, out /= 2) {
		put("a/device/fade_in_ms", "%d", in);
		put("a/device/fade_out_ms", "%d", out);
		context("%d ms in", in);

		put("a/brightness", "200");
		sleep_ms(in / 2);
		CHECK_NEAR(duty(0), 128 * STEP, 4 * STEP);
		sleep_ms(in / 2);
		CHECK_EQ(duty(0), 200 * STEP);

		put("a/brightness", "0");
		sleep_ms(out / 2);
		CHECK_NEAR(duty(0), 72 * STEP, 4 * STEP);
		sleep_ms(out / 2);
		CHECK_EQ(duty(0), 0);
	}
}

TEST(a_fade_runs_in_the_chip_and_spares_its_neighbour)
{
	plug_fading(512, 1024);
	put("b/brightness", "255");
	settle();

	trace_start();
	put("a/brightness", "255");
	sleep_ms(600);
	put("a/brightness", "0");
	sleep_ms(1100);
	trace_stop();

	CHECK_NEAR(when(0, 0, 255 * STEP, SIM_FULL), 510, 3);
	CHECK_NEAR(when(0, 600, 0, 0), 600 + 1020, 3);
	CHECK_EQ(changes(0, 0, 1700), 2 * 255);
	CHECK_EQ(changes(SIM_TRANSFER, 5, 1700), 1);
	CHECK_EQ(changes(1, 0, 1700), 0);
}

TEST(a_fade_can_be_interrupted)
{
	plug_fading(1024, 1024);

	trace_start();
	put("a/brightness", "250");
	sleep_ms(400);
	put("a/brightness", "0");
	sleep_ms(200);
	put("a/brightness", "250");
	sleep_ms(1000);
	trace_stop();

	CHECK_NEAR(duty_at(0, 400), 100 * STEP, 2 * STEP);
	CHECK_NEAR(duty_at(0, 600), 50 * STEP, 2 * STEP);
	CHECK_EQ(when(0, 10, 0, 0), -1);
	CHECK_NEAR(when(0, 0, 250 * STEP, SIM_FULL), 1400, 10);
}

TEST(a_multicolor_led_fades_under_a_trigger)
{
	plug_fading(256, 256);
	put("rgb/fade", "1");
	put("rgb/multi_intensity", "200 100 0");

	trace_start();
	put("rgb/trigger", "timer");
	sleep_ms(3000);
	trace_stop();

	CHECK_EQ(rises(3, 0, 2900), 3);
	CHECK_NEAR(when(3, 0, 200 * STEP, SIM_FULL) - when(3, 0, 1, SIM_FULL), 199, 2);
	CHECK_NEAR(when(4, 0, 100 * STEP, SIM_FULL) - when(4, 0, 1, SIM_FULL), 99, 2);
	CHECK_EQ(changes(5, 0, 3000), 0);
}

TEST(fade_can_change_under_a_lit_led)
{
	plug_fading(512, 512);
	put("b/brightness", "255");
	settle();

	trace_start();
	put("b/fade", "1");
	sleep_ms(50);
	put("b/fade", "0");
	sleep_ms(50);
	trace_stop();
	CHECK_EQ(when(1, 0, 0, 254 * STEP), -1);
	CHECK_EQ(duty(1), SIM_FULL);

	/* Dark by its 100 % bit, it still has to rise from 0. */
	put("b/brightness", "0");
	settle();
	put("b/fade", "1");
	put("b/brightness", "255");
	sleep_ms(256);
	CHECK_NEAR(duty(1), 128 * STEP, 2 * STEP);
}

TEST(a_pattern_breathes_on_two_transfers_a_cycle)
{
	plug_breathing();
	trace_start();
	put("a/hw_pattern", "0 500 128 300 128 250 0 200");
	sleep_ms(5000);
	trace_stop();

	/* The ramps come out as 512 and 256 ms, and the holds make up for that. */
	CHECK_NEAR(when(0, 0, 128 * STEP, SIM_FULL), 512, 3);
	CHECK_NEAR(when(0, 600, 0, 127 * STEP), 800, 5);
	CHECK_NEAR(when(0, 600, 0, 0), 1056, 3);
	CHECK_NEAR(when(0, 4 * 1250 - 1300, 1, SIM_FULL), 3 * 1250 + 4, 3);
	CHECK_EQ(changes(SIM_TRANSFER, 100, 100 + 3 * 1250), 2 * 3);
}

TEST(a_pattern_has_its_period_at_any_peak)
{
	static const int ramps[][2] = { { 1000, 1000 }, { 1600, 1600 }, { 130, 1000 } };

	plug_breathing();

	for (int i = 0; i < 3 * COUNT(ramps); i++) {
		int rise = ramps[i / 3][0], fall = ramps[i / 3][1], peak = 255 - i % 3 * 55;

		context("0 %d %d %d", rise, peak, fall);
		put("a/brightness", "0");
		put("a/trigger", "pattern");
		settle();
		trace_start();
		put("a/hw_pattern", "0 %d %d %d", rise, peak, fall);
		sleep_ms(4.5 * (rise + fall));
		trace_stop();

		CHECK_RANGE(duty_at(0, 4 * (rise + fall)), 0, STEP);
		CHECK_NEAR(when(0, 4 * (rise + fall), 2 * STEP, SIM_FULL), 4 * (rise + fall), 20);
		CHECK_RANGE(when(0, 0, 0.75 * peak * STEP, SIM_FULL), 0, rise);
		if (rise >= 1000)
			CHECK_RANGE(when(0, 0, 0.97 * peak * STEP, SIM_FULL), 0, rise);
	}
}

/* A whole ramp would take 1020 ms, so a step that one cycle gains could stay for the next. */
TEST(a_pattern_without_holds_goes_dark_in_every_cycle)
{
	for (int percent = 90; percent <= 110; percent += 5) {
		context("a clock of %d %%", percent);
		plug_breathing();
		control("clock %d", percent);
		trace_start();
		put("a/hw_pattern", "0 1000 255 1000");
		sleep_ms(20100);
		trace_stop();

		for (int end = 2000; end <= 20000; end += 2000)
			CHECK_EQ(duty_at(0, end), 0);
	}
}

/* The first needs a shorter fade time than the nearest, and the second doesn't. */
TEST(two_peaks_breathe_together)
{
	plug_breathing();
	put("b/trigger", "pattern");
	trace_start();
	put("a/hw_pattern", "0 1600 255 1600");
	put("b/hw_pattern", "0 1600 200 1600");
	sleep_ms(10000);
	trace_stop();

	CHECK_NEAR(when(0, 9500, 1, SIM_FULL), 9604, 3);
	CHECK_NEAR(when(1, 9500, 1, SIM_FULL), 9604, 3);
}

TEST(a_black_led_breathes_once_it_has_a_colour)
{
	plug_breathing();
	put("rgb/multi_intensity", "0 0 0");
	put("rgb/trigger", "pattern");
	trace_start();
	put("rgb/hw_pattern", "0 512 255 512");
	sleep_ms(1000);
	CHECK_EQ(lit_outputs(), 0);
	put("rgb/multi_intensity", "255 0 0");
	sleep_ms(4200);
	trace_stop();

	CHECK_EQ(rises(3, 2000, 2000 + 3 * 1024), 3);
	CHECK_NEAR(when(3, 2048, 250 * STEP, SIM_FULL), 2048 + 500, 10);
}

TEST(a_pattern_honours_repeat)
{
	plug_breathing();
	put("rgb/trigger", "pattern");
	put("rgb/repeat", "3");
	trace_start();
	put("rgb/hw_pattern", "0 255 255 10 255 255 0 10");
	sleep_ms(3000);
	trace_stop();

	for (int i = 3; i < 6; i++)
		CHECK_EQ(rises(i, 0, 3000), 3);
	CHECK_EQ(changes(SIM_TRANSFER, 1700, 3000), 0);
	CHECK_EQ(lit_outputs(), 0);
}

TEST(fade_times_are_not_changed_under_another_led)
{
	plug_breathing();
	put("a/hw_pattern", "0 510 255 510");
	put("b/trigger", "pattern");

	CHECK_EQ(try_put("b/hw_pattern", "0 1020 255 510"), -EBUSY);
	CHECK_EQ(try_put("a/device/fade_in_ms", "128"), -EBUSY);
	CHECK_EQ(try_put("b/hw_pattern", "0 256 128 100 128 256 0 100"), 0);

	put("a/trigger", "none");
	put("b/trigger", "none");
	put("a/fade", "1");
	put("b/trigger", "pattern");
	CHECK_EQ(try_put("b/hw_pattern", "0 1020 255 510"), -EBUSY);
	CHECK_EQ(get_int("a/device/fade_in_ms"), 512);
}

TEST(a_pattern_that_does_not_fit_changes_nothing)
{
	plug_breathing();
	settle();
	traffic();

	CHECK_EQ(try_put("a/hw_pattern", "0 20000 255 500"), -ERANGE);
	CHECK_EQ(try_put("a/hw_pattern", "0 1 255 1"), -ERANGE);
	CHECK_EQ(try_put("a/hw_pattern", "9 500 255 500"), -EINVAL);
	CHECK_EQ(try_put("a/hw_pattern", "0 500 255 500 9 500"), -EINVAL);
	settle();
	CHECK_EQ(traffic().transfers, 0);
}

TEST(a_refresh_does_not_disturb_a_fade)
{
	plug_fading(1024, 1024);
	put("a/device/refresh_interval_ms", "50");

	trace_start();
	put("a/brightness", "200");
	sleep_ms(900);
	put("a/brightness", "0");
	sleep_ms(900);
	trace_stop();

	CHECK_RANGE(changes(SIM_TRANSFER, 0, 1800), 30, 150);
	CHECK_EQ(changes(0, 0, 1800), 2 * 200);
	CHECK_NEAR(when(0, 0, 200 * STEP, SIM_FULL), 800, 4);
}

TEST_EACH(a_ramp_that_is_stopped_gets_no_brighter, LV5236V, 1 << I2C | 1 << SMBUS)
{
	for (int how = 0; how < 3; how++) {
		context("way %d", how);
		plug_fading(4096, 4096);
		put("b/trigger", "pattern");
		put("b/hw_pattern", "0 4000 255 4000");
		put("a/brightness", "255");
		sleep_ms(100);

		trace_start();
		if (how == 0) {
			put("b/brightness", "0");
			put("a/brightness", "0");
			put("a/fade", "0");
		} else if (how == 1) {
			suspend();
		} else {
			unbind(part);
		}
		settle();
		trace_stop();

		for (int output = 0; output < 2; output++) {
			double dark = when(output, 0, 0, 0);
			double bright = when(output, 0, 20 * STEP, SIM_FULL);

			CHECK_RANGE(dark, 0, 200);
			CHECK(bright < 0 || bright > dark);
		}
	}
}
