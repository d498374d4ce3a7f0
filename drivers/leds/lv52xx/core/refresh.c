// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the refresh
 *
 * No chip can tell that it has been reset, by a brown-out for one. Writing all
 * of its registers again is the only way to recover. That is done after a failed transfer,
 * and as often as the user asks.
 */

#include <linux/export.h>

#include "core.h"

/* Limits the refreshes on a noisy bus, where each has a failure that requests another. */
#define LV52XX_RECOVER_INTERVAL_MS	1000

/* Has the worker refresh the chip once the pending changes are sent; under the io lock */
void lv52xx_request_refresh(struct lv52xx_chip *chip)
{
	chip->sched.refresh_at = min(chip->sched.refresh_at, chip->sched.recover_at);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_request_refresh, LEDS_LV52XX);

/* Whether the user has asked for regular refreshes; under the io lock */
bool lv52xx_refreshing(const struct lv52xx_chip *chip)
{
	return chip->sched.refresh_ms;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_refreshing, LEDS_LV52XX);

static ktime_t lv52xx_next_refresh(const struct lv52xx_sched *sched)
{
	return sched->refresh_ms ? ktime_add_ms(ktime_get(), sched->refresh_ms) : KTIME_MAX;
}

/* Drops a refresh that is running or requested, and starts the interval again. */
void lv52xx_refresh_restart(struct lv52xx_chip *chip)
{
	chip->sched.refresh_step = 0;
	chip->sched.refresh_at = lv52xx_next_refresh(&chip->sched);
}

void lv52xx_set_refresh_interval(struct lv52xx_chip *chip, unsigned int ms)
{
	struct lv52xx_sched *sched = &chip->sched;

	/* A refresh that a failure has requested still stands. */
	sched->refresh_ms = ms;
	if (sched->refresh_at != sched->recover_at)
		sched->refresh_at = lv52xx_next_refresh(sched);
}

/* Sends the next part of a refresh, if one is running or due. */
int lv52xx_refresh_step(struct lv52xx_chip *chip)
{
	struct lv52xx_sched *sched = &chip->sched;
	int ret;

	if (!sched->refresh_step) {
		if (sched->refresh_at == KTIME_MAX || ktime_before(ktime_get(), sched->refresh_at))
			return 0;

		sched->refresh_at = KTIME_MAX;
		sched->recover_at = ktime_add_ms(ktime_get(), LV52XX_RECOVER_INTERVAL_MS);
	}

	ret = chip->info->refresh(chip, sched->refresh_step);
	chip->stale = ret < 0;
	if (ret < 0)
		return ret;

	sched->refresh_step = ret;
	if (!ret)
		sched->refresh_at = min(sched->refresh_at, lv52xx_next_refresh(sched));

	return 0;
}
