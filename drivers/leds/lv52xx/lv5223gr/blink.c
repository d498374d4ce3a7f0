// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: blinks and patterns on the gradation engines
 *
 * An engine serves one group of three sinks. It has a period of 64 slots and a
 * slope for each edge; each sink has the slots at which it rises and falls.
 */

#include <linux/bitfield.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "lv5223gr.h"

#define LV5223GR_PERIODS	6
#define LV5223GR_SLOTS		64U
#define LV5223GR_DEFAULT_MS	500

/* The length of each slope code, in slots */
static const u8 lv5223gr_slope_slots[] = { 0, 1, 2, 4, 8, 16, 24, 32 };

static unsigned int lv5223gr_slots_ms(unsigned int period, unsigned int slots)
{
	return DIV_ROUND_CLOSEST((4096 << period) * slots, 1000);
}

/* The code of the period that @ms is within 10 % of */
static int lv5223gr_find_period(unsigned long ms)
{
	unsigned int period, period_ms;

	for (period = 0; period < LV5223GR_PERIODS; period++) {
		period_ms = lv5223gr_slots_ms(period, LV5223GR_SLOTS);
		if (ms >= period_ms - period_ms / 10 && ms <= period_ms + period_ms / 10)
			return period;
	}

	return -EINVAL;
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

unsigned int lv5223gr_longest_fall_ms(const u8 *image)
{
	unsigned int group, period, slope, ms = 0;

	for (group = 0; group < LV5223GR_GROUPS; group++) {
		period = FIELD_GET(LV5223GR_PERIOD, image[LV5223GR_GRAD + group]);
		slope = FIELD_GET(LV5223GR_FOUT, image[LV5223GR_SLOPES + group]);
		if (image[LV5223GR_GRAD + group] & LV5223GR_RUN)
			ms = max(ms, lv5223gr_slots_ms(period, lv5223gr_slope_slots[slope]));
	}

	return ms;
}

static int lv5223gr_fit(unsigned long lit_ms, unsigned long dark_ms, struct lv5223gr_cycle *cycle)
{
	int period;

	if (!lit_ms || !dark_ms || lit_ms > INT_MAX || dark_ms > INT_MAX)
		return -EINVAL;

	period = lv5223gr_find_period(lit_ms + dark_ms);
	if (period < 0)
		return period;

	cycle->period = period;
	cycle->lit_slots = clamp_val(DIV_ROUND_CLOSEST(lit_ms * LV5223GR_SLOTS, lit_ms + dark_ms),
				     1, LV5223GR_SLOTS - 1);

	return 0;
}

/* A blink has soft edges if its LED's fade file says so. */
static void lv5223gr_soften(const struct lv52xx_led *led, struct lv5223gr_cycle *cycle)
{
	enum lv52xx_edge edge;

	for (edge = 0; edge < LV52XX_EDGES; edge++)
		cycle->slope[edge] = lv5223gr_find_slope(cycle, edge,
							 led->fade ? led->chip->fade_ms[edge] : 0);
}

/* The groups whose engines @led would use */
static unsigned int lv5223gr_groups_of(const struct lv52xx_led *led)
{
	const struct mc_subled *out;
	unsigned int groups = 0;

	lv52xx_for_each_output(led, out)
		groups |= BIT(out->channel / LV52XX_RGB);

	return groups;
}

static bool lv5223gr_cycles(const struct lv52xx_led *led)
{
	return led->effect == LV52XX_BLINK || led->effect == LV52XX_PATTERN;
}

static bool lv5223gr_engine_free(const struct lv52xx_led *led, const struct lv5223gr_cycle *cycle)
{
	const struct lv5223gr_cycle *theirs;
	const struct lv52xx_led *other;

	lv52xx_for_each_led(led->chip, other) {
		if (other == led || !lv5223gr_cycles(other) ||
		    !(lv5223gr_groups_of(other) & lv5223gr_groups_of(led)))
			continue;

		theirs = other->data;
		if (theirs->once || cycle->once || theirs->period != cycle->period ||
		    memcmp(theirs->slope, cycle->slope, sizeof(cycle->slope)))
			return false;
	}

	return true;
}

/* On an error the LED core blinks in software, and the engine must leave the LED to it. */
static int lv5223gr_blink_set(struct led_classdev *cdev, unsigned long *delay_on,
			      unsigned long *delay_off)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv5223gr_cycle cycle = { };
	struct lv52xx_chip *chip = led->chip;
	unsigned long flags;
	int ret;

	if (*delay_on || *delay_off)
		ret = lv5223gr_fit(*delay_on, *delay_off, &cycle);
	else
		ret = lv5223gr_fit(LV5223GR_DEFAULT_MS, LV5223GR_DEFAULT_MS, &cycle);

	spin_lock_irqsave(&chip->lock, flags);
	lv5223gr_soften(led, &cycle);
	if (!ret && !lv5223gr_engine_free(led, &cycle))
		ret = -EBUSY;

	if (ret) {
		led->effect = LV52XX_STEADY;
	} else {
		memcpy(led->data, &cycle, sizeof(cycle));
		lv52xx_led_start(led, LV52XX_BLINK);
		*delay_on = lv5223gr_slots_ms(cycle.period, cycle.lit_slots);
		*delay_off = lv5223gr_slots_ms(cycle.period, LV5223GR_SLOTS) - *delay_on;
	}
	spin_unlock_irqrestore(&chip->lock, flags);

	lv52xx_kick(chip);

	return ret;
}

static int lv5223gr_fit_wave(const struct lv52xx_wave *wave, struct lv5223gr_cycle *cycle)
{
	unsigned int lit_ms = wave->ramp_ms[LV52XX_RISE] + wave->hold_ms[LV52XX_RISE];
	unsigned int dark_ms = wave->ramp_ms[LV52XX_FALL] + wave->hold_ms[LV52XX_FALL];
	enum lv52xx_edge edge;
	int ret;

	if (wave->repeat > 1)
		return -EINVAL;

	ret = lv5223gr_fit(lit_ms, dark_ms, cycle);
	if (ret)
		return ret;

	for (edge = 0; edge < LV52XX_EDGES; edge++) {
		/* The longest slope is half a period; allow it the same 10 %. */
		if (wave->ramp_ms[edge] > (lit_ms + dark_ms) * 11 / 20)
			return -EINVAL;
		cycle->slope[edge] = lv5223gr_find_slope(cycle, edge, wave->ramp_ms[edge]);
	}

	cycle->once = wave->repeat == 1;
	cycle->restart = cycle->once;
	cycle->ends_at = KTIME_MAX;

	return 0;
}

static int lv5223gr_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern,
				u32 len, int repeat)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv52xx_chip *chip = led->chip;
	struct lv5223gr_cycle cycle;
	struct lv52xx_wave wave;
	int ret;

	ret = lv52xx_parse_wave(pattern, len, repeat, &wave) ?: lv5223gr_fit_wave(&wave, &cycle);
	if (ret)
		return ret;

	spin_lock_irq(&chip->lock);
	if (lv5223gr_engine_free(led, &cycle)) {
		memcpy(led->data, &cycle, sizeof(cycle));
		lv52xx_led_set(led, wave.level, LV52XX_PATTERN);
	} else {
		ret = -EBUSY;
	}
	spin_unlock_irq(&chip->lock);

	lv52xx_kick(chip);

	return ret;
}

void lv5223gr_blink_init(struct lv52xx_led *led)
{
	led->can_fade = true;
	led->cdev->blink_set = lv5223gr_blink_set;
	led->cdev->pattern_set = lv5223gr_pattern_set;
	led->cdev->pattern_clear = lv52xx_pattern_clear;
	lv5223gr_trigger_offer(led->cdev);
}

static void lv5223gr_render_group(struct lv52xx_chip *chip, u8 *image, unsigned int group)
{
	const struct lv5223gr_cycle *cycle, *leader = NULL;
	u8 lit_slots[LV52XX_RGB] = { };
	const struct mc_subled *out;
	struct lv52xx_led *led;
	unsigned int i;

	lv52xx_for_each_led(chip, led) {
		if (!lv5223gr_cycles(led) || lv52xx_led_muted(led) ||
		    !(lv5223gr_groups_of(led) & BIT(group)))
			continue;

		/* The slopes differ only if a blink's fade has changed since it began. */
		cycle = led->data;
		if (!leader || led->effect == LV52XX_PATTERN)
			leader = cycle;

		lv52xx_for_each_output(led, out)
			if (out->channel / LV52XX_RGB == group && out->brightness)
				lit_slots[out->channel % LV52XX_RGB] = cycle->lit_slots;
	}

	if (!leader) {
		image[LV5223GR_GRAD + group] &= LV5223GR_PERIOD;
		return;
	}

	image[LV5223GR_GRAD + group] = LV5223GR_RUN | FIELD_PREP(LV5223GR_ONCE, leader->once) |
				       FIELD_PREP(LV5223GR_PERIOD, leader->period);
	image[LV5223GR_SLOPES + group] = FIELD_PREP(LV5223GR_FIN, leader->slope[LV52XX_RISE]) |
					 FIELD_PREP(LV5223GR_FOUT, leader->slope[LV52XX_FALL]);

	/* Every sink rises at slot 0; one that also falls there is left to its switch. */
	for (i = 0; i < LV52XX_RGB; i++)
		image[LV5223GR_AOFF(group * LV52XX_RGB + i)] = lit_slots[i];
}

/*
 * Renders the engines, under the chip's lock, and lowers @next to the end of
 * any single cycle. Returns the groups that have to begin anew.
 */
unsigned int lv5223gr_render_cycles(struct lv52xx_chip *chip, u8 *image, ktime_t *next)
{
	unsigned int group, restart = 0;
	struct lv5223gr_cycle *cycle;
	u8 *grad = &image[LV5223GR_GRAD];
	struct lv52xx_led *led;

	lv52xx_for_each_led(chip, led) {
		cycle = led->data;
		if (led->effect == LV52XX_BLINK)
			lv5223gr_soften(led, cycle);
		if (led->effect != LV52XX_PATTERN || !cycle->once)
			continue;

		/* The chip doesn't say when it is done, and a restore must not play it again. */
		if (!ktime_before(ktime_get(), cycle->ends_at)) {
			lv52xx_led_set(led, 0, LV52XX_STEADY);
			continue;
		}

		*next = min(*next, cycle->ends_at);
		if (cycle->restart)
			restart |= lv5223gr_groups_of(led);
		cycle->restart = false;
	}

	for (group = 0; group < LV5223GR_GROUPS; group++)
		lv5223gr_render_group(chip, image, group);

	if (grad[0] == grad[1] && (grad[0] & (LV5223GR_RUN | LV5223GR_ONCE)) == LV5223GR_RUN)
		grad[0] |= LV5223GR_SYNC;

	return restart;
}

/* The engines of @groups have just begun at slot 0, if they run at all. */
void lv5223gr_cycles_started(struct lv52xx_chip *chip, unsigned int groups)
{
	struct lv5223gr_cycle *cycle;
	ktime_t next = KTIME_MAX;
	struct lv52xx_led *led;

	spin_lock_irq(&chip->lock);
	lv52xx_for_each_led(chip, led) {
		cycle = led->data;
		if (led->effect != LV52XX_PATTERN || !cycle->once ||
		    !(lv5223gr_groups_of(led) & groups))
			continue;

		/* An eighth more, for a slow oscillator */
		cycle->ends_at = ktime_add_ms(ktime_get(),
					      lv5223gr_slots_ms(cycle->period,
								LV5223GR_SLOTS * 9 / 8));
		next = min(next, cycle->ends_at);
	}
	spin_unlock_irq(&chip->lock);

	lv52xx_wake_at(chip, next);
}
