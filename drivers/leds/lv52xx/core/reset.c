// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: RESET lines, which chips may share
 *
 * A line is asserted only while no chip on it needs to run. The kernel's own
 * shared reset controls won't do: they exist for GPIOs only in some versions
 * and configurations, and can't count a chip that stays lit without a driver.
 */

#include <linux/cleanup.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core.h"

/**
 * struct lv52xx_reset - one chip's claim on a line
 * @list: of all claims
 * @chip: the path of the chip's node
 * @line: the GPIO's controller and number
 * @gpio: the same for all bound chips of a line; NULL once the chip is unbound
 * @needed: the chip has to stay out of reset
 *
 * The claim of a chip that stays lit after unbind remains. It has names rather
 * than references, so that it keeps nothing else from going away.
 */
struct lv52xx_reset {
	struct list_head list;
	char *chip;
	char *line;
	struct gpio_desc *gpio;
	bool needed;
};

static LIST_HEAD(lv52xx_resets);
static DEFINE_MUTEX(lv52xx_resets_lock);

static char *lv52xx_line_name(struct device *dev)
{
	struct fwnode_reference_args args = { };
	char *name;
	int ret;

	/* gpiolib takes either spelling. An ACPI reference has three arguments. */
	ret = fwnode_property_get_reference_args(dev_fwnode(dev), "reset-gpios", "#gpio-cells",
						 3, 0, &args);
	if (ret)
		ret = fwnode_property_get_reference_args(dev_fwnode(dev), "reset-gpio",
							 "#gpio-cells", 3, 0, &args);

	/* A line that the firmware doesn't describe is this chip's alone. */
	if (ret)
		return kstrdup(dev_name(dev), GFP_KERNEL);

	/* The last argument is the flags, and those before it are the bank and the pin. */
	name = kasprintf(GFP_KERNEL, "%pfw %llu %llu %llu", args.fwnode, args.args[0],
			 args.nargs > 2 ? args.args[1] : 0, args.nargs > 3 ? args.args[2] : 0);
	fwnode_handle_put(args.fwnode);

	return name;
}

static void lv52xx_reset_free(struct lv52xx_reset *reset)
{
	list_del(&reset->list);
	kfree(reset->chip);
	kfree(reset->line);
	kfree(reset);
}

/* The GPIO of a line, if another bound chip has it */
static struct gpio_desc *lv52xx_shared_gpio(const struct lv52xx_reset *reset)
{
	const struct lv52xx_reset *other;

	list_for_each_entry(other, &lv52xx_resets, list)
		if (other != reset && other->gpio && !strcmp(other->line, reset->line))
			return other->gpio;

	return NULL;
}

/* An unbound chip whose overlay has been removed is no longer on the board. */
static bool lv52xx_reset_needed(const struct lv52xx_reset *reset)
{
	struct device_node *node;

	if (!reset->needed || reset->gpio || *reset->chip != '/')
		return reset->needed;

	node = of_find_node_by_path(reset->chip);
	of_node_put(node);

	return node;
}

static void lv52xx_reset_put(void *data)
{
	struct lv52xx_reset *reset = data;

	guard(mutex)(&lv52xx_resets_lock);

	if (reset->gpio && !lv52xx_shared_gpio(reset))
		gpiod_put(reset->gpio);
	reset->gpio = NULL;

	if (!reset->needed)
		lv52xx_reset_free(reset);
}

static int lv52xx_reset_claim(struct lv52xx_reset *reset, struct device *dev)
{
	struct lv52xx_reset *old, *next;
	struct gpio_desc *gpio;

	guard(mutex)(&lv52xx_resets_lock);

	/* Keep the line's level: a boot loader may have left a chip on it lit. */
	gpio = lv52xx_shared_gpio(reset);
	if (!gpio)
		gpio = gpiod_get_optional(dev, "reset", GPIOD_ASIS);
	if (IS_ERR(gpio))
		return PTR_ERR(gpio);

	list_for_each_entry_safe(old, next, &lv52xx_resets, list) {
		if (old->gpio || strcmp(old->chip, reset->chip))
			continue;

		reset->needed = old->needed;
		lv52xx_reset_free(old);
	}

	reset->gpio = gpio;
	list_add(&reset->list, &lv52xx_resets);

	return 0;
}

/* Returns a managed claim, NULL for a chip without a line, or an error. */
struct lv52xx_reset *lv52xx_reset_get(struct device *dev)
{
	struct lv52xx_reset *reset;
	int ret = -ENOMEM;

	if (gpiod_count(dev, "reset") <= 0 && !device_property_present(dev, "reset-gpios"))
		return NULL;

	reset = kzalloc(sizeof(*reset), GFP_KERNEL);
	if (!reset)
		return ERR_PTR(-ENOMEM);

	INIT_LIST_HEAD(&reset->list);
	reset->line = lv52xx_line_name(dev);
	if (dev_of_node(dev))
		reset->chip = kasprintf(GFP_KERNEL, "%pOF", dev_of_node(dev));
	else
		reset->chip = kstrdup(dev_name(dev), GFP_KERNEL);

	if (reset->line && reset->chip)
		ret = lv52xx_reset_claim(reset, dev);
	if (ret) {
		lv52xx_reset_free(reset);
		return ERR_PTR(ret);
	}

	ret = devm_add_action_or_reset(dev, lv52xx_reset_put, reset);
	if (ret)
		return ERR_PTR(ret);

	return reset;
}

/* Takes the chip out of reset. It drives the line even if that should be so already. */
int lv52xx_reset_release(struct lv52xx_reset *reset)
{
	guard(mutex)(&lv52xx_resets_lock);

	reset->needed = true;

	return reset->gpio ? gpiod_direction_output(reset->gpio, 0) : 0;
}

/* The chip is dark, and may be reset. RESET is asserted if no chip on the line needs to run. */
void lv52xx_reset_allow(struct lv52xx_reset *reset)
{
	const struct lv52xx_reset *other;

	guard(mutex)(&lv52xx_resets_lock);

	reset->needed = false;
	list_for_each_entry(other, &lv52xx_resets, list)
		if (!strcmp(other->line, reset->line) && lv52xx_reset_needed(other))
			return;

	if (reset->gpio)
		gpiod_direction_output(reset->gpio, 1);
}

static void __exit lv52xx_reset_exit(void)
{
	struct lv52xx_reset *reset, *next;

	list_for_each_entry_safe(reset, next, &lv52xx_resets, list)
		lv52xx_reset_free(reset);
}
module_exit(lv52xx_reset_exit);
