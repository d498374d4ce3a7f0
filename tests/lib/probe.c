// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "probe.h"

#define MAX_TRACE_BYTES	(4 << 20)

struct sim_event *events;
int num_events;

static double trace_zero_ms;

const char *sim_file(const char *name)
{
	return text(SIM_DIR "/chips/%s/%s", chip, name);
}

void control(const char *fmt, ...)
{
	char command[48];
	va_list args;

	va_start(args, fmt);
	vsnprintf(command, sizeof(command), fmt, args);
	va_end(args);
	put(sim_file("control"), "%s", command);
}

static size_t read_sim(const char *name, void *data, size_t size)
{
	int fd = open(sim_file(name), O_RDONLY);
	ssize_t done = fd < 0 ? -1 : read(fd, data, size);

	if (done < 0)
		fail("the simulator has no chip \"%s\"", chip);
	close(fd);

	return done;
}

const struct sim_state *state(void)
{
	static struct sim_state now;

	read_sim("state", &now, sizeof(now));

	return &now;
}

int duty(int output)
{
	return state()->pins.out[output].duty;
}

int microamp(int output)
{
	return state()->pins.out[output].microamp;
}

int lit_outputs(void)
{
	const struct sim_pins *pins = &state()->pins;
	int count = 0;

	for (unsigned int i = 0; i < pins->num_outputs; i++)
		count += !!pins->out[i].duty;

	return count;
}

double now_ms(void)
{
	return state()->now_ns / 1e6;
}

struct traffic traffic(void)
{
	static struct traffic last;
	const struct sim_state *now = state();
	struct traffic since = {
		now->bus_transfers - last.transfers,
		now->bus_clocks - last.clocks,
		now->gpio_calls - last.gpio_calls,
	};

	last = (struct traffic) { now->bus_transfers, now->bus_clocks, now->gpio_calls };

	return since;
}

void trace_start(void)
{
	control("trace 1");
	trace_zero_ms = now_ms();
}

double trace_ms(void)
{
	return now_ms() - trace_zero_ms;
}

void trace_stop(void)
{
	static struct sim_event buffer[MAX_TRACE_BYTES / sizeof(*events)];

	events = buffer;
	num_events = read_sim("trace", buffer, sizeof(buffer)) / sizeof(*events);
	control("trace 0");
}

double event_ms(const struct sim_event *event)
{
	return event->ns / 1e6 - trace_zero_ms;
}

struct sim_output output_at(int output, double ms)
{
	struct sim_output value = { };

	for (int i = 0; i < num_events; i++)
		if ((int)events[i].output == output && event_ms(&events[i]) <= ms)
			value = events[i].value;

	return value;
}

int duty_at(int output, double ms)
{
	return output_at(output, ms).duty;
}

double when(int output, double ms, int low, int high)
{
	int value = duty_at(output, ms);

	if (value >= low && value <= high)
		return ms;

	for (int i = 0; i < num_events; i++) {
		value = events[i].value.duty;
		if ((int)events[i].output == output && event_ms(&events[i]) > ms &&
		    value >= low && value <= high)
			return event_ms(&events[i]);
	}

	return -1;
}

static int count_events(int output, double from_ms, double to_ms, bool only_rises)
{
	bool was_lit = false;
	int count = 0;

	for (int i = 0; i < num_events; i++) {
		double ms = event_ms(&events[i]);

		if ((int)events[i].output != output)
			continue;

		if (ms > from_ms && ms <= to_ms)
			count += !only_rises || (events[i].value.duty && !was_lit);
		was_lit = events[i].value.duty;
	}

	return count;
}

int changes(int output, double from_ms, double to_ms)
{
	return count_events(output, from_ms, to_ms, false);
}

int rises(int output, double from_ms, double to_ms)
{
	return count_events(output, from_ms, to_ms, true);
}
