/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeps the board's LEDs as they were found
 */
#ifndef CHECK_STATE_H
#define CHECK_STATE_H

#include "chip.h"

/* Notes all that is set, and then darkens the chips and takes them to their defaults. */
void state_take(const struct chip *chips, int count);

/* Takes every trigger away, and switches every LED off at once. */
void state_darken(void);

/* Puts it back. The end of the program does that too. */
void state_restore(void);

#endif
