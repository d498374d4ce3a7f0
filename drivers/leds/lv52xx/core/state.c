// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the requested state of an LED. Nothing here sends or schedules anything.
 */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "core.h"

/*
 * Copies @led's intensities, within its maximum. The multicolor class writes them
 * without the chip's lock, so each is read once and none is written back.
 *
 * The battery trigger and some programs count intensities to 255, whatever the LED's
 * maximum. Cutting each colour by itself would change the hue, so all are scaled alike.
 */
static void lv52xx_fit_intensities(const struct lv52xx_led *led, int *intensity)
{
	int limit = led->cdev->max_brightness, highest = limit;
	unsigned int i;

	for (i = 0; i < led->mc.num_colors; i++) {
		/* In older kernels, the multicolor class passes on any int that was written. */
		intensity[i] = max_t(int, READ_ONCE(led->mc.subled_info[i].intensity), 0);
		if (intensity[i] <= LED_FULL)
			highest = max(highest, intensity[i]);
	}

	for (i = 0; i < led->mc.num_colors; i++) {
		if (intensity[i] > LED_FULL)
			intensity[i] = limit;
		else if (intensity[i] && highest > limit)
			intensity[i] = max(DIV_ROUND_CLOSEST(intensity[i] * limit, highest), 1);
	}
}

/* Fills @values with the value of each of @led's outputs at the brightness @level. */
static void lv52xx_output_values(const struct lv52xx_led *led, unsigned int level, int *values)
{
	unsigned int full = led->cdev->max_brightness * led->scale;
	const struct lv52xx_chip *chip = led->chip;
	unsigned int i, max_value, product;

	lv52xx_fit_intensities(led, values);

	for (i = 0; i < led->mc.num_colors; i++) {
		max_value = chip->info->max_value(chip, led->mc.subled_info[i].channel);
		product = level * values[i];

		/* A switch in a group is on for any colour that has some of it. */
		if (max_value == 1)
			values[i] = !!product;
		else
			values[i] = DIV_ROUND_CLOSEST(product * max_value, full);
	}
}

void lv52xx_led_record(struct lv52xx_led *led, unsigned int level)
{
	int values[LED_COLOR_ID_MAX];
	unsigned int i;

	lockdep_assert_held(&led->chip->lock);

	level = min(level, led->cdev->max_brightness);
	if (level)
		led->last_level = level;
	else
		led->effect = LV52XX_STEADY;

	/*
	 * The LED core stores a brightness before it calls the driver, and without the
	 * chip's lock. A counted pattern that ends in between has stored 0 over it.
	 */
	led->cdev->brightness = level;

	/* The next blink starts from this brightness, as it does after a software blink. */
	if (lv52xx_led_blinks(led))
		led->cdev->blink_brightness = level;

	/* A new brightness doesn't end the dark half of a blink. */
	if (led->effect != LV52XX_CPU_BLINK || led->level)
		led->level = level;
	led->changed = true;

	lv52xx_output_values(led, level, values);
	for (i = 0; i < led->mc.num_colors; i++)
		led->mc.subled_info[i].brightness = values[i];
}

/* Sets an LED without a request from the LED core; under the chip's lock */
void lv52xx_led_set(struct lv52xx_led *led, unsigned int level, enum lv52xx_effect effect)
{
	led->effect = effect;
	lv52xx_led_record(led, level);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_led_set, LEDS_LV52XX);

/* The highest value that an output of @led would have at @level */
unsigned int lv52xx_led_peak(const struct lv52xx_led *led, unsigned int level)
{
	int values[LED_COLOR_ID_MAX], peak = 0;
	unsigned int i;

	lv52xx_output_values(led, level, values);
	for (i = 0; i < led->mc.num_colors; i++)
		peak = max(peak, values[i]);

	return peak;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_led_peak, LEDS_LV52XX);

/* Starts @effect, at the brightness that the LED core's software blink would choose. */
void lv52xx_led_start(struct lv52xx_led *led, enum lv52xx_effect effect)
{
	struct led_classdev *cdev = led->cdev;
	unsigned int level = led->level;

	/* The LED core defers a change of brightness during its blink to the next lit half. */
	if (test_and_clear_bit(LED_BLINK_BRIGHTNESS_CHANGE, &cdev->work_flags))
		level = cdev->new_blink_brightness;
	if (!level)
		level = cdev->blink_brightness;
	if (!level)
		level = cdev->max_brightness;

	lv52xx_led_set(led, level, effect);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_led_start, LEDS_LV52XX);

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
	u32 period_ms = blink->ms[LV52XX_LIT] + blink->ms[LV52XX_DARK], ms;
	u64 cycles = div_u64_rem(ktime_ms_delta(now, blink->epoch), period_ms, &ms);
	bool dark = ms >= blink->ms[LV52XX_LIT];

	ms = dark ? period_ms : blink->ms[LV52XX_LIT];
	*next = min(*next, ktime_add_ms(blink->epoch, cycles * period_ms + ms));

	return 2 * cycles + dark;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_blink_edges, LEDS_LV52XX);

/* Switches the LEDs that have an LV52XX_CPU_BLINK, and returns the time of their next edge. */
ktime_t lv52xx_play_blinks(struct lv52xx_chip *chip)
{
	ktime_t next = KTIME_MAX;
	struct lv52xx_led *led;
	bool dark;

	guard(spinlock_irq)(&chip->lock);

	lv52xx_for_each_led(chip, led) {
		if (led->effect != LV52XX_CPU_BLINK)
			continue;

		dark = lv52xx_blink_edges(led->blink, ktime_get(), &next) & 1;
		led->level = dark ? 0 : led->last_level;
		led->changed = true;
	}

	return next;
}
