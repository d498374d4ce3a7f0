// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's files in sysfs
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "matrix.h"

#define LEDS		"/sys/class/leds"
#define SCROLL_TRIGGER	"lv5230lg-scroll"
#define FLIP_TRIGGER	"lv5230lg-flip"
#define INTERVAL_MS	100

static const char *path_of(const struct display *display, const char *file)
{
	static char path[PATH_MAX + NAME_MAX];

	snprintf(path, sizeof(path), "%s/%s", display->path, file);

	return path;
}

__attribute__((noreturn)) static void file_error(const struct display *display, const char *file)
{
	if (errno == EACCES || errno == EPERM || errno == EROFS)
		die(EX_NOPERM, "%s: no permission (%s); run as root, or see the man page",
		    path_of(display, file), strerror(errno));

	die(EX_IOERR, "%s: %s", path_of(display, file), strerror(errno));
}

/* The text lasts until the next call. */
static const char *read_file(const struct display *display, const char *file)
{
	static char *line;
	static size_t size;
	FILE *stream = fopen(path_of(display, file), "r");

	errno = stream ? ENODATA : errno;
	if (!stream || getline(&line, &size, stream) < 0)
		file_error(display, file);
	fclose(stream);

	return line;
}

/* sysfs takes a page at a time. */
static void write_file(const struct display *display, const char *file, const void *data,
		       size_t size)
{
	int fd = open(path_of(display, file), O_WRONLY | O_TRUNC);
	const char *rest = data;
	ssize_t done;

	if (fd < 0)
		file_error(display, file);

	for (; size; rest += done, size -= done) {
		done = write(fd, rest, size);
		if (done <= 0)
			file_error(display, file);
	}
	close(fd);
}

static void write_text(const struct display *display, const char *file, const char *text)
{
	write_file(display, file, text, strlen(text));
}

static void write_number(const struct display *display, const char *file, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	write_text(display, file, text);
}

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

void display_open(struct display *display, const char *name)
{
	static const char * const written[] = { "frames", "brightness" };
	int *duty = display->palette;

	if (name)
		snprintf(display->path, sizeof(display->path), "%s%s",
			 strchr(name, '/') ? "" : LEDS "/", name);
	else
		find_display(display);

	if (access(path_of(display, "geometry"), F_OK) && errno != EACCES)
		die(EX_UNAVAILABLE, "%s is not an LV5230LG display", display->path);

	duty[0] = 0;
	if (sscanf(read_file(display, "geometry"), "%d %d", &display->columns,
		   &display->rows) != 2 ||
	    display->columns < 1 || display->columns > MAX_COLUMNS ||
	    (display->rows != 5 && display->rows != MAX_ROWS) ||
	    sscanf(read_file(display, "palette"), "%d %d %d %d %d %d %d", &duty[1], &duty[2],
		   &duty[3], &duty[4], &duty[5], &duty[6], &duty[7]) != LEVELS)
		die(EX_UNAVAILABLE, "%s has a geometry or palette unknown here", display->path);

	/* Now, so that a lack of permission changes nothing. */
	for (size_t i = 0; i < sizeof(written) / sizeof(*written); i++)
		if (faccessat(AT_FDCWD, path_of(display, written[i]), W_OK, AT_EACCESS))
			file_error(display, written[i]);
}

/* A kernel without LED triggers has no such file. */
static bool has_trigger(const struct display *display, const char *bracketed)
{
	if (access(path_of(display, "trigger"), F_OK))
		return !strcmp(bracketed, "[none]");

	return strstr(read_file(display, "trigger"), bracketed);
}

static int brightness(const struct display *display)
{
	return atoi(read_file(display, "brightness"));
}

/* A trigger that doesn't move the frames, such as timer, goes on with a still picture. */
void display_show(const struct display *display, const struct frames *frames, enum motion motion,
		  const struct options *options)
{
	bool was_moving = has_trigger(display, "[" SCROLL_TRIGGER "]") ||
			  has_trigger(display, "[" FLIP_TRIGGER "]");
	bool triggered = !has_trigger(display, "[none]");
	int level = options->brightness;

	if (!level && (was_moving || !triggered))
		level = brightness(display);

	if (was_moving || motion != STILL) {
		write_text(display, "trigger", "none");
		triggered = false;
	}
	if (!level && !triggered)
		level = atoi(read_file(display, "max_brightness"));

	write_file(display, "frames", frames->dots,
		   (size_t)frames->count * display->columns * display->rows);
	if (level)
		write_number(display, "brightness", level);
	if (motion == STILL)
		return;

	write_text(display, "trigger", motion == SCROLL ? SCROLL_TRIGGER : FLIP_TRIGGER);
	if (options->interval_ms || motion == FLIP)
		write_number(display, motion == SCROLL ? "step_ms" : "frame_ms",
			     options->interval_ms ? options->interval_ms : INTERVAL_MS);
	if (options->repeat)
		write_number(display, "repeat", options->repeat);
}

/* The brightness stays, for the next picture. The driver puts a blank chip in standby. */
void display_clear(const struct display *display)
{
	static const unsigned char blank[MAX_ROWS * MAX_COLUMNS];
	int level = brightness(display);

	if (!has_trigger(display, "[none]"))
		write_text(display, "trigger", "none");
	write_file(display, "frames", blank, (size_t)display->columns * display->rows);
	write_number(display, "brightness", level);
}
