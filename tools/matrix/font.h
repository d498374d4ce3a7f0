/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Glyphs, from the built-in fonts and from font files
 */
#ifndef FONT_H
#define FONT_H

#include <stdbool.h>
#include <stdint.h>

#include "matrix.h"

#define MAX_GLYPH_WIDTH	16

/* Stands in for a character that no font has */
#define PLACEHOLDER	0x7f

struct glyph {
	int width;
	unsigned char columns[MAX_GLYPH_WIDTH];	/* a bit a row, from the top */
};

/* font.c. With @narrow, digits and the signs that go with them are as narrow as they get. */
bool builtin_glyph(int rows, uint32_t character, bool narrow, struct glyph *glyph);

/* font-file.c. The first takes the font that @options name, if any. */
bool user_glyph(const struct options *options, int rows, uint32_t character, struct glyph *glyph);
bool system_glyph(int rows, uint32_t character, struct glyph *glyph);

#endif
