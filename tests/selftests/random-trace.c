// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model-based test's judge of the light over time: it traces one operation on a
 * settled board, and checks every moment before, during and after it
 */

#include "random.h"

/* Each is more than two cycles of any blink or pattern that the operations ask for. */
#define BEFORE_MS	1200
#define AFTER_MS	1900

/* An LV5223GR's engine is stopped for this long at most, for a change in its group. */
#define GAP_MS		3

/* The CPU plays a slope in steps of 20 ms. */
#define PHASE_MS	10

/* The time for a change to reach the chip, and the most that a ramp climbs meanwhile */
#define LATE_MS		5
#define CLIMB		0.3

static double peak(int output, double from_ms, double to_ms)
{
	double most = light_of(output_at(output, from_ms));

	for (int i = 0; i < num_events; i++)
		if ((int)events[i].output == output && event_ms(&events[i]) > from_ms &&
		    event_ms(&events[i]) <= to_ms)
			most = fmax(most, light_of(events[i].value));

	return most;
}

static double trough(int output, double to_ms)
{
	double least = light_of(output_at(output, 0));

	for (int i = 0; i < num_events; i++)
		if ((int)events[i].output == output && event_ms(&events[i]) <= to_ms)
			least = fmin(least, light_of(events[i].value));

	return least;
}

/* The phase in ms of the light's fundamental, over one period from @from_ms on */
static double phase(int output, double from_ms, double period_ms)
{
	double x = 0, y = 0, omega = 2 * M_PI / period_ms, since = from_ms;
	double light = light_of(output_at(output, from_ms)), end = from_ms + period_ms;

	for (int i = 0; i <= num_events && since < end; i++) {
		double ms = i < num_events ? fmin(event_ms(&events[i]), end) : end;

		if (i < num_events && ((int)events[i].output != output || ms <= from_ms))
			continue;

		x += light * (sin(omega * ms) - sin(omega * since));
		y += light * (cos(omega * since) - cos(omega * ms));
		since = ms;
		if (i < num_events)
			light = light_of(events[i].value);
	}

	return atan2(y, x) / omega;
}

/* The next time that the output rises to @half, after having been below */
static double crossing(int output, double from_ms, double half)
{
	bool low = light_of(output_at(output, from_ms)) < half;

	for (int i = 0; i < num_events; i++) {
		if ((int)events[i].output != output || event_ms(&events[i]) <= from_ms)
			continue;
		if (low && light_of(events[i].value) >= half)
			return event_ms(&events[i]);
		low = light_of(events[i].value) < half;
	}

	fail("output %d has stopped moving", output);
}

static bool moves(const struct wanted_led *led)
{
	return led->mode == BLINKING || led->mode == BREATHING;
}

/* The exception that the manual lists: an LV5223GR's hw_pattern starts its group again. */
static bool may_change_phase(const struct wanted_led *led, const struct wanted_led *target)
{
	return part == &lv5223gr && target->mode == BREATHING &&
	       led->first / 3 == target->first / 3;
}

static void check_undisturbed(const struct wanted_led *led, int output, bool same_phase)
{
	double half = (peak(output, 0, BEFORE_MS) + trough(output, BEFORE_MS)) / 2, period, late;

	if (!moves(led) || !half) {
		CHECK_EQ(changes(output, 0, INFINITY), 0);
		return;
	}

	period = crossing(output, 0, half);
	period = crossing(output, period, half) - period;
	if (!same_phase)
		return;

	/* The steps of a slope blur a crossing. The drift of the phase gives what is left. */
	for (int i = 0; i < 2; i++)
		period *= 1 + remainder(phase(output, BEFORE_MS - period, period) -
					phase(output, 0, period), period) / (BEFORE_MS - period);

	for (late = BEFORE_MS; late + period < BEFORE_MS + AFTER_MS; late += period)
		CHECK_NEAR(remainder(phase(output, late, period) -
				     phase(output, BEFORE_MS - period, period), period),
			   0, PHASE_MS);
}

static void check_files(const struct wanted_led *led)
{
	int output = led->first;
	double rise, fall;

	if (led->mode != FOLLOWING)
		CHECK_EQ(get_int(text("%s/brightness", led->name)), led->brightness);
	if (led->colours == 3)
		CHECK_TEXT(get(text("%s/multi_intensity", led->name)),
			   text("%d %d %d", led->written[0], led->written[1], led->written[2]));

	/* Slopes move the times at which the light passes 0. */
	if (led->mode != BLINKING || led->fade || !lit_value(led, 0).duty)
		return;

	rise = when(output, when(output, BEFORE_MS + 600, 0, 0), 1, SIM_FULL);
	fall = when(output, rise, 0, 0);
	CHECK_NEAR(fall - rise, get_int(text("%s/delay_on", led->name)), GAP_MS);
	CHECK_NEAR(when(output, fall, 1, SIM_FULL) - fall, get_int(text("%s/delay_off", led->name)),
		   GAP_MS);
}

/* The light that an output had at @ms. A breath has only what its ramp has reached. */
static double had(const struct wanted_led *led, int colour, double ms)
{
	int output = led->first + colour;
	double most = peak(output, 0, BEFORE_MS);

	if (led->mode != BREATHING)
		return fmax(most, light_of(lit_value(led, colour)));

	return fmin(peak(output, ms - LATE_MS, ms) + CLIMB * most, most);
}

/* Suspend asks for the dark. The last moments of light before it show how it got there. */
static void check_suspend(const struct wanted_led *led, int colour, double slept_ms)
{
	int output = led->first + colour;
	double dark_ms = 0;

	for (int i = 0; i < num_events && event_ms(&events[i]) < slept_ms; i++)
		if ((int)events[i].output == output)
			dark_ms = event_ms(&events[i]);

	CHECK_EQ(duty_at(output, slept_ms), 0);
	if (dark_ms > BEFORE_MS)
		CHECK_RANGE(peak(output, dark_ms - LATE_MS, slept_ms), 0,
			    had(led, colour, dark_ms - LATE_MS));
}

/* No output is ever brighter than both what it had and what was asked. */
static void check_brightest(const struct wanted_led *before, struct wanted_led *led,
			    double start_ms, double slept_ms)
{
	note_request(led);

	for (int colour = 0; colour < led->colours; colour++) {
		CHECK_RANGE(peak(led->first + colour, start_ms, INFINITY), 0,
			    fmax(had(before, colour, start_ms), led->asked[colour]));
		if (slept_ms > start_ms)
			check_suspend(before, colour, slept_ms);
	}
}

void trace_operation(void)
{
	struct wanted_led *target = any_led();
	bool on_one_led = below(3);
	double start_ms, slept_ms;
	struct wanted before;

	/* Only a ramp can be cut short, so many operations have to meet one, at any point. */
	if (!below(3))
		hardware_pattern(target);
	sleep_ms(below(500));

	/* A refresh pauses the steady LEDs of an LV5223GR that has its pump on. */
	put(text("%s/device/refresh_interval_ms", target->name), "0");
	verify();
	for (int i = 0; i < wanted.num_leds; i++)
		memset(wanted.leds[i].asked, 0, sizeof(wanted.leds[i].asked));
	before = wanted;

	trace_start();
	sleep_ms(BEFORE_MS);
	start_ms = trace_ms();
	if (on_one_led)
		light_operation(target);
	else if (below(3))
		random_operation(target);
	else
		sleep_and_wake(target);
	sleep_ms(AFTER_MS);
	slept_ms = trace_ms() - (state()->now_ns - state()->slept_ns) / 1e6;
	trace_stop();

	for (int i = 0; i < wanted.num_leds; i++) {
		struct wanted_led *led = &wanted.leds[i];

		check_brightest(&before.leds[i], led, start_ms, slept_ms);

		/* Faults, suspend and the chip's settings concern every LED. */
		if (!on_one_led)
			continue;

		check_files(led);
		for (int colour = 0; led != target && colour < led->colours; colour++)
			check_undisturbed(led, led->first + colour,
					  !moves(led) || !may_change_phase(led, target));
	}
}
