// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: starts scrolls and fades, and learns of their end from the
 * interrupt or by polling STATUS
 */

#include <linux/interrupt.h>
#include <linux/minmax.h>
#include <linux/regmap.h>

#include "lv5230lg.h"

#define LV5230LG_FLAGS		GENMASK(LV5230LG_JOBS - 1, 0)
#define LV5230LG_MAX_IRQ_MISSES	8

static const struct {
	u8 reg;
	u8 bit;
} lv5230lg_go[] = {
	[LV5230LG_JOB_SCROLL] = { LV5230LG_SCROLL_RUN, LV5230LG_SCROLL_GO },
	[LV5230LG_JOB_FADE] = { LV5230LG_FADE, LV5230LG_FADE_GO },
	[LV5230LG_JOB_LEVEL] = { LV5230LG_LEVEL_FADE, LV5230LG_FADE_GO },
};

static int lv5230lg_clear(struct lv5230lg *priv, unsigned int flags)
{
	struct lv52xx_chip *chip = &priv->chip;
	const u8 *ctrl = test_bit(LV5230LG_CTRL1, chip->known) ? chip->sent : chip->image;

	return regmap_write(chip->regmap, LV5230LG_CTRL1, ctrl[LV5230LG_CTRL1] | flags);
}

/**
 * lv5230lg_job_start - start a job whose registers have been sent
 * @priv: the chip
 * @id: the job
 * @ms: how long it takes at the nominal clock; 0 if it never ends
 * @poll_ms: how late its end may be noticed, without an interrupt
 *
 * Return: 0 or the bus's error.
 */
int lv5230lg_job_start(struct lv5230lg *priv, enum lv5230lg_job_id id, unsigned int ms,
		       unsigned int poll_ms)
{
	struct lv5230lg_job *job = &priv->jobs[id];
	struct lv52xx_chip *chip = &priv->chip;
	unsigned int reg = lv5230lg_go[id].reg;
	ktime_t now;
	int ret;

	/* A job that was cut short may have raised the flag at its last moment. */
	ret = lv5230lg_clear(priv, BIT(id)) ?:
	      regmap_write(chip->regmap, reg, chip->image[reg] | lv5230lg_go[id].bit);
	if (ret || !ms)
		return ret;

	/* The oscillator is good to 10 %. With an interrupt, polling is only the net below it. */
	now = ktime_get();
	job->poll_at = ktime_add_ms(now, priv->irq ? ms + ms / 8 : ms - ms / 10);
	job->lost_at = ktime_add_ms(now, 2 * ms);
	job->poll_ms = poll_ms;
	priv->running |= BIT(id);

	return 0;
}

static bool lv5230lg_poll_due(const struct lv5230lg *priv, ktime_t now)
{
	unsigned int id;

	for (id = 0; id < LV5230LG_JOBS; id++)
		if ((priv->running & BIT(id)) && !ktime_before(now, priv->jobs[id].poll_at))
			return true;

	return false;
}

/* Reads until no flag is up: one that stayed up would hide the next edge of INTO. */
static int lv5230lg_take_flags(struct lv5230lg *priv)
{
	unsigned int status, flags = 0;
	int ret;

	do {
		ret = regmap_read(priv->chip.regmap, LV5230LG_STATUS, &status);
		status &= LV5230LG_FLAGS & ~flags;
		if (ret || !status)
			break;

		flags |= status;
		ret = lv5230lg_clear(priv, status);
	} while (!ret && (priv->running & ~flags));

	return ret ?: flags;
}

static void lv5230lg_unmask_irq(struct lv5230lg *priv, bool flagged)
{
	priv->irq_misses = flagged ? 0 : priv->irq_misses + 1;
	atomic_set(&priv->irq_masked, 0);

	if (priv->irq_misses < LV5230LG_MAX_IRQ_MISSES) {
		enable_irq(priv->irq);
		return;
	}

	dev_warn(priv->chip.dev, "the interrupt fires without a cause, polling instead\n");
	priv->irq = 0;
}

/* Returns the bitmask of the jobs that have ended since the last call, or an error. */
int lv5230lg_jobs_poll(struct lv5230lg *priv)
{
	bool interrupted = atomic_read(&priv->irq_masked);
	struct lv5230lg_job *job;
	ktime_t now = ktime_get();
	unsigned int id, ended;
	int flags;

	if (priv->chip.stale)
		priv->running = 0;
	if (!interrupted && !lv5230lg_poll_due(priv, now))
		return 0;

	flags = lv5230lg_take_flags(priv);
	if (flags < 0)
		return flags;
	if (interrupted)
		lv5230lg_unmask_irq(priv, flags);

	ended = priv->running & flags;
	priv->running &= ~flags;

	for (id = 0; id < LV5230LG_JOBS; id++) {
		job = &priv->jobs[id];
		if (!(priv->running & BIT(id)) || ktime_before(now, job->poll_at))
			continue;

		/* The chip has been reset, it seems. Failing gets all of it written again. */
		if (ktime_after(now, job->lost_at))
			return -ETIMEDOUT;
		job->poll_at = ktime_add_ms(now, job->poll_ms);
	}

	return ended;
}

void lv5230lg_jobs_wait(struct lv5230lg *priv)
{
	unsigned int id;

	for (id = 0; id < LV5230LG_JOBS; id++)
		if (priv->running & BIT(id))
			lv52xx_wake_at(&priv->chip, priv->jobs[id].poll_at);
}

/*
 * INTO stays high until a flag is cleared over a bus that may be failing or
 * suspended. So the handler only masks it, and the next good sync unmasks it.
 */
static irqreturn_t lv5230lg_irq(int irq, void *data)
{
	struct lv5230lg *priv = data;

	disable_irq_nosync(irq);
	atomic_set(&priv->irq_masked, 1);
	lv52xx_wake_at(&priv->chip, 0);

	return IRQ_HANDLED;
}

int lv5230lg_irq_init(struct lv5230lg *priv, int irq)
{
	struct device *dev = priv->chip.dev;
	int ret;

	if (irq <= 0)
		return 0;

	priv->irq = irq;
	ret = devm_request_any_context_irq(dev, irq, lv5230lg_irq, 0, dev_name(dev), priv);
	if (ret < 0)
		return dev_err_probe(dev, ret, "%pfw: interrupts: can't get the interrupt\n",
				     dev_fwnode(dev));

	return 0;
}
