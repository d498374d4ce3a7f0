/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: one transfer, on whichever adapter the chip has
 */
#ifndef __LV52XX_BUS_H
#define __LV52XX_BUS_H

#include "core.h"

/**
 * struct lv52xx_bus - the way to one chip
 * @client: the chip
 * @message: room for the longest plain I2C message; NULL if the adapter has only SMBus
 * @wire: the protocol
 * @cost: of a burst on this adapter
 */
struct lv52xx_bus {
	struct i2c_client *client;
	u8 *message;
	enum lv52xx_wire wire;
	struct lv52xx_cost cost;
};

int lv52xx_bus_init(struct lv52xx_bus *bus, struct lv52xx_chip *chip, struct i2c_client *client);
int lv52xx_bus_write(const struct lv52xx_bus *bus, unsigned int reg, const u8 *values,
		     unsigned int len);

#endif
