/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Talks to the person. A signal, or the end of the input, ends the program from here.
 */
#ifndef CHECK_ASK_H
#define CHECK_ASK_H

void ask_init(void);

/*
 * Prints the question after its @tag, by which a report or a test can refer to it.
 * Returns one of the letters of @keys; with no keys, it waits for Enter.
 */
__attribute__((format(printf, 3, 4)))
int ask(const char *tag, const char *keys, const char *fmt, ...);

/* The time until the person says that it has gone dark, less a usual reaction time */
double ms_until_dark(void);

void pause_ms(int ms);

#endif
