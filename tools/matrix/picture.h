/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns a picture file into frames
 */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdio.h>

#include "matrix.h"

void picture_read(const struct display *display, FILE *file, const char *name,
		  const struct options *options, struct frames *frames);

#endif
