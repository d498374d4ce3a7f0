// SPDX-License-Identifier: GPL-2.0-only
/*
 * What colour changes cost the CPU
 */

#include <math.h>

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
