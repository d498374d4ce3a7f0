// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bound chips and their LEDs, as sysfs shows them
 */

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"
#include "report.h"
#include "sysfs.h"

#define DRIVERS	"/sys/bus/i2c/drivers/leds-"

static char *copy(const char *text)
{
	char *result = strdup(text);

	if (!result)
		die(EX_OSERR, "out of memory");

	return result;
}

static void read_led(struct led *led, const char *path)
{
	char *names;

	led->path = copy(path);
	led->name = strrchr(led->path, '/') + 1;
	led->max = sysfs_number(path, "max_brightness");
	led->colours = 1;
	if (!sysfs_has(path, "multi_index"))
		return;

	names = copy(sysfs_read(path, "multi_index"));
	for (led->colours = 0; names && led->colours < MAX_COLOURS; led->colours++)
		led->colour_names[led->colours] = strsep(&names, " ");
}

static void read_chip(struct chip *chip, const char *path)
{
	static const char * const parts[] = {
		"lv5223gr", "lv5230lg", "lv5236v", "lv5237ja", "lv5239ta",
	};
	char *driver = copy(path + strlen(DRIVERS));
	glob_t leds;

	chip->path = copy(path);
	chip->driver = strsep(&driver, "/");
	chip->client = driver;
	chip->address = strtol(strchr(chip->client, '-') + 1, NULL, 16) & 0x7f;
	while (chip->part < OTHER_PART && strcmp(chip->driver, parts[chip->part]))
		chip->part++;

	chip->bus = copy(sysfs_read(path, "../name"));
	if (strstr(chip->bus, "-wire LED bus")) {
		chip->wires = atoi(chip->bus);
		chip->on_spi = strstr(chip->bus, "bus spi");
	}

	if (glob(sysfs_path(path, "leds/*"), 0, NULL, &leds))
		return;

	for (size_t i = 0; i < leds.gl_pathc && i < MAX_LEDS; i++) {
		read_led(&chip->leds[chip->num_leds++], leds.gl_pathv[i]);
		if (sysfs_has(leds.gl_pathv[i], "frames"))
			chip->display = &chip->leds[i];
	}
	globfree(&leds);
}

int find_chips(struct chip **chips)
{
	glob_t found;
	int count;

	/* The kernel's own lv5207lp is not one of these. */
	if (glob(DRIVERS "lv52[23]*/[0-9]*-[0-9a-f]*", 0, NULL, &found))
		return 0;

	count = found.gl_pathc;
	*chips = calloc(count, sizeof(**chips));
	if (!*chips)
		die(EX_OSERR, "out of memory");

	for (int i = 0; i < count; i++)
		read_chip(&(*chips)[i], found.gl_pathv[i]);
	globfree(&found);

	return count;
}

bool parameter(const char *name)
{
	const char *value = sysfs_try_read("/sys/module/leds_lv52xx_core/parameters", name);

	return value && *value == 'Y';
}

const struct led *led_with(const struct chip *chip, const char *file, int max)
{
	for (const struct led *led = chip->leds; led < chip->leds + chip->num_leds; led++)
		if (led->max >= max && sysfs_has(led->path, file))
			return led;

	return NULL;
}

void led_mix(const struct led *led, int colour, int value, int others)
{
	char text[MAX_COLOURS * sizeof("255")];
	int size = 0;

	if (!led->colour_names[0])
		return;

	for (int i = 0; i < led->colours; i++)
		size += sprintf(text + size, "%s%d", i ? " " : "", i == colour ? value : others);
	sysfs_print(led->path, "multi_intensity", "%s", text);
}

void led_set(const struct led *led, int brightness)
{
	sysfs_print(led->path, "brightness", "%d", brightness);
}
