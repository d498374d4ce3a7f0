/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A real chip driver on a fake adapter, with a model behind that
 */
#ifndef __KUNIT_RIG_H
#define __KUNIT_RIG_H

#include <kunit/test.h>

#include "lv52xx.h"
#include "model.h"

struct rig_part {
	const char *name;
	u8 address;
	const char *bus;	/* the adapter's compatible */
};

struct rig {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 smbus;		/* the functions of an adapter that has only SMBus; else 0 */
	struct software_node nodes[3];	/* the adapter's, the chip's and an LED's */
	struct property_entry bus_properties[2];
	const struct property_entry *chip_properties;
	unsigned int num_nodes;
	struct i2c_client *client;
	struct lv52xx_chip *chip;

	struct model_bus bus;
	struct model model;
	struct sim_pins pins;
	int failures;		/* transfers still to fail */
	int lost;		/* transfers still to drop, with a count of 0 and no error */
	unsigned int longest;	/* message so far, in bytes */
};

int rig_init(struct kunit *test);
void rig_exit(struct kunit *test);

/* As rig_probe(), but the driver may refuse. Returns whether it has bound. */
bool rig_try_probe(struct kunit *test, const struct rig_part *part,
		   const struct property_entry *led_properties);

/* With @led_properties the chip has that one LED; with NULL, its default ones. */
struct rig *rig_probe(struct kunit *test, const struct rig_part *part,
		      const struct property_entry *led_properties);

/* Brings the chip up to date, and returns the number of transfers since the last call. */
unsigned int rig_sync(struct kunit *test);

/* An output @ms after the last transfer. The model's time moves only here. */
struct sim_output rig_output(struct kunit *test, unsigned int output, unsigned int ms);

#endif
