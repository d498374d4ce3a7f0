/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shows something for a time, and then puts back what was there
 */
#ifndef NOTIFY_H
#define NOTIFY_H

#include "matrix.h"

void notify(const struct display *display, struct frames *frames, const struct options *options);

#endif
