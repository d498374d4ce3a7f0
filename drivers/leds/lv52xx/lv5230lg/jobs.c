// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5230LG: starts scrolls and fades, and learns of their end from the
 * interrupt or by polling STATUS
 *
 * RT and CT set the oscillator, so a job may take 0.4 to 2.5 times as long as the
 * datasheet says. The first job shows which, and later ones are polled for near
 * their end only. A job also ends if STATUS never says so.
 */

#include <linux/bitfield.h>
#include <linux/interrupt.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "lv5230lg.h"

#define LV5230LG_FLAGS		GENMASK(LV5230LG_JOBS - 1, 0)
#define LV5230LG_MAX_IRQ_MISSES	8
#define LV5230LG_FADE_POLL_MS	8

/* One missing flag may mean that the chip was reset. Two in a row mean that STATUS fails. */
#define LV5230LG_MAX_MISSES	2

/* A job's length, in 1/1000 of the nominal, with a margin on each side */
#define LV5230LG_FASTEST_PERMILLE	380U
#define LV5230LG_NOMINAL_PERMILLE	1000U
#define LV5230LG_SLOWEST_PERMILLE	2750U

static const struct {
	u8 reg;
	u8 bit;
} lv5230lg_go[] = {
	[LV5230LG_JOB_SCROLL] = { LV5230LG_SCROLL_RUN, LV5230LG_SCROLL_GO },
	[LV5230LG_JOB_FADE] = { LV5230LG_FADE, LV5230LG_FADE_GO },
	[LV5230LG_JOB_LEVEL] = { LV5230LG_LEVEL_FADE, LV5230LG_FADE_GO },
};

static ktime_t lv5230lg_job_at(const struct lv5230lg_job *job, unsigned int permille)
{
	return ktime_add_us(job->started_at, (u64)job->ms * permille);
}

static unsigned int lv5230lg_permille(const struct lv5230lg_jobs *jobs)
{
	return jobs->permille ? jobs->permille : LV5230LG_NOMINAL_PERMILLE;
}

/* When to read STATUS for the first time, in 1/1000 of the job's nominal length */
static unsigned int lv5230lg_first_poll(const struct lv5230lg_jobs *jobs)
{
	unsigned int permille = lv5230lg_permille(jobs);

	/* With an interrupt, one read after the end covers an interrupt that is lost. */
	if (jobs->irq || jobs->no_status)
		return permille + permille / 8;

	return jobs->permille ? permille - permille / 10 : LV5230LG_FASTEST_PERMILLE;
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
	struct lv5230lg_job *job = &priv->jobs.job[id];
	struct lv52xx_chip *chip = &priv->chip;
	unsigned int reg = lv5230lg_go[id].reg;
	int ret;

	/* A job that was cut short may have raised the flag at its last moment. */
	ret = lv52xx_pulse_bits(chip, LV5230LG_CTRL1, BIT(id));
	if (ret)
		return ret;

	/* GO may need a rising edge, so it is 0 between two runs. */
	ret = lv52xx_send_reg(chip, reg, chip->image[reg] & ~lv5230lg_go[id].bit);
	if (ret)
		return ret;

	chip->image[reg] |= lv5230lg_go[id].bit;
	ret = lv52xx_send_reg(chip, reg, chip->image[reg]);
	job->failures = chip->failures;
	if (ret || !ms)
		return ret;

	job->started_at = ktime_get();
	job->running_at = job->started_at;
	job->ms = ms;
	job->poll_ms = poll_ms;
	job->poll_at = lv5230lg_job_at(job, lv5230lg_first_poll(&priv->jobs));
	priv->jobs.running |= BIT(id);

	return 0;
}

static int lv5230lg_start_fade(struct lv5230lg *priv, enum lv5230lg_job_id id, u8 speed,
			       bool endless)
{
	unsigned int ms = (FIELD_GET(LV5230LG_SPEED, speed) + 1) * LV5230LG_FADE_MS;
	u8 control = priv->chip.image[lv5230lg_go[id].reg];

	if (!control || (control & LV5230LG_FADE_GO))
		return 0;

	return lv5230lg_job_start(priv, id, endless ? 0 : ms, LV5230LG_FADE_POLL_MS);
}

/* Starts the fades that the image has enabled without their GO bit, once it has been sent. */
int lv5230lg_start_fades(struct lv5230lg *priv)
{
	const u8 *image = priv->chip.image;
	int ret;

	ret = lv5230lg_start_fade(priv, LV5230LG_JOB_FADE, image[LV5230LG_FADE],
				  image[LV5230LG_FADE] & LV5230LG_FADE_LOOP);
	if (ret)
		return ret;

	return lv5230lg_start_fade(priv, LV5230LG_JOB_LEVEL, image[LV5230LG_LEVEL_SPEED], false);
}

/* The jobs that a reset may have ended unseen: a transfer has failed, or the user expects one. */
unsigned int lv5230lg_jobs_in_doubt(const struct lv5230lg *priv)
{
	unsigned int id, jobs = priv->jobs.running;
	const struct lv52xx_chip *chip = &priv->chip;

	if (chip->image[LV5230LG_FADE] & LV5230LG_FADE_LOOP)
		jobs |= BIT(LV5230LG_JOB_FADE);

	for (id = 0; id < LV5230LG_JOBS && !lv52xx_refreshing(chip); id++)
		if (priv->jobs.job[id].failures == chip->failures)
			jobs &= ~BIT(id);

	return jobs;
}

/* For how long an engine has run, by the chip's oscillator as far as that is known */
u64 lv5230lg_engine_us(const struct lv5230lg *priv, ktime_t started_at)
{
	return div_u64(ktime_us_delta(ktime_get(), started_at) * LV5230LG_NOMINAL_PERMILLE,
		       lv5230lg_permille(&priv->jobs));
}

static void lv5230lg_warn_status(struct lv5230lg *priv)
{
	if (priv->jobs.logged)
		return;

	priv->jobs.logged = true;
	dev_warn(priv->chip.dev,
		 "STATUS didn't show the end of a scroll or fade; moving on. The chip was reset, its RT and CT are too slow, or its STATUS does not work; run lv52xx-check\n");
}

/*
 * Reads and clears flags until none is up: one that stayed up would hide the next
 * edge of INTO. Returns the flags that it found, or an error. A flag that won't clear
 * means that STATUS doesn't work. A failed read counts as no flag.
 */
static int lv5230lg_take_flags(struct lv5230lg *priv, bool *unread)
{
	int status, flags = 0, ret;

	for (;;) {
		status = lv52xx_read_reg(&priv->chip, LV5230LG_STATUS);
		*unread = status < 0;
		if (*unread || !(status & LV5230LG_FLAGS))
			return flags;

		if (status & flags) {
			lv5230lg_warn_status(priv);
			priv->jobs.no_status = true;
			return 0;
		}

		flags |= status & LV5230LG_FLAGS;
		ret = lv52xx_pulse_bits(&priv->chip, LV5230LG_CTRL1, status & LV5230LG_FLAGS);
		if (ret)
			return ret;
	}
}

static void lv5230lg_unmask_irq(struct lv5230lg *priv, bool flagged)
{
	struct lv5230lg_jobs *jobs = &priv->jobs;

	jobs->irq_misses = flagged ? 0 : jobs->irq_misses + 1;
	atomic_set(&jobs->irq_masked, 0);

	if (jobs->irq_misses < LV5230LG_MAX_IRQ_MISSES) {
		enable_irq(jobs->irq);
		return;
	}

	dev_warn(priv->chip.dev, "the interrupt fires without a cause, polling instead\n");
	jobs->irq = 0;
}

/* A job has ended between two times. The estimate moves only as far as it has to. */
static void lv5230lg_learn_clock(struct lv5230lg_jobs *jobs, const struct lv5230lg_job *job,
				 ktime_t after, ktime_t before)
{
	ktime_t end = clamp(lv5230lg_job_at(job, lv5230lg_permille(jobs)), after, before);

	jobs->permille = clamp_t(u64, div_u64(ktime_us_delta(end, job->started_at), job->ms),
				 LV5230LG_FASTEST_PERMILLE, LV5230LG_SLOWEST_PERMILLE);
}

/* Returns whether a running job is over. @flagged is its flag in STATUS. */
static bool lv5230lg_job_over(struct lv5230lg *priv, struct lv5230lg_job *job, bool flagged,
			      ktime_t now)
{
	struct lv5230lg_jobs *jobs = &priv->jobs;

	if (jobs->no_status) {
		job->poll_at = lv5230lg_job_at(job, lv5230lg_first_poll(jobs));
		return !ktime_before(now, job->poll_at);
	}

	if (flagged) {
		jobs->misses = 0;
		if (ktime_after(jobs->irq_at, job->running_at))
			lv5230lg_learn_clock(jobs, job, jobs->irq_at, jobs->irq_at);
		else
			lv5230lg_learn_clock(jobs, job, job->running_at, ktime_get());
		return true;
	}

	if (ktime_before(now, lv5230lg_job_at(job, LV5230LG_SLOWEST_PERMILLE))) {
		job->running_at = now;
		if (!ktime_before(now, job->poll_at))
			job->poll_at = ktime_add_ms(now, job->poll_ms);
		return false;
	}

	/* The likeliest cause is a reset, so all of the chip is written again. */
	lv5230lg_warn_status(priv);
	priv->chip.stale = true;
	jobs->no_status = ++jobs->misses == LV5230LG_MAX_MISSES;

	return true;
}

/* Returns the bitmask of the jobs that have ended since the last call, or an error. */
int lv5230lg_jobs_poll(struct lv5230lg *priv)
{
	struct lv5230lg_jobs *jobs = &priv->jobs;
	bool interrupted = atomic_read_acquire(&jobs->irq_masked), due = false, unread;
	unsigned int id, ended = 0;
	ktime_t now = ktime_get();
	int flags = 0;

	if (priv->chip.stale)
		jobs->running = 0;

	for (id = 0; id < LV5230LG_JOBS; id++)
		due |= lv5230lg_running(priv, id) && !ktime_before(now, jobs->job[id].poll_at);
	if (!interrupted && !due)
		return 0;

	if (!jobs->no_status) {
		flags = lv5230lg_take_flags(priv, &unread);
		if (flags < 0)
			return flags;
		if (interrupted && !unread && !jobs->no_status)
			lv5230lg_unmask_irq(priv, flags);
	}

	for (id = 0; id < LV5230LG_JOBS; id++)
		if (lv5230lg_running(priv, id) &&
		    lv5230lg_job_over(priv, &jobs->job[id], flags & BIT(id), now))
			ended |= BIT(id);

	/* Writing all of the chip again stops the other jobs too. */
	jobs->running = priv->chip.stale ? 0 : jobs->running & ~ended;

	return ended;
}

/*
 * INTO stays high until a flag is cleared over a bus that may be failing or
 * suspended. So the handler only masks it, and the next good sync unmasks it.
 */
static irqreturn_t lv5230lg_irq(int irq, void *data)
{
	struct lv5230lg *priv = data;

	disable_irq_nosync(irq);
	priv->jobs.irq_at = ktime_get();
	atomic_set_release(&priv->jobs.irq_masked, 1);
	lv52xx_wake_at(&priv->chip, 0);

	return IRQ_HANDLED;
}

int lv5230lg_irq_init(struct lv5230lg *priv, int irq)
{
	struct device *dev = priv->chip.dev;
	int ret;

	if (irq <= 0)
		return 0;

	priv->jobs.irq = irq;
	ret = devm_request_any_context_irq(dev, irq, lv5230lg_irq, 0, dev_name(dev), priv);
	if (ret < 0)
		return dev_err_probe(dev, ret, "%pfw: interrupts: can't get the interrupt\n",
				     dev_fwnode(dev));

	return 0;
}
