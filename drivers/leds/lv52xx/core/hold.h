/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: keeps a supply on beyond the life of the driver
 */
#ifndef __LV52XX_HOLD_H
#define __LV52XX_HOLD_H

#include <linux/device.h>

struct device *lv52xx_hold_provider(struct device *dev, const char *supply);
int lv52xx_hold(struct device *provider, struct device *dev, const char *supply);
void lv52xx_unhold(struct device *provider, struct device *dev, const char *supply);
void lv52xx_hold_exit(void);

#endif
