/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: the supplies and the RESET pin
 */
#ifndef __LV52XX_POWER_H
#define __LV52XX_POWER_H

#include "../lv52xx.h"

int lv52xx_power_init(struct lv52xx_chip *chip);
int lv52xx_power_on(struct lv52xx_chip *chip);
void lv52xx_power_off(struct lv52xx_chip *chip);
void lv52xx_power_doubt(struct lv52xx_chip *chip);
void lv52xx_power_exit(void);

#endif
