// SPDX-License-Identifier: GPL-2.0-only
/*
 * A simulated bus's faults, and the record of its wires
 */

#include <linux/sizes.h>
#include <linux/string.h>

#include "sim.h"

static const char sim_vcd_header[] =
	"$timescale 1 ns $end\n"
	"$scope module bus $end\n"
	"$var wire 1 a sclk $end\n"
	"$var wire 1 b sdata $end\n"
	"$var wire 1 c sden $end\n"
	"$upscope $end\n"
	"$enddefinitions $end\n";

static void sim_vcd_add(struct sim_bus *bus, enum decoder_line line, bool level, u64 ns)
{
	char text[32];

	if (bus->vcd.data)
		sim_log_add(&bus->vcd, text,
			    scnprintf(text, sizeof(text), "#%llu\n%d%c\n", ns, level, 'a' + line));
}

/* Without the lock */
int sim_bus_record(struct sim_bus *bus)
{
	enum decoder_line line;
	int ret;

	ret = sim_log_restart(&bus->vcd, SZ_1M);
	if (ret)
		return ret;

	spin_lock_irq(&sim_lock);
	sim_log_add(&bus->vcd, sim_vcd_header, strlen(sim_vcd_header));
	for (line = 0; line < DECODER_LINES; line++)
		sim_vcd_add(bus, line, bus->decoder.level[line], sim_now());
	spin_unlock_irq(&sim_lock);

	return 0;
}

void sim_bus_drive(struct sim_bus *bus, enum decoder_line line, bool level, u64 ns)
{
	u64 transfers = bus->models.transfers;

	if (bus->decoder.level[line] == level)
		return;

	sim_vcd_add(bus, line, level, ns);
	decoder_set(&bus->decoder, line, level, ns);
	if (bus->models.transfers != transfers)
		bus->started_ns = ns;
}

/* A controller announces each transfer, so that noise can hit one of its @bytes. */
void sim_bus_begin(struct sim_bus *bus, unsigned int bytes)
{
	if (!bus->noise || prandom_u32_state(&bus->random) % bus->noise)
		return;

	bus->fail_times = 1;
	bus->fail_after = prandom_u32_state(&bus->random) % bytes;
}

/* A controller asks before each byte. */
bool sim_bus_fails(struct sim_bus *bus)
{
	if (!bus->fail_times)
		return false;

	if (bus->fail_after) {
		bus->fail_after--;
		return false;
	}

	bus->fail_times--;
	bus->failures++;

	return true;
}
