// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the supplies and the RESET pin
 */

#include <linux/delay.h>
#include <linux/regulator/consumer.h>

#include "core.h"

/* The datasheets ask for more than 100 us after a power-on reset. */
#define LV52XX_RESET_US		200

/* Takes or drops the handles that would keep the supplies on after unbind. */
static int lv52xx_hold_supplies(struct lv52xx_chip *chip, bool hold)
{
	struct device *provider;
	unsigned int i;
	int ret;

	for (i = 0; i < LV52XX_MAX_SUPPLIES; i++) {
		provider = chip->power.providers[i];
		if (!provider)
			continue;

		if (!hold) {
			lv52xx_unhold(provider, chip->dev, chip->info->supplies[i]);
			continue;
		}

		ret = lv52xx_hold(provider, chip->dev, chip->info->supplies[i]);
		if (ret)
			return ret;
	}

	return 0;
}

void lv52xx_disable_supplies(struct lv52xx_power *power)
{
	for (; power->enabled; power->enabled--)
		if (power->supplies[power->enabled - 1])
			regulator_disable(power->supplies[power->enabled - 1]);

	power->on = false;
}

/* Does nothing to a chip that is on. After a failure, the next call goes on from there. */
int lv52xx_power_on(struct lv52xx_chip *chip)
{
	struct lv52xx_power *power = &chip->power;
	int ret;

	if (power->on)
		return 0;

	/* One by one: the LV5230LG needs SVCC before VDD. */
	for (; power->enabled < LV52XX_MAX_SUPPLIES; power->enabled++) {
		if (!power->supplies[power->enabled])
			continue;

		ret = regulator_enable(power->supplies[power->enabled]);
		if (ret)
			return ret;
	}

	ret = lv52xx_hold_supplies(chip, power->retained);
	if (ret)
		return ret;

	if (power->reset)
		fsleep(LV52XX_RESET_US);

	ret = lv52xx_reset_release(power->reset);
	if (ret)
		return ret;

	fsleep(LV52XX_RESET_US);
	power->on = true;

	return 0;
}

void lv52xx_power_off(struct lv52xx_chip *chip)
{
	lv52xx_reset_allow(chip->power.reset);
	lv52xx_hold_supplies(chip, false);
	lv52xx_disable_supplies(&chip->power);
}

/*
 * After hibernation, the pins are as the kernel that loaded the image left them,
 * while this driver and the regulator core have their state from the image.
 * Going through the whole power-up again makes the two agree.
 */
void lv52xx_power_doubt(struct lv52xx_chip *chip)
{
	lv52xx_hold_supplies(chip, false);
	lv52xx_disable_supplies(&chip->power);
}

static int lv52xx_get_supply(struct lv52xx_chip *chip, unsigned int index)
{
	const char *name = chip->info->supplies[index];
	struct lv52xx_power *power = &chip->power;
	struct regulator *supply;

	/* Optional, since a dummy would cost each chip of a full bus a warning. */
	supply = devm_regulator_get_optional(chip->dev, name);
	if (supply == ERR_PTR(-ENODEV) || !supply)
		return 0;
	if (IS_ERR(supply))
		return dev_err_probe(chip->dev, PTR_ERR(supply),
				     "%pfw: %s-supply: can't get the regulator\n",
				     dev_fwnode(chip->dev), name);

	power->supplies[index] = supply;
	power->providers[index] = lv52xx_hold_provider(chip->dev, name);
	if (power->retained && !power->providers[index])
		dev_warn(chip->dev, "%s-supply can't be kept on after unbind\n", name);

	return 0;
}

int lv52xx_power_init(struct lv52xx_chip *chip)
{
	struct device *dev = chip->dev;
	struct lv52xx_power *power = &chip->power;
	struct lv52xx_led *led;
	unsigned int i;
	int ret;

	lv52xx_for_each_led(chip, led)
		power->retained |= led->retain_shutdown;

	for (i = 0; i < LV52XX_MAX_SUPPLIES && chip->info->supplies[i]; i++) {
		ret = lv52xx_get_supply(chip, i);
		if (ret)
			return ret;
	}

	if (chip->info->has_reset) {
		power->reset = lv52xx_reset_get(dev);
		if (IS_ERR(power->reset))
			return dev_err_probe(dev, PTR_ERR(power->reset),
					     "%pfw: reset-gpios: can't get the GPIO\n",
					     dev_fwnode(dev));
	}

	return 0;
}

void lv52xx_power_exit(void)
{
	lv52xx_hold_exit();
	lv52xx_reset_exit();
}
