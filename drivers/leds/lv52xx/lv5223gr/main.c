// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR, two RGB LED drivers with a charge pump: the outputs, and
 * the order in which the chip has to be written
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "lv5223gr.h"

#define LV5223GR_STEPS		32
#define LV5223GR_DEFAULT_UA	5000
#define LV5223GR_PUMP_UA	200000

/* The soft start takes 800 us typically, and the datasheet gives no maximum. */
#define LV5223GR_PUMP_START_US	2000

/* What a render found, beside the registers */
struct lv5223gr_demand {
	bool light;
	unsigned int restart;		/* bitmask of groups */
	unsigned int strobes;		/* bitmask of flashes */
	ktime_t next;
};

static u32 lv5223gr_step_ua(unsigned int code)
{
	return 500 * (code + 1);
}

/* In suspend and at shutdown, what hangs on a GPO pin keeps its level. */
static bool lv5223gr_drives_pins(struct lv52xx_chip *chip)
{
	return chip->state != LV52XX_UNBOUND && READ_ONCE(to_lv5223gr(chip)->gpo_driven);
}

static bool lv5223gr_render_led(const struct lv52xx_led *led, u8 *image)
{
	const struct mc_subled *out;
	unsigned int value, sink;
	bool light = false;

	lv52xx_for_each_output(led, out) {
		value = lv52xx_value(led, out);
		sink = out->channel;
		if (value)
			light = true;

		if (sink >= LV5223GR_SINKS) {
			image[LV5223GR_GPO] |= value << (sink - LV5223GR_SINKS);
			continue;
		}

		if (value && led->effect == LV52XX_STEADY)
			image[LV5223GR_CTRL] |= LV5223GR_SW(sink);
		/* A sink that goes dark keeps its current, so a blink is one register. */
		if (value)
			image[LV5223GR_CURRENT + sink] = value - 1;
	}

	return light;
}

/* SCTL lights a whole group, so its dark sinks get the least that they can. */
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
static void lv5223gr_render(struct lv5223gr *priv, u8 *image, struct lv5223gr_demand *demand)
{
	struct lv52xx_chip *chip = &priv->chip;
	struct lv52xx_led *led;
	unsigned int group;

	image[LV5223GR_CTRL] = 0;
	image[LV5223GR_GPO] = 0;
	if (lv5223gr_drives_pins(chip))
		image[LV5223GR_GPO] = FIELD_PREP(LV5223GR_GPO_DRIVE, priv->gpo_driven) |
				      FIELD_PREP(LV5223GR_GPO_LEVEL, priv->gpo_high);

	demand->restart = lv5223gr_render_cycles(chip, image, &demand->next);
	lv52xx_for_each_led(chip, led)
		demand->light |= lv5223gr_render_led(led, image);

	demand->strobes = lv5223gr_render_strobes(priv, image);
	demand->light |= demand->strobes;

	for (group = 0; group < LV5223GR_GROUPS; group++)
		lv5223gr_render_sctl(chip, image, group);
}

/* Takes a chip in any state to one that is dark, has its pump off, and is known. */
static int lv5223gr_quiesce(struct lv52xx_chip *chip)
{
	u8 dark[LV5223GR_REGS];
	unsigned int i;

	memcpy(dark, chip->image, sizeof(dark));
	dark[LV5223GR_GPO] &= ~to_lv5223gr(chip)->led_pins;
	for (i = 0; i < LV5223GR_GROUPS; i++) {
		dark[LV5223GR_CURRENT + i * LV52XX_RGB] |= LV5223GR_IGNORE_SCTL;
		dark[LV5223GR_GRAD + i] = 0;
	}
	for (i = 0; i < LV5223GR_FLASHES; i++)
		dark[LV5223GR_STROBE + i] &= ~LV5223GR_STROBE_EN;

	/* The second group first: clearing SYNC would let it run on its own settings. */
	return lv52xx_send_reg(chip, LV5223GR_GRAD + 1, 0) ?:
	       lv52xx_send_reg(chip, LV5223GR_GRAD, 0) ?:
	       lv52xx_send_reg(chip, LV5223GR_CTRL,
			       lv5223gr_drives_pins(chip) ? LV5223GR_ACTIVE : 0) ?:
	       lv52xx_send(chip, dark, LV5223GR_CURRENT, LV5223GR_REGS - 1);
}

/* The groups whose gradation settings change; SYNC makes the two one. */
static unsigned int lv5223gr_changing(const u8 *old, const u8 *new, unsigned int groups)
{
	unsigned int group, slots;

	for (group = 0; group < LV5223GR_GROUPS; group++) {
		slots = LV5223GR_AOFF(group * LV52XX_RGB);
		if (old[LV5223GR_GRAD + group] != new[LV5223GR_GRAD + group] ||
		    old[LV5223GR_SLOPES + group] != new[LV5223GR_SLOPES + group] ||
		    memcmp(&old[slots], &new[slots], 2 * LV52XX_RGB))
			groups |= BIT(group);
	}

	if (groups && ((old[LV5223GR_GRAD] | new[LV5223GR_GRAD]) & LV5223GR_SYNC))
		return GENMASK(LV5223GR_GROUPS - 1, 0);

	return groups;
}

/* Sends registers @first to @last of @image, but with @groups stopped. */
static int lv5223gr_send_stopped(struct lv52xx_chip *chip, const u8 *image, unsigned int groups,
				 unsigned int first, unsigned int last)
{
	u8 stopped[LV5223GR_REGS];
	unsigned int group;

	memcpy(stopped, image, sizeof(stopped));
	for (group = 0; group < LV5223GR_GROUPS; group++)
		if (groups & BIT(group))
			stopped[LV5223GR_GRAD + group] &= ~LV5223GR_RUN;

	return lv52xx_send(chip, stopped, first, last);
}

/* With the pump off, every LED is off too, as the datasheet demands for its start. */
static int lv5223gr_start_pump(struct lv52xx_chip *chip)
{
	int ret;

	if (!(chip->image[LV5223GR_CTRL] & ~chip->sent[LV5223GR_CTRL] & LV5223GR_PUMP))
		return 0;

	ret = lv52xx_send_reg(chip, LV5223GR_CTRL, LV5223GR_ACTIVE | LV5223GR_PUMP);
	if (!ret)
		fsleep(LV5223GR_PUMP_START_US);

	return ret;
}

static int lv5223gr_write(struct lv52xx_chip *chip, unsigned int restart)
{
	const u8 *image = chip->image;
	unsigned int groups;
	int ret;

	if (chip->stale) {
		ret = lv5223gr_quiesce(chip);
		if (ret)
			return ret;
	}

	/* A gradation's settings may change only while it is off. */
	groups = lv5223gr_changing(chip->sent, image, restart);

	ret = lv5223gr_send_stopped(chip, chip->sent, groups, LV5223GR_GRAD, LV5223GR_GRAD + 1) ?:
	      lv5223gr_start_pump(chip) ?:
	      lv5223gr_send_stopped(chip, image, groups, LV5223GR_CURRENT, LV5223GR_REGS - 1) ?:
	      lv52xx_send_reg(chip, LV5223GR_CTRL, image[LV5223GR_CTRL]) ?:
	      lv52xx_send(chip, image, LV5223GR_GRAD, LV5223GR_GRAD + 1);
	if (ret)
		return ret;

	lv5223gr_cycles_started(chip, groups);

	return 0;
}

static int lv5223gr_sync(struct lv52xx_chip *chip)
{
	struct lv5223gr_demand demand = { .next = KTIME_MAX };
	struct lv5223gr *priv = to_lv5223gr(chip);
	u8 *image = chip->image;
	int ret;

	/* The pump outlasts a fade-out that may still be running. */
	unsigned int fall_ms = lv5223gr_longest_fall_ms(image);

	spin_lock_irq(&chip->lock);
	lv5223gr_render(priv, image, &demand);
	spin_unlock_irq(&chip->lock);

	if (lv52xx_linger(chip, demand.light, fall_ms))
		image[LV5223GR_CTRL] |= LV5223GR_ACTIVE | (priv->pump ? LV5223GR_PUMP : 0);
	if (image[LV5223GR_GPO] & LV5223GR_GPO_DRIVE)
		image[LV5223GR_CTRL] |= LV5223GR_ACTIVE;

	/* A strobe that is over ends at the pin, before the bus can delay it. */
	lv5223gr_strobes_update(priv);
	ret = lv5223gr_write(chip, demand.restart);
	lv5223gr_strobes_armed(priv, ret ? 0 : demand.strobes);

	lv52xx_wake_at(chip, demand.next);

	return ret;
}

static int lv5223gr_add_output(struct lv52xx_chip *chip, struct fwnode_handle *node,
			       unsigned int output, u32 limit_ua)
{
	struct lv5223gr *priv = to_lv5223gr(chip);
	int steps;

	/* A resistor on the board sets a switch's current. */
	if (output >= LV5223GR_SINKS) {
		priv->led_pins |= BIT(output - LV5223GR_SINKS);
		priv->max_ua[output] = limit_ua == LV52XX_NO_LIMIT ? 0 : limit_ua;
		return 0;
	}

	if (node && limit_ua == LV52XX_NO_LIMIT)
		limit_ua = LV5223GR_DEFAULT_UA;

	/* An LED that nothing describes gets the lowest step alone. */
	steps = lv52xx_current_steps(chip, node, "led-max-microamp", lv5223gr_step_ua,
				     node ? LV5223GR_STEPS : 1, limit_ua,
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
		if (led->multicolor || !lv5223gr_can_flash(last->channel))
			return lv52xx_bad_board(led->chip, led->node, "flash-max-microamp",
						"only output 3 or 4, on its own, can strobe");

		ret = lv5223gr_flash_init(led);
		if (ret)
			return ret;
	}

	if (last->channel < LV5223GR_SINKS)
		lv5223gr_blink_init(led);

	return 0;
}

static const struct lv52xx_addresses lv5223gr_address = { LV52XX_I2C, 0x75, 0x75 };

static const struct lv52xx_info lv5223gr_info = {
	.num_regs = LV5223GR_REGS,
	.num_outputs = LV5223GR_OUTPUTS,
	.num_rgb = LV5223GR_GROUPS,
	.led_data_size = sizeof(struct lv5223gr_cycle),
	.has_reset = true,
	.rt_ohms = 27000,
	.supplies = { "vcc", "vdd" },
	.addresses = &lv5223gr_address,
	.num_addresses = 1,
	.add_output = lv5223gr_add_output,
	.max_value = lv5223gr_max_value,
	.add_led = lv5223gr_add_led,
	.round_fade = lv5223gr_round_fade,
	.sync = lv5223gr_sync,
	.needs_power = lv5223gr_drives_pins,
};

static int lv5223gr_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct lv5223gr *priv;
	u64 total_ua = 0;
	unsigned int i;
	int ret;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->pump = device_property_read_bool(dev, "onnn,charge-pump");

	ret = lv52xx_init(&priv->chip, client, &lv5223gr_info) ?:
	      lv52xx_parse_leds(&priv->chip);
	if (ret)
		return ret;

	for (i = 0; i < LV5223GR_OUTPUTS; i++)
		total_ua += priv->max_ua[i];
	if (priv->pump && total_ua > LV5223GR_PUMP_UA)
		dev_warn(dev, "the limits add up to %llu uA, but the charge pump gives %u uA\n",
			 total_ua, LV5223GR_PUMP_UA);

	return lv52xx_power_up(&priv->chip) ?:
	       lv5223gr_gpio_init(priv) ?:
	       lv52xx_register(&priv->chip);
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

static int __init lv5223gr_init(void)
{
	int ret;

	ret = lv5223gr_trigger_register();
	if (ret)
		return ret;

	ret = i2c_add_driver(&lv5223gr_driver);
	if (ret)
		lv5223gr_trigger_unregister();

	return ret;
}
module_init(lv5223gr_init);

/* The driver first: losing its trigger would darken a retained LED. */
static void __exit lv5223gr_exit(void)
{
	i2c_del_driver(&lv5223gr_driver);
	lv5223gr_trigger_unregister();
}
module_exit(lv5223gr_exit);

MODULE_DESCRIPTION("onsemi LV5223GR LED driver");
MODULE_LICENSE("GPL");
