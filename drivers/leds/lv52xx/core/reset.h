/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: RESET lines, which chips may share
 */
#ifndef __LV52XX_RESET_H
#define __LV52XX_RESET_H

#include <linux/device.h>

struct lv52xx_reset;

struct lv52xx_reset *lv52xx_reset_get(struct device *dev);
int lv52xx_reset_release(struct lv52xx_reset *reset);
void lv52xx_reset_allow(struct lv52xx_reset *reset);
void lv52xx_reset_exit(void);

#endif
