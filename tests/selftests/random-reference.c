// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model-based test's judge: compares the outputs with what is wanted
 */

#include <limits.h>

#include "random.h"

/* Longer than any cycle that the operations ask for, in steps that share no beat with one */
#define SAMPLES		32
#define SAMPLE_MS	37

static struct sim_pins samples[SAMPLES];
static int num_samples;

static int nearest(int dividend, int divisor)
{
	return (dividend + divisor / 2) / divisor;
}

struct sim_output lit_value(const struct wanted_led *led, int colour)
{
	static const int palette[] = { 0, 1, 3, 7, 15, 26, 42, 63 };
	int value = nearest(led->brightness * led->intensity[colour], led->max);

	if (led->max == 1)
		return (struct sim_output) { value ? SIM_FULL : 0, 0 };
	if (part == &lv5223gr)
		return (struct sim_output) { value ? SIM_FULL : 0, 500 * value };
	if (part == &lv5230lg)
		return (struct sim_output) { dot_duty(palette[value], 63), 22500 };

	/* A fade ends at the PWM's last step, and so does an output that isn't forced on. */
	return (struct sim_output) {
		led->fade || led->mode == BREATHING || wanted.software ? value * pwm_duty(1) :
									 pwm_duty(value),
		step_within(part, RANDOM_LIMIT_UA),
	};
}

static bool gated_by_gpi(void)
{
	return wanted.leds[0].first < 0 && wanted.leds[0].mode == FOLLOWING && !wanted.pin;
}

static void verify_output(const struct wanted_led *led, int colour)
{
	bool soft = led->mode == BREATHING || (led->mode == BLINKING && led->fade);
	bool shares_group = part == &lv5223gr && led->first >= 3 && led->first < 6;
	bool moves = led->mode == BLINKING || led->mode == BREATHING;
	struct sim_output lit = lit_value(led, colour);
	unsigned int least = SIM_FULL, most = 0, least_ua = UINT_MAX;

	/* SCTL lights a whole group, its dark sinks too, at the lowest step. */
	if (led->mode == FOLLOWING && !lit.duty &&
	    lit_value(led, 0).duty + lit_value(led, 1).duty + lit_value(led, 2).duty)
		lit = (struct sim_output) { SIM_FULL, 500 };
	if ((led->mode == FOLLOWING && !wanted.pin) ||
	    (gated_by_gpi() && !(wanted.readings & 1 << SIM_GPI_SPARES_SWITCHES)))
		lit.duty = 0;

	for (int i = 0; i < num_samples; i++) {
		struct sim_output out = samples[i].out[led->first + colour];

		least = fmin(least, out.duty);
		most = fmax(most, out.duty);
		least_ua = fmin(least_ua, out.microamp);

		/* Beside a steady LED, an LV5223GR's slopes are the CPU's steps of current. */
		if (out.duty)
			CHECK_RANGE(out.microamp, shares_group && moves ? 500 : lit.microamp,
				    lit.microamp);
	}

	/* A group's blinks share their slopes, so one may be soft for another's sake. */
	if (!lit.duty || led->mode == STEADY || led->mode == FOLLOWING) {
		CHECK_EQ(least, lit.duty);
		CHECK_EQ(most, lit.duty);
	} else if (soft || shares_group) {
		CHECK_RANGE(most, 1, lit.duty);
		CHECK(least < most || least_ua < lit.microamp);
	} else {
		CHECK_EQ(least, 0);
		CHECK_EQ(most, lit.duty);
	}
}

static int level_duty(int level)
{
	const struct wanted_led *led = &wanted.leds[0];

	if ((wanted.levels_out & 1 << level) || gated_by_gpi())
		return 0;

	/* The driver then scales the palette itself, in 64ths of which the least is 2. */
	if (wanted.software && dot_duty(wanted.palette[level], led->brightness))
		return fmax(2, nearest(dot_duty(wanted.palette[level], led->brightness),
				       SIM_FULL / 64)) * (SIM_FULL / 64);

	return dot_duty(wanted.palette[level], led->brightness);
}

/* Whether @pins has @picture, in one half of the dot blink or, if @dimmed, anything less */
static bool matches(const struct sim_pins *pins, const struct picture *picture, bool second_half,
		    bool dimmed)
{
	for (int y = 0; y < rows; y++) {
		for (int x = 0; x < columns; x++) {
			int dot = picture->dot[(wanted.mirror & 2 ? rows - 1 - y : y) * 17 +
					       (wanted.mirror & 1 ? columns - 1 - x : x)];
			int level = dot & 7, duty = pins->out[y * 17 + x].duty;

			if (second_half && (dot & 8))
				level = wanted.invert ? 7 - level : 0;
			if ((wanted.rows_off & 1 << y) || (wanted.columns_off & 1 << x))
				level = 0;
			if (dimmed ? duty > level_duty(level) : duty != level_duty(level))
				return false;
		}
	}

	return true;
}

static void verify_display(const struct wanted_led *led)
{
	enum direction direction = led->mode == SCROLLING ? wanted.direction : LEFT;
	int stride = led->mode == SCROLLING ? 1 : columns, places = 1;
	bool dims = led->mode == BLINKING || led->mode == BREATHING;
	static struct picture pictures[3 * 17];
	unsigned long long always = ~0ULL;
	struct sim_pins dark = { };
	bool ever_lit = false;

	if (led->mode == SCROLLING || led->mode == FLIPPING)
		places = num_frames * span(direction) / stride;
	for (int place = 0; place < places; place++)
		pictures[place] = scrolled(direction, place * stride);

	for (int i = 0; i < num_samples; i++) {
		unsigned long long fits = 0;

		for (int place = 0; place < places; place++)
			if (matches(&samples[i], &pictures[place], false, dims) ||
			    matches(&samples[i], &pictures[place], true, dims))
				fits |= 1ULL << place;
		if (!fits)
			fail("sample %d shows none of the pictures wanted", i);

		always &= fits;
		for (int dot = 0; dot < DOTS; dot++)
			ever_lit |= samples[i].out[dot].duty;
	}

	/* If the pictures can be told apart, no single one explains every sample. */
	for (int place = 0; places > 1 && place < places; place++) {
		bool alike = true;

		for (int other = 0; other < places; other++)
			if (other != place && (always & 1ULL << other))
				alike = false;
		if (alike && (always & 1ULL << place))
			fail("the display stands still");
	}

	if (dims && !matches(&dark, &pictures[0], false, false) &&
	    !matches(&dark, &pictures[0], true, false))
		CHECK(ever_lit);
}

static void wait_until_settled(void)
{
	bool fades = false;

	control("fail 0");
	if (wanted.needs_refresh) {
		put(text("%s/device/refresh_interval_ms", wanted.leds[0].name), "100");
		wanted.settle_ms += 110;
	}

	num_samples = 1;
	for (struct wanted_led *led = wanted.leds; led < wanted.leds + wanted.num_leds; led++) {
		fades |= led->can_fade;
		if (led->mode != STEADY && led->mode != FOLLOWING)
			num_samples = SAMPLES;
		/* A software blink takes a new brightness when it next lights up. */
		if (led->mode == BLINKING)
			wanted.settle_ms = fmax(wanted.settle_ms, 600);
	}

	/* At worst one fade has to end, and the opposite one to follow. */
	sleep_ms((wanted.software ? 60 : 30) + wanted.settle_ms + (fades ? 2 * 270 : 0));
	wanted.settle_ms = 0;
	wanted.needs_refresh = false;
}

static bool is_asleep(void)
{
	return !strcmp(get(SPARE_LED "/device/power/runtime_status"), "suspended");
}

void verify(void)
{
	bool owned[SIM_MAX_OUTPUTS] = { };
	const struct sim_state *now;

	wait_until_settled();
	for (int i = 0; i < num_samples; i++) {
		if (i)
			sleep_ms(SAMPLE_MS);
		samples[i] = state()->pins;

		/* A sleeping chip has forgotten its period. */
		if (!is_asleep())
			CHECK_EQ(samples[i].period_us,
				 wanted.period_us * 100 / wanted.clock_percent);
	}
	now = state();

	for (struct wanted_led *led = wanted.leds; led < wanted.leds + wanted.num_leds; led++) {
		if (led->first < 0) {
			verify_display(led);
			memset(owned, true, DOTS);
			continue;
		}

		for (int colour = 0; colour < led->colours; colour++) {
			owned[led->first + colour] = true;
			verify_output(led, colour);
			CHECK_RANGE(now->peak_microamp[led->first + colour], 0,
				    led->flash ? RANDOM_FLASH_UA : RANDOM_LIMIT_UA);
		}
	}

	for (int i = 0; i < SIM_MAX_OUTPUTS; i++)
		if (!owned[i])
			CHECK_EQ(samples[0].out[i].duty, 0);

	if (gpo_line >= 0)
		CHECK_EQ(now->pins.gpo[1], wanted.gpo_level ? SIM_GPO_HIGH : SIM_GPO_LOW);
	else
		CHECK_EQ(now->pins.gpo[1], SIM_GPO_OPEN);

	if (wanted.has_neighbour) {
		chip = "neighbour";
		CHECK_EQ(lit_outputs(), wanted.neighbour_bound);
		chip = "chip";
	}
}
