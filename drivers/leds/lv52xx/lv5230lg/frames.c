// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: the display's file "frames"
 *
 * A long write arrives in pieces that don't end where frames do. They are collected
 * until one does, so that a fault in the last piece leaves the picture as it was.
 */

#include <linux/fs.h>
#include <linux/kernfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lv5230lg.h"

#define LV5230LG_DOT_MAX	(LV5230LG_DOT_BLINK | LV5230LG_LEVELS)

/* Pages of every size, and the buffers of dd and stdio, are multiples of this. */
#define LV5230LG_BLOCK		512

/* An open file's tag is its writer number << 1, plus this bit in the middle of a frame. */
#define LV5230LG_INSIDE_FRAME	1UL

static ssize_t frames_read(struct file *file, struct kobject *kobj,
			   LV52XX_BIN_CONST struct bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(kobj_to_dev(kobj));

	guard(mutex)(&priv->chip.io_lock);

	return memory_read_from_buffer(buf, count, &offset, priv->player.frames,
				       priv->player.num_frames * lv5230lg_frame_size(priv));
}

static void lv5230lg_drop_upload(struct lv5230lg_upload *upload)
{
	kvfree(upload->data);
	upload->data = NULL;
}

/*
 * Takes one piece, at @offset or for a negative one at the end. With @continues,
 * it follows the pieces that have been collected.
 */
static int lv5230lg_add_piece(struct lv5230lg *priv, const u8 *buf, loff_t offset, size_t count,
			      bool continues)
{
	struct lv5230lg_upload *upload = &priv->upload;
	size_t frame = lv5230lg_frame_size(priv), kept, i;
	const u8 *old = continues ? upload->data : priv->player.frames;
	u8 *new;

	kept = continues ? upload->size : priv->player.num_frames * frame;
	if (offset > 0 && offset != kept)
		return -EINVAL;
	if (!offset)
		kept = 0;

	if (kept + count > LV5230LG_MAX_FRAMES * frame)
		return -ERANGE;
	if ((kept + count) % frame && count % LV5230LG_BLOCK)
		return -EINVAL;
	for (i = 0; i < count; i++)
		if (buf[i] > LV5230LG_DOT_MAX)
			return -ERANGE;

	new = kvmalloc(kept + count, GFP_KERNEL);
	if (!new)
		return -ENOMEM;
	memcpy(new, old, kept);
	memcpy(new + kept, buf, count);

	lv5230lg_drop_upload(upload);
	upload->data = new;
	upload->size = kept + count;
	if (!continues)
		upload->replaces = !offset;
	if (upload->size % frame)
		return 0;

	swap(priv->player.frames, upload->data);
	priv->player.num_frames = upload->size / frame;
	lv5230lg_drop_upload(upload);

	if (upload->replaces)
		lv5230lg_player_replace(priv);

	return 0;
}

/* Of two writers, the one that began last wins, and the other's next piece gets -EBUSY. */
static int lv5230lg_write_piece(struct lv5230lg *priv, unsigned long *tag, const u8 *buf,
				loff_t offset, size_t count)
{
	bool goes_on = offset > 0 ? *tag : offset < 0 && (*tag & LV5230LG_INSIDE_FRAME);
	struct lv5230lg_upload *upload = &priv->upload;
	bool ours = *tag && *tag >> 1 == upload->writer;
	int ret;

	*tag &= ~LV5230LG_INSIDE_FRAME;
	if (goes_on && !ours)
		return -EBUSY;

	ret = lv5230lg_add_piece(priv, buf, offset, count, goes_on && upload->data);
	if (ret && ours)
		lv5230lg_drop_upload(upload);
	if (ret)
		return ret;

	if (!ours)
		upload->writer = upload->writer % (ULONG_MAX >> 1) + 1;
	*tag = upload->writer << 1 | (upload->data ? LV5230LG_INSIDE_FRAME : 0);

	return 0;
}

static ssize_t frames_write(struct file *file, struct kobject *kobj,
			    LV52XX_BIN_CONST struct bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct lv5230lg *priv = led_dev_to_lv5230lg(kobj_to_dev(kobj));
	struct seq_file *seq = file->private_data;
	struct kernfs_open_file *open = seq->private;
	unsigned long tag;
	int ret;

	/* sysfs ignores O_APPEND. */
	if (file->f_flags & O_APPEND)
		offset = -1;

	/*
	 * Two writers' pieces must not be mixed, so each open file needs a tag. sysfs has
	 * no callback for open() or release(), and a closed file's address may be used
	 * again. So the tag is kept in kernfs's word for the open file, which sysfs
	 * doesn't use.
	 */
	scoped_guard(mutex, &priv->chip.io_lock) {
		tag = (unsigned long)open->priv;
		ret = lv5230lg_write_piece(priv, &tag, buf, offset, count);
		open->priv = (void *)tag;
	}
	if (ret)
		return ret;

	lv52xx_sync(&priv->chip);

	return count;
}

/* Without a size, which would make sysfs cut a write that is too long instead of failing it */
static LV52XX_BIN_CONST BIN_ATTR_RW(frames, 0);

static LV52XX_BIN_CONST struct bin_attribute *lv5230lg_frames_attrs[] = {
	&bin_attr_frames,
	NULL
};

const struct attribute_group lv5230lg_frames_group = {
	.bin_attrs = lv5230lg_frames_attrs,
};
