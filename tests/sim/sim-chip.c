// SPDX-License-Identifier: GPL-2.0-only
/*
 * A simulated chip's folder in debugfs, and the record of its outputs
 */

#include <linux/debugfs.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "sim.h"

#define SIM_SAMPLE_NS	NSEC_PER_MSEC

static struct sim_bus *sim_bus_of_chip(struct sim_chip *chip)
{
	return container_of(chip->model.bus, struct sim_bus, models);
}

static void sim_chip_log(struct sim_chip *chip, u64 ns, u32 output, struct sim_output value)
{
	struct sim_event event = { ns, chip->step, output, value };

	sim_log_add(&chip->trace, &event, sizeof(event));
}

static void sim_chip_observe(struct sim_chip *chip)
{
	static struct sim_pins pins;
	struct sim_output *out, *seen;
	unsigned int n;

	model_show(&chip->model, &pins);
	chip->step++;

	for (n = 0; n < pins.num_outputs; n++) {
		out = &pins.out[n];
		seen = &chip->seen.out[n];
		if (!out->duty)
			out->microamp = 0;
		if (out->duty == seen->duty && out->microamp == seen->microamp)
			continue;

		*seen = *out;
		chip->peak_microamp[n] = max(chip->peak_microamp[n], out->microamp);
		sim_chip_log(chip, chip->model.now, n, *out);
	}
}

/* Brings the chip to the present. Under the lock. */
void sim_chip_update(struct sim_chip *chip)
{
	struct model *m = &chip->model;
	u64 ns = chip->watched && chip->trace.data ? SIM_SAMPLE_NS : 0;

	model_advance(m, sim_now());
	if (chip->watched)
		sim_chip_observe(chip);

	if (chip->into && m->type->next_interrupt) {
		sim_gpio_drive(chip->into, m->lv5230lg.flags);
		ns = min_not_zero(ns, m->type->next_interrupt(m));
	}
	if (ns)
		hrtimer_start(&chip->timer, ns, HRTIMER_MODE_REL);
}

/* No program is left to look at a pin that is to switch the board off. */
static void sim_chip_report_gpo(struct sim_chip *chip)
{
	static struct sim_pins pins;

	model_show(&chip->model, &pins);
	if (pins.gpo[0] == SIM_GPO_LOW || pins.gpo[0] == SIM_GPO_HIGH)
		pr_info("lv52xx-sim: after shutdown, %pd has GPO1 %s\n", chip->dir,
			pins.gpo[0] == SIM_GPO_HIGH ? "high" : "low");
}

/* The pages can't move INTO, and are most of the traffic. */
void sim_chip_written(struct model *m)
{
	struct sim_chip *chip = container_of(m, struct sim_chip, model);

	if (system_state == SYSTEM_POWER_OFF)
		sim_chip_report_gpo(chip);

	if (chip->into && m->pointer <= 0x20)
		sim_chip_update(chip);
	else if (chip->watched)
		sim_chip_observe(chip);
}

void sim_chip_selected(struct model *m)
{
	struct sim_chip *chip = container_of(m, struct sim_chip, model);

	sim_chip_log(chip, sim_bus_of_chip(chip)->started_ns, SIM_TRANSFER,
		     (struct sim_output) { });
}

static enum hrtimer_restart sim_chip_timer(struct hrtimer *timer)
{
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	sim_chip_update(container_of(timer, struct sim_chip, timer));
	spin_unlock_irqrestore(&sim_lock, flags);

	return HRTIMER_NORESTART;
}

static ssize_t sim_state_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct sim_chip *chip = file->private_data;
	struct sim_bus *bus = sim_bus_of_chip(chip);
	struct model *m = &chip->model;
	struct sim_state *state;
	ssize_t ret;

	state = kzalloc(sizeof(*state), GFP_KERNEL);
	if (!state)
		return -ENOMEM;

	spin_lock_irq(&sim_lock);
	sim_chip_update(chip);
	state->now_ns = m->now;
	state->slept_ns = sim_slept_ns;
	state->last_bit_ns = bus->models.now;
	state->bus_clocks = bus->models.clocks;
	state->bus_transfers = bus->models.transfers;
	state->bus_failures = bus->failures;
	state->gpio_calls = bus->gpio_calls;
	state->transfers = m->transfers;
	state->pump_starts = m->pump_starts;
	state->powered = m->pins[MODEL_VCC];
	state->in_reset = !m->pins[MODEL_RESET];
	strscpy(state->type, m->type->name, sizeof(state->type));
	model_show(m, &state->pins);
	memcpy(state->peak_microamp, chip->peak_microamp, sizeof(state->peak_microamp));
	memcpy(state->written, m->written, sizeof(state->written));
	spin_unlock_irq(&sim_lock);

	ret = simple_read_from_buffer(buf, count, pos, state, sizeof(*state));
	kfree(state);

	return ret;
}

static ssize_t sim_log_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct sim_log *log = file->private_data;

	return simple_read_from_buffer(buf, count, pos, log->data, READ_ONCE(log->used));
}

static ssize_t sim_vcd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct sim_log *log = &sim_bus_of_chip(file->private_data)->vcd;

	return simple_read_from_buffer(buf, count, pos, log->data, READ_ONCE(log->used));
}

/* "reading NAME" switches one on, and "reading none" all off. */
static int sim_chip_reading(struct sim_chip *chip, const char *name)
{
	static const char * const names[SIM_READINGS] = SIM_READING_NAMES;
	int reading = sysfs_match_string(names, name);

	if (reading < 0 && !sysfs_streq(name, "none"))
		return reading;

	spin_lock_irq(&sim_lock);
	chip->model.readings = reading < 0 ? 0 : chip->model.readings | BIT(reading);
	spin_unlock_irq(&sim_lock);

	return 0;
}

/* The commands are described in Documentation/testing.rst. */
static int sim_chip_command(struct sim_chip *chip, const char *verb, unsigned int a, unsigned int b)
{
	struct sim_bus *bus = sim_bus_of_chip(chip);
	struct model *m = &chip->model;

	if (!strcmp(verb, "watch") || !strcmp(verb, "trace")) {
		chip->watched = a;
		memset(&chip->seen, 0, sizeof(chip->seen));
		memset(chip->peak_microamp, 0, sizeof(chip->peak_microamp));
	} else if (!strcmp(verb, "transfers")) {
		chip->watched = false;
	} else if (!strcmp(verb, "reset")) {
		model_reset(m);
	} else if (!strcmp(verb, "scramble")) {
		model_scramble(m, a);
	} else if (!strcmp(verb, "power")) {
		model_set_pin(m, MODEL_VCC, a);
	} else if (!strcmp(verb, "sctl") || !strcmp(verb, "gpi")) {
		model_set_pin(m, MODEL_SYNC, a);
	} else if (!strcmp(verb, "fctl")) {
		model_set_pin(m, MODEL_FCTL, a);
	} else if (!strcmp(verb, "loses-power")) {
		chip->loses_power = a;
	} else if (!strcmp(verb, "clock") && a) {
		m->clock_percent = a;
	} else if (!strcmp(verb, "cut-into") && chip->into) {
		sim_gpio_drive(chip->into, a);
		chip->into = NULL;
	} else if (!strcmp(verb, "noise")) {
		bus->noise = a;
		prandom_seed_state(&bus->random, b);
	} else if (!strcmp(verb, "fail")) {
		bus->fail_times = a;
		bus->fail_after = b;
	} else {
		return -EINVAL;
	}

	return 0;
}

static int sim_chip_control(struct sim_chip *chip, const char *line, const char *verb,
			    unsigned int a, unsigned int b)
{
	int ret;

	if (!strcmp(verb, "reading"))
		return sim_chip_reading(chip, skip_spaces(line + strlen(verb)));
	if (!strcmp(verb, "vcd"))
		return sim_bus_record(sim_bus_of_chip(chip));

	if (!strcmp(verb, "trace") || !strcmp(verb, "transfers")) {
		ret = sim_log_restart(&chip->trace, a ? SZ_4M : 0);
		if (ret)
			return ret;
	}

	spin_lock_irq(&sim_lock);
	model_advance(&chip->model, sim_now());
	ret = sim_chip_command(chip, verb, a, b);
	sim_chip_update(chip);
	spin_unlock_irq(&sim_lock);

	return ret;
}

static ssize_t sim_control_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	struct sim_chip *chip = file->private_data;
	char line[48] = "", verb[16];
	unsigned int a = 0, b = 0;
	int ret;

	if (copy_from_user(line, buf, min(count, sizeof(line) - 1)))
		return -EFAULT;
	if (sscanf(line, "%15s %u %u", verb, &a, &b) < 1)
		return -EINVAL;

	ret = sim_chip_control(chip, line, verb, a, b);
	if (ret)
		return ret;

	return count;
}

#define SIM_FOPS(name, ...) \
	static const struct file_operations name = { \
		.open = simple_open, .llseek = default_llseek, __VA_ARGS__ \
	}

SIM_FOPS(sim_state_fops, .read = sim_state_read);
SIM_FOPS(sim_trace_fops, .read = sim_log_read);
SIM_FOPS(sim_vcd_fops, .read = sim_vcd_read);
SIM_FOPS(sim_control_fops, .write = sim_control_write);

struct sim_chip *sim_chip_new(const char *name)
{
	struct sim_chip *chip = kzalloc(sizeof(*chip), GFP_KERNEL | __GFP_NOFAIL);

	hrtimer_setup(&chip->timer, sim_chip_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	chip->dir = debugfs_create_dir(name, sim_chips_dir);
	debugfs_create_file("state", 0444, chip->dir, chip, &sim_state_fops);
	debugfs_create_file("trace", 0444, chip->dir, &chip->trace, &sim_trace_fops);
	debugfs_create_file("vcd", 0444, chip->dir, chip, &sim_vcd_fops);
	debugfs_create_file("control", 0200, chip->dir, chip, &sim_control_fops);

	return chip;
}

void sim_chip_free(struct sim_chip *chip)
{
	debugfs_remove(chip->dir);

	spin_lock_irq(&sim_lock);
	model_reset(&chip->model);
	list_del(&chip->model.list);
	if (chip->into)
		sim_gpio_drive(chip->into, false);
	spin_unlock_irq(&sim_lock);

	hrtimer_cancel(&chip->timer);
	sim_log_restart(&chip->trace, 0);
	kfree(chip);
}
