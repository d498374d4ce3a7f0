// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: warns of properties that have no effect
 *
 * Most nodes begin as a copy of another chip's. Each property that is left over
 * gets one warning, with what to write instead, and the probe goes on.
 */

#include <dt-bindings/leds/common.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core.h"

#define LV52XX_USE_LIMIT	"write led-max-microamp, in uA"
#define LV52XX_USE_RESET	"write reset-gpios (active low) for RESET, or give a switched supply as vcc-supply"
#define LV52XX_USE_SUPPLY	"the chip's supplies are vcc-supply, and vdd- or vled-supply where it has that pin"
#define LV52XX_USE_MODE		"the OUTSCT pin of a PWM chip chooses that; give it in onnn,output-mode"
#define LV52XX_NO_POLARITY	"an output lights its LED by sinking current, and can't be inverted; remove it"
#define LV52XX_NO_FLASH		"remove it; a flash is output 3 or 4 of an LV5223GR, with flash-max-microamp and CONFIG_LEDS_CLASS_FLASH"
#define LV52XX_NO_PANIC		"no transfer is made after a panic; use an LED on a GPIO for that"

static const struct lv52xx_hint {
	const char *property;
	const char *advice;
} lv52xx_hints[] = {
	{ "active-high", LV52XX_NO_POLARITY },
	{ "active-low", LV52XX_NO_POLARITY },
	{ "chan-name", "write label, or color and function" },
	{ "clock-mode", "remove it; an LV5236V on another's clock has onnn,clock-follower" },
	{ "default-intensity", "it is for a multi-led's colours; an LED has default-brightness" },
	{ "enable-gpio", LV52XX_USE_RESET },
	{ "enable-gpios", LV52XX_USE_RESET },
	{ "flash-max-microamp", LV52XX_NO_FLASH },
	{ "flash-max-timeout-us", LV52XX_NO_FLASH },
	{ "interrupts", "only the LV5230LG has an interrupt; remove it" },
	{ "issi,22khz-pwm", "a PWM chip has onnn,pwm-period-us" },
	{ "led-cur", LV52XX_USE_LIMIT },
	{ "led-sources", "give the output in reg, or group outputs in a multi-led" },
	{ "max-cur", LV52XX_USE_LIMIT },
	{ "nxp,hw-blink", "the chip blinks by itself whenever it can; remove it" },
	{ "nxp,inverted-out", LV52XX_NO_POLARITY },
	{ "nxp,period-scale", "RT and CT set the chip's times; remove it" },
	{ "nxp,totem-pole", LV52XX_USE_MODE },
	{ "panic-indicator", LV52XX_NO_PANIC },
	{ "powerdown-gpios", LV52XX_USE_RESET },
	{ "pwms", "give the output in reg, and the period in the chip's onnn,pwm-period-us" },
	{ "pwr-sel", "an LV5223GR has onnn,charge-pump, for all its LEDs" },
	{ "reset-gpios", "there is no such pin here; remove it" },
	{ "shutdown-gpios", LV52XX_USE_RESET },
	{ "ti,charge-pump-mode", "an LV5223GR has onnn,charge-pump" },
	{ "vdd-supply", LV52XX_USE_SUPPLY },
	{ "vin-supply", LV52XX_USE_SUPPLY },
	{ "vio-supply", LV52XX_USE_SUPPLY },
	{ "vled-supply", LV52XX_USE_SUPPLY },
};

/* In these lists, a name that ends in '*' stands for all that begin so. */
static const char * const lv52xx_any_node[] = {
	"#address-cells", "#size-cells", "bootph-*", "linux,phandle", "name", "phandle",
	"secure-status", "status", NULL
};

static const char * const lv52xx_chip_node[] = {
	"assigned-clock*", "compatible", "interrupt-parent", "label", "led-max-microamp",
	"onnn,rt-ohms", "pinctrl-*", "power-domains", "reg", NULL
};

/* A dark output is open, as inactive-high-impedance asks. Triggers read trigger-sources. */
static const char * const lv52xx_led_node[] = {
	"color", "default-brightness", "default-state", "function", "function-enumerator",
	"inactive-high-impedance", "label", "led-max-microamp", "led-pattern",
	"linux,default-trigger", "max-brightness", "onnn,fade", "reg", "retain-state-shutdown",
	"retain-state-suspended", "trigger-sources", NULL
};

static const char * const lv52xx_colour_node[] = {
	"color", "default-intensity", "inactive-high-impedance", "led-max-microamp", "reg", NULL
};

/* Boolean properties, and properties of which only the first cell is read */
static const char * const lv52xx_flags[] = {
	"onnn,charge-pump", "onnn,clock-follower", "onnn,fade", "onnn,matrix-5x15",
	"retain-state-*", NULL
};

static const char * const lv52xx_numbers[] = {
	"color", "default-brightness", "default-intensity", "flash-max-*", "led-max-microamp",
	"max-brightness", "onnn,pwm-period-us", "onnn,rt-ohms", "reg", "rotation", NULL
};

enum lv52xx_role {
	LV52XX_CHIP,
	LV52XX_LED,
	LV52XX_FLASH,
	LV52XX_COLOUR,
};

static bool lv52xx_listed(const char * const *list, const char *name)
{
	size_t len;

	for (; list && *list; list++) {
		len = strcspn(*list, "*");
		if (!strncmp(*list, name, len) && ((*list)[len] || !name[len]))
			return true;
	}

	return false;
}

static bool lv52xx_chip_reads(const struct lv52xx_info *info, const char *name)
{
	unsigned int i;
	size_t len;

	for (i = 0; i < LV52XX_MAX_SUPPLIES && info->supplies[i]; i++) {
		len = str_has_prefix(name, info->supplies[i]);
		if (len && !strcmp(name + len, "-supply"))
			return true;
	}

	if (!strcmp(name, "reset-gpios") || !strcmp(name, "reset-gpio"))
		return info->has_reset;

	return lv52xx_listed(lv52xx_chip_node, name) || lv52xx_listed(info->properties, name);
}

static bool lv52xx_is_read(const struct lv52xx_chip *chip, enum lv52xx_role role, const char *name)
{
	if (lv52xx_listed(lv52xx_any_node, name))
		return true;
	if (role == LV52XX_CHIP)
		return lv52xx_chip_reads(chip->info, name);
	if (role == LV52XX_COLOUR)
		return lv52xx_listed(lv52xx_colour_node, name);
	if (!strcmp(name, "flash-max-microamp") || !strcmp(name, "flash-max-timeout-us"))
		return role == LV52XX_FLASH;

	return lv52xx_listed(lv52xx_led_node, name);
}

static const char *lv52xx_advice(const struct lv52xx_chip *chip, enum lv52xx_role role,
				 const char *name)
{
	unsigned int i;

	if (role != LV52XX_CHIP && lv52xx_chip_reads(chip->info, name) && strcmp(name, "label"))
		return "move it to the chip's node";
	if (lv52xx_listed(lv52xx_led_node, name))
		return role == LV52XX_CHIP ? "move it to an LED's node" :
					     "move it to the multi-led's node";

	for (i = 0; i < ARRAY_SIZE(lv52xx_hints); i++)
		if (!strcmp(name, lv52xx_hints[i].property))
			return lv52xx_hints[i].advice;

	return "this chip has nothing like it; remove it, or check its spelling";
}

static void lv52xx_review_property(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
				   enum lv52xx_role role, const char *name, size_t size)
{
	if (!lv52xx_is_read(chip, role, name))
		lv52xx_warn_board(chip, node, name, "is not read; %s",
				  lv52xx_advice(chip, role, name));
	else if (size && lv52xx_listed(lv52xx_flags, name))
		lv52xx_warn_board(chip, node, name,
				  "is on whatever its value; write it bare, or remove it");
	else if (size > sizeof(u32) && lv52xx_listed(lv52xx_numbers, name))
		lv52xx_warn_board(chip, node, name,
				  "only its first cell is read; write one number, and a node for each output");
}

/* Only a devicetree can list its properties. In other firmware, only the hints are looked up. */
static void lv52xx_review_node(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
			       enum lv52xx_role role)
{
	const struct property *property;
	unsigned int i;

	if (is_of_node(node)) {
		for (property = to_of_node(node)->properties; property; property = property->next)
			lv52xx_review_property(chip, node, role, property->name, property->length);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(lv52xx_hints); i++)
		if (fwnode_property_present(node, lv52xx_hints[i].property))
			lv52xx_review_property(chip, node, role, lv52xx_hints[i].property, 0);
}

static bool lv52xx_string_is(const struct fwnode_handle *node, const char *property,
			     const char *value)
{
	const char *text;

	return !fwnode_property_read_string(node, property, &text) && !strcmp(text, value);
}

static void lv52xx_review_defaults(const struct lv52xx_led *led)
{
	const struct fwnode_handle *node = led->node;
	const struct lv52xx_chip *chip = led->chip;
	bool on = lv52xx_string_is(node, "default-state", "on");
	u32 level;

	if (lv52xx_string_is(node, "default-state", "keep"))
		lv52xx_warn_board(chip, node, "default-state",
				  "the chip can't be read, starting off; write \"on\" or \"off\"");
	else if (fwnode_property_present(node, "default-state") && !on &&
		 !lv52xx_string_is(node, "default-state", "off"))
		lv52xx_warn_board(chip, node, "default-state",
				  "is not understood, starting off; write \"on\" or \"off\"");

	if (!fwnode_property_present(node, "default-brightness"))
		return;

	if (!on)
		lv52xx_warn_board(chip, node, "default-brightness",
				  "has no effect; add default-state = \"on\"");
	else if (fwnode_property_read_u32(node, "default-brightness", &level) ||
		 level > led->cdev->max_brightness)
		lv52xx_warn_board(chip, node, "default-brightness",
				  "starting at the maximum; write a 32-bit number up to %u",
				  led->cdev->max_brightness);
}

/* The pattern trigger says nothing of a brightness that the LED doesn't have. */
static void lv52xx_review_pattern(const struct lv52xx_led *led)
{
	int i, count = fwnode_property_count_u32(led->node, "led-pattern");
	u32 *cells, highest = 0;

	cells = count > 0 ? kcalloc(count, sizeof(*cells), GFP_KERNEL) : NULL;
	if (!cells)
		return;

	fwnode_property_read_u32_array(led->node, "led-pattern", cells, count);
	for (i = 0; i < count; i += 2)
		highest = max(highest, cells[i]);
	kfree(cells);

	if (highest > led->cdev->max_brightness)
		lv52xx_warn_board(led->chip, led->node, "led-pattern",
				  "the brightness %u is above the LED's maximum, %u",
				  highest, led->cdev->max_brightness);
}

static void lv52xx_review_trigger(const struct lv52xx_led *led)
{
	static const char trigger[] = "linux,default-trigger";
	const struct fwnode_handle *node = led->node;

	if (lv52xx_string_is(node, trigger, "panic"))
		lv52xx_warn_board(led->chip, node, trigger, "\"panic\" can't work: %s",
				  LV52XX_NO_PANIC);

	if (lv52xx_string_is(node, trigger, "pattern"))
		lv52xx_review_pattern(led);
	else if (fwnode_property_present(node, "led-pattern") &&
		 !lv52xx_string_is(node, trigger, "timer") &&
		 !lv52xx_string_is(node, trigger, "oneshot"))
		lv52xx_warn_board(led->chip, node, "led-pattern",
				  "has no effect; set %s to timer, oneshot or pattern", trigger);

	if (fwnode_property_present(node, "function-enumerator") &&
	    !fwnode_property_present(node, "function"))
		lv52xx_warn_board(led->chip, node, "function-enumerator",
				  "has no effect; add a function");
}

/*
 * A node that was copied from an LP50xx board numbers its groups and their colours from 0.
 * On our chips, each reg is the number of an output.
 */
static void lv52xx_review_group(const struct lv52xx_led *led, bool declared_multicolor)
{
	unsigned int lowest = led->mc.subled_info->channel;
	const struct lv52xx_chip *chip = led->chip;
	struct fwnode_handle *colour;
	bool names_disabled;
	u32 reg;

	if (!declared_multicolor)
		lv52xx_warn_board(chip, led->node, "color",
				  "its child nodes make it one multicolor LED; write LED_COLOR_ID_RGB or _MULTI, or move them up to the chip");

	if (!fwnode_property_read_u32(led->node, "reg", &reg) && reg != lowest) {
		names_disabled = reg < lowest && reg < BITS_PER_TYPE(chip->disabled) &&
				 (chip->disabled & BIT(reg));
		if (!names_disabled)
			lv52xx_warn_board(chip, led->node, "reg",
					  "%u is not the group's lowest output, %u; each colour's reg has to be its output on the chip",
					  reg, lowest);
	}

	fwnode_for_each_child_node(led->node, colour)
		lv52xx_review_node(chip, colour, LV52XX_COLOUR);
}

static void lv52xx_review_shape(const struct lv52xx_led *led)
{
	const char *name = fwnode_get_name(led->node);
	bool display = led->mc.subled_info->channel == led->chip->info->num_outputs;
	u32 color = LED_COLOR_ID_WHITE;
	bool multi_color, multi_led;

	/* A software node has no name. */
	if (!name)
		name = "";

	multi_led = str_has_prefix(name, "multi-led");
	multi_color = !fwnode_property_read_u32(led->node, "color", &color) &&
	       (color == LED_COLOR_ID_RGB || color == LED_COLOR_ID_MULTI);

	if (led->multicolor || led->ungrouped)
		lv52xx_review_group(led, multi_color ||
				    (multi_led && !fwnode_property_present(led->node, "color")));
	else if (multi_color || multi_led)
		lv52xx_warn_board(led->chip, led->node, "color",
				  "the node drives one output; give it a child node for each colour");
	else if (display && fwnode_property_present(led->node, "reg"))
		lv52xx_warn_board(led->chip, led->node, "reg", "is not read; remove it");
	else if (!display && led->chip->info->has_display && str_has_prefix(name, "display"))
		lv52xx_warn_board(led->chip, led->node, "reg",
				  "the node drives one output; for the whole matrix, name it just \"display\"");
}

void lv52xx_review_board(struct lv52xx_chip *chip)
{
	struct fwnode_handle *node;
	struct lv52xx_led *led;
	bool ungrouped = false;
	enum lv52xx_role role;

	lv52xx_review_node(chip, dev_fwnode(chip->dev), LV52XX_CHIP);

	device_for_each_child_node(chip->dev, node)
		if (fwnode_property_present(node, "gpio-hog") &&
		    !device_property_present(chip->dev, "gpio-controller"))
			lv52xx_warn_board(chip, node, "gpio-hog",
					  "has no effect; it needs an LV5223GR with gpio-controller");

	lv52xx_for_each_led(chip, led) {
		ungrouped |= led->ungrouped;
		if (!led->node || (led != chip->leds && led->node == led[-1].node))
			continue;

		role = led->cdev->flags & LED_DEV_CAP_FLASH ? LV52XX_FLASH : LV52XX_LED;
		lv52xx_review_node(chip, led->node, role);
		lv52xx_review_defaults(led);
		lv52xx_review_trigger(led);
		lv52xx_review_shape(led);
	}

	if (ungrouped)
		dev_warn(chip->dev,
			 "the kernel lacks LEDS_CLASS_MULTICOLOR, so each colour is a single LED\n");
}
