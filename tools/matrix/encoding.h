/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reads text in the encodings that people save it in
 */
#ifndef ENCODING_H
#define ENCODING_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* More than the longest scroll can hold */
#define MAX_TEXT_BYTES	65536

/* Collects bytes, and converts them to UTF-8 if they turn out to be in wider units. */
struct text_input {
	const char *charset;	/* if it is known */
	bool started;
	iconv_t converter;
	char raw[4096];
	size_t raw_size;
	char text[MAX_TEXT_BYTES];
	size_t size;
};

void input_start(struct text_input *input, const char *charset);
void input_add(struct text_input *input, const char *bytes, size_t size);
void input_end(struct text_input *input);

/* Moves the first @size bytes of the text to @characters, composed. Returns how many those are. */
size_t input_take(struct text_input *input, size_t size, uint32_t *characters);
void input_drop(struct text_input *input, size_t size);

/* Puts the nearest ASCII for @character in @ascii, or returns false. */
#define MAX_TRANSLITERATION	16
bool transliterate(uint32_t character, char *ascii);

/* The one or two bytes that @character is in @charset, as a number; or -1 */
long encode(uint32_t character, const char *charset);
bool is_charset(const char *charset);

#endif
