// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a PNG, or several in a row, through libpng
 */

#include "formats.h"

#ifdef HAVE_LIBPNG

#include <png.h>
#include <string.h>

static void on_error(png_structp png, png_const_charp message)
{
	canvas_fail(png_get_error_ptr(png), "the PNG is damaged: %s",
		    strcmp(message, "Read Error") ? message : "it ends early");
}

/* They are about colour profiles and text, which don't matter here. */
static void on_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

static int on_unknown_chunk(png_structp png, png_unknown_chunkp chunk)
{
	const struct canvas *canvas = png_get_error_ptr(png);

	if (!memcmp(chunk->name, "acTL", 4))
		warning("%s: it is an animated PNG, of which only the first image is shown",
			canvas->name);

	return 1;
}

/* The pixels of one pass of an interlaced image are a grid. Those of any other are all. */
static void read_pass(png_structp png, struct canvas *canvas, int channels, int pass)
{
	static unsigned char row[4 * MAX_SIDE];
	int left = pass < 0 ? 0 : PNG_PASS_START_COL(pass);
	int top = pass < 0 ? 0 : PNG_PASS_START_ROW(pass);
	int across = pass < 0 ? 1 : PNG_PASS_COL_OFFSET(pass);
	int down = pass < 0 ? 1 : PNG_PASS_ROW_OFFSET(pass);
	int count = (canvas->width - left + across - 1) / across;

	for (int y = top; count > 0 && y < canvas->height; y += down) {
		png_read_row(png, row, NULL);
		canvas_add_srgb(canvas, left, y, across, row, channels, count);
	}
}

static void read_image(FILE *file, struct canvas *canvas)
{
	static const png_byte unwanted[] = "iCCP\0iTXt\0sPLT\0tEXt\0zTXt";
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, canvas, on_error,
						 on_warning);
	png_infop info = png_create_info_struct(png);

	if (!info)
		die(EX_OSERR, "out of memory");

	/* Compressed text and profiles could unpack to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, unwanted, sizeof(unwanted) / 5);
	png_set_read_user_chunk_fn(png, NULL, on_unknown_chunk);
	png_set_user_limits(png, INT_MAX, INT_MAX);
	png_init_io(png, file);
	png_read_info(png, info);

	canvas_begin(canvas, png_get_image_width(png, info), png_get_image_height(png, info));
	canvas_spend(canvas, (long long)canvas->width * canvas->height);

	/* Every kind becomes 8-bit sRGB, with opacity if it has any. */
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_read_update_info(png, info);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(png, canvas, png_get_channels(png, info), -1);
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(png, canvas, png_get_channels(png, info), pass);

	png_read_end(png, NULL);
	png_destroy_read_struct(&png, &info, NULL);
}

void png_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	do {
		canvas_next(canvas);
		read_image(file, canvas);
		done(canvas, 0);
	} while (ungetc(getc(file), file) == 0x89);
}

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"

void png_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	die(EX_DATAERR, "%s: this build can't read PNG; build it with libpng", canvas->name);
}

#endif
