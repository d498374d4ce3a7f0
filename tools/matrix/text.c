// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets UTF-8 text as a strip of columns, and cuts that into frames
 */

#include <ctype.h>
#include <string.h>

#include "matrix.h"

#define NOT_ASCII	0xfffd

/* A byte that begins no whole UTF-8 sequence counts as one character. */
static unsigned int next_character(const unsigned char **text, const unsigned char *end)
{
	unsigned int first = *(*text)++;
	int more = first > 0xf4 ? 0 : first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : first >= 0xc2;

	if (first == '\r' && *text < end && **text == '\n')
		(*text)++;
	if (first == '\r' || first == '\n' || first == '\t')
		return ' ';
	if (first < 0x80)
		return first;

	for (; more && *text < end && (**text & 0xc0) == 0x80; more--)
		(*text)++;

	return NOT_ASCII;
}

/* Returns the width. */
static int set_strip(int rows, const char *text, size_t size, unsigned char *strip, int room)
{
	const unsigned char *next = (const unsigned char *)text, *end = next + size;
	unsigned char glyph[MAX_GLYPH_WIDTH];
	int width = 0;

	if (size >= 3 && !memcmp(next, "\xef\xbb\xbf", 3))
		next += 3;
	if (size >= 2 && (!memcmp(next, "\xff\xfe", 2) || !memcmp(next, "\xfe\xff", 2)))
		die(EX_DATAERR, "the text is in UTF-16; convert it to UTF-8");
	while (end > next && isspace(end[-1]))
		end--;

	while (next < end) {
		int glyph_width = font_glyph(rows, next_character(&next, end), glyph);

		width += width > 0;
		if (width + glyph_width > room)
			die(EX_DATAERR, "the text is too long for %d frames", MAX_FRAMES);
		memcpy(strip + width, glyph, glyph_width);
		width += glyph_width;
	}

	return width;
}

void text_render(const struct display *display, const char *text, size_t size,
		 const struct options *options, struct frames *frames)
{
	static unsigned char strip[MAX_FRAMES * MAX_COLUMNS];
	int columns = display->columns;
	int width = set_strip(display->rows, text, size, strip, (MAX_FRAMES - 2) * columns);
	int margin = (columns - width) / 2;
	unsigned char *dot = frames->dots;

	/* A scroll enters from a blank frame. One that ends also leaves into one. */
	frames->count = 1;
	if (width > columns) {
		margin = columns;
		frames->count += (width + columns - 1) / columns + (options->repeat > 0);
	}

	for (int frame = 0; frame < frames->count; frame++) {
		for (int row = 0; row < display->rows; row++) {
			for (int column = 0; column < columns; column++) {
				int x = frame * columns + column - margin;
				bool lit = x >= 0 && x < width && (strip[x] & 1 << row);

				*dot++ = lit != options->invert ? LEVELS : 0;
			}
		}
	}
}
