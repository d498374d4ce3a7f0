/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The user's side: files in sysfs, commands, and time
 */
#ifndef TESTS_LEDS_H
#define TESTS_LEDS_H

#include <stdbool.h>
#include <stddef.h>

#define PRINTF(n)	__attribute__((format(printf, n, n + 1)))
#define COUNT(array)	((int)(sizeof(array) / sizeof((array)[0])))

/* Gives up on the test. Each program defines it. */
PRINTF(1) __attribute__((noreturn)) void fail(const char *fmt, ...);

/* The text lasts for the next 65535 calls. */
PRINTF(1) const char *text(const char *fmt, ...);

/* The label of the chip that the calls below, and those in probe.h, are about */
extern const char *chip;

/* "rgb/brightness" is a file of the LED chip:rgb. A path from the root stays as it is. */
const char *path_of(const char *file);

/* These return 0 or a negative errno. */
int try_write(const char *file, const void *data, size_t size);
PRINTF(2) int try_put(const char *file, const char *fmt, ...);

PRINTF(2) void put(const char *file, const char *fmt, ...);
const char *get(const char *file);
int get_int(const char *file);
bool exists(const char *file);
int count_files(const char *pattern);

/* Runs a shell command, and returns its exit status. Both its streams go to output. */
PRINTF(1) int run(const char *fmt, ...);
extern char output[16384];

double clock_ns(void);
void sleep_us(long us);
void sleep_ms(long ms);

/* Longer than any driver takes to write a whole chip */
void settle(void);

void suspend(void);

#endif
