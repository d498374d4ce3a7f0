/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeps a chip's LEDs as they were found
 */
#ifndef CHECK_STATE_H
#define CHECK_STATE_H

#include "chip.h"

/* Notes all that is set, and then darkens the chip and takes it to its defaults. */
void state_take(const struct chip *chip);

/* Puts it back. The end of the program does that too. */
void state_restore(void);

#endif
