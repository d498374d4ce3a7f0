/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: fades that a chip plays
 */
#ifndef __LV52XX_FADE_H
#define __LV52XX_FADE_H

#include "../lv52xx.h"

int lv52xx_parse_fade(struct lv52xx_led *led);
int lv52xx_add_fade_file(struct lv52xx_led *led);

#endif
