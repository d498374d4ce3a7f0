/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The checks. Each lights something, asks what is seen, and leaves the LEDs dark.
 */
#ifndef CHECK_CHECKS_H
#define CHECK_CHECKS_H

#include "findings.h"

/* wiring.c and display.c. They return whether the chip works well enough to go on. */
bool check_wiring(const struct chip *chip, struct findings *findings);
bool check_display_wiring(const struct chip *chip, struct findings *findings);

/* engines.c and display.c */
void check_lv5236v(const struct chip *chip, struct findings *findings);
void check_lv5223gr(struct findings *findings);
void check_display(const struct chip *chip, struct findings *findings);

/* status.c. The first comes before the other checks, and the second after them. */
void status_begin(const struct chip *chip);
void check_status(const struct chip *chip, struct findings *findings);

/* burst.c */
bool check_burst(const struct chip *chip, struct findings *findings);

/* wiring.c */
int bright(const struct led *led);
const char *name_of(struct output output);

#endif
