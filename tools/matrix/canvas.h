/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shrinks a picture to the display's dots, a row at a time
 */
#ifndef CANVAS_H
#define CANVAS_H

#include "matrix.h"
#include "strip.h"

/* The limits of a file. The man page has them too. */
#define MAX_SIDE		16384
#define MAX_PIXELS		(128L << 20)
#define MAX_IMAGES		20000
#define MAX_TOTAL_PIXELS	(2000LL << 20)

/* No picture is ever held whole: its light is summed up for each dot as it is read. */
struct canvas {
	const struct display *display;
	const char *name;		/* of the file */
	bool invert;
	bool endless;			/* a stream: the limits are for each image alone */
	int images;			/* that have been begun */
	long long pixels;		/* in them all */

	int width, height;		/* of the image */
	int columns, rows;		/* the dots that it gets */
	double light[MAX_ROWS][MAX_COLUMNS];
	float banner[MAX_STRIP][MAX_ROWS];	/* the image as it is, if that might scroll */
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

/* Adds the light of @count pixels of the row @y, which are @step apart from @x on. */
void canvas_add(struct canvas *canvas, int x, int y, int step, const float *light, int count);

/* The canvas as one frame */
void canvas_dots(const struct canvas *canvas, unsigned char *dots);

/* Whether it is as high as the display but wider, and then the canvas as a strip */
bool canvas_is_banner(const struct canvas *canvas);
void canvas_strip(const struct canvas *canvas, struct strip *strip);

/* A reader calls this when an image is whole. @ms is its own time, or 0. */
typedef void image_handler(const struct canvas *canvas, int ms);

#endif
