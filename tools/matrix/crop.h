/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finds the part of a picture that can be shown dot for dot
 */
#ifndef CROP_H
#define CROP_H

#include "canvas.h"

/* The levels of a file's images, which all have one size */
struct levels {
	unsigned char *pixels;
	int width, height, count;
};

/* Pixel art that is one row too tall loses the row that it misses least. */
void drop_spare_row(struct levels *levels, const struct display *display);

/*
 * Returns false if the picture has to be scaled. A @part that is larger than the
 * display is a banner, and is so only in the direction of the scroll.
 */
bool choose_crop(const struct levels *levels, const struct display *display,
		 const struct options *options, struct rectangle *part);

#endif
