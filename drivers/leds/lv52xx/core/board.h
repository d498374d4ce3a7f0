/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: reads the LEDs from the board's description
 */
#ifndef __LV52XX_BOARD_H
#define __LV52XX_BOARD_H

#include "../lv52xx.h"

int lv52xx_parse_leds(struct lv52xx_chip *chip);

#endif
