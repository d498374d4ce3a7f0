/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TESTS_BENCH_H
#define TESTS_BENCH_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "full-bus.h"

/* Returns the word for a goal's column. A miss also fails the run. */
const char *verdict(bool met);

/* The same for a ratio of real times. Those vary, so a miss is only shown. */
const char *timed_verdict(bool met);

/* Sorts @values, and returns the one that @percent of them are below. */
double percentile(double *values, int count, int percent);

/* Of an I2C write: start and stop, the chip's address, a register's, and the values */
#define BURST(regs)	(2 + 9 * (2 + (regs)))

/* Whether this kernel has mainline's driver for that chip */
bool have_peer(const char *name);

/* An I2C controller with these properties, and on it the LV5236V or one of mainline's chips */
const char *contender(const char *name, const char *bus_properties);

/* Plugs that in alone. Its label is its name. */
void plug_contender(const char *name, const char *bus_properties);

/* The LV5236V, and then the chips that have RGB LEDs in mainline */
extern const char * const rgb_chips[3];

/* Opens a file of an LED, and writes to it with one system call. */
int open_led(const char *file);
void write_led(int fd, const char *value);

/* In simulated time, which makes them exact */
void bench_jobs(void);
void bench_full_buses(void);
void bench_frames(void);
void bench_two_writes(void);
void bench_neighbour(void);
void bench_wake(void);
void bench_idle(void);

/* In the host's cycles, while sleeping is free */
void bench_cpu(void);

/* In real time */
void bench_probing(void);
void bench_memory(void);
void bench_latency(void);
void bench_frame_rate(void);

#endif
