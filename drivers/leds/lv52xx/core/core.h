/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * LV52xx core: what its files call in each other, and no chip driver does
 */
#ifndef __LV52XX_CORE_H
#define __LV52XX_CORE_H

#include "../lv52xx.h"

/* A transfer is tried this often before the chip is assumed to have lost power. */
#define LV52XX_TRIES		4

/* In place of the delay of a deferred blink that a later "off" has cancelled */
#define LV52XX_VOID_DELAY	ULONG_MAX

/* blink.c */
int lv52xx_blink_set(struct led_classdev *cdev, unsigned long *delay_on, unsigned long *delay_off);

/* board.c */
int lv52xx_parse_leds(struct lv52xx_chip *chip);

/* effects.c */
int lv52xx_refuse_pattern(struct led_classdev *cdev, struct led_pattern *pattern,
			  u32 len, int repeat);

/* fade.c */
int lv52xx_parse_fade(struct lv52xx_led *led);
int lv52xx_add_fade_file(struct lv52xx_led *led);

/* hold.c */
struct device *lv52xx_find_provider(struct device *dev, const char *supply);
int lv52xx_hold(struct device *provider, struct device *dev, const char *supply, bool wanted);

/* idle.c */
void lv52xx_idle_init(struct lv52xx_chip *chip);
void lv52xx_idle_exit(struct lv52xx_chip *chip);
ktime_t lv52xx_idle_update(struct lv52xx_chip *chip);

/* led.c */
int lv52xx_led_register(struct lv52xx_led *led);
void lv52xx_led_unregister(struct lv52xx_led *led);

/* plan.c */
void lv52xx_plan(const struct lv52xx_cost *cost, const unsigned long *dirty,
		 unsigned int first, unsigned int last, u8 *burst);

/* power.c */
int lv52xx_power_init(struct lv52xx_chip *chip);
int lv52xx_power_on(struct lv52xx_chip *chip);
void lv52xx_disable_supplies(struct lv52xx_power *power);
void lv52xx_power_off(struct lv52xx_chip *chip);
void lv52xx_hold_supplies(struct lv52xx_chip *chip, bool hold);

/* refresh.c */
void lv52xx_refresh_restart(struct lv52xx_chip *chip);
void lv52xx_set_refresh_interval(struct lv52xx_chip *chip, unsigned int ms);
int lv52xx_refresh_step(struct lv52xx_chip *chip);

/* regmap.c */
int lv52xx_regmap_init(struct lv52xx_chip *chip, struct i2c_client *client);

/* reset.c */
struct lv52xx_reset *lv52xx_reset_get(struct device *dev);
int lv52xx_reset_release(struct lv52xx_reset *reset);
void lv52xx_reset_allow(struct lv52xx_reset *reset);

/* review.c */
void lv52xx_review_board(struct lv52xx_chip *chip);

/* sched.c */
int lv52xx_sched_init(struct lv52xx_chip *chip, struct i2c_adapter *adapter);
void lv52xx_queue_put(struct lv52xx_queue *queue);
void lv52xx_transfer_done(struct lv52xx_chip *chip, int error);
int lv52xx_set_state(struct lv52xx_chip *chip, enum lv52xx_state state);

/* state.c */
void lv52xx_led_record(struct lv52xx_led *led, unsigned int level);
ktime_t lv52xx_play_blinks(struct lv52xx_chip *chip);

#endif
