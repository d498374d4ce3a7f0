// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5236V, a 24-channel PWM LED driver with hardware fades
 */

#include <linux/bitfield.h>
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
#define LV5236V_FADE_STEPS	256

/* A pattern's edges are the CPU's work, so they can't come at any rate. */
#define LV5236V_MIN_PHASE_MS	10

static const unsigned int lv5236v_fades_ms[] = { 0, 128, 256, 512, 1024, 2048, 4096, 8192 };
#define LV5236V_MAX_FADE_MS	8192

/* A hw_pattern: the chip ramps, and the driver turns the ramp round. */
struct lv5236v_breath {
	unsigned int phase_ms[LV52XX_EDGES];
	int cycles_left;
	enum lv52xx_edge edge;
	ktime_t turn_at;		/* 0 before the first edge */
};

struct lv5236v {
	struct lv52xx_pwm pwm;
	bool follower;
};

/* The fields of one output, but for its duty */
struct lv5236v_switches {
	u8 pon;
	bool on;
	bool cm;
};

static u32 lv5236v_step_ua(unsigned int code)
{
	return 960 * (code + 1);
}

static unsigned int lv5236v_fade_code(unsigned int ms)
{
	return find_closest(ms, lv5236v_fades_ms, ARRAY_SIZE(lv5236v_fades_ms));
}

/*
 * An output that goes dark keeps its duty and its mode: a ramp needs them, and
 * a blink is then a change of one bit. Returns false if a second pass is needed.
 */
static bool lv5236v_switch(struct lv5236v_switches *sw, u8 *duty, unsigned int value,
			   bool led_lit, bool fade)
{
	bool forced = sw->pon == LV5236V_PON_FORCED;

	if (fade) {
		/* A ramp starts when ON rises, and CM may have been the off switch. */
		bool rearm = value && forced && sw->on && !sw->cm;

		sw->on = value && !rearm;
		sw->cm = sw->cm && sw->on;
		if (sw->on) {
			sw->pon = LV5236V_PON_FADE;
			*duty = value;
		}

		return !rearm;
	}

	if (value == LV52XX_PWM_FULL) {
		*sw = (struct lv5236v_switches) { LV5236V_PON_FORCED, true, true };
		*duty = value;
	} else if (!value && forced) {
		/* The datasheet says that CM darkens a forced output, but not that ON does. */
		sw->cm = false;
	} else {
		/* All of a lit LED is on, so that its colour is in the duty registers alone. */
		sw->pon = LV5236V_PON_PWM;
		sw->on = led_lit;
		if (led_lit)
			*duty = value;
	}

	return true;
}

static bool lv5236v_render_output(u8 *image, unsigned int output, unsigned int value,
				  bool led_lit, bool fade)
{
	unsigned int group = output / LV52XX_RGB, colour = output % LV52XX_RGB;
	u8 *pon = &image[LV5236V_PON + 2 * colour + group % 2];
	u8 *on = &image[LV5236V_ON + group / 2];
	u8 on_bit = BIT(group % 2 * 4 + colour);
	unsigned int pon_shift = group / 2 * 2;
	struct lv5236v_switches sw = {
		.pon = *pon >> pon_shift & LV5236V_PON_MASK,
		.on = *on & on_bit,
		.cm = image[LV5236V_CM + colour] & BIT(group),
	};
	bool done = lv5236v_switch(&sw, &image[LV5236V_DUTY + output], value, led_lit, fade);

	*pon = (*pon & ~(LV5236V_PON_MASK << pon_shift)) | sw.pon << pon_shift;
	lv52xx_assign(on, on_bit, sw.on);
	lv52xx_assign(&image[LV5236V_CM + colour], BIT(group), sw.cm);
	lv52xx_assign(&image[LV5236V_FD + colour], BIT(group), sw.pon == LV5236V_PON_FADE);

	return done;
}

/* Moves a pattern on if it is time to, and returns when that is next. */
static ktime_t lv5236v_breathe(struct lv52xx_led *led, ktime_t now)
{
	struct lv5236v_breath *breath = led->data;
	unsigned int ms;

	if (ktime_before(now, breath->turn_at))
		return breath->turn_at;

	if (breath->edge == LV52XX_FALL && !breath->cycles_left) {
		lv52xx_led_set(led, 0, LV52XX_STEADY);
		return KTIME_MAX;
	}

	breath->edge = breath->edge == LV52XX_RISE ? LV52XX_FALL : LV52XX_RISE;
	if (breath->edge == LV52XX_RISE && breath->cycles_left > 0)
		breath->cycles_left--;

	/* Keep the beat, unless a whole phase was missed. */
	ms = breath->phase_ms[breath->edge];
	breath->turn_at = ktime_add_ms(breath->turn_at, ms);
	if (!ktime_after(breath->turn_at, now))
		breath->turn_at = ktime_add_ms(now, ms);

	return breath->turn_at;
}

static ktime_t lv5236v_render_led(struct lv52xx_led *led, u8 *image, ktime_t now)
{
	bool shown = !lv52xx_led_muted(led);
	bool fade = shown && led->fade;
	const struct mc_subled *out;
	ktime_t next = KTIME_MAX;

	if (shown && led->effect == LV52XX_PATTERN) {
		struct lv5236v_breath *breath = led->data;

		next = lv5236v_breathe(led, now);
		shown = breath->edge == LV52XX_RISE;
		fade = true;
	}

	lv52xx_for_each_output(led, out)
		if (!lv5236v_render_output(image, out->channel, shown ? out->brightness : 0,
					   shown && led->level, fade))
			next = now;

	return next;
}

static ktime_t lv5236v_render(struct lv52xx_pwm *pwm, u8 *image)
{
	struct lv5236v *priv = container_of(pwm, struct lv5236v, pwm);
	ktime_t now = ktime_get(), next = KTIME_MAX;
	const u16 *fade_ms = pwm->chip.fade_ms;
	struct lv52xx_led *led;
	unsigned int i;

	image[LV5236V_CLOCK] = FIELD_PREP(LV5236V_PERIOD, pwm->period) |
			       FIELD_PREP(LV5236V_FOLLOWER, priv->follower);
	image[LV5236V_SLOPES] = FIELD_PREP(LV5236V_FIN, lv5236v_fade_code(fade_ms[LV52XX_RISE])) |
				FIELD_PREP(LV5236V_FOUT, lv5236v_fade_code(fade_ms[LV52XX_FALL]));
	for (i = 0; i < LV52XX_RGB; i++)
		image[LV5236V_DAC + i] = lv52xx_pwm_dac(pwm, i);

	lv52xx_for_each_led(&pwm->chip, led)
		next = min(next, lv5236v_render_led(led, image, now));

	return next;
}

static int lv5236v_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms)
{
	struct lv52xx_led *led;

	if (ms > LV5236V_MAX_FADE_MS)
		return -ERANGE;

	ms = lv5236v_fades_ms[lv5236v_fade_code(ms)];

	lv52xx_for_each_led(chip, led)
		if (led->effect == LV52XX_PATTERN && ms != chip->fade_ms[edge])
			return -EBUSY;

	return ms;
}

/* Finds the full-scale fade times whose ramps to @peak are nearest to those of @wave. */
static int lv5236v_fit(const struct lv52xx_wave *wave, unsigned int peak, u16 *fade_ms,
		       struct lv5236v_breath *breath)
{
	enum lv52xx_edge edge;
	unsigned int ms;

	for (edge = 0; edge < LV52XX_EDGES; edge++) {
		/* Beyond this, a ninth fade time would be the nearest. */
		if (wave->ramp_ms[edge] > LV5236V_MAX_FADE_MS * 3 / 2 * peak / LV5236V_FADE_STEPS)
			return -ERANGE;

		ms = wave->ramp_ms[edge] * LV5236V_FADE_STEPS / peak;
		fade_ms[edge] = lv5236v_fades_ms[lv5236v_fade_code(ms)];

		ms = DIV_ROUND_UP(fade_ms[edge] * peak, LV5236V_FADE_STEPS) + wave->hold_ms[edge];
		if (ms < LV5236V_MIN_PHASE_MS)
			return -ERANGE;
		breath->phase_ms[edge] = ms;
	}

	breath->cycles_left = wave->repeat;
	breath->edge = LV52XX_FALL;
	breath->turn_at = 0;

	return 0;
}

static bool lv5236v_others_fade(const struct lv52xx_led *led)
{
	const struct lv52xx_led *other;

	lv52xx_for_each_led(led->chip, other)
		if (other != led && (other->fade || other->effect == LV52XX_PATTERN))
			return true;

	return false;
}

static int lv5236v_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern,
			       u32 len, int repeat)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv52xx_chip *chip = led->chip;
	struct lv5236v_breath breath;
	u16 fade_ms[LV52XX_EDGES];
	struct lv52xx_wave wave;
	int ret;

	ret = lv52xx_parse_wave(pattern, len, repeat, &wave) ?:
	      lv5236v_fit(&wave, lv52xx_led_peak(led, wave.level) ?: wave.level, fade_ms, &breath);
	if (ret)
		return ret;

	spin_lock_irq(&chip->lock);
	if (memcmp(fade_ms, chip->fade_ms, sizeof(fade_ms)) && lv5236v_others_fade(led)) {
		ret = -EBUSY;
	} else {
		memcpy(chip->fade_ms, fade_ms, sizeof(fade_ms));
		memcpy(led->data, &breath, sizeof(breath));
		lv52xx_led_set(led, wave.level, LV52XX_PATTERN);
	}
	spin_unlock_irq(&chip->lock);

	lv52xx_kick(chip);

	return ret;
}

static int lv5236v_add_led(struct lv52xx_led *led)
{
	led->can_fade = true;
	led->cdev->pattern_set = lv5236v_pattern_set;
	led->cdev->pattern_clear = lv52xx_pattern_clear;

	return 0;
}

static const struct lv52xx_addresses lv5236v_addresses[] = {
	{ LV52XX_I2C, 0x40, 0x5f },
	{ LV52XX_3WIRE, 0x40, 0x5f },
};

static const struct lv52xx_pwm_info lv5236v_info = {
	.info = {
		LV52XX_PWM_OPS,
		.num_regs = LV5236V_DUTY + LV5236V_OUTPUTS,
		.num_outputs = LV5236V_OUTPUTS,
		.num_rgb = LV5236V_OUTPUTS / LV52XX_RGB,
		.led_data_size = sizeof(struct lv5236v_breath),
		.has_reset = true,
		.rt_ohms = 22000,
		.supplies = { "vcc" },
		.addresses = lv5236v_addresses,
		.num_addresses = ARRAY_SIZE(lv5236v_addresses),
		.add_led = lv5236v_add_led,
		.round_fade = lv5236v_round_fade,
	},
	.step_ua = lv5236v_step_ua,
	.num_steps = 32,
	.rating_ua = 50000,
	.mixed_outputs = GENMASK(17, 15),
	.first_dark_reg = LV5236V_ON,
	/* Duty, mode, then ON: an output never shows the value it had when it was last lit. */
	.stages = { LV5236V_DUTY, LV5236V_PON, 0 },
	.render = lv5236v_render,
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
	&lv52xx_fade_group,
	NULL
};

static struct i2c_driver lv5236v_driver = {
	.driver = {
		.name = "leds-lv5236v",
		.of_match_table = lv5236v_of_match,
		.dev_groups = lv5236v_groups,
		.pm = pm_sleep_ptr(&lv52xx_pm_ops),
	},
	.LV52XX_PROBE = lv5236v_probe,
	.shutdown = lv52xx_shutdown,
	.id_table = lv5236v_ids,
};
module_i2c_driver(lv5236v_driver);

MODULE_DESCRIPTION("onsemi LV5236V LED driver");
MODULE_LICENSE("GPL");
