/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * onsemi LV5223GR: registers and state
 */
#ifndef __LV5223GR_H
#define __LV5223GR_H

#include <linux/bits.h>

#include "../lv52xx.h"

#define LV5223GR_CTRL		0x00
#define   LV5223GR_ACTIVE	BIT(0)
#define   LV5223GR_PUMP		BIT(1)
#define   LV5223GR_SW(sink)	BIT(2 + (sink))
#define LV5223GR_CURRENT	0x01	/* one for each sink */
#define   LV5223GR_IGNORE_SCTL	BIT(7)	/* in a group's first */
#define LV5223GR_SLOPES		0x07	/* one for each group */
#define   LV5223GR_FIN		GENMASK(2, 0)
#define   LV5223GR_FOUT		GENMASK(5, 3)
#define LV5223GR_GRAD		0x09	/* one for each group */
#define   LV5223GR_PERIOD	GENMASK(2, 0)
#define   LV5223GR_RUN		BIT(3)
#define   LV5223GR_ONCE		BIT(4)
#define   LV5223GR_SYNC		BIT(5)	/* in the first */
#define LV5223GR_AOFF(sink)	(0x0b + 2 * (sink))	/* its Aon follows, and stays 0 */
#define LV5223GR_GPO		0x17
#define   LV5223GR_GPO_LEVEL	GENMASK(2, 0)
#define   LV5223GR_GPO_DRIVE	GENMASK(7, 5)
#define LV5223GR_STROBE		0x18	/* RLED2, GLED2 */
#define   LV5223GR_STROBE_EN	BIT(7)
#define LV5223GR_REGS		0x1a

/* Outputs 0 to 5 are current sinks, in two groups; 6 to 8 are switches. */
#define LV5223GR_GROUPS		2
#define LV5223GR_SINKS		6
#define LV5223GR_SWITCHES	3
#define LV5223GR_OUTPUTS	(LV5223GR_SINKS + LV5223GR_SWITCHES)
#define LV5223GR_FIRST_FLASH	3
#define LV5223GR_FLASHES	2

#define LV5223GR_RATING_UA		40000
#define LV5223GR_FLASH_RATING_UA	50000

/**
 * struct lv5223gr_cycle - an LED's blink or pattern, as the chip plays it
 * @period: the register's code
 * @lit_slots: from the start of the rise to the start of the fall, of 64
 * @slope: the registers' codes; a blink's follow its fade file instead
 * @once: play one cycle
 * @restart: begin anew, even if the registers would stay the same
 * @ends_at: when the one cycle is surely over
 */
struct lv5223gr_cycle {
	u8 period;
	u8 lit_slots;
	u8 slope[LV52XX_EDGES];
	bool once;
	bool restart;
	ktime_t ends_at;
};

struct lv5223gr_strobe;

/**
 * struct lv5223gr - one chip
 * @chip: the core's part
 * @pump: the LEDs are fed by the charge pump
 * @steps: of each sink, within its limit
 * @max_ua: the most that each output may draw
 * @led_pins: the GPO pins that have an LED
 * @gpo_driven: the GPO pins that are outputs; under the chip's lock
 * @gpo_high: those of them that are high; likewise
 * @strobe: NULL without a flash LED
 */
struct lv5223gr {
	struct lv52xx_chip chip;
	bool pump;
	u8 steps[LV5223GR_SINKS];
	u32 max_ua[LV5223GR_OUTPUTS];
	u8 led_pins;
	u8 gpo_driven;
	u8 gpo_high;
	struct lv5223gr_strobe *strobe;
};

static inline struct lv5223gr *to_lv5223gr(const struct lv52xx_chip *chip)
{
	return container_of(chip, struct lv5223gr, chip);
}

static inline bool lv5223gr_can_flash(unsigned int output)
{
	return output >= LV5223GR_FIRST_FLASH && output < LV5223GR_FIRST_FLASH + LV5223GR_FLASHES;
}

/* lv5223gr-blink.c */
void lv5223gr_blink_init(struct lv52xx_led *led);
int lv5223gr_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms);
unsigned int lv5223gr_render_cycles(struct lv52xx_chip *chip, u8 *image, ktime_t *next);
void lv5223gr_cycles_started(struct lv52xx_chip *chip, unsigned int groups);
unsigned int lv5223gr_longest_fall_ms(const u8 *image);

#if IS_ENABLED(CONFIG_LEDS_TRIGGERS)
void lv5223gr_trigger_offer(struct led_classdev *cdev);
int lv5223gr_trigger_register(void);
void lv5223gr_trigger_unregister(void);
#else
static inline void lv5223gr_trigger_offer(struct led_classdev *cdev)
{
}

static inline int lv5223gr_trigger_register(void)
{
	return 0;
}

static inline void lv5223gr_trigger_unregister(void)
{
}
#endif

#if IS_REACHABLE(CONFIG_LEDS_CLASS_FLASH)
int lv5223gr_flash_init(struct lv52xx_led *led);
unsigned int lv5223gr_render_strobes(struct lv5223gr *priv, u8 *image);
void lv5223gr_strobes_armed(struct lv5223gr *priv, unsigned int armed);
void lv5223gr_strobes_update(struct lv5223gr *priv);
#else
static inline int lv5223gr_flash_init(struct lv52xx_led *led)
{
	return 0;
}

static inline unsigned int lv5223gr_render_strobes(struct lv5223gr *priv, u8 *image)
{
	return 0;
}

static inline void lv5223gr_strobes_armed(struct lv5223gr *priv, unsigned int armed)
{
}

static inline void lv5223gr_strobes_update(struct lv5223gr *priv)
{
}
#endif

#if IS_ENABLED(CONFIG_GPIOLIB)
int lv5223gr_gpio_init(struct lv5223gr *priv);
#else
static inline int lv5223gr_gpio_init(struct lv5223gr *priv)
{
	return 0;
}
#endif

#endif
