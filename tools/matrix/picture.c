// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns a picture file into frames
 */

#include <string.h>

#include "formats.h"
#include "picture.h"

static struct image {
	unsigned char dots[MAX_DOTS];
	int ms;
} images[MAX_IMAGES];

static void keep_image(const struct canvas *canvas, int ms)
{
	canvas_dots(canvas, images[canvas->images - 1].dots);
	images[canvas->images - 1].ms = ms;
}

/* Joins each run of images that look the same. Returns how many are left. */
static int join_repeats(int count, size_t size)
{
	int kept = 1;

	for (int i = 1; i < count; i++) {
		struct image *last = &images[kept - 1];

		if (!memcmp(last->dots, images[i].dots, size) &&
		    last->ms + images[i].ms <= MAX_INTERVAL_MS)
			last->ms += images[i].ms;
		else
			images[kept++] = images[i];
	}

	return kept;
}

/* Of more images than the display holds, some are left out, and the others take their time. */
static void animate(const struct canvas *canvas, const struct options *options,
		    struct frames *frames)
{
	size_t size = canvas->display->columns * canvas->display->rows;
	int count = canvas->images;

	frames->motion = count > 1 ? FLIP : STILL;
	frames->carries_on = false;
	frames->timed = count > MAX_FRAMES || (images[0].ms && !options->interval_ms);

	for (int i = 0; i < count; i++)
		if (options->interval_ms || !images[i].ms)
			images[i].ms = options->interval_ms ? options->interval_ms :
							      DEFAULT_INTERVAL_MS;

	if (count > MAX_FRAMES)
		count = join_repeats(count, size);
	if (count > MAX_FRAMES)
		warning("%s: the display holds %d of its %d images, so some are left out",
			canvas->name, MAX_FRAMES, canvas->images);

	frames->count = count < MAX_FRAMES ? count : MAX_FRAMES;
	for (int frame = 0; frame < frames->count; frame++) {
		int first = frame * count / frames->count, ms = 0;

		for (int i = first; i < (frame + 1) * count / frames->count; i++)
			ms += images[i].ms;
		frames->times_ms[frame] = ms < MAX_INTERVAL_MS ? ms : MAX_INTERVAL_MS;
		memcpy(&frames->dots[frame * size], images[first].dots, size);
	}
}

void picture_read(const struct display *display, FILE *file, const char *name,
		  const struct options *options, struct frames *frames)
{
	int first = ungetc(getc(file), file);
	static struct canvas canvas;
	static struct strip strip;

	canvas.display = display;
	canvas.name = name;
	canvas.invert = options->invert;
	canvas.images = 0;
	canvas.pixels = 0;

	if (first == 0x89)
		png_read(file, &canvas, keep_image);
	else if (first == 'G')
		gif_read(file, &canvas, keep_image);
	else
		netpbm_read(file, &canvas, keep_image);

	if (canvas.images == 1 && canvas_is_banner(&canvas)) {
		canvas_strip(&canvas, &strip);
		strip_cut(&strip, display, options, frames);
	} else {
		animate(&canvas, options, frames);
	}
}
