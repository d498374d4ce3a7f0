// SPDX-License-Identifier: GPL-2.0-only
/*
 * How often a program can recolour a full bus, system calls included
 */

#include <math.h>
#include <unistd.h>

#include "bench.h"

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
