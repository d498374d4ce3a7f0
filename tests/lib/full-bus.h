/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A bus with a chip at every address, each with all its outputs as RGB LEDs
 */
#ifndef TESTS_FULL_BUS_H
#define TESTS_FULL_BUS_H

#include "board.h"
#include "probe.h"

struct full_bus {
	const struct part *part;
	enum bus bus;
	int chips;
	int least_clocks;	/* to write one chip's outputs */
};

extern const struct full_bus full_3wire, full_2wire;

void full_bus_plug(const struct full_bus *full);

/* Makes "chip" name the chip number @index. */
void full_bus_select(int index);

/* Below 255, and another in each round for every output */
int full_bus_value(int index, int output, int round);

void full_bus_light(const struct full_bus *full);

/* Writes a colour to every LED, @pause_us apart, and returns the traffic once it has ended. */
struct traffic full_bus_recolour(const struct full_bus *full, int round, int pause_us);

#endif
