// SPDX-License-Identifier: GPL-2.0-only
/*
 * A dark PWM chip gives up its supply, once power/control allows that
 */

#include "fixture.h"

#define DELAY_MS	2000
#define WAKE_MS		10

/* The timer of runtime PM may be this late. */
#define SLACK_MS	(DELAY_MS / 4)

static void allow_sleep(void)
{
	put("a/device/power/control", "auto");
}

static bool sleeps(void)
{
	return !state()->powered && (state()->in_reset || !part->has_reset);
}

static void fall_asleep(const char *a_properties)
{
	plug_two(power_pins(), a_properties);
	allow_sleep();
	sleep_ms(DELAY_MS + SLACK_MS + 100);
	CHECK(sleeps());
}

static int timers(void)
{
	run("grep -c lv52xx_timer /proc/timer_list");

	return atoi(output);
}

TEST_EACH(only_a_pwm_chip_sleeps_and_only_when_allowed, ALL_CHIPS, USUAL_BUS)
{
	plug_two(power_pins(), "");
	sleep_ms(3 * DELAY_MS);
	CHECK(state()->powered);

	allow_sleep();
	sleep_ms(3 * DELAY_MS);
	CHECK_EQ(sleeps(), !!part->pwm);
	if (part->pwm)
		CHECK_EQ(get_int("a/device/power/autosuspend_delay_ms"), DELAY_MS);

	put("a/device/power/control", "on");
	CHECK(state()->powered && !state()->in_reset);
}

TEST_EACH(the_delay_counts_from_the_last_light, PWM_CHIPS, USUAL_BUS)
{
	plug_two(power_pins(), LIT);
	allow_sleep();
	sleep_ms(3 * DELAY_MS);
	CHECK_EQ(duty(3), SIM_FULL);

	/* An LED that is black is dark too. */
	put("rgb/multi_intensity", "0 0 0");
	put("rgb/brightness", "255");
	put("a/brightness", "0");
	sleep_ms(DELAY_MS - 50);
	CHECK(state()->powered);
	sleep_ms(SLACK_MS + 100);
	CHECK(sleeps());
}

TEST_EACH(light_wakes_it_with_the_settings_made_meanwhile, PWM_CHIPS, USUAL_BUS)
{
	int low_ua;

	plug_two(power_pins(), "");
	put("rgb/brightness", "255");
	put("a/device/refresh_interval_ms", "60000");
	settle();
	CHECK_EQ(timers(), 1);
	put("rgb/brightness", "0");
	allow_sleep();
	sleep_ms(2 * DELAY_MS);
	CHECK(sleeps());
	CHECK_EQ(timers(), 0);

	traffic();
	low_ua = part->pwm->step_ua(0);
	put("a/device/refresh_interval_ms", "100");
	put("a/device/pwm_period_us", "2000");
	put("a/device/current_microamp", "%d %d %d", low_ua, low_ua, low_ua);
	put("rgb/multi_intensity", "1 2 3");
	put("rgb/brightness", "0");
	sleep_ms(1000);
	CHECK(sleeps());
	CHECK_EQ(traffic().transfers + timers(), 0);

	trace_start();
	put("a/brightness", "100");
	sleep_ms(100);
	trace_stop();
	CHECK_RANGE(when(3, 0, 1, SIM_FULL), 0, WAKE_MS);
	CHECK_EQ(changes(3, 0, 100), 1);
	for (int i = 0; i < part->outputs; i++)
		CHECK_EQ(rises(i, 0, 100), i == 3);
	CHECK_EQ(duty(3), pwm_duty(100));
	CHECK_EQ(microamp(3), low_ua);
	CHECK_EQ(state()->pins.period_us, 2000);
}

TEST_EACH(the_dark_half_of_a_blink_is_not_idle, PWM_CHIPS, USUAL_BUS)
{
	fall_asleep("");
	blink("a", 100, 3 * DELAY_MS);
	sleep_ms(WAKE_MS);
	for (int ms = 0; ms < 7 * DELAY_MS; ms += 100, sleep_ms(100))
		CHECK(state()->powered);

	put("a/trigger", "none");
	sleep_ms(2 * DELAY_MS);
	CHECK(sleeps());
}

TEST_EACH(a_fade_out_and_a_pattern_run_to_their_ends, LV5236V, USUAL_BUS)
{
	fall_asleep("onnn,fade;");
	put("a/device/fade_in_ms", "0");
	put("a/device/fade_out_ms", "8192");
	settle();
	CHECK(sleeps());

	put("a/brightness", "255");
	sleep_ms(100);
	put("a/brightness", "0");
	sleep_ms(8000);
	CHECK(duty(3));
	sleep_ms(DELAY_MS);
	CHECK(state()->powered);
	sleep_ms(DELAY_MS);
	CHECK(sleeps());

	put("a/fade", "0");
	put("a/trigger", "pattern");
	put("a/repeat", "2");
	put("a/hw_pattern", "0 128 255 100 255 128 0 5000");
	sleep_ms(WAKE_MS);
	for (int ms = 0; ms < 10000; ms += 100, sleep_ms(100))
		CHECK(state()->powered);
	sleep_ms(2 * DELAY_MS);
	CHECK(sleeps());
}

/* Each change comes at another moment of the way into sleep, or out of it. */
TEST_EACH(no_change_is_lost, PWM_CHIPS, USUAL_BUS)
{
	fall_asleep("");
	put("a/device/power/autosuspend_delay_ms", "2");

	for (int us = 0; us < 6000; us += 50) {
		context("after %d us", us);
		put("a/brightness", "0");
		sleep_us(us + 1);
		put("a/brightness", "7");
		sleep_us(us / 4 + 1);
		put("a/brightness", "%d", 10 + us / 50);
		sleep_ms(WAKE_MS);
		CHECK_EQ(duty(3), pwm_duty(10 + us / 50));
	}
}

/* Without a supply of its own, a sleeping chip goes on showing what it was last sent. */
TEST_EACH(an_off_during_a_transfer_is_sent_before_the_sleep, PWM_CHIPS, USUAL_BUS)
{
	plug_two("", "");
	put("a/device/power/autosuspend_delay_ms", "0");
	allow_sleep();

	for (int us = 1; us < 1000; us += 7) {
		context("an off after %d us", us);
		put("rgb/brightness", "9");
		settle();
		put("rgb/brightness", "0");
		put("a/brightness", "9");
		sleep_us(us);
		put("a/brightness", "0");
		settle();
		CHECK_EQ(lit_outputs(), 0);
		CHECK_TEXT(get("a/device/power/runtime_status"), "suspended");
	}
}

TEST_EACH(a_supply_that_fails_at_the_wake_is_retried, PWM_CHIPS, USUAL_BUS)
{
	overlay(text(WEAK_SUPPLY "%s",
		     on_bus(bus, chip_node(part->name, part->address, chip, "vcc-supply = <&weak>;",
					   led(0, "a", "")))));
	sleep_ms(100);
	allow_sleep();

	/* In the second round the LED is switched off again, so the retries end. */
	for (int gives_up = 0; gives_up < 2; gives_up++) {
		put("a/brightness", "0");
		sleep_ms(2 * DELAY_MS);
		CHECK(!state()->powered);

		put(SIM_DIR "/supply-failures", gives_up ? "1000" : "3");
		put("a/brightness", "100");
		sleep_ms(1000);
		CHECK_EQ(duty(0), gives_up ? 0 : pwm_duty(100));
	}

	put("a/brightness", "0");
	sleep_ms(2 * DELAY_MS);
	CHECK_EQ(timers(), 0);
	put(SIM_DIR "/supply-failures", "0");
	put("a/brightness", "50");
	sleep_ms(WAKE_MS);
	CHECK_EQ(duty(0), pwm_duty(50));
	CHECK(logged("powering up failed"));
}

TEST_EACH(a_neighbour_keeps_the_shared_supply_and_reset, PWM_CHIPS, USUAL_BUS)
{
	overlay(text("%s%s",
		     on_bus(bus, chip_node(part->name, part->address, chip, power_pins(),
					   led(0, "a", LIT))),
		     on_bus(SMBUS, chip_node("lv5236v", 0x41, "other", VCC_SUPPLY RESET_GPIO,
					     led(0, "a", LIT)))));
	sleep_ms(100);
	allow_sleep();

	/* The chip keeps its power, so it may sleep only once it is really dark. */
	control("fail 100000 0");
	put("a/brightness", "0");
	sleep_ms(3 * DELAY_MS);
	control("fail 0");
	sleep_ms(3 * DELAY_MS);
	CHECK_TEXT(get("a/device/power/runtime_status"), "suspended");
	CHECK_EQ(lit_outputs(), 0);
	logged("retrying");

	put("a/brightness", "9");
	sleep_ms(WAKE_MS);
	CHECK_EQ(duty(0), pwm_duty(9));
	put("a/brightness", "0");

	chip = "other";
	CHECK_EQ(duty(0), SIM_FULL);
	allow_sleep();
	put("a/brightness", "0");
	sleep_ms(2 * DELAY_MS);
	CHECK(!state()->powered && state()->in_reset);
}

TEST_EACH(suspend_leaves_it_asleep, PWM_CHIPS, USUAL_BUS)
{
	fall_asleep("retain-state-suspended;");
	traffic();
	suspend();
	settle();
	CHECK(sleeps());
	CHECK_EQ(traffic().transfers, 0);

	put(SIM_DIR "/hibernate", "1");
	sleep_ms(2 * DELAY_MS);
	CHECK(sleeps());
	put("a/brightness", "9");
	sleep_ms(WAKE_MS);
	CHECK_EQ(duty(3), pwm_duty(9));
}

TEST_EACH(suspend_hibernation_and_unbind_during_a_wake, PWM_CHIPS, USUAL_BUS)
{
	for (int i = 0; i < 12; i++) {
		struct sim_event slept = { };
		bool retained = i % 2;

		context("round %d", i);
		fall_asleep(retained ? "retain-state-suspended; retain-state-shutdown;" : "");
		trace_start();
		put("a/brightness", "9");
		if (i / 6)
			sleep_us(100);

		if (i / 2 % 3 == 0) {
			suspend();
			trace_stop();
			slept.ns = state()->slept_ns;
			CHECK_EQ(!!duty_at(3, event_ms(&slept)), retained);
		} else if (i / 2 % 3 == 1) {
			put(SIM_DIR "/hibernate", "1");
		} else {
			unbind(part);
			CHECK_EQ(duty(3), retained ? pwm_duty(9) : 0);
			CHECK_EQ(sleeps(), !retained);
			CHECK_EQ(try_bind(part), 0);
			CHECK_TEXT(get("a/device/power/control"), "on");
			put("a/brightness", "9");
			allow_sleep();
		}

		settle();
		CHECK_EQ(duty(3), pwm_duty(9));
		put("a/brightness", "0");
		sleep_ms(2 * DELAY_MS);
		CHECK(sleeps());
	}
}

TEST_EACH(the_gpio_bus_rests_low, LV5239TA, 1 << GPIO_2WIRE | 1 << GPIO_3WIRE)
{
	plug_on(bus, part, "", led(0, "a", ""));

	for (int level = 1; level <= 2; level++) {
		put("a/brightness", "%d", level);
		settle();
		CHECK_EQ(duty(0), pwm_duty(level));
		CHECK_EQ(run("grep -E 'sclk|sdata|sden' /sys/kernel/debug/gpio"), 0);
		CHECK(strstr(output, " lo") && !strstr(output, " hi"));
	}
}
