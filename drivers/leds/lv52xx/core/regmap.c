// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: makes a chip's regmap, on I2C or on a 2-wire or 3-wire bus
 *
 * The serial buses are I2C adapters, so regmap-i2c serves all three. They differ
 * in the addresses that a chip can have, and in what a transfer costs.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "core.h"

/* The readable_reg() of the chips that can't be read at all */
bool lv52xx_write_only(struct device *dev, unsigned int reg)
{
	return false;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_write_only, LEDS_LV52XX);

struct lv52xx_bus_type {
	const char *compatible;
	const char *name;
	enum lv52xx_wire wire;
	struct lv52xx_cost cost;
};

/* On I2C and 2-wire, a ninth clock follows each byte. */
#define LV52XX_BYTE_CLOCKS	(BITS_PER_BYTE + 1)

/* A transfer begins with two bytes: the chip's address, and the first register's. */
#define LV52XX_HEADER_BYTES	2

/* A start and a stop */
#define LV52XX_I2C_OVERHEAD	(2 + LV52XX_HEADER_BYTES * LV52XX_BYTE_CLOCKS)

/* A start of nine ones and a zero */
#define LV52XX_2WIRE_OVERHEAD	(10 + LV52XX_HEADER_BYTES * LV52XX_BYTE_CLOCKS)

/* The pause in SDEN counts as one clock, so that a tie goes to the longer burst. */
#define LV52XX_3WIRE_OVERHEAD	(1 + LV52XX_HEADER_BYTES * BITS_PER_BYTE)

static const struct lv52xx_bus_type lv52xx_bus_types[] = {
	{ "onnn,led-2wire-gpio", "a 2-wire bus", LV52XX_2WIRE,
	  { LV52XX_2WIRE_OVERHEAD, LV52XX_BYTE_CLOCKS, .align = 1 } },
	{ "onnn,led-2wire-spi", "a 2-wire bus", LV52XX_2WIRE,
	  { LV52XX_2WIRE_OVERHEAD, LV52XX_BYTE_CLOCKS, .align = BITS_PER_BYTE } },
	{ "onnn,led-3wire-gpio", "a 3-wire bus", LV52XX_3WIRE,
	  { LV52XX_3WIRE_OVERHEAD, BITS_PER_BYTE, .align = 1 } },
	{ "onnn,led-3wire-spi", "a 3-wire bus", LV52XX_3WIRE,
	  { LV52XX_3WIRE_OVERHEAD, BITS_PER_BYTE, .align = 1 } },
	{ NULL, "I2C", LV52XX_I2C,
	  { LV52XX_I2C_OVERHEAD, LV52XX_BYTE_CLOCKS, .align = 1 } },
};

/* The most registers that @adapter can write at once, which may be 0 */
static unsigned int lv52xx_longest_burst(struct i2c_adapter *adapter, unsigned int num_regs)
{
	/* The adapter's limit includes the register's address. */
	if (adapter->quirks && adapter->quirks->max_write_len)
		num_regs = min(num_regs, adapter->quirks->max_write_len - 1U);

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return num_regs;
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_I2C_BLOCK))
		return min(num_regs, I2C_SMBUS_BLOCK_MAX - 1U);
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return min(num_regs, 1U);

	return 0;
}

static int lv52xx_smbus_write(void *client, unsigned int reg, unsigned int value)
{
	return i2c_smbus_write_byte_data(client, reg, value);
}

static int lv52xx_smbus_read(void *client, unsigned int reg, unsigned int *value)
{
	return -EOPNOTSUPP;
}

static const struct regmap_bus lv52xx_write_only_smbus = {
	.reg_write = lv52xx_smbus_write,
	.reg_read = lv52xx_smbus_read,
};

int lv52xx_regmap_init(struct lv52xx_chip *chip, struct i2c_client *client)
{
	const struct lv52xx_bus_type *type = lv52xx_bus_types;
	struct i2c_adapter *adapter = client->adapter;
	const struct lv52xx_info *info = chip->info;
	const struct lv52xx_addresses *range;
	unsigned int reg;

	while (type->compatible &&
	       device_property_match_string(&adapter->dev, "compatible", type->compatible) < 0)
		type++;

	for (range = info->addresses; range < info->addresses + info->num_addresses; range++)
		if (range->wire == type->wire && client->addr >= range->first &&
		    client->addr <= range->last)
			break;
	if (range == info->addresses + info->num_addresses)
		return lv52xx_bad_board(chip, NULL, "reg",
					"this chip can't have address 0x%02x on %s",
					client->addr, type->name);

	chip->cost = type->cost;
	chip->cost.max_regs = lv52xx_longest_burst(adapter, chip->info->num_regs);
	if (!chip->cost.max_regs)
		return dev_err_probe(chip->dev, -EOPNOTSUPP,
				     "the adapter can't write a register and its value\n");

	/* devm_regmap_init_i2c() would leak its copy of the bus if an allocation failed. */
	chip->regmap = regmap_init_i2c(client, info->regmap);

	/* regmap-i2c refuses an SMBus adapter that can't read, but the chips need no reads. */
	if (IS_ERR(chip->regmap) && PTR_ERR(chip->regmap) != -ENOMEM)
		chip->regmap = regmap_init(chip->dev, &lv52xx_write_only_smbus, client,
					   info->regmap);
	if (IS_ERR(chip->regmap))
		return PTR_ERR(chip->regmap);

	/* Every register resets to 0. A cache entry that was never written can't be read. */
	regcache_cache_only(chip->regmap, true);
	for (reg = 0; reg <= info->regmap->max_register; reg++)
		regmap_write(chip->regmap, reg, 0);
	regcache_cache_only(chip->regmap, false);

	/* A boot loader may have written other values. */
	chip->stale = true;

	return 0;
}
