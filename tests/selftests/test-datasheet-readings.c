// SPDX-License-Identifier: GPL-2.0-only
/*
 * The main jobs, under each other reading of the datasheets and under mixes of them
 */

#include "fixture.h"

#define FLASH	"flash-max-microamp = <14000>; flash-max-timeout-us = <30000>;"

/* Longer than a cycle of any job here, on the slowest oscillator */
#define LONG_MS	3000

static unsigned int readings;
static bool software;

static bool reads(enum sim_reading reading)
{
	return readings & 1U << reading;
}

/* The output is at least @least for a while, without a change, or for 0 dark. */
static void stays(int output, int least)
{
	sleep_ms(60);
	for (int i = 0; i < 6; i++, sleep_ms(173))
		CHECK_RANGE(duty(output), least, least ? least + 2 * pwm_duty(1) : 0);
}

static int flashes(int output)
{
	int count = 0;

	for (int ms = 0, was_lit = true; ms < 2 * LONG_MS; ms += 37, sleep_ms(37)) {
		int lit = duty(output) > SIM_FULL / 3;

		count += lit && !was_lit;
		was_lit = lit;
	}

	return count;
}

static void levels(void)
{
	static const int steps[] = { 255, 100, 0, 255, 0, 100, 255 };
	int count = part->has_display ? 9 : part->dimmable_outputs;

	for (int i = 0; i < COUNT(steps); i++) {
		bool dims = part->pwm && steps[i] == 100;

		/* Falling, so that a write has a lit output behind it. */
		for (int n = count; n--; sleep_ms(i == 1))
			put(text("%d/brightness", n), "%d", steps[i]);
		stays(0, !steps[i] ? 0 : pwm_duty(dims ? 100 : 254));
		for (int n = 0; n < count; n++)
			CHECK_NEAR(duty(n), duty(0), 2 * pwm_duty(1));
	}

	for (int n = 0; n < count; n++)
		put(text("%d/brightness", n), "0");
	sleep_ms(60);
	CHECK_EQ(lit_outputs(), 0);
}

static void blinks(void)
{
	put("0/trigger", "timer");
	CHECK(flashes(0) || (reads(SIM_SWITCH_GATES) && !software));
	put("0/brightness", "%d", !part->pwm ? 6 : 100);

	put("1/brightness", "255");
	stays(1, pwm_duty(254));
	CHECK(flashes(0));

	put("1/brightness", "0");
	put("0/trigger", "none");
	stays(0, 0);
}

static void patterns(const char *name)
{
	int max = get_int(text("%s/max_brightness", name));

	put(text("%s/trigger", name), "pattern");
	put(text("%s/pattern", name), "0 250 %d 250", max);
	CHECK(flashes(0));

	if (exists(text("%s/hw_pattern", name))) {
		CHECK_EQ(try_put(text("%s/hw_pattern", name), "0 256 %d 256 %d 256 0 256", max,
				 max),
			 software ? -EOPNOTSUPP : 0);
		CHECK(software || flashes(0) || reads(SIM_SWITCH_GATES));
	}

	put(text("%s/trigger", name), "none");
	sleep_ms(1000);
	stays(0, 0);
}

static void single_cycle(void)
{
	put("0/trigger", "pattern");
	put("0/repeat", "1");
	trace_start();
	put("0/hw_pattern", "0 0 0 0 9 262 9 0 0 262");
	sleep_ms(1500);
	trace_stop();

	if (!reads(SIM_SWITCH_GATES))
		CHECK_EQ(rises(0, -1, INFINITY), 1);
	put("0/trigger", "none");
}

static void fade(const char *name)
{
	if (!exists(text("%s/fade", name)))
		return;

	put(text("%s/device/fade_in_ms", name), "256");
	put(text("%s/device/fade_out_ms", name), "256");
	CHECK_EQ(try_put(text("%s/fade", name), "1"), software ? -EOPNOTSUPP : 0);

	for (int i = 0; i < 4; i++) {
		put(text("%s/brightness", name), "%d", i % 2 ? 0 : 255);
		sleep_ms(1000);
		stays(0, i % 2 ? 0 : pwm_duty(254));
	}
	put(text("%s/fade", name), "0");
}

static void strobe(void)
{
	put("4/trigger", "timer");
	put("3/flash_strobe", "1");
	for (int i = 0; i < 2; i++, sleep_ms(25)) {
		CHECK_EQ(duty(3), SIM_FULL);
		CHECK_EQ(microamp(3), 14000);
	}
	CHECK_EQ(duty(3), 0);
	put("4/trigger", "none");
}

static void sleep_and_unbind(const char *name)
{
	put(text("%s/brightness", name), "255");
	sleep_ms(60);
	trace_start();
	suspend();
	trace_stop();
	CHECK_EQ(duty_at(0, 1000), 0);
	stays(0, pwm_duty(254));

	unbind(part);
	CHECK_EQ(lit_outputs(), 0);
	logged("software_effects=1");
}

static void jobs_on_leds(int clock_percent)
{
	enum bus where = reads(SIM_HOLD_FROM_FALL) ? GPIO_2WIRE : bus;
	const char *leds = "";

	/* At the highest current, so that every bit of that register gets set */
	for (int n = 0; n < (part->outputs > 24 ? 9 : part->outputs); n++)
		leds = text("%s%s", leds, led(n, text("%d", n),
					      part == &lv5223gr && n == 3 ? FLASH :
					      part->pwm ? limit(32000) : ""));
	plug_on(where, part,
		part == &lv5223gr ? "onnn,charge-pump; strobe-gpios = <&gpio 23 0>;" : "", leds);
	set_silicon(readings, clock_percent);

	levels();
	blinks();
	patterns("0");
	fade("0");
	if (part == &lv5223gr)
		strobe();
	if (part == &lv5223gr && !software)
		single_cycle();
	sleep_and_unbind("0");
}

/* The display is mounted upside down, and its top row is masked. */
static bool shows_turned(struct picture picture)
{
	struct picture turned = { };

	for (int i = 17; i < DOTS; i++)
		turned.dot[DOTS - 1 - i] = picture.dot[i];

	return showing(turned);
}

static void scroll(void)
{
	int step = 0;

	random_frames(4, 7);
	put("display/trigger", "lv5230lg-scroll");
	put("display/direction", "up");
	put("display/repeat", "1");

	for (int ms = 0; get_int("display/busy"); ms += 31, sleep_ms(31)) {
		CHECK(ms < 7000);
		while (!shows_turned(scrolled(UP, step)))
			CHECK(++step <= 3 * 7);
	}
	CHECK(shows_turned(frame(3)));

	put("display/trigger", "lv5230lg-flip");
	random_frames(2, 7);
	for (int ms = 0; !shows_turned(frame(1)); ms += 50, sleep_ms(50))
		CHECK(ms < LONG_MS);
	put("display/trigger", "none");
	CHECK_EQ(lit_outputs(), 0);
}

static void jobs_on_a_display(int clock_percent)
{
	bool no_status = reads(SIM_STATUS_SILENT) || reads(SIM_STATUS_STUCK) ||
			 reads(SIM_STATUS_UNREADABLE);

	plug_display(false, text("rotation = <180>; %s", rand() % 2 ? INTERRUPT : ""), LIT);
	set_silicon(readings, clock_percent);

	put("display/rows_off", "0");
	for (int i = 0; i < 3; i++) {
		random_frames(1, 7);
		CHECK(shows_turned(frame(0)));
	}
	scroll();

	/* Twice, for both pages */
	put("display/rows_off", "%s", "");
	put("display/brightness", "63");
	for (int level = 6; level <= 7; level++) {
		memset(frames, level, DOTS);
		frames[DOTS - 1] = 7;
		CHECK_EQ(try_send_frames(1), 0);
	}

	patterns("display");
	fade("display");
	sleep_and_unbind("display");
	CHECK_EQ(logged("STATUS didn't show the end"), no_status && !software);
}

static void jobs(unsigned int mask, int clock_percent)
{
	readings = mask;
	jobs_on_leds(clock_percent);
	if (part->has_display)
		jobs_on_a_display(clock_percent);
}

#define SERIAL_OR_I2C	(1 << I2C | 1 << SPI_2WIRE)

TEST_EACH(each_reading_with_default_settings, ALL_CHIPS, SERIAL_OR_I2C)
{
	software = false;
	for (int i = 0; i < SIM_READINGS; i++)
		if (i != SIM_NO_AUTO_INCREMENT && (part->readings & 1U << i))
			jobs(1U << i, 100);
}

TEST_EACH(any_oscillator_with_default_settings, I2C_CHIPS, USUAL_BUS)
{
	software = false;
	jobs(0, 40);
	jobs(0, 250);
}

/* All the readings at once, and then some mixes */
TEST_EACH(every_mix_with_software_effects_and_single_writes, ALL_CHIPS, SERIAL_OR_I2C)
{
	software = true;
	reload_drivers("software_effects=1 single_writes=1");
	jobs(part->readings, 40);
	for (int i = 0; i < 2; i++)
		jobs(part->readings & rand(), 40 + rand() % 211);
	unplug();
	reload_drivers("");
}

TEST_EACH(software_effects_blinks_and_dims_a_display, LV5230LG, USUAL_BUS)
{
	reload_drivers("software_effects=1");
	plug_display(false, "", LIT "onnn,fade;");
	CHECK_EQ(logged("onnn,fade: has no effect with software_effects=1"), 1);
	set_silicon(part->readings & ~(1 << SIM_NO_AUTO_INCREMENT), 40);
	logged("onnn,fade");

	memcpy(frames, "\17\6\5", 3);
	CHECK_EQ(try_send_frames(1), 0);
	CHECK_NEAR(flashes(0), 6, 1);
	put("display/brightness", "16");
	settle();
	for (int i = 0; i < 10; i++, sleep_ms(100))
		CHECK_RANGE(duty(0), 0, 17 * SIM_FULL / 64);
	CHECK_EQ(duty(1), 11 * SIM_FULL / 64);
	CHECK_EQ(duty(2), 7 * SIM_FULL / 64);

	CHECK_EQ(try_put("display/palette_fade", "6 out 128"), -EOPNOTSUPP);
	CHECK_EQ(logged("palette_fade needs the chip's engine, but software_effects=1"), 1);
	unplug();
	reload_drivers("");
}
