// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shrinks a picture to the display's dots, a row at a time
 */

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "canvas.h"

void canvas_fail(const struct canvas *canvas, const char *fmt, ...)
{
	char fault[160];
	va_list args;

	va_start(args, fmt);
	vsnprintf(fault, sizeof(fault), fmt, args);
	va_end(args);
	die(EX_DATAERR, "%s: image %d: %s", canvas->name, canvas->images, fault);
}

void canvas_next(struct canvas *canvas)
{
	if (canvas->images < INT_MAX)
		canvas->images++;
	if (canvas->images > MAX_IMAGES && !canvas->endless)
		canvas_fail(canvas, "a file may have %d at most; \"stream\" takes any number",
			    MAX_IMAGES);
}

void canvas_spend(struct canvas *canvas, long long pixels)
{
	if (canvas->endless)
		return;

	canvas->pixels += pixels;
	if (canvas->pixels > MAX_TOTAL_PIXELS)
		canvas_fail(canvas, "a file's images may have %lld megapixels together at most",
			    MAX_TOTAL_PIXELS >> 20);
}

bool canvas_is_banner(const struct canvas *canvas)
{
	return canvas->height == canvas->display->rows && canvas->width > canvas->display->columns;
}

void canvas_begin(struct canvas *canvas, long width, long height)
{
	const struct display *display = canvas->display;
	double scale;

	if (width < 1 || height < 1)
		canvas_fail(canvas, "it is %ldx%ld, which is empty", width, height);
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		canvas_fail(canvas, "it is %ldx%ld; the most is %d a side and %ld megapixels",
			    width,
			    height, MAX_SIDE, MAX_PIXELS >> 20);

	scale = fmin(1, fmin((double)display->columns / width, (double)display->rows / height));
	canvas->width = width;
	canvas->height = height;
	canvas->columns = fmax(1, round(width * scale));
	canvas->rows = fmax(1, round(height * scale));

	memset(canvas->light, 0, sizeof(canvas->light));
	if (canvas_is_banner(canvas))
		memset(canvas->banner, 0, sizeof(*canvas->banner) * fmin(width, MAX_STRIP));
}

float canvas_linear(const struct canvas *canvas, double value)
{
	if (canvas->invert)
		value = 1 - value;

	return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/*
 * Along one axis, @pixels pixels are spread over @dots dots. Returns the dot in which
 * the pixel @at begins, and leaves in @share how much of the pixel lies in that dot.
 */
static int dot_of(int at, int pixels, int dots, double *share)
{
	int dot = at * dots / pixels;

	*share = fmin(1, (double)((dot + 1) * pixels - at * dots) / dots);

	return dot;
}

void canvas_add(struct canvas *canvas, int x, int y, int step, const float *light, int count)
{
	double sums[MAX_COLUMNS + 1] = { 0 }, share;
	int dot;

	for (int i = 0; canvas_is_banner(canvas) && i < count && x + i * step < MAX_STRIP; i++)
		canvas->banner[x + i * step][y] += light[i];

	/* All but the last pixel of a dot lie wholly in it. */
	for (int i = 0; i < count; i++) {
		int end;

		dot = dot_of(x + i * step, canvas->width, canvas->columns, &share);
		sums[dot] += share * light[i];
		sums[dot + 1] += (1 - share) * light[i];

		end = (dot + 1) * canvas->width / canvas->columns;
		while (i + 1 < count && x + (i + 1) * step < end)
			sums[dot] += light[++i];
	}

	dot = dot_of(y, canvas->height, canvas->rows, &share);
	for (int column = 0; column < canvas->columns; column++) {
		canvas->light[dot][column] += share * sums[column];
		if (share < 1)
			canvas->light[dot + 1][column] += (1 - share) * sums[column];
	}
}

/* CIE L* */
static double lightness(double light)
{
	return light <= 216.0 / 24389 ? light * 24389 / 27 : 116 * cbrt(light) - 16;
}

/* A palette entry n lights a dot for (n + 1) / 64 of the time, but 0 not at all. */
static int nearest_level(const struct display *display, double light)
{
	double wanted = lightness(light), least = INFINITY;
	int best = 0;

	for (int level = 0; level <= LEVELS; level++) {
		int duty = display->palette[level] ? display->palette[level] + 1 : 0;
		double distance = fabs(lightness(duty / (MAX_DUTY + 1.0)) - wanted);

		if (distance < least) {
			least = distance;
			best = level;
		}
	}

	return best;
}

void canvas_dots(const struct canvas *canvas, unsigned char *dots)
{
	const struct display *display = canvas->display;
	double area = (double)canvas->width * canvas->height / (canvas->columns * canvas->rows);
	int left = (display->columns - canvas->columns) / 2;
	int top = (display->rows - canvas->rows) / 2;

	memset(dots, 0, display->columns * display->rows);
	for (int row = 0; row < canvas->rows; row++)
		for (int column = 0; column < canvas->columns; column++)
			dots[(top + row) * display->columns + left + column] =
				nearest_level(display, canvas->light[row][column] / area);
}

void canvas_strip(const struct canvas *canvas, struct strip *strip)
{
	if (canvas->width > strip_room(canvas->display))
		canvas_fail(canvas, "it is %d wide, and a banner may be %d at most", canvas->width,
			    strip_room(canvas->display));

	strip->width = canvas->width;
	strip->background = 0;
	for (int x = 0; x < canvas->width; x++)
		for (int y = 0; y < canvas->height; y++)
			strip->levels[x][y] = nearest_level(canvas->display, canvas->banner[x][y]);
}
