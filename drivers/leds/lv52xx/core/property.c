// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: reads single properties, and says what is wrong with them
 */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "../lv52xx.h"

/* Logs what is wrong with @property of @node, or of the chip's own node for NULL. */
int lv52xx_report(const char *level, const struct lv52xx_chip *chip,
		  const struct fwnode_handle *node, const char *property, const char *fmt, ...)
{
	va_list args;
	struct va_format text = { .fmt = fmt, .va = &args };

	if (!node)
		node = dev_fwnode(chip->dev);

	va_start(args, fmt);
	/* A chip that was added through new_device has no node. */
	if (node)
		dev_printk(level, chip->dev, "%pfw: %s: %pV\n", node, property, &text);
	else
		dev_printk(level, chip->dev, "%pV\n", &text);
	va_end(args);

	return -EINVAL;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_report, LEDS_LV52XX);

/* Reads an optional property; @value stays as it is without one. */
int lv52xx_read_u32(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
		    const char *property, u32 *value)
{
	if (fwnode_property_present(node, property) &&
	    fwnode_property_read_u32(node, property, value))
		return lv52xx_bad_board(chip, node, property, "must be a 32-bit number");

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_read_u32, LEDS_LV52XX);

/* The current at the board's RT, rounded up so that comparing it with a limit is safe */
u32 lv52xx_scale_current(const struct lv52xx_chip *chip, u32 nominal_ua)
{
	u64 ua = mul_u32_u32(nominal_ua, chip->info->rt_ohms);

	return DIV_ROUND_UP_ULL(ua, chip->rt_ohms);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_scale_current, LEDS_LV52XX);

/**
 * lv52xx_current_steps - count the steps of a DAC that an output can take
 * @chip: the chip
 * @node: the node that has the limit, for an error message
 * @property: the name of the limit, for an error message
 * @step_ua: the current of a DAC code in uA, at the datasheet's RT
 * @num_steps: the number of DAC codes, at least 1
 * @limit_ua: the board's limit, or LV52XX_NO_LIMIT
 * @rating_ua: the pin's absolute maximum rating
 *
 * Return: 1 to @num_steps, or a logged error if even the lowest step is too high.
 */
int lv52xx_current_steps(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
			 const char *property, u32 (*step_ua)(unsigned int code),
			 unsigned int num_steps, u32 limit_ua, u32 rating_ua)
{
	u32 lowest_ua = lv52xx_scale_current(chip, step_ua(0));

	if (lowest_ua > rating_ua)
		return lv52xx_bad_board(chip, NULL, "onnn,rt-ohms",
					"gives at least %u uA, above the pin's rating of %u uA",
					lowest_ua, rating_ua);
	if (lowest_ua > limit_ua)
		return lv52xx_bad_board(chip, node, property,
					"%u uA is below the lowest step, %u uA",
					limit_ua, lowest_ua);

	while (lv52xx_scale_current(chip, step_ua(num_steps - 1)) > min(limit_ua, rating_ua))
		num_steps--;

	return num_steps;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_current_steps, LEDS_LV52XX);

/**
 * lv52xx_default_limit - read the limit for the outputs that state none
 * @chip: the chip
 * @lowest_ua: the least current that it has, at the datasheet's RT
 *
 * Return: the led-max-microamp of the chip's node, or LV52XX_NO_LIMIT. One that
 * can't be met is raised with a warning, so that such a board still probes.
 */
u32 lv52xx_default_limit(const struct lv52xx_chip *chip, u32 lowest_ua)
{
	u32 limit_ua;

	if (!device_property_present(chip->dev, "led-max-microamp"))
		return LV52XX_NO_LIMIT;

	if (device_property_read_u32(chip->dev, "led-max-microamp", &limit_ua)) {
		lv52xx_warn_board(chip, NULL, "led-max-microamp",
				  "is not read; write a 32-bit number");
		return LV52XX_NO_LIMIT;
	}

	lowest_ua = lv52xx_scale_current(chip, lowest_ua);
	if (limit_ua >= lowest_ua)
		return limit_ua;

	lv52xx_warn_board(chip, NULL, "led-max-microamp",
			  "%u uA can't be met, the outputs get %u uA; fit a larger RT and give it in onnn,rt-ohms",
			  limit_ua, lowest_ua);

	return lowest_ua;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_default_limit, LEDS_LV52XX);

/* For the add_output() of a switch or an open-drain output, whose @node may be NULL */
void lv52xx_no_current_control(const struct lv52xx_chip *chip, const struct fwnode_handle *node)
{
	if (fwnode_property_present(node, "led-max-microamp"))
		lv52xx_warn_board(chip, node, "led-max-microamp",
				  "the chip only switches this output; remove it, and limit the current with a resistor");
}
EXPORT_SYMBOL_NS_GPL(lv52xx_no_current_control, LEDS_LV52XX);
