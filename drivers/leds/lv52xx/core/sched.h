/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: the scheduler
 */
#ifndef __LV52XX_SCHED_H
#define __LV52XX_SCHED_H

#include "../lv52xx.h"

int lv52xx_sched_init(struct lv52xx_chip *chip, struct i2c_adapter *adapter);
int lv52xx_enter(struct lv52xx_chip *chip, enum lv52xx_state state);
unsigned int lv52xx_refresh_interval(const struct lv52xx_chip *chip);
void lv52xx_set_refresh_interval(struct lv52xx_chip *chip, unsigned int ms);

#endif
