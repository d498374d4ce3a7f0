// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model-based test's operations. Each does something, and notes what is then wanted.
 */

#include <unistd.h>

#include "random.h"

struct wanted wanted;
int gpo_line = -1;

static const char *file(const struct wanted_led *led, const char *name)
{
	return text("%s/%s", led->name, name);
}

static void wait_for(int ms)
{
	wanted.settle_ms = fmax(wanted.settle_ms, ms);
}

void note_request(struct wanted_led *led)
{
	for (int colour = 0; led->first >= 0 && colour < led->colours; colour++) {
		double light = light_of(lit_value(led, colour));

		/* SCTL lights a whole group, its dark sinks too, at the lowest step. */
		if (led->mode == FOLLOWING)
			light = fmax(light, light_of((struct sim_output) { SIM_FULL, 500 }));
		led->asked[colour] = fmax(led->asked[colour], light);
	}
}

/* A trigger starts from a brightness of its own choice. */
static void set_trigger(struct wanted_led *led, const char *trigger, enum mode mode)
{
	bool is_own = mode != STEADY && mode != BLINKING;

	put(file(led, "trigger"), "%s", trigger);
	led->mode = mode;
	led->brightness = get_int(file(led, is_own ? "last_brightness" : "brightness"));
	note_request(led);
}

/* As after a probe */
void forget_wanted(void)
{
	static const int palette[] = { 0, 1, 3, 7, 15, 26, 42, 63 };

	for (struct wanted_led *led = wanted.leds; led < wanted.leds + wanted.num_leds; led++) {
		led->mode = STEADY;
		led->brightness = 0;
		led->fade = false;
		for (int i = 0; i < 3; i++) {
			led->intensity[i] = led->max;
			led->written[i] = led->max;
		}
	}

	memcpy(wanted.palette, palette, sizeof(palette));
	wanted.period_us = part->pwm ? 500 : 0;
	wanted.levels_out = 0;
	wanted.mirror = 0;
	wanted.rows_off = 0;
	wanted.columns_off = 0;
	wanted.invert = false;
	memset(frames, 0, DOTS);
	num_frames = 1;
}

/* Whether this kernel's LED core ends a chip's own trigger at any write to brightness */
static bool brightness_ends_own_triggers;

/* Finds that out on a dark LED that has such a trigger, and leaves the LED dark. */
void try_own_trigger(const struct wanted_led *led, const char *trigger)
{
	put(file(led, "trigger"), "%s", trigger);
	put(file(led, "brightness"), "%d", led->max);
	brightness_ends_own_triggers = strstr(get(file(led, "trigger")), "[none]");
	put(file(led, "brightness"), "0");
}

static void set_level(struct wanted_led *led, int level)
{
	bool own_trigger = led->mode == FOLLOWING || led->mode == SCROLLING ||
			   led->mode == FLIPPING;

	put(file(led, "brightness"), "%d", level);
	led->brightness = fmin(level, led->max);
	if (!level || (own_trigger && brightness_ends_own_triggers))
		led->mode = STEADY;
	note_request(led);
}

static void brightness(struct wanted_led *led)
{
	set_level(led, PICK(0, 0, 1, led->max, led->max - 1, 1000, below(led->max + 1)));
}

static void set_intensities(struct wanted_led *led, const int *values)
{
	bool class_cuts = exists(file(led, "multi_max_intensity"));
	int cut_at = class_cuts ? led->max : 255, most = led->max;

	if (led->colours != 3)
		return;

	for (int i = 0; i < 3; i++)
		if (values[i] <= cut_at)
			most = fmax(most, values[i]);
	put(file(led, "multi_intensity"), "%d %d %d", values[0], values[1], values[2]);

	for (int i = 0; i < 3; i++) {
		led->intensity[i] = values[i] > cut_at ? led->max :
				    fmax(!!values[i], (values[i] * led->max + most / 2) / most);
		led->written[i] = class_cuts ? led->intensity[i] : values[i];
	}
}

static void intensities(struct wanted_led *led)
{
	int values[3];

	for (int i = 0; i < 3; i++)
		values[i] = PICK(0, led->max, below(led->max + 1), below(led->max + 1), 70000,
				 below(256));
	set_intensities(led, values);
}

static void dim(struct wanted_led *led)
{
	int level = 1 + below(led->max);

	if (!exists(file(led, "last_brightness")))
		return;

	put(file(led, "last_brightness"), "%d", level);
	if (led->brightness)
		led->brightness = level;
	note_request(led);
}

static void start(struct wanted_led *led, const char *trigger, enum mode mode)
{
	set_trigger(led, trigger, mode);
	dim(led);
}

static void trigger_off(struct wanted_led *led)
{
	set_trigger(led, "default-on", STEADY);
	CHECK_EQ(led->brightness, led->max);
	if (below(2)) {
		set_trigger(led, "none", STEADY);
		CHECK_EQ(led->brightness, 0);
	}
}

static void timer(struct wanted_led *led)
{
	int on = PICK(100, 131, 262, 150);

	set_trigger(led, "timer", BLINKING);
	put(file(led, "delay_on"), "%d", on);
	put(file(led, "delay_off"), "%d", below(3) ? on : 100);
	set_level(led, 1 + below(led->max));
	wait_for(1100);
}

static void software_pattern(struct wanted_led *led)
{
	int level = 1 + below(led->max);

	put(file(led, "trigger"), "pattern");
	put(file(led, "pattern"), "0 100 0 0 %d 100 %d 0", level, level);
	wait_for(10);
	sleep_ms(below(250));
	trigger_off(led);
}

void hardware_pattern(struct wanted_led *led)
{
	int ms = PICK(128, 256), ret;

	if (!led->can_fade)
		return;

	/* The ramps of an LV5236V depend on the colour, so a pattern begins white. */
	set_level(led, 0);
	set_intensities(led, (int []){ 999, 999, 999 });

	put(file(led, "trigger"), "pattern");
	if (below(2))
		ret = try_put(file(led, "hw_pattern"), "0 %d %d %d", ms, led->max, ms);
	else
		ret = try_put(file(led, "hw_pattern"), "0 128 %d %d %d 128 0 %d", led->max,
			      ms / 2, led->max, 256 - ms / 2);
	if (ret == -EBUSY && led->first >= 0)
		return;

	CHECK_EQ(ret, 0);
	led->mode = BREATHING;
	led->brightness = led->max;
}

static void fade(struct wanted_led *led)
{
	int ret;

	if (!led->can_fade)
		return;

	if (below(2)) {
		led->fade = below(2);
		put(file(led, "fade"), "%d", led->fade);
	} else {
		ret = try_put(file(led, below(2) ? "device/fade_in_ms" : "device/fade_out_ms"),
			      "%d", PICK(0, 128, 256));
		CHECK(!ret || (ret == -EBUSY && part == &lv5236v));
	}
}

static void pwm_settings(struct wanted_led *led)
{
	if (!below(4)) {
		put(file(led, "device/power/autosuspend_delay_ms"), "%d", PICK(0, 1, 20));
		put(file(led, "device/power/control"), below(4) ? "auto" : "on");
	} else if (below(2)) {
		wanted.period_us = 500 << below(5);
		put(file(led, "device/pwm_period_us"), "%d", wanted.period_us);
	} else {
		put(file(led, "device/refresh_interval_ms"), "%d", PICK(0, 0, 100));
	}
}

/* The first group is one LED, so SCTL lights nothing of another's. */
static void lv5223gr_extras(struct wanted_led *led)
{
	int ret;

	if (led->first == 0) {
		start(led, "lv5223gr-sctl", FOLLOWING);
	} else if (led->flash) {
		put(file(led, "flash_brightness"), "%d", below(50000));
		ret = try_put(file(led, "flash_strobe"), "%d", !!below(4));
		CHECK(!ret || ret == -EIO);
		led->asked[0] = light_of((struct sim_output) { SIM_FULL, RANDOM_FLASH_UA });
		wait_for(50);
	}
}

static void mask(const char *name, unsigned int *lines_off, int lines)
{
	int first = below(lines), last = first + below(2) * below(lines - first);

	*lines_off = below(2) ? 0 : (2 << last) - (1 << first);
	put(name, "%s", *lines_off ? text("%d-%d", first, last) : "");
}

static void palette_fade(void)
{
	int level = 1 + below(7), out = below(2);
	int ret = try_put("display/palette_fade", "%d %s %d", level, out ? "out" : "in",
			  wanted.software ? 0 : PICK(0, 128));

	CHECK(!ret || ret == -EBUSY);
	if (!ret)
		wanted.levels_out = (wanted.levels_out & ~(1 << level)) | out << level;
}

static void display_extras(struct wanted_led *led)
{
	static const char * const mirrors[] = { "none", "horizontal", "vertical", "both" };
	int *duty = wanted.palette;

	switch (below(12)) {
	case 0:
		start(led, "lv5230lg-scroll", SCROLLING);
		wanted.direction = below(4);
		put("display/direction", "%s", directions[wanted.direction]);
		put("display/step_ms", "%d", PICK(30, 50, 100));
		break;
	case 1:
		start(led, "lv5230lg-flip", FLIPPING);
		put("display/frame_ms", "%d", PICK(50, 150));
		break;
	case 2:
		start(led, "lv5230lg-gpi", FOLLOWING);
		break;
	case 3:
		for (int i = 1; i < 8; i++)
			duty[i] = below(64);
		put("display/palette", "%d %d %d %d %d %d %d", duty[1], duty[2], duty[3], duty[4],
		    duty[5], duty[6], duty[7]);
		wanted.levels_out = 0;
		break;
	case 4:
		wanted.mirror = below(4);
		put("display/mirror", "%s", mirrors[wanted.mirror]);
		break;
	case 5:
		mask("display/rows_off", &wanted.rows_off, rows);
		mask("display/columns_off", &wanted.columns_off, columns);
		break;
	case 6:
		wanted.invert = below(2);
		put("display/dot_blink_mode", wanted.invert ? "invert" : "flash");
		put("display/dot_blink_ms", "%d", PICK(50, 100, 200));
		break;
	case 7:
		palette_fade();
		break;
	case 8:
		put("display/device/refresh_interval_ms", "%d", PICK(0, 0, 100));
		break;
	default:
		random_frames(PICK(1, 1, 2, 3), PICK(7, 7, 15));
	}
}

static void own_feature(struct wanted_led *led)
{
	if (part->pwm)
		pwm_settings(led);
	else if (part == &lv5223gr)
		lv5223gr_extras(led);
	else if (wanted.leds[0].first < 0)
		display_extras(&wanted.leds[0]);
}

void release_gpo(void)
{
	if (gpo_line >= 0)
		close(gpo_line);
	gpo_line = -1;
}

/* Another driver uses an LV5223GR's pin, and believes what it is told. */
static void use_gpo(struct wanted_led *led)
{
	int level = below(2);

	if (part != &lv5223gr)
		return;

	if (gpo_line < 0) {
		gpo_line = request_line(1, GPIO_V2_LINE_FLAG_OUTPUT);
		wanted.gpo_level = 0;
	} else if (!below(4)) {
		release_gpo();
	} else if (set_line(gpo_line, level) >= 0) {
		wanted.gpo_level = level;
	}
}

static void neighbour_talks(struct wanted_led *led)
{
	if (!wanted.shares_bus)
		return;

	put(SIM_DIR "/neighbour", "%d", 1 + below(16));
	wait_for(100);
}

static void toggle_pin(struct wanted_led *led)
{
	wanted.pin = !wanted.pin;
	control("sctl %d", wanted.pin);
}

static void bus_error(struct wanted_led *led)
{
	control("fail %d %d", 1 + below(4), below(40));
	wait_for(1100);
}

/* A PWM chip may reset unseen. The others can heal only if a transfer fails meanwhile. */
static void chip_reset(struct wanted_led *led)
{
	if (part->pwm) {
		control("reset");
		wanted.needs_refresh = true;
		return;
	}

	control("fail 1000 0");
	control("reset");
	put(SPARE_LED "/brightness", "1");
	sleep_ms(20);
	put(SPARE_LED "/brightness", "0");
	control("fail 0");
	wait_for(1100);
}

/* With a failing bus, there would be no way to darken the LEDs. */
void sleep_and_wake(struct wanted_led *led)
{
	control("fail 0");
	control("loses-power %d", below(2));
	suspend();
}

static void rebind(struct wanted_led *led)
{
	control("fail 0");
	release_gpo();
	unbind(part);
	CHECK_EQ(lit_outputs(), 0);
	CHECK_EQ(try_bind(part), 0);
	forget_wanted();
}

/* The spare LED is retained, so it has the supply held when the chip is unbound. */
static void supply_comes_and_goes(struct wanted_led *led)
{
	if (!wanted.has_supply)
		return;

	control("fail 0");
	release_gpo();
	put(SPARE_LED "/brightness", "%d", below(2));
	if (below(2))
		unbind(part);

	put(VCC_DRIVER "/unbind", "vcc");
	CHECK(!state()->powered);
	sleep_ms(500);
	put(VCC_DRIVER "/bind", "vcc");
	sleep_ms(100);

	if (!exists(SPARE_LED))
		CHECK_EQ(try_bind(part), 0);
	forget_wanted();
}

static void neighbour_comes_or_goes(struct wanted_led *led)
{
	if (!wanted.has_neighbour)
		return;

	chip = "neighbour";
	if (wanted.neighbour_bound)
		unbind(&lv5236v);
	else
		CHECK_EQ(try_bind(&lv5236v), 0);
	wanted.neighbour_bound = !wanted.neighbour_bound;
	chip = "chip";
}

/* A chip with several LEDs is seldom all dark by chance, and only then can it sleep. */
static void all_dark(struct wanted_led *led)
{
	for (int i = 0; i < wanted.num_leds; i++)
		set_level(&wanted.leds[i], 0);
	sleep_ms(PICK(1, 30, 400));
}

static void pause_briefly(struct wanted_led *led)
{
	sleep_us(1 + below(below(8) ? 3000 : 200000));
}

void light_operation(struct wanted_led *led)
{
	switch (below(8)) {
	case 0:
		trigger_off(led);
		break;
	case 1:
		timer(led);
		break;
	case 2:
		hardware_pattern(led);
		break;
	case 3:
		if (led->mode == BLINKING) {
			put(file(led, "delay_on"), "%d", PICK(100, 131, 262));
			put(file(led, "delay_off"), "%d", PICK(100, 131, 262));
		}
		break;
	case 4:
		if (led->can_fade) {
			led->fade = !led->fade;
			put(file(led, "fade"), "%d", led->fade);
		}
		break;
	case 5:
		intensities(led);
		break;
	default:
		brightness(led);
	}
}

void random_operation(struct wanted_led *led)
{
	static const struct {
		void (*run)(struct wanted_led *led);
		int weight;
	} operations[] = {
		{ brightness, 250 }, { dim, 30 },
		{ intensities, 120 }, { trigger_off, 50 }, { timer, 40 },
		{ software_pattern, 5 }, { hardware_pattern, 30 }, { fade, 50 },
		{ own_feature, 160 }, { toggle_pin, 20 }, { bus_error, 25 }, { chip_reset, 8 },
		{ sleep_and_wake, 3 }, { rebind, 2 }, { supply_comes_and_goes, 2 },
		{ neighbour_comes_or_goes, 5 }, { neighbour_talks, 30 }, { use_gpo, 20 },
		{ all_dark, 20 }, { pause_briefly, 130 },
	};
	int choice = below(1000), i = 0;

	while ((choice -= operations[i].weight) >= 0)
		i++;

	operations[i].run(led);
}
