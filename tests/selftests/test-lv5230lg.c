// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5230LG as single dots, and as a display with a still picture
 */

#include "fixture.h"

static void fill(int dot)
{
	memset(frames, dot, DOTS);
	CHECK_EQ(try_send_frames(1), 0);
}

TEST_EACH(every_dot_and_switch, LV5230LG, ALL_BUSES)
{
	static const int palette[] = { 0, 1, 3, 7, 15, 26, 42, 63 };

	plug_on(bus, part, "", text("%s%s%s", led(0x80, "128", ""), led(0x81, "129", ""),
				    all_leds(part, "")));

	for (int i = 0; i < 0x82; i = i == 118 ? 0x80 : i + 1) {
		int level = i < 0x80 ? 1 + i % 7 : 1;

		context("output %d", i);
		put(text("%d/brightness", i), "%d", level);
		sleep_ms(i ? 3 : 40);
		CHECK_EQ(duty(i), i < 0x80 ? dot_duty(palette[level], 63) : SIM_FULL);
		CHECK_EQ(lit_outputs(), 1);
		put(text("%d/brightness", i), "0");
	}
	CHECK_EQ(get_int("0/max_brightness"), 7);
	CHECK_EQ(get_int("128/max_brightness"), 1);
}

TEST(dots_keep_their_numbers_in_the_small_matrix)
{
	plug(&lv5230lg, "onnn,matrix-5x15; onnn,rt-ohms = <54000>;",
	     rgb(4 * 17 + 12, "rgb", LIT, limit(11250)));
	CHECK_EQ(state()->pins.columns, 15);
	CHECK_EQ(duty(4 * 17 + 14), SIM_FULL);
	CHECK_EQ(microamp(4 * 17 + 14), 11250);
	CHECK_EQ(lit_outputs(), 3);
}

TEST(retained_dots_blink_in_the_chip_in_suspend)
{
	const char *kept = "retain-state-suspended;";
	double middle;

	plug(&lv5230lg, "", text("%s%s%s", rgb(0, "rgb", kept, ""), led(20, "b", kept),
				 led(21, "steady", text(LIT "%s", kept))));
	blink("rgb", 190, 210);
	put("rgb/multi_intensity", "7 0 7");
	blink("b", 100, 100);
	CHECK_EQ(get_int("rgb/delay_on"), 190);
	CHECK_EQ(get_int("rgb/delay_off"), 210);
	sleep_ms(300);

	middle = record_suspend(2000);

	/* The chip has one rate, which is the first LED's. An overlay reverses its nodes. */
	CHECK_EQ(rises(20, middle - 800, middle + 800), 8);
	CHECK_EQ(changes(0, middle - 800, middle + 800), 0);
	CHECK_EQ(rises(1, 0, INFINITY), 0);
	CHECK_EQ(changes(21, 0, middle + 800), 0);
	CHECK_EQ(rises(0, middle + 1200, middle + 2800), 4);
	CHECK_EQ(rises(20, middle + 1200, middle + 2800), 8);
}

/* The model has the datasheet's tables, so this checks every address of both pages. */
TEST_EACH(frames_never_show_half_drawn, LV5230LG, ALL_BUSES)
{
	for (int small = 0; small < 2; small++) {
		plug_display(small, "", LIT);
		CHECK_TEXT(get("display/geometry"), small ? "15 5" : "17 7");
		random_frames(1, 7);

		for (int i = 0; i < 6; i++) {
			struct traffic used;

			traffic();
			trace_start();
			random_frames(1, 7);
			trace_stop();
			used = traffic();

			CHECK_EQ(develop(), 2);
			CHECK(shows(&film[1], frame(0)));
			if (bus == I2C) {
				CHECK_EQ(used.transfers, 2);
				CHECK_RANGE(used.clocks, 1, 650);
			}
		}
	}
}

TEST(one_dot_is_one_short_transfer)
{
	struct traffic used;

	plug_display(false, "", LIT);
	random_frames(1, 7);
	traffic();

	frames[60] ^= 1;
	CHECK_EQ(try_send_frames(1), 0);
	CHECK_EQ(try_send_frames(1), 0);
	used = traffic();
	CHECK_EQ(used.transfers, 1);
	CHECK_EQ(used.clocks, 29);
	CHECK(showing(frame(0)));
}

TEST(bad_frames_leave_the_picture)
{
	static unsigned char wrong[513 * DOTS];

	plug_display(false, "", LIT);
	random_frames(2, 7);
	traffic();

	CHECK_EQ(try_write("display/frames", wrong, DOTS - 1), -EINVAL);
	CHECK_EQ(try_write("display/frames", wrong, DOTS + 1), -EINVAL);
	CHECK_EQ(try_write("display/frames", wrong, 100 * DOTS - 1), -EINVAL);
	CHECK_EQ(try_write("display/frames", wrong, 513 * DOTS), -ERANGE);
	wrong[90 * DOTS] = 16;
	CHECK_EQ(try_write("display/frames", wrong, 100 * DOTS), -ERANGE);
	CHECK_EQ(try_write("display/frames", wrong + 90 * DOTS, DOTS), -ERANGE);
	CHECK_EQ(run("head -c 119 /dev/zero | dd of=%s bs=119 seek=5 conv=notrunc",
		     path_of("display/frames")), 1);

	CHECK_EQ(traffic().transfers, 0);
	CHECK(showing(frame(0)));
	CHECK_EQ(run("wc -c <%s", path_of("display/frames")), 0);
	CHECK_EQ(atoi(output), 2 * DOTS);

	random_frames(512, 7);
	CHECK(showing(frame(0)));
}

TEST(brightness_and_palette)
{
	plug_display(false, "", "");
	for (int i = 0; i < DOTS; i++)
		frames[i] = i % 8;
	CHECK_EQ(try_send_frames(1), 0);
	CHECK_EQ(lit_outputs(), 0);
	CHECK_TEXT(get("display/palette"), "1 3 7 15 26 42 63");

	put("display/palette", "63 0 10 20 30 40 50");
	for (int brightness = 63; brightness >= 0; brightness--) {
		put("display/brightness", "%d", brightness);
		sleep_ms(3);
		CHECK_EQ(duty(1), dot_duty(63, brightness));
		CHECK_EQ(duty(2), 0);
		CHECK_EQ(duty(7), dot_duty(50, brightness));
	}

	CHECK_EQ(try_put("display/palette", "1 2 3 4 5 6"), -EINVAL);
	CHECK_EQ(try_put("display/palette", "1 2 3 4 5 6 7 8"), -EINVAL);
	CHECK_EQ(try_put("display/palette", "1 2 3 4 5 6 64"), -ERANGE);
	CHECK_EQ(try_put("display/palette", "1 2 3 4 5 6 4294967297"), -ERANGE);
	CHECK_TEXT(get("display/palette"), "63 0 10 20 30 40 50");
}

TEST(mirror_and_rotation)
{
	static const char * const mirrors[] = { "none", "horizontal", "vertical", "both" };

	for (int board = 0; board < 4; board++) {
		bool rotated = board & 2;

		plug_display(board & 1, rotated ? "rotation = <180>;" : "", LIT);
		memset(frames, 0, DOTS);
		frames[columns + 2] = 7;
		CHECK_EQ(try_send_frames(1), 0);

		for (int i = 0; i < COUNT(mirrors); i++) {
			int x = !(i & 1) == !rotated ? 2 : columns - 3;
			int y = !(i & 2) == !rotated ? 1 : rows - 2;

			put("display/mirror", "%s", mirrors[i]);
			CHECK_TEXT(get("display/mirror"), mirrors[i]);
			CHECK_EQ(duty(17 * y + x), SIM_FULL);
		}

		put("display/mirror", "none");
		put("display/rows_off", "1");
		CHECK_EQ(lit_outputs(), 0);
		put("display/rows_off", "%s", "");
		CHECK_EQ(lit_outputs(), 1);
		put("display/columns_off", "2");
		CHECK_EQ(lit_outputs(), 0);
	}
	CHECK_EQ(try_put("display/mirror", "diagonal"), -EINVAL);
}

TEST(row_and_column_masks)
{
	plug_display(false, "", LIT);
	fill(7);

	for (int x = 0; x < 17; x++) {
		put("display/columns_off", "%d", x);
		put("display/rows_off", "%d", x % 7);
		CHECK_EQ(lit_outputs(), 16 * 6);
		CHECK_EQ(duty((x + 1) % 7 * 17 + x), 0);
		CHECK_EQ(duty(x % 7 * 17 + (x + 1) % 17), 0);
	}

	put("display/rows_off", "0,3-5");
	CHECK_EQ(try_put("display/rows_off", "7"), -ERANGE);
	CHECK_EQ(try_put("display/columns_off", "1,x"), -EINVAL);
	CHECK_TEXT(get("display/rows_off"), "0,3-5");
	CHECK_TEXT(get("display/columns_off"), "16");
	CHECK_EQ(lit_outputs(), 16 * 3);
}

TEST(dots_flash_and_invert)
{
	plug_display(false, "", LIT);
	memset(frames, 0, DOTS);
	frames[0] = 8 | 5;
	frames[1] = 5;
	CHECK_EQ(try_send_frames(1), 0);

	for (int ms = 50; ms <= 800; ms += 250) {
		int other = ms > 400 ? dot_duty(3, 63) : 0;
		double edge;

		put("display/dot_blink_mode", other ? "invert" : "flash");
		put("display/dot_blink_ms", "%d", ms == 50 ? 60 : ms - 10);
		CHECK_EQ(get_int("display/dot_blink_ms"), ms);
		trace_start();
		sleep_ms(3 * ms + 5);
		trace_stop();

		edge = when(0, when(0, 0, dot_duty(26, 63), SIM_FULL), other, other);
		CHECK_NEAR(when(0, edge, dot_duty(26, 63), SIM_FULL) - edge, ms, 1.5);
		CHECK_EQ(changes(1, 0, INFINITY), 0);
	}
	CHECK_TEXT(get("display/dot_blink_mode"), "invert");
	CHECK_EQ(try_put("display/dot_blink_ms", "49"), -ERANGE);
	CHECK_EQ(try_put("display/dot_blink_ms", "801"), -ERANGE);
	CHECK_EQ(try_put("display/dot_blink_mode", "off"), -EINVAL);
}

TEST(the_gpi_trigger)
{
	plug_display(false, "", "");
	fill(7);
	put("display/trigger", "lv5230lg-gpi");
	settle();
	CHECK_EQ(lit_outputs(), 0);
	control("gpi 1");
	CHECK_EQ(lit_outputs(), DOTS);
	control("gpi 0");

	put("display/trigger", "none");
	put("display/brightness", "1");
	settle();
	CHECK_EQ(lit_outputs(), DOTS);
}

TEST(a_dark_chip_stands_by)
{
	plug(&lv5230lg, "", text(DISPLAY "%s", led(0x81, "ledo", "")));
	columns = 17;
	rows = 7;
	CHECK(!state()->pins.awake);
	CHECK(!strstr(get("ledo/trigger"), "lv5230lg"));

	put("ledo/brightness", "1");
	sleep_ms(2000);
	CHECK_EQ(duty(0x81), SIM_FULL);
	put("ledo/brightness", "0");
	sleep_ms(2000);
	CHECK(!state()->pins.awake);

	put("display/brightness", "63");
	fill(1);
	CHECK_EQ(lit_outputs(), DOTS);
	fill(0);
	sleep_ms(2000);
	CHECK(!state()->pins.awake);

	random_frames(1, 7);
	CHECK(showing(frame(0)));
}
