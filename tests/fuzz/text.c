// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the decoding and setting of text
 */

#include "encoding.h"
#include "fuzz.h"
#include "text.h"

static struct text_input input;

void parse(const uint8_t *data, size_t size, const struct display *display,
	   const struct options *options, struct frames *frames)
{
	static uint32_t characters[MAX_TEXT_BYTES];

	/* In two pieces, as from a pipe */
	input_start(&input, NULL);
	input_add(&input, (const char *)data, size / 3);
	input_add(&input, (const char *)data + size / 3, size - size / 3);
	input_end(&input);
	if (!text_render(display, characters, input_take(&input, input.size, characters), options,
			 frames))
		die(EX_DATAERR, "too long");
}

void clean_up(void)
{
	if (input.converter != (iconv_t)-1)
		iconv_close(input.converter);
}
