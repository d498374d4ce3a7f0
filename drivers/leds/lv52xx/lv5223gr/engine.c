// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: plays the LEDs' cycles, on a group's engine or on the CPU
 *
 * An engine has one period and one pair of slopes, and the datasheet doesn't say
 * whether a sink's switch still works while the engine runs. So the CPU plays the
 * cycles of a group in which they differ, or which also has a steady LED.
 *
 * An engine's settings may change only while it is stopped, and it always starts
 * at slot 0. To resume a cycle, the driver starts the engine at the beginning of a
 * slot, and subtracts that slot's number from each Aon and Aoff.
 *
 * The slots are those of the group's oldest cycle. The engine can hold the phase of
 * a younger cycle only if that cycle began close to the beginning of a slot.
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "lv5223gr.h"

/* A slope on the CPU goes through the current steps, and no faster than this. */
#define LV5223GR_CPU_STEP_US	20000U

/*
 * The CPU keeps a group for this long after its last steady LED has gone dark. A trigger
 * such as heartbeat would otherwise start and stop the engine at each of its edges.
 */
#define LV5223GR_CPU_LINGER_MS	1500

/* An engine may move a cycle by this much, to fit the cycle to the beginning of a slot. */
#define LV5223GR_LATE_US	2000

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

/* The slot at which one of @led's sinks rises. It may be beyond the period. */
static unsigned int lv5223gr_rise_slot(const struct lv52xx_led *led, unsigned int sink)
{
	unsigned int shift_us = to_lv5223gr(led->chip)->shift_ms[sink] * USEC_PER_MSEC;
	const struct lv5223gr_cycle *cycle = lv5223gr_cycle_of(led);

	return cycle->wait_slots + DIV_ROUND_CLOSEST(shift_us, lv5223gr_slots_us(cycle->period, 1));
}

/* The length of @led's single cycle: a period, or up to the end of a delayed colour */
static unsigned int lv5223gr_single_slots(const struct lv52xx_led *led)
{
	const struct lv5223gr_cycle *cycle = lv5223gr_cycle_of(led);
	unsigned int slots = LV5223GR_SLOTS;
	const struct mc_subled *out;

	lv52xx_for_each_output(led, out)
		slots = max(slots, lv5223gr_rise_slot(led, out->channel) + cycle->lit_slots +
				   lv5223gr_slope_slots[cycle->slope[LV52XX_FALL]]);

	return slots;
}

/*
 * The chip doesn't say when a single cycle is over, so its LED is set to 0 at the
 * nominal time. An engine gets another period to finish, since its oscillator may
 * be slow. This also starts the clock of each cycle that is new, and gives each blink
 * the slopes that its fade file and the chip's fade times ask for.
 */
void lv5223gr_update_cycles(struct lv5223gr *priv, ktime_t now, ktime_t *next)
{
	struct lv5223gr_cycle *cycle;
	struct lv52xx_led *led;
	unsigned int group, us;
	ktime_t end;

	lv52xx_for_each_led(&priv->chip, led) {
		if (!lv5223gr_has_cycle(led))
			continue;
		if (!led->blink->epoch)
			led->blink->epoch = now;

		cycle = lv5223gr_cycle_of(led);
		if (led->effect == LV52XX_BLINK)
			lv5223gr_blink_slopes(led, cycle);
		if (!cycle->once)
			continue;

		us = lv5223gr_slots_us(cycle->period, lv5223gr_single_slots(led));
		end = ktime_add_us(led->blink->epoch, us);
		if (ktime_before(now, end) && !lv52xx_led_held_dark(led)) {
			*next = min(*next, end);
			continue;
		}

		lv52xx_led_set(led, 0, LV52XX_STEADY);
		for (group = 0; group < LV5223GR_GROUPS; group++)
			if ((lv5223gr_groups_of(led) & BIT(group)) &&
			    (priv->chip.image[LV5223GR_GRAD + group] & LV5223GR_RUN))
				priv->groups[group].finish_until = ktime_add_us(end, us);
	}
}

static bool lv5223gr_plays_in(const struct lv52xx_led *led, unsigned int group)
{
	return lv5223gr_has_cycle(led) && !lv52xx_led_held_dark(led) &&
	       (lv5223gr_groups_of(led) & BIT(group));
}

/* The time from the last multiple of @slots in @led's cycles to @time */
static u32 lv5223gr_position_us(const struct lv52xx_led *led, unsigned int slots, ktime_t time)
{
	u32 us;

	div_u64_rem(ktime_us_delta(time, led->blink->epoch),
		    lv5223gr_slots_us(lv5223gr_cycle_of(led)->period, slots), &us);

	return us;
}

static ktime_t lv5223gr_slot_after(const struct lv52xx_led *led, ktime_t time)
{
	return ktime_add_us(time, lv5223gr_slots_us(lv5223gr_cycle_of(led)->period, 1) -
				  lv5223gr_position_us(led, 1, time));
}

/*
 * Returns the middle of the step that a slope has reached after @us, and in @left the
 * time to that step's end. The steps are counted from the slope's beginning, so a sync
 * for another LED doesn't move them.
 */
static u32 lv5223gr_step_middle_us(u32 us, u32 slope_us, u32 *left)
{
	u32 begin = rounddown(us, LV5223GR_CPU_STEP_US);
	u32 end = min(begin + LV5223GR_CPU_STEP_US, slope_us);

	*left = end - us;

	return (begin + end) / 2;
}

/* Renders one sink as it is at @now, and returns the us until that changes. */
static u32 lv5223gr_play_sink(const struct lv52xx_led *led, const struct mc_subled *out,
			      const u8 *cache, ktime_t now)
{
	const struct lv5223gr_cycle *cycle = lv5223gr_cycle_of(led);
	u32 slot = lv5223gr_slots_us(cycle->period, 1), period = slot * LV5223GR_SLOTS;
	u32 rise = slot * lv5223gr_slope_slots[cycle->slope[LV52XX_RISE]];
	u32 fall = slot * lv5223gr_slope_slots[cycle->slope[LV52XX_FALL]];
	u32 start = slot * lv5223gr_rise_slot(led, out->channel);
	u32 lit = slot * cycle->lit_slots, value, left, middle;
	unsigned int reg = LV5223GR_CURRENT + out->channel;
	u8 *image = led->chip->image;
	s32 us;

	/* The time since the sink's rise */
	if (cycle->once)
		us = ktime_us_delta(now, led->blink->epoch) - start;
	else
		us = (lv5223gr_position_us(led, LV5223GR_SLOTS, now) + period - start % period) %
		     period;

	if (us < 0) {
		value = 0;
		left = -us;
	} else if (us < rise) {
		/* Each step has the value that the slope has in its middle. */
		middle = lv5223gr_step_middle_us(us, rise, &left);
		value = DIV_ROUND_CLOSEST(out->brightness * middle, rise);
	} else if (us < lit) {
		value = out->brightness;
		left = lit - us;
	} else if (us < lit + fall) {
		middle = lv5223gr_step_middle_us(us - lit, fall, &left);
		value = DIV_ROUND_CLOSEST(out->brightness * (fall - middle), fall);
	} else {
		value = 0;
		left = period - us % period;
	}

	image[reg] = value ? value - 1 : cache[reg];
	if (value)
		image[LV5223GR_CTRL] |= LV5223GR_SW(out->channel);

	return left;
}

static void lv5223gr_play_on_cpu(struct lv5223gr *priv, unsigned int group, const u8 *cache,
				 ktime_t now, ktime_t *next)
{
	const struct mc_subled *out;
	struct lv52xx_led *led;
	u32 us;

	lv52xx_for_each_led(&priv->chip, led) {
		if (!lv5223gr_plays_in(led, group))
			continue;

		lv52xx_for_each_output(led, out) {
			if (out->channel / LV52XX_RGB != group || !out->brightness)
				continue;

			us = lv5223gr_play_sink(led, out, cache, now);
			*next = min(*next, ktime_add_us(now, us));
		}
	}
}

/* The slot of @first's cycle that is nearest to @time; it may be one beyond the period */
static unsigned int lv5223gr_nearest_slot(const struct lv52xx_led *first, ktime_t time)
{
	return DIV_ROUND_CLOSEST(lv5223gr_position_us(first, LV5223GR_SLOTS, time),
				 lv5223gr_slots_us(lv5223gr_cycle_of(first)->period, 1));
}

static void lv5223gr_play_on_engine(struct lv5223gr *priv, unsigned int group,
				    const struct lv52xx_led *first)
{
	const struct lv5223gr_cycle *cycle = lv5223gr_cycle_of(first);
	u8 *image = priv->chip.image;
	const struct mc_subled *out;
	struct lv52xx_led *led;
	unsigned int rise, fall;

	image[LV5223GR_GRAD + group] = LV5223GR_RUN | FIELD_PREP(LV5223GR_ONCE, cycle->once) |
				       FIELD_PREP(LV5223GR_PERIOD, cycle->period);
	image[LV5223GR_SLOPES + group] = FIELD_PREP(LV5223GR_FIN, cycle->slope[LV52XX_RISE]) |
					 FIELD_PREP(LV5223GR_FOUT, cycle->slope[LV52XX_FALL]);

	/* A sink whose Aon equals its Aoff stays dark. */
	memset(&image[LV5223GR_AOFF(group * LV52XX_RGB)], 0, 2 * LV52XX_RGB);

	lv52xx_for_each_led(&priv->chip, led) {
		if (!lv5223gr_plays_in(led, group))
			continue;

		lv52xx_for_each_output(led, out) {
			if (out->channel / LV52XX_RGB != group || !out->brightness)
				continue;

			rise = lv5223gr_nearest_slot(first, led->blink->epoch) +
			       lv5223gr_rise_slot(led, out->channel) + LV5223GR_SLOTS -
			       priv->groups[group].first_slot;
			fall = rise + lv5223gr_cycle_of(led)->lit_slots;
			image[LV5223GR_AON(out->channel)] = rise % LV5223GR_SLOTS;
			image[LV5223GR_AOFF(out->channel)] = fall % LV5223GR_SLOTS;
		}
	}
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

/* Returns the LED that plays the oldest cycle in @group, or NULL. */
static const struct lv52xx_led *lv5223gr_first_led(struct lv5223gr *priv, unsigned int group)
{
	const struct lv52xx_led *first = NULL, *led;

	lv52xx_for_each_led(&priv->chip, led)
		if (lv5223gr_plays_in(led, group) &&
		    (!first || ktime_before(led->blink->epoch, first->blink->epoch)))
			first = led;

	return first;
}

/* Whether the engine can play all of @group's cycles, of which @first has the oldest */
static bool lv5223gr_engine_fits(struct lv5223gr *priv, unsigned int group,
				 const struct lv52xx_led *first)
{
	const struct lv5223gr_cycle *cycle = lv5223gr_cycle_of(first);
	u32 slot_us = lv5223gr_slots_us(cycle->period, 1), us;
	const struct lv52xx_led *led;

	lv52xx_for_each_led(&priv->chip, led) {
		if (led == first || !lv5223gr_plays_in(led, group))
			continue;
		if (!lv5223gr_cycles_agree(cycle, lv5223gr_cycle_of(led)))
			return false;

		/* Without the CPU, a cycle that is moved is better than one that stops. */
		us = lv5223gr_position_us(first, 1, led->blink->epoch);
		if (min(us, slot_us - us) > LV5223GR_LATE_US && priv->chip.state == LV52XX_RUNNING)
			return false;
	}

	return !cycle->once || lv5223gr_single_slots(first) == LV5223GR_SLOTS;
}

/* Prepares the engine to start now, and returns true, unless that would shift @led's cycle. */
static bool lv5223gr_start_engine(struct lv5223gr *priv, unsigned int index,
				  const struct lv52xx_led *led, ktime_t now)
{
	const struct lv5223gr_cycle *cycle = lv5223gr_cycle_of(led);
	u32 us = lv5223gr_position_us(led, LV5223GR_SLOTS, now);
	u32 slot_us = lv5223gr_slots_us(cycle->period, 1);
	struct lv5223gr_group *group = &priv->groups[index];

	/* The engine would play a whole period, and so light again after the cycle's end. */
	if (cycle->once && us > LV5223GR_LATE_US)
		return false;

	/*
	 * The engine can start only at the beginning of a slot, so the CPU plays until the next
	 * one. That is tried only once, since a busy worker might be late for every slot.
	 */
	if (us % slot_us > LV5223GR_LATE_US && !group->cpu_until &&
	    priv->chip.state == LV52XX_RUNNING) {
		group->cpu_until = lv5223gr_slot_after(led, now);
		return false;
	}

	group->cpu_until = 0;
	group->first_slot = lv5223gr_nearest_slot(led, now) % LV5223GR_SLOTS;
	lv5223gr_play_on_engine(priv, index, led);

	return true;
}

/**
 * lv5223gr_render_group - render a group's blinks and patterns, under both locks
 * @priv: the chip, whose image has the currents of all LEDs already
 * @index: the group, 0 or 1
 * @cache: the registers as they were last written
 * @steady: something else is lit in the group
 * @now: the time
 * @next: is lowered to when this has to be called again
 *
 * Return: whether the engine has to be off while the image is sent.
 */
bool lv5223gr_render_group(struct lv5223gr *priv, unsigned int index, const u8 *cache, bool steady,
			   ktime_t now, ktime_t *next)
{
	struct lv5223gr_group *group = &priv->groups[index];
	bool running = priv->chip.state == LV52XX_RUNNING;
	const struct lv52xx_led *led;
	u8 *image = priv->chip.image;
	bool same_epoch;

	led = lv5223gr_first_led(priv, index);
	same_epoch = led && led->blink->epoch == group->epoch;
	group->epoch = led ? led->blink->epoch : 0;

	if (!led && !steady && running && !priv->chip.stale &&
	    ktime_before(now, group->finish_until)) {
		*next = min(*next, group->finish_until);
		return false;
	}
	group->finish_until = 0;

	if (steady)
		group->cpu_until = KTIME_MAX;
	else if (!same_epoch)
		group->cpu_until = 0;
	else if (group->cpu_until == KTIME_MAX)
		group->cpu_until = lv5223gr_slot_after(led,
						       ktime_add_ms(now, LV5223GR_CPU_LINGER_MS));

	/* In suspend and after unbind the worker doesn't run, so only the engine can play. */
	if (led && lv5223gr_engine_fits(priv, index, led) &&
	    (!running || !ktime_before(now, group->cpu_until))) {
		lv5223gr_play_on_engine(priv, index, led);
		if (same_epoch && !priv->chip.stale &&
		    !lv5223gr_settings_differ(cache, image, index))
			return false;
		if (lv5223gr_start_engine(priv, index, led, now))
			return true;
	}

	image[LV5223GR_GRAD + index] &= LV5223GR_PERIOD;
	lv5223gr_play_on_cpu(priv, index, cache, now, next);
	if (ktime_before(now, group->cpu_until))
		*next = min(*next, group->cpu_until);
	else
		group->cpu_until = 0;

	return true;
}

/*
 * The oscillator is off by some percent, so an engine that has run for a while isn't
 * where the clock says. Blinks that share their edges, and an LED with sinks in both
 * groups, stay together only if both engines start again in one transfer. Takes the
 * bitmask of the engines that are stopped for this change, and returns the new one.
 */
unsigned int lv5223gr_keep_in_step(struct lv5223gr *priv, unsigned int stop, ktime_t now)
{
	const u8 *grad = &priv->chip.image[LV5223GR_GRAD];
	unsigned int started = stop >> 1, other = !started;
	ktime_t epoch = priv->groups[other].epoch;
	const struct lv52xx_led *led;

	if (hweight32(stop) != 1 || !(grad[0] & LV5223GR_RUN) || grad[0] != grad[1] ||
	    priv->groups[started].epoch != epoch)
		return stop;

	/* A blink that has only just begun has not drifted, so it is not interrupted. */
	led = lv5223gr_first_led(priv, other);
	if (ktime_us_delta(now, epoch) < LV52XX_BLINK_JOIN_MS * USEC_PER_MSEC + LV5223GR_LATE_US +
					 lv5223gr_slots_us(lv5223gr_cycle_of(led)->period, 1))
		return stop;
	if (led->effect != LV52XX_BLINK && !(lv5223gr_groups_of(led) & stop))
		return stop;

	priv->groups[other].first_slot = priv->groups[started].first_slot;
	lv5223gr_play_on_engine(priv, other, led);

	return stop | BIT(other);
}
