/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MATRIX_H
#define MATRIX_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <sysexits.h>

#define MAX_COLUMNS	17
#define MAX_ROWS	7
#define MAX_FRAMES	512
#define LEVELS		7
#define MAX_DUTY	63

struct display {
	char path[PATH_MAX];
	int columns;
	int rows;
	int palette[LEVELS + 1];	/* from level 0 */
};

/* As the driver's frames file takes them */
struct frames {
	int count;
	unsigned char dots[MAX_FRAMES * MAX_ROWS * MAX_COLUMNS];
};

/* What the command line asks for; 0 where it is silent */
struct options {
	int brightness;
	int interval_ms;
	int repeat;
	bool invert;
};

enum motion { STILL, SCROLL, FLIP };

__attribute__((noreturn, format(printf, 2, 3))) void die(int status, const char *fmt, ...);

void display_open(struct display *display, const char *name);
void display_show(const struct display *display, const struct frames *frames, enum motion motion,
		  const struct options *options);
void display_clear(const struct display *display);

/* Returns the width of a character's glyph; @columns gets a bit a row, from the top. */
#define MAX_GLYPH_WIDTH	5
int font_glyph(int rows, unsigned int character, unsigned char *columns);

void text_render(const struct display *display, const char *text, size_t size,
		 const struct options *options, struct frames *frames);
void netpbm_read(const struct display *display, FILE *file, const char *name,
		 const struct options *options, struct frames *frames);

#endif
