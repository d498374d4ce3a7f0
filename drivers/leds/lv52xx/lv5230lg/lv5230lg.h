/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * onsemi LV5230LG: registers and state
 */
#ifndef __LV5230LG_H
#define __LV5230LG_H

#include <linux/bits.h>

#include "../lv52xx.h"

/* The CLR bits of CTRL1 clear themselves, so the image never has them. */
#define LV5230LG_CTRL1		0x00
#define   LV5230LG_ACTIVE	BIT(7)
#define   LV5230LG_5X15		BIT(5)
#define   LV5230LG_IGNORE_GPI	BIT(4)
#define LV5230LG_CTRL2		0x01
#define   LV5230LG_BLANK	BIT(7)
#define   LV5230LG_LEDO(n)	BIT(4 + (n))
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

/* A SPEED field of n means n + 1 of these units. */
#define LV5230LG_TICK_MS	50U	/* blink, flip, scroll */
#define LV5230LG_FADE_MS	128U	/* a whole fade */
#define LV5230LG_SPEEDS		16U
#define LV5230LG_MAX_FADE_MS	(LV5230LG_SPEEDS * LV5230LG_FADE_MS)

/* The times of a scroll's step or a flip's frame. The CPU plays those that the chip lacks. */
#define LV5230LG_MIN_STEP_MS	20
#define LV5230LG_MAX_STEP_MS	60000

#define LV5230LG_MIRROR_V	BIT(0)
#define LV5230LG_MIRROR_H	BIT(1)

#define LV5230LG_MAX_FRAMES	512
#define LV5230LG_MAX_COLUMNS	17
#define LV5230LG_MAX_ROWS	7
#define LV5230LG_ROW_BYTES	9
#define LV5230LG_LEVELS		7
#define LV5230LG_DOT_BLINK	BIT(3)
#define LV5230LG_DUTY_MAX	63

#define LV5230LG_OUTPUT_LEDO	0x80
#define LV5230LG_OUTPUT_DISPLAY	0x82

/* A job runs in the chip, and raises a flag at its end. These are its bits in STATUS and CTRL1. */
enum lv5230lg_job_id {
	LV5230LG_JOB_SCROLL,
	LV5230LG_JOB_FADE,
	LV5230LG_JOB_LEVEL,
	LV5230LG_JOBS,
};

/**
 * struct lv5230lg_job - one run of an engine
 * @started_at: when its GO bit was set
 * @running_at: when it was last known to run
 * @poll_at: when to read STATUS next
 * @ms: its length at the nominal clock
 * @poll_ms: the time between two reads of STATUS
 * @failures: the chip's count of failed transfers at its start
 */
struct lv5230lg_job {
	ktime_t started_at;
	ktime_t running_at;
	ktime_t poll_at;
	unsigned int ms;
	unsigned int poll_ms;
	u16 failures;
};

/**
 * struct lv5230lg_jobs - the running jobs, and how their ends are detected
 * @job: each kind
 * @running: bitmask of the jobs that are running
 * @permille: the length of a job, in 1/1000 of the nominal; 0 before one has ended
 * @misses: jobs in a row that ended without their flag
 * @no_status: STATUS doesn't work, so jobs end by a timer
 * @logged: a failure of STATUS has been logged
 * @irq: 0 if there is none, or if it kept firing without a flag
 * @irq_masked: the handler has disabled @irq; an atomic flag
 * @irq_at: when it did so
 * @irq_misses: interrupts in a row without a flag
 */
struct lv5230lg_jobs {
	struct lv5230lg_job job[LV5230LG_JOBS];
	unsigned int running;
	unsigned int permille;
	unsigned int misses;
	bool no_status;
	bool logged;
	int irq;
	atomic_t irq_masked;
	ktime_t irq_at;
	unsigned int irq_misses;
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

/* Who moves the picture */
enum lv5230lg_mover {
	LV5230LG_BY_CPU,
	LV5230LG_BY_ENGINE,
	LV5230LG_TAKING_OVER,	/* the CPU has the position, and has yet to stop the engine */
};

/**
 * struct lv5230lg_player - the frames, and the position in them
 * @frames: a byte a dot
 * @num_frames: 1 to LV5230LG_MAX_FRAMES
 * @play: what the trigger has selected
 * @direction: of a scroll
 * @step_ms: of a scroll's step or a flip's frame, 20 to 60000
 * @times_ms: those of a flip's frames one by one, or NULL
 * @num_times: entries in @times_ms
 * @repeat: passes to make; -1 for ever
 * @keep_position: new frames take over a scroll where it is
 * @ending: the trigger is gone, but the display is still fading out
 * @index: the frame on show, or the one that a scroll is leaving
 * @offset: the dots by which the CPU has scrolled that frame
 * @pass: passes made
 * @step_at: when the CPU takes its next step; 0 before the first is planned
 * @mover: who takes the steps; only player.c changes it, and the position
 * @engine_at: when the engine was started
 */
struct lv5230lg_player {
	u8 *frames;
	unsigned int num_frames;
	enum lv5230lg_play play;
	enum lv5230lg_direction direction;
	unsigned int step_ms;
	unsigned int *times_ms;
	unsigned int num_times;
	int repeat;
	bool keep_position;
	bool ending;

	unsigned int index;
	unsigned int offset;
	unsigned int pass;
	ktime_t step_at;
	enum lv5230lg_mover mover;
	ktime_t engine_at;
};

/**
 * struct lv5230lg_upload - the frames of a write to sysfs that has not ended yet
 * @data: the bytes so far, or NULL
 * @size: the bytes in @data
 * @replaces: it began at offset 0
 * @writer: the number of the open file that wrote last
 */
struct lv5230lg_upload {
	u8 *data;
	size_t size;
	bool replaces;
	unsigned long writer;
};

/* In the order of a pattern's cycle */
enum lv5230lg_phase {
	LV5230LG_DARK,
	LV5230LG_RISING,
	LV5230LG_LIT,
	LV5230LG_FALLING,
	LV5230LG_PHASES,
};

/* Who plays a ramp */
enum lv5230lg_ramp {
	LV5230LG_CPU_RAMP,	/* in steps of MAXDUTY; also a phase that is no ramp */
	LV5230LG_ENGINE_RAMP,
	LV5230LG_LOOP,		/* the engine rises and falls for ever */
	LV5230LG_LAST_LOOP,	/* the same, until it is next dark */
};

/**
 * struct lv5230lg_fader - the display's light over time; private to fader.c, under both locks
 * @wave: the last hw_pattern, whose repeat counts down; written under the chip's lock alone
 * @new_wave: @wave has yet to begin; likewise
 * @breathing: the phases follow @wave, and not the LED's brightness
 * @phase: what the light is doing
 * @ramp: who does that
 * @top: the brightness at the top of the ramps
 * @ms: the length of the whole phase
 * @since: when the phase began, or would have begun for a ramp that started part of the way
 * @paused_at: when suspend stopped @wave, or 0
 */
struct lv5230lg_fader {
	struct lv52xx_wave wave;
	bool new_wave;
	bool breathing;
	enum lv5230lg_phase phase;
	enum lv5230lg_ramp ramp;
	u8 top;
	unsigned int ms;
	ktime_t since;
	ktime_t paused_at;
};

/**
 * struct lv5230lg_light - what the display shows now
 * @shown: it is lit, or fading
 * @ramping: it is fading in or out
 * @fading_out: it has been switched off, so no dot may get brighter
 * @brightness: for MAXDUTY
 * @next: when this changes, or KTIME_MAX
 */
struct lv5230lg_light {
	bool shown;
	bool ramping;
	bool fading_out;
	u8 brightness;
	ktime_t next;
};

struct lv5230lg_fb;

/**
 * struct lv5230lg - one chip; all under the io lock unless stated
 * @chip: the core's part
 * @columns: of the matrix, 17 or 15
 * @rows: of the matrix, 7 or 5
 * @rotated: it is mounted upside down
 * @has_dots: some dots are LEDs of their own
 * @display: the LED that is the whole matrix, or NULL
 * @blink_ticks: half of the dot blink's period, 1 to 16 times 50 ms; under the chip's lock
 * @invert: blinking dots invert, rather than flash
 * @follows_gpi: a low GPI pin darkens the display
 * @mirror: MIRROR_H and MIRROR_V, as the viewer sees them
 * @rows_off: bitmask of the dark rows, from the viewer's top
 * @columns_off: bitmask of the dark columns, from the viewer's left
 * @palette: the duty of each level, 0 to 63
 * @levels_out: bitmask of the levels that have been faded out
 * @level_request: LEVEL_FADE for a fade that has yet to begin, or 0
 * @blanked: a program has blanked the framebuffer
 * @max_duty: the brightness of all single dots, 0 to 63
 * @player: the display's frames
 * @fader: its fades
 * @upload: frames on their way in
 * @jobs: the scroll and fades that the chip is running
 * @linger: delays standby
 * @written_at: when a sync last began to write every register
 * @fb: the framebuffer, while its trigger is set
 * @busy: the sysfs file's value
 * @busy_file: a reference to that file, or NULL. sysfs_notify() would wait for kernfs's
 *	lock, and needs the LED's device, which a failed probe frees before the last sync.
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
	bool follows_gpi;
	u8 mirror;
	unsigned long rows_off;
	unsigned long columns_off;
	u8 palette[LV5230LG_LEVELS];
	u8 levels_out;
	u8 level_request;
	bool blanked;
	u8 max_duty;
	struct lv5230lg_player player;
	struct lv5230lg_fader fader;
	struct lv5230lg_upload upload;
	struct lv5230lg_jobs jobs;
	struct lv52xx_linger linger;
	ktime_t written_at;
	struct lv5230lg_fb *fb;
	bool busy;
	struct kernfs_node *busy_file;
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

static inline bool lv5230lg_is_dot(unsigned int output)
{
	return output < LV5230LG_OUTPUT_LEDO;
}

static inline bool lv5230lg_running(const struct lv5230lg *priv, enum lv5230lg_job_id id)
{
	return priv->jobs.running & BIT(id);
}

/* Stops waiting for a job's end. The caller stops the job itself, by writing its register. */
static inline void lv5230lg_job_drop(struct lv5230lg *priv, enum lv5230lg_job_id id)
{
	priv->jobs.running &= ~BIT(id);
}

/* dots.c */
bool lv5230lg_render_leds(struct lv5230lg *priv, u8 *image);

/* jobs.c */
int lv5230lg_job_start(struct lv5230lg *priv, enum lv5230lg_job_id id, unsigned int ms,
		       unsigned int poll_ms);
int lv5230lg_start_fades(struct lv5230lg *priv);
unsigned int lv5230lg_jobs_in_doubt(const struct lv5230lg *priv);
u64 lv5230lg_engine_us(const struct lv5230lg *priv, ktime_t started_at);
int lv5230lg_jobs_poll(struct lv5230lg *priv);
int lv5230lg_irq_init(struct lv5230lg *priv, int irq);

/* pages.c */
unsigned int lv5230lg_front_page(const struct lv5230lg *priv);
unsigned int lv5230lg_flipped(const struct lv5230lg *priv);
bool lv5230lg_redraw(struct lv5230lg *priv, unsigned int page, unsigned int index);
int lv5230lg_send_page(struct lv5230lg *priv, unsigned int page);
int lv5230lg_load(struct lv5230lg *priv, unsigned int page, unsigned int index);
int lv5230lg_present(struct lv5230lg *priv);

/* player.c */
void lv5230lg_player_rewind(struct lv5230lg *priv);
void lv5230lg_player_replace(struct lv5230lg *priv);
void lv5230lg_player_pause(struct lv5230lg *priv);
void lv5230lg_player_finish(struct lv5230lg *priv);
bool lv5230lg_player_is_busy(const struct lv5230lg *priv);
bool lv5230lg_player_is_blank(const struct lv5230lg *priv);
int lv5230lg_player_show(struct lv5230lg *priv, const struct lv5230lg_light *light,
			 unsigned int ended);
int lv5230lg_player_start(struct lv5230lg *priv);

/* fader.c */
int lv5230lg_round_fade(struct lv52xx_chip *chip, enum lv52xx_edge edge, unsigned int ms);
int lv5230lg_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern,
			 u32 len, int repeat);
struct lv5230lg_light lv5230lg_fader_render(struct lv5230lg *priv, unsigned int ended,
					    bool standby);

/* levels.c */
void lv5230lg_render_palette(struct lv5230lg *priv, bool fading_out);
int lv5230lg_fade_level(struct lv5230lg *priv, unsigned int level, bool out, unsigned int ms);
void lv5230lg_restore_levels(struct lv5230lg *priv);

/* sync.c */
int lv5230lg_sync(struct lv52xx_chip *chip);
int lv5230lg_refresh(struct lv52xx_chip *chip, unsigned int done);

/* frames.c */
extern const struct attribute_group lv5230lg_frames_group;

/* sysfs.c */
extern const struct attribute_group lv5230lg_display_group;
extern const struct attribute_group lv5230lg_dots_group;

/* fb.c, with LEDS_LV5230LG_FB */
int lv5230lg_fb_create(struct lv5230lg *priv);
void lv5230lg_fb_remove(struct lv5230lg *priv);
void lv5230lg_fb_poll(struct lv5230lg *priv);

/* triggers.c, with LEDS_TRIGGERS */
extern struct led_trigger lv5230lg_triggers[];

#endif
