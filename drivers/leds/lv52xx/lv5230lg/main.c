// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG, a 17x7 LED matrix driver: single dots, and the order in
 * which the chip has to be written
 */

#include <linux/bitfield.h>
#include <linux/bitrev.h>
#include <linux/math.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "lv5230lg.h"

#define LV5230LG_DOT_UA		22500
#define LV5230LG_RATING_UA	25000
#define LV5230LG_DEFAULT_TICKS	10

/* The duties nearest to even steps of CIE lightness */
static const u8 lv5230lg_default_palette[LV5230LG_LEVELS] = { 1, 3, 7, 15, 26, 42, 63 };

/* What a render found, beside the registers */
struct lv5230lg_demand {
	bool shown;		/* the display is lit, or fading */
	bool light;		/* a dot or a switch is on */
};

static bool lv5230lg_is_dot(unsigned int output)
{
	return output < LV5230LG_OUTPUT_LEDO;
}

static bool lv5230lg_render_led(const struct lv52xx_led *led, u8 *image)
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

/* The masks act on the chip's lines, which run the other way on a rotated display. */
static u32 lv5230lg_lines(const struct lv5230lg *priv, u32 mask, unsigned int lines)
{
	return priv->rotated ? bitrev32(mask) >> (32 - lines) : mask;
}

static void lv5230lg_render_view(struct lv5230lg *priv, u8 *image)
{
	u32 columns = lv5230lg_lines(priv, priv->columns_off, priv->columns);
	u32 rows = lv5230lg_lines(priv, priv->rows_off, priv->rows);
	u8 both = LV5230LG_MIRROR_H | LV5230LG_MIRROR_V;

	image[LV5230LG_CTRL2] &= ~both;
	image[LV5230LG_CTRL2] |= priv->mirror ^ (priv->rotated ? both : 0);
	image[LV5230LG_ROWS] = LV5230LG_ENABLE | rows;
	image[LV5230LG_COLUMNS] = LV5230LG_ENABLE | columns >> 16;
	image[LV5230LG_COLUMNS + 1] = columns >> 8;
	image[LV5230LG_COLUMNS + 2] = columns;
}

/* Renders all but the standby bit and a display's pages. */
static void lv5230lg_render(struct lv5230lg *priv, u8 *image, struct lv5230lg_demand *demand)
{
	struct lv52xx_led *display = priv->display, *led;

	image[LV5230LG_CTRL1] = FIELD_PREP(LV5230LG_5X15, priv->rows != LV5230LG_MAX_ROWS);
	if (!display || display->effect != LV52XX_FOLLOW_PIN || lv52xx_led_muted(display))
		image[LV5230LG_CTRL1] |= LV5230LG_IGNORE_GPI;
	image[LV5230LG_DOTMODE] = LV5230LG_ENABLE | FIELD_PREP(LV5230LG_INVERT, priv->invert) |
				  FIELD_PREP(LV5230LG_SPEED, priv->blink_ticks - 1);

	lv52xx_for_each_led(&priv->chip, led)
		if (led != display)
			demand->light |= lv5230lg_render_led(led, image);

	if (display) {
		demand->shown = lv5230lg_fader_render(priv, image);
		lv52xx_assign(&image[LV5230LG_CTRL2], LV5230LG_BLANK, !demand->shown);
		lv5230lg_render_view(priv, image);
	} else {
		image[LV5230LG_MAXDUTY] = LV5230LG_DUTY_MAX;
		memcpy(&image[LV5230LG_PALETTE], priv->palette, sizeof(priv->palette));
	}
}

/*
 * A register that has a GO bit is sent on its own, lest a burst write a 0 to it
 * while its job runs. LEVEL_FADE holds a level dark, so it is set before the
 * palette and cleared after it.
 */
static int lv5230lg_send_settings(struct lv52xx_chip *chip)
{
	const u8 *image = chip->image;
	u8 level_fade = image[LV5230LG_LEVEL_FADE];

	return lv52xx_send_reg(chip, LV5230LG_DOTMODE, image[LV5230LG_DOTMODE]) ?:
	       lv52xx_send_reg(chip, LV5230LG_FADE, image[LV5230LG_FADE]) ?:
	       lv52xx_send(chip, image, LV5230LG_ROWS, LV5230LG_COLUMNS + 2) ?:
	       (level_fade ? lv52xx_send_reg(chip, LV5230LG_LEVEL_FADE, level_fade) : 0) ?:
	       lv52xx_send(chip, image, LV5230LG_PALETTE, LV5230LG_PALETTE + LV5230LG_LEVELS - 1) ?:
	       lv52xx_send_reg(chip, LV5230LG_LEVEL_FADE, level_fade) ?:
	       lv52xx_send(chip, image, LV5230LG_LEVEL_SPEED, LV5230LG_MAXDUTY);
}

static int lv5230lg_send_dots(struct lv5230lg *priv)
{
	struct lv52xx_chip *chip = &priv->chip;

	return lv52xx_send(chip, chip->image, LV5230LG_AUTOPAGE, LV5230LG_SCROLL) ?:
	       lv52xx_send(chip, chip->image, LV5230LG_PAGES, lv5230lg_page_reg(priv, 1) - 1);
}

static int lv5230lg_write(struct lv5230lg *priv, bool shown, unsigned int ended)
{
	struct lv52xx_chip *chip = &priv->chip;
	const u8 *image = chip->image;
	int ret;

	/*
	 * Going dark comes first, and lighting up last. A chip in an unknown state
	 * is told its mode and page first: if it was reset, MAXDUTY keeps it dark.
	 */
	if (chip->stale || (image[LV5230LG_CTRL2] & LV5230LG_BLANK)) {
		ret = lv52xx_send(chip, image, LV5230LG_CTRL1, LV5230LG_CTRL2);
		if (ret)
			return ret;
	}

	ret = priv->display ? lv5230lg_player_show(priv, shown, ended) : lv5230lg_send_dots(priv);

	ret = ret ?: lv5230lg_send_settings(chip) ?:
	      lv52xx_send(chip, image, LV5230LG_CTRL1, LV5230LG_CTRL2);
	if (ret || !priv->display)
		return ret;

	return lv5230lg_fader_start(priv) ?: shown ? lv5230lg_player_start(priv) : 0;
}

static void lv5230lg_update_busy(struct lv5230lg *priv, bool shown)
{
	bool busy = priv->running || priv->fader.looping ||
		    (shown && priv->player.play == LV5230LG_SCROLLING &&
		     lv5230lg_player_has_more(priv));

	if (busy == priv->busy)
		return;

	WRITE_ONCE(priv->busy, busy);
	sysfs_notify(&priv->display->cdev->dev->kobj, NULL, "busy");
}

static int lv5230lg_sync(struct lv52xx_chip *chip)
{
	struct lv5230lg *priv = to_lv5230lg(chip);
	struct lv5230lg_demand demand = { };
	u8 *image = chip->image;
	int ended, ret;

	ended = lv5230lg_jobs_poll(priv);
	if (ended < 0)
		return ended;

	spin_lock_irq(&chip->lock);
	lv5230lg_render(priv, image, &demand);
	spin_unlock_irq(&chip->lock);

	/* The engines need the oscillator, even while there is nothing to see. */
	demand.light |= image[LV5230LG_FADE] || image[LV5230LG_LEVEL_FADE] ||
			(demand.shown && !lv5230lg_player_is_blank(priv));
	if (lv52xx_linger(chip, demand.light, 0))
		image[LV5230LG_CTRL1] |= LV5230LG_ACTIVE;

	ret = lv5230lg_write(priv, demand.shown, ended);
	if (ret)
		return ret;

	lv5230lg_jobs_wait(priv);
	lv5230lg_update_busy(priv, demand.shown);

	return 0;
}

/* The chip blinks evenly, at one rate for all dots. Returns that rate for the delays. */
static int lv5230lg_fit_blink(const struct lv52xx_led *led, unsigned long on, unsigned long off)
{
	struct lv5230lg *priv = to_lv5230lg(led->chip);
	unsigned long ticks = priv->blink_ticks, ms;
	const struct lv52xx_led *other;

	if (on || off) {
		ticks = DIV_ROUND_CLOSEST(on / 2 + off / 2, LV5230LG_TICK_MS);
		if (!ticks || ticks > LV5230LG_SPEEDS)
			return -EINVAL;

		ms = ticks * LV5230LG_TICK_MS;
		if (min(on, off) < ms - ms / 10 || max(on, off) > ms + ms / 10)
			return -EINVAL;
	}

	lv52xx_for_each_led(led->chip, other)
		if (other != led && other->effect == LV52XX_BLINK)
			return ticks == priv->blink_ticks ? ticks : -EBUSY;

	return on ? ticks : LV5230LG_DEFAULT_TICKS;
}

/* On an error the LED core blinks in software, and the chip must leave the dots to it. */
static int lv5230lg_blink_set(struct led_classdev *cdev, unsigned long *delay_on,
			      unsigned long *delay_off)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv52xx_chip *chip = led->chip;
	unsigned long flags;
	int ticks;

	spin_lock_irqsave(&chip->lock, flags);
	ticks = lv5230lg_fit_blink(led, *delay_on, *delay_off);
	if (ticks < 0) {
		led->effect = LV52XX_STEADY;
	} else {
		to_lv5230lg(chip)->blink_ticks = ticks;
		lv52xx_led_start(led, LV52XX_BLINK);
		*delay_on = ticks * LV5230LG_TICK_MS;
		*delay_off = *delay_on;
	}
	spin_unlock_irqrestore(&chip->lock, flags);

	lv52xx_kick(chip);

	return min(ticks, 0);
}

/* RT alone sets the current, so there is one step, and a limit is met or is not. */
static u32 lv5230lg_step_ua(unsigned int code)
{
	return LV5230LG_DOT_UA;
}

static int lv5230lg_add_output(struct lv52xx_chip *chip, struct fwnode_handle *node,
			       unsigned int output, u32 limit_ua)
{
	struct lv5230lg *priv = to_lv5230lg(chip);
	bool dot = lv5230lg_is_dot(output);

	if (!dot && output != LV5230LG_OUTPUT_DISPLAY)
		return 0;

	if (dot && (output / LV5230LG_MAX_COLUMNS >= priv->rows ||
		    output % LV5230LG_MAX_COLUMNS >= priv->columns))
		return lv52xx_bad_board(chip, node, "reg", "a %ux%u matrix has no dot %u",
					priv->columns, priv->rows, output);
	if (dot ? !!priv->display : priv->has_dots)
		return lv52xx_bad_board(chip, node, "reg", "a matrix is a display or single dots");
	priv->has_dots = dot;

	return min(lv52xx_current_steps(chip, node, "led-max-microamp", lv5230lg_step_ua, 1,
					limit_ua, LV5230LG_RATING_UA), 0);
}

static unsigned int lv5230lg_max_value(const struct lv52xx_chip *chip, unsigned int output)
{
	if (lv5230lg_is_dot(output))
		return LV5230LG_LEVELS;

	return output == LV5230LG_OUTPUT_DISPLAY ? LV5230LG_DUTY_MAX : 1;
}

static void lv5230lg_free_frames(void *data)
{
	struct lv5230lg *priv = data;

	kvfree(priv->player.frames);
	kvfree(priv->upload);
}

static int lv5230lg_add_led(struct lv52xx_led *led)
{
	unsigned int last = led->mc.subled_info[led->mc.num_colors - 1].channel;
	struct lv5230lg *priv = to_lv5230lg(led->chip);

	if (lv5230lg_is_dot(last))
		led->cdev->blink_set = lv5230lg_blink_set;
	if (last != LV5230LG_OUTPUT_DISPLAY)
		return 0;

	priv->display = led;
	led->can_fade = true;
	led->cdev->groups = lv5230lg_display_groups;
	led->cdev->pattern_set = lv5230lg_pattern_set;
	led->cdev->pattern_clear = lv52xx_pattern_clear;
	lv5230lg_triggers_offer(led->cdev);

	priv->fader.hold_until = KTIME_MAX;
	priv->player.num_frames = 1;
	priv->player.frames = kvzalloc(lv5230lg_frame_size(priv), GFP_KERNEL);
	if (!priv->player.frames)
		return -ENOMEM;

	return devm_add_action_or_reset(led->chip->dev, lv5230lg_free_frames, priv);
}

static const struct lv52xx_addresses lv5230lg_address = { LV52XX_I2C, 0x77, 0x77 };

static const struct lv52xx_info lv5230lg_info = {
	.num_regs = LV5230LG_REGS,
	.num_outputs = LV5230LG_OUTPUT_DISPLAY,
	.has_display = true,
	.has_reset = true,
	.rt_ohms = 27000,
	.supplies = { "vcc", "vdd", "vled" },
	.addresses = &lv5230lg_address,
	.num_addresses = 1,
	.add_output = lv5230lg_add_output,
	.max_value = lv5230lg_max_value,
	.add_led = lv5230lg_add_led,
	.round_fade = lv5230lg_round_fade,
	.sync = lv5230lg_sync,
};

static int lv5230lg_parse_matrix(struct lv5230lg *priv)
{
	struct lv52xx_chip *chip = &priv->chip;
	bool small = device_property_read_bool(chip->dev, "onnn,matrix-5x15");
	u32 rotation = 0;
	int ret;

	ret = lv52xx_read_u32(chip, dev_fwnode(chip->dev), "rotation", &rotation);
	if (ret)
		return ret;
	if (rotation && rotation != 180)
		return lv52xx_bad_board(chip, NULL, "rotation", "must be 0 or 180");

	priv->rotated = rotation;
	priv->columns = small ? 15 : LV5230LG_MAX_COLUMNS;
	priv->rows = small ? 5 : LV5230LG_MAX_ROWS;

	return 0;
}

static int lv5230lg_probe(struct i2c_client *client)
{
	struct lv5230lg *priv;

	priv = devm_kzalloc(&client->dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->blink_ticks = LV5230LG_DEFAULT_TICKS;
	memcpy(priv->palette, lv5230lg_default_palette, sizeof(priv->palette));

	return lv52xx_init(&priv->chip, client, &lv5230lg_info) ?:
	       lv5230lg_parse_matrix(priv) ?:
	       lv52xx_parse_leds(&priv->chip) ?:
	       lv52xx_power_up(&priv->chip) ?:
	       lv5230lg_irq_init(priv, client->irq) ?:
	       lv52xx_register(&priv->chip);
}

static const struct of_device_id lv5230lg_of_match[] = {
	{ .compatible = "onnn,lv5230lg" },
	{ }
};
MODULE_DEVICE_TABLE(of, lv5230lg_of_match);

static const struct i2c_device_id lv5230lg_ids[] = {
	{ "lv5230lg" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lv5230lg_ids);

static const struct attribute_group *lv5230lg_groups[] = {
	&lv52xx_fade_group,
	NULL
};

static struct i2c_driver lv5230lg_driver = {
	.driver = {
		.name = "leds-lv5230lg",
		.of_match_table = lv5230lg_of_match,
		.dev_groups = lv5230lg_groups,
		.pm = pm_sleep_ptr(&lv52xx_pm_ops),
	},
	.LV52XX_PROBE = lv5230lg_probe,
	.shutdown = lv52xx_shutdown,
	.id_table = lv5230lg_ids,
};

static int __init lv5230lg_init(void)
{
	int ret;

	ret = lv5230lg_triggers_register();
	if (ret)
		return ret;

	ret = i2c_add_driver(&lv5230lg_driver);
	if (ret)
		lv5230lg_triggers_unregister();

	return ret;
}
module_init(lv5230lg_init);

/* The driver first: losing its trigger would darken a retained display. */
static void __exit lv5230lg_exit(void)
{
	i2c_del_driver(&lv5230lg_driver);
	lv5230lg_triggers_unregister();
}
module_exit(lv5230lg_exit);

MODULE_DESCRIPTION("onsemi LV5230LG LED matrix driver");
MODULE_LICENSE("GPL");
