// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: renders the registers, and writes them in the order that the chip needs
 */

#include <linux/bitfield.h>
#include <linux/bitrev.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lv5230lg.h"

#define LV5230LG_LAST_COLUMNS	(LV5230LG_COLUMNS + 2)
#define LV5230LG_LAST_LEVEL	(LV5230LG_PALETTE + LV5230LG_LEVELS - 1)

/* Waking needs no refresh for this long after probe or resume have written every register. */
#define LV5230LG_FRESH_MS	1000

/* A range of registers to write */
struct lv5230lg_step {
	u8 first;
	u8 last;
	bool needed;
};

/* The masks act on the chip's lines, which run the other way on a rotated display. */
static u32 lv5230lg_lines(const struct lv5230lg *priv, u32 mask, unsigned int lines)
{
	return priv->rotated ? bitrev32(mask) >> (32 - lines) : mask;
}

/*
 * MAXDUTY may scale the palette, or only clip it. Scaling the palette here works
 * either way, but in whole steps of 1/64, so it is kept for software_effects.
 */
static void lv5230lg_render_brightness(struct lv5230lg *priv, u8 *image, unsigned int level)
{
	unsigned int reg;

	image[LV5230LG_MAXDUTY] = level;
	if (!priv->chip.software_effects || !level || level == LV5230LG_DUTY_MAX)
		return;

	/* A palette entry of n is a duty of (n + 1) / 64, but 0 is dark. */
	image[LV5230LG_MAXDUTY] = LV5230LG_DUTY_MAX;
	for (reg = LV5230LG_PALETTE; reg <= LV5230LG_LAST_LEVEL; reg++)
		if (image[reg])
			image[reg] = max(DIV_ROUND_CLOSEST((image[reg] + 1) * level,
							   LV5230LG_DUTY_MAX + 1), 2U) - 1;
}

/* Renders all but the standby bit and a display's pages. Returns whether the chip has to wake. */
static bool lv5230lg_render(struct lv5230lg *priv, unsigned int ended, struct lv5230lg_light *light)
{
	u32 columns = lv5230lg_lines(priv, priv->columns_off, priv->columns);
	struct lv52xx_led *display = priv->display;
	u8 *image = priv->chip.image;
	bool standby = !(image[LV5230LG_CTRL1] & LV5230LG_ACTIVE);
	bool leds_lit;

	image[LV5230LG_CTRL1] = LV5230LG_IGNORE_GPI |
				FIELD_PREP(LV5230LG_5X15, priv->rows != LV5230LG_MAX_ROWS);

	leds_lit = lv5230lg_render_leds(priv, image);

	if (!priv->chip.software_effects)
		image[LV5230LG_DOTMODE] = LV5230LG_ENABLE |
					  FIELD_PREP(LV5230LG_INVERT, priv->invert) |
					  FIELD_PREP(LV5230LG_SPEED, priv->blink_ticks - 1);

	if (!display) {
		memcpy(&image[LV5230LG_PALETTE], priv->palette, sizeof(priv->palette));
		lv5230lg_render_brightness(priv, image, priv->max_duty);
		return leds_lit;
	}

	*light = lv5230lg_fader_render(priv, ended, standby);
	lv52xx_assign(&image[LV5230LG_CTRL2], LV5230LG_BLANK, !light->shown);
	lv5230lg_render_palette(priv, light->fading_out);
	lv5230lg_render_brightness(priv, image, light->brightness);

	/* The masks and GPI may be keeping dots dark, so they stay as they are in a fade-out. */
	if (!light->fading_out) {
		image[LV5230LG_ROWS] = LV5230LG_ENABLE |
				       lv5230lg_lines(priv, priv->rows_off, priv->rows);
		image[LV5230LG_COLUMNS] = LV5230LG_ENABLE | columns >> 16;
		image[LV5230LG_COLUMNS + 1] = columns >> 8;
		image[LV5230LG_COLUMNS + 2] = columns;
		priv->follows_gpi = display->effect == LV52XX_FOLLOW_PIN && light->shown;
		lv5230lg_player_finish(priv);
	}
	if (priv->follows_gpi)
		image[LV5230LG_CTRL1] &= ~LV5230LG_IGNORE_GPI;

	/* The engines need the oscillator, even while there is nothing to see. */
	return leds_lit || light->fading_out || image[LV5230LG_FADE] ||
	       image[LV5230LG_LEVEL_FADE] || (light->shown && !lv5230lg_player_is_blank(priv));
}

/*
 * Stopping the fade engine shows the full MAXDUTY at once. So that is first lowered to
 * the light that is wanted next: none before a fade-in, nor in a chip that may be reset.
 */
static int lv5230lg_stop_fade(struct lv52xx_chip *chip)
{
	u8 fade = chip->image[LV5230LG_FADE], duty = 0;
	int ret;

	if ((fade & LV5230LG_FADE_GO) || !lv52xx_cached(chip, LV5230LG_FADE))
		return 0;

	if (!chip->stale && (!fade || (fade & LV5230LG_FADE_OUT)))
		duty = min(chip->image[LV5230LG_MAXDUTY], lv52xx_cached(chip, LV5230LG_MAXDUTY));

	ret = lv52xx_send_reg(chip, LV5230LG_MAXDUTY, duty);
	if (ret)
		return ret;

	return lv52xx_send_reg(chip, LV5230LG_FADE, 0);
}

/*
 * A register that has a GO bit is sent on its own, so that no burst repeats it.
 * LEVEL_FADE holds a level dark, so it is set before the palette and cleared after
 * it. MAXDUTY is last: it keeps a chip that was reset dark until all else is there.
 */
static int lv5230lg_send_settings(struct lv52xx_chip *chip)
{
	const u8 *image = chip->image;
	const struct lv5230lg_step steps[] = {
		{ LV5230LG_DOTMODE, LV5230LG_DOTMODE, true },
		{ LV5230LG_FADE, LV5230LG_FADE, true },
		{ LV5230LG_ROWS, LV5230LG_LAST_COLUMNS, true },
		{ LV5230LG_LEVEL_FADE, LV5230LG_LEVEL_FADE, image[LV5230LG_LEVEL_FADE] },
		{ LV5230LG_PALETTE, LV5230LG_LAST_LEVEL, true },
		{ LV5230LG_LEVEL_FADE, LV5230LG_LEVEL_FADE, true },
		{ LV5230LG_LEVEL_SPEED, LV5230LG_MAXDUTY, true },
	};
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		if (!steps[i].needed)
			continue;

		ret = lv52xx_send(chip, image, steps[i].first, steps[i].last);
		if (ret)
			return ret;
	}

	return 0;
}

static int lv5230lg_send_dots(struct lv5230lg *priv)
{
	struct lv52xx_chip *chip = &priv->chip;
	int ret;

	ret = lv52xx_send(chip, chip->image, LV5230LG_DOTMODE, LV5230LG_SCROLL);
	if (ret)
		return ret;

	return lv52xx_send(chip, chip->image, LV5230LG_PAGES, lv5230lg_page_reg(priv, 1) - 1);
}

/*
 * The datasheet doesn't say whether a chip in standby takes writes, so it is woken
 * first. It may also have been reset there, so a refresh follows the light.
 */
static int lv5230lg_wake(struct lv5230lg *priv)
{
	struct lv52xx_chip *chip = &priv->chip;
	bool asleep = !(lv52xx_cached(chip, LV5230LG_CTRL1) & LV5230LG_ACTIVE);
	u8 ctrl2 = chip->image[LV5230LG_CTRL2];
	int ret;

	if (!chip->stale) {
		if (!asleep)
			return 0;

		if (ktime_ms_delta(ktime_get(), priv->written_at) > LV5230LG_FRESH_MS)
			lv52xx_request_refresh(chip);

		return lv52xx_send_reg(chip, LV5230LG_CTRL1, chip->image[LV5230LG_CTRL1]);
	}

	priv->written_at = ktime_get();

	if (chip->state == LV52XX_PROBING && priv->has_dots) {
		/* A dot that a boot loader has lit may have to stay lit, so clear the others. */
		ret = lv5230lg_send_dots(priv);
		if (ret)
			return ret;
	} else if (asleep || (lv52xx_cached(chip, LV5230LG_CTRL2) & LV5230LG_BLANK)) {
		ctrl2 |= LV5230LG_BLANK;
	}

	/* The pages are unknown, so CTRL2 comes before CTRL1, and again in case it was lost. */
	ret = lv52xx_send_reg(chip, LV5230LG_CTRL2, ctrl2);
	if (ret)
		return ret;

	ret = lv52xx_send_reg(chip, LV5230LG_CTRL1, chip->image[LV5230LG_CTRL1]);
	if (ret)
		return ret;

	return lv52xx_send_reg(chip, LV5230LG_CTRL2, ctrl2);
}

/* Going dark comes first, and lighting up last. */
static int lv5230lg_write(struct lv5230lg *priv, const struct lv5230lg_light *light,
			  unsigned int ended)
{
	struct lv52xx_chip *chip = &priv->chip;
	const u8 *image = chip->image;
	int ret;

	ret = lv5230lg_wake(priv);
	if (ret)
		return ret;

	if (image[LV5230LG_CTRL2] & LV5230LG_BLANK) {
		ret = lv52xx_send_reg(chip, LV5230LG_CTRL2, image[LV5230LG_CTRL2]);
		if (ret)
			return ret;
	}

	ret = lv5230lg_stop_fade(chip);
	if (ret)
		return ret;

	ret = priv->display ? lv5230lg_player_show(priv, light, ended) : lv5230lg_send_dots(priv);
	if (ret)
		return ret;

	ret = lv5230lg_send_settings(chip);
	if (ret)
		return ret;

	ret = lv52xx_send(chip, image, LV5230LG_CTRL1, LV5230LG_CTRL2);
	if (ret || !priv->display)
		return ret;

	/* Later writes to the hidden page rely on the cache too. */
	if (chip->stale) {
		ret = lv5230lg_send_page(priv, !lv5230lg_front_page(priv));
		if (ret)
			return ret;
	}

	ret = lv5230lg_start_fades(priv);
	if (ret || !light->shown)
		return ret;

	return lv5230lg_player_start(priv);
}

int lv5230lg_sync(struct lv52xx_chip *chip)
{
	struct lv5230lg *priv = to_lv5230lg(chip);
	struct lv5230lg_light light = { .next = KTIME_MAX };
	int ended, id, ret;
	bool awake, busy;

	ended = lv5230lg_jobs_poll(priv);
	if (ended < 0)
		return ended;

	if (IS_ENABLED(CONFIG_LEDS_LV5230LG_FB) && priv->fb)
		lv5230lg_fb_poll(priv);

	scoped_guard(spinlock_irq, &chip->lock)
		awake = lv5230lg_render(priv, ended, &light);

	/* The driver times a pattern's pauses, also while the chip is in standby. */
	lv52xx_wake_at(chip, light.next);

	awake = lv52xx_linger(chip, &priv->linger, awake);

	/* A chip is up to date when it enters standby, so that waking it takes one write. */
	if (awake || chip->stale || (lv52xx_cached(chip, LV5230LG_CTRL1) & LV5230LG_ACTIVE)) {
		chip->image[LV5230LG_CTRL1] |= LV5230LG_ACTIVE;
		ret = lv5230lg_write(priv, &light, ended);
		if (ret)
			return ret;
	}

	if (!awake) {
		lv5230lg_player_pause(priv);
		priv->jobs.running = 0;
		chip->image[LV5230LG_CTRL1] &= ~LV5230LG_ACTIVE;
		ret = lv52xx_send_reg(chip, LV5230LG_CTRL1, chip->image[LV5230LG_CTRL1]);
		if (ret)
			return ret;
	}

	for (id = 0; id < LV5230LG_JOBS; id++)
		if (lv5230lg_running(priv, id))
			lv52xx_wake_at(chip, priv->jobs.job[id].poll_at);

	busy = priv->jobs.running || light.ramping ||
	       (light.shown && lv5230lg_player_is_busy(priv));
	if (busy != priv->busy) {
		WRITE_ONCE(priv->busy, busy);
		if (priv->busy_file)
			sysfs_notify_dirent(priv->busy_file);
	}

	return 0;
}

/*
 * Writing the register of a running job would start it again, so those are left out.
 * A chip that has lost its job in a reset would show the wrong light. It stays dark,
 * without its MAXDUTY, until the job has timed out or a later refresh finds it over.
 *
 * A whole refresh takes up to 45 ms, which would hold up a change of the light. So
 * each call sends one row at most, and @done counts the registers before it.
 */
int lv5230lg_refresh(struct lv52xx_chip *chip, unsigned int done)
{
	struct lv5230lg *priv = to_lv5230lg(chip);
	bool scrolling = lv5230lg_running(priv, LV5230LG_JOB_SCROLL);
	bool in_doubt = lv5230lg_jobs_in_doubt(priv);
	const struct lv5230lg_step steps[] = {
		{ LV5230LG_CTRL1, LV5230LG_DOTMODE, true },
		{ LV5230LG_ROWS, LV5230LG_LAST_COLUMNS, true },
		{ LV5230LG_PAGES, lv5230lg_page_reg(priv, priv->display ? 2 : 1) - 1, true },
		{ LV5230LG_AUTOPAGE, LV5230LG_SCROLL, !scrolling },
		{ LV5230LG_FADE, LV5230LG_FADE, !chip->image[LV5230LG_FADE] },
		{ LV5230LG_PALETTE, LV5230LG_LAST_LEVEL, true },
		{ LV5230LG_LEVEL_SPEED, LV5230LG_MAXDUTY, !in_doubt },
	};
	unsigned int i, end = 0, first, count;
	int ret;

	/* A reset leaves a chip in standby, and waking it requests a refresh. */
	if (!(chip->image[LV5230LG_CTRL1] & LV5230LG_ACTIVE))
		return 0;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		end += steps[i].last - steps[i].first + 1;
		if (!steps[i].needed)
			done = max(done, end);
		if (done >= end)
			continue;

		first = steps[i].last + 1 - (end - done);
		count = min(end - done,
			    min_t(unsigned int, chip->cost.max_regs, LV5230LG_ROW_BYTES));
		ret = lv52xx_resend(chip, chip->image, first, first + count - 1);

		return ret ? ret : done + count;
	}

	if (in_doubt)
		lv52xx_request_refresh(chip);

	return 0;
}
