// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bound chips and their LEDs, as sysfs shows them
 */

#include <endian.h>
#include <glob.h>
#include <limits.h>
#include <stdint.h>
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

static int by_value(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

static int read_cell(const char *file)
{
	FILE *stream = fopen(file, "r");
	uint32_t cell;
	bool read;

	if (!stream)
		return -1;

	read = fread(&cell, sizeof(cell), 1, stream);
	fclose(stream);

	return read ? (int)be32toh(cell) : -1;
}

/*
 * The colours go by rising output. An LED without a node is one of the chip's RGB groups.
 * Only the uevent file names an LED's node: it has no link of_node.
 */
static void read_outputs(struct led *led)
{
	const char *number = strstr(led->name, "rgb:indicator-");
	FILE *uevent = fopen(sysfs_path(led->path, "uevent"), "r");
	char line[PATH_MAX], node[1024] = "", pattern[PATH_MAX];
	glob_t found;

	if (!uevent)
		sysfs_fail(led->path, "uevent");
	while (fgets(line, sizeof(line), uevent))
		sscanf(line, "OF_FULLNAME=%1023s", node);
	fclose(uevent);

	for (int i = 0; i < led->colours; i++)
		led->outputs[i] = number && !*node ? 3 * atoi(strchr(number, '-') + 1) - 3 + i : -1;

	snprintf(pattern, sizeof(pattern), "/sys/firmware/devicetree/base%s/%sreg", node,
		 led->colour_names[0] ? "*/" : "");
	if (!*node || glob(pattern, 0, NULL, &found))
		return;

	for (int i = 0; (int)found.gl_pathc == led->colours && i < led->colours; i++)
		led->outputs[i] = read_cell(found.gl_pathv[i]);
	qsort(led->outputs, led->colours, sizeof(*led->outputs), by_value);
	globfree(&found);
}

static void read_led(struct led *led, const char *path)
{
	char *names;

	led->path = copy(path);
	led->name = strrchr(led->path, '/') + 1;
	led->max = sysfs_number(path, "max_brightness");
	led->colours = 1;

	if (sysfs_has(path, "multi_index")) {
		names = copy(sysfs_read(path, "multi_index"));
		for (led->colours = 0; names && led->colours < MAX_COLOURS; led->colours++)
			led->colour_names[led->colours] = strsep(&names, " ");
	}

	read_outputs(led);
}

/* From the datasheets: the lowest step of the current, and the RT at which it holds */
static const struct {
	const char *name;
	int lowest_ua;
	int rt_ohms;
} parts[OTHER_PART] = {
	[LV5223GR] = { "lv5223gr", 500, 27000 },
	[LV5230LG] = { "lv5230lg", 22500, 27000 },
	[LV5236V] = { "lv5236v", 960, 22000 },
	[LV5237JA] = { "lv5237ja", 860, 20000 },
	[LV5239TA] = { "lv5239ta", 6400, 30000 },
};

static void read_currents(struct chip *chip)
{
	long long rt_ohms = read_cell(sysfs_path(chip->path, "of_node/onnn,rt-ohms"));

	chip->limit_ua = read_cell(sysfs_path(chip->path, "of_node/led-max-microamp"));
	if (chip->part == OTHER_PART)
		return;

	chip->lowest_ua = parts[chip->part].lowest_ua;
	if (rt_ohms > 0)
		chip->lowest_ua = ((long long)chip->lowest_ua * parts[chip->part].rt_ohms +
				   rt_ohms - 1) / rt_ohms;
}

static void read_chip(struct chip *chip, const char *path)
{
	char *driver = copy(path + strlen(DRIVERS));
	glob_t leds;

	chip->path = copy(path);
	chip->driver = strsep(&driver, "/");
	chip->client = driver;
	chip->address = strtol(strchr(chip->client, '-') + 1, NULL, 16) & 0x7f;
	while (chip->part < OTHER_PART && strcmp(chip->driver, parts[chip->part].name))
		chip->part++;
	read_currents(chip);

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
	const char *value = sysfs_try_read(PARAMETERS_FOLDER, name);

	return value && *value == 'Y';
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

int bright(const struct led *led)
{
	return led->max < 200 ? led->max : 200;
}

const char *name_of(struct output output)
{
	const char *colour = output.led->colour_names[output.colour];
	static char name[256];

	snprintf(name, sizeof(name), "%s%s%s", output.led->name, colour ? "'s " : "",
		 colour ? colour : "");

	return name;
}

void light_output(struct output output, int brightness)
{
	led_mix(output.led, output.colour, output.led->max, 0);
	led_set(output.led, brightness);
}
