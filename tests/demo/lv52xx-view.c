// SPDX-License-Identifier: GPL-2.0-only
/*
 * lv52xx-view: draws what the simulated chips put out
 */

#include <dirent.h>
#include <glob.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "probe.h"

#define FRAME_MS	40
#define LV5223GR_TOP_UA	16000.0
#define LV5223GR_SINKS	6
#define LEDO		0x80

static const char usage[] =
	"Usage: lv52xx-view [SECONDS]   draw the chips' outputs, moving for that long\n"
	"       lv52xx-view -l          list each lit output's duty and current\n";

static bool colour;

void fail(const char *fmt, ...)
{
	va_list args;

	fputs("lv52xx-view: ", stderr);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
	exit(1);
}

/* The most that a PWM chip's output may get, as its driver says; else its present current */
static double top_ua(int n)
{
	double top[3] = { 1, 1, 1 };
	glob_t found;

	if (!glob(text("/sys/class/leds/%s:*/device/max_current_microamp", chip), 0, NULL,
		  &found)) {
		if (sscanf(get(found.gl_pathv[0]), "%lf %lf %lf", &top[0], &top[1], &top[2]) != 3)
			fail("%s has no three currents", found.gl_pathv[0]);
		globfree(&found);
	}

	return top[n % 3];
}

/* From 0 to 1. The LV5223GR dims by current, and so does a PWM chip's dimmer. */
static double light(const struct sim_state *now, int output)
{
	const struct sim_output *out = &now->pins.out[output];
	double share = (double)out->duty / SIM_FULL;

	if (!strcmp(now->type, "lv5223gr") && output < LV5223GR_SINKS)
		share *= fmin(out->microamp / LV5223GR_TOP_UA, 1);
	else if (out->microamp && !now->pins.rows)
		share *= fmin(out->microamp / top_ua(output), 1);

	return share;
}

static void paint(const char *shape, double red, double green, double blue)
{
	const double shares[] = { red, green, blue }, unlit = 0x30;

	printf("\033[38;2");
	for (int i = 0; i < 3; i++)
		printf(";%.0f", red + green + blue ? 255 * pow(shares[i], 1 / 2.2) : unlit);
	printf("m%s\033[m ", shape);
}

static void draw_rgb(const struct sim_state *now, int first)
{
	double red = light(now, first), green = light(now, first + 1), blue = light(now, first + 2);

	if (colour)
		paint("███", red, green, blue);
	else if (red + green + blue)
		printf("%02lx%02lx%02lx ", lround(255 * red), lround(255 * green),
		       lround(255 * blue));
	else
		printf("...... ");
}

static void draw_dot(const struct sim_state *now, int output)
{
	double share = light(now, output);

	if (colour)
		paint("●", share, 0.35 * share, 0);
	else
		printf("%c ", ".:-=+*%#"[(int)ceil(7 * sqrt(share))]);
}

static void end_line(void)
{
	puts(colour ? "\033[K" : "");
}

/* Returns the lines drawn. */
static int draw(const struct sim_state *now)
{
	const struct sim_pins *pins = &now->pins;
	int grouped = strcmp(now->type, "lv5223gr") ? pins->num_outputs : LV5223GR_SINKS;

	for (unsigned int y = 0; y < pins->rows; y++) {
		printf("  %-10s ", y ? "" : chip);
		for (unsigned int x = 0; x < pins->columns; x++)
			draw_dot(now, y * SIM_MATRIX_STRIDE + x);
		if (y < 2) {
			printf("  LEDO%u ", y + 1);
			draw_dot(now, LEDO + y);
		}
		end_line();
	}
	if (pins->rows)
		return pins->rows;

	printf("  %-10s ", chip);
	for (int i = 0; i < grouped; i += 3)
		draw_rgb(now, i);
	for (unsigned int i = grouped; i < pins->num_outputs; i++)
		draw_dot(now, i);
	end_line();

	return 1;
}

static int list(const struct sim_state *now)
{
	for (unsigned int i = 0; i < now->pins.num_outputs; i++) {
		const struct sim_output *out = &now->pins.out[i];

		if (out->duty)
			printf("%s output %u: %.1f %%, %s\n", chip, i, 100.0 * out->duty / SIM_FULL,
			       out->microamp ? text("%u uA", out->microamp) : "switched");
	}

	return 0;
}

static int is_chip(const struct dirent *entry)
{
	return *entry->d_name != '.';
}

/* Matrices come last. */
static int each_chip(int (*show)(const struct sim_state *now))
{
	struct dirent **names;
	int count = scandir(SIM_DIR "/chips", &names, is_chip, versionsort), lines = 0;

	if (count <= 0)
		fail("no chip is simulated; see \"make shell\" in the manual");

	for (int i = 0; i < 2 * count; i++) {
		const struct sim_state *now;

		chip = names[i % count]->d_name;
		now = state();
		if (!!now->pins.rows == i / count)
			lines += show(now);
	}

	while (count--)
		free(names[count]);
	free(names);

	return lines;
}

int main(int argc, char **argv)
{
	char *end = NULL;
	double seconds = argc > 1 ? strtod(argv[1], &end) : 0, until = clock_ns() + 1e9 * seconds;

	settle();
	if (argc == 2 && !strcmp(argv[1], "-l"))
		return each_chip(list);
	if (argc == 2 && !strcmp(argv[1], "--help"))
		return fputs(usage, stdout) < 0;
	if (argc > 2 || (end && (end == argv[1] || *end)) || !(seconds >= 0 && seconds < 1e6))
		fail("wrong arguments\n%s", usage);

	/* Without a terminal, only the last frame is drawn. */
	colour = isatty(STDOUT_FILENO);
	setvbuf(stdout, NULL, _IOFBF, 1 << 16);
	if (!colour)
		sleep_ms(1000 * seconds);

	for (;;) {
		int lines = each_chip(draw);

		if (!colour || clock_ns() >= until)
			return 0;
		fflush(stdout);
		sleep_ms(FRAME_MS);
		printf("\033[%dA", lines);
	}
}
