// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: the display's palette, and the fade of one of its levels
 */

#include <linux/bitfield.h>

#include "lv5230lg.h"

/*
 * The engine holds one level only. So a level that has faded out is kept dark
 * by a duty of 0, and the engine is free for the next.
 */
void lv5230lg_render_palette(struct lv5230lg *priv, bool fading_out)
{
	u8 *image = priv->chip.image, *duty = &image[LV5230LG_PALETTE];
	unsigned int level, fading;

	if (priv->chip.state != LV52XX_RUNNING) {
		lv5230lg_job_drop(priv, LV5230LG_JOB_LEVEL);
		priv->level_request = 0;
	}

	if (!lv5230lg_running(priv, LV5230LG_JOB_LEVEL))
		image[LV5230LG_LEVEL_FADE] = priv->level_request;
	priv->level_request = 0;

	fading = FIELD_GET(LV5230LG_LEVEL, image[LV5230LG_LEVEL_FADE]);
	for (level = 1; level <= LV5230LG_LEVELS; level++, duty++) {
		if (level != fading && (priv->levels_out & BIT(level)))
			*duty = 0;
		else if (!fading_out || priv->palette[level - 1] < *duty)
			*duty = priv->palette[level - 1];
	}
}

/* Brings back every level, also one that is still fading. Under the io lock. */
void lv5230lg_restore_levels(struct lv5230lg *priv)
{
	priv->levels_out = 0;
	priv->level_request = 0;
	lv5230lg_job_drop(priv, LV5230LG_JOB_LEVEL);
}

/* Asks for a fade of one level, under the io lock. */
int lv5230lg_fade_level(struct lv5230lg *priv, unsigned int level, bool out, unsigned int ms)
{
	int rounded_ms = lv5230lg_round_fade(&priv->chip, out, ms);

	if (rounded_ms < 0 || !level || level > LV5230LG_LEVELS)
		return -ERANGE;
	if (rounded_ms && lv52xx_need_engine(&priv->chip, "palette_fade"))
		return -EOPNOTSUPP;
	if (priv->level_request || lv5230lg_running(priv, LV5230LG_JOB_LEVEL))
		return -EBUSY;

	/* A fade runs from end to end, so a level that is there already would jump back first. */
	if (rounded_ms && out != !!(priv->levels_out & BIT(level))) {
		priv->level_request = LV5230LG_ENABLE | FIELD_PREP(LV5230LG_LEVEL_OUT, out) |
				      FIELD_PREP(LV5230LG_LEVEL, level);
		priv->chip.image[LV5230LG_LEVEL_SPEED] = rounded_ms / LV5230LG_FADE_MS - 1;
	}
	lv52xx_assign(&priv->levels_out, BIT(level), out);

	return 0;
}
