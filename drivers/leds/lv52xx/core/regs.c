// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: sends the registers that differ, in the cheapest bursts
 */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/moduleparam.h>
#include <linux/regmap.h>
#include <linux/string.h>

#include "lv52xx-internal.h"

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

/* The io lock serialises access. This also keeps debugfs from reading registers. */
static const struct regmap_config lv52xx_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	.disable_locking = true,
};

/**
 * lv52xx_plan - find the cheapest bursts that cover the dirty registers
 * @cost: of the bus
 * @dirty: bitmap of the registers to send
 * @first: the lowest register that a burst may touch
 * @last: the highest
 * @burst: gets, at a burst's first register, its length, and 0 at a clean one
 *
 * Bridging each gap on its own merits is not enough, as soon as bursts have a
 * maximum length or padding.
 */
void lv52xx_plan(const struct lv52xx_cost *cost, const unsigned long *dirty,
		 unsigned int first, unsigned int last, u8 *burst)
{
	u16 rest[LV52XX_MAX_REGS + 1];	/* the clocks from a register to the end */
	unsigned int reg, len, clocks;

	rest[last + 1] = 0;

	for (reg = last + 1; reg-- > first;) {
		burst[reg] = 0;
		rest[reg] = rest[reg + 1];
		if (!test_bit(reg, dirty))
			continue;

		for (len = 1; len <= cost->max_regs && reg + len - 1 <= last; len++) {
			if (!test_bit(reg + len - 1, dirty))
				continue;

			clocks = ALIGN(cost->overhead + len * cost->per_reg, cost->align);
			clocks += rest[reg + len];
			if (len == 1 || clocks <= rest[reg]) {
				rest[reg] = clocks;
				burst[reg] = len;
			}
		}
	}
}
EXPORT_SYMBOL_GPL(lv52xx_plan);

/* Fills @dirty, of LV52XX_MAX_REGS bits, with the registers that the chip may lack. */
void lv52xx_dirty(const struct lv52xx_chip *chip, const u8 *image,
		  unsigned int first, unsigned int last, unsigned long *dirty)
{
	unsigned int reg;

	bitmap_zero(dirty, LV52XX_MAX_REGS);
	for (reg = first; reg <= last; reg++)
		if (!test_bit(reg, chip->known) || image[reg] != chip->sent[reg])
			__set_bit(reg, dirty);
}
EXPORT_SYMBOL_GPL(lv52xx_dirty);

static int lv52xx_write(struct lv52xx_chip *chip, unsigned int reg, const u8 *values, size_t len)
{
	int ret;

	lockdep_assert_held(&chip->io_lock);

	ret = regmap_bulk_write(chip->regmap, reg, values, len);
	if (ret)
		return ret;

	memcpy(&chip->sent[reg], values, len);
	bitmap_set(chip->known, reg, len);
	lv52xx_bus_used(chip);

	return 0;
}

/* Makes registers @first to @last equal those of @image, in rising order. */
int lv52xx_send(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last)
{
	DECLARE_BITMAP(dirty, LV52XX_MAX_REGS);
	u8 burst[LV52XX_MAX_REGS];
	unsigned int reg;
	int ret;

	lv52xx_dirty(chip, image, first, last, dirty);
	lv52xx_plan(&chip->cost, dirty, first, last, burst);

	for (reg = first; reg <= last; reg += burst[reg] ?: 1) {
		if (!burst[reg])
			continue;

		ret = lv52xx_write(chip, reg, &image[reg], burst[reg]);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_send);

int lv52xx_send_reg(struct lv52xx_chip *chip, unsigned int reg, u8 value)
{
	if (test_bit(reg, chip->known) && chip->sent[reg] == value)
		return 0;

	return lv52xx_write(chip, reg, &value, 1);
}
EXPORT_SYMBOL_GPL(lv52xx_send_reg);

void lv52xx_forget(struct lv52xx_chip *chip)
{
	bitmap_zero(chip->known, LV52XX_MAX_REGS);
	chip->stale = true;
}
EXPORT_SYMBOL_GPL(lv52xx_forget);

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

static void lv52xx_regmap_exit(void *regmap)
{
	regmap_exit(regmap);
}

int lv52xx_regs_init(struct lv52xx_chip *chip, struct i2c_client *client)
{
	const struct lv52xx_bus_type *type = lv52xx_bus_type(client->adapter);
	unsigned int num_regs = chip->info->num_regs;

	if (!lv52xx_address_valid(chip->info, type->wire, client->addr))
		return lv52xx_bad_board(chip, NULL, "reg",
					"this chip can't have address 0x%02x on %s",
					client->addr, type->name);

	chip->image = devm_kcalloc(chip->dev, 2, num_regs, GFP_KERNEL);
	if (!chip->image)
		return -ENOMEM;
	chip->sent = chip->image + num_regs;
	lv52xx_forget(chip);

	/* The devm variant can leak its copy of the bus, on an adapter that limits lengths. */
	chip->regmap = regmap_init_i2c(client, &lv52xx_regmap_config);
	if (IS_ERR(chip->regmap))
		return dev_err_probe(chip->dev, PTR_ERR(chip->regmap), "can't use this adapter\n");

	chip->cost = type->cost;
	if (single_writes || !regmap_can_raw_write(chip->regmap))
		chip->cost.max_regs = 1;
	else
		chip->cost.max_regs = min_not_zero(regmap_get_raw_write_max(chip->regmap),
						   (size_t)num_regs);

	return devm_add_action_or_reset(chip->dev, lv52xx_regmap_exit, chip->regmap);
}
