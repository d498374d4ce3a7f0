/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: the LED class devices
 */
#ifndef __LV52XX_LED_H
#define __LV52XX_LED_H

#include "../lv52xx.h"

unsigned int lv52xx_output_value(const struct lv52xx_led *led, const struct mc_subled *out,
				 unsigned int level);
int lv52xx_led_register(struct lv52xx_led *led);
void lv52xx_led_unregister(struct lv52xx_led *led);

#endif
