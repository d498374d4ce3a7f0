/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sets text as frames
 */
#ifndef TEXT_H
#define TEXT_H

#include <stddef.h>
#include <stdint.h>

#include "matrix.h"

/* It may change @text. Returns false if that is too long. */
bool text_render(const struct display *display, uint32_t *text, size_t length,
		 const struct options *options, struct frames *frames);

/* Drops a terminal's codes, and the spaces at the end. Returns the length that is left. */
size_t text_trim(uint32_t *text, size_t length);

#endif
