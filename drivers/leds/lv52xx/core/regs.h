/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: the register writer
 */
#ifndef __LV52XX_REGS_H
#define __LV52XX_REGS_H

#include "../lv52xx.h"
#include "plan.h"

int lv52xx_regs_init(struct lv52xx_chip *chip, struct i2c_client *client);
const struct lv52xx_cost *lv52xx_regs_cost(const struct lv52xx_chip *chip);
bool lv52xx_regs_finish(struct lv52xx_chip *chip);

#endif
