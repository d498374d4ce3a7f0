// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: shows, flips and scrolls any number of frames through the
 * chip's two pages. Only a page that can't be seen is ever rewritten.
 */

#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "lv5230lg.h"

static const u8 *lv5230lg_frame(const struct lv5230lg *priv, unsigned int index)
{
	return priv->player.frames + index * lv5230lg_frame_size(priv);
}

static unsigned int lv5230lg_front_page(const struct lv5230lg *priv)
{
	return priv->chip.image[LV5230LG_CTRL2] & LV5230LG_PAGE;
}

/* Puts a frame into the image of @page, and returns how many registers need sending. */
static unsigned int lv5230lg_draw(struct lv5230lg *priv, unsigned int page, unsigned int index,
				  unsigned long *dirty)
{
	unsigned int reg = lv5230lg_page_reg(priv, page);
	const u8 *dot = lv5230lg_frame(priv, index);
	struct lv52xx_chip *chip = &priv->chip;
	unsigned int row, column;

	for (row = 0; row < priv->rows; row++)
		for (column = 0; column < priv->columns; column++)
			lv5230lg_put_dot(&chip->image[reg], row, column, *dot++);

	lv52xx_dirty(chip, chip->image, reg, lv5230lg_page_reg(priv, page + 1) - 1, dirty);

	return bitmap_weight(dirty, LV52XX_MAX_REGS);
}

/* One burst, from the first change to the last, so that a frame's cost has a bound. */
static int lv5230lg_load(struct lv5230lg *priv, unsigned int page, unsigned int index)
{
	DECLARE_BITMAP(dirty, LV52XX_MAX_REGS);
	struct lv52xx_chip *chip = &priv->chip;
	unsigned int first, last;

	if (!lv5230lg_draw(priv, page, index, dirty))
		return 0;

	first = find_first_bit(dirty, LV52XX_MAX_REGS);
	last = find_last_bit(dirty, LV52XX_MAX_REGS);
	bitmap_clear(chip->known, first, last - first + 1);

	return lv52xx_send(chip, chip->image, first, last);
}

/* The next sync stops the engines and begins again at the first frame. */
void lv5230lg_player_rewind(struct lv5230lg *priv)
{
	priv->player.index = 0;
	priv->player.pass = 0;
	priv->player.started = false;
	priv->player.flip_at = 0;
}

/* Frames have been appended: a way back to the first one is no longer the way on. */
void lv5230lg_player_extend(struct lv5230lg *priv)
{
	if (!priv->player.next || (priv->chip.image[LV5230LG_AUTOPAGE] & LV5230LG_ENABLE))
		priv->player.started = false;
}

/* The last pass ends on the last frame. A lone frame scrolls round once a pass. */
bool lv5230lg_player_has_more(const struct lv5230lg *priv)
{
	const struct lv5230lg_player *player = &priv->player;

	if (player->play == LV5230LG_STILL)
		return false;
	if (player->num_frames == 1)
		return player->play == LV5230LG_SCROLLING &&
		       (player->repeat < 0 || player->pass < player->repeat);

	return player->repeat < 0 || player->pass + 1 < player->repeat ||
	       player->index + 1 < player->num_frames;
}

bool lv5230lg_player_is_blank(const struct lv5230lg *priv)
{
	return !lv5230lg_player_has_more(priv) &&
	       !memchr_inv(lv5230lg_frame(priv, priv->player.index), 0, lv5230lg_frame_size(priv));
}

/*
 * The chip's page flip has neither a count nor an interrupt, and its clock is
 * not ours, so it can serve only where nothing needs refilling or stopping.
 */
static bool lv5230lg_chip_flips(const struct lv5230lg_player *player)
{
	return player->play == LV5230LG_FLIPPING && player->num_frames == 2 && player->repeat < 0;
}

static bool lv5230lg_awaits_flip(const struct lv5230lg_player *player)
{
	return player->started && player->play == LV5230LG_FLIPPING && !lv5230lg_chip_flips(player);
}

static void lv5230lg_advance(struct lv5230lg_player *player)
{
	if (!player->next)
		player->pass++;
	player->index = player->next;
	player->started = false;
}

/*
 * A scroll has ended with the back page in view, and stopping the engine brings
 * the front page back. Giving that the same frame first hides the jump, and
 * lets every run begin from a stopped engine.
 */
static int lv5230lg_end_run(struct lv5230lg *priv)
{
	lv5230lg_advance(&priv->player);

	return lv5230lg_load(priv, lv5230lg_front_page(priv), priv->player.index);
}

static int lv5230lg_stop_engines(struct lv5230lg *priv)
{
	u8 *image = priv->chip.image;

	priv->running &= ~BIT(LV5230LG_JOB_SCROLL);
	image[LV5230LG_AUTOPAGE] &= ~LV5230LG_ENABLE;
	image[LV5230LG_SCROLL] &= ~LV5230LG_ENABLE;

	return lv52xx_send(&priv->chip, image, LV5230LG_AUTOPAGE, LV5230LG_SCROLL);
}

/**
 * lv5230lg_player_show - have the current frame in the image's front page
 * @priv: the chip
 * @shown: the display is to be seen, so the player moves on
 * @ended: the jobs that have just ended
 *
 * The caller sends CTRL2, which may then flip the pages.
 *
 * Return: 0 or the bus's error.
 */
int lv5230lg_player_show(struct lv5230lg *priv, bool shown, unsigned int ended)
{
	struct lv5230lg_player *player = &priv->player;
	unsigned int page = lv5230lg_front_page(priv);
	DECLARE_BITMAP(dirty, LV52XX_MAX_REGS);
	struct lv52xx_chip *chip = &priv->chip;
	bool visible;
	int ret = 0;

	if (chip->stale || !shown)
		player->started = false;

	if (player->started && (ended & BIT(LV5230LG_JOB_SCROLL)))
		ret = lv5230lg_end_run(priv);
	else if (lv5230lg_awaits_flip(player) && !ktime_before(ktime_get(), player->flip_at))
		lv5230lg_advance(player);
	if (ret || player->started)
		return ret;

	ret = lv5230lg_stop_engines(priv);
	if (ret)
		return ret;

	/* A single byte can't show half drawn. */
	visible = (chip->sent[LV5230LG_CTRL1] & LV5230LG_ACTIVE) &&
		  !(chip->sent[LV5230LG_CTRL2] & LV5230LG_BLANK);
	if (lv5230lg_draw(priv, page, player->index, dirty) <= 1 || !visible)
		return lv5230lg_load(priv, page, player->index);

	ret = lv5230lg_load(priv, !page, player->index);
	if (!ret)
		chip->image[LV5230LG_CTRL2] ^= LV5230LG_PAGE;

	return ret;
}

static int lv5230lg_start_scroll(struct lv5230lg *priv)
{
	const struct lv5230lg_player *player = &priv->player;
	unsigned int step_ms = player->ticks * LV5230LG_TICK_MS;
	u8 *image = priv->chip.image;

	image[LV5230LG_SCROLL] = LV5230LG_ENABLE | LV5230LG_BOTH_PAGES |
				 FIELD_PREP(LV5230LG_DIRECTION, player->direction) |
				 FIELD_PREP(LV5230LG_SPEED, player->ticks - 1);
	image[LV5230LG_SCROLL_RUN] = player->direction < LV5230LG_UP ? priv->columns : priv->rows;

	return lv52xx_send_reg(&priv->chip, LV5230LG_SCROLL, image[LV5230LG_SCROLL]) ?:
	       lv5230lg_job_start(priv, LV5230LG_JOB_SCROLL, image[LV5230LG_SCROLL_RUN] * step_ms,
				  step_ms / 16);
}

static int lv5230lg_start_flip(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;
	unsigned int ms = player->ticks * LV5230LG_TICK_MS;
	u8 *autopage = &priv->chip.image[LV5230LG_AUTOPAGE];
	ktime_t now = ktime_get();

	if (lv5230lg_chip_flips(player)) {
		*autopage = LV5230LG_ENABLE | FIELD_PREP(LV5230LG_SPEED, player->ticks - 1);
		return lv52xx_send_reg(&priv->chip, LV5230LG_AUTOPAGE, *autopage);
	}

	/* Keep the beat, unless a whole frame was missed. */
	player->flip_at = ktime_add_ms(player->flip_at, ms);
	if (!ktime_after(player->flip_at, now) || ktime_ms_delta(player->flip_at, now) > ms)
		player->flip_at = ktime_add_ms(now, ms);

	return 0;
}

/* Sets off for the next frame, if there is one. The display is shown and awake. */
int lv5230lg_player_start(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;
	int ret;

	if (!player->started && lv5230lg_player_has_more(priv)) {
		player->next = (player->index + 1) % player->num_frames;

		ret = lv5230lg_load(priv, !lv5230lg_front_page(priv), player->next);
		if (ret)
			return ret;

		if (player->play == LV5230LG_SCROLLING)
			ret = lv5230lg_start_scroll(priv);
		else
			ret = lv5230lg_start_flip(priv);
		if (ret)
			return ret;
		player->started = true;
	}

	if (lv5230lg_awaits_flip(player))
		lv52xx_wake_at(&priv->chip, player->flip_at);

	return 0;
}
