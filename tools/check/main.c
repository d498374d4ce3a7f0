// SPDX-License-Identifier: GPL-2.0-only
/*
 * lv52xx-check: finds out, by asking a person, what the chips do where a datasheet is unclear
 */

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "ask.h"
#include "checks.h"
#include "report.h"
#include "state.h"

#define EX_FOUND	1

static const char usage[] =
	"Usage: lv52xx-check [OPTION]... [CHIP]...\n"
	"Check the wiring of onsemi LV52xx chips. Where a datasheet is unclear,\n"
	"find out what the chip does.\n"
	"The program lights LEDs, asks what you see, and then puts the LEDs back.\n"
	"A CHIP is a part, such as lv5236v, or an I2C client, such as 1-0040. The default is all.\n"
	"\n"
	"  -o, --output FILE   write the report there as well\n"
	"  -l, --list          only list the bound chips\n"
	"  -h, --help          show this help\n"
	"  -V, --version       show the version\n"
	"\n"
	"Exit status: 0 all is well, 1 the report has findings, 64 usage, 66 the input ended,\n"
	"69 no chip, 73 the report can't be written, 74 a driver refused, 77 no permission.\n";

static bool is_overdriven(const struct chip *chip)
{
	return chip->limit_ua >= 0 && chip->limit_ua < chip->lowest_ua;
}

#define OVERDRIVEN \
	"led-max-microamp is %d, but the chip's lowest current is %d uA.\n" \
	"    The LEDs get more than the board allows. Fit a larger RT, and set onnn,rt-ohms"

static void warn_of_current(const struct chip *chip)
{
	struct question question = { .usual = "" };

	while (!ready(&question, "%s at %s: " OVERDRIVEN ".\n"
		      "Nothing has been lit yet. Press Ctrl-C to stop here.", chip->driver,
		      chip->client, chip->limit_ua, chip->lowest_ua))
		;
}

static void check_chip(const struct chip *chip, struct findings *findings)
{
	findings_init(findings, chip);
	printf("\n== %s at %s ==\n", chip->driver, chip->client);
	if (!chip->num_leds)
		return;

	if (is_overdriven(chip))
		fault(findings, OVERDRIVEN, chip->limit_ua, chip->lowest_ua);
	status_begin(chip);

	if ((!chip->display || check_display_wiring(chip, findings)) &&
	    check_wiring(chip, findings)) {
		if (chip->display)
			check_display(chip, findings);
		else if (chip->part == LV5223GR && !parameter("software_effects"))
			check_lv5223gr(findings);
		else if (chip->part == LV5236V && !parameter("software_effects"))
			check_lv5236v(chip, findings);

		state_darken();
		check_burst(chip, findings);
	}

	state_darken();
	if (chip->part == LV5230LG)
		check_status(chip, findings);
}

static bool is_called(const struct chip *chip, const char *name)
{
	return !strcmp(name, chip->driver) || !strcmp(name, chip->client);
}

static bool is_chosen(const struct chip *chip, char **names)
{
	for (char **name = names; *name; name++)
		if (is_called(chip, *name))
			return true;

	return !*names;
}

static void check_names(const struct chip *chips, int count, char **names)
{
	if (!count)
		die(EX_UNAVAILABLE, "no LV52xx chip is bound; \"dmesg | grep lv52\" may say why");

	for (; *names; names++) {
		int i = 0;

		while (i < count && !is_called(&chips[i], *names))
			i++;
		if (i == count)
			die(EX_UNAVAILABLE, "no chip \"%s\" is bound; --list shows those that are",
			    *names);
	}
}

static int check_all(const struct chip *chips, int count, char **names, const char *output)
{
	struct findings *findings = calloc(count, sizeof(*findings));
	FILE *file = output ? fopen(output, "w") : NULL;
	int checked = 0;
	bool well;

	if (!findings)
		die(EX_OSERR, "out of memory");
	if (output && !file)
		die(EX_CANTCREAT, "%s: %s", output, strerror(errno));

	ask_init();

	for (int i = 0; i < count; i++)
		if (is_chosen(&chips[i], names) && is_overdriven(&chips[i]))
			warn_of_current(&chips[i]);

	/* Also the chips that aren't checked, since the questions are about every LED. */
	state_take(chips, count);

	puts("Have the LEDs in view. Answer with a letter and Enter; Ctrl-C stops at any time.");
	for (int i = 0; i < count; i++)
		if (is_chosen(&chips[i], names))
			check_chip(&chips[i], &findings[checked++]);

	state_restore();

	putchar('\n');
	well = print_report(stdout, findings, checked, count - checked);
	if (file) {
		print_report(file, findings, checked, count - checked);
		if (fclose(file))
			die(EX_CANTCREAT, "%s: %s", output, strerror(errno));
	}

	return well ? EX_OK : EX_FOUND;
}

int main(int argc, char **argv)
{
	static const struct option names[] = {
		{ "output", required_argument, NULL, 'o' },
		{ "list", no_argument, NULL, 'l' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ NULL, 0, NULL, 0 },
	};
	const char *output = NULL;
	struct chip *chips = NULL;
	bool list = false;
	int count, option;

	while ((option = getopt_long(argc, argv, ":o:lhV", names, NULL)) != -1) {
		if (option == 'h')
			return fputs(usage, stdout) < 0;
		if (option == 'V')
			return puts("lv52xx-check " VERSION) < 0;
		if (option == 'o')
			output = optarg;
		else if (option == 'l')
			list = true;
		else
			die(EX_USAGE, "%s %s", argv[optind - 1],
			    option == ':' ? "needs a value" : "is unknown");
	}

	count = find_chips(&chips);
	check_names(chips, count, &argv[optind]);
	if (!list)
		return check_all(chips, count, &argv[optind], output);

	for (int i = 0; i < count; i++)
		if (is_chosen(&chips[i], &argv[optind]))
			printf("%s %s, %d LEDs, on \"%s\"\n", chips[i].client, chips[i].driver,
			       chips[i].num_leds, chips[i].bus);

	return EX_OK;
}
