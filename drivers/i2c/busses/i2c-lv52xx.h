/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the core of the onsemi 2-wire and 3-wire LED buses offers to the drivers
 * that move the bits
 */
#ifndef __I2C_LV52XX_H
#define __I2C_LV52XX_H

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/pm.h>

#include "i2c-lv52xx-compat.h"

#define LV52XX_BUS_MAX_HZ		5000000
#define LV52XX_BUS_SDEN_SETUP_NS	90
#define LV52XX_BUS_SDEN_HOLD_NS		200
#define LV52XX_BUS_SDEN_LOW_NS		1000

/* A frame's limit; the largest register file on these buses has 45 bytes. */
#define LV52XX_BUS_FRAME_BYTES		128

/**
 * struct lv52xx_framing - how a bus puts a message on SDATA
 * @start: the start condition
 * @start_bits: its length
 * @blank_bits: 0 bits after each byte
 * @has_sden: SDEN is high around a frame
 */
struct lv52xx_framing {
	u16 start;
	u8 start_bits;
	u8 blank_bits;
	bool has_sden;
};

extern const struct lv52xx_framing lv52xx_2wire, lv52xx_3wire;

/**
 * struct lv52xx_bus - one bus
 * @adapter: what the chips see
 * @quirks: the longest message
 * @framing: 2-wire or 3-wire
 * @send: clocks out the first @bits bits of @frame, MSB first
 * @whole_bytes: @send takes only multiples of 8 bits
 * @frame: LV52XX_BUS_FRAME_BYTES, safe for DMA
 */
struct lv52xx_bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	const struct lv52xx_framing *framing;
	int (*send)(struct lv52xx_bus *bus, unsigned int bits);
	bool whole_bytes;
	u8 *frame;
};

unsigned int lv52xx_frame(const struct lv52xx_framing *framing, const struct i2c_msg *msg,
			  bool whole_bytes, u8 *frame);
int lv52xx_bus_register(struct device *dev, struct lv52xx_bus *bus, size_t max_bytes);
void lv52xx_bus_review(struct device *dev, const struct lv52xx_framing *framing,
		       const char * const *properties, const char *advice);
extern const struct dev_pm_ops lv52xx_bus_pm_ops;

#endif
