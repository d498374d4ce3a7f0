// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a GIF through giflib, with its delays, transparency and disposal
 */

#include "formats.h"

#ifdef HAVE_LIBGIF

#include <gif_lib.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* An image is drawn over the ones before it, so a GIF's screen has to be held whole. */
#define MAX_GIF_PIXELS	(16L << 20)

/* A pixel of the screen is 0 if it is transparent, and else 1 more than its light. */
#define FULL_LIGHT	(UINT16_MAX - 1)

struct reader {
	GifFileType *gif;
	struct canvas *canvas;
	const ColorMapObject *map;	/* of the image that is being read */
	uint16_t *screen;
	uint16_t *before;		/* under the last image, if that is to come back */
	GraphicsControlBlock control;	/* for the next image */
	GifImageDesc last;		/* the part of the last image that is on the screen */
	int disposal;			/* of the last image */
};

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
	return fread(bytes, 1, count, gif->UserData);
}

static void check(const struct reader *reader, int result)
{
	int error = reader->gif->Error;

	if (result == GIF_ERROR)
		canvas_fail(reader->canvas, "the GIF is damaged: %s",
			    error == D_GIF_ERR_READ_FAILED || !GifErrorString(error) ?
			    "it ends early" : GifErrorString(error));
}

static void check_size(const struct canvas *canvas, int width, int height)
{
	if (!width || !height)
		canvas_fail(canvas, "it is %dx%d, which is empty", width, height);
	if ((long long)width * height > MAX_GIF_PIXELS)
		canvas_fail(canvas, "it is %dx%d, and a GIF may have %ld megapixels at most", width,
			    height, MAX_GIF_PIXELS >> 20);
}

/* Gives some pixels of a row new light, and the canvas the difference. */
static void paint(struct reader *reader, int x, int y, const uint16_t *light, int count)
{
	uint16_t *pixel = &reader->screen[(size_t)y * reader->canvas->width + x];
	static float change[MAX_SIDE], opacity[MAX_SIDE];

	for (int i = 0; i < count; i++) {
		opacity[i] = !!light[i] - !!pixel[i];
		change[i] = (light[i] - pixel[i] - opacity[i]) * (1.0f / FULL_LIGHT);
		pixel[i] = light[i];
	}
	canvas_add(reader->canvas, x, y, 1, change, opacity, count);
}

/* The background is transparent, as browsers have it, and so dark. */
static void dispose(struct reader *reader)
{
	static const uint16_t dark[MAX_SIDE];
	const GifImageDesc *last = &reader->last;

	if (reader->disposal != DISPOSE_BACKGROUND && reader->disposal != DISPOSE_PREVIOUS)
		return;

	for (int y = 0; y < last->Height; y++)
		paint(reader, last->Left, last->Top + y,
		      reader->disposal == DISPOSE_PREVIOUS ?
		      &reader->before[(size_t)y * last->Width] : dark, last->Width);
}

static int clip(int start, int size, int room)
{
	return start >= room ? 0 : start + size > room ? room - start : size;
}

/* Only a colour that is drawn counts as one of the picture's. */
static uint16_t colour_at(const struct reader *reader, int index, uint16_t *colours)
{
	const ColorMapObject *map = reader->map;
	struct canvas *canvas = reader->canvas;

	if (!colours[index] && index < map->ColorCount) {
		float red = canvas_linear(canvas, map->Colors[index].Red / 255.0);
		float green = canvas_linear(canvas, map->Colors[index].Green / 255.0);
		float blue = canvas_linear(canvas, map->Colors[index].Blue / 255.0);

		colours[index] = 1 + FULL_LIGHT * canvas_pixel(canvas, red, green, blue);
	}

	return colours[index];
}

static void read_line(struct reader *reader, int y, uint16_t *colours)
{
	const GifImageDesc *area = &reader->last;
	static uint8_t line[UINT16_MAX + 1];
	static uint16_t light[MAX_SIDE];
	const uint16_t *old;

	check(reader, DGifGetLine(reader->gif, line, reader->gif->Image.Width));
	if (y >= area->Height)
		return;

	old = &reader->screen[(size_t)(area->Top + y) * reader->canvas->width + area->Left];
	if (reader->disposal == DISPOSE_PREVIOUS)
		memcpy(&reader->before[(size_t)y * area->Width], old, area->Width * sizeof(*old));

	for (int x = 0; x < area->Width; x++)
		light[x] = line[x] == reader->control.TransparentColor ? old[x] :
			   colour_at(reader, line[x], colours);
	paint(reader, area->Left, area->Top + y, light, area->Width);
}

static void read_image(struct reader *reader)
{
	static const int starts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };
	const GifImageDesc *image = &reader->gif->Image;
	struct canvas *canvas = reader->canvas;
	uint16_t colours[256] = { 0 };

	/* Unlike DGifGetImageDesc(), this doesn't keep a record of every image. */
	check(reader, DGifGetImageHeader(reader->gif));
	check_size(canvas, image->Width, image->Height);
	canvas_spend(canvas, (long long)image->Width * image->Height);
	reader->map = image->ColorMap ? image->ColorMap : reader->gif->SColorMap;
	if (!reader->map)
		canvas_fail(canvas, "the GIF is damaged: it has no colours");

	dispose(reader);
	reader->disposal = reader->control.DisposalMode;
	reader->last = *image;
	reader->last.Width = clip(image->Left, image->Width, canvas->width);
	reader->last.Height = clip(image->Top, image->Height, canvas->height);
	if (!reader->last.Width)
		reader->last.Height = 0;

	for (int y = 0; !image->Interlace && y < image->Height; y++)
		read_line(reader, y, colours);
	for (int pass = 0; image->Interlace && pass < COUNT(starts); pass++)
		for (int y = starts[pass]; y < image->Height; y += steps[pass])
			read_line(reader, y, colours);
}

static void read_extension(struct reader *reader)
{
	GifByteType *block;
	int code;

	check(reader, DGifGetExtension(reader->gif, &code, &block));
	if (code == GRAPHICS_EXT_FUNC_CODE && block)
		DGifExtensionToGCB(block[0], block + 1, &reader->control);

	while (block)
		check(reader, DGifGetExtensionNext(reader->gif, &block));
}

static void open_screen(struct reader *reader, FILE *file)
{
	struct canvas *canvas = reader->canvas;
	long long pixels;
	int error;

	reader->gif = DGifOpen(file, read_bytes, &error);
	if (!reader->gif && error == D_GIF_ERR_NOT_GIF_FILE)
		die(EX_DATAERR, NOT_AN_IMAGE, canvas->name);
	if (!reader->gif)
		die(EX_DATAERR, "%s: the GIF is damaged: its header is cut short", canvas->name);

	check_size(canvas, reader->gif->SWidth, reader->gif->SHeight);
	pixels = (long long)reader->gif->SWidth * reader->gif->SHeight;
	canvas_begin(canvas, reader->gif->SWidth, reader->gif->SHeight);

	reader->screen = calloc(2 * pixels, sizeof(*reader->screen));
	if (!reader->screen)
		die(EX_OSERR, "out of memory");
	reader->before = reader->screen + pixels;
}

void gif_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	static const GraphicsControlBlock plain = { .TransparentColor = NO_TRANSPARENT_COLOR };
	struct reader reader = { .canvas = canvas, .control = plain };
	GifRecordType type;
	bool any = false;

	canvas_next(canvas);
	open_screen(&reader, file);

	/* Some programs leave the terminator out. */
	while (!any || ungetc(getc(file), file) != EOF) {
		check(&reader, DGifGetRecordType(reader.gif, &type));
		if (type == TERMINATE_RECORD_TYPE)
			break;

		if (type == EXTENSION_RECORD_TYPE) {
			read_extension(&reader);
			continue;
		}

		if (any)
			canvas_next(canvas);
		any = true;
		read_image(&reader);

		/* As in browsers, a delay of 0 or 10 ms stands for 100. */
		done(canvas, reader.control.DelayTime > 1 ? 10 * reader.control.DelayTime : 100);
		reader.control = plain;
	}

	if (!any)
		die(EX_DATAERR, "%s: there is no image in it", canvas->name);

	free(reader.screen);
	DGifCloseFile(reader.gif, NULL);
}

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"

void gif_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	die(EX_DATAERR, "%s: this build can't read GIF; build it with giflib", canvas->name);
}

#endif
