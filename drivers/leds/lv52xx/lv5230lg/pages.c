// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: draws the display's frames into the chip's two pages
 *
 * The picture is mirrored here. The chip could do it, but the datasheet doesn't
 * say whether it would do so before or after scrolling and masking.
 */

#include <linux/math64.h>
#include <linux/string.h>

#include "lv5230lg.h"

unsigned int lv5230lg_front_page(const struct lv5230lg *priv)
{
	return priv->chip.image[LV5230LG_CTRL2] & LV5230LG_PAGE;
}

/* The axes along which the chip's dots run against those of a frame */
unsigned int lv5230lg_flipped(const struct lv5230lg *priv)
{
	return priv->mirror ^ (priv->rotated ? LV5230LG_MIRROR_H | LV5230LG_MIRROR_V : 0);
}

/* The dot at a place of the frame @index, after the steps that the CPU has scrolled it by */
static u8 lv5230lg_dot(const struct lv5230lg *priv, unsigned int index, int column, int row)
{
	const struct lv5230lg_player *player = &priv->player;
	bool vertical = player->direction >= LV5230LG_UP;
	int span = vertical ? priv->rows : priv->columns;
	int *along = vertical ? &row : &column;

	if (player->direction == LV5230LG_LEFT || player->direction == LV5230LG_UP)
		*along += player->offset;
	else
		*along -= player->offset;

	if (*along < 0 || *along >= span) {
		index = (index + 1) % player->num_frames;
		*along = (*along + span) % span;
	}

	return player->frames[(index * priv->rows + row) * priv->columns + column];
}

/* With software_effects, the CPU blinks a dot that has its blink bit set. */
static u8 lv5230lg_blink_on_cpu(struct lv5230lg *priv, u8 dot, ktime_t now)
{
	u32 half_ms = READ_ONCE(priv->blink_ticks) * LV5230LG_TICK_MS;
	u64 halves = div_u64(ktime_to_ms(now), half_ms);
	u8 level = dot & LV5230LG_LEVELS;

	lv52xx_wake_at(&priv->chip, ms_to_ktime((halves + 1) * half_ms));
	if (!(halves & 1))
		return level;

	return priv->invert ? LV5230LG_LEVELS - level : 0;
}

/* Puts a frame into the image of @page, and returns whether that has changed the image. */
bool lv5230lg_redraw(struct lv5230lg *priv, unsigned int page, unsigned int index)
{
	unsigned int reg = lv5230lg_page_reg(priv, page), flipped = lv5230lg_flipped(priv);
	struct lv52xx_chip *chip = &priv->chip;
	unsigned int row, column, x, y;
	ktime_t now = ktime_get();
	u8 old[LV5230LG_MAX_ROWS * LV5230LG_ROW_BYTES], dot;

	memcpy(old, &chip->image[reg], priv->rows * LV5230LG_ROW_BYTES);

	for (row = 0; row < priv->rows; row++) {
		y = flipped & LV5230LG_MIRROR_V ? priv->rows - 1 - row : row;

		for (column = 0; column < priv->columns; column++) {
			x = flipped & LV5230LG_MIRROR_H ? priv->columns - 1 - column : column;
			dot = lv5230lg_dot(priv, index, x, y);
			if (chip->software_effects && (dot & LV5230LG_DOT_BLINK))
				dot = lv5230lg_blink_on_cpu(priv, dot, now);
			lv5230lg_put_dot(&chip->image[reg], row, column, dot);
		}
	}

	return memcmp(old, &chip->image[reg], priv->rows * LV5230LG_ROW_BYTES);
}

int lv5230lg_send_page(struct lv5230lg *priv, unsigned int page)
{
	return lv52xx_send(&priv->chip, priv->chip.image, lv5230lg_page_reg(priv, page),
			   lv5230lg_page_reg(priv, page + 1) - 1);
}

/* Gives @page the frame @index, whether or not it can be seen. */
int lv5230lg_load(struct lv5230lg *priv, unsigned int page, unsigned int index)
{
	lv5230lg_redraw(priv, page, index);

	return lv5230lg_send_page(priv, page);
}

/*
 * Has the player's picture in the image's front page, while no engine runs. So that
 * it never shows half drawn, it goes to the hidden page, which the caller's next
 * write of CTRL2 brings to the front.
 */
int lv5230lg_present(struct lv5230lg *priv)
{
	unsigned int page = lv5230lg_front_page(priv), reg = lv5230lg_page_reg(priv, page);
	struct lv52xx_chip *chip = &priv->chip;
	int ret;

	lv5230lg_redraw(priv, page, priv->player.index);

	/*
	 * A change of several bytes would show half drawn, so it goes to the hidden page.
	 * One byte, or any change of a blanked display, can go to the page on show.
	 */
	if (lv52xx_unsent(chip, reg, lv5230lg_page_reg(priv, page + 1) - 1) <= 1 ||
	    (lv52xx_cached(chip, LV5230LG_CTRL2) & LV5230LG_BLANK))
		return lv5230lg_send_page(priv, page);

	/* The page on show keeps its old picture in the image, which a refresh would send. */
	lv52xx_read_cache(chip, chip->image, reg, lv5230lg_page_reg(priv, page + 1) - 1);

	ret = lv5230lg_load(priv, !page, priv->player.index);
	if (ret)
		return ret;

	chip->image[LV5230LG_CTRL2] ^= LV5230LG_PAGE;

	return 0;
}
