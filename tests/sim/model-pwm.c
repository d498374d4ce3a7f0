// SPDX-License-Identifier: GPL-2.0-only
/*
 * Models of the LV5236V, LV5237JA and LV5239TA
 */

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "model.h"

#define PWM_STEP	(SIM_FULL / 256)

static void pwm_check_period(struct model *m, unsigned int code)
{
	if (code > 4)
		model_violation(m->bus, "%s has no PWM cycle %u", m->type->name, code);
}

static void pwm_show_chip(const struct model *m, struct sim_pins *pins, unsigned int outputs,
			  unsigned int period)
{
	pins->num_outputs = outputs;
	pins->period_us = (500 << period) * 100 / m->clock_percent;
	pins->awake = true;
}

static u32 pwm_current(const struct model *m, bool mixed_group, u32 nominal_ua)
{
	if (m->outsct == MODEL_OPEN_DRAIN || (m->outsct == MODEL_MIXED && mixed_group))
		return 0;

	return model_reads(m, SIM_CURRENT_IGNORES_RT) ? nominal_ua : model_current(m, nominal_ua);
}

/* In units of 10 uA */
static const u16 lv5236v_currents[32] = {
	96, 192, 288, 384, 480, 576, 672, 768, 864, 960, 1056, 1152, 1248, 1344, 1440, 1536,
	1632, 1728, 1824, 1920, 2016, 2112, 2208, 2304, 2400, 2496, 2592, 2688, 2784, 2880,
	2976, 3072,
};

static const u16 lv5237ja_currents[32] = {
	86, 184, 282, 380, 478, 576, 674, 772, 870, 968, 1066, 1164, 1262, 1360, 1458, 1556,
	1654, 1752, 1850, 1948, 2046, 2144, 2242, 2340, 2438, 2536, 2634, 2732, 2830, 2928,
	3026, 3124,
};

static const u16 lv5239ta_currents[8] = { 640, 1015, 1390, 1765, 2115, 2490, 2865, 3240 };

/* Where RGB1 to RGB8 have their ON bits, and red has its PON field */
static const struct lv5236v_group {
	u8 on_reg, on_shift, pon_reg, pon_shift;
} lv5236v_groups[8] = {
	{ 0x05, 0, 0x09, 0 }, { 0x05, 4, 0x0a, 0 }, { 0x06, 0, 0x09, 2 }, { 0x06, 4, 0x0a, 2 },
	{ 0x07, 0, 0x09, 4 }, { 0x07, 4, 0x0a, 4 }, { 0x08, 0, 0x09, 6 }, { 0x08, 4, 0x0a, 6 },
};

struct lv5236v_output {
	bool on, fades, forced, cm;
	u8 pwm;
};

static struct lv5236v_output lv5236v_output(const struct model *m, unsigned int n)
{
	unsigned int group = n / 3, colour = n % 3;
	const struct lv5236v_group *at = &lv5236v_groups[group];
	unsigned int pon = m->regs[at->pon_reg + 2 * colour] >> at->pon_shift & 3;

	return (struct lv5236v_output) {
		.on = m->regs[at->on_reg] & BIT(at->on_shift + colour),
		.fades = pon == 1 && (m->regs[0x0f + colour] & BIT(group)) &&
			 !model_reads(m, SIM_ON_JUMPS),
		.forced = pon == 2,
		.cm = m->regs[0x12 + colour] & BIT(group),
		.pwm = m->regs[0x15 + n],
	};
}

static u8 lv5236v_bits(u8 reg)
{
	switch (reg) {
	case 0x00:
		return 0x72;
	case 0x01:
	case 0x05 ... 0x08:
		return 0x77;
	case 0x02 ... 0x04:
		return 0x1f;
	default:
		return reg <= 0x2c ? 0xff : 0;
	}
}

/* A ramp never stands above the PWM value, so lowering that cuts a fade-out short. */
static void lv5236v_advance(struct model *m, u64 ns)
{
	unsigned int n, target, slope, distance, step_ns;
	struct lv5236v_output out;
	u32 *carry;
	u8 *level;

	for (n = 0; n < 24; n++) {
		out = lv5236v_output(m, n);
		level = &m->lv5236v.level[n];
		carry = &m->lv5236v.carry_ns[n];
		target = out.on && (!out.forced || out.cm) ? out.pwm : 0;
		slope = m->regs[0x01] >> (out.on ? 0 : 4) & 7;

		*level = out.fades && slope ? min(*level, out.pwm) : target;
		distance = out.on ? target - *level : *level;
		if (!distance) {
			*carry = 0;
			continue;
		}

		step_ns = 250000 << slope;
		if (model_reads(m, SIM_FADE_FIXED_TIME))
			step_ns = min_t(u64, div_u64(256ULL * step_ns, out.pwm), INT_MAX);

		distance = min_t(u64, distance, div_u64_rem(*carry + ns, step_ns, carry));
		*level += out.on ? distance : -distance;
	}
}

static void lv5236v_written(struct model *m, u8 reg, u8 old)
{
	u8 value = m->regs[reg];

	if (reg == 0x00)
		pwm_check_period(m, value >> 4);
	if (reg >= 0x09 && reg <= 0x0e && (value & (value >> 1) & 0x55))
		model_violation(m->bus, "lv5236v has no PON mode 3");

	lv5236v_advance(m, 0);
}

static void lv5236v_scrambled(struct model *m)
{
	lv5236v_advance(m, 0);
}

static void lv5236v_show(const struct model *m, struct sim_pins *pins)
{
	struct lv5236v_output out;
	unsigned int n;

	pwm_show_chip(m, pins, 24, m->regs[0x00] >> 4);
	pins->follower = !!(m->regs[0x00] & BIT(1));

	for (n = 0; n < 24; n++) {
		out = lv5236v_output(m, n);
		if (out.cm && model_reads(m, SIM_CM_OVERRIDES))
			pins->out[n].duty = SIM_FULL;
		else if (out.forced && !out.cm && model_reads(m, SIM_CM_RELEASES))
			pins->out[n].duty = out.on ? out.pwm * PWM_STEP : 0;
		else if (out.forced)
			pins->out[n].duty = out.on && out.cm ? SIM_FULL : 0;
		else
			pins->out[n].duty = m->lv5236v.level[n] * PWM_STEP;
		pins->out[n].microamp = pwm_current(m, n / 3 + 1 == 6,
						    10 * lv5236v_currents[m->regs[0x02 + n % 3]]);
	}
}

const struct model_type model_lv5236v = {
	.name = "lv5236v",
	.rt_ohms = 22000,
	.wrap = 0x2c,
	.bits = lv5236v_bits,
	.advance = lv5236v_advance,
	.written = lv5236v_written,
	.scrambled = lv5236v_scrambled,
	.show = lv5236v_show,
};

static u8 lv5237ja_bits(u8 reg)
{
	if (reg == 0x00)
		return 0x07;

	return reg <= 0x0c ? 0xff : 0;
}

static void lv5237ja_written(struct model *m, u8 reg, u8 old)
{
	if (reg == 0x00)
		pwm_check_period(m, m->regs[reg]);
}

static void lv5237ja_show(const struct model *m, struct sim_pins *pins)
{
	unsigned int n;
	u8 colour;

	pwm_show_chip(m, pins, 9, m->regs[0x00]);

	for (n = 0; n < 9; n++) {
		colour = m->regs[0x01 + n % 3];
		if (colour & BIT(5 + n / 3))
			pins->out[n].duty = SIM_FULL;
		else
			pins->out[n].duty = m->regs[0x04 + n] * PWM_STEP;
		pins->out[n].microamp = pwm_current(m, n / 3 + 1 == 3,
						    10 * lv5237ja_currents[colour & 0x1f]);
	}
}

const struct model_type model_lv5237ja = {
	.name = "lv5237ja",
	.rt_ohms = 20000,
	.wrap = 0x0f,
	.bits = lv5237ja_bits,
	.written = lv5237ja_written,
	.show = lv5237ja_show,
};

static u8 lv5239ta_bits(u8 reg)
{
	if (reg <= 0x02)
		return reg ? 0x07 : 0xe7;

	return reg <= 0x1d ? 0xff : 0;
}

static void lv5239ta_written(struct model *m, u8 reg, u8 old)
{
	if (reg == 0x00)
		pwm_check_period(m, m->regs[reg] >> 5);
}

static void lv5239ta_show(const struct model *m, struct sim_pins *pins)
{
	unsigned int n;

	pwm_show_chip(m, pins, 24, m->regs[0x00] >> 5);

	for (n = 0; n < 24; n++) {
		if (m->regs[0x03 + n % 3] & BIT(n / 3))
			pins->out[n].duty = SIM_FULL;
		else
			pins->out[n].duty = m->regs[0x06 + n] * PWM_STEP;
		pins->out[n].microamp = pwm_current(m, n / 3 + 1 >= 7,
						    10 * lv5239ta_currents[m->regs[n % 3] & 7]);
	}
}

const struct model_type model_lv5239ta = {
	.name = "lv5239ta",
	.rt_ohms = 30000,
	.wrap = 0x1f,
	.bits = lv5239ta_bits,
	.written = lv5239ta_written,
	.show = lv5239ta_show,
};
