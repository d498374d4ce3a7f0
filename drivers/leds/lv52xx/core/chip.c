// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: a chip's life from probe through suspend to unbind
 */

#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/string.h>

#include "core.h"

static bool software_effects;
module_param(software_effects, bool, 0444);
MODULE_PARM_DESC(software_effects, "Use no engine of any chip; the CPU blinks, scrolls and flips");

static void lv52xx_release(void *data)
{
	struct lv52xx_chip *chip = data;

	if (!IS_ERR_OR_NULL(chip->sched.queue))
		lv52xx_queue_put(chip->sched.queue);
	if (!IS_ERR_OR_NULL(chip->regmap))
		regmap_exit(chip->regmap);
}

/* The first step of a probe. It doesn't touch the hardware. */
int lv52xx_init(struct lv52xx_chip *chip, struct i2c_client *client,
		const struct lv52xx_info *info)
{
	int ret;

	chip->dev = &client->dev;
	chip->info = info;
	chip->rt_ohms = info->rt_ohms;
	chip->software_effects = software_effects;
	spin_lock_init(&chip->lock);
	mutex_init(&chip->io_lock);
	i2c_set_clientdata(client, chip);

	ret = lv52xx_read_u32(chip, dev_fwnode(chip->dev), "onnn,rt-ohms", &chip->rt_ohms);
	if (ret)
		return ret;
	if (!chip->rt_ohms)
		return lv52xx_bad_board(chip, NULL, "onnn,rt-ohms", "can't be 0");

	chip->image = devm_kzalloc(chip->dev, info->num_regs, GFP_KERNEL);
	if (!chip->image)
		return -ENOMEM;

	ret = devm_add_action_or_reset(chip->dev, lv52xx_release, chip);
	if (ret)
		return ret;

	ret = lv52xx_regmap_init(chip, client);
	if (ret)
		return ret;

	return lv52xx_sched_init(chip, client->adapter);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_init, LEDS_LV52XX);

/* Makes the LEDs that the board describes. It doesn't touch the hardware either. */
int lv52xx_add_leds(struct lv52xx_chip *chip)
{
	struct lv52xx_led *led;
	int ret;

	ret = lv52xx_parse_leds(chip);
	if (ret)
		return ret;

	lv52xx_for_each_led(chip, led) {
		ret = lv52xx_parse_fade(led);
		if (ret)
			return ret;

		if (chip->software_effects && led->cdev->pattern_set)
			led->cdev->pattern_set = lv52xx_refuse_pattern;
	}

	lv52xx_review_board(chip);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_add_leds, LEDS_LV52XX);

static void lv52xx_power_down(void *data)
{
	struct lv52xx_chip *chip = data;

	/* A probe that fails must not leave lit what default-state has switched on. */
	if (chip->state == LV52XX_PROBING && !chip->power.error)
		lv52xx_set_state(chip, LV52XX_PROBE_FAILED);

	/* Unbinding has switched the chip off, unless held supplies keep it lit. */
	if (chip->state == LV52XX_UNBOUND)
		lv52xx_disable_supplies(&chip->power);
	else
		lv52xx_power_off(chip);
}

/*
 * Powers the chip and writes all of it. The LEDs that default-state switches on
 * are lit from this first write, so that they don't blink if they were already.
 */
int lv52xx_power_up(struct lv52xx_chip *chip)
{
	int ret;

	ret = lv52xx_power_init(chip);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(chip->dev, lv52xx_power_down, chip);
	if (ret)
		return ret;

	ret = lv52xx_power_on(chip);
	if (ret)
		return dev_err_probe(chip->dev, ret, "can't power the chip up\n");

	lv52xx_hold_supplies(chip, false);

	ret = lv52xx_set_state(chip, LV52XX_PROBING);
	if (ret)
		return dev_err_probe(chip->dev, ret, "the chip doesn't answer\n");

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_power_up, LEDS_LV52XX);

static bool lv52xx_needs_power(struct lv52xx_chip *chip)
{
	struct lv52xx_led *led;

	lv52xx_for_each_led(chip, led)
		if (!lv52xx_led_held_dark(led) && READ_ONCE(led->level))
			return true;

	return chip->info->needs_power && chip->info->needs_power(chip);
}

/* Darkens all but the LEDs that @state retains, and leaves the bus alone from then on. */
static void lv52xx_stop(struct lv52xx_chip *chip, enum lv52xx_state state)
{
	int ret;

	/* The sync asks for a wake if an LED has just been lit, and disabling carries that out. */
	if (chip->info->no_standby) {
		if (READ_ONCE(chip->power.asleep))
			lv52xx_sync(chip);
		pm_runtime_disable(chip->dev);
	}

	ret = lv52xx_set_state(chip, state);
	if (ret)
		dev_warn(chip->dev, "can't switch the LEDs off (%pe)\n", ERR_PTR(ret));

	if (chip->power.asleep || !lv52xx_needs_power(chip))
		lv52xx_power_off(chip);
	else if (state == LV52XX_UNBOUND)
		lv52xx_hold_supplies(chip, true);
}

static void lv52xx_unregister(void *data)
{
	struct lv52xx_chip *chip = data;
	struct lv52xx_led *led;

	/* Stop the bus first: unregistering an LED removes its trigger, which darkens it. */
	if (chip->state != LV52XX_PROBING) {
		lv52xx_stop(chip, LV52XX_UNBOUND);
		if (chip->info->no_standby)
			lv52xx_idle_exit(chip);
	}

	lv52xx_for_each_led(chip, led)
		lv52xx_led_unregister(led);
}

/* The last step of a probe */
int lv52xx_register(struct lv52xx_chip *chip)
{
	struct lv52xx_led *led;
	int ret;

	ret = devm_add_action_or_reset(chip->dev, lv52xx_unregister, chip);
	if (ret)
		return ret;

	lv52xx_for_each_led(chip, led) {
		ret = lv52xx_led_register(led);
		if (ret)
			return dev_err_probe(chip->dev, ret, "can't register output %u's LED\n",
					     led->mc.subled_info->channel);

		ret = lv52xx_add_fade_file(led);
		if (ret)
			return ret;
	}

	if (chip->info->no_standby)
		lv52xx_idle_init(chip);

	/* From here on, the worker retries what fails. */
	lv52xx_set_state(chip, LV52XX_RUNNING);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_register, LEDS_LV52XX);

void lv52xx_shutdown(struct i2c_client *client)
{
	lv52xx_stop(i2c_get_clientdata(client), LV52XX_SHUT_DOWN);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_shutdown, LEDS_LV52XX);

/*
 * LED_CORE_SUSPENDRESUME is no use here: it sets the brightness to 0, which
 * ends a hardware blink for good. A bus error doesn't abort the suspend.
 */
static int lv52xx_suspend(struct device *dev)
{
	lv52xx_stop(dev_get_drvdata(dev), LV52XX_SUSPENDED);

	return 0;
}

/* If a supply or the bus fails now, the worker goes on trying. */
static void lv52xx_wake(struct lv52xx_chip *chip)
{
	lv52xx_power_on(chip);

	scoped_guard(mutex, &chip->io_lock) {
		chip->stale = true;
		chip->power.asleep = false;
	}
	lv52xx_set_state(chip, LV52XX_RUNNING);
}

/* A chip that slept before the system did sleeps on, unless an LED has been lit since. */
static int lv52xx_resume(struct device *dev)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);
	bool asleep = chip->power.asleep;

	if (!asleep)
		lv52xx_wake(chip);
	if (chip->info->no_standby)
		pm_runtime_enable(dev);
	if (asleep)
		lv52xx_set_state(chip, LV52XX_RUNNING);

	return 0;
}

static int lv52xx_runtime_suspend(struct device *dev)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	scoped_guard(mutex, &chip->io_lock) {
		if (chip->power.in_use)
			return -EBUSY;

		chip->power.asleep = true;
	}

	cancel_work_sync(&chip->sched.power_work);
	lv52xx_power_off(chip);

	/* This stops the timer, and asks for a wake if an LED has been lit meanwhile. */
	lv52xx_sync(chip);

	return 0;
}

static int lv52xx_runtime_resume(struct device *dev)
{
	lv52xx_wake(dev_get_drvdata(dev));
	pm_runtime_mark_last_busy(dev);

	return 0;
}

static int lv52xx_freeze(struct device *dev)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	chip->power.frozen = true;

	return lv52xx_suspend(dev);
}

static int lv52xx_thaw(struct device *dev)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	chip->power.frozen = false;

	return lv52xx_resume(dev);
}

static int lv52xx_drop_frozen_supplies(struct device *dev, void *pm_ops)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	if (dev->driver && dev->driver->pm == pm_ops && chip->power.frozen) {
		chip->power.frozen = false;
		lv52xx_disable_supplies(&chip->power);
	}

	return 0;
}

/*
 * After hibernation the board has been off, but the regulator core has its counts
 * from the image. It switches a supply on only when that count leaves 0, and chips may
 * share a supply. So the first chip that is restored disables the supplies of all chips.
 */
static int lv52xx_restore(struct device *dev)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);
	static DEFINE_MUTEX(lock);

	/*
	 * A chip without supplies leaves the other chips alone, since its GPO pin may switch
	 * their supply. It still counts as off, so that its RESET line is driven again.
	 */
	if (memchr_inv(chip->power.supplies, 0, sizeof(chip->power.supplies))) {
		guard(mutex)(&lock);

		bus_for_each_dev(dev->bus, NULL, (void *)dev->driver->pm,
				 lv52xx_drop_frozen_supplies);
	} else {
		lv52xx_disable_supplies(&chip->power);
	}

	lv52xx_thaw(dev);

	/* A boot loader may have lit a chip that was asleep in the image. */
	if (chip->info->no_standby)
		pm_runtime_resume(dev);

	return 0;
}

EXPORT_NS_GPL_DEV_PM_OPS(lv52xx_pm_ops, LEDS_LV52XX) = {
	.suspend = pm_sleep_ptr(lv52xx_suspend),
	.resume = pm_sleep_ptr(lv52xx_resume),
	.freeze = pm_sleep_ptr(lv52xx_freeze),
	.thaw = pm_sleep_ptr(lv52xx_thaw),
	.poweroff = pm_sleep_ptr(lv52xx_suspend),
	.restore = pm_sleep_ptr(lv52xx_restore),
	RUNTIME_PM_OPS(lv52xx_runtime_suspend, lv52xx_runtime_resume, NULL)
};

MODULE_DESCRIPTION("Core of the onsemi LV52xx LED drivers");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(LEDS_LV52XX);
