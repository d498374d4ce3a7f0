// SPDX-License-Identifier: GPL-2.0-only
/*
 * lv52xx-matrix: shows text and images on an LV5230LG display
 */

#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "matrix.h"

/* More than the longest scroll can hold, in any encoding */
#define MAX_TEXT_BYTES	65536

static const char usage[] =
	"Usage: lv52xx-matrix [OPTION]... text [TEXT]...\n"
	"       lv52xx-matrix [OPTION]... image FILE\n"
	"       lv52xx-matrix [OPTION]... clear\n"
	"Show text or images on an LV5230LG LED matrix.\n"
	"\n"
	"  text    still if it fits, else scrolling; no TEXT, or -, reads standard input\n"
	"  image   a PBM or PGM file, or - for standard input; several images animate\n"
	"  clear   stop any motion and darken every dot\n"
	"\n"
	"  -d, --display NAME    its name in /sys/class/leds, or a path; needed with several\n"
	"  -b, --brightness N    1 to 63 (default: as it is, or the maximum if it is 0)\n"
	"  -i, --interval MS     50 to 800, for a scroll step or a frame (default: 100)\n"
	"  -r, --repeat N        passes to play (default: -1, for ever)\n"
	"  -n, --invert          swap lit and dark\n"
	"  -h, --help            show this help\n"
	"\n"
	"Exit status: 0 done, 64 usage, 65 bad text or image, 66 unreadable file,\n"
	"69 no display, 74 the driver refused, 77 no permission.\n";

static struct frames frames;

void die(int status, const char *fmt, ...)
{
	va_list args;

	fputs("lv52xx-matrix: ", stderr);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputs(status == EX_USAGE ? "; see --help\n" : "\n", stderr);
	exit(status);
}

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

static const char *parse_options(int argc, char **argv, struct options *options)
{
	static const struct option names[] = {
		{ "display", required_argument, NULL, 'd' },
		{ "brightness", required_argument, NULL, 'b' },
		{ "interval", required_argument, NULL, 'i' },
		{ "repeat", required_argument, NULL, 'r' },
		{ "invert", no_argument, NULL, 'n' },
		{ "help", no_argument, NULL, 'h' },
		{ NULL, 0, NULL, 0 },
	};
	const char *display = NULL;

	for (;;) {
		switch (getopt_long(argc, argv, ":d:b:i:r:nh", names, NULL)) {
		case -1:
			return display;
		case 'd':
			display = optarg;
			break;
		case 'b':
			options->brightness = number("brightness", 1, MAX_DUTY);
			break;
		case 'i':
			options->interval_ms = number("interval", 50, 800);
			break;
		case 'r':
			options->repeat = strcmp(optarg, "-1") ? number("repeat", 1, INT_MAX) : 0;
			break;
		case 'n':
			options->invert = true;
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

static void show_text(const struct display *display, char **words, const struct options *options)
{
	static char text[MAX_TEXT_BYTES];
	size_t size = 0;

	if (!words[0] || (!strcmp(words[0], "-") && !words[1])) {
		size = fread(text, 1, sizeof(text), stdin);
		if (ferror(stdin))
			die(EX_NOINPUT, "standard input: %s", strerror(errno));
	} else {
		for (; *words && size < sizeof(text); words++)
			size += snprintf(text + size, sizeof(text) - size, "%s%s", *words,
					 words[1] ? " " : "");
	}
	if (size >= sizeof(text))
		die(EX_DATAERR, "the text is too long for %d frames", MAX_FRAMES);

	text_render(display, text, size, options, &frames);
	display_show(display, &frames, frames.count > 1 ? SCROLL : STILL, options);
}

static void show_image(const struct display *display, const char *name,
		       const struct options *options)
{
	FILE *file = strcmp(name, "-") ? fopen(name, "rb") : stdin;

	if (!file)
		die(errno == EACCES ? EX_NOPERM : EX_NOINPUT, "%s: %s", name, strerror(errno));

	netpbm_read(display, file, file == stdin ? "standard input" : name, options, &frames);
	fclose(file);
	display_show(display, &frames, frames.count > 1 ? FLIP : STILL, options);
}

int main(int argc, char **argv)
{
	struct options options = { 0 };
	const char *name = parse_options(argc, argv, &options);
	const char *command = argv[optind];
	int arguments = argc - optind - 1;
	struct display display;

	if (!command)
		die(EX_USAGE, "a command is missing");
	if (!strcmp(command, "image") && arguments != 1)
		die(EX_USAGE, "image takes one file, or - for standard input");
	if (!strcmp(command, "clear") && arguments)
		die(EX_USAGE, "clear takes no argument");
	if (strcmp(command, "text") && strcmp(command, "image") && strcmp(command, "clear"))
		die(EX_USAGE, "\"%s\" is not text, image or clear", command);

	display_open(&display, name);

	if (!strcmp(command, "text"))
		show_text(&display, &argv[optind + 1], &options);
	else if (!strcmp(command, "image"))
		show_image(&display, argv[optind + 1], &options);
	else
		display_clear(&display);

	return EX_OK;
}
