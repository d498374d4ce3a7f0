// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the supplies and the RESET pin. None of this runs under the io lock.
 */

#include <linux/delay.h>
#include <linux/regulator/consumer.h>

#include "core.h"

/* The datasheets ask for more than 100 us after a power-on reset. */
#define LV52XX_RESET_US		200

static bool lv52xx_outlasts_driver(const struct lv52xx_chip *chip)
{
	const struct lv52xx_led *led;

	lv52xx_for_each_led(chip, led)
		if (led->retain_shutdown)
			return true;

	return false;
}

/* Takes or drops the handles that keep the supplies on without a driver. */
void lv52xx_hold_supplies(struct lv52xx_chip *chip, bool hold)
{
	const char *name;
	unsigned int i;
	int ret;

	for (i = 0; i < LV52XX_MAX_SUPPLIES; i++) {
		if (!chip->power.supplies[i])
			continue;

		name = chip->info->supplies[i];
		ret = -ENODEV;
		if (chip->power.providers[i])
			ret = lv52xx_hold(chip->power.providers[i], chip->dev, name, hold);
		if (ret && hold)
			dev_warn(chip->dev, "%s-supply can't be kept on after unbind\n", name);
	}
}

/* A supply that fails stays counted as enabled, as the regulator core has it. */
void lv52xx_disable_supplies(struct lv52xx_power *power)
{
	WRITE_ONCE(power->error, -ESHUTDOWN);

	for (; power->enabled; power->enabled--)
		if (power->supplies[power->enabled - 1] &&
		    regulator_disable(power->supplies[power->enabled - 1]))
			break;
}

static int lv52xx_power_sequence(struct lv52xx_power *power)
{
	int ret;

	/* One by one: the LV5230LG needs SVCC before VDD. */
	for (; power->enabled < LV52XX_MAX_SUPPLIES; power->enabled++) {
		if (!power->supplies[power->enabled])
			continue;

		ret = regulator_enable(power->supplies[power->enabled]);
		if (ret)
			return ret;
	}

	if (power->reset) {
		fsleep(LV52XX_RESET_US);
		ret = lv52xx_reset_release(power->reset);
		if (ret)
			return ret;
	}

	fsleep(LV52XX_RESET_US);

	return 0;
}

/* Does nothing to a chip that is on. After a failure, the next call goes on from there. */
int lv52xx_power_on(struct lv52xx_chip *chip)
{
	if (chip->power.error)
		WRITE_ONCE(chip->power.error, lv52xx_power_sequence(&chip->power));

	return chip->power.error;
}

void lv52xx_power_off(struct lv52xx_chip *chip)
{
	if (chip->power.reset)
		lv52xx_reset_allow(chip->power.reset);
	lv52xx_disable_supplies(&chip->power);
}

int lv52xx_power_init(struct lv52xx_chip *chip)
{
	struct lv52xx_power *power = &chip->power;
	struct device *dev = chip->dev;
	struct regulator *supply;
	const char *name;
	unsigned int i;

	power->error = -ESHUTDOWN;

	for (i = 0; i < LV52XX_MAX_SUPPLIES && chip->info->supplies[i]; i++) {
		name = chip->info->supplies[i];

		/* Optional, since the regulator core warns of each dummy, for every chip. */
		supply = devm_regulator_get_optional(dev, name);
		if (supply == ERR_PTR(-ENODEV) || !supply)
			continue;
		if (IS_ERR(supply))
			return dev_err_probe(dev, PTR_ERR(supply),
					     "%pfw: %s-supply: can't get the regulator\n",
					     dev_fwnode(dev), name);

		power->supplies[i] = supply;
		if (lv52xx_outlasts_driver(chip))
			power->providers[i] = lv52xx_find_provider(dev, name);
	}

	if (!chip->info->has_reset)
		return 0;

	power->reset = lv52xx_reset_get(dev);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset),
				     "%pfw: reset-gpios: can't get the GPIO\n", dev_fwnode(dev));

	return 0;
}
