// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the part of a picture that can be shown dot for dot
 */

#include <math.h>
#include <stdlib.h>

#include "crop.h"

/* The smallest rectangle that has every pixel of every image that isn't @blank */
static struct rectangle content_on(const struct levels *levels, int blank)
{
	int left = levels->width, top = levels->height, right = -1, bottom = -1;
	const unsigned char *pixel = levels->pixels;

	for (int row = 0; row < levels->count * levels->height; row++) {
		for (int x = 0; x < levels->width; x++) {
			if (*pixel++ == blank)
				continue;

			left = fmin(left, x);
			right = fmax(right, x);
			top = fmin(top, row % levels->height);
			bottom = fmax(bottom, row % levels->height);
		}
	}

	if (right < 0)
		return (struct rectangle) { 0, 0, levels->width, levels->height };

	return (struct rectangle) { left, top, right - left + 1, bottom - top + 1 };
}

/* A blank edge has one level all along, so one of two opposite corners has it. */
static struct rectangle content_of(const struct levels *levels)
{
	struct rectangle a = content_on(levels, levels->pixels[0]);
	struct rectangle b = content_on(levels, levels->pixels[levels->width * levels->height - 1]);

	return a.width * a.height <= b.width * b.height ? a : b;
}

/*
 * A pixel is missed as much as it differs from the nearer of the pixels above and below it.
 * To lose a lit detail is worse than to close a gap.
 */
static long loss(const struct levels *levels, int row)
{
	int width = levels->width, height = levels->height;
	long sum = 0;

	for (int image = 0; image < levels->count; image++) {
		const unsigned char *pixel = &levels->pixels[(image * height + row) * width];

		for (int x = 0; x < width; x++) {
			int above = pixel[x] - (row ? pixel[x - width] : 0);
			int below = pixel[x] - (row + 1 < height ? pixel[x + width] : 0);

			sum += fmin(abs(above), abs(below)) * (above > 0 ? 3 : 2);
		}
	}

	return sum;
}

void drop_spare_row(struct levels *levels, const struct display *display)
{
	struct rectangle content = content_of(levels);
	int best = content.top, left = 0;

	if (content.height != display->rows + 1)
		return;

	for (int row = best + 1; row < content.top + content.height; row++)
		if (loss(levels, row) < loss(levels, best))
			best = row;

	for (int i = 0; i < levels->count * levels->height * levels->width; i++)
		if (i / levels->width % levels->height != best)
			levels->pixels[left++] = levels->pixels[i];
	levels->height--;
}

/* Along one axis: makes the content's range into one of @dots around it, within the picture. */
static void centre(int *start, int *size, int dots, int pixels)
{
	if (dots > pixels)
		dots = pixels;

	*start = fmin(fmax(*start - (dots - *size) / 2, 0), pixels - dots);
	*size = dots;
}

bool choose_crop(const struct levels *levels, const struct display *display,
		 const struct options *options, struct rectangle *part)
{
	bool vertical = scrolls_vertically(options), banner;
	int span = vertical ? display->rows : display->columns;
	int room = vertical ? display->columns : display->rows;
	int *length = vertical ? &part->height : &part->width;
	int *breadth = vertical ? &part->width : &part->height;

	/* A banner that is just as broad as the display keeps its margins. */
	*part = (struct rectangle) { 0, 0, levels->width, levels->height };
	if (levels->count == 1 && *breadth == room && *length > span)
		return true;

	/* A picture that is too broad scrolls under --fit crop if its shape is a banner's. */
	*part = content_of(levels);
	banner = levels->count == 1 && *length > span &&
		 (*breadth <= room || *length * room > *breadth * span);

	if (options->fit != FIT_CROP && (*breadth > room || (*length > span && !banner)))
		return false;

	if (!banner || vertical)
		centre(&part->left, &part->width, display->columns, levels->width);
	if (!banner || !vertical)
		centre(&part->top, &part->height, display->rows, levels->height);

	return true;
}
