// SPDX-License-Identifier: GPL-2.0-only
/*
 * What can befall the system around a chip: a supply that fails, hibernation and a panic
 */

#include <linux/debugfs.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/panic_notifier.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

/* The times that enabling a supply has yet to fail, and disabling one */
static u32 sim_supply_failures, sim_supply_sticks;

static int sim_supply_enable(struct regulator_dev *rdev)
{
	if (sim_supply_failures) {
		sim_supply_failures--;
		return -EIO;
	}

	gpiod_set_value_cansleep(rdev_get_drvdata(rdev), 1);

	return 0;
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	if (sim_supply_sticks) {
		sim_supply_sticks--;
		return -EIO;
	}

	gpiod_set_value_cansleep(rdev_get_drvdata(rdev), 0);

	return 0;
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	return gpiod_get_value_cansleep(rdev_get_drvdata(rdev));
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply_desc = {
	.name = "lv52xx-sim",
	.ops = &sim_supply_ops,
	.owner = THIS_MODULE,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct regulator_config config = { .dev = &pdev->dev, .of_node = pdev->dev.of_node };

	config.init_data = of_get_regulator_init_data(config.dev, config.of_node, &sim_supply_desc);
	config.driver_data = devm_gpiod_get(config.dev, NULL, GPIOD_OUT_LOW);
	if (IS_ERR(config.driver_data))
		return PTR_ERR(config.driver_data);

	return PTR_ERR_OR_ZERO(devm_regulator_register(config.dev, &sim_supply_desc, &config));
}

static const struct of_device_id sim_supply_of_match[] = {
	{ .compatible = "lv52xx-sim,supply" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_supply_of_match);

struct platform_driver sim_supply_driver = {
	.driver = {
		.name = "lv52xx-sim-supply",
		.of_match_table = sim_supply_of_match,
	},
	.probe = sim_supply_probe,
};

/*
 * A PMIC whose regulator belongs to a cell. As in most of the kernel's, the cell has no
 * node, and names the PMIC as the regulator's parent unless "lv52xx-sim,cell-is-parent".
 */
static int sim_cell_probe(struct platform_device *pdev)
{
	struct regulator_config config = { .dev = pdev->dev.parent };
	struct device *dev = &pdev->dev;

	config.of_node = of_get_next_child(config.dev->of_node, NULL);
	of_node_put(config.of_node);
	if (device_property_present(config.dev, "lv52xx-sim,cell-is-parent"))
		config.dev = dev;

	config.init_data = of_get_regulator_init_data(dev, config.of_node, &sim_supply_desc);
	config.driver_data = devm_fwnode_gpiod_get(dev, of_fwnode_handle(config.of_node), NULL,
						   GPIOD_OUT_LOW, "supply");
	if (IS_ERR(config.driver_data))
		return PTR_ERR(config.driver_data);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_supply_desc, &config));
}

static const struct platform_device_id sim_cell_ids[] = {
	{ "sim-regulator" }, { "sim-ldo" }, { }
};

struct platform_driver sim_cell_driver = {
	.driver.name = "lv52xx-sim-cell",
	.id_table = sim_cell_ids,
	.probe = sim_cell_probe,
};

static void sim_cell_remove(void *cell)
{
	platform_device_unregister(cell);
}

static int sim_pmic_probe(struct platform_device *pdev)
{
	bool is_parent = device_property_present(&pdev->dev, "lv52xx-sim,cell-is-parent");
	struct platform_device *cell;

	cell = platform_device_register_data(&pdev->dev, sim_cell_ids[is_parent].name,
					     PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(cell))
		return PTR_ERR(cell);

	return devm_add_action_or_reset(&pdev->dev, sim_cell_remove, cell);
}

static const struct of_device_id sim_pmic_of_match[] = {
	{ .compatible = "lv52xx-sim,pmic" },
	{ }
};

struct platform_driver sim_pmic_driver = {
	.driver = {
		.name = "lv52xx-sim-pmic",
		.of_match_table = sim_pmic_of_match,
	},
	.probe = sim_pmic_probe,
};

static int sim_call_pm(struct device *dev, void *restore)
{
	const struct dev_pm_ops *pm = dev->driver ? dev->driver->pm : NULL;

	if (!i2c_verify_client(dev) || !pm || !pm->freeze || !pm->restore)
		return 0;

	return restore ? pm->restore(dev) : pm->freeze(dev);
}

/*
 * UML can't hibernate. What a driver sees of it is that its memory is as freeze()
 * left it, while the board has been through a power cycle.
 */
static int sim_hibernate(void *unused, u64 value)
{
	int ret;

	ret = i2c_for_each_dev(NULL, sim_call_pm);
	if (ret)
		return ret;

	sim_gpio_lower_all();

	return i2c_for_each_dev(&ret, sim_call_pm);
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_hibernate_fops, NULL, sim_hibernate, "%llu\n");

/* UML's own notifier ends the guest, and only this priority comes before it. */
static struct notifier_block sim_panic_notifier = {
	.notifier_call = sim_board_panic,
	.priority = INT_MAX,
};

/* The notifier is registered this late so that it runs after those of the drivers. */
static int sim_panic(void *unused, u64 value)
{
	atomic_notifier_chain_register(&panic_notifier_list, &sim_panic_notifier);
	panic("asked for by a test");
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_panic_fops, NULL, sim_panic, "%llu\n");

void sim_system_init(struct dentry *dir)
{
	debugfs_create_u32("supply-failures", 0644, dir, &sim_supply_failures);
	debugfs_create_u32("supply-sticks", 0644, dir, &sim_supply_sticks);
	debugfs_create_file_unsafe("hibernate", 0200, dir, NULL, &sim_hibernate_fops);
	debugfs_create_file_unsafe("panic", 0200, dir, NULL, &sim_panic_fops);
}
