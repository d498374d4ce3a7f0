// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5223GR. Its model counts each broken precaution.
 */

#include <unistd.h>

#include "fixture.h"

static void plug_all(void)
{
	plug_on(bus, &lv5223gr, PUMP, all_leds(&lv5223gr, limit(16000)));
}

static void record_settled(int ms)
{
	settle();
	record(ms);
}

/* The first rising edge of a trace */
static double rise(int output)
{
	return rise_after(output, 0);
}

static double lit_ms(int output)
{
	return when(output, rise(output), 0, 0) - rise(output);
}

TEST_EACH(every_output_and_current_step, LV5223GR, ALL_BUSES)
{
	plug_all();

	for (int i = 0; i < 9; i++) {
		int max = get_int(text("%d/max_brightness", i));

		CHECK_EQ(max, i < 6 ? 32 : 1);
		for (int step = max; step >= 0; step--) {
			context("output %d at %d", i, step);
			put(text("%d/brightness", i), "%d", step);
			sleep_ms(5);
			CHECK_EQ(duty(i), step ? SIM_FULL : 0);
			CHECK_EQ(lit_outputs(), !!step);
			if (step && i < 6)
				CHECK_EQ(microamp(i), 500 * step);
		}
	}
}

TEST(limits_set_the_steps)
{
	plug(&lv5223gr, "onnn,rt-ohms = <10000>;",
	     text("%s%s%s", led(0, "default", ""), led(1, "rated", limit(90000)),
		  led(3, "strong", limit(90000))));

	/* A step is 1.35 mA. */
	CHECK_EQ(get_int("default/max_brightness"), 3);
	CHECK_EQ(get_int("rated/max_brightness"), 29);
	CHECK_EQ(get_int("strong/max_brightness"), 32);
	put("rated/brightness", "255");
	settle();
	CHECK_EQ(microamp(1), 29 * 1350);
}

TEST(each_colour_scales_to_its_own_limit)
{
	plug(&lv5223gr, "", "multi-led@0 { reg = <0>; color = <9>; label = \"rgb\";" CELLS
	     "led@0 { reg = <0>; color = <1>; led-max-microamp = <16000>; };"
	     "led@1 { reg = <1>; color = <2>; led-max-microamp = <4200>; };"
	     "led@6 { reg = <6>; color = <3>; }; };");

	CHECK_EQ(get_int("rgb/max_brightness"), 32);
	put("rgb/brightness", "16");
	settle();
	CHECK_EQ(microamp(0), 8000);
	CHECK_EQ(microamp(1), 2000);
	CHECK_EQ(duty(6), SIM_FULL);
}

TEST(every_period_blinks_in_the_chip)
{
	plug_all();

	for (int code = 0; code < 6; code++) {
		double period = 262.144 * (1 << code);
		int asked = period * (code % 2 ? 1.09 : 0.92);

		context("%d ms", asked);
		put("1/brightness", "0");
		put("1/brightness", "7");
		put("1/trigger", "timer");
		put("1/delay_on", "100000");
		put("1/delay_off", "%d", asked - asked / 4);
		put("1/delay_on", "%d", asked / 4);
		CHECK_NEAR(get_int("1/delay_on"), period / 4, 1);
		CHECK_NEAR(get_int("1/delay_off"), period * 3 / 4, 1);

		record_settled(period * 2.1);
		CHECK_NEAR(when(1, rise(1) + period / 2, 1, SIM_FULL) - rise(1), period, 1.5);
		CHECK_NEAR(lit_ms(1), period / 4, 2);
		CHECK_EQ(output_at(1, rise(1)).microamp, 3500);
		CHECK_EQ(changes(SIM_TRANSFER, 0, INFINITY), 0);
	}
}

TEST(other_rates_blink_in_software)
{
	plug_all();
	put("0/trigger", "timer");
	put("0/delay_on", "100");
	put("0/delay_off", "250");
	record_settled(3700);

	CHECK_EQ(get_int("0/delay_on"), 100);
	CHECK_EQ(get_int("0/delay_off"), 250);
	CHECK_NEAR(rises(0, 0, 3700), 10, 1);
	CHECK_NEAR(lit_ms(0), 100, 11);
	CHECK_NEAR(changes(SIM_TRANSFER, 0, 3700), 20, 2);
	CHECK_EQ(state()->pump_starts, 1);
}

TEST(a_group_has_one_period)
{
	double before;

	plug_all();
	put("2/brightness", "3");
	put("0/trigger", "timer");
	settle();

	trace_start();
	sleep_ms(1500);
	put("1/trigger", "pattern");
	CHECK_EQ(try_put("1/hw_pattern", "0 131 9 131"), -EBUSY);
	sleep_ms(1500);
	trace_stop();
	before = rise(0);
	CHECK_NEAR(when(0, before + 600, 1, SIM_FULL) - before, 1048.6, 1.5);

	/* The trigger starts it on the first one's period; the CPU then plays both. */
	blink("1", 131, 131);
	record_settled(4200);
	CHECK_EQ(rises(0, 0, 4200), 4);
	CHECK_NEAR(lit_ms(0), 524, 2);
	CHECK_EQ(rises(1, 0, 4200), 16);
	CHECK_EQ(duty_at(2, 0), SIM_FULL);
	CHECK_EQ(changes(2, 0, 4200), 0);
}

TEST(a_second_blink_leaves_the_first_in_step)
{
	plug_all();
	put("0/trigger", "timer");
	settle();

	trace_start();
	sleep_ms(1300);
	blink("1", 131, 131);
	sleep_ms(1000);
	put("1/trigger", "none");
	sleep_ms(2000);
	trace_stop();

	/* The CPU takes the group over, and hands it back, to within half a slot. */
	for (int ms = 240; ms < 4300; ms += 524)
		CHECK_EQ(!duty_at(0, ms), ms / 524 % 2);
	CHECK_RANGE(changes(0, 0, 4300), 8, 12);
	CHECK_NEAR(when(0, 4000, 1, SIM_FULL) - rise(0), 3 * 1048.6, 11);
}

TEST(colour_and_brightness_keep_the_blink)
{
	plug(&lv5223gr, PUMP, rgb(3, "rgb", "", limit(16000)));
	put("rgb/trigger", "timer");
	put("rgb/multi_intensity", "32 0 8");
	put("rgb/brightness", "16");
	record_settled(2200);

	CHECK_EQ(rises(3, 0, 2200), 2);
	CHECK_EQ(rises(4, 0, 2200), 0);
	CHECK_EQ(output_at(3, rise(3)).microamp, 8000);
	CHECK_EQ(output_at(5, rise(5)).microamp, 2000);
	CHECK_EQ(changes(SIM_TRANSFER, 0, 2200), 0);

	put("rgb/brightness", "0");
	record_settled(1200);
	CHECK_EQ(when(3, 0, 1, SIM_FULL), -1);
}

TEST(fade_softens_a_blink)
{
	plug_all();
	put("0/device/fade_in_ms", "250");
	put("0/device/fade_out_ms", "70");
	CHECK_EQ(get_int("0/device/fade_in_ms"), 262);
	CHECK_EQ(get_int("0/device/fade_out_ms"), 66);
	CHECK_EQ(try_put("0/device/fade_in_ms", "4195"), -ERANGE);
	CHECK(!exists("6/fade"));

	put("0/trigger", "timer");
	put("0/fade", "1");
	record_settled(2200);
	CHECK_NEAR(when(0, rise(0), SIM_FULL, SIM_FULL) - rise(0), 262, 2);
	CHECK_NEAR(lit_ms(0), 524 + 66, 2);
}

TEST(a_pattern_has_slopes)
{
	plug_all();
	put("4/trigger", "pattern");
	put("4/hw_pattern", "0 500 20 500 20 250 0 800");
	record_settled(4300);

	CHECK_NEAR(when(4, rise(4), SIM_FULL, SIM_FULL) - rise(4), 524, 2);
	CHECK_NEAR(duty_at(4, rise(4) + 262), SIM_FULL / 2, SIM_FULL / 100);
	CHECK_NEAR(lit_ms(4), 1016 + 262, 2);
	CHECK_EQ(output_at(4, rise(4)).microamp, 10000);
	CHECK_EQ(changes(SIM_TRANSFER, 0, 4300), 0);
}

TEST(a_pattern_plays_once)
{
	plug_all();
	put("0/trigger", "pattern");
	put("0/repeat", "1");

	for (int i = 0; i < 2; i++) {
		trace_start();
		put("0/hw_pattern", "0 262 9 262");
		sleep_ms(i ? 3000 : 530);
		trace_stop();
		CHECK_EQ(rises(0, 0, 3000), 1);
		CHECK_NEAR(when(0, 0, SIM_FULL * 0.99, SIM_FULL), 262, 5);
	}
	CHECK(!state()->pins.awake);
}

TEST(starting_one_group_leaves_the_other_alone)
{
	static const int pauses_ms[] = { 1, 6, 333 };

	plug_all();

	for (int i = 0; i < COUNT(pauses_ms); i++) {
		int pause = pauses_ms[i];

		context("%d ms later", pause);
		put("8/brightness", "1");
		put("0/trigger", "none");
		put("5/trigger", "none");
		settle();

		trace_start();
		put("0/trigger", "timer");
		sleep_ms(pause);
		put("5/trigger", "timer");
		sleep_ms(2000);
		trace_stop();

		CHECK_EQ(changes(0, 0, 2000), 4);
		CHECK_NEAR(rise_after(5, 900) - rise_after(0, 900), pause > 10 ? pause : 0, 2);
		CHECK_EQ(changes(SIM_TRANSFER, pause + 50, 2000), 0);
	}
}

/* The second lamp is started 32 slots after the first, and then between two slots. */
TEST(an_engine_holds_a_phase_that_is_on_its_slots)
{
	plug_all();
	put("8/brightness", "1");
	settle();

	for (int late = 524; late <= 532; late += 8) {
		put("0/trigger", "timer");
		sleep_ms(late);
		put("1/trigger", "timer");
		record_settled(2200);

		CHECK_NEAR(rise_after(1, rise(0)) - rise(0), late, 2);
		CHECK_EQ(!changes(SIM_TRANSFER, 0, 2200), late == 524);
		put("1/trigger", "none");
	}
}

TEST(a_pattern_that_does_not_fit_changes_nothing)
{
	static const char * const wrong[] = {
		"0 350 9 350", "0 800 9 248", "3 500 9 500", "0 9000 9 9000", "0 0 9 0 9 500 0 500",
	};

	plug_all();
	put("0/trigger", "pattern");
	settle();
	traffic();

	for (int i = 0; i < COUNT(wrong); i++)
		CHECK_EQ(try_put("0/hw_pattern", "%s", wrong[i]), -EINVAL);
	put("0/repeat", "2");
	CHECK_EQ(try_put("0/hw_pattern", "0 524 9 524"), -EINVAL);
	settle();
	CHECK_EQ(traffic().transfers, 0);
}

TEST(the_sctl_trigger)
{
	plug(&lv5223gr, PUMP, text("%s%s%s", rgb(0, "one", "", ""), rgb(3, "two", "", ""),
				   led(6, "switch", "default-state = \"on\";")));
	CHECK(!strstr(get("switch/trigger"), "lv5223gr-sctl"));
	control("sctl 1");
	CHECK_EQ(lit_outputs(), 1);
	control("sctl 0");

	put("two/trigger", "lv5223gr-sctl");
	put("two/multi_intensity", "10 4 0");
	settle();
	CHECK_EQ(lit_outputs(), 1);
	control("sctl 1");
	CHECK_EQ(lit_outputs(), 4);
	CHECK_EQ(microamp(3), 5000);
	CHECK_EQ(microamp(4), 2000);
	CHECK_EQ(microamp(5), 500);

	put("two/trigger", "none");
	settle();
	CHECK_EQ(lit_outputs(), 1);
}

TEST(gpo_pins)
{
	int fd;

	plug(&lv5223gr, "gpio-controller; #gpio-cells = <2>;" RESET_GPIO, led(7, "a", ""));
	CHECK_EQ(request_line(1, GPIO_V2_LINE_FLAG_OUTPUT), -EINVAL);

	fd = request_line(2, GPIO_V2_LINE_FLAG_OUTPUT);
	CHECK_EQ(state()->pins.gpo[2], SIM_GPO_LOW);
	CHECK_EQ(set_line(fd, 1), 1);
	put("a/brightness", "1");
	suspend();
	CHECK_EQ(state()->pins.gpo[0], SIM_GPO_OPEN);
	CHECK_EQ(state()->pins.gpo[1], SIM_GPO_SINK);
	CHECK_EQ(state()->pins.gpo[2], SIM_GPO_HIGH);
	close(fd);
	CHECK_EQ(state()->pins.gpo[2], SIM_GPO_OPEN);

	fd = request_line(0, GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_OPEN_DRAIN);
	CHECK_EQ(state()->pins.gpo[0], SIM_GPO_LOW);
	CHECK_EQ(set_line(fd, 1), 1);
	CHECK_EQ(state()->pins.gpo[0], SIM_GPO_OPEN);
	close(fd);
}

TEST(a_gpio_hog_is_not_an_led)
{
	plug(&lv5223gr, "gpio-controller; #gpio-cells = <2>;",
	     text("%s enable-hog { gpio-hog; gpios = <0 0>; output-high; };", led(0, "a", "")));
	CHECK_EQ(state()->pins.gpo[0], SIM_GPO_HIGH);
	CHECK_EQ(count_files("/sys/class/leds/*"), 1);

	unbind(&lv5223gr);
	CHECK_EQ(state()->pins.gpo[0], SIM_GPO_OPEN);
}

TEST(two_leds_of_a_group_alternate)
{
	plug_all();
	put("0/trigger", "pattern");
	put("0/hw_pattern", "0 0 0 0 9 500 9 0 0 500");
	sleep_ms(333);
	put("1/trigger", "pattern");
	put("1/hw_pattern", "0 500 0 0 9 500 9 0 0 0");
	record_settled(2200);

	for (int ms = 0; ms < 2200; ms += 7)
		CHECK_EQ(duty_at(0, ms) + duty_at(1, ms), SIM_FULL);
	CHECK_NEAR(rise(1), 524 - 20, 3);
	CHECK_EQ(changes(SIM_TRANSFER, 0, 2200), 0);
}

TEST(a_colour_wheel_needs_no_bus_and_goes_on_in_suspend)
{
	double middle;

	plug(&lv5223gr, PUMP, text("%s%s", rgb(0, "rgb", "retain-state-suspended;", ""),
				   led(3, "single", "")));
	CHECK(!exists("single/multi_delay_ms"));
	CHECK_TEXT(get("rgb/multi_delay_ms"), "0 0 0");
	put("rgb/multi_delay_ms", "0 350 700");
	CHECK_EQ(try_put("rgb/multi_delay_ms", "1 2"), -EINVAL);
	CHECK_EQ(try_put("rgb/multi_delay_ms", "1 2 3 4"), -EINVAL);
	CHECK_EQ(try_put("rgb/multi_delay_ms", "1 2 8390"), -ERANGE);
	CHECK_TEXT(get("rgb/multi_delay_ms"), "0 350 700");

	put("rgb/trigger", "pattern");
	put("rgb/hw_pattern", "0 262 10 0 10 262 0 524");
	record_settled(3300);
	for (int i = 1; i < 3; i++)
		CHECK_NEAR(when(i, rise(0), SIM_FULL * 0.99, SIM_FULL) - rise(0) - 260,
			   i == 1 ? 344 : 705, 3);
	CHECK_EQ(changes(SIM_TRANSFER, 0, 3300), 0);

	middle = record_suspend(0);
	for (int i = 0; i < 3; i++)
		CHECK(rises(i, middle - 900, middle + 900));
}

TEST(a_blink_keeps_its_beat_through_changes_of_colour)
{
	plug(&lv5223gr, PUMP, rgb(0, "rgb", "", ""));
	control("reading current-locked");
	put("rgb/trigger", "timer");
	settle();

	for (int i = 0; i < 31; i++, sleep_ms(100)) {
		double phase = fmod(20 + 100.6 * i, 1048.6);

		if (fabs(remainder(phase, 524.3)) > 40)
			CHECK_EQ(!!duty(0), phase < 524);
		put("rgb/multi_intensity", "%d 1 1", 1 + i % 9);
	}
}

TEST(a_pattern_beside_a_steady_led_is_the_cpu_s)
{
	plug_all();
	control("reading gradation-overrides");
	put("2/brightness", "3");
	put("0/trigger", "pattern");
	put("0/hw_pattern", "0 524 32 524");
	record_settled(2200);

	CHECK_EQ(changes(2, 0, 2200), 0);
	CHECK_EQ(duty(2), SIM_FULL);
	CHECK_NEAR(output_at(0, 262 - 20).microamp, 8000, 1000);
	CHECK_NEAR(output_at(0, 1048 + 524 - 20).microamp, 16000, 1000);
}

/* At the lowest current a slope is one edge, so a step that moves shows as a time. */
TEST(writes_to_another_led_leave_the_cpu_s_slopes_in_place)
{
	double first, lit;

	plug_all();
	put("2/brightness", "3");
	put("0/trigger", "pattern");
	put("0/hw_pattern", "0 262 1 262");
	settle();

	trace_start();
	sleep_ms(1200);
	for (int i = 0; i < 100; i++) {
		put("3/brightness", "%d", 1 + i % 2);
		sleep_ms(37);
	}
	trace_stop();

	first = rise(0);
	lit = lit_ms(0);
	for (int cycle = 1; cycle < 8; cycle++) {
		double ms = first + cycle * 524.288;

		CHECK_NEAR(when(0, ms - 100, 1, SIM_FULL), ms, 1.5);
		CHECK_NEAR(when(0, ms + 100, 0, 0), ms + lit, 1.5);
	}
}
