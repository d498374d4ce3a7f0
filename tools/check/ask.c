// SPDX-License-Identifier: GPL-2.0-only
/*
 * Talks to the person
 */

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "ask.h"
#include "report.h"

#define REACTION_MS	250

static volatile sig_atomic_t caught;
static sigset_t while_waiting;

static void on_signal(int number)
{
	caught = number;
}

/* Signals get through only while waiting, so none cuts a row of writes short. */
void ask_init(void)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
	struct sigaction action = { .sa_handler = on_signal };
	sigset_t blocked;

	sigemptyset(&blocked);
	for (int i = 0; i < COUNT(numbers); i++) {
		sigaddset(&blocked, numbers[i]);
		sigaction(numbers[i], &action, NULL);
	}
	sigprocmask(SIG_BLOCK, &blocked, &while_waiting);
}

static void await(struct pollfd *input, const struct timespec *time)
{
	fflush(stdout);
	ppoll(input, input ? 1 : 0, time, &while_waiting);
	if (caught)
		die(128 + caught, "interrupted; the LEDs are put back as they were");
}

void pause_ms(int ms)
{
	await(NULL, &(struct timespec) { ms / 1000, ms % 1000 * 1000000L });
}

/* Returns the first letter of the next line, or 0 if it has none. */
static int read_answer(void)
{
	struct pollfd input = { STDIN_FILENO, POLLIN, 0 };
	unsigned char c;
	int letter = 0;

	do {
		await(&input, NULL);
		if (read(STDIN_FILENO, &c, 1) != 1)
			die(EX_NOINPUT, "the input ended; the LEDs are put back as they were");
		if (!letter && !isspace(c))
			letter = tolower(c);
	} while (c != '\n');

	return letter;
}

int ask(const char *tag, const char *keys, const char *fmt, ...)
{
	va_list args;
	int letter;

	/* The drivers return before the chip has been written. */
	pause_ms(50);

	printf("\n[%s] ", tag);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	printf("\n%s> ", *keys ? "" : "Press Enter ");

	while (letter = read_answer(), *keys && !(letter && strchr(keys, letter)))
		printf("Type one of the letters \"%s\", and Enter\n> ", keys);

	return letter;
}

double ms_until_dark(void)
{
	struct timespec start, end;
	double ms;

	clock_gettime(CLOCK_MONOTONIC, &start);
	ask("dark", "", "Watch it, until it is quite dark.");
	clock_gettime(CLOCK_MONOTONIC, &end);
	ms = (end.tv_sec - start.tv_sec) * 1e3 + (end.tv_nsec - start.tv_nsec) / 1e6;

	return ms > 2 * REACTION_MS ? ms - REACTION_MS : ms / 2;
}
