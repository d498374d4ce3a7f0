/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of the LV52xx core share, and chip drivers don't need
 */
#ifndef __LV52XX_INTERNAL_H
#define __LV52XX_INTERNAL_H

#include "../lv52xx.h"

int lv52xx_led_register(struct lv52xx_led *led);
void lv52xx_led_unregister(struct lv52xx_led *led);
int lv52xx_led_add_fade(struct lv52xx_led *led);

int lv52xx_regs_init(struct lv52xx_chip *chip, struct i2c_client *client);

int lv52xx_sync_init(struct lv52xx_chip *chip, struct i2c_adapter *adapter);
int lv52xx_enter(struct lv52xx_chip *chip, enum lv52xx_state state);
void lv52xx_bus_used(struct lv52xx_chip *chip);

int lv52xx_power_init(struct lv52xx_chip *chip);
int lv52xx_power_on(struct lv52xx_chip *chip);
void lv52xx_power_off(struct lv52xx_chip *chip);
void lv52xx_power_exit(void);

#endif
