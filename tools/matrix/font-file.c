// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glyphs from font files, through FreeType
 */

#include "font.h"

#ifdef HAVE_FREETYPE2

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_OUTLINE_H

#include "encoding.h"

#define SPACE_WIDTH	2

/* A pixel font has this share of its corners within that much of a pixel from its grid. */
#define GRID_SHARE	0.9
#define GRID_TOLERANCE	0.12

/* The tallest capital in which a pixel font is recognised */
#define MAX_GRID_ROWS	24

struct font {
	bool tried;
	FT_Face face;
	char charset[64];	/* of a font without a Unicode map, for iconv; "" if unknown */
	long code_mask;
	double grid;		/* of an outline font that is made of pixels, in its units; or 0 */
	long grid_bottom;	/* where the grid's row 0 begins */
	int baseline;		/* the rows above it */
};

/* An X11 font names its map by a registry and an encoding, which iconv mostly knows. */
static void find_charset(struct font *font)
{
	static const struct { const char *registry, *charset; long mask; } asian[] = {
		{ "JISX0201", "SHIFT_JIS", 0xffff }, { "JISX0208", "EUC-JP", 0x7f7f },
		{ "GB2312", "GB2312", 0x7f7f }, { "KSC5601", "EUC-KR", 0x7f7f },
	};
	const char *registry = NULL, *encoding = NULL;

	font->code_mask = 0xffff;
	if (font->face->charmap->encoding == FT_ENCODING_APPLE_ROMAN)
		snprintf(font->charset, sizeof(font->charset), "MACINTOSH");
	if (FT_Get_BDF_Charset_ID(font->face, &encoding, &registry) || !registry || !encoding)
		return;

	for (int i = 0; i < COUNT(asian); i++) {
		if (!strncasecmp(registry, asian[i].registry, strlen(asian[i].registry))) {
			snprintf(font->charset, sizeof(font->charset), "%s", asian[i].charset);
			font->code_mask = asian[i].mask;
			return;
		}
	}

	/* Such as KOI8-R, MICROSOFT-CP1251 and TIS620-0 */
	snprintf(font->charset, sizeof(font->charset), "%s-%s", registry, encoding);
	if (!is_charset(font->charset))
		snprintf(font->charset, sizeof(font->charset), "%s", encoding);
	if (!is_charset(font->charset))
		snprintf(font->charset, sizeof(font->charset), "%s", registry);
	if (!is_charset(font->charset))
		*font->charset = 0;
}

static bool open_face(const char *file, struct font *font)
{
	static FT_Library library;

	if ((!library && FT_Init_FreeType(&library)) || FT_New_Face(library, file, 0, &font->face))
		return false;

	/* FreeType may leave a map that isn't Unicode unchosen. */
	if (!font->face->charmap && font->face->num_charmaps)
		FT_Set_Charmap(font->face, font->face->charmaps[0]);
	if (font->face->charmap)
		find_charset(font);

	return true;
}

/* Of a map that is unknown, only ASCII can be trusted. */
static FT_UInt glyph_index(const struct font *font, uint32_t character)
{
	FT_Face face = font->face;
	FT_UInt index;
	long code;

	if (!face || !face->charmap)
		return 0;
	if (face->charmap->encoding == FT_ENCODING_UNICODE)
		return FT_Get_Char_Index(face, character);

	code = *font->charset ? encode(character, font->charset) :
	       character < 0x80 ? (long)character : -1;
	if (code < 0)
		return 0;

	index = FT_Get_Char_Index(face, code & font->code_mask);
	if (!index && face->charmap->encoding == FT_ENCODING_MS_SYMBOL)
		index = FT_Get_Char_Index(face, 0xf000 + code);

	return index;
}

static bool load_outline(const struct font *font, uint32_t character, FT_BBox *box)
{
	FT_UInt index = glyph_index(font, character);

	if (!index || FT_Load_Glyph(font->face, index, FT_LOAD_NO_SCALE) ||
	    font->face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
		return false;

	FT_Outline_Get_CBox(&font->face->glyph->outline, box);

	return true;
}

/* Leaves the bitmap in the face's slot. A pixel font's grid is laid exactly on the dots. */
static bool render(const struct font *font, uint32_t character)
{
	FT_UInt index = glyph_index(font, character);
	FT_Outline *outline;
	FT_Fixed scale;
	FT_BBox box;

	if (!font->grid)
		return index &&
		       !FT_Load_Glyph(font->face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO);

	if (!load_outline(font, character, &box))
		return false;

	outline = &font->face->glyph->outline;
	scale = lround(64 * 0x10000 / font->grid);
	FT_Outline_Translate(outline, -box.xMin, -font->grid_bottom);
	FT_Outline_Transform(outline, &(FT_Matrix) { scale, 0, 0, scale });

	return !FT_Render_Glyph(font->face->glyph, FT_RENDER_MODE_NORMAL);
}

static bool is_on_grid(const struct font *font, double grid)
{
	const FT_Outline *outline = &font->face->glyph->outline;
	int near = 0, all = 0;
	FT_BBox box;

	for (const char *sample = "ABEHKMRSXaeghkrs2358"; *sample; sample++) {
		if (!load_outline(font, *sample, &box))
			continue;

		for (int i = 1; i + 1 < outline->n_points; i++) {
			const FT_Vector *point = &outline->points[i];

			/* A point in the middle of a straight edge is no corner. */
			if (point[-1].x == point[1].x || point[-1].y == point[1].y)
				continue;

			all++;
			near += fabs(remainder(point->x - box.xMin, grid)) <
					GRID_TOLERANCE * grid &&
				fabs(remainder(point->y - font->grid_bottom, grid)) <
				GRID_TOLERANCE * grid;
		}
	}

	return near > GRID_SHARE * all;
}

/* Finds out whether the outlines are made of pixels, of which a capital has at most @rows. */
static bool find_grid(struct font *font, int rows)
{
	FT_BBox box;

	if (!load_outline(font, 'H', &box) && !load_outline(font, '8', &box))
		return false;

	font->grid_bottom = box.yMin;
	for (int pixels = 3; pixels <= rows && box.yMax - box.yMin >= pixels; pixels++) {
		if (is_on_grid(font, (double)(box.yMax - box.yMin) / pixels)) {
			font->grid = (double)(box.yMax - box.yMin) / pixels;
			return true;
		}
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

/* The rows that a character's ink reaches above the baseline, or @below it */
static int reach(const struct font *font, uint32_t character, bool below)
{
	FT_GlyphSlot slot = font->face->glyph;
	int most = 0;

	if (!render(font, character))
		return 0;

	for (int y = 0; y < (int)slot->bitmap.rows; y++)
		for (unsigned int x = 0; x < slot->bitmap.width; x++)
			if (is_ink(&slot->bitmap, x, y))
				most = fmax(most, below ? y + 1 - slot->bitmap_top :
							  slot->bitmap_top - y);

	return most;
}

/* Centres the capitals and descenders, or else cuts the latter. Returns whether they fit. */
static bool place(struct font *font, int rows)
{
	int above = reach(font, 'H', false), below = reach(font, 'g', true);

	if (above + below > rows) {
		font->baseline = above < rows ? above : rows;
		return false;
	}

	font->baseline = above ? rows - below - (rows - above - below) / 2 : rows;

	return true;
}

/* A pixel font's own size, or else the largest that fits. Returns whether it does. */
static bool choose_size(struct font *font, const char *file, int rows)
{
	FT_Face face = font->face;
	bool scalable = FT_IS_SCALABLE(face);

	if (scalable && find_grid(font, rows))
		return place(font, rows);

	if (scalable && find_grid(font, MAX_GRID_ROWS)) {
		warning("%s: it is taller than %d rows, so its letters are shrunk", file, rows);
		font->grid = 0;
	}

	for (int size = scalable ? 2 * rows : face->num_fixed_sizes; size > 0; size--)
		if (!(scalable ? FT_Set_Pixel_Sizes(face, 0, size) : FT_Select_Size(face,
										    size - 1)) &&
		    place(font, rows))
			return true;

	return false;
}

/* Blank columns at the sides are dropped, which makes any font proportional. */
static bool draw(const struct font *font, int rows, uint32_t character, struct glyph *glyph)
{
	FT_Face face = font->face;
	int used = 0;

	if (!render(font, character))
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

bool user_glyph(const struct options *options, int rows, uint32_t character, struct glyph *glyph)
{
	const char *file = options->font;
	static struct font font;

	if (file && !font.tried) {
		font.tried = true;
		if (access(file, R_OK))
			die(errno == EACCES ? EX_NOPERM : EX_NOINPUT, "%s: %s", file,
			    strerror(errno));
		if (!open_face(file, &font))
			die(EX_DATAERR,
			    "%s: it is not a font in TTF, OTF, WOFF, Type 1, BDF, PCF or FON format",
			    file);
		if (options->font_size && FT_Set_Pixel_Sizes(font.face, 0, options->font_size))
			die(EX_DATAERR, "%s: it has no size of %d pixels", file,
			    options->font_size);
		if (options->font_size ? !place(&font, rows) : !choose_size(&font, file, rows))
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

bool user_glyph(const struct options *options, int rows, uint32_t character, struct glyph *glyph)
{
	if (options->font)
		die(EX_DATAERR, "%s: this build can't read fonts; build it with FreeType",
		    options->font);

	return false;
}

bool system_glyph(int rows, uint32_t character, struct glyph *glyph)
{
	return false;
}

#endif
