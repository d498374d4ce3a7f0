/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: blinks and patterns that a chip plays
 */
#ifndef __LV52XX_EFFECTS_H
#define __LV52XX_EFFECTS_H

#include "../lv52xx.h"

void lv52xx_restrict_effects(struct lv52xx_led *led);

#endif
