// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each output in turn
 *
 * Only one register changes at a time. So a chip that doesn't auto-increment
 * passes, and isn't taken for one that is wired wrongly.
 */

#include <string.h>

#include "ask.h"
#include "checks.h"
#include "sysfs.h"

/* At about five seconds each; any more outputs get one question together. */
#define MAX_QUESTIONS	30
#define CHASE_MS	400

/* So that two writes never share a transfer */
#define APART_MS	10

/* 100 % has registers of its own. */
int bright(const struct led *led)
{
	return led->max < 200 ? led->max : 200;
}

const char *name_of(struct output output)
{
	const char *colour = output.led->colour_names[output.colour];
	static char name[256];

	snprintf(name, sizeof(name), "%s%s%s", output.led->name, colour ? "'s " : "",
		 colour ? colour : "");

	return name;
}

static void light_one(const struct led *led, int colour)
{
	led_mix(led, colour, led->max, 0);
	led_set(led, bright(led));
	pause_ms(APART_MS);
}

static void darken(const struct led *led)
{
	led_mix(led, 0, 0, 0);
	pause_ms(APART_MS);
	led_set(led, 0);
	pause_ms(APART_MS);
}

/* Waking writes an LV5230LG in bursts. This sends its brightest level again, byte by byte. */
static void wake_dots(const struct chip *chip)
{
	light_one(chip->leds, 0);
	pause_ms(50);
	for (int duty = 62; duty <= 63; duty++) {
		sysfs_print(chip->path, "palette", "1 3 7 15 26 42 %d", duty);
		sysfs_print(chip->path, "max_duty", "%d", duty);
	}
	darken(chip->leds);
}

static int ask_output(struct output output, struct findings *findings)
{
	const struct led *led = output.led;
	const char *name = led->colour_names[output.colour], *seen;
	char usual[] = { 'y', 'x', 0, 0 };
	struct question question = { .usual = usual };

	if (name && (!strcmp(name, "red") || !strcmp(name, "green") || !strcmp(name, "blue")))
		usual[2] = *name;

	while (is_open(&question)) {
		light_one(led, output.colour);
		ask(&question, "output", name ? "yrgbonx" : "yonx",
		    "%s should be %s, and no other LED lit. What do you see?\n"
		    "y = just that;%s o = something else is lit;\n"
		    "n = nothing is; x = nothing is, since it is not fitted", led->name,
		    name ? name : "lit", name ? " r, g or b = it is that colour instead;" : "");
		darken(led);
	}

	seen = question.answer == 'r' ? "red" : question.answer == 'g' ? "green" :
	       question.answer == 'b' ? "blue" : NULL;
	if (seen || question.answer == 'y')
		findings->seen[led - findings->chip->leds] |= 1 << output.colour;

	if (seen && strcmp(seen, name))
		fault(findings,
		      "%s shows %s for %s: the colours are swapped; exchange their nodes' reg",
		      led->name, seen, name);
	else if (question.answer == 'o')
		fault(findings, "%s lights something else: check its reg, and the chip's address",
		      name_of(output));
	else if (question.answer == 'n')
		fault(findings, "%s stays dark: check its reg, the LED and its supply",
		      name_of(output));

	return question.answer;
}

static void blame_the_bus(const struct chip *chip, struct findings *findings)
{
	rewind(findings->fault_stream);
	if (!chip->wires) {
		fault(findings,
		      "the chip answers, but nothing lights: check the LEDs' supply and RT%s",
		      chip->part == LV5223GR ? ", and onnn,charge-pump" : "");
		return;
	}

	fault(findings,
	      "nothing lights: the address 0x%02x is wrong, or the bus is dead. If another\n"
	      "    chip on it works, check the address straps; else CTLSCT, RESET and the logic level",
	      chip->address);
	findings->verdicts[HOLD_FROM_FALL] = SUSPECTED;
	findings->verdicts[ADDRESS_MISPRINT] = SUSPECTED;
}

static void chase(const struct led *first, const struct led *end, struct findings *findings)
{
	struct question question = { .usual = "y" };

	while (is_open(&question)) {
		if (!ready(&question,
			   "The LEDs from %s on will light one by one, in the order of their names.",
			   first->name))
			continue;

		for (const struct led *led = first; led < end; led++) {
			for (int colour = 0; colour < led->colours; colour++) {
				light_one(led, colour);
				pause_ms(CHASE_MS);
				darken(led);
			}
		}
		ask(&question, "chase", "yn", "Did each that is fitted light alone? y or n");
	}

	if (question.answer == 'n')
		fault(findings, "an LED from %s on is dark or misplaced", first->name);
}

bool check_wiring(const struct chip *chip, struct findings *findings)
{
	const struct led *end = chip->leds + chip->num_leds, *led;
	int fitted = 0, lit = 0;
	struct output any;

	if (sysfs_has(chip->path, "max_duty"))
		wake_dots(chip);

	for (led = chip->leds; led < end && fitted < MAX_QUESTIONS; led++) {
		for (int colour = 0; led != chip->display && colour < led->colours; colour++) {
			int answer = ask_output((struct output) { led, colour }, findings);

			fitted += answer != 'x';
			lit += answer != 'x' && answer != 'n';
		}
	}

	if (!lit && !chip->display) {
		if (fitted)
			blame_the_bus(chip, findings);
		return false;
	}

	/* Something else that lights may be another chip, which has this one's address. */
	if (find_seen(findings, "brightness", 1, &any)) {
		judge(findings, HOLD_FROM_FALL, true);
		judge(findings, ADDRESS_MISPRINT, true);
	}
	if (led < end)
		chase(led, end, findings);

	return chip->display || check_burst(chip, findings);
}
