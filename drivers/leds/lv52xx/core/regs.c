// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: remembers what a chip has been sent, and sends what differs
 */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "bus.h"

/**
 * struct lv52xx_regs - what is known of a chip's registers; under the io lock
 * @bus: the way to them
 * @stale: nothing was known of the chip at some point of the current sync
 * @used: there has been a transfer in the current sync
 * @known: for each register, whether the chip can be taken to have @sent
 * @sent: the last value written to each register
 */
struct lv52xx_regs {
	struct lv52xx_bus bus;
	bool stale;
	bool used;
	u8 *known;
	u8 sent[];
};

/* The loops below run for every change, also in a kernel that is built for size. */
static __always_inline bool lv52xx_has(const struct lv52xx_regs *regs, unsigned int reg, u8 value)
{
	return regs->sent[reg] == value && regs->known[reg];
}

static int lv52xx_write(struct lv52xx_chip *chip, unsigned int reg, const u8 *values, size_t len)
{
	struct lv52xx_regs *regs = chip->regs;
	unsigned int i;
	int ret;

	lockdep_assert_held(&chip->io_lock);

	ret = lv52xx_bus_write(&regs->bus, reg, values, len);
	if (ret)
		return ret;

	for (i = 0; i < len; i++) {
		regs->sent[reg + i] = values[i];
		regs->known[reg + i] = true;
	}
	regs->used = true;

	return 0;
}

static noinline_for_stack int lv52xx_send_planned(struct lv52xx_chip *chip, const u8 *image,
						  unsigned int first, unsigned int last)
{
	DECLARE_BITMAP(dirty, LV52XX_MAX_REGS) = { };
	u8 burst[LV52XX_MAX_REGS];
	unsigned int reg;
	int ret;

	for (reg = first; reg <= last; reg++)
		if (!lv52xx_has(chip->regs, reg, image[reg]))
			__set_bit(reg, dirty);

	lv52xx_plan(&chip->regs->bus.cost, dirty, first, last, burst);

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
	const struct lv52xx_regs *regs = chip->regs;
	unsigned int reg;

	while (first < end && lv52xx_has(regs, first, image[first]))
		first++;
	while (first < end && lv52xx_has(regs, end - 1, image[end - 1]))
		end--;
	if (first == end)
		return 0;

	/* One unbroken run, such as a colour, needs no plan. */
	reg = first;
	while (reg < end && !lv52xx_has(regs, reg, image[reg]))
		reg++;
	if (reg == end && end - first <= regs->bus.cost.max_regs)
		return lv52xx_write(chip, first, &image[first], end - first);

	return lv52xx_send_planned(chip, image, first, end - 1);
}

/* Makes registers @first to @last equal those of @image, in rising order. */
int lv52xx_send(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last)
{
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
	memset(&chip->regs->known[first], false, last - first + 1);

	return lv52xx_send(chip, image, first, last);
}
EXPORT_SYMBOL_GPL(lv52xx_resend);

/* Sets @bits of a register for once. They clear themselves, so they are not remembered. */
int lv52xx_command(struct lv52xx_chip *chip, unsigned int reg, u8 bits)
{
	u8 value = chip->regs->sent[reg] | bits;

	return lv52xx_bus_write(&chip->regs->bus, reg, &value, 1);
}
EXPORT_SYMBOL_GPL(lv52xx_command);

/* Returns the register's value, or an error. */
int lv52xx_read_reg(struct lv52xx_chip *chip, unsigned int reg)
{
	return i2c_smbus_read_byte_data(chip->regs->bus.client, reg);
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
	memset(chip->regs->known, false, chip->info->num_regs);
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
	return &chip->regs->bus.cost;
}
EXPORT_SYMBOL_GPL(lv52xx_regs_cost);

int lv52xx_regs_init(struct lv52xx_chip *chip, struct i2c_client *client)
{
	unsigned int num_regs = chip->info->num_regs;
	struct lv52xx_regs *regs;

	regs = devm_kzalloc(chip->dev, struct_size(regs, sent, 3 * num_regs), GFP_KERNEL);
	if (!regs)
		return -ENOMEM;

	chip->regs = regs;
	regs->known = regs->sent + num_regs;
	chip->image = regs->known + num_regs;
	lv52xx_forget(chip);

	return lv52xx_bus_init(&regs->bus, chip, client);
}
