// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wiring and the readings of an LV5230LG display
 */

#include <string.h>

#include "ask.h"
#include "checks.h"
#include "report.h"
#include "sysfs.h"

#define MAX_DOTS	(17 * 7)
#define FULL		7
#define BLINK		8
#define SWEEP_MS	250

static const char *path;
static int columns, rows;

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

/* Waking writes the chip in bursts. All that one dot needs is then sent again, byte by byte. */
static void show_corner(const struct led *display)
{
	led_set(display, display->max);
	show_dots(0, 0);
	pause_ms(50);

	for (int less = 1; less >= 0; less--) {
		sysfs_print(path, "palette", "1 3 7 15 26 42 %d", 63 - less);
		led_set(display, display->max - (display->max > 1 ? less : 0));
		pause_ms(10);
	}
	fill(0);
	show_dots(0, 0);
}

static void sweep(struct findings *findings)
{
	int answer;

	do {
		fill(0);
		ask("ready", "",
		    "A line will sweep from left to right, and one from top to bottom.");
		for (int i = 0; i < columns + rows; i++) {
			show_dots(i < columns ? i : -1, i - columns);
			pause_ms(SWEEP_MS);
		}
		fill(0);
		answer = ask("sweep", "yna",
			     "Were both whole, and did they move evenly? y or n; a = show it again");
	} while (answer == 'a');

	if (answer == 'n')
		fault(findings, "rows or columns of the matrix are swapped or dead");
}

bool check_display_wiring(const struct chip *chip, struct findings *findings)
{
	int answer;

	path = chip->display->path;
	if (sscanf(sysfs_read(path, "geometry"), "%d %d", &columns, &rows) != 2 || columns < 1 ||
	    rows < 1 || columns * rows > MAX_DOTS)
		die(EX_UNAVAILABLE, "%s has a geometry unknown here", path);

	show_corner(chip->display);
	answer = ask("corner", "yofn",
		     "One dot of the display should be lit, in the top left corner. What do you see?\n"
		     "y = just that; f = it is in another corner; o = it is elsewhere; n = nothing");
	if (answer == 'f')
		fault(findings,
		      "the display is turned or mirrored: use rotation = <180>, or mirror");
	else if (answer == 'n')
		fault(findings,
		      "the chip answers, but the dot stays dark: check the LEDs' supply and RT");
	else if (reading_applies(chip, SMALL_SHIFTED))
		judge(findings, SMALL_SHIFTED, answer == 'y');
	else if (answer == 'o')
		fault(findings,
		      "the matrix isn't on ROW1 and COL1 first, or needs onnn,matrix-5x15");
	if (answer != 'y')
		return false;

	if (!parameter("single_writes")) {
		fill(FULL);
		answer = ask("filled", "yn",
			     "Are most or all dots lit now (y), or hardly any (n)?");
		if (!judge(findings, NO_AUTO_INCREMENT, answer == 'y'))
			return false;
	}

	sweep(findings);
	led_set(chip->display, 0);

	return true;
}

static void check_levels(const struct led *display, struct findings *findings)
{
	led_set(display, display->max < 15 ? display->max : 15);
	show_bars(3, 5, 6, 7);
	judge(findings, MAXDUTY_CLIPS,
	      ask("levels", "yn",
		  "Are there three bars, each brighter than the one to its left (y),\n"
		  "or is the whole display alike (n)?") == 'y');

	led_set(display, display->max);
	sysfs_print(path, "dot_blink_mode", "invert");
	sysfs_print(path, "dot_blink_ms", "500");
	show_bars(2, 4, 4 | BLINK, 0);
	judge(findings, INVERT_DUTY,
	      ask("invert", "db", "The right half blinks. Does it get dimmer than the left (d),\n"
		  "or brighter (b)?") == 'd');
}

static void await_rest(void)
{
	while (sysfs_number(path, "busy"))
		pause_ms(50);
}

static bool set_trigger(const char *name)
{
	return sysfs_try_write(path, "trigger", name, strlen(name));
}

static void check_fades(const struct chip *chip, struct findings *findings)
{
	fill(FULL);
	sysfs_print(chip->path, "fade_in_ms", "0");
	sysfs_print(chip->path, "fade_out_ms", "2048");
	sysfs_print(path, "fade", "1");
	ask("ready", "", "The display will fade out; press Enter again when it is quite dark.");
	led_set(chip->display, 0);
	judge_oscillator(findings, 2048, ms_until_dark());
	await_rest();
	sysfs_print(path, "fade", "0");

	if (!set_trigger("pattern"))
		return;

	sysfs_print(path, "hw_pattern", "0 1024 %d 1024", chip->display->max);
	judge(findings, LOOP_SAWTOOTH,
	      ask("loop", "yn", "The display keeps fading up. Does it also fade down (y),\n"
		  "or jump to dark (n)?") == 'y');
	led_set(chip->display, 0);
}

static void check_gpi(const struct chip *chip, struct findings *findings)
{
	const struct led *other = chip->leds + (chip->leds == chip->display);
	int answer;

	findings->verdicts[GPI_SPARES_SWITCHES] = chip->num_leds > 1 ? NOT_TESTED : EITHER_WAY;
	if (chip->num_leds == 1 || !set_trigger("lv5230lg-gpi"))
		return;

	fill(FULL);
	led_mix(other, 0, 1, 1);
	led_set(other, 1);
	answer = ask("gpi", "dls", "What is lit? d = nothing; l = just %s;\n"
		     "s = the display is, since the GPI pin is high", other->name);
	if (answer != 's')
		judge(findings, GPI_SPARES_SWITCHES, answer == 'd');
	led_set(other, 0);
	led_set(chip->display, 0);
}

void check_display(const struct chip *chip, struct findings *findings)
{
	if (!parameter("software_effects")) {
		check_levels(chip->display, findings);
		check_fades(chip, findings);
	}
	check_gpi(chip, findings);
}
