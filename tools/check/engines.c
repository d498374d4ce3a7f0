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

/* The pattern is lit at once, and dark after LIT_MS, the last @fall_ms of which are a slope. */
static double time_pattern(const struct led *led, int fall_ms)
{
	double ms;

	ask("ready", "", "%s will light, and %s; press Enter again when it is quite dark.",
	    led->name, fall_ms ? "then fade out" : "go out after some seconds");
	sysfs_print(led->path, "trigger", "pattern");
	sysfs_print(led->path, "hw_pattern", "0 0 %d %d %d %d 0 %d", led->max, LIT_MS - fall_ms,
		    led->max, fall_ms, LIT_MS);
	ms = ms_until_dark();
	led_set(led, 0);

	return ms;
}

static void check_gradation(const struct led *led, struct findings *findings)
{
	double square_ms;
	int answer;

	sysfs_print(led->path, "hw_pattern", "0 0 %d 524 %d 0 0 524", led->max, led->max);
	answer = ask("blink", "yn", "Does %s blink (y), or stay dark (n)?", led->name);
	led_set(led, 0);
	if (!judge(findings, SWITCH_GATES, answer == 'y'))
		return;

	square_ms = time_pattern(led, 0);
	judge_oscillator(findings, LIT_MS, square_ms);
	judge(findings, SLOPES_DOUBLE, time_pattern(led, LIT_MS / 2) < 1.25 * square_ms);
}

/* A lit LED keeps the chip awake, and SCTL would show by lighting all the others. */
static void check_sctl(const struct led *led, struct findings *findings)
{
	if (ask("sctl-high", "ys",
		"If the SCTL pin can be driven high, do that now and type y.\n"
		"s = skip this, as it is grounded") == 's')
		return;

	led_mix(led, 0, led->max, 0);
	led_set(led, led->max);
	judge(findings, SCTEN_INVERTED,
	      ask("sctl", "yn", "Is only one colour of %s lit (y), or more than that (n)?",
		  led->name) == 'y');
	led_set(led, 0);
	ask("sctl-low", "", "Take SCTL low again.");
}

void check_lv5223gr(const struct chip *chip, struct findings *findings)
{
	const struct led *led = led_with(chip, "fade", 1);

	if (!led)
		return;

	if (!parameter("software_effects") && can_pattern(led))
		check_gradation(led, findings);
	check_sctl(led, findings);
}
