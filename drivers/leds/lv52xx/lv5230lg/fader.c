// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: fades and breathing of the display
 *
 * The light goes through four phases, and the clock says where in its phase it is.
 * The chip's engine plays only a whole ramp, from end to end. The CPU plays any
 * other, and the rest of a ramp that was interrupted, in steps of MAXDUTY.
 */

#include <linux/bitfield.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "lv5230lg.h"

/* The steps of the engine's ramp. A height is one of them, from 0 for dark. */
#define LV5230LG_STEPS		64U

int lv5230lg_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms)
{
	if (ms > LV5230LG_MAX_FADE_MS)
		return -ERANGE;

	return DIV_ROUND_CLOSEST(ms, LV5230LG_FADE_MS) * LV5230LG_FADE_MS;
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

	priv->fader.wave = wave;
	priv->fader.new_wave = true;
	lv52xx_led_set(led, wave.level, LV52XX_PATTERN);
	lv52xx_queue_change(led);

	return 0;
}

static bool lv5230lg_is_ramp(enum lv5230lg_phase phase)
{
	return phase == LV5230LG_RISING || phase == LV5230LG_FALLING;
}

static bool lv5230lg_chip_loops(const struct lv52xx_wave *wave)
{
	return wave->repeat < 0 && wave->ramp_ms[LV52XX_RISE] == wave->ramp_ms[LV52XX_FALL] &&
	       !wave->hold_ms[LV52XX_RISE] && !wave->hold_ms[LV52XX_FALL];
}

static u32 lv5230lg_step_us(const struct lv5230lg_fader *fader)
{
	return fader->ms * USEC_PER_MSEC / LV5230LG_STEPS;
}

/* The steps that a ramp on the CPU has taken */
static unsigned int lv5230lg_steps(const struct lv5230lg_fader *fader, ktime_t now)
{
	s64 us = ktime_us_delta(now, fader->since);

	return us >= fader->ms * USEC_PER_MSEC ? LV5230LG_STEPS : (u32)us / lv5230lg_step_us(fader);
}

static unsigned int lv5230lg_height(const struct lv5230lg_fader *fader, ktime_t now)
{
	if (fader->phase == LV5230LG_RISING)
		return lv5230lg_steps(fader, now);
	if (fader->phase == LV5230LG_FALLING)
		return LV5230LG_STEPS - lv5230lg_steps(fader, now);

	return fader->phase == LV5230LG_LIT ? LV5230LG_STEPS : 0;
}

/*
 * The CPU has only whole steps of MAXDUTY, so it rounds towards the ramp's end. Rounding a
 * rise down would leave a dim breath dark, and rounding a fall up would brighten the light.
 */
static unsigned int lv5230lg_ramp_brightness(const struct lv5230lg_fader *fader, ktime_t now)
{
	unsigned int product = fader->top * lv5230lg_height(fader, now);

	if (fader->phase == LV5230LG_RISING)
		return DIV_ROUND_UP(product, LV5230LG_STEPS);

	return product / LV5230LG_STEPS;
}

/* Begins a phase of @ms. A ramp begins with @steps taken already. */
static void lv5230lg_enter(struct lv5230lg *priv, enum lv5230lg_phase phase, unsigned int ms,
			   unsigned int steps, ktime_t now)
{
	struct lv5230lg_fader *fader = &priv->fader;
	u8 *fade = &priv->chip.image[LV5230LG_FADE];
	bool loops;

	lv5230lg_job_drop(priv, LV5230LG_JOB_FADE);
	fader->phase = phase;
	fader->ramp = LV5230LG_CPU_RAMP;
	fader->ms = ms;
	fader->since = ktime_sub_us(now, steps * lv5230lg_step_us(fader));
	*fade = 0;

	/* A refresh can restore MAXDUTY in a chip that was reset, but not a running engine. */
	if (!lv5230lg_is_ramp(phase) || !ms || steps ||
	    (priv->chip.state == LV52XX_RUNNING && lv52xx_refreshing(&priv->chip)))
		return;

	loops = fader->breathing && phase == LV5230LG_RISING && lv5230lg_chip_loops(&fader->wave);
	fader->ramp = loops ? LV5230LG_LOOP : LV5230LG_ENGINE_RAMP;
	*fade = LV5230LG_ENABLE | FIELD_PREP(LV5230LG_FADE_OUT, phase == LV5230LG_FALLING) |
		FIELD_PREP(LV5230LG_FADE_LOOP, loops) |
		FIELD_PREP(LV5230LG_SPEED, ms / LV5230LG_FADE_MS - 1);
}

/* Lets the CPU go on from where the engine should be. The chip can't tell where it is. */
static void lv5230lg_take_over(struct lv5230lg *priv, ktime_t now)
{
	struct lv5230lg_fader *fader = &priv->fader;
	u32 us, ramp_us = fader->ms * USEC_PER_MSEC;

	if (fader->ramp == LV5230LG_CPU_RAMP)
		return;

	if (fader->ramp == LV5230LG_ENGINE_RAMP) {
		us = min_t(u64, lv5230lg_engine_us(priv, fader->since), ramp_us);
	} else {
		div_u64_rem(lv5230lg_engine_us(priv, fader->since), 2 * ramp_us, &us);
		if (us >= ramp_us)
			fader->phase = LV5230LG_FALLING;
		us %= ramp_us;
	}

	lv5230lg_job_drop(priv, LV5230LG_JOB_FADE);
	priv->chip.image[LV5230LG_FADE] = 0;
	fader->ramp = LV5230LG_CPU_RAMP;
	fader->since = ktime_sub_us(now, us);
}

/* Fades in or out from the light that there is, as the LED's brightness asks. */
static void lv5230lg_follow_brightness(struct lv5230lg *priv, unsigned int level, ktime_t now)
{
	struct lv5230lg_fader *fader = &priv->fader;
	bool lit = fader->phase == LV5230LG_RISING || fader->phase == LV5230LG_LIT;
	bool fades = priv->display->fade && priv->chip.state == LV52XX_RUNNING;
	const u16 *fade_ms = priv->chip.fade_ms;
	unsigned int height = 0;

	if (lit == !!level && !fader->breathing && priv->chip.state == LV52XX_RUNNING)
		return;

	/* Start from the dark if the light is unknown: after a loop, or if GPI may be hiding it. */
	if (fader->ramp < LV5230LG_LOOP && !(level && priv->follows_gpi)) {
		lv5230lg_take_over(priv, now);
		height = lv5230lg_height(fader, now);
	}
	fader->breathing = false;

	if (level)
		lv5230lg_enter(priv, LV5230LG_RISING, fades ? fade_ms[LV52XX_RISE] : 0,
			       min(height * fader->top / level, LV5230LG_STEPS), now);
	else
		lv5230lg_enter(priv, LV5230LG_FALLING, fades ? fade_ms[LV52XX_FALL] : 0,
			       LV5230LG_STEPS - height, now);
}

static void lv5230lg_next_phase(struct lv5230lg *priv, ktime_t now)
{
	struct lv5230lg_fader *fader = &priv->fader;
	enum lv5230lg_phase phase = (fader->phase + 1) % LV5230LG_PHASES;
	struct lv52xx_wave *wave = &fader->wave;
	enum lv52xx_edge edge = phase == LV5230LG_RISING || phase == LV5230LG_LIT ? LV52XX_RISE :
										    LV52XX_FALL;

	if (fader->breathing && phase == LV5230LG_RISING && !wave->repeat) {
		lv52xx_led_set(priv->display, 0, LV52XX_STEADY);
		fader->breathing = false;
		return;
	}
	if (phase == LV5230LG_RISING && wave->repeat > 0)
		wave->repeat--;

	lv5230lg_enter(priv, phase, lv5230lg_is_ramp(phase) ? wave->ramp_ms[edge] :
							      wave->hold_ms[edge], 0, now);
}

/* When the CPU has to end the phase, or KTIME_MAX */
static ktime_t lv5230lg_phase_end(const struct lv5230lg_fader *fader)
{
	if (fader->ramp == LV5230LG_LAST_LOOP)
		return ktime_add_ms(fader->since, 2 * fader->ms);
	if (fader->ramp != LV5230LG_CPU_RAMP || fader->paused_at ||
	    !(fader->breathing || lv5230lg_is_ramp(fader->phase)))
		return KTIME_MAX;

	return ktime_add_ms(fader->since, fader->ms);
}

/* Without the worker, only the engine's loop can go on. Any other pattern stands still. */
static void lv5230lg_pause_pattern(struct lv5230lg *priv, ktime_t now)
{
	struct lv5230lg_fader *fader = &priv->fader;

	if (lv52xx_led_held_dark(priv->display) || !lv5230lg_chip_loops(&fader->wave)) {
		lv5230lg_take_over(priv, now);
		fader->paused_at = now;
	} else if (fader->ramp != LV5230LG_LOOP) {
		lv5230lg_enter(priv, LV5230LG_RISING, fader->wave.ramp_ms[LV52XX_RISE], 0, now);
	}
}

/* Notes what has become of the engine's ramp since the last sync. */
static void lv5230lg_check_engine(struct lv5230lg *priv, unsigned int ended, ktime_t now)
{
	struct lv5230lg_fader *fader = &priv->fader;
	u32 us;

	if (ended & BIT(LV5230LG_JOB_FADE)) {
		lv5230lg_enter(priv, fader->phase, 0, 0, now);
	} else if (priv->chip.stale) {
		lv5230lg_take_over(priv, now);
	} else if (fader->ramp == LV5230LG_LOOP && priv->chip.state == LV52XX_RUNNING &&
		   (lv5230lg_jobs_in_doubt(priv) & BIT(LV5230LG_JOB_FADE))) {
		div_u64_rem(ktime_us_delta(now, fader->since), 2 * fader->ms * USEC_PER_MSEC, &us);
		fader->since = ktime_sub_us(now, us);
		fader->ramp = LV5230LG_LAST_LOOP;
	}

	/* A stale chip needs its pages, and those may be new since the fade-out began. */
	if ((priv->chip.stale && !fader->breathing && fader->phase == LV5230LG_FALLING) ||
	    (fader->ramp == LV5230LG_LAST_LOOP && !ktime_before(now, lv5230lg_phase_end(fader))))
		lv5230lg_enter(priv, LV5230LG_DARK, 0, 0, now);
}

/**
 * lv5230lg_fader_render - move the light on, and render FADE
 * @priv: the chip, with both of its locks held
 * @ended: the jobs that have just ended
 * @standby: the last sync left the chip in standby
 *
 * Return: what the display is to show.
 */
struct lv5230lg_light lv5230lg_fader_render(struct lv5230lg *priv, unsigned int ended,
					    bool standby)
{
	struct lv5230lg_fader *fader = &priv->fader;
	struct lv52xx_led *led = priv->display;
	bool held_dark = lv52xx_led_held_dark(led);
	unsigned int level = held_dark || priv->blanked ? 0 : led->level;
	struct lv5230lg_light light;
	ktime_t now = ktime_get();

	if (fader->paused_at)
		fader->since = ktime_add(fader->since, ktime_sub(now, fader->paused_at));
	fader->paused_at = 0;
	lv5230lg_check_engine(priv, ended, now);

	if (led->effect != LV52XX_PATTERN) {
		lv5230lg_follow_brightness(priv, level, now);
	} else if (fader->new_wave) {
		fader->new_wave = false;
		fader->breathing = true;
		lv5230lg_enter(priv, LV5230LG_DARK, 0, 0, now);
	}

	/* A chip in standby is dark, and its pages may hold an older picture than the black one. */
	if (standby && !fader->breathing && fader->phase == LV5230LG_FALLING)
		lv5230lg_enter(priv, LV5230LG_DARK, 0, 0, now);

	if (level)
		fader->top = level;
	if (fader->breathing && priv->chip.state != LV52XX_RUNNING)
		lv5230lg_pause_pattern(priv, now);

	while (!ktime_before(now, lv5230lg_phase_end(fader)))
		lv5230lg_next_phase(priv, now);

	light.shown = fader->phase != LV5230LG_DARK && !held_dark;
	light.ramping = lv5230lg_is_ramp(fader->phase);
	light.fading_out = fader->phase == LV5230LG_FALLING && !fader->breathing;
	light.brightness = fader->top;
	light.next = lv5230lg_phase_end(fader);
	if (light.ramping && fader->ramp == LV5230LG_CPU_RAMP) {
		light.brightness = lv5230lg_ramp_brightness(fader, now);
		light.next = ktime_add_us(fader->since, (lv5230lg_steps(fader, now) + 1) *
							lv5230lg_step_us(fader));
	}

	return light;
}
