// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a change is sent, and which changes share a transfer
 */

#include "full-bus.h"
#include "harness.h"

/* The manual's longest wait, and what counts as none */
#define GATHER_MS	0.5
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

/* A chip whose LEDs are lit, and whose last series had @count changes */
static void plug_after(int count)
{
	plug_on(bus, part, "", all_leds(part, ""));
	loop(9, 1, 1);
	loop(count, 20, 1);
	traffic();
	trace_start();
}

static void check_values(int count, int value)
{
	for (int i = 0; i < count; i++)
		CHECK_EQ(duty(i), pwm_duty(value + i));
}

TEST_EACH(a_repeated_loop_is_one_transfer_at_once, PWM_CHIPS, USUAL_BUS)
{
	for (int count = 1; count <= 9; count++) {
		double last_ms;

		context("%d LEDs", count);
		plug_after(count);
		last_ms = loop(count, 100, 10);
		trace_stop();

		CHECK_EQ(traffic().transfers, 1);
		CHECK_EQ(changes(SIM_TRANSFER, last_ms - AT_ONCE_MS, last_ms + AT_ONCE_MS), 1);
		check_values(count, 100);
	}
}

TEST_EACH(no_change_waits_longer_than_the_gathering_time, PWM_CHIPS, USUAL_BUS)
{
	for (int count = 1; count <= 9; count++) {
		double last_ms;

		context("%d LEDs after 5", count);
		plug_after(5);
		last_ms = loop(count, 100, 1);
		trace_stop();

		CHECK_RANGE(traffic().transfers, 1, 2);
		CHECK_EQ(changes(SIM_TRANSFER, last_ms + GATHER_MS + AT_ONCE_MS, INFINITY), 0);
		check_values(count, 100);
	}
}

TEST_EACH(a_colour_and_a_brightness_do_not_wait, PWM_CHIPS, USUAL_BUS)
{
	double last_ms;

	plug(part, "", rgb(0, "rgb", "", ""));
	for (int i = 0; i < 5; i++)
		put("rgb/brightness", "%d", 100 + i);
	settle();

	trace_start();
	put("rgb/multi_intensity", "10 20 30");
	sleep_us(200);
	last_ms = trace_ms();
	put("rgb/brightness", "255");
	settle();
	trace_stop();

	CHECK_EQ(changes(SIM_TRANSFER, last_ms - AT_ONCE_MS, last_ms + AT_ONCE_MS), 1);
	CHECK_EQ(changes(SIM_TRANSFER, 0, INFINITY), 1);
	CHECK_EQ(duty(2), pwm_duty(30));
}

TEST_EACH(changes_during_a_transfer_go_out_together, PWM_CHIPS, USUAL_BUS)
{
	bus_hz = 100000;
	plug_after(1);
	loop(9, 100, 1);
	trace_stop();

	CHECK_EQ(traffic().transfers, 2);
	check_values(9, 100);
}

/* A bit-banged bus may keep the CPU from the writer for a whole transfer. */
TEST_EACH(a_writer_that_is_held_up_keeps_its_series, PWM_CHIPS, 1 << SPI_3WIRE)
{
	bus_hz = 20000;
	plug_after(1);

	/* One register takes 1.2 ms. */
	put("8/brightness", "50");
	sleep_us(1400);
	loop(9, 100, 1);
	trace_stop();

	CHECK_EQ(traffic().transfers, 2);
	check_values(9, 100);
}

static int threads(void)
{
	run("cat /proc/[0-9]*/comm 2>/dev/null | grep -c '^lv52xx-[0-9]'");

	return atoi(output);
}

TEST(a_bus_has_one_thread_while_it_has_a_chip)
{
	struct full_bus full = { &lv5237ja, SPI_3WIRE, 2, 0 };

	full_bus_plug(&full);
	CHECK_EQ(threads(), 1);

	for (int i = 0; i < 2; i++) {
		full_bus_select(i);
		unbind(&lv5237ja);
		CHECK_EQ(threads(), !i);
	}
}
