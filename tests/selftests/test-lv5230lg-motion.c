// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5230LG's scrolls, flips and fades, with and without the interrupt
 */

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "fixture.h"

#define EDGE	"interrupt-parent = <&gpio>; interrupts = <24 1>;"

/* Every picture that was visible, for however short a time, is the next one wanted. */
static void check_film(enum direction direction, int stride, int count, double ms, double late_ms)
{
	CHECK_EQ(develop(), count);

	for (int i = 0; i < count; i++) {
		if (!shows(&film[i], scrolled(direction, i * stride)))
			fail("picture %d, at %.1f ms, is wrong", i, film[i].ms);
		if (i > 1)
			CHECK_RANGE(film[i].ms - film[i - 1].ms, ms - 2, ms + late_ms);
	}
}

static void scroll(enum direction direction, int step_ms, int repeat)
{
	put("display/trigger", "lv5230lg-scroll");
	put("display/direction", "%s", directions[direction]);
	put("display/step_ms", "%d", step_ms);
	put("display/repeat", "%d", repeat);
}

/* Returns the time until poll() wakes with busy at 0. */
static double wait_idle(void)
{
	struct pollfd file = { open(path_of("display/busy"), O_RDONLY), POLLPRI, 0 };
	double start = now_ms();
	char value = '1';

	while (pread(file.fd, &value, 1, 0) == 1 && value == '1' && poll(&file, 1, 20000) == 1)
		;
	close(file.fd);
	CHECK_EQ(value, '0');

	return now_ms() - start;
}

static void scrolls_everywhere(const char *interrupt, double late_ms)
{
	for (int small = 0; small < 2; small++) {
		plug_display(small, interrupt, LIT);

		for (enum direction direction = LEFT; direction <= DOWN; direction++) {
			int steps = 5 * span(direction);

			context("%dx%d, %s", columns, rows, directions[direction]);
			random_frames(3, 7);
			scroll(direction, 50, 2);
			CHECK_TEXT(get("display/direction"), directions[direction]);

			trace_start();
			CHECK_RANGE(wait_idle(), 50 * steps - 1, 50 * steps + 5 * late_ms);
			sleep_ms(200);
			trace_stop();
			check_film(direction, 1, steps + 1, 50, late_ms);
		}
	}
}

TEST(scrolling_on_the_interrupt)
{
	scrolls_everywhere(INTERRUPT, 5);
}

TEST(scrolling_without_an_interrupt)
{
	scrolls_everywhere("", 9);
}

TEST(scrolling_on_an_oscillator_that_is_off)
{
	for (int i = 0; i < 4; i++) {
		int percent = i & 1 ? 110 : 90;

		context("%d %%", percent);
		plug_display(false, i & 2 ? EDGE : "", LIT);
		control("clock %d", percent);
		random_frames(5, 7);
		scroll(UP, 100, 1);
		trace_start();
		wait_idle();
		trace_stop();
		check_film(UP, 1, 4 * 7 + 1, 1e4 / percent, 12);
	}
}

TEST(a_lone_frame_scrolls_round)
{
	plug_display(false, INTERRUPT, "");
	random_frames(1, 7);
	put("display/trigger", "lv5230lg-scroll");
	CHECK_EQ(get_int("display/step_ms"), 100);
	CHECK_EQ(get_int("display/repeat"), -1);
	CHECK_EQ(try_put("display/repeat", "0"), -ERANGE);
	CHECK_EQ(try_put("display/direction", "in"), -EINVAL);
	CHECK_EQ(try_put("display/step_ms", "60001"), -ERANGE);

	put("display/repeat", "2");
	trace_start();
	wait_idle();
	trace_stop();
	check_film(LEFT, 1, 2 * 17 + 1, 100, 5);
}

TEST(frames_can_be_appended_to_a_scroll)
{
	int fd;

	plug_display(false, INTERRUPT, LIT);
	random_frames(4, 7);
	scroll(DOWN, 50, 1);

	fd = open(path_of("display/frames"), O_WRONLY);
	CHECK_EQ(write(fd, frames, 2 * DOTS), 2 * DOTS);
	trace_start();
	sleep_ms(120);
	CHECK_EQ(write(fd, frames + 2 * DOTS, 2 * DOTS), 2 * DOTS);
	close(fd);
	wait_idle();
	trace_stop();
	check_film(DOWN, 1, 3 * 7 + 1, 50, 5);
}

TEST(a_third_frame_joins_two_that_flip)
{
	bool seen[3] = { };
	int fd;

	plug_display(false, "", LIT);
	random_frames(3, 7);
	put("display/trigger", "lv5230lg-flip");

	fd = open(path_of("display/frames"), O_WRONLY);
	CHECK_EQ(write(fd, frames, 2 * DOTS), 2 * DOTS);
	sleep_ms(700);
	CHECK_EQ(write(fd, frames + 2 * DOTS, DOTS), DOTS);
	close(fd);

	for (int i = 0; i < 3; i++) {
		sleep_ms(i ? 500 : 250);
		for (int index = 0; index < 3; index++)
			seen[index] |= showing(frame(index));
	}
	CHECK(seen[0] && seen[1] && seen[2]);
}

TEST(two_frames_flip_without_the_bus)
{
	plug_display(false, "", LIT);
	random_frames(2, 7);
	put("display/trigger", "lv5230lg-flip");
	put("display/frame_ms", "210");
	CHECK_EQ(get_int("display/frame_ms"), 200);

	trace_start();
	sleep_ms(2100);
	trace_stop();
	check_film(LEFT, columns, 11, 200, 2);
	CHECK_EQ(changes(SIM_TRANSFER, 0, INFINITY), 0);

	put("display/trigger", "none");
	CHECK_EQ(lit_outputs(), 0);
}

TEST(any_number_of_frames_flip)
{
	static const int counts[] = { 2, 3, 40 };

	for (int i = 0; i < 2 * COUNT(counts); i++) {
		int count = counts[i / 2];

		context("%d frames", count);
		plug_display(i & 1, "", LIT);
		random_frames(count, 7);
		put("display/trigger", "lv5230lg-flip");
		put("display/frame_ms", "50");
		put("display/repeat", "2");

		trace_start();
		sleep_ms(100 * count + 200);
		trace_stop();
		check_film(LEFT, columns, 2 * count, 50, 2);
	}
}

static void plug_filled(const char *interrupt, const char *led_properties)
{
	plug_display(false, interrupt, led_properties);
	memset(frames, 7, DOTS);
	frames[1] = 6;
	CHECK_EQ(try_send_frames(1), 0);
}

TEST(the_display_fades)
{
	for (int wired = 0; wired < 2; wired++) {
		double off_ms;

		plug_filled(wired ? INTERRUPT : "", "onnn,fade;");
		put("display/device/fade_in_ms", "250");
		put("display/device/fade_out_ms", "1000");
		CHECK_EQ(get_int("display/device/fade_in_ms"), 256);
		CHECK_EQ(try_put("display/device/fade_in_ms", "2049"), -ERANGE);

		trace_start();
		put("display/brightness", "63");
		CHECK_NEAR(wait_idle(), 256 + 5, 6);
		off_ms = trace_ms();
		put("display/brightness", "0");
		CHECK_NEAR(wait_idle(), 1024 + 5, 6);
		sleep_ms(100);
		trace_stop();

		CHECK_NEAR(duty_at(0, 130), SIM_FULL / 2, SIM_FULL / 32);
		CHECK_NEAR(duty_at(0, off_ms + 514), SIM_FULL / 2, SIM_FULL / 32);
		CHECK_EQ(changes(0, 0, INFINITY), 2 * 64);
		CHECK_EQ(lit_outputs(), 0);
	}
}

TEST(a_fade_turns_round_where_it_is)
{
	plug_filled(INTERRUPT, "onnn,fade;");
	trace_start();
	put("display/brightness", "63");
	sleep_ms(256);
	put("display/brightness", "0");
	sleep_ms(128);
	put("display/brightness", "63");
	sleep_ms(1000);
	trace_stop();

	CHECK_NEAR(when(0, 0, SIM_FULL * 0.45, SIM_FULL), 232, 10);
	CHECK_NEAR(duty_at(0, 384), SIM_FULL / 4, SIM_FULL / 24);
	CHECK_NEAR(when(0, 0, SIM_FULL * 0.55, SIM_FULL), 384 + 154, 24);
	CHECK_NEAR(when(0, 0, SIM_FULL, SIM_FULL), 384 + 384, 24);
}

/* The chip is lit at 4 of 63, so the fade-in has to begin almost from the dark. */
TEST(a_dim_fade_out_turns_into_a_bright_fade_in)
{
	plug_filled(INTERRUPT, "onnn,fade;");
	put("display/brightness", "4");
	wait_idle();
	put("display/brightness", "0");
	sleep_ms(100);

	trace_start();
	put("display/brightness", "63");
	sleep_ms(600);
	trace_stop();
	CHECK_NEAR(duty_at(0, 256), SIM_FULL * 0.55, SIM_FULL / 24);
}

TEST(new_frames_wait_for_the_end_of_a_fade_out)
{
	plug_filled("", LIT "onnn,fade;");
	frames[0] = 0;
	CHECK_EQ(try_send_frames(1), 0);
	wait_idle();

	trace_start();
	put("display/brightness", "0");
	frames[0] = 7;
	frames[2] = 0;
	CHECK_EQ(try_send_frames(1), 0);
	put("display/rows_off", "0");
	wait_idle();
	trace_stop();

	CHECK_EQ(when(0, 0, 1, SIM_FULL), -1);
	CHECK_NEAR(when(2, 0, 0, 0), 512, 10);
}

/* A chip in standby isn't sent the black frame, and so still holds the last picture. */
TEST(a_black_display_in_standby_fades_out_unseen)
{
	plug_filled("", LIT);
	put("display/brightness", "0");
	sleep_ms(2000);
	memset(frames, 0, DOTS);
	CHECK_EQ(try_send_frames(1), 0);

	trace_start();
	put("display/brightness", "63");
	settle();
	put("display/device/fade_out_ms", "512");
	put("display/fade", "1");
	put("display/brightness", "0");
	sleep_ms(600);
	trace_stop();
	CHECK_EQ(rises(0, 0, INFINITY), 0);
}

TEST(suspend_keeps_the_place_of_a_scroll_and_of_a_breath)
{
	plug_display(false, "", LIT);
	random_frames(3, 7);
	put("display/trigger", "lv5230lg-scroll");
	sleep_ms(1350);
	suspend();
	CHECK(showing(scrolled(LEFT, 13)));

	plug_filled("", "");
	put("display/trigger", "pattern");
	put("display/hw_pattern", "0 2048 63 2048");
	sleep_ms(3072);
	suspend();
	CHECK_NEAR(duty(0), SIM_FULL / 2, SIM_FULL / 16);
	sleep_ms(512);
	CHECK_NEAR(duty(0), SIM_FULL / 4, SIM_FULL / 16);
}

#define RETAINED	"retain-state-suspended;"

/* While refreshes are on, the CPU plays the ramps, and has to hand them to the chip. */
TEST(a_retained_display_breathes_in_suspend)
{
	for (int refresh_ms = 0; refresh_ms <= 100; refresh_ms += 100) {
		double middle;

		context("a refresh interval of %d ms", refresh_ms);
		plug_filled("", RETAINED);
		put("display/device/refresh_interval_ms", "%d", refresh_ms);
		put("display/trigger", "pattern");
		put("display/hw_pattern", "0 256 63 256");
		sleep_ms(100);

		middle = record_suspend(2000);
		CHECK_EQ(rises(0, middle - 768, middle + 768), 3);
		CHECK_EQ(changes(SIM_TRANSFER, middle - 768, middle + 768), 0);
		CHECK_EQ(rises(0, middle + 1300, middle + 2836), 3);
	}
}

TEST(a_retained_display_flips_in_suspend)
{
	double middle;

	plug_display(false, "", LIT RETAINED);
	memset(frames, 0, 2 * DOTS);
	frames[0] = 7;
	CHECK_EQ(try_send_frames(2), 0);
	put("display/trigger", "lv5230lg-flip");
	put("display/frame_ms", "100");
	sleep_ms(250);

	middle = record_suspend(2000);
	CHECK_EQ(rises(0, middle - 800, middle + 800), 8);
	CHECK_EQ(rises(0, middle + 1200, middle + 2800), 8);
}

TEST(a_retained_scroll_stands_still_in_suspend)
{
	struct picture wanted, seen;
	double middle;

	plug_display(false, "", LIT RETAINED);
	random_frames(3, 7);
	put("display/trigger", "lv5230lg-scroll");
	sleep_ms(1350);
	wanted = scrolled(LEFT, 13);

	middle = record_suspend(2000);
	for (int ms = -800; ms <= 800; ms += 100) {
		for (int dot = 0; dot < DOTS; dot++)
			seen.dot[dot] = duty_at(dot, middle + ms);
		CHECK(shows(&seen, wanted));
	}
	CHECK(!showing(wanted));
}

/* While refreshes are on, the CPU plays the ramps, and has only whole steps of brightness. */
TEST(the_dimmest_breath_is_lit_for_half_of_the_time)
{
	int lit_ms = 0;

	plug_filled("", "");
	put("display/device/refresh_interval_ms", "100");
	put("display/trigger", "pattern");
	put("display/hw_pattern", "0 512 1 512");
	record(4096);

	for (int ms = 0; ms < 4096; ms++)
		lit_ms += !!duty_at(0, ms);
	CHECK_NEAR(lit_ms, 4096 / 2, 100);
}

TEST(an_even_breath_needs_no_bus)
{
	plug_filled("", "");
	put("display/trigger", "pattern");
	put("display/hw_pattern", "0 500 32 500");
	settle();

	trace_start();
	sleep_ms(3100);
	trace_stop();
	CHECK_NEAR(when(0, 0, SIM_FULL / 2, SIM_FULL), 512 - 18, 3);
	CHECK_EQ(rises(0, 0, 3100), 3);
	CHECK_EQ(changes(SIM_TRANSFER, 0, 3100), 0);
	CHECK_EQ(get_int("display/busy"), 1);

	CHECK_EQ(try_put("display/hw_pattern", "0 3000 32 500"), -ERANGE);
	put("display/trigger", "none");
	CHECK_EQ(get_int("display/busy"), 0);
	CHECK_EQ(lit_outputs(), 0);
}

TEST(an_uneven_breath_honours_repeat)
{
	for (int wired = 0; wired < 2; wired++) {
		plug_filled(wired ? INTERRUPT : "", "");
		put("display/trigger", "pattern");
		put("display/repeat", "2");

		trace_start();
		put("display/hw_pattern", "0 256 63 100 63 128 0 200");
		sleep_ms(2000);
		put("display/hw_pattern", "0 0 63 50 63 0 0 50");
		sleep_ms(500);
		trace_stop();

		CHECK_NEAR(when(0, 0, SIM_FULL, SIM_FULL), 258, 3);
		CHECK_NEAR(when(0, 300, 0, 0), 484 + 6, 8);
		CHECK_NEAR(when(0, 600, 1, SIM_FULL), 688 + 10, 12);
		CHECK_EQ(changes(0, 0, 2000), 4 * 64);
		CHECK_EQ(changes(0, 2000, 2500), 4);
		CHECK_EQ(lit_outputs(), 0);
	}
}

TEST(one_level_fades)
{
	for (int wired = 0; wired < 2; wired++) {
		plug_filled(wired ? INTERRUPT : "", LIT);

		trace_start();
		put("display/palette_fade", "7 out 512");
		CHECK_EQ(try_put("display/palette_fade", "6 out 512"), -EBUSY);
		CHECK_NEAR(wait_idle(), 512 + 5, 6);
		put("display/palette_fade", "7 out 512");
		CHECK_EQ(duty(0), 0);
		CHECK_EQ(duty(1), dot_duty(42, 63));

		put("display/palette_fade", "6 out 0");
		CHECK_EQ(lit_outputs(), 0);
		put("display/palette_fade", "7 in 128");
		wait_idle();
		trace_stop();

		CHECK_NEAR(duty_at(0, 258), SIM_FULL / 2, SIM_FULL / 32);
		CHECK_EQ(changes(0, 0, INFINITY), 2 * 64);
		CHECK_EQ(changes(1, 0, INFINITY), 1);
		CHECK_EQ(duty(0), SIM_FULL);
	}

	CHECK_EQ(try_put("display/palette_fade", "0 in 128"), -ERANGE);
	CHECK_EQ(try_put("display/palette_fade", "1 in 2049"), -ERANGE);
	CHECK_EQ(try_put("display/palette_fade", "1 up 128"), -EINVAL);
	CHECK_EQ(try_put("display/palette_fade", "1 in"), -EINVAL);
}

TEST(a_broken_interrupt_line_is_survived)
{
	for (int stuck = 0; stuck < 2; stuck++) {
		plug_display(false, INTERRUPT, LIT);
		control("cut-into %d", stuck);
		random_frames(3, 7);
		scroll(UP, 50, 1);

		trace_start();
		wait_idle();
		trace_stop();
		check_film(UP, 1, 2 * 7 + 1, 50, 50);
		CHECK_EQ(logged("fires without a cause"), stuck);
		control("reset");
	}
}

TEST(a_scroll_heals_a_chip_that_was_reset)
{
	plug_display(false, INTERRUPT, LIT);
	random_frames(3, 7);
	scroll(UP, 50, 1);
	sleep_ms(100);
	control("reset");

	wait_idle();
	CHECK(showing(frame(2)));
	CHECK_EQ(logged("STATUS didn't show the end"), 1);
}
