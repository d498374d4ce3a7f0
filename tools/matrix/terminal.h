/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Takes out of a text what was meant for a terminal
 */
#ifndef TERMINAL_H
#define TERMINAL_H

#include <stddef.h>
#include <stdint.h>

/* Works in place, and returns the new length. */
size_t strip_terminal_codes(uint32_t *text, size_t length);

#endif
