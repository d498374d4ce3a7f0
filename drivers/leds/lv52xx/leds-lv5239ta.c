// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5239TA, a 24-channel PWM LED driver
 *
 * Copyright (C) 2026 The LV52xx driver maintainers
 *
 * Datasheet: onsemi, "LV5239TA: 24-channel LED Driver"
 */

#include <linux/bitfield.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "lv52xx-pwm.h"

#define LV5239TA_DAC		0x00	/* red, green, blue */
#define   LV5239TA_PERIOD	GENMASK(7, 5)	/* beside the red DAC */
#define LV5239TA_FULL		0x03	/* red, green, blue */
#define LV5239TA_DUTY		0x06	/* one for each output */

#define LV5239TA_OUTPUTS	24
#define LV5239TA_REGS		(LV5239TA_DUTY + LV5239TA_OUTPUTS)

static const u16 lv5239ta_steps_ua[] = { 6400, 10150, 13900, 17650, 21150, 24900, 28650, 32400 };

static u32 lv5239ta_step_ua(unsigned int code)
{
	return lv5239ta_steps_ua[code];
}

static ktime_t lv5239ta_render(struct lv52xx_pwm *pwm, u8 *image)
{
	unsigned int i;

	for (i = 0; i < LV52XX_RGB; i++)
		image[LV5239TA_DAC + i] = pwm->dac[i];
	image[LV5239TA_DAC] |= FIELD_PREP(LV5239TA_PERIOD, pwm->period);
	lv52xx_pwm_render_duty(pwm, &image[LV5239TA_DUTY], &image[LV5239TA_FULL], 0);

	return KTIME_MAX;
}

static const struct regmap_config lv5239ta_regmap_config = {
	LV52XX_REGMAP_CONFIG,
	.max_register = LV5239TA_REGS - 1,
	.readable_reg = lv52xx_write_only,
};

static const struct lv52xx_addresses lv5239ta_addresses[] = {
	{ LV52XX_2WIRE, 0x40, 0x5f },
	{ LV52XX_3WIRE, 0x40, 0x5f },
};

static const char * const lv5239ta_properties[] = {
	LV52XX_PWM_PROPERTIES, NULL
};

static const struct lv52xx_pwm_info lv5239ta_info = {
	.info = {
		LV52XX_PWM_OPS,
		.regmap = &lv5239ta_regmap_config,
		.num_regs = LV5239TA_REGS,
		.num_outputs = LV5239TA_OUTPUTS,
		.num_rgb = LV5239TA_OUTPUTS / LV52XX_RGB,
		.has_reset = true,
		.rt_ohms = 30000,
		.supplies = { "vcc", "vled" },
		.addresses = lv5239ta_addresses,
		.num_addresses = ARRAY_SIZE(lv5239ta_addresses),
		.properties = lv5239ta_properties,
	},
	.step_ua = lv5239ta_step_ua,
	.num_steps = ARRAY_SIZE(lv5239ta_steps_ua),
	.rating_ua = 50000,
	.mixed_outputs = GENMASK(23, 18),
	.last_dac_reg = LV5239TA_DAC + LV52XX_RGB - 1,
	.first_dark_reg = LV5239TA_FULL,
	.render = lv5239ta_render,
};

static int lv5239ta_probe(struct i2c_client *client)
{
	struct lv52xx_pwm *pwm;

	pwm = devm_kzalloc(&client->dev, sizeof(*pwm), GFP_KERNEL);
	if (!pwm)
		return -ENOMEM;

	return lv52xx_pwm_probe(pwm, client, &lv5239ta_info);
}

static const struct of_device_id lv5239ta_of_match[] = {
	{ .compatible = "onnn,lv5239ta" },
	{ }
};
MODULE_DEVICE_TABLE(of, lv5239ta_of_match);

static const struct i2c_device_id lv5239ta_ids[] = {
	{ "lv5239ta" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lv5239ta_ids);

static const struct attribute_group *lv5239ta_groups[] = {
	&lv52xx_pwm_group,
	&lv52xx_refresh_group,
	NULL
};

static struct i2c_driver lv5239ta_driver = {
	.driver = {
		.name = "leds-lv5239ta",
		.of_match_table = lv5239ta_of_match,
		.dev_groups = lv5239ta_groups,
		.pm = pm_ptr(&lv52xx_pm_ops),
	},
	.LV52XX_PROBE = lv5239ta_probe,
	.shutdown = lv52xx_shutdown,
	.id_table = lv5239ta_ids,
};
module_i2c_driver(lv5239ta_driver);

MODULE_DESCRIPTION("onsemi LV5239TA LED driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(LEDS_LV52XX);
