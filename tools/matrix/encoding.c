// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads text in the encodings that people save it in
 */

#include <endian.h>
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
#define UTF32		(htole16(1) == 1 ? "UTF-32LE" : "UTF-32BE")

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
	iconv_close(converter);

	return result == (size_t)-1 ? -1 : next - (char *)out;
}

/* A byte-order mark says so. Without one, a 0 byte early on is the top half of a unit. */
static const char *wide_charset(const char *bytes, size_t size)
{
	const char *zero = memchr(bytes, 0, size);

	if (size >= 4 && !memcmp(bytes, "\xff\xfe\0\0", 4))
		return "UTF-32LE";
	if (size >= 4 && !memcmp(bytes, "\0\0\xfe\xff", 4))
		return "UTF-32BE";
	if (size >= 2 && !memcmp(bytes, "\xff\xfe", 2))
		return "UTF-16LE";
	if (size >= 2 && !memcmp(bytes, "\xfe\xff", 2))
		return "UTF-16BE";

	/* A lone 0 at the end of narrow text is only a terminator. */
	if (!zero || size < 2 || (zero == bytes + size - 1 && size > 2))
		return NULL;

	return (zero - bytes) % 2 ? "UTF-16LE" : "UTF-16BE";
}

static void open_converter(struct text_input *input)
{
	input->converter = input->charset ? iconv_open("UTF-8", input->charset) : NO_CONVERTER;
	if (input->charset && input->converter == NO_CONVERTER)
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

	if (!input->charset && input->raw_size <= room) {
		memcpy(to, from, input->raw_size);
		input->size += input->raw_size;
		input->raw_size = 0;
		return;
	}

	/* EINVAL is a character that the next bytes will complete. */
	errno = input->charset ? 0 : E2BIG;
	if (input->charset)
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
	convert_raw(input);
	if (input->raw_size)
		die(EX_DATAERR, "the text ends in the middle of a character of %s", input->charset);
	if (input->converter != NO_CONVERTER)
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

size_t input_take(struct text_input *input, size_t size, uint32_t *characters)
{
	long count = convert(UTF32, "UTF-8", input->text, size, characters,
			     MAX_TEXT_BYTES * sizeof(*characters));

	if (count < 0)
		count = decode_legacy(input->text, size, characters);
	count /= sizeof(*characters);

	input->size -= size;
	memmove(input->text, input->text + size, input->size);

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
