// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets text as frames
 */

#include <string.h>
#ifdef HAVE_LIBUTF8PROC
#include <utf8proc.h>
#endif

#include "bidi.h"
#include "encoding.h"
#include "font.h"
#include "strip.h"
#include "terminal.h"
#include "text.h"

#define MAX_WARNINGS	8

/* More characters than a wrapped line has room for, with their accents */
#define MAX_WRAPPED	64

/* Text that would scroll is tried tighter first, and stands still if that makes it fit. */
enum tightness { WIDE, NARROW, NO_GAP_AT_COLONS, TIGHTNESSES };

/* Sets one line */
struct setter {
	const struct options *options;
	int rows;
	bool from_the_right;
	enum tightness tightness;
	bool after_colon;
	int width;				/* it may be more than there is room for */
	unsigned char columns[MAX_STRIP];	/* a bit a row, from the top */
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

/* Uncomposed accents, vowel points, joiners, direction marks, selectors and byte-order marks */
static bool is_invisible(uint32_t c)
{
	return !c || c == 0xad || within(c, 0x300, 0x36f) || within(c, 0x200b, 0x200f) ||
	       within(c, 0x591, 0x5bd) || within(c, 0x5c1, 0x5c2) || within(c, 0x64b, 0x65f) ||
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
	int gap = setter->width && !gapless;

	for (int x = -gap; x < glyph->width; x++, setter->width++)
		if (setter->width < MAX_STRIP)
			setter->columns[setter->width] = x < 0 ? 0 : glyph->columns[x];

	setter->after_colon = colon;
}

static bool add_from_fonts(struct setter *setter, uint32_t character)
{
	int rows = setter->rows;
	struct glyph glyph;

	if (!user_glyph(setter->options, rows, character, &glyph) &&
	    !builtin_glyph(rows, character, setter->tightness != WIDE, &glyph) &&
	    !system_glyph(rows, character, &glyph))
		return false;

	add_glyph(setter, &glyph, character == ':');

	return true;
}

/* A font may have the Arabic letters, but not the forms that they take in a word. */
static bool add_unjoined(struct setter *setter, uint32_t character)
{
	bool added = false;
#ifdef HAVE_LIBUTF8PROC
	utf8proc_int32_t letters[4];
	long count = 0;

	if (within(character, 0xfb50, 0xfefc))
		count = utf8proc_decompose_char(character, letters, COUNT(letters),
						UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
	while (count > 0 && count <= COUNT(letters))
		if (!is_invisible(letters[--count]))
			added |= add_from_fonts(setter, letters[count]);
#else
	(void)setter;
	(void)character;
#endif
	return added;
}

static void add_character(struct setter *setter, uint32_t character)
{
	bool control = character < ' ' || within(character, 0x7f, 0x9f);
	char ascii[MAX_TRANSLITERATION];
	struct glyph box;

	if (!control && (add_from_fonts(setter, character) || add_unjoined(setter, character)))
		return;

	if (!control && transliterate(character, ascii)) {
		for (const char *next = ascii; *next; next++)
			add_from_fonts(setter, *next);
		return;
	}

	warn_missing(character);
	builtin_glyph(setter->rows, PLACEHOLDER, false, &box);
	add_glyph(setter, &box, false);
}

static size_t without_trailing_spaces(const uint32_t *text, size_t length)
{
	while (length && (is_space(text[length - 1]) || is_invisible(text[length - 1])))
		length--;

	return length;
}

static bool is_digit_at(const uint32_t *text, size_t length, size_t i)
{
	return i < length && within(text[i], '0', '9');
}

/* A clock blinks its colon by putting a space there, as in "12 45". */
static bool is_dark_colon(const uint32_t *text, size_t length, size_t i)
{
	return is_space(text[i]) && i && is_digit_at(text, length, i - 1) &&
	       is_digit_at(text, length, i + 1) && text[i + 1] < '6' &&
	       is_digit_at(text, length, i + 2) && !is_digit_at(text, length, i + 3);
}

static void add_dark_colon(struct setter *setter)
{
	int start = setter->width;

	add_character(setter, ':');
	for (int x = start; x < setter->width && x < MAX_STRIP; x++)
		setter->columns[x] = 0;
}

/* Returns the line's width. */
static int set(struct setter *setter, const uint32_t *text, size_t length, enum tightness tightness)
{
	setter->tightness = tightness;
	setter->after_colon = false;
	setter->width = 0;

	length = without_trailing_spaces(text, length);
	text = visual_order(text, length, setter->from_the_right);
	for (size_t i = 0; i < length && setter->width <= MAX_STRIP; i++)
		if (is_dark_colon(text, length, i))
			add_dark_colon(setter);
		else if (!is_invisible(text[i]))
			add_character(setter, is_space(text[i]) ? ' ' : text[i]);

	return setter->width;
}

/* Sets a line as widely as it fits into @room, and returns whether it does. */
static bool set_within(struct setter *setter, const uint32_t *text, size_t length, int room)
{
	for (enum tightness tightness = WIDE; tightness < TIGHTNESSES; tightness++)
		if (set(setter, text, length, tightness) <= room)
			return true;

	set(setter, text, length, WIDE);

	return false;
}

static unsigned char level_at(const struct setter *setter, const struct strip *strip, int x, int y)
{
	bool ink = x >= 0 && x < setter->width && (setter->columns[x] & 1 << y);

	return ink ? LEVELS - strip->background : strip->background;
}

static bool set_in_a_row(struct setter *setter, const struct display *display, uint32_t *text,
			 size_t length, struct strip *strip)
{
	/* A line end would begin a paragraph with a direction of its own. */
	for (size_t i = 0; i < length; i++)
		if (is_space(text[i]))
			text[i] = ' ';

	set_within(setter, text, length, display->columns);
	if (setter->width > strip_room(display, strip->direction))
		return false;

	strip->length = setter->width;
	strip->breadth = setter->rows;
	for (int x = 0; x < setter->width; x++)
		for (int y = 0; y < setter->rows; y++)
			strip->levels[x][y] = level_at(setter, strip, x, y);

	return true;
}

/* How much of @text goes on its first line: up to a line end, a space, or what fits */
static size_t first_line(struct setter *setter, const uint32_t *text, size_t length, int room)
{
	size_t count = 1, words = 0;

	for (; count < length && count < MAX_WRAPPED && text[count - 1] != '\n'; count++) {
		if (is_space(text[count - 1]))
			words = count;
		if (!set_within(setter, text, count + 1, room))
			return words ? words : count;
	}

	return count;
}

/* For a scroll up or down, the text is wrapped, and each line is centred. */
static bool set_in_a_column(struct setter *setter, const struct display *display,
			    const uint32_t *text, size_t length, struct strip *strip)
{
	strip->length = 0;
	strip->breadth = display->columns;

	for (size_t count; length; text += count, length -= count) {
		int first = strip->length ? -1 : 0;

		if (strip->length - first + setter->rows > strip_room(display, strip->direction))
			return false;

		count = first_line(setter, text, length, display->columns);
		set_within(setter, text, count, display->columns);

		for (int y = first; y < setter->rows; y++, strip->length++)
			for (int x = 0; x < display->columns; x++)
				strip->levels[strip->length][x] =
					y < 0 ? strip->background :
					level_at(setter, strip,
						 x - (display->columns - setter->width) / 2, y);
	}

	return true;
}

size_t text_trim(uint32_t *text, size_t length)
{
	return without_trailing_spaces(text, strip_terminal_codes(text, length));
}

bool text_render(const struct display *display, uint32_t *text, size_t length,
		 const struct options *options, struct frames *frames)
{
	static struct setter setter;
	static struct strip strip;

	length = text_trim(text, length);

	/* A CRLF is one line end. */
	for (size_t i = 1; i < length; i++)
		if (text[i - 1] == '\r' && text[i] == '\n')
			text[i - 1] = 0;

	setter.options = options;
	setter.rows = display->rows < display->columns ? display->rows : display->columns;
	setter.from_the_right = reads_from_the_right(text, length);

	/* The beginning of the text comes into view first. */
	strip.direction = options->direction ? options->direction :
			  setter.from_the_right ? RIGHT : LEFT;
	strip.background = options->invert ? LEVELS : 0;

	if (scrolls_vertically(options) ? !set_in_a_column(&setter, display, text, length, &strip) :
					  !set_in_a_row(&setter, display, text, length, &strip))
		return false;

	strip_cut(&strip, display, options, frames);

	/* Counted passes have to show all of their text. */
	frames->carries_on = frames->motion == SCROLL && !options->repeat;

	return true;
}
