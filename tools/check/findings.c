// SPDX-License-Identifier: GPL-2.0-only
/*
 * The open readings of the datasheets, and what was found of each
 */

#include <stdarg.h>
#include <string.h>
#include <sys/utsname.h>

#include "findings.h"
#include "report.h"
#include "sysfs.h"

/* What a reading is about */
#define PART(part)	(1 << (part))
#define PWM		(PART(LV5236V) | PART(LV5237JA) | PART(LV5239TA))
#define ENGINES		(PART(LV5236V) | PART(LV5223GR) | PART(LV5230LG))
#define I2C		(1 << 8)
#define TWO_WIRE	(1 << 9)
#define SPI		(1 << 10)
#define HIGH_ADDRESS	(1 << 11)
#define SMALL_MATRIX	(1 << 12)

enum parameter { NO_PARAMETER, SINGLE_WRITES, SOFTWARE_EFFECTS, PARAMETERS };

static const char * const parameter_names[] = { NULL, "single_writes", "software_effects" };

/* The names are those of the manual's table of unconfirmed readings. */
static const struct {
	const char *name;
	unsigned int about;
	enum parameter cure;
	const char *other;
	const char *way_out;
} readings[READINGS] = {
	[NO_AUTO_INCREMENT] = {
		"no-auto-increment", I2C, SINGLE_WRITES,
		"the register address doesn't advance within a transfer",
		"load the core with single_writes=1",
	},
	[HOLD_FROM_FALL] = {
		"hold-from-fall", SPI, NO_PARAMETER,
		"SDATA has to stay after SCLK falls, which SPI can't do",
		"use the GPIO bus on the same pins",
	},
	[ADDRESS_MISPRINT] = {
		"address-misprint", HIGH_ADDRESS, NO_PARAMETER,
		"chips 65 to 81 have the other range of addresses",
		"change reg by 0x20, between 0x60 and 0x40",
	},
	[CURRENT_IGNORES_RT] = {
		"current-ignores-rt", PWM, NO_PARAMETER,
		"the currents don't follow RT",
		"leave onnn,rt-ohms out",
	},
	[OSCILLATOR] = {
		"oscillator", ENGINES, SOFTWARE_EFFECTS,
		"the oscillator is off, and so is every time that the chip keeps",
		"change CT, or load the core with software_effects=1",
	},
	[ON_JUMPS] = {
		"on-jumps", PART(LV5236V), SOFTWARE_EFFECTS,
		"switching an output doesn't start a fade",
		"use pattern instead of hw_pattern and fade",
	},
	[FADE_FIXED_TIME] = {
		"fade-fixed-time", PART(LV5236V), SOFTWARE_EFFECTS,
		"a fade takes its whole time at any brightness",
		"use pattern for an LED that isn't at full brightness",
	},
	[SWITCH_GATES] = {
		"switch-gates", PART(LV5223GR), SOFTWARE_EFFECTS,
		"a blink in the chip stays dark",
		"load the core with software_effects=1",
	},
	[STATUS_UNREADABLE] = {
		"status-unreadable", PART(LV5230LG), NO_PARAMETER,
		"the chip doesn't answer a read of STATUS, or its adapter can't read",
		"nothing, since the drivers time each effect themselves",
	},
	[STATUS_STUCK] = {
		"status-stuck", PART(LV5230LG), NO_PARAMETER,
		"the flags in STATUS are always up",
		"nothing, since the drivers time each effect themselves",
	},
	[STATUS_SILENT] = {
		"status-silent", PART(LV5230LG), NO_PARAMETER,
		"STATUS doesn't show the end of a fade",
		"nothing, since the drivers time each effect themselves",
	},
	[MAXDUTY_CLIPS] = {
		"maxduty-clips", PART(LV5230LG), SOFTWARE_EFFECTS,
		"a low brightness makes the levels merge",
		"load the core with software_effects=1",
	},
	[SMALL_SHIFTED] = {
		"small-shifted", SMALL_MATRIX, NO_PARAMETER,
		"the 15x5 matrix is on other lines of the chip",
		"leave onnn,matrix-5x15 out, and draw on the lines that are wired",
	},
	[INVERT_DUTY] = {
		"invert-duty", PART(LV5230LG), SOFTWARE_EFFECTS,
		"an inverted dot has the opposite duty, not the opposite level",
		"load the core with software_effects=1",
	},
	[LOOP_SAWTOOTH] = {
		"loop-sawtooth", PART(LV5230LG), SOFTWARE_EFFECTS,
		"the chip's endless fade only ever rises",
		"give the pattern a hold, or use pattern",
	},
	[GPI_SPARES_SWITCHES] = {
		"gpi-spares-switches", PART(LV5230LG), NO_PARAMETER,
		"a low GPI pin leaves LEDO1 and LEDO2 lit",
		"nothing",
	},
};

static const struct {
	const char *name;
	unsigned int about;
} hedged[] = {
	{ "padding-is-data", TWO_WIRE },
	{ "cm-overrides", PART(LV5236V) },
	{ "cm-releases", PART(LV5236V) },
	{ "gradation-overrides", PART(LV5223GR) },
	{ "current-locked", PART(LV5223GR) },
	{ "strobe-alone", PART(LV5223GR) },
	{ "go-edge", PART(LV5230LG) },
	{ "go-latched", PART(LV5230LG) },
	{ "standby-loses", PART(LV5230LG) },
	{ "mirror-first", PART(LV5230LG) },
};

static unsigned int traits(const struct chip *chip)
{
	unsigned int all = PART(chip->part);

	if (!chip->wires)
		all |= I2C;
	if (chip->wires == 2)
		all |= TWO_WIRE;
	if (chip->on_spi && chip->part != LV5237JA)
		all |= SPI;
	if (chip->part == LV5237JA && chip->address >= 0x40)
		all |= HIGH_ADDRESS;
	if (sysfs_has(chip->path, "of_node/onnn,matrix-5x15"))
		all |= SMALL_MATRIX;

	return all;
}

bool reading_applies(const struct chip *chip, enum reading reading)
{
	return readings[reading].about & traits(chip);
}

void findings_init(struct findings *findings, const struct chip *chip)
{
	*findings = (struct findings) { .chip = chip };
	findings->fault_stream = open_memstream(&findings->faults, &findings->faults_size);
	if (!findings->fault_stream)
		die(EX_OSERR, "out of memory");

	/* With any other RT, only an ammeter can tell. */
	if (!sysfs_has(chip->path, "of_node/onnn,rt-ohms"))
		findings->verdicts[CURRENT_IGNORES_RT] = EITHER_WAY;
}

bool judge(struct findings *findings, enum reading reading, bool held)
{
	findings->verdicts[reading] = held ? HELD : OTHER_HELD;

	return held;
}

/* The datasheets allow 10 %, and a person with an Enter key adds about as much. */
int judge_oscillator(struct findings *findings, double nominal_ms, double ms)
{
	findings->speed = nominal_ms / ms;

	if (judge(findings, OSCILLATOR, findings->speed > 0.75 && findings->speed < 1.33))
		return 'y';

	return 'n';
}

bool find_seen(const struct findings *findings, const char *file, int max, struct output *output)
{
	for (int i = 0; i < findings->chip->num_leds; i++) {
		const struct led *led = &findings->chip->leds[i];

		if (findings->seen[i] && led->max >= max && sysfs_has(led->path, file)) {
			*output = (struct output) { led, ffs(findings->seen[i]) - 1 };
			return true;
		}
	}

	return false;
}

void fault(struct findings *findings, const char *fmt, ...)
{
	va_list args;

	fputs("  WIRING: ", findings->fault_stream);
	va_start(args, fmt);
	vfprintf(findings->fault_stream, fmt, args);
	va_end(args);
	fputc('\n', findings->fault_stream);
}

static bool print_reading(FILE *out, const struct findings *findings, enum reading reading)
{
	static const char * const words[] = {
		[NOT_TESTED] = "not tested",
		[HELD] = "no, the chip is as the drivers assume",
		[OTHER_HELD] = "YES",
		[SUSPECTED] = "MAYBE",
		[EITHER_WAY] = "the drivers are right either way",
	};
	enum verdict verdict = findings->verdicts[reading];

	fprintf(out, "  %s: %s\n", readings[reading].name, words[verdict]);
	if (verdict != OTHER_HELD && verdict != SUSPECTED)
		return true;

	fprintf(out, "    Here %s.\n    What to do: %s.\n", readings[reading].other,
		readings[reading].way_out);

	return false;
}

/* What the chips have in common */
struct summary {
	bool needed[PARAMETERS];
	bool untested;		/* a reading that a parameter would cure */
};

static bool print_chip(FILE *out, struct findings *findings, struct summary *summary)
{
	static const char * const status[] = {
		[NOT_TESTED] = "Whether STATUS can be read was not tested",
		[HELD] = "STATUS can be read",
		[OTHER_HELD] = "STATUS can't be read",
		[SUSPECTED] = "STATUS is of no use, or can't be read; "
			      "with debugfs mounted, this tells which",
	};
	const struct chip *chip = findings->chip;
	struct output any;
	bool well;

	fflush(findings->fault_stream);
	well = !findings->faults_size;
	fprintf(out, "\n%s at %s, on \"%s\"\n%s", chip->driver, chip->client, chip->bus,
		!well ? findings->faults :
		find_seen(findings, "brightness", 1, &any) ?
		      "  No fault of the wiring was seen.\n" :
							     "  The wiring was not tested.\n");
	if (findings->speed)
		fprintf(out, "  Its oscillator runs at about %.1f times the datasheet's.\n",
			findings->speed);
	if (chip->part == LV5230LG)
		fprintf(out, "  %s.\n", status[findings->verdicts[STATUS_UNREADABLE]]);

	for (enum reading reading = 0; reading < READINGS; reading++) {
		enum parameter cure = readings[reading].cure;

		if (!reading_applies(chip, reading))
			continue;

		if (!print_reading(out, findings, reading)) {
			summary->needed[cure] = true;
			well = false;
		}
		summary->untested |= cure && findings->verdicts[reading] == NOT_TESTED;
	}

	for (int i = 0; i < COUNT(hedged); i++)
		if (hedged[i].about & traits(chip))
			fprintf(out, "  %s: the drivers are right either way\n", hedged[i].name);

	return well;
}

static void print_parameters(FILE *out, const struct summary *summary)
{
	bool any = false;

	/* One that is on has kept its readings from being tested, so it has to stay on. */
	for (enum parameter i = SINGLE_WRITES; i < PARAMETERS; i++) {
		if (!summary->needed[i] && !parameter(parameter_names[i]))
			continue;

		if (!any)
			fputs("\nSet or keep, in /etc/modprobe.d/lv52xx.conf:\n"
		      "  options leds-lv52xx-core",
			      out);
		fprintf(out, " %s=1", parameter_names[i]);
		any = true;
	}

	if (!summary->untested)
		fputs(any ? "\n" : "\nThis board needs no module parameters.\n", out);
	else
		fprintf(out, "\nAn untested point may still need a%s module parameter.\n",
			any ? " further" : "");
}

bool print_report(FILE *out, struct findings *findings, int count, int skipped)
{
	struct summary summary = { .untested = skipped };
	struct utsname system;
	bool well = true;

	uname(&system);
	fprintf(out, "lv52xx-check report\nVersion " VERSION ", Linux %s on %s", system.release,
		system.machine);
	for (enum parameter i = SINGLE_WRITES; i < PARAMETERS; i++)
		fprintf(out, ", %s=%d", parameter_names[i], parameter(parameter_names[i]));
	fputs("\nThe datasheets are unclear on the points below.\n"
	      "YES means that the chip does not do what the drivers assume.\n", out);

	for (int i = 0; i < count; i++)
		well &= print_chip(out, &findings[i], &summary);
	if (skipped)
		fprintf(out, "\nChips of this board that were not tested: %d\n", skipped);

	print_parameters(out, &summary);
	fputs("\nPlease send this report to the place where you got these drivers from,\n"
	      "also if all is well. An issue or a mail will do.\n"
	      "Such reports are the only evidence from real chips.\n", out);

	return well;
}
