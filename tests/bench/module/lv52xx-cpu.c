// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the benchmark: the CPU time of colour changes
 *
 * "CHIP COUNT BURST" in the file lv52xx-cpu in debugfs writes COUNT colours to the
 * sysfs files of CHIP:rgb0 and so on, with a pause after every BURST. The file then
 * has the host's cycles for that, whichever thread spent them. The guest has one
 * CPU, and in simulated time it never idles. A program can't measure this, since a
 * system call in UML costs many times what the drivers do.
 *
 * The chip "none" makes only the pauses, and "class" has a driver that does nothing.
 * That of "wake" does the least that any driver on a sleeping bus has to: it queues a work.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/led-class-multicolor.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#define CPU_MAX_BURST	8
#define CPU_PAUSE_US	2000

static struct dentry *cpu_file;
static u64 cpu_cycles;

static int cpu_run(struct file **files, unsigned int count, unsigned int burst)
{
	u64 started = __builtin_ia32_rdtsc();
	const char *colour;
	unsigned int i;
	loff_t pos;
	int ret;

	for (i = 0; i < count; i++) {
		colour = i / burst % 2 ? "10 20 30" : "40 50 60";
		pos = 0;
		ret = files ? kernel_write(files[i % burst], colour, strlen(colour), &pos) : 0;
		if (ret < 0)
			return ret;

		/* As the return from a system call does */
		cond_resched();
		if (i % burst == burst - 1)
			usleep_range(CPU_PAUSE_US, CPU_PAUSE_US + 1);
	}
	cpu_cycles = __builtin_ia32_rdtsc() - started;

	return 0;
}

static void cpu_ignore(struct led_classdev *cdev, enum led_brightness brightness)
{
}

static void cpu_idle_work(struct work_struct *work)
{
}

static DECLARE_WORK(cpu_work, cpu_idle_work);

static void cpu_wake(struct led_classdev *cdev, enum led_brightness brightness)
{
	schedule_work(&cpu_work);
}

static int cpu_run_on(const char *chip, unsigned int count, unsigned int burst, unsigned int leds)
{
	struct file *files[CPU_MAX_BURST];
	unsigned int i;
	char path[80];
	int ret = 0;

	for (i = 0; i < burst; i++) {
		snprintf(path, sizeof(path), "/sys/class/leds/%s:rgb%u/multi_intensity", chip,
			 i % leds);
		files[i] = filp_open(path, O_WRONLY, 0);
		ret = PTR_ERR_OR_ZERO(files[i]);
		if (ret)
			break;
	}

	if (!ret)
		ret = cpu_run(files, count, burst);
	while (i--)
		filp_close(files[i], NULL);

	return ret;
}

static int cpu_run_on_class(unsigned int count, unsigned int burst, bool wakes)
{
	struct mc_subled colours[3] = { };
	struct led_classdev_mc led = {
		.led_cdev.name = "class:rgb0",
		.led_cdev.brightness_set = wakes ? cpu_wake : cpu_ignore,
		.subled_info = colours,
		.num_colors = ARRAY_SIZE(colours),
	};
	int ret;

	ret = led_classdev_multicolor_register(NULL, &led);
	if (ret)
		return ret;

	ret = cpu_run_on("class", count, burst, 1);
	led_classdev_multicolor_unregister(&led);
	flush_work(&cpu_work);

	return ret;
}

static ssize_t cpu_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	char line[48] = "", chip[16];
	unsigned int count, burst;
	int ret;

	if (copy_from_user(line, buf, min(size, sizeof(line) - 1)))
		return -EFAULT;
	if (sscanf(line, "%15s %u %u", chip, &count, &burst) != 3 || burst - 1 >= CPU_MAX_BURST)
		return -EINVAL;

	if (!strcmp(chip, "none"))
		ret = cpu_run(NULL, count, burst);
	else if (!strcmp(chip, "class"))
		ret = cpu_run_on_class(count, burst, false);
	else if (!strcmp(chip, "wake"))
		ret = cpu_run_on_class(count, burst, true);
	else
		ret = cpu_run_on(chip, count, burst, burst);

	return ret ? ret : size;
}

static ssize_t cpu_read(struct file *file, char __user *buf, size_t size, loff_t *pos)
{
	char text[24];

	return simple_read_from_buffer(buf, size, pos, text, sprintf(text, "%llu\n", cpu_cycles));
}

static const struct file_operations cpu_fops = {
	.owner = THIS_MODULE,
	.read = cpu_read,
	.write = cpu_write,
};

static int __init cpu_meter_init(void)
{
	cpu_file = debugfs_create_file("lv52xx-cpu", 0600, NULL, NULL, &cpu_fops);

	return PTR_ERR_OR_ZERO(cpu_file);
}
module_init(cpu_meter_init);

static void __exit cpu_meter_exit(void)
{
	debugfs_remove(cpu_file);
}
module_exit(cpu_meter_exit);

MODULE_DESCRIPTION("CPU meter for the benchmark of the onsemi LV52xx drivers");
MODULE_LICENSE("GPL");
