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
#define   LV5223GR_SW_ALL	GENMASK(7, 2)
#define LV5223GR_CURRENT	0x01	/* one for each sink */
#define   LV5223GR_IGNORE_SCTL	BIT(7)	/* in a group's first */
#define LV5223GR_SLOPES		0x07	/* one for each group */
#define   LV5223GR_FIN		GENMASK(2, 0)
#define   LV5223GR_FOUT		GENMASK(5, 3)
#define LV5223GR_GRAD		0x09	/* one for each group */
#define   LV5223GR_PERIOD	GENMASK(2, 0)
#define   LV5223GR_RUN		BIT(3)
#define   LV5223GR_ONCE		BIT(4)
#define LV5223GR_AOFF(sink)	(0x0b + 2 * (sink))
#define LV5223GR_AON(sink)	(0x0c + 2 * (sink))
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

/* A period has 64 slots, and each period is twice the one before. */
#define LV5223GR_PERIODS	6
#define LV5223GR_SLOTS		64U
#define LV5223GR_SLOPE_CODES	8
#define LV5223GR_SHORTEST_SLOT_US 4096

#define LV5223GR_STEP_UA		500
#define LV5223GR_RATING_UA		40000
#define LV5223GR_FLASH_RATING_UA	50000

/**
 * struct lv5223gr_cycle - an LED's blink or pattern, as the chip plays it
 * @period: the register's code, 0 to 5, for 262 ms << code
 * @wait_slots: from the start of the cycle to the start of the rise, 0 to 63
 * @lit_slots: from the start of the rise to the start of the fall, 1 to 63
 * @slope: the codes of the fade-in and the fade-out, 0 to 7
 * @once: play one cycle
 */
struct lv5223gr_cycle {
	u8 period;
	u8 wait_slots;
	u8 lit_slots;
	u8 slope[LV52XX_EDGES];
	bool once;
};

/**
 * struct lv5223gr_group - three sinks that share an engine; under the chip's lock
 * @epoch: when the cycles that it last played began, or 0
 * @cpu_until: until then, the CPU plays its cycles; 0 once the engine has taken over
 * @finish_until: until then, the engine is left to end a single cycle
 * @first_slot: the slot of the cycle at which the engine was last started
 */
struct lv5223gr_group {
	ktime_t epoch;
	ktime_t cpu_until;
	ktime_t finish_until;
	u8 first_slot;
};

struct lv5223gr_strobe;

/**
 * struct lv5223gr - one chip
 * @chip: the core's part
 * @pump: the LEDs are fed by the charge pump
 * @default_ua: the limit of an output that states none
 * @steps: the current steps within each sink's limit, 1 to 32
 * @max_ua: the most that each output may draw
 * @led_pins: bitmask of the GPO pins that have an LED
 * @gpo_requested: the GPO pins that have a consumer; atomic bits
 * @gpo_driven: the GPO pins that are outputs; under the io lock
 * @gpo_high: the GPO pins that are driven high; under the io lock
 * @shift_ms: each sink's multi_delay_ms, up to 8389; under the chip's lock
 * @cycles: of each LED, by its first output; under the chip's lock
 * @groups: the engines
 * @fall_us: the longest fade-out of the engines that may be running; under the io lock
 * @faded_at: when every fade-out so far is surely over; under the io lock
 * @linger: delays standby; under the io lock
 * @strobe: NULL without a flash LED
 */
struct lv5223gr {
	struct lv52xx_chip chip;
	bool pump;
	u32 default_ua;
	u8 steps[LV5223GR_SINKS];
	u32 max_ua[LV5223GR_OUTPUTS];
	u8 led_pins;
	unsigned long gpo_requested;
	u8 gpo_driven;
	u8 gpo_high;
	u16 shift_ms[LV5223GR_SINKS];
	struct lv5223gr_cycle cycles[LV5223GR_OUTPUTS];
	struct lv5223gr_group groups[LV5223GR_GROUPS];
	unsigned int fall_us;
	ktime_t faded_at;
	struct lv52xx_linger linger;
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

static inline struct lv5223gr_cycle *lv5223gr_cycle_of(const struct lv52xx_led *led)
{
	return &to_lv5223gr(led->chip)->cycles[led->mc.subled_info->channel];
}

static inline bool lv5223gr_has_cycle(const struct lv52xx_led *led)
{
	return led->effect == LV52XX_BLINK || led->effect == LV52XX_PATTERN;
}

/* The bitmask of the groups in which @led has a sink */
static inline unsigned int lv5223gr_groups_of(const struct lv52xx_led *led)
{
	const struct mc_subled *out;
	unsigned int groups = 0;

	lv52xx_for_each_output(led, out)
		groups |= BIT(out->channel / LV52XX_RGB);

	return groups;
}

static inline unsigned int lv5223gr_slots_us(unsigned int period, unsigned int slots)
{
	return (LV5223GR_SHORTEST_SLOT_US << period) * slots;
}

/* cycle.c */
extern const u8 lv5223gr_slope_slots[LV5223GR_SLOPE_CODES];
extern const struct attribute_group lv5223gr_led_group;
int lv5223gr_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern,
			 u32 len, int repeat);
bool lv5223gr_fit_blink(struct lv52xx_led *led, u32 *ms);
int lv5223gr_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms);
bool lv5223gr_cycles_agree(const struct lv5223gr_cycle *a, const struct lv5223gr_cycle *b);
void lv5223gr_blink_slopes(const struct lv52xx_led *led, struct lv5223gr_cycle *cycle);

/* engine.c */
void lv5223gr_update_cycles(struct lv5223gr *priv, ktime_t now, ktime_t *next);
bool lv5223gr_render_group(struct lv5223gr *priv, unsigned int index, const u8 *cache, bool steady,
			   ktime_t now, ktime_t *next);
unsigned int lv5223gr_keep_in_step(struct lv5223gr *priv, unsigned int stop, ktime_t now);
unsigned int lv5223gr_longest_fall_us(const u8 *image);

/* sctl.c, with LEDS_TRIGGERS */
extern struct led_trigger lv5223gr_triggers[];

/* flash.c, with LEDS_CLASS_FLASH. All but the first need a chip that has a flash LED. */
int lv5223gr_flash_init(struct lv52xx_led *led);
int lv5223gr_flash_register(struct lv5223gr *priv);
unsigned int lv5223gr_render_strobes(struct lv5223gr *priv, u8 *image);
void lv5223gr_strobes_armed(struct lv5223gr *priv, unsigned int flashes);
void lv5223gr_strobes_arming(struct lv5223gr *priv, unsigned int flashes);

#define lv5223gr_has_flash(priv)	(IS_REACHABLE(CONFIG_LEDS_CLASS_FLASH) && (priv)->strobe)

/* gpio.c, with GPIOLIB */
int lv5223gr_gpio_init(struct lv5223gr *priv);

#endif
