// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "leds.h"

const char *chip = "chip";
char output[16384];

static const char *vtext(const char *fmt, va_list args)
{
	static unsigned short next;
	static char *ring[65536];
	char *fresh;

	if (vasprintf(&fresh, fmt, args) < 0)
		fail("out of memory");

	free(ring[next]);
	ring[next++] = fresh;

	return fresh;
}

const char *text(const char *fmt, ...)
{
	const char *result;
	va_list args;

	va_start(args, fmt);
	result = vtext(fmt, args);
	va_end(args);

	return result;
}

const char *path_of(const char *file)
{
	return *file == '/' ? file : text("/sys/class/leds/%s:%s", chip, file);
}

/* sysfs takes a page at a time, so this goes on as cat does. */
int try_write(const char *file, const void *data, size_t size)
{
	int fd = open(path_of(file), O_WRONLY), ret = 0;
	const char *rest = data;
	ssize_t done;

	if (fd < 0)
		return -errno;

	for (; size; rest += done, size -= done) {
		done = write(fd, rest, size);
		if (done <= 0) {
			ret = done ? -errno : -EIO;
			break;
		}
	}
	close(fd);

	return ret;
}

static int put_line(const char *file, const char *value)
{
	const char *line = text("%s\n", value);

	return try_write(file, line, strlen(line));
}

int try_put(const char *file, const char *fmt, ...)
{
	const char *value;
	va_list args;

	va_start(args, fmt);
	value = vtext(fmt, args);
	va_end(args);

	return put_line(file, value);
}

void put(const char *file, const char *fmt, ...)
{
	const char *value;
	va_list args;
	int ret;

	va_start(args, fmt);
	value = vtext(fmt, args);
	va_end(args);
	ret = put_line(file, value);
	if (ret)
		fail("writing \"%s\" to %s: %s", value, file, strerror(-ret));
}

const char *get(const char *file)
{
	int fd = open(path_of(file), O_RDONLY);
	char buffer[4096];
	ssize_t size = fd < 0 ? -1 : read(fd, buffer, sizeof(buffer));

	if (size < 0)
		fail("reading %s: %s", file, strerror(errno));
	close(fd);

	return text("%.*s", (int)size - (size && buffer[size - 1] == '\n'), buffer);
}

int get_int(const char *file)
{
	return atoi(get(file));
}

bool exists(const char *file)
{
	return !access(path_of(file), F_OK);
}

int count_files(const char *pattern)
{
	glob_t found;
	int count;

	if (glob(path_of(pattern), 0, NULL, &found))
		return 0;

	count = found.gl_pathc;
	globfree(&found);

	return count;
}

int run(const char *fmt, ...)
{
	const char *command;
	va_list args;
	FILE *pipe;
	int status;

	va_start(args, fmt);
	command = vtext(fmt, args);
	va_end(args);
	pipe = popen(text("exec 2>&1; %s", command), "r");
	if (!pipe)
		fail("can't run %s", command);

	output[fread(output, 1, sizeof(output) - 1, pipe)] = 0;
	while (getc(pipe) != EOF)
		;
	status = pclose(pipe);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

double clock_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return 1e9 * now.tv_sec + now.tv_nsec;
}

void sleep_us(long us)
{
	struct timespec time = { us / 1000000, us % 1000000 * 1000 };

	while (nanosleep(&time, &time) && errno == EINTR)
		;
}

void sleep_ms(long ms)
{
	sleep_us(ms * 1000);
}

void settle(void)
{
	sleep_ms(20);
}

void suspend(void)
{
	put("/sys/power/pm_test", "devices");
	put("/sys/power/state", "freeze");
}
