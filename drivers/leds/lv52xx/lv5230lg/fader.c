// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: fades and breathing of the display, and fades of one level
 *
 * The chip's fades run from end to end. So a fade is left to finish, and the
 * opposite one follows if it has been requested by then.
 */

#include <linux/bitfield.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "lv5230lg.h"

#define LV5230LG_MAX_FADE_MS	(LV5230LG_SPEEDS * LV5230LG_FADE_MS)
#define LV5230LG_FADE_POLL_MS	8

static int lv5230lg_fade_units(unsigned int ms)
{
	return ms > LV5230LG_MAX_FADE_MS ? -ERANGE : DIV_ROUND_CLOSEST(ms, LV5230LG_FADE_MS);
}

int lv5230lg_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms)
{
	int units = lv5230lg_fade_units(ms);

	return units < 0 ? units : units * LV5230LG_FADE_MS;
}

int lv5230lg_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern,
			 u32 len, int repeat)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	struct lv5230lg *priv = to_lv5230lg(led->chip);
	struct lv52xx_wave wave;
	enum lv52xx_edge edge;
	int ret;

	ret = lv52xx_parse_wave(pattern, len, repeat, &wave);
	if (ret)
		return ret;
	if (wave.wait_ms)
		return -EINVAL;

	for (edge = 0; edge < LV52XX_EDGES; edge++) {
		ret = lv5230lg_round_fade(led->chip, edge, wave.ramp_ms[edge]);
		if (ret < 0 || ret + wave.hold_ms[edge] < LV52XX_MIN_PHASE_MS)
			return -ERANGE;
		wave.ramp_ms[edge] = ret;
	}

	guard(spinlock_irq)(&led->chip->lock);

	priv->fader.requested = wave;
	priv->fader.pending = true;
	lv52xx_led_set(led, wave.level, LV52XX_PATTERN);
	lv52xx_queue_change(led);

	return 0;
}

/* Prepares a fade-in or a fade-out of @ms. With 0, the display is switched at once. */
static void lv5230lg_fade_to(struct lv5230lg_fader *fader, u8 *image, bool lit, unsigned int ms)
{
	fader->lit = lit;
	if (!ms)
		return;

	image[LV5230LG_FADE] = LV5230LG_ENABLE | FIELD_PREP(LV5230LG_FADE_OUT, !lit) |
			       FIELD_PREP(LV5230LG_FADE_LOOP, fader->looping) |
			       FIELD_PREP(LV5230LG_SPEED, ms / LV5230LG_FADE_MS - 1);
	fader->go |= BIT(LV5230LG_JOB_FADE);
}

static bool lv5230lg_chip_loops(const struct lv52xx_wave *wave)
{
	return wave->repeat < 0 && wave->ramp_ms[LV52XX_RISE] == wave->ramp_ms[LV52XX_FALL] &&
	       !wave->hold_ms[LV52XX_RISE] && !wave->hold_ms[LV52XX_FALL];
}

/*
 * A refresh could restore the chip's own loop only by starting it again. So with
 * regular refreshes, the driver starts each ramp, and notices one that never ends.
 * After a failed transfer, it starts the loop again at the next dark point.
 */
static bool lv5230lg_may_loop(const struct lv5230lg *priv)
{
	if (priv->chip.state != LV52XX_RUNNING)
		return true;
	if (priv->fader.looping && priv->fader.failures != priv->chip.failures)
		return false;

	return !lv52xx_refreshing(&priv->chip);
}

/* Moves a pattern on to its next ramp or pause, while no fade is running. */
static void lv5230lg_breathe(struct lv5230lg *priv, u8 *image)
{
	struct lv5230lg_fader *fader = &priv->fader;
	enum lv52xx_edge edge = fader->lit ? LV52XX_RISE : LV52XX_FALL;
	struct lv52xx_wave *wave = &fader->wave;
	ktime_t now = ktime_get();

	/* The chip's loop begins with a rise. Wait for the dark, unless the worker is stopping. */
	if (lv5230lg_chip_loops(wave) && lv5230lg_may_loop(priv) &&
	    (!fader->lit || priv->chip.state != LV52XX_RUNNING)) {
		fader->looping = true;
		fader->looping_since = now;
		fader->failures = priv->chip.failures;
		fader->hold_until = KTIME_MAX;
		lv5230lg_fade_to(fader, image, true, wave->ramp_ms[LV52XX_RISE]);
		return;
	}

	if (fader->hold_until == KTIME_MAX)
		fader->hold_until = ktime_add_ms(now, wave->hold_ms[edge]);
	if (ktime_before(now, fader->hold_until))
		return;

	if (!fader->lit && !wave->repeat) {
		lv52xx_led_set(priv->display, 0, LV52XX_STEADY);
		fader->hold_until = KTIME_MAX;
		return;
	}
	if (!fader->lit && wave->repeat > 0)
		wave->repeat--;

	/* The next hold begins when the ramp ends, which without one is now. */
	edge = fader->lit ? LV52XX_FALL : LV52XX_RISE;
	lv5230lg_fade_to(fader, image, !fader->lit, wave->ramp_ms[edge]);
	fader->hold_until = wave->ramp_ms[edge] ? KTIME_MAX :
						  ktime_add_ms(now, wave->hold_ms[edge]);
}

static void lv5230lg_render_display_fade(struct lv5230lg *priv, u8 *image)
{
	struct lv5230lg_fader *fader = &priv->fader;
	struct lv52xx_led *led = priv->display;
	bool held_dark = lv52xx_led_held_dark(led);
	bool pattern = !held_dark && led->effect == LV52XX_PATTERN;
	unsigned int cycle_ms = 2 * fader->wave.ramp_ms[LV52XX_RISE];
	bool lit = !held_dark && led->level;
	ktime_t now = ktime_get();
	u64 cycles;

	/* Only a running chip has a worker to act on the end of a fade. */
	bool running = priv->chip.state == LV52XX_RUNNING;

	/* The driver takes over from the chip's endless fade when that is next dark. */
	if (fader->looping && lv5230lg_may_loop(priv)) {
		fader->hold_until = KTIME_MAX;
	} else if (fader->looping && fader->hold_until == KTIME_MAX) {
		cycles = div_u64(ktime_ms_delta(now, fader->looping_since), cycle_ms) + 1;
		fader->hold_until = ktime_add_ms(fader->looping_since, cycles * cycle_ms);
	}
	if (fader->looping && (!pattern || fader->pending || priv->chip.stale ||
			       !ktime_before(now, fader->hold_until))) {
		fader->looping = false;
		fader->lit = false;
		fader->hold_until = 0;
	}
	if (pattern && fader->pending) {
		fader->pending = false;
		fader->wave = fader->requested;
		fader->lit = false;
		fader->hold_until = 0;
		lv5230lg_job_drop(priv, LV5230LG_JOB_FADE);
	}
	if (!running)
		lv5230lg_job_drop(priv, LV5230LG_JOB_FADE);

	if (fader->looping || lv5230lg_running(priv, LV5230LG_JOB_FADE))
		return;

	image[LV5230LG_FADE] = 0;

	if (pattern && (running || lv5230lg_chip_loops(&fader->wave))) {
		lv5230lg_breathe(priv, image);
		return;
	}

	fader->hold_until = KTIME_MAX;
	if (lit != fader->lit)
		lv5230lg_fade_to(fader, image, lit, !led->fade || !running ? 0 :
				 priv->chip.fade_ms[lit ? LV52XX_RISE : LV52XX_FALL]);
}

/*
 * The engine holds one level only. So a level that has faded out is kept dark
 * by a duty of 0, and the engine is free for the next.
 */
static void lv5230lg_render_palette(struct lv5230lg *priv, u8 *image)
{
	struct lv5230lg_fader *fader = &priv->fader;
	unsigned int level, fading;

	if (priv->chip.state != LV52XX_RUNNING) {
		lv5230lg_job_drop(priv, LV5230LG_JOB_LEVEL);
		fader->level_request = 0;
	}

	if (fader->level_request)
		fader->go |= BIT(LV5230LG_JOB_LEVEL);
	if (!lv5230lg_running(priv, LV5230LG_JOB_LEVEL))
		image[LV5230LG_LEVEL_FADE] = fader->level_request;
	fader->level_request = 0;

	fading = FIELD_GET(LV5230LG_LEVEL, image[LV5230LG_LEVEL_FADE]);
	for (level = 1; level <= LV5230LG_LEVELS; level++)
		image[LV5230LG_PALETTE + level - 1] =
			level != fading && (fader->levels_out & BIT(level)) ?
			0 : priv->palette[level - 1];
}

/* Under both locks. Returns whether the display is lit, or fading out. */
bool lv5230lg_fader_render(struct lv5230lg *priv, u8 *image)
{
	struct lv5230lg_fader *fader = &priv->fader;

	fader->go = 0;
	lv5230lg_render_palette(priv, image);
	lv5230lg_render_display_fade(priv, image);

	return fader->lit || image[LV5230LG_FADE];
}

static int lv5230lg_go(struct lv5230lg *priv, enum lv5230lg_job_id id, unsigned int speed_reg,
		       bool endless)
{
	unsigned int units = FIELD_GET(LV5230LG_SPEED, priv->chip.image[speed_reg]) + 1;

	if (!(priv->fader.go & BIT(id)))
		return 0;

	return lv5230lg_job_start(priv, id, endless ? 0 : units * LV5230LG_FADE_MS,
				  LV5230LG_FADE_POLL_MS);
}

/* Starts what the last render prepared, once its registers have been sent. */
int lv5230lg_fader_start(struct lv5230lg *priv)
{
	int ret;

	ret = lv5230lg_go(priv, LV5230LG_JOB_FADE, LV5230LG_FADE, priv->fader.looping);
	if (ret)
		return ret;

	return lv5230lg_go(priv, LV5230LG_JOB_LEVEL, LV5230LG_LEVEL_SPEED, false);
}

/* Brings back every level, also one that is still fading. Under the io lock. */
void lv5230lg_restore_levels(struct lv5230lg *priv)
{
	priv->fader.levels_out = 0;
	priv->fader.level_request = 0;
	lv5230lg_job_drop(priv, LV5230LG_JOB_LEVEL);
}

/* Asks for a fade of one level, under the io lock. */
int lv5230lg_fade_level(struct lv5230lg *priv, unsigned int level, bool out, unsigned int ms)
{
	struct lv5230lg_fader *fader = &priv->fader;
	int units = lv5230lg_fade_units(ms);

	if (units < 0 || !level || level > LV5230LG_LEVELS)
		return -ERANGE;
	if (units && lv52xx_need_engine(&priv->chip, "palette_fade"))
		return -EOPNOTSUPP;
	if (fader->level_request || lv5230lg_running(priv, LV5230LG_JOB_LEVEL))
		return -EBUSY;

	/* A fade runs from end to end, so a level that is there already would jump back first. */
	if (units && out != !!(fader->levels_out & BIT(level))) {
		fader->level_request = LV5230LG_ENABLE | FIELD_PREP(LV5230LG_LEVEL_OUT, out) |
				       FIELD_PREP(LV5230LG_LEVEL, level);
		priv->chip.image[LV5230LG_LEVEL_SPEED] = units - 1;
	}
	lv52xx_assign(&fader->levels_out, BIT(level), out);

	return 0;
}
