// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 2-wire and 3-wire interfaces, bit by bit, with the datasheets' minimum times
 */

#include <linux/export.h>

#include "model.h"

#define FALL	0
#define RISE	1

/* The chips of a bus have one decoder, so one chip's reading holds for them all. */
static bool decoder_reads(const struct decoder *d, enum sim_reading reading)
{
	const struct model *m;

	list_for_each_entry(m, &d->bus->chips, list)
		if (model_reads(m, reading))
			return true;

	return false;
}

static void decoder_since(struct decoder *d, enum decoder_line line, int edge, u64 ns,
			  unsigned int min_ns, const char *symbol)
{
	u64 then = d->edge_at[line][edge];

	if (!d->untimed && then && ns - then < min_ns)
		model_violation(d->bus, "%s is %llu ns, below %u ns", symbol, ns - then, min_ns);
}

static void decoder_check(struct decoder *d, enum decoder_line line, bool level, u64 ns)
{
	int hold_edge = d->hold_from_rise ? RISE : FALL;

	if (line == DECODER_SDEN && level) {
		decoder_since(d, DECODER_SDEN, FALL, ns, 1000, "tw2L");
	} else if (line == DECODER_SDEN) {
		decoder_since(d, DECODER_SCLK, FALL, ns, 200, "th0");
	} else if (d->three_wire && !d->level[DECODER_SDEN]) {
		/* The clock and the data are somebody else's. */
	} else if (line == DECODER_SDATA) {
		decoder_since(d, DECODER_SCLK, hold_edge, ns, 60, "th1");
		if (d->level[DECODER_SCLK] && !d->hold_from_rise)
			model_violation(d->bus, "SDATA changed while SCLK was high");

		/* The bit that was just clocked is spoilt, and the rest of its frame with it. */
		if (!d->untimed && ns - d->edge_at[DECODER_SCLK][FALL] < 60 &&
		    decoder_reads(d, SIM_HOLD_FROM_FALL))
			d->bus->selected = NULL;
	} else if (level) {
		decoder_since(d, DECODER_SCLK, RISE, ns, 200, "tcy1");
		decoder_since(d, DECODER_SCLK, FALL, ns, 90, "tw1L");
		decoder_since(d, DECODER_SDEN, RISE, ns, 90, "ts0");
		decoder_since(d, DECODER_SDATA, d->level[DECODER_SDATA], ns, 60, "ts1");
	} else {
		decoder_since(d, DECODER_SCLK, RISE, ns, 90, "tw1H");
	}
}

static void decoder_begin(struct decoder *d)
{
	d->in_frame = true;
	d->bits = 0;
	d->bus->serial = true;
	model_bus_start(d->bus);
}

static void decoder_3wire_bit(struct decoder *d, bool bit)
{
	d->byte = d->byte << 1 | bit;
	if (++d->bits % 8 == 0)
		model_bus_write(d->bus, d->byte);
}

/* A start is recognised at any time. A byte counts once a BLANK of 0 follows it. */
static void decoder_2wire_bit(struct decoder *d, bool bit)
{
	bool start = !bit && d->ones >= 9;

	d->ones = bit ? d->ones + 1 : 0;

	if (start) {
		decoder_begin(d);
	} else if (!d->in_frame) {
		return;
	} else if (++d->bits % 9) {
		d->byte = d->byte << 1 | bit;
	} else if (!bit) {
		model_bus_write(d->bus, d->byte);
	} else {
		/* The next start has cut a byte short. Its 0 bits can only be padding. */
		if (d->byte != 0xff && decoder_reads(d, SIM_PADDING_IS_DATA))
			model_bus_write(d->bus, 0);
		d->in_frame = false;
	}
}

void decoder_set(struct decoder *d, enum decoder_line line, bool level, u64 ns)
{
	if (d->level[line] == level)
		return;

	decoder_check(d, line, level, ns);
	d->level[line] = level;
	d->edge_at[line][level] = ns;
	d->bus->now = ns;

	if (line == DECODER_SDEN && level)
		decoder_begin(d);
	if (line != DECODER_SCLK || !level || (d->three_wire && !d->level[DECODER_SDEN]))
		return;

	d->bus->clocks++;
	if (d->three_wire)
		decoder_3wire_bit(d, d->level[DECODER_SDATA]);
	else
		decoder_2wire_bit(d, d->level[DECODER_SDATA]);
}
EXPORT_SYMBOL_GPL(decoder_set);
