// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: a chip's life from probe through suspend to unbind
 */

#include <linux/module.h>

#include "lv52xx-internal.h"

/* The first step of a probe. It doesn't touch the hardware. */
int lv52xx_init(struct lv52xx_chip *chip, struct i2c_client *client,
		const struct lv52xx_info *info)
{
	int ret;

	chip->dev = &client->dev;
	chip->info = info;
	chip->rt_ohms = info->rt_ohms;
	i2c_set_clientdata(client, chip);

	ret = lv52xx_read_u32(chip, dev_fwnode(chip->dev), "onnn,rt-ohms", &chip->rt_ohms);
	if (ret)
		return ret;
	if (!chip->rt_ohms)
		return lv52xx_bad_board(chip, NULL, "onnn,rt-ohms", "can't be 0");

	ret = lv52xx_regs_init(chip, client);
	if (ret)
		return ret;

	return lv52xx_sync_init(chip, client->adapter);
}
EXPORT_SYMBOL_GPL(lv52xx_init);

/* Powers the chip and writes it, dark. It stays dark until lv52xx_register(). */
int lv52xx_power_up(struct lv52xx_chip *chip)
{
	int ret;

	ret = lv52xx_power_init(chip);
	if (ret)
		return ret;

	ret = lv52xx_enter(chip, LV52XX_PROBING);
	if (ret)
		return dev_err_probe(chip->dev, ret, "the chip doesn't answer\n");

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_power_up);

static bool lv52xx_needs_power(struct lv52xx_chip *chip)
{
	struct lv52xx_led *led;

	lv52xx_for_each_led(chip, led)
		if (!lv52xx_led_muted(led) && READ_ONCE(led->level))
			return true;

	return chip->info->needs_power && chip->info->needs_power(chip);
}

/* Darkens all but the LEDs that @state retains, and leaves the bus alone from then on. */
static void lv52xx_stop(struct lv52xx_chip *chip, enum lv52xx_state state)
{
	int ret;

	ret = lv52xx_enter(chip, state);
	if (ret)
		dev_warn(chip->dev, "can't switch the LEDs off (%pe)\n", ERR_PTR(ret));

	if (!lv52xx_needs_power(chip))
		lv52xx_power_off(chip);
}

static void lv52xx_unregister(void *data)
{
	struct lv52xx_chip *chip = data;
	struct lv52xx_led *led;

	/* First, because taking a trigger away darkens even a retained LED. */
	if (chip->state != LV52XX_PROBING)
		lv52xx_stop(chip, LV52XX_UNBOUND);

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
	}

	/* From here on, the worker retries what fails. */
	lv52xx_enter(chip, LV52XX_RUNNING);

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_register);

void lv52xx_shutdown(struct i2c_client *client)
{
	lv52xx_stop(i2c_get_clientdata(client), LV52XX_SHUT_DOWN);
}
EXPORT_SYMBOL_GPL(lv52xx_shutdown);

/*
 * LED_CORE_SUSPENDRESUME is no use here: it sets the brightness to 0, which
 * ends a hardware blink for good. An LED is no reason to refuse to sleep.
 */
static int lv52xx_suspend(struct device *dev)
{
	lv52xx_stop(dev_get_drvdata(dev), LV52XX_SUSPENDED);

	return 0;
}

static int lv52xx_resume(struct device *dev)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);
	int ret;

	ret = lv52xx_power_on(chip);
	if (ret)
		return ret;

	scoped_guard(mutex, &chip->io_lock)
		lv52xx_forget(chip);
	lv52xx_enter(chip, LV52XX_RUNNING);

	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(lv52xx_pm_ops, lv52xx_suspend, lv52xx_resume);

static void __exit lv52xx_exit(void)
{
	lv52xx_power_exit();
}
module_exit(lv52xx_exit);

MODULE_DESCRIPTION("Core of the onsemi LV52xx LED drivers");
MODULE_LICENSE("GPL");
