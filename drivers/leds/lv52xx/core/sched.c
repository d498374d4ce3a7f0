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

#include "lv52xx-internal.h"

/*
 * A change goes out at once on a quiet bus, and otherwise this long after the
 * last transfer. Where the worker preempts the writer, as it does on one CPU,
 * a loop over the LEDs would else cost a transfer for each.
 */
#define LV52XX_GATHER_US	500

#define LV52XX_RETRY_MIN_MS	10U
#define LV52XX_RETRY_MAX_MS	1000U
#define LV52XX_LOG_INTERVAL_MS	60000
#define LV52XX_ENTER_TRIES	3

/* Longer than the dark phases of heartbeat and of the usual blinks */
#define LV52XX_LINGER_MS	1500

/*
 * The chips of an adapter take turns on an ordered workqueue. A full bus then
 * needs one thread, no chip starves, and a chip that had to wait sends its
 * latest state.
 */
struct lv52xx_queue {
	struct list_head list;
	struct i2c_adapter *adapter;
	struct workqueue_struct *wq;
	unsigned int users;
	atomic64_t quiet_at;
};

static LIST_HEAD(lv52xx_queues);
static DEFINE_MUTEX(lv52xx_queues_lock);

static struct lv52xx_queue *lv52xx_queue_get(struct i2c_adapter *adapter)
{
	struct lv52xx_queue *queue;

	guard(mutex)(&lv52xx_queues_lock);

	list_for_each_entry(queue, &lv52xx_queues, list) {
		if (queue->adapter == adapter) {
			queue->users++;
			return queue;
		}
	}

	queue = kzalloc(sizeof(*queue), GFP_KERNEL);
	if (!queue)
		return NULL;

	queue->wq = alloc_ordered_workqueue("lv52xx-%d", 0, i2c_adapter_id(adapter));
	if (!queue->wq) {
		kfree(queue);
		return NULL;
	}

	queue->adapter = adapter;
	queue->users = 1;
	list_add(&queue->list, &lv52xx_queues);

	return queue;
}

static void lv52xx_queue_put(void *data)
{
	struct lv52xx_queue *queue = data;

	scoped_guard(mutex, &lv52xx_queues_lock) {
		if (--queue->users)
			return;
		list_del(&queue->list);
	}

	destroy_workqueue(queue->wq);
	kfree(queue);
}

void lv52xx_bus_used(struct lv52xx_chip *chip)
{
	atomic64_set(&chip->queue->quiet_at, ktime_add_us(ktime_get(), LV52XX_GATHER_US));
}

/* Asks for a sync at @when or earlier. Each sync has to ask anew for what it needs. */
void lv52xx_wake_at(struct lv52xx_chip *chip, ktime_t when)
{
	unsigned long flags;

	spin_lock_irqsave(&chip->lock, flags);
	if (chip->state == LV52XX_RUNNING && ktime_before(when, chip->due)) {
		chip->due = when;
		if (ktime_after(when, ktime_get()))
			hrtimer_start(&chip->timer, when, HRTIMER_MODE_ABS);
		else
			queue_work(chip->queue->wq, &chip->work);
	}
	spin_unlock_irqrestore(&chip->lock, flags);
}
EXPORT_SYMBOL_GPL(lv52xx_wake_at);

/* The wanted state has changed. For any context, without the chip's lock. */
void lv52xx_kick(struct lv52xx_chip *chip)
{
	lv52xx_wake_at(chip, atomic64_read(&chip->queue->quiet_at));
}
EXPORT_SYMBOL_GPL(lv52xx_kick);

/**
 * lv52xx_linger - tell a sync() whether to keep the chip out of standby
 * @chip: the chip
 * @busy: something needs it now
 * @extra_ms: if it has just become idle, how much longer than usual to wait
 *
 * Return: true while @busy, and for a moment after.
 */
bool lv52xx_linger(struct lv52xx_chip *chip, bool busy, unsigned int extra_ms)
{
	ktime_t now = ktime_get();

	if (chip->busy && !busy)
		chip->idle_at = ktime_add_ms(now, LV52XX_LINGER_MS + extra_ms);
	if (chip->state != LV52XX_RUNNING)
		chip->idle_at = 0;
	chip->busy = busy;

	if (busy)
		return true;
	if (!ktime_before(now, chip->idle_at))
		return false;

	lv52xx_wake_at(chip, chip->idle_at);

	return true;
}
EXPORT_SYMBOL_GPL(lv52xx_linger);

static void lv52xx_disarm(struct lv52xx_chip *chip)
{
	spin_lock_irq(&chip->lock);
	chip->due = KTIME_MAX;
	hrtimer_try_to_cancel(&chip->timer);
	spin_unlock_irq(&chip->lock);
}

/* A chip that failed a transfer may have lost power, so all of it is sent again. */
static int lv52xx_try(struct lv52xx_chip *chip)
{
	int ret = chip->info->sync(chip);

	if (ret)
		lv52xx_forget(chip);
	else
		chip->stale = false;

	return ret;
}

static void lv52xx_back_off(struct lv52xx_chip *chip, int error)
{
	ktime_t now = ktime_get();

	if (!chip->error) {
		chip->retry_ms = 0;
		if (!ktime_before(now, chip->log_at)) {
			dev_warn(chip->dev, "transfer failed (%pe), retrying\n", ERR_PTR(error));
			chip->log_at = ktime_add_ms(now, LV52XX_LOG_INTERVAL_MS);
		}
	}

	chip->retry_ms = clamp(2 * chip->retry_ms, LV52XX_RETRY_MIN_MS, LV52XX_RETRY_MAX_MS);
	chip->retry_at = ktime_add_ms(now, chip->retry_ms);
}

/**
 * lv52xx_sync - bring the chip up to date now
 * @chip: the chip, with neither of its locks held
 *
 * Return: 0, or why it is not up to date. The wanted state stands either way,
 * and reaches the chip when the bus recovers or the system resumes.
 */
int lv52xx_sync(struct lv52xx_chip *chip)
{
	int ret;

	guard(mutex)(&chip->io_lock);

	if (chip->state != LV52XX_RUNNING && chip->state != LV52XX_PROBING)
		return -ESHUTDOWN;

	lv52xx_disarm(chip);

	if (!chip->error || !ktime_before(ktime_get(), chip->retry_at)) {
		ret = lv52xx_try(chip);
		if (ret)
			lv52xx_back_off(chip, ret);
		chip->error = ret;
	}

	if (chip->error)
		lv52xx_wake_at(chip, chip->retry_at);

	return chip->error;
}
EXPORT_SYMBOL_GPL(lv52xx_sync);

/*
 * Changes the chip's state. In all but LV52XX_RUNNING the worker is stopped, so
 * nothing would retry later: the chip has been written, or given up, on return.
 */
int lv52xx_enter(struct lv52xx_chip *chip, enum lv52xx_state state)
{
	unsigned int tries = LV52XX_ENTER_TRIES;
	int ret;

	scoped_guard(mutex, &chip->io_lock) {
		spin_lock_irq(&chip->lock);
		chip->state = state;
		spin_unlock_irq(&chip->lock);
		chip->error = 0;
	}

	if (state == LV52XX_RUNNING)
		return lv52xx_sync(chip);

	hrtimer_cancel(&chip->timer);
	cancel_work_sync(&chip->work);

	guard(mutex)(&chip->io_lock);

	while ((ret = lv52xx_try(chip)) && --tries)
		fsleep(LV52XX_RETRY_MIN_MS * USEC_PER_MSEC);

	return ret;
}

static void lv52xx_work(struct work_struct *work)
{
	lv52xx_sync(container_of(work, struct lv52xx_chip, work));
}

static enum hrtimer_restart lv52xx_timer(struct hrtimer *timer)
{
	struct lv52xx_chip *chip = container_of(timer, struct lv52xx_chip, timer);

	queue_work(chip->queue->wq, &chip->work);

	return HRTIMER_NORESTART;
}

int lv52xx_sync_init(struct lv52xx_chip *chip, struct i2c_adapter *adapter)
{
	spin_lock_init(&chip->lock);
	mutex_init(&chip->io_lock);
	INIT_WORK(&chip->work, lv52xx_work);
	lv52xx_timer_setup(&chip->timer, lv52xx_timer);

	chip->queue = lv52xx_queue_get(adapter);
	if (!chip->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(chip->dev, lv52xx_queue_put, chip->queue);
}
