// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded random operations and faults, against a plain reference
 *
 * $OPERATIONS is the count for each board. They run in rounds, each on a fresh
 * board with a seed of its own from $SEED up, so a failure is quick to repeat.
 */

#include <dirent.h>
#include <sys/stat.h>

#include "random.h"

#define ROUND	2000

static int setting(const char *name, int fallback)
{
	const char *value = getenv(name);

	return value && *value ? atoi(value) : fallback;
}

static const char *add(int first, int colours, const char *properties)
{
	static const char * const names[] = { "a", "b", "c", "d", "e", "f", "g", "h" };
	const char *name = first < 0 ? "display" : names[wanted.num_leds];
	const char *most = part == &lv5230lg ? "" : limit(RANDOM_LIMIT_UA);

	wanted.leds[wanted.num_leds++] = (struct wanted_led) {
		.name = name, .first = first, .colours = colours, .flash = *properties,
	};

	if (first < 0)
		return DISPLAY;

	return colours == 3 ? rgb(first, name, "", most) :
			      led(first, name, text("%s%s", most, properties));
}

static void plug_board(bool display)
{
	static const int singles[] = { 3, 4, 6 };
	const char *leds, *properties = "";
	int spare = part == &lv5230lg ? 0x81 : 8;

	memset(&wanted, 0, sizeof(wanted));
	leds = add(display ? -1 : 0, display ? 1 : 3, "");
	for (int i = 0; !display && i < COUNT(singles); i++)
		leds = text("%s%s", leds,
			    add(singles[i], 1, part != &lv5223gr || i ? "" :
				text("flash-max-microamp = <%d>; flash-max-timeout-us = <40000>;",
				     RANDOM_FLASH_UA)));
	if (part->outputs > 9 && !display)
		leds = text("%s%s", leds, add(21, 3, ""));
	if (part == &lv5230lg)
		leds = text("%s%s", leds, add(0x80, 1, ""));

	columns = 17;
	rows = 7;
	if (part == &lv5223gr) {
		properties = "onnn,charge-pump; strobe-gpios = <&gpio 23 0>;";
	} else if (display) {
		properties = below(2) ? INTERRUPT : "";
		if (below(2)) {
			properties = text("%s onnn,matrix-5x15;", properties);
			columns = 15;
			rows = 5;
		}
	}

	plug(part, text("%s %s", properties, below(2) ? VCC_SUPPLY : ""),
	     text("%s%s", leds, led(spare, SPARE_LED, "")));

	for (struct wanted_led *led = wanted.leds; led < wanted.leds + wanted.num_leds; led++) {
		led->max = get_int(text("%s/max_brightness", led->name));
		led->can_fade = exists(text("%s/fade", led->name));
	}
	forget_wanted();

	/* RT alone sets a dot's current. */
	if (part != &lv5230lg)
		control("watch 1");
}

static void operate(bool display)
{
	int seed = setting("SEED", 1);

	for (int left = setting("OPERATIONS", ROUND); left > 0; left -= ROUND, seed++) {
		srand(seed);
		plug_board(display);

		for (int i = 0; i < ROUND && i < left; i++) {
			context("SEED=%d, at operation %d", seed, i);
			random_operation();
			if (!below(24))
				verify();
		}
		verify();
		logged("retrying");
		CHECK_EQ(violations(), 0);
	}
}

TEST_EACH(operations_on_leds, ALL_CHIPS, USUAL_BUS)
{
	operate(false);
}

TEST_EACH(operations_on_a_display, LV5230LG, USUAL_BUS)
{
	operate(true);
}

static size_t arbitrary(char *buffer, size_t size)
{
	static const char * const words[] = {
		"0", "1", "-1", "7", "63", "255", "256", "512", "65536", "2147483647", "2147483648",
		"4294967296", "18446744073709551616", "0x10", "in", "out", "left", "both", "invert",
		"none", " ", " ", " ", " ", "\n", ",", "-", "/", ":", "%n", "\xff", "all", "N",
	};
	size_t used = 0;

	if (!below(6)) {
		for (size_t length = 1 + below(below(4) ? 16 : size); used < length; used++)
			buffer[used] = rand();
		return used;
	}

	for (int count = 1 + below(below(2) ? 2 : 16); count; count--)
		used += sprintf(buffer + used, "%s", words[below(COUNT(words))]);

	return used;
}

static void write_arbitrary_text(const char *folder, const char *name)
{
	const char *path = path_of(text("%s/%s", folder, name)), *before = NULL;
	char buffer[4096];
	struct stat file;

	/* The pattern trigger can hang the kernel on an hr_pattern of 0 ms, whatever the LED. */
	if (stat(path, &file) || !S_ISREG(file.st_mode) || !(file.st_mode & S_IWUSR) ||
	    !strcmp(name, "uevent") || !strcmp(name, "trigger") || !strcmp(name, "hr_pattern"))
		return;

	for (int i = 0; i < 12; i++) {
		size_t size = arbitrary(buffer, sizeof(buffer));
		int ret;

		/*
		 * That trigger drops its pattern before it looks at the new one, and
		 * brightness can't be read under every trigger.
		 */
		if ((file.st_mode & S_IRUSR) && !strstr(name, "pattern") && strcmp(name, "repeat") &&
		    strcmp(name, "brightness"))
			before = get(path);

		context("\"%.*s\" in %s", (int)fmin(size, 40), buffer, path);
		ret = try_write(path, buffer, size);
		CHECK(!ret || ret == -EINVAL || ret == -ERANGE || ret == -EBUSY);
		if (ret && before)
			CHECK_TEXT(get(path), before);
		if (!exists(path))
			return;
	}
}

static void write_to_every_file(const char *folder)
{
	struct dirent **files;
	int count = scandir(path_of(folder), &files, NULL, alphasort);

	CHECK(count > 2);
	while (count--) {
		write_arbitrary_text(folder, files[count]->d_name);
		free(files[count]);
	}
	free(files);
}

static void write_everywhere(bool display)
{
	static const char * const triggers[] = {
		"none", "timer", "pattern", "oneshot", "lv5230lg-scroll", "lv5230lg-flip",
	};

	srand(setting("SEED", 1));
	plug_board(display);

	for (int i = 0; i < 2; i++) {
		const char *name = wanted.leds[i].name;

		for (int t = 0; t < (display && !i ? COUNT(triggers) : 4); t++) {
			put(text("%s/trigger", name), "%s", triggers[t]);
			write_to_every_file(name);
			settle();
		}
		write_to_every_file(text("%s/device", name));
		put(text("%s/trigger", name), "none");
		put(text("%s/brightness", name), "0");
	}

	sleep_ms(9000);
	CHECK_EQ(lit_outputs(), 0);
	for (int i = 0; i < 3; i++)
		CHECK_RANGE(state()->peak_microamp[i], 0, RANDOM_LIMIT_UA);
}

TEST_EACH(arbitrary_text_for_leds, ALL_CHIPS, USUAL_BUS)
{
	write_everywhere(false);
}

TEST_EACH(arbitrary_text_for_a_display, LV5230LG, USUAL_BUS)
{
	write_everywhere(true);
}
