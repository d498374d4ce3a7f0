// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG, a 17x7 LED matrix driver
 *
 * Copyright (C) 2026 The LV52xx driver maintainers
 *
 * Datasheet: onsemi, "LV5230LG: 7ch x 17ch LED Driver"
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "lv5230lg.h"

#define LV5230LG_DOT_UA		22500
#define LV5230LG_RATING_UA	25000
#define LV5230LG_DEFAULT_TICKS	10

/* The duties nearest to even steps of CIE lightness */
static const u8 lv5230lg_default_palette[LV5230LG_LEVELS] = { 1, 3, 7, 15, 26, 42, 63 };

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

	if (!dot && output != LV5230LG_OUTPUT_DISPLAY) {
		lv52xx_no_current_control(chip, node);
		return 0;
	}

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

static void lv5230lg_free_display(void *data)
{
	struct lv5230lg *priv = data;

	sysfs_put(priv->busy_file);
	kvfree(priv->player.frames);
	kfree(priv->player.times_ms);
	kvfree(priv->upload.data);
}

static const struct attribute_group *lv5230lg_display_groups[] = {
	&lv5230lg_display_group,
	&lv5230lg_frames_group,
	NULL
};

static int lv5230lg_add_led(struct lv52xx_led *led)
{
	unsigned int last = led->mc.subled_info[led->mc.num_colors - 1].channel;
	struct lv5230lg *priv = to_lv5230lg(led->chip);

	if (last != LV5230LG_OUTPUT_DISPLAY)
		return 0;

	priv->display = led;
	led->can_fade = true;
	led->cdev->groups = lv5230lg_display_groups;
	led->cdev->pattern_set = lv5230lg_pattern_set;
	led->cdev->pattern_clear = lv52xx_pattern_clear;
	lv52xx_allow_triggers(led->cdev, lv5230lg_triggers);

	priv->player.num_frames = 1;
	priv->player.frames = kvzalloc(lv5230lg_frame_size(priv), GFP_KERNEL);
	if (!priv->player.frames)
		return -ENOMEM;

	return devm_add_action_or_reset(led->chip->dev, lv5230lg_free_display, priv);
}

static bool lv5230lg_is_status(struct device *dev, unsigned int reg)
{
	return reg == LV5230LG_STATUS;
}

static const struct regmap_config lv5230lg_regmap_config = {
	LV52XX_REGMAP_CONFIG,
	.max_register = LV5230LG_STATUS,
	.readable_reg = lv5230lg_is_status,
	.volatile_reg = lv5230lg_is_status,
};

static const struct lv52xx_addresses lv5230lg_address = { LV52XX_I2C, 0x77, 0x77 };

static const char * const lv5230lg_properties[] = {
	"interrupt*", "onnn,matrix-5x15", "rotation", NULL
};

static const struct lv52xx_info lv5230lg_info = {
	.regmap = &lv5230lg_regmap_config,
	.num_regs = LV5230LG_REGS,
	.num_outputs = LV5230LG_OUTPUT_DISPLAY,
	.has_display = true,
	.has_reset = true,
	.rt_ohms = 27000,
	.supplies = { "vcc", "vdd", "vled" },
	.addresses = &lv5230lg_address,
	.num_addresses = 1,
	.properties = lv5230lg_properties,
	.add_output = lv5230lg_add_output,
	.max_value = lv5230lg_max_value,
	.add_led = lv5230lg_add_led,
	.round_fade = lv5230lg_round_fade,
	.sync = lv5230lg_sync,
	.refresh = lv5230lg_refresh,
};

static int lv5230lg_probe(struct i2c_client *client)
{
	bool small = device_property_read_bool(&client->dev, "onnn,matrix-5x15");
	struct lv5230lg *priv;
	u32 rotation = 0;
	int ret;

	priv = devm_kzalloc(&client->dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->blink_ticks = LV5230LG_DEFAULT_TICKS;
	priv->max_duty = LV5230LG_DUTY_MAX;
	memcpy(priv->palette, lv5230lg_default_palette, sizeof(priv->palette));

	ret = lv52xx_init(&priv->chip, client, &lv5230lg_info);
	if (ret)
		return ret;

	ret = lv52xx_read_u32(&priv->chip, dev_fwnode(&client->dev), "rotation", &rotation);
	if (ret)
		return ret;
	if (rotation && rotation != 180)
		return lv52xx_bad_board(&priv->chip, NULL, "rotation", "must be 0 or 180");

	priv->rotated = rotation;
	priv->columns = small ? 15 : LV5230LG_MAX_COLUMNS;
	priv->rows = small ? 5 : LV5230LG_MAX_ROWS;

	/* There is no lower current to choose, so all that the limit can do is warn. */
	lv52xx_default_limit(&priv->chip, LV5230LG_DOT_UA);

	ret = lv52xx_add_leds(&priv->chip);
	if (ret)
		return ret;

	if (priv->rotated && priv->has_dots)
		lv52xx_warn_board(&priv->chip, NULL, "rotation",
				  "only turns a display; remove it, and give each dot's reg as it is wired");

	ret = lv52xx_power_up(&priv->chip);
	if (ret)
		return ret;

	ret = lv5230lg_irq_init(priv, client->irq);
	if (ret)
		return ret;

	ret = lv52xx_register(&priv->chip);
	if (ret || !priv->display)
		return ret;

	WRITE_ONCE(priv->busy_file, sysfs_get_dirent(priv->display->cdev->dev->kobj.sd, "busy"));

	return 0;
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
	&lv52xx_refresh_group,
	&lv5230lg_dots_group,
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
module_lv52xx_driver(lv5230lg_driver, lv5230lg_triggers);

MODULE_DESCRIPTION("onsemi LV5230LG LED matrix driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(LEDS_LV52XX);
