// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the supplies and the RESET pin
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "lv52xx-internal.h"

/* The datasheets ask for more than 100 us after a power-on reset. */
#define LV52XX_RESET_US		200

/*
 * A regulator can't be released while it is enabled. So the supplies of a chip
 * that stays lit after unbind are held here, until that chip is bound again.
 */
struct lv52xx_held {
	struct list_head list;
	struct device *dev;
	struct regulator *supplies[LV52XX_MAX_SUPPLIES];
};

static LIST_HEAD(lv52xx_held_list);
static DEFINE_MUTEX(lv52xx_held_lock);

static void lv52xx_supplies_disable(struct regulator **supplies, unsigned int count)
{
	while (count--)
		if (supplies[count])
			regulator_disable(supplies[count]);
}

static void lv52xx_supplies_put(struct regulator **supplies)
{
	unsigned int i;

	for (i = 0; i < LV52XX_MAX_SUPPLIES; i++)
		regulator_put(supplies[i]);
}

static bool lv52xx_hold(struct lv52xx_chip *chip)
{
	struct lv52xx_held *held;

	if (!memchr_inv(chip->supplies, 0, sizeof(chip->supplies)))
		return true;

	held = kzalloc(sizeof(*held), GFP_KERNEL);
	if (!held)
		return false;

	/* The regulator core keeps a pointer to its consumer. */
	held->dev = get_device(chip->dev);
	memcpy(held->supplies, chip->supplies, sizeof(held->supplies));

	guard(mutex)(&lv52xx_held_lock);
	list_add(&held->list, &lv52xx_held_list);

	return true;
}

static void lv52xx_release_held(struct device *dev)
{
	struct lv52xx_held *held;

	guard(mutex)(&lv52xx_held_lock);

	list_for_each_entry(held, &lv52xx_held_list, list) {
		if (strcmp(dev_name(held->dev), dev_name(dev)))
			continue;

		lv52xx_supplies_disable(held->supplies, LV52XX_MAX_SUPPLIES);
		lv52xx_supplies_put(held->supplies);
		put_device(held->dev);
		list_del(&held->list);
		kfree(held);
		return;
	}
}

/* The supplies themselves stay on: their LEDs are to outlast the module too. */
void lv52xx_power_exit(void)
{
	struct lv52xx_held *held, *next;

	list_for_each_entry_safe(held, next, &lv52xx_held_list, list)
		kfree(held);
}

int lv52xx_power_on(struct lv52xx_chip *chip)
{
	unsigned int i;
	int ret;

	if (chip->powered)
		return 0;

	/* One by one: the LV5230LG needs SVCC before VDD. */
	for (i = 0; i < LV52XX_MAX_SUPPLIES; i++) {
		ret = chip->supplies[i] ? regulator_enable(chip->supplies[i]) : 0;
		if (ret) {
			lv52xx_supplies_disable(chip->supplies, i);
			return dev_err_probe(chip->dev, ret, "can't enable %s-supply\n",
					     chip->info->supplies[i]);
		}
	}
	chip->powered = true;

	if (chip->reset) {
		fsleep(LV52XX_RESET_US);
		gpiod_set_value_cansleep(chip->reset, 0);
	}
	fsleep(LV52XX_RESET_US);

	return 0;
}

void lv52xx_power_off(struct lv52xx_chip *chip)
{
	if (!chip->powered)
		return;

	if (chip->reset)
		gpiod_set_value_cansleep(chip->reset, 1);
	lv52xx_supplies_disable(chip->supplies, LV52XX_MAX_SUPPLIES);
	chip->powered = false;
}

static void lv52xx_power_release(void *data)
{
	struct lv52xx_chip *chip = data;

	if (chip->powered && chip->state == LV52XX_UNBOUND && lv52xx_hold(chip))
		return;

	lv52xx_power_off(chip);
	lv52xx_supplies_put(chip->supplies);
}

int lv52xx_power_init(struct lv52xx_chip *chip)
{
	const struct lv52xx_info *info = chip->info;
	struct device *dev = chip->dev;
	struct regulator *supply;
	unsigned int i;
	int ret;

	if (info->has_reset) {
		chip->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
		if (IS_ERR(chip->reset))
			return dev_err_probe(dev, PTR_ERR(chip->reset),
					     "%pfw: reset-gpios: can't get the GPIO\n",
					     dev_fwnode(dev));
	}

	ret = devm_add_action_or_reset(dev, lv52xx_power_release, chip);
	if (ret)
		return ret;

	/* Optional, since a dummy would cost each chip of a full bus a warning. */
	for (i = 0; i < LV52XX_MAX_SUPPLIES && info->supplies[i]; i++) {
		supply = regulator_get_optional(dev, info->supplies[i]);
		if (!IS_ERR(supply))
			chip->supplies[i] = supply;
		else if (PTR_ERR(supply) != -ENODEV)
			return dev_err_probe(dev, PTR_ERR(supply),
					     "%pfw: %s-supply: can't get the regulator\n",
					     dev_fwnode(dev), info->supplies[i]);
	}

	ret = lv52xx_power_on(chip);
	if (ret)
		return ret;

	lv52xx_release_held(dev);

	return 0;
}
