// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: reads and checks the board's description of a chip's LEDs
 */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/sort.h>
#include <linux/string.h>

#include "../lv52xx.h"

/* Without a time, onnn,fade would do nothing until somebody wrote to sysfs. */
#define LV52XX_DEFAULT_FADE_MS	512

struct lv52xx_parser {
	struct lv52xx_chip *chip;
	struct mc_subled *next_output;
	void *next_data;
	DECLARE_BITMAP(used, U8_MAX + 1);
};

/* Logs what is wrong with @property of @node, or of the chip's own node for NULL. */
int lv52xx_bad_board(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
		     const char *property, const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	node = node ?: dev_fwnode(chip->dev);

	va_start(args, fmt);
	vaf.va = &args;
	if (node)
		dev_err(chip->dev, "%pfw: %s: %pV\n", node, property, &vaf);
	else
		dev_err(chip->dev, "%pV\n", &vaf);
	va_end(args);

	return -EINVAL;
}
EXPORT_SYMBOL_GPL(lv52xx_bad_board);

/* Reads an optional property; @value stays as it is without one. */
int lv52xx_read_u32(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
		    const char *property, u32 *value)
{
	if (fwnode_property_present(node, property) &&
	    fwnode_property_read_u32(node, property, value))
		return lv52xx_bad_board(chip, node, property, "must be a 32-bit number");

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_read_u32);

/* The current at the board's RT, rounded up so that it can be held against a limit */
u32 lv52xx_scale_current(const struct lv52xx_chip *chip, u32 nominal_ua)
{
	u64 ua = mul_u32_u32(nominal_ua, chip->info->rt_ohms);

	return DIV_ROUND_UP_ULL(ua, chip->rt_ohms);
}
EXPORT_SYMBOL_GPL(lv52xx_scale_current);

/**
 * lv52xx_current_steps - count the steps of a DAC that an output can take
 * @chip: the chip
 * @node: where the limit is from
 * @property: likewise
 * @step_ua: the current of a code at the datasheet's RT
 * @num_steps: how many codes there are
 * @limit_ua: the board's limit
 * @rating_ua: the pin's
 *
 * Return: the count, or a logged error if it would be 0.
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
EXPORT_SYMBOL_GPL(lv52xx_current_steps);

static struct lv52xx_led *lv52xx_new_led(struct lv52xx_parser *parser, struct fwnode_handle *node)
{
	struct lv52xx_chip *chip = parser->chip;
	struct lv52xx_led *led = &chip->leds[chip->num_leds++];

	led->chip = chip;
	led->cdev = &led->mc.led_cdev;
	led->node = fwnode_handle_get(node);
	led->mc.subled_info = parser->next_output;
	led->data = parser->next_data;
	parser->next_data += chip->info->led_data_size;

	return led;
}

static int lv52xx_add_output(struct lv52xx_parser *parser, struct lv52xx_led *led,
			     struct fwnode_handle *node, const struct mc_subled *out, u32 limit_ua)
{
	struct lv52xx_chip *chip = parser->chip;
	int ret;

	if (__test_and_set_bit(out->channel, parser->used))
		return lv52xx_bad_board(chip, node, "reg", "output %u is used twice", out->channel);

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
		return lv52xx_bad_board(chip, node, "reg", "must give the output");
	else if (out.channel >= chip->info->num_outputs)
		return lv52xx_bad_board(chip, node, "reg", "the chip has no output %u",
					out.channel);

	if (grouped) {
		if (fwnode_property_read_u32(node, "color", &out.color_index) ||
		    out.color_index >= LED_COLOR_ID_MAX)
			return lv52xx_bad_board(chip, node, "color", "must be an LED_COLOR_ID");

		ret = lv52xx_read_u32(chip, node, "default-intensity", &out.intensity);
		if (ret)
			return ret;
		out.intensity = min_t(u32, out.intensity, INT_MAX);
	}

	ret = lv52xx_read_u32(chip, node, "led-max-microamp", &limit_ua) ?:
	      lv52xx_read_u32(chip, led->node, "led-max-microamp", &group_limit_ua);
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

/* All that follows from an LED's outputs and its own node, if it has one */
static int lv52xx_finish_led(struct lv52xx_led *led)
{
	struct lv52xx_chip *chip = led->chip;
	struct fwnode_handle *node = led->node;
	u32 max_brightness = led->scale;
	enum lv52xx_edge edge;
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

	led->cdev->max_brightness = max_brightness;
	led->retain_suspended = fwnode_property_present(node, "retain-state-suspended");
	led->retain_shutdown = fwnode_property_present(node, "retain-state-shutdown");
	led->fade = fwnode_property_present(node, "onnn,fade");
	if (led->fade && !led->can_fade)
		return lv52xx_bad_board(chip, node, "onnn,fade", "the chip can't fade this LED");

	for (edge = 0; led->fade && edge < LV52XX_EDGES; edge++)
		chip->fade_ms[edge] = chip->info->round_fade(chip, edge, LV52XX_DEFAULT_FADE_MS);

	return 0;
}

static int lv52xx_default_leds(struct lv52xx_parser *parser)
{
	const struct lv52xx_info *info = parser->chip->info;
	struct mc_subled out = { .intensity = INT_MAX };
	struct lv52xx_led *led;
	unsigned int i;
	int ret = 0;

	if (info->has_display) {
		led = lv52xx_new_led(parser, NULL);
		out.channel = info->num_outputs;

		return lv52xx_add_output(parser, led, NULL, &out, LV52XX_NO_LIMIT) ?:
		       lv52xx_finish_led(led);
	}

	while (!ret && parser->chip->num_leds < info->num_rgb) {
		led = lv52xx_new_led(parser, NULL);
		led->multicolor = true;

		for (i = 0; !ret && i < LV52XX_RGB; i++, out.channel++) {
			out.color_index = LED_COLOR_ID_RED + i;
			ret = lv52xx_add_output(parser, led, NULL, &out, LV52XX_NO_LIMIT);
		}

		ret = ret ?: lv52xx_finish_led(led);
	}

	return ret;
}

static bool lv52xx_is_led(const struct fwnode_handle *node)
{
	return !fwnode_property_present(node, "gpio-hog");
}

static void lv52xx_count(struct lv52xx_chip *chip, unsigned int *leds, unsigned int *outputs)
{
	struct fwnode_handle *node, *child;
	unsigned int children;

	device_for_each_child_node(chip->dev, node) {
		if (!lv52xx_is_led(node))
			continue;

		children = 0;
		fwnode_for_each_child_node(node, child)
			children++;

		*leds += 1;
		*outputs += children ?: 1;
	}
}

static void lv52xx_put_nodes(void *data)
{
	struct lv52xx_chip *chip = data;
	struct lv52xx_led *led;

	lv52xx_for_each_led(chip, led)
		fwnode_handle_put(led->node);
}

/* Fills chip->leds from the child nodes. It registers nothing. */
int lv52xx_parse_leds(struct lv52xx_chip *chip)
{
	struct lv52xx_parser parser = { .chip = chip };
	unsigned int leds = 0, outputs = 0;
	struct device *dev = chip->dev;
	struct fwnode_handle *node;
	struct lv52xx_led *led;
	bool described;
	int ret;

	lv52xx_count(chip, &leds, &outputs);
	described = leds;
	if (!described) {
		leds = chip->info->num_rgb ?: 1;
		outputs = leds * LV52XX_RGB;
	}

	/* The outputs follow the LEDs: eight RGB LEDs then just fill 4 KiB. */
	chip->leds = devm_kzalloc(dev, size_add(array_size(leds, sizeof(*chip->leds)),
						array_size(outputs, sizeof(struct mc_subled))),
				  GFP_KERNEL);
	parser.next_data = devm_kcalloc(dev, leds, chip->info->led_data_size, GFP_KERNEL);
	if (!chip->leds || !parser.next_data)
		return -ENOMEM;
	parser.next_output = (struct mc_subled *)&chip->leds[leds];

	if (!described)
		return lv52xx_default_leds(&parser);

	ret = devm_add_action_or_reset(dev, lv52xx_put_nodes, chip);
	if (ret)
		return ret;

	device_for_each_child_node(dev, node) {
		if (!lv52xx_is_led(node))
			continue;

		led = lv52xx_new_led(&parser, node);
		ret = lv52xx_parse_outputs(&parser, led) ?: lv52xx_finish_led(led);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_parse_leds);
