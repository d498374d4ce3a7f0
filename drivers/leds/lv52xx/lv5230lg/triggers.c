// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: the display's own triggers, and their files
 */

#include <linux/kstrtox.h>
#include <linux/math.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lv5230lg.h"

#define LV5230LG_SCROLL_MS	100
#define LV5230LG_FLIP_MS	500

static const char * const lv5230lg_directions[] = {
	[LV5230LG_RIGHT] = "right",
	[LV5230LG_LEFT] = "left",
	[LV5230LG_UP] = "up",
	[LV5230LG_DOWN] = "down",
};

/* Under the io lock. It takes @times_ms over, which may be NULL. */
static void lv5230lg_set_times(struct lv5230lg_player *player, unsigned int *times_ms,
			       unsigned int count)
{
	kfree(player->times_ms);
	player->times_ms = times_ms;
	player->num_times = count;
}

static ssize_t direction_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%s\n", lv5230lg_directions[READ_ONCE(priv->player.direction)]);
}

static ssize_t direction_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	int direction = sysfs_match_string(lv5230lg_directions, buf);

	if (direction < 0)
		return direction;

	scoped_guard(mutex, &priv->chip.io_lock) {
		priv->player.direction = direction;
		lv5230lg_player_rewind(priv);
	}
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(direction);

static ssize_t step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(priv->player.step_ms));
}

static ssize_t step_ms_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms < LV5230LG_MIN_STEP_MS || ms > LV5230LG_MAX_STEP_MS)
		return -ERANGE;

	/* Round to the chip's own times, so that its engine can play without the bus. */
	if (ms >= LV5230LG_TICK_MS && ms <= LV5230LG_SPEEDS * LV5230LG_TICK_MS)
		ms = DIV_ROUND_CLOSEST(ms, LV5230LG_TICK_MS) * LV5230LG_TICK_MS;

	scoped_guard(mutex, &priv->chip.io_lock) {
		priv->player.step_ms = ms;
		lv5230lg_set_times(&priv->player, NULL, 0);
		lv5230lg_player_rewind(priv);
	}
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(step_ms);
static struct device_attribute dev_attr_frame_ms =
	__ATTR(frame_ms, 0644, step_ms_show, step_ms_store);

static ssize_t frame_times_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	unsigned int i;
	int len = 0;

	guard(mutex)(&priv->chip.io_lock);

	for (i = 0; i < priv->player.num_times; i++)
		len += sysfs_emit_at(buf, len, "%s%u", i ? " " : "", priv->player.times_ms[i]);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t frame_times_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	unsigned int *times_ms;
	int i, ret;

	times_ms = kcalloc(LV5230LG_MAX_FRAMES, sizeof(*times_ms), GFP_KERNEL);
	if (!times_ms)
		return -ENOMEM;

	ret = lv52xx_parse_numbers(buf, times_ms, 0, LV5230LG_MAX_FRAMES, LV5230LG_MAX_STEP_MS);
	for (i = 0; i < ret; i++)
		if (times_ms[i] < LV5230LG_MIN_STEP_MS)
			ret = -ERANGE;
	if (ret < 0) {
		kfree(times_ms);
		return ret;
	}

	scoped_guard(mutex, &priv->chip.io_lock) {
		lv5230lg_set_times(&priv->player, times_ms, ret);
		lv5230lg_player_rewind(priv);
	}
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(frame_times_ms);

static ssize_t keep_position_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(led_dev_to_lv5230lg(dev)->player.keep_position));
}

static ssize_t keep_position_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	bool keep;
	int ret;

	ret = kstrtobool(buf, &keep);
	if (ret)
		return ret;

	scoped_guard(mutex, &priv->chip.io_lock)
		priv->player.keep_position = keep;

	return count;
}
static DEVICE_ATTR_RW(keep_position);

static ssize_t repeat_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(led_dev_to_lv5230lg(dev)->player.repeat));
}

static ssize_t repeat_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	int repeat, ret;

	ret = kstrtoint(buf, 10, &repeat);
	if (ret)
		return ret;
	if (!repeat || repeat < -1)
		return -ERANGE;

	scoped_guard(mutex, &priv->chip.io_lock) {
		priv->player.repeat = repeat;
		lv5230lg_player_rewind(priv);
	}
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(repeat);

static struct attribute *lv5230lg_scroll_attrs[] = {
	&dev_attr_direction.attr,
	&dev_attr_step_ms.attr,
	&dev_attr_keep_position.attr,
	&dev_attr_repeat.attr,
	NULL
};
ATTRIBUTE_GROUPS(lv5230lg_scroll);

static struct attribute *lv5230lg_flip_attrs[] = {
	&dev_attr_frame_ms.attr,
	&dev_attr_frame_times_ms.attr,
	&dev_attr_repeat.attr,
	NULL
};
ATTRIBUTE_GROUPS(lv5230lg_flip);

static void lv5230lg_play(struct led_classdev *cdev, enum lv5230lg_play play, unsigned int ms)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv5230lg *priv = to_lv5230lg(led->chip);
	struct lv5230lg_player *player = &priv->player;

	scoped_guard(mutex, &priv->chip.io_lock) {
		player->play = play;
		player->step_ms = ms;
		player->direction = LV5230LG_LEFT;
		player->repeat = -1;
		player->keep_position = false;
		player->ending = false;
		lv5230lg_set_times(player, NULL, 0);
		lv5230lg_player_rewind(priv);

		scoped_guard(spinlock_irq, &priv->chip.lock)
			lv52xx_led_start(led, LV52XX_STEADY);
	}
	lv52xx_sync(&priv->chip);
}

static int lv5230lg_scroll_activate(struct led_classdev *cdev)
{
	lv5230lg_play(cdev, LV5230LG_SCROLLING, LV5230LG_SCROLL_MS);

	return 0;
}

static int lv5230lg_flip_activate(struct led_classdev *cdev)
{
	lv5230lg_play(cdev, LV5230LG_FLIPPING, LV5230LG_FLIP_MS);

	return 0;
}

/* The player stops only once the display is dark, or the first frame would flash up. */
static void lv5230lg_deactivate(struct led_classdev *cdev)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv5230lg *priv = to_lv5230lg(led->chip);

	scoped_guard(mutex, &priv->chip.io_lock) {
		priv->player.ending = true;
		priv->blanked = false;

		/* The next trigger starts from this brightness, as after a software blink. */
		scoped_guard(spinlock_irq, &priv->chip.lock) {
			cdev->blink_brightness = led->level;
			lv52xx_led_set(led, 0, LV52XX_STEADY);
		}
	}
	lv52xx_sync(&priv->chip);
}

#if IS_ENABLED(CONFIG_LEDS_LV5230LG_FB)
static int lv5230lg_fb_activate(struct led_classdev *cdev)
{
	int ret;

	ret = lv5230lg_fb_create(to_lv5230lg(to_lv52xx_led(cdev)->chip));
	if (ret)
		return ret;

	lv5230lg_play(cdev, LV5230LG_STILL, 0);

	return 0;
}

static void lv5230lg_fb_deactivate(struct led_classdev *cdev)
{
	lv5230lg_fb_remove(to_lv5230lg(to_lv52xx_led(cdev)->chip));
	lv5230lg_deactivate(cdev);
}
#endif

static struct led_hw_trigger_type lv5230lg_trigger_type;

struct led_trigger lv5230lg_triggers[] = {
	{
		.name = "lv5230lg-scroll",
		.activate = lv5230lg_scroll_activate,
		.deactivate = lv5230lg_deactivate,
		.groups = lv5230lg_scroll_groups,
		.trigger_type = &lv5230lg_trigger_type,
	}, {
		.name = "lv5230lg-flip",
		.activate = lv5230lg_flip_activate,
		.deactivate = lv5230lg_deactivate,
		.groups = lv5230lg_flip_groups,
		.trigger_type = &lv5230lg_trigger_type,
	}, {
		.name = "lv5230lg-gpi",
		.activate = lv52xx_follow_pin,
		.deactivate = lv5230lg_deactivate,
		.trigger_type = &lv5230lg_trigger_type,
	},
#if IS_ENABLED(CONFIG_LEDS_LV5230LG_FB)
	{
		.name = "lv5230lg-framebuffer",
		.activate = lv5230lg_fb_activate,
		.deactivate = lv5230lg_fb_deactivate,
		.trigger_type = &lv5230lg_trigger_type,
	},
#endif
	{ }
};
