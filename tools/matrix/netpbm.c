// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a row of PBM and PGM images, plain or raw
 */

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "matrix.h"

#define MAX_MAXVAL	65535

struct reader {
	FILE *file;
	const char *name;
	int image;	/* from 1 */
};

__attribute__((noreturn, format(printf, 2, 3)))
static void damaged(const struct reader *reader, const char *fmt, ...)
{
	char fault[128];
	va_list args;

	va_start(args, fmt);
	vsnprintf(fault, sizeof(fault), fmt, args);
	va_end(args);
	die(EX_DATAERR, "%s: image %d: %s", reader->name, reader->image, fault);
}

static int next_byte(struct reader *reader)
{
	int c = getc(reader->file);

	if (ferror(reader->file))
		die(EX_NOINPUT, "%s: %s", reader->name, strerror(errno));

	return c;
}

/* A comment reads as the end of its line. */
static int next_char(struct reader *reader)
{
	int c = next_byte(reader);

	if (c == '#')
		while (c != '\n' && c != '\r' && c != EOF)
			c = next_byte(reader);

	return c;
}

static int next_visible(struct reader *reader)
{
	int c;

	do
		c = next_char(reader);
	while (isspace(c));

	return c;
}

/* Also takes the blank or the CRLF after the number: all that precedes a raw raster. */
static long read_number(struct reader *reader, const char *what)
{
	int c = next_visible(reader);
	long value = 0;

	if (c == EOF)
		damaged(reader, "the file ends where %s should be", what);
	if (!isdigit(c))
		damaged(reader, "%s is not a number", what);

	for (; isdigit(c); c = next_char(reader)) {
		if (value > INT_MAX / 10 - 1)
			damaged(reader, "%s is too large", what);
		value = 10 * value + c - '0';
	}
	if (c != EOF && !isspace(c))
		damaged(reader, "%s is not a number", what);

	if (c == '\r') {
		c = next_byte(reader);
		if (c != '\n')
			ungetc(c, reader->file);
	}

	return value;
}

static int raster_byte(struct reader *reader)
{
	int c = next_byte(reader);

	if (c == EOF)
		damaged(reader, "the file ends where a pixel should be");

	return c;
}

/* Returns a grey value. In a PBM, 1 is black. */
static long read_pixel(struct reader *reader, int format, long maxval, int column, int *bits)
{
	int c;

	switch (format) {
	case '1':
		c = next_visible(reader);
		if (c == EOF)
			damaged(reader, "the file ends where a pixel should be");
		if (c != '0' && c != '1')
			damaged(reader, "a pixel is neither 0 nor 1");
		return c == '0';
	case '2':
		return read_number(reader, "a pixel");
	case '4':
		if (column % 8 == 0)
			*bits = raster_byte(reader);
		return !(*bits & 0x80 >> column % 8);
	default:
		c = raster_byte(reader);
		return maxval < 256 ? c : c << 8 | raster_byte(reader);
	}
}

/* A palette entry n lights a dot for (n + 1) / 64 of the time, but 0 not at all. */
static int nearest_level(const struct display *display, long grey, long maxval)
{
	long best_distance = LONG_MAX;
	int best = 0;

	for (int level = 0; level <= LEVELS; level++) {
		long duty = display->palette[level] ? display->palette[level] + 1 : 0;
		long distance = labs(duty * maxval - grey * (MAX_DUTY + 1));

		if (distance < best_distance) {
			best_distance = distance;
			best = level;
		}
	}

	return best;
}

static void read_image(const struct display *display, struct reader *reader, bool invert,
		       unsigned char *dot)
{
	int format = next_byte(reader), bits = 0;
	long width, height, maxval = 1, grey;

	if (format == '3' || format == '6')
		damaged(reader, "it is in colour (PPM); convert it to PGM");
	if (format != '1' && format != '2' && format != '4' && format != '5')
		damaged(reader, "it is not a PBM or PGM image");

	width = read_number(reader, "the width");
	height = read_number(reader, "the height");
	if (width != display->columns || height != display->rows)
		damaged(reader, "it is %ldx%ld, but the display is %dx%d", width, height,
			display->columns, display->rows);

	if (format == '2' || format == '5')
		maxval = read_number(reader, "the maxval");
	if (!maxval || maxval > MAX_MAXVAL)
		damaged(reader, "the maxval is %ld, not 1 to %d", maxval, MAX_MAXVAL);

	for (long i = 0; i < width * height; i++) {
		grey = read_pixel(reader, format, maxval, i % width, &bits);
		if (grey > maxval)
			damaged(reader, "a pixel is %ld, above the maxval of %ld", grey, maxval);
		dot[i] = nearest_level(display, invert ? maxval - grey : grey, maxval);
	}
}

/* An editor may have put one in front of a plain image. */
static void skip_byte_order_mark(struct reader *reader)
{
	int c = next_byte(reader);

	if (c < 0xef) {
		ungetc(c, reader->file);
		return;
	}

	c = c << 8 | (next_byte(reader) & 0xff);
	if (c == 0xfffe || c == 0xfeff)
		die(EX_DATAERR, "%s: it is in UTF-16; save it as ASCII", reader->name);
	if (c != 0xefbb || next_byte(reader) != 0xbf)
		die(EX_DATAERR, "%s: it is not a PBM or PGM image", reader->name);
}

void netpbm_read(const struct display *display, FILE *file, const char *name,
		 const struct options *options, struct frames *frames)
{
	struct reader reader = { .file = file, .name = name };
	int c;

	skip_byte_order_mark(&reader);

	for (frames->count = 0; (c = next_visible(&reader)) != EOF; frames->count++) {
		reader.image++;
		if (c != 'P' && frames->count)
			die(EX_DATAERR, "%s: image %d is followed by data that is not an image",
			    name, frames->count);
		if (c != 'P')
			damaged(&reader, "it is not a PBM or PGM image");
		if (frames->count == MAX_FRAMES)
			damaged(&reader, "the display holds %d at most", MAX_FRAMES);

		read_image(display, &reader, options->invert,
			   &frames->dots[frames->count * display->columns * display->rows]);
	}

	if (!frames->count)
		die(EX_DATAERR, "%s: there is no image in it", name);
}
