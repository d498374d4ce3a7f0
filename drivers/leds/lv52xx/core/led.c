// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the LED class devices
 */

#include <dt-bindings/leds/common.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <uapi/linux/uleds.h>

#include "core.h"

static void lv52xx_brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);

	guard(spinlock_irqsave)(&led->chip->lock);

#if LV52XX_BLINK_IS_DEFERRED
	/*
	 * The LED core leaves a trigger's blink of a flash LED to its work item, and this
	 * "off" must not be overtaken by that blink. The work item may be on its way to
	 * lv52xx_blink_set() already, so the request is also marked as void.
	 */
	if (!brightness && (cdev->flags & LED_DEV_CAP_FLASH)) {
		clear_bit(LED_SET_BLINK, &cdev->work_flags);
		cdev->delayed_delay_on = LV52XX_VOID_DELAY;
	}
#endif

	lv52xx_led_record(led, brightness);
	lv52xx_queue_change(led);
}

/* The flash class requires this callback, and V4L2 uses it. */
static int lv52xx_brightness_set_blocking(struct led_classdev *cdev,
					  enum led_brightness brightness)
{
	lv52xx_brightness_set(cdev, brightness);

	/* A failed transfer is retried, and has been logged. */
	lv52xx_sync(to_lv52xx_led(cdev)->chip);

	return 0;
}

/* Newer kernels don't let brightness be read under a chip's own trigger. */
static ssize_t last_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_lv52xx_led(dev_get_drvdata(dev))->last_level));
}

/* Some kernels end a chip's own trigger at any write to brightness. This file ends none. */
static ssize_t last_brightness_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct led_classdev *cdev = dev_get_drvdata(dev);
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	unsigned int level;
	int ret;

	ret = kstrtouint(buf, 10, &level);
	if (ret)
		return ret;
	if (!level || level > cdev->max_brightness)
		return -ERANGE;

	guard(mutex)(&cdev->led_access);

	if (led_sysfs_is_disabled(cdev))
		return -EBUSY;

	scoped_guard(spinlock_irq, &led->chip->lock) {
		/* A trigger that lights the LED again takes its brightness from here. */
		clear_bit(LED_BLINK_BRIGHTNESS_CHANGE, &cdev->work_flags);
		if (!led->level || test_bit(LED_BLINK_SW, &cdev->work_flags))
			cdev->blink_brightness = level;

		led->last_level = level;
		if (led->level || lv52xx_led_blinks(led))
			lv52xx_led_record(led, level);
	}
	lv52xx_sync(led->chip);

	return count;
}

struct device_attribute lv52xx_attr_last_brightness = __ATTR_RW(last_brightness);
EXPORT_SYMBOL_NS_GPL(lv52xx_attr_last_brightness, LEDS_LV52XX);

static void lv52xx_led_name(const struct lv52xx_led *led, struct led_init_data *init,
			    char *label, size_t size)
{
	unsigned int output = led->mc.subled_info->channel;
	const char *function = LED_FUNCTION_INDICATOR;
	struct device *dev = led->chip->dev;

	init->devname_mandatory = !device_property_read_string(dev, "label", &init->devicename);

	if (!led->ungrouped && (fwnode_property_present(led->node, "label") ||
				fwnode_property_present(led->node, "color") ||
				fwnode_property_present(led->node, "function")))
		return;

	if (led->ungrouped) {
		/* Given the group's node, the LED core would give each colour the same name. */
		init->fwnode = NULL;
		fwnode_property_read_string(led->node, "linux,default-trigger",
					    &led->cdev->default_trigger);
		fwnode_property_read_string(led->node, "function", &function);
		snprintf(label, size, "%s:%s-%u",
			 led_get_color_name(led->mc.subled_info->color_index), function, output);
	} else if (output == led->chip->info->num_outputs) {
		strscpy(label, ":display", size);
	} else if (led->node) {
		snprintf(label, size, ":%s-%u", function, output);
	} else {
		snprintf(label, size, "rgb:%s-%u", function, output / LV52XX_RGB + 1);
	}

	init->default_label = label;
	if (!init->devicename)
		init->devicename = dev_name(dev);
}

/* The chip's locks must not be held, since a default trigger calls the driver at once. */
int lv52xx_led_register(struct lv52xx_led *led)
{
	struct led_init_data init = { .fwnode = led->node };
	struct led_classdev *cdev = led->cdev;
	struct device *dev = led->chip->dev;
	char label[LED_MAX_NAME_SIZE];
	int ret;

	lv52xx_led_name(led, &init, label, sizeof(label));
	cdev->brightness_set = lv52xx_brightness_set;

	if (IS_REACHABLE(CONFIG_LEDS_CLASS_FLASH) && (cdev->flags & LED_DEV_CAP_FLASH)) {
		cdev->brightness_set_blocking = lv52xx_brightness_set_blocking;
		ret = led_classdev_flash_register_ext(dev, lcdev_to_flcdev(cdev), &init);
	} else if (IS_REACHABLE(CONFIG_LEDS_CLASS_MULTICOLOR) && led->multicolor) {
		ret = led_classdev_multicolor_register_ext(dev, &led->mc, &init);
	} else {
		ret = led_classdev_register_ext(dev, cdev, &init);
	}
	if (ret || !led->chip->info->led_group)
		return ret;

	/* The multicolor and flash classes overwrite the LED's own list of groups. */
	return device_add_group(cdev->dev, led->chip->info->led_group);
}

void lv52xx_led_unregister(struct lv52xx_led *led)
{
	struct led_classdev *cdev = led->cdev;

	if (IS_ERR_OR_NULL(cdev->dev))
		return;

	/*
	 * The LED core takes the trigger away before the files. One that is set in
	 * between would keep the freed LED on its list.
	 */
	scoped_guard(mutex, &cdev->led_access)
		led_sysfs_disable(cdev);

	led_classdev_unregister(cdev);
}
