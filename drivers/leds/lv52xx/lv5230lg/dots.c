// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: LEDs that are single dots or switches, rather than the display
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include "lv5230lg.h"

/* The ticks of the chip's even blink that is within 10 % of @led's blink, or 0 */
static unsigned int lv5230lg_blink_ticks(const struct lv52xx_led *led)
{
	u32 on = led->blink->ms[LV52XX_LIT], off = led->blink->ms[LV52XX_DARK], ticks, half;

	if (!lv52xx_led_blinks(led) || lv52xx_led_held_dark(led) ||
	    !lv5230lg_is_dot(led->mc.subled_info[led->mc.num_colors - 1].channel))
		return 0;

	ticks = min(DIV_ROUND_CLOSEST(on / 2 + off / 2, LV5230LG_TICK_MS), LV5230LG_SPEEDS);
	half = ticks * LV5230LG_TICK_MS;

	return min(on, off) < half - half / 10 || max(on, off) > half + half / 10 ? 0 : ticks;
}

/* Returns whether the LED is lit. */
static bool lv5230lg_render_led(const struct lv52xx_led *led, u8 *image, bool chip_blinks)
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

		if (value && chip_blinks)
			value |= LV5230LG_DOT_BLINK;
		lv5230lg_put_dot(&image[LV5230LG_PAGES], out->channel / LV5230LG_MAX_COLUMNS,
				 out->channel % LV5230LG_MAX_COLUMNS, value);
	}

	return light;
}

/*
 * Renders every LED but the display, under both locks. Returns whether one is lit.
 *
 * The phase of the chip's own blink can't be set, so the CPU plays a dot's blink. In
 * suspend and after unbind the CPU can't, and the chip takes over. The chip has one
 * rate for all dots, which is that of the first retained LED that it can play.
 */
bool lv5230lg_render_leds(struct lv5230lg *priv, u8 *image)
{
	struct lv52xx_chip *chip = &priv->chip;
	bool takes_over = chip->state != LV52XX_RUNNING && !chip->software_effects;
	unsigned int ticks = 0;
	struct lv52xx_led *led;
	bool light = false;
	bool chip_blinks;

	lv52xx_for_each_led(chip, led) {
		if (led == priv->display)
			continue;

		if (takes_over && !ticks)
			ticks = lv5230lg_blink_ticks(led);

		chip_blinks = ticks && ticks == lv5230lg_blink_ticks(led);
		if (chip_blinks) {
			priv->blink_ticks = ticks;
			led->level = led->last_level;
		}

		light |= lv5230lg_render_led(led, image, chip_blinks);
	}

	return light;
}
