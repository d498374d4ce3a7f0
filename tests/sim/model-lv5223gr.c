// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the LV5223GR, with the datasheet's precautions
 */

#include <linux/bits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "model.h"

/* 00h */
#define STBY	BIT(0)
#define CPSW	BIT(1)
/* 09h and 0ah */
#define AT	0x07
#define GRON	BIT(3)
#define GR1M	BIT(4)
#define SYNC	BIT(5)

#define SOFT_START_NS	(800 * NSEC_PER_USEC)

static u8 lv5223gr_bits(u8 reg)
{
	switch (reg) {
	case 0x00:
		return 0xff;
	case 0x01:
	case 0x04:
		return 0x9f;
	case 0x02 ... 0x03:
	case 0x05 ... 0x06:
	case 0x0a:
		return 0x1f;
	case 0x07 ... 0x09:
	case 0x0b ... 0x16:
		return 0x3f;
	case 0x17:
		return 0xe7;
	case 0x18 ... 0x19:
		return 0x8f;
	default:
		return 0;
	}
}

/* With SYNC, RGB2 runs on RGB1's engine. */
static unsigned int lv5223gr_engine(const struct model *m, unsigned int group)
{
	return m->regs[0x09] & SYNC ? 0 : group;
}

static u8 lv5223gr_gradation(const struct model *m, unsigned int group)
{
	return m->regs[0x09 + lv5223gr_engine(m, group)];
}

static u32 lv5223gr_period_us(u8 gradation)
{
	return 262144 << min(gradation & AT, 5);
}

static bool lv5223gr_running(const struct model *m, unsigned int group, u32 *position_us)
{
	u64 started = m->lv5223gr.started[lv5223gr_engine(m, group)];
	u8 gradation = lv5223gr_gradation(m, group);
	u64 cycles = div_u64_rem(div_u64(m->osc - started, NSEC_PER_USEC),
				 lv5223gr_period_us(gradation), position_us);

	return (gradation & GRON) && !((gradation & GR1M) && cycles);
}

static u32 lv5223gr_slope_us(u32 longest_us, unsigned int code)
{
	static const u8 thirty_seconds[8] = { 0, 1, 2, 4, 8, 16, 24, 32 };

	return longest_us / 32 * thirty_seconds[code & 7];
}

static u32 lv5223gr_ramp(u32 us, u32 longest_us, unsigned int code)
{
	u32 slope_us = lv5223gr_slope_us(longest_us, code);

	return us >= slope_us ? SIM_FULL : div_u64((u64)us * SIM_FULL, slope_us);
}

static u32 lv5223gr_wave(const struct model *m, unsigned int sink)
{
	u32 period = lv5223gr_period_us(lv5223gr_gradation(m, sink / 3));
	u32 longest = period / 2;
	u32 off = m->regs[0x0b + 2 * sink] * (period / 64);
	u32 on = m->regs[0x0c + 2 * sink] * (period / 64);
	u32 lit = (period + off - on) % period, us;
	u8 slopes = m->regs[0x07 + sink / 3];

	if (!lv5223gr_running(m, sink / 3, &us) || !lit)
		return 0;

	us = (period + us - on) % period;
	if (us < lit)
		return lv5223gr_ramp(us, longest, slopes);

	return (u64)lv5223gr_ramp(lit, longest, slopes) *
	       (SIM_FULL - lv5223gr_ramp(us - lit, longest, slopes >> 3)) / SIM_FULL;
}

static enum sim_gpo lv5223gr_gpo(const struct model *m, unsigned int pin)
{
	bool set = m->regs[0x17] & BIT(pin);

	if (m->regs[0x17] & BIT(5 + pin))
		return set ? SIM_GPO_HIGH : SIM_GPO_LOW;

	return set && (m->regs[0x00] & STBY) ? SIM_GPO_SINK : SIM_GPO_OPEN;
}

/* What an output does, whether or not its LED has a supply */
static struct sim_output lv5223gr_output(const struct model *m, unsigned int n)
{
	struct sim_output out = { };
	bool strobing, sw, scten;
	u8 strobe;
	u32 us;

	if (n >= 6) {
		out.duty = lv5223gr_gpo(m, n - 6) == SIM_GPO_SINK ? SIM_FULL : 0;
		return out;
	}

	strobe = n == 3 || n == 4 ? m->regs[0x18 + n - 3] : 0;
	strobing = (strobe & BIT(7)) && m->pins[MODEL_FCTL];
	if (strobing)
		out.microamp = model_current(m, 2800 + 2800 * (strobe & 0x0f));
	else
		out.microamp = model_current(m, 500 + 500 * (m->regs[0x01 + n] & 0x1f));

	if (!(m->regs[0x00] & STBY))
		return out;

	sw = (m->regs[0x00] & BIT(2 + n)) || (strobing && model_reads(m, SIM_STROBE_ALONE));
	scten = m->regs[n < 3 ? 0x01 : 0x04] & BIT(7);

	if (m->pins[MODEL_SYNC] && !scten)
		out.duty = SIM_FULL;
	else if (!lv5223gr_running(m, n / 3, &us))
		out.duty = sw ? SIM_FULL : 0;
	else if (model_reads(m, SIM_SWITCH_GATES))
		out.duty = sw ? lv5223gr_wave(m, n) : 0;
	else if (sw && !model_reads(m, SIM_GRADATION_OVERRIDES))
		out.duty = SIM_FULL;
	else
		out.duty = lv5223gr_wave(m, n);

	return out;
}

static bool lv5223gr_any_running(const struct model *m)
{
	u32 us;

	return lv5223gr_running(m, 0, &us) || lv5223gr_running(m, 1, &us);
}

static void lv5223gr_check_pump(struct model *m, u8 old_control)
{
	bool on = m->regs[0x00] & CPSW, was_on = old_control & CPSW;
	bool lit = lv5223gr_any_running(m);
	struct sim_output out;
	u32 total_ua = 0;
	unsigned int n;

	for (n = 0; n < 9; n++) {
		out = lv5223gr_output(m, n);
		lit |= out.duty;
		total_ua += out.duty ? out.microamp : 0;
	}

	if (on && !was_on) {
		m->pump_starts++;
		m->lv5223gr.pump_ready = m->osc + SOFT_START_NS;
		if (lit)
			model_violation(m->bus, "lv5223gr: the pump started with an LED on");
	} else if (on && lit && m->osc < m->lv5223gr.pump_ready) {
		model_violation(m->bus, "lv5223gr: an LED is on during the pump's soft start");
	} else if (!on && was_on && (lv5223gr_any_running(m) || m->now < m->lv5223gr.faded)) {
		model_violation(m->bus, "lv5223gr: the pump stopped before the fade-out");
	}

	if (on && total_ua > 200000)
		model_violation(m->bus, "lv5223gr: %u uA from the pump", total_ua);
}

/* A gradation that is stopped may still fade out. The time is the nominal one. */
static void lv5223gr_stopped(struct model *m, unsigned int group, u8 gradation)
{
	u32 us = lv5223gr_slope_us(lv5223gr_period_us(gradation) / 2, m->regs[0x07 + group] >> 3);

	/* Nobody could know the slope of one that a boot loader left. */
	if (m->lv5223gr.started[group])
		m->lv5223gr.faded = max(m->lv5223gr.faded, m->now + (u64)us * NSEC_PER_USEC);
}

static void lv5223gr_check_gradation(struct model *m, u8 reg, u8 old)
{
	u8 value = m->regs[reg];
	bool running;

	if (reg == 0x09 || reg == 0x0a) {
		if ((value & AT) > 5)
			model_violation(m->bus, "lv5223gr has no period %u", value & AT);
		if (value & ~old & GRON)
			m->lv5223gr.started[reg - 0x09] = m->osc;
		if (old & ~value & GRON)
			lv5223gr_stopped(m, reg - 0x09, old);
		running = value & old & GRON;
	} else {
		running = lv5223gr_gradation(m, reg < 0x09 ? reg - 0x07 : (reg - 0x0b) / 6) & GRON;
	}

	if (running && value != old)
		model_violation(m->bus, "lv5223gr: %02xh changed while its gradation was on", reg);
}

static void lv5223gr_written(struct model *m, u8 reg, u8 old)
{
	if (reg >= 0x07 && reg <= 0x16)
		lv5223gr_check_gradation(m, reg, old);
	if (reg >= 0x01 && reg <= 0x06 && model_reads(m, SIM_CURRENT_LOCKED) &&
	    (lv5223gr_gradation(m, (reg - 0x01) / 3) & GRON) && ((m->regs[reg] ^ old) & 0x1f))
		model_violation(m->bus, "lv5223gr: a current changed while its gradation was on");
	if (reg == 0x17 && (m->regs[reg] >> 5 & m->gpo_leds))
		model_violation(m->bus, "lv5223gr: a GPO pin with an LED on it is driven");

	lv5223gr_check_pump(m, reg == 0x00 ? old : m->regs[0x00]);
}

static void lv5223gr_show(const struct model *m, struct sim_pins *pins)
{
	unsigned int n;

	pins->num_outputs = 9;
	pins->awake = m->regs[0x00] & STBY;
	pins->pump = !!(m->regs[0x00] & CPSW);

	for (n = 0; n < 9; n++) {
		pins->out[n] = lv5223gr_output(m, n);
		if (m->fed_by_pump && !pins->pump)
			pins->out[n].duty = 0;
	}
	for (n = 0; n < 3; n++)
		pins->gpo[n] = lv5223gr_gpo(m, n);
}

const struct model_type model_lv5223gr = {
	.name = "lv5223gr",
	.rt_ohms = 27000,
	.wrap = 0xff,
	.bits = lv5223gr_bits,
	.written = lv5223gr_written,
	.show = lv5223gr_show,
};
