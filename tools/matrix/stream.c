// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows Netpbm images as they arrive
 *
 * One thread reads, and never waits for the display. The other shows the latest
 * image whenever the display is free, so images are dropped rather than queued.
 */

#include <pthread.h>
#include <string.h>

#include "display.h"
#include "formats.h"
#include "stream.h"

static struct {
	pthread_mutex_t lock;
	pthread_cond_t changed;
	unsigned char dots[MAX_DOTS];
	bool fresh;
	bool ended;
} latest = { .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER };

static struct canvas canvas;

static void offer_image(const struct canvas *image, int ms)
{
	(void)ms;

	pthread_mutex_lock(&latest.lock);
	canvas_dots(image, &image->light, latest.dots);
	canvas_to_levels(image, &image->light, latest.dots, sizeof(latest.dots));
	latest.fresh = true;
	pthread_cond_signal(&latest.changed);
	pthread_mutex_unlock(&latest.lock);
}

static void *read_images(void *file)
{
	netpbm_read(file, &canvas, offer_image);

	pthread_mutex_lock(&latest.lock);
	latest.ended = true;
	pthread_cond_signal(&latest.changed);
	pthread_mutex_unlock(&latest.lock);

	return NULL;
}

/* Waits for an image that hasn't been shown, and returns false if none will come. */
static bool take_image(unsigned char *dots)
{
	bool fresh;

	pthread_mutex_lock(&latest.lock);
	while (!latest.fresh && !latest.ended)
		pthread_cond_wait(&latest.changed, &latest.lock);

	fresh = latest.fresh;
	latest.fresh = false;
	memcpy(dots, latest.dots, sizeof(latest.dots));
	pthread_mutex_unlock(&latest.lock);

	return fresh;
}

void stream_show(const struct display *display, FILE *file, const char *name,
		 const struct options *options)
{
	static struct frames frames;
	pthread_t reader;

	canvas.display = display;
	canvas.name = name;
	canvas.options = options;
	canvas.endless = true;
	if (pthread_create(&reader, NULL, read_images, file))
		die(EX_OSERR, "can't start a thread");

	frames.count = 1;
	if (take_image(frames.dots))
		display_show(display, &frames, options);
	while (take_image(frames.dots))
		display_update(display, &frames);

	pthread_join(reader, NULL);
}
