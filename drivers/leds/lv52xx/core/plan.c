// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: finds the cheapest bursts
 */

#include <linux/align.h>
#include <linux/bitops.h>
#include <linux/export.h>

#include "core.h"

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
EXPORT_SYMBOL_NS_GPL(lv52xx_plan, LEDS_LV52XX);
