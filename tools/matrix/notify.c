// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows something for a time, and then puts back what was there
 */

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "display.h"
#include "notify.h"
#include "saved.h"

static struct folder before;

static void put_back(void)
{
	folder_darken(&before);
	folder_restore(&before);
}

/* The lock lasts until the program ends, so every other command waits. */
void notify(const struct display *display, struct frames *frames, const struct options *options)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT };
	struct timespec time = { options->seconds, fmod(options->seconds, 1) * 1e9 };
	sigset_t signals;
	int number;

	display_lock(display);

	sigemptyset(&signals);
	for (int i = 0; i < COUNT(numbers); i++)
		sigaddset(&signals, numbers[i]);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	display_keep_last_frame(display);
	folder_save(&before, display->path);
	folder_read_brightness(&before);
	atexit(put_back);

	frames->carries_on = false;
	display_show(display, frames, options);

	do
		number = sigtimedwait(&signals, NULL, &time);
	while (number < 0 && errno == EINTR);

	if (number > 0)
		exit(128 + number);
}
