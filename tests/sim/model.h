/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Models of the LV52xx chips and of their serial interfaces
 *
 * They know nothing of the drivers, of devices or of clocks: the caller passes
 * the time, in nanoseconds, and does the locking.
 */
#ifndef __SIM_MODEL_H
#define __SIM_MODEL_H

#include <linux/bits.h>
#include <linux/list.h>
#include <linux/types.h>

#include "sim-abi.h"

struct model;

enum model_outsct {
	MODEL_CONSTANT_CURRENT,
	MODEL_OPEN_DRAIN,
	MODEL_MIXED,
};

enum model_pin {
	MODEL_VCC,
	MODEL_RESET,	/* active low */
	MODEL_SYNC,	/* SCTL or GPI */
	MODEL_FCTL,
	MODEL_PINS,
};

/**
 * struct model_type - one part
 * @name: in lower case
 * @rt_ohms: at which the datasheet gives the currents
 * @address_shift: the low bits of the address that belong to the register's
 * @wrap: the register after which the address goes back to 0
 * @bits: those that a register has; 0 if there is no such register
 * @advance: lets time pass, by the chip's oscillator; optional
 * @written: a register has changed from @old; optional
 * @scrambled: makes the engines agree with arbitrary registers; optional
 * @read: a byte of an I2C read; NULL for a write-only chip
 * @show: fills in the pins, which come zeroed
 * @next_interrupt: the time until INTO may rise, or 0; optional
 */
struct model_type {
	const char *name;
	u32 rt_ohms;
	u8 address_shift;
	u8 wrap;
	u8 (*bits)(u8 reg);
	void (*advance)(struct model *m, u64 ns);
	void (*written)(struct model *m, u8 reg, u8 old);
	void (*scrambled)(struct model *m);
	u8 (*read)(struct model *m);
	void (*show)(const struct model *m, struct sim_pins *pins);
	u64 (*next_interrupt)(const struct model *m);
};

/* One counted run of an LV5230LG engine, in the time of the chip's oscillator */
struct model_run {
	u64 start;
	u64 step_ns;
	unsigned int steps;	/* 0 until GO */
	bool ended;
};

struct model {
	const struct model_type *type;
	struct model_bus *bus;
	struct list_head list;

	/* How it is wired */
	u8 address;
	u32 rt_ohms;
	enum model_outsct outsct;
	bool fed_by_pump;
	u8 gpo_leds;
	bool pins[MODEL_PINS];

	/* How its silicon turned out */
	unsigned int clock_percent;
	u32 readings;

	u64 now;
	u64 osc;		/* the time by its oscillator */
	u64 ready_at;
	unsigned int transfers;
	unsigned int pump_starts;
	u8 pointer;

	/* A reset clears all from here on. */
	u8 regs[256];
	u8 written[256];
	union {
		struct {
			u8 level[24];
			u32 carry_ns[24];
		} lv5236v;
		struct {
			u64 started[2];
			u64 pump_ready;
			u64 faded;
		} lv5223gr;
		struct {
			u64 osc;
			u64 flip_start;
			unsigned int scrolled;
			struct model_run runs[3];
			u8 flags;
		} lv5230lg;
	};
};

/**
 * struct model_bus - the chips that hear the same bytes
 * @chips: their list
 * @selected: the one that the transfer is for
 * @bytes: of the transfer so far
 * @serial: it is a 2-wire or 3-wire bus
 * @now: the time
 * @transfers: a count
 * @clocks: likewise
 * @violations: likewise
 * @complain: is told of each violation; optional
 * @selecting: is told that a transfer is for a chip; optional
 * @changed: is told of each register write; optional
 */
struct model_bus {
	struct list_head chips;
	struct model *selected;
	unsigned int bytes;
	bool serial;
	u64 now;
	u64 transfers;
	u64 clocks;
	unsigned int violations;
	void (*complain)(struct model_bus *bus, const char *what);
	void (*selecting)(struct model *m);
	void (*changed)(struct model *m);
};

enum decoder_line {
	DECODER_SCLK,
	DECODER_SDATA,
	DECODER_SDEN,
	DECODER_LINES,
};

/* Turns the edges of a 2-wire or 3-wire bus into bytes. Start it zeroed. */
struct decoder {
	struct model_bus *bus;
	bool three_wire;
	bool untimed;		/* the clock is too coarse to judge by */
	bool hold_from_rise;	/* as the LV5237JA's datasheet has it */

	bool level[DECODER_LINES];
	u64 edge_at[DECODER_LINES][2];
	bool in_frame;
	unsigned int ones;
	unsigned int bits;
	u8 byte;
};

static inline bool model_reads(const struct model *m, enum sim_reading reading)
{
	return m->readings & BIT(reading);
}

extern const struct model_type model_lv5223gr, model_lv5230lg, model_lv5236v, model_lv5237ja,
			       model_lv5239ta;

const struct model_type *model_find(const char *name);
void model_plug(struct model *m, const struct model_type *type, struct model_bus *bus, u8 address);
void model_advance(struct model *m, u64 now);
void model_reset(struct model *m);
void model_scramble(struct model *m, u32 seed);
void model_set_pin(struct model *m, enum model_pin pin, bool level);
void model_show(const struct model *m, struct sim_pins *pins);
u32 model_current(const struct model *m, u32 nominal_ua);

void model_bus_init(struct model_bus *bus);
void model_bus_start(struct model_bus *bus);
bool model_bus_write(struct model_bus *bus, u8 byte);
int model_bus_read(struct model_bus *bus, u8 address);
__printf(2, 3) void model_violation(struct model_bus *bus, const char *fmt, ...);

void decoder_set(struct decoder *d, enum decoder_line line, bool level, u64 ns);

#endif
