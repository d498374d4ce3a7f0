// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glyphs from font files, through FreeType
 */

#include "font.h"
#include "matrix.h"

#ifdef HAVE_FREETYPE2

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#define LOAD_FLAGS	(FT_LOAD_RENDER | FT_LOAD_TARGET_MONO)
#define SPACE_WIDTH	2

struct font {
	bool tried;
	FT_Face face;
	int baseline;		/* the rows above it */
};

static bool open_face(const char *file, struct font *font)
{
	static FT_Library library;

	if (!library && FT_Init_FreeType(&library))
		return false;

	return !FT_New_Face(library, file, 0, &font->face);
}

static int rows_above(FT_Face face, uint32_t character)
{
	return FT_Load_Char(face, character, LOAD_FLAGS) ? 0 : face->glyph->bitmap_top;
}

static int rows_below(FT_Face face, uint32_t character)
{
	if (FT_Load_Char(face, character, LOAD_FLAGS))
		return 0;

	return (int)face->glyph->bitmap.rows - face->glyph->bitmap_top;
}

/* Takes the largest size at which capitals and descenders fit. Returns whether there is one. */
static bool choose_size(struct font *font, int rows)
{
	FT_Face face = font->face;
	bool scalable = FT_IS_SCALABLE(face);
	int height, below;

	for (int size = scalable ? 2 * rows : face->num_fixed_sizes; size > 0; size--) {
		if (scalable ? FT_Set_Pixel_Sizes(face, 0, size) : FT_Select_Size(face, size - 1))
			continue;

		below = rows_below(face, 'g');
		height = rows_above(face, 'H') + below;
		font->baseline = height <= rows ? rows - below - (rows - height) / 2 : rows;
		if (height <= rows)
			return true;
	}

	return false;
}

static bool is_ink(const FT_Bitmap *bitmap, unsigned int x, unsigned int y)
{
	const unsigned char *row = bitmap->buffer + (long)y * bitmap->pitch;

	if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] & 0x80 >> x % 8;

	return bitmap->pixel_mode == FT_PIXEL_MODE_GRAY && row[x] >= 128;
}

/* Blank columns at the sides are dropped, which makes any font proportional. */
static bool draw(const struct font *font, int rows, uint32_t character, struct glyph *glyph)
{
	FT_Face face = font->face;
	int used = 0;

	if (!face || !FT_Get_Char_Index(face, character) ||
	    FT_Load_Char(face, character, LOAD_FLAGS))
		return false;

	memset(glyph, 0, sizeof(*glyph));
	for (unsigned int x = 0; x < face->glyph->bitmap.width && used < MAX_GLYPH_WIDTH; x++) {
		for (unsigned int y = 0; y < face->glyph->bitmap.rows; y++) {
			int row = font->baseline - face->glyph->bitmap_top + y;

			if (row >= 0 && row < rows && is_ink(&face->glyph->bitmap, x, y))
				glyph->columns[used] |= 1 << row;
		}

		if (glyph->columns[used])
			glyph->width = used + 1;
		used += glyph->width > 0;
	}

	if (character == ' ')
		glyph->width = SPACE_WIDTH;

	return glyph->width;
}

bool user_glyph(const char *file, int rows, uint32_t character, struct glyph *glyph)
{
	static struct font font;

	if (file && !font.tried) {
		font.tried = true;
		if (access(file, R_OK))
			die(errno == EACCES ? EX_NOPERM : EX_NOINPUT, "%s: %s", file,
			    strerror(errno));
		if (!open_face(file, &font))
			die(EX_DATAERR, "%s: it is not a font that FreeType reads", file);
		if (!choose_size(&font, rows))
			warning("%s: it is taller than %d rows, so its letters are cut", file,
				rows);
	}

	return draw(&font, rows, character, glyph);
}

bool system_glyph(int rows, uint32_t character, struct glyph *glyph)
{
	static const char * const folders[] = { "X11/misc", "misc", "../X11/fonts/misc" };
	unsigned char ink = 0;
	static struct font font;
	char file[64];

	/* Five rows get the next smaller font of the same family, without its descenders. */
	for (int i = 0; !font.tried && !font.face && i < COUNT(folders); i++) {
		snprintf(file, sizeof(file), "/usr/share/fonts/%s/%s.pcf.gz", folders[i],
			 rows == 7 ? "5x7" : "4x6");
		if (open_face(file, &font))
			FT_Select_Size(font.face, 0);
	}
	font.tried = true;
	font.baseline = rows == 7 ? 6 : 5;

	if (!draw(&font, rows, character, glyph))
		return false;

	/* The built-in letters stand on the last row, so one without a descender joins them. */
	for (int x = 0; x < glyph->width; x++)
		ink |= glyph->columns[x];
	for (int x = 0; rows == 7 && !(ink & 1 << 6) && x < glyph->width; x++)
		glyph->columns[x] <<= 1;

	return true;
}

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"

bool user_glyph(const char *file, int rows, uint32_t character, struct glyph *glyph)
{
	if (file)
		die(EX_DATAERR, "%s: this build can't read fonts; build it with FreeType", file);

	return false;
}

bool system_glyph(int rows, uint32_t character, struct glyph *glyph)
{
	return false;
}

#endif
