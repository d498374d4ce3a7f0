/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Puts text that runs from right to left in the order in which it is seen
 */
#ifndef BIDI_H
#define BIDI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Whether the text as a whole is read from right to left */
bool reads_from_the_right(const uint32_t *text, size_t length);

/* Returns one line of it from left to right, with Arabic joined. It lasts until the next call. */
const uint32_t *visual_order(const uint32_t *text, size_t length, bool from_the_right);

#endif
