// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a row of PBM, PGM, PPM and PAM images, plain or raw
 */

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "formats.h"

#define MAX_MAXVAL	65535
#define MAX_DEPTH	4

struct reader {
	FILE *file;
	struct canvas *canvas;
	int format;		/* the digit after the P */
	long width, height, depth, maxval;
	long table_maxval;	/* that for which the table is made */
	float table[MAX_MAXVAL + 1];
};

static int next_byte(struct reader *reader)
{
	int c = getc(reader->file);

	if (ferror(reader->file))
		die(EX_NOINPUT, "%s: %s", reader->canvas->name, strerror(errno));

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
		canvas_fail(reader->canvas, "the file ends where %s should be", what);
	if (!isdigit(c))
		canvas_fail(reader->canvas, "%s is not a number", what);

	for (; isdigit(c); c = next_char(reader)) {
		if (value > INT_MAX / 10 - 1)
			canvas_fail(reader->canvas, "%s is too large", what);
		value = 10 * value + c - '0';
	}
	if (c != EOF && !isspace(c))
		canvas_fail(reader->canvas, "%s is not a number", what);

	if (c == '\r') {
		c = next_byte(reader);
		if (c != '\n')
			ungetc(c, reader->file);
	}

	return value;
}

static void read_word(struct reader *reader, char *word, size_t room)
{
	size_t size = 0;
	int c;

	for (c = next_visible(reader); c != EOF && !isspace(c); c = next_char(reader))
		if (size < room - 1)
			word[size++] = c;
	word[size] = 0;

	if (c == EOF)
		canvas_fail(reader->canvas, "the file ends where ENDHDR should be");

	/* All that matters of a TUPLTYPE follows from the depth. */
	while (c != '\n' && c != EOF && (!strcmp(word, "TUPLTYPE") || !strcmp(word, "ENDHDR")))
		c = next_byte(reader);
}

static void read_pam_header(struct reader *reader)
{
	char word[16];

	reader->width = 0;
	reader->height = 0;
	reader->depth = 0;
	reader->maxval = 0;

	for (;;) {
		read_word(reader, word, sizeof(word));
		if (!strcmp(word, "ENDHDR"))
			return;

		if (!strcmp(word, "WIDTH"))
			reader->width = read_number(reader, "the width");
		else if (!strcmp(word, "HEIGHT"))
			reader->height = read_number(reader, "the height");
		else if (!strcmp(word, "DEPTH"))
			reader->depth = read_number(reader, "the depth");
		else if (!strcmp(word, "MAXVAL"))
			reader->maxval = read_number(reader, "the maxval");
		else if (strcmp(word, "TUPLTYPE"))
			canvas_fail(reader->canvas, "its header has a line that PAM doesn't know");
	}
}

static void read_header(struct reader *reader)
{
	int format = next_byte(reader);

	if (format < '1' || format > '7')
		canvas_fail(reader->canvas, "it is not a PBM, PGM, PPM or PAM image");

	reader->format = format - '0';
	if (reader->format == 7) {
		read_pam_header(reader);
	} else {
		reader->width = read_number(reader, "the width");
		reader->height = read_number(reader, "the height");
		reader->depth = reader->format % 3 ? 1 : 3;
		reader->maxval = reader->format % 3 == 1 ? 1 : read_number(reader, "the maxval");
	}

	if (!reader->maxval || reader->maxval > MAX_MAXVAL)
		canvas_fail(reader->canvas, "the maxval is %ld, not 1 to %d", reader->maxval,
			    MAX_MAXVAL);
	if (!reader->depth || reader->depth > MAX_DEPTH)
		canvas_fail(reader->canvas, "the depth is %ld, not 1 to %d", reader->depth,
			    MAX_DEPTH);
}

/* In a PBM, 1 is black. */
static long read_plain_sample(struct reader *reader)
{
	int c;

	if (reader->format != 1)
		return read_number(reader, "a pixel");

	c = next_visible(reader);
	if (c == EOF)
		canvas_fail(reader->canvas, "the file ends where a pixel should be");
	if (c != '0' && c != '1')
		canvas_fail(reader->canvas, "a pixel is neither 0 nor 1");

	return c == '0';
}

static void read_raw_samples(struct reader *reader, unsigned int *samples, size_t count)
{
	static unsigned char bytes[2 * MAX_DEPTH * MAX_SIDE];
	size_t size = reader->maxval > 255 ? 2 * count : count;

	if (reader->format == 4)
		size = (count + 7) / 8;

	if (fread(bytes, 1, size, reader->file) != size) {
		next_byte(reader);
		canvas_fail(reader->canvas, "the file ends where a pixel should be");
	}

	for (size_t i = 0; i < count; i++) {
		if (reader->format == 4)
			samples[i] = !(bytes[i / 8] & 0x80 >> i % 8);
		else if (reader->maxval > 255)
			samples[i] = bytes[2 * i] << 8 | bytes[2 * i + 1];
		else
			samples[i] = bytes[i];
	}
}

static void read_row(struct reader *reader, float *light, float *opacity)
{
	static unsigned int samples[MAX_DEPTH * MAX_SIDE];
	size_t count = reader->width * reader->depth;
	const float *table = reader->table;

	if (reader->format > 3)
		read_raw_samples(reader, samples, count);

	for (size_t i = 0; i < count; i++) {
		if (reader->format <= 3)
			samples[i] = read_plain_sample(reader);
		if (samples[i] > (unsigned int)reader->maxval)
			canvas_fail(reader->canvas, "a pixel is %u, above the maxval of %ld",
				    samples[i], reader->maxval);
	}

	for (long x = 0; x < reader->width; x++) {
		const unsigned int *pixel = &samples[x * reader->depth];
		int next = reader->depth >= 3;
		float share = opacity ? (float)pixel[reader->depth - 1] / reader->maxval : 1;

		light[x] = canvas_pixel(reader->canvas, table[pixel[0]] * share,
					table[pixel[next]] * share, table[pixel[2 * next]] * share);
		if (opacity)
			opacity[x] = share;
	}
}

static void read_image(struct reader *reader)
{
	struct canvas *canvas = reader->canvas;
	static float light[MAX_SIDE], opacities[MAX_SIDE];
	float *opacity;

	read_header(reader);
	canvas_begin(canvas, reader->width, reader->height);
	canvas_spend(canvas, reader->width * reader->height);

	/* An entry of the table is as much work as some dozens of pixels. */
	if (reader->table_maxval != reader->maxval) {
		canvas_spend(canvas, 32 * reader->maxval);
		for (long value = 0; value <= reader->maxval; value++)
			reader->table[value] = canvas_linear(canvas,
							     (double)value / reader->maxval);
		reader->table_maxval = reader->maxval;
	}

	/* An even depth ends in the opacity. */
	opacity = reader->depth % 2 ? NULL : opacities;
	for (long y = 0; y < reader->height; y++) {
		read_row(reader, light, opacity);
		canvas_add(canvas, 0, y, 1, light, opacity, reader->width);
	}
}

/* An editor may have put one in front of a plain image. */
static void skip_byte_order_mark(struct reader *reader)
{
	const char *name = reader->canvas->name;
	int c = next_byte(reader);

	if (c < 0xef) {
		ungetc(c, reader->file);
		return;
	}

	c = c << 8 | (next_byte(reader) & 0xff);
	if (c == 0xfffe || c == 0xfeff)
		die(EX_DATAERR, "%s: it is in UTF-16; save it as ASCII", name);
	if (c == 0xffd8)
		die(EX_DATAERR, "%s: it is a JPEG, and a stream has to be Netpbm", name);
	if (c != 0xefbb || next_byte(reader) != 0xbf)
		die(EX_DATAERR, NOT_AN_IMAGE, name);
}

/* It reads no byte beyond an image before it calls @done, so that a pipe's is shown at once. */
void netpbm_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	static struct reader reader;
	int c;

	reader.file = file;
	reader.canvas = canvas;
	reader.table_maxval = 0;
	skip_byte_order_mark(&reader);

	while ((c = next_visible(&reader)) != EOF) {
		if (c != 'P' && canvas->images)
			die(EX_DATAERR, "%s: image %d is followed by data that is not an image",
			    canvas->name, canvas->images);
		if (c != 'P')
			die(EX_DATAERR,
			    canvas->endless ? "%s: it is not a Netpbm image" : NOT_AN_IMAGE,
			    canvas->name);

		canvas_next(canvas);
		read_image(&reader);
		done(canvas, 0);
	}

	if (!canvas->images)
		die(EX_DATAERR, "%s: there is no image in it", canvas->name);
}
