/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What an LV5230LG display should show, and what it showed
 */
#ifndef TESTS_PICTURE_H
#define TESTS_PICTURE_H

#include "harness.h"

#define DOTS	(7 * SIM_MATRIX_STRIDE)

enum direction { LEFT, RIGHT, UP, DOWN };
extern const char * const directions[4];

/* The display that plug_display() made, and the last frames sent to it */
extern int columns, rows, num_frames;
extern unsigned char frames[513 * DOTS];

/* Dots by their output numbers: levels for what is wanted, duties for what is seen */
struct picture {
	int dot[DOTS];
	double ms;
};

void plug_display(bool small, const char *properties, const char *led_properties);
void random_frames(int count, int mask);
int try_send_frames(int count);

/* The frames after @steps dots of a scroll; frame n is n * span() steps on. */
int span(enum direction direction);
struct picture scrolled(enum direction direction, int steps);
struct picture frame(int index);

int dot_duty(int palette_duty, int brightness);
struct picture seen_now(void);

/* At full brightness, with the default palette */
bool shows(const struct picture *seen, struct picture wanted);

/* Whether the display shows that now */
bool showing(struct picture wanted);

/* Every picture of the last trace, however short it lasted. Returns how many. */
extern struct picture film[1024];
int develop(void);

#endif
