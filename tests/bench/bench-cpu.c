// SPDX-License-Identifier: GPL-2.0-only
/*
 * What colour changes cost the CPU
 */

#include "bench.h"

#define METER	"/sys/kernel/debug/lv52xx-cpu"
#define CHANGES	100000
#define ROUNDS	125

/* The meter knows the first three. */
enum { PAUSES, CLASS, WAKE, OURS, LP5024, LP5812, RUNNERS };
static const char * const runners[] = { "none", "class", "wake", "lv5236v", "lp5024", "lp5812" };

static double cycles[RUNNERS][ROUNDS];

/* What @runner costs beyond @base */
static double cost(int runner, int base)
{
	double costs[ROUNDS];

	for (int round = 0; round < ROUNDS; round++)
		costs[round] = cycles[runner][round] - cycles[base][round];

	return percentile(costs, ROUNDS, 50);
}

/* Our cost over that. The host's speed wanders, so only a round's figures are compared. */
static double ratio(int runner, int base)
{
	double ratios[ROUNDS];

	for (int round = 0; round < ROUNDS; round++)
		ratios[round] = (cycles[OURS][round] - cycles[base][round]) /
				(cycles[runner][round] - cycles[base][round]);

	return percentile(ratios, ROUNDS, 50);
}

static void race(const char *job, int burst, int count, double goal)
{
	for (int round = 0; round < ROUNDS; round++) {
		for (int i = 0; i < count; i++) {
			put(METER, "%s %d %d", runners[i], CHANGES / ROUNDS, burst);
			cycles[i][round] = atof(get(METER)) / (CHANGES / ROUNDS);
		}
	}

	printf("%-24s %-10s %6.0f\n", job, runners[CLASS], cost(CLASS, PAUSES));
	for (int i = WAKE; i < count; i++) {
		double all = ratio(i, PAUSES);

		printf("%-24s %-10s %6.0f %6.2f %6.0f %6.2f%s\n", "", runners[i], cost(i, PAUSES),
		       all, cost(i, CLASS), ratio(i, CLASS),
		       i == LP5024 ? text("  %.1f: %s", goal, timed_verdict(all <= goal)) : "");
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
	       "ours", "own", "ours", "goal");
	race("one at a time", 1, count, 1.3);

	/* The lp5812 has only four LEDs. */
	race("in bursts of 8 LEDs", 8, LP5812, 1);
}
