// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fades of the LV5236V, and the blinks and slopes of the LV5223GR
 */

#include "ask.h"
#include "checks.h"
#include "sysfs.h"

/* Any fewer steps, and a quarter of a fade is too short to time. */
#define MIN_FADE_STEPS	100

/* Half of the LV5223GR's longest period */
#define LIT_MS		4194

static bool can_pattern(const struct led *led)
{
	static const char trigger[] = "pattern";

	led_mix(led, 0, led->max, led->max);

	return sysfs_try_write(led->path, "trigger", trigger, sizeof(trigger) - 1);
}

static double time_fade_out(const struct led *led, int level)
{
	led_set(led, level);
	ask("ready", "", "%s is lit. It will fade out; press Enter again when it is quite dark.",
	    led->name);
	led_set(led, 0);

	return ms_until_dark();
}

void check_lv5236v(const struct chip *chip, struct findings *findings)
{
	const struct led *led = led_with(chip, "fade", MIN_FADE_STEPS);
	double whole_ms, quarter_ms;
	int answer;

	if (!led)
		return;

	led_mix(led, 0, led->max, led->max);
	sysfs_print(chip->path, "fade_in_ms", "0");
	sysfs_print(chip->path, "fade_out_ms", "4096");
	sysfs_print(led->path, "fade", "1");

	whole_ms = time_fade_out(led, led->max);
	answer = ask("faded", "yn", "Did it fade (y), or go dark at once (n)?");
	if (!judge(findings, ON_JUMPS, answer == 'y'))
		return;

	/* The oscillator slows both alike, so only their ratio counts. */
	quarter_ms = time_fade_out(led, led->max / 4);
	if (judge(findings, FADE_FIXED_TIME, quarter_ms < 0.6 * whole_ms))
		judge_oscillator(findings, 16 * led->max, whole_ms);
	else
		judge_oscillator(findings, 4096, whole_ms);
}

void check_lv5223gr(const struct chip *chip, struct findings *findings)
{
	const struct led *led = led_with(chip, "fade", 1);
	int answer;

	if (!led || !can_pattern(led))
		return;

	sysfs_print(led->path, "hw_pattern", "0 0 %d 524 %d 0 0 524", led->max, led->max);
	answer = ask("blink", "yn", "Does %s blink (y), or stay dark (n)?", led->name);
	led_set(led, 0);
	if (!judge(findings, SWITCH_GATES, answer == 'y'))
		return;

	ask("ready", "",
	    "%s will light, and go out after some seconds; press Enter again when it is dark.",
	    led->name);
	sysfs_print(led->path, "trigger", "pattern");
	sysfs_print(led->path, "hw_pattern", "0 0 %d %d %d 0 0 %d", led->max, LIT_MS, led->max,
		    LIT_MS);
	judge_oscillator(findings, LIT_MS, ms_until_dark());
	led_set(led, 0);
}
