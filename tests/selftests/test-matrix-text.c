// SPDX-License-Identifier: GPL-2.0-only
/*
 * "lv52xx-matrix text", judged by the dots of the model
 */

#include "tool.h"

TEST(short_text_stands_still)
{
	const char *wanted = "....#..#.###...../"
			     "....#..#..#....../"
			     "....#..#..#....../"
			     "....####..#....../"
			     "....#..#..#....../"
			     "....#..#..#....../"
			     "....#..#.###...../";

	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "text HI"), 0);
	CHECK_TEXT(output, "");
	CHECK_TEXT(dots(), wanted);
	sleep_ms(1000);
	CHECK_TEXT(dots(), wanted);

	CHECK_EQ(run(TOOL "clear"), 0);
	CHECK(!strchr(dots(), '#'));
	CHECK_EQ(run("printf '\\357\\273\\277HI  \\r\\n' | " TOOL "text"), 0);
	CHECK_TEXT(dots(), wanted);

	CHECK_EQ(run(TOOL "--invert --brightness 20 text HI"), 0);
	CHECK_HAS(dots(), "####.##.#...#####/");
	CHECK_EQ(duty(0), dot_duty(63, 20));
}

TEST(long_text_scrolls)
{
	for (int small = 0; small < 2; small++) {
		int count, step = 0;

		plug_display(small, "", "");
		CHECK_EQ(run(TOOL "-i 50 -r 1 text Hello, world"), 0);
		fetch_frames();
		CHECK_RANGE(num_frames, 5, 6);

		trace_start();
		sleep_ms(5000);
		trace_stop();
		count = develop();
		for (int i = 0; i < count; i++)
			while (!shows(&film[i], scrolled(LEFT, step)))
				CHECK(++step <= (num_frames - 1) * columns);
		CHECK(count > 40);
		CHECK_EQ(lit_outputs(), 0);

		/* A still picture ends a scroll. */
		CHECK_EQ(run(TOOL "text Hello, world && " TOOL "text 1"), 0);
		CHECK_HAS(get("display/trigger"), "[none]");
		CHECK(strchr(dots(), '#'));
	}
}

/* A column of the frames side by side, as one letter for each half; "aa" is blank. */
static const char *column_code(int x)
{
	int bits = 0;

	for (int y = 0; y < rows; y++)
		bits |= !!frames[(x / columns * rows + y) * columns + x % columns] << y;

	return text("%c%c", 'a' + bits / 16, 'a' + bits % 16);
}

TEST(every_glyph_is_its_own)
{
	for (int small = 0; small < 2; small++) {
		const char *glyphs[128] = { }, *all = "";
		int c = ' ', blanks = 0;

		plug_display(small, "", "");
		for (int i = '!'; i <= 0x7f; i++)
			all = text("%s\\%o  ", all, i);
		CHECK_EQ(run("printf '%s' | " TOOL "text", all), 0);
		fetch_frames();

		/* No glyph has a gap as wide as those spaces. */
		for (int x = 0; x < num_frames * columns; x++) {
			if (!strcmp(column_code(x), "aa")) {
				blanks++;
				continue;
			}
			if (blanks > 4) {
				CHECK(++c <= 0x7f);
				glyphs[c] = "";
				blanks = 0;
			}
			glyphs[c] = text("%s%d%s", glyphs[c], blanks, column_code(x));
			blanks = 0;
		}
		CHECK_EQ(c, 0x7f);

		/* Five rows leave no room for small letters. */
		for (; c > '!'; c--) {
			context("character %d, %d rows", c, rows);
			for (int other = '!'; other < c; other++)
				CHECK(strcmp(glyphs[c], glyphs[other]) ||
				      (small && other == c - 32));
		}
	}
}

/* The dots for some bytes, which printf takes in octal */
static const char *dots_for(const char *bytes, const char *options)
{
	context("%s", bytes);
	CHECK_EQ(run("printf '%s' | " TOOL "%s text", bytes, options), 0);
	CHECK_HAS(get("display/trigger"), "[none]");

	return dots();
}

TEST(clocks_and_readings_stand_still)
{
	static const char * const texts[] = { "00:00", "23:59", "08:48", "21°C", "100%%" };

	plug_display(false, "", "");
	for (int i = 0; i < COUNT(texts); i++) {
		CHECK(strchr(dots_for(texts[i], ""), '#'));
		CHECK_TEXT(output, "");
	}
}

TEST(every_encoding_gives_the_same_dots)
{
	static const char * const forms[] = {
		"e\\314\\201\\342\\202\\254", "\\377\\376\\351\\0\\254\\40\\r\\0\\n\\0",
		"\\376\\377\\0\\351\\40\\254", "\\351\\0\\254\\40",
	};
	const char *wanted;

	plug_display(false, "", "");
	wanted = dots_for("é€", "");
	CHECK_TEXT(output, "");
	CHECK(strcmp(dots_for("e€", ""), wanted));

	for (int i = 0; i < COUNT(forms); i++) {
		CHECK_TEXT(dots_for(forms[i], ""), wanted);
		CHECK_TEXT(output, "");
	}

	CHECK_TEXT(dots_for("\\351\\244", "--encoding ISO-8859-15"), wanted);
	CHECK_TEXT(dots_for("\\351\\200", ""), wanted);
	CHECK_HAS(output, "read as Windows-1252");

	refused(EX_USAGE, "\"morse\" is unknown", "--encoding morse text a");
	refused(EX_DATAERR, "in the middle of a character", "text \xff\xfeH");
	refused(EX_DATAERR, "too long for 512 frames", "text $(seq 1000)");
}

TEST(a_character_comes_from_the_first_place_that_has_it)
{
	const char *box, *built_in;

	plug_display(false, "", "");
	box = dots_for("💡", "");
	CHECK_HAS(output, "no font has U+1F4A1");
	CHECK(strcmp(dots_for("0", ""), box));

	CHECK(strcmp(dots_for("Ж", ""), box));
	CHECK_TEXT(output, "");

	built_in = dots_for("R", "");
	CHECK_TEXT(dots_for("Ｒ", ""), built_in);
	CHECK(strcmp(dots_for("R", "--font /usr/share/fonts/X11/misc/4x6.pcf.gz"), built_in));

	refused(EX_NOINPUT, "/run/none: No such file", "--font /run/none text a");
	refused(EX_DATAERR, "not a font in TTF, OTF", "--font /etc/passwd text a");
}

/* How far the frames that the driver holds have scrolled, or -1 */
static int position(void)
{
	struct picture seen = seen_now();

	fetch_frames();
	for (int i = 0; i < DOTS; i++)
		seen.dot[i] = seen.dot[i] ? SIM_FULL : 0;
	for (int step = 0; step < num_frames * columns; step++)
		if (shows(&seen, scrolled(LEFT, step)))
			return step;

	return -1;
}

TEST(replaced_text_carries_on)
{
	plug_display(false, "", "");
	for (int second = 0; second < 4; second++) {
		CHECK_EQ(run(TOOL "text 12:34:5%d", second), 0);
		sleep_ms(1030);
		CHECK_NEAR(position(), 10 * (second + 1), 2);
	}
}

TEST(a_brightness_does_not_end_replaced_text)
{
	const char *before;

	plug_display(false, "", "");
	for (int second = 0; second < 2; second++) {
		CHECK_EQ(run(TOOL "-b 63 text 12:34:5%d", second), 0);
		sleep_ms(1030);
		CHECK_NEAR(position(), 10 * (second + 1), 2);
	}

	CHECK_EQ(run(TOOL "-b 20 text 12:34:52"), 0);
	CHECK_EQ(get_int("display/last_brightness"), 20);
	CHECK_NEAR(position(), 21, 2);
	before = dots();
	sleep_ms(300);
	CHECK(strcmp(dots(), before));
}

TEST(follow_shows_each_line_as_it_arrives)
{
	const char *one, *two;
	FILE *pipe;

	plug_display(false, "", "");
	one = dots_for("1", "");
	two = dots_for("2", "");

	pipe = popen("exec " TOOL "text --follow", "w");
	setbuf(pipe, NULL);
	fputs("1\n2", pipe);
	sleep_ms(500);
	CHECK_TEXT(dots(), one);
	fputs("\r", pipe);
	CHECK_TEXT(dots(), two);
	fputs("\n", pipe);
	sleep_ms(500);
	CHECK_TEXT(dots(), two);

	/* A blank line darkens the display, unless the input ends with it. */
	fputs("\n", pipe);
	sleep_ms(500);
	CHECK_EQ(lit_outputs(), 0);
	fputs("2\n\n", pipe);
	CHECK_EQ(pclose(pipe), 0);
	CHECK_TEXT(dots(), two);
}

TEST(wait_returns_when_the_passes_have_ended)
{
	static const int intervals[] = { 20, 50, 900 };

	plug_display(false, "", "");
	for (int i = 0; i < COUNT(intervals); i++) {
		double started = now_ms(), steps;

		CHECK_EQ(run(TOOL "--wait -r 2 -i %d text Hello", intervals[i]), 0);
		steps = (now_ms() - started) / intervals[i];
		fetch_frames();
		CHECK_NEAR(steps, (2 * num_frames - 1) * columns, 6);
		CHECK_EQ(get_int("display/busy"), 0);
	}
	refused(EX_USAGE, "would never return", "--wait -r -1 text Hello");
}

TEST(counted_passes_start_from_the_beginning)
{
	plug_display(false, "", "");

	for (int i = 0; i < 2; i++, sleep_ms(1000)) {
		CHECK_EQ(run(TOOL "-r 3 text Hello, world"), 0);
		sleep_ms(550);
		CHECK_NEAR(position(), 5, 1);
	}
}

TEST(follow_and_wait_hold_each_line_that_fits)
{
	plug_display(false, "", "");

	/* A short interval is the speed of a scroll, and too short to read a line. */
	for (int interval = 50; interval <= 1500; interval += 1450) {
		double started = now_ms(), ms = fmax(interval, 1000);

		trace_start();
		CHECK_EQ(run("seq 3 | " TOOL "--follow --wait -i %d text", interval), 0);
		trace_stop();
		CHECK_NEAR(now_ms() - started, 3 * ms, 150);
		CHECK_NEAR(film[develop() - 1].ms, 2 * ms, 150);
	}
}

TEST(text_is_wrapped_for_a_scroll_upwards)
{
	const char *one, *two;

	plug_display(false, "", "");
	one = dots_for("Hi", "");
	two = dots_for("you", "");

	/* A line is 7 rows and a gap. */
	CHECK_EQ(run(TOOL "--direction up text Hi you"), 0);
	sleep_ms(730);
	CHECK_TEXT(dots(), one);
	sleep_ms(780);
	CHECK_TEXT(dots(), two);
}

TEST(an_upright_display_scrolls_along_its_short_side)
{
	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "--rotate 90 text HI"), 0);

	/* The H's first stroke, turned clockwise, enters from the chip's last row. */
	sleep_ms(130);
	CHECK_HAS(dots(), "................./.....#######...../");
	CHECK_EQ(lit_outputs(), 7);
	CHECK(duty(6 * 17 + 5));
}
