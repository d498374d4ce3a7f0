// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: sends the registers that differ from regmap's cache
 *
 * The cache has the last value written to each register. regcache_sync() is no
 * use here, since the chips need their registers in a certain order, and a write
 * of a GO bit starts an engine again. All functions need the io lock.
 */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/moduleparam.h>

#include "core.h"

/* Writable, so that lv52xx-check can tell a fault of the wiring from a burst that fails. */
static bool single_writes;
module_param(single_writes, bool, 0644);
MODULE_PARM_DESC(single_writes, "One register a transfer, for chips that don't auto-increment");

static unsigned int lv52xx_max_regs(const struct lv52xx_chip *chip)
{
	return READ_ONCE(single_writes) ? 1 : chip->cost.max_regs;
}

/*
 * Some USB bridges refuse a long message, and have no quirk that says so. Returns
 * whether @error is such a refusal of @len registers, and then shortens the bursts.
 */
static bool lv52xx_shorten_bursts(struct lv52xx_chip *chip, unsigned int len, int error)
{
	if (len == 1 || (error != -EINVAL && error != -EOPNOTSUPP))
		return false;

	if (!chip->bursts_shortened)
		dev_info(chip->dev, "the adapter refuses a write of %u bytes; sending shorter ones\n",
			 len + 1);
	chip->bursts_shortened = true;
	chip->cost.max_regs = DIV_ROUND_UP(len, 2);

	return true;
}

/*
 * Writes @count registers in the longest bursts that the adapter takes. With
 * @safe_after_reset, the write is part of a sequence that can't harm a chip that was reset.
 */
static int lv52xx_write(struct lv52xx_chip *chip, unsigned int reg, const u8 *values,
			unsigned int count, bool safe_after_reset)
{
	unsigned int done = 0, len;
	int ret;

	lockdep_assert_held(&chip->io_lock);

	while (done < count) {
		len = min(count - done, lv52xx_max_regs(chip));

		/* An adapter that has only SMBus byte writes can't take a raw write. */
		if (len == 1)
			ret = regmap_write(chip->regmap, reg + done, values[done]);
		else
			ret = regmap_raw_write(chip->regmap, reg + done, &values[done], len);
		if (lv52xx_shorten_bursts(chip, len, ret))
			continue;

		lv52xx_transfer_done(chip, ret);
		if (!ret)
			done += len;
		else if (chip->sched.tries == LV52XX_TRIES ||
			 (chip->stale_on_error && !safe_after_reset))
			return ret;
	}

	return 0;
}

/* Returns the value of a register that the chip can read, or an error. */
int lv52xx_read_reg(struct lv52xx_chip *chip, unsigned int reg)
{
	unsigned int tries = 0, value;
	int ret;

	/* A chip that takes writes may still refuse reads, so this is no failure of the bus. */
	do {
		ret = regmap_read(chip->regmap, reg, &value);
	} while (ret && ++tries < LV52XX_TRIES);

	return ret ? ret : value;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_read_reg, LEDS_LV52XX);

/* Copies registers @first to @last from the cache to the same places in @image. */
void lv52xx_read_cache(struct lv52xx_chip *chip, u8 *image, unsigned int first, unsigned int last)
{
	/* The flat cache has every register, so this can't fail. */
	regmap_bulk_read(chip->regmap, first, &image[first], last - first + 1);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_read_cache, LEDS_LV52XX);

u8 lv52xx_cached(struct lv52xx_chip *chip, unsigned int reg)
{
	unsigned int value = 0;

	regmap_read(chip->regmap, reg, &value);

	return value;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_cached, LEDS_LV52XX);

/* Sends registers @first to @last of @image in rising order, whatever the cache says. */
int lv52xx_resend(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last)
{
	return lv52xx_write(chip, first, &image[first], last - first + 1, true);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_resend, LEDS_LV52XX);

/* Makes the chip's registers @first to @last equal those of @image, in rising order. */
int lv52xx_send(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last)
{
	DECLARE_BITMAP(dirty, LV52XX_MAX_REGS) = { };
	u8 cache[LV52XX_MAX_REGS], burst[LV52XX_MAX_REGS];
	struct lv52xx_cost cost = chip->cost;
	unsigned int reg;
	int ret;

	if (chip->stale)
		return lv52xx_resend(chip, image, first, last);

	lv52xx_read_cache(chip, cache, first, last);
	for (reg = first; reg <= last; reg++)
		if (cache[reg] != image[reg])
			__set_bit(reg, dirty);

	cost.max_regs = lv52xx_max_regs(chip);
	lv52xx_plan(&cost, dirty, first, last, burst);

	for (reg = first; reg <= last; reg += max_t(u8, burst[reg], 1)) {
		if (!burst[reg])
			continue;

		ret = lv52xx_write(chip, reg, &image[reg], burst[reg], false);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_send, LEDS_LV52XX);

int lv52xx_send_reg(struct lv52xx_chip *chip, unsigned int reg, u8 value)
{
	if (!chip->stale && lv52xx_cached(chip, reg) == value)
		return 0;

	return lv52xx_write(chip, reg, &value, 1, chip->stale);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_send_reg, LEDS_LV52XX);

/* Sets @bits of a register that clear themselves, and leaves them clear in the cache. */
int lv52xx_pulse_bits(struct lv52xx_chip *chip, unsigned int reg, u8 bits)
{
	u8 value = lv52xx_cached(chip, reg);
	int ret;

	ret = lv52xx_send_reg(chip, reg, value | bits);

	regcache_cache_only(chip->regmap, true);
	regmap_write(chip->regmap, reg, value);
	regcache_cache_only(chip->regmap, false);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_pulse_bits, LEDS_LV52XX);

/* Counts the image's registers from @first to @last that lv52xx_send() would have to send. */
unsigned int lv52xx_unsent(struct lv52xx_chip *chip, unsigned int first, unsigned int last)
{
	unsigned int reg, count = 0;
	u8 cache[LV52XX_MAX_REGS];

	lv52xx_read_cache(chip, cache, first, last);
	for (reg = first; reg <= last; reg++)
		count += chip->stale || cache[reg] != chip->image[reg];

	return count;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_unsent, LEDS_LV52XX);
