/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Saves what the folder of an LED or a chip holds, and puts that back
 */
#ifndef COMMON_SAVED_H
#define COMMON_SAVED_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_FILES	32

struct folder {
	const char *path;
	bool is_led;
	char trigger[64];
	int brightness;
	int count;
	struct file {
		char *name;
		char *data;
		size_t size;
	} files[MAX_FILES];
};

/* The brightness of an LED comes with folder_read_brightness(). */
void folder_save(struct folder *folder, const char *path);

/* Returns whether the brightness is known now. A flashing LED may have to be asked again. */
bool folder_read_brightness(struct folder *folder);

/* These two may run at exit, so they only warn of a failure. */
void folder_darken(const struct folder *folder);

/* The LED must be dark, and without a trigger. */
void folder_restore(const struct folder *folder);

#endif
