// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's files in sysfs
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "display.h"
#include "sysfs.h"

#define LEDS		"/sys/class/leds"
#define SCROLL_TRIGGER	"lv5230lg-scroll"
#define FLIP_TRIGGER	"lv5230lg-flip"
#define FB_TRIGGER	"lv5230lg-framebuffer"

#define HOLD_SLICE_MS	100

/* Not every change of the display wakes a poll of the file busy. */
#define POLL_MS		500

static int lock_fd, lock_depth;

static const int default_palette[LEVELS + 1] = { 0, 1, 3, 7, 15, 26, 42, 63 };

const char * const direction_names[] = { "", "left", "up", "right", "down", NULL };

static void find_display(struct display *display)
{
	glob_t found;

	if (glob(LEDS "/*/palette_fade", 0, NULL, &found))
		die(EX_UNAVAILABLE, "no LV5230LG display in " LEDS "; is leds-lv5230lg bound?");
	if (found.gl_pathc > 1)
		die(EX_USAGE, "there are %zu displays, such as %s and %s: name one with --display",
		    found.gl_pathc, basename(dirname(found.gl_pathv[0])),
		    basename(dirname(found.gl_pathv[1])));

	snprintf(display->path, sizeof(display->path), "%s", dirname(found.gl_pathv[0]));
	globfree(&found);
}

void display_open(struct display *display, const char *name, int turns)
{
	static const char * const written[] = { "frames", "brightness" };
	int *duty = display->palette;

	if (name)
		snprintf(display->path, sizeof(display->path), "%s%s",
			 strchr(name, '/') ? "" : LEDS "/", name);
	else
		find_display(display);

	if (access(sysfs_path(display->path, "geometry"), F_OK) && errno != EACCES)
		die(EX_UNAVAILABLE, "%s is not an LV5230LG display", display->path);

	duty[0] = 0;
	if (sscanf(sysfs_read(display->path, "geometry"), "%d %d", &display->columns,
		   &display->rows) != 2 ||
	    display->columns < 1 || display->columns > LONG_SIDE ||
	    (display->rows != 5 && display->rows != SHORT_SIDE) ||
	    sscanf(sysfs_read(display->path, "palette"), "%d %d %d %d %d %d %d", &duty[1],
		   &duty[2], &duty[3], &duty[4], &duty[5], &duty[6], &duty[7]) != LEVELS)
		die(EX_UNAVAILABLE, "%s has a geometry or palette unknown here", display->path);

	display->turns = turns;
	if (turns % 2) {
		int columns = display->rows;

		display->rows = display->columns;
		display->columns = columns;
	}

	display->palette_is_dark = true;
	for (int level = 1; level <= LEVELS; level++)
		display->palette_is_dark &= !duty[level];
	if (display->palette_is_dark)
		memcpy(duty, default_palette, sizeof(default_palette));

	/* Now, so that a lack of permission changes nothing. */
	for (int i = 0; i < COUNT(written); i++)
		if (faccessat(AT_FDCWD, sysfs_path(display->path, written[i]), W_OK, AT_EACCESS))
			sysfs_fail(display->path, written[i]);
}

static bool has_trigger(const struct display *display, const char *name)
{
	return !strcmp(sysfs_trigger(display->path), name);
}

static bool has_moving_trigger(const struct display *display)
{
	return has_trigger(display, SCROLL_TRIGGER) || has_trigger(display, FLIP_TRIGGER);
}

void display_lock(const struct display *display)
{
	if (lock_depth++)
		return;

	lock_fd = open(display->path, O_RDONLY | O_DIRECTORY);
	flock(lock_fd, LOCK_EX);
}

void display_unlock(void)
{
	if (!--lock_depth)
		close(lock_fd);
}

static int optional_number(const struct display *display, const char *file)
{
	const char *text = sysfs_try_read(display->path, file);

	return text ? atoi(text) : 0;
}

/*
 * Under a trigger, brightness may be 0 for a moment, or can't be read at all.
 * A pattern passes through every level, so it has none to keep.
 */
static int present_brightness(const struct display *display)
{
	int level = 0;

	if (has_trigger(display, "pattern"))
		return 0;
	if (!has_trigger(display, "none"))
		level = optional_number(display, "last_brightness");

	return level ? level : optional_number(display, "brightness");
}

/* The dots in the chip's own order. They last until the next call. */
static const unsigned char *turn(const struct display *display, const unsigned char *dots,
				 int count)
{
	int columns = display->columns, rows = display->rows, size = columns * rows;
	static unsigned char turned[MAX_FRAMES * MAX_DOTS];

	for (int i = 0; i < count * size; i++) {
		int x = i % columns, y = i % size / columns;
		int at = display->turns % 2 ? x * rows + rows - 1 - y : i % size;

		turned[i - i % size + (display->turns < 2 ? at : size - 1 - at)] = dots[i];
	}

	return turned;
}

static void write_frames(const struct display *display, const unsigned char *dots, int count)
{
	sysfs_write(display->path, "frames", turn(display, dots, count),
		    count * display->columns * display->rows);
}

/* Returns the frames that the driver holds, and their @size. They last until the next call. */
static const unsigned char *read_frames(const struct display *display, size_t *size)
{
	static unsigned char dots[MAX_FRAMES * MAX_DOTS];
	ssize_t done = sysfs_try_read_bytes(display->path, "frames", dots, sizeof(dots));

	if (done < 0)
		sysfs_fail(display->path, "frames");

	*size = done;

	return dots;
}

static void unmask(const struct display *display, const char *file, int lines)
{
	const char *off = sysfs_try_read(display->path, file);
	char all[16];

	snprintf(all, sizeof(all), "0-%d", lines - 1);
	if (off && !strcmp(off, all))
		sysfs_print(display->path, file, "%s", "");
}

/* Undoes the settings under which new content would light nothing. */
static void make_visible(const struct display *display)
{
	const char *faded = sysfs_try_read(display->path, "palette_fade");
	const int *duty = display->palette;

	if (display->palette_is_dark || (faded && *faded))
		sysfs_print(display->path, "palette", "%d %d %d %d %d %d %d", duty[1], duty[2],
			    duty[3], duty[4], duty[5], duty[6], duty[7]);

	unmask(display, display->turns % 2 ? "columns_off" : "rows_off", display->rows);
	unmask(display, display->turns % 2 ? "rows_off" : "columns_off", display->columns);
}

int interval_ms(const struct options *options)
{
	int ms = options->interval_ms ? options->interval_ms : DEFAULT_INTERVAL_MS;

	/* The driver rounds a time within the chip's range. */
	return ms >= 50 && ms <= 800 ? (ms + 25) / 50 * 50 : ms;
}

static int passes(const struct options *options)
{
	return options->repeat ? options->repeat : -1;
}

/* The way that the frames have to move on the chip */
static const char *direction(const struct display *display, const struct frames *frames)
{
	return direction_names[LEFT + (frames->direction - LEFT + display->turns) % 4];
}

/* Whether the scroll that is running is the one that is wanted, but for its frames */
static bool same_scroll(const struct display *display, const struct frames *frames,
			const struct options *options)
{
	return has_trigger(display, SCROLL_TRIGGER) && sysfs_has(display->path, "keep_position") &&
	       sysfs_number(display->path, "busy") &&
	       !strcmp(sysfs_read(display->path, "direction"), direction(display, frames)) &&
	       sysfs_number(display->path, "step_ms") == interval_ms(options) &&
	       sysfs_number(display->path, "repeat") == passes(options);
}

/* Some kernels end a scroll at a write to brightness. None does at one to last_brightness. */
void display_dim(const struct display *display, int level)
{
	display_lock(display);
	sysfs_print(display->path, "last_brightness", "%d", level);
	display_unlock();
}

static void carry_on(const struct display *display, const struct frames *frames)
{
	sysfs_print(display->path, "keep_position", "1");
	write_frames(display, frames->dots, frames->count);
	sysfs_print(display->path, "keep_position", "0");
}

static void write_setting(const struct display *display, const char *file, int value)
{
	if (sysfs_number(display->path, file) == value)
		return;

	sysfs_await_permission(display->path, file);
	sysfs_print(display->path, file, "%d", value);
}

static void write_times(const struct display *display, const struct frames *frames)
{
	char text[MAX_FRAMES * sizeof("60000")];
	int size = 0;

	for (int i = 0; i < frames->count; i++)
		size += sprintf(text + size, "%s%d", i ? " " : "", frames->times_ms[i]);

	sysfs_await_permission(display->path, "frame_times_ms");
	sysfs_write(display->path, "frame_times_ms", text, size);
}

static void set_moving(const struct display *display, const struct frames *frames,
		       const struct options *options)
{
	bool scrolls = frames->motion == SCROLL;

	sysfs_print(display->path, "trigger", "%s", scrolls ? SCROLL_TRIGGER : FLIP_TRIGGER);
	if (scrolls && strcmp(direction(display, frames), "left")) {
		sysfs_await_permission(display->path, "direction");
		sysfs_print(display->path, "direction", "%s", direction(display, frames));
	}
	if (frames->timed)
		write_times(display, frames);
	else
		write_setting(display, scrolls ? "step_ms" : "frame_ms", interval_ms(options));
	write_setting(display, "repeat", passes(options));
}

/* Removing a trigger darkens the display, so this returns the brightness that it had. */
static int stop_moving(const struct display *display, bool any_trigger)
{
	int level = present_brightness(display);

	if (any_trigger ? !has_trigger(display, "none") :
			  has_moving_trigger(display) || has_trigger(display, FB_TRIGGER))
		sysfs_print(display->path, "trigger", "none");

	return level;
}

/* A trigger that doesn't move the frames, such as timer, goes on with a still picture. */
static void start_anew(const struct display *display, const struct frames *frames,
		       const struct options *options, bool first)
{
	bool had_trigger = !has_trigger(display, "none");
	int level = stop_moving(display, frames->motion != STILL);
	bool stopped = had_trigger && has_trigger(display, "none");

	write_frames(display, frames->dots, frames->count);

	/* A trigger that has left the display dark, as oneshot does, must not hide new content. */
	if (first && options->brightness)
		sysfs_print(display->path, "brightness", "%d", options->brightness);
	else if (stopped || (first && !optional_number(display, "brightness")))
		sysfs_print(display->path, "brightness", "%d",
			    level ? level : sysfs_number(display->path, "max_brightness"));

	if (frames->motion != STILL)
		set_moving(display, frames, options);
}

bool display_show(const struct display *display, const struct frames *frames,
		  const struct options *options)
{
	static bool first = true;
	bool off;

	display_lock(display);
	make_visible(display);
	off = !first && has_trigger(display, "none") && !optional_number(display, "brightness");

	/* A trigger would light a display that has been switched off. */
	if (off) {
		write_frames(display, frames->dots, frames->count);
	} else if (frames->carries_on && same_scroll(display, frames, options)) {
		if (first && options->brightness)
			display_dim(display, options->brightness);
		carry_on(display, frames);
	} else {
		start_anew(display, frames, options, first);
	}
	display_unlock();
	first = false;

	return frames->motion != STILL && !off;
}

/* Another command may have started a scroll since the last picture. */
void display_update(const struct display *display, const struct frames *frames)
{
	display_lock(display);
	if (has_moving_trigger(display))
		start_anew(display, frames, NULL, false);
	else
		write_frames(display, frames->dots, 1);
	display_unlock();
}

static bool is_playing(const struct display *display, const struct frames *frames,
		       const struct options *options)
{
	size_t size;
	const unsigned char *held = read_frames(display, &size);

	return optional_number(display, "repeat") == passes(options) &&
	       size == (size_t)frames->count * display->columns * display->rows &&
	       !memcmp(held, turn(display, frames->dots, frames->count), size);
}

/* The lock waits for a notification to end, which then starts these passes again. */
void display_wait(const struct display *display, const struct frames *frames,
		  const struct options *options)
{
	struct pollfd busy = { open(sysfs_path(display->path, "busy"), O_RDONLY), POLLPRI, 0 };
	bool playing;
	char value;

	do {
		display_lock(display);
		if (busy.fd < 0 || pread(busy.fd, &value, 1, 0) != 1)
			sysfs_fail(display->path, "busy");
		playing = value != '0' && is_playing(display, frames, options);
		display_unlock();
	} while (playing && poll(&busy, 1, POLL_MS) >= 0);

	close(busy.fd);
}

void display_hold(const struct display *display, int ms)
{
	for (; ms > 0; ms -= HOLD_SLICE_MS) {
		display_lock(display);
		display_unlock();
		usleep(1000 * (ms < HOLD_SLICE_MS ? ms : HOLD_SLICE_MS));
	}
}

void display_keep_last_frame(const struct display *display)
{
	size_t frame = display->columns * display->rows, size;
	const unsigned char *held;
	int level;

	if (!has_moving_trigger(display) || sysfs_number(display->path, "repeat") < 0 ||
	    sysfs_number(display->path, "busy"))
		return;

	held = read_frames(display, &size);
	level = stop_moving(display, true);
	sysfs_write(display->path, "frames", held + size - frame, frame);
	sysfs_print(display->path, "brightness", "%d", level);
}

/* The display keeps a brightness, for the next picture. The driver puts a blank chip in standby. */
void display_clear(const struct display *display, int level)
{
	static const unsigned char blank[MAX_DOTS];
	int had;

	display_lock(display);
	had = stop_moving(display, true);
	write_frames(display, blank, 1);
	sysfs_print(display->path, "brightness", "%d", level ? level : had);
	display_unlock();
}
