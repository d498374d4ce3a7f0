// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether a chip on I2C takes several registers in one transfer
 *
 * An output that was seen goes from dim to bright, in a burst whose other values are all
 * low. In a chip that puts a whole burst into its first register, the output stays dim.
 * Everything before that burst goes out in single writes.
 */

#include <unistd.h>

#include "ask.h"
#include "checks.h"
#include "state.h"
#include "sysfs.h"

#define MIN_STEPS	4
#define DIM_MS		700
#define TRIES		5

/* The drivers gather the changes of several LEDs that follow a transfer within 0.25 ms. */
#define GATHER_MS	0.24
#define SETTLE_US	50

/* Finds an output that was seen and one in the next register, be that fitted or not. */
static bool find_pair(const struct findings *findings, struct output *seen, struct output *next)
{
	const struct chip *chip = findings->chip;
	int count = chip->num_leds * MAX_COLOURS;

	for (int i = 0; i < count; i++) {
		*seen = (struct output) { &chip->leds[i / MAX_COLOURS], i % MAX_COLOURS };
		if (!(findings->seen[i / MAX_COLOURS] & 1 << seen->colour) ||
		    seen->led->max < MIN_STEPS || seen->led->outputs[seen->colour] < 0)
			continue;

		/* Another colour of the same LED comes first, since one write changes both. */
		for (int j = 0; j < count; j++) {
			int distance, n = (i - seen->colour + j) % count;

			*next = (struct output) { &chip->leds[n / MAX_COLOURS], n % MAX_COLOURS };
			if (next->colour >= next->led->colours || next->led->max < MIN_STEPS ||
			    next->led->outputs[next->colour] < 0)
				continue;

			distance = next->led->outputs[next->colour] -
				   seen->led->outputs[seen->colour];
			if (distance == 1 || distance == -1)
				return true;
		}
	}

	return false;
}

/* Gives an output a value, and the other colours of its LED 0, but for one in @next. */
static void set_output(struct output output, int value, struct output next, int next_value)
{
	char text[MAX_COLOURS * sizeof("255")];
	int size = 0;

	if (!output.led->colour_names[0]) {
		led_set(output.led, value);
		return;
	}

	for (int i = 0; i < output.led->colours; i++)
		size += sprintf(text + size, "%s%d", i ? " " : "", i == output.colour ? value :
				next.led == output.led && i == next.colour ? next_value : 0);
	sysfs_print(output.led->path, "multi_intensity", "%s", text);
}

static void prepare(struct output output, struct output other)
{
	set_output(output, 0, other, 0);
	if (output.led->colour_names[0])
		led_set(output.led, output.led->max);
}

/* Returns whether the last two writes were quick enough to share a transfer. */
static bool show_pair(struct output seen, struct output next)
{
	double started;

	prepare(seen, next);
	prepare(next, seen);
	set_output(seen, 1, next, 0);
	set_output(next, 1, seen, 1);
	pause_ms(DIM_MS);
	state_allow_bursts(true);

	if (seen.led == next.led) {
		set_output(seen, bright(seen.led), next, 2);
		return true;
	}

	/* The first change goes out alone. */
	started = now_ms();
	set_output(next, 2, seen, 0);
	usleep(SETTLE_US);
	set_output(seen, bright(seen.led), next, 0);
	set_output(next, 1, seen, 0);

	return now_ms() - started < GATHER_MS;
}

/* The palette is seven registers in a row, of which the last is that of the brightest level. */
static void show_dots(const struct chip *chip, struct output seen)
{
	const char *path = chip->display ? chip->display->path : chip->path;

	sysfs_print(path, "palette", "1 3 7 15 26 42 1");
	if (chip->display)
		light_display(chip->display);
	else
		light_output(seen, seen.led->max);
	state_refresh(chip);
	pause_ms(DIM_MS);
	state_allow_bursts(true);
	sysfs_print(path, "palette", "2 4 8 16 27 43 63");
}

/*
 * An LV5223GR without a current limit has one step, so nothing can be dim. But its refresh
 * is a burst that begins at the register with the switches, and ends with a 0.
 */
static void show_refresh(const struct chip *chip, struct output seen)
{
	light_output(seen, seen.led->max);
	pause_ms(DIM_MS);
	state_allow_bursts(true);
	state_refresh(chip);
}

static bool find_outputs(const struct findings *findings, struct output *seen, struct output *next)
{
	const struct chip *chip = findings->chip;

	if (chip->part == LV5223GR)
		return find_seen(findings, "fade", 1, seen);
	if (chip->part != LV5230LG)
		return find_pair(findings, seen, next);
	if (!chip->display)
		return find_seen(findings, "brightness", 7, seen);

	*seen = (struct output) { chip->display, 0 };

	return findings->seen[chip->display - chip->leds];
}

void check_burst(const struct chip *chip, struct findings *findings)
{
	struct question question = { .usual = "y" };
	struct output seen, next = {};
	int tries = TRIES;

	if (chip->wires || !state_had_bursts() || !find_outputs(findings, &seen, &next))
		return;

	while (tries && is_open(&question)) {
		bool shown = true;

		if (chip->part == LV5223GR)
			show_refresh(chip, seen);
		else if (chip->part == LV5230LG)
			show_dots(chip, seen);
		else
			shown = show_pair(seen, next);

		if (shown) {
			ask(&question, "burst", "yn", "%s %s", name_of(seen),
			    chip->part == LV5223GR ?
			    "has just lit. y = it is still lit; n = it has gone dark" :
			    "was dim for a moment. Never mind any other LED.\n"
			    "y = it is bright now; n = it is still dim, or dark");
		} else {
			question.answer = AGAIN;
			tries--;
		}

		state_allow_bursts(false);
		state_darken();
		state_refresh(chip);
	}

	if (tries)
		judge(findings, NO_AUTO_INCREMENT, question.answer == 'y');
}
