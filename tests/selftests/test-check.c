// SPDX-License-Identifier: GPL-2.0-only
/*
 * lv52xx-check has to find each reading of the datasheets that a model is given
 */

#include <signal.h>
#include <sysexits.h>

#include "fixture.h"
#include "owner.h"

#define EX_FOUND	1
#define CHECKED_BUSES	(1 << I2C | 1 << SPI_2WIRE)

static void plug_limited(bool small, const char *limited)
{
	const char *leds = all_rgb(part, "");
	struct part high = *part;

	if (part == &lv5223gr)
		leds = text("%s%s", rgb(0, "rgb0", "", limited), rgb(3, "rgb1", "", limited));
	else if (part->has_display)
		leds = text(DISPLAY "%s", led(0x80, "switch", ""));
	else
		leds = all_rgb(part, limited);

	/* Only there could its datasheet's table of addresses be misprinted. */
	if (part == &lv5237ja)
		high.address = 0x60;

	columns = small ? 15 : 17;
	rows = small ? 5 : 7;
	plug_on(bus, &high, small ? "onnn,matrix-5x15;" : "", leds);
}

static void plug_board(bool small)
{
	plug_limited(small, limit(11000));
}

static int times(const char *needle)
{
	int count = 0;

	for (const char *at = output; (at = strstr(at, needle)); at++)
		count++;

	return count;
}

static int check(void)
{
	int status = sit_through_check((struct owner) { });

	CHECK_RANGE(check_seconds, 0, 300);
	logged("STATUS didn't show the end");

	return status;
}

TEST_EACH(a_chip_as_the_drivers_assume_has_no_findings, ALL_CHIPS, CHECKED_BUSES)
{
	plug_board(false);
	CHECK_EQ(check(), EX_OK);
	CHECK_HAS(output, "No fault of the wiring");
	CHECK_HAS(output, "This board needs no module parameters");
	CHECK_HAS(output, "where you got these drivers from");
	CHECK_EQ(times("not tested"), 0);
	CHECK_EQ(times("STATUS can be read."), part->has_display);

	/* At 3 V across each sink, the smallest package's 0.8 W is 267 mA. */
	CHECK_RANGE(check_microamp, 1, part->has_display ? 200000 : 2 * 11000);
}

/* Only the green of the second RGB LED is there, and then nothing. */
TEST_EACH(outputs_that_are_not_fitted_are_no_fault, PWM_CHIPS | LV5223GR, CHECKED_BUSES)
{
	plug_board(false);
	CHECK_EQ(sit_through_check((struct owner) { .missing = ~(1U << 4) }), EX_OK);
	CHECK_HAS(output, "This board needs no module parameters");
	CHECK_EQ(times("not tested"), 0);

	CHECK_EQ(sit_through_check((struct owner) { .missing = ~0U }), EX_OK);
	CHECK_HAS(output, "The wiring was not tested");
	CHECK_EQ(times(": no,"), 0);
	CHECK_EQ(times("needs no module parameters"), bus != I2C);
}

static void plug_named_singles(void)
{
	const char *leds = "";

	for (int i = 0; i < 6; i++)
		leds = text("%s%s", leds, led(i, text("dot%03d", i), ""));
	plug(part, limit(part->limit_ua), leds);
}

TEST_EACH(one_fitted_output_shows_whether_bursts_work, I2C_CHIPS, USUAL_BUS)
{
	for (int i = 0; i < 8; i++) {
		bool faulty = i % 2, singles = i / 4 || part->has_display;
		int fitted = i / 2 % 2 ? 5 : 0;

		if (singles)
			plug_named_singles();
		else
			plug_board(false);
		set_silicon(faulty << SIM_NO_AUTO_INCREMENT, 100);

		context("output %d, of %s", fitted, singles ? "single LEDs" : "RGB LEDs");
		CHECK_EQ(sit_through_check((struct owner) { .missing = ~(1U << fitted) }), faulty);
		CHECK_HAS(output, faulty ? "no-auto-increment: YES" : "no-auto-increment: no,");

		unplug();
		if (faulty)
			violations();
	}
}

TEST_EACH(a_lone_output_leaves_bursts_untested, LV5236V, USUAL_BUS)
{
	plug(part, "", led(7, "dot007", ""));
	CHECK_EQ(check(), EX_OK);
	CHECK_HAS(output, "no-auto-increment: not tested");
	CHECK_EQ(times("needs no module parameters"), 0);
}

TEST_EACH(the_other_chip_is_dark_and_is_put_back, LV5236V, USUAL_BUS)
{
	overlay(text("%s%s",
		     on_bus(I2C, chip_node("lv5236v", 0x40, "chip", "", rgb(0, "rgb0", LIT, ""))),
		     on_bus(SMBUS,
			    chip_node("lv5236v", 0x40, "other", "", rgb(0, "rgb0", LIT, "")))));
	CHECK_EQ(sit_through_check((struct owner) { .other = "other" }), EX_OK);
	CHECK_EQ(times("No fault of the wiring"), 2);

	settle();
	for (int i = 0; i < 2; i++) {
		chip = i ? "chip" : "other";
		CHECK_EQ(lit_outputs(), 3);
	}

	CHECK_EQ(run("yes x | lv52xx-check %s", client()), EX_OK);
	CHECK_HAS(output, "Chips of this board that were not tested: 1");
}

TEST_EACH(a_slip_is_no_finding_and_any_question_is_shown_again, I2C_CHIPS, USUAL_BUS)
{
	static const char * const tags[][4] = {
		{ "output", "burst", "faded", "dark" }, { "output", "burst", "blink", "dark" },
		{ "corner", "burst", "loop", "dark" },
	};
	int usual;

	plug_board(false);
	CHECK_EQ(check(), EX_OK);
	usual = check_questions;

	for (int i = 0; i < 4; i++) {
		const char *tag = tags[(part != &lv5236v) + (part->has_display)][i];

		context("%s", tag);
		CHECK_EQ(sit_through_check((struct owner) { .slips = tag }), EX_OK);
		CHECK(check_questions > usual);
	}

	CHECK_EQ(sit_through_check((struct owner) { .looks_twice = true }), EX_OK);
	CHECK(check_questions > 1.5 * usual);
}

TEST_EACH(it_goes_dark_without_an_answer, I2C_CHIPS, USUAL_BUS)
{
	plug_board(false);
	CHECK_EQ(sit_through_check((struct owner) {
		.dozes = part->has_display ? "filled" : part == &lv5236v ? "ready" : "burst",
	}), EX_OK);
	CHECK_EQ(times("not tested"), 0);
}

static void light_all(void)
{
	CHECK_EQ(run("for led in /sys/class/leds/chip:*; do "
		     "cat $led/max_brightness >$led/brightness; done"), 0);
	if (part->has_display) {
		memset(frames, 7, DOTS);
		CHECK_EQ(try_send_frames(1), 0);
	}
	sleep_ms(100);
}

/* set_silicon() resets the chip and probes it anew, so each reading holds from power-on. */
static void name_each_reading(const char *limited, bool used)
{
	for (int i = 0; i < SIM_READINGS; i++) {
		const char *line = text("  %s: ", reading_names[i]);
		int status;

		/* The LV5237JA's own hold time counts from the rise. */
		if (!(part->readings & 1U << i) ||
		    (i == SIM_HOLD_FROM_FALL && part == &lv5237ja) ||
		    (i == SIM_ADDRESS_MISPRINT && part != &lv5237ja))
			continue;

		plug_limited(i == SIM_SMALL_SHIFTED, limited);
		set_silicon(1U << i, 100);
		if (used)
			light_all();
		status = check();

		/* Such a chip gets every value of a burst in its first register. */
		if (i == SIM_NO_AUTO_INCREMENT) {
			unplug();
			violations();
		}

		/* From outside, a chip that hears nothing looks like one that isn't there. */
		if (i == SIM_HOLD_FROM_FALL || i == SIM_ADDRESS_MISPRINT) {
			CHECK_HAS(output, text("%sMAYBE", line));
			CHECK_HAS(output, "nothing lights");
		} else if (status == EX_OK) {
			CHECK_HAS(output, text("%sthe drivers are right either way", line));
		} else {
			CHECK_HAS(output, text("%sYES", line));
			CHECK_EQ(times("WIRING"), 0);
		}
		CHECK_EQ(times("software_effects=1\n") && i == SIM_NO_AUTO_INCREMENT, false);
		CHECK_EQ(times(": YES") + times(": MAYBE"), status);
		CHECK_EQ(times("STATUS can't be read"), i == SIM_STATUS_UNREADABLE);
		CHECK_EQ(times("options leds-lv52xx-core single_writes=1"),
			 i == SIM_NO_AUTO_INCREMENT);
	}
}

TEST_EACH(each_reading_is_named_alone, ALL_CHIPS, CHECKED_BUSES)
{
	name_each_reading(limit(11000), false);
}

TEST_EACH(each_reading_without_a_current_limit, PWM_CHIPS | LV5223GR, CHECKED_BUSES)
{
	name_each_reading("", false);
}

TEST_EACH(each_reading_after_the_owner_has_lit_leds, ALL_CHIPS, CHECKED_BUSES)
{
	name_each_reading(limit(11000), true);
}

/* The driver's first bursts have gone to one register, and dots are lit before the check. */
TEST(single_dots_that_take_no_bursts)
{
	part = &lv5230lg;
	plug_named_singles();
	set_silicon(1 << SIM_NO_AUTO_INCREMENT, 100);
	put("dot002/brightness", "7");
	CHECK_EQ(check(), EX_FOUND);
	CHECK_HAS(output, "single_writes=1\n");
	CHECK_EQ(times("WIRING"), 0);
	CHECK_TEXT(get("/sys/module/leds_lv52xx_core/parameters/single_writes"), "N");
	unplug();
	violations();
}

TEST(colours_are_checked_on_every_led)
{
	const char *leds = "";

	for (int i = 0; i < 16; i++)
		leds = text("%s%s", leds, rgb(3 * i, text("rgb%d", i), "", ""));
	plug(&lv5230lg, "", leds);
	CHECK_EQ(check(), EX_OK);

	/* By the order of the names, rgb4 comes after the 30 outputs that are asked singly. */
	CHECK_EQ(sit_through_check((struct owner) { .swapped = 5 }), EX_FOUND);
	CHECK_HAS(output, "does not light alone in red");
	CHECK_HAS(output, "does not light alone in blue");
	CHECK_EQ(times("WIRING"), 2);
}

TEST_EACH(a_fault_of_the_display_is_named_and_the_check_goes_on, LV5230LG, USUAL_BUS)
{
	plug_board(false);
	CHECK_EQ(sit_through_check((struct owner) { .dead_corner = true }), EX_FOUND);
	CHECK_HAS(output, "the top left dot stays dark");
	CHECK_EQ(times("WIRING"), 1);
	CHECK_EQ(times("supply"), 0);
	CHECK_EQ(times("loop-sawtooth: no,") + times("no-auto-increment: no,"), 2);

	CHECK_EQ(sit_through_check((struct owner) { .mirrored = true }), EX_FOUND);
	CHECK_HAS(output, "turned or mirrored");
	CHECK_EQ(times("WIRING"), 1);
	CHECK_EQ(times("loop-sawtooth: no,") + times("no-auto-increment: no,"), 2);

	put("display/mirror", "horizontal");
	CHECK_EQ(sit_through_check((struct owner) { .mirrored = true }), EX_OK);
}

/* The limit is 1 uA below what the model's output then carries, or just that. */
TEST_EACH(a_limit_that_the_chip_cannot_keep_comes_first, ALL_CHIPS, USUAL_BUS)
{
	const char *leds = led(0, "dot000", "");
	int lowest_ua;

	plug(part, "", leds);
	put("dot000/brightness", "1");
	settle();
	lowest_ua = microamp(0);

	for (int less = 0; less < 2; less++) {
		plug(part, limit(lowest_ua - less), leds);
		CHECK_EQ(!!logged("led-max-microamp"), less);
		CHECK_EQ(check(), less);
		CHECK_EQ(warned_in_the_dark, less);
		CHECK_EQ(times(text("lowest current is %d uA", lowest_ua)), less);
	}
}

TEST_EACH(an_oscillator_that_is_off_is_measured, I2C_CHIPS, USUAL_BUS)
{
	for (int percent = 40; percent <= 250; percent += 210) {
		plug_board(false);
		set_silicon(0, percent);
		CHECK_EQ(check(), EX_FOUND);
		CHECK_HAS(output, "oscillator: YES");
		CHECK_EQ(times(": YES"), 1);
		CHECK_NEAR(atof(strstr(output, "runs at about ") + 14), percent / 100.0,
			   percent / 800.0);
		CHECK_HAS(output, "options leds-lv52xx-core software_effects=1");
	}
}

TEST_EACH(the_parameters_that_it_names_are_a_cure, I2C_CHIPS, USUAL_BUS)
{
	reload_drivers("software_effects=1 single_writes=1");
	plug_board(false);
	set_silicon(part->readings & ~(1 << SIM_GPI_SPARES_SWITCHES | 1 << SIM_STATUS_UNREADABLE),
		    40);
	CHECK_EQ(check(), EX_OK);
	CHECK_HAS(output, "options leds-lv52xx-core single_writes=1 software_effects=1");
	unplug();
	reload_drivers("");
}

TEST_EACH(wiring_faults_are_named, LV5237JA, USUAL_BUS)
{
	plug_board(false);
	CHECK_EQ(sit_through_check((struct owner) { .swapped = 2 }), EX_FOUND);
	CHECK_HAS(output, "chip:rgb1 shows blue for red: the colours are swapped");
	CHECK_EQ(times("WIRING"), 2);

	control("power 0");
	CHECK_EQ(check(), EX_FOUND);
	CHECK_HAS(output, "the address 0x60 is wrong, or the bus is dead");
}

TEST(single_dots_take_under_five_minutes)
{
	const char *leds = "";

	for (int i = 0; i < DOTS; i++)
		leds = text("%s led@%x { reg = <%d>; label = \"dot%03d\"; };", leds, i, i, i);
	plug(&lv5230lg, "", leds);

	CHECK_EQ(check(), EX_OK);
	CHECK_HAS(output, "No fault of the wiring");
}

/* Every file that a user can set, and what the outputs do for two seconds */
static const char *snapshot(void)
{
	const char *files;
	int least = SIM_MAX_OUTPUTS, most = 0;

	CHECK_EQ(run("cd /sys/class/leds && for file in $(find -L */ */device/ -maxdepth 1 -type f "
		     "-perm -600 ! -name brightness); do cat $file; done | cksum"), 0);
	files = text("%s", output);
	sleep_ms(100);

	for (int ms = 0; ms < 2000; ms += 50, sleep_ms(50)) {
		least = fmin(least, lit_outputs());
		most = fmax(most, lit_outputs());
	}

	return text("%s, %d to %d lit, %d at %d uA", files, least, most, duty(3), microamp(3));
}

TEST_EACH(the_leds_are_left_as_they_were_found, I2C_CHIPS, USUAL_BUS)
{
	const char *last = part == &lv5236v ? "faded" : part == &lv5223gr ? "blink" : "loop";
	const char *before;

	plug_board(false);
	if (part->has_display) {
		put("display/palette", "2 4 8 16 32 48 60");
		put("display/rows_off", "3");
		put("display/brightness", "9");
		random_frames(3, 7);
		put("switch/trigger", "timer");
	} else {
		put("rgb0/trigger", "timer");
		put("rgb0/delay_on", "131");
		put("rgb1/multi_intensity", "9 0 5");
		put("rgb1/brightness", "15");
	}
	before = snapshot();

	CHECK_EQ(check(), EX_OK);
	CHECK_TEXT(snapshot(), before);
	CHECK_EQ(sit_through_check((struct owner) { .gives_up = last, .signal = SIGINT }), 130);
	CHECK_TEXT(snapshot(), before);
	CHECK_EQ(sit_through_check((struct owner) { .gives_up = last }), EX_NOINPUT);
	CHECK_TEXT(snapshot(), before);
}

/* The most light of an output, its mean, and how often it comes on, over some seconds */
struct light {
	double peak, mean, rises;
};

static struct light light_of(int output)
{
	struct light seen = { };

	sleep_ms(600);
	trace_start();
	sleep_ms(6300);
	trace_stop();

	for (int ms = 0; ms < 6300; ms += 10) {
		struct sim_output out = output_at(output, ms);

		seen.peak = fmax(seen.peak, (double)out.duty * out.microamp);
		seen.mean += (double)out.duty * out.microamp / 630;
	}
	seen.rises = rises(output, 0, INFINITY);

	return seen;
}

TEST_EACH(every_trigger_is_put_back, I2C_CHIPS, USUAL_BUS)
{
	static const char * const settings[] = {
		"trigger=default-on brightness=5", "trigger=heartbeat brightness=5",
		"trigger=timer delay_on=131 delay_off=525 brightness=5",
		"trigger=timer delay_on=1 delay_off=20 brightness=5", "trigger=oneshot",
		"trigger=oneshot invert=1", "trigger=pattern pattern='0 300 7 300'",
		"trigger=pattern hw_pattern='0 512 20 512' brightness=9",
		"brightness=5 trigger=transient", "fade=1 brightness=5",
		"brightness=5 trigger=lv5223gr-sctl", "brightness=5 trigger=lv5230lg-gpi",
		"brightness=5 trigger=lv5230lg-flip frame_times_ms='100 400'",
		"brightness=5 trigger=lv5230lg-scroll direction=up",
		"brightness=5 trigger=lv5230lg-framebuffer",
	};
	const char *name = part->has_display ? "display" : "rgb0";

	for (int i = 0; i < COUNT(settings); i++) {
		struct light before, after;

		if (strstr(settings[i], "=lv") && !strstr(settings[i], part->name))
			continue;

		context("%s", settings[i]);
		plug_board(false);
		control("sctl 1");
		CHECK_EQ(run("cd %s && for s in %s; do echo ${s#*=} >${s%%%%=*} || exit; done",
			     path_of(name), settings[i]), 0);
		if (part->has_display) {
			memset(frames, 0, 2 * DOTS);
			memset(frames, 7, DOTS);
			CHECK_EQ(try_send_frames(2), 0);
		}

		before = light_of(0);
		CHECK_EQ(sit_through_check((struct owner) {
			.gives_up = part->has_display ? "filled" : "output",
		}), EX_NOINPUT);
		CHECK_EQ(times("can't be restored"), 0);
		after = light_of(0);

		CHECK_NEAR(after.peak, before.peak, before.peak / 20);
		CHECK_NEAR(after.mean, before.mean, before.peak / 8);
		CHECK_NEAR(after.rises, before.rises, 2);
	}
}

TEST(the_command_line)
{
	CHECK_EQ(run("lv52xx-check"), EX_UNAVAILABLE);
	CHECK_HAS(output, "no LV52xx chip is bound");

	plug(&lv5236v, "", "");
	CHECK_EQ(run("lv52xx-check --list lv5236v"), EX_OK);
	CHECK_HAS(output, "-0040 lv5236v, 8 LEDs");
	CHECK_EQ(run("lv52xx-check lv5223gr"), EX_UNAVAILABLE);
	CHECK_EQ(run("lv52xx-check -o /none/report"), EX_CANTCREAT);
	CHECK_EQ(run("lv52xx-check --version"), EX_OK);
	CHECK_HAS(output, "lv52xx-check 1.");
	CHECK_EQ(run("lv52xx-check -x"), EX_USAGE);
}
