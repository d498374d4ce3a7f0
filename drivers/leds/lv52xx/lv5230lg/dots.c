// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: LEDs that are single dots or switches, rather than the display
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include "lv5230lg.h"

/* Under both locks. Returns whether the LED is lit. */
bool lv5230lg_render_led(const struct lv52xx_led *led, u8 *image)
{
	const struct mc_subled *out;
	bool light = false;
	unsigned int value;

	lv52xx_for_each_output(led, out) {
		value = lv52xx_value(led, out);
		if (value)
			light = true;

		if (!lv5230lg_is_dot(out->channel)) {
			lv52xx_assign(&image[LV5230LG_CTRL2],
				      LV5230LG_LEDO(out->channel - LV5230LG_OUTPUT_LEDO), value);
			continue;
		}

		if (value && led->effect == LV52XX_BLINK)
			value |= LV5230LG_DOT_BLINK;
		lv5230lg_put_dot(&image[LV5230LG_PAGES], out->channel / LV5230LG_MAX_COLUMNS,
				 out->channel % LV5230LG_MAX_COLUMNS, value);
	}

	return light;
}

static bool lv5230lg_all_dots(const struct lv52xx_led *led)
{
	return lv5230lg_is_dot(led->mc.subled_info[led->mc.num_colors - 1].channel);
}

/* The chip blinks evenly, and at one rate for all dots. */
bool lv5230lg_fit_blink(struct lv52xx_led *led, u32 *ms)
{
	u32 on = ms[LV52XX_RISE], off = ms[LV52XX_FALL], ticks, half;
	struct lv5230lg *priv = to_lv5230lg(led->chip);
	struct lv52xx_led *other;

	ticks = DIV_ROUND_CLOSEST(on / 2 + off / 2, LV5230LG_TICK_MS);
	if (!lv5230lg_all_dots(led) || !ticks || ticks > LV5230LG_SPEEDS)
		return false;

	half = ticks * LV5230LG_TICK_MS;
	if (min(on, off) < half - half / 10 || max(on, off) > half + half / 10)
		return false;

	/* Round even if the chip blinks at another rate now, so that it can take over later. */
	ms[LV52XX_RISE] = half;
	ms[LV52XX_FALL] = half;

	lv52xx_for_each_led(led->chip, other)
		if (other != led && other->effect == LV52XX_BLINK && ticks != priv->blink_ticks)
			return false;

	/* The chip's phase can't be set, so the dots that the CPU blinks at this rate join it. */
	priv->blink_ticks = ticks;
	lv52xx_for_each_led(led->chip, other)
		if (other->effect == LV52XX_CORE_BLINK && lv5230lg_all_dots(other) &&
		    other->blink->ms[LV52XX_RISE] == half && other->blink->ms[LV52XX_FALL] == half)
			lv52xx_led_set(other, other->last_level, LV52XX_BLINK);

	return true;
}

int lv5230lg_blink_set(struct led_classdev *cdev, unsigned long *delay_on,
		       unsigned long *delay_off)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	bool keeps_on = delay_on == &cdev->blink_delay_on;
	bool keeps_off = delay_off == &cdev->blink_delay_off;
	const struct lv52xx_led *other;

	/*
	 * Two delays of 0 ask for a default rate, which is that of the dots that blink
	 * already. A 0 that is written to one of the timer trigger's files means 0.
	 */
	lv52xx_for_each_led(led->chip, other) {
		if (*delay_on || *delay_off || keeps_on != keeps_off || other == led ||
		    READ_ONCE(other->effect) != LV52XX_BLINK)
			continue;

		*delay_on = READ_ONCE(to_lv5230lg(led->chip)->blink_ticks) * LV5230LG_TICK_MS;
		*delay_off = *delay_on;
	}

	return lv52xx_blink_set(cdev, delay_on, delay_off);
}
