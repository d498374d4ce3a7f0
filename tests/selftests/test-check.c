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

static void plug_board(bool small)
{
	const char *leds = all_rgb(part, "");
	struct part high = *part;

	if (part == &lv5223gr)
		leds = text("%s%s", rgb(0, "rgb0", "", limit(11000)),
			    rgb(3, "rgb1", "", limit(11000)));
	else if (part == &lv5230lg)
		leds = text(DISPLAY "%s", led(0x80, "switch", ""));
	else
		leds = all_rgb(part, limit(11000));

	/* Only there could its datasheet's table of addresses be misprinted. */
	if (part == &lv5237ja)
		high.address = 0x60;

	columns = small ? 15 : 17;
	rows = small ? 5 : 7;
	plug_on(bus, &high, small ? "onnn,matrix-5x15;" : "", leds);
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
	CHECK_EQ(times("not tested"), 0);
}

TEST_EACH(each_reading_is_named_alone, ALL_CHIPS, CHECKED_BUSES)
{
	for (int i = 0; i < SIM_READINGS; i++) {
		const char *line = text("  %s: ", reading_names[i]);
		int status;

		/* The LV5237JA's own hold time counts from the rise. */
		if (!(part_readings() & 1U << i) ||
		    (i == SIM_HOLD_FROM_FALL && part == &lv5237ja) ||
		    (i == SIM_ADDRESS_MISPRINT && part != &lv5237ja))
			continue;

		plug_board(i == SIM_SMALL_SHIFTED);
		set_silicon(1U << i, 100);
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
		CHECK_EQ(times(": YES") + times(": MAYBE"), status);
		CHECK_EQ(times("options leds-lv52xx-core single_writes=1"),
			 i == SIM_NO_AUTO_INCREMENT);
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
	set_silicon(part_readings() & ~(1 << SIM_GPI_SPARES_SWITCHES), 40);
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
	if (part == &lv5230lg) {
		put("display/palette", "2 4 8 16 32 48 60");
		put("display/mirror", "both");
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

TEST(the_command_line)
{
	CHECK_EQ(run("lv52xx-check"), EX_UNAVAILABLE);
	CHECK_HAS(output, "no LV52xx chip is bound");

	plug(&lv5236v, "", "");
	CHECK_EQ(run("lv52xx-check --list lv5236v"), EX_OK);
	CHECK_HAS(output, "-0040 lv5236v, 8 LEDs");
	CHECK_EQ(run("lv52xx-check lv5223gr"), EX_UNAVAILABLE);
	CHECK_EQ(run("lv52xx-check -o /none/report"), EX_CANTCREAT);
	CHECK_EQ(run("lv52xx-check -x"), EX_USAGE);
}
