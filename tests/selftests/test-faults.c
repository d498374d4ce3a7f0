// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus errors, unknown registers, suspend and unbinding
 */

#include "fixture.h"

#define CAN_FAIL	(1 << I2C | 1 << SMBUS | 1 << SPI_2WIRE | 1 << SPI_3WIRE)
#define ONE_OF_EACH	(CAN_FAIL | 1 << GPIO_2WIRE | 1 << GPIO_3WIRE | 1 << SPI_GPIO_3WIRE)
#define LONGEST_RETRY	1050

static struct sim_pins colour(int red, int green, int blue)
{
	put("rgb/multi_intensity", "%d %d %d", red, green, blue);
	put("rgb/brightness", "255");
	sleep_ms(60);

	return state()->pins;
}

static void check_outputs(const struct sim_pins *wanted)
{
	const struct sim_pins *now = &state()->pins;

	CHECK_EQ(now->period_us, wanted->period_us);
	for (unsigned int i = 0; i < now->num_outputs; i++) {
		CHECK_EQ(now->out[i].duty, wanted->out[i].duty);
		if (now->out[i].duty)
			CHECK_EQ(now->out[i].microamp, wanted->out[i].microamp);
	}
}

/* Four failures in a row are an outage. The second falls into the writing of the whole chip. */
TEST_EACH(a_failure_at_any_byte_loses_nothing, ALL_CHIPS, CAN_FAIL)
{
	struct sim_pins wanted[2];

	plug_two(power_pins(), LIT);
	wanted[0] = colour(7, 0, 3);
	wanted[1] = colour(1, 5, 255);

	for (int byte = 0;; byte++) {
		unsigned int failures;

		context("byte %d", byte);
		control("fail 4 0");
		put("rgb/multi_intensity", byte % 2 ? "1 5 255" : "7 0 3");
		sleep_ms(5);
		failures = state()->bus_failures;
		control("fail 4 %d", byte);

		/* At worst both are one outage of eight, and the back-off adds up to 310 ms. */
		sleep_ms(370);
		check_outputs(&wanted[byte % 2]);
		if (state()->bus_failures == failures)
			break;
	}

	control("fail 0");
	CHECK_RANGE(logged("transfer failed (-5), retrying"), 1, 2);
}

TEST_EACH(a_long_outage_is_logged_once_and_backs_off, ALL_CHIPS, USUAL_BUS)
{
	struct sim_pins wanted;

	plug_two("", "");
	wanted = colour(7, 0, 3);
	colour(1, 1, 1);

	control("fail 100000");
	put("a/trigger", "heartbeat");
	sleep_ms(120000);
	put("a/trigger", "none");
	colour(7, 0, 3);
	CHECK_RANGE(state()->bus_failures, 100, 130);
	CHECK_EQ(logged("retrying"), 1);

	control("reset");
	control("fail 0");
	sleep_ms(LONGEST_RETRY);
	check_outputs(&wanted);
}

TEST_EACH(a_chip_that_does_not_answer_has_no_leds, I2C_CHIPS, 1 << I2C | 1 << SMBUS)
{
	plug_two("", LIT);
	unbind(part);
	control("power 0");

	CHECK_EQ(try_bind(part), -ENXIO);
	CHECK_EQ(count_files("/sys/class/leds/*"), 0);
	CHECK_EQ(logged("the chip doesn't answer"), 1);
	logged("failed with error");
}

TEST_EACH(unbinding_on_a_dead_bus_says_so, ALL_CHIPS, USUAL_BUS)
{
	plug_two(power_pins(), LIT);
	control("fail 100");
	unbind(part);
	control("fail 0");
	CHECK_EQ(logged("can't switch the LEDs off"), 1);
	CHECK_EQ(lit_outputs(), 0);
}

/* An output that the boot loader left above its limit may only come down from there. */
TEST_EACH(probe_tames_random_registers, ALL_CHIPS, USUAL_BUS)
{
	struct sim_pins wanted, left;
	struct sim_state after;

	plug_two(part->has_display ? INTERRUPT : "", LIT);
	wanted = state()->pins;

	for (int seed = 1; seed <= 40; seed++) {
		context("seed %d", seed);
		unbind(part);
		control("scramble %d", seed);
		left = state()->pins;
		control("watch 1");

		CHECK_EQ(try_bind(part), 0);
		sleep_ms(seed % 8 ? 20 : 3000);
		check_outputs(&wanted);

		after = *state();
		CHECK(!after.pins.interrupt);
		for (unsigned int i = 0; i < left.num_outputs; i++)
			CHECK_RANGE(after.peak_microamp[i], 0,
				    fmax(part->limit_ua, left.out[i].microamp));
	}
}

TEST(probe_tames_a_display_with_random_registers)
{
	plug_display(false, "", LIT);

	for (int seed = 1; seed <= 40; seed++) {
		context("seed %d", seed);
		unbind(&lv5230lg);
		control("scramble %d", seed);
		CHECK_EQ(try_bind(&lv5230lg), 0);
		CHECK_EQ(lit_outputs(), 0);

		random_frames(1, 7);
		sleep_ms(900);
		CHECK(showing(frame(0)));
	}
}

/* Suspends under a trace, and returns the middle of the 2 s asleep. */
static double sleep_traced(void)
{
	double middle;

	middle = record_suspend(0);
	CHECK_EQ(changes(SIM_TRANSFER, middle - 1000, middle + 1000), 0);
	settle();

	return middle;
}

TEST_EACH(suspend_darkens_and_resume_restores, ALL_CHIPS, ONE_OF_EACH)
{
	for (int supplied = 0; supplied < 2; supplied++) {
		struct sim_pins wanted;
		double middle;

		plug_two(supplied ? power_pins() : "", "");
		control("loses-power 1");
		if (part->pwm) {
			put("a/device/pwm_period_us", "2000");
			put("a/device/refresh_interval_ms", "100");
		}
		wanted = colour(7, 0, 255);
		put("a/trigger", "heartbeat");

		middle = sleep_traced();
		for (int i = 0; i < 4; i++)
			CHECK(when(i, middle - 900, 1, SIM_FULL) < 0 ||
			      when(i, middle - 900, 1, SIM_FULL) > middle + 1000);

		trace_start();
		sleep_ms(2000);
		trace_stop();
		CHECK(rises(3, 0, 2000));
		put("a/trigger", "none");
		sleep_ms(60);
		check_outputs(&wanted);
	}
}

TEST_EACH(a_retained_led_stays_lit_in_suspend, ALL_CHIPS, USUAL_BUS)
{
	double middle;

	plug_two(power_pins(), LIT "retain-state-suspended;");
	colour(7, 7, 7);
	middle = sleep_traced();

	CHECK_EQ(duty_at(0, middle), 0);
	CHECK_EQ(duty_at(3, middle + 900), SIM_FULL);
	CHECK_EQ(changes(3, 0, middle + 900), 0);
	CHECK(duty(0) && duty(3));
}

TEST_EACH(a_retained_hardware_blink_goes_on_in_suspend, BLINKING_CHIPS, USUAL_BUS)
{
	double middle;

	plug_two(power_pins(), "retain-state-suspended;");
	put("a/trigger", "timer");
	put("rgb/trigger", "timer");
	settle();
	middle = sleep_traced();
	CHECK_RANGE(changes(3, middle - 1000, middle + 1000), 3, 4);
	CHECK_EQ(changes(0, middle - 900, middle + 1000), 0);

	trace_start();
	sleep_ms(2200);
	trace_stop();
	CHECK_EQ(rises(0, 0, 2200), 2);

	/* The CPU takes a dot's blink back. */
	CHECK_EQ(!changes(SIM_TRANSFER, 0, 2200), part == &lv5223gr);
}

TEST_EACH(a_pattern_resumes_on_a_chip_that_lost_power, I2C_CHIPS, USUAL_BUS)
{
	const char *name = part->has_display ? "display" : "a";
	int output = part->has_display ? 0 : 3;

	if (part->has_display) {
		plug_display(false, power_pins(), "");
		memset(frames, 7, DOTS);
		CHECK_EQ(try_send_frames(1), 0);
	} else {
		plug_two(power_pins(), "");
	}
	put(text("%s/trigger", name), "pattern");
	put(text("%s/hw_pattern", name), "0 512 %d 512", get_int(text("%s/max_brightness", name)));
	sleep_ms(300);
	sleep_traced();

	trace_start();
	sleep_ms(2100);
	trace_stop();
	CHECK(when(output, 0, SIM_FULL * 0.95, SIM_FULL) >= 0);
	CHECK_RANGE(changes(output, 0, 2100), 200, 2100);
}

TEST(a_scroll_resumes_on_a_chip_that_lost_power)
{
	part = &lv5230lg;
	plug_display(false, text(INTERRUPT "%s", power_pins()), LIT);
	random_frames(3, 7);
	put("display/trigger", "lv5230lg-scroll");
	put("display/repeat", "1");
	sleep_ms(2050);
	sleep_traced();

	CHECK(showing(scrolled(LEFT, 20)));
	sleep_ms(1800);
	CHECK(showing(frame(2)));
}

TEST_EACH(unbind_and_rmmod_darken_and_power_down, ALL_CHIPS, USUAL_BUS)
{
	plug_two("", LIT);
	put("rgb/trigger", "timer");
	settle();
	unbind(part);
	CHECK_EQ(lit_outputs(), 0);
	sleep_ms(600);
	CHECK_EQ(lit_outputs(), 0);

	plug_two(power_pins(), LIT);
	CHECK_EQ(duty(3), SIM_FULL);
	CHECK_EQ(run("rmmod leds-%s", part->name), 0);
	CHECK(!state()->powered);
	CHECK_EQ(state()->in_reset, part->has_reset);

	CHECK_EQ(run("modprobe leds-%s", part->name), 0);
	settle();
	CHECK_EQ(duty(3), SIM_FULL);
}

TEST_EACH(a_retained_led_outlasts_its_driver, ALL_CHIPS, USUAL_BUS)
{
	plug_two(power_pins(), "retain-state-shutdown; linux,default-trigger = \"default-on\";");
	colour(7, 7, 7);

	CHECK_EQ(run("rmmod leds-%s", part->name), 0);
	sleep_ms(3000);
	CHECK_EQ(duty(3), SIM_FULL);
	CHECK_EQ(lit_outputs(), 1);

	/* The supply that was held for it is let go. */
	CHECK_EQ(run("modprobe leds-%s", part->name), 0);
	put("a/brightness", "0");
	unbind(part);
	CHECK(!state()->powered);
}

TEST_EACH(unbinding_a_busy_bus_is_clean, ALL_CHIPS, ONE_OF_EACH & ~(1 << SMBUS))
{
	const char *device;

	if (part->has_display)
		plug_display(false, INTERRUPT, "onnn,fade;");
	else
		plug_two("", part->pwm && part->has_fade ? "onnn,fade;" : "");
	device = bus_device();

	for (int ms = 0; ms < 4; ms++) {
		if (part->has_display) {
			random_frames(3, 15);
			put("display/trigger", "lv5230lg-scroll");
			put("display/palette_fade", "3 out 1000");
		} else {
			put("a/trigger", "heartbeat");
			put("rgb/trigger", "timer");
		}
		sleep_us(ms * ms * 11100);

		put(bus_driver_file("unbind"), "%s", device);
		CHECK_EQ(count_files("/sys/class/leds/*"), 0);
		CHECK_EQ(lit_outputs(), 0);
		put(bus_driver_file("bind"), "%s", device);
	}
}

TEST_EACH(probe_waits_for_its_supply, ALL_CHIPS, USUAL_BUS)
{
	plug_two(VCC_SUPPLY, LIT);
	unbind(part);
	put(VCC_DRIVER "/unbind", "vcc");

	CHECK(try_bind(part) < 0);
	CHECK(!exists("a"));

	/* The old regulator is released by a worker. */
	sleep_ms(500);
	put(VCC_DRIVER "/bind", "vcc");
	sleep_ms(50);
	CHECK_EQ(duty(3), SIM_FULL);
}

TEST_EACH(the_last_request_wins, ALL_CHIPS, USUAL_BUS)
{
	plug_two(power_pins(), LIT);

	for (int us = 0; us < 1500; us += 50) {
		context("%d us between", us);
		if (us % 100) {
			put("a/trigger", "timer");
			put("a/delay_on", "%d", us % 200 == 50 ? 30 : 500);
		}
		put("a/brightness", "0");
		if (us)
			sleep_us(us);
		put("a/brightness", "255");
		settle();
		CHECK_EQ(duty(3), SIM_FULL);
		sleep_ms(550);
		CHECK_EQ(duty(3), SIM_FULL);
	}
}

TEST(single_writes)
{
	struct traffic used;

	reload_drivers("single_writes=1");

	for (int i = 0; i < 2; i++) {
		part = i ? &lv5223gr : &lv5236v;
		plug_two("", "");
		colour(7, 0, 3);
		CHECK_EQ(lit_outputs(), 2);
		traffic();
		suspend();
		used = traffic();
		CHECK_EQ(used.clocks, 29 * used.transfers);
		CHECK_EQ(lit_outputs(), 2);
	}

	plug_display(false, "", LIT);
	traffic();
	random_frames(1, 7);
	used = traffic();
	CHECK(showing(frame(0)));
	CHECK_EQ(used.clocks, 29 * used.transfers);

	reload_drivers("");
}
