/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The hardware's side: what the simulated chip that "chip" names is doing
 */
#ifndef TESTS_PROBE_H
#define TESTS_PROBE_H

#include "leds.h"
#include "sim-abi.h"

#define SIM_DIR		"/sys/kernel/debug/lv52xx-sim"

/* The duty of a PWM chip's output at a brightness */
static inline int pwm_duty(int brightness)
{
	return brightness == 255 ? SIM_FULL : brightness * (SIM_FULL / 256);
}

const char *sim_file(const char *name);
PRINTF(1) void control(const char *fmt, ...);

/* Valid until the next call of any function here */
const struct sim_state *state(void);
int duty(int output);
int microamp(int output);
int lit_outputs(void);
double now_ms(void);

/* The traffic on the chip's bus since the last call */
struct traffic {
	long transfers;
	long clocks;
	long gpio_calls;
};

struct traffic traffic(void);

/* A record of the outputs. Its times are in ms from trace_start(). */
void trace_start(void);
double trace_ms(void);
void trace_stop(void);

extern struct sim_event *events;
extern int num_events;

double event_ms(const struct sim_event *event);
struct sim_output output_at(int output, double ms);
int duty_at(int output, double ms);

/* The first time from @ms on at which the duty is in a range, or -1 */
double when(int output, double ms, int low, int high);

/* How often, between two times, an output (or SIM_TRANSFER) changes, or lights up */
int changes(int output, double from_ms, double to_ms);
int rises(int output, double from_ms, double to_ms);

#endif
