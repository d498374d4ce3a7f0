// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the drivers cost: clocks, waiting and wake-ups. The simulator's GPIOs
 * warn, and so fail a case, if they are set with interrupts off.
 */

#include "full-bus.h"
#include "harness.h"

static void check_colours(const struct full_bus *full, int round)
{
	for (int i = 0; i < full->chips; i++) {
		const struct sim_pins *pins;

		full_bus_select(i);
		context("chip %d, round %d", i, round);
		pins = &state()->pins;
		for (int out = 0; out < full->part->outputs; out++)
			CHECK_EQ(pins->out[out].duty, pwm_duty(full_bus_value(i, out, round)));
	}
}

static void recolour(const struct full_bus *full)
{
	int least = full->chips * full->least_clocks;

	full_bus_plug(full);
	full_bus_light(full);

	for (int round = 1; round <= 2; round++) {
		long clocks = full_bus_recolour(full, round, round == 1 ? 0 : 100).clocks;

		CHECK_RANGE(clocks, least, 1.3 * least);
		check_colours(full, round);
	}
}

TEST(a_full_3wire_bus)
{
	recolour(&full_3wire);
}

TEST(a_full_2wire_bus)
{
	recolour(&full_2wire);
}

/* Seven chips ask for more than the bus can carry, and the eighth asks once. */
TEST(no_chip_starves)
{
	struct full_bus full = { &lv5237ja, SPI_3WIRE, 8, 8 * (2 + 9) };
	double turn_ms = full.least_clocks / 10.0, asked_ms = 0;
	unsigned int least = ~0U, most = 0;

	bus_hz = 10000;
	full_bus_plug(&full);
	sleep_ms(500);
	full_bus_select(7);
	trace_start();

	/*
	 * The bus is full from the first round on. On a quiet one, the first write may go out
	 * alone, as a third transfer of that chip's, if the worker preempts this program.
	 */
	put("rgb:indicator-2/brightness", "9");

	for (int round = 0; round < 200; round++) {
		for (int i = 0; i < 7; i++) {
			full_bus_select(i);
			put("rgb:indicator-1/brightness", "%d", 1 + round);
			put("rgb:indicator-3/brightness", "%d", 1 + round);
		}
		if (round == 100) {
			full_bus_select(7);
			asked_ms = trace_ms();
			put("rgb:indicator-1/brightness", "9");
		}
		sleep_ms(3);
	}
	sleep_ms(200);

	for (int i = 0; i < 7; i++) {
		full_bus_select(i);
		CHECK_EQ(duty(8), pwm_duty(200));
		least = fmin(least, state()->transfers);
		most = fmax(most, state()->transfers);
	}
	CHECK_RANGE(most, least, least + 2);

	full_bus_select(7);
	trace_stop();
	CHECK_RANGE(when(0, 0, 1, SIM_FULL) - asked_ms, turn_ms, 9 * turn_ms);
}

static bool timer_armed(void)
{
	return !run("grep -E 'lv52xx_timer|lv5223gr_timeout' /proc/timer_list");
}

/* All of a driver's work starts from a request or from one of those timers. */
TEST_EACH(an_idle_driver_causes_no_wake_up, ALL_CHIPS, USUAL_BUS)
{
	plug(part, "", led(0, "a", LIT));
	for (int lit = 1; lit >= 0; lit--) {
		put("a/brightness", "%d", lit);
		sleep_ms(2000);
		traffic();
		CHECK(!timer_armed());
		sleep_ms(60000);
		CHECK_EQ(traffic().transfers, 0);
	}

	/* So that a timer is known to show */
	control("fail 100");
	put("a/brightness", "1");
	settle();
	CHECK(timer_armed());
	control("fail 0");
	CHECK_EQ(logged("retrying"), 1);
}
