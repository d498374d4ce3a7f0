// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: keeps a supply on beyond the life of the driver
 *
 * A supply stays on only while somebody has it enabled, and a handle must not
 * outlive its regulator. So for an LED with retain-state-shutdown, a second
 * handle is made a managed resource of the device that provides the regulator.
 * The kernel then drops it just before the regulator goes, and needs no code of
 * this module for that.
 */

#include <linux/cleanup.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "core.h"

#define LV52XX_HOLD_NAME	128

/*
 * Marks a held handle among the provider's resources, so that the chip's next
 * driver finds it. Its address is the ID of the resource group that has both.
 */
struct lv52xx_held {
	struct list_head list;
	struct device *provider;
	char name[LV52XX_HOLD_NAME];
};

static LIST_HEAD(lv52xx_held_list);
static DEFINE_SPINLOCK(lv52xx_held_list_lock);

/* A resource group takes all that is added while it is open, so one at a time. */
static DEFINE_MUTEX(lv52xx_hold_lock);

static void lv52xx_held_release(struct device *provider, void *data)
{
	struct lv52xx_held *held = data;

	spin_lock(&lv52xx_held_list_lock);
	list_del(&held->list);
	spin_unlock(&lv52xx_held_list_lock);
}

static int lv52xx_held_match(struct device *provider, void *data, void *name)
{
	const struct lv52xx_held *held = data;

	return !strcmp(held->name, name);
}

/* By the chip's node, since its adapter may come back with another number */
static struct lv52xx_held *lv52xx_held_find(struct device *provider, struct device *dev,
					    const char *supply, char *name)
{
	snprintf(name, LV52XX_HOLD_NAME, "%s%pfw", supply, dev_fwnode(dev));
	strreplace(name, '/', '!');

	return devres_find(provider, lv52xx_held_release, lv52xx_held_match, name);
}

/**
 * lv52xx_hold_provider - find the device whose driver registered a regulator
 * @dev: the consumer, which is being probed and has got the regulator
 * @supply: the consumer's name for it
 *
 * Return: the device, or NULL. A device link then has @dev unbound before it,
 * so the pointer is good for as long as @dev is bound.
 */
struct device *lv52xx_hold_provider(struct device *dev, const char *supply)
{
	struct device *provider = NULL;
	struct fwnode_handle *fwnode;
	struct device_node *node;
	char property[32];

	snprintf(property, sizeof(property), "%s-supply", supply);

	/* The regulators of a PMIC are nodes below that of its device. */
	for (node = of_parse_phandle(dev_of_node(dev), property, 0); node;
	     node = of_get_next_parent(node)) {
		fwnode = of_fwnode_handle(node);
		provider = fwnode->dev;
		if (provider && provider->driver)
			break;
	}

	if (!node || !device_link_add(dev, provider, DL_FLAG_AUTOREMOVE_CONSUMER))
		provider = NULL;
	of_node_put(node);

	return provider;
}

/* Gets and enables @dev's @supply, on the account of @provider and under @name. */
static int lv52xx_hold_enable(struct device *provider, const char *name, struct device *dev,
			      const char *supply)
{
	int ret;

	ret = regulator_register_supply_alias(provider, name, dev, supply);
	if (ret)
		return ret;

	ret = devm_regulator_get_enable_optional(provider, name);
	regulator_unregister_supply_alias(provider, name);

	return ret;
}

/* Holds a supply, unless it is held for this chip already. */
int lv52xx_hold(struct device *provider, struct device *dev, const char *supply)
{
	char name[LV52XX_HOLD_NAME];
	struct lv52xx_held *held;
	int ret;

	guard(mutex)(&lv52xx_hold_lock);

	if (lv52xx_held_find(provider, dev, supply, name))
		return 0;

	held = devres_alloc(lv52xx_held_release, sizeof(*held), GFP_KERNEL);
	if (!held)
		return -ENOMEM;

	if (!devres_open_group(provider, held, GFP_KERNEL)) {
		devres_free(held);
		return -ENOMEM;
	}

	held->provider = provider;
	strscpy(held->name, name, sizeof(held->name));
	spin_lock(&lv52xx_held_list_lock);
	list_add(&held->list, &lv52xx_held_list);
	spin_unlock(&lv52xx_held_list_lock);
	devres_add(provider, held);

	ret = lv52xx_hold_enable(provider, name, dev, supply);
	devres_close_group(provider, held);
	if (ret)
		devres_release_group(provider, held);

	return ret;
}

void lv52xx_unhold(struct device *provider, struct device *dev, const char *supply)
{
	char name[LV52XX_HOLD_NAME];
	struct lv52xx_held *held;

	guard(mutex)(&lv52xx_hold_lock);

	held = lv52xx_held_find(provider, dev, supply, name);
	if (held)
		devres_release_group(provider, held);
}

/* The marks go with the module. The handles stay, for as long as their regulators do. */
void lv52xx_hold_exit(void)
{
	struct lv52xx_held *held, *next;

	list_for_each_entry_safe(held, next, &lv52xx_held_list, list) {
		devres_remove_group(held->provider, held);
		devres_release(held->provider, lv52xx_held_release, lv52xx_held_match, held->name);
	}
}
