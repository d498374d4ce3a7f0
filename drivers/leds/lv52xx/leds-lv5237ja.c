// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5237JA, a 9-channel PWM LED driver
 *
 * Copyright (C) 2026 The LV52xx driver maintainers
 *
 * Datasheet: onsemi, "LV5237JA: 9-channel LED Driver"
 */

#include <linux/bitfield.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "lv52xx-pwm.h"

#define LV5237JA_PERIOD		0x00
#define LV5237JA_COLOUR		0x01	/* red, green, blue */
#define   LV5237JA_DAC		GENMASK(4, 0)
#define   LV5237JA_FULL_SHIFT	5
#define LV5237JA_DUTY		0x04	/* one for each output */

#define LV5237JA_OUTPUTS	9
#define LV5237JA_REGS		(LV5237JA_DUTY + LV5237JA_OUTPUTS)

static u32 lv5237ja_step_ua(unsigned int code)
{
	return 860 + 980 * code;
}

static ktime_t lv5237ja_render(struct lv52xx_pwm *pwm, u8 *image)
{
	unsigned int i;

	image[LV5237JA_PERIOD] = pwm->period;
	for (i = 0; i < LV52XX_RGB; i++)
		image[LV5237JA_COLOUR + i] = FIELD_PREP(LV5237JA_DAC, pwm->dac[i]);
	lv52xx_pwm_render_duty(pwm, &image[LV5237JA_DUTY], &image[LV5237JA_COLOUR],
			       LV5237JA_FULL_SHIFT);

	return KTIME_MAX;
}

static const struct regmap_config lv5237ja_regmap_config = {
	LV52XX_REGMAP_CONFIG,
	.max_register = LV5237JA_REGS - 1,
	.readable_reg = lv52xx_write_only,
};

static const struct lv52xx_addresses lv5237ja_addresses[] = {
	{ LV52XX_3WIRE, 0x00, 0x1a },
	/* The datasheet's table jumps from 0x3f to 0x60, which may be a misprint for 0x40. */
	{ LV52XX_2WIRE, 0x00, 0x50 },
	{ LV52XX_2WIRE, 0x60, 0x70 },
};

static const char * const lv5237ja_properties[] = {
	LV52XX_PWM_PROPERTIES, NULL
};

static const struct lv52xx_pwm_info lv5237ja_info = {
	.info = {
		LV52XX_PWM_OPS,
		.regmap = &lv5237ja_regmap_config,
		.num_regs = LV5237JA_REGS,
		.num_outputs = LV5237JA_OUTPUTS,
		.num_rgb = LV5237JA_OUTPUTS / LV52XX_RGB,
		.rt_ohms = 20000,
		.supplies = { "vcc", "vled" },
		.addresses = lv5237ja_addresses,
		.num_addresses = ARRAY_SIZE(lv5237ja_addresses),
		.properties = lv5237ja_properties,
	},
	.step_ua = lv5237ja_step_ua,
	.num_steps = 32,
	.rating_ua = 100000,
	.mixed_outputs = GENMASK(8, 6),
	.last_dac_reg = LV5237JA_COLOUR + LV52XX_RGB - 1,
	.first_dark_reg = LV5237JA_DUTY,
	.render = lv5237ja_render,
};

static int lv5237ja_probe(struct i2c_client *client)
{
	struct lv52xx_pwm *pwm;

	pwm = devm_kzalloc(&client->dev, sizeof(*pwm), GFP_KERNEL);
	if (!pwm)
		return -ENOMEM;

	return lv52xx_pwm_probe(pwm, client, &lv5237ja_info);
}

static const struct of_device_id lv5237ja_of_match[] = {
	{ .compatible = "onnn,lv5237ja" },
	{ }
};
MODULE_DEVICE_TABLE(of, lv5237ja_of_match);

static const struct i2c_device_id lv5237ja_ids[] = {
	{ "lv5237ja" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lv5237ja_ids);

static const struct attribute_group *lv5237ja_groups[] = {
	&lv52xx_pwm_group,
	&lv52xx_refresh_group,
	NULL
};

static struct i2c_driver lv5237ja_driver = {
	.driver = {
		.name = "leds-lv5237ja",
		.of_match_table = lv5237ja_of_match,
		.dev_groups = lv5237ja_groups,
		.pm = pm_ptr(&lv52xx_pm_ops),
	},
	.LV52XX_PROBE = lv5237ja_probe,
	.shutdown = lv52xx_shutdown,
	.id_table = lv5237ja_ids,
};
module_i2c_driver(lv5237ja_driver);

MODULE_DESCRIPTION("onsemi LV5237JA LED driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(LEDS_LV52XX);
