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

/* display.c. Lights every dot, at a brightness that keeps the chip cool. */
void light_display(const struct led *display);

/* status.c. The first comes before the other checks, and the second after them. */
void status_begin(const struct chip *chip);
void check_status(const struct chip *chip, struct findings *findings);

/* burst.c. It comes last, since it may leave wrong values in the chip. */
void check_burst(const struct chip *chip, struct findings *findings);

#endif
