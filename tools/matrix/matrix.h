/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the parts of lv52xx-matrix pass to each other
 */
#ifndef MATRIX_H
#define MATRIX_H

#include <limits.h>
#include <stdbool.h>

#include "report.h"

#define MAX_COLUMNS	17
#define MAX_ROWS	7
#define MAX_DOTS	(MAX_COLUMNS * MAX_ROWS)
#define MAX_FRAMES	512
#define LEVELS		7
#define MAX_DUTY	63

#define MIN_INTERVAL_MS		20
#define MAX_INTERVAL_MS		60000
#define DEFAULT_INTERVAL_MS	100

struct display {
	char path[PATH_MAX];
	int columns;
	int rows;
	int palette[LEVELS + 1];	/* from level 0 */
	bool palette_is_dark;		/* so the one above is the default instead */
};

enum motion { STILL, SCROLL, FLIP };

struct frames {
	enum motion motion;
	bool carries_on;		/* it may take a running scroll over */
	bool timed;			/* each frame has a time of its own */
	int count;
	int times_ms[MAX_FRAMES];
	unsigned char dots[MAX_FRAMES * MAX_DOTS];	/* as the driver takes them */
};

/* What the command line asks for; 0 or NULL where it is silent */
struct options {
	const char *display;
	const char *font;
	const char *encoding;
	int brightness;
	int interval_ms;
	int repeat;
	bool invert;
	bool follow;
	bool wait;
};

#endif
