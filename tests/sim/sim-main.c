// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator's clock, its count of violations, and its overlay loader
 */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "sim.h"

#define SIM_LOGGED_VIOLATIONS	50

/* ktime moves 256 ns whenever it is read, so it would pass a bit-banger without delays. */
static unsigned long clock;
module_param(clock, ulong, 0444);
MODULE_PARM_DESC(clock, "Address of UML's time_travel_time; without it, timing isn't checked");

DEFINE_SPINLOCK(sim_lock);
struct dentry *sim_chips_dir;
u32 sim_violations;

static struct dentry *sim_dir;
static int sim_overlay;

bool sim_exact_clock(void)
{
	return clock;
}

u64 sim_now(void)
{
	return clock ? READ_ONCE(*(u64 *)clock) : ktime_get_ns();
}

/* As a controller with an interrupt does: other tasks run meanwhile. */
void sim_wait(u64 ns)
{
	ktime_t time = ns;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&time, HRTIMER_MODE_REL);
}

void sim_complain(struct model_bus *models, const char *what)
{
	if (sim_violations++ < SIM_LOGGED_VIOLATIONS)
		pr_notice("lv52xx-sim: violation on %s: %s\n",
			  container_of(models, struct sim_bus, models)->path, what);
}

void sim_log_add(struct sim_log *log, const void *data, size_t size)
{
	if (!log->data || WARN_ONCE(log->used + size > log->size, "a simulator log is full"))
		return;

	memcpy(log->data + log->used, data, size);
	log->used += size;
}

/* Without the lock. A @size of 0 ends the recording. */
int sim_log_restart(struct sim_log *log, size_t size)
{
	void *data = log->data;

	if (size != log->size) {
		data = size ? vmalloc(size) : NULL;
		if (size && !data)
			return -ENOMEM;
	}

	spin_lock_irq(&sim_lock);
	swap(log->data, data);
	log->size = size;
	log->used = 0;
	spin_unlock_irq(&sim_lock);

	if (data != log->data)
		vfree(data);

	return 0;
}

/*
 * A blob is applied, and "remove" takes it away. Its chips stay on the board,
 * to be looked at, until the next one comes.
 */
static ssize_t sim_overlay_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	void *blob = vmemdup_user(buf, count);
	int ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	ret = sim_overlay ? of_overlay_remove(&sim_overlay) : 0;
	if (!ret && strncmp(blob, "remove", min(count, strlen("remove")))) {
		sim_board_unplug(false);
		ret = of_overlay_fdt_apply(blob, count, &sim_overlay, NULL);
	}
	kvfree(blob);

	return ret ? ret : count;
}

static const struct file_operations sim_overlay_fops = {
	.owner = THIS_MODULE,
	.write = sim_overlay_write,
};

static struct platform_driver * const sim_drivers[] = {
	&sim_gpio_driver, &sim_i2c_driver, &sim_spi_driver, &sim_supply_driver,
	&sim_cell_driver, &sim_pmic_driver, &sim_lamps_driver,
#if IS_REACHABLE(CONFIG_V4L2_FLASH_LED_CLASS)
	&sim_camera_driver,
#endif
};

/* Hardware can't be unloaded, so there is no exit function. */
static int __init sim_init(void)
{
	int ret;

	sim_dir = debugfs_create_dir("lv52xx-sim", NULL);
	sim_chips_dir = debugfs_create_dir("chips", sim_dir);
	debugfs_create_u32("violations", 0644, sim_dir, &sim_violations);
	debugfs_create_file("overlay", 0200, sim_dir, NULL, &sim_overlay_fops);

	ret = bus_register_notifier(&i2c_bus_type, &sim_board_notifier);
	if (!ret)
		ret = platform_register_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	if (ret) {
		bus_unregister_notifier(&i2c_bus_type, &sim_board_notifier);
		sim_board_unplug(true);
		debugfs_remove(sim_dir);
		return ret;
	}

	sim_system_init(sim_dir);
	sim_neighbour_init(sim_dir);

	return 0;
}
module_init(sim_init);

MODULE_DESCRIPTION("Simulated hardware for the onsemi LV52xx drivers");
MODULE_LICENSE("GPL");
