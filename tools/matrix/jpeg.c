// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a JPEG through libjpeg, the right way up
 */

#include "formats.h"

static void check_signature(FILE *file, const struct canvas *canvas)
{
	int second;

	getc(file);
	second = getc(file);
	if (second == 0xfe)
		die(EX_DATAERR, "%s: it is in UTF-16; save it as ASCII", canvas->name);
	if (second != 0xd8)
		die(EX_DATAERR, NOT_AN_IMAGE, canvas->name);
}

#ifdef HAVE_LIBJPEG

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

/* A progressive JPEG has to be held whole, at 2 bytes a sample. */
#define MAX_JPEG_MEMORY		(72L << 20)

#define EXIF_ORIENTATION	0x112

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_source_mgr source;
	struct jpeg_progress_mgr progress;
	struct canvas *canvas;
	FILE *file;
	int scans;
	int orientation;	/* as Exif numbers it, 1 to 8 */
	JOCTET bytes[UINT16_MAX];
};

static void on_error(j_common_ptr jpeg)
{
	const struct reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
		canvas_fail(reader->canvas,
			    "a progressive JPEG may have about 24 megapixels at most");

	jpeg->err->format_message(jpeg, message);
	canvas_fail(reader->canvas, "the JPEG is damaged: %s", message);
}

/* libjpeg only warns of image data that is corrupt, and fills the rest in with grey. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
			  code == JWRN_MUST_RESYNC))
		on_error(jpeg);
}

/* Each scan is another pass over every pixel. */
static void on_progress(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;

	for (; reader->scans < reader->jpeg.input_scan_number; reader->scans++)
		canvas_spend(reader->canvas,
			     (long long)reader->jpeg.image_width * reader->jpeg.image_height);
}

static boolean fill_buffer(j_decompress_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;

	reader->source.next_input_byte = reader->bytes;
	reader->source.bytes_in_buffer = fread(reader->bytes, 1, sizeof(reader->bytes),
					       reader->file);
	if (!reader->source.bytes_in_buffer)
		canvas_fail(reader->canvas, "the JPEG is damaged: it ends early");

	return TRUE;
}

static int next_byte(j_decompress_ptr jpeg)
{
	if (!jpeg->src->bytes_in_buffer)
		fill_buffer(jpeg);
	jpeg->src->bytes_in_buffer--;

	return *jpeg->src->next_input_byte++;
}

static void skip_bytes(j_decompress_ptr jpeg, long count)
{
	while (count-- > 0)
		next_byte(jpeg);
}

static void do_nothing(j_decompress_ptr jpeg)
{
	(void)jpeg;
}

static size_t exif_number(const unsigned char *tiff, size_t at, int size)
{
	size_t value = 0;

	for (int i = 0; i < size; i++)
		value = value << 8 | tiff[at + (*tiff == 'I' ? size - 1 - i : i)];

	return value;
}

/* A phone stores a photo as its sensor lies, and says in the Exif block which way is up. */
static boolean read_exif(j_decompress_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	static unsigned char block[UINT16_MAX];
	const unsigned char *tiff = block + 6;
	long size = next_byte(jpeg) << 8;
	size_t at, count;

	size += next_byte(jpeg) - 2;
	for (long i = 0; i < size; i++)
		block[i] = next_byte(jpeg);

	size -= 6;
	if (size < 10 || memcmp(block, "Exif\0", 6) || exif_number(tiff, 4, 4) > (size_t)size - 2)
		return TRUE;

	at = exif_number(tiff, 4, 4);
	count = exif_number(tiff, at, 2);
	for (at += 2; count-- && at + 12 <= (size_t)size; at += 12)
		if (exif_number(tiff, at, 2) == EXIF_ORIENTATION &&
		    exif_number(tiff, at + 8, 2) <= 8)
			reader->orientation = exif_number(tiff, at + 8, 2);

	return TRUE;
}

/* Returns it as 8-bit RGB. Adobe's programs, which write most CMYK, invert that. */
static const unsigned char *read_row(struct jpeg_decompress_struct *jpeg)
{
	static JSAMPLE row[4 * MAX_SIDE];
	int invert = jpeg->saw_Adobe_marker ? 0 : 255;

	jpeg_read_scanlines(jpeg, &(JSAMPROW) { row }, 1);

	for (unsigned int x = 0; jpeg->out_color_space == JCS_CMYK && x < jpeg->output_width; x++) {
		int black = row[4 * x + 3] ^ invert;

		for (int i = 0; i < 3; i++)
			row[3 * x + i] = (row[4 * x + i] ^ invert) * black / 255;
	}

	return row;
}

static void read_turned(struct reader *reader)
{
	int width = reader->jpeg.output_width, height = reader->jpeg.output_height;
	bool swaps = reader->orientation >= 5;
	bool from_right = reader->orientation % 4 >= 2, from_bottom = (reader->orientation - 1) & 2;
	int columns = swaps ? height : width, rows = swaps ? width : height;
	unsigned char *pixels = malloc(3 * width * height);

	if (!pixels)
		die(EX_OSERR, "out of memory");

	for (int y = 0; y < height; y++) {
		const unsigned char *row = read_row(&reader->jpeg);

		for (int x = 0; x < width; x++) {
			int column = swaps ? y : x, line = swaps ? x : y;

			column = from_right ? columns - 1 - column : column;
			line = from_bottom ? rows - 1 - line : line;
			memcpy(&pixels[3 * (line * columns + column)], &row[3 * x], 3);
		}
	}

	canvas_begin(reader->canvas, columns, rows);
	for (int y = 0; y < rows; y++)
		canvas_add_srgb(reader->canvas, 0, y, 1, &pixels[3 * y * columns], 3, columns);
	free(pixels);
}

void jpeg_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	static const JOCTET signature[] = { 0xff, 0xd8 };
	static struct reader reader;
	struct jpeg_decompress_struct *jpeg = &reader.jpeg;

	check_signature(file, canvas);
	canvas_next(canvas);

	reader = (struct reader) {
		.canvas = canvas,
		.file = file,
		.progress.progress_monitor = on_progress,
		.source = { signature, sizeof(signature), do_nothing, fill_buffer, skip_bytes,
			    jpeg_resync_to_restart, do_nothing },
	};
	jpeg->err = jpeg_std_error(&reader.errors);
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;
	jpeg->client_data = &reader;
	jpeg_create_decompress(jpeg);
	jpeg->mem->max_memory_to_use = MAX_JPEG_MEMORY;
	jpeg->progress = &reader.progress;
	jpeg->src = &reader.source;
	jpeg_set_marker_processor(jpeg, JPEG_APP0 + 1, read_exif);

	jpeg_read_header(jpeg, TRUE);
	canvas_begin(canvas, jpeg->image_width, jpeg->image_height);
	jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_RGB;

	/* One that has to be turned is held, so libjpeg shrinks a large one. */
	while (reader.orientation > 1 && jpeg->scale_denom < 8 &&
	       jpeg->image_width * jpeg->image_height >
	       MAX_HELD * jpeg->scale_denom * jpeg->scale_denom)
		jpeg->scale_denom *= 2;

	jpeg_start_decompress(jpeg);
	if (reader.orientation > 1)
		read_turned(&reader);
	for (int y = jpeg->output_scanline; y < (int)jpeg->output_height; y++)
		canvas_add_srgb(canvas, 0, y, 1, read_row(jpeg), 3, canvas->width);

	jpeg_destroy_decompress(jpeg);
	done(canvas, 0);
}

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"

void jpeg_read(FILE *file, struct canvas *canvas, image_handler *done)
{
	check_signature(file, canvas);
	die(EX_DATAERR, "%s: this build can't read JPEG; build it with libjpeg", canvas->name);
}

#endif
