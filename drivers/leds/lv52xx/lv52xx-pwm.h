/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the LV5236V, LV5237JA and LV5239TA have in common: 8-bit PWM on each
 * output, one current DAC for each colour, and the OUTSCT strap.
 */
#ifndef __LV52XX_PWM_H
#define __LV52XX_PWM_H

#include "lv52xx.h"

/* The value that stands for 100 % duty; the PWM itself ends at 255/256. */
#define LV52XX_PWM_FULL		255

struct lv52xx_pwm {
	struct lv52xx_chip chip;
	u32 open_drain;			/* bitmask of outputs */
	u8 max_dac[LV52XX_RGB];		/* the highest code within each colour's limits */
	u32 default_ua;			/* the limit of an output that states none */

	/* Under the io lock */
	u8 period;			/* the register's code */
	u8 dac[LV52XX_RGB];		/* each colour's code */
};

/**
 * struct lv52xx_pwm_info - one type of PWM chip
 * @info: for the core; start it with LV52XX_PWM_OPS
 * @step_ua: the current of a DAC code in uA, at the datasheet's RT
 * @num_steps: the number of DAC codes, which count from 0
 * @rating_ua: the most that a constant-current output may carry
 * @mixed_outputs: bitmask of the outputs that are open drain in mixed mode
 * @last_dac_reg: the registers up to this one have the currents
 * @first_dark_reg: zeroing the registers from here up darkens every output
 *	that is in PWM mode, and brightens none
 * @render: updates the image, under the chip's lock, and returns the time at
 *	which it has to be called again, or KTIME_MAX
 * @send: sends the image, for a chip whose registers can't go in rising order
 */
struct lv52xx_pwm_info {
	struct lv52xx_info info;
	u32 (*step_ua)(unsigned int code);
	unsigned int num_steps;
	u32 rating_ua;
	u32 mixed_outputs;
	u8 last_dac_reg;
	u8 first_dark_reg;
	ktime_t (*render)(struct lv52xx_pwm *pwm, u8 *image);
	int (*send)(struct lv52xx_chip *chip);
};

#define LV52XX_PWM_OPS \
	.no_standby = true, \
	.add_output = lv52xx_pwm_add_output, \
	.max_value = lv52xx_pwm_max_value, \
	.refresh = lv52xx_pwm_refresh, \
	.sync = lv52xx_pwm_sync

#define LV52XX_PWM_PROPERTIES	"onnn,output-mode", "onnn,pwm-period-us"

int lv52xx_pwm_add_output(struct lv52xx_chip *chip, struct fwnode_handle *node,
			  unsigned int output, u32 limit_ua);
unsigned int lv52xx_pwm_max_value(const struct lv52xx_chip *chip, unsigned int output);
int lv52xx_pwm_sync(struct lv52xx_chip *chip);
int lv52xx_pwm_refresh(struct lv52xx_chip *chip, unsigned int step);
void lv52xx_pwm_render_duty(struct lv52xx_pwm *pwm, u8 *duty, u8 *full, unsigned int first_bit);
int lv52xx_pwm_probe(struct lv52xx_pwm *pwm, struct i2c_client *client,
		     const struct lv52xx_pwm_info *info);

extern const struct attribute_group lv52xx_pwm_group;

#endif
