// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clocks that jobs cost, with our drivers and with mainline's
 */

#include <math.h>

#include "bench.h"

#define DOTS		(7 * 17)

/* The fewest clocks in which our chip could have done the last job */
static long least;

static bool has_rgb(void)
{
	return exists("rgb0");
}

static void set_colour(int led, int round, int pause_us)
{
	int value = 20 + 10 * led + 100 * round;

	for (int i = 0; i < (has_rgb() ? 1 : 3); i++) {
		if (has_rgb())
			put(text("rgb%d/multi_intensity", led), "%d %d %d", value, value + 1,
			    value + 2);
		else
			put(text("%d/brightness", 3 * led + i), "%d", value + i);
		if (pause_us)
			sleep_us(pause_us);
	}
}

/* Lights the RGB LEDs, and starts counting. */
static void light_up(void)
{
	int count = has_rgb() ? count_files("rgb*") : 8;

	for (int led = 0; led < count; led++) {
		if (has_rgb())
			put(text("rgb%d/brightness", led), "255");
		set_colour(led, 0, 0);
	}
	sleep_ms(100);
	traffic();
}

static void new_colour(void)
{
	light_up();
	set_colour(3, 1, 0);
	sleep_ms(100);
	least = BURST(3);
}

static void same_colour(void)
{
	light_up();
	set_colour(3, 0, 0);
	sleep_ms(100);
	least = 0;
}

static void shell_loop(void)
{
	const char *loop = has_rgb() ?
		"for led in *; do echo 7 8 9 >$led/multi_intensity || exit; done" :
		"for led in *; do echo 7 >$led/brightness || exit; done";

	light_up();
	if (run("cd /sys/class/leds && %s", loop))
		fail("%s", output);
	sleep_ms(100);
	least = BURST(24);
}

static void slow_loop(void)
{
	light_up();
	for (int led = 0; led < 8; led++)
		set_colour(led, 1, 100);
	sleep_ms(100);
	least = BURST(24);
}

/* Three registers of one bit an output can switch them all. */
static void heartbeat(void)
{
	traffic();
	trace_start();
	if (run("for led in /sys/class/leds/*; do echo heartbeat >$led/trigger || exit; done"))
		fail("%s", output);
	sleep_ms(10000);
	trace_stop();
	least = changes(0, 0, INFINITY) * BURST(3);
}

static void whole_frame(void)
{
	unsigned char frame[DOTS];

	if (exists("display"))
		put("display/brightness", "63");

	for (int round = 0; round < 3; round++) {
		traffic();
		for (int i = 0; i < DOTS; i++)
			frame[i] = 1 + (i + round) % 7;

		if (exists("display") && try_write("display/frames", frame, DOTS))
			fail("the frame was refused");
		for (int i = 0; !exists("display") && i < 108; i++)
			put(text("%d/brightness", i), "%d", 30 * frame[i]);
		sleep_ms(100);
	}
	least = BURST(7 * 9);
}

static void breathing(void)
{
	put("rgb0/trigger", "pattern");
	put(exists("rgb0/hw_pattern") ? "rgb0/hw_pattern" : "rgb0/pattern", "0 1000 %d 1000",
	    get_int("rgb0/max_brightness"));
	sleep_ms(500);
	traffic();
	sleep_ms(10000);
}

/* The LV5236V ramps by itself, but has to be turned round. */
static void breathing_in_halves(void)
{
	breathing();
	least = 10 * BURST(1);
}

static void breathing_unaided(void)
{
	breathing();
	least = 0;
}

static const struct job {
	const char *name;
	void (*run)(void);
	const struct part *ours;
	int goal;		/* clocks */
	const char *peers[3];
} jobs[] = {
	{ "new colour, 1 RGB LED", new_colour, &lv5236v, 47, { "lp5024", "is31fl3236", "lp5812" } },
	{ "same colour again", same_colour, &lv5236v, 0, { "lp5024", "is31fl3236", "lp5812" } },
	{ "8 RGB LEDs, shell loop", shell_loop, &lv5236v, 300, { "lp5024", "is31fl3236" } },
	{ "8 RGB LEDs, 100 us apart", slow_loop, &lv5236v, 300, { "lp5024", "is31fl3236" } },
	{ "heartbeat on 24, 10 s", heartbeat, &lv5236v, 2600, { "lp5024", "is31fl3236" } },
	{ "whole matrix frame", whole_frame, &lv5230lg, 650, { "aw20108" } },
	{ "breathing, 10 s", breathing_in_halves, &lv5236v, 10 * BURST(1), { "lp5024", "lp5812" } },
	{ "breathing, 10 s", breathing_unaided, &lv5223gr, 0, { "lp5024", "lp5812" } },
};

void bench_jobs(void)
{
	printf("%-24s %-10s %6s %9s %6s %6s  %s\n", "On I2C at 400 kHz", "driver", "clocks",
	       "transfers", "ratio", "least", "goal");

	for (const struct job *job = jobs; job < jobs + COUNT(jobs); job++) {
		const struct part *part = job->ours;
		struct traffic ours, theirs;

		plug(part, "", part == &lv5230lg ? DISPLAY :
			       part == &lv5223gr ? rgb(0, "rgb0", "", "") : all_rgb(part, ""));
		job->run();
		ours = traffic();
		printf("%-24s %-10s %6ld %9ld %6s %6ld  %d: %s\n", job->name, part->name,
		       ours.clocks, ours.transfers, "", least, job->goal,
		       verdict(ours.clocks <= job->goal));

		for (int i = 0; i < COUNT(job->peers) && have_peer(job->peers[i]); i++) {
			plug_contender(job->peers[i], "");
			job->run();
			theirs = traffic();
			printf("%-24s %-10s %6ld %9ld %6s\n", "", chip, theirs.clocks,
			       theirs.transfers,
			       ours.clocks ? text("%.1f", 1.0 * theirs.clocks / ours.clocks) : "-");
		}
	}
}

static void full_bus(const struct full_bus *full)
{
	int wires = full->bus == GPIO_3WIRE ? 3 : 2;
	long fewest = full->chips * full->least_clocks;

	full_bus_plug(full);
	full_bus_light(full);

	for (int round = 1; round <= 2; round++) {
		int pause_us = round == 1 ? 0 : 100;
		struct traffic used = full_bus_recolour(full, round, pause_us);

		/* SDEN's hold and low times come to 1.2 us. */
		double wire_us = used.clocks / 5.0 + (wires == 3) * 1.2 * used.transfers;

		printf("%2d %s, %d-wire %6d us %6ld %6ld %6.2f %8.0f %9.2f  1.3: %s\n", full->chips,
		       full->part->name, wires, pause_us, used.clocks, fewest,
		       1.0 * used.clocks / fewest, 1e6 / wire_us,
		       1.0 * used.gpio_calls / used.clocks, verdict(used.clocks <= 1.3 * fewest));
	}
}

void bench_full_buses(void)
{
	printf("\n%-19s %9s %6s %6s %6s %8s %9s  %s\n", "Every LED at 5 MHz", "pause", "clocks",
	       "least", "ratio", "frames/s", "calls/bit", "goal");
	full_bus(&full_3wire);
	full_bus(&full_2wire);
}
