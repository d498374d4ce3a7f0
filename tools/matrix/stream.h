/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shows Netpbm images as they arrive
 */
#ifndef STREAM_H
#define STREAM_H

#include <stdio.h>

#include "matrix.h"

void stream_show(const struct display *display, FILE *file, const char *name,
		 const struct options *options);

#endif
