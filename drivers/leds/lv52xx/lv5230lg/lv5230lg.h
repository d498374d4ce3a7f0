/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * onsemi LV5230LG: registers and state
 */
#ifndef __LV5230LG_H
#define __LV5230LG_H

#include <linux/bits.h>

#include "../lv52xx.h"

/* The CLR and GO bits are commands. The image never has them. */
#define LV5230LG_CTRL1		0x00
#define   LV5230LG_ACTIVE	BIT(7)
#define   LV5230LG_5X15		BIT(5)
#define   LV5230LG_IGNORE_GPI	BIT(4)
#define LV5230LG_CTRL2		0x01
#define   LV5230LG_BLANK	BIT(7)
#define   LV5230LG_LEDO(n)	BIT(4 + (n))
#define   LV5230LG_MIRROR_H	BIT(2)
#define   LV5230LG_MIRROR_V	BIT(1)
#define   LV5230LG_PAGE		BIT(0)
#define LV5230LG_DOTMODE	0x02
#define   LV5230LG_INVERT	BIT(6)
#define LV5230LG_AUTOPAGE	0x03
#define LV5230LG_SCROLL		0x04
#define   LV5230LG_DIRECTION	GENMASK(6, 5)
#define   LV5230LG_BOTH_PAGES	BIT(4)
#define LV5230LG_SCROLL_RUN	0x05
#define   LV5230LG_SCROLL_GO	BIT(7)
#define LV5230LG_FADE		0x06
#define   LV5230LG_FADE_OUT	BIT(5)
#define   LV5230LG_FADE_LOOP	BIT(4)
#define LV5230LG_ROWS		0x07
#define LV5230LG_COLUMNS	0x08	/* three, the highest columns first */
#define LV5230LG_LEVEL_FADE	0x0b
#define   LV5230LG_LEVEL_OUT	BIT(3)
#define   LV5230LG_LEVEL	GENMASK(2, 0)
#define LV5230LG_LEVEL_SPEED	0x0c
#define LV5230LG_MAXDUTY	0x0d
#define LV5230LG_PALETTE	0x10	/* levels 1 to 7 */
#define LV5230LG_PAGES		0x20
#define LV5230LG_REGS		0x9e
#define LV5230LG_STATUS		0xff

/* In each of DOTMODE to LEVEL_FADE that has such a field */
#define LV5230LG_ENABLE		BIT(7)
#define LV5230LG_FADE_GO	BIT(6)
#define LV5230LG_SPEED		GENMASK(3, 0)

/* SPEED is one less than a count of these. */
#define LV5230LG_TICK_MS	50U	/* blink, flip, scroll */
#define LV5230LG_FADE_MS	128U	/* a whole fade */
#define LV5230LG_SPEEDS		16U

#define LV5230LG_MAX_COLUMNS	17
#define LV5230LG_MAX_ROWS	7
#define LV5230LG_ROW_BYTES	9
#define LV5230LG_LEVELS		7
#define LV5230LG_DOT_BLINK	BIT(3)
#define LV5230LG_DUTY_MAX	63

#define LV5230LG_OUTPUT_LEDO	0x80
#define LV5230LG_OUTPUT_DISPLAY	0x82

/* What runs in the chip and ends in a flag; the values are the bits of STATUS and CTRL1. */
enum lv5230lg_job_id {
	LV5230LG_JOB_SCROLL,
	LV5230LG_JOB_FADE,
	LV5230LG_JOB_LEVEL,
	LV5230LG_JOBS,
};

struct lv5230lg_job {
	ktime_t poll_at;
	ktime_t lost_at;
	unsigned int poll_ms;
};

enum lv5230lg_play {
	LV5230LG_STILL,
	LV5230LG_SCROLLING,
	LV5230LG_FLIPPING,
};

/* As the chip numbers them */
enum lv5230lg_direction {
	LV5230LG_RIGHT,
	LV5230LG_LEFT,
	LV5230LG_UP,
	LV5230LG_DOWN,
};

/**
 * struct lv5230lg_player - the frames, and the way through them
 * @frames: a byte a dot
 * @num_frames: at least 1
 * @play: what the trigger wants
 * @direction: of a scroll
 * @ticks: of a scroll's step or a flip's frame
 * @repeat: passes to make; -1 for ever
 * @index: the frame on show, or the one that a scroll is leaving
 * @pass: passes made
 * @next: the frame in the hidden page, while @started
 * @started: the way from @index to @next has begun
 * @flip_at: when a flip by the CPU is due
 */
struct lv5230lg_player {
	u8 *frames;
	unsigned int num_frames;
	enum lv5230lg_play play;
	enum lv5230lg_direction direction;
	unsigned int ticks;
	int repeat;

	unsigned int index;
	unsigned int pass;
	unsigned int next;
	bool started;
	ktime_t flip_at;
};

/**
 * struct lv5230lg_fader - the fades of the whole display and of one level
 * @wanted: the last hw_pattern; under the chip's lock, as is @renewed
 * @renewed: @wanted has yet to begin
 * @wave: the hw_pattern that plays; its repeat counts down
 * @lit: where the last fade of the display leads
 * @looping: the chip breathes on its own
 * @hold_until: the end of a pattern's pause; KTIME_MAX until its ramp is over
 * @levels_out: bitmask of the levels that have been faded out
 * @level_request: LEVEL_FADE for a fade that has yet to begin, or 0
 * @go: the jobs to start once the chip is out of standby
 */
struct lv5230lg_fader {
	struct lv52xx_wave wanted;
	bool renewed;
	struct lv52xx_wave wave;
	bool lit;
	bool looping;
	ktime_t hold_until;
	u8 levels_out;
	u8 level_request;
	unsigned int go;
};

/**
 * struct lv5230lg - one chip; all under the io lock unless stated
 * @chip: the core's part
 * @columns: of the matrix
 * @rows: likewise
 * @rotated: it is mounted upside down
 * @has_dots: some dots are LEDs of their own
 * @display: the LED that is the whole matrix, or NULL
 * @blink_ticks: of the dot blink; under the chip's lock
 * @invert: blinking dots invert, rather than flash
 * @mirror: MIRROR_H and MIRROR_V, as the viewer sees them
 * @rows_off: likewise, from the top
 * @columns_off: likewise, from the left
 * @palette: the duty of each level
 * @player: the display's frames
 * @fader: its fades
 * @upload: the frames of a write to sysfs that has not ended yet
 * @upload_size: the bytes so far
 * @upload_replaces: it began at offset 0
 * @jobs: when to look at STATUS for each
 * @running: bitmask of jobs
 * @busy: the sysfs file's value
 * @irq: 0 if there is none, or it proved useless
 * @irq_masked: the handler has disabled @irq; an atomic flag
 * @irq_misses: interrupts in a row without a flag
 */
struct lv5230lg {
	struct lv52xx_chip chip;
	unsigned int columns;
	unsigned int rows;
	bool rotated;
	bool has_dots;
	struct lv52xx_led *display;

	unsigned int blink_ticks;
	bool invert;
	u8 mirror;
	unsigned long rows_off;
	unsigned long columns_off;
	u8 palette[LV5230LG_LEVELS];
	struct lv5230lg_player player;
	struct lv5230lg_fader fader;
	u8 *upload;
	size_t upload_size;
	bool upload_replaces;

	struct lv5230lg_job jobs[LV5230LG_JOBS];
	unsigned int running;
	bool busy;
	int irq;
	atomic_t irq_masked;
	unsigned int irq_misses;
};

static inline struct lv5230lg *to_lv5230lg(const struct lv52xx_chip *chip)
{
	return container_of(chip, struct lv5230lg, chip);
}

/* For the attributes of the display's LED device and of its triggers */
static inline struct lv5230lg *led_dev_to_lv5230lg(struct device *dev)
{
	return to_lv5230lg(to_lv52xx_led(dev_get_drvdata(dev))->chip);
}

static inline size_t lv5230lg_frame_size(const struct lv5230lg *priv)
{
	return priv->columns * priv->rows;
}

static inline unsigned int lv5230lg_page_reg(const struct lv5230lg *priv, unsigned int page)
{
	return LV5230LG_PAGES + page * priv->rows * LV5230LG_ROW_BYTES;
}

/* Two dots share a byte, the left one in the high nibble. */
static inline void lv5230lg_put_dot(u8 *page, unsigned int row, unsigned int column, u8 dot)
{
	u8 *byte = &page[row * LV5230LG_ROW_BYTES + column / 2];

	*byte = column % 2 ? (*byte & 0xf0) | dot : (*byte & 0x0f) | dot << 4;
}

/* lv5230lg-jobs.c */
int lv5230lg_job_start(struct lv5230lg *priv, enum lv5230lg_job_id id, unsigned int ms,
		       unsigned int poll_ms);
int lv5230lg_jobs_poll(struct lv5230lg *priv);
void lv5230lg_jobs_wait(struct lv5230lg *priv);
int lv5230lg_irq_init(struct lv5230lg *priv, int irq);

/* lv5230lg-player.c */
void lv5230lg_player_rewind(struct lv5230lg *priv);
void lv5230lg_player_extend(struct lv5230lg *priv);
bool lv5230lg_player_has_more(const struct lv5230lg *priv);
bool lv5230lg_player_is_blank(const struct lv5230lg *priv);
int lv5230lg_player_show(struct lv5230lg *priv, bool shown, unsigned int ended);
int lv5230lg_player_start(struct lv5230lg *priv);

/* lv5230lg-fader.c */
int lv5230lg_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms);
int lv5230lg_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern,
			 u32 len, int repeat);
bool lv5230lg_fader_render(struct lv5230lg *priv, u8 *image);
int lv5230lg_fader_start(struct lv5230lg *priv);
int lv5230lg_fade_level(struct lv5230lg *priv, unsigned int level, bool out, unsigned int ms);

/* lv5230lg-sysfs.c */
extern const struct attribute_group *lv5230lg_display_groups[];
int lv5230lg_parse_ticks(const char *buf);

#if IS_ENABLED(CONFIG_LEDS_TRIGGERS)
void lv5230lg_triggers_offer(struct led_classdev *cdev);
int lv5230lg_triggers_register(void);
void lv5230lg_triggers_unregister(void);
#else
static inline void lv5230lg_triggers_offer(struct led_classdev *cdev)
{
}

static inline int lv5230lg_triggers_register(void)
{
	return 0;
}

static inline void lv5230lg_triggers_unregister(void)
{
}
#endif

#endif
