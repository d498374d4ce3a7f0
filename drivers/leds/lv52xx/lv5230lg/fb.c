// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: the display as a framebuffer
 *
 * Nothing tells when a program has finished drawing into its mapping, so a picture
 * is shown once it has stopped changing. fbdev's deferred I/O would hand it over at
 * a fixed time after the first change instead, however far the drawing had got.
 */

#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/math.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "lv5230lg.h"

#define LV5230LG_MAX_DOTS	(LV5230LG_MAX_COLUMNS * LV5230LG_MAX_ROWS)

/* The first two add up to less than a frame at 60 Hz. */
#define LV5230LG_FB_POLL_MS	4
#define LV5230LG_FB_SETTLE_MS	6

/* A mapping that has not changed for this many polls is polled less often. */
#define LV5230LG_FB_BUSY_POLLS	50
#define LV5230LG_FB_IDLE_MS	40

/* For a write() that stops short of the last pixel, and for a picture that never stops changing */
#define LV5230LG_FB_TIMEOUT_MS	200

/**
 * struct lv5230lg_fb - a framebuffer; it lasts until its last user has gone
 * @info: fbdev's part
 * @pixels: one page, which mappings keep alive by themselves
 * @write_lock: keeps @priv through a write(), which sleeps
 * @lock: for @users and @mapped, and keeps @priv in mmap()
 * @priv: the chip; NULL once the trigger is gone; changed under both locks
 * @users: the open files
 * @mapped: one of them has been mapped
 * @seen: the pixels at the last poll; under the io lock, as is all below
 * @idle_polls: of a mapping since they last changed, up to LV5230LG_FB_BUSY_POLLS
 * @changed_at: when they last changed
 * @overdue_at: when they are shown even if they still change; 0 once they are shown
 */
struct lv5230lg_fb {
	struct fb_info *info;
	u32 *pixels;

	struct mutex write_lock; /* taken before the io lock */
	spinlock_t lock; /* taken in mmap(), so it can't be a mutex */
	struct lv5230lg *priv;
	unsigned int users;
	bool mapped;

	u32 seen[LV5230LG_MAX_DOTS];
	unsigned int idle_polls;
	ktime_t changed_at;
	ktime_t overdue_at;
};

/* The sRGB grey that is as light as each of the palette's duties */
static const u8 lv5230lg_duty_greys[LV5230LG_DUTY_MAX + 1] = {
	0, 49, 61, 71, 79, 86, 93, 99, 105, 110, 115, 120, 124, 129, 133, 137,
	141, 145, 148, 152, 155, 158, 162, 165, 168, 171, 174, 177, 179, 182, 185, 188,
	190, 193, 195, 198, 200, 202, 205, 207, 209, 212, 214, 216, 218, 220, 223, 225,
	227, 229, 231, 233, 235, 237, 239, 240, 242, 244, 246, 248, 250, 251, 253, 255,
};

/* sRGB's steps are about even in lightness, so the nearest grey is the best level. */
static u8 lv5230lg_fb_level(const struct lv5230lg *priv, u32 pixel)
{
	u32 red = pixel >> 16 & 0xff, green = pixel >> 8 & 0xff, blue = pixel & 0xff;
	int grey, distance, least;
	u8 level, best = 0;

	/* The weights of Rec. 709, in 1/256, on squares for the linear light */
	grey = int_sqrt((54 * red * red + 183 * green * green + 19 * blue * blue) / 256);
	least = grey;

	for (level = 1; level <= LV5230LG_LEVELS; level++) {
		distance = abs(grey - lv5230lg_duty_greys[priv->palette[level - 1]]);
		if (distance < least) {
			least = distance;
			best = level;
		}
	}

	return best;
}

static void lv5230lg_fb_show(struct lv5230lg *priv, struct lv5230lg_fb *fb)
{
	size_t i;

	for (i = 0; i < lv5230lg_frame_size(priv); i++)
		priv->player.frames[i] = lv5230lg_fb_level(priv, fb->seen[i]);

	priv->player.num_frames = 1;
	lv5230lg_player_rewind(priv);
	fb->overdue_at = 0;
	fb->idle_polls = 0;
}

/* Called in each sync. Shows the pixels if they have changed, and then stopped changing. */
void lv5230lg_fb_poll(struct lv5230lg *priv)
{
	struct lv5230lg_fb *fb = priv->fb;
	ktime_t now = ktime_get(), show_at;
	bool mapped = READ_ONCE(fb->mapped);

	if (memcmp(fb->seen, fb->pixels, fb->info->screen_size)) {
		memcpy(fb->seen, fb->pixels, fb->info->screen_size);
		fb->changed_at = now;
		if (!fb->overdue_at)
			fb->overdue_at = ktime_add_ms(now, LV5230LG_FB_TIMEOUT_MS);
	}

	show_at = fb->overdue_at;
	if (mapped)
		show_at = min(show_at, ktime_add_ms(fb->changed_at, LV5230LG_FB_SETTLE_MS));
	if (fb->overdue_at && !ktime_before(now, show_at))
		lv5230lg_fb_show(priv, fb);

	if (fb->overdue_at) {
		lv52xx_wake_at(&priv->chip, show_at);
	} else if (mapped && fb->idle_polls < LV5230LG_FB_BUSY_POLLS) {
		fb->idle_polls++;
		lv52xx_wake_at(&priv->chip, ktime_add_ms(now, LV5230LG_FB_POLL_MS));
	} else if (mapped) {
		lv52xx_wake_at(&priv->chip, ktime_add_ms(now, LV5230LG_FB_IDLE_MS));
	}
}

/* Refuse the console, which opens with a @user of 0: not even one character would fit. */
static int lv5230lg_fb_open(struct fb_info *info, int user)
{
	struct lv5230lg_fb *fb = info->par;

	if (!user)
		return -EBUSY;

	guard(spinlock)(&fb->lock);
	fb->users++;

	return 0;
}

/* A mapping keeps its file open, so none is left after the last release. */
static int lv5230lg_fb_release(struct fb_info *info, int user)
{
	struct lv5230lg_fb *fb = info->par;

	guard(spinlock)(&fb->lock);

	if (!--fb->users)
		WRITE_ONCE(fb->mapped, false);

	return 0;
}

static ssize_t lv5230lg_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos)
{
	return simple_read_from_buffer(buf, count, pos, info->screen_buffer, info->screen_size);
}

/* A write that reaches the last pixel ends a picture, and returns once that is on show. */
static ssize_t lv5230lg_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				 loff_t *pos)
{
	struct lv5230lg_fb *fb = info->par;
	u32 copy[LV5230LG_MAX_DOTS];

	if (*pos < 0 || *pos >= info->screen_size)
		return count ? -ENOSPC : 0;

	count = min_t(size_t, count, info->screen_size - *pos);
	if (copy_from_user(copy, buf, min(count, sizeof(copy))))
		return -EFAULT;

	guard(mutex)(&fb->write_lock);

	if (!fb->priv)
		return -ENODEV;

	scoped_guard(mutex, &fb->priv->chip.io_lock) {
		memcpy(info->screen_buffer + *pos, copy, count);
		*pos += count;
		if (*pos == info->screen_size) {
			memcpy(fb->seen, fb->pixels, info->screen_size);
			lv5230lg_fb_show(fb->priv, fb);
		}
	}

	lv52xx_sync(&fb->priv->chip);

	return count;
}

/* The pixels stay, and may be drawn meanwhile. A dark chip goes into standby in any mode. */
static int lv5230lg_fb_blank(int mode, struct fb_info *info)
{
	struct lv5230lg_fb *fb = info->par;

	guard(mutex)(&fb->write_lock);

	if (!fb->priv)
		return -ENODEV;

	scoped_guard(mutex, &fb->priv->chip.io_lock)
		fb->priv->blanked = mode != FB_BLANK_UNBLANK;
	lv52xx_sync(&fb->priv->chip);

	return 0;
}

static int lv5230lg_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct lv5230lg_fb *fb = info->par;
	struct page *page = virt_to_page(fb->pixels);
	int ret;

	ret = vm_map_pages(vma, &page, 1);
	if (ret)
		return ret;

	guard(spinlock)(&fb->lock);

	WRITE_ONCE(fb->mapped, true);
	if (fb->priv)
		lv52xx_wake_at(&fb->priv->chip, 0);

	return 0;
}

static void lv5230lg_fb_destroy(struct fb_info *info)
{
	free_page((unsigned long)info->screen_buffer);
	framebuffer_release(info);
}

static const struct fb_ops lv5230lg_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = lv5230lg_fb_open,
	.fb_release = lv5230lg_fb_release,
	.fb_read = lv5230lg_fb_read,
	.fb_write = lv5230lg_fb_write,
	.fb_blank = lv5230lg_fb_blank,
	.fb_mmap = lv5230lg_fb_mmap,
	.fb_destroy = lv5230lg_fb_destroy,
};

/* Without the io lock. The display starts black, as the new framebuffer is. */
int lv5230lg_fb_create(struct lv5230lg *priv)
{
	struct lv5230lg_fb *fb;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(*fb), priv->chip.dev);
	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->info = info;
	fb->priv = priv;
	mutex_init(&fb->write_lock);
	spin_lock_init(&fb->lock);

	info->fbops = &lv5230lg_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
	info->screen_size = lv5230lg_frame_size(priv) * sizeof(u32);
	info->fix = (struct fb_fix_screeninfo) {
		.id = "lv5230lg",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_TRUECOLOR,
		.line_length = priv->columns * sizeof(u32),
		.smem_len = info->screen_size,
	};
	info->var = (struct fb_var_screeninfo) {
		.xres = priv->columns,
		.yres = priv->rows,
		.xres_virtual = priv->columns,
		.yres_virtual = priv->rows,
		.bits_per_pixel = 32,
		.red = { .offset = 16, .length = 8 },
		.green = { .offset = 8, .length = 8 },
		.blue = { .offset = 0, .length = 8 },
	};

	fb->pixels = (u32 *)get_zeroed_page(GFP_KERNEL);
	info->screen_buffer = (char *)fb->pixels;

	/* Refusing the console makes this return an error, but the framebuffer has its number. */
	info->node = -1;
	ret = fb->pixels ? register_framebuffer(info) : -ENOMEM;
	if (ret && info->node < 0) {
		lv5230lg_fb_destroy(info);
		return ret;
	}

#if LV52XX_FB_STARTS_BLANK
	/* fbdev expects a display to be off until its mode is set, and this one has no mode. */
	info->blank = FB_BLANK_UNBLANK;
#endif

	guard(mutex)(&priv->chip.io_lock);

	priv->fb = fb;
	lv5230lg_fb_show(priv, fb);

	return 0;
}

/* Without the io lock. A program that has it mapped can still write to the page. */
void lv5230lg_fb_remove(struct lv5230lg *priv)
{
	struct lv5230lg_fb *fb = priv->fb;

	scoped_guard(mutex, &fb->write_lock) {
		guard(spinlock)(&fb->lock);
		fb->priv = NULL;
	}
	scoped_guard(mutex, &priv->chip.io_lock)
		priv->fb = NULL;

	unregister_framebuffer(fb->info);
}
