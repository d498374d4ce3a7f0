/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The open readings of the datasheets, and what was found of each
 */
#ifndef CHECK_FINDINGS_H
#define CHECK_FINDINGS_H

#include <stdio.h>

#include "chip.h"

/* Those that a question decides. The drivers are right under either form of the others. */
enum reading {
	NO_AUTO_INCREMENT,
	HOLD_FROM_FALL,
	ADDRESS_MISPRINT,
	CURRENT_IGNORES_RT,
	OSCILLATOR,
	ON_JUMPS,
	FADE_FIXED_TIME,
	SWITCH_GATES,
	STATUS_UNREADABLE,
	STATUS_STUCK,
	STATUS_SILENT,
	MAXDUTY_CLIPS,
	SMALL_SHIFTED,
	INVERT_DUTY,
	LOOP_SAWTOOTH,
	GPI_SPARES_SWITCHES,
	READINGS,
};

enum verdict { NOT_TESTED, HELD, OTHER_HELD, SUSPECTED, EITHER_WAY };

struct findings {
	const struct chip *chip;
	enum verdict verdicts[READINGS];
	unsigned int seen[MAX_LEDS];	/* for each LED, a bitmask of the colours that lit */
	double speed;		/* of the oscillator, against the datasheet's; 0 if unknown */
	char *faults;		/* of the wiring, a line each; or NULL */
	size_t faults_size;
	FILE *fault_stream;
};

void findings_init(struct findings *findings, const struct chip *chip);
bool reading_applies(const struct chip *chip, enum reading reading);

/* Notes whether the reading that the drivers take has held, and returns that. */
bool judge(struct findings *findings, enum reading reading, bool held);

/* Returns the answer 'y' if it runs at about the datasheet's speed, and else 'n'. */
int judge_oscillator(struct findings *findings, double nominal_ms, double ms);

__attribute__((format(printf, 2, 3))) void fault(struct findings *findings, const char *fmt, ...);

/* Finds the first output that was seen to light, in an LED with @file and at least @max steps. */
bool find_seen(const struct findings *findings, const char *file, int max, struct output *output);

/* Returns whether all is well. @skipped chips of the board were not checked. */
bool print_report(FILE *out, struct findings *findings, int count, int skipped);

#endif
