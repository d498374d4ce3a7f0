/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The display's files in sysfs
 */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "matrix.h"

void display_open(struct display *display, const char *name, int turns);
void display_show(const struct display *display, const struct frames *frames,
		  const struct options *options);

/* For the pictures that follow a still one: it changes nothing but the dots. */
void display_update(const struct display *display, const unsigned char *dots);

/* The time of a step or a frame, as the driver plays it */
int interval_ms(const struct options *options);

/* Returns when nothing scrolls, flips or fades any more. */
void display_wait(const struct display *display);
void display_clear(const struct display *display);

#endif
