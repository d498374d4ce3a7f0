// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the LV5230LG, with its engines and the INTO pin
 *
 * Where the datasheet is silent and no switch chooses, it takes the reading
 * that is hardest on a driver: standby stops time, for one.
 */

#include <linux/bits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "model.h"

enum {
	CTRL1, CTRL2, DOTMODE, AUTOPAGE, SCCON1, SCCON2, FADECON, ROWSW,
	COLSW1, COLSW2, COLSW3, DFCON1, DFCON2, MAXDUTY, PWMDUTY1 = 0x10,
};

/* The runs, numbered as their flags in STATUS */
enum { SCROLL, FADE, PALETTE_FADE, RUNS };

#define EN	BIT(7)
#define FADEGO	BIT(6)
#define FADEMOD	BIT(4)

/* The first register of each row: [15x5 mode][frame][row] */
static const u8 lv5230lg_rows[2][2][7] = {
	{
		{ 0x20, 0x29, 0x32, 0x3b, 0x44, 0x4d, 0x56 },
		{ 0x5f, 0x68, 0x71, 0x7a, 0x83, 0x8c, 0x95 },
	}, {
		{ 0x20, 0x29, 0x32, 0x3b, 0x44 },
		{ 0x4d, 0x56, 0x5f, 0x68, 0x71 },
	},
};

static u8 lv5230lg_bits(u8 reg)
{
	static const u8 control[] = {
		0xb7, 0xb7, 0xcf, 0x8f, 0xff, 0xbf, 0xff, 0xff, 0x81, 0xff, 0xff, 0xcf, 0x0f, 0x3f,
	};

	if (reg < sizeof(control))
		return control[reg];
	if (reg >= 0x10 && reg <= 0x16)
		return 0x3f;

	return reg >= 0x20 && reg <= 0x9d ? 0xff : 0;
}

static bool lv5230lg_small(const struct model *m)
{
	return m->regs[CTRL1] & BIT(5);
}

static bool lv5230lg_vertical(const struct model *m)
{
	return m->regs[SCCON1] & BIT(6);
}

/* The dots of one page in the direction of the scroll */
static unsigned int lv5230lg_span(const struct model *m)
{
	if (lv5230lg_vertical(m))
		return lv5230lg_small(m) ? 5 : 7;

	return lv5230lg_small(m) ? 15 : 17;
}

static u64 lv5230lg_time(const struct model *m, u8 reg, unsigned int unit_ms)
{
	return ((m->regs[reg] & 0x0f) + 1ULL) * unit_ms * NSEC_PER_MSEC;
}

static bool lv5230lg_endless(const struct model *m, unsigned int id)
{
	return id == FADE && (m->regs[FADECON] & FADEMOD);
}

static unsigned int lv5230lg_steps(const struct model *m, unsigned int id)
{
	const struct model_run *run = &m->lv5230lg.runs[id];
	u64 steps;

	if (!run->steps)
		return 0;

	steps = div64_u64(m->lv5230lg.osc - run->start, run->step_ns);

	if (lv5230lg_endless(m, id))
		return steps & (model_reads(m, SIM_LOOP_SAWTOOTH) ? 63 : 127);

	return min_t(u64, steps, run->steps);
}

static bool lv5230lg_will_end(const struct model *m, unsigned int id)
{
	return m->lv5230lg.runs[id].steps && !m->lv5230lg.runs[id].ended &&
	       !lv5230lg_endless(m, id);
}

static void lv5230lg_advance(struct model *m, u64 ns)
{
	unsigned int id;

	if (m->regs[CTRL1] & BIT(7))
		m->lv5230lg.osc += ns;

	for (id = 0; id < RUNS; id++) {
		if (lv5230lg_will_end(m, id) &&
		    lv5230lg_steps(m, id) == m->lv5230lg.runs[id].steps) {
			m->lv5230lg.runs[id].ended = true;
			if (!model_reads(m, SIM_STATUS_SILENT))
				m->lv5230lg.flags |= BIT(id);
		}
	}
}

static u64 lv5230lg_next_interrupt(const struct model *m)
{
	const struct model_run *run;
	unsigned int id;
	u64 ns = 0;

	for (id = 0; id < RUNS && (m->regs[CTRL1] & BIT(7)); id++) {
		run = &m->lv5230lg.runs[id];
		if (lv5230lg_will_end(m, id))
			ns = min_not_zero(ns, run->start + run->steps * run->step_ns -
					      m->lv5230lg.osc);
	}

	return div_u64(ns * 100 + m->clock_percent - 1, m->clock_percent);
}

static void lv5230lg_go(struct model *m, unsigned int id, bool go, unsigned int steps, u64 step_ns)
{
	m->lv5230lg.runs[id] = (struct model_run) {
		.start = m->lv5230lg.osc,
		.step_ns = step_ns,
		.steps = go ? steps : 0,
	};
}

static void lv5230lg_scroll_go(struct model *m)
{
	bool enabled = m->regs[SCCON1] & EN;

	m->lv5230lg.scrolled += lv5230lg_steps(m, SCROLL);
	if (!enabled)
		m->lv5230lg.scrolled = 0;
	lv5230lg_go(m, SCROLL, enabled && (m->regs[SCCON2] & BIT(7)),
		    (m->regs[SCCON2] & 0x3f) ?: lv5230lg_span(m), lv5230lg_time(m, SCCON1, 50));
}

static void lv5230lg_fade_go(struct model *m, unsigned int id, u8 reg, u8 speed_reg)
{
	lv5230lg_go(m, id, (m->regs[reg] & EN) && (m->regs[reg] & FADEGO), 64,
		    lv5230lg_time(m, speed_reg, 2));
}

/* Whether a write to the register of an engine that is enabled starts or stops a run */
static bool lv5230lg_acts(const struct model *m, u8 value, u8 old, u8 go)
{
	if (value & go)
		return !(old & go) || !model_reads(m, SIM_GO_EDGE);

	return !model_reads(m, SIM_GO_LATCHED);
}

static void lv5230lg_written(struct model *m, u8 reg, u8 old)
{
	u8 value = m->regs[reg];

	if (reg != CTRL1 && !(m->regs[CTRL1] & BIT(7)) && model_reads(m, SIM_STANDBY_LOSES)) {
		m->regs[reg] = old;
		return;
	}

	switch (reg) {
	case CTRL1:
		m->lv5230lg.flags &= ~value;
		m->regs[reg] &= ~0x07;
		break;
	case AUTOPAGE:
		if (value & ~old & EN)
			m->lv5230lg.flip_start = m->lv5230lg.osc;
		break;
	case SCCON1:
		if (!(value & EN))
			lv5230lg_scroll_go(m);
		break;
	case SCCON2:
		if ((value & 0x3f) > 2 * lv5230lg_span(m))
			model_violation(m->bus, "lv5230lg: SCCNT %u is too high", value & 0x3f);
		if (lv5230lg_acts(m, value, old, BIT(7)))
			lv5230lg_scroll_go(m);
		break;
	case FADECON:
		if (!(value & EN) || lv5230lg_acts(m, value, old, FADEGO))
			lv5230lg_fade_go(m, FADE, FADECON, FADECON);
		break;
	case DFCON1:
		if ((value & EN) && !(value & 7))
			model_violation(m->bus, "lv5230lg: DFNUM 0 is invalid");
		if (!(value & EN) || lv5230lg_acts(m, value, old, FADEGO))
			lv5230lg_fade_go(m, PALETTE_FADE, DFCON1, DFCON2);
		break;
	}
}

static void lv5230lg_scrambled(struct model *m)
{
	m->lv5230lg.flags = m->regs[CTRL1] & 0x07;
	m->regs[CTRL1] &= ~0x07;
	lv5230lg_scroll_go(m);
	lv5230lg_fade_go(m, FADE, FADECON, FADECON);
	lv5230lg_fade_go(m, PALETTE_FADE, DFCON1, DFCON2);
}

/* The upper bits are undefined, so they read as 1. */
static u8 lv5230lg_read(struct model *m)
{
	if (m->pointer != 0xff)
		model_violation(m->bus, "lv5230lg: %02xh can't be read", m->pointer);

	return model_reads(m, SIM_STATUS_STUCK) ? 0xff : 0xf8 | m->lv5230lg.flags;
}

/* Whether a timer of 50 ms units that began at @start is in its second half */
static bool lv5230lg_second_half(const struct model *m, u8 reg, u64 start)
{
	return (m->regs[reg] & EN) &&
	       (div64_u64(m->lv5230lg.osc - start, lv5230lg_time(m, reg, 50)) & 1);
}

static void lv5230lg_mirror(const struct model *m, unsigned int *x, unsigned int *y)
{
	if (m->regs[CTRL2] & BIT(2))
		*x = (lv5230lg_small(m) ? 15 : 17) - 1 - *x;
	if (m->regs[CTRL2] & BIT(1))
		*y = (lv5230lg_small(m) ? 5 : 7) - 1 - *y;
}

/* The nibble that is shown at a place */
static u8 lv5230lg_dot(const struct model *m, unsigned int x, unsigned int y)
{
	unsigned int span = lv5230lg_span(m), strip = m->regs[SCCON1] & BIT(4) ? 2 * span : span;
	unsigned int shift = (m->lv5230lg.scrolled + lv5230lg_steps(m, SCROLL)) % strip;
	unsigned int *along = lv5230lg_vertical(m) ? &y : &x;
	unsigned int direction = m->regs[SCCON1] >> 5 & 3;
	bool frame = m->regs[CTRL2] & BIT(0);
	u8 byte;

	if (!model_reads(m, SIM_MIRROR_FIRST))
		lv5230lg_mirror(m, &x, &y);

	/* Left and up bring later dots into view. */
	*along = (*along + (direction == 1 || direction == 2 ? shift : strip - shift)) % strip;
	frame ^= *along >= span;
	*along %= span;
	frame ^= lv5230lg_second_half(m, AUTOPAGE, m->lv5230lg.flip_start);

	if (model_reads(m, SIM_MIRROR_FIRST))
		lv5230lg_mirror(m, &x, &y);

	byte = m->regs[lv5230lg_rows[lv5230lg_small(m)][frame][y] + x / 2];

	return x & 1 ? byte & 0x0f : byte >> 4;
}

/* A fade's level, of 64 */
static unsigned int lv5230lg_fade(const struct model *m, unsigned int id, u8 reg, u8 out_bit)
{
	unsigned int steps = lv5230lg_steps(m, id);

	if (!(m->regs[reg] & EN))
		return 64;
	if (steps > 64)
		steps = 128 - steps;

	return m->regs[reg] & out_bit ? 64 - steps : steps;
}

static u32 lv5230lg_duty(const struct model *m, unsigned int level, bool inverted)
{
	u32 duty = level ? m->regs[PWMDUTY1 + level - 1] : 0, most = m->regs[MAXDUTY], product;

	if (inverted)
		duty = 63 - duty;

	duty += !!duty;
	most += most == 63;
	product = model_reads(m, SIM_MAXDUTY_CLIPS) ? min(duty, most) * 64 : duty * most;
	product *= lv5230lg_fade(m, FADE, FADECON, BIT(5));
	product *= level == (m->regs[DFCON1] & 7) ?
		   lv5230lg_fade(m, PALETTE_FADE, DFCON1, BIT(3)) : 64;

	return product / (64 * 64 * 64 * 64 / SIM_FULL);
}

static bool lv5230lg_masked(const struct model *m, unsigned int x, unsigned int y)
{
	u32 columns_off = (m->regs[COLSW1] & 1) << 16 | m->regs[COLSW2] << 8 | m->regs[COLSW3];

	if (model_reads(m, SIM_MIRROR_FIRST))
		lv5230lg_mirror(m, &x, &y);

	return ((m->regs[ROWSW] & EN) && (m->regs[ROWSW] & BIT(y))) ||
	       ((m->regs[COLSW1] & EN) && (columns_off & BIT(x)));
}

static void lv5230lg_show_matrix(const struct model *m, struct sim_pins *pins)
{
	unsigned int shift = lv5230lg_small(m) && model_reads(m, SIM_SMALL_SHIFTED);
	bool blink = lv5230lg_second_half(m, DOTMODE, 0);
	unsigned int x, y, level;
	u32 duties[16];

	/* By a dot's nibble, whose top bit makes it blink */
	for (level = 0; level < 8; level++) {
		duties[level] = lv5230lg_duty(m, level, false);
		if (!blink)
			duties[8 + level] = duties[level];
		else if (!(m->regs[DOTMODE] & BIT(6)))
			duties[8 + level] = 0;
		else if (model_reads(m, SIM_INVERT_DUTY))
			duties[8 + level] = lv5230lg_duty(m, level, true);
		else
			duties[8 + level] = lv5230lg_duty(m, 7 - level, false);
	}

	for (y = 0; y < pins->rows; y++)
		for (x = 0; x < pins->columns; x++)
			if (!lv5230lg_masked(m, x, y))
				pins->out[(y + shift) * SIM_MATRIX_STRIDE + x + shift].duty =
					duties[lv5230lg_dot(m, x, y)];
}

static void lv5230lg_show(const struct model *m, struct sim_pins *pins)
{
	bool gate = (m->regs[CTRL1] & BIT(4)) || m->pins[MODEL_SYNC];
	u32 microamp = model_current(m, 22500);
	unsigned int n;

	pins->num_outputs = SIM_MAX_OUTPUTS;
	pins->columns = lv5230lg_small(m) ? 15 : 17;
	pins->rows = lv5230lg_small(m) ? 5 : 7;
	pins->awake = !!(m->regs[CTRL1] & BIT(7));
	pins->interrupt = !!m->lv5230lg.flags;
	for (n = 0; n < 7 * SIM_MATRIX_STRIDE; n++)
		pins->out[n].microamp = microamp;

	if (!pins->awake || !(gate || model_reads(m, SIM_GPI_SPARES_SWITCHES)))
		return;

	for (n = 0; n < 2; n++)
		pins->out[0x80 + n].duty = m->regs[CTRL2] & BIT(4 + n) ? SIM_FULL : 0;
	if (gate && !(m->regs[CTRL2] & BIT(7)))
		lv5230lg_show_matrix(m, pins);
}

const struct model_type model_lv5230lg = {
	.name = "lv5230lg",
	.rt_ohms = 27000,
	.wrap = 0xff,
	.bits = lv5230lg_bits,
	.advance = lv5230lg_advance,
	.written = lv5230lg_written,
	.scrambled = lv5230lg_scrambled,
	.read = lv5230lg_read,
	.show = lv5230lg_show,
	.next_interrupt = lv5230lg_next_interrupt,
};
