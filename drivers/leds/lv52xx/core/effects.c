// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: what the blinks and patterns that a chip plays have in common
 */

#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "core.h"

int lv52xx_pattern_clear(struct led_classdev *cdev)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);

	guard(spinlock_irq)(&led->chip->lock);

	if (led->effect == LV52XX_PATTERN)
		lv52xx_led_set(led, 0, LV52XX_STEADY);
	lv52xx_queue_change(led);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_pattern_clear, LEDS_LV52XX);

/* The activate() of a trigger that lets a pin of the chip switch the LED */
int lv52xx_follow_pin(struct led_classdev *cdev)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);

	guard(spinlock_irq)(&led->chip->lock);

	lv52xx_led_start(led, LV52XX_FOLLOW_PIN);
	lv52xx_queue_change(led);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_follow_pin, LEDS_LV52XX);

/* Takes "0 RISE B FALL", "0 RISE B ON B FALL 0 OFF", or the latter after "0 WAIT". */
int lv52xx_parse_wave(const struct led_pattern *pattern, u32 len, int repeat,
		      struct lv52xx_wave *wave)
{
	unsigned int i, total_ms = 0;

	if (len != 2 && len != 4 && len != 5)
		return -EINVAL;

	for (i = 0; i < len; i++) {
		if (pattern[i].delta_t > LV52XX_MAX_PHASE_MS)
			return -ERANGE;
		total_ms += pattern[i].delta_t;
	}
	if (!total_ms || pattern[0].brightness)
		return -EINVAL;

	/* The pattern trigger passes 0 for "for ever" until its repeat file has been written. */
	*wave = (struct lv52xx_wave) { .repeat = repeat ? repeat : -1 };

	if (len == 5) {
		wave->wait_ms = pattern[0].delta_t;
		pattern++;
		len--;
	}

	if (pattern[0].brightness || pattern[1].brightness <= 0)
		return -EINVAL;
	if (len == 4 && (pattern[2].brightness != pattern[1].brightness || pattern[3].brightness))
		return -EINVAL;

	wave->level = pattern[1].brightness;
	wave->ramp_ms[LV52XX_RISE] = pattern[0].delta_t;
	wave->ramp_ms[LV52XX_FALL] = pattern[len / 2].delta_t;
	if (len == 4) {
		wave->hold_ms[LV52XX_RISE] = pattern[1].delta_t;
		wave->hold_ms[LV52XX_FALL] = pattern[3].delta_t;
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_parse_wave, LEDS_LV52XX);

/**
 * lv52xx_parse_numbers - read a list of numbers that was written to sysfs
 * @buf: the text
 * @values: gets the numbers
 * @min_count: the fewest numbers that there may be
 * @max_count: the most numbers that there may be
 * @max: the highest that each may be
 *
 * sscanf() would let a number wrap.
 *
 * Return: how many there are, or an error.
 */
int lv52xx_parse_numbers(const char *buf, unsigned int *values, unsigned int min_count,
			 unsigned int max_count, unsigned int max)
{
	int count, i, ret = 0;
	char **words;

	words = argv_split(GFP_KERNEL, buf, &count);
	if (!words)
		return -ENOMEM;

	if (count > max_count)
		ret = -EINVAL;

	for (i = 0; !ret && i < count; i++) {
		ret = kstrtouint(words[i], 10, &values[i]);
		if (!ret && values[i] > max)
			ret = -ERANGE;
	}
	argv_free(words);
	if (ret)
		return ret;

	return count < min_count ? -EINVAL : count;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_parse_numbers, LEDS_LV52XX);

/* Returns 0 if the chip's engines may be used for the file @what, and else logs why not. */
int lv52xx_need_engine(const struct lv52xx_chip *chip, const char *what)
{
	if (!chip->software_effects)
		return 0;

	dev_warn_ratelimited(chip->dev, "%s needs the chip's engine, but software_effects=1\n",
			     what);

	return -EOPNOTSUPP;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_need_engine, LEDS_LV52XX);

/* With software_effects, the file hw_pattern stays: its error says more than a missing file. */
int lv52xx_refuse_pattern(struct led_classdev *cdev, struct led_pattern *pattern,
			  u32 len, int repeat)
{
	return lv52xx_need_engine(to_lv52xx_led(cdev)->chip, "hw_pattern");
}
