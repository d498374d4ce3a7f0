// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR, a driver for two RGB LEDs and three switched ones, with a charge pump
 *
 * Copyright (C) 2026 The LV52xx driver maintainers
 *
 * Datasheet: onsemi, "LV5223GR: LED Driver"
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "lv5223gr.h"

#define LV5223GR_STEPS		32
#define LV5223GR_DEFAULT_UA	5000
#define LV5223GR_PUMP_UA	200000

/* The soft start takes 400 clocks: 800 us typically, and 2 ms on a slow oscillator. */
#define LV5223GR_PUMP_START_US	2000

/* What lv5223gr_render() produces beside the register image */
struct lv5223gr_result {
	bool light;			/* something is lit */
	unsigned int steady;		/* bitmask of the groups with a steady sink */
	unsigned int stop;		/* bitmask of the engines to stop for the change */
	unsigned int strobes;		/* bitmask of flashes */
	ktime_t next;
};

static u32 lv5223gr_step_ua(unsigned int code)
{
	return LV5223GR_STEP_UA * (code + 1);
}

/* In suspend and at shutdown, a GPO pin that is a GPIO keeps its level. */
static bool lv5223gr_drives_pins(struct lv52xx_chip *chip)
{
	return chip->state != LV52XX_UNBOUND && READ_ONCE(to_lv5223gr(chip)->gpo_driven);
}

/* gpio-poweroff may leave its pin an input until after shutdown. */
static bool lv5223gr_needs_power(struct lv52xx_chip *chip)
{
	return lv5223gr_drives_pins(chip) ||
	       (chip->state == LV52XX_SHUT_DOWN && READ_ONCE(to_lv5223gr(chip)->gpo_requested));
}

static void lv5223gr_render_led(const struct lv52xx_led *led, u8 *image,
				struct lv5223gr_result *result)
{
	const struct mc_subled *out;
	unsigned int value, sink;

	lv52xx_for_each_output(led, out) {
		value = lv52xx_value(led, out);
		sink = out->channel;

		/*
		 * An LED that the CPU blinks counts as steady even while it is dark.
		 * Otherwise its group's engine would start and stop at each of its edges.
		 */
		if (led->effect == LV52XX_CPU_BLINK && sink < LV5223GR_SINKS)
			result->steady |= BIT(sink / LV52XX_RGB);
		if (!value)
			continue;

		result->light = true;

		if (sink >= LV5223GR_SINKS) {
			image[LV5223GR_GPO] |= value << (sink - LV5223GR_SINKS);
			continue;
		}

		/* A sink that goes dark keeps its current, so a blink is one register. */
		image[LV5223GR_CURRENT + sink] = value - 1;
		if (led->effect == LV52XX_STEADY || led->effect == LV52XX_CPU_BLINK)
			image[LV5223GR_CTRL] |= LV5223GR_SW(sink);
		if (!lv5223gr_has_cycle(led))
			result->steady |= BIT(sink / LV52XX_RGB);
	}
}

/* SCTL lights all three sinks of a group, so those that should be dark get the lowest step. */
static void lv5223gr_render_sctl(struct lv52xx_chip *chip, u8 *image, unsigned int group)
{
	u8 *currents = &image[LV5223GR_CURRENT + group * LV52XX_RGB];
	unsigned int lit = 0, i;
	const struct mc_subled *out;
	struct lv52xx_led *led;
	bool follow = false;

	lv52xx_for_each_led(chip, led) {
		lv52xx_for_each_output(led, out) {
			if (out->channel / LV52XX_RGB != group || !lv52xx_value(led, out))
				continue;
			lit |= BIT(out->channel % LV52XX_RGB);
			follow |= led->effect == LV52XX_FOLLOW_PIN;
		}
	}

	for (i = 0; follow && i < LV52XX_RGB; i++)
		if (!(lit & BIT(i)))
			currents[i] = 0;
	lv52xx_assign(currents, LV5223GR_IGNORE_SCTL, !follow);
}

/* Renders all but the two power bits. */
static void lv5223gr_render(struct lv5223gr *priv, u8 *image, const u8 *cache,
			    struct lv5223gr_result *result)
{
	struct lv52xx_chip *chip = &priv->chip;
	ktime_t now = ktime_get();
	struct lv52xx_led *led;
	unsigned int group;

	image[LV5223GR_CTRL] = 0;
	image[LV5223GR_GPO] = 0;
	if (lv5223gr_drives_pins(chip))
		image[LV5223GR_GPO] = FIELD_PREP(LV5223GR_GPO_DRIVE, priv->gpo_driven) |
				      FIELD_PREP(LV5223GR_GPO_LEVEL, priv->gpo_high);

	lv5223gr_update_cycles(priv, now, &result->next);
	lv52xx_for_each_led(chip, led)
		lv5223gr_render_led(led, image, result);

	if (lv5223gr_has_flash(priv))
		result->strobes = lv5223gr_render_strobes(priv, image);
	if (result->strobes) {
		result->light = true;
		result->steady |= BIT(LV5223GR_FIRST_FLASH / LV52XX_RGB);
	}

	for (group = 0; group < LV5223GR_GROUPS; group++) {
		if (lv5223gr_render_group(priv, group, cache, result->steady & BIT(group), now,
					  &result->next))
			result->stop |= BIT(group);
		if (priv->groups[group].finish_until)
			result->light = true;

		lv5223gr_render_sctl(chip, image, group);
	}

	result->stop = lv5223gr_keep_in_step(priv, result->stop, now);
}

/* Copies @image to @copy, with the engines of @groups stopped. */
static void lv5223gr_copy_stopped(u8 *copy, const u8 *image, unsigned int groups)
{
	unsigned int group;

	memcpy(copy, image, LV5223GR_REGS);
	for (group = 0; group < LV5223GR_GROUPS; group++)
		if (groups & BIT(group))
			copy[LV5223GR_GRAD + group] &= ~LV5223GR_RUN;
}

static void lv5223gr_ignore_sctl(u8 *image)
{
	unsigned int group;

	for (group = 0; group < LV5223GR_GROUPS; group++)
		image[LV5223GR_CURRENT + group * LV52XX_RGB] |= LV5223GR_IGNORE_SCTL;
}

/*
 * The datasheet lets the pump start only while every LED is off. In a stale chip
 * it may be running already. It is then started again without being stopped first.
 */
static int lv5223gr_start_pump(struct lv52xx_chip *chip)
{
	u8 dark[LV5223GR_REGS];
	int ret;

	if (!(chip->image[LV5223GR_CTRL] & LV5223GR_PUMP))
		return 0;
	if (!chip->stale && (lv52xx_cached(chip, LV5223GR_CTRL) & LV5223GR_PUMP))
		return 0;

	lv5223gr_copy_stopped(dark, chip->image, GENMASK(LV5223GR_GROUPS - 1, 0));
	lv5223gr_ignore_sctl(dark);
	dark[LV5223GR_GPO] &= ~to_lv5223gr(chip)->led_pins;

	ret = lv52xx_send(chip, dark, LV5223GR_CURRENT, LV5223GR_REGS - 1);
	if (ret)
		return ret;

	ret = lv52xx_send_reg(chip, LV5223GR_CTRL, LV5223GR_ACTIVE | LV5223GR_PUMP);
	if (ret)
		return ret;

	fsleep(LV5223GR_PUMP_START_US);

	return 0;
}

/* An engine's settings may change only while it is off, so those of @stop are off meanwhile. */
static int lv5223gr_write(struct lv52xx_chip *chip, const u8 *cache, unsigned int stop)
{
	struct lv5223gr *priv = to_lv5223gr(chip);
	const u8 *image = chip->image;
	u8 stopped[LV5223GR_REGS];
	int ret;

	lv5223gr_copy_stopped(stopped, cache, stop);

	/* A boot loader may have set SYNC, and clearing that would let RGB2 run on its own. */
	if (chip->stale) {
		ret = lv52xx_send_reg(chip, LV5223GR_GRAD + 1, stopped[LV5223GR_GRAD + 1]);
		if (ret)
			return ret;
	}

	ret = lv52xx_send(chip, stopped, LV5223GR_GRAD, LV5223GR_GRAD + 1);
	if (ret)
		return ret;

	/*
	 * A fade-out begins when the stop reaches the chip, and an earlier one may outlast
	 * it. The new engines count from here on: even a transfer that fails may start one.
	 */
	priv->faded_at = max(priv->faded_at,
			     ktime_add_us(ktime_get(), priv->fall_us + priv->fall_us / 8));
	priv->fall_us = lv5223gr_longest_fall_us(image);

	ret = lv5223gr_start_pump(chip);
	if (ret)
		return ret;

	/* A sink goes dark before it gets a current for its next use. */
	if (!chip->stale && (cache[LV5223GR_CTRL] & ~image[LV5223GR_CTRL] & LV5223GR_SW_ALL)) {
		ret = lv52xx_send_reg(chip, LV5223GR_CTRL, lv52xx_cached(chip, LV5223GR_CTRL) &
				      (image[LV5223GR_CTRL] | ~LV5223GR_SW_ALL));
		if (ret)
			return ret;
	}

	lv5223gr_copy_stopped(stopped, image, stop);
	ret = lv52xx_send(chip, stopped, LV5223GR_CURRENT, LV5223GR_REGS - 1);
	if (ret)
		return ret;

	ret = lv52xx_send_reg(chip, LV5223GR_CTRL, image[LV5223GR_CTRL]);
	if (ret)
		return ret;

	return lv52xx_send(chip, image, LV5223GR_GRAD, LV5223GR_GRAD + 1);
}

/*
 * Brings the chip up to date, and returns whether anything is lit, or an error.
 * With @fading, a fade-out may still be running, and needs the pump.
 */
static int lv5223gr_update(struct lv5223gr *priv, bool fading)
{
	struct lv5223gr_result result = { .next = KTIME_MAX };
	struct lv52xx_chip *chip = &priv->chip;
	u8 *image = chip->image;
	u8 cache[LV5223GR_REGS];
	int ret;

	/* regmap takes a mutex, so its cache can't be read under the chip's lock. */
	lv52xx_read_cache(chip, cache, 0, LV5223GR_REGS - 1);

	scoped_guard(spinlock_irq, &chip->lock)
		lv5223gr_render(priv, image, cache, &result);

	if (lv52xx_linger(chip, &priv->linger, result.light || fading))
		image[LV5223GR_CTRL] |= LV5223GR_ACTIVE | (priv->pump ? LV5223GR_PUMP : 0);
	if (image[LV5223GR_GPO] & LV5223GR_GPO_DRIVE)
		image[LV5223GR_CTRL] |= LV5223GR_ACTIVE;

	if (lv5223gr_has_flash(priv))
		lv5223gr_strobes_arming(priv, result.strobes);
	ret = lv5223gr_write(chip, cache, result.stop);
	if (lv5223gr_has_flash(priv))
		lv5223gr_strobes_armed(priv, ret ? 0 : result.strobes);
	if (ret)
		return ret;

	lv52xx_wake_at(chip, result.next);
	if (fading && !result.light)
		lv52xx_wake_at(chip, priv->faded_at);

	return result.light;
}

/* The datasheet lets the pump stop only once a fade-out is over. */
static int lv5223gr_sync(struct lv52xx_chip *chip)
{
	struct lv5223gr *priv = to_lv5223gr(chip);
	bool fading = priv->pump && (priv->fall_us || ktime_before(ktime_get(), priv->faded_at));
	int lit;

	lit = lv5223gr_update(priv, fading);
	if (lit < 0)
		return lit;
	if (lit || !fading || chip->state == LV52XX_RUNNING)
		return 0;

	/* At suspend, shutdown and unbind, there is no worker to stop the pump later. */
	fsleep(max(ktime_us_delta(priv->faded_at, ktime_get()), 1LL));

	return min(lv5223gr_update(priv, false), 0);
}

static int lv5223gr_refresh(struct lv52xx_chip *chip, unsigned int step)
{
	const u8 *image = chip->image;
	u8 dark[LV5223GR_REGS];
	int ret;

	/* A strobe is too short to have a gap in it. */
	if ((image[LV5223GR_STROBE] | image[LV5223GR_STROBE + 1]) & LV5223GR_STROBE_EN) {
		lv52xx_request_refresh(chip);
		return 0;
	}

	/*
	 * If the chip has been reset, the first write of CTRL starts the pump, so that
	 * write has the switches off. The engines go on, and steady sinks pause for 2 ms.
	 */
	if (image[LV5223GR_CTRL] & LV5223GR_PUMP) {
		memcpy(dark, image, sizeof(dark));
		lv5223gr_ignore_sctl(dark);
		dark[LV5223GR_CTRL] = LV5223GR_ACTIVE | LV5223GR_PUMP;

		ret = lv52xx_resend(chip, dark, LV5223GR_CURRENT, LV5223GR_SLOPES - 1);
		if (ret)
			return ret;

		ret = lv52xx_resend(chip, dark, LV5223GR_CTRL, LV5223GR_CTRL);
		if (ret)
			return ret;

		fsleep(LV5223GR_PUMP_START_US);
	}

	ret = lv52xx_resend(chip, image, LV5223GR_CTRL, LV5223GR_GRAD - 1);
	if (ret)
		return ret;

	/* The engines start last. Writing the values that they have changes nothing. */
	ret = lv52xx_resend(chip, image, LV5223GR_AOFF(0), LV5223GR_REGS - 1);
	if (ret)
		return ret;

	return lv52xx_resend(chip, image, LV5223GR_GRAD, LV5223GR_GRAD + 1);
}

static int lv5223gr_add_output(struct lv52xx_chip *chip, struct fwnode_handle *node,
			       unsigned int output, u32 limit_ua)
{
	struct lv5223gr *priv = to_lv5223gr(chip);
	int steps;

	/* A resistor sets a switch's current. Its limit only counts towards the pump's load. */
	if (output >= LV5223GR_SINKS) {
		if (!priv->pump)
			lv52xx_no_current_control(chip, node);
		priv->led_pins |= BIT(output - LV5223GR_SINKS);
		priv->max_ua[output] = limit_ua == LV52XX_NO_LIMIT ? 0 : limit_ua;
		return 0;
	}

	if (limit_ua == LV52XX_NO_LIMIT)
		limit_ua = priv->default_ua;
	if (limit_ua == LV52XX_NO_LIMIT && node)
		limit_ua = LV5223GR_DEFAULT_UA;

	/* An LED of which the board says nothing gets the lowest step alone. */
	steps = lv52xx_current_steps(chip, node, "led-max-microamp", lv5223gr_step_ua,
				     limit_ua == LV52XX_NO_LIMIT ? 1 : LV5223GR_STEPS, limit_ua,
				     lv5223gr_can_flash(output) ? LV5223GR_FLASH_RATING_UA :
								  LV5223GR_RATING_UA);
	if (steps < 0)
		return steps;

	priv->steps[output] = steps;
	priv->max_ua[output] = lv52xx_scale_current(chip, lv5223gr_step_ua(steps - 1));

	return 0;
}

static unsigned int lv5223gr_max_value(const struct lv52xx_chip *chip, unsigned int output)
{
	return output < LV5223GR_SINKS ? to_lv5223gr(chip)->steps[output] : 1;
}

static int lv5223gr_add_led(struct lv52xx_led *led)
{
	const struct mc_subled *last = &led->mc.subled_info[led->mc.num_colors - 1];
	int ret;

	if (fwnode_property_present(led->node, "flash-max-microamp")) {
		if (led->multicolor || led->ungrouped || !lv5223gr_can_flash(last->channel))
			return lv52xx_bad_board(led->chip, led->node, "flash-max-microamp",
						"only output 3 or 4, on its own, can strobe");

		ret = IS_REACHABLE(CONFIG_LEDS_CLASS_FLASH) ? lv5223gr_flash_init(led) : 0;
		if (ret)
			return ret;
	}

	if (last->channel >= LV5223GR_SINKS)
		return 0;

	led->can_fade = true;
	led->cdev->pattern_set = lv5223gr_pattern_set;
	led->cdev->pattern_clear = lv52xx_pattern_clear;
	lv52xx_allow_triggers(led->cdev, lv5223gr_triggers);

	return 0;
}

static const struct regmap_config lv5223gr_regmap_config = {
	LV52XX_REGMAP_CONFIG,
	.max_register = LV5223GR_REGS - 1,
	.readable_reg = lv52xx_write_only,
};

static const struct lv52xx_addresses lv5223gr_address = { LV52XX_I2C, 0x75, 0x75 };

static const char * const lv5223gr_properties[] = {
	"#gpio-cells", "gpio-controller", "gpio-line-names", "onnn,charge-pump", "strobe-gpio",
	"strobe-gpios", NULL
};

static const struct lv52xx_info lv5223gr_info = {
	.regmap = &lv5223gr_regmap_config,
	.num_regs = LV5223GR_REGS,
	.num_outputs = LV5223GR_OUTPUTS,
	.num_rgb = LV5223GR_GROUPS,
	.has_reset = true,
	.own_queue = true,	/* for the pump's start, and the end of a strobe */
	.rt_ohms = 27000,
	.supplies = { "vcc", "vdd" },
	.addresses = &lv5223gr_address,
	.num_addresses = 1,
	.properties = lv5223gr_properties,
	.led_group = &lv5223gr_led_group,
	.add_output = lv5223gr_add_output,
	.max_value = lv5223gr_max_value,
	.add_led = lv5223gr_add_led,
	.fit_blink = lv5223gr_fit_blink,
	.round_fade = lv5223gr_round_fade,
	.sync = lv5223gr_sync,
	.refresh = lv5223gr_refresh,
	.needs_power = lv5223gr_needs_power,
};

static void lv5223gr_review(struct lv5223gr *priv)
{
	struct lv52xx_chip *chip = &priv->chip;
	struct device *dev = chip->dev;
	u64 total_ua = 0;
	unsigned int i;

	for (i = 0; i < LV5223GR_OUTPUTS; i++)
		total_ua += priv->max_ua[i];
	if (priv->pump && total_ua > LV5223GR_PUMP_UA)
		dev_warn(dev, "the limits add up to %llu uA, but the charge pump gives %u uA\n",
			 total_ua, LV5223GR_PUMP_UA);

	if (!priv->strobe && device_property_present(dev, "strobe-gpios"))
		lv52xx_warn_board(chip, NULL, "strobe-gpios",
				  "no LED is a flash; give output 3 or 4 flash-max-microamp, or remove it");

	if (device_property_present(dev, "gpio-line-names") &&
	    !device_property_present(dev, "gpio-controller"))
		lv52xx_warn_board(chip, NULL, "gpio-line-names",
				  "has no effect; add gpio-controller");
}

static int lv5223gr_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct lv5223gr *priv;
	int ret;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	ret = lv52xx_init(&priv->chip, client, &lv5223gr_info);
	if (ret)
		return ret;

	priv->pump = device_property_read_bool(dev, "onnn,charge-pump");
	/* In a chip that was reset, a repeated write of CTRL would start the pump with LEDs on. */
	priv->chip.stale_on_error = priv->pump;
	priv->default_ua = lv52xx_default_limit(&priv->chip, lv5223gr_step_ua(0));

	ret = lv52xx_add_leds(&priv->chip);
	if (ret)
		return ret;

	lv5223gr_review(priv);

	ret = lv52xx_power_up(&priv->chip);
	if (ret)
		return ret;

	if (IS_ENABLED(CONFIG_GPIOLIB) && device_property_present(dev, "gpio-controller")) {
		ret = lv5223gr_gpio_init(priv);
		if (ret)
			return ret;
	}

	ret = lv52xx_register(&priv->chip);
	if (ret)
		return ret;

	return lv5223gr_has_flash(priv) ? lv5223gr_flash_register(priv) : 0;
}

static const struct of_device_id lv5223gr_of_match[] = {
	{ .compatible = "onnn,lv5223gr" },
	{ }
};
MODULE_DEVICE_TABLE(of, lv5223gr_of_match);

static const struct i2c_device_id lv5223gr_ids[] = {
	{ "lv5223gr" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lv5223gr_ids);

static const struct attribute_group *lv5223gr_groups[] = {
	&lv52xx_fade_group,
	&lv52xx_refresh_group,
	NULL
};

static struct i2c_driver lv5223gr_driver = {
	.driver = {
		.name = "leds-lv5223gr",
		.of_match_table = lv5223gr_of_match,
		.dev_groups = lv5223gr_groups,
		.pm = pm_sleep_ptr(&lv52xx_pm_ops),
	},
	.LV52XX_PROBE = lv5223gr_probe,
	.shutdown = lv52xx_shutdown,
	.id_table = lv5223gr_ids,
};
module_lv52xx_driver(lv5223gr_driver, lv5223gr_triggers);

MODULE_DESCRIPTION("onsemi LV5223GR LED driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(LEDS_LV52XX);
