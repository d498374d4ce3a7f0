// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: the display's own triggers, and their files
 */

#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lv5230lg.h"

#define LV5230LG_SCROLL_TICKS	2
#define LV5230LG_FLIP_TICKS	10

static const char * const lv5230lg_directions[] = {
	[LV5230LG_RIGHT] = "right",
	[LV5230LG_LEFT] = "left",
	[LV5230LG_UP] = "up",
	[LV5230LG_DOWN] = "down",
};

/* Ends a change of the player, which was made under the io lock. */
static void lv5230lg_replay_unlock(struct lv5230lg *priv)
{
	lv5230lg_player_rewind(priv);
	mutex_unlock(&priv->chip.io_lock);
	lv52xx_sync(&priv->chip);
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

	mutex_lock(&priv->chip.io_lock);
	priv->player.direction = direction;
	lv5230lg_replay_unlock(priv);

	return count;
}
static DEVICE_ATTR_RW(direction);

static ssize_t step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(priv->player.ticks) * LV5230LG_TICK_MS);
}

static ssize_t step_ms_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	int ticks = lv5230lg_parse_ticks(buf);

	if (ticks < 0)
		return ticks;

	mutex_lock(&priv->chip.io_lock);
	priv->player.ticks = ticks;
	lv5230lg_replay_unlock(priv);

	return count;
}
static DEVICE_ATTR_RW(step_ms);
static struct device_attribute dev_attr_frame_ms =
	__ATTR(frame_ms, 0644, step_ms_show, step_ms_store);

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

	mutex_lock(&priv->chip.io_lock);
	priv->player.repeat = repeat;
	lv5230lg_replay_unlock(priv);

	return count;
}
static DEVICE_ATTR_RW(repeat);

static struct attribute *lv5230lg_scroll_attrs[] = {
	&dev_attr_direction.attr,
	&dev_attr_step_ms.attr,
	&dev_attr_repeat.attr,
	NULL
};
ATTRIBUTE_GROUPS(lv5230lg_scroll);

static struct attribute *lv5230lg_flip_attrs[] = {
	&dev_attr_frame_ms.attr,
	&dev_attr_repeat.attr,
	NULL
};
ATTRIBUTE_GROUPS(lv5230lg_flip);

static void lv5230lg_play(struct led_classdev *cdev, enum lv5230lg_play play, unsigned int ticks)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv5230lg *priv = to_lv5230lg(led->chip);

	mutex_lock(&priv->chip.io_lock);
	priv->player.play = play;
	priv->player.ticks = ticks;
	priv->player.direction = LV5230LG_LEFT;
	priv->player.repeat = -1;

	spin_lock_irq(&priv->chip.lock);
	lv52xx_led_start(led, LV52XX_STEADY);
	spin_unlock_irq(&priv->chip.lock);

	lv5230lg_replay_unlock(priv);
}

static int lv5230lg_scroll_activate(struct led_classdev *cdev)
{
	lv5230lg_play(cdev, LV5230LG_SCROLLING, LV5230LG_SCROLL_TICKS);

	return 0;
}

static int lv5230lg_flip_activate(struct led_classdev *cdev)
{
	lv5230lg_play(cdev, LV5230LG_FLIPPING, LV5230LG_FLIP_TICKS);

	return 0;
}

/* Dark and still in one step, or the first frame would show for a moment. */
static void lv5230lg_deactivate(struct led_classdev *cdev)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv5230lg *priv = to_lv5230lg(led->chip);

	mutex_lock(&priv->chip.io_lock);
	priv->player.play = LV5230LG_STILL;

	/* The next trigger starts from this, as after a software blink. */
	spin_lock_irq(&priv->chip.lock);
	cdev->blink_brightness = led->level;
	lv52xx_led_set(led, 0, LV52XX_STEADY);
	spin_unlock_irq(&priv->chip.lock);

	lv5230lg_replay_unlock(priv);
}

static struct led_hw_trigger_type lv5230lg_trigger_type;

static struct led_trigger lv5230lg_triggers[] = {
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
};

void lv5230lg_triggers_offer(struct led_classdev *cdev)
{
	cdev->trigger_type = &lv5230lg_trigger_type;
}

static void lv5230lg_unregister_first(unsigned int count)
{
	while (count--)
		led_trigger_unregister(&lv5230lg_triggers[count]);
}

int lv5230lg_triggers_register(void)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(lv5230lg_triggers); i++) {
		ret = led_trigger_register(&lv5230lg_triggers[i]);
		if (ret) {
			lv5230lg_unregister_first(i);
			return ret;
		}
	}

	return 0;
}

void lv5230lg_triggers_unregister(void)
{
	lv5230lg_unregister_first(ARRAY_SIZE(lv5230lg_triggers));
}
