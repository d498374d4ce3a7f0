// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: the trigger that hands a group to the SCTL pin
 */

#include "lv5223gr.h"

static struct led_hw_trigger_type lv5223gr_trigger_type;

/* There is no deactivate(): the LED core sets the brightness to 0, which ends it. */
static struct led_trigger lv5223gr_sctl_trigger = {
	.name = "lv5223gr-sctl",
	.activate = lv52xx_follow_pin,
	.trigger_type = &lv5223gr_trigger_type,
};

void lv5223gr_trigger_offer(struct led_classdev *cdev)
{
	cdev->trigger_type = &lv5223gr_trigger_type;
}

int lv5223gr_trigger_register(void)
{
	return led_trigger_register(&lv5223gr_sctl_trigger);
}

void lv5223gr_trigger_unregister(void)
{
	led_trigger_unregister(&lv5223gr_sctl_trigger);
}
