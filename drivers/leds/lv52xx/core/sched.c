// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: decides when a chip is brought up to date, and retries
 */

#include <linux/atomic.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "core.h"

/*
 * The longest that a change waits for others, and the time after a transfer for
 * which a bus counts as busy. It is less than the 300 us for which an SD card's
 * activity trigger lights an LED.
 */
#define LV52XX_GATHER_US	250

#define LV52XX_RETRY_MIN_MS	10U
#define LV52XX_RETRY_MAX_MS	1000U
#define LV52XX_LOG_INTERVAL_MS	60000
#define LV52XX_STATE_TRIES	3

/*
 * The chips of an adapter share an ordered workqueue. No chip starves on a full
 * bus, and a chip that had to wait sends its latest state. Nothing in that queue may
 * sleep but for a transfer, so a chip whose sync does gets a queue of its own.
 */
struct lv52xx_queue {
	struct list_head list;
	const struct device *owner;	/* the adapter, or the one chip */
	struct workqueue_struct *wq;
	unsigned int users;
	atomic64_t quiet_at;	/* when the bus counts as quiet again */
};

static LIST_HEAD(lv52xx_queues);
static DEFINE_MUTEX(lv52xx_queues_lock);

static struct lv52xx_queue *lv52xx_queue_get(const struct device *owner)
{
	struct lv52xx_queue *queue;

	guard(mutex)(&lv52xx_queues_lock);

	list_for_each_entry(queue, &lv52xx_queues, list) {
		if (queue->owner == owner) {
			queue->users++;
			return queue;
		}
	}

	queue = kzalloc(sizeof(*queue), GFP_KERNEL);
	if (!queue)
		return ERR_PTR(-ENOMEM);

	queue->wq = alloc_ordered_workqueue("lv52xx-%s", WQ_HIGHPRI, dev_name(owner));
	if (!queue->wq) {
		kfree(queue);
		return ERR_PTR(-ENOMEM);
	}

	queue->owner = owner;
	queue->users = 1;
	list_add(&queue->list, &lv52xx_queues);

	return queue;
}

void lv52xx_queue_put(struct lv52xx_queue *queue)
{
	scoped_guard(mutex, &lv52xx_queues_lock) {
		if (--queue->users)
			return;
		list_del(&queue->list);
	}

	destroy_workqueue(queue->wq);
	kfree(queue);
}

/* Under the chip's lock. A @when of 0 is at once. */
static void lv52xx_arm(struct lv52xx_chip *chip, ktime_t when)
{
	struct lv52xx_sched *sched = &chip->sched;
	struct hrtimer *timer = &sched->timer;

	if (chip->state != LV52XX_RUNNING)
		return;

	if (!when)
		queue_work(sched->queue->wq, &sched->work);
	else if (!hrtimer_is_queued(timer) || ktime_before(when, hrtimer_get_expires(timer)))
		hrtimer_start(timer, when, HRTIMER_MODE_ABS);
}

/* Asks for a sync at @when or earlier. A sync cancels the timer, so it has to ask again. */
void lv52xx_wake_at(struct lv52xx_chip *chip, ktime_t when)
{
	if (when == KTIME_MAX)
		return;

	guard(spinlock_irqsave)(&chip->lock);

	lv52xx_arm(chip, when);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_wake_at, LEDS_LV52XX);

/**
 * lv52xx_queue_change - have a change of an LED's requested state sent
 * @led: the LED, with its chip's lock held
 *
 * A change on a quiet bus is sent at once, and so are further changes of that LED
 * alone. Once a second LED changes, a program is probably looping over the LEDs.
 * Its changes then wait, for LV52XX_GATHER_US at most, so that they share a transfer.
 */
void lv52xx_queue_change(struct lv52xx_led *led)
{
	struct lv52xx_sched *sched = &led->chip->sched;
	ktime_t now = ktime_get(), gathered_at = ktime_add_us(now, LV52XX_GATHER_US);

	lockdep_assert_held(&led->chip->lock);

	if (!ktime_before(now, atomic64_read(&sched->queue->quiet_at))) {
		atomic64_set(&sched->queue->quiet_at, gathered_at);
		sched->only_led = led;
	} else if (sched->only_led != led) {
		sched->only_led = NULL;
	}

	WRITE_ONCE(sched->pending, true);
	lv52xx_arm(led->chip, sched->only_led ? 0 : gathered_at);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_queue_change, LEDS_LV52XX);

static void lv52xx_log_retry(struct lv52xx_chip *chip, const char *what, int error)
{
	ktime_t now = ktime_get();

	if (chip->state != LV52XX_RUNNING || ktime_before(now, chip->sched.log_at))
		return;

	dev_warn(chip->dev, "%s failed (%pe), retrying\n", what, ERR_PTR(error));
	chip->sched.log_at = ktime_add_ms(now, LV52XX_LOG_INTERVAL_MS);
}

/* Called under the io lock after each write, with its result */
void lv52xx_transfer_done(struct lv52xx_chip *chip, int error)
{
	struct lv52xx_sched *sched = &chip->sched;

	atomic64_set(&sched->queue->quiet_at, ktime_add_us(ktime_get(), LV52XX_GATHER_US));

	if (!error) {
		sched->tries = 0;
		return;
	}

	if (!sched->tries)
		lv52xx_log_retry(chip, "transfer", error);
	if (sched->tries < LV52XX_TRIES)
		sched->tries++;
	chip->failures++;

	/* The cause is probably noise, but the chip may have lost power for a moment. */
	lv52xx_request_refresh(chip);
}

static int lv52xx_update(struct lv52xx_chip *chip)
{
	int ret;

	/* A stale chip gets every register, which is all that a refresh would do. */
	if (chip->stale)
		lv52xx_refresh_restart(chip);

	WRITE_ONCE(chip->sched.pending, false);
	lv52xx_wake_at(chip, lv52xx_play_blinks(chip));

	/* A chip that fails every retry may have lost power. */
	ret = chip->info->sync(chip);
	chip->stale = ret;

	return ret;
}

/* Only the worker powers a chip up and refreshes it. */
static int lv52xx_sync_awake(struct lv52xx_chip *chip, bool in_worker)
{
	struct lv52xx_sched *sched = &chip->sched;
	int ret;

	ret = READ_ONCE(chip->power.error);
	if (sched->error && (ktime_before(ktime_get(), sched->retry_at) || (ret && !in_worker))) {
		lv52xx_wake_at(chip, sched->retry_at);
		return sched->error;
	}

	if (ret && !sched->error)
		lv52xx_log_retry(chip, "powering up", ret);
	if (!ret)
		ret = lv52xx_update(chip);
	if (!ret && in_worker)
		ret = lv52xx_refresh_step(chip);

	if (ret) {
		sched->retry_ms = sched->error ? min(2 * sched->retry_ms, LV52XX_RETRY_MAX_MS) :
						 LV52XX_RETRY_MIN_MS;
		sched->retry_at = ktime_add_ms(ktime_get(), sched->retry_ms);
		lv52xx_wake_at(chip, sched->retry_at);
	} else {
		lv52xx_wake_at(chip, sched->refresh_step ? 0 : sched->refresh_at);
	}
	sched->error = ret;

	return ret;
}

static int lv52xx_do_sync(struct lv52xx_chip *chip, bool in_worker)
{
	int ret = 0;

	guard(mutex)(&chip->io_lock);

	if (chip->state != LV52XX_RUNNING && chip->state != LV52XX_PROBING)
		return -ESHUTDOWN;

	/* This sync sees whatever the timer was started for. */
	hrtimer_try_to_cancel(&chip->sched.timer);

	if (!chip->power.asleep)
		ret = lv52xx_sync_awake(chip, in_worker);
	if (chip->info->no_standby && chip->state == LV52XX_RUNNING)
		lv52xx_wake_at(chip, lv52xx_idle_update(chip));

	return ret;
}

/**
 * lv52xx_sync - bring the chip up to date now
 * @chip: the chip, with neither of its locks held
 *
 * Return: 0, or why it is not up to date. The requested state stands either way,
 * and reaches the chip when the bus recovers or the system resumes.
 */
int lv52xx_sync(struct lv52xx_chip *chip)
{
	return lv52xx_do_sync(chip, false);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_sync, LEDS_LV52XX);

/*
 * Changes the chip's state. In all but LV52XX_RUNNING the worker is stopped, so
 * nothing would retry later: the chip has been written, or given up, on return.
 */
int lv52xx_set_state(struct lv52xx_chip *chip, enum lv52xx_state state)
{
	struct lv52xx_sched *sched = &chip->sched;
	struct lv52xx_led *led;
	unsigned int tries;
	int ret;

	scoped_guard(mutex, &chip->io_lock) {
		scoped_guard(spinlock_irq, &chip->lock) {
			chip->state = state;
			lv52xx_for_each_led(chip, led)
				led->changed = true;
		}
		sched->error = 0;
	}

	if (state == LV52XX_RUNNING)
		return lv52xx_sync(chip);

	hrtimer_cancel(&sched->timer);
	cancel_work_sync(&sched->work);
	cancel_work_sync(&sched->power_work);

	guard(mutex)(&chip->io_lock);

	if (chip->power.asleep)
		return 0;

	for (tries = 1; ; tries++) {
		ret = lv52xx_update(chip);
		if (!ret || tries == LV52XX_STATE_TRIES)
			return ret;

		fsleep(LV52XX_RETRY_MIN_MS * USEC_PER_MSEC);
	}
}

/* A sleeping chip has an error in place of its power too, but that is nothing to retry. */
static bool lv52xx_power_is_due(struct lv52xx_chip *chip)
{
	guard(mutex)(&chip->io_lock);

	return chip->power.error && !chip->power.asleep &&
	       !ktime_before(ktime_get(), chip->sched.retry_at);
}

/* A supply may take long to ramp up, so this runs outside the adapter's queue. */
static void lv52xx_power_work(struct work_struct *work)
{
	struct lv52xx_chip *chip = container_of(work, struct lv52xx_chip, sched.power_work);

	if (lv52xx_power_is_due(chip))
		lv52xx_power_on(chip);

	lv52xx_do_sync(chip, true);
}

static void lv52xx_work(struct work_struct *work)
{
	struct lv52xx_chip *chip = container_of(work, struct lv52xx_chip, sched.work);

	if (READ_ONCE(chip->power.error) && lv52xx_power_is_due(chip))
		queue_work(system_long_wq, &chip->sched.power_work);
	else
		lv52xx_do_sync(chip, true);
}

static enum hrtimer_restart lv52xx_timer(struct hrtimer *timer)
{
	struct lv52xx_sched *sched = container_of(timer, struct lv52xx_sched, timer);

	queue_work(sched->queue->wq, &sched->work);

	return HRTIMER_NORESTART;
}

int lv52xx_sched_init(struct lv52xx_chip *chip, struct i2c_adapter *adapter)
{
	struct lv52xx_sched *sched = &chip->sched;

	INIT_WORK(&sched->work, lv52xx_work);
	INIT_WORK(&sched->power_work, lv52xx_power_work);
	lv52xx_timer_setup(&sched->timer, lv52xx_timer);

	sched->queue = lv52xx_queue_get(chip->info->own_queue ? chip->dev : &adapter->dev);

	return PTR_ERR_OR_ZERO(sched->queue);
}
