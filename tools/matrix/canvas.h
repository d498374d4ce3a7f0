/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shrinks a picture to the display's dots, a row at a time
 */
#ifndef CANVAS_H
#define CANVAS_H

#include <stddef.h>

#include "matrix.h"

/* The limits of a file. The man page has them too. */
#define MAX_SIDE		16384
#define MAX_PIXELS		(128L << 20)
#define MAX_IMAGES		20000
#define MAX_TOTAL_PIXELS	(2000LL << 20)

/* A picture of no more pixels is also held as it is, so that it can be shown dot for dot. */
#define MAX_HELD		(1 << 20)

struct rectangle {
	int left, top, width, height;
};

/* One quantity of a picture, from 0 to 1 */
struct plane {
	double sums[LONG_SIDE][LONG_SIDE];	/* for each dot */
	float held[MAX_HELD];			/* for each pixel of the part that is held */
};

/* A large picture is never held whole: its light is summed up for each dot as it is read. */
struct canvas {
	const struct display *display;
	const struct options *options;
	const char *name;		/* of the file */
	bool endless;			/* a stream: the limits are for each image alone */
	int images;			/* that have been begun */
	long long pixels;		/* in them all */

	int width, height;		/* of the image */
	int columns, rows;		/* the dots that it gets */
	struct rectangle held;		/* all of it, the middle, or nothing */
	int shrink;			/* so many pixels each way are held as one */
	float top_light;		/* of any pixel of the file, or of a stream's image */
	float top_channel;		/* of the red, green or blue of any such pixel */
	bool has_opacity;
	struct plane light, opacity;
};

/* Ends the program with a complaint about the current image. */
__attribute__((noreturn, format(printf, 2, 3)))
void canvas_fail(const struct canvas *canvas, const char *fmt, ...);

/* Counts another image. */
void canvas_next(struct canvas *canvas);

/* Counts the work of decoding so many pixels. */
void canvas_spend(struct canvas *canvas, long long pixels);

/* Checks an image's size, and makes the canvas dark. */
void canvas_begin(struct canvas *canvas, long width, long height);

/* The light, from 0 to 1, of an sRGB value from 0 to 1 */
float canvas_linear(const struct canvas *canvas, double value);

static inline float luminance(float red, float green, float blue)
{
	return 0.2126f * red + 0.7152f * green + 0.0722f * blue;
}

/* Returns the light of a pixel that is part of the picture, and notes its colour. */
static inline float canvas_pixel(struct canvas *canvas, float red, float green, float blue)
{
	float light = luminance(red, green, blue), channel = red > green ? red : green;

	if (blue > channel)
		channel = blue;
	if (channel > canvas->top_channel)
		canvas->top_channel = channel;
	if (light > canvas->top_light)
		canvas->top_light = light;

	return light;
}

/*
 * Adds the light of @count pixels of the row @y, which are @step apart from @x on.
 * @opacity is NULL for an image that has none.
 */
void canvas_add(struct canvas *canvas, int x, int y, int step, const float *light,
		const float *opacity, int count);

/* Adds such a row of 8-bit sRGB, with 3 @channels, or with opacity as the fourth. */
void canvas_add_srgb(struct canvas *canvas, int x, int y, int step, const unsigned char *pixels,
		     int channels, int count);

/* Whether any of it is transparent, and whether anything that isn't is brighter than ink */
bool canvas_is_cut_out(const struct canvas *canvas);
bool canvas_has_light(const struct canvas *canvas);

/*
 * A shade is a lightness from 0 to 255. It becomes a level of the palette only when all of a
 * file is known, since its brightest colour decides how bright the others are.
 */

/* A plane as one frame of shades: scaled, or with --fit crop its middle */
void canvas_dots(const struct canvas *canvas, const struct plane *plane, unsigned char *dots);

/* The shade of each pixel of a plane that is held */
void canvas_shades(const struct canvas *canvas, const struct plane *plane, unsigned char *shades);

/* Whether the picture is so long that it should scroll, rather than shrink to a line */
bool canvas_is_banner(const struct canvas *canvas);

/* The shade of the mean of a part of a plane that is held. The edges may cut pixels. */
unsigned char canvas_mean(const struct canvas *canvas, const struct plane *plane, double left,
			  double top, double side);

/* Turns @count shades of a plane into levels. */
void canvas_to_levels(const struct canvas *canvas, const struct plane *plane, unsigned char *dots,
		      size_t count);

/* A reader calls this when an image is whole. @ms is its own time, or 0. */
typedef void image_handler(const struct canvas *canvas, int ms);

#endif
