// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cuts a strip of columns into frames
 */

#include "strip.h"

void strip_cut(const struct strip *strip, const struct display *display,
	       const struct options *options, struct frames *frames)
{
	bool vertical = strip->direction == UP || strip->direction == DOWN;
	bool backwards = strip->direction == RIGHT || strip->direction == DOWN;
	int step = span(display, strip->direction), start = -((step - strip->length) / 2);
	int margin = (span(display, vertical ? LEFT : UP) - strip->breadth) / 2;
	unsigned char *dot = frames->dots;

	frames->motion = STILL;
	frames->direction = strip->direction;
	frames->timed = false;
	frames->carries_on = false;
	frames->count = 1;

	/* A scroll enters from a blank frame. One that ends also leaves into one. */
	if (strip->length > step) {
		start = backwards ? strip->length : -step;
		frames->motion = SCROLL;
		frames->count += (strip->length + step - 1) / step + (options->repeat > 0);
	}

	for (int frame = 0; frame < frames->count; frame++, start += backwards ? -step : step) {
		for (int i = 0; i < display->columns * display->rows; i++) {
			int x = i % display->columns, y = i / display->columns;
			int along = start + (vertical ? y : x);
			int across = (vertical ? x : y) - margin;

			*dot++ = along < 0 || along >= strip->length || across < 0 ||
				 across >= strip->breadth ? strip->background :
							    strip->levels[along][across];
		}
	}
}
