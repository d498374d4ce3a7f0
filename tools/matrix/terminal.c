// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes out of a text what was meant for a terminal: ECMA-48's sequences, and overstriking
 */

#include "terminal.h"

#define ESC	0x1b
#define SO	0x0e
#define SI	0x0f

/* Returns where the text goes on after the sequence whose ESC is just before @i. */
static size_t skip_sequence(const uint32_t *text, size_t length, size_t i)
{
	uint32_t kind = i < length ? text[i] : 0;

	/* A title or a link is a string, which ends in BEL or in another sequence. */
	if (kind == ']' || kind == 'P' || kind == '^' || kind == '_') {
		while (i < length && text[i] != '\a' && text[i] != ESC && text[i] != '\n')
			i++;
		return i;
	}

	/* Any other has parameters or intermediate characters, and then a final one. */
	i += kind == '[';
	while (i < length && text[i] >= ' ' && text[i] < (kind == '[' ? '@' : '0'))
		i++;

	return i + (i < length && text[i] >= '0' && text[i] <= '~');
}

size_t strip_terminal_codes(uint32_t *text, size_t length)
{
	size_t kept = 0;

	for (size_t i = 0; i < length;) {
		uint32_t c = text[i++];

		if (c == ESC)
			i = skip_sequence(text, length, i);
		else if (c == '\b')
			kept -= kept > 0;
		else if (c != '\a' && c != SO && c != SI)
			text[kept++] = c;
	}

	return kept;
}
