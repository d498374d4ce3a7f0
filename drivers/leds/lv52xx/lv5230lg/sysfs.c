// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: the files of the display's LED device, and those for single dots
 */

#include <linux/bitmap.h>
#include <linux/kstrtox.h>
#include <linux/math.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lv5230lg.h"

static const char * const lv5230lg_blink_modes[] = { "flash", "invert" };
static const char * const lv5230lg_mirrors[] = { "none", "vertical", "horizontal", "both" };
static const char * const lv5230lg_level_fades[] = { "in", "out" };

static ssize_t geometry_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%u %u\n", priv->columns, priv->rows);
}
static DEVICE_ATTR_RO(geometry);

/* The palette is a file of the display's LED device, or with single dots, of the chip's. */
static struct lv5230lg *lv5230lg_palette_owner(struct device *dev)
{
	return i2c_verify_client(dev) ? to_lv5230lg(dev_get_drvdata(dev)) :
					led_dev_to_lv5230lg(dev);
}

static ssize_t palette_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = lv5230lg_palette_owner(dev);
	unsigned int i;
	int len = 0;

	guard(mutex)(&priv->chip.io_lock);

	for (i = 0; i < LV5230LG_LEVELS; i++)
		len += sysfs_emit_at(buf, len, "%u ", priv->palette[i]);
	buf[len - 1] = '\n';

	return len;
}

static ssize_t palette_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct lv5230lg *priv = lv5230lg_palette_owner(dev);
	unsigned int duties[LV5230LG_LEVELS], i;
	int ret;

	ret = lv52xx_parse_numbers(buf, duties, LV5230LG_LEVELS, LV5230LG_LEVELS,
				   LV5230LG_DUTY_MAX);
	if (ret < 0)
		return ret;

	scoped_guard(mutex, &priv->chip.io_lock) {
		for (i = 0; i < LV5230LG_LEVELS; i++)
			priv->palette[i] = duties[i];
		lv5230lg_restore_levels(priv);
	}
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(palette);

static ssize_t palette_fade_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned long levels = READ_ONCE(led_dev_to_lv5230lg(dev)->levels_out);

	return sysfs_emit(buf, "%*pbl\n", LV5230LG_LEVELS + 1, &levels);
}

/* Takes the words LEVEL, "in" or "out", and MS. */
static int lv5230lg_request_level_fade(struct lv5230lg *priv, char **words)
{
	unsigned int level, ms;
	int out, ret;

	ret = kstrtouint(words[0], 10, &level);
	if (ret)
		return ret;

	out = sysfs_match_string(lv5230lg_level_fades, words[1]);
	if (out < 0)
		return out;

	ret = kstrtouint(words[2], 10, &ms);
	if (ret)
		return ret;

	guard(mutex)(&priv->chip.io_lock);

	return lv5230lg_fade_level(priv, level, out, ms);
}

/* Takes what the file reads as, so that a saved state can be written back. */
static int lv5230lg_set_levels_out(struct lv5230lg *priv, const char *list)
{
	unsigned long levels;
	int ret;

	ret = bitmap_parselist(list, &levels, LV5230LG_LEVELS + 1);
	if (ret)
		return ret == -EOVERFLOW ? -ERANGE : ret;
	if (levels & BIT(0))
		return -ERANGE;

	guard(mutex)(&priv->chip.io_lock);

	if (levels != priv->levels_out) {
		lv5230lg_restore_levels(priv);
		priv->levels_out = levels;
	}

	return 0;
}

static ssize_t palette_fade_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	int num_words, ret;
	char **words;

	words = argv_split(GFP_KERNEL, buf, &num_words);
	if (!words)
		return -ENOMEM;

	if (num_words <= 1)
		ret = lv5230lg_set_levels_out(priv, buf);
	else if (num_words == 3)
		ret = lv5230lg_request_level_fade(priv, words);
	else
		ret = -EINVAL;
	argv_free(words);
	if (ret)
		return ret;

	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(palette_fade);

static ssize_t dot_blink_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(priv->blink_ticks) * LV5230LG_TICK_MS);
}

static ssize_t dot_blink_ms_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms < LV5230LG_TICK_MS || ms > LV5230LG_SPEEDS * LV5230LG_TICK_MS)
		return -ERANGE;

	scoped_guard(spinlock_irq, &priv->chip.lock)
		priv->blink_ticks = DIV_ROUND_CLOSEST(ms, LV5230LG_TICK_MS);
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(dot_blink_ms);

static ssize_t dot_blink_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%s\n", lv5230lg_blink_modes[READ_ONCE(priv->invert)]);
}

static ssize_t dot_blink_mode_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	int mode = sysfs_match_string(lv5230lg_blink_modes, buf);

	if (mode < 0)
		return mode;

	scoped_guard(mutex, &priv->chip.io_lock)
		priv->invert = mode;
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(dot_blink_mode);

static ssize_t mirror_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u8 mirror = READ_ONCE(led_dev_to_lv5230lg(dev)->mirror);

	return sysfs_emit(buf, "%s\n", lv5230lg_mirrors[mirror]);
}

static ssize_t mirror_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	int mirror = sysfs_match_string(lv5230lg_mirrors, buf);

	if (mirror < 0)
		return mirror;

	/* An engine's pages and direction are mirrored too, so the CPU takes over. */
	scoped_guard(mutex, &priv->chip.io_lock) {
		if (priv->mirror != mirror)
			lv5230lg_player_pause(priv);
		priv->mirror = mirror;
	}
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(mirror);

static ssize_t lv5230lg_store_lines(struct lv5230lg *priv, const char *buf, size_t count,
				    unsigned long *off, unsigned int lines)
{
	unsigned long mask;
	int ret;

	ret = bitmap_parselist(buf, &mask, lines);
	if (ret)
		return ret == -EOVERFLOW ? -ERANGE : ret;

	scoped_guard(mutex, &priv->chip.io_lock)
		bitmap_copy(off, &mask, BITS_PER_LONG);
	lv52xx_sync(&priv->chip);

	return count;
}

static ssize_t rows_off_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%*pbl\n", priv->rows, &priv->rows_off);
}

static ssize_t rows_off_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return lv5230lg_store_lines(priv, buf, count, &priv->rows_off, priv->rows);
}
static DEVICE_ATTR_RW(rows_off);

static ssize_t columns_off_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%*pbl\n", priv->columns, &priv->columns_off);
}

static ssize_t columns_off_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return lv5230lg_store_lines(priv, buf, count, &priv->columns_off, priv->columns);
}
static DEVICE_ATTR_RW(columns_off);

static ssize_t busy_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	/* The fade for a brightness that was just written may not have begun. */
	lv52xx_sync(&priv->chip);

	return sysfs_emit(buf, "%d\n", READ_ONCE(priv->busy));
}
static DEVICE_ATTR_RO(busy);

static struct attribute *lv5230lg_display_attrs[] = {
	&dev_attr_geometry.attr,
	&dev_attr_palette.attr,
	&dev_attr_palette_fade.attr,
	&dev_attr_dot_blink_ms.attr,
	&dev_attr_dot_blink_mode.attr,
	&dev_attr_mirror.attr,
	&dev_attr_rows_off.attr,
	&dev_attr_columns_off.attr,
	&dev_attr_busy.attr,
	&lv52xx_attr_last_brightness.attr,
	NULL
};

const struct attribute_group lv5230lg_display_group = {
	.attrs = lv5230lg_display_attrs,
};

/* Single dots have no class device in common, so what they share is on the chip's. */
static ssize_t max_duty_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_lv5230lg(dev_get_drvdata(dev))->max_duty));
}

static ssize_t max_duty_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct lv5230lg *priv = to_lv5230lg(dev_get_drvdata(dev));
	unsigned int duty;
	int ret;

	ret = kstrtouint(buf, 10, &duty);
	if (ret)
		return ret;
	if (duty > LV5230LG_DUTY_MAX)
		return -ERANGE;

	scoped_guard(mutex, &priv->chip.io_lock)
		priv->max_duty = duty;
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(max_duty);

static struct attribute *lv5230lg_dots_attrs[] = {
	&dev_attr_palette.attr,
	&dev_attr_max_duty.attr,
	NULL
};

static umode_t lv5230lg_dots_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return to_lv5230lg(dev_get_drvdata(kobj_to_dev(kobj)))->has_dots ? attr->mode : 0;
}

const struct attribute_group lv5230lg_dots_group = {
	.attrs = lv5230lg_dots_attrs,
	.is_visible = lv5230lg_dots_visible,
};
