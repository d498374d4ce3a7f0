/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the parts of lv52xx-matrix pass to each other
 */
#ifndef MATRIX_H
#define MATRIX_H

#include <limits.h>
#include <stdbool.h>

#include "report.h"

/* Either side may be the long one, since a display may be mounted upright. */
#define LONG_SIDE	17
#define SHORT_SIDE	7
#define MAX_DOTS	(LONG_SIDE * SHORT_SIDE)
#define MAX_FRAMES	512
#define LEVELS		7
#define MAX_DUTY	63

#define MIN_INTERVAL_MS		20
#define MAX_INTERVAL_MS		60000
#define DEFAULT_INTERVAL_MS	100

/* As its viewer sees it. Only display.c knows the chip's own rows and columns. */
struct display {
	char path[PATH_MAX];
	int turns;			/* quarters by which the content is turned clockwise */
	int columns;
	int rows;
	int palette[LEVELS + 1];	/* from level 0 */
	bool palette_is_dark;		/* so the one above is the default instead */
};

enum motion { STILL, SCROLL, FLIP };
enum fit { FIT_AUTO, FIT_SCALE, FIT_CROP };

/* Clockwise, so that turning is adding */
enum direction { NO_DIRECTION, LEFT, UP, RIGHT, DOWN };

extern const char * const direction_names[];

struct frames {
	enum motion motion;
	enum direction direction;	/* of a scroll */
	bool carries_on;		/* it may take a running scroll over */
	bool timed;			/* each frame has a time of its own */
	int count;
	int times_ms[MAX_FRAMES];
	unsigned char dots[MAX_FRAMES * MAX_DOTS];	/* row by row */
};

/* What the command line asks for; 0 or NULL where it is silent */
struct options {
	const char *display;
	const char *font;
	const char *encoding;
	enum direction direction;
	enum fit fit;
	int turns;
	int font_size;
	int brightness;
	int interval_ms;
	int repeat;
	double seconds;		/* of a notification */
	bool invert;
	bool follow;
	bool wait;
};

static inline bool scrolls_vertically(const struct options *options)
{
	return options->direction == UP || options->direction == DOWN;
}

#endif
