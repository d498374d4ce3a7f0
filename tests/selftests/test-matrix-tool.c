// SPDX-License-Identifier: GPL-2.0-only
/*
 * lv52xx-matrix, judged by the dots of the model
 */

#include <sysexits.h>

#include "picture.h"

#define TOOL	"lv52xx-matrix "
#define IMAGE	"/run/image"

/* The dots as text, row after row, each ended by a slash */
static const char *dots(void)
{
	static char picture[DOTS + 8];
	struct picture seen;
	char *next = picture;

	settle();
	seen = seen_now();
	for (int y = 0; y < rows; y++) {
		for (int x = 0; x < columns; x++)
			*next++ = seen.dot[y * SIM_MATRIX_STRIDE + x] ? '#' : '.';
		*next++ = '/';
	}
	*next = 0;

	return text("%s", picture);
}

/* Takes what the driver holds for the frames that are wanted. */
static void fetch_frames(void)
{
	FILE *file = fopen(path_of("display/frames"), "r");

	CHECK(file);
	num_frames = fread(frames, columns * rows, 513, file);
	fclose(file);
}

static void refused(int status, const char *message, const char *arguments)
{
	const char *before = dots();

	context("%s", arguments);
	CHECK_EQ(run(TOOL "%s", arguments), status);
	CHECK_HAS(output, message);
	CHECK_TEXT(dots(), before);
}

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

TEST(one_placeholder_for_each_foreign_character)
{
	const char *three;

	plug_display(false, "", "");
	CHECK_EQ(run("printf '\\177\\177\\177' | " TOOL "text"), 0);
	three = dots();
	CHECK_EQ(run(TOOL "text \xc3\xa9\xe2\x82\xac\xf0\x9f\x92\xa1"), 0);
	CHECK_TEXT(dots(), three);
	CHECK_EQ(run(TOOL "text \xff\xe2\x82\xc3"), 0);
	CHECK_TEXT(dots(), three);
}

/* Writes frames[] as images in which each level has its exact duty. */
static void write_images(int format, long maxval, const char *eol, int count)
{
	static const int sixty_fourths[] = { 0, 2, 4, 8, 16, 27, 43, 64 };
	FILE *file = fopen(IMAGE, "w");
	int bits = 0;

	for (int i = 0; i < count * columns * rows; i++) {
		long grey = (sixty_fourths[frames[i]] * maxval + 32) / 64;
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

TEST(grey_follows_the_palette)
{
	static const int nearest[] = { 0, 8, 26, 35, 53, 63 };

	plug_display(false, "", "");
	put("display/palette", "8 17 26 35 44 53 63");
	CHECK_EQ(run("{ echo P2 17 7 64 3 10 31 33 58 60; yes 0 | head -n 113; } | "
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

	CHECK_EQ(run(TOOL "clear"), 0);
	write_images(5, 255, "\n", 513);
	refused(EX_DATAERR, "image 513: the display holds 512 at most", "image " IMAGE);
}

TEST(damaged_images_are_named)
{
	static const char * const images[][2] = {
		{ "", "there is no image in it" },
		{ "GIF89a", "not a PBM or PGM image" },
		{ "\xff\xd8\xff", "not a PBM or PGM image" },
		{ "\xff\xfeP", "in UTF-16" },
		{ "\xef\xbb\xbfP2 1 1 ", "it is 1x1" },
		{ "P6 17 7 255 ", "in colour" },
		{ "P5 32 8 255 ", "it is 32x8, but the display is 17x7" },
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
	refused(EX_DATAERR, "in UTF-16", "text \xff\xfeH");
	refused(EX_DATAERR, "too long for 512 frames", "text $(seq 1000)");
}

TEST(wrong_command_lines)
{
	plug_display(false, "", "");
	CHECK_EQ(run(TOOL "text -- -1"), 0);
	refused(EX_USAGE, "a command is missing", "");
	refused(EX_USAGE, "\"draw\" is not text, image or clear", "draw");
	refused(EX_USAGE, "image takes one file", "image");
	refused(EX_USAGE, "clear takes no argument", "clear all");
	refused(EX_USAGE, "from 1 to 63, not \"64\"", "-b 64 text a");
	refused(EX_USAGE, "unknown option -x", "-x text a");
	refused(EX_USAGE, "--repeat needs a value", "text a --repeat");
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
