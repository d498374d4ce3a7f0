// SPDX-License-Identifier: GPL-2.0-only
/*
 * Errors and warnings
 */

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "report.h"

void die(int status, const char *fmt, ...)
{
	va_list args;

	fprintf(stderr, "%s: ", program_invocation_short_name);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputs(status == EX_USAGE ? "; see --help\n" : "\n", stderr);
	exit(status);
}

void warning(const char *fmt, ...)
{
	va_list args;

	fprintf(stderr, "%s: warning: ", program_invocation_short_name);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
}
