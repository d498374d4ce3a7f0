// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a change is sent, and which changes share a transfer
 */

#include "full-bus.h"
#include "harness.h"

/* The manual's longest wait, and what counts as none */
#define GATHER_MS	0.25
#define AT_ONCE_MS	0.05

/* Writes @count LEDs, and returns the time of the last write. */
static double loop(int count, int value, int pause_us)
{
	double last_ms = 0;

	for (int i = 0; i < count; i++) {
		last_ms = trace_ms();
		put(text("%d/brightness", i), "%d", value + i);
		sleep_us(pause_us);
	}
	sleep_ms(100);

	return last_ms;
}

static void plug_lit(void)
{
	plug_on(bus, part, "", all_leds(part, ""));
	loop(9, 1, 1);
	traffic();
	trace_start();
}

static void check_values(int count, int value)
{
	for (int i = 0; i < count; i++)
		CHECK_EQ(duty(i), pwm_duty(value + i));
}

/* The first change can't know that others follow, so it goes out alone. */
TEST_EACH(a_loop_is_gathered_and_waits_no_longer_than_the_gathering_time, PWM_CHIPS, USUAL_BUS)
{
	for (int count = 1; count <= 9; count++) {
		double last_ms;

		context("%d LEDs", count);
		plug_lit();
		last_ms = loop(count, 100, 10);
		trace_stop();

		CHECK_EQ(traffic().transfers, fmin(count, 2));
		CHECK_EQ(changes(SIM_TRANSFER, -1, AT_ONCE_MS), 1);
		CHECK_EQ(changes(SIM_TRANSFER, last_ms + GATHER_MS + AT_ONCE_MS, INFINITY), 0);
		check_values(count, 100);
	}
}

TEST_EACH(a_colour_and_a_brightness_do_not_wait, PWM_CHIPS, USUAL_BUS)
{
	double last_ms;

	plug(part, "", rgb(0, "rgb", "", ""));
	put("rgb/brightness", "100");
	settle();

	trace_start();
	put("rgb/multi_intensity", "10 20 30");
	sleep_us(200);
	last_ms = trace_ms();
	put("rgb/brightness", "255");
	settle();
	trace_stop();

	CHECK_EQ(changes(SIM_TRANSFER, last_ms - AT_ONCE_MS, last_ms + AT_ONCE_MS), 1);
	CHECK_EQ(duty(2), pwm_duty(30));
}

/* As an SD card's activity trigger makes them, also just after another LED's change */
TEST_EACH(a_pulse_of_300_us_shows, ALL_CHIPS, USUAL_BUS)
{
	plug(part, "", text("%s%s", led(0, "0", ""), led(3, "3", LIT)));
	trace_start();

	for (int i = 0; i < 40; i++) {
		if (i >= 20) {
			put("3/brightness", "%d", 1 + i % 2);
			sleep_us(20 * (i - 19));
		}
		put("0/brightness", "5");
		sleep_us(300);
		put("0/brightness", "0");
		sleep_ms(5);
	}
	trace_stop();

	CHECK_EQ(rises(0, 0, INFINITY), 40);
	CHECK_EQ(duty(0), 0);
}

TEST_EACH(changes_during_a_transfer_go_out_together, PWM_CHIPS, USUAL_BUS)
{
	bus_hz = 100000;
	plug_lit();
	loop(9, 100, 1);
	trace_stop();

	CHECK_EQ(traffic().transfers, 2);
	check_values(9, 100);
}

/* A bit-banged bus may keep the CPU from the writer for a whole transfer. */
TEST_EACH(a_writer_that_is_held_up_is_still_gathered, PWM_CHIPS, 1 << SPI_3WIRE)
{
	bus_hz = 20000;
	plug_lit();

	/* One register takes 1.2 ms. */
	put("8/brightness", "50");
	sleep_us(1400);
	loop(9, 100, 1);
	trace_stop();

	CHECK_EQ(traffic().transfers, 2);
	check_values(9, 100);
}

TEST(a_bus_keeps_its_workqueue_while_it_has_a_chip)
{
	struct full_bus full = { &lv5237ja, SPI_3WIRE, 2, 0 };

	full_bus_plug(&full);
	full_bus_select(0);
	unbind(&lv5237ja);

	full_bus_select(1);
	put("rgb:indicator-1/brightness", "9");
	settle();
	CHECK_EQ(duty(0), pwm_duty(9));
}
