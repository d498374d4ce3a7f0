// SPDX-License-Identifier: GPL-2.0-only
/*
 * Our LEDs beside the kernel's own leds-pwm and leds-gpio
 *
 * Each of our LEDs has a twin, and both get the same seeded random writes. The light
 * and the files of the two have to agree, but for the differences that
 * Documentation/chips/leds.rst lists. Those are all under the timer trigger.
 */

#include <time.h>

#include "fixture.h"

#define PAIRS		5
#define STEPS		40
#define MAX_MS		60000

/* The time for a change to reach a chip, which may have to wake */
#define LATE_MS		5

/* The time within which equal blinks share their edges */
#define JOIN_MS		10

#define JIFFY_MS	10

enum side { OURS, TWIN, SIDES };
enum trigger { NONE, TIMER, ONESHOT, PATTERN, TRANSIENT, HEARTBEAT, DEFAULT_ON, TRIGGERS };

static const char * const chips[SIDES] = { "chip", "lamps" };

static const struct {
	const char *name;
	const char *files[4];
} triggers[TRIGGERS] = {
	{ "none", { } },
	{ "timer", { } },
	{ "oneshot", { "delay_on", "delay_off", "invert" } },
	{ "pattern", { "pattern", "repeat" } },
	{ "transient", { "activate", "duration", "state" } },
	{ "heartbeat", { "invert" } },
	{ "default-on", { } },
};

/* A time in which both LEDs blink under the timer trigger, and nothing is written to them */
struct blink {
	int from_ms, to_ms;
	int epoch_ms;		/* the last write of the trigger or a delay */
	int delays[SIDES][2];
	int level;
};

static struct pair {
	int max;
	enum trigger trigger;
	struct sim_output levels[256];		/* of our output */
	int busy_until_ms;
	const char *history;			/* of the writes, for a failure's report */
	struct blink blinks[STEPS + 1];
	int num_blinks;
	unsigned char light[SIDES][MAX_MS];	/* the brightness that shows in each ms */
} pairs[PAIRS];

static const char *file(enum side side, int index, const char *name)
{
	return text("/sys/class/leds/%s:%d/%s", chips[side], index, name);
}

/* The last LED is on or off, as one on a GPIO. On an LV5223GR, output 3 is a flash. */
static void plug_pairs(void)
{
	const char *ours = "", *twins = "";

	for (int i = 0; i < PAIRS; i++) {
		const char *properties = i == PAIRS - 1 ? "max-brightness = <1>;" : "";

		if (part == &lv5223gr && i == 3)
			properties = "flash-max-microamp = <9000>; flash-max-timeout-us = <9000>;";
		ours = text("%s%s", ours, led(i, text("%d", i), properties));
	}
	plug(part, "", ours);

	for (int i = 0; i < PAIRS; i++) {
		pairs[i].max = get_int(file(OURS, i, "max_brightness"));
		if (i < PAIRS - 1)
			twins = text("%s led-%d { label = \"lamps:%d\"; max-brightness = <%d>;"
				     "pwms = <&lamps %d 1000000 0>; };", twins, i, i,
				     pairs[i].max, i);
	}

	CHECK_EQ(run("modprobe -a leds-gpio leds-pwm"), 0);
	overlay(text("%s &{/} { lamps: lamps { compatible = \"lv52xx-sim,lamps\";"
		     "label = \"lamps\"; gpio-controller; #gpio-cells = <2>; #pwm-cells = <3>; };"
		     "pwm-leds { compatible = \"pwm-leds\"; %s };"
		     "gpio-leds { compatible = \"gpio-leds\";"
		     "led-0 { label = \"lamps:%d\"; gpios = <&lamps %d 0>; }; }; };",
		     on_bus(bus, chip_node(part->name, part->address, chip, "", ours)), twins,
		     PAIRS - 1, PAIRS - 1));
	sleep_ms(100);
}

/* Other suites check what a brightness gives. This one only has to know it again. */
static void learn_levels(void)
{
	for (int level = 255; level >= 0; level--) {
		for (int i = 0; i < PAIRS; i++)
			put(file(OURS, i, "brightness"), "%d", level);
		sleep_ms(LATE_MS);
		for (int i = 0; i < PAIRS; i++)
			pairs[i].levels[level] = state()->pins.out[i];
	}
}

static int level_of(enum side side, const struct pair *pair, struct sim_output out)
{
	if (side == TWIN || !out.duty)
		return lround((double)out.duty * pair->max / SIM_FULL);

	for (int level = 1; level <= pair->max; level++)
		if (!memcmp(&out, &pair->levels[level], sizeof(out)))
			return level;

	fail("a duty of %u at %u uA is no brightness", out.duty, out.microamp);
}

static void read_light(enum side side, int end_ms)
{
	chip = chips[side];
	trace_stop();
	chip = chips[OURS];

	for (int i = 0; i < PAIRS; i++) {
		struct sim_output out = { };

		for (int ms = 0, event = 0; ms < end_ms; ms++) {
			for (; event < num_events && event_ms(&events[event]) <= ms; event++)
				if ((int)events[event].output == i)
					out = events[event].value;
			pairs[i].light[side][ms] = level_of(side, &pairs[i], out);
		}
	}
}

/* The twins' timers count jiffies, so both have to be written within the same one. */
static void wait_for_mid_jiffy(void)
{
	struct timespec first, now;

	clock_gettime(CLOCK_MONOTONIC_COARSE, &first);
	do {
		sleep_ms(1);
		clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
	} while (now.tv_nsec == first.tv_nsec);
	sleep_ms(2);
}

static void put_both(int index, const char *name, const char *value)
{
	int ours, theirs;

	pairs[index].history = text("%s\n# %.0f ms: %s = %s", pairs[index].history, trace_ms(),
				    name, value);
	ours = try_put(file(OURS, index, name), "%s", value);
	theirs = try_put(file(TWIN, index, name), "%s", value);
	CHECK_EQ(ours, theirs);
}

static void put_number(int index, const char *name, int value)
{
	put_both(index, name, text("%d", value));
}

/* The LED core's timer is late by a jiffy, and by up to an eighth of a long delay. */
static int twin_ms(int delay_ms)
{
	return delay_ms + 2 * JIFFY_MS + delay_ms / 8;
}

static struct blink *running_blink(struct pair *pair)
{
	struct blink *last = pair->num_blinks ? &pair->blinks[pair->num_blinks - 1] : NULL;

	return last && last->to_ms == MAX_MS ? last : NULL;
}

/* Returns whether the blink begins again. */
static bool write_trigger_file(int index)
{
	const char *delay = below(2) ? "delay_on" : "delay_off";
	int max = pairs[index].max;

	switch (pairs[index].trigger) {
	case TIMER:
		/* Two delays of 0 are one of the listed differences. */
		if (!below(5) && get_int(file(TWIN, index, "delay_on")) &&
		    get_int(file(TWIN, index, "delay_off")))
			put_number(index, delay, 0);
		else
			put_number(index, delay, PICK(30, 60, 100, 130, 200, 260, 500));
		return true;
	case ONESHOT:
		if (!below(3))
			put_number(index, delay, PICK(30, 100, 250));
		else if (!below(3))
			put_number(index, "invert", below(2));
		put_number(index, "shot", 1);
		break;
	case PATTERN:
		if (!below(3))
			put_number(index, "repeat", PICK(-1, 1, 2));
		put_both(index, "pattern", below(2) ?
			 text("0 %d %d 200", PICK(100, 300), below(max + 1)) :
			 text("%d 60 %d 0 0 90 0 0", max, max));
		break;
	case TRANSIENT:
		put_number(index, "duration", PICK(0, 50, 300));
		put_number(index, "state", below(2));
		put_number(index, "activate", !!below(4));
		break;
	default:
		put_number(index, "invert", below(2));
	}

	return false;
}

static void operate(int index)
{
	struct pair *pair = &pairs[index];
	struct blink *old = running_blink(pair), new = { .to_ms = MAX_MS };
	bool begins = true;
	int level = 0;

	new.from_ms = trace_ms();
	if (old)
		old->to_ms = new.from_ms;

	if (pair->trigger != NONE && pair->trigger != DEFAULT_ON && below(3)) {
		begins = write_trigger_file(index);
	} else if (below(3)) {
		if (pair->trigger == NONE || below(4))
			pair->trigger = below(3) ? below(TRIGGERS) : TIMER;
		put_both(index, "trigger", triggers[pair->trigger].name);
	} else {
		level = PICK(0, 1, 1000, below(pair->max + 1));
		put_number(index, "brightness", level);
		if (!level)
			pair->trigger = NONE;
		begins = false;
	}

	if (pair->trigger != TIMER)
		return;

	for (enum side side = OURS; side < SIDES; side++) {
		new.delays[side][0] = get_int(file(side, index, "delay_on"));
		new.delays[side][1] = get_int(file(side, index, "delay_off"));
	}
	if (!new.delays[TWIN][0] || !new.delays[TWIN][1]) {
		CHECK(!memcmp(new.delays[OURS], new.delays[TWIN], sizeof(new.delays[OURS])));
		return;
	}

	new.epoch_ms = begins ? new.from_ms : old->epoch_ms;
	new.level = get_int(file(OURS, index, "brightness"));
	pair->blinks[pair->num_blinks++] = new;

	/* The LED core takes a new brightness in the next lit half, and keeps it at its end. */
	if (level || !old || !below(3))
		pair->busy_until_ms = new.from_ms + 2 * twin_ms(new.delays[TWIN][0]) +
				      2 * twin_ms(new.delays[TWIN][1]);
}

static void compare_files(int index)
{
	const struct pair *pair = &pairs[index];
	const char *name;

	for (enum side side = OURS; side < SIDES; side++)
		CHECK_HAS(get(file(side, index, "trigger")),
			  text("[%s]", triggers[pair->trigger].name));

	for (int i = 0; (name = triggers[pair->trigger].files[i]); i++)
		CHECK_TEXT(get(file(OURS, index, name)), get(file(TWIN, index, name)));

	if (!running_blink(&pairs[index]))
		CHECK_TEXT(get(file(OURS, index, "brightness")),
			   get(file(TWIN, index, "brightness")));
}

/* Whether @light has @level at some time from @from_ms to @to_ms */
static bool shows_level(const unsigned char *light, int level, int from_ms, int to_ms)
{
	for (int ms = fmax(from_ms, 0); ms <= to_ms; ms++)
		if (light[ms] == level)
			return true;

	return false;
}

/* Ours begins lit at the write, and has the delays that its files give. */
static void check_our_blink(const struct pair *pair, const struct blink *blink, int end_ms)
{
	int on = blink->delays[OURS][0], period = on + blink->delays[OURS][1];

	for (int ms = blink->from_ms + LATE_MS; ms < end_ms; ms++) {
		/* The files of a rounded blink are each up to half a millisecond off. */
		int since = ms - blink->epoch_ms, slack = LATE_MS + since / period;
		int level = since % period < on ? blink->level : 0;

		if (!shows_level(pair->light[OURS], level, ms - JOIN_MS - slack,
				 fmin(ms + slack, end_ms)) && ms + slack < end_ms)
			fail("at %d ms, %d ms into the blink, the brightness is %d, not %d", ms,
			     since, pair->light[OURS][ms], level);
	}
}

/* The twin has a phase of its own, so its last whole halves are compared. */
static void check_twin_blink(const struct pair *pair, const struct blink *blink, int end_ms)
{
	const unsigned char *light = pair->light[TWIN];
	int edges[3], count = 0;

	for (int half = 0; half < 2; half++) {
		int ours = blink->delays[OURS][half], theirs = blink->delays[TWIN][half];

		if (part == &lv5223gr)
			CHECK_NEAR(ours, theirs, theirs / 9 + 10);
		else
			CHECK_EQ(ours, theirs);
	}

	for (int ms = end_ms - 1; ms > blink->from_ms + LATE_MS && count < 3; ms--)
		if (!light[ms] != !light[ms - 1])
			edges[count++] = ms;

	for (int i = 1; count == 3 && i < count; i++) {
		int level = light[edges[i]], delay = blink->delays[TWIN][!level];

		CHECK_RANGE(edges[i - 1] - edges[i], delay - 1, twin_ms(delay));
		if (level)
			CHECK_EQ(blink->level, level);
	}
}

static void compare_light(const struct pair *pair, int end_ms)
{
	int ms = 0;

	for (int i = 0; i <= pair->num_blinks; i++) {
		const struct blink *blink = &pair->blinks[i];
		int until_ms = i < pair->num_blinks ? blink->from_ms : end_ms;

		for (; ms < until_ms - LATE_MS; ms++)
			for (enum side side = OURS; side < SIDES; side++)
				if (!shows_level(pair->light[!side], pair->light[side][ms],
						 ms - LATE_MS, ms + LATE_MS))
					fail("at %d ms the brightness is %d, and the twin's is %d",
					     ms, pair->light[OURS][ms], pair->light[TWIN][ms]);
		if (i == pair->num_blinks)
			break;

		ms = fmin(blink->to_ms, end_ms);
		check_our_blink(pair, blink, ms);
		check_twin_blink(pair, blink, ms);
		ms += LATE_MS;
	}
}

static void play_round(int seed)
{
	int end_ms;

	srand(seed);
	for (int i = 0; i < PAIRS; i++) {
		pairs[i].trigger = NONE;
		pairs[i].history = "";
		pairs[i].num_blinks = 0;
		pairs[i].busy_until_ms = 0;
	}
	settle();

	chip = chips[TWIN];
	trace_start();
	chip = chips[OURS];
	trace_start();

	for (int step = 0; step < STEPS; step++) {
		wait_for_mid_jiffy();
		for (int i = 0; i < PAIRS; i++) {
			context("SEED=%d, LED %d at %.0f ms:%s", seed, i, trace_ms(),
				pairs[i].history);
			compare_files(i);
			if (trace_ms() > pairs[i].busy_until_ms && below(2))
				operate(i);
		}
		sleep_ms(PICK(10, 40, 150, 400, 900));
	}

	for (int i = 0; i < PAIRS; i++)
		sleep_ms(fmax(pairs[i].busy_until_ms - trace_ms(), 0));
	end_ms = trace_ms();
	read_light(OURS, end_ms);
	read_light(TWIN, end_ms);

	for (int i = 0; i < PAIRS; i++) {
		context("SEED=%d, LED %d:%s", seed, i, pairs[i].history);
		compare_light(&pairs[i], end_ms);
	}
}

/* $OPERATIONS is the count of writes, roughly. Each round has a seed of its own. */
TEST_EACH(the_same_writes_give_the_same_light, ALL_CHIPS, USUAL_BUS)
{
	int seed = setting("SEED", 1);

	for (int left = setting("OPERATIONS", 200); left > 0; left -= 100) {
		plug_pairs();
		if (seed == setting("SEED", 1))
			learn_levels();
		play_round(seed++);
	}
}
