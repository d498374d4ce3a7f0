// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the light does on its way from one state to the next
 */

#include <fcntl.h>
#include <unistd.h>

#include "fixture.h"

static void plug_filled(void)
{
	plug_display(false, "", "");
	memset(frames, 7, DOTS);
	CHECK_EQ(try_send_frames(1), 0);
}

static int most(int output, bool microamp)
{
	int peak = 0;

	for (int i = 0; i < num_events; i++)
		if ((int)events[i].output == output)
			peak = fmax(peak,
				    microamp ? events[i].value.microamp : events[i].value.duty);

	return peak;
}

/* The nine writes come in a random order, but for each LED's trigger before its delays. */
static void blink_white(int first, int on_ms, int off_ms, int pause_us)
{
	int done[3] = { }, off_first = rand() % 8;

	for (int left = 9; left; left--, sleep_us(pause_us)) {
		int i = rand() % 3;

		while (done[i] == 3)
			i = (i + 1) % 3;

		if (!done[i]++)
			put(text("%d/trigger", first + i), "timer");
		else if ((done[i] + (off_first >> i)) % 2)
			put(text("%d/delay_on", first + i), "%d", on_ms);
		else
			put(text("%d/delay_off", first + i), "%d", off_ms);
	}
}

TEST_EACH(leds_with_one_rate_share_their_edges, ALL_CHIPS, USUAL_BUS)
{
	static const int rates[][2] = { { 1000, 3000 }, { 500, 500 }, { 100, 250 } };

	plug_singles(6);

	/* Outputs 2 to 4 are in both of an LV5223GR's groups. */
	for (int round = 0; round < 12; round++) {
		int on = rates[round % 3][0], off = rates[round % 3][1], first = round % 2 * 2;

		context("round %d", round);
		blink_white(first, on, off, round / 6 * 1200);
		sleep_ms(2000);
		record(2.3 * (on + off));

		for (int i = first; i < first + 3; i++) {
			double rise = rise_after(i, rise_after(first, 10) - 5);

			CHECK_NEAR(rise, rise_after(first, 10), 2);
			CHECK_NEAR(when(i, rise, 0, 0) - rise, get_int(text("%d/delay_on", i)), 2);
			CHECK_NEAR(rise_after(i, rise) - when(i, rise, 0, 0),
				   get_int(text("%d/delay_off", i)), 2);
		}

		/* Once all three agree, a rate that the chip has needs no bus. */
		if (part == &lv5223gr && on != 100)
			CHECK_EQ(changes(SIM_TRANSFER, 0, INFINITY), 0);
		for (int i = first; i < first + 3; i++)
			put(text("%d/trigger", i), "none");
	}
}

TEST_EACH(both_groups_share_their_edges_on_a_slow_chip, LV5223GR, USUAL_BUS)
{
	plug_singles(6);
	set_silicon(0, 90);
	put("0/trigger", "timer");
	put("3/trigger", "timer");

	for (int i = 0; i < 2; i++) {
		sleep_ms(3333);
		put(i ? "0/brightness" : "3/brightness", "9");
		settle();
		record(2500);
		CHECK_NEAR(rise_after(0, 0), rise_after(3, 0), 1);
	}
}

TEST_EACH(a_slope_on_the_cpu_has_no_spike, LV5223GR, USUAL_BUS)
{
	int last = -1;

	plug_singles(6);
	put("1/brightness", "1");
	put("0/trigger", "pattern");
	put("0/hw_pattern", "0 1049 32 1049");
	record(4500);

	CHECK_EQ(most(0, true), 16000);
	for (int i = 0; i < num_events; i++) {
		if (events[i].output)
			continue;
		if (last >= 0)
			CHECK_NEAR((int)events[i].value.microamp, last, 500);
		last = events[i].value.microamp;
	}
}

TEST_EACH(one_group_leaves_the_other_alone, LV5223GR, USUAL_BUS)
{
	plug_singles(6);
	put("0/trigger", "pattern");
	put("3/trigger", "pattern");
	put("0/hw_pattern", "0 2000 32 2000");
	sleep_ms(1400);

	trace_start();
	sleep_ms(100);
	put("3/hw_pattern", "0 2000 32 2000");
	sleep_ms(100);
	put("3/brightness", "5");
	sleep_ms(200);
	trace_stop();

	CHECK_EQ(when(0, 0, 0, 0.66 * SIM_FULL), -1);
	CHECK_NEAR(duty_at(0, 400), SIM_FULL * 1800 / 2097, SIM_FULL / 100);
}

TEST_EACH(fade_softens_only_its_own_led, LV5223GR, USUAL_BUS)
{
	plug_singles(6);
	put("0/device/fade_in_ms", "262");
	put("0/device/fade_out_ms", "262");
	put("0/trigger", "timer");
	put("1/trigger", "timer");
	put("1/delay_on", "50");
	put("1/delay_off", "1000");
	put("0/fade", "1");
	record(2200);

	CHECK_EQ(output_at(1, rise_after(1, 0)).duty, SIM_FULL);
	CHECK_EQ(output_at(1, rise_after(1, 0)).microamp, 16000);
	CHECK_NEAR(output_at(0, rise_after(1, 0) + 131).microamp, 8000, 1300);
}

TEST_EACH(a_dimmed_blink_stays_dim_at_another_rate, ALL_CHIPS, USUAL_BUS)
{
	struct sim_output dim;

	plug_singles(6);
	put("0/brightness", "2");
	settle();
	dim = state()->pins.out[0];

	/* The new brightness comes in the dark half. */
	for (int on = 1; on <= 1000; on *= 1000) {
		put("0/trigger", "none");
		put("0/brightness", "255");
		put("0/trigger", "timer");
		put("0/delay_on", "%d", on);
		put("0/delay_off", "2000");
		sleep_ms(100);
		put("0/brightness", "2");
		put("0/delay_on", "500");
		put("0/delay_off", "500");
		settle();
		record(2200);

		CHECK_EQ(most(0, false), dim.duty);
		CHECK_EQ(most(0, true), dim.microamp);
	}
}

TEST_EACH(a_colour_wheel_turns_once, LV5223GR, USUAL_BUS)
{
	plug(part, limit(16000), rgb(3, "rgb", "", ""));
	put("rgb/trigger", "pattern");
	put("rgb/multi_delay_ms", "0 1400 2800");
	put("rgb/repeat", "1");
	trace_start();
	put("rgb/hw_pattern", "0 0 32 2097 32 0 0 2097");
	sleep_ms(9000);
	trace_stop();

	for (int i = 0; i < 3; i++) {
		double rise = rise_after(3 + i, 0);

		CHECK_EQ(rises(3 + i, -1, INFINITY), 1);
		CHECK_NEAR(rise, 1400 * i, 33);
		CHECK_NEAR(when(3 + i, rise, 0, 0) - rise, 2097, 2);
	}
	CHECK_EQ(get_int("rgb/brightness"), 0);
}

TEST_EACH(a_slow_chip_ends_its_single_cycle, LV5223GR, USUAL_BUS)
{
	plug_singles(6);
	set_silicon(0, 80);
	put("0/trigger", "pattern");
	put("0/repeat", "1");
	trace_start();
	put("0/hw_pattern", "0 524 32 524");
	sleep_ms(4000);
	trace_stop();

	CHECK_EQ(rises(0, -1, INFINITY), 1);
	CHECK_NEAR(when(0, 100, 0, 0), 1048.6 / 0.8, 3);
}

TEST_EACH(a_single_cycle_ends_on_time_after_a_new_brightness, LV5223GR, USUAL_BUS)
{
	plug_singles(6);
	put("0/trigger", "pattern");
	put("0/repeat", "1");
	trace_start();
	put("0/hw_pattern", "0 0 32 524 32 0 0 524");
	sleep_ms(300);
	put("0/brightness", "9");
	sleep_ms(3000);
	trace_stop();

	CHECK_EQ(output_at(0, 400).microamp, 4500);
	CHECK_NEAR(when(0, 400, 0, 0), 524, 3);
	CHECK_EQ(rises(0, 400, INFINITY), 0);
}

TEST(leaving_the_gpi_trigger_lights_nothing)
{
	plug_filled();
	put("display/device/fade_out_ms", "1024");

	for (int i = 0; i < 4; i++) {
		context("fade %d, pin %d", i % 2, i / 2);
		control("gpi %d", i / 2);
		put("display/fade", "%d", i % 2);
		put("display/trigger", "lv5230lg-gpi");
		sleep_ms(2000);

		trace_start();
		put("display/trigger", "none");
		sleep_ms(1500);
		trace_stop();
		CHECK_EQ(rises(0, 0.01, INFINITY), 0);
		CHECK_EQ(most(0, false), i / 2 * SIM_FULL);
		CHECK_NEAR(when(0, 0, 0, 0), i == 3 ? 1024 : 0, 20);
	}

	control("gpi 0");
	put("display/brightness", "63");
	settle();
	CHECK_EQ(duty(0), SIM_FULL);
}

TEST(fading_in_a_lit_level_changes_nothing)
{
	plug_filled();
	put("display/brightness", "63");
	settle();

	trace_start();
	put("display/palette_fade", "7 in 1024");
	sleep_ms(1100);
	trace_stop();
	CHECK_EQ(when(0, 0, 0, SIM_FULL - 1), -1);
}

TEST(a_scroll_goes_on_when_frames_are_appended)
{
	for (int keep = 0; keep < 2; keep++) {
		int fd;

		plug_display(false, INTERRUPT, LIT);
		random_frames(3, 7);
		CHECK_EQ(try_send_frames(2), 0);
		put("display/trigger", "lv5230lg-scroll");
		put("display/keep_position", "%d", keep);
		sleep_ms(2350);

		fd = open(path_of("display/frames"), O_WRONLY | O_APPEND);
		CHECK_EQ(write(fd, frames + 2 * DOTS, DOTS), DOTS);
		close(fd);
		num_frames = 3;

		for (int step = 23; step < 40; step++, sleep_ms(100))
			CHECK(showing(scrolled(LEFT, step)));
	}
}

/* As a boot service does that saves the state of every LED */
TEST_EACH(every_file_takes_what_it_reads_as, ALL_CHIPS, USUAL_BUS)
{
	const char *name = part->has_display ? "display" : "rgb";
	struct sim_pins before;

	if (part->has_display) {
		plug_display(false, "", "");
		random_frames(1, 7);
		put("display/palette_fade", "3 out 0");
		put("display/palette_fade", "4 out 0");
	} else {
		plug_two("", "");
	}
	put(text("%s/brightness", name), "9");
	settle();
	before = state()->pins;

	CHECK_EQ(run("cd %s && for file in $(find . device/ -maxdepth 1 -type f -perm -600 "
		     "! -name uevent ! -name trigger ! -name frames | sort); do "
		     "echo \"$file $(cat $file)\"; done >/run/saved", path_of(name)), 0);
	unbind(part);
	CHECK_EQ(try_bind(part), 0);
	if (part->has_display)
		CHECK_EQ(try_send_frames(1), 0);

	CHECK_EQ(run("cd %s && while read -r file value; do "
		     "env echo \"$value\" >$file || exit; done </run/saved", path_of(name)), 0);
	settle();
	CHECK(!memcmp(before.out, state()->pins.out, sizeof(before.out)));
}

TEST_EACH(last_brightness_dims_under_any_trigger, BLINKING_CHIPS, USUAL_BUS)
{
	const char *name = part->has_display ? "display" : "0";
	const char *last = text("%s/last_brightness", name), *trigger = text("%s/trigger", name);
	const char * const triggers[] = {
		"timer", "heartbeat", part->has_display ? "lv5230lg-gpi" : "lv5223gr-sctl",
	};

	if (part->has_display)
		plug_filled();
	else
		plug_singles(1);
	control("sctl 1");

	CHECK_TEXT(get(last), get(text("%s/max_brightness", name)));
	CHECK_EQ(try_put(last, "0"), -ERANGE);
	CHECK_EQ(try_put(last, "%d", get_int(last) + 1), -ERANGE);
	CHECK_EQ(try_put(last, "dim"), -EINVAL);
	CHECK_TEXT(get(last), get(text("%s/max_brightness", name)));

	/* The first level is given to a dark LED, and the second under the trigger. */
	for (int i = 0; i < 2 * COUNT(triggers); i++) {
		int level = 20 - i;

		context("%s at %d", triggers[i / 2], level);
		if (i % 2 == 0)
			put(trigger, "none");
		put(last, "%d", level);
		if (i % 2 == 0) {
			CHECK_EQ(lit_outputs(), 0);
			put(trigger, "%s", triggers[i / 2]);
		}

		record(1500);
		CHECK_HAS(get(trigger), text("[%s]", triggers[i / 2]));
		CHECK_EQ(get_int(last), level);
		CHECK_EQ(most(0, part == &lv5223gr),
			 part == &lv5223gr ? 500 * level : dot_duty(63, level));
	}
}

TEST(palette_fade_takes_a_list_of_levels)
{
	plug_filled();
	put("display/brightness", "63");
	put("display/palette_fade", "2,5-7");
	CHECK_TEXT(get("display/palette_fade"), "2,5-7");
	CHECK_EQ(duty(0), 0);

	CHECK_EQ(try_put("display/palette_fade", "0"), -ERANGE);
	CHECK_EQ(try_put("display/palette_fade", "8"), -ERANGE);
	CHECK_EQ(try_put("display/palette_fade", "in"), -EINVAL);
	CHECK_TEXT(get("display/palette_fade"), "2,5-7");

	put("display/palette_fade", "%s", "");
	CHECK_EQ(duty(0), SIM_FULL);
}

/* OpenRGB counts to 255, whatever the LED's maximum. */
TEST_EACH(orange_keeps_its_hue, LV5223GR, USUAL_BUS)
{
	plug(part, limit(16000), rgb(0, "rgb", "", ""));
	put("rgb/multi_intensity", "255 128 0");
	put("rgb/brightness", "255");
	settle();
	CHECK_EQ(microamp(0), 16000);
	CHECK_EQ(duty(2), 0);

	/* An LED core that has this file cuts each value before the driver sees it. */
	CHECK_EQ(microamp(1), exists("rgb/multi_max_intensity") ? 16000 : 8000);
	CHECK_TEXT(get("rgb/multi_intensity"),
		   exists("rgb/multi_max_intensity") ? "32 32 0" : "255 128 0");
}

TEST_EACH(a_pattern_above_the_maximum_gets_a_warning, LV5223GR, USUAL_BUS)
{
	for (int level = 10; level <= 11; level++) {
		plug(part, "", led(0, "a", text("linux,default-trigger = \"pattern\";"
						"led-pattern = <0 500 %d 500>;", level)));
		CHECK_EQ(logged("/led@0: led-pattern: the brightness 11 "
			"is above the LED's maximum, 10"),
			 level - 10);
	}
}
