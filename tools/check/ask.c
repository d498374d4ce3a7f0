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
#include "state.h"

#define REACTION_MS	250

/* A chip gets warm, and the person may have walked away. */
#define PATIENCE_S	60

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

/* Returns whether there is input. */
static bool await(struct pollfd *input, const struct timespec *time)
{
	int count;

	fflush(stdout);
	count = ppoll(input, input ? 1 : 0, time, &while_waiting);
	if (caught)
		die(128 + caught, "interrupted; the LEDs are put back as they were");

	return count > 0;
}

double now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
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
		if (!await(&input, &(struct timespec) { PATIENCE_S, 0 })) {
			state_darken();
			printf("\n[idle] The LEDs have gone dark. Press Enter to go on.\n> ");
			letter = AGAIN;
			await(&input, NULL);
		}
		if (read(STDIN_FILENO, &c, 1) != 1)
			die(EX_NOINPUT, "the input ended; the LEDs are put back as they were");
		if (!letter && !isspace(c))
			letter = tolower(c);
	} while (c != '\n');

	return letter;
}

bool is_open(struct question *question)
{
	int answer = question->answer;

	if (!answer || answer == AGAIN)
		return true;
	if (strchr(question->usual, answer) || answer == question->earlier)
		return false;

	puts("\nThat would be a finding, so please look once more.");
	question->earlier = answer;

	return true;
}

__attribute__((format(printf, 3, 0)))
static int prompt(const char *tag, const char *keys, const char *fmt, va_list args)
{
	int letter;

	/* The drivers return before the chip has been written. */
	pause_ms(50);

	printf("\n[%s] ", tag);
	vprintf(fmt, args);
	printf("\n%sa = show it again > ", *keys ? "" : "Enter = go on; ");

	for (;;) {
		letter = read_answer();
		if (!*keys || letter == AGAIN || (letter && strchr(keys, letter)))
			return letter;

		printf("Type one of the letters \"%sa\", and Enter\n> ", keys);
	}
}

void ask(struct question *question, const char *tag, const char *keys, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	question->answer = prompt(tag, keys, fmt, args);
	va_end(args);
}

bool ready(struct question *question, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	question->answer = prompt("ready", "", fmt, args);
	va_end(args);

	return question->answer != AGAIN;
}

double ms_until_dark(struct question *question)
{
	double ms = now_ms();

	ask(question, "dark", "", "Watch it, and press Enter when it is quite dark.");
	if (question->answer == AGAIN)
		return 0;

	ms = now_ms() - ms;

	return ms > 2 * REACTION_MS ? ms - REACTION_MS : ms / 2;
}
