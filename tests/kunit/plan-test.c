// SPDX-License-Identifier: GPL-2.0-only
/*
 * The burst planner, against a search of every way to send every set of registers
 */

#include "core/core.h"
#include "rig.h"

#define REGS	10
#define SETS	BIT(REGS)

/* The register at which the planner is told to begin */
#define FIRST	3

/* A message of a chip's address, a register's and @regs values, from the protocols */
static unsigned int i2c_clocks(unsigned int regs)
{
	return 1 + 9 * (2 + regs) + 1;
}

static unsigned int three_wire_clocks(unsigned int regs)
{
	return 8 * (2 + regs);
}

static unsigned int two_wire_clocks(unsigned int regs)
{
	return 9 + 1 + 9 * (2 + regs);
}

static unsigned int two_wire_spi_clocks(unsigned int regs)
{
	return 8 * DIV_ROUND_UP(two_wire_clocks(regs), 8);
}

static const struct plan_bus {
	struct rig_part part;
	unsigned int (*clocks)(unsigned int regs);
	unsigned int max_regs;
} plan_buses[] = {
	{ { "lv5236v", 0x40, "i2c" }, i2c_clocks, REGS },
	{ { "lv5236v", 0x40, "i2c" }, i2c_clocks, 3 },
	{ { "lv5236v", 0x40, "i2c" }, i2c_clocks, 1 },
	{ { "lv5239ta", 0x40, "onnn,led-3wire-gpio" }, three_wire_clocks, REGS },
	{ { "lv5239ta", 0x40, "onnn,led-3wire-spi" }, three_wire_clocks, REGS },
	{ { "lv5239ta", 0x40, "onnn,led-3wire-spi" }, three_wire_clocks, 6 },
	{ { "lv5239ta", 0x40, "onnn,led-2wire-gpio" }, two_wire_clocks, REGS },
	{ { "lv5239ta", 0x40, "onnn,led-2wire-spi" }, two_wire_spi_clocks, REGS },
	{ { "lv5239ta", 0x40, "onnn,led-2wire-spi" }, two_wire_spi_clocks, 4 },
};

static void plan_describe(const struct plan_bus *bus, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, %u at most", bus->part.bus, bus->max_regs);
}

KUNIT_ARRAY_PARAM(plan, plan_buses, plan_describe);

/* Tries every choice from @reg on. @least gets the fewest clocks that send each set. */
static void plan_search(const struct plan_bus *bus, unsigned int *least, unsigned int reg,
			unsigned int set, unsigned int clocks)
{
	unsigned int len;

	if (reg == REGS) {
		least[set] = min(least[set], clocks);
		return;
	}

	plan_search(bus, least, reg + 1, set, clocks);
	for (len = 1; len <= bus->max_regs && reg + len <= REGS; len++)
		plan_search(bus, least, reg + len, set | (BIT(len) - 1) << reg,
			    clocks + bus->clocks(len));
}

static void no_plan_is_cheaper(struct kunit *test)
{
	unsigned int *least = kunit_kmalloc_array(test, SETS, sizeof(*least), GFP_KERNEL);
	const struct plan_bus *bus = test->param_value;
	unsigned int wanted, set, reg, best, clocks;
	struct rig *rig = test->priv;
	u8 burst[LV52XX_MAX_REGS];
	unsigned long dirty;

	KUNIT_ASSERT_NOT_NULL(test, least);
	memset(least, 0xff, SETS * sizeof(*least));
	plan_search(bus, least, 0, 0, 0);

	rig->quirks.max_write_len = 1 + bus->max_regs;
	rig_probe(test, &bus->part, NULL);

	for (wanted = 0; wanted < SETS; wanted++) {
		for (best = UINT_MAX, set = wanted; set < SETS; set = (set + 1) | wanted)
			best = min(best, least[set]);

		dirty = wanted << FIRST;
		lv52xx_plan(&rig->chip->cost, &dirty, FIRST, FIRST + REGS - 1, burst);

		for (clocks = 0, set = 0, reg = 0; reg < REGS; reg += burst[FIRST + reg] ?: 1) {
			if (!burst[FIRST + reg])
				continue;
			KUNIT_ASSERT_LE(test, burst[FIRST + reg], min(bus->max_regs, REGS - reg));
			clocks += bus->clocks(burst[FIRST + reg]);
			set |= (BIT(burst[FIRST + reg]) - 1) << reg;
		}

		KUNIT_ASSERT_EQ(test, set & wanted, wanted);
		KUNIT_ASSERT_EQ_MSG(test, clocks, best, "for the registers %#x", wanted);
	}
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE_PARAM(no_plan_is_cheaper, plan_gen_params),
	{ }
};

static struct kunit_suite plan_suite = {
	.name = "lv52xx-plan",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);

MODULE_IMPORT_NS(LEDS_LV52XX);
