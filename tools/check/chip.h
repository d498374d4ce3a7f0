/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bound chips and their LEDs, as sysfs shows them
 */
#ifndef CHECK_CHIP_H
#define CHECK_CHIP_H

#include <stdbool.h>

#define PARAMETERS_FOLDER	"/sys/module/leds_lv52xx_core/parameters"

#define MAX_LEDS	128
#define MAX_COLOURS	16

enum part { LV5223GR, LV5230LG, LV5236V, LV5237JA, LV5239TA, OTHER_PART };

struct led {
	const char *path;
	const char *name;
	int max;
	int colours;				/* 1 unless it is multicolor */
	const char *colour_names[MAX_COLOURS];	/* NULL unless it is */
	int outputs[MAX_COLOURS];		/* -1 if the devicetree doesn't say */
};

/* One colour of an LED */
struct output {
	const struct led *led;
	int colour;
};

struct chip {
	const char *path;
	const char *client;	/* such as 1-0040 */
	const char *driver;	/* such as lv5236v */
	const char *bus;	/* the adapter's name */
	enum part part;
	int address;
	int wires;		/* 0 on I2C */
	bool on_spi;
	int limit_ua;		/* the led-max-microamp of its node, or -1 */
	int lowest_ua;		/* the least current that it can be set to */
	struct led leds[MAX_LEDS];
	int num_leds;
	const struct led *display;
};

/* Returns how many there are. */
int find_chips(struct chip **chips);

/* Whether a parameter of leds-lv52xx-core is on */
bool parameter(const char *name);

/* Gives each colour of a multicolor LED the intensity @others, but @colour @value. */
void led_mix(const struct led *led, int colour, int value, int others);
void led_set(const struct led *led, int brightness);

/* Lights one colour of an LED, and darkens its other colours. */
void light_output(struct output output, int brightness);

/* A high brightness that is below 100 %, which has registers of its own */
int bright(const struct led *led);

/* The text lasts until the next call. */
const char *name_of(struct output output);

#endif
