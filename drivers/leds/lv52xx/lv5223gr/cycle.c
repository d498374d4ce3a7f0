// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: fits blinks and patterns to what the gradation engines can play
 *
 * An engine serves one group of three sinks. It has a period of 64 slots and a
 * slope for each edge; each sink has the slots at which it rises and falls.
 */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lv5223gr.h"

/* The length of each slope code, in slots */
const u8 lv5223gr_slope_slots[LV5223GR_SLOPE_CODES] = { 0, 1, 2, 4, 8, 16, 24, 32 };

static unsigned int lv5223gr_slots_ms(unsigned int period, unsigned int slots)
{
	return DIV_ROUND_CLOSEST(lv5223gr_slots_us(period, slots), USEC_PER_MSEC);
}

static bool lv5223gr_nearer(int a, int b, int to)
{
	return abs(a - to) < abs(b - to);
}

/* The slope nearest to @ms that ends before the other edge of @cycle begins */
static u8 lv5223gr_find_slope(const struct lv5223gr_cycle *cycle, enum lv52xx_edge edge,
			      unsigned int ms)
{
	unsigned int room = cycle->lit_slots, code;
	const u8 *slots = lv5223gr_slope_slots;

	if (edge == LV52XX_FALL)
		room = LV5223GR_SLOTS - room;

	for (code = 1; code < ARRAY_SIZE(lv5223gr_slope_slots); code++)
		if (slots[code] > room ||
		    !lv5223gr_nearer(lv5223gr_slots_ms(cycle->period, slots[code]),
				     lv5223gr_slots_ms(cycle->period, slots[code - 1]), ms))
			break;

	return code - 1;
}

int lv5223gr_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms)
{
	unsigned int period, code, time, best = 0;

	if (ms > lv5223gr_slots_ms(LV5223GR_PERIODS - 1, LV5223GR_SLOTS / 2))
		return -ERANGE;

	for (period = 0; period < LV5223GR_PERIODS; period++) {
		for (code = 0; code < ARRAY_SIZE(lv5223gr_slope_slots); code++) {
			time = lv5223gr_slots_ms(period, lv5223gr_slope_slots[code]);
			if (lv5223gr_nearer(time, best, ms))
				best = time;
		}
	}

	return best;
}

/* Fits a cycle that is lit for @lit_ms after @wait_ms, and dark for the rest of @total_ms. */
static int lv5223gr_fit(unsigned int wait_ms, unsigned int lit_ms, unsigned int total_ms,
			struct lv5223gr_cycle *cycle)
{
	unsigned int period, ms, fall;

	/* The chip's period may differ from @total_ms by 10 %. */
	for (period = 0; period < LV5223GR_PERIODS; period++) {
		ms = lv5223gr_slots_ms(period, LV5223GR_SLOTS);
		if (total_ms >= ms - ms / 10 && total_ms <= ms + ms / 10)
			break;
	}

	if (period == LV5223GR_PERIODS || !lit_ms || lit_ms == total_ms)
		return -EINVAL;

	/* The edges are rounded, not the lengths, so that two LEDs can meet without a gap. */
	cycle->period = period;
	cycle->wait_slots = min(DIV_ROUND_CLOSEST(wait_ms * LV5223GR_SLOTS, total_ms),
				LV5223GR_SLOTS - 1);
	fall = DIV_ROUND_CLOSEST((wait_ms + lit_ms) * LV5223GR_SLOTS, total_ms);
	cycle->lit_slots = clamp(fall - cycle->wait_slots, 1U, LV5223GR_SLOTS - 1);

	return 0;
}

/* A blink has soft edges if its LED's fade file says so. */
void lv5223gr_blink_slopes(const struct lv52xx_led *led, struct lv5223gr_cycle *cycle)
{
	enum lv52xx_edge edge;

	for (edge = 0; edge < LV52XX_EDGES; edge++)
		cycle->slope[edge] = lv5223gr_find_slope(cycle, edge,
							 led->fade ? led->chip->fade_ms[edge] : 0);
}

/* Whether one engine can play both cycles. It has one period and one pair of slopes. */
bool lv5223gr_cycles_agree(const struct lv5223gr_cycle *a, const struct lv5223gr_cycle *b)
{
	return !a->once && !b->once && a->period == b->period &&
	       !memcmp(a->slope, b->slope, sizeof(a->slope));
}

/* Whether @other plays a blink or a pattern in one of @led's groups */
static bool lv5223gr_shares_engine(const struct lv52xx_led *led, const struct lv52xx_led *other)
{
	return other != led && lv5223gr_has_cycle(other) &&
	       (lv5223gr_groups_of(other) & lv5223gr_groups_of(led));
}

/* A slot lasts up to 131 ms, which is far too long for a short flash. */
static bool lv5223gr_rounds_well(u32 asked_ms, u32 played_ms)
{
	return played_ms <= 2 * asked_ms && asked_ms <= 2 * played_ms;
}

/* Accepts any blink that an engine could play, even while its own engine is not free. */
bool lv5223gr_fit_blink(struct lv52xx_led *led, u32 *ms)
{
	struct lv5223gr_cycle cycle = { };
	u32 lit_ms, dark_ms;

	if (!led->can_fade ||
	    lv5223gr_fit(0, ms[LV52XX_LIT], ms[LV52XX_LIT] + ms[LV52XX_DARK], &cycle))
		return false;

	lit_ms = lv5223gr_slots_ms(cycle.period, cycle.lit_slots);
	dark_ms = lv5223gr_slots_ms(cycle.period, LV5223GR_SLOTS) - lit_ms;
	if (!lv5223gr_rounds_well(ms[LV52XX_LIT], lit_ms) ||
	    !lv5223gr_rounds_well(ms[LV52XX_DARK], dark_ms))
		return false;

	lv5223gr_blink_slopes(led, &cycle);
	*lv5223gr_cycle_of(led) = cycle;
	ms[LV52XX_LIT] = lit_ms;
	ms[LV52XX_DARK] = dark_ms;

	return true;
}

int lv5223gr_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern,
			 u32 len, int repeat)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv52xx_chip *chip = led->chip;
	unsigned int lit_ms, total_ms;
	struct lv5223gr_cycle cycle;
	struct lv52xx_led *other;
	struct lv52xx_wave wave;
	enum lv52xx_edge edge;
	int ret;

	ret = lv52xx_parse_wave(pattern, len, repeat, &wave);
	if (ret)
		return ret;

	if (wave.repeat > 1)
		return -EINVAL;

	lit_ms = wave.ramp_ms[LV52XX_RISE] + wave.hold_ms[LV52XX_RISE];
	total_ms = wave.wait_ms + lit_ms + wave.ramp_ms[LV52XX_FALL] + wave.hold_ms[LV52XX_FALL];
	ret = lv5223gr_fit(wave.wait_ms, lit_ms, total_ms, &cycle);
	if (ret)
		return ret;

	for (edge = 0; edge < LV52XX_EDGES; edge++) {
		/* The longest slope is half a period; allow it the same 10 %. */
		if (wave.ramp_ms[edge] > total_ms * 11 / 20)
			return -EINVAL;
		cycle.slope[edge] = lv5223gr_find_slope(&cycle, edge, wave.ramp_ms[edge]);
	}
	cycle.once = wave.repeat == 1;

	guard(spinlock_irq)(&chip->lock);

	lv52xx_for_each_led(chip, other)
		if (lv5223gr_shares_engine(led, other) &&
		    !lv5223gr_cycles_agree(&cycle, lv5223gr_cycle_of(other)))
			return -EBUSY;

	/* Restart the group's other cycles too, so that two patterns can alternate. */
	lv52xx_for_each_led(chip, other)
		if (other == led || lv5223gr_shares_engine(led, other))
			other->blink->epoch = 0;

	*lv5223gr_cycle_of(led) = cycle;
	lv52xx_led_set(led, wave.level, LV52XX_PATTERN);
	lv52xx_queue_change(led);

	return 0;
}

static ssize_t multi_delay_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv52xx_led *led = to_lv52xx_led(dev_get_drvdata(dev));
	const u16 *shift_ms = to_lv5223gr(led->chip)->shift_ms;
	const struct mc_subled *out;
	int len = 0;

	lv52xx_for_each_output(led, out)
		len += sysfs_emit_at(buf, len, "%u ", READ_ONCE(shift_ms[out->channel]));
	buf[len - 1] = '\n';

	return len;
}

static ssize_t multi_delay_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lv52xx_led *led = to_lv52xx_led(dev_get_drvdata(dev));
	struct lv52xx_chip *chip = led->chip;
	unsigned int ms[LV5223GR_SINKS], i;
	int ret;

	ret = lv52xx_parse_numbers(buf, ms, led->mc.num_colors, led->mc.num_colors,
				   lv5223gr_slots_ms(LV5223GR_PERIODS - 1, LV5223GR_SLOTS));
	if (ret < 0)
		return ret;

	if (memchr_inv(ms, 0, led->mc.num_colors * sizeof(*ms))) {
		ret = lv52xx_need_engine(chip, "multi_delay_ms");
		if (ret)
			return ret;
	}

	scoped_guard(spinlock_irq, &chip->lock) {
		for (i = 0; i < led->mc.num_colors; i++)
			to_lv5223gr(chip)->shift_ms[led->mc.subled_info[i].channel] = ms[i];
	}

	lv52xx_sync(chip);

	return count;
}
static DEVICE_ATTR_RW(multi_delay_ms);

static struct attribute *lv5223gr_led_attrs[] = {
	&dev_attr_multi_delay_ms.attr,
	&lv52xx_attr_last_brightness.attr,
	NULL
};

/* The LEDs that can fade are those whose outputs all have an engine. */
static umode_t lv5223gr_led_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct lv52xx_led *led = to_lv52xx_led(dev_get_drvdata(kobj_to_dev(kobj)));

	if (attr == &dev_attr_multi_delay_ms.attr && !led->multicolor)
		return 0;

	return led->can_fade ? attr->mode : 0;
}

const struct attribute_group lv5223gr_led_group = {
	.attrs = lv5223gr_led_attrs,
	.is_visible = lv5223gr_led_visible,
};
