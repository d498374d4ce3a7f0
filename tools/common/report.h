/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Errors and warnings
 */
#ifndef COMMON_REPORT_H
#define COMMON_REPORT_H

#include <sysexits.h>

#define COUNT(array)	((int)(sizeof(array) / sizeof((array)[0])))

/* @status is one of sysexits.h. */
__attribute__((noreturn, format(printf, 2, 3))) void die(int status, const char *fmt, ...);
__attribute__((format(printf, 1, 2))) void warning(const char *fmt, ...);

#endif
