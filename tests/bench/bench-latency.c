// SPDX-License-Identifier: GPL-2.0-only
/*
 * The time from a write to the light
 */

#include <math.h>
#include <unistd.h>

#include "bench.h"

#define PAUSES		41
#define PAUSE_STEP_US	25
#define SAMPLES		400

/* The us from the second write to the last bit */
static double two_writes(int colour, int brightness, int pause_us)
{
	double started;

	write_led(colour, "200 100 50");
	sleep_ms(20);
	write_led(brightness, "100");
	sleep_ms(20);

	write_led(colour, "60 180 240");
	if (pause_us)
		sleep_us(pause_us);
	started = clock_ns();
	write_led(brightness, "200");
	sleep_ms(20);

	return (state()->last_bit_ns - started) / 1e3;
}

/* Fills @us for each pause. */
static void each_pause(const char *name, int hz, double *us)
{
	int colour, brightness;

	plug_contender(name, text("clock-frequency = <%d>;", hz));
	colour = open_led("rgb0/multi_intensity");
	brightness = open_led("rgb0/brightness");

	for (int i = 0; i < PAUSES; i++)
		us[i] = two_writes(colour, brightness, i * PAUSE_STEP_US);
	close(colour);
	close(brightness);
}

void bench_two_writes(void)
{
	static const int speeds[] = { 100000, 400000, 1000000 };
	static const double goals[] = { 0, 2.4, 1.8 };
	double ours[PAUSES], theirs[PAUSES];

	printf("\n%-24s %-10s %6s %6s %6s %11s  %s\n", "Colour, brightness: us", "pause:", "0",
	       "200", "1000", "least ratio", "goal");

	for (int speed = 0; speed < COUNT(speeds); speed++) {
		for (int i = 0; i < COUNT(rgb_chips) && have_peer(rgb_chips[i]); i++) {
			double *us = i ? theirs : ours, ratio = INFINITY;

			each_pause(rgb_chips[i], speeds[speed], us);
			for (int pause = 0; pause < PAUSES; pause++)
				ratio = fmin(ratio, us[pause] / ours[pause]);

			printf("%-24s %-10s %6.0f %6.0f %6.0f%s%s\n",
			       i ? "" : text("%d kHz", speeds[speed] / 1000), chip, us[0],
			       us[200 / PAUSE_STEP_US], us[PAUSES - 1],
			       i ? text(" %11.2f", ratio) : "",
			       i ? text("  %.1f: %s", goals[i], verdict(ratio >= goals[i])) : "");
		}
	}
}

/* The longest time in us from a write to the start of the last transfer that it causes */
static double worst_delay(void)
{
	int brightness = open_led("rgb0/brightness");
	double worst = 0;

	for (int i = 0; i < SAMPLES; i++) {
		double started;

		control("transfers 1");
		started = clock_ns();
		write_led(brightness, i % 2 ? "10" : "20");
		sleep_us(50000 + 53 * i);
		trace_stop();
		if (!num_events)
			fail("a write made no transfer");
		worst = fmax(worst, (events[num_events - 1].ns - started) / 1e3);
	}
	close(brightness);

	return worst;
}

/* The neighbour is an LV5230LG that flips through whole frames, 50 a second. */
static double delay_by_neighbour(const char *name, const char *bus_properties)
{
	static unsigned char frames[3 * 119];
	double alone;

	plug_contender(name, text("%s %s", bus_properties,
				  chip_node("lv5230lg", lv5230lg.address, "matrix", "", DISPLAY)));
	put("rgb0/multi_intensity", "255 255 255");
	settle();
	alone = worst_delay();

	chip = "matrix";
	for (int i = 0; i < COUNT(frames); i++)
		frames[i] = 1 + i / 119;
	if (try_write("display/frames", frames, sizeof(frames)))
		fail("the matrix takes no frames");
	put("display/trigger", "lv5230lg-flip");
	put("display/frame_ms", "20");
	chip = name;

	return worst_delay() - alone;
}

void bench_neighbour(void)
{
	static const char * const buses[][2] = {
		{ "I2C at 400 kHz", "" },
		{ "I2C at 100 kHz", "clock-frequency = <100000>;" },
		{ "SMBus bytes at 100 kHz", "clock-frequency = <100000>; lv52xx-sim,smbus-only;" },
	};

	printf("\n%-36s %8s %8s\n", "Longest delay by a neighbour, us", rgb_chips[0], rgb_chips[1]);
	for (int i = 0; i < COUNT(buses); i++) {
		printf("%-36s %8.0f", buses[i][0], delay_by_neighbour(rgb_chips[0], buses[i][1]));
		printf(" %8.0f\n", delay_by_neighbour(rgb_chips[1], buses[i][1]));
	}
}

/* The supply has no delay of its own. */
void bench_wake(void)
{
	printf("\n%-36s %8s %8s  %s\n", "Write to light, us", "awake", "asleep", "goal");
	chip = "chip";

	for (int i = 0; i < num_parts; i++) {
		const struct part *part = parts[i];
		double us[2];

		if (!part->pwm)
			continue;

		plug(part, part->has_reset ? VCC_SUPPLY RESET_GPIO : VCC_SUPPLY, led(0, "a", ""));
		sleep_ms(100);

		for (int asleep = 0; asleep < 2; asleep++) {
			put("a/brightness", "0");
			put("a/device/power/control", asleep ? "auto" : "on");
			sleep_ms(3000);
			if (state()->powered == asleep)
				fail("the supply is in the wrong state");

			trace_start();
			put("a/brightness", "100");
			settle();
			trace_stop();
			us[asleep] = 1000 * when(0, 0, 1, SIM_FULL);
		}
		printf("%-36s %8.0f %8.0f  10000: %s\n",
		       text("%s on %s", part->name, bus_names[part->usual_bus]), us[0], us[1],
		       verdict(us[1] > 0 && us[1] <= 10000));
	}
}

/* Turns the times of the writes into the delays of their transfers. */
static void match_transfers(double *ns)
{
	trace_stop();

	for (int i = 0, event = 0; i < SAMPLES; i++) {
		while (event < num_events &&
		       (events[event].output != SIM_TRANSFER || events[event].ns < ns[i]))
			event++;
		if (event == num_events)
			fail("a write made no transfer");
		ns[i] = events[event].ns - ns[i];
	}
}

/* The chips take turns, so that a change in the host's load hits them alike. */
static void latency(const char *file, const char *dim, const char *bright)
{
	static double ns[COUNT(rgb_chips)][SAMPLES];
	int fds[COUNT(rgb_chips)], count = 0;
	const char *board = "";

	for (; count < COUNT(rgb_chips) && have_peer(rgb_chips[count]); count++)
		board = text("%s%s", board, contender(rgb_chips[count], ""));
	overlay(board);
	sleep_ms(200);

	for (int i = 0; i < count; i++) {
		chip = rgb_chips[i];
		put("rgb0/multi_intensity", "255 255 255");
		put("rgb0/brightness", "255");
		settle();
		fds[i] = open_led(text("rgb0/%s", file));
		control("transfers 1");
	}

	for (int sample = 0; sample < SAMPLES; sample++) {
		for (int i = 0; i < count; i++) {
			sleep_ms(5);
			ns[i][sample] = clock_ns();
			write_led(fds[i], sample % 2 ? dim : bright);
		}
	}
	settle();

	printf("\n%-28s %8s %8s %6s  %s\n", text("%s to wire, us", file), "median", "95 %",
	       "ours", "goal");
	for (int i = 0; i < count; i++) {
		double median, ratio;

		chip = rgb_chips[i];
		close(fds[i]);
		match_transfers(ns[i]);
		median = percentile(ns[i], SAMPLES, 50);
		ratio = percentile(ns[0], SAMPLES, 50) / median;
		printf("%-28s %8.0f %8.0f%s%s\n", chip, median / 1e3,
		       percentile(ns[i], SAMPLES, 95) / 1e3, i ? text(" %6.2f", ratio) : "",
		       i == 1 ? text("  1.15: %s", timed_verdict(ratio <= 1.15)) : "");
	}
}

/* In some kernels, a write to brightness waits for the LED core's work item, and no other does. */
void bench_latency(void)
{
	latency("brightness", "10", "20");
	latency("multi_intensity", "10 10 10", "20 20 20");
}
