/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeps the board's LEDs as they were found
 */
#ifndef CHECK_STATE_H
#define CHECK_STATE_H

#include "chip.h"

/*
 * Notes all that is set, and then darkens the chips and takes them to their defaults.
 * From here on the drivers send no bursts, so a chip that can't take them still works.
 */
void state_take(const struct chip *chips, int count);

/* Whether the drivers were sending bursts before that */
bool state_had_bursts(void);
void state_allow_bursts(bool allowed);

/* Has the driver write every register of the chip again. An LV5230LG must be lit for that. */
void state_refresh(const struct chip *chip);

/* Takes every trigger away, and switches every LED off at once. */
void state_darken(void);

/* Puts it back. The end of the program does that too. */
void state_restore(void);

#endif
