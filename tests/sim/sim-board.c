// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wires the simulated board: wherever an I2C client of a known type appears, a
 * model is plugged in, strapped and connected as the client's node describes.
 */

#include <linux/i2c.h>
#include <linux/of_irq.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

/* spi-gpio has no delays of its own, so it is as fast as the GPIOs are. */
#define SIM_SPI_GPIO_NS	100

LIST_HEAD(sim_buses);
u64 sim_slept_ns;

static struct sim_pin *sim_pin_of_args(struct of_phandle_args *args)
{
	struct sim_pin *pin = sim_gpio_pin(args->np, args->args[0]);

	of_node_put(args->np);

	return pin;
}

static struct sim_pin *sim_pin_of(const struct device_node *node, const char *property, int index)
{
	struct of_phandle_args args;

	if (!node || of_parse_phandle_with_args(node, property, "#gpio-cells", index, &args))
		return NULL;

	return sim_pin_of_args(&args);
}

/* Under the lock */
struct sim_bus *sim_bus_of(const struct device_node *node)
{
	char path[sizeof_field(struct sim_bus, path)];
	struct sim_bus *bus;

	snprintf(path, sizeof(path), "%pOF", node);
	list_for_each_entry(bus, &sim_buses, list)
		if (!strcmp(bus->path, path))
			return bus;

	return NULL;
}

/* As in gpiolib, the spelling "-gpios" goes before "-gpio". */
#define sim_line_of(node, name) \
	(sim_pin_of(node, name "-gpios", 0) ?: sim_pin_of(node, name "-gpio", 0))

static void sim_bus_find_lines(struct sim_bus *bus, struct device_node *node)
{
	struct device_node *parent = node->parent;
	struct sim_pin **lines = bus->lines;

	of_property_read_u32(node, "reg", &bus->spi_cs);

	if (of_device_is_compatible(parent, "lv52xx-sim,spi")) {
		bus->spi_controller = parent;
		/* In mode 0, every SPI controller changes MOSI as the clock falls. */
		bus->decoder.hold_from_rise = true;
	} else if (of_device_is_compatible(parent, "spi-gpio")) {
		lines[DECODER_SCLK] = sim_pin_of(parent, "sck-gpios", 0);
		lines[DECODER_SDATA] = sim_pin_of(parent, "mosi-gpios", 0);
		if (bus->decoder.three_wire)
			lines[DECODER_SDEN] = sim_pin_of(parent, "cs-gpios", bus->spi_cs);
	} else {
		lines[DECODER_SCLK] = sim_line_of(node, "sclk");
		lines[DECODER_SDATA] = sim_line_of(node, "sdata");
	}

	if (bus->decoder.three_wire && sim_line_of(node, "sden"))
		lines[DECODER_SDEN] = sim_line_of(node, "sden");
}

static struct sim_bus *sim_bus_new(struct device_node *node)
{
	bool slow = of_device_is_compatible(node->parent, "spi-gpio");
	struct sim_bus *bus = kzalloc(sizeof(*bus), GFP_KERNEL | __GFP_NOFAIL);
	enum decoder_line line;

	snprintf(bus->path, sizeof(bus->path), "%pOF", node);
	bus->from_overlay = of_node_check_flag(node, OF_OVERLAY);
	model_bus_init(&bus->models);
	bus->models.complain = sim_complain;
	bus->models.selecting = sim_chip_selected;
	bus->models.changed = sim_chip_written;
	bus->decoder.bus = &bus->models;
	bus->decoder.untimed = !sim_exact_clock();
	bus->decoder.three_wire = of_device_is_compatible(node, "onnn,led-3wire-gpio") ||
				  of_device_is_compatible(node, "onnn,led-3wire-spi");
	sim_bus_find_lines(bus, node);

	spin_lock_irq(&sim_lock);
	for (line = 0; line < DECODER_LINES; line++) {
		if (!bus->lines[line])
			continue;
		bus->lines[line]->on_a_bus = true;
		bus->lines[line]->latency_ns = slow ? SIM_SPI_GPIO_NS : 0;
		bus->decoder.level[line] = bus->lines[line]->level;
	}
	list_add_tail(&bus->list, &sim_buses);
	spin_unlock_irq(&sim_lock);

	return bus;
}

static void sim_chip_wire(struct sim_chip *chip, struct device_node *node)
{
	struct device_node *vcc = of_parse_phandle(node, "vcc-supply", 0), *child;
	struct model *m = &chip->model;
	struct of_phandle_args irq;
	u32 value;

	chip->from_overlay = of_node_check_flag(node, OF_OVERLAY);
	chip->inputs[MODEL_VCC] = sim_pin_of(vcc, "gpio", 0);
	chip->inputs[MODEL_RESET] = sim_pin_of(node, "reset-gpios", 0);
	chip->inputs[MODEL_FCTL] = sim_pin_of(node, "strobe-gpios", 0);
	if (!of_irq_parse_one(node, 0, &irq))
		chip->into = sim_pin_of_args(&irq);
	of_node_put(vcc);

	if (!of_property_read_u32(node, "onnn,rt-ohms", &value) && value)
		m->rt_ohms = value;
	if (!of_property_match_string(node, "onnn,output-mode", "open-drain"))
		m->outsct = MODEL_OPEN_DRAIN;
	if (!of_property_match_string(node, "onnn,output-mode", "mixed"))
		m->outsct = MODEL_MIXED;
	m->fed_by_pump = of_property_read_bool(node, "onnn,charge-pump");

	for_each_available_child_of_node(node, child)
		if (!of_property_read_u32(child, "reg", &value) && value >= 6 && value <= 8)
			m->gpo_leds |= BIT(value - 6);
}

static struct sim_chip *sim_plugged(struct sim_bus *bus, u16 address)
{
	struct sim_chip *chip;

	sim_for_each_chip(bus, chip)
		if (chip->model.address == address)
			return chip;

	return NULL;
}

/* Returns the chip of @dev, which may have been plugged in already. */
struct sim_chip *sim_plug(struct device_node *bus_node, struct device *dev,
			  const struct model_type *type, u16 address)
{
	struct device_node *node = dev->of_node;
	struct model_bus bench = { };
	struct sim_chip *chip;
	struct sim_bus *bus;
	const char *label;
	enum model_pin pin;

	spin_lock_irq(&sim_lock);
	bus = sim_bus_of(bus_node);
	spin_unlock_irq(&sim_lock);

	if (!bus)
		bus = sim_bus_new(bus_node);

	chip = sim_plugged(bus, address);
	if (chip)
		return chip;

	if (of_property_read_string(node, "label", &label))
		label = dev_name(dev);
	chip = sim_chip_new(label);

	/* Wiring may sleep, so it is done before the chip goes on the bus. */
	model_bus_init(&bench);
	model_plug(&chip->model, type, &bench, address);
	if (node)
		sim_chip_wire(chip, node);

	spin_lock_irq(&sim_lock);
	chip->model.bus = &bus->models;
	list_move_tail(&chip->model.list, &bus->models.chips);
	for (pin = 0; pin < MODEL_PINS; pin++)
		if (chip->inputs[pin])
			chip->model.pins[pin] = chip->inputs[pin]->level;
	sim_chip_update(chip);
	spin_unlock_irq(&sim_lock);

	return chip;
}

/*
 * To lockdep, the runtime PM works of all devices are one lock. Linux 6.1 cancels a regulator's
 * work under the lock that a chip's work takes to switch its supply, which looks like a circle.
 */
static void sim_own_pm_lock_class(struct device *dev)
{
#if defined(CONFIG_LOCKDEP) && defined(CONFIG_PM)
	static struct lock_class_key key;

	lockdep_init_map(&dev->power.work.lockdep_map, "a chip's PM work", &key, 0);
#endif
}

static int sim_board_notify(struct notifier_block *nb, unsigned long action, void *dev)
{
	struct i2c_client *client = i2c_verify_client(dev);
	const struct model_type *type = client ? model_find(client->name) : NULL;

	if (action == BUS_NOTIFY_ADD_DEVICE && type && client->adapter->dev.of_node) {
		sim_own_pm_lock_class(dev);
		sim_plug(client->adapter->dev.of_node, dev, type, client->addr);
	}

	return NOTIFY_DONE;
}

struct notifier_block sim_board_notifier = {
	.notifier_call = sim_board_notify,
};

/* Takes away what an overlay brought, or everything, and mends the buses that stay. */
void sim_board_unplug(bool all)
{
	struct sim_chip *chip, *next_chip;
	struct sim_bus *bus, *next_bus;

	list_for_each_entry_safe(bus, next_bus, &sim_buses, list) {
		bus->fail_times = 0;
		bus->failures = 0;

		list_for_each_entry_safe(chip, next_chip, &bus->models.chips, model.list)
			if (all || bus->from_overlay || chip->from_overlay)
				sim_chip_free(chip);

		if (all || bus->from_overlay) {
			spin_lock_irq(&sim_lock);
			list_del(&bus->list);
			spin_unlock_irq(&sim_lock);
			sim_log_restart(&bus->vcd, 0);
			kfree(bus);
		}
	}
}

static void sim_chip_pin_changed(struct sim_chip *chip, struct sim_pin *pin)
{
	enum model_pin input;

	for (input = 0; input < MODEL_PINS; input++) {
		if (chip->inputs[input] != pin)
			continue;

		model_advance(&chip->model, sim_now());
		model_set_pin(&chip->model, input, pin->level);
		sim_chip_update(chip);
	}
}

/* Software has set @pin, perhaps to the level that it had. Under the lock. */
void sim_board_pin_changed(struct sim_pin *pin)
{
	enum decoder_line line;
	struct sim_chip *chip;
	struct sim_bus *bus;
	bool wire = false;

	list_for_each_entry(bus, &sim_buses, list) {
		for (line = 0; line < DECODER_LINES; line++) {
			if (bus->lines[line] != pin)
				continue;

			bus->gpio_calls++;
			sim_bus_drive(bus, line, pin->level, sim_now());
			wire = true;
		}
	}

	if (wire)
		return;

	list_for_each_entry(bus, &sim_buses, list)
		sim_for_each_chip(bus, chip)
			sim_chip_pin_changed(chip, pin);
}

/* An expander's bus can fail too. Each setting of a wire counts as a byte. Under the lock. */
bool sim_board_pin_fails(struct sim_pin *pin)
{
	enum decoder_line line;
	struct sim_bus *bus;

	list_for_each_entry(bus, &sim_buses, list)
		for (line = 0; line < DECODER_LINES; line++)
			if (bus->lines[line] == pin)
				return sim_bus_fails(bus);

	return false;
}

/* Every driver has shut down, and no program is left to read the chips' state. */
void sim_board_halt(void)
{
	static struct sim_pins pins;
	struct sim_chip *chip;
	struct sim_bus *bus;
	unsigned int n, lit;

	spin_lock_irq(&sim_lock);
	list_for_each_entry(bus, &sim_buses, list) {
		sim_for_each_chip(bus, chip) {
			sim_chip_update(chip);
			model_show(&chip->model, &pins);
			for (n = 0, lit = 0; n < pins.num_outputs; n++)
				lit += !!pins.out[n].duty;
			pr_info("lv52xx-sim: at power-off, %pd has %u lit, vcc %d, reset %d\n",
				chip->dir, lit, chip->model.pins[MODEL_VCC],
				!chip->model.pins[MODEL_RESET]);
		}
	}
	pr_info("lv52xx-sim: at power-off, %u violations\n", sim_violations);
	spin_unlock_irq(&sim_lock);
}

/* No timer runs any more, so whatever is lit now stays so. */
int sim_board_panic(struct notifier_block *nb, unsigned long event, void *message)
{
	struct sim_chip *chip;
	struct sim_bus *bus;

	list_for_each_entry(bus, &sim_buses, list)
		sim_for_each_chip(bus, chip)
			pr_emerg("lv52xx-sim: after the panic, %pd has fctl %d\n", chip->dir,
				 chip->model.pins[MODEL_FCTL]);

	return NOTIFY_DONE;
}

/* The system is as asleep as it gets. */
void sim_board_sleep(void)
{
	struct sim_chip *chip;
	struct sim_bus *bus;

	spin_lock_irq(&sim_lock);
	sim_slept_ns = sim_now();
	list_for_each_entry(bus, &sim_buses, list) {
		sim_for_each_chip(bus, chip) {
			if (chip->loses_power)
				model_reset(&chip->model);
			sim_chip_update(chip);
		}
	}
	spin_unlock_irq(&sim_lock);
}
