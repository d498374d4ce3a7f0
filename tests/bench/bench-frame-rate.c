// SPDX-License-Identifier: GPL-2.0-only
/*
 * How often a program can recolour a full bus, system calls included
 */

#include <unistd.h>

#include "bench.h"

#define LEDS	(32 * 8)
#define FRAMES	200

/* The ms for a frame: a write to each of @fds, and with @lands, the wait until it shows. */
static double frame_ms(const int *fds, int round, bool lands)
{
	static char values[LEDS][16];
	double started, ms;

	for (int i = 0; i < LEDS; i++)
		sprintf(values[i], "%d %d %d", full_bus_value(i / 8, i % 8 * 3, round),
			full_bus_value(i / 8, i % 8 * 3 + 1, round),
			full_bus_value(i / 8, i % 8 * 3 + 2, round));

	started = clock_ns();
	for (int i = 0; i < LEDS; i++)
		write_led(fds[i], values[i]);
	while (lands && duty(23) != pwm_duty(full_bus_value(31, 23, round)))
		sleep_us(200);
	ms = (clock_ns() - started) / 1e6;
	sleep_ms(10);

	return ms;
}

void bench_frame_rate(void)
{
	struct full_bus full = full_3wire;
	double calls_ms[FRAMES], callbacks_ms[FRAMES], whole_ms[FRAMES];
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

	/* The three take turns, so that a change in the host's load hits them alike. */
	traffic();
	for (int frame = 0; frame < FRAMES; frame++) {
		int round = 1 + frame % 2;

		calls_ms[frame] = frame_ms(nothing, round, false);
		whole_ms[frame] = frame_ms(fds, round, true);
		callbacks_ms[frame] = frame_ms(fds, round, false);
	}
	calls = percentile(calls_ms, FRAMES, 50);
	callbacks = percentile(callbacks_ms, FRAMES, 50);
	whole = percentile(whole_ms, FRAMES, 50);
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
