// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: the trigger that hands a group to the SCTL pin
 */

#include "lv5223gr.h"

static struct led_hw_trigger_type lv5223gr_trigger_type;

/* SCTL lights every sink of a group, and one that the board has disabled must stay dark. */
static int lv5223gr_sctl_activate(struct led_classdev *cdev)
{
	struct lv52xx_led *led = to_lv52xx_led(cdev);
	unsigned int sink;

	for (sink = 0; sink < LV5223GR_SINKS; sink++) {
		if ((led->chip->disabled & BIT(sink)) &&
		    (lv5223gr_groups_of(led) & BIT(sink / LV52XX_RGB))) {
			dev_warn(led->chip->dev, "SCTL would light output %u, which is disabled\n",
				 sink);
			return -EBUSY;
		}
	}

	return lv52xx_follow_pin(cdev);
}

/* There is no deactivate(): the LED core sets the brightness to 0, which ends it. */
struct led_trigger lv5223gr_triggers[] = {
	{
		.name = "lv5223gr-sctl",
		.activate = lv5223gr_sctl_activate,
		.trigger_type = &lv5223gr_trigger_type,
	},
	{ }
};
