/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the core of the onsemi LV52xx LED drivers offers to a chip's driver
 *
 * An LED callback only records the requested state and wakes the chip's worker. The
 * chip driver's sync() turns that into a register image, and the core sends
 * what differs from regmap's cache.
 *
 * The locks, each of which is taken before those below it:
 *
 *   1. the RESET lines' mutex, and the regulator core's locks
 *   2. the LED core's locks, and a framebuffer's write_lock
 *   3. a chip's io_lock
 *   4. regmap's and the adapter's locks, and the LV5223GR's fctl_lock
 *   5. a framebuffer's spinlock
 *   6. a chip's spinlock
 *
 * A RESET line or a supply's enable may be another chip's GPO pin, so neither is
 * switched under an io_lock. Only spinlocks are taken in mmap(), and nothing waits
 * for kernfs or takes a page fault under an io_lock.
 */
#ifndef __LV52XX_H
#define __LV52XX_H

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
#include <linux/regmap.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "lv52xx-compat.h"

#define LV52XX_MAX_REGS		0xa0
#define LV52XX_MAX_SUPPLIES	3
#define LV52XX_RGB		3

/* The shortest half of a hw_pattern whose ramps the CPU starts, each with a transfer */
#define LV52XX_MIN_PHASE_MS	10

/* Blinks with the same delays that are asked for within this time share their edges. */
#define LV52XX_BLINK_JOIN_MS	10

/* A day, so that sums of a pattern's times don't overflow */
#define LV52XX_MAX_PHASE_MS	(24 * 60 * 60 * 1000)

/* The limit of an output whose node has no led-max-microamp */
#define LV52XX_NO_LIMIT		U32_MAX

/*
 * What every chip's regmap_config has, on each of the three buses. The cache is
 * flat, since a write-only register that it dropped could never be read again.
 */
#define LV52XX_REGMAP_CONFIG \
	.reg_bits = 8, \
	.val_bits = 8, \
	.cache_type = REGCACHE_FLAT

struct lv52xx_chip;
struct lv52xx_led;
struct lv52xx_queue;
struct lv52xx_reset;
struct regulator;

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
	LV52XX_PROBE_FAILED,
};

/* What is done with an LED's level. A brightness of 0 ends it. */
enum lv52xx_effect {
	LV52XX_STEADY,
	LV52XX_CPU_BLINK,	/* leds-lv52xx-core switches the level at each edge */
	LV52XX_BLINK,		/* the chip's driver plays this and the effects below */
	LV52XX_PATTERN,
	LV52XX_FOLLOW_PIN,
} __packed;

enum lv52xx_edge {
	LV52XX_RISE,
	LV52XX_FALL,
	LV52XX_EDGES,
};

/* The two parts of a blink's cycle. The lit part of a pattern includes its rise. */
enum lv52xx_half {
	LV52XX_LIT,
	LV52XX_DARK,
	LV52XX_HALVES,
};

/**
 * struct lv52xx_cost - what a burst of registers costs on a bus
 * @overhead: clocks for a transfer, with the chip's and the first register's address
 * @per_reg: clocks for each register
 * @align: a transfer is padded to a multiple of this many clocks
 * @max_regs: registers in the longest burst, at least 1
 */
struct lv52xx_cost {
	u8 overhead;
	u8 per_reg;
	u8 align;
	u8 max_regs;
};

struct lv52xx_addresses {
	enum lv52xx_wire wire;
	u8 first;
	u8 last;
};

/**
 * struct lv52xx_info - what a chip driver tells the core
 * @regmap: starts with LV52XX_REGMAP_CONFIG
 * @num_regs: size of the register image, up to LV52XX_MAX_REGS
 * @num_outputs: one more than the highest output number
 * @num_rgb: RGB LEDs to make when there are no child nodes
 * @has_display: a "display" child is output number @num_outputs
 * @has_reset: there is a RESET pin
 * @no_standby: only cutting the supplies saves power, so the chip uses runtime PM
 * @own_queue: @sync sleeps, or must not wait for the whole sync of another chip
 * @rt_ohms: the resistor on the RT pin for which the datasheet states the currents
 * @supplies: their names, in the order of powering up
 * @addresses: the ranges of 7-bit addresses that the chip can have on each bus
 * @num_addresses: entries in @addresses
 * @properties: those of the chip's node that its own driver reads, up to a NULL
 * @led_group: more files for the class device of each LED; optional
 * @add_output: checks an output of the board and stores its current limit
 * @max_value: the highest value of an output that has been added
 * @add_led: gives an LED its hardware effects; optional
 * @fit_blink: may round a blink's two times in ms to those that the chip has, and
 *	returns whether its driver plays that blink; called under the chip's lock;
 *	optional
 * @round_fade: the chip's fade time nearest to @ms, or an error; called under
 *	the chip's lock; optional
 * @sync: brings the chip to the requested state; called under the io lock
 * @refresh: after a sync, writes the registers again so that nothing changes in
 *	a chip that has them, and all is restored in one that was reset. It starts
 *	with a @step of 0, and may stop early to let changes through: it returns
 *	the @step to go on from, up to 255, or 0 when it is done, or an error.
 * @needs_power: something other than an LED depends on the chip; optional
 */
struct lv52xx_info {
	const struct regmap_config *regmap;
	u8 num_regs;
	u8 num_outputs;
	u8 num_rgb;
	bool has_display;
	bool has_reset;
	bool no_standby;
	bool own_queue;
	u32 rt_ohms;
	const char *supplies[LV52XX_MAX_SUPPLIES];
	const struct lv52xx_addresses *addresses;
	unsigned int num_addresses;
	const char * const *properties;
	const struct attribute_group *led_group;

	int (*add_output)(struct lv52xx_chip *chip, struct fwnode_handle *node,
			  unsigned int output, u32 limit_ua);
	unsigned int (*max_value)(const struct lv52xx_chip *chip, unsigned int output);
	int (*add_led)(struct lv52xx_led *led);
	bool (*fit_blink)(struct lv52xx_led *led, u32 *ms);
	int (*round_fade)(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms);
	int (*sync)(struct lv52xx_chip *chip);
	int (*refresh)(struct lv52xx_chip *chip, unsigned int step);
	bool (*needs_power)(struct lv52xx_chip *chip);
};

/**
 * struct lv52xx_blink - the times of an LED's blink or pattern; under the chip's lock
 * @epoch: when its first cycle began
 * @ms: the lit and the dark part of a cycle
 * @asked_ms: a blink's @ms before the chip's driver rounded them
 * @repeat: a pattern's count of cycles; negative for ever
 */
struct lv52xx_blink {
	ktime_t epoch;
	u32 ms[LV52XX_HALVES];
	union {
		u32 asked_ms[LV52XX_HALVES];
		int repeat;
	};
};

/**
 * struct lv52xx_led - one LED class device
 * @mc: its outputs, also for a single colour: in subled_info, channel is the
 *	output and brightness is its value while the LED is lit
 * @cdev: the class device; that of @mc, or of a struct lv52xx_flash
 * @chip: its chip
 * @node: its firmware node, or NULL
 * @blink: the times of its blink or pattern
 * @effect: under the chip's lock, as are @level, @fade and the outputs' values
 * @level: the requested brightness, or 0 in the dark half of an LV52XX_CPU_BLINK
 * @last_level: the last @level that was not 0, or at first the maximum
 * @scale: the level at which outputs have their highest value
 * @joined_ms: its blink was asked for this long after the epoch that it shares
 * @fade: the value of its fade file
 * @changed: set along with @level or @fade, and with the chip's state. A driver
 *	that renders only such LEDs clears it.
 * @multicolor: it is registered with the multicolor class
 * @ungrouped: it is one colour of @node, in a kernel without the multicolor class
 * @can_fade: it has a fade file
 * @retain_suspended: it stays lit in suspend
 * @retain_shutdown: it stays lit after shutdown and unbind
 */
struct lv52xx_led {
	struct led_classdev_mc mc;
	struct led_classdev *cdev;
	struct lv52xx_chip *chip;
	struct fwnode_handle *node;
	struct lv52xx_blink *blink;
	enum lv52xx_effect effect;
	u8 level;
	u8 last_level;
	u8 scale;
	u8 joined_ms;
	bool fade;
	bool changed;
	/* These don't change after probe. As bit fields, they let eight RGB LEDs fit in 4 KiB. */
	bool multicolor:1;
	bool ungrouped:1;
	bool can_fade:1;
	bool retain_suspended:1;
	bool retain_shutdown:1;
};

struct lv52xx_flash {
	struct led_classdev_flash fled;
	struct lv52xx_led *led;
};

/**
 * struct lv52xx_wave - one cycle of a hw_pattern
 * @level: the brightness at its peak, from 1 up
 * @wait_ms: dark time before the rise
 * @ramp_ms: the time of the rise and of the fall, each up to LV52XX_MAX_PHASE_MS
 * @hold_ms: the time at the peak, and the dark time after the fall
 * @repeat: cycles to play; negative for ever
 */
struct lv52xx_wave {
	unsigned int level;
	unsigned int wait_ms;
	unsigned int ramp_ms[LV52XX_EDGES];
	unsigned int hold_ms[LV52XX_EDGES];
	int repeat;
};

/**
 * struct lv52xx_sched - when a chip is next brought up to date
 * @queue: shared by the chips of an adapter
 * @work: syncs the chip
 * @power_work: powers the chip up, and then syncs it
 * @timer: queues @work; started under the chip's lock
 * @only_led: the one LED that has changed since the bus was quiet, or NULL;
 *	under the chip's lock
 * @error: of the last sync; under the io lock, as is all below
 * @tries: transfers in a row that have failed, up to LV52XX_TRIES
 * @refresh_step: where the running refresh goes on; 0 if none is running
 * @pending: an LED has changed since the last sync began; set under the chip's lock
 * @retry_ms: the back-off after a failed sync
 * @refresh_ms: the time between two refreshes; 0 for never
 * @retry_at: when the back-off ends
 * @log_at: until then, a new failure is not logged
 * @refresh_at: when the next refresh is due, or KTIME_MAX
 * @recover_at: the earliest time for a refresh that a failure has requested
 */
struct lv52xx_sched {
	struct lv52xx_queue *queue;
	struct work_struct work;
	struct work_struct power_work;
	struct hrtimer timer;
	const struct lv52xx_led *only_led;

	int error;
	u8 tries;
	u8 refresh_step;
	bool pending;
	unsigned int retry_ms;
	unsigned int refresh_ms;
	ktime_t retry_at;
	ktime_t log_at;
	ktime_t refresh_at;
	ktime_t recover_at;
};

/**
 * struct lv52xx_power - a chip's supplies and reset
 * @supplies: those of the chip's type that the board has, else NULL
 * @providers: the device behind each, if it is known and an LED outlasts the driver
 * @reset: NULL without a line
 * @error: 0 while the chip is ready for transfers, else why it isn't
 * @enabled: how many of @supplies are enabled
 * @frozen: the chip has been stopped for hibernation
 * @asleep: runtime PM has switched the chip off; changed under the io lock
 * @in_use: the driver holds a usage count of runtime PM; under the io lock
 * @off_at: when the last LED was switched off, or KTIME_MAX; under the io lock
 *
 * The other members have no lock. The chip's worker changes them while it runs.
 * Probe, unbind and the PM callbacks change them while the worker is kept away.
 */
struct lv52xx_power {
	struct regulator *supplies[LV52XX_MAX_SUPPLIES];
	struct device *providers[LV52XX_MAX_SUPPLIES];
	struct lv52xx_reset *reset;
	int error;
	u8 enabled;
	bool frozen;
	bool asleep;
	bool in_use;
	ktime_t off_at;
};

/**
 * struct lv52xx_chip - one chip
 * @dev: its I2C client's device
 * @info: its type
 * @leds: its LEDs
 * @num_leds: entries in @leds
 * @rt_ohms: the board's resistor on the RT pin, above 0
 * @disabled: bitmask of the outputs below 32 that only a disabled node names
 * @software_effects: none of the chip's engines may be used
 * @lock: for the LEDs' requested state, @fade_ms and @state; taken in any context
 * @fade_ms: the times of a fade-in and a fade-out over the full scale
 * @state: changed under both locks
 * @io_lock: for the bus, @stale and @image; taken before @lock
 * @regmap: its cache has the last value written to each register
 * @cost: of a burst on the chip's bus
 * @stale: the chip's registers may differ from the cache, so the next sync has
 *	to send them all
 * @stale_on_error: a failed transfer makes the chip stale rather than being
 *	repeated, since repeating it could damage a chip that has been reset
 * @bursts_shortened: the adapter has refused a burst, and that has been logged
 * @failures: counts the failed transfers
 * @image: the values that the registers should have. It persists, so that
 *	sync() can leave a field alone while its value makes no difference.
 * @sched: private to the scheduler
 * @power: private to the power code
 */
struct lv52xx_chip {
	struct device *dev;
	const struct lv52xx_info *info;
	struct lv52xx_led *leds;
	unsigned int num_leds;
	u32 rt_ohms;
	u32 disabled;
	bool software_effects;

	spinlock_t lock; /* the requested state */
	u16 fade_ms[LV52XX_EDGES];
	enum lv52xx_state state;

	struct mutex io_lock; /* the bus and the image */
	struct regmap *regmap;
	struct lv52xx_cost cost;
	bool stale;
	bool stale_on_error;
	bool bursts_shortened;
	u16 failures;
	u8 *image;

	struct lv52xx_sched sched;
	struct lv52xx_power power;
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

/* Whether suspend, shutdown or unbind keeps @led dark, whatever its brightness */
static inline bool lv52xx_led_held_dark(const struct lv52xx_led *led)
{
	switch (led->chip->state) {
	case LV52XX_PROBING:
	case LV52XX_RUNNING:
		return false;
	case LV52XX_SUSPENDED:
		return !led->retain_suspended;
	case LV52XX_PROBE_FAILED:
		return true;
	default:
		return !led->retain_shutdown;
	}
}

static inline bool lv52xx_led_blinks(const struct lv52xx_led *led)
{
	return led->effect == LV52XX_CPU_BLINK || led->effect == LV52XX_BLINK;
}

static inline unsigned int lv52xx_value(const struct lv52xx_led *led, const struct mc_subled *out)
{
	return lv52xx_led_held_dark(led) || !led->level ? 0 : out->brightness;
}

static inline void lv52xx_assign(u8 *reg, u8 mask, bool set)
{
	*reg = set ? *reg | mask : *reg & ~mask;
}

/* core/chip.c. A probe calls the first four in turn. */
int lv52xx_init(struct lv52xx_chip *chip, struct i2c_client *client,
		const struct lv52xx_info *info);
int lv52xx_add_leds(struct lv52xx_chip *chip);
int lv52xx_power_up(struct lv52xx_chip *chip);
int lv52xx_register(struct lv52xx_chip *chip);
void lv52xx_shutdown(struct i2c_client *client);
extern const struct dev_pm_ops lv52xx_pm_ops;

/* core/property.c. lv52xx_bad_board() returns -EINVAL, with which the probe fails. */
#define lv52xx_bad_board(...)	lv52xx_report(KERN_ERR, __VA_ARGS__)
#define lv52xx_warn_board(...)	lv52xx_report(KERN_WARNING, __VA_ARGS__)
__printf(5, 6)
int lv52xx_report(const char *level, const struct lv52xx_chip *chip,
		  const struct fwnode_handle *node, const char *property, const char *fmt, ...);
int lv52xx_read_u32(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
		    const char *property, u32 *value);
int lv52xx_current_steps(const struct lv52xx_chip *chip, const struct fwnode_handle *node,
			 const char *property, u32 (*step_ua)(unsigned int code),
			 unsigned int num_steps, u32 limit_ua, u32 rating_ua);
u32 lv52xx_scale_current(const struct lv52xx_chip *chip, u32 nominal_ua);
u32 lv52xx_default_limit(const struct lv52xx_chip *chip, u32 lowest_ua);
void lv52xx_no_current_control(const struct lv52xx_chip *chip, const struct fwnode_handle *node);

/* core/led.c */
extern struct device_attribute lv52xx_attr_last_brightness;

/* core/state.c */
void lv52xx_led_set(struct lv52xx_led *led, unsigned int level, enum lv52xx_effect effect);
void lv52xx_led_start(struct lv52xx_led *led, enum lv52xx_effect effect);
unsigned int lv52xx_led_peak(const struct lv52xx_led *led, unsigned int level);
u64 lv52xx_blink_edges(const struct lv52xx_blink *blink, ktime_t now, ktime_t *next);

/* core/effects.c */
int lv52xx_pattern_clear(struct led_classdev *cdev);
int lv52xx_follow_pin(struct led_classdev *cdev);
int lv52xx_parse_wave(const struct led_pattern *pattern, u32 len, int repeat,
		      struct lv52xx_wave *wave);
int lv52xx_need_engine(const struct lv52xx_chip *chip, const char *what);
int lv52xx_parse_numbers(const char *buf, unsigned int *values, unsigned int min_count,
			 unsigned int max_count, unsigned int max);

/* core/fade.c */
extern const struct attribute_group lv52xx_fade_group;

/* core/sysfs.c */
extern const struct attribute_group lv52xx_refresh_group;

/* core/refresh.c */
void lv52xx_request_refresh(struct lv52xx_chip *chip);
bool lv52xx_refreshing(const struct lv52xx_chip *chip);

/* core/regmap.c */
bool lv52xx_write_only(struct device *dev, unsigned int reg);

/* core/regs.c; all of these need the io lock */
void lv52xx_read_cache(struct lv52xx_chip *chip, u8 *image, unsigned int first, unsigned int last);
u8 lv52xx_cached(struct lv52xx_chip *chip, unsigned int reg);
int lv52xx_resend(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last);
int lv52xx_send(struct lv52xx_chip *chip, const u8 *image, unsigned int first, unsigned int last);
int lv52xx_send_reg(struct lv52xx_chip *chip, unsigned int reg, u8 value);
int lv52xx_read_reg(struct lv52xx_chip *chip, unsigned int reg);
int lv52xx_pulse_bits(struct lv52xx_chip *chip, unsigned int reg, u8 bits);
unsigned int lv52xx_unsent(struct lv52xx_chip *chip, unsigned int first, unsigned int last);

/* core/sched.c */
void lv52xx_queue_change(struct lv52xx_led *led);
void lv52xx_wake_at(struct lv52xx_chip *chip, ktime_t when);
int lv52xx_sync(struct lv52xx_chip *chip);

/* core/trigger.c */
#ifdef CONFIG_LEDS_TRIGGERS
int lv52xx_add_driver(struct i2c_driver *driver, struct led_trigger *triggers,
		      struct module *owner);
void lv52xx_del_driver(struct i2c_driver *driver, struct led_trigger *triggers,
		       struct module *owner);
#define module_lv52xx_driver(driver, triggers) \
	module_driver(driver, lv52xx_add_driver, lv52xx_del_driver, triggers, THIS_MODULE)
#define lv52xx_allow_triggers(cdev, triggers)	((cdev)->trigger_type = (triggers)->trigger_type)
#else
#define module_lv52xx_driver(driver, ...)	module_i2c_driver(driver)
#define lv52xx_allow_triggers(...)		do { } while (0)
#endif

/* core/linger.c */

/**
 * struct lv52xx_linger - keeps a chip out of standby for a moment after its last use
 * @busy: the argument of the last lv52xx_linger()
 * @idle_at: when the chip may enter standby
 */
struct lv52xx_linger {
	bool busy;
	ktime_t idle_at;
};

bool lv52xx_linger(struct lv52xx_chip *chip, struct lv52xx_linger *linger, bool busy);

#endif
