// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cuts a strip of columns into frames
 */

#include "strip.h"

void strip_cut(const struct strip *strip, const struct display *display,
	       const struct options *options, struct frames *frames)
{
	int columns = display->columns, margin = (columns - strip->width) / 2;
	unsigned char *dot = frames->dots;

	frames->motion = STILL;
	frames->timed = false;
	frames->carries_on = false;
	frames->count = 1;

	/* A scroll enters from a blank frame. One that ends also leaves into one. */
	if (strip->width > columns) {
		margin = columns;
		frames->motion = SCROLL;
		frames->count += (strip->width + columns - 1) / columns + (options->repeat > 0);
	}

	for (int frame = 0; frame < frames->count; frame++) {
		for (int row = 0; row < display->rows; row++) {
			for (int column = 0; column < columns; column++) {
				int x = frame * columns + column - margin;

				*dot++ = x >= 0 && x < strip->width ? strip->levels[x][row] :
								      strip->background;
			}
		}
	}
}
