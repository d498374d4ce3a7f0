/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Cuts a strip of columns into frames
 */
#ifndef STRIP_H
#define STRIP_H

#include "matrix.h"

/* A scroll has a blank frame in front, and may have one behind. */
#define MAX_STRIP	((MAX_FRAMES - 2) * MAX_COLUMNS)

struct strip {
	int width;
	unsigned char background;
	unsigned char levels[MAX_STRIP][MAX_ROWS];
};

static inline int strip_room(const struct display *display)
{
	return (MAX_FRAMES - 2) * display->columns;
}

/* One that fits is centred, and any other scrolls. */
void strip_cut(const struct strip *strip, const struct display *display,
	       const struct options *options, struct frames *frames);

#endif
