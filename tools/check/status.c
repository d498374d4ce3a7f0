// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5230LG's STATUS. It takes no question: regmap's file in debugfs reads the
 * register, and the driver logs it when a fade ends without its flag.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "checks.h"

#define FLAGS	7

enum { UNKNOWN = -1, UNREADABLE = -2 };

static int complaints_before;

/* How often the kernel's log has the driver's complaint about this chip, or UNKNOWN */
static int complaints(const struct chip *chip)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK), count = 0;
	char record[8192], wanted[64];
	ssize_t size;

	if (fd < 0)
		return UNKNOWN;

	snprintf(wanted, sizeof(wanted), " %s: STATUS didn't show", chip->client);
	while ((size = read(fd, record, sizeof(record))) > 0 || (size < 0 && errno == EPIPE))
		count += size > 0 && memmem(record, size, wanted, strlen(wanted));
	close(fd);

	return count;
}

static int read_status(const struct chip *chip)
{
	int value = UNKNOWN;
	char line[128];
	FILE *file;

	snprintf(line, sizeof(line), "/sys/kernel/debug/regmap/%s/registers", chip->client);
	file = fopen(line, "r");
	if (!file)
		return UNKNOWN;

	while (fgets(line, sizeof(line), file))
		if (!strncmp(line, "ff: ", 4))
			value = line[4] == 'X' ? UNREADABLE : strtol(line + 4, NULL, 16);
	fclose(file);

	return value;
}

void status_begin(const struct chip *chip)
{
	complaints_before = complaints(chip);
}

void check_status(const struct chip *chip, struct findings *findings)
{
	int value = read_status(chip), logged = complaints(chip);
	bool faded = findings->verdicts[OSCILLATOR] != NOT_TESTED;

	if (faded && !logged) {
		for (enum reading reading = STATUS_UNREADABLE; reading <= STATUS_SILENT; reading++)
			judge(findings, reading, true);
	} else if (value == UNKNOWN) {
		if (logged > complaints_before)
			findings->verdicts[STATUS_UNREADABLE] = SUSPECTED;
	} else if (judge(findings, STATUS_UNREADABLE, value != UNREADABLE)) {
		/* Starting a fade clears its flag, but a boot loader may have left all three up. */
		if ((value & FLAGS) != FLAGS || logged > complaints_before)
			judge(findings, STATUS_STUCK, (value & FLAGS) != FLAGS);

		/* The driver complains once. An older complaint may have had another cause. */
		if (findings->verdicts[STATUS_STUCK] == HELD && logged > complaints_before)
			judge(findings, STATUS_SILENT, false);
	}
}
