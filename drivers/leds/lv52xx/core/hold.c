// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: keeps a supply on beyond the life of the driver
 *
 * A supply stays on only while somebody has it enabled, and a handle must not
 * outlive its regulator. So for an LED with retain-state-shutdown, a second
 * handle is made a managed resource of the device whose driver registered the
 * regulator. The kernel then drops it just before the regulator goes.
 *
 * This module may be unloaded meanwhile, so it keeps no record. The handle is in
 * a resource group whose ID is a hash of the chip's node and the supply's name,
 * together with a supply alias that has the same hash for its name.
 */

#include <linux/jhash.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "core.h"

/* A resource group takes all that is added while it is open, so only one may be open. */
static DEFINE_MUTEX(lv52xx_hold_lock);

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

/**
 * lv52xx_hold - take or drop the handle that keeps a chip's supply on
 * @provider: what lv52xx_find_provider() returned
 * @dev: the chip
 * @supply: its name for the supply
 * @hold: whether there is to be a handle
 *
 * Return: 0, also if that was so already, or an error.
 */
int lv52xx_hold(struct device *provider, struct device *dev, const char *supply, bool hold)
{
	u32 hash = jhash(supply, strlen(supply), 0);
	const struct device_node *node;
	char *alias;
	void *id;
	int ret;

	/* By the chip's path, since its adapter may come back with another number */
	for (node = dev_of_node(dev); node; node = node->parent)
		hash = jhash(node->full_name, strlen(node->full_name), hash);

	/* It is odd, unlike the pointers that others use for IDs. */
	id = (void *)(hash | 1UL);

	guard(mutex)(&lv52xx_hold_lock);

	if (!devres_open_group(provider, id, GFP_KERNEL))
		return -ENOMEM;

	alias = devm_kasprintf(provider, GFP_KERNEL, "%08x", hash);
	ret = alias ? devm_regulator_register_supply_alias(provider, alias, dev, supply) : -ENOMEM;
	if (!ret && hold)
		ret = devm_regulator_get_enable_optional(provider, alias);

	devres_close_group(provider, id);
	if (ret || !hold)
		devres_release_group(provider, id);

	/* If the alias exists, so does an older group with the handle. */
	if (ret == -EEXIST && !hold)
		devres_release_group(provider, id);

	return ret == -EEXIST ? 0 : ret;
}
