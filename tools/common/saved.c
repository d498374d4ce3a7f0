// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saves what the folder of an LED or a chip holds, and puts that back
 */

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "report.h"
#include "saved.h"
#include "sysfs.h"

#define MAX_FILE_BYTES	65536

/* A pattern takes its count when it is written, and a transient its time when it is activated. */
static int rank(const char *name)
{
	return !strcmp(name, "activate") - !strcmp(name, "repeat");
}

static int by_rank(const struct dirent **a, const struct dirent **b)
{
	int order = rank((*a)->d_name) - rank((*b)->d_name);

	return order ? order : alphasort(a, b);
}

static void save_file(struct folder *folder, const char *name)
{
	static char data[MAX_FILE_BYTES];
	struct file *file = &folder->files[folder->count];
	struct stat status;
	ssize_t size;

	if (folder->count == MAX_FILES || !strcmp(name, "uevent") || !strcmp(name, "trigger") ||
	    !strcmp(name, "brightness") || !strcmp(name, "flash_strobe") ||
	    stat(sysfs_path(folder->path, name), &status) || !S_ISREG(status.st_mode) ||
	    !(status.st_mode & S_IWUSR))
		return;

	size = sysfs_try_read_bytes(folder->path, name, data, sizeof(data));
	if (size < 0)
		return;

	*file = (struct file) { strdup(name), calloc(size + 1, 1), size };
	if (!file->name || !file->data)
		die(EX_OSERR, "out of memory");
	memcpy(file->data, data, size);
	folder->count++;
}

void folder_save(struct folder *folder, const char *path)
{
	struct dirent **entries;
	int count = scandir(path, &entries, NULL, by_rank);

	if (count < 0)
		sysfs_fail(path, ".");

	*folder = (struct folder) { .path = path, .is_led = sysfs_has(path, "brightness") };
	snprintf(folder->trigger, sizeof(folder->trigger), "%s", sysfs_trigger(path));
	for (int i = 0; i < count; i++) {
		save_file(folder, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
}

/* These switch the LED themselves, so its brightness reads 0 for most of the time. */
static bool flashes(const char *trigger)
{
	return !strcmp(trigger, "heartbeat") || !strcmp(trigger, "activity") ||
	       !strcmp(trigger, "timer");
}

/* Newer kernels hide the brightness under a chip's own trigger. */
bool folder_read_brightness(struct folder *folder)
{
	const char *text = sysfs_try_read(folder->path, "brightness");

	if (!text || (flashes(folder->trigger) && sysfs_has(folder->path, "last_brightness")))
		text = sysfs_try_read(folder->path, "last_brightness");
	folder->brightness = text ? atoi(text) : 0;

	return folder->brightness || !flashes(folder->trigger);
}

static void put_back(const char *folder, const char *name, const char *data, size_t size)
{
	sysfs_await_permission(folder, name);
	if (!sysfs_try_write(folder, name, data, size))
		warning("%s can't be restored: %m", sysfs_path(folder, name));
}

static void put_text(const char *folder, const char *name, const char *text)
{
	if (sysfs_has(folder, name))
		put_back(folder, name, text, strlen(text));
}

void folder_darken(const struct folder *folder)
{
	put_text(folder->path, "fade", "0");
	put_text(folder->path, "trigger", "none");
	put_text(folder->path, "brightness", "0");
}

/* Writes the files that differ. A delay that reads the same may only be rounded so. */
static void restore_files(const struct folder *folder)
{
	static char now[MAX_FILE_BYTES];

	for (const struct file *file = folder->files; file < folder->files + folder->count;
	     file++) {
		ssize_t size = sysfs_try_read_bytes(folder->path, file->name, now, sizeof(now));

		if (size >= 0 && ((size_t)size != file->size || memcmp(now, file->data, size) ||
				  !strncmp(file->name, "delay_", 6)))
			put_back(folder->path, file->name, file->data, file->size);
	}
}

static void restore_led(const struct folder *folder)
{
	char level[16];
	const char *pattern;

	snprintf(level, sizeof(level), "%d", folder->brightness);

	/* Most triggers start from the brightness that they find, and the others take it after. */
	if (strcmp(folder->trigger, "pattern"))
		put_text(folder->path, "brightness", level);
	if (!strcmp(folder->trigger, "none"))
		return;

	put_text(folder->path, "trigger", folder->trigger);
	restore_files(folder);

	/* On newer kernels, a write to brightness would end a chip's own trigger. */
	if (!strncmp(folder->trigger, "lv52", 4))
		return;

	/* A software pattern has brightnesses of its own. */
	pattern = sysfs_try_read(folder->path, "pattern");
	if (folder->brightness && !(pattern && *pattern))
		put_text(folder->path, "brightness", level);
}

void folder_restore(const struct folder *folder)
{
	restore_files(folder);
	if (folder->is_led)
		restore_led(folder);
}
