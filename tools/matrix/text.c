// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets text as frames
 */

#include <string.h>

#include "encoding.h"
#include "font.h"
#include "strip.h"
#include "text.h"

#define MAX_WARNINGS	8

/* Text that would scroll is tried tighter first, and stands still if that makes it fit. */
enum tightness { WIDE, NARROW, NO_GAP_AT_COLONS, TIGHTNESSES };

struct setter {
	const struct display *display;
	const struct options *options;
	enum tightness tightness;
	bool after_colon;
	struct strip strip;
};

static bool within(uint32_t c, uint32_t first, uint32_t last)
{
	return c >= first && c <= last;
}

static bool is_space(uint32_t c)
{
	return c == ' ' || within(c, '\t', '\r') || c == 0x85 || c == 0xa0 ||
	       within(c, 0x2000, 0x200a) || within(c, 0x2028, 0x2029) || c == 0x202f || c == 0x3000;
}

/* Accents that stayed uncomposed, joiners, direction marks, selectors and byte-order marks */
static bool is_invisible(uint32_t c)
{
	return !c || c == 0xad || within(c, 0x300, 0x36f) || within(c, 0x200b, 0x200f) ||
	       within(c, 0x202a, 0x202e) || within(c, 0x2060, 0x2069) ||
	       within(c, 0xfe00, 0xfe0f) || c == 0xfeff;
}

static void warn_missing(uint32_t character)
{
	static uint32_t warned[MAX_WARNINGS];
	static int count;

	for (int i = 0; i < count; i++)
		if (warned[i] == character)
			return;

	if (count < MAX_WARNINGS) {
		warned[count++] = character;
		warning("no font has U+%04X, so it shows as a box; --font names one", character);
	}
}

static void add_glyph(struct setter *setter, const struct glyph *glyph, bool colon)
{
	bool gapless = setter->tightness == NO_GAP_AT_COLONS && (colon || setter->after_colon);
	struct strip *strip = &setter->strip;
	int gap = strip->width && !gapless;

	if (strip->width + gap + glyph->width > strip_room(setter->display))
		die(EX_DATAERR, "the text is too long for %d frames", MAX_FRAMES);

	for (int x = -gap; x < glyph->width; x++, strip->width++)
		for (int row = 0; row < MAX_ROWS; row++)
			strip->levels[strip->width][row] =
				x >= 0 && (glyph->columns[x] & 1 << row) ?
				LEVELS - strip->background : strip->background;

	setter->after_colon = colon;
}

static bool add_from_fonts(struct setter *setter, uint32_t character)
{
	int rows = setter->display->rows;
	struct glyph glyph;

	if (!user_glyph(setter->options->font, rows, character, &glyph) &&
	    !builtin_glyph(rows, character, setter->tightness != WIDE, &glyph) &&
	    !system_glyph(rows, character, &glyph))
		return false;

	add_glyph(setter, &glyph, character == ':');

	return true;
}

static void add_character(struct setter *setter, uint32_t character)
{
	bool control = character < ' ' || within(character, 0x7f, 0x9f);
	char ascii[MAX_TRANSLITERATION];
	struct glyph box;

	if (!control && add_from_fonts(setter, character))
		return;

	if (!control && transliterate(character, ascii)) {
		for (const char *next = ascii; *next; next++)
			add_from_fonts(setter, *next);
		return;
	}

	warn_missing(character);
	builtin_glyph(setter->display->rows, PLACEHOLDER, false, &box);
	add_glyph(setter, &box, false);
}

static void set(struct setter *setter, const uint32_t *text, size_t length,
		enum tightness tightness)
{
	setter->tightness = tightness;
	setter->after_colon = false;
	setter->strip.width = 0;

	for (size_t i = 0; i < length; i++) {
		bool crlf = text[i] == '\n' && i && text[i - 1] == '\r';

		if (!crlf && !is_invisible(text[i]))
			add_character(setter, is_space(text[i]) ? ' ' : text[i]);
	}
}

void text_render(const struct display *display, const uint32_t *text, size_t length,
		 const struct options *options, struct frames *frames)
{
	static struct setter setter;
	enum tightness tightness;

	while (length && (is_space(text[length - 1]) || is_invisible(text[length - 1])))
		length--;

	setter.display = display;
	setter.options = options;
	setter.strip.background = options->invert ? LEVELS : 0;

	for (tightness = WIDE; tightness < TIGHTNESSES; tightness++) {
		set(&setter, text, length, tightness);
		if (setter.strip.width <= display->columns)
			break;
	}
	if (tightness == TIGHTNESSES)
		set(&setter, text, length, WIDE);

	strip_cut(&setter.strip, display, options, frames);
	frames->carries_on = frames->motion == SCROLL;
}
