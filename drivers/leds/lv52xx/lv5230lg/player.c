// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: scrolls and flips through any number of frames
 *
 * The chip's engines know two pages, so a scroll is a row of runs of one page each,
 * with the next frame loaded in between. Where the engines can't play it, the CPU takes
 * each step and presents the picture. An engine starts only at a whole frame, so the
 * CPU also plays the rest of a run that was interrupted.
 */

#include <linux/bitfield.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "lv5230lg.h"

/* For this long after its start, not even the fastest engine has taken a step. */
#define LV5230LG_UNMOVED_MS	(LV5230LG_TICK_MS / 4)

/* The dots that a scroll takes from one frame to the next */
static unsigned int lv5230lg_span(const struct lv5230lg *priv)
{
	return priv->player.direction < LV5230LG_UP ? priv->columns : priv->rows;
}

static void lv5230lg_next_frame(struct lv5230lg_player *player)
{
	player->index = (player->index + 1) % player->num_frames;
	player->offset = 0;
	if (!player->index)
		player->pass++;
}

/* Lets the CPU go on from where the engine should be. The chip can't tell where it is. */
static void lv5230lg_take_over(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;
	u32 step_us = player->step_ms * USEC_PER_MSEC, us;
	u64 steps;

	if (player->mover != LV5230LG_BY_ENGINE)
		return;

	player->mover = LV5230LG_TAKING_OVER;

	/* A step that comes a little early is less visible than a step back. */
	steps = div_u64_rem(lv5230lg_engine_us(priv, player->engine_at) + step_us / 8, step_us,
			    &us);
	player->step_at = ktime_add_us(ktime_get(), step_us + step_us / 8 - us);

	if (player->play == LV5230LG_FLIPPING)
		player->index ^= steps & 1;
	else if (steps < lv5230lg_span(priv))
		player->offset = steps;
	else
		lv5230lg_next_frame(player);
}

/* The next sync stops the engine, and goes on from the present position. */
void lv5230lg_player_pause(struct lv5230lg *priv)
{
	lv5230lg_take_over(priv);
	priv->player.step_at = 0;
	lv5230lg_player_finish(priv);
}

/* The next sync stops the engine, and starts again from the first frame. */
void lv5230lg_player_rewind(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;

	if (player->mover == LV5230LG_BY_ENGINE)
		player->mover = LV5230LG_TAKING_OVER;
	player->step_at = 0;
	player->index = 0;
	player->offset = 0;
	player->pass = 0;
}

/* Ends a scroll or flip that has outlasted its trigger, for the display's fade-out. */
void lv5230lg_player_finish(struct lv5230lg *priv)
{
	if (!priv->player.ending)
		return;

	priv->player.ending = false;
	priv->player.play = LV5230LG_STILL;
	lv5230lg_player_rewind(priv);
}

/* There are new frames in place of the old. */
void lv5230lg_player_replace(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;

	lv5230lg_player_finish(priv);
	if (player->play == LV5230LG_SCROLLING && player->keep_position) {
		player->pass = 0;
		player->index %= player->num_frames;
	} else {
		lv5230lg_player_rewind(priv);
	}
}

/* The last pass ends on the last frame. A lone frame scrolls round once a pass. */
static bool lv5230lg_has_more(const struct lv5230lg_player *player)
{
	if (player->play == LV5230LG_STILL)
		return false;
	if (player->offset)
		return true;
	if (player->num_frames == 1)
		return player->play == LV5230LG_SCROLLING &&
		       (player->repeat < 0 || player->pass < player->repeat);

	return player->repeat < 0 || player->pass + 1 < player->repeat ||
	       player->index + 1 < player->num_frames;
}

/* An endless flip doesn't count, so that a program can wait for a fade during one. */
bool lv5230lg_player_is_busy(const struct lv5230lg *priv)
{
	const struct lv5230lg_player *player = &priv->player;

	return lv5230lg_has_more(player) &&
	       (player->play == LV5230LG_SCROLLING || player->repeat > 0);
}

bool lv5230lg_player_is_blank(const struct lv5230lg *priv)
{
	const struct lv5230lg_player *player = &priv->player;
	size_t size = lv5230lg_frame_size(priv);

	return !lv5230lg_has_more(player) &&
	       !memchr_inv(player->frames + player->index * size, 0, size);
}

static bool lv5230lg_engine_can_play(const struct lv5230lg *priv)
{
	const struct lv5230lg_player *player = &priv->player;

	if (priv->chip.software_effects || player->step_ms % LV5230LG_TICK_MS ||
	    player->step_ms > LV5230LG_SPEEDS * LV5230LG_TICK_MS)
		return false;

	/*
	 * Without STATUS or the worker, nothing would load the next page. A refresh can
	 * restore a page in a chip that was reset, but not a running scroll.
	 */
	if (player->play == LV5230LG_SCROLLING)
		return !priv->jobs.no_status && !player->offset &&
		       priv->chip.state == LV52XX_RUNNING && !lv52xx_refreshing(&priv->chip);

	/* The chip's flip has neither a count nor a flag, so it can't be refilled or stopped. */
	return player->num_frames == 2 && player->repeat < 0 && !player->num_times;
}

static unsigned int lv5230lg_step_ms(const struct lv5230lg_player *player)
{
	if (player->num_times)
		return player->times_ms[player->index % player->num_times];

	return player->step_ms;
}

static void lv5230lg_step_on_cpu(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;
	ktime_t now = ktime_get();

	if (!lv5230lg_has_more(player))
		player->step_at = 0;
	if (!player->step_at || ktime_before(now, player->step_at))
		return;

	if (player->play == LV5230LG_FLIPPING || ++player->offset == lv5230lg_span(priv))
		lv5230lg_next_frame(player);

	/* Count from the last step, so that delays don't add up, unless that is long past. */
	player->step_at = ktime_add_ms(player->step_at, lv5230lg_step_ms(player));
	if (!ktime_after(player->step_at, now) || lv5230lg_engine_can_play(priv))
		player->step_at = 0;
}

/* Both pages of a running engine are in view, so it goes on only if neither has to change. */
static bool lv5230lg_engine_goes_on(struct lv5230lg *priv)
{
	const struct lv5230lg_player *player = &priv->player;
	unsigned int front = lv5230lg_front_page(priv);

	if (priv->chip.stale || (player->play == LV5230LG_FLIPPING && player->num_frames != 2))
		return false;

	return !lv5230lg_redraw(priv, front, player->index) &&
	       !lv5230lg_redraw(priv, !front, (player->index + 1) % player->num_frames);
}

/*
 * Stopping an engine brings the front page back into view, unshifted. At the end of a
 * run, that page is out of view and gets the frame that is on show. In the middle of a
 * run there is no such page, and the display is dark until the picture has been redrawn.
 */
static int lv5230lg_hide_stop(struct lv5230lg *priv, bool run_ended)
{
	const struct lv5230lg_player *player = &priv->player;
	struct lv52xx_chip *chip = &priv->chip;

	if (run_ended)
		return lv5230lg_load(priv, lv5230lg_front_page(priv), player->index);
	if (player->mover == LV5230LG_BY_CPU ||
	    ktime_ms_delta(ktime_get(), player->engine_at) < LV5230LG_UNMOVED_MS)
		return 0;

	return lv52xx_send_reg(chip, LV5230LG_CTRL2, chip->image[LV5230LG_CTRL2] | LV5230LG_BLANK);
}

/**
 * lv5230lg_player_show - have the current frame in the image's front page
 * @priv: the chip
 * @light: what the display shows; the player stands still while it is dark
 * @ended: the jobs that have just ended
 *
 * The caller sends CTRL2, which may then flip the pages.
 *
 * Return: 0 or the bus's error.
 */
int lv5230lg_player_show(struct lv5230lg *priv, const struct lv5230lg_light *light,
			 unsigned int ended)
{
	struct lv5230lg_player *player = &priv->player;
	struct lv52xx_chip *chip = &priv->chip;
	u8 *image = chip->image;
	bool run_ended;
	int ret;

	/* New frames wait for the end of a fade-out. */
	if (light->fading_out && player->play == LV5230LG_STILL)
		return 0;

	run_ended = player->mover == LV5230LG_BY_ENGINE && (ended & BIT(LV5230LG_JOB_SCROLL));
	if (run_ended) {
		player->mover = LV5230LG_TAKING_OVER;
		lv5230lg_next_frame(player);
	}

	/* Without the worker, only the engine's flip can go on. */
	if (!light->shown || (chip->state != LV52XX_RUNNING &&
			      (player->play == LV5230LG_SCROLLING || player->step_at)))
		lv5230lg_player_pause(priv);
	if (player->mover == LV5230LG_BY_ENGINE && lv5230lg_engine_goes_on(priv))
		return 0;

	lv5230lg_take_over(priv);
	lv5230lg_step_on_cpu(priv);
	ret = lv5230lg_hide_stop(priv, run_ended);
	if (ret)
		return ret;

	lv5230lg_job_drop(priv, LV5230LG_JOB_SCROLL);
	image[LV5230LG_AUTOPAGE] &= ~LV5230LG_ENABLE;
	image[LV5230LG_SCROLL] &= ~LV5230LG_ENABLE;
	image[LV5230LG_SCROLL_RUN] &= ~LV5230LG_SCROLL_GO;
	ret = lv52xx_send(chip, image, LV5230LG_AUTOPAGE, LV5230LG_SCROLL_RUN);
	if (ret)
		return ret;

	player->mover = LV5230LG_BY_CPU;

	return lv5230lg_present(priv);
}

static int lv5230lg_start_scroll(struct lv5230lg *priv)
{
	const struct lv5230lg_player *player = &priv->player;
	unsigned int axis = player->direction < LV5230LG_UP ? LV5230LG_MIRROR_H : LV5230LG_MIRROR_V;
	unsigned int direction = player->direction;
	u8 *image = priv->chip.image;
	int ret;

	/* Opposite directions differ in their lowest bit. */
	if (lv5230lg_flipped(priv) & axis)
		direction ^= 1;

	image[LV5230LG_SCROLL] = LV5230LG_ENABLE | LV5230LG_BOTH_PAGES |
				 FIELD_PREP(LV5230LG_DIRECTION, direction) |
				 FIELD_PREP(LV5230LG_SPEED, player->step_ms / LV5230LG_TICK_MS - 1);
	image[LV5230LG_SCROLL_RUN] = lv5230lg_span(priv);

	ret = lv52xx_send(&priv->chip, image, LV5230LG_SCROLL, LV5230LG_SCROLL_RUN);
	if (ret)
		return ret;

	return lv5230lg_job_start(priv, LV5230LG_JOB_SCROLL, lv5230lg_span(priv) * player->step_ms,
				  player->step_ms / 16);
}

/* Starts the move to the next frame, if there is one. The display is shown and awake. */
int lv5230lg_player_start(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;
	u8 *autopage = &priv->chip.image[LV5230LG_AUTOPAGE];
	int ret;

	if (player->mover != LV5230LG_BY_CPU || !lv5230lg_has_more(player))
		return 0;

	if (player->step_at || !lv5230lg_engine_can_play(priv)) {
		if (!player->step_at)
			player->step_at = ktime_add_ms(ktime_get(), lv5230lg_step_ms(player));
		lv52xx_wake_at(&priv->chip, player->step_at);
		return 0;
	}

	ret = lv5230lg_load(priv, !lv5230lg_front_page(priv),
			    (player->index + 1) % player->num_frames);
	if (ret)
		return ret;

	if (player->play == LV5230LG_SCROLLING) {
		ret = lv5230lg_start_scroll(priv);
	} else {
		*autopage = LV5230LG_ENABLE |
			    FIELD_PREP(LV5230LG_SPEED, player->step_ms / LV5230LG_TICK_MS - 1);
		ret = lv52xx_send_reg(&priv->chip, LV5230LG_AUTOPAGE, *autopage);
	}

	/* Even a transfer that fails may have started the engine. */
	player->mover = ret ? LV5230LG_TAKING_OVER : LV5230LG_BY_ENGINE;
	player->engine_at = ktime_get();

	return ret;
}
