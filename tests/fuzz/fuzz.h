/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the fuzzers of lv52xx-matrix share
 */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <setjmp.h>
#include <stddef.h>
#include <stdint.h>

#include "matrix.h"

/* Where die() returns to */
extern jmp_buf refused;

/* Each fuzzer has one. It fills @frames, or dies. */
void parse(const uint8_t *data, size_t size, const struct display *display,
	   const struct options *options, struct frames *frames);

/* And one of these, which frees what parse() has left. */
void clean_up(void);

#endif
