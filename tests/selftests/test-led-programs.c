// SPDX-License-Identifier: GPL-2.0-only
/*
 * What people run against LEDs. This suite boots boards/everything.dts, and loads no module.
 */

#include "harness.h"

static const struct kind {
	const char *chip;
	const char *name;
	int output;		/* the first */
} kinds[] = {
	{ "lv5236v", "rgb:indicator-1", 0 },
	{ "lv5237ja", "rgb:indicator-2", 3 },
	{ "lv5239ta", "rgb:indicator-8", 21 },
	{ "lv5223gr", "rgb:indicator-1", 0 },
	{ "lv5230lg", ":display", 0 },
	{ "single", "white:power", 0 },
	{ "camera", "white:flash", 3 },
	{ "camera", "red:status", 6 },
	{ "dots", "rgb:indicator-1", 0 },
	{ "dots", "amber:fault", 0x76 },
	{ "dots", "blue:status", 0x81 },
};

/* The LED under test */
static const struct kind *kind;
static int max;

static const char *file(const char *name)
{
	return text("%s/%s", kind->name, name);
}

static void on_every_kind(void (*body)(void))
{
	char all_lit[7 * SIM_MATRIX_STRIDE];

	memset(all_lit, 7, sizeof(all_lit));
	for (kind = kinds; kind < kinds + COUNT(kinds); kind++) {
		chip = kind->chip;
		context("%s:%s", chip, kind->name);
		max = get_int(file("max_brightness"));
		if (exists(file("frames")))
			CHECK_EQ(try_write(file("frames"), all_lit, sizeof(all_lit)), 0);
		if (exists(file("multi_intensity")))
			put(file("multi_intensity"), "%d %d %d", max, max, max);

		body();

		put(file("brightness"), "0");
		sleep_ms(100);
		CHECK_HAS(get(file("trigger")), "[none]");
		CHECK_EQ(duty(kind->output), 0);
	}
}

static bool lit(void)
{
	/* An LV5230LG that wakes is written whole, which takes SMBus 25 ms. */
	sleep_ms(30);

	return duty(kind->output);
}

static int flashes_in(int ms)
{
	trace_start();
	sleep_ms(ms);
	trace_stop();

	return rises(kind->output, 0, ms);
}

TEST(every_module_has_loaded_by_modalias)
{
	CHECK_EQ(count_files("/sys/module/leds_lv52*"), 7);
	CHECK_EQ(count_files("/sys/module/i2c_lv52xx_*"), 3);
	CHECK_EQ(count_files("/sys/class/leds/*"), 29);
}

static void run_brightnessctl(void)
{
	const char *command = text("brightnessctl -m -c leds -d %s:%s", chip, kind->name);

	CHECK_EQ(run("%s set 100%%", command), 0);
	CHECK(lit());
	CHECK_EQ(duty(kind->output), SIM_FULL);
	CHECK_EQ(run("%s info", command), 0);
	CHECK_HAS(output, text(",leds,%d,100%%,%d", max, max));

	if (max == 255) {
		CHECK_EQ(run("%s set 55-", command), 0);
		CHECK(lit());
		CHECK_EQ(duty(kind->output), pwm_duty(200));
	}
}

TEST(brightnessctl)
{
	on_every_kind(run_brightnessctl);
}

static void act_as_feedbackd(void)
{
	bool rgb = exists(file("multi_intensity"));

	put(file("trigger"), "pattern");
	put(file("brightness"), "%d", max);
	if (rgb)
		put(file("multi_intensity"), "%d 0 %d", max, max * 128 / 255);
	put(file("repeat"), "-1");
	put(file("pattern"), "0 500 %d 500", max);
	settle();

	CHECK_RANGE(flashes_in(3300), 3, 4);
	CHECK(when(kind->output, 0, SIM_FULL, SIM_FULL) > 0);
	if (rgb) {
		CHECK_EQ(rises(kind->output + 1, 0, 3300), 0);
		CHECK_RANGE(rises(kind->output + 2, 0, 3300), 3, 4);
	}
}

TEST(feedbackd)
{
	on_every_kind(act_as_feedbackd);
}

static void act_as_openwrt(void)
{
	bool rgb = exists(file("multi_intensity"));

	put(file("brightness"), "%d", max);
	if (rgb)
		put(file("multi_intensity"), "255 0 255");
	put(file("trigger"), "timer");
	put(file("delay_on"), "250");
	put(file("delay_off"), "250");
	sleep_ms(100);

	CHECK_RANGE(flashes_in(2100), 4, 5);
	CHECK(when(kind->output, 0, SIM_FULL, SIM_FULL) >= 0);
	if (rgb)
		CHECK_EQ(rises(kind->output + 1, 0, 2100), 0);
}

TEST(openwrt)
{
	on_every_kind(act_as_openwrt);
}

static void act_as_openbmc(void)
{
	for (int round = 0; round < 2; round++) {
		put(file("trigger"), "timer");
		put(file("delay_on"), "%d", round ? 300 : 500);
		put(file("delay_off"), "%d", round ? 700 : 500);
		sleep_ms(100);
		CHECK_RANGE(flashes_in(2200), 2, 3);

		put(file("trigger"), "none");
		put(file("brightness"), "%d", max);
		CHECK(lit());
		CHECK_EQ(flashes_in(1200), 0);
		CHECK_EQ(changes(kind->output, 0, 1200), 0);
	}
}

TEST(openbmc)
{
	on_every_kind(act_as_openbmc);
}

/* All down to "pattern" set the brightness from a timer, in atomic context. */
static void try_trigger(const char *name)
{
	put(file("brightness"), "%d", max);
	put(file("trigger"), "%s", name);

	if (!strcmp(name, "heartbeat") || !strcmp(name, "timer") || !strcmp(name, "activity")) {
		CHECK(flashes_in(2600) >= 2);
	} else if (!strcmp(name, "oneshot")) {
		put(file("delay_on"), "100");
		put(file("delay_off"), "100");
		put(file("shot"), "1");
		sleep_ms(400);
		put(file("shot"), "1");
		CHECK(lit());
		sleep_ms(400);
		CHECK(!lit());
	} else if (!strcmp(name, "transient")) {
		put(file("state"), "1");
		put(file("duration"), "100");
		put(file("activate"), "1");
		CHECK(lit());
		sleep_ms(200);
		CHECK(!lit());
	} else if (!strcmp(name, "pattern")) {
		put(file("pattern"), "0 100 0 0 %d 100 %d 0", max, max);
		CHECK(flashes_in(700) >= 3);
	} else if (!strcmp(name, "backlight")) {
		put(file("inverted"), "1");
		CHECK(!lit());
		put(file("inverted"), "0");
		CHECK(lit());
	} else if (!strcmp(name, "default-on")) {
		CHECK(lit());
	} else {
		/* Nothing in this guest fires cpu, flash, torch, panic or tty. The last darkens. */
		put(file("brightness"), "%d", max);
		CHECK(lit() || !strcmp(name, "tty"));
		CHECK_HAS(get(file("trigger")), text("[%s]", name));
	}

	put(file("trigger"), "none");
	CHECK(!lit());
}

static void try_every_trigger(void)
{
	char names[512], *rest = names, *name;
	int count = 0;

	snprintf(names, sizeof(names), "%s", get(file("trigger")));
	while ((name = strsep(&rest, " "))) {
		if (!strcmp(name, "[none]") || !strncmp(name, "lv52", 4))
			continue;

		context("%s on %s:%s", name, chip, kind->name);
		try_trigger(name);
		count++;
	}
	CHECK(count >= 14);
}

TEST(every_stock_trigger)
{
	on_every_kind(try_every_trigger);
}
