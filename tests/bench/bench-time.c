// SPDX-License-Identifier: GPL-2.0-only
/*
 * Probe time, memory and latency
 */

#include <fcntl.h>
#include <math.h>
#include <unistd.h>

#include "bench.h"

#define SAMPLES	200

struct memory {
	long managed, regmaps, per_led, per_output;
};

static struct memory memory(void)
{
	struct memory use;

	if (sscanf(get("/sys/kernel/debug/lv52xx-memory"), "%ld %ld %ld %ld", &use.managed,
		   &use.regmaps, &use.per_led, &use.per_output) != 4)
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
		       ms / full.chips, use.managed + use.regmaps,
		       (use.managed + use.regmaps) / full.chips);
	}
}

void bench_memory(void)
{
	printf("\n%-20s %8s %8s %8s  %s\n", "Bytes for a chip", "LED core", "regmap", "ours",
	       "goal for ours");

	for (int i = 0; i < COUNT(parts); i++) {
		long leds, theirs, ours;
		struct memory use;

		plug(parts[i], "", "");
		use = memory();
		leds = count_files("/sys/class/leds/*");
		theirs = leds * (use.per_led + (parts[i] == &lv5230lg ? 1 : 3) * use.per_output);
		ours = use.managed - theirs;
		printf("%-20s %8ld %8ld %8ld%s\n", parts[i]->name, theirs, use.regmaps, ours,
		       i < PWM_PARTS ? text("  2048: %s", verdict(ours < 2048)) : "");
	}
}

static int by_value(const void *a, const void *b)
{
	const double *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

static void latency(const char *name)
{
	int fd = open(path_of("rgb0/brightness"), O_WRONLY), event = 0;
	double ns[SAMPLES];

	trace_start();
	for (int i = 0; i < SAMPLES; i++) {
		sleep_ms(5);
		ns[i] = clock_ns();
		if (pwrite(fd, i % 2 ? "10" : "20", 2, 0) != 2)
			fail("can't set the brightness");
	}
	settle();
	trace_stop();
	close(fd);

	for (int i = 0; i < SAMPLES; i++) {
		while (event < num_events &&
		       (events[event].output != SIM_TRANSFER || events[event].ns < ns[i]))
			event++;
		if (event == num_events)
			fail("a write made no transfer");
		ns[i] = events[event].ns - ns[i];
	}

	qsort(ns, SAMPLES, sizeof(*ns), by_value);
	printf("%-20s %8.0f %8.0f\n", name, ns[SAMPLES / 2] / 1e3, ns[SAMPLES * 95 / 100] / 1e3);
}

void bench_latency(void)
{
	printf("\n%-20s %8s %8s\n", "write() to wire, us", "median", "95 %");
	plug(&lv5236v, "", all_rgb(&lv5236v, ""));
	latency("lv5236v");
	plug_peer("lp5024");
	latency("lp5024");
}
