// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: tells runtime PM whether a chip that has no standby is in use
 *
 * The driver holds one usage count for as long as the chip has something to show.
 * The callbacks that switch the supplies are in chip.c.
 */

#include <linux/pm_runtime.h>

#include "core.h"

#define LV52XX_AUTOSUSPEND_MS	2000

/* A wake delays a short pulse of light, so the user has to allow the sleep. */
void lv52xx_idle_init(struct lv52xx_chip *chip)
{
	struct device *dev = chip->dev;

	pm_runtime_set_active(dev);
	pm_runtime_forbid(dev);
	pm_runtime_set_autosuspend_delay(dev, LV52XX_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_mark_last_busy(dev);
	pm_runtime_enable(dev);
}

/* At unbind, after runtime PM has been disabled */
void lv52xx_idle_exit(struct lv52xx_chip *chip)
{
	if (chip->power.in_use)
		pm_runtime_put_noidle(chip->dev);
	pm_runtime_dont_use_autosuspend(chip->dev);
}

/* The dark half of a blink or a pattern counts as light. */
static bool lv52xx_shows_light(const struct lv52xx_led *led)
{
	const struct mc_subled *out;

	lv52xx_for_each_output(led, out)
		if (lv52xx_value(led, out))
			return true;

	return led->effect != LV52XX_STEADY;
}

/* The chip may still be fading out until the returned time, which is KTIME_MAX while it is lit. */
static ktime_t lv52xx_dark_at(struct lv52xx_chip *chip, ktime_t now)
{
	const struct lv52xx_led *led;
	unsigned int fall_ms = 0;

	guard(spinlock_irq)(&chip->lock);

	lv52xx_for_each_led(chip, led) {
		if (lv52xx_shows_light(led)) {
			chip->power.off_at = KTIME_MAX;
			return KTIME_MAX;
		}
		if (led->fade && chip->power.in_use)
			fall_ms = chip->fade_ms[LV52XX_FALL];
	}

	chip->power.off_at = min(chip->power.off_at, now);

	/* The oscillator may be 10 % slow. */
	return ktime_add_ms(chip->power.off_at, fall_ms + fall_ms / 8);
}

/* Called under the io lock with each sync. Returns when to call it again, or KTIME_MAX. */
ktime_t lv52xx_idle_update(struct lv52xx_chip *chip)
{
	struct lv52xx_power *power = &chip->power;
	ktime_t now = ktime_get(), dark_at = lv52xx_dark_at(chip, now);
	bool lit = ktime_before(now, dark_at);

	/*
	 * A chip on a shared supply goes on showing what it was last sent. So it stays awake
	 * to repeat a failed sync, and for a change that has come during this sync.
	 */
	bool unsent = chip->stale || READ_ONCE(chip->sched.pending);
	bool in_use = lit || (unsent && !power->error && !power->asleep);

	if (in_use && !power->in_use) {
		pm_runtime_get_noresume(chip->dev);
	} else if (!in_use && power->in_use) {
		pm_runtime_mark_last_busy(chip->dev);
		pm_runtime_put_autosuspend(chip->dev);
	}
	power->in_use = in_use;

	/* The wake runs later, since the supplies can't be switched under the io lock. */
	if (in_use && power->asleep)
		pm_request_resume(chip->dev);

	return lit ? dark_at : KTIME_MAX;
}
