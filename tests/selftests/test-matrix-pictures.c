// SPDX-License-Identifier: GPL-2.0-only
/*
 * lv52xx-matrix's pictures, streams and command line, judged by the dots of the model
 */

#include "tool.h"

#define IMAGE	"/run/image"

static long srgb(int sixty_fourths, long maxval)
{
	return sixty_fourths ? lround(maxval * (1.055 * pow(sixty_fourths / 64.0,
							    1 / 2.4) - 0.055)) : 0;
}

/* Writes frames[] as images in which each level has its exact duty. */
static void write_images(int format, long maxval, const char *eol, int count)
{
	static const int sixty_fourths[] = { 0, 2, 4, 8, 16, 27, 43, 64 };
	FILE *file = fopen(IMAGE, "w");
	int bits = 0;

	for (int i = 0; i < count * columns * rows; i++) {
		long grey = srgb(sixty_fourths[frames[i]], maxval);
		int x = i % columns;

		if (i % (columns * rows) == 0) {
			fprintf(file, "P%d%s# a comment%s%d %d%s", format, eol, eol, columns,
				rows, eol);
			if (format == 2 || format == 5)
				fprintf(file, "%ld%s", maxval, eol);
		}

		bits = (x % 8 ? bits : 0) | !grey << (7 - x % 8);
		if (format <= 2)
			fprintf(file, format == 1 ? "%ld%s" : "%ld %s", format == 1 ? !grey : grey,
				x == columns - 1 ? eol : "");
		else if (format == 4 && (x % 8 == 7 || x == columns - 1))
			putc(bits, file);
		else if (format == 5 && maxval > 255)
			fprintf(file, "%c%c", (int)grey >> 8, (int)grey & 255);
		else if (format == 5)
			putc(grey, file);
	}
	fclose(file);
	num_frames = count;
}

static void random_levels(int count, bool grey)
{
	for (int i = 0; i < count * columns * rows; i++)
		frames[i] = grey ? rand() % 8 : rand() % 2 * 7;
}

TEST(every_image_format)
{
	static const int formats[][2] = {
		{ 1, 1 }, { 4, 1 }, { 2, 1 }, { 2, 100 }, { 5, 255 }, { 5, 256 }, { 5, 65535 },
	};

	for (int i = 0; i < 2 * COUNT(formats); i++) {
		const int *format = formats[i / 2];

		context("P%d to %d, %s", format[0], format[1], i % 2 ? "CRLF" : "LF");
		if (i % COUNT(formats) == 0)
			plug_display(i, "", "");
		random_levels(1, format[1] > 1);
		write_images(format[0], format[1], i % 2 ? "\r\n" : "\n", 1);
		CHECK_EQ(run(TOOL "image " IMAGE), 0);
		settle();
		CHECK(showing(frame(0)));
	}
}

TEST(grey_takes_the_level_of_the_nearest_lightness)
{
	/* The greys' L* are 1, 24, 54, 70, 88 and 98. The levels' are 0, 44, 60, 71, 80, 87 ... */
	static const int nearest[] = { 0, 8, 17, 26, 44, 63 };

	plug_display(false, "", "");
	put("display/palette", "8 17 26 35 44 53 63");
	CHECK_EQ(run("{ echo P2 17 7 255 5 58 128 170 220 250; yes 0 | head -n 113; } | "
		     TOOL "image -"), 0);
	settle();

	for (int i = 0; i < COUNT(nearest); i++)
		CHECK_EQ(duty(i), dot_duty(nearest[i], 63));
}

TEST(images_in_a_pipe_animate)
{
	plug_display(false, "", "");
	random_levels(512, true);
	write_images(5, 255, "\n", 512);
	CHECK_EQ(run("cat " IMAGE " | " TOOL "--interval 200 image -"), 0);

	sleep_ms(100);
	for (int i = 0; i < 40; i++, sleep_ms(200))
		CHECK(showing(frame(i)));

	write_images(5, 255, "\n", 513);
	CHECK_EQ(run(TOOL "image " IMAGE), 0);
	CHECK_HAS(output, "the display holds 512 of its 513 images");
}

TEST(wait_includes_the_last_frame)
{
	double started;

	plug_display(false, "", "");
	random_levels(3, true);
	write_images(5, 255, "\n", 3);
	started = now_ms();
	CHECK_EQ(run(TOOL "--wait -i 1000 image " IMAGE), 0);
	CHECK_NEAR(now_ms() - started, 3000, 200);
}

/* A picture of two frames side by side, or one above the other, enters edge first. */
TEST(a_banner_scrolls_in_each_direction)
{
	plug_display(false, "", "");

	for (int i = 0; i < 8; i++) {
		enum direction way = i % 4;
		bool upside_down = i / 4, vertical = way >= UP;
		int width = vertical ? 17 : 34, height = vertical ? 14 : 7;
		const char *picture = text("P1 %d %d", width, height);
		bool backwards = way == RIGHT || way == DOWN;

		/* Only the corner pixel that enters first is white. */
		context("%s, %d", directions[way], 180 * upside_down);
		for (int n = 0; n < width * height; n++)
			picture = text("%s %d", picture, n != (backwards ? width * height - 1 : 0));
		CHECK_EQ(run("echo %s | " TOOL "--direction %s --rotate %d image -", picture,
			     directions[way], 180 * upside_down), 0);

		/* Turned over, it comes from the other side. */
		sleep_ms(150);
		CHECK_EQ(lit_outputs(), 1);
		if (backwards != upside_down)
			CHECK(duty(vertical ? 16 : 6 * 17));
		else
			CHECK(duty(vertical ? 6 * 17 : 16));
	}
}

TEST(a_stream_drops_frames_rather_than_lag)
{
	FILE *pipe;

	plug_display(false, "", "");
	random_levels(513, true);
	write_images(5, 255, "\n", 513);

	/* One by one they would take 0.8 s. The pipe stays open. */
	pipe = popen("cat " IMAGE " " IMAGE " - | " TOOL "stream", "w");
	sleep_ms(200);
	CHECK(showing(frame(512)));
	CHECK_EQ(pclose(pipe), 0);
}

TEST(new_content_is_always_visible)
{
	static const char * const settings[][2] = {
		{ "palette_fade", "7 out 512" }, { "palette", "0 0 0 0 0 0 0" },
		{ "rows_off", "0-6" }, { "columns_off", "0-16" }, { "brightness", "0" },
		{ "trigger", "lv5230lg-framebuffer" },
	};
	const char *wanted;

	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "text OK"), 0);
	wanted = dots();

	for (int i = 0; i < COUNT(settings); i++) {
		context("%s", settings[i][0]);
		put(text("display/%s", settings[i][0]), "%s", settings[i][1]);
		sleep_ms(1000);
		CHECK_EQ(lit_outputs(), 0);
		CHECK_EQ(run(TOOL "text OK"), 0);
		CHECK_TEXT(dots(), wanted);
	}
}

TEST(the_brightness_outlasts_triggers)
{
	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "-b 5 text OK"), 0);

	/* In the lit half of the blink, and in the dark one */
	for (int ms = 200; ms <= 700; ms += 500) {
		put("display/trigger", "timer");
		sleep_ms(ms);
		CHECK_EQ(run(TOOL "text Hello, world"), 0);
		sleep_ms(1000);
		CHECK_EQ(brightest(), dot_duty(63, 5));
	}

	CHECK_EQ(run(TOOL "clear"), 0);
	CHECK(!strchr(dots(), '#'));
	CHECK_EQ(run(TOOL "text Hello, world && " TOOL "text OK"), 0);
	settle();
	CHECK_EQ(brightest(), dot_duty(63, 5));
}

TEST(damaged_images_are_named)
{
	static const char * const images[][2] = {
		{ "", "there is no image in it" },
		{ "GIF89a", "the GIF is damaged" },
		{ "\x89PNG", "the PNG is damaged" },
		{ "\xff\xd8\xff", "the JPEG is damaged" },
		{ "\xff\xfeP", "in UTF-16" },
		{ "hello", "not a PNG, GIF, JPEG, BMP or Netpbm image" },
		{ "P5 16385 8 255 ", "the most is 16384 a side" },
		{ "P7 WIDTH 1 HEIGHT 1 DEPTH 5 MAXVAL 1 ENDHDR\n", "the depth is 5" },
		{ "P5 17", "the file ends where the height should be" },
		{ "P2 -17 7", "the width is not a number" },
		{ "P2 99999999999 7", "the width is too large" },
		{ "P2 17 7 0 ", "the maxval is 0" },
		{ "P2 17 7 65536 ", "the maxval is 65536" },
		{ "P2 17 7 9 3 10 ", "a pixel is 10, above the maxval of 9" },
		{ "P2 17 7 9 3 4x", "a pixel is not a number" },
		{ "P1 17 7 012", "a pixel is neither 0 nor 1" },
		{ "P5 17 7 255 abc", "the file ends where a pixel should be" },
		{ "P4 17 7 123456789012345678901junk", "image 1 is followed by data" },
		{ "P4 17 7 123456789012345678901P4 17 7 12", "image 2: the file ends" },
	};

	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "text ok"), 0);
	for (int i = 0; i < COUNT(images); i++) {
		CHECK_EQ(run("printf %%s '%s' >" IMAGE, images[i][0]), 0);
		refused(EX_DATAERR, images[i][1], "image " IMAGE);
	}
	refused(EX_NOINPUT, "/run/none: No such file", "image /run/none");
	refused(EX_NOINPUT, "Is a directory", "image /run");
}

TEST(wrong_command_lines)
{
	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "text -- -1"), 0);
	refused(EX_USAGE, "a command is missing", "");
	refused(EX_USAGE, "\"draw\" is not text, image, stream or clear", "draw");
	refused(EX_USAGE, "image takes one file", "image");
	refused(EX_USAGE, "clear takes no argument", "clear all");
	refused(EX_USAGE, "from 1 to 63, not \"64\"", "-b 64 text a");
	refused(EX_USAGE, "from 20 to 60000, not \"19\"", "-i 19 text a");
	refused(EX_USAGE, "--follow is for text from standard input", "-f text a");
	refused(EX_USAGE, "unknown option -x", "-x text a");
	refused(EX_USAGE, "--repeat needs a value", "text a --repeat");
	refused(EX_USAGE, "takes left, right, up or down", "--direction in text a");
	refused(EX_USAGE, "takes 0, 90, 180 or 270", "--rotate 45 text a");
	refused(EX_USAGE, "takes scale or crop", "--fit well image -");
	refused(EX_USAGE, "is for the font of --font", "--font-size 8 text a");
	refused(EX_USAGE, "above 0, such as 2.5, not \"0\"", "--for 0 text a");
	refused(EX_USAGE, "not \"-1\"", "--for -1 text a");
	refused(EX_USAGE, "not \"nan\"", "--for nan text a");
	refused(EX_USAGE, "not \"2s\"", "--for 2s text a");
	refused(EX_USAGE, "--for is for one text or one image", "--for 1 clear");
	refused(EX_USAGE, "--for is for one text or one image", "--for 1 -f text");
	refused(EX_OK, "lv52xx-matrix 1.", "--version");
	refused(EX_OK, "Usage:", "--help");
}

TEST(finding_the_display)
{
	CHECK_EQ(run(TOOL "clear"), EX_UNAVAILABLE);
	CHECK_HAS(output, "no LV5230LG display");

	overlay(text("%s%s", on_bus(I2C, chip_node("lv5230lg", 0x77, "one", "", "")),
		     on_bus(SMBUS, chip_node("lv5230lg", 0x77, "chip", "", ""))));
	columns = 17;
	rows = 7;
	refused(EX_USAGE, "there are 2 displays", "text a");
	refused(EX_UNAVAILABLE, "two is not an LV5230LG display", "-d two text a");
	refused(EX_OK, "", "-d one::display text a");
	CHECK_EQ(run(TOOL "-d /sys/class/leds/chip::display text a"), 0);
	sleep_ms(100);
	CHECK(strchr(dots(), '#'));
}

TEST(a_lack_of_permission_is_named)
{
	plug_display(false, "", "");
	CHECK_EQ(run("cp $(command -v " TOOL ") /run && setpriv --reuid 65534 --regid 65534 "
		     "--clear-groups /run/" TOOL "text a"), EX_NOPERM);
	CHECK_HAS(output, "frames: no permission");
	CHECK_EQ(lit_outputs(), 0);
}
