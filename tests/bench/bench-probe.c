// SPDX-License-Identifier: GPL-2.0-only
/*
 * Probe time and memory
 */

#include <math.h>

#include "bench.h"

struct memory {
	long managed, per_led, per_output;
};

static struct memory memory(void)
{
	struct memory use;

	if (sscanf(get("/sys/kernel/debug/lv52xx-memory"), "%ld %ld %ld", &use.managed,
		   &use.per_led, &use.per_output) != 3)
		fail("the memory meter can't be read");

	return use;
}

static double probe_ms(int chips)
{
	const char *clients[81];
	double best = INFINITY, started;

	for (int i = 0; i < chips; i++) {
		full_bus_select(i);
		clients[i] = strdup(client());
	}

	for (int round = 0; round < 5; round++) {
		for (int i = 0; i < chips; i++)
			put("/sys/bus/i2c/drivers/leds-lv5237ja/unbind", "%s", clients[i]);
		sleep_ms(100);

		started = clock_ns();
		for (int i = 0; i < chips; i++)
			put("/sys/bus/i2c/drivers/leds-lv5237ja/bind", "%s", clients[i]);
		best = fmin(best, (clock_ns() - started) / 1e6);
	}

	return best;
}

void bench_probing(void)
{
	static const int counts[] = { 8, 16, 32, 64, 81 };

	printf("%-20s %8s %8s %8s %8s\n", "lv5237ja, 2-wire SPI", "probe ms", "a chip", "bytes",
	       "a chip");

	for (int i = 0; i < COUNT(counts); i++) {
		struct full_bus full = { &lv5237ja, SPI_2WIRE, counts[i], 0 };
		struct memory use;
		double ms;

		full_bus_plug(&full);
		ms = probe_ms(full.chips);
		use = memory();
		printf("%2d %-17s %8.1f %8.2f %8ld %8ld\n", full.chips, "chips", ms,
		       ms / full.chips, use.managed, use.managed / full.chips);
	}
}

void bench_memory(void)
{
	printf("\n%-20s %8s %8s  %s\n", "Bytes for a chip", "LED core", "ours", "goal for ours");

	for (int i = 0; i < num_parts; i++) {
		long leds, theirs, ours;
		struct memory use;

		plug(parts[i], "", "");
		use = memory();
		leds = count_files("/sys/class/leds/*");
		theirs = leds * (use.per_led + (parts[i]->has_display ? 1 : 3) * use.per_output);
		ours = use.managed - theirs;
		printf("%-20s %8ld %8ld%s\n", parts[i]->name, theirs, ours,
		       parts[i]->pwm ? text("  3072: %s", verdict(ours <= 3072)) : "");
	}
}
