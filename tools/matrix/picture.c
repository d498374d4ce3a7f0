// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns a picture file into frames
 */

#include <math.h>
#include <string.h>

#include "crop.h"
#include "formats.h"
#include "picture.h"
#include "strip.h"

/* The pixels of all images that are kept for showing dot for dot */
#define MAX_KEPT	(4 * MAX_HELD)

/* Which of the two is shown is known only after the last image. */
enum { LIGHT, SHAPE, PLANES };

static struct image {
	unsigned char dots[PLANES][MAX_DOTS];
	int ms;
} images[MAX_IMAGES];

static unsigned char kept_pixels[PLANES][MAX_KEPT];
static struct levels kept;
static bool cut_out, has_light;
static struct strip strip;

static void keep_image(const struct canvas *canvas, int ms)
{
	const struct plane *planes[] = { &canvas->light, &canvas->opacity };
	int size = canvas->width * canvas->height;
	bool keep;

	if (canvas->images == 1) {
		kept = (struct levels) { NULL, canvas->width, canvas->height, 0 };
		cut_out = false;
		has_light = false;
	}

	keep = kept.count == canvas->images - 1 && size <= MAX_HELD &&
	       kept.width == canvas->width && kept.height == canvas->height &&
	       (kept.count + 1) * size <= MAX_KEPT && canvas->options->fit != FIT_SCALE;

	for (int i = 0; i < PLANES; i++) {
		canvas_dots(canvas, planes[i], images[canvas->images - 1].dots[i]);
		if (keep)
			canvas_shades(canvas, planes[i], &kept_pixels[i][kept.count * size]);
	}

	kept.count += keep;
	cut_out |= canvas_is_cut_out(canvas);
	has_light |= canvas_has_light(canvas);
	images[canvas->images - 1].ms = ms;
}

/* Joins each run of images that look the same. Returns how many are left. */
static int join_repeats(int count, int plane, size_t size)
{
	int left = 1;

	for (int i = 1; i < count; i++) {
		struct image *last = &images[left - 1];

		if (!memcmp(last->dots[plane], images[i].dots[plane], size) &&
		    last->ms + images[i].ms <= MAX_INTERVAL_MS)
			last->ms += images[i].ms;
		else
			images[left++] = images[i];
	}

	return left;
}

/* Of more images than the display holds, some are left out, and the others take their time. */
static void animate(const struct canvas *canvas, int plane, struct frames *frames)
{
	const struct options *options = canvas->options;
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
		count = join_repeats(count, plane, size);
	if (count > MAX_FRAMES)
		warning("%s: the display holds %d of its %d images, so some are left out",
			canvas->name, MAX_FRAMES, canvas->images);

	frames->count = count < MAX_FRAMES ? count : MAX_FRAMES;
	for (int frame = 0; frame < frames->count; frame++) {
		int first = frame * count / frames->count, ms = 0;

		for (int i = first; i < (frame + 1) * count / frames->count; i++)
			ms += images[i].ms;
		frames->times_ms[frame] = ms < MAX_INTERVAL_MS ? ms : MAX_INTERVAL_MS;
		memcpy(&frames->dots[frame * size], images[first].dots[plane], size);
	}
}

/* Cuts @part of a kept image into frames: one if it fits, or else those of a scroll. */
static void cut_part(const struct canvas *canvas, int image, const struct rectangle *part,
		     struct frames *frames)
{
	const unsigned char *pixels = kept.pixels + image * kept.width * kept.height;
	bool vertical = scrolls_vertically(canvas->options);

	strip.direction = canvas->options->direction ? canvas->options->direction : LEFT;
	strip.length = vertical ? part->height : part->width;
	strip.breadth = vertical ? part->width : part->height;
	if (strip.length > strip_room(canvas->display, strip.direction))
		canvas_fail(canvas, "it is %d %s, and a banner may be %d at most", strip.length,
			    vertical ? "high" : "wide",
			    strip_room(canvas->display, strip.direction));

	for (int y = 0; y < part->height; y++)
		for (int x = 0; x < part->width; x++)
			strip.levels[vertical ? y : x][vertical ? x : y] =
				pixels[(part->top + y) * kept.width + part->left + x];

	strip_cut(&strip, canvas->display, canvas->options, frames);
}

/* Scales a banner to the breadth of the display. Returns false if it would be too long. */
static bool scale_banner(const struct canvas *canvas, const struct plane *plane,
			 struct frames *frames)
{
	const struct rectangle *held = &canvas->held;
	bool vertical = scrolls_vertically(canvas->options);
	double side;

	strip.direction = canvas->options->direction ? canvas->options->direction : LEFT;
	strip.breadth = span(canvas->display, vertical ? LEFT : UP);
	side = (double)(vertical ? held->width : held->height) / strip.breadth;
	if (!side || (vertical ? held->height : held->width) / side >
		     strip_room(canvas->display, strip.direction))
		return false;

	strip.length = lround((vertical ? held->height : held->width) / side);
	for (int along = 0; along < strip.length; along++) {
		for (int across = 0; across < strip.breadth; across++)
			strip.levels[along][across] =
				canvas_mean(canvas, plane, side * (vertical ? across : along),
					    side * (vertical ? along : across), side);
		canvas_to_levels(canvas, plane, strip.levels[along], strip.breadth);
	}
	strip_cut(&strip, canvas->display, canvas->options, frames);

	return true;
}

/* Returns whether the kept images can be shown dot for dot, and which @part of them. */
static bool crop_kept(const struct canvas *canvas, const struct plane *plane,
		      struct rectangle *part)
{
	if (kept.count != canvas->images)
		return false;

	canvas_to_levels(canvas, plane, kept.pixels, (size_t)kept.count * kept.width * kept.height);
	if (choose_crop(&kept, canvas->display, canvas->options, part))
		return true;

	drop_spare_row(&kept, canvas->display);

	return choose_crop(&kept, canvas->display, canvas->options, part);
}

void picture_read(const struct display *display, FILE *file, const char *name,
		  const struct options *options, struct frames *frames)
{
	int first = ungetc(getc(file), file), plane;
	static struct canvas canvas;
	const struct plane *shown;
	struct rectangle part;

	canvas.display = display;
	canvas.options = options;
	canvas.name = name;
	canvas.images = 0;
	canvas.pixels = 0;

	if (first == 0x89)
		png_read(file, &canvas, keep_image);
	else if (first == 'G')
		gif_read(file, &canvas, keep_image);
	else if (first == 0xff)
		jpeg_read(file, &canvas, keep_image);
	else if (first == 'B')
		bmp_read(file, &canvas, keep_image);
	else
		netpbm_read(file, &canvas, keep_image);

	/* An icon in black on transparency would show nothing, so its shape is lit. */
	plane = cut_out && !has_light && !options->invert ? SHAPE : LIGHT;
	kept.pixels = kept_pixels[plane];
	shown = plane == SHAPE ? &canvas.opacity : &canvas.light;
	for (int i = 0; i < canvas.images; i++)
		canvas_to_levels(&canvas, shown, images[i].dots[plane], MAX_DOTS);

	if (crop_kept(&canvas, shown, &part)) {
		for (int i = 0; i < kept.count; i++) {
			cut_part(&canvas, i, &part, frames);
			memcpy(images[i].dots[plane], frames->dots, MAX_DOTS);
		}
		if (frames->motion == SCROLL)
			return;
	} else if (canvas.images == 1 && canvas_is_banner(&canvas) &&
		   scale_banner(&canvas, shown, frames)) {
		return;
	}

	animate(&canvas, plane, frames);
}
