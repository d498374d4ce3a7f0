// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shrinks a picture to the display's dots, a row at a time
 */

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "canvas.h"

/* The light of #383838. Icons are drawn in black, or in a grey up to about that. */
#define INK	0.04

/* CIE L* runs to 100, and a shade to 255. */
#define SHADES	2.55

/* Scaled to fit, a banner would get less than this share of the display's breadth. */
#define BANNER_SHARE	0.65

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

static void clear_plane(const struct canvas *canvas, struct plane *plane)
{
	memset(plane->sums, 0, sizeof(plane->sums));
	memset(plane->held, 0, sizeof(*plane->held) * canvas->held.width * canvas->held.height);
}

bool canvas_is_banner(const struct canvas *canvas)
{
	const struct display *display = canvas->display;
	double shape = (double)canvas->width * display->rows / canvas->height / display->columns;

	if (canvas->endless || canvas->options->fit != FIT_AUTO)
		return false;
	if (scrolls_vertically(canvas->options))
		return canvas->width > display->columns && shape < BANNER_SHARE;

	return canvas->height > display->rows && 1 / shape < BANNER_SHARE;
}

void canvas_begin(struct canvas *canvas, long width, long height)
{
	const struct display *display = canvas->display;
	bool crop = canvas->options->fit == FIT_CROP;
	struct rectangle *held = &canvas->held;
	double scale;

	if (width < 1 || height < 1)
		canvas_fail(canvas, "it is %ldx%ld, which is empty", width, height);
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		canvas_fail(canvas, "it is %ldx%ld; the most is %d a side and %ld megapixels",
			    width, height, MAX_SIDE, MAX_PIXELS >> 20);

	scale = fmin(1, fmin((double)display->columns / width, (double)display->rows / height));
	canvas->width = width;
	canvas->height = height;
	canvas->columns = fmax(1, round(width * scale));
	canvas->rows = fmax(1, round(height * scale));

	*held = (struct rectangle) { 0, 0, width, height };
	canvas->shrink = 1;
	if (canvas_is_banner(canvas)) {
		canvas->shrink = ceil(sqrt((double)width * height / MAX_HELD));
		held->width /= canvas->shrink;
		held->height /= canvas->shrink;
	} else if (canvas->endless || width * height > MAX_HELD) {
		held->width = crop ? fmin(width, display->columns) : 0;
		held->height = crop ? fmin(height, display->rows) : 0;
		held->left = (width - held->width) / 2;
		held->top = (height - held->height) / 2;
	}

	if (canvas->endless) {
		canvas->top_light = 0;
		canvas->top_channel = 0;
	}

	canvas->has_opacity = false;
	clear_plane(canvas, &canvas->light);
	clear_plane(canvas, &canvas->opacity);
}

float canvas_linear(const struct canvas *canvas, double value)
{
	if (canvas->options->invert)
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

static void add_to_plane(const struct canvas *canvas, struct plane *plane, int x, int y, int step,
			 const float *light, int count)
{
	const struct rectangle *held = &canvas->held;
	double sums[LONG_SIDE + 1] = { 0 }, share;
	int shrink = canvas->shrink, row = y / shrink - held->top, dot;

	for (int i = 0; row >= 0 && row < held->height && i < count; i++) {
		int column = (x + i * step) / shrink - held->left;

		if (column >= 0 && column < held->width)
			plane->held[row * held->width + column] += light[i] / (shrink * shrink);
	}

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
		plane->sums[dot][column] += share * sums[column];
		if (share < 1)
			plane->sums[dot + 1][column] += (1 - share) * sums[column];
	}
}

void canvas_add(struct canvas *canvas, int x, int y, int step, const float *light,
		const float *opacity, int count)
{
	add_to_plane(canvas, &canvas->light, x, y, step, light, count);
	if (opacity)
		add_to_plane(canvas, &canvas->opacity, x, y, step, opacity, count);
	canvas->has_opacity = opacity;
}

void canvas_add_srgb(struct canvas *canvas, int x, int y, int step, const unsigned char *pixels,
		     int channels, int count)
{
	static float table[256], light[MAX_SIDE], opacity[MAX_SIDE];

	if (table[255] != canvas_linear(canvas, 1) || table[0] != canvas_linear(canvas, 0))
		for (int value = 0; value < COUNT(table); value++)
			table[value] = canvas_linear(canvas, value / 255.0);

	for (int i = 0; i < count; i++, pixels += channels) {
		opacity[i] = channels == 4 ? pixels[3] * (1.0f / 255) : 1;
		light[i] = canvas_pixel(canvas, table[pixels[0]] * opacity[i],
					table[pixels[1]] * opacity[i],
					table[pixels[2]] * opacity[i]);
	}

	canvas_add(canvas, x, y, step, light, channels == 4 ? opacity : NULL, count);
}

/* The pixels of a dot */
static double area(const struct canvas *canvas)
{
	return (double)canvas->width * canvas->height / (canvas->columns * canvas->rows);
}

bool canvas_is_cut_out(const struct canvas *canvas)
{
	for (int i = 0; canvas->has_opacity && i < canvas->columns * canvas->rows; i++)
		if (canvas->opacity.sums[i / canvas->columns][i % canvas->columns] <
		    0.99 * area(canvas))
			return true;

	return false;
}

bool canvas_has_light(const struct canvas *canvas)
{
	for (int row = 0; row < canvas->rows; row++) {
		for (int column = 0; column < canvas->columns; column++) {
			double opaque = canvas->has_opacity ? canvas->opacity.sums[row][column] :
							      area(canvas);

			if (canvas->light.sums[row][column] > INK * opaque + area(canvas) / 10000.0)
				return true;
		}
	}

	return false;
}

/* CIE L* */
static double lightness(double light)
{
	return light <= 216.0 / 24389 ? light * 24389 / 27 : 116 * cbrt(light) - 16;
}

static double light_of(unsigned char shade)
{
	double value = shade / SHADES, root = (value + 16) / 116;

	return value <= 8 ? value * 27 / 24389 : root * root * root;
}

static unsigned char shade_of(double light)
{
	return lround(SHADES * lightness(fmin(fmax(light, 0), 1)));
}

/* A palette entry n lights a dot for (n + 1) / 64 of the time, but 0 not at all. */
static void palette_lightness(const struct display *display, double *levels)
{
	for (int level = 0; level <= LEVELS; level++)
		levels[level] = lightness((display->palette[level] + !!display->palette[level]) /
					  (MAX_DUTY + 1.0));
}

static int nearest_level(const double *levels, double light)
{
	double wanted = lightness(light);
	int best = 0;

	for (int level = 1; level <= LEVELS; level++)
		if (fabs(levels[level] - wanted) < fabs(levels[best] - wanted))
			best = level;

	return best;
}

void canvas_dots(const struct canvas *canvas, const struct plane *plane, unsigned char *dots)
{
	const struct display *display = canvas->display;
	const struct rectangle *held = &canvas->held;
	bool crop = canvas->options->fit == FIT_CROP;
	int columns = crop ? held->width : canvas->columns;
	int rows = crop ? held->height : canvas->rows;

	for (int i = 0; i < display->columns * display->rows; i++) {
		int x = i % display->columns - (display->columns - columns) / 2;
		int y = i / display->columns - (display->rows - rows) / 2;

		if (x < 0 || x >= columns || y < 0 || y >= rows)
			dots[i] = 0;
		else
			dots[i] = shade_of(crop ? plane->held[y * columns + x] :
						  plane->sums[y][x] / area(canvas));
	}
}

void canvas_shades(const struct canvas *canvas, const struct plane *plane, unsigned char *shades)
{
	for (int i = 0; i < canvas->held.width * canvas->held.height; i++)
		shades[i] = shade_of(plane->held[i]);
}

unsigned char canvas_mean(const struct canvas *canvas, const struct plane *plane, double left,
			  double top, double side)
{
	const struct rectangle *held = &canvas->held;
	double sum = 0;

	for (int y = top; y < top + side && y < held->height; y++)
		for (int x = left; x < left + side && x < held->width; x++)
			sum += plane->held[y * held->width + x] *
			       (fmin(x + 1, left + side) - fmax(x, left)) *
			       (fmin(y + 1, top + side) - fmax(y, top));

	return shade_of(sum / (side * side));
}

/*
 * Pure blue has 7 % of the light of white, but the display has one colour. So the brightest
 * pixel gets the light of the fullest channel. That changes no picture with white or only greys.
 */
void canvas_to_levels(const struct canvas *canvas, const struct plane *plane, unsigned char *dots,
		      size_t count)
{
	double levels[LEVELS + 1], gain = 1;

	if (plane == &canvas->light && canvas->top_light > 0)
		gain = canvas->top_channel / canvas->top_light;

	palette_lightness(canvas->display, levels);
	for (size_t i = 0; i < count; i++)
		dots[i] = dots[i] ? nearest_level(levels, gain * light_of(dots[i])) : 0;
}
