/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: finds the cheapest bursts
 */
#ifndef __LV52XX_PLAN_H
#define __LV52XX_PLAN_H

#include "../lv52xx.h"

/**
 * struct lv52xx_cost - what a burst of registers costs on a bus, in clocks
 * @overhead: for a transfer, with the chip's and the first register's address
 * @per_reg: for each register
 * @align: a transfer is padded to a multiple of this
 * @max_regs: the longest burst
 */
struct lv52xx_cost {
	u8 overhead;
	u8 per_reg;
	u8 align;
	u8 max_regs;
};

void lv52xx_plan(const struct lv52xx_cost *cost, const unsigned long *dirty,
		 unsigned int first, unsigned int last, u8 *burst);

#endif
