// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: an LED's fade file, and the chip's fade times
 */

#include <linux/export.h>
#include <linux/kobject.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "lv52xx-internal.h"

static ssize_t fade_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_lv52xx_led(dev_get_drvdata(dev))->fade));
}

static ssize_t fade_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct lv52xx_led *led = to_lv52xx_led(dev_get_drvdata(dev));
	unsigned int fade;
	int ret;

	ret = kstrtouint(buf, 10, &fade);
	if (ret)
		return ret;
	if (fade > 1)
		return -ERANGE;

	spin_lock_irq(&led->chip->lock);
	led->fade = fade;
	spin_unlock_irq(&led->chip->lock);

	/* Now, so that a change of brightness right after it finds the new mode. */
	lv52xx_sync(led->chip);

	return count;
}
static DEVICE_ATTR_RW(fade);

/* The multicolor and flash classes overwrite the LED's groups, so this comes late. */
int lv52xx_led_add_fade(struct lv52xx_led *led)
{
	struct device *dev = led->cdev->dev;
	int ret;

	ret = device_create_file(dev, &dev_attr_fade);
	if (!ret)
		kobject_uevent(&dev->kobj, KOBJ_CHANGE);

	return ret;
}

static ssize_t lv52xx_fade_ms_show(struct device *dev, enum lv52xx_edge edge, char *buf)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(chip->fade_ms[edge]));
}

static int lv52xx_fade_ms_store(struct device *dev, enum lv52xx_edge edge, const char *buf)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	spin_lock_irq(&chip->lock);
	ret = chip->info->round_fade(chip, edge, ms);
	if (ret >= 0)
		chip->fade_ms[edge] = ret;
	spin_unlock_irq(&chip->lock);
	if (ret < 0)
		return ret;

	lv52xx_sync(chip);

	return 0;
}

static ssize_t fade_in_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return lv52xx_fade_ms_show(dev, LV52XX_RISE, buf);
}

static ssize_t fade_in_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return lv52xx_fade_ms_store(dev, LV52XX_RISE, buf) ?: count;
}
static DEVICE_ATTR_RW(fade_in_ms);

static ssize_t fade_out_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return lv52xx_fade_ms_show(dev, LV52XX_FALL, buf);
}

static ssize_t fade_out_ms_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	return lv52xx_fade_ms_store(dev, LV52XX_FALL, buf) ?: count;
}
static DEVICE_ATTR_RW(fade_out_ms);

static struct attribute *lv52xx_fade_attrs[] = {
	&dev_attr_fade_in_ms.attr,
	&dev_attr_fade_out_ms.attr,
	NULL
};

const struct attribute_group lv52xx_fade_group = {
	.attrs = lv52xx_fade_attrs,
};
EXPORT_SYMBOL_GPL(lv52xx_fade_group);
