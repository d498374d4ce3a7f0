// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: reads and checks the board's description of a chip's LEDs
 */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/overflow.h>
#include <linux/sort.h>
#include <linux/string.h>

#include "core.h"

struct lv52xx_parser {
	struct lv52xx_chip *chip;
	struct mc_subled *next_output;
	struct lv52xx_blink *blinks;
	DECLARE_BITMAP(used, U8_MAX + 1);
};

static int lv52xx_make_room(struct lv52xx_parser *parser, unsigned int leds, unsigned int outputs)
{
	struct lv52xx_chip *chip = parser->chip;
	size_t size;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS_MULTICOLOR))
		leds = outputs;

	/* One allocation has the LEDs and then their outputs. Eight RGB LEDs just fill 4 KiB. */
	size = size_add(array_size(leds, sizeof(*chip->leds)),
			array_size(outputs, sizeof(struct mc_subled)));
	chip->leds = devm_kzalloc(chip->dev, size, GFP_KERNEL);
	parser->blinks = devm_kcalloc(chip->dev, leds, sizeof(*parser->blinks), GFP_KERNEL);
	if (!chip->leds || !parser->blinks)
		return -ENOMEM;

	parser->next_output = (struct mc_subled *)&chip->leds[leds];

	return 0;
}

static struct lv52xx_led *lv52xx_new_led(struct lv52xx_parser *parser, struct fwnode_handle *node)
{
	struct lv52xx_chip *chip = parser->chip;
	struct lv52xx_led *led = &chip->leds[chip->num_leds++];

	led->chip = chip;
	led->cdev = &led->mc.led_cdev;
	led->node = fwnode_handle_get(node);
	led->mc.subled_info = parser->next_output;
	led->blink = parser->blinks++;

	return led;
}

static int lv52xx_add_output(struct lv52xx_parser *parser, struct lv52xx_led *led,
			     struct fwnode_handle *node, const struct mc_subled *out, u32 limit_ua)
{
	struct lv52xx_chip *chip = parser->chip;
	int ret;

	if (__test_and_set_bit(out->channel, parser->used))
		return lv52xx_bad_board(chip, node, "reg",
					"output %u is used twice; a colour's reg counts the chip's outputs, not its group's",
					out->channel);

	ret = chip->info->add_output(chip, node, out->channel, limit_ua);
	if (ret)
		return ret;

	*parser->next_output++ = *out;
	led->mc.num_colors++;
	led->scale = max_t(u8, led->scale, chip->info->max_value(chip, out->channel));

	return 0;
}

static int lv52xx_parse_output(struct lv52xx_parser *parser, struct lv52xx_led *led,
			       struct fwnode_handle *node)
{
	u32 limit_ua = LV52XX_NO_LIMIT, group_limit_ua = LV52XX_NO_LIMIT;
	struct mc_subled out = { .intensity = INT_MAX };
	struct lv52xx_chip *chip = parser->chip;
	bool grouped = node != led->node;
	int ret;

	if (chip->info->has_display && !grouped && !strcmp(fwnode_get_name(node), "display"))
		out.channel = chip->info->num_outputs;
	else if (fwnode_property_read_u32(node, "reg", &out.channel))
		return lv52xx_bad_board(chip, node, "reg",
					"must give the output, in a node right below the chip or its multi-led");
	else if (out.channel >= chip->info->num_outputs)
		return lv52xx_bad_board(chip, node, "reg",
					"the chip has no output %u; they count from 0",
					out.channel);

	if (grouped) {
		if (fwnode_property_read_u32(node, "color", &out.color_index) ||
		    out.color_index >= LED_COLOR_ID_MAX)
			return lv52xx_bad_board(chip, node, "color", "must be an LED_COLOR_ID");

		ret = lv52xx_read_u32(chip, node, "default-intensity", &out.intensity);
		if (ret)
			return ret;
	}

	ret = lv52xx_read_u32(chip, node, "led-max-microamp", &limit_ua);
	if (ret)
		return ret;

	ret = lv52xx_read_u32(chip, led->node, "led-max-microamp", &group_limit_ua);
	if (ret)
		return ret;

	return lv52xx_add_output(parser, led, node, &out, min(limit_ua, group_limit_ua));
}

static int lv52xx_compare_outputs(const void *a, const void *b)
{
	const struct mc_subled *x = a, *y = b;

	return x->channel - y->channel;
}

static int lv52xx_parse_outputs(struct lv52xx_parser *parser, struct lv52xx_led *led)
{
	struct fwnode_handle *child;
	int ret;

	/* This skips disabled nodes too. The "available" variant skips all of ACPI's. */
	fwnode_for_each_child_node(led->node, child) {
		if (led->mc.num_colors == LED_COLOR_ID_MAX)
			ret = lv52xx_bad_board(led->chip, child, "reg",
					       "an LED has %d colours at most", LED_COLOR_ID_MAX);
		else
			ret = lv52xx_parse_output(parser, led, child);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	if (!led->mc.num_colors)
		return lv52xx_parse_output(parser, led, led->node);

	sort(led->mc.subled_info, led->mc.num_colors, sizeof(*led->mc.subled_info),
	     lv52xx_compare_outputs, NULL);
	led->multicolor = true;

	return 0;
}

static void lv52xx_parse_default_state(struct lv52xx_led *led)
{
	u32 max_brightness = led->cdev->max_brightness, level = max_brightness;
	struct mc_subled *out = led->mc.subled_info;

	if (led_init_default_state_get(led->node) == LEDS_DEFSTATE_ON)
		fwnode_property_read_u32(led->node, "default-brightness", &level);
	else
		level = 0;

	/* A single LED has no intensity, so the colour's goes into its first brightness. */
	if (led->ungrouped) {
		level = DIV_ROUND_CLOSEST(min(level, max_brightness) * out->intensity,
					  max_brightness);
		out->intensity = max_brightness;
	}

	guard(spinlock_irq)(&led->chip->lock);

	lv52xx_led_set(led, level, LV52XX_STEADY);
}

/* Sets the class device up, from the LED's outputs and from its node, if it has one. */
static int lv52xx_finish_led(struct lv52xx_led *led)
{
	struct lv52xx_chip *chip = led->chip;
	struct fwnode_handle *node = led->node;
	u32 max_brightness = led->scale;
	struct mc_subled *out;
	int ret;

	/* The LED core would take any value from the node, so it has to be right. */
	ret = lv52xx_read_u32(chip, node, "max-brightness", &max_brightness);
	if (ret)
		return ret;
	if (!max_brightness || max_brightness > led->scale)
		return lv52xx_bad_board(chip, node, "max-brightness", "must be 1 to %u",
					led->scale);

	ret = chip->info->add_led ? chip->info->add_led(led) : 0;
	if (ret)
		return ret;

	lv52xx_for_each_output(led, out)
		out->intensity = min(out->intensity, max_brightness);

	led->cdev->blink_set = lv52xx_blink_set;
	led->cdev->max_brightness = max_brightness;
	led->last_level = max_brightness;
	led->retain_suspended = fwnode_property_present(node, "retain-state-suspended");
	led->retain_shutdown = fwnode_property_present(node, "retain-state-shutdown");
	lv52xx_parse_default_state(led);

	return 0;
}

/* Finishes @led, or in a kernel without the multicolor class, an LED for each of its colours. */
static int lv52xx_finish_leds(struct lv52xx_parser *parser, struct lv52xx_led *led)
{
	unsigned int i, count = led->mc.num_colors;
	struct lv52xx_led *colour;
	int ret;

	if (IS_REACHABLE(CONFIG_LEDS_CLASS_MULTICOLOR) || !led->multicolor)
		return lv52xx_finish_led(led);

	for (i = 0; i < count; i++) {
		colour = i ? lv52xx_new_led(parser, led->node) : led;
		colour->mc.subled_info = &led->mc.subled_info[i];
		colour->mc.num_colors = 1;
		colour->scale = led->scale;
		colour->multicolor = false;
		colour->ungrouped = true;

		ret = lv52xx_finish_led(colour);
		if (ret)
			return ret;
	}

	return 0;
}

/* An LED without a node, of @count outputs from @first up */
static int lv52xx_default_led(struct lv52xx_parser *parser, unsigned int first, unsigned int count)
{
	struct lv52xx_led *led = lv52xx_new_led(parser, NULL);
	struct mc_subled out = { .intensity = INT_MAX };
	unsigned int i;
	int ret;

	led->multicolor = count > 1;

	for (i = 0; i < count; i++) {
		out.channel = first + i;
		out.color_index = LED_COLOR_ID_RED + i;
		ret = lv52xx_add_output(parser, led, NULL, &out, LV52XX_NO_LIMIT);
		if (ret)
			return ret;
	}

	return lv52xx_finish_leds(parser, led);
}

/*
 * The fwnode iterators skip a devicetree's disabled nodes, so these two look at
 * the tree itself. Other firmware has no disabled LED nodes.
 */
static bool lv52xx_has_led_nodes(const struct fwnode_handle *parent)
{
	struct device_node *child;

	if (!is_of_node(parent))
		return false;

	for_each_child_of_node(to_of_node(parent), child) {
		if (!of_find_property(child, "gpio-hog", NULL)) {
			of_node_put(child);
			return true;
		}
	}

	return false;
}

/* The outputs below 32 that the nodes below @node name, whether enabled or not */
static u32 lv52xx_named_outputs(const struct device_node *node)
{
	struct device_node *child;
	u32 outputs = 0, reg;

	for_each_child_of_node(node, child) {
		if (of_get_child_count(child))
			outputs |= lv52xx_named_outputs(child);
		else if (!of_property_read_u32(child, "reg", &reg) && reg < BITS_PER_TYPE(outputs))
			outputs |= BIT(reg);
	}

	return outputs;
}

static unsigned int lv52xx_count_children(const struct fwnode_handle *node)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_child_node(node, child)
		count++;

	return count;
}

/* A group whose colours are all disabled is no LED. */
static bool lv52xx_is_led(const struct fwnode_handle *node)
{
	if (fwnode_property_present(node, "gpio-hog"))
		return false;

	return lv52xx_count_children(node) || !lv52xx_has_led_nodes(node);
}

/* Whether the board has LED nodes for the chip, enabled or not */
static bool lv52xx_is_described(struct lv52xx_chip *chip)
{
	struct fwnode_handle *node;

	device_for_each_child_node(chip->dev, node) {
		if (lv52xx_is_led(node)) {
			fwnode_handle_put(node);
			return true;
		}
	}

	return lv52xx_has_led_nodes(dev_fwnode(chip->dev));
}

static void lv52xx_put_nodes(void *data)
{
	struct lv52xx_chip *chip = data;
	struct lv52xx_led *led;

	lv52xx_for_each_led(chip, led)
		fwnode_handle_put(led->node);
}

static int lv52xx_parse_nodes(struct lv52xx_parser *parser)
{
	struct lv52xx_chip *chip = parser->chip;
	unsigned int leds = 0, outputs = 0;
	struct device *dev = chip->dev;
	struct fwnode_handle *node;
	struct lv52xx_led *led;
	int ret;

	device_for_each_child_node(dev, node) {
		if (!lv52xx_is_led(node))
			continue;

		leds++;
		outputs += max(lv52xx_count_children(node), 1U);
	}

	ret = lv52xx_make_room(parser, leds, outputs);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, lv52xx_put_nodes, chip);
	if (ret)
		return ret;

	device_for_each_child_node(dev, node) {
		if (!lv52xx_is_led(node))
			continue;

		led = lv52xx_new_led(parser, node);
		ret = lv52xx_parse_outputs(parser, led);
		if (!ret)
			ret = lv52xx_finish_leds(parser, led);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	if (dev_of_node(dev))
		chip->disabled = lv52xx_named_outputs(dev_of_node(dev)) & ~parser->used[0];

	return 0;
}

/* Fills chip->leds. It registers nothing. */
int lv52xx_parse_leds(struct lv52xx_chip *chip)
{
	const struct lv52xx_info *info = chip->info;
	unsigned int i, leds = max_t(u8, info->num_rgb, 1);
	struct lv52xx_parser parser = { .chip = chip };
	int ret;

	if (lv52xx_is_described(chip))
		return lv52xx_parse_nodes(&parser);

	ret = lv52xx_make_room(&parser, leds, leds * LV52XX_RGB);
	if (ret)
		return ret;

	if (info->has_display)
		return lv52xx_default_led(&parser, info->num_outputs, 1);

	for (i = 0; i < info->num_rgb; i++) {
		ret = lv52xx_default_led(&parser, i * LV52XX_RGB, LV52XX_RGB);
		if (ret)
			return ret;
	}

	return 0;
}
