/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Test cases that report in KTAP
 *
 * Every case also fails if the kernel logs a warning or an error that the case
 * didn't ask for with logged(), or if a model counts a violation. Its overlay
 * is then removed with whatever still runs, under the same two checks.
 */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "probe.h"

/* The part and the bus that the case is being run for */
extern const struct part *part;
extern enum bus bus;

/* A bitmask for TEST_EACH(), of the entries of parts[] for which a condition on "each" holds */
#define PARTS(condition) ({ \
	unsigned int mask = 0; \
	\
	for (int i = 0; i < num_parts; i++) { \
		const struct part *each = parts[i]; \
		\
		mask |= (condition) ? 1U << i : 0; \
	} \
	mask; \
})

#define LV5236V		PARTS(each == &lv5236v)
#define LV5237JA	PARTS(each == &lv5237ja)
#define LV5239TA	PARTS(each == &lv5239ta)
#define LV5223GR	PARTS(each == &lv5223gr)
#define LV5230LG	PARTS(each == &lv5230lg)
#define PWM_CHIPS	PARTS(each->pwm)
#define I2C_CHIPS	PARTS(each->buses & 1 << I2C)
#define RESET_CHIPS	PARTS(each->has_reset)
#define BLINKING_CHIPS	(LV5223GR | LV5230LG)
#define ALL_CHIPS	(~0U)
#define NO_CHIP		(1U << 31)
#define USUAL_BUS	0U
#define ALL_BUSES	(~0U)

void add_test(const char *name, void (*body)(void), unsigned int parts, unsigned int buses);

#define TEST_EACH(name, parts, buses) \
	static void name(void); \
	__attribute__((constructor)) static void add_##name(void) \
	{ \
		add_test(#name, name, parts, buses); \
	} \
	static void name(void)

#define TEST(name)	TEST_EACH(name, 0, 0)

void check_range(int line, const char *what, double value, double low, double high);
void check_text(int line, const char *what, const char *value, const char *wanted, bool whole);

#define CHECK_RANGE(value, low, high)	check_range(__LINE__, #value, value, low, high)
#define CHECK_NEAR(value, wanted, by)	CHECK_RANGE(value, (wanted) - (by), (wanted) + (by))
#define CHECK_EQ(value, wanted)		CHECK_NEAR(value, wanted, 0)
#define CHECK(condition)		check_range(__LINE__, #condition, !!(condition), 1, 1)
#define CHECK_TEXT(value, wanted)	check_text(__LINE__, #value, value, wanted, true)
#define CHECK_HAS(value, wanted)	check_text(__LINE__, #value, value, wanted, false)

/* A number from the environment, such as SEED */
int setting(const char *name, int fallback);

static inline int below(int limit)
{
	return rand() % limit;
}

#define PICK(...)	({ const int options[] = { __VA_ARGS__ }; options[below(COUNT(options))]; })

/* Shown if the case fails from here on */
PRINTF(1) void context(const char *fmt, ...);

/* Counts the new warnings and errors that contain @needle, and so excuses them. */
int logged(const char *needle);

/* Takes the count of violations, for a case that provokes some. */
int violations(void);

#endif
