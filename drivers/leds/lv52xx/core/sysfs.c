// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: refresh_interval_ms, the file that every chip has
 */

#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "core.h"

/* At a shorter interval, the refreshes of a few chips would fill a bus. */
#define LV52XX_MIN_REFRESH_MS	10

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(chip->sched.refresh_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && ms < LV52XX_MIN_REFRESH_MS)
		return -ERANGE;

	scoped_guard(mutex, &chip->io_lock)
		lv52xx_set_refresh_interval(chip, ms);
	lv52xx_sync(chip);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static struct attribute *lv52xx_refresh_attrs[] = {
	&dev_attr_refresh_interval_ms.attr,
	NULL
};

const struct attribute_group lv52xx_refresh_group = {
	.attrs = lv52xx_refresh_attrs,
};
EXPORT_SYMBOL_NS_GPL(lv52xx_refresh_group, LEDS_LV52XX);
