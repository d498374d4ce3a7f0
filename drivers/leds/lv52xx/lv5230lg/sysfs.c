// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: the files of the display's LED device
 */

#include <linux/bitfield.h>
#include <linux/fs.h>
#include <linux/kstrtox.h>
#include <linux/math.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lv5230lg.h"

#define LV5230LG_MAX_FRAMES	512
#define LV5230LG_DOT_MAX	(LV5230LG_DOT_BLINK | LV5230LG_LEVELS)
#define LV5230LG_MIRROR		(LV5230LG_MIRROR_H | LV5230LG_MIRROR_V)

static const char * const lv5230lg_blink_modes[] = { "flash", "invert" };
static const char * const lv5230lg_mirrors[] = { "none", "vertical", "horizontal", "both" };
static const char * const lv5230lg_level_fades[] = { "in", "out" };

/* Turns a time of 50 to 800 ms into the nearest count of ticks. */
int lv5230lg_parse_ticks(const char *buf)
{
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms < LV5230LG_TICK_MS || ms > LV5230LG_SPEEDS * LV5230LG_TICK_MS)
		return -ERANGE;

	return DIV_ROUND_CLOSEST(ms, LV5230LG_TICK_MS);
}

/* Splits exactly @count words, for argv_free(). sscanf() would let numbers wrap. */
static char **lv5230lg_words(const char *buf, int count)
{
	char **words;
	int found;

	words = argv_split(GFP_KERNEL, buf, &found);
	if (!words)
		return ERR_PTR(-ENOMEM);
	if (found == count)
		return words;

	argv_free(words);

	return ERR_PTR(-EINVAL);
}

static ssize_t geometry_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%u %u\n", priv->columns, priv->rows);
}
static DEVICE_ATTR_RO(geometry);

static ssize_t palette_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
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
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	char **words = lv5230lg_words(buf, LV5230LG_LEVELS);
	u8 palette[LV5230LG_LEVELS];
	int i, ret = 0;

	if (IS_ERR(words))
		return PTR_ERR(words);

	for (i = 0; !ret && i < LV5230LG_LEVELS; i++) {
		ret = kstrtou8(words[i], 10, &palette[i]);
		if (!ret && palette[i] > LV5230LG_DUTY_MAX)
			ret = -ERANGE;
	}
	argv_free(words);
	if (ret)
		return ret;

	scoped_guard(mutex, &priv->chip.io_lock) {
		memcpy(priv->palette, palette, sizeof(palette));
		priv->fader.levels_out = 0;
	}
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(palette);

static ssize_t palette_fade_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	char **words = lv5230lg_words(buf, 3);
	unsigned int level, ms;
	int out, ret;

	if (IS_ERR(words))
		return PTR_ERR(words);

	out = sysfs_match_string(lv5230lg_level_fades, words[1]);
	ret = min(out, 0) ?: kstrtouint(words[0], 10, &level) ?: kstrtouint(words[2], 10, &ms);
	argv_free(words);
	if (ret)
		return ret;

	scoped_guard(mutex, &priv->chip.io_lock)
		ret = lv5230lg_fade_level(priv, level, out, ms);
	if (ret)
		return ret;

	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_WO(palette_fade);

static ssize_t dot_blink_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(priv->blink_ticks) * LV5230LG_TICK_MS);
}

static ssize_t dot_blink_ms_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	int ticks = lv5230lg_parse_ticks(buf);

	if (ticks < 0)
		return ticks;

	spin_lock_irq(&priv->chip.lock);
	priv->blink_ticks = ticks;
	spin_unlock_irq(&priv->chip.lock);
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

	return sysfs_emit(buf, "%s\n", lv5230lg_mirrors[FIELD_GET(LV5230LG_MIRROR, mirror)]);
}

static ssize_t mirror_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(dev);
	int mirror = sysfs_match_string(lv5230lg_mirrors, buf);

	if (mirror < 0)
		return mirror;

	scoped_guard(mutex, &priv->chip.io_lock)
		priv->mirror = FIELD_PREP(LV5230LG_MIRROR, mirror);
	lv52xx_sync(&priv->chip);

	return count;
}
static DEVICE_ATTR_RW(mirror);

static int lv5230lg_store_lines(struct lv5230lg *priv, const char *buf, unsigned long *off,
				unsigned int lines)
{
	unsigned long mask;
	int ret;

	ret = bitmap_parselist(buf, &mask, lines);
	if (ret)
		return ret == -EOVERFLOW ? -ERANGE : ret;

	mutex_lock(&priv->chip.io_lock);
	*off = mask;
	mutex_unlock(&priv->chip.io_lock);
	lv52xx_sync(&priv->chip);

	return 0;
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

	return lv5230lg_store_lines(priv, buf, &priv->rows_off, priv->rows) ?: count;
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

	return lv5230lg_store_lines(priv, buf, &priv->columns_off, priv->columns) ?: count;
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

static ssize_t frames_read(struct file *file, struct kobject *kobj,
			   LV52XX_BIN_CONST struct bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(kobj_to_dev(kobj));

	guard(mutex)(&priv->chip.io_lock);

	return memory_read_from_buffer(buf, count, &offset, priv->player.frames,
				       priv->player.num_frames * lv5230lg_frame_size(priv));
}

/*
 * sysfs cuts a long write into pages, which don't end where frames do. Those
 * are collected until one does, so that a fault in the last page still leaves
 * the picture as it was.
 */
static int lv5230lg_upload(struct lv5230lg *priv, const u8 *buf, loff_t offset, size_t count)
{
	struct lv5230lg_player *player = &priv->player;
	size_t frame = lv5230lg_frame_size(priv);
	const u8 *old = priv->upload ?: player->frames;
	size_t old_size = priv->upload ? priv->upload_size : player->num_frames * frame;
	size_t i, size = offset + count;
	u8 *new;

	if (offset && offset != old_size)
		return -EINVAL;
	if (size > LV5230LG_MAX_FRAMES * frame)
		return -ERANGE;
	if (size % frame && count != PAGE_SIZE)
		return -EINVAL;
	for (i = 0; i < count; i++)
		if (buf[i] > LV5230LG_DOT_MAX)
			return -ERANGE;

	new = kvmalloc(size, GFP_KERNEL);
	if (!new)
		return -ENOMEM;
	memcpy(new, old, offset);
	memcpy(new + offset, buf, count);

	priv->upload_replaces = !offset || (priv->upload && priv->upload_replaces);
	kvfree(priv->upload);
	priv->upload = new;
	priv->upload_size = size;
	if (size % frame)
		return 0;

	swap(player->frames, priv->upload);
	player->num_frames = size / frame;
	if (priv->upload_replaces)
		lv5230lg_player_rewind(priv);
	else
		lv5230lg_player_extend(priv);

	return 1;
}

static ssize_t frames_write(struct file *file, struct kobject *kobj,
			    LV52XX_BIN_CONST struct bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(kobj_to_dev(kobj));
	int ret;

	/* The upload is over when it has failed, or has changed places with the old frames. */
	scoped_guard(mutex, &priv->chip.io_lock) {
		ret = lv5230lg_upload(priv, buf, offset, count);
		if (ret) {
			kvfree(priv->upload);
			priv->upload = NULL;
		}
	}
	if (ret < 0)
		return ret;

	lv52xx_sync(&priv->chip);

	return count;
}

/* Without a size, which would make sysfs cut a write that is too long instead of failing it */
static LV52XX_BIN_CONST BIN_ATTR_RW(frames, 0);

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
	NULL
};

static LV52XX_BIN_CONST struct bin_attribute *lv5230lg_display_bin_attrs[] = {
	&bin_attr_frames,
	NULL
};

static const struct attribute_group lv5230lg_display_group = {
	.attrs = lv5230lg_display_attrs,
	.bin_attrs = lv5230lg_display_bin_attrs,
};

const struct attribute_group *lv5230lg_display_groups[] = {
	&lv5230lg_display_group,
	NULL
};
