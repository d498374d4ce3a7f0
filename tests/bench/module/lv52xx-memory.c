// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the benchmark: what the drivers of all I2C clients have allocated. The
 * file lv52xx-memory in debugfs has the bytes of their managed resources and
 * regmaps, of a multicolor LED's class structure and of a sub-LED's.
 */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/led-class-multicolor.h>
#include <linux/module.h>
#include <linux/regmap.h>
#include <linux/slab.h>

/* Only regmap's own header says what a regmap has allocated. */
#include "../drivers/base/regmap/internal.h"

static struct dentry *memory_file;

static size_t regmap_bytes(const struct regmap *map)
{
	size_t bytes = ksize(map) + ksize(map->work_buf) + ksize(map->cache);

	if (map->bus && map->bus->free_on_exit)
		bytes += ksize(map->bus);

	/* Newer kernels' flat cache has a bitmap of valid entries. */
	return bytes + kmalloc_size_roundup(BITS_TO_BYTES(map->max_register + 1));
}

static int memory_add(struct device *dev, void *data)
{
	size_t *managed = data;
	struct list_head *resource;
	size_t bytes = 0;

	if (!i2c_verify_client(dev))
		return 0;

	/* A resource's list entry is the start of its allocation. */
	spin_lock_irq(&dev->devres_lock);
	list_for_each(resource, &dev->devres_head)
		bytes += ksize(resource);
	spin_unlock_irq(&dev->devres_lock);

	if (dev_get_regmap(dev, NULL))
		bytes += regmap_bytes(dev_get_regmap(dev, NULL));
	*managed += bytes;

	return 0;
}

static int memory_show(struct seq_file *file, void *unused)
{
	size_t managed = 0;

	i2c_for_each_dev(&managed, memory_add);
	seq_printf(file, "%zu %zu %zu\n", managed, sizeof(struct led_classdev_mc),
		   sizeof(struct mc_subled));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(memory);

static int __init memory_init(void)
{
	memory_file = debugfs_create_file("lv52xx-memory", 0444, NULL, NULL, &memory_fops);

	return PTR_ERR_OR_ZERO(memory_file);
}
module_init(memory_init);

static void __exit memory_exit(void)
{
	debugfs_remove(memory_file);
}
module_exit(memory_exit);

MODULE_DESCRIPTION("Memory meter for the benchmark of the onsemi LV52xx drivers");
MODULE_LICENSE("GPL");
