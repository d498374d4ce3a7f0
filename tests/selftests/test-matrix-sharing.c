// SPDX-License-Identifier: GPL-2.0-only
/*
 * lv52xx-matrix on a display that other commands, and its owner, also write to
 */

#include "tool.h"

#define LONG_TEXT	"The quick brown fox"

static FILE *start(const char *arguments)
{
	FILE *pipe = popen(text("exec " TOOL "%s", arguments), "w");

	setbuf(pipe, NULL);

	return pipe;
}

static const char *dots_of(const char *words)
{
	CHECK_EQ(run(TOOL "text %s", words), 0);

	return dots();
}

static bool moves(void)
{
	const char *before = dots();

	sleep_ms(500);

	return strcmp(dots(), before);
}

TEST(a_feed_leaves_the_brightness_alone)
{
	static const char * const feeds[][3] = {
		{ "-b 40 text -f", "12:41\n", "12:42\n" },
		{ "-b 40 text -f", "12:41\n", LONG_TEXT "\n" },
		{ "-b 40 text -f", LONG_TEXT "\n", "12:42\n" },
		{ "-b 40 text -f", LONG_TEXT "\n", LONG_TEXT "\n" },
		{ "-b 40 stream", "P1 1 1 0\n", "P1 2 1 0 0\n" },
	};

	plug_display(false, "", "");
	for (int i = 0; i < COUNT(feeds); i++) {
		FILE *pipe = start(feeds[i][0]);

		context("feed %d", i);
		fputs(feeds[i][1], pipe);
		sleep_ms(1000);
		CHECK_EQ(brightest(), dot_duty(63, 40));

		CHECK_EQ(run(TOOL "-b 3"), 0);
		fputs(feeds[i][2], pipe);
		sleep_ms(1000);
		CHECK_EQ(brightest(), dot_duty(63, 3));

		put("display/brightness", "0");
		for (int line = 1; line <= 2; line++) {
			fputs(feeds[i][line], pipe);
			sleep_ms(1000);
			CHECK_EQ(lit_outputs(), 0);
		}
		CHECK_EQ(pclose(pipe), 0);
	}
}

TEST(a_brightness_alone_dims_what_is_on_show)
{
	const char *before;

	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "-i 800 text " LONG_TEXT), 0);
	sleep_ms(4100);
	before = dots();
	CHECK_EQ(run(TOOL "-b 9"), 0);
	CHECK_TEXT(dots(), before);
	CHECK_EQ(brightest(), dot_duty(63, 9));
	sleep_ms(800);
	CHECK(strcmp(dots(), before));

	CHECK_EQ(run(TOOL "-b 5 clear && " TOOL "text OK"), 0);
	settle();
	CHECK_EQ(brightest(), dot_duty(63, 5));
}

static const char *settings(void)
{
	CHECK_EQ(run("cd %s && cat frames trigger last_brightness fade palette direction step_ms "
		     "frame_times_ms repeat delay_on delay_off 2>/dev/null | cksum",
		     path_of("display")), 0);

	return text("%s", output);
}

TEST(a_notification_puts_back_what_was_there)
{
	static const char * const shown[] = {
		"true", TOOL "-b 7 text OK", TOOL "-b 7 -i 250 --direction right text " LONG_TEXT,
		TOOL "-b 7 text OK && echo timer >trigger && echo 5000 >delay_on",
		"echo P1 1 1 0 P1 2 1 0 0 | " TOOL "-b 7 image - && echo 90 700 >frame_times_ms",
	};
	const char *wanted, *before;
	double started;

	plug_display(false, "", "");
	wanted = dots_of("Hi");

	for (int i = 0; i < 2 * COUNT(shown); i++) {
		bool interrupted = i % 2;
		FILE *pipe;

		context("%s%s", shown[i / 2], interrupted ? ", interrupted" : "");
		plug_display(false, "", "");
		CHECK_EQ(run("cd %s && %s", path_of("display"), shown[i / 2]), 0);
		before = settings();

		started = now_ms();
		pipe = popen(text("%s" TOOL "--for 2.5 -b 50 text Hi",
				  interrupted ? "timeout -s INT 1 " : ""), "w");
		sleep_ms(300);
		CHECK_TEXT(dots(), wanted);
		CHECK_EQ(brightest(), dot_duty(63, 50));
		CHECK_EQ(!!pclose(pipe), interrupted);
		CHECK_NEAR(now_ms() - started, interrupted ? 1000 : 2500, 200);

		CHECK_TEXT(settings(), before);
		sleep_ms(1500);
		CHECK_EQ(brightest(), i < 2 ? 0 : dot_duty(63, 7));
	}
}

TEST(a_notification_does_not_play_finished_passes_again)
{
	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "-w text " LONG_TEXT " && " TOOL "--for 1 text Hi"), 0);
	sleep_ms(1000);
	CHECK_EQ(lit_outputs(), 0);
}

TEST(a_feed_waits_for_a_notification_and_loses_no_line)
{
	const char *hi, *one, *two;
	FILE *feed, *note;

	plug_display(false, "", "");
	hi = dots_of("Hi");
	one = dots_of("1");
	two = dots_of("2");

	feed = start("-f -w text");
	fputs("1\n2\n" LONG_TEXT "\n1\n", feed);
	sleep_ms(300);
	note = start("--for 3 text Hi");
	sleep_ms(2800);
	CHECK_TEXT(dots(), hi);
	CHECK_EQ(pclose(note), 0);
	sleep_ms(300);
	CHECK_TEXT(dots(), one);
	sleep_ms(700);
	CHECK_TEXT(dots(), two);

	/* The line that was scrolling gets its whole pass afterwards. */
	sleep_ms(3000);
	CHECK_EQ(run(TOOL "--for 3 text Hi"), 0);
	sleep_ms(8000);
	CHECK(moves());
	CHECK_EQ(pclose(feed), 0);
	CHECK_TEXT(dots(), one);
}

TEST(a_second_command_does_not_block_a_feed)
{
	const char *two;
	double started;
	FILE *feed;

	plug_display(false, "", "");
	two = dots_of("2");
	feed = popen("timeout 60 " TOOL "-f -w text", "w");
	fputs(LONG_TEXT "\n2\n", feed);
	fflush(feed);
	sleep_ms(2000);
	CHECK_EQ(run(TOOL "text Doorbell is ringing"), 0);

	started = now_ms();
	CHECK_EQ(pclose(feed), 0);
	CHECK_RANGE(now_ms() - started, 0, 2000);
	CHECK_TEXT(dots(), two);
}

TEST(a_stream_stands_still_after_a_second_command)
{
	const char *wanted, *hi;
	FILE *stream, *note;

	plug_display(false, "", "");
	hi = dots_of("Hi");
	stream = start("-b 9 stream");
	fputs("P1 3 1 0 0 0\n", stream);
	sleep_ms(300);
	wanted = dots();

	CHECK_EQ(run(TOOL "text Doorbell is ringing"), 0);
	fputs("P1 3 1 0 0 0\n", stream);
	sleep_ms(1000);
	CHECK_TEXT(dots(), wanted);
	CHECK_EQ(brightest(), dot_duty(63, 9));

	note = start("--for 2 text Hi");
	sleep_ms(300);
	fputs("P1 1 1 0\n", stream);
	sleep_ms(300);
	CHECK_TEXT(dots(), hi);
	CHECK_EQ(pclose(note), 0);
	CHECK_EQ(pclose(stream), 0);
	settle();
	CHECK_EQ(lit_outputs(), 1);
}
