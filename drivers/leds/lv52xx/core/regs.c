// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: remembers what a chip has been sent, and sends what differs
 */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/moduleparam.h>
#include <linux/regmap.h>
#include <linux/string.h>

#include "regs.h"

static bool single_writes;
module_param(single_writes, bool, 0444);
MODULE_PARM_DESC(single_writes, "One register a transfer, for chips that don't auto-increment");

struct lv52xx_bus_type {
	const char *compatible;
	const char *name;
	enum lv52xx_wire wire;
	struct lv52xx_cost cost;
};

/**
 * struct lv52xx_regs - what is known of a chip's registers; under the io lock
 * @regmap: without a cache, since the registers can't be read
 * @type: of the bus
 * @cost: of this adapter
 * @stale: nothing was known of the chip at some point of the current sync
 * @used: there has been a transfer in the current sync
 * @known: which of @sent the chip can be taken to have
 * @sent: the last value written to each register
 */
struct lv52xx_regs {
	struct regmap *regmap;
	const struct lv52xx_bus_type *type;
	struct lv52xx_cost cost;
	bool stale;
	bool used;
	DECLARE_BITMAP(known, LV52XX_MAX_REGS);
	u8 sent[];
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

static bool lv52xx_has(const struct lv52xx_regs *regs, unsigned int reg, u8 value)
{
	return regs->sent[reg] == value && test_bit(reg, regs->known);
}

static int lv52xx_write(struct lv52xx_chip *chip, unsigned int reg, const u8 *values, size_t len)
{
	struct lv52xx_regs *regs = chip->regs;
	int ret;

	lockdep_assert_held(&chip->io_lock);

	if (len == 1)
		ret = regmap_write(regs->regmap, reg, *values);
	else
		ret = regmap_raw_write(regs->regmap, reg, values, len);
	if (ret)
		return ret;

	memcpy(&regs->sent[reg], values, len);
	bitmap_set(regs->known, reg, len);
	regs->used = true;

	return 0;
}

/* Sends the registers in @dirty, of which @first is the lowest and @last the highest. */
static noinline_for_stack int lv52xx_send_planned(struct lv52xx_chip *chip, const u8 *image,
						  const unsigned long *dirty, unsigned int first,
						  unsigned int last)
{
	u8 burst[LV52XX_MAX_REGS];
	unsigned int reg;
	int ret;

	lv52xx_plan(&chip->regs->cost, dirty, first, last, burst);

	for (reg = first; reg <= last; reg += max_t(u8, burst[reg], 1)) {
		if (!burst[reg])
			continue;

		ret = lv52xx_write(chip, reg, &image[reg], burst[reg]);
		if (ret)
			return ret;
	}

	return 0;
}

/* Sends those of registers @first to @end - 1 that the chip may lack. */
static int lv52xx_send_bursts(struct lv52xx_chip *chip, const u8 *image, unsigned int first,
			      unsigned int end)
{
	DECLARE_BITMAP(dirty, LV52XX_MAX_REGS);
	struct lv52xx_regs *regs = chip->regs;
	unsigned int reg, len;

	/* Most changes leave most ranges as they are. */
	if (find_next_zero_bit(regs->known, end, first) == end &&
	    !memcmp(&regs->sent[first], &image[first], end - first))
		return 0;

	bitmap_complement(dirty, regs->known, LV52XX_MAX_REGS);
	for (reg = first; reg < end; reg++)
		if (regs->sent[reg] != image[reg])
			__set_bit(reg, dirty);

	/* One unbroken run, such as a colour, needs no plan. */
	first = find_next_bit(dirty, end, first);
	len = find_last_bit(dirty, end) + 1 - first;
	if (len <= regs->cost.max_regs && find_next_zero_bit(dirty, end, first) == first + len)
		return lv52xx_write(chip, first, &image[first], len);

	return lv52xx_send_planned(chip, image, dirty, first, first + len - 1);
}

/*
 * The datasheets' prose makes eight 1 bits a 2-wire start, and their tables
 * nine. With eight, a value of FFh is lost and garbles the rest of its burst.
 * So FFh goes in a transfer of its own, after FEh, which is the next best value
 * in every register that can hold FFh.
 */
static int lv52xx_send_ones(struct lv52xx_chip *chip, unsigned int reg)
{
	static const u8 ones = 0xff;
	int ret;

	if (lv52xx_has(chip->regs, reg, ones))
		return 0;

	ret = lv52xx_send_reg(chip, reg, ones - 1);
	if (ret)
		return ret;

	return lv52xx_write(chip, reg, &ones, 1);
}

static int lv52xx_send_2wire(struct lv52xx_chip *chip, const u8 *image, unsigned int first,
			     unsigned int last)
{
	unsigned int reg;
	int ret;

	for (reg = first; reg <= last; reg++) {
		if (image[reg] != 0xff)
			continue;

		ret = lv52xx_send_bursts(chip, image, first, reg);
		if (ret)
			return ret;

		ret = lv52xx_send_ones(chip, reg);
		if (ret)
			return ret;

		first = reg + 1;
	}

	return lv52xx_send_bursts(chip, image, first, last + 1);
}

/* Makes registers @first to @last equal those of @image, in rising order. */
int lv52xx_send(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last)
{
	if (chip->regs->type->wire == LV52XX_2WIRE)
		return lv52xx_send_2wire(chip, image, first, last);

	return lv52xx_send_bursts(chip, image, first, last + 1);
}
EXPORT_SYMBOL_GPL(lv52xx_send);

int lv52xx_send_reg(struct lv52xx_chip *chip, unsigned int reg, u8 value)
{
	if (lv52xx_has(chip->regs, reg, value))
		return 0;

	return lv52xx_write(chip, reg, &value, 1);
}
EXPORT_SYMBOL_GPL(lv52xx_send_reg);

/* As lv52xx_send(), but also sends what the chip should have already. */
int lv52xx_resend(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last)
{
	bitmap_clear(chip->regs->known, first, last - first + 1);

	return lv52xx_send(chip, image, first, last);
}
EXPORT_SYMBOL_GPL(lv52xx_resend);

/* Sets @bits of a register for once. They clear themselves, so they are not remembered. */
int lv52xx_command(struct lv52xx_chip *chip, unsigned int reg, u8 bits)
{
	struct lv52xx_regs *regs = chip->regs;

	return regmap_write(regs->regmap, reg, regs->sent[reg] | bits);
}
EXPORT_SYMBOL_GPL(lv52xx_command);

/* Returns the register's value, or an error. */
int lv52xx_read_reg(struct lv52xx_chip *chip, unsigned int reg)
{
	unsigned int value;
	int ret;

	ret = regmap_read(chip->regs->regmap, reg, &value);
	if (ret)
		return ret;

	return value;
}
EXPORT_SYMBOL_GPL(lv52xx_read_reg);

/* Counts the image's registers from @first to @last that the chip may lack. */
unsigned int lv52xx_unsent(const struct lv52xx_chip *chip, unsigned int first, unsigned int last)
{
	unsigned int reg, count = 0;

	for (reg = first; reg <= last; reg++)
		count += !lv52xx_has(chip->regs, reg, chip->image[reg]);

	return count;
}
EXPORT_SYMBOL_GPL(lv52xx_unsent);

/* The last value written to each register, or 0. A stale chip may have others. */
const u8 *lv52xx_sent(const struct lv52xx_chip *chip)
{
	return chip->regs->sent;
}
EXPORT_SYMBOL_GPL(lv52xx_sent);

/* Whether the sync that is running has to assume nothing of the chip */
bool lv52xx_stale(const struct lv52xx_chip *chip)
{
	return chip->regs->stale;
}
EXPORT_SYMBOL_GPL(lv52xx_stale);

/* The chip may have been reset, so every register has to be sent again. */
void lv52xx_forget(struct lv52xx_chip *chip)
{
	bitmap_zero(chip->regs->known, LV52XX_MAX_REGS);
	chip->regs->stale = true;
}
EXPORT_SYMBOL_GPL(lv52xx_forget);

/* Ends a sync that has succeeded, and returns whether it used the bus. */
bool lv52xx_regs_finish(struct lv52xx_chip *chip)
{
	struct lv52xx_regs *regs = chip->regs;
	bool used = regs->used;

	regs->stale = false;
	regs->used = false;

	return used;
}

const struct lv52xx_cost *lv52xx_regs_cost(const struct lv52xx_chip *chip)
{
	return &chip->regs->cost;
}
EXPORT_SYMBOL_GPL(lv52xx_regs_cost);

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
	struct lv52xx_regs *regs;

	if (!lv52xx_address_valid(chip->info, type->wire, client->addr))
		return lv52xx_bad_board(chip, NULL, "reg",
					"this chip can't have address 0x%02x on %s",
					client->addr, type->name);

	regs = devm_kzalloc(chip->dev, struct_size(regs, sent, 2 * num_regs), GFP_KERNEL);
	if (!regs)
		return -ENOMEM;

	chip->regs = regs;
	chip->image = regs->sent + num_regs;
	lv52xx_forget(chip);

	/* The devm variant can leak its copy of the bus, on an adapter that limits lengths. */
	regs->regmap = regmap_init_i2c(client, &lv52xx_regmap_config);
	if (IS_ERR(regs->regmap))
		return dev_err_probe(chip->dev, PTR_ERR(regs->regmap), "can't use this adapter\n");

	regs->type = type;
	regs->cost = type->cost;
	if (single_writes || !regmap_can_raw_write(regs->regmap))
		regs->cost.max_regs = 1;
	else
		regs->cost.max_regs = min_not_zero(regmap_get_raw_write_max(regs->regmap),
						   (size_t)num_regs);

	return devm_add_action_or_reset(chip->dev, lv52xx_regmap_exit, regs->regmap);
}
