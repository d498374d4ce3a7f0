/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Talks to the person. A signal, or the end of the input, ends the program from here.
 *
 * A check is a loop that shows something and asks about it:
 *
 *	struct question question = { .usual = "y" };
 *
 *	while (is_open(&question)) {
 *		light it;
 *		ask(&question, "tag", "yn", "Is it lit?");
 *	}
 */
#ifndef CHECK_ASK_H
#define CHECK_ASK_H

#include <stdbool.h>

/* The answer that asks to see it again. The LEDs going dark for lack of an answer is one too. */
#define AGAIN	'a'

struct question {
	const char *usual;	/* the answers that are no finding */
	int answer;
	int earlier;		/* the last answer that was none of those */
};

void ask_init(void);

/* Whether it has to be shown: at first, on request, and until a surprising answer is repeated */
bool is_open(struct question *question);

/* Prints it after its @tag, by which a test can refer to it, and takes one of @keys or AGAIN. */
__attribute__((format(printf, 4, 5)))
void ask(struct question *question, const char *tag, const char *keys, const char *fmt, ...);

/* Announces something, and waits for Enter. Returns false if it has to be shown again. */
__attribute__((format(printf, 2, 3))) bool ready(struct question *question, const char *fmt, ...);

/* The time until the person says that it is dark, less a usual reaction time; or 0 for AGAIN */
double ms_until_dark(struct question *question);

double now_ms(void);
void pause_ms(int ms);

#endif
