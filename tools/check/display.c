// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wiring and the readings of an LV5230LG display
 */

#include <string.h>

#include "ask.h"
#include "checks.h"
#include "report.h"
#include "state.h"
#include "sysfs.h"

#define MAX_DOTS	(17 * 7)
#define FULL		7
#define BLINK		8
#define SWEEP_MS	250

/* Every dot at full brightness could pass the 1.2 W that the package may dissipate. */
#define HALF		31

static const char *path;
static int columns, rows;

static void light(const struct led *display, int brightness)
{
	led_set(display, display->max < brightness ? display->max : brightness);
}

/* Shows up to three upright bars, of these levels. */
static void show_bars(int count, int first, int second, int third)
{
	const int levels[] = { first, second, third };
	unsigned char dots[MAX_DOTS];

	for (int i = 0; i < columns * rows; i++)
		dots[i] = levels[i % columns * count / columns];
	sysfs_write(path, "frames", dots, columns * rows);
}

static void fill(int level)
{
	show_bars(1, level, 0, 0);
}

/* Lights the dots of a column and a row; -1 is any. */
static void show_dots(int column, int row)
{
	unsigned char dots[MAX_DOTS];

	for (int i = 0; i < columns * rows; i++)
		dots[i] = (column < 0 || i % columns == column) && (row < 0 || i / columns == row) ?
			  FULL : 0;
	sysfs_write(path, "frames", dots, columns * rows);
}

void light_display(const struct led *display)
{
	fill(FULL);
	light(display, HALF);
}

static void sweep(const struct led *display, struct findings *findings)
{
	struct question question = { .usual = "y" };

	while (is_open(&question)) {
		fill(0);
		if (!ready(&question,
			   "A column will sweep across the display, and then a row."))
			continue;

		light(display, HALF);
		for (int i = 0; i < columns + rows; i++) {
			show_dots(i < columns ? i : -1, i - columns);
			pause_ms(SWEEP_MS);
		}
		fill(0);
		ask(&question, "sweep", "yn",
		    "Did each line move evenly, and light every dot that you saw lit before? y or n");
	}

	if (question.answer == 'n')
		fault(findings, "rows or columns of the matrix are swapped or dead");
}

bool check_display_wiring(const struct chip *chip, struct findings *findings)
{
	struct question corner = { .usual = "yx" }, filled = { .usual = "yx" };

	path = chip->display->path;
	if (sscanf(sysfs_read(path, "geometry"), "%d %d", &columns, &rows) != 2 || columns < 1 ||
	    rows < 1 || columns * rows > MAX_DOTS)
		die(EX_UNAVAILABLE, "%s has a geometry unknown here", path);

	while (is_open(&corner)) {
		show_dots(0, 0);
		light(chip->display, HALF);
		state_refresh(chip);
		ask(&corner, "corner", "yofnx",
		    "One dot of the display should be lit, in the top left corner. What do you see?\n"
		    "y = just that; f = it is in another corner; o = it is elsewhere;\n"
		    "n = nothing; x = nothing, since that dot is not fitted");
	}

	if (corner.answer == 'f')
		fault(findings,
		      "the display is turned or mirrored: use rotation = <180>, or mirror");
	else if (strchr("yo", corner.answer) && reading_applies(chip, SMALL_SHIFTED))
		judge(findings, SMALL_SHIFTED, corner.answer == 'y');
	else if (corner.answer == 'o')
		fault(findings,
		      "the matrix isn't on ROW1 and COL1 first, or needs onnn,matrix-5x15");
	if (corner.answer == 'o')
		return false;

	while (is_open(&filled)) {
		light_display(chip->display);
		ask(&filled, "filled", "ysnx",
		    "Every fitted dot should be lit now. What do you see?\n"
		    "y = just that; s = some are dark; n = hardly any is lit; x = none is fitted");
	}
	led_set(chip->display, 0);

	if (filled.answer == 'x')
		return true;
	if (filled.answer == 'n') {
		fault(findings,
		      "the chip answers, but hardly any dot lights: check the LEDs' supply and RT");
		return false;
	}

	if (corner.answer == 'n')
		fault(findings,
		      "the top left dot stays dark: check that LED, its row and its column");
	else if (filled.answer == 's')
		fault(findings,
		      "some dots stay dark: check those LEDs, their rows and their columns");

	/* The chip may have lit the corner dot on lines that the board leaves open. */
	if (corner.answer == 'n' && reading_applies(chip, SMALL_SHIFTED))
		findings->verdicts[SMALL_SHIFTED] = SUSPECTED;

	findings->seen[chip->display - chip->leds] = 1;
	sweep(chip->display, findings);
	led_set(chip->display, 0);

	return true;
}

static void check_levels(const struct led *display, struct findings *findings)
{
	struct question levels = { .usual = "yx" }, invert = { .usual = "dx" };

	while (is_open(&levels)) {
		show_bars(3, 5, 6, 7);
		light(display, 15);
		ask(&levels, "levels", "ynx",
		    "Are there three bars that differ in brightness (y),\n"
		    "or is the whole display alike (n)? x = too few dots are fitted to tell");
	}
	if (levels.answer != 'x')
		judge(findings, MAXDUTY_CLIPS, levels.answer == 'y');

	/* A chip that clips its levels would show both halves alike at a low brightness. */
	if (display->max < HALF && findings->verdicts[MAXDUTY_CLIPS] != HELD)
		return;

	sysfs_print(path, "dot_blink_mode", "invert");
	sysfs_print(path, "dot_blink_ms", "500");
	while (is_open(&invert)) {
		show_bars(2, 4, 4 | BLINK, 0);
		light(display, HALF);
		ask(&invert, "invert", "dbx",
		    "One half blinks. Does it get dimmer than the other half (d),\n"
		    "or brighter (b)? x = too few dots are fitted to tell");
	}
	if (invert.answer != 'x')
		judge(findings, INVERT_DUTY, invert.answer == 'd');
}

static bool set_trigger(const char *name)
{
	return sysfs_try_write(path, "trigger", name, strlen(name));
}

static void check_fades(const struct chip *chip, struct findings *findings)
{
	struct question time = { .usual = "y" }, loop = { .usual = "y" };
	const struct led *display = chip->display;
	double ms;

	fill(FULL);
	sysfs_print(chip->path, "fade_in_ms", "0");
	sysfs_print(chip->path, "fade_out_ms", "2048");

	while (is_open(&time)) {
		sysfs_print(path, "fade", "1");
		light(display, HALF);
		if (!ready(&time, "The display will fade out."))
			continue;

		led_set(display, 0);
		ms = ms_until_dark(&time);
		if (ms)
			time.answer = judge_oscillator(findings, 2048, ms);
		while (sysfs_number(path, "busy"))
			pause_ms(50);
	}
	sysfs_print(path, "fade", "0");

	while (is_open(&loop)) {
		if (!set_trigger("pattern"))
			return;

		sysfs_print(path, "hw_pattern", "0 1024 %d 1024",
			    display->max < HALF ? display->max : HALF);
		ask(&loop, "loop", "yn",
		    "The display keeps fading up. Does it also fade down (y),\n"
		    "or jump to dark (n)?");
		led_set(display, 0);
	}
	judge(findings, LOOP_SAWTOOTH, loop.answer == 'y');
}

static void check_gpi(const struct chip *chip, struct findings *findings)
{
	struct question question = { .usual = "ds" };
	const struct led *other = chip->leds;

	if (chip->num_leds == 1)
		findings->verdicts[GPI_SPARES_SWITCHES] = EITHER_WAY;

	while (other == chip->display || !findings->seen[other - chip->leds])
		if (++other == chip->leds + chip->num_leds)
			return;

	fill(FULL);
	while (is_open(&question)) {
		light(chip->display, HALF);
		if (!set_trigger("lv5230lg-gpi"))
			return;

		led_mix(other, 0, 1, 1);
		led_set(other, 1);
		ask(&question, "gpi", "dls", "What is lit? d = nothing; l = just %s;\n"
		    "s = the display is, since the GPI pin is high", other->name);
		led_set(other, 0);
		led_set(chip->display, 0);
	}

	if (question.answer != 's')
		judge(findings, GPI_SPARES_SWITCHES, question.answer == 'd');
}

void check_display(const struct chip *chip, struct findings *findings)
{
	if (!findings->seen[chip->display - chip->leds])
		return;

	if (!parameter("software_effects")) {
		check_levels(chip->display, findings);
		check_fades(chip, findings);
	}
	check_gpi(chip, findings);
}
