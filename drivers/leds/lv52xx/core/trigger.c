// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: registers a chip's driver together with the chip's private triggers
 */

#include <linux/export.h>

#include "../lv52xx.h"

/* Unregisters the triggers from @first up to, but without, @end. */
static void lv52xx_del_triggers(struct led_trigger *first, struct led_trigger *end)
{
	for (; first != end && first->name; first++)
		led_trigger_unregister(first);
}

/* The last of @triggers has no name. They come first, so that one can be an LED's default. */
int lv52xx_add_driver(struct i2c_driver *driver, struct led_trigger *triggers,
		      struct module *owner)
{
	struct led_trigger *trigger;
	int ret;

	for (trigger = triggers; trigger->name; trigger++) {
		ret = led_trigger_register(trigger);
		if (ret) {
			lv52xx_del_triggers(triggers, trigger);
			return ret;
		}
	}

	ret = i2c_register_driver(owner, driver);
	if (ret)
		lv52xx_del_triggers(triggers, NULL);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_add_driver, LEDS_LV52XX);

/* The driver goes first, since an LED that loses its trigger goes dark even if it is retained. */
void lv52xx_del_driver(struct i2c_driver *driver, struct led_trigger *triggers,
		       struct module *owner)
{
	i2c_del_driver(driver);
	lv52xx_del_triggers(triggers, NULL);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_del_driver, LEDS_LV52XX);
