/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The model-based test's reference: what the user has asked for, and no more
 */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include "fixture.h"

enum mode { STEADY, BLINKING, BREATHING, FOLLOWING, SCROLLING, FLIPPING };

struct wanted_led {
	const char *name;
	int first;		/* output; -1 for the display */
	int colours;
	int max;
	bool can_fade;
	bool flash;

	enum mode mode;
	int brightness;
	int intensity[3];	/* within the maximum */
	int written[3];		/* as multi_intensity reads */
	bool fade;
	double asked[3];	/* the most light that each colour has been asked for */
};

struct wanted {
	struct wanted_led leds[8];
	int num_leds;
	int period_us;
	bool pin;		/* SCTL or GPI */

	/* The board and its silicon */
	bool has_supply;
	bool has_neighbour;	/* an LV5236V on the same reset line */
	bool neighbour_bound;
	bool shares_bus;	/* with another vendor's device */
	int gpo_level;		/* that a consumer has given an LV5223GR's GPO2 */
	bool software;		/* software_effects=1 */
	unsigned int readings;
	int clock_percent;

	/* The display */
	int palette[8];
	unsigned int levels_out;
	int mirror;
	unsigned int rows_off, columns_off;
	bool invert;
	enum direction direction;

	/* What has to pass before the outputs can be judged */
	int settle_ms;
	bool needs_refresh;
};

extern struct wanted wanted;

/* That consumer's descriptor, or -1 */
extern int gpo_line;
void release_gpo(void);

/* The limit of every output that takes one, and the strobe's */
#define RANDOM_LIMIT_UA		11000
#define RANDOM_FLASH_UA		20000

/* Its change of brightness makes a transfer. */
#define SPARE_LED		"spare"

static inline struct wanted_led *any_led(void)
{
	return &wanted.leds[below(wanted.num_leds)];
}

void try_own_trigger(const struct wanted_led *led, const char *trigger);
void forget_wanted(void);
void random_operation(struct wanted_led *led);
void verify(void);
void trace_operation(void);
void trace_a_display(bool software_effects);

/* An operation on the light of @led alone */
void light_operation(struct wanted_led *led);

/* What an output of @led does while it is lit */
struct sim_output lit_value(const struct wanted_led *led, int colour);

static inline double light_of(struct sim_output out)
{
	return (double)out.duty * fmax(out.microamp, 1);
}

/* Adds the LED's wanted state to what it has been asked for. */
void note_request(struct wanted_led *led);

void hardware_pattern(struct wanted_led *led);
void sleep_and_wake(struct wanted_led *led);

#endif
