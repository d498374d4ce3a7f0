/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The display's files in sysfs
 */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "matrix.h"

void display_open(struct display *display, const char *name, int turns);

/* Keeps other runs of this program away from the display. The calls may be nested. */
void display_lock(const struct display *display);
void display_unlock(void);

/*
 * Only the first call lights the display, or sets its brightness. Returns whether the
 * frames move, which they don't on a display that has been switched off since.
 */
bool display_show(const struct display *display, const struct frames *frames,
		  const struct options *options);

/* For the pictures of a stream after its first */
void display_update(const struct display *display, const struct frames *frames);

/* Changes the brightness, and nothing else. A dark display stays dark. */
void display_dim(const struct display *display, int level);

/* The time of a step or a frame, as the driver plays it */
int interval_ms(const struct options *options);

/* Returns when the passes of @frames are over, or when something has replaced them. */
void display_wait(const struct display *display, const struct frames *frames,
		  const struct options *options);

/* Sleeps. The time for which a notification has the display does not count. */
void display_hold(const struct display *display, int ms);

/* Makes the last frame of finished passes a still picture, so that it can be put back. */
void display_keep_last_frame(const struct display *display);

/* With a @level of 0, the brightness stays. */
void display_clear(const struct display *display, int level);

#endif
