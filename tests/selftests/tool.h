/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For the suites that run lv52xx-matrix
 */
#ifndef TESTS_TOOL_H
#define TESTS_TOOL_H

#include <sysexits.h>

#include "picture.h"

#define TOOL	"lv52xx-matrix "

/* The dots as text, row after row, each ended by a slash */
const char *dots(void);

/* Takes what the driver holds for the frames that are wanted. */
void fetch_frames(void);

/* The duty of the brightest dot */
int brightest(void);

/* The tool must end so, and leave the dots as they are. */
void refused(int status, const char *message, const char *arguments);

#endif
