// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: blinks, which a chip plays where it can, and else the CPU
 *
 * The LED core's software blink counts in jiffies, and a write of a delay turns its
 * phase over. Three LEDs that are to blink white then never light together. So the
 * blinks of a chip are timed here. Each begins, lit, when it is asked for.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "core.h"

/* Each half of a blink for which the client gives no times, as in the LED core */
#define LV52XX_DEFAULT_BLINK_MS	500

/* 24 days, so that the sum of two delays fits in 32 bits */
#define LV52XX_MAX_DELAY_MS	S32_MAX

/*
 * A program sets a blink with three writes: the trigger and its two delays. Each write might
 * restart the chip's engine, so the sync waits this long for the next one.
 */
#define LV52XX_BLINK_GATHER_US	500

static ktime_t lv52xx_blink_asked_at(const struct lv52xx_led *led)
{
	return ktime_add_ms(led->blink->epoch, led->joined_ms);
}

/* Whether @led blinks with the delays @ms, and was asked to only just before @now */
static bool lv52xx_may_join(const struct lv52xx_led *led, const u32 *ms, ktime_t now)
{
	return lv52xx_led_blinks(led) && !memcmp(led->blink->ms, ms, sizeof(led->blink->ms)) &&
	       !ktime_after(now, ktime_add_ms(lv52xx_blink_asked_at(led), LV52XX_BLINK_JOIN_MS));
}

/*
 * Begins @led's blink together with the equal blinks that have just been asked for.
 * The epoch of them all is the earliest of their last requests. So the epoch depends
 * neither on the order of the writes nor on any earlier write.
 */
static void lv52xx_begin_blink(struct lv52xx_led *led)
{
	ktime_t now = ktime_get(), epoch = now;
	struct lv52xx_led *other;

	led->blink->epoch = now;
	led->joined_ms = 0;

	lv52xx_for_each_led(led->chip, other)
		if (lv52xx_may_join(other, led->blink->ms, now))
			epoch = min(epoch, lv52xx_blink_asked_at(other));

	lv52xx_for_each_led(led->chip, other) {
		if (!lv52xx_may_join(other, led->blink->ms, now))
			continue;

		other->joined_ms = ktime_ms_delta(lv52xx_blink_asked_at(other), epoch);
		other->blink->epoch = epoch;
	}
}

/* Starts a blink with the LED's two delays, neither of which is 0, and may round them. */
static void lv52xx_start_blink(struct lv52xx_led *led)
{
	struct lv52xx_chip *chip = led->chip;
	bool by_driver = false;

	if (chip->info->fit_blink && !chip->software_effects)
		by_driver = chip->info->fit_blink(led, led->blink->ms);

	lv52xx_led_start(led, by_driver ? LV52XX_BLINK : LV52XX_CPU_BLINK);
	lv52xx_begin_blink(led);
	if (!by_driver)
		lv52xx_queue_change(led);
}

/* The blink_set() of every LED. It leaves a delay of 0, which is no blink, to the LED core. */
int lv52xx_blink_set(struct led_classdev *cdev, unsigned long *delay_on, unsigned long *delay_off)
{
	bool keeps_on = delay_on == &cdev->blink_delay_on;
	bool keeps_off = delay_off == &cdev->blink_delay_off;
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv52xx_blink *blink = led->blink;
	u32 *asked = blink->asked_ms, *ms = blink->ms;

	scoped_guard(spinlock_irqsave, &led->chip->lock) {
#if LV52XX_BLINK_IS_DEFERRED
		if (current_work() == &cdev->set_brightness_work &&
		    cdev->delayed_delay_on == LV52XX_VOID_DELAY)
			return 0;
#endif

		/*
		 * When one of the timer trigger's two files is written, the LED core passes
		 * the other delay as this function last returned it, that is, rounded. Use
		 * the delay that was asked for, so that the order of the writes doesn't matter.
		 */
		if (!keeps_on || keeps_off || *delay_on != ms[LV52XX_LIT])
			asked[LV52XX_LIT] = min_t(unsigned long, *delay_on, LV52XX_MAX_DELAY_MS);
		if (!keeps_off || keeps_on || *delay_off != ms[LV52XX_DARK])
			asked[LV52XX_DARK] = min_t(unsigned long, *delay_off, LV52XX_MAX_DELAY_MS);

		memcpy(ms, asked, sizeof(blink->ms));
		if (!ms[LV52XX_LIT] && !ms[LV52XX_DARK]) {
			ms[LV52XX_LIT] = LV52XX_DEFAULT_BLINK_MS;
			ms[LV52XX_DARK] = LV52XX_DEFAULT_BLINK_MS;

			/*
			 * The default counts as asked for only if both delays came at once.
			 * A user who writes 0 to each file is about to write other delays.
			 */
			if (keeps_on == keeps_off)
				memcpy(asked, ms, sizeof(blink->ms));
		}

		if (ms[LV52XX_LIT] && ms[LV52XX_DARK])
			lv52xx_start_blink(led);
		else
			led->effect = LV52XX_STEADY;

		if (ms[LV52XX_LIT] != LV52XX_MAX_DELAY_MS)
			*delay_on = ms[LV52XX_LIT];
		if (ms[LV52XX_DARK] != LV52XX_MAX_DELAY_MS)
			*delay_off = ms[LV52XX_DARK];
	}

	lv52xx_wake_at(led->chip, ktime_add_us(ktime_get(), LV52XX_BLINK_GATHER_US));

	return *delay_on && *delay_off ? 0 : -EINVAL;
}
