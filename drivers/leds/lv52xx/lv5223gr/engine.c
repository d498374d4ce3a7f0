// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: plays the LEDs' cycles, on a group's engine or on the CPU
 *
 * The datasheet doesn't say whether a sink's switch still works while its group's
 * engine runs. So in a group that has a steady LED, the CPU plays the cycles.
 *
 * An engine's settings may change only while it is stopped, and it always starts
 * at slot 0. For a cycle to go on where it was, its slots are turned back by the
 * slots that have passed.
 */

#include <linux/bitfield.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "lv5223gr.h"

/* A slope on the CPU goes through the current steps, and no faster than this. */
#define LV5223GR_CPU_STEP_US	20000U

/* A neighbour that the LED core blinks is steady half the time, and mustn't swap the players. */
#define LV5223GR_CPU_LINGER_MS	1500

/* A single cycle is stopped this much early, in case the engine would go on to a second. */
#define LV5223GR_ONCE_EARLY_US	2000

static unsigned int lv5223gr_period_us(const struct lv5223gr_cycle *cycle)
{
	return lv5223gr_slots_us(cycle->period, LV5223GR_SLOTS);
}

unsigned int lv5223gr_longest_fall_us(const u8 *image)
{
	unsigned int group, period, slope, us = 0;

	for (group = 0; group < LV5223GR_GROUPS; group++) {
		period = FIELD_GET(LV5223GR_PERIOD, image[LV5223GR_GRAD + group]);
		slope = FIELD_GET(LV5223GR_FOUT, image[LV5223GR_SLOPES + group]);
		if (image[LV5223GR_GRAD + group] & LV5223GR_RUN)
			us = max(us, lv5223gr_slots_us(period, lv5223gr_slope_slots[slope]));
	}

	return us;
}

static ktime_t lv5223gr_single_cycle_end(ktime_t epoch, const struct lv5223gr_cycle *cycle)
{
	return ktime_add_us(epoch, lv5223gr_period_us(cycle) - LV5223GR_ONCE_EARLY_US);
}

/* The chip doesn't say when a single cycle is over, and a restore must not play it again. */
void lv5223gr_end_cycles(struct lv5223gr *priv)
{
	struct lv5223gr_cycle *cycle;
	struct lv52xx_led *led;
	ktime_t epoch;

	lv52xx_for_each_led(&priv->chip, led) {
		cycle = lv5223gr_cycle(led);
		if (led->effect != LV52XX_PATTERN || !cycle->once)
			continue;

		epoch = priv->groups[led->mc.subled_info->channel / LV52XX_RGB].epoch;
		if (lv52xx_led_muted(led) ||
		    (epoch && !ktime_before(ktime_get(), lv5223gr_single_cycle_end(epoch, cycle))))
			lv52xx_led_set(led, 0, LV52XX_STEADY);
	}
}

static bool lv5223gr_plays_in(const struct lv52xx_led *led, unsigned int group)
{
	return lv5223gr_cycles(led) && !lv52xx_led_muted(led) &&
	       (lv5223gr_groups_of(led) & BIT(group));
}

/* The cycle whose period and slopes a group plays, or NULL */
static const struct lv5223gr_cycle *lv5223gr_leader(struct lv5223gr *priv, unsigned int group)
{
	const struct lv5223gr_cycle *leader = NULL;
	struct lv52xx_led *led;

	lv52xx_for_each_led(&priv->chip, led) {
		if (!lv5223gr_plays_in(led, group))
			continue;

		/* The slopes differ only if a blink's fade has changed since it began. */
		if (led->effect == LV52XX_BLINK)
			lv5223gr_soften(led, lv5223gr_cycle(led));
		if (!leader || led->effect == LV52XX_PATTERN)
			leader = lv5223gr_cycle(led);
	}

	return leader;
}

/* The slot at which a sink rises; it may be beyond the period. */
static unsigned int lv5223gr_rise_slot(const struct lv5223gr *priv,
				       const struct lv5223gr_cycle *cycle, unsigned int sink)
{
	unsigned int shift_us = priv->shift_ms[sink] * USEC_PER_MSEC;

	return cycle->wait_slots + DIV_ROUND_CLOSEST(shift_us, lv5223gr_slots_us(cycle->period, 1));
}

static u32 lv5223gr_position_us(const struct lv5223gr_group *group,
				const struct lv5223gr_cycle *cycle, ktime_t now)
{
	u32 us;

	div_u64_rem(ktime_us_delta(now, group->epoch), lv5223gr_period_us(cycle), &us);

	return us;
}

/* Renders one sink as it is at @now, and returns when that changes. */
static ktime_t lv5223gr_play_sink(struct lv5223gr *priv, u8 *image, const struct mc_subled *out,
				  const struct lv5223gr_cycle *cycle, ktime_t now)
{
	u32 period = lv5223gr_period_us(cycle), slot = period / LV5223GR_SLOTS;
	u32 rise = slot * lv5223gr_slope_slots[cycle->slope[LV52XX_RISE]];
	u32 fall = slot * lv5223gr_slope_slots[cycle->slope[LV52XX_FALL]];
	u32 start = slot * (lv5223gr_rise_slot(priv, cycle, out->channel) % LV5223GR_SLOTS);
	u32 us = lv5223gr_position_us(&priv->groups[out->channel / LV52XX_RGB], cycle, now);
	u32 lit = slot * cycle->lit_slots, value, left;

	us = (us + period - start) % period;
	if (us < rise) {
		value = DIV_ROUND_CLOSEST(out->brightness * us, rise);
		left = min(rise - us, LV5223GR_CPU_STEP_US);
	} else if (us < lit) {
		value = out->brightness;
		left = lit - us;
	} else if (us < lit + fall) {
		value = DIV_ROUND_CLOSEST(out->brightness * (lit + fall - us), fall);
		left = min(lit + fall - us, LV5223GR_CPU_STEP_US);
	} else {
		value = 0;
		left = period - us;
	}

	if (value) {
		image[LV5223GR_CTRL] |= LV5223GR_SW(out->channel);
		image[LV5223GR_CURRENT + out->channel] = value - 1;
	}

	return ktime_add_us(now, left);
}

static ktime_t lv5223gr_play_on_cpu(struct lv5223gr *priv, u8 *image, unsigned int group,
				    ktime_t now)
{
	const struct mc_subled *out;
	ktime_t next = KTIME_MAX;
	struct lv52xx_led *led;

	lv52xx_for_each_led(&priv->chip, led) {
		if (!lv5223gr_plays_in(led, group))
			continue;

		lv52xx_for_each_output(led, out)
			if (out->channel / LV52XX_RGB == group && out->brightness)
				next = min(next, lv5223gr_play_sink(priv, image, out,
								    lv5223gr_cycle(led), now));
	}

	return next;
}

static void lv5223gr_play_on_engine(struct lv5223gr *priv, u8 *image, unsigned int group,
				    const struct lv5223gr_cycle *leader)
{
	const struct lv5223gr_cycle *cycle;
	const struct mc_subled *out;
	struct lv52xx_led *led;
	unsigned int rise;

	image[LV5223GR_GRAD + group] = LV5223GR_RUN | FIELD_PREP(LV5223GR_ONCE, leader->once) |
				       FIELD_PREP(LV5223GR_PERIOD, leader->period);
	image[LV5223GR_SLOPES + group] = FIELD_PREP(LV5223GR_FIN, leader->slope[LV52XX_RISE]) |
					 FIELD_PREP(LV5223GR_FOUT, leader->slope[LV52XX_FALL]);

	/* A sink whose Aon equals its Aoff stays dark. */
	memset(&image[LV5223GR_AOFF(group * LV52XX_RGB)], 0, 2 * LV52XX_RGB);

	lv52xx_for_each_led(&priv->chip, led) {
		if (!lv5223gr_plays_in(led, group))
			continue;

		cycle = lv5223gr_cycle(led);
		lv52xx_for_each_output(led, out) {
			if (out->channel / LV52XX_RGB != group || !out->brightness)
				continue;

			rise = lv5223gr_rise_slot(priv, cycle, out->channel) + LV5223GR_SLOTS -
			       priv->groups[group].turn;
			image[LV5223GR_AON(out->channel)] = rise % LV5223GR_SLOTS;
			image[LV5223GR_AOFF(out->channel)] = (rise + cycle->lit_slots) %
							     LV5223GR_SLOTS;
		}
	}
}

static bool lv5223gr_needs_cpu(struct lv5223gr_group *group, bool steady, ktime_t now)
{
	if (steady)
		group->cpu_until = KTIME_MAX;
	else if (group->cpu_until == KTIME_MAX)
		group->cpu_until = group->epoch ? ktime_add_ms(now, LV5223GR_CPU_LINGER_MS) : 0;

	return ktime_before(now, group->cpu_until);
}

/* The currents count as settings: the datasheet's "gradation level" may mean them. */
static bool lv5223gr_settings_differ(const u8 *old, const u8 *new, unsigned int group)
{
	unsigned int sink = group * LV52XX_RGB, i;

	for (i = LV5223GR_CURRENT + sink; i < LV5223GR_CURRENT + sink + LV52XX_RGB; i++)
		if ((old[i] ^ new[i]) & ~LV5223GR_IGNORE_SCTL)
			return true;

	return old[LV5223GR_GRAD + group] != new[LV5223GR_GRAD + group] ||
	       old[LV5223GR_SLOPES + group] != new[LV5223GR_SLOPES + group] ||
	       memcmp(&old[LV5223GR_AOFF(sink)], &new[LV5223GR_AOFF(sink)], 2 * LV52XX_RGB);
}

/* Has an engine's next start fall on the slot that is nearest to @now. */
static void lv5223gr_turn(struct lv5223gr_group *group, const struct lv5223gr_cycle *leader,
			  ktime_t now)
{
	u32 us = lv5223gr_position_us(group, leader, now);

	group->turn = DIV_ROUND_CLOSEST(us, lv5223gr_slots_us(leader->period, 1)) % LV5223GR_SLOTS;
}

/**
 * lv5223gr_render_cycles - render the blinks and patterns, under the chip's lock
 * @priv: the chip
 * @image: has the currents of all LEDs already
 * @cache: the registers as they were last written
 * @steady: bitmask of the groups in which something else is lit
 * @next: is lowered to when this has to be called again
 *
 * Two groups of one period are started in one transfer. They share the oscillator,
 * so they then stay in step without SYNC, whose other effects are unclear.
 *
 * Return: the bitmask of the groups whose engines have to be stopped for the change.
 */
unsigned int lv5223gr_render_cycles(struct lv5223gr *priv, u8 *image, const u8 *cache,
				    unsigned int steady, ktime_t *next)
{
	const struct lv5223gr_cycle *leaders[] = {
		lv5223gr_leader(priv, 0), lv5223gr_leader(priv, 1)
	};
	bool in_step = leaders[0] && leaders[1] && leaders[0]->period == leaders[1]->period &&
		       !leaders[0]->once && !leaders[1]->once;
	bool apart = priv->groups[0].epoch != priv->groups[1].epoch;
	struct lv52xx_chip *chip = &priv->chip;
	unsigned int i, stop = 0, engines = 0;
	struct lv5223gr_group *group;
	ktime_t now = ktime_get();
	bool on_cpu;

	for (i = 0; i < LV5223GR_GROUPS; i++) {
		group = &priv->groups[i];
		image[LV5223GR_GRAD + i] &= LV5223GR_PERIOD;

		/* In suspend and after unbind there is no CPU to play it. */
		on_cpu = lv5223gr_needs_cpu(group, steady & BIT(i), now) &&
			 chip->state == LV52XX_RUNNING;

		if (!leaders[i]) {
			group->epoch = 0;
		} else if (!group->epoch || (in_step && apart)) {
			group->epoch = now;
			stop |= BIT(i);
		}

		if (leaders[i] && leaders[i]->once)
			*next = min(*next, lv5223gr_single_cycle_end(group->epoch, leaders[i]));

		if (leaders[i] && on_cpu) {
			*next = min(*next, group->cpu_until);
			*next = min(*next, lv5223gr_play_on_cpu(priv, image, i, now));
		} else if (leaders[i]) {
			lv5223gr_play_on_engine(priv, image, i, leaders[i]);
			engines |= BIT(i);
		}

		if (chip->stale || lv5223gr_settings_differ(cache, image, i))
			stop |= BIT(i);
	}

	if (in_step && (stop & engines))
		stop |= engines;

	for (i = 0; i < LV5223GR_GROUPS; i++) {
		if (!(stop & engines & BIT(i)))
			continue;

		lv5223gr_turn(&priv->groups[i], leaders[i], now);
		lv5223gr_play_on_engine(priv, image, i, leaders[i]);
	}

	return stop;
}
