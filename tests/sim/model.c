// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the models have in common: power, reset, addressing and auto-increment
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "model.h"

#define MODEL_POWER_ON_NS	(100 * NSEC_PER_USEC)

static u8 model_peer_bits(u8 reg)
{
	return 0xff;
}

/* The AW20108's driver reads this chip ID. The other peers read nothing. */
static u8 model_peer_read(struct model *m)
{
	return m->pointer ? m->regs[m->pointer] : 0x18;
}

static void model_peer_show(const struct model *m, struct sim_pins *pins)
{
}

/* Another vendor's chip, for the benchmark: it only acknowledges. */
static const struct model_type model_peer = {
	.name = "peer",
	.wrap = 0xff,
	.bits = model_peer_bits,
	.read = model_peer_read,
	.show = model_peer_show,
};

static const struct model_type model_lp5812 = {
	.name = "lp5812",
	.address_shift = 2,
	.wrap = 0xff,
	.bits = model_peer_bits,
	.read = model_peer_read,
	.show = model_peer_show,
};

const struct model_type *model_find(const char *name)
{
	static const char * const peers[] = { "lp5024", "is31fl3236", "aw20108" };
	static const struct model_type * const types[] = {
		&model_lv5223gr, &model_lv5230lg, &model_lv5236v, &model_lv5237ja, &model_lv5239ta,
		&model_lp5812,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(types); i++)
		if (!strcmp(name, types[i]->name))
			return types[i];

	return match_string(peers, ARRAY_SIZE(peers), name) < 0 ? NULL : &model_peer;
}
EXPORT_SYMBOL_GPL(model_find);

void model_violation(struct model_bus *bus, const char *fmt, ...)
{
	char what[96];
	va_list args;

	bus->violations++;
	if (!bus->complain)
		return;

	va_start(args, fmt);
	vsnprintf(what, sizeof(what), fmt, args);
	va_end(args);
	bus->complain(bus, what);
}
EXPORT_SYMBOL_GPL(model_violation);

/* Puts a zeroed model on @bus, long powered and with the datasheet's RT. */
void model_plug(struct model *m, const struct model_type *type, struct model_bus *bus, u8 address)
{
	m->type = type;
	m->bus = bus;
	m->address = address;
	m->rt_ohms = type->rt_ohms;
	m->clock_percent = 100;
	m->pins[MODEL_VCC] = true;
	m->pins[MODEL_RESET] = true;
	list_add_tail(&m->list, &bus->chips);
}
EXPORT_SYMBOL_GPL(model_plug);

static bool model_alive(const struct model *m)
{
	return m->pins[MODEL_VCC] && m->pins[MODEL_RESET];
}

void model_advance(struct model *m, u64 now)
{
	u64 ns;

	if (now <= m->now)
		return;

	ns = div_u64((now - m->now) * m->clock_percent, 100);
	m->now = now;
	m->osc += ns;
	if (m->type->advance)
		m->type->advance(m, ns);
}
EXPORT_SYMBOL_GPL(model_advance);

/* Every register of every part resets to 0. */
void model_reset(struct model *m)
{
	memset_startat(m, 0, regs);
	if (m->bus->selected == m)
		m->bus->selected = NULL;
}
EXPORT_SYMBOL_GPL(model_reset);

/* As a boot loader might leave it */
void model_scramble(struct model *m, u32 seed)
{
	struct rnd_state random;
	unsigned int reg;

	model_reset(m);
	if (!model_alive(m))
		return;

	prandom_seed_state(&random, seed);
	for (reg = 0; reg < ARRAY_SIZE(m->regs); reg++)
		m->regs[reg] = prandom_u32_state(&random) & m->type->bits(reg);
	if (m->type->scrambled)
		m->type->scrambled(m);
}
EXPORT_SYMBOL_GPL(model_scramble);

void model_set_pin(struct model *m, enum model_pin pin, bool level)
{
	bool was_alive = model_alive(m);

	m->pins[pin] = level;
	if (!model_alive(m))
		model_reset(m);
	else if (!was_alive)
		m->ready_at = m->now + MODEL_POWER_ON_NS;
}
EXPORT_SYMBOL_GPL(model_set_pin);

void model_show(const struct model *m, struct sim_pins *pins)
{
	memset(pins, 0, sizeof(*pins));
	m->type->show(m, pins);
}
EXPORT_SYMBOL_GPL(model_show);

u32 model_current(const struct model *m, u32 nominal_ua)
{
	return div_u64((u64)nominal_ua * m->type->rt_ohms, m->rt_ohms);
}

static void model_write(struct model *m, u8 value)
{
	u8 reg = m->pointer, bits = m->type->bits(reg), old = m->regs[reg];

	if (m->bus->serial || !model_reads(m, SIM_NO_AUTO_INCREMENT))
		m->pointer = reg == m->type->wrap ? 0 : reg + 1;

	if (!bits) {
		model_violation(m->bus, "%s has no register %02xh", m->type->name, reg);
		return;
	}
	if (value & ~bits)
		model_violation(m->bus, "%s: %02xh sets a reserved bit of %02xh",
				m->type->name, value, reg);

	m->regs[reg] = value & bits;
	m->written[reg] = true;
	if (m->type->written)
		m->type->written(m, reg, old);
	if (m->bus->changed)
		m->bus->changed(m);
}

void model_bus_init(struct model_bus *bus)
{
	INIT_LIST_HEAD(&bus->chips);
}
EXPORT_SYMBOL_GPL(model_bus_init);

void model_bus_start(struct model_bus *bus)
{
	bus->selected = NULL;
	bus->bytes = 0;
	bus->transfers++;
}
EXPORT_SYMBOL_GPL(model_bus_start);

static bool model_answers(const struct model *m, u8 address)
{
	if (m->type == &model_lv5237ja && m->address >= 0x60 &&
	    model_reads(m, SIM_ADDRESS_MISPRINT))
		return address == m->address - 0x20;

	return address >> m->type->address_shift == m->address;
}

static struct model *model_bus_select(struct model_bus *bus, u8 address)
{
	struct model *m;

	list_for_each_entry(m, &bus->chips, list) {
		if (!model_answers(m, address) || !model_alive(m))
			continue;

		if (bus->now < m->ready_at)
			model_violation(bus, "%s: a transfer within 100 us of its reset",
					m->type->name);
		m->transfers++;
		if (bus->selecting)
			bus->selecting(m);

		return m;
	}

	return NULL;
}

/* Takes the next byte of a transfer, and returns whether a chip acknowledges it. */
bool model_bus_write(struct model_bus *bus, u8 byte)
{
	unsigned int position = bus->bytes++;

	if (position == 0)
		bus->selected = model_bus_select(bus, byte >> 1);
	if (!bus->selected)
		return false;

	model_advance(bus->selected, bus->now);
	if (position == 1)
		bus->selected->pointer = byte;
	else if (position > 1)
		model_write(bus->selected, byte);

	return true;
}
EXPORT_SYMBOL_GPL(model_bus_write);

/* An I2C read of one byte, after model_bus_start(). Returns it, or -1 for no acknowledge. */
int model_bus_read(struct model_bus *bus, u8 address)
{
	struct model *m = model_bus_select(bus, address);

	if (!m || model_reads(m, SIM_STATUS_UNREADABLE))
		return -1;
	if (!m->type->read) {
		model_violation(bus, "%s can't be read", m->type->name);
		return -1;
	}

	model_advance(m, bus->now);

	return m->type->read(m);
}
EXPORT_SYMBOL_GPL(model_bus_read);

MODULE_DESCRIPTION("Models of the onsemi LV52xx chips, for tests");
MODULE_LICENSE("GPL");
