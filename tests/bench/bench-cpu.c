// SPDX-License-Identifier: GPL-2.0-only
/*
 * What colour changes cost the CPU
 */

#include <math.h>
#include <unistd.h>

#include "bench.h"

#define METER	"/sys/kernel/debug/lv52xx-cpu"
#define CHANGES	100000
#define ROUNDS	20

/* The meter knows the first two. */
enum { PAUSES, CLASS, OURS, LP5024, LP5812, RUNNERS };
static const char * const runners[] = { "none", "class", "lv5236v", "lp5024", "lp5812" };

/* The quickest round counts, as the others have the host's work in them. */
static void race(const char *job, int burst, int count, int goal)
{
	double cycles[RUNNERS] = { INFINITY, INFINITY, INFINITY, INFINITY, INFINITY };

	for (int round = 0; round < ROUNDS; round++) {
		for (int i = 0; i < count; i++) {
			put(METER, "%s %d %d", runners[i], CHANGES / ROUNDS, burst);
			cycles[i] = fmin(cycles[i], atof(get(METER)) / (CHANGES / ROUNDS));
		}
	}

	for (int i = OURS; i < count; i++) {
		double all = cycles[i] - cycles[PAUSES], own = cycles[i] - cycles[CLASS];
		double ratio = all / (cycles[OURS] - cycles[PAUSES]);

		printf("%-24s %-10s %6.0f %6.2f %6.0f %6.2f%s\n", i == OURS ? job : "", runners[i],
		       all, ratio, own, own / (cycles[OURS] - cycles[CLASS]),
		       i == LP5024 ? text("  %d: %s", goal, timed_verdict(ratio >= goal)) : "");
	}
}

void bench_cpu(void)
{
	int count = have_peer("lp5812") ? RUNNERS : LP5812;
	const char *board = "";

	for (int i = OURS; i < count; i++)
		board = text("%s%s", board, contender(runners[i], "lv52xx-sim,instant;"));
	overlay(board);
	sleep_ms(200);
	if (run("for led in /sys/class/leds/*; do echo 255 >$led/brightness || exit; done"))
		fail("%s", output);

	printf("\n%-24s %-10s %6s %6s %6s %6s  %s\n", "Cycles for a colour", "driver", "all",
	       "ratio", "own", "ratio", "goal");
	race("one at a time", 1, count, 1);

	/* The lp5812 has only four LEDs. */
	race("in bursts of 8 LEDs", 8, LP5812, 2);
}

#define LEDS	(32 * 8)
#define FRAMES	40

/* The ms for a frame: a write to each of @fds, and with @lands, the wait until it shows. */
static double frame_ms(const int *fds, bool lands)
{
	static char values[LEDS][16];
	double best = INFINITY;

	for (int frame = 0; frame < FRAMES; frame++) {
		int round = lands ? frame + 1 : 0;
		double started;

		for (int i = 0; i < LEDS; i++)
			sprintf(values[i], "%d %d %d", full_bus_value(i / 8, i % 8 * 3, round),
				full_bus_value(i / 8, i % 8 * 3 + 1, round),
				full_bus_value(i / 8, i % 8 * 3 + 2, round));

		started = clock_ns();
		for (int i = 0; i < LEDS; i++)
			write_led(fds[i], values[i]);
		while (lands && duty(23) != pwm_duty(full_bus_value(31, 23, round)))
			sleep_us(200);
		best = fmin(best, (clock_ns() - started) / 1e6);
		sleep_ms(10);
	}

	return best;
}

void bench_frame_rate(void)
{
	struct full_bus full = full_3wire;
	double calls, callbacks, whole, wire;
	int fds[LEDS], nothing[LEDS];

	full.bus = SPI_3WIRE;
	full_bus_plug(&full);
	full_bus_light(&full);

	nothing[0] = open_led("/dev/null");
	for (int i = 0; i < LEDS; i++) {
		full_bus_select(i / 8);
		fds[i] = open_led(text("rgb:indicator-%d/multi_intensity", i % 8 + 1));
		nothing[i] = nothing[0];
	}

	calls = frame_ms(nothing, false);
	callbacks = frame_ms(fds, false);
	traffic();
	whole = frame_ms(fds, true);
	wire = traffic().clocks / 5e3 / FRAMES;

	printf("\n768 outputs on 3-wire SPI at 5 MHz: %.0f frames a second\n", 1e3 / whole);
	printf("%6.2f ms  256 system calls that do nothing\n", calls);
	printf("%6.2f ms  sysfs, the LED class and the driver, for colours that don't change\n",
	       callbacks - calls);
	printf("%6.2f ms  sending: the driver, SPI, the models, and %.2f ms on the wire\n",
	       whole - callbacks, wire);

	for (int i = 0; i < LEDS; i++)
		close(fds[i]);
}
