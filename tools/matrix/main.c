// SPDX-License-Identifier: GPL-2.0-only
/*
 * lv52xx-matrix: shows text and images on an LV5230LG display
 */

#include <errno.h>
#include <getopt.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"
#include "encoding.h"
#include "follow.h"
#include "notify.h"
#include "picture.h"
#include "stream.h"
#include "text.h"

static const char usage[] =
	"Usage: lv52xx-matrix [OPTION]... text [TEXT]...\n"
	"       lv52xx-matrix [OPTION]... image FILE\n"
	"       lv52xx-matrix [OPTION]... stream [FILE]\n"
	"       lv52xx-matrix [OPTION]... clear\n"
	"       lv52xx-matrix [-d NAME] -b N\n"
	"Show text or images on an LV5230LG LED matrix.\n"
	"\n"
	"  text    still if it fits, else scrolling; no TEXT, or -, reads standard input\n"
	"  image   a PNG, GIF, JPEG, BMP or Netpbm file, or - for standard input\n"
	"  stream  Netpbm images from standard input, each as it arrives\n"
	"  clear   stop any motion and darken every dot\n"
	"\n"
	"  -d, --display NAME    its name in /sys/class/leds, or a path; needed with several\n"
	"  -b, --brightness N    1 to 63 (default: as it is, or the maximum if it is 0);\n"
	"                        without a command, this dims what is on show\n"
	"  -i, --interval MS     20 to 60000, for a scroll step or a frame (default: 100,\n"
	"                        or a GIF's own times)\n"
	"  -r, --repeat N        passes to play (default: -1, for ever)\n"
	"  -w, --wait            return when the passes are over; without -r, there is one\n"
	"  -f, --follow          show each line of standard input as it arrives\n"
	"      --for SECONDS     show the text or image that long, then put back what was there\n"
	"      --direction WAY   of a scroll: left, right, up or down\n"
	"      --rotate DEGREES  turn the content clockwise by 0, 90, 180 or 270\n"
	"      --fit HOW         scale or crop a picture (default: dot for dot if it fits\n"
	"                        without its blank edges, else scale)\n"
	"      --font FILE       take characters from this font first\n"
	"      --font-size N     that font's size in pixels (default: its own, or what fits)\n"
	"      --encoding NAME   of the text (default: UTF-8, UTF-16 or Windows-1252)\n"
	"  -n, --invert          swap lit and dark\n"
	"  -h, --help            show this help\n"
	"  -V, --version         show the version\n"
	"\n"
	"Exit status: 0 done, 64 usage, 65 bad text or image, 66 unreadable file,\n"
	"69 no display, 74 the driver refused, 77 no permission.\n";

#define HOLD_MS		1000
#define MAX_FONT_SIZE	64

static struct display display;
static struct options options;
static struct frames frames;

static int number(const char *option, int low, int high)
{
	char *end;
	long value;

	errno = 0;
	value = strtol(optarg, &end, 10);
	if (errno || end == optarg || *end || value < low || value > high)
		die(EX_USAGE, "--%s takes a number from %d to %d, not \"%s\"", option, low, high,
		    optarg);

	return value;
}

static double seconds(void)
{
	char *end;
	double value = strtod(optarg, &end);

	if (*end || !(value > 0 && value <= INT_MAX))
		die(EX_USAGE, "--for takes a number of seconds above 0, such as 2.5, not \"%s\"",
		    optarg);

	return value;
}

/* The index of the option's value in @names, which end in a NULL */
static int choice(const char *option, const char * const *names, const char *wanted)
{
	for (int i = 0; names[i]; i++)
		if (*optarg && !strcmp(optarg, names[i]))
			return i;

	die(EX_USAGE, "--%s takes %s, not \"%s\"", option, wanted, optarg);
}

static void parse_options(int argc, char **argv)
{
	static const struct option names[] = {
		{ "display", required_argument, NULL, 'd' },
		{ "brightness", required_argument, NULL, 'b' },
		{ "interval", required_argument, NULL, 'i' },
		{ "repeat", required_argument, NULL, 'r' },
		{ "wait", no_argument, NULL, 'w' },
		{ "follow", no_argument, NULL, 'f' },
		{ "for", required_argument, NULL, 'N' },
		{ "direction", required_argument, NULL, 'D' },
		{ "rotate", required_argument, NULL, 'R' },
		{ "fit", required_argument, NULL, 'T' },
		{ "font-size", required_argument, NULL, 'S' },
		{ "version", no_argument, NULL, 'V' },
		{ "font", required_argument, NULL, 'F' },
		{ "encoding", required_argument, NULL, 'E' },
		{ "invert", no_argument, NULL, 'n' },
		{ "help", no_argument, NULL, 'h' },
		{ NULL, 0, NULL, 0 },
	};
	static const char * const degrees[] = { "0", "90", "180", "270", NULL };
	static const char * const fits[] = { "auto", "scale", "crop", NULL };
	bool endless = false;

	for (;;) {
		switch (getopt_long(argc, argv, ":d:b:i:r:wfnhV", names, NULL)) {
		case -1:
			if (options.wait && endless)
				die(EX_USAGE, "--wait would never return with --repeat -1");
			if (options.wait && !options.repeat)
				options.repeat = 1;
			if (options.font_size && !options.font)
				die(EX_USAGE, "--font-size is for the font of --font");
			return;
		case 'd':
			options.display = optarg;
			break;
		case 'b':
			options.brightness = number("brightness", 1, MAX_DUTY);
			break;
		case 'i':
			options.interval_ms = number("interval", MIN_INTERVAL_MS, MAX_INTERVAL_MS);
			break;
		case 'r':
			endless = !strcmp(optarg, "-1");
			options.repeat = endless ? 0 : number("repeat", 1, INT_MAX);
			break;
		case 'w':
			options.wait = true;
			break;
		case 'f':
			options.follow = true;
			break;
		case 'N':
			options.seconds = seconds();
			break;
		case 'D':
			options.direction = choice("direction", direction_names,
						   "left, right, up or down");
			break;
		case 'R':
			options.turns = choice("rotate", degrees, "0, 90, 180 or 270");
			break;
		case 'T':
			options.fit = choice("fit", fits, "scale or crop");
			break;
		case 'S':
			options.font_size = number("font-size", 1, MAX_FONT_SIZE);
			break;
		case 'V':
			puts("lv52xx-matrix " VERSION);
			exit(EX_OK);
		case 'F':
			options.font = optarg;
			break;
		case 'E':
			options.encoding = optarg;
			break;
		case 'n':
			options.invert = true;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EX_OK);
		case ':':
			die(EX_USAGE, "%s needs a value", argv[optind - 1]);
		default:
			die(EX_USAGE, "unknown option %s (put -- before text that starts with -)",
			    optopt ? (char []){ '-', optopt, 0 } : argv[optind - 1]);
		}
	}
}

static void show(void)
{
	bool moves;

	if (options.seconds) {
		notify(&display, &frames, &options);
		return;
	}

	moves = display_show(&display, &frames, &options);
	if (!options.wait)
		return;

	if (moves)
		display_wait(&display, &frames, &options);

	/* The driver is done when the last frame appears, which has a time of its own. */
	if (frames.motion == FLIP)
		display_hold(&display, frames.timed ? frames.times_ms[frames.count - 1] :
						      interval_ms(&options));
	else if (!moves && options.follow)
		display_hold(&display,
			     options.interval_ms > HOLD_MS ? options.interval_ms : HOLD_MS);
}

static void show_characters(uint32_t *characters, size_t length)
{
	if (characters && text_render(&display, characters, length, &options, &frames))
		show();
	else if (options.follow)
		warning("a line is too long for %d frames, and is left out", MAX_FRAMES);
	else
		die(EX_DATAERR, "the text is too long for %d frames", MAX_FRAMES);
}

static void read_text(struct text_input *input)
{
	char bytes[sizeof(input->raw)];
	ssize_t size;

	while ((size = read(STDIN_FILENO, bytes, sizeof(bytes))) > 0)
		input_add(input, bytes, size);

	if (size < 0)
		die(EX_NOINPUT, "standard input: %s", strerror(errno));
}

static bool means_stdin(char **words)
{
	return !words[0] || (!strcmp(words[0], "-") && !words[1]);
}

static void show_text(char **words)
{
	static uint32_t characters[MAX_TEXT_BYTES];
	static struct text_input input;

	input_start(&input, options.encoding);

	if (options.follow) {
		follow_lines(&input, show_characters);
		return;
	}

	if (means_stdin(words)) {
		read_text(&input);
	} else {
		for (; *words; words++) {
			input_add(&input, *words, strlen(*words));
			if (words[1])
				input_add(&input, " ", 1);
		}
	}

	input_end(&input);
	show_characters(characters, input_take(&input, input.size, characters));
}

static void show_file(char **words, bool stream)
{
	FILE *file = means_stdin(words) ? stdin : fopen(words[0], "rb");
	const char *name = file == stdin ? "standard input" : words[0];

	if (!file)
		die(errno == EACCES ? EX_NOPERM : EX_NOINPUT, "%s: %s", name, strerror(errno));

	if (stream) {
		stream_show(&display, file, name, &options);
	} else {
		picture_read(&display, file, name, &options, &frames);
		show();
	}
	fclose(file);
}

static void check_command(const char *command, char **words)
{
	if (!strcmp(command, "image")) {
		if (!words[0] || words[1])
			die(EX_USAGE, "image takes one file, or - for standard input");
	} else if (!strcmp(command, "stream")) {
		if (words[0] && words[1])
			die(EX_USAGE, "stream takes one file at most");
	} else if (!strcmp(command, "clear")) {
		if (words[0])
			die(EX_USAGE, "clear takes no argument");
	} else if (strcmp(command, "text")) {
		die(EX_USAGE, "\"%s\" is not text, image, stream or clear", command);
	}

	if (options.follow && (strcmp(command, "text") || !means_stdin(words)))
		die(EX_USAGE, "--follow is for text from standard input");
	if (options.seconds &&
	    (options.follow || !strcmp(command, "stream") || !strcmp(command, "clear")))
		die(EX_USAGE, "--for is for one text or one image");
}

int main(int argc, char **argv)
{
	const char *command;
	char **words;

	/* For the user's own legacy encoding */
	setlocale(LC_CTYPE, "");

	parse_options(argc, argv);
	command = argv[optind];
	if (!command) {
		if (!options.brightness || options.seconds || options.follow)
			die(EX_USAGE, "a command is missing");

		display_open(&display, options.display, 0);
		display_dim(&display, options.brightness);
		return EX_OK;
	}

	words = &argv[optind + 1];
	check_command(command, words);
	display_open(&display, options.display, options.turns);

	if (!strcmp(command, "text"))
		show_text(words);
	else if (!strcmp(command, "clear"))
		display_clear(&display, options.brightness);
	else
		show_file(words, !strcmp(command, "stream"));

	return EX_OK;
}
