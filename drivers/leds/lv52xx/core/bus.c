// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: one transfer, on whichever adapter the chip has
 */

#include <linux/minmax.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "bus.h"

static bool single_writes;
module_param(single_writes, bool, 0444);
MODULE_PARM_DESC(single_writes, "One register a transfer, for chips that don't auto-increment");

struct lv52xx_bus_type {
	const char *compatible;
	const char *name;
	enum lv52xx_wire wire;
	struct lv52xx_cost cost;
};

/* The pause in SDEN counts as one clock, so that a tie goes to the longer burst. */
static const struct lv52xx_bus_type lv52xx_bus_types[] = {
	{ "onnn,led-2wire-gpio", "a 2-wire bus", LV52XX_2WIRE, { 28, 9, 1 } },
	{ "onnn,led-2wire-spi", "a 2-wire bus", LV52XX_2WIRE, { 28, 9, 8 } },
	{ "onnn,led-3wire-gpio", "a 3-wire bus", LV52XX_3WIRE, { 17, 8, 1 } },
	{ "onnn,led-3wire-spi", "a 3-wire bus", LV52XX_3WIRE, { 17, 8, 1 } },
	{ NULL, "I2C", LV52XX_I2C, { 20, 9, 1 } },
};

/* Writes @len registers from @reg on. The bus's cost has the most that there may be. */
int lv52xx_bus_write(const struct lv52xx_bus *bus, unsigned int reg, const u8 *values,
		     unsigned int len)
{
	int ret;

	if (!bus->message && len == 1)
		return i2c_smbus_write_byte_data(bus->client, reg, *values);
	if (!bus->message)
		return i2c_smbus_write_i2c_block_data(bus->client, reg, len, values);

	bus->message[0] = reg;
	memcpy(&bus->message[1], values, len);
	ret = i2c_master_send(bus->client, bus->message, 1 + len);
	if (ret < 0)
		return ret;

	return ret == 1 + len ? 0 : -EIO;
}

static const struct lv52xx_bus_type *lv52xx_bus_type(struct i2c_adapter *adapter)
{
	const struct lv52xx_bus_type *type = lv52xx_bus_types;

	while (type->compatible &&
	       device_property_match_string(&adapter->dev, "compatible", type->compatible) < 0)
		type++;

	return type;
}

static bool lv52xx_address_valid(const struct lv52xx_info *info, enum lv52xx_wire wire, u16 addr)
{
	const struct lv52xx_addresses *range;

	for (range = info->addresses; range < info->addresses + info->num_addresses; range++)
		if (range->wire == wire && addr >= range->first && addr <= range->last)
			return true;

	return false;
}

/* The most registers that @adapter can write at once, which may be 0 */
static unsigned int lv52xx_longest_burst(struct i2c_adapter *adapter, unsigned int num_regs)
{
	if (single_writes)
		num_regs = 1;

	/* The limit includes the register's address. */
	if (adapter->quirks && adapter->quirks->max_write_len)
		num_regs = min(num_regs, adapter->quirks->max_write_len - 1U);

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return num_regs;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 0;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return min(num_regs, 1U);

	return min_t(unsigned int, num_regs, I2C_SMBUS_BLOCK_MAX);
}

int lv52xx_bus_init(struct lv52xx_bus *bus, struct lv52xx_chip *chip, struct i2c_client *client)
{
	const struct lv52xx_bus_type *type = lv52xx_bus_type(client->adapter);

	if (!lv52xx_address_valid(chip->info, type->wire, client->addr))
		return lv52xx_bad_board(chip, NULL, "reg",
					"this chip can't have address 0x%02x on %s",
					client->addr, type->name);

	bus->client = client;
	bus->wire = type->wire;
	bus->cost = type->cost;
	bus->cost.max_regs = lv52xx_longest_burst(client->adapter, chip->info->num_regs);
	if (!bus->cost.max_regs)
		return dev_err_probe(chip->dev, -EOPNOTSUPP,
				     "the adapter can't write a register and its value\n");

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return 0;

	/* Not on the stack: some adapters hand any message to their DMA engine. */
	bus->message = devm_kmalloc(chip->dev, 1 + bus->cost.max_regs, GFP_KERNEL);
	if (!bus->message)
		return -ENOMEM;

	return 0;
}
