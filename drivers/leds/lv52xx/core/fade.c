// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: an LED's fade file, and the chip's fade times
 */

#include <linux/export.h>
#include <linux/kobject.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "core.h"

/* Without a time, onnn,fade would do nothing until somebody wrote to sysfs. */
#define LV52XX_DEFAULT_FADE_MS	512

int lv52xx_parse_fade(struct lv52xx_led *led)
{
	struct lv52xx_chip *chip = led->chip;
	enum lv52xx_edge edge;

	if (!fwnode_property_present(led->node, "onnn,fade"))
		return 0;

	if (!led->can_fade)
		return lv52xx_bad_board(chip, led->node, "onnn,fade",
					"the chip can't fade this LED");

	if (chip->software_effects) {
		lv52xx_warn_board(chip, led->node, "onnn,fade",
				  "has no effect with software_effects=1");
		return 0;
	}

	led->fade = true;
	for (edge = 0; edge < LV52XX_EDGES; edge++)
		chip->fade_ms[edge] = chip->info->round_fade(chip, edge, LV52XX_DEFAULT_FADE_MS);

	return 0;
}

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

	ret = fade ? lv52xx_need_engine(led->chip, "fade") : 0;
	if (ret)
		return ret;

	scoped_guard(spinlock_irq, &led->chip->lock) {
		led->fade = fade;
		led->changed = true;
	}

	/* Send the new mode now, so that it applies to a change of brightness that follows. */
	lv52xx_sync(led->chip);

	return count;
}
static DEVICE_ATTR_RW(fade);

/* After registration, since the multicolor and flash classes overwrite the LED's groups */
int lv52xx_add_fade_file(struct lv52xx_led *led)
{
	struct device *dev = led->cdev->dev;
	int ret;

	if (!led->can_fade)
		return 0;

	ret = device_create_file(dev, &dev_attr_fade);
	if (ret)
		return ret;

	/* udev has seen the LED without the file. */
	kobject_uevent(&dev->kobj, KOBJ_CHANGE);

	return 0;
}

static struct device_attribute lv52xx_fade_ms_attrs[LV52XX_EDGES];

static ssize_t fade_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(chip->fade_ms[attr - lv52xx_fade_ms_attrs]));
}

static ssize_t fade_ms_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	enum lv52xx_edge edge = attr - lv52xx_fade_ms_attrs;
	struct lv52xx_chip *chip = dev_get_drvdata(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	scoped_guard(spinlock_irq, &chip->lock) {
		ret = chip->info->round_fade(chip, edge, ms);
		if (ret >= 0)
			chip->fade_ms[edge] = ret;
	}
	if (ret < 0)
		return ret;

	lv52xx_sync(chip);

	return count;
}

static struct device_attribute lv52xx_fade_ms_attrs[LV52XX_EDGES] = {
	[LV52XX_RISE] = __ATTR(fade_in_ms, 0644, fade_ms_show, fade_ms_store),
	[LV52XX_FALL] = __ATTR(fade_out_ms, 0644, fade_ms_show, fade_ms_store),
};

static struct attribute *lv52xx_fade_attrs[] = {
	&lv52xx_fade_ms_attrs[LV52XX_RISE].attr,
	&lv52xx_fade_ms_attrs[LV52XX_FALL].attr,
	NULL
};

const struct attribute_group lv52xx_fade_group = {
	.attrs = lv52xx_fade_attrs,
};
EXPORT_SYMBOL_NS_GPL(lv52xx_fade_group, LEDS_LV52XX);
