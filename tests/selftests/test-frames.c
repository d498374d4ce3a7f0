// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5230LG's frames from several writers and in pieces, and steps that the CPU takes
 */

#include <fcntl.h>
#include <unistd.h>

#include "picture.h"

static int open_frames(int flags)
{
	int fd = open(path_of("display/frames"), O_WRONLY | flags);

	CHECK(fd >= 0);

	return fd;
}

static int piece(int fd, const void *data, size_t size)
{
	return write(fd, data, size) < 0 ? -errno : 0;
}

static void check_holds(const unsigned char *wanted, int count)
{
	static unsigned char held[513 * DOTS];
	FILE *file = fopen(path_of("display/frames"), "r");

	CHECK_EQ(fread(held, DOTS, 513, file), count);
	fclose(file);
	CHECK(!memcmp(held, wanted, count * DOTS));
}

TEST(a_shell_appends)
{
	FILE *more;

	plug_display(false, "", LIT);
	random_frames(102, 7);
	more = fopen("/run/more", "w");
	fwrite(frames + 2 * DOTS, DOTS, 100, more);
	fclose(more);

	CHECK_EQ(try_send_frames(2), 0);
	CHECK_EQ(run("cat /run/more >>%s", path_of("display/frames")), 0);
	check_holds(frames, 102);
	CHECK(showing(frame(0)));
}

TEST(the_block_size_need_not_be_a_page)
{
	plug_display(false, "", LIT);

	for (int block = 512; block <= 2048; block *= 2) {
		int fd = open_frames(0);

		random_frames(60, 7);
		CHECK_EQ(try_send_frames(1), 0);
		for (int at = 0; at < 60 * DOTS; at += block)
			CHECK_EQ(piece(fd, frames + at, fmin(block, 60 * DOTS - at)), 0);
		close(fd);
		check_holds(frames, 60);
	}
}

TEST(two_writers_are_never_spliced)
{
	static const int firsts[] = { 4096, 2 * DOTS };
	static unsigned char theirs[40 * DOTS];

	plug_display(false, "", LIT);
	memset(theirs, 3, sizeof(theirs));

	for (int i = 0; i < 2 * COUNT(firsts); i++) {
		int first = firsts[i / 2];
		int a = open_frames(i == 1 ? O_APPEND : 0), b = open_frames(0);

		context("%d bytes first, case %d", first, i);
		random_frames(40, 7);
		CHECK_EQ(piece(a, theirs, first), 0);
		CHECK_EQ(piece(b, frames, first), 0);
		CHECK_EQ(piece(a, theirs + first, 36 * DOTS - first), -EBUSY);
		CHECK_EQ(piece(b, frames + first, 36 * DOTS - first), 0);
		close(a);
		close(b);
		check_holds(frames, 36);
	}
}

TEST(two_moving_dots_are_cheap)
{
	plug_display(false, "", LIT);

	for (int i = 0; i < 40; i++) {
		memset(frames, 0, DOTS);
		frames[i] = 7;
		frames[DOTS - 1 - i] = 7;
		traffic();
		CHECK_EQ(try_send_frames(1), 0);
		CHECK(showing(frame(0)));
		if (i > 1)
			CHECK_RANGE(traffic().clocks, 29, 160);
	}
}

TEST(the_cpu_scrolls_at_times_that_the_chip_lacks)
{
	for (int i = 0; i < 8; i++) {
		enum direction direction = i / 2;
		int ms = i % 2 ? 900 : 20, steps;

		context("%s, %d ms", directions[direction], ms);
		plug_display(i % 2, "", LIT);
		steps = 2 * span(direction);
		random_frames(3, 7);
		put("display/trigger", "lv5230lg-scroll");
		put("display/direction", "%s", directions[direction]);
		put("display/step_ms", "%d", ms);
		put("display/repeat", "1");

		sleep_ms(ms / 2);
		for (int step = 0; step <= steps; step++, sleep_ms(ms)) {
			CHECK(showing(scrolled(direction, step)));
			CHECK_EQ(get_int("display/busy"), step < steps);
		}
	}
	CHECK_EQ(try_put("display/step_ms", "19"), -ERANGE);
}

TEST(each_frame_may_have_its_own_time)
{
	static const int times[] = { 30, 1270, 70 };

	plug_display(false, "", LIT);
	random_frames(3, 7);
	put("display/trigger", "lv5230lg-flip");
	put("display/frame_times_ms", "30 1270 70");
	CHECK_EQ(try_put("display/frame_times_ms", "30 19"), -ERANGE);
	CHECK_TEXT(get("display/frame_times_ms"), "30 1270 70");
	CHECK_EQ(get_int("display/busy"), 0);
	put("display/repeat", "2");

	trace_start();
	CHECK_EQ(get_int("display/busy"), 1);
	sleep_ms(3000);
	trace_stop();
	CHECK_EQ(get_int("display/busy"), 0);
	CHECK_EQ(develop(), 6);
	for (int i = 1; i < 6; i++) {
		CHECK(shows(&film[i], frame(i)));
		CHECK_NEAR(film[i].ms - film[i - 1].ms, times[(i - 1) % 3], 2);
	}
}

TEST(new_frames_can_take_a_scroll_over)
{
	for (int ms = 100; ms >= 40; ms -= 60) {
		plug_display(false, INTERRUPT, LIT);
		random_frames(4, 7);
		put("display/trigger", "lv5230lg-scroll");
		put("display/step_ms", "%d", ms);
		put("display/keep_position", "1");
		sleep_ms(20.3 * ms);

		random_frames(3, 7);
		CHECK(showing(scrolled(LEFT, 20)));
		sleep_ms(20 * ms);
		CHECK(showing(scrolled(LEFT, 40)));
	}
}

TEST(a_scroll_goes_on_while_it_fades_out)
{
	plug_display(false, INTERRUPT, LIT "onnn,fade;");
	memset(frames, 0, DOTS);
	memset(frames + DOTS, 7, 2 * DOTS);
	CHECK_EQ(try_send_frames(3), 0);
	put("display/trigger", "lv5230lg-scroll");
	sleep_ms(2000);

	put("display/trigger", "none");
	sleep_ms(256);
	CHECK_NEAR(duty(0), SIM_FULL / 2, SIM_FULL / 16);
	sleep_ms(300);
	CHECK_EQ(get_int("display/busy"), 0);

	/* The first frame is blank. */
	put("display/brightness", "63");
	sleep_ms(1000);
	CHECK_EQ(lit_outputs(), 0);
}

TEST(faded_levels_can_be_read)
{
	plug_display(false, "", LIT);
	CHECK_TEXT(get("display/palette_fade"), "");
	put("display/palette_fade", "2 out 0");
	put("display/palette_fade", "7 out 512");
	CHECK_TEXT(get("display/palette_fade"), "2,7");
	CHECK(!exists("display/device/max_duty"));
}

TEST(single_dots_have_the_palette_on_their_device)
{
	plug(&lv5230lg, "", led(0, "a", LIT));
	put("a/device/palette", "1 2 3 4 5 6 31");
	put("a/device/max_duty", "20");
	CHECK_EQ(duty(0), dot_duty(31, 20));
	CHECK_EQ(try_put("a/device/max_duty", "64"), -ERANGE);
	CHECK_TEXT(get("a/device/palette"), "1 2 3 4 5 6 31");
}
