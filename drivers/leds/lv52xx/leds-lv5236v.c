// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5236V, a 24-channel PWM LED driver with hardware fades
 *
 * Copyright (C) 2026 The LV52xx driver maintainers
 *
 * Datasheet: onsemi, "LV5236V: 24-channel LED Driver"
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/util_macros.h>

#include "lv52xx-pwm.h"

#define LV5236V_CLOCK		0x00
#define   LV5236V_PERIOD	GENMASK(6, 4)
#define   LV5236V_FOLLOWER	BIT(1)
#define LV5236V_SLOPES		0x01
#define   LV5236V_FOUT		GENMASK(6, 4)
#define   LV5236V_FIN		GENMASK(2, 0)
#define LV5236V_DAC		0x02	/* red, green, blue */
#define LV5236V_ON		0x05	/* a nibble for each RGB group */
#define LV5236V_PON		0x09	/* for each colour: the odd groups, the even groups */
#define   LV5236V_PON_MASK	0x3
#define   LV5236V_PON_PWM	0
#define   LV5236V_PON_FADE	1
#define   LV5236V_PON_FORCED	2
#define LV5236V_FD		0x0f	/* red, green, blue */
#define LV5236V_CM		0x12	/* red, green, blue */
#define LV5236V_DUTY		0x15	/* one for each output */

#define LV5236V_OUTPUTS		24
#define LV5236V_REGS		(LV5236V_DUTY + LV5236V_OUTPUTS)
#define LV5236V_FADE_STEPS	256

static const unsigned int lv5236v_fades_ms[] = { 0, 128, 256, 512, 1024, 2048, 4096, 8192 };
#define LV5236V_MAX_FADE_MS	8192

/*
 * The register fields of one output, other than its duty. As bit fields, they let
 * struct lv5236v fit an allocation of 512 bytes.
 */
struct lv5236v_switches {
	u8 pon:2;
	bool on:1;
	bool cm:1;
};

/**
 * struct lv5236v - one chip
 * @pwm: what the PWM chips share
 * @follower: it takes its clock from another chip
 * @nearest_ms: the fade times nearest to those that were last asked for, which the chip's
 *	may be a step below; under the chip's lock
 * @rendered: bitmask of the outputs that have been rendered since the last send
 * @controls_changed: a register below the duties has changed since the last send
 * @switches: of each output, as the image has them; under the io lock, as are the two above
 */
struct lv5236v {
	struct lv52xx_pwm pwm;
	bool follower;
	u16 nearest_ms[LV52XX_EDGES];
	u32 rendered;
	bool controls_changed;
	struct lv5236v_switches switches[LV5236V_OUTPUTS];
};

static struct lv5236v *to_lv5236v(struct lv52xx_chip *chip)
{
	return container_of(chip, struct lv5236v, pwm.chip);
}

static u32 lv5236v_step_ua(unsigned int code)
{
	return 960 * (code + 1);
}

static unsigned int lv5236v_nearest_fade(unsigned int ms)
{
	return lv5236v_fades_ms[find_closest(ms, lv5236v_fades_ms, ARRAY_SIZE(lv5236v_fades_ms))];
}

/* @ms is one of the chip's fade times, which double from code to code. */
static unsigned int lv5236v_fade_code(unsigned int ms)
{
	return fls(ms / lv5236v_fades_ms[1]);
}

/* The requested state of one output */
struct lv5236v_request {
	unsigned int value;
	bool led_lit;		/* some output of its LED is lit */
	bool fade;
	bool may_force;		/* it may use the forced mode for 100 % */
};

/*
 * Set an output's CM bit only while it is at 100 %, and give an output in forced mode a
 * duty of 0 when it goes dark. The datasheet doesn't say whether CM forces an output on
 * in every PON mode, or whether a clear CM means "off" or "follow the PWM". The duty
 * stays 0 when the output returns to 100 %, so that a blink changes only the CM bit.
 *
 * Returns false if a second pass is needed.
 */
static bool lv5236v_choose_mode(struct lv5236v_switches *sw, u8 *duty,
				const struct lv5236v_request *req)
{
	bool forced = sw->pon == LV5236V_PON_FORCED;

	if (req->fade) {
		/* A fade starts when ON rises, and a dark output in forced mode has ON set. */
		bool rearm = req->value && forced && sw->on && !sw->cm;

		/* A fade-out starts from the duty register, which forced mode ignores. */
		if (sw->cm)
			*duty = LV52XX_PWM_FULL;
		if (sw->cm || (req->value && !rearm))
			sw->pon = LV5236V_PON_FADE;

		sw->on = req->value && !rearm;
		sw->cm = false;
		if (sw->on)
			*duty = req->value;

		return !rearm;
	}

	sw->cm = req->value == LV52XX_PWM_FULL && req->may_force;
	if (sw->cm) {
		sw->pon = LV5236V_PON_FORCED;
		sw->on = true;
	} else if (!req->value && forced) {
		*duty = 0;
	} else {
		/* Leaving fade mode shows the duty register until ON is cleared, so clear both. */
		if (req->led_lit || sw->pon == LV5236V_PON_FADE)
			*duty = req->value;

		/* Every output of a lit LED has ON set, so a new colour changes only duties. */
		sw->pon = LV5236V_PON_PWM;
		sw->on = req->led_lit;
	}

	return true;
}

/* Returns false if a second pass is needed. */
static bool lv5236v_render_output(struct lv5236v *priv, u8 *image, unsigned int output,
				  const struct lv5236v_request *req)
{
	unsigned int group = output / LV52XX_RGB, colour = output % LV52XX_RGB;
	struct lv5236v_switches *old = &priv->switches[output], sw = *old;
	bool done = lv5236v_choose_mode(&sw, &image[LV5236V_DUTY + output], req);
	u8 *pon = &image[LV5236V_PON + 2 * colour + group % 2];
	unsigned int pon_shift = group / 2 * 2;

	priv->rendered |= BIT(output);
	if (sw.pon == old->pon && sw.on == old->on && sw.cm == old->cm)
		return done;

	*old = sw;
	*pon = (*pon & ~(LV5236V_PON_MASK << pon_shift)) | sw.pon << pon_shift;
	lv52xx_assign(&image[LV5236V_ON + group / 2], BIT(group % 2 * 4 + colour), sw.on);
	lv52xx_assign(&image[LV5236V_CM + colour], BIT(group), sw.cm);
	lv52xx_assign(&image[LV5236V_FD + colour], BIT(group), sw.pon == LV5236V_PON_FADE);

	return done;
}

static ktime_t lv5236v_render_led(struct lv5236v *priv, struct lv52xx_led *led, u8 *image)
{
	bool shown = !lv52xx_led_held_dark(led);
	struct lv5236v_request req = {
		.fade = shown && led->fade,
		.may_force = !led->chip->software_effects,
	};
	const struct mc_subled *out;
	ktime_t next = KTIME_MAX;

	if (shown && led->effect == LV52XX_PATTERN) {
		/* The chip plays one fade at a time, so the driver starts each in turn. */
		u64 edges = lv52xx_blink_edges(led->blink, ktime_get(), &next);

		if (led->blink->repeat >= 0 && edges / 2 >= led->blink->repeat) {
			lv52xx_led_set(led, 0, LV52XX_STEADY);
			next = KTIME_MAX;
		}
		shown = !(edges & 1);
		req.fade = true;
	}

	req.led_lit = shown && led->level;

	lv52xx_for_each_output(led, out) {
		req.value = req.led_lit ? out->brightness : 0;

		/* The duties are sent first. A 0 would blink an output that was lit at boot. */
		if (led->chip->state == LV52XX_PROBING)
			image[LV5236V_DUTY + out->channel] = req.value;

		if (!lv5236v_render_output(priv, image, out->channel, &req))
			next = 0;
	}

	/* A pattern, or a second pass, needs it rendered again. */
	led->changed = next != KTIME_MAX;

	return next;
}

static ktime_t lv5236v_render(struct lv52xx_pwm *pwm, u8 *image)
{
	struct lv5236v *priv = to_lv5236v(&pwm->chip);
	const u16 *fade_ms = pwm->chip.fade_ms;
	ktime_t next = KTIME_MAX;
	struct lv52xx_led *led;
	u8 controls[LV5236V_DUTY];
	unsigned int i;

	memcpy(controls, image, sizeof(controls));

	image[LV5236V_CLOCK] = FIELD_PREP(LV5236V_PERIOD, pwm->period) |
			       FIELD_PREP(LV5236V_FOLLOWER, priv->follower);
	image[LV5236V_SLOPES] = FIELD_PREP(LV5236V_FIN, lv5236v_fade_code(fade_ms[LV52XX_RISE])) |
				FIELD_PREP(LV5236V_FOUT, lv5236v_fade_code(fade_ms[LV52XX_FALL]));
	for (i = 0; i < LV52XX_RGB; i++)
		image[LV5236V_DAC + i] = pwm->dac[i];

	lv52xx_for_each_led(&pwm->chip, led)
		if (led->changed)
			next = min(next, lv5236v_render_led(priv, led, image));

	if (memcmp(controls, image, sizeof(controls)))
		priv->controls_changed = true;

	return next;
}

/*
 * Send the duty, the mode, and then ON, so that an output never shows the duty that
 * it had when it was last lit. Set a CM bit before forced mode begins, and clear it
 * after that mode has ended, so that the output isn't dark between two modes.
 */
static int lv5236v_send(struct lv52xx_chip *chip)
{
	struct lv5236v *priv = to_lv5236v(chip);
	u32 outputs = chip->stale ? GENMASK(LV5236V_OUTPUTS - 1, 0) : priv->rendered;
	const u8 *image = chip->image;
	u8 early[LV5236V_DUTY];
	unsigned int reg;
	int ret;

	if (outputs) {
		priv->rendered = 0;
		ret = lv52xx_send(chip, image, LV5236V_DUTY + __ffs(outputs),
				  LV5236V_DUTY + __fls(outputs));
		if (ret)
			return ret;
	}

	/* A change of colour or brightness is in the duties alone. */
	if (!chip->stale && !priv->controls_changed)
		return 0;

	priv->controls_changed = false;

	if (lv52xx_unsent(chip, LV5236V_PON, LV5236V_FD - 1)) {
		for (reg = LV5236V_CM; reg < LV5236V_DUTY; reg++)
			early[reg] = image[reg] | lv52xx_cached(chip, reg);

		ret = lv52xx_send(chip, early, LV5236V_CM, LV5236V_DUTY - 1);
		if (ret)
			return ret;
	}

	ret = lv52xx_send(chip, image, LV5236V_PON, LV5236V_DUTY - 1);
	if (ret)
		return ret;

	return lv52xx_send(chip, image, LV5236V_CLOCK, LV5236V_PON - 1);
}

static int lv5236v_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms)
{
	struct lv52xx_led *led;

	if (ms > LV5236V_MAX_FADE_MS)
		return -ERANGE;

	ms = lv5236v_nearest_fade(ms);

	lv52xx_for_each_led(chip, led)
		if (led->effect == LV52XX_PATTERN && ms != chip->fade_ms[edge])
			return -EBUSY;

	to_lv5236v(chip)->nearest_ms[edge] = ms;

	return ms;
}

/* The time of a ramp between 0 and @peak, at the full-scale time @fade_ms */
static unsigned int lv5236v_ramp_ms(unsigned int fade_ms, unsigned int peak)
{
	return DIV_ROUND_UP(fade_ms * peak, LV5236V_FADE_STEPS);
}

/*
 * Finds the full-scale fade times whose ramps to @peak are nearest to those of @wave.
 * @fade_ms gets the next shorter time instead where the nearest ramp would clearly
 * overrun its half of the cycle. The chip's 1024 ms pass for a wanted 1000 ms.
 */
static int lv5236v_fit(const struct lv52xx_wave *wave, unsigned int peak, u16 *nearest_ms,
		       u16 *fade_ms)
{
	unsigned int ramp_ms, half_ms;
	enum lv52xx_edge edge;

	for (edge = 0; edge < LV52XX_EDGES; edge++) {
		/* Beyond this, a ninth fade time would be the nearest. */
		if (wave->ramp_ms[edge] > LV5236V_MAX_FADE_MS * 3 / 2 * peak / LV5236V_FADE_STEPS)
			return -ERANGE;

		nearest_ms[edge] = lv5236v_nearest_fade(wave->ramp_ms[edge] * LV5236V_FADE_STEPS /
							peak);
		ramp_ms = lv5236v_ramp_ms(nearest_ms[edge], peak);
		if (ramp_ms + wave->hold_ms[edge] < LV52XX_MIN_PHASE_MS)
			return -ERANGE;

		half_ms = wave->ramp_ms[edge] + wave->hold_ms[edge];
		fade_ms[edge] = nearest_ms[edge];
		if (ramp_ms > half_ms + half_ms / 32 && fade_ms[edge] > lv5236v_fades_ms[1])
			fade_ms[edge] /= 2;
	}

	return 0;
}

/*
 * The cycle has the length that was asked for, whatever the ramps come out as. A fall
 * that needs more than its half of the cycle to reach 0 takes that time from the rise.
 */
static void lv5236v_time_cycle(struct lv52xx_led *led, const struct lv52xx_wave *wave,
			       unsigned int peak)
{
	u32 up_ms = wave->ramp_ms[LV52XX_RISE] + wave->hold_ms[LV52XX_RISE];
	u32 down_ms = wave->ramp_ms[LV52XX_FALL] + wave->hold_ms[LV52XX_FALL];
	const u16 *fade_ms = led->chip->fade_ms;
	u32 fall_ms, borrowed_ms = 0;

	if (up_ms < lv5236v_ramp_ms(fade_ms[LV52XX_RISE], peak))
		peak = up_ms * LV5236V_FADE_STEPS / fade_ms[LV52XX_RISE];

	/*
	 * The fall gets one step to spare. Without that, a rise that starts a little early
	 * would leave light over, and each later cycle would start from that light.
	 */
	fall_ms = lv5236v_ramp_ms(fade_ms[LV52XX_FALL], peak + 1);
	if (fall_ms > down_ms)
		borrowed_ms = min(fall_ms - down_ms, up_ms / 2);

	led->blink->ms[LV52XX_LIT] = up_ms - borrowed_ms;
	led->blink->ms[LV52XX_DARK] = down_ms + borrowed_ms;
	led->blink->epoch = ktime_get();
	led->blink->repeat = wave->repeat;
}

static int lv5236v_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern,
			       u32 len, int repeat)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv52xx_chip *chip = led->chip;
	u16 nearest_ms[LV52XX_EDGES], fade_ms[LV52XX_EDGES];
	struct lv5236v *priv = to_lv5236v(chip);
	const struct lv52xx_led *other;
	bool in_use = false;
	struct lv52xx_wave wave;
	unsigned int peak;
	int ret;

	ret = lv52xx_parse_wave(pattern, len, repeat, &wave);
	if (ret)
		return ret;
	if (wave.wait_ms)
		return -EINVAL;

	/* A black LED has no ramp to fit, but may be given a colour later. */
	peak = lv52xx_led_peak(led, wave.level);
	if (!peak)
		peak = wave.level;

	ret = lv5236v_fit(&wave, peak, nearest_ms, fade_ms);
	if (ret)
		return ret;

	guard(spinlock_irq)(&chip->lock);

	/* The chip has one pair of fade times for all of its outputs. */
	lv52xx_for_each_led(chip, other)
		in_use |= other != led && (other->fade || other->effect == LV52XX_PATTERN);

	if (!in_use) {
		memcpy(priv->nearest_ms, nearest_ms, sizeof(nearest_ms));
		memcpy(chip->fade_ms, fade_ms, sizeof(fade_ms));
	} else if (memcmp(nearest_ms, priv->nearest_ms, sizeof(nearest_ms))) {
		return -EBUSY;
	}

	lv5236v_time_cycle(led, &wave, peak);
	lv52xx_led_set(led, wave.level, LV52XX_PATTERN);
	lv52xx_queue_change(led);

	return 0;
}

static int lv5236v_add_led(struct lv52xx_led *led)
{
	led->can_fade = true;
	led->cdev->pattern_set = lv5236v_pattern_set;
	led->cdev->pattern_clear = lv52xx_pattern_clear;

	return 0;
}

static const struct regmap_config lv5236v_regmap_config = {
	LV52XX_REGMAP_CONFIG,
	.max_register = LV5236V_REGS - 1,
	.readable_reg = lv52xx_write_only,
};

static const struct lv52xx_addresses lv5236v_addresses[] = {
	{ LV52XX_I2C, 0x40, 0x5f },
	{ LV52XX_3WIRE, 0x40, 0x5f },
};

static const char * const lv5236v_properties[] = {
	LV52XX_PWM_PROPERTIES, "onnn,clock-follower", NULL
};

static const struct lv52xx_pwm_info lv5236v_info = {
	.info = {
		LV52XX_PWM_OPS,
		.regmap = &lv5236v_regmap_config,
		.num_regs = LV5236V_REGS,
		.num_outputs = LV5236V_OUTPUTS,
		.num_rgb = LV5236V_OUTPUTS / LV52XX_RGB,
		.has_reset = true,
		.rt_ohms = 22000,
		.supplies = { "vcc" },
		.addresses = lv5236v_addresses,
		.num_addresses = ARRAY_SIZE(lv5236v_addresses),
		.properties = lv5236v_properties,
		.add_led = lv5236v_add_led,
		.round_fade = lv5236v_round_fade,
	},
	.step_ua = lv5236v_step_ua,
	.num_steps = 32,
	.rating_ua = 50000,
	.mixed_outputs = GENMASK(17, 15),
	.last_dac_reg = LV5236V_DAC + LV52XX_RGB - 1,
	.first_dark_reg = LV5236V_ON,
	.render = lv5236v_render,
	.send = lv5236v_send,
};

static int lv5236v_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct lv5236v *priv;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->follower = device_property_read_bool(dev, "onnn,clock-follower");

	return lv52xx_pwm_probe(&priv->pwm, client, &lv5236v_info);
}

static const struct of_device_id lv5236v_of_match[] = {
	{ .compatible = "onnn,lv5236v" },
	{ }
};
MODULE_DEVICE_TABLE(of, lv5236v_of_match);

static const struct i2c_device_id lv5236v_ids[] = {
	{ "lv5236v" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lv5236v_ids);

static const struct attribute_group *lv5236v_groups[] = {
	&lv52xx_pwm_group,
	&lv52xx_refresh_group,
	&lv52xx_fade_group,
	NULL
};

static struct i2c_driver lv5236v_driver = {
	.driver = {
		.name = "leds-lv5236v",
		.of_match_table = lv5236v_of_match,
		.dev_groups = lv5236v_groups,
		.pm = pm_ptr(&lv52xx_pm_ops),
	},
	.LV52XX_PROBE = lv5236v_probe,
	.shutdown = lv52xx_shutdown,
	.id_table = lv5236v_ids,
};
module_i2c_driver(lv5236v_driver);

MODULE_DESCRIPTION("onsemi LV5236V LED driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(LEDS_LV52XX);
