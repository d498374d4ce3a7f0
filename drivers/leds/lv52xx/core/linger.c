// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: delays standby, so that a blinking LED doesn't cycle the chip's power
 */

#include <linux/export.h>

#include "../lv52xx.h"

/* Longer than the dark phases of heartbeat and of the usual blinks */
#define LV52XX_LINGER_MS	1500

/**
 * lv52xx_linger - tell a sync() whether to keep the chip out of standby
 * @chip: the chip
 * @linger: its state, zeroed at first
 * @busy: something needs the chip now
 *
 * Return: true while @busy, and for a moment after.
 */
bool lv52xx_linger(struct lv52xx_chip *chip, struct lv52xx_linger *linger, bool busy)
{
	if (linger->busy && !busy)
		linger->idle_at = ktime_add_ms(ktime_get(), LV52XX_LINGER_MS);

	/* Only a running chip has a worker to put it in standby later. */
	if (chip->state != LV52XX_RUNNING)
		linger->idle_at = 0;

	linger->busy = busy;
	if (busy)
		return true;
	if (!ktime_before(ktime_get(), linger->idle_at))
		return false;

	lv52xx_wake_at(chip, linger->idle_at);

	return true;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_linger, LEDS_LV52XX);
