// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each output in turn, and then all at once
 *
 * Until the last step, only one register changes at a time. So a chip that doesn't
 * auto-increment passes the rest, and isn't taken for one that is wired wrongly.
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
static int bright(const struct led *led)
{
	return led->max < 200 ? led->max : 200;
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

/* Returns whether anything lit. */
static bool ask_output(const struct led *led, int colour, struct findings *findings)
{
	const char *name = led->colour_names[colour], *seen;
	int answer;

	if (name)
		answer = ask("output", "yrgbon",
			     "%s should be %s, and no other LED lit. What do you see?\n"
			     "y = just that; r, g or b = it is red, green or blue instead;\n"
			     "o = something else is lit; n = nothing is", led->name, name);
	else
		answer = ask("output", "yon",
			     "%s should be lit, and no other LED. What do you see?\n"
			     "y = just that; o = something else is lit; n = nothing is", led->name);

	seen = answer == 'r' ? "red" : answer == 'g' ? "green" : answer == 'b' ? "blue" : NULL;
	if (seen && strcmp(seen, name))
		fault(findings,
		      "%s shows %s for %s: the colours are swapped; exchange their nodes' reg",
		      led->name, seen, name);
	else if (answer == 'o')
		fault(findings,
		      "%s%s%s lights something else: check its reg, and the chip's address",
		      led->name, name ? "'s " : "", name ? name : "");
	else if (answer == 'n')
		fault(findings, "%s%s%s stays dark: check its reg, the LED and its supply",
		      led->name,
		      name ? "'s " : "", name ? name : "");

	return answer != 'n';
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
	int answer;

	do {
		ask("ready", "",
		    "The LEDs from %s on will light one by one, in the order of their names.",
		    first->name);
		for (const struct led *led = first; led < end; led++) {
			for (int colour = 0; colour < led->colours; colour++) {
				light_one(led, colour);
				pause_ms(CHASE_MS);
				darken(led);
			}
		}
		answer = ask("chase", "yna", "Did each light alone? y or n; a = show it again");
	} while (answer == 'a');

	if (answer == 'n')
		fault(findings, "an LED from %s on is dark or misplaced", first->name);
}

/* Every output goes from dim to bright at one moment, which the driver sends as a burst. */
static bool check_burst(const struct chip *chip, struct findings *findings)
{
	const struct led *end = chip->leds + chip->num_leds, *led;
	int outputs = 0, answer;

	for (led = chip->leds; led < end; led++)
		outputs += led->max >= 4 ? led->colours : 0;
	if (chip->wires || outputs < 3 || parameter("single_writes"))
		return true;

	for (led = chip->leds; led < end; led++) {
		led_set(led, led->max < 4 ? 0 : led->colour_names[0] ? bright(led) : 1);
		for (int colour = 0; colour < led->colours; colour++) {
			pause_ms(APART_MS);
			led_mix(led, colour, led->max > 100 ? 4 : 1, 0);
			pause_ms(APART_MS);
			led_mix(led, colour, 0, 0);
		}
		pause_ms(APART_MS);
	}

	for (led = chip->leds; led < end; led++) {
		if (led->colour_names[0])
			led_mix(led, 0, led->max, led->max);
		else if (led->max >= 4)
			led_set(led, bright(led));
	}

	answer = ask("burst", "yn",
		     "Every LED that can be dimmed should be bright now, with all of its colours.\n"
		     "y = they all are; n = some are dim or dark, or have only one colour");
	for (led = chip->leds; led < end; led++)
		led_set(led, 0);

	return judge(findings, NO_AUTO_INCREMENT, answer == 'y');
}

bool check_wiring(const struct chip *chip, struct findings *findings)
{
	const struct led *end = chip->leds + chip->num_leds, *led;
	int asked = 0, lit = 0;

	if (sysfs_has(chip->path, "max_duty"))
		wake_dots(chip);

	for (led = chip->leds; led < end && asked < MAX_QUESTIONS; led++) {
		for (int colour = 0; led != chip->display && colour < led->colours; colour++) {
			light_one(led, colour);
			lit += ask_output(led, colour, findings);
			asked++;
			darken(led);
		}
	}

	if (asked && !lit && !chip->display) {
		blame_the_bus(chip, findings);
		return false;
	}

	judge(findings, HOLD_FROM_FALL, true);
	judge(findings, ADDRESS_MISPRINT, true);
	if (led < end)
		chase(led, end, findings);

	/* Any answer to the next question would be about the faults instead. */
	return chip->display || ftell(findings->fault_stream) || check_burst(chip, findings);
}
