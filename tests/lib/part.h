/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the shared cases need to know of each chip. The numbers are from the datasheets.
 */
#ifndef TESTS_PART_H
#define TESTS_PART_H

#include <stdbool.h>

enum bus {
	I2C,
	SMBUS,
	GPIO_2WIRE,
	GPIO_3WIRE,
	SPI_2WIRE,
	SPI_3WIRE,
	SPI_GPIO_2WIRE,
	SPI_GPIO_3WIRE,
	SMALL_SPI_2WIRE,
	SMALL_SPI_3WIRE,
	EXPANDER_2WIRE,
	EXPANDER_3WIRE,
	BUSES,
};

#define ON_I2C		(1 << I2C | 1 << SMBUS)
#define ON_2WIRE	(1 << GPIO_2WIRE | 1 << SPI_2WIRE | 1 << SPI_GPIO_2WIRE | \
			 1 << SMALL_SPI_2WIRE | 1 << EXPANDER_2WIRE)
#define ON_3WIRE	(ON_2WIRE << 1)

/* A chip with 8-bit PWM on each output, and one current for each colour */
struct pwm_part {
	int (*step_ua)(int code);
	int steps;
	int rt_ohms;		/* at which the steps hold */
	int rating_ua;
	int registers;
	int first_mixed;	/* the outputs that are open drain in mixed mode */
	int last_mixed;
};

struct part {
	const char *name;
	int address;
	unsigned int buses;	/* a bitmask of those that it has */
	enum bus usual_bus;
	int outputs;		/* from 0 up; the LV5230LG's are its dots */
	int dimmable_outputs;	/* the first ones */
	int beyond_outputs;	/* the lowest reg above every output */
	int lowest_ua;
	int limit_ua;		/* a led-max-microamp that suits the usual boards */
	int level_register;	/* that has the brightness of output 3 */
	int level_offset;	/* from that brightness to the register's value */
	unsigned int readings;	/* a bitmask of those that make a difference to it */
	bool has_reset;
	bool has_fade;		/* on single and RGB LEDs */
	bool has_pump;
	bool has_display;
	const struct pwm_part *pwm;
};

extern const struct part lv5223gr, lv5230lg, lv5236v, lv5237ja, lv5239ta;
extern const struct part * const parts[];
extern const int num_parts;

/* The highest step of a PWM chip's current that is within a limit */
int step_within(const struct part *part, int limit_ua);

#endif
