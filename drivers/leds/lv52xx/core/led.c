// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the LED class devices
 */

#include <dt-bindings/leds/common.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "lv52xx-internal.h"

/* A day; it keeps sums of a pattern's times from overflowing. */
#define LV52XX_MAX_PATTERN_MS	(24 * 60 * 60 * 1000)

/* The multicolor class passes on any int that was written. */
static unsigned int lv52xx_intensity(const struct lv52xx_led *led, const struct mc_subled *out)
{
	return clamp_t(int, READ_ONCE(out->intensity), 0, led->cdev->max_brightness);
}

static unsigned int lv52xx_output_value(const struct lv52xx_led *led,
					const struct mc_subled *out, unsigned int level)
{
	unsigned int max_value = led->chip->info->max_value(led->chip, out->channel);
	unsigned int wanted = level * lv52xx_intensity(led, out);

	/* A switch in a group is on for any colour that has some of it. */
	if (max_value == 1)
		return !!wanted;

	return DIV_ROUND_CLOSEST(wanted * max_value, led->cdev->max_brightness * led->scale);
}

/* The highest value that an output of @led would have at @level */
unsigned int lv52xx_led_peak(const struct lv52xx_led *led, unsigned int level)
{
	const struct mc_subled *out;
	unsigned int peak = 0;

	lv52xx_for_each_output(led, out)
		peak = max(peak, lv52xx_output_value(led, out, level));

	return peak;
}
EXPORT_SYMBOL_GPL(lv52xx_led_peak);

static void lv52xx_led_record(struct lv52xx_led *led, unsigned int level)
{
	struct mc_subled *out;
	unsigned int intensity;

	lockdep_assert_held(&led->chip->lock);

	led->level = min(level, led->cdev->max_brightness);
	if (!level)
		led->effect = LV52XX_STEADY;

	lv52xx_for_each_output(led, out) {
		/* So that multi_intensity reads back what is in force */
		intensity = lv52xx_intensity(led, out);
		if (out->intensity != intensity)
			out->intensity = intensity;

		out->brightness = lv52xx_output_value(led, out, led->level);
	}
}

/*
 * Sets an LED on the driver's own account, under the chip's lock. The class
 * device has to know: a change of colour sets its brightness again.
 */
void lv52xx_led_set(struct lv52xx_led *led, unsigned int level, enum lv52xx_effect effect)
{
	led->effect = effect;
	lv52xx_led_record(led, level);
	led->cdev->brightness = led->level;
}
EXPORT_SYMBOL_GPL(lv52xx_led_set);

/* As lv52xx_led_set(), at the brightness that a software blink would choose */
void lv52xx_led_start(struct lv52xx_led *led, enum lv52xx_effect effect)
{
	struct led_classdev *cdev = led->cdev;

	lv52xx_led_set(led, led->level ?: cdev->blink_brightness ?: cdev->max_brightness, effect);
}
EXPORT_SYMBOL_GPL(lv52xx_led_start);

static void lv52xx_brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	unsigned long flags;

	spin_lock_irqsave(&led->chip->lock, flags);
	lv52xx_led_record(led, brightness);
	spin_unlock_irqrestore(&led->chip->lock, flags);

	lv52xx_kick(led->chip);
}

/* For led_set_brightness_sync(), which the flash class insists on */
static int lv52xx_brightness_set_blocking(struct led_classdev *cdev,
					  enum led_brightness brightness)
{
	lv52xx_brightness_set(cdev, brightness);

	return lv52xx_sync(to_lv52xx_led(cdev)->chip);
}

int lv52xx_pattern_clear(struct led_classdev *cdev)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);

	spin_lock_irq(&led->chip->lock);
	if (led->effect == LV52XX_PATTERN)
		lv52xx_led_set(led, 0, LV52XX_STEADY);
	spin_unlock_irq(&led->chip->lock);

	lv52xx_kick(led->chip);

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_pattern_clear);

/* The activate() of a trigger that lets a pin of the chip switch the LED */
int lv52xx_follow_pin(struct led_classdev *cdev)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);

	spin_lock_irq(&led->chip->lock);
	lv52xx_led_start(led, LV52XX_FOLLOW_PIN);
	spin_unlock_irq(&led->chip->lock);

	lv52xx_kick(led->chip);

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_follow_pin);

/* Takes "0 RISE B ON B FALL 0 OFF" or "0 RISE B FALL". */
int lv52xx_parse_wave(const struct led_pattern *pattern, u32 len, int repeat,
		      struct lv52xx_wave *wave)
{
	unsigned int i, total_ms = 0;

	if (len != 2 && len != 4)
		return -EINVAL;
	if (pattern[0].brightness || pattern[1].brightness <= 0)
		return -EINVAL;
	if (len == 4 && (pattern[2].brightness != pattern[1].brightness || pattern[3].brightness))
		return -EINVAL;

	for (i = 0; i < len; i++) {
		if (pattern[i].delta_t > LV52XX_MAX_PATTERN_MS)
			return -ERANGE;
		total_ms += pattern[i].delta_t;
	}
	if (!total_ms)
		return -EINVAL;

	*wave = (struct lv52xx_wave) {
		.level = pattern[1].brightness,
		.ramp_ms = { pattern[0].delta_t, pattern[len / 2].delta_t },
		/* The trigger passes 0 until its repeat file, which reads -1, is written. */
		.repeat = repeat ?: -1,
	};
	if (len == 4) {
		wave->hold_ms[LV52XX_RISE] = pattern[1].delta_t;
		wave->hold_ms[LV52XX_FALL] = pattern[3].delta_t;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_parse_wave);

static void lv52xx_led_default_state(struct lv52xx_led *led)
{
	enum led_default_state state = led_init_default_state_get(led->node);

	if (state == LEDS_DEFSTATE_KEEP)
		dev_warn(led->chip->dev, "%pfw: default-state: the chip can't be read, starting off\n",
			 led->node);

	spin_lock_irq(&led->chip->lock);
	lv52xx_led_set(led, state == LEDS_DEFSTATE_ON ? led->cdev->max_brightness : 0,
		       LV52XX_STEADY);
	spin_unlock_irq(&led->chip->lock);
}

static void lv52xx_led_name(const struct lv52xx_led *led, struct led_init_data *init,
			    char *label, size_t size)
{
	unsigned int output = led->mc.subled_info->channel;
	struct device *dev = led->chip->dev;

	init->devname_mandatory = !device_property_read_string(dev, "label", &init->devicename);

	if (fwnode_property_present(led->node, "label") ||
	    fwnode_property_present(led->node, "color") ||
	    fwnode_property_present(led->node, "function"))
		return;

	if (output == led->chip->info->num_outputs)
		strscpy(label, ":display", size);
	else if (led->node)
		snprintf(label, size, ":" LED_FUNCTION_INDICATOR "-%u", output);
	else
		snprintf(label, size, "rgb:" LED_FUNCTION_INDICATOR "-%u", output / LV52XX_RGB + 1);

	init->default_label = label;
	init->devicename = init->devicename ?: dev_name(dev);
}

/* Without the chip's locks: a default trigger calls back at once. */
int lv52xx_led_register(struct lv52xx_led *led)
{
	struct led_init_data init = { .fwnode = led->node };
	struct led_classdev *cdev = led->cdev;
	struct device *dev = led->chip->dev;
	char label[sizeof("rgb:" LED_FUNCTION_INDICATOR "-4294967295")];
	int ret;

	lv52xx_led_name(led, &init, label, sizeof(label));
	lv52xx_led_default_state(led);
	cdev->brightness_set = lv52xx_brightness_set;

	if (IS_REACHABLE(CONFIG_LEDS_CLASS_FLASH) && (cdev->flags & LED_DEV_CAP_FLASH)) {
		cdev->brightness_set_blocking = lv52xx_brightness_set_blocking;
		ret = led_classdev_flash_register_ext(dev, lcdev_to_flcdev(cdev), &init);
	} else if (led->multicolor) {
		ret = led_classdev_multicolor_register_ext(dev, &led->mc, &init);
	} else {
		ret = led_classdev_register_ext(dev, cdev, &init);
	}
	if (ret || !led->can_fade)
		return ret;

	return lv52xx_led_add_fade(led);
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
