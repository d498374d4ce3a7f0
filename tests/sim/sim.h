/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulator: controllers that stand in for a board's, and the models behind them
 */
#ifndef __SIM_H
#define __SIM_H

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>

#include "model.h"
#include "sim-compat.h"

struct sim_gpio;

struct sim_pin {
	struct sim_gpio *gpio;
	bool level;
	bool output;
	bool on_a_bus;
	unsigned int latency_ns;
};

/* A growing record, which stops rather than wraps */
struct sim_log {
	void *data;
	size_t size;
	size_t used;
};

/* An I2C, 2-wire or 3-wire bus */
struct sim_bus {
	struct list_head list;
	struct model_bus models;
	char path[96];		/* of its node */
	bool from_overlay;

	struct decoder decoder;
	struct sim_pin *lines[DECODER_LINES];
	struct device_node *spi_controller;
	u32 spi_cs;
	struct sim_log vcd;
	u64 gpio_calls;
	u64 started_ns;		/* the transfer whose bytes are being delivered */

	unsigned int fail_after;	/* bytes */
	unsigned int fail_times;
	unsigned int failures;
	unsigned int noise;		/* one transfer in this many fails; 0 for none */
	struct rnd_state random;
};

struct sim_chip {
	struct model model;
	struct dentry *dir;
	bool from_overlay;
	struct sim_pin *inputs[MODEL_PINS];
	struct sim_pin *into;
	struct hrtimer timer;
	bool loses_power;

	bool watched;
	struct sim_pins seen;
	u32 peak_microamp[SIM_MAX_OUTPUTS];
	struct sim_log trace;
	u32 step;
};

/* For everything in the simulator; taken with interrupts off */
extern spinlock_t sim_lock;
extern struct list_head sim_buses;
extern struct dentry *sim_chips_dir;
extern u64 sim_slept_ns;
extern u32 sim_violations;

#define sim_for_each_chip(bus, chip) list_for_each_entry(chip, &(bus)->models.chips, model.list)

/* sim-main.c */
u64 sim_now(void);
bool sim_exact_clock(void);
void sim_wait(u64 ns);
void sim_complain(struct model_bus *models, const char *what);
void sim_log_add(struct sim_log *log, const void *data, size_t size);
int sim_log_restart(struct sim_log *log, size_t size);

/* sim-board.c */
struct sim_bus *sim_bus_of(const struct device_node *node);
struct sim_chip *sim_plug(struct device_node *bus_node, struct device *dev,
			  const struct model_type *type, u16 address);
void sim_board_unplug(bool all);
void sim_board_pin_changed(struct sim_pin *pin);
bool sim_board_pin_fails(struct sim_pin *pin);
void sim_board_sleep(void);
void sim_board_halt(void);
int sim_board_panic(struct notifier_block *nb, unsigned long event, void *message);
extern struct notifier_block sim_board_notifier;

/* sim-bus.c */
void sim_bus_drive(struct sim_bus *bus, enum decoder_line line, bool level, u64 ns);
int sim_bus_record(struct sim_bus *bus);
void sim_bus_begin(struct sim_bus *bus, unsigned int bytes);
bool sim_bus_fails(struct sim_bus *bus);

/* sim-chip.c */
struct sim_chip *sim_chip_new(const char *name);
void sim_chip_free(struct sim_chip *chip);
void sim_chip_update(struct sim_chip *chip);
void sim_chip_selected(struct model *m);
void sim_chip_written(struct model *m);

/* The controllers */
struct sim_pin *sim_gpio_pin(const struct device_node *controller, unsigned int line);
void sim_gpio_drive(struct sim_pin *pin, bool level);
void sim_gpio_lower_all(void);
extern struct platform_driver sim_gpio_driver, sim_i2c_driver, sim_spi_driver;

/* sim-system.c */
void sim_system_init(struct dentry *dir);
extern struct platform_driver sim_supply_driver, sim_pmic_driver, sim_cell_driver;

/* sim-neighbour.c */
void sim_neighbour_init(struct dentry *dir);

/* sim-lamps.c */
extern struct platform_driver sim_lamps_driver;

/* sim-camera.c */
extern struct platform_driver sim_camera_driver;

#endif
