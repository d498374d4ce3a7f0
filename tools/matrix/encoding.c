// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads text in the encodings that people save it in
 */

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>
#ifdef HAVE_LIBUTF8PROC
#include <utf8proc.h>
#endif

#include "encoding.h"
#include "matrix.h"

#define NO_CONVERTER	((iconv_t)-1)

/* Unlike "UTF-32", the C library has this without any module. */
#define UTF32		"WCHAR_T"

/* Converts all of the input, and returns the bytes that it became, or -1. */
static long convert(const char *to, const char *from, const void *in, size_t size, void *out,
		    size_t room)
{
	iconv_t converter = iconv_open(to, from);
	char *source = (char *)in, *next = out;
	size_t result;

	if (converter == NO_CONVERTER)
		return -1;

	result = iconv(converter, &source, &size, &next, &room);
	if (result != (size_t)-1)
		result = iconv(converter, NULL, NULL, &next, &room);
	iconv_close(converter);

	return result == (size_t)-1 ? -1 : next - (char *)out;
}

/* Returns the length of the character at @bytes: 0 if it is not UTF-8, and -1 if it is cut. */
static int decode_utf8(const unsigned char *bytes, size_t size, uint32_t *character)
{
	static const uint32_t lowest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	int length = *bytes < 0x80 ? 1 : *bytes < 0xe0 ? 2 : *bytes < 0xf0 ? 3 : 4;
	uint32_t c = length == 1 ? *bytes : *bytes & (0xff >> (length + 1));

	if ((*bytes & 0xc0) == 0x80 || *bytes > 0xf4)
		return 0;

	for (int i = 1; i < length; i++) {
		if ((size_t)i == size)
			return -1;
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		c = c << 6 | (bytes[i] & 0x3f);
	}
	*character = c;

	return c < lowest[length] || c > 0x10ffff || (c >= 0xd800 && c <= 0xdfff) ? 0 : length;
}

/* The size may end within a character, as that of a pipe's first piece does. */
static bool could_be_utf8(const unsigned char *bytes, size_t size)
{
	uint32_t character;
	int length = 1;

	for (size_t i = 0; i < size && length > 0; i += length)
		length = decode_utf8(bytes + i, size - i, &character);

	return length;
}

/*
 * Without a byte-order mark, UTF-16 shows by the 0 that is the top half of each Latin
 * letter. Narrow text may have a stray 0 too, so some other sign has to agree.
 */
static const char *guess_utf16(const unsigned char *bytes, size_t size)
{
	size_t zeros[2] = { 0 }, units = size / 2;
	bool controls = false, little;

	/* The top halves of Greek, Cyrillic, Hebrew and Arabic are 3 to 6. */
	for (size_t i = 0; i < 2 * units; i++) {
		zeros[i % 2] += !bytes[i];
		controls |= bytes[i] && bytes[i] < '\a';
	}

	little = zeros[1] > zeros[0];
	if (!zeros[little] || zeros[0] == zeros[1])
		return NULL;

	if (zeros[little] == units || controls ||
	    (!could_be_utf8(bytes, size) && !(size % 2) &&
	     (2 * zeros[little] >= units || !memcmp(bytes + size - 2, "\n", 2))))
		return little ? "UTF-16LE" : "UTF-16BE";

	return NULL;
}

static const char *wide_charset(const char *bytes, size_t size)
{
	if (size >= 4 && !memcmp(bytes, "\xff\xfe\0\0", 4))
		return "UTF-32LE";
	if (size >= 4 && !memcmp(bytes, "\0\0\xfe\xff", 4))
		return "UTF-32BE";
	if (size >= 2 && !memcmp(bytes, "\xff\xfe", 2))
		return "UTF-16LE";
	if (size >= 2 && !memcmp(bytes, "\xfe\xff", 2))
		return "UTF-16BE";

	return guess_utf16((const unsigned char *)bytes, size);
}

static void open_converter(struct text_input *input)
{
	input->converter = NO_CONVERTER;
	if (!input->charset || !strcasecmp(input->charset, "UTF-8") ||
	    !strcasecmp(input->charset, "UTF8"))
		return;

	input->converter = iconv_open("UTF-8", input->charset);
	if (input->converter == NO_CONVERTER)
		die(EX_USAGE, "the encoding \"%s\" is unknown here (iconv -l lists them)",
		    input->charset);
}

void input_start(struct text_input *input, const char *charset)
{
	input->charset = charset;
	input->started = charset;
	input->raw_size = 0;
	input->size = 0;
	open_converter(input);
}

static void convert_raw(struct text_input *input)
{
	size_t room = sizeof(input->text) - input->size;
	char *from = input->raw, *to = input->text + input->size;

	if (!input->started) {
		input->started = true;
		input->charset = wide_charset(input->raw, input->raw_size);
		open_converter(input);
	}

	if (input->converter == NO_CONVERTER && input->raw_size <= room) {
		memcpy(to, from, input->raw_size);
		input->size += input->raw_size;
		input->raw_size = 0;
		return;
	}

	/* EINVAL is a character that the next bytes will complete. */
	errno = input->converter == NO_CONVERTER ? E2BIG : 0;
	if (!errno)
		iconv(input->converter, &from, &input->raw_size, &to, &room);
	if (errno == E2BIG)
		die(EX_DATAERR, "the text is too long for %d frames", MAX_FRAMES);
	if (errno == EILSEQ)
		die(EX_DATAERR, "the text is not valid %s; name its encoding with --encoding",
		    input->charset);

	input->size = to - input->text;
	memmove(input->raw, from, input->raw_size);
}

void input_add(struct text_input *input, const char *bytes, size_t size)
{
	while (size) {
		size_t room = sizeof(input->raw) - input->raw_size;
		size_t part = size < room ? size : room;

		memcpy(input->raw + input->raw_size, bytes, part);
		input->raw_size += part;
		bytes += part;
		size -= part;

		/* One byte isn't enough to tell the encoding by. */
		if (input->started || input->raw_size > 1)
			convert_raw(input);
	}
}

void input_end(struct text_input *input)
{
	size_t room;
	char *to;

	convert_raw(input);
	if (input->raw_size)
		die(EX_DATAERR, "the text ends in the middle of a character of %s", input->charset);
	if (input->converter == NO_CONVERTER)
		return;

	/* A converter may hold a letter back, in case an accent follows. */
	to = input->text + input->size;
	room = sizeof(input->text) - input->size;
	iconv(input->converter, NULL, NULL, &to, &room);
	input->size = to - input->text;

	iconv_close(input->converter);
	input->converter = NO_CONVERTER;
}

/* Narrow text that isn't UTF-8 doesn't say what it is, so a guess comes with a warning. */
static long decode_legacy(const char *text, size_t size, uint32_t *characters)
{
	const char *charset = nl_langinfo(CODESET);
	size_t room = MAX_TEXT_BYTES * sizeof(*characters);
	long bytes = convert(UTF32, charset, text, size, characters, room);
	static bool warned;

	if (bytes >= 0)
		return bytes;

	if (!warned)
		warning("text that is not UTF-8 is read as Windows-1252; see --encoding");
	warned = true;

	bytes = convert(UTF32, "CP1252", text, size, characters, room);
	if (bytes >= 0)
		return bytes;

	/* That code page has five gaps, which Latin-1 lacks. */
	for (size_t i = 0; i < size; i++)
		characters[i] = (unsigned char)text[i];

	return size * sizeof(*characters);
}

void input_drop(struct text_input *input, size_t size)
{
	input->size -= size;
	memmove(input->text, input->text + size, input->size);
}

size_t input_take(struct text_input *input, size_t size, uint32_t *characters)
{
	long count = 0;
	int length = 1;

	for (size_t i = 0; i < size && length > 0; i += length)
		length = decode_utf8((unsigned char *)input->text + i, size - i,
				     &characters[count++]);

	if (length <= 0 && input->charset)
		die(EX_DATAERR, "the text is not valid %s; name its encoding with --encoding",
		    input->charset);
	if (length <= 0)
		count = decode_legacy(input->text, size, characters) / sizeof(*characters);

	input_drop(input, size);

#ifdef HAVE_LIBUTF8PROC
	count = utf8proc_normalize_utf32((utf8proc_int32_t *)characters, count,
					 UTF8PROC_COMPOSE | UTF8PROC_STABLE);
#endif

	return count < 0 ? 0 : count;
}

/* The C library's tables belong to a locale, and the user's may be one that has none. */
bool transliterate(uint32_t character, char *ascii)
{
	static locale_t unicode;
	locale_t before;
	long size;

	if (!unicode)
		unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);

	before = uselocale(unicode);
	size = convert("ASCII//TRANSLIT", UTF32, &character, sizeof(character), ascii,
		       MAX_TRANSLITERATION - 1);
	uselocale(before);

	if (size <= 0)
		return false;

	ascii[size] = 0;

	return character > 0x7f && strcmp(ascii, "?");
}

long encode(uint32_t character, const char *charset)
{
	unsigned char bytes[4];
	long size = convert(charset, UTF32, &character, sizeof(character), bytes, sizeof(bytes));

	return size == 1 ? bytes[0] : size == 2 ? bytes[0] << 8 | bytes[1] : -1;
}

bool is_charset(const char *charset)
{
	return *charset && convert(charset, UTF32, L"", 0, (char [8]) { 0 }, 8) >= 0;
}
