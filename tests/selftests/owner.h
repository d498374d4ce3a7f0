/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A person at lv52xx-check, who answers from what the model's outputs do
 *
 * The board has the LEDs rgb0 and so on from output 0 up, or dot000 and so on for single
 * outputs, or a display and the LED "switch".
 */
#ifndef TESTS_OWNER_H
#define TESTS_OWNER_H

#include <stdbool.h>

struct owner {
	int swapped;		/* the red and blue of this RGB LED, from 1, are wired crosswise */
	bool dead_corner;	/* the display's first dot never lights */
	bool mirrored;		/* the display is seen from behind */
	unsigned int missing;	/* a bitmask of the outputs below 32 that have no LED */
	const char *other;	/* the label of a second chip in view */
	const char *slips;	/* answers the first question with this tag wrongly */
	bool looks_twice;	/* asks to see each question again */
	const char *dozes;	/* for two minutes, at the first question with this tag */
	const char *gives_up;	/* at the question with this tag */
	int signal;		/* by this; or with 0, by ending the input */
};

/* Returns the exit status. What the program said after the last question is in output. */
int sit_through_check(struct owner owner);

/* How long that took, with five seconds for reading each question */
extern double check_seconds;

/* The most that the current sinks carried together at a question, averaged over their duty */
extern double check_microamp;
extern int check_questions;

/* Whether it warned of the chip's led-max-microamp before anything had been lit */
extern bool warned_in_the_dark;

#endif
