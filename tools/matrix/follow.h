/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Splits standard input into lines, as they arrive
 */
#ifndef FOLLOW_H
#define FOLLOW_H

#include "encoding.h"

/* It gets NULL for a line that is too long to hold. */
typedef void line_handler(uint32_t *characters, size_t length);

void follow_lines(struct text_input *input, line_handler *show);

#endif
