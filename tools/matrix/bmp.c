// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a BMP through stb_image, and the run-length kinds that it lacks
 */

#include "formats.h"

static void check_signature(FILE *file, const struct canvas *canvas)
{
	getc(file);
	if (getc(file) != 'M')
		die(EX_DATAERR, NOT_AN_IMAGE, canvas->name);
}

#ifdef HAVE_STB

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const struct canvas *reading;

static __attribute__((noreturn)) void damaged(const char *how)
{
	canvas_fail(reading, "the BMP is damaged: %s", how);
}

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_BMP
#define STBI_NO_LINEAR
#define STBI_ASSERT(condition)	((condition) ? (void)0 : damaged("its header contradicts itself"))
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image.h>

/* stb_image holds the picture whole. */
#define MAX_BMP_PIXELS	(16L << 20)

/* The places in the two headers, and the size of the oldest second one */
enum { DATA_OFFSET = 10, INFO_SIZE = 14, WIDTH = 18, HEIGHT = 22, COMPRESSION = 30, HEADERS = 34 };
#define OS2_INFO_SIZE	12

enum { RLE8 = 1, RLE4 = 2 };

/* A pipe can't be rewound, so the headers are served again from here. */
struct reader {
	FILE *file;
	unsigned char headers[HEADERS];
	uint32_t position;
};

static int read_bytes(void *data, char *bytes, int count)
{
	struct reader *reader = data;
	int done = 0;

	for (; done < count && reader->position < HEADERS; done++)
		bytes[done] = reader->headers[reader->position++];
	count = fread(bytes + done, 1, count - done, reader->file);
	reader->position += count;

	/* stb_image would go on with zeros. */
	if (!(done + count))
		damaged("it ends early");

	return done + count;
}

static int next_byte(struct reader *reader)
{
	char byte;

	read_bytes(reader, &byte, 1);

	return (unsigned char)byte;
}

static void skip_bytes(void *reader, int count)
{
	while (count-- > 0)
		next_byte(reader);
}

static int at_end(void *data)
{
	struct reader *reader = data;

	return feof(reader->file);
}

static uint32_t field(const struct reader *reader, int at)
{
	const unsigned char *bytes = &reader->headers[at];

	return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

/* Paints a run of one byte, or for a negative @byte one whose bytes follow in the file. */
static void read_run(struct reader *reader, struct canvas *canvas, unsigned char colours[][3],
		     int x, int y, int count, int byte)
{
	bool nibbles = field(reader, COMPRESSION) == RLE4, literal = byte < 0;
	unsigned char pixels[255][3];

	for (int i = 0; i < count; i++) {
		if (literal && (!nibbles || i % 2 == 0))
			byte = next_byte(reader);
		memcpy(pixels[i], colours[!nibbles ? byte : i % 2 ? byte & 15 : byte >> 4], 3);
	}
	if (literal && (nibbles ? (count + 1) / 2 : count) % 2)
		next_byte(reader);

	canvas_spend(canvas, count);
	if (x < canvas->width)
		canvas_add_srgb(canvas, x, y, 1, pixels[0], 3,
				count < canvas->width - x ? count : canvas->width - x);
}

/* ImageMagick writes these by default, for a picture of few colours. */
static void read_runs(struct reader *reader, struct canvas *canvas)
{
	unsigned char colours[256][3] = { { 0 } };
	int x = 0, y = canvas->height - 1;

	while (reader->position - INFO_SIZE != field(reader, INFO_SIZE))
		next_byte(reader);
	for (int i = 0; reader->position < field(reader, DATA_OFFSET); i++) {
		int value = next_byte(reader);

		if (i < 4 * COUNT(colours) && i % 4 < 3)
			colours[i / 4][2 - i % 4] = value;
	}

	while (y >= 0) {
		int count = next_byte(reader), code = next_byte(reader);

		if (count || code > 2) {
			read_run(reader, canvas, colours, x, y, count ? count : code,
				 count ? code : -1);
			x += count ? count : code;
		} else if (code == 2) {
			x += next_byte(reader);
			y -= next_byte(reader);
		} else {
			x = 0;
			y = code ? -1 : y - 1;
		}
		if (x > canvas->width)
			x = canvas->width;
	}
}

static void read_whole(struct reader *reader, struct canvas *canvas)
{
	static const stbi_io_callbacks callbacks = { read_bytes, skip_bytes, at_end };
	int width, height, channels;
	unsigned char *pixels;

	if ((long)canvas->width * canvas->height > MAX_BMP_PIXELS)
		canvas_fail(canvas, "it is %dx%d, and a BMP may have %ld megapixels at most",
			    canvas->width, canvas->height, MAX_BMP_PIXELS >> 20);

	pixels = stbi_load_from_callbacks(&callbacks, reader, &width, &height, &channels, 0);
	if (!pixels)
		damaged(stbi_failure_reason());

	for (int y = 0; y < height; y++)
		canvas_add_srgb(canvas, 0, y, 1, pixels + (size_t)y * width * channels, channels,
				width);
	stbi_image_free(pixels);
}

void bmp_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	struct reader reader = { .file = file, .headers = "BM" };
	bool os2;

	check_signature(file, canvas);
	canvas_next(canvas);
	reading = canvas;
	if (fread(reader.headers + 2, HEADERS - 2, 1, file) != 1)
		damaged("it ends early");

	/* A negative height says that the rows run from the top. */
	os2 = field(&reader, INFO_SIZE) == OS2_INFO_SIZE;
	if (os2)
		canvas_begin(canvas, field(&reader, WIDTH) & 0xffff, field(&reader, WIDTH) >> 16);
	else
		canvas_begin(canvas, (int32_t)field(&reader, WIDTH),
			     llabs((int32_t)field(&reader, HEIGHT)));

	if (!os2 && (field(&reader, COMPRESSION) == RLE8 || field(&reader, COMPRESSION) == RLE4))
		read_runs(&reader, canvas);
	else
		read_whole(&reader, canvas);

	done(canvas, 0);
}

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"

void bmp_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	check_signature(file, canvas);
	die(EX_DATAERR, "%s: this build can't read BMP; build it with stb_image", canvas->name);
}

#endif
