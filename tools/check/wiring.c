// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each output in turn
 */

#include <string.h>

#include "ask.h"
#include "checks.h"
#include "state.h"

/* At about five seconds each; any more outputs get one question for each colour. */
#define MAX_QUESTIONS	30
#define CHASE_MS	400

static int ask_output(struct output output, struct findings *findings)
{
	const struct led *led = output.led;
	const char *name = led->colour_names[output.colour], *seen;
	char usual[] = { 'y', 'x', 0, 0 };
	struct question question = { .usual = usual };

	if (name && (!strcmp(name, "red") || !strcmp(name, "green") || !strcmp(name, "blue")))
		usual[2] = *name;

	while (is_open(&question)) {
		light_output(output, bright(led));
		state_refresh(findings->chip);
		ask(&question, "output", name ? "yrgbonx" : "yonx",
		    "%s should be %s, and no other LED lit. What do you see?\n"
		    "y = just that;%s o = something else is lit;\n"
		    "n = nothing is; x = nothing is, since it is not fitted", led->name,
		    name ? name : "lit", name ? " r, g or b = it is that colour instead;" : "");
		led_set(led, 0);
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

static void blame_the_bus(const struct chip *chip, struct findings *findings, long start)
{
	/* One cause explains every dark output. */
	fseek(findings->fault_stream, start, SEEK_SET);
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

/* A single LED has the colour "". */
static const char *colour_of(const struct led *led, int colour)
{
	return led->colour_names[colour] ? led->colour_names[colour] : "";
}

static int find_colour(const struct led *led, const char *name)
{
	for (int colour = 0; colour < led->colours; colour++)
		if (!strcmp(colour_of(led, colour), name))
			return colour;

	return -1;
}

/* Lights one colour in each LED from @first on. An LED may have that colour twice. */
static void chase(const struct led *first, const char *name, struct findings *findings)
{
	const struct led *end = findings->chip->leds + findings->chip->num_leds;
	struct question question = { .usual = "y" };
	const char *in = *name ? " in " : "";

	while (is_open(&question)) {
		if (!ready(&question,
			   "The %s LEDs from %s on will light%s%s, one by one in the order of their names.",
			   *name ? "multicolor" : "single", first->name, in, name))
			continue;

		for (const struct led *led = first; led < end; led++) {
			for (int colour = 0; colour < led->colours; colour++) {
				if (led == findings->chip->display ||
				    strcmp(colour_of(led, colour), name))
					continue;

				light_output((struct output) { led, colour }, bright(led));
				pause_ms(CHASE_MS);
				led_set(led, 0);
			}
		}
		ask(&question, "chase", "yn", "Did each fitted LED light alone%s%s? y or n", in,
		    name);
	}

	if (question.answer == 'n')
		fault(findings, "an LED from %s on does not light alone%s%s: check its reg",
		      first->name, in, name);
}

/* Each colour is chased once, from the first LED that has it. */
static void chase_colours(const struct led *first, struct findings *findings)
{
	const struct chip *chip = findings->chip;

	for (const struct led *led = first; led < chip->leds + chip->num_leds; led++) {
		for (int colour = 0; led != chip->display && colour < led->colours; colour++) {
			const char *name = colour_of(led, colour);
			const struct led *earliest = first;

			while (earliest == chip->display || find_colour(earliest, name) < 0)
				earliest++;
			if (earliest == led && find_colour(led, name) == colour)
				chase(led, name, findings);
		}
	}
}

bool check_wiring(const struct chip *chip, struct findings *findings)
{
	const struct led *end = chip->leds + chip->num_leds, *led;
	long start = ftell(findings->fault_stream);
	int fitted = 0, lit = 0;
	struct output any;

	for (led = chip->leds; led < end && fitted < MAX_QUESTIONS; led++) {
		for (int colour = 0; led != chip->display && colour < led->colours; colour++) {
			int answer = ask_output((struct output) { led, colour }, findings);

			fitted += answer != 'x';
			lit += answer != 'x' && answer != 'n';
		}
	}

	if (!lit && !chip->display) {
		if (fitted)
			blame_the_bus(chip, findings, start);
		return false;
	}

	/* Something else that lights may be another chip, which has this one's address. */
	if (find_seen(findings, "brightness", 1, &any)) {
		judge(findings, HOLD_FROM_FALL, true);
		judge(findings, ADDRESS_MISPRINT, true);
	}
	chase_colours(led, findings);

	return true;
}
