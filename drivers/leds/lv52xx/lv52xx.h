/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The core of the onsemi LV52xx LED drivers
 *
 * An LED callback only records what is wanted and wakes the chip's worker. The
 * chip driver's sync() turns that into a register image, and the core sends
 * what differs from the last one.
 */
#ifndef __LV52XX_H
#define __LV52XX_H

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/led-class-flash.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "lv52xx-compat.h"

#define LV52XX_MAX_REGS		0xa0
#define LV52XX_MAX_SUPPLIES	3
#define LV52XX_RGB		3

/* The limit of an output whose node has no led-max-microamp */
#define LV52XX_NO_LIMIT		U32_MAX

struct lv52xx_chip;
struct lv52xx_led;

enum lv52xx_wire {
	LV52XX_I2C,
	LV52XX_2WIRE,
	LV52XX_3WIRE,
};

enum lv52xx_state {
	LV52XX_PROBING,
	LV52XX_RUNNING,
	LV52XX_SUSPENDED,
	LV52XX_SHUT_DOWN,
	LV52XX_UNBOUND,
};

/* What the chip does with an LED's level. Level 0 ends it. */
enum lv52xx_effect {
	LV52XX_STEADY,
	LV52XX_BLINK,
	LV52XX_PATTERN,
	LV52XX_FOLLOW_PIN,
};

enum lv52xx_edge {
	LV52XX_RISE,
	LV52XX_FALL,
	LV52XX_EDGES,
};

struct lv52xx_addresses {
	enum lv52xx_wire wire;
	u8 first;
	u8 last;
};

/**
 * struct lv52xx_info - what a chip driver tells the core
 * @num_regs: size of the register image
 * @num_outputs: one more than the highest output number
 * @num_rgb: RGB LEDs to make when there are no child nodes
 * @led_data_size: of the chip driver's own state for each LED; may be 0
 * @has_display: a "display" child is output number @num_outputs
 * @has_reset: there is a RESET pin
 * @rt_ohms: the RT at which the datasheet states the currents
 * @supplies: in the order of powering up
 * @addresses: those the chip can have
 * @num_addresses: entries in @addresses
 * @add_output: checks an output of the board and takes note of its limit
 * @max_value: the highest value of an output that has been added
 * @add_led: gives an LED its hardware effects; optional
 * @round_fade: the chip's fade time nearest to @ms, or an error; called under
 *	the chip's lock; optional
 * @sync: brings the chip to the wanted state; called under the io lock
 * @needs_power: something other than an LED depends on the chip; optional
 */
struct lv52xx_info {
	u8 num_regs;
	u8 num_outputs;
	u8 num_rgb;
	u8 led_data_size;
	bool has_display;
	bool has_reset;
	u32 rt_ohms;
	const char *supplies[LV52XX_MAX_SUPPLIES];
	const struct lv52xx_addresses *addresses;
	unsigned int num_addresses;

	int (*add_output)(struct lv52xx_chip *chip, struct fwnode_handle *node,
			  unsigned int output, u32 limit_ua);
	unsigned int (*max_value)(const struct lv52xx_chip *chip, unsigned int output);
	int (*add_led)(struct lv52xx_led *led);
	int (*round_fade)(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms);
	int (*sync)(struct lv52xx_chip *chip);
	bool (*needs_power)(struct lv52xx_chip *chip);
};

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

/**
 * struct lv52xx_led - one LED class device
 * @mc: its outputs, also for a single colour: in subled_info, channel is the
 *	output and brightness is its value at @level
 * @cdev: the class device; that of @mc, or of a struct lv52xx_flash
 * @chip: its chip
 * @node: its firmware node, or NULL
 * @data: for the chip driver; zeroed at first
 * @effect: under the chip's lock, as are @level, @fade and the outputs' values
 * @level: the wanted brightness
 * @scale: the level at which outputs have their highest value
 * @multicolor: it is registered with the multicolor class
 * @can_fade: it has a fade file
 * @fade: that file's value
 * @retain_suspended: it stays lit in suspend
 * @retain_shutdown: it stays lit after shutdown and unbind
 */
struct lv52xx_led {
	struct led_classdev_mc mc;
	struct led_classdev *cdev;
	struct lv52xx_chip *chip;
	struct fwnode_handle *node;
	void *data;
	enum lv52xx_effect effect;
	u8 level;
	u8 scale;
	bool multicolor;
	bool can_fade;
	bool fade;
	bool retain_suspended;
	bool retain_shutdown;
};

struct lv52xx_flash {
	struct led_classdev_flash fled;
	struct lv52xx_led *led;
};

/**
 * struct lv52xx_wave - one cycle of a hw_pattern
 * @level: its peak
 * @ramp_ms: time of each edge
 * @hold_ms: time after each edge
 * @repeat: cycles to play; negative for ever
 */
struct lv52xx_wave {
	unsigned int level;
	unsigned int ramp_ms[LV52XX_EDGES];
	unsigned int hold_ms[LV52XX_EDGES];
	int repeat;
};

/**
 * struct lv52xx_chip - one chip
 * @dev: its I2C client's device
 * @info: its type
 * @leds: its LEDs
 * @num_leds: how many
 * @rt_ohms: the board's RT
 * @reset: the RESET pin, or NULL
 * @supplies: those of @info that the board has, else NULL
 * @powered: the supplies are enabled
 * @queue: shared by the chips of an adapter
 * @work: calls lv52xx_sync()
 * @timer: queues @work
 * @lock: for the LEDs' wanted state and the next three; taken in any context
 * @due: when @work runs next; KTIME_MAX for never
 * @fade_ms: time of a full-scale fade
 * @state: changed under both locks
 * @io_lock: for the bus and all below; taken before @lock
 * @regmap: without a cache, since the registers can't be read
 * @cost: of this bus
 * @image: the wanted registers. It persists, so that sync() can leave a field
 *	alone while its value makes no difference.
 * @sent: the registers in the chip
 * @known: which of @sent hold
 * @stale: nothing was known of the chip when this sync() began
 * @busy: what lv52xx_linger() was last told
 * @idle_at: when lingering ends
 * @error: of the last sync
 * @retry_ms: the back-off
 * @retry_at: when the back-off ends
 * @log_at: until then, a new failure is not logged
 */
struct lv52xx_chip {
	struct device *dev;
	const struct lv52xx_info *info;
	struct lv52xx_led *leds;
	unsigned int num_leds;
	u32 rt_ohms;

	struct gpio_desc *reset;
	struct regulator *supplies[LV52XX_MAX_SUPPLIES];
	bool powered;

	struct lv52xx_queue *queue;
	struct work_struct work;
	struct hrtimer timer;

	spinlock_t lock; /* see above */
	ktime_t due;
	u16 fade_ms[LV52XX_EDGES];
	enum lv52xx_state state;

	struct mutex io_lock; /* see above */
	struct regmap *regmap;
	struct lv52xx_cost cost;
	u8 *image;
	u8 *sent;
	DECLARE_BITMAP(known, LV52XX_MAX_REGS);
	bool stale;
	bool busy;
	ktime_t idle_at;
	int error;
	unsigned int retry_ms;
	ktime_t retry_at;
	ktime_t log_at;
};

#define lv52xx_for_each_led(chip, led) \
	for (led = (chip)->leds; led < (chip)->leds + (chip)->num_leds; led++)

#define lv52xx_for_each_output(led, out) \
	for (out = (led)->mc.subled_info; \
	     out < (led)->mc.subled_info + (led)->mc.num_colors; out++)

static inline struct lv52xx_led *to_lv52xx_led(struct led_classdev *cdev)
{
	if (cdev->flags & LED_DEV_CAP_FLASH)
		return container_of(cdev, struct lv52xx_flash, fled.led_cdev)->led;

	return container_of(cdev, struct lv52xx_led, mc.led_cdev);
}

/* Whether the chip's state keeps @led dark, whatever is wanted of it */
static inline bool lv52xx_led_muted(const struct lv52xx_led *led)
{
	switch (led->chip->state) {
	case LV52XX_PROBING:
		return true;
	case LV52XX_RUNNING:
		return false;
	case LV52XX_SUSPENDED:
		return !led->retain_suspended;
	default:
		return !led->retain_shutdown;
	}
}

static inline unsigned int lv52xx_value(const struct lv52xx_led *led, const struct mc_subled *out)
{
	return lv52xx_led_muted(led) ? 0 : out->brightness;
}

static inline void lv52xx_assign(u8 *reg, u8 mask, bool set)
{
	*reg = set ? *reg | mask : *reg & ~mask;
}

/* lv52xx-core.c. A probe calls init, lv52xx_parse_leds(), power_up and register. */
int lv52xx_init(struct lv52xx_chip *chip, struct i2c_client *client,
		const struct lv52xx_info *info);
int lv52xx_power_up(struct lv52xx_chip *chip);
int lv52xx_register(struct lv52xx_chip *chip);
void lv52xx_shutdown(struct i2c_client *client);
extern const struct dev_pm_ops lv52xx_pm_ops;

/* lv52xx-board.c */
__printf(4, 5)
int lv52xx_bad_board(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
		     const char *property, const char *fmt, ...);
int lv52xx_read_u32(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
		    const char *property, u32 *value);
int lv52xx_current_steps(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
			 const char *property, u32 (*step_ua)(unsigned int code),
			 unsigned int num_steps, u32 limit_ua, u32 rating_ua);
u32 lv52xx_scale_current(const struct lv52xx_chip *chip, u32 nominal_ua);
int lv52xx_parse_leds(struct lv52xx_chip *chip);

/* lv52xx-led.c */
void lv52xx_led_set(struct lv52xx_led *led, unsigned int level, enum lv52xx_effect effect);
void lv52xx_led_start(struct lv52xx_led *led, enum lv52xx_effect effect);
unsigned int lv52xx_led_peak(const struct lv52xx_led *led, unsigned int level);
int lv52xx_pattern_clear(struct led_classdev *cdev);
int lv52xx_follow_pin(struct led_classdev *cdev);
int lv52xx_parse_wave(const struct led_pattern *pattern, u32 len, int repeat,
		      struct lv52xx_wave *wave);

/* lv52xx-fade.c */
extern const struct attribute_group lv52xx_fade_group;

/* lv52xx-regs.c; all but lv52xx_plan() need the io lock */
void lv52xx_plan(const struct lv52xx_cost *cost, const unsigned long *dirty,
		 unsigned int first, unsigned int last, u8 *burst);
int lv52xx_send(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last);
int lv52xx_send_reg(struct lv52xx_chip *chip, unsigned int reg, u8 value);
void lv52xx_dirty(const struct lv52xx_chip *chip, const u8 *image,
		  unsigned int first, unsigned int last, unsigned long *dirty);
void lv52xx_forget(struct lv52xx_chip *chip);

/* lv52xx-sync.c */
void lv52xx_kick(struct lv52xx_chip *chip);
void lv52xx_wake_at(struct lv52xx_chip *chip, ktime_t when);
int lv52xx_sync(struct lv52xx_chip *chip);
bool lv52xx_linger(struct lv52xx_chip *chip, bool busy, unsigned int extra_ms);

#endif
