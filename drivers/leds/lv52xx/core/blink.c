// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: blinks, which a chip plays where it can, and else the CPU
 *
 * The LED core's software blink has a timer for each LED, which each write of a
 * delay starts again. Three LEDs that are to blink white then never light together.
 * So the blinks of a chip are timed here, and those of one period share an epoch.
 */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "core.h"

/* Each half of a blink for which the client gives no times, as in the LED core */
#define LV52XX_DEFAULT_BLINK_MS	500

/* The trigger and its two delays are three writes, and each might restart an engine. */
#define LV52XX_BLINK_GATHER_US	500

/**
 * lv52xx_blink_edges - find out where a blink is
 * @blink: its times
 * @now: the time, not before its epoch
 * @next: is lowered to the time of its next edge
 *
 * Return: the count of its edges since the first rise, which is even while it is lit.
 */
u64 lv52xx_blink_edges(const struct lv52xx_blink *blink, ktime_t now, ktime_t *next)
{
	u32 period_ms = blink->ms[LV52XX_RISE] + blink->ms[LV52XX_FALL], ms;
	u64 cycles = div_u64_rem(ktime_ms_delta(now, blink->epoch), period_ms, &ms);
	bool dark = ms >= blink->ms[LV52XX_RISE];

	ms = dark ? period_ms : blink->ms[LV52XX_RISE];
	*next = min(*next, ktime_add_ms(blink->epoch, cycles * period_ms + ms));

	return 2 * cycles + dark;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_blink_edges, LEDS_LV52XX);

/* Called before each sync, to switch the LEDs that the core blinks */
void lv52xx_play_blinks(struct lv52xx_chip *chip)
{
	ktime_t next = KTIME_MAX;
	struct lv52xx_led *led;
	bool dark;

	scoped_guard(spinlock_irq, &chip->lock) {
		lv52xx_for_each_led(chip, led) {
			if (led->effect != LV52XX_CORE_BLINK)
				continue;

			dark = lv52xx_blink_edges(led->blink, ktime_get(), &next) & 1;
			led->level = dark ? 0 : led->last_level;
			led->changed = true;
		}
	}

	lv52xx_wake_at(chip, next);
}

/* A blink begins now, unless some LED of the chip, @led included, has that period already. */
static ktime_t lv52xx_find_epoch(const struct lv52xx_led *led, const u32 *ms)
{
	u32 period_ms = ms[LV52XX_RISE] + ms[LV52XX_FALL];
	const struct lv52xx_led *other;

	lv52xx_for_each_led(led->chip, other)
		if ((lv52xx_led_blinks(other) || other->effect == LV52XX_PATTERN) &&
		    other->blink->ms[LV52XX_RISE] + other->blink->ms[LV52XX_FALL] == period_ms)
			return other->blink->epoch;

	return ktime_get();
}

/* Starts a blink, and may round @ms. Returns false if the LED core has to play it. */
static bool lv52xx_start_blink(struct lv52xx_led *led, u32 *ms)
{
	struct lv52xx_chip *chip = led->chip;
	bool by_driver = false;

	if (max(ms[LV52XX_RISE], ms[LV52XX_FALL]) > LV52XX_MAX_PHASE_MS)
		return false;

	if (chip->info->fit_blink && !chip->software_effects)
		by_driver = chip->info->fit_blink(led, ms);
	if (!by_driver && min(ms[LV52XX_RISE], ms[LV52XX_FALL]) < LV52XX_MIN_PHASE_MS)
		return false;

	led->blink->epoch = lv52xx_find_epoch(led, ms);
	lv52xx_led_start(led, by_driver ? LV52XX_BLINK : LV52XX_CORE_BLINK);

	return true;
}

/*
 * The blink_set() of every LED. On an error, the LED core plays the blink: one with
 * a delay of 0, or with one too short or too long for a transfer at each edge.
 */
int lv52xx_blink_set(struct led_classdev *cdev, unsigned long *delay_on, unsigned long *delay_off)
{
	bool keeps_on = delay_on == &cdev->blink_delay_on;
	bool keeps_off = delay_off == &cdev->blink_delay_off;
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv52xx_blink *blink = led->blink;
	u32 *asked = blink->asked_ms, ms[LV52XX_EDGES];
	bool started;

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
		if (!keeps_on || keeps_off || *delay_on != blink->ms[LV52XX_RISE])
			asked[LV52XX_RISE] = min_t(unsigned long, *delay_on, U32_MAX);
		if (!keeps_off || keeps_on || *delay_off != blink->ms[LV52XX_FALL])
			asked[LV52XX_FALL] = min_t(unsigned long, *delay_off, U32_MAX);

		memcpy(ms, asked, sizeof(ms));
		if (!ms[LV52XX_RISE] && !ms[LV52XX_FALL]) {
			ms[LV52XX_RISE] = LV52XX_DEFAULT_BLINK_MS;
			ms[LV52XX_FALL] = LV52XX_DEFAULT_BLINK_MS;

			/* Two zeros that were written are only a step on the way to other times. */
			if (keeps_on == keeps_off)
				memcpy(asked, ms, sizeof(ms));
		}

		started = lv52xx_start_blink(led, ms);
		if (!started)
			led->effect = LV52XX_STEADY;
		memcpy(blink->ms, ms, sizeof(ms));
	}

	if (ms[LV52XX_RISE] != U32_MAX)
		*delay_on = ms[LV52XX_RISE];
	if (ms[LV52XX_FALL] != U32_MAX)
		*delay_off = ms[LV52XX_FALL];

	lv52xx_wake_at(led->chip, ktime_add_us(ktime_get(), LV52XX_BLINK_GATHER_US));

	return started ? 0 : -EINVAL;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_blink_set, LEDS_LV52XX);
