// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps a chip's LEDs as they were found
 */

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report.h"
#include "state.h"
#include "sysfs.h"

#define MAX_FILES	32
#define MAX_FILE_BYTES	65536

/* What the files of one folder held */
struct folder {
	const char *path;
	char trigger[64];
	int brightness;
	int count;
	struct file {
		char *name;
		char *data;
		size_t size;
		bool restored;
	} files[MAX_FILES];
};

/* The chip's own comes first. */
static struct folder folders[1 + MAX_LEDS];
static int num_folders;

/* A pattern takes its count when it is written, so repeat comes before it. */
static int repeat_first(const struct dirent **a, const struct dirent **b)
{
	int order = !strcmp((*b)->d_name, "repeat") - !strcmp((*a)->d_name, "repeat");

	return order ? order : alphasort(a, b);
}

static ssize_t slurp(const char *folder, const char *name, char *data)
{
	FILE *stream = fopen(sysfs_path(folder, name), "r");
	ssize_t size;

	if (!stream)
		return -1;

	size = fread(data, 1, MAX_FILE_BYTES, stream);
	if (ferror(stream))
		size = -1;
	fclose(stream);

	return size;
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

	size = slurp(folder->path, name, data);
	if (size < 0)
		return;

	*file = (struct file) { strdup(name), calloc(size + 1, 1), size, false };
	if (!file->name || !file->data)
		die(EX_OSERR, "out of memory");
	memcpy(file->data, data, size);
	folder->count++;
}

static struct folder *save_folder(const char *path)
{
	struct folder *folder = &folders[num_folders];
	struct dirent **entries;
	int count = scandir(path, &entries, NULL, repeat_first);

	if (count < 0)
		sysfs_fail(path, ".");

	*folder = (struct folder) { .path = path };
	for (int i = 0; i < count; i++) {
		save_file(folder, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);

	return folder;
}

/* A blink in software reads 0 while it is dark, and a pin's trigger may hide the value. */
static int lit_brightness(const struct led *led, const char *trigger)
{
	const char *text = NULL;

	if (strcmp(trigger, "none") && sysfs_has(led->path, "last_brightness"))
		return sysfs_number(led->path, "last_brightness");

	for (int tries = 0; tries < 200; tries++, usleep(10000)) {
		text = sysfs_try_read(led->path, "brightness");
		if (!text || atoi(text) || strcmp(trigger, "timer"))
			break;
	}

	return text ? atoi(text) : led->max;
}

static void write_if_there(const char *folder, const char *file, const char *text)
{
	if (sysfs_has(folder, file))
		sysfs_print(folder, file, "%s", text);
}

static void set_defaults(const char *folder)
{
	static const char * const defaults[][2] = {
		{ "fade", "0" }, { "trigger", "none" }, { "brightness", "0" }, { "mirror", "none" },
		{ "rows_off", "" }, { "columns_off", "" }, { "palette", "1 3 7 15 26 42 63" },
		{ "max_duty", "63" }, { "refresh_interval_ms", "0" },
	};

	for (int i = 0; i < COUNT(defaults); i++)
		write_if_there(folder, defaults[i][0], defaults[i][1]);
}

void state_take(const struct chip *chip)
{
	static bool registered;

	if (!registered)
		atexit(state_restore);
	registered = true;

	/* Now, so that a lack of permission changes nothing. */
	for (const struct led *led = chip->leds; led < chip->leds + chip->num_leds; led++)
		if (faccessat(AT_FDCWD, sysfs_path(led->path, "brightness"), W_OK, AT_EACCESS))
			sysfs_fail(led->path, "brightness");

	save_folder(chip->path);
	num_folders++;
	for (const struct led *led = chip->leds; led < chip->leds + chip->num_leds; led++) {
		struct folder *folder = save_folder(led->path);

		snprintf(folder->trigger, sizeof(folder->trigger), "%s", sysfs_trigger(led->path));
		folder->brightness = lit_brightness(led, folder->trigger);
		num_folders++;
	}

	for (int i = 0; i < num_folders; i++)
		set_defaults(folders[i].path);
}

/* This runs at exit too, so it only warns. */
static void put_back(const char *folder, const char *name, const char *data, size_t size)
{
	if (!sysfs_try_write(folder, name, data, size))
		warning("%s can't be restored: %m", sysfs_path(folder, name));
}

static void put_text(const char *folder, const char *name, const char *text)
{
	if (sysfs_has(folder, name))
		put_back(folder, name, text, strlen(text));
}

/* Those of a trigger aren't there at first, and are left for a second call. */
static void restore_files(struct folder *folder)
{
	static char now[MAX_FILE_BYTES];

	for (struct file *file = folder->files; file < folder->files + folder->count; file++) {
		ssize_t size = file->restored ? -1 : slurp(folder->path, file->name, now);

		if (size < 0)
			continue;

		file->restored = true;
		if ((size_t)size != file->size || memcmp(now, file->data, size))
			put_back(folder->path, file->name, file->data, file->size);
	}
}

static void restore_led(struct folder *folder)
{
	char level[16];

	restore_files(folder);
	snprintf(level, sizeof(level), "%d", folder->brightness);

	/* Most triggers start from the brightness that they find. */
	put_text(folder->path, "brightness", level);
	if (strcmp(folder->trigger, "none")) {
		put_text(folder->path, "trigger", folder->trigger);
		if (folder->brightness && !strcmp(folder->trigger, "default-on"))
			put_text(folder->path, "brightness", level);
		restore_files(folder);
	}
}

void state_restore(void)
{
	for (int i = 1; i < num_folders; i++) {
		put_text(folders[i].path, "fade", "0");
		put_text(folders[i].path, "trigger", "none");
		put_text(folders[i].path, "brightness", "0");
	}

	if (num_folders)
		restore_files(&folders[0]);
	for (int i = 1; i < num_folders; i++)
		restore_led(&folders[i]);

	for (; num_folders; num_folders--) {
		struct folder *folder = &folders[num_folders - 1];

		while (folder->count--) {
			free(folder->files[folder->count].name);
			free(folder->files[folder->count].data);
		}
	}
}
