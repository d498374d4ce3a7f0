/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Cuts a strip of dots into frames
 */
#ifndef STRIP_H
#define STRIP_H

#include "matrix.h"

/* A scroll has a blank frame in front, and may have one behind. */
#define MAX_STRIP	((MAX_FRAMES - 2) * LONG_SIDE)

struct strip {
	enum direction direction;
	int length;		/* along that */
	int breadth;		/* across it */
	unsigned char background;
	unsigned char levels[MAX_STRIP][LONG_SIDE];	/* from the left, or from the top */
};

/* The dots of a frame in a direction */
static inline int span(const struct display *display, enum direction direction)
{
	return direction == UP || direction == DOWN ? display->rows : display->columns;
}

static inline int strip_room(const struct display *display, enum direction direction)
{
	return (MAX_FRAMES - 2) * span(display, direction);
}

/* One that fits is centred, and any other scrolls. */
void strip_cut(const struct strip *strip, const struct display *display,
	       const struct options *options, struct frames *frames);

#endif
