// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the LED class devices
 */

#include <dt-bindings/leds/common.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <uapi/linux/uleds.h>

#include "core.h"

/*
 * The battery trigger and some programs count intensities to 255, whatever the LED's
 * maximum. Cutting each colour by itself would change the hue, so all are scaled
 * alike. They are written back, so that multi_intensity reads what is in force.
 */
static void lv52xx_fit_intensities(struct lv52xx_led *led)
{
	unsigned int limit = led->cdev->max_brightness, highest = limit;
	struct mc_subled *out;
	int value;

	lv52xx_for_each_output(led, out)
		if (out->intensity <= LED_FULL)
			highest = max(highest, out->intensity);

	lv52xx_for_each_output(led, out) {
		/* In older kernels, the multicolor class passes on any int that was written. */
		value = out->intensity;
		if (value < 0 || value > LED_FULL)
			out->intensity = value < 0 ? 0 : limit;
		else if (value && highest > limit)
			out->intensity = max(DIV_ROUND_CLOSEST(value * limit, highest), 1U);
	}
}

/* The value of one of @led's outputs at the brightness @level */
unsigned int lv52xx_output_value(const struct lv52xx_led *led, const struct mc_subled *out,
				 unsigned int level)
{
	unsigned int max_value = led->chip->info->max_value(led->chip, out->channel);
	unsigned int product;

	/* The multicolor class writes the intensity without the chip's lock. */
	product = level * clamp_t(int, READ_ONCE(out->intensity), 0, led->cdev->max_brightness);

	/* A switch in a group is on for any colour that has some of it. */
	if (max_value == 1)
		return !!product;

	return DIV_ROUND_CLOSEST(product * max_value, led->cdev->max_brightness * led->scale);
}

/* Gives @led's outputs their values at @level, under the chip's lock. */
void lv52xx_led_show(struct lv52xx_led *led, unsigned int level)
{
	struct mc_subled *out;

	lockdep_assert_held(&led->chip->lock);

	led->changed = true;
	led->level = level;
	lv52xx_for_each_output(led, out)
		out->brightness = lv52xx_output_value(led, out, level);
}

static void lv52xx_led_record(struct lv52xx_led *led, unsigned int level)
{
	level = min(level, led->cdev->max_brightness);
	if (level)
		led->last_level = level;
	else
		led->effect = LV52XX_STEADY;

	/* The next blink starts from this brightness, as it does after a software blink. */
	if (lv52xx_led_blinks(led))
		led->cdev->blink_brightness = level;

	/* A new brightness doesn't end the dark half of a blink. */
	if (led->effect == LV52XX_CORE_BLINK && !led->level)
		level = 0;

	lv52xx_fit_intensities(led);
	lv52xx_led_show(led, level);
}

/*
 * Sets an LED without a request from the LED core; under the chip's lock. This updates
 * the class device's brightness, which the multicolor class sets again with each colour.
 */
void lv52xx_led_set(struct lv52xx_led *led, unsigned int level, enum lv52xx_effect effect)
{
	led->effect = effect;
	lv52xx_led_record(led, level);
	led->cdev->brightness = level ? led->last_level : 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_led_set, LEDS_LV52XX);

static void lv52xx_brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);

	guard(spinlock_irqsave)(&led->chip->lock);

	lv52xx_led_record(led, brightness);
	lv52xx_queue_change(led);
}

/*
 * The flash class requires this callback, and a flash LED has no brightness_set().
 * With both, the LED core would defer a blink to its work item but apply a later
 * "off" at once, and the blink would start after the "off".
 */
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

struct device_attribute lv52xx_attr_last_brightness = __ATTR_RO(last_brightness);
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

	if (IS_REACHABLE(CONFIG_LEDS_CLASS_FLASH) && (cdev->flags & LED_DEV_CAP_FLASH)) {
		cdev->brightness_set_blocking = lv52xx_brightness_set_blocking;
#if LV52XX_DEFERRED_OFF_GETS_LOST
		/* This LED core defers no blink, but lets a level overwrite a deferred "off". */
		cdev->brightness_set = lv52xx_brightness_set;
#endif
		ret = led_classdev_flash_register_ext(dev, lcdev_to_flcdev(cdev), &init);
	} else if (IS_REACHABLE(CONFIG_LEDS_CLASS_MULTICOLOR) && led->multicolor) {
		cdev->brightness_set = lv52xx_brightness_set;
		ret = led_classdev_multicolor_register_ext(dev, &led->mc, &init);
	} else {
		cdev->brightness_set = lv52xx_brightness_set;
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
