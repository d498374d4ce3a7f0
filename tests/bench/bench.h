/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TESTS_BENCH_H
#define TESTS_BENCH_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "full-bus.h"

/* Returns the word for a goal's column. A miss also fails the run. */
const char *verdict(bool met);

/* Plugs in one of mainline's chips, whose label is its name. */
void plug_peer(const char *name);

/* In simulated time, which makes them exact */
void bench_jobs(void);
void bench_full_buses(void);

/* In real time */
void bench_probing(void);
void bench_memory(void);
void bench_latency(void);

#endif
