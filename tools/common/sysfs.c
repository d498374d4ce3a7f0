// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files of an LED's folder in sysfs
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report.h"
#include "sysfs.h"

const char *sysfs_path(const char *folder, const char *file)
{
	static char path[PATH_MAX + NAME_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, file);

	return path;
}

bool sysfs_has(const char *folder, const char *file)
{
	return !access(sysfs_path(folder, file), F_OK);
}

void sysfs_await_permission(const char *folder, const char *file)
{
	for (int tries = 0; tries < 200; tries++) {
		if (!faccessat(AT_FDCWD, sysfs_path(folder, file), W_OK, AT_EACCESS) ||
		    errno != EACCES)
			return;
		usleep(10000);
	}
}

void sysfs_fail(const char *folder, const char *file)
{
	if (errno == EACCES || errno == EPERM || errno == EROFS)
		die(EX_NOPERM, "%s: no permission (%s); run as root, or see the man page",
		    sysfs_path(folder, file), strerror(errno));

	die(EX_IOERR, "%s: %s", sysfs_path(folder, file), strerror(errno));
}

const char *sysfs_try_read(const char *folder, const char *file)
{
	static char *line;
	static size_t size;
	FILE *stream = fopen(sysfs_path(folder, file), "r");
	ssize_t length;
	bool failed;
	int error;

	if (!stream)
		return NULL;

	length = getline(&line, &size, stream);
	error = errno;
	failed = ferror(stream);
	fclose(stream);
	errno = error;
	if (length < 0)
		return failed ? NULL : "";

	line[strcspn(line, "\n")] = 0;

	return line;
}

ssize_t sysfs_try_read_bytes(const char *folder, const char *file, void *data, size_t size)
{
	FILE *stream = fopen(sysfs_path(folder, file), "r");
	ssize_t done;
	int error;

	if (!stream)
		return -1;

	done = fread(data, 1, size, stream);
	if (ferror(stream))
		done = -1;

	error = errno;
	fclose(stream);
	errno = error;

	return done;
}

const char *sysfs_read(const char *folder, const char *file)
{
	const char *text = sysfs_try_read(folder, file);

	if (!text)
		sysfs_fail(folder, file);

	return text;
}

int sysfs_number(const char *folder, const char *file)
{
	return atoi(sysfs_read(folder, file));
}

/* sysfs takes a page at a time. */
bool sysfs_try_write(const char *folder, const char *file, const void *data, size_t size)
{
	int fd = open(sysfs_path(folder, file), O_WRONLY | O_TRUNC), error;
	const char *rest = data;
	ssize_t done;

	if (fd < 0)
		return false;

	for (; size; rest += done, size -= done) {
		done = write(fd, rest, size);
		if (done <= 0)
			break;
	}

	error = errno;
	close(fd);
	errno = error;

	return !size;
}

void sysfs_write(const char *folder, const char *file, const void *data, size_t size)
{
	if (!sysfs_try_write(folder, file, data, size))
		sysfs_fail(folder, file);
}

void sysfs_print(const char *folder, const char *file, const char *fmt, ...)
{
	char text[4096];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text) - 1, fmt, args);
	va_end(args);
	strcat(text, "\n");
	sysfs_write(folder, file, text, strlen(text));
}

const char *sysfs_trigger(const char *folder)
{
	static char name[64];
	const char *start;

	if (!sysfs_has(folder, "trigger"))
		return "none";

	start = strchr(sysfs_read(folder, "trigger"), '[');

	return start && sscanf(start, "[%63[^]]", name) == 1 ? name : "none";
}
