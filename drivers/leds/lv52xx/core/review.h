/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: warns of what a board says in vain
 */
#ifndef __LV52XX_REVIEW_H
#define __LV52XX_REVIEW_H

#include "../lv52xx.h"

void lv52xx_review_board(struct lv52xx_chip *chip);

#endif
