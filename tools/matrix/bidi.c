// SPDX-License-Identifier: GPL-2.0-only
/*
 * Puts text that runs from right to left in the order in which it is seen, through FriBidi
 */

#include "bidi.h"
#include "encoding.h"
#include "report.h"

/* Hebrew, Arabic and their neighbours, and their presentation forms */
static bool has_right_to_left(const uint32_t *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if ((text[i] >= 0x590 && text[i] < 0x900) ||
		    (text[i] >= 0xfb1d && text[i] < 0xfe00) ||
		    (text[i] >= 0xfe70 && text[i] < 0xfeff))
			return true;

	return false;
}

#ifdef HAVE_FRIBIDI

#include <fribidi.h>

bool reads_from_the_right(const uint32_t *text, size_t length)
{
	static FriBidiCharType types[MAX_TEXT_BYTES];

	fribidi_get_bidi_types(text, length, types);

	return fribidi_get_par_direction(types, length) == FRIBIDI_PAR_RTL;
}

const uint32_t *visual_order(const uint32_t *text, size_t length, bool from_the_right)
{
	FriBidiParType base = from_the_right ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
	static uint32_t visual[MAX_TEXT_BYTES];

	if (!has_right_to_left(text, length))
		return text;
	if (!fribidi_log2vis(text, length, &base, visual, NULL, NULL, NULL))
		die(EX_OSERR, "out of memory");

	return visual;
}

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"

bool reads_from_the_right(const uint32_t *text, size_t length)
{
	static bool warned;

	if (!warned && has_right_to_left(text, length)) {
		warning("this build shows Hebrew and Arabic backwards; build it with FriBidi");
		warned = true;
	}

	return false;
}

const uint32_t *visual_order(const uint32_t *text, size_t length, bool from_the_right)
{
	return text;
}

#endif
