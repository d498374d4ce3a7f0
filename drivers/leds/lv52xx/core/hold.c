// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: keeps a supply on beyond the life of the driver
 *
 * A supply stays on only while somebody has it enabled, and a handle must not
 * outlive its regulator. So for an LED with retain-state-shutdown, a second
 * handle is made a managed resource of the device whose driver registered the
 * regulator. The kernel then drops it just before the regulator goes.
 *
 * The function that releases the handle has to stay for as long as the handle does.
 * So this file is a module of its own, and the drivers and their core can be unloaded.
 */

#include <linux/jhash.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "core.h"

struct lv52xx_hold {
	u32 id;			/* a hash of the chip's path and the supply's name */
	struct regulator *supply;
};

struct lv52xx_search {
	struct device_node *regulator;
	struct device *provider;
};

static int lv52xx_has_node(struct device *dev, void *node)
{
	return dev->of_node == node;
}

/*
 * The cell of a PMIC that registers a regulator may be the regulator's parent. Most
 * cells name the PMIC as the parent instead, and can only be found by their names.
 */
static int lv52xx_match_cell(struct device *cell, void *data)
{
	struct lv52xx_search *search = data;
	bool is_parent;

	if (!cell->driver)
		return 0;

	is_parent = device_for_each_child(cell, search->regulator, lv52xx_has_node);
	if (is_parent || strstr(dev_name(cell), "regulator") ||
	    (strstr(dev_name(cell), "pmic") && search->provider == cell->parent))
		search->provider = cell;

	return is_parent;
}

/**
 * lv52xx_find_provider - find the device whose driver registered a regulator
 * @dev: the consumer, which is being probed and has got the regulator
 * @supply: the consumer's name for it
 *
 * Return: the device, or NULL. A device link then has @dev unbound before it,
 * so the pointer is good for as long as @dev is bound.
 */
struct device *lv52xx_find_provider(struct device *dev, const char *supply)
{
	struct lv52xx_search search = { };
	struct fwnode_handle *fwnode;
	struct device_node *node;
	char property[32];

	snprintf(property, sizeof(property), "%s-supply", supply);
	search.regulator = of_parse_phandle(dev_of_node(dev), property, 0);

	/* The regulators of a PMIC are nodes below that of its device. */
	for (node = of_node_get(search.regulator); node; node = of_get_next_parent(node)) {
		fwnode = of_fwnode_handle(node);
		if (fwnode->dev && fwnode->dev->driver) {
			search.provider = fwnode->dev;
			device_for_each_child(search.provider, &search, lv52xx_match_cell);
			break;
		}
	}
	of_node_put(node);
	of_node_put(search.regulator);

	if (!search.provider || !device_link_add(dev, search.provider, DL_FLAG_AUTOREMOVE_CONSUMER))
		return NULL;

	return search.provider;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_find_provider, LEDS_LV52XX);

static void lv52xx_hold_release(struct device *provider, void *resource)
{
	struct lv52xx_hold *hold = resource;

	regulator_disable(hold->supply);
	regulator_put(hold->supply);
	module_put(THIS_MODULE);
}

static int lv52xx_hold_match(struct device *provider, void *resource, void *id)
{
	struct lv52xx_hold *hold = resource;

	return hold->id == *(u32 *)id;
}

/*
 * The chip's device may be removed while the supply is held. So the regulator is taken in
 * the name of the provider's device, with an alias that leads to the chip's supply.
 */
static struct regulator *lv52xx_enable_for(struct device *provider, struct device *dev,
					   const char *name, u32 id)
{
	struct regulator *supply;
	char alias[9];
	int ret;

	snprintf(alias, sizeof(alias), "%08x", id);
	ret = regulator_register_supply_alias(provider, alias, dev, name);
	if (ret)
		return ERR_PTR(ret);

	supply = regulator_get_optional(provider, alias);
	regulator_unregister_supply_alias(provider, alias);
	if (IS_ERR(supply))
		return supply;

	ret = regulator_enable(supply);
	if (ret) {
		regulator_put(supply);
		return ERR_PTR(ret);
	}

	return supply;
}

/**
 * lv52xx_hold - take or drop the handle that keeps a chip's supply on
 * @provider: what lv52xx_find_provider() returned
 * @dev: the chip
 * @supply: its name for the supply
 * @wanted: whether there is to be a handle
 *
 * Return: 0, also if that was so already, or an error.
 */
int lv52xx_hold(struct device *provider, struct device *dev, const char *supply, bool wanted)
{
	u32 id = jhash(supply, strlen(supply), 0);
	const struct device_node *node;
	struct lv52xx_hold *hold;
	int ret;

	/*
	 * The hold is known by the path of the chip's node. The name of the chip's device
	 * won't do, since it changes if the adapter comes back with another number.
	 */
	for (node = dev_of_node(dev); node; node = node->parent)
		id = jhash(node->full_name, strlen(node->full_name), id);

	if (!wanted) {
		devres_release(provider, lv52xx_hold_release, lv52xx_hold_match, &id);
		return 0;
	}

	if (devres_find(provider, lv52xx_hold_release, lv52xx_hold_match, &id))
		return 0;

	hold = devres_alloc(lv52xx_hold_release, sizeof(*hold), GFP_KERNEL);
	if (!hold)
		return -ENOMEM;

	hold->id = id;
	hold->supply = lv52xx_enable_for(provider, dev, supply, id);
	ret = PTR_ERR_OR_ZERO(hold->supply);
	if (ret) {
		devres_free(hold);
		return ret;
	}

	__module_get(THIS_MODULE);
	devres_add(provider, hold);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_hold, LEDS_LV52XX);

MODULE_DESCRIPTION("Keeps the supplies of retained onsemi LV52xx LEDs on");
MODULE_LICENSE("GPL");
