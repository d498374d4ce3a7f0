// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "full-bus.h"

const struct full_bus full_3wire = { &lv5239ta, GPIO_3WIRE, 32, 8 * (2 + 24) };
const struct full_bus full_2wire = { &lv5237ja, GPIO_2WIRE, 81, 10 + 9 * (2 + 9) };

static int address(const struct full_bus *full, int index)
{
	if (full->part == &lv5239ta)
		return 0x40 + index;

	return index < 0x40 ? index : index + 0x20;
}

void full_bus_select(int index)
{
	chip = text("c%d", index);
}

/* Without child nodes, a chip's outputs are RGB LEDs. */
void full_bus_plug(const struct full_bus *full)
{
	char *nodes = NULL;

	for (int i = 0; i < full->chips; i++)
		nodes = append(nodes, chip_node(full->part->name, address(full, i), text("c%d", i),
						"", ""));
	overlay(on_bus(full->bus, nodes));
	free(nodes);
}

int full_bus_value(int index, int output, int round)
{
	return 1 + (7 * index + 11 * output + 37 * round) % 254;
}

void full_bus_light(const struct full_bus *full)
{
	for (int i = 0; i < full->chips; i++) {
		full_bus_select(i);
		for (int led = 0; led < full->part->outputs / 3; led++)
			put(text("rgb:indicator-%d/brightness", led + 1), "255");
	}
	full_bus_recolour(full, 0, 0);
}

struct traffic full_bus_recolour(const struct full_bus *full, int round, int pause_us)
{
	full_bus_select(0);
	traffic();

	for (int i = 0; i < full->chips; i++) {
		full_bus_select(i);
		for (int out = 0; out < full->part->outputs; out += 3) {
			put(text("rgb:indicator-%d/multi_intensity", out / 3 + 1), "%d %d %d",
			    full_bus_value(i, out, round), full_bus_value(i, out + 1, round),
			    full_bus_value(i, out + 2, round));
			if (pause_us)
				sleep_us(pause_us);
		}
	}
	sleep_ms(200);

	return traffic();
}
