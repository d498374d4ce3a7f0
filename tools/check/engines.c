// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fades of the LV5236V, and the blinks of the LV5223GR
 */

#include <ctype.h>

#include "ask.h"
#include "checks.h"
#include "sysfs.h"

/* Any fewer steps, and a quarter of a fade is too short to time. */
#define MIN_FADE_STEPS	100

/* Half of the LV5223GR's longest period */
#define LIT_MS		4194

/* Returns the ms that it takes to fade out from @level, or 0 if that has to be shown again. */
static double time_fade_out(struct question *question, struct output output, int level)
{
	const struct led *led = output.led;

	led_mix(led, output.colour, led->max, 0);
	sysfs_print(led->path, "fade", "1");
	led_set(led, level);
	if (!ready(question, "%s is lit. It will fade out.", name_of(output)))
		return 0;

	led_set(led, 0);

	return ms_until_dark(question);
}

void check_lv5236v(const struct chip *chip, struct findings *findings)
{
	struct question fades = { .usual = "y" }, times = { .usual = "y" };
	double whole_ms = 0, quarter_ms;
	struct output output;
	bool slope;

	if (!find_seen(findings, "fade", MIN_FADE_STEPS, &output))
		return;

	sysfs_print(chip->path, "fade_in_ms", "0");
	sysfs_print(chip->path, "fade_out_ms", "4096");

	while (is_open(&fades)) {
		whole_ms = time_fade_out(&fades, output, output.led->max);
		if (whole_ms)
			ask(&fades, "faded", "yn", "Did it fade (y), or go dark at once (n)?");
	}
	if (!judge(findings, ON_JUMPS, fades.answer == 'y'))
		return;

	while (is_open(&times)) {
		if (times.answer)
			whole_ms = time_fade_out(&times, output, output.led->max);
		quarter_ms = whole_ms ? time_fade_out(&times, output, output.led->max / 4) : 0;
		if (!quarter_ms)
			continue;

		/* The oscillator slows both alike, so only their ratio counts. */
		slope = judge(findings, FADE_FIXED_TIME, quarter_ms < 0.6 * whole_ms);
		times.answer = judge_oscillator(findings, slope ? 16 * output.led->max : 4096,
						whole_ms);

		/* Each pair of verdicts is an answer of its own. */
		if (!slope)
			times.answer = toupper(times.answer);
	}
}

/* Returns false in a kernel without the pattern trigger. */
static bool blink(struct output output, int ms)
{
	static const char trigger[] = "pattern";
	const struct led *led = output.led;

	led_mix(led, output.colour, led->max, 0);
	if (!sysfs_try_write(led->path, "trigger", trigger, sizeof(trigger) - 1))
		return false;

	sysfs_print(led->path, "hw_pattern", "0 0 %d %d %d 0 0 %d", led->max, ms, led->max, ms);

	return true;
}

void check_lv5223gr(struct findings *findings)
{
	struct question blinks = { .usual = "y" }, time = { .usual = "y" };
	struct output output;
	double ms;

	if (!find_seen(findings, "fade", 1, &output))
		return;

	while (is_open(&blinks)) {
		if (!blink(output, 524))
			return;

		ask(&blinks, "blink", "yn", "Does %s blink (y), or stay dark (n)?",
		    name_of(output));
		led_set(output.led, 0);
	}
	if (!judge(findings, SWITCH_GATES, blinks.answer == 'y'))
		return;

	while (is_open(&time)) {
		if (!ready(&time, "%s will light, and go out after some seconds.", name_of(output)))
			continue;

		blink(output, LIT_MS);
		ms = ms_until_dark(&time);
		led_set(output.led, 0);
		if (ms)
			time.answer = judge_oscillator(findings, LIT_MS, ms);
	}
}
