// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: scrolls and flips through any number of frames
 *
 * The chip's engines know two pages, so a scroll is a row of runs of one page each,
 * with the next frame loaded in between. Where the engines can't play it, the CPU takes
 * each step and presents the picture.
 */

#include <linux/bitfield.h>
#include <linux/string.h>

#include "lv5230lg.h"

/* The dots that a scroll takes from one frame to the next */
static unsigned int lv5230lg_span(const struct lv5230lg *priv)
{
	return priv->player.direction < LV5230LG_UP ? priv->columns : priv->rows;
}

/* The next sync stops the engines, and goes on from the current frame. */
void lv5230lg_player_pause(struct lv5230lg *priv)
{
	priv->player.on_engine = false;
	priv->player.step_at = 0;
}

/* The next sync stops the engines, and starts again from the first frame. */
void lv5230lg_player_rewind(struct lv5230lg *priv)
{
	lv5230lg_player_pause(priv);
	priv->player.index = 0;
	priv->player.offset = 0;
	priv->player.pass = 0;
}

/* There are new frames in place of the old. */
void lv5230lg_player_replace(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;

	if (player->ending)
		player->play = LV5230LG_STILL;

	if (player->play != LV5230LG_SCROLLING || !player->keep_position) {
		lv5230lg_player_rewind(priv);
		return;
	}

	player->pass = 0;
	player->index %= player->num_frames;
	player->next = (player->index + 1) % player->num_frames;
	player->replaced = true;
}

/*
 * Frames have been appended. An engine that flips two frames can't show a third. One
 * that scrolls back to the first frame goes on, to the first new frame instead.
 */
void lv5230lg_player_extend(struct lv5230lg *priv)
{
	struct lv5230lg_player *player = &priv->player;

	if (player->play == LV5230LG_FLIPPING) {
		player->on_engine = false;
	} else if (!player->next) {
		player->next = player->index + 1;
		player->replaced = true;
	}
}

/* A scroll or flip whose trigger is gone goes on for as long as the display fades out. */
void lv5230lg_player_finish(struct lv5230lg *priv, bool shown)
{
	struct lv5230lg_player *player = &priv->player;

	if (!player->ending || (shown && !priv->display->level))
		return;

	player->ending = false;
	player->play = LV5230LG_STILL;
	lv5230lg_player_rewind(priv);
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

	/* Without STATUS, nothing would tell when to load the next page. */
	if (player->play == LV5230LG_SCROLLING)
		return !priv->jobs.no_status && !player->offset;

	/* The chip's flip has neither a count nor a flag, so it can't be refilled or stopped. */
	return player->num_frames == 2 && player->repeat < 0 && !player->num_times;
}

static void lv5230lg_next_frame(struct lv5230lg_player *player)
{
	player->index = (player->index + 1) % player->num_frames;
	player->offset = 0;
	if (!player->index)
		player->pass++;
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

	if (!player->step_at || ktime_before(now, player->step_at))
		return;

	if (player->play == LV5230LG_FLIPPING || ++player->offset == lv5230lg_span(priv))
		lv5230lg_next_frame(player);

	/* Count from the last step, so that delays don't add up, unless that is long past. */
	player->step_at = ktime_add_ms(player->step_at, lv5230lg_step_ms(player));
	if (!ktime_after(player->step_at, now) || !lv5230lg_has_more(player))
		player->step_at = 0;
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
	unsigned int front = lv5230lg_front_page(priv);
	struct lv5230lg_player *player = &priv->player;
	bool replaced = player->replaced;
	u8 *image = priv->chip.image;
	int ret;

	player->replaced = false;

	/*
	 * A scroll ends with the back page in view, and stopping the engine brings the
	 * front page back. So the front page gets the same frame first, to hide the jump.
	 */
	if (player->on_engine && (ended & BIT(LV5230LG_JOB_SCROLL))) {
		lv5230lg_next_frame(player);
		player->on_engine = false;
		ret = lv5230lg_load(priv, front, player->index);
		if (ret)
			return ret;
	}

	if (!shown)
		lv5230lg_player_pause(priv);
	if (priv->chip.stale)
		player->on_engine = false;
	if (player->on_engine && !replaced)
		return 0;

	/* During a scroll both pages are in view, so new frames can only be written in place. */
	if (player->on_engine) {
		ret = lv5230lg_load(priv, front, player->index);
		return ret ? ret : lv5230lg_load(priv, !front, player->next);
	}

	lv5230lg_step_on_cpu(priv);

	lv5230lg_job_drop(priv, LV5230LG_JOB_SCROLL);
	image[LV5230LG_AUTOPAGE] &= ~LV5230LG_ENABLE;
	image[LV5230LG_SCROLL] &= ~LV5230LG_ENABLE;
	image[LV5230LG_SCROLL_RUN] &= ~LV5230LG_SCROLL_GO;
	ret = lv52xx_send(&priv->chip, image, LV5230LG_AUTOPAGE, LV5230LG_SCROLL_RUN);
	if (ret)
		return ret;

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

	if (player->on_engine || !lv5230lg_has_more(player))
		return 0;

	if (!lv5230lg_engine_can_play(priv)) {
		if (!player->step_at)
			player->step_at = ktime_add_ms(ktime_get(), lv5230lg_step_ms(player));
		lv52xx_wake_at(&priv->chip, player->step_at);
		return 0;
	}

	player->step_at = 0;
	player->next = (player->index + 1) % player->num_frames;

	ret = lv5230lg_load(priv, !lv5230lg_front_page(priv), player->next);
	if (ret)
		return ret;

	if (player->play == LV5230LG_SCROLLING) {
		ret = lv5230lg_start_scroll(priv);
	} else {
		*autopage = LV5230LG_ENABLE |
			    FIELD_PREP(LV5230LG_SPEED, player->step_ms / LV5230LG_TICK_MS - 1);
		ret = lv52xx_send_reg(&priv->chip, LV5230LG_AUTOPAGE, *autopage);
	}
	player->on_engine = !ret;

	return ret;
}
