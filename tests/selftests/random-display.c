// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5230LG's display over time: random writes and faults, with every moment traced
 *
 * The rules are the same with the chip's engines and with software_effects=1:
 *
 * - The light is never brighter than both what it had and what was asked.
 * - Each picture is the one on show, the next of its scroll or flip, or the one asked for.
 * - A scroll or flip never goes back, never hurries, and never stands still.
 * - A refresh or a failed transfer doesn't change the light.
 */

#include <stdint.h>

#include "random.h"

#define MAX_FRAMES	3
#define MAX_FADE_MS	512
#define ROUND		100

/* The longest outage here, with its back-off, and the time to write the whole chip again */
#define OUTAGE_MS	250

enum trigger { NONE, SCROLL, FLIP, GPI, FRAMEBUFFER, TIMER, PATTERN, TRIGGERS };

static const char * const trigger_names[TRIGGERS] = {
	"none", "lv5230lg-scroll", "lv5230lg-flip", "lv5230lg-gpi", "lv5230lg-framebuffer",
	"timer", "pattern",
};

/* A row of pictures, and the place in it that was seen last */
struct reel {
	unsigned char frames[MAX_FRAMES * DOTS];
	int num_frames;
	enum trigger trigger;
	enum direction direction;
	int step_ms;
	bool mirrored;
	int place;
	double since_ms;	/* the earliest at which that place may have begun */
	double moved_ms;	/* when it was first seen */
};

static struct display {
	struct reel asked;	/* its place counts until it is on show */
	struct reel on_show;
	struct reel replaced;	/* the frames that @asked replaced before they were on show */
	bool pending;		/* @asked is not on show yet */
	bool keeps_place;	/* @asked takes over where @on_show is */
	bool keep_position;
	int level;
	bool blanked;
	bool pin;
	bool refreshing;
	double settled_ms;	/* from then on, no fade runs */
	int light;
} display;

/* What the judge knows of the operation that it is looking at */
static struct operation {
	int old_light;		/* that was asked for before */
	bool old_switches;	/* a blink or the pin may light the display meanwhile */
	double late_ms;		/* until it has reached the chip */
	double blind_ms;	/* until then, a chip that was reset may show parts of a picture */
	bool faulty;
	bool invisible;
	bool replaces;		/* it has made a reel display.replaced */
} op;

/* The lights of the last moments, so that the dark of a redrawing doesn't count as "had" */
static struct {
	double until_ms;
	int light;
} history[1024];
static unsigned int history_count;

static bool software;
static int switch_level;

/* The time to write a page and what belongs to it */
static double page_ms(void)
{
	return bus == SMBUS ? 25 : 3;
}

static int asked_light(void)
{
	return display.blanked ? 0 : dot_duty(63, display.level);
}

static bool moves(const struct reel *reel)
{
	return reel->trigger == SCROLL || (reel->trigger == FLIP && reel->num_frames > 1);
}

static void load_frames(const struct reel *reel)
{
	memcpy(frames, reel->frames, sizeof(reel->frames));
	num_frames = reel->num_frames;
}

static bool has_picture(const struct reel *reel, int place, const int *duties)
{
	struct picture picture;

	load_frames(reel);
	picture = reel->trigger == SCROLL ? scrolled(reel->direction, place) : frame(place);

	for (int i = 0; i < DOTS; i++)
		if (!duties[i] != !picture.dot[reel->mirrored ? i + 16 - 2 * (i % 17) : i])
			return false;

	return true;
}

/* Moves @reel on to the picture that is seen, if it can have got there by now. */
static bool advance(struct reel *reel, const int *duties, double ms)
{
	int most = moves(reel) ? (ms - reel->since_ms + 2 * page_ms()) / reel->step_ms + 0.3 : 0;

	for (int steps = 0; steps <= most; steps++) {
		if (!has_picture(reel, reel->place + steps, duties))
			continue;

		if (!steps)
			return true;

		/* Only the last of these steps was seen, so only that one may have been late. */
		reel->since_ms = fmin(ms, reel->since_ms + steps * reel->step_ms + 3 * page_ms());
		reel->place += steps;
		reel->moved_ms = ms;

		return true;
	}

	return false;
}

/* For a failure's report: how far from its place a reel has the picture that is seen */
static const char *describe(const struct reel *reel, const int *duties)
{
	const char *found = "doesn't have it";

	for (int steps = fmin(reel->place, 8); steps >= -8; steps--)
		if (has_picture(reel, reel->place - steps, duties))
			found = text("has it %d steps on", -steps);

	return text("%s at place %d since %.2f ms, which %s", trigger_names[reel->trigger],
		    reel->place, reel->since_ms, found);
}

static void judge_picture(const int *duties, double ms, bool arrived)
{
	bool off = !asked_light() && (arrived || !op.old_light);
	struct reel next = display.asked;

	if (display.keeps_place) {
		next.place = display.on_show.place;
		next.since_ms = display.on_show.since_ms;
	}

	if ((!arrived || !asked_light()) && advance(&display.on_show, duties, ms))
		return;

	/* The replaced frames may have been on their way to the chip already. */
	if (op.replaces && !arrived && advance(&display.replaced, duties, ms)) {
		display.on_show = display.replaced;
		return;
	}

	/* New frames wait for the end of a fade-out, and a blink may be in one. */
	if (display.asked.trigger == TIMER)
		arrived = false;

	if (display.pending && !off && advance(&next, duties, ms)) {
		display.on_show = next;
		display.on_show.moved_ms = ms;
		display.pending = false;
	} else if ((display.pending && !off && arrived) ||
		   !advance(&display.on_show, duties, ms)) {
		fail("at %.2f ms, the picture is wrong\non show: %s\nasked for: %s", ms,
		     describe(&display.on_show, duties), describe(&next, duties));
	}
}

static int had(double ms)
{
	int most = display.light;

	for (unsigned int i = history_count; i && i + COUNT(history) > history_count; i--) {
		if (history[(i - 1) % COUNT(history)].until_ms < ms - page_ms())
			break;
		most = fmax(most, history[(i - 1) % COUNT(history)].light);
	}

	return most;
}

static void judge_moment(const int *duties, double ms, double start_ms)
{
	bool arrived = ms > start_ms + op.late_ms;
	int light = 0, allowed = fmax(had(ms), asked_light());

	for (int i = 0; i < DOTS; i++)
		light = fmax(light, duties[i]);

	/* A ramp goes on climbing until the operation arrives: a step in 2 ms at most. */
	if (!arrived)
		allowed = fmax(allowed, op.old_switches || op.faulty ? op.old_light :
			       fmin(op.old_light, had(ms) + SIM_FULL / 16));
	if (light > allowed)
		fail("at %.2f ms, the light goes from %d to %d, and %d was asked", ms,
		     display.light, light, asked_light());
	if (op.invisible && light != display.light)
		fail("at %.2f ms, the light goes from %d to %d for no reason", ms, display.light,
		     light);

	if (light && ms > start_ms + op.blind_ms)
		judge_picture(duties, ms, arrived);

	history[history_count % COUNT(history)].until_ms = ms;
	history[history_count++ % COUNT(history)].light = display.light;
	display.light = light;
}

static void judge_trace(int *duties, double start_ms)
{
	double blind_end_ms = start_ms + op.blind_ms + 0.001;
	bool blind = op.blind_ms;

	for (int i = 0; i < num_events; i++) {
		const struct sim_event *event = &events[i];
		int next = i + 1;

		if (event->output >= DOTS)
			continue;

		/* A step in the blind time shows in the picture that is there at its end. */
		if (blind && event->ns / 1e6 > blind_end_ms) {
			blind = false;
			judge_moment(duties, blind_end_ms, start_ms);
		}

		duties[event->output] = event->value.duty;
		while (next < num_events && events[next].output >= DOTS)
			next++;
		if (next == num_events || events[next].step != event->step)
			judge_moment(duties, event->ns / 1e6, start_ms);
	}
}

static bool is_steady(double ms)
{
	enum trigger trigger = display.asked.trigger;

	return ms > display.settled_ms && trigger != TIMER && trigger != PATTERN;
}

static void judge_end(double ms)
{
	const struct reel *reel = &display.on_show;
	bool black = !memchr(display.asked.frames, 7, DOTS);

	if (!is_steady(ms))
		return;

	CHECK_EQ(display.light,
		 black || (display.asked.trigger == GPI && !display.pin) ? 0 : asked_light());
	if (display.light && moves(reel))
		CHECK_RANGE(ms - reel->moved_ms, 0, reel->step_ms + 4 * page_ms());
}

/* The display is to start from the first frame, or with @keeps_place to go on. */
static void ask_for_reel(bool keeps_place)
{
	if (!display.pending || !keeps_place) {
		display.keeps_place = keeps_place;
		display.asked.place = 0;
		display.asked.since_ms = now_ms();
	}
	display.pending = true;
}

static void may_fade(void)
{
	display.settled_ms = now_ms() + MAX_FADE_MS + 2 * OUTAGE_MS;
}

static void end_trigger(void)
{
	if (display.asked.trigger != NONE)
		display.level = 0;
	if (moves(&display.asked))
		ask_for_reel(false);
	display.asked.trigger = NONE;
	display.keep_position = false;
	display.blanked = false;
	may_fade();
}

static void write_frames(void)
{
	struct reel *reel = &display.asked;
	bool keeps = display.keep_position;
	uint32_t pixels[DOTS];

	op.replaces = display.pending;
	display.replaced = *reel;
	if (!keeps)
		reel->num_frames = reel->trigger == FRAMEBUFFER ? 1 : PICK(1, 2, 2, 3);
	for (int i = 0; i < reel->num_frames * DOTS; i++)
		reel->frames[i] = 7 * below(2);
	for (int i = 0; i < DOTS; i++)
		pixels[i] = reel->frames[i] ? 0xffffff : 0;

	ask_for_reel(keeps);
	load_frames(reel);
	if (reel->trigger == FRAMEBUFFER)
		CHECK_EQ(try_write("/dev/fb0", pixels, sizeof(pixels)), 0);
	else
		CHECK_EQ(try_send_frames(num_frames), 0);
}

static void write_brightness(void)
{
	int level = PICK(0, 0, 4, 20, 63);

	put("display/brightness", "%d", level);
	if (strstr(get("display/trigger"), "[none]"))
		end_trigger();
	display.level = level;
	may_fade();
}

static void dim(void)
{
	int level = PICK(4, 20, 63);

	put("display/last_brightness", "%d", level);
	if (display.level)
		display.level = level;
}

static void choose_trigger(void)
{
	enum trigger trigger = below(3) ? below(TRIGGERS) : PICK(SCROLL, FLIP);
	struct reel *reel = &display.asked;

	end_trigger();
	reel->trigger = trigger;
	reel->direction = LEFT;
	reel->step_ms = trigger == SCROLL ? 100 : 500;
	if (trigger == FRAMEBUFFER) {
		memset(reel->frames, 0, DOTS);
		reel->num_frames = 1;
	}
	ask_for_reel(false);

	put("display/trigger", "%s", trigger_names[trigger]);
	if (trigger != NONE && trigger != PATTERN)
		display.level = get_int("display/last_brightness");
}

static void write_pattern(void)
{
	int ms = PICK(128, 512), hold = PICK(0, 0, 100);

	if (software)
		return;

	display.level = PICK(20, 63);
	put("display/hw_pattern", "0 %d %d %d %d %d 0 %d", ms, display.level, hold, display.level,
	    ms, hold);
}

static void write_trigger_file(void)
{
	struct reel *reel = &display.asked;

	if (reel->trigger == SCROLL && !below(3)) {
		display.keep_position = !display.keep_position;
		put("display/keep_position", "%d", display.keep_position);
	} else if (reel->trigger == SCROLL && below(2)) {
		reel->direction = below(4);
		ask_for_reel(false);
		put("display/direction", "%s", directions[reel->direction]);
	} else if (reel->trigger == SCROLL || reel->trigger == FLIP) {
		reel->step_ms = PICK(40, 50, 100);
		ask_for_reel(false);
		put(reel->trigger == SCROLL ? "display/step_ms" : "display/frame_ms", "%d",
		    reel->step_ms);
	} else if (reel->trigger == GPI) {
		display.pin = !display.pin;
		control("gpi %d", display.pin);
	} else if (reel->trigger == FRAMEBUFFER) {
		display.blanked = !display.blanked;
		put("/sys/class/graphics/fb0/blank", "%d", display.blanked ? PICK(1, 4) : 0);
		may_fade();
	} else if (reel->trigger == PATTERN) {
		write_pattern();
	}
}

static void mirror(void)
{
	display.asked.mirrored = !display.asked.mirrored;
	ask_for_reel(moves(&display.asked));
	put("display/mirror", display.asked.mirrored ? "horizontal" : "none");
}

static void write_fade(void)
{
	if (software)
		return;

	if (below(2))
		put("display/fade", "%d", !!below(4));
	else
		put(below(2) ? "display/device/fade_in_ms" : "display/device/fade_out_ms", "%d",
		    PICK(0, 128, MAX_FADE_MS, MAX_FADE_MS));
}

static void set_refresh(bool on)
{
	display.refreshing = on;
	put("display/device/refresh_interval_ms", "%d", on ? 200 : 0);
}

static void toggle_refresh(void)
{
	op.invisible = is_steady(now_ms()) && !op.faulty;
	set_refresh(!display.refreshing && below(2));
}

static void make_a_transfer(void)
{
	switch_level = !switch_level;
	put("switch/brightness", "%d", switch_level);
}

static void fail_once(void)
{
	op.invisible = is_steady(now_ms()) && !op.faulty;
	control("fail 1 %d", below(3));
	make_a_transfer();
}

static void reset_in_an_outage(void)
{
	control("fail 1000 0");
	control("reset");
	make_a_transfer();
	sleep_ms(20);
	control("fail 0");
	op.faulty = true;
}

static void reset_unseen(void)
{
	control("reset");
	op.faulty = true;
	op.blind_ms = 200 + 6 * page_ms();

	/* A chip in standby is refreshed only once it wakes, which has to be in the blind time. */
	if (!display.light)
		make_a_transfer();

	if (display.on_show.trigger != FLIP)
		return;

	/* The chip's own flip starts again at the next refresh, with either frame. */
	display.on_show.since_ms -= display.on_show.step_ms;
	if (!software && display.on_show.num_frames == 2)
		display.on_show.moved_ms = now_ms() + op.blind_ms;
}

static void sleep_and_resume(void)
{
	control("fail 0");
	control("loses-power %d", below(2));
	suspend();
	may_fade();
}

static void wait_for_engines(void)
{
	set_refresh(true);
	sleep_ms(2000);
}

static void trace(void (*operation)(void), bool faulty, int then_ms)
{
	enum trigger trigger = display.asked.trigger;
	double start_ms = now_ms();
	int duties[DOTS] = { };

	op = (struct operation) {
		.old_light = asked_light(),
		.old_switches = trigger == TIMER,
		.faulty = faulty,
	};

	trace_start();
	if (faulty)
		control("fail %d %d", PICK(1, 4, 4, 5), below(80));
	operation();
	sleep_ms(op.faulty ? 30 : 0);
	control("fail 0");

	op.late_ms = trace_ms() + (op.faulty ? OUTAGE_MS : 2 * page_ms());

	/* The first step after a blind time may bring back the same frame, so two are watched. */
	sleep_ms(fmax(op.late_ms, op.blind_ms + (op.blind_ms ? 220 : 100)) - trace_ms() + then_ms);
	trace_stop();

	/* The two seconds asleep must not move a scroll on. */
	if (operation == sleep_and_resume) {
		struct sim_event *all = events;
		int count = num_events;

		for (num_events = 0; num_events < count; num_events++)
			if (all[num_events].ns > state()->slept_ns)
				break;
		judge_trace(duties, start_ms);

		display.on_show.since_ms += 2000;
		display.on_show.moved_ms += 2000;
		display.asked.since_ms += 2000;
		events += num_events;
		num_events = count - num_events;
	}
	judge_trace(duties, start_ms);
	judge_moment(duties, now_ms(), start_ms);
	judge_end(now_ms());
}

static void play_round(int seed)
{
	static void (* const operations[])(void) = {
		write_frames, write_frames, write_frames, write_brightness, write_brightness,
		write_brightness, dim, choose_trigger, choose_trigger, choose_trigger,
		choose_trigger, write_trigger_file, write_trigger_file, write_trigger_file,
		write_trigger_file, write_trigger_file, mirror, write_fade, write_fade,
		toggle_refresh, fail_once, reset_in_an_outage, sleep_and_resume, reset_unseen,
	};

	srand(seed);
	columns = 17;
	rows = 7;
	plug_on(bus, part, (seed + bus) % 2 ? INTERRUPT : "",
		text("display { label = \"display\"; %s }; %s", software ? "" : "onnn,fade;",
		     led(0x80, "switch", "")));
	sleep_ms(100);
	if (seed % 3)
		control("reading %s", seed % 3 == 1 ? "go-latched" : "go-edge");

	display = (struct display) { .asked.num_frames = 1, .on_show.num_frames = 1 };
	history_count = 0;
	switch_level = 0;

	for (int i = 0; i < ROUND; i++) {
		int choice = i ? below(COUNT(operations)) : 0;

		context("SEED=%d, at operation %d, of kind %d, which began at %.2f ms", seed, i,
			choice, now_ms());
		if (operations[choice] == reset_unseen)
			trace(wait_for_engines, false, 0);
		trace(operations[choice], !below(8), PICK(0, 0, 30, 130, 130, 400, 1100));
	}
	logged("retrying");
}

/* $OPERATIONS counts those of the other cases. One that is traced takes twenty times as long. */
void trace_a_display(bool software_effects)
{
	int seed = setting("SEED", 1);

	software = software_effects;
	for (int left = setting("OPERATIONS", 20 * ROUND); left > 0; left -= 20 * ROUND)
		play_round(seed++);
}
