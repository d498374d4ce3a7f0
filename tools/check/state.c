// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the board's LEDs as they were found
 */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report.h"
#include "saved.h"
#include "state.h"
#include "sysfs.h"

/* Longer than the dark part of a heartbeat */
#define FLASH_WAIT_MS	2000

/* Long enough for a refresh to begin and end, in single writes at 100 kHz */
#define REFRESH_MS	200

/* The folder of a chip comes before those of its LEDs. */
static struct folder *folders;
static int num_folders;
static bool had_single_writes;

static void read_brightnesses(void)
{
	bool known = false;

	for (int ms = 0; !known && ms < FLASH_WAIT_MS; ms += 5, usleep(5000)) {
		known = true;
		for (struct folder *folder = folders; folder < folders + num_folders; folder++)
			if (folder->is_led && !folder->brightness)
				known &= folder_read_brightness(folder);
	}
}

/* The file mirror stays as it is, since it says how the display is mounted. */
static void set_defaults(const char *folder)
{
	static const char * const defaults[][2] = {
		{ "rows_off", "" }, { "columns_off", "" },
		{ "palette", "1 3 7 15 26 42 63" }, { "max_duty", "63" },
	};
	char zeros[2 * MAX_COLOURS] = "0";
	const char *delays;

	for (int i = 0; i < COUNT(defaults); i++)
		if (sysfs_has(folder, defaults[i][0]))
			sysfs_print(folder, defaults[i][0], "%s", defaults[i][1]);

	delays = sysfs_try_read(folder, "multi_delay_ms");
	for (const char *next = delays; next && (next = strchr(next, ' ')); next++)
		strncat(zeros, " 0", sizeof(zeros) - strlen(zeros) - 1);
	if (delays)
		sysfs_print(folder, "multi_delay_ms", "%s", zeros);
}

void state_refresh(const struct chip *chip)
{
	sysfs_print(chip->path, "refresh_interval_ms", "%d", REFRESH_MS / 4);
	usleep(REFRESH_MS * 1000);
	sysfs_print(chip->path, "refresh_interval_ms", "0");
}

void state_allow_bursts(bool allowed)
{
	sysfs_print(PARAMETERS_FOLDER, "single_writes", "%d", !allowed);
}

bool state_had_bursts(void)
{
	return !had_single_writes;
}

void state_take(const struct chip *chips, int count)
{
	folders = calloc(count * (1 + MAX_LEDS), sizeof(*folders));
	if (!folders)
		die(EX_OSERR, "out of memory");

	for (const struct chip *chip = chips; chip < chips + count; chip++) {
		folder_save(&folders[num_folders++], chip->path);
		for (const struct led *led = chip->leds; led < chip->leds + chip->num_leds; led++) {
			folder_save(&folders[num_folders++], led->path);

			/* Now, so that a lack of permission changes nothing. */
			if (faccessat(AT_FDCWD, sysfs_path(led->path, "brightness"), W_OK,
				      AT_EACCESS))
				sysfs_fail(led->path, "brightness");
		}
	}
	read_brightnesses();

	had_single_writes = parameter("single_writes");
	state_allow_bursts(false);

	atexit(state_restore);
	state_darken();
	for (int i = 0; i < num_folders; i++)
		set_defaults(folders[i].path);

	/* In a chip that doesn't auto-increment, earlier bursts have left wrong values. */
	for (int i = 0; i < count; i++)
		state_refresh(&chips[i]);
}

void state_darken(void)
{
	for (int i = 0; i < num_folders; i++)
		folder_darken(&folders[i]);
}

void state_restore(void)
{
	state_darken();
	for (int i = 0; i < num_folders; i++)
		folder_restore(&folders[i]);

	if (num_folders && !had_single_writes &&
	    !sysfs_try_write(PARAMETERS_FOLDER, "single_writes", "0", 1))
		warning("single_writes can't be restored: %m");

	num_folders = 0;
}
