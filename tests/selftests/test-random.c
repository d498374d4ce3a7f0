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

static const char *add(int first, int colours, const char *properties)
{
	static const char * const names[] = { "a", "b", "c", "d", "e", "f", "g", "h" };
	const char *name = first < 0 ? "display" : names[wanted.num_leds];
	const char *most = part->has_display ? "" : limit(RANDOM_LIMIT_UA);

	wanted.leds[wanted.num_leds++] = (struct wanted_led) {
		.name = name, .first = first, .colours = colours, .flash = *properties,
	};

	if (first < 0)
		return DISPLAY;

	return colours == 3 ? rgb(first, name, "", most) :
			      led(first, name, text("%s%s", most, properties));
}

enum silicon { AS_ASSUMED, HEDGED_MIX, ANY_MIX };

/* Under these, default settings do exactly what they do on the chips as they are assumed. */
static const enum sim_reading hedged[] = {
	SIM_PADDING_IS_DATA, SIM_CM_OVERRIDES, SIM_CM_RELEASES,
	SIM_GRADATION_OVERRIDES, SIM_CURRENT_LOCKED,
	SIM_STROBE_ALONE, SIM_GO_EDGE, SIM_GO_LATCHED, SIM_STATUS_STUCK, SIM_STANDBY_LOSES,
	SIM_MIRROR_FIRST,
};

static void mix_readings(enum silicon silicon)
{
	wanted.clock_percent = 100;
	if (silicon == AS_ASSUMED)
		return;

	for (int i = 0; i < COUNT(hedged); i++)
		wanted.readings |= below(2) << hedged[i];

	/* The bus has to be SPI here, so that it can fail, and SPI can't hold its data. */
	if (silicon == ANY_MIX) {
		wanted.software = true;
		wanted.readings = rand() & ~(1 << SIM_HOLD_FROM_FALL);
		wanted.clock_percent = 40 + below(211);

		/* Which lines of the chip the small matrix is on is a matter of wiring. */
		if (rows == 5)
			wanted.readings &= ~(1 << SIM_SMALL_SHIFTED);
	}

	set_silicon(wanted.readings, wanted.clock_percent);
}

/* Outputs 5 and 7 have disabled nodes, and have to stay as dark as those that have none. */
static const char *disabled_leds(void)
{
	return text("%s multi-led@5 { reg = <5>; color = <9>;" LIT CELLS
		    "led@5 { reg = <5>; color = <1>; status = \"disabled\"; }; };",
		    led(7, "disabled", LIT "status = \"disabled\";"));
}

static void plug_board(int seed, bool display, enum silicon silicon)
{
	static const int singles[] = { 3, 4, 6 };
	const char *node, *leds, *properties = "", *neighbour = "";
	int spare = part->has_display ? part->beyond_outputs - 1 : 8;

	srand(seed);
	release_gpo();
	memset(&wanted, 0, sizeof(wanted));
	leds = add(display ? -1 : 0, display ? 1 : 3, "");
	for (int i = 0; !display && i < COUNT(singles); i++)
		leds = text("%s%s", leds,
			    add(singles[i], 1, part != &lv5223gr || i ? "" :
				text("flash-max-microamp = <%d>; flash-max-timeout-us = <40000>;",
				     RANDOM_FLASH_UA)));
	if (part->outputs >= 12 && !display)
		leds = text("%s%s", leds, add(fmin(21, part->outputs - 3), 3, ""));
	if (part->has_display)
		leds = text("%s%s", leds, add(0x80, 1, ""));

	columns = 17;
	rows = 7;
	if (part == &lv5223gr) {
		properties = PUMP GPIO_CONTROLLER "strobe-gpios = <&gpio 23 0>;";
	} else if (display) {
		properties = below(2) ? INTERRUPT : "";
		if (below(2)) {
			properties = text("%s onnn,matrix-5x15;", properties);
			columns = 15;
			rows = 5;
		}
	}

	wanted.has_supply = below(2);
	wanted.has_neighbour = part->has_reset && below(2);
	wanted.neighbour_bound = true;
	if (wanted.has_neighbour)
		neighbour = on_bus(SMBUS, chip_node("lv5236v", 0x41, "neighbour", RESET_GPIO,
						    led(0, "a", LIT)));

	properties = text("%s %s %s", properties, wanted.has_supply ? VCC_SUPPLY : "",
			  wanted.has_neighbour ? RESET_GPIO : "");
	leds = text("%s%s%s", leds, led(spare, SPARE_LED, "retain-state-shutdown;"),
		    disabled_leds());
	node = chip_node(part->name, part->address, chip, properties, leds);

	/* A 2-wire bus can't share its controller. The I2C controller is a USB bridge. */
	wanted.shares_bus = bus != SPI_2WIRE && seed % 2;
	overlay(text("%s%s", wanted.shares_bus ?
		     with_neighbour(bus, "lv52xx-sim,max-length = <40>;", node) :
		     on_bus(bus, node), neighbour));
	mix_readings(silicon);

	for (struct wanted_led *led = wanted.leds; led < wanted.leds + wanted.num_leds; led++) {
		led->max = get_int(text("%s/max_brightness", led->name));
		led->can_fade = !wanted.software && exists(text("%s/fade", led->name));
	}
	forget_wanted();
	if (display || part == &lv5223gr)
		try_own_trigger(wanted.leds, display ? "lv5230lg-gpi" : "lv5223gr-sctl");

	/* RT alone sets a dot's current. */
	if (!part->has_display)
		control("watch 1");
}

/* The mixes take short rounds, so that there are many of them. */
static void operate(bool display, enum silicon silicon)
{
	int seed = setting("SEED", 1), round = silicon == AS_ASSUMED ? ROUND : ROUND / 5;

	if (silicon == ANY_MIX)
		reload_drivers("software_effects=1 single_writes=1");

	for (int left = setting("OPERATIONS", ROUND); left > 0; left -= round, seed++) {
		plug_board(seed, display, silicon);

		for (int i = 0; i < round && i < left; i++) {
			context("SEED=%d, at operation %d", seed, i);
			random_operation(any_led());
			if (!below(24))
				verify();
		}
		verify();
		release_gpo();
		logged("retrying");
		if (wanted.readings & 1 << SIM_STATUS_STUCK)
			logged("STATUS didn't show the end");
		CHECK_EQ(violations(), 0);
	}

	if (silicon == ANY_MIX) {
		unplug();
		reload_drivers("");
	}
}

TEST_EACH(operations_on_leds, ALL_CHIPS, USUAL_BUS)
{
	operate(false, AS_ASSUMED);
}

TEST_EACH(operations_on_a_display, LV5230LG, USUAL_BUS)
{
	operate(true, AS_ASSUMED);
}

/* Few operations are traced, since each takes seconds of simulated time. */
TEST_EACH(the_light_over_time, ALL_CHIPS, USUAL_BUS)
{
	int seed = setting("SEED", 1);

	for (int left = setting("OPERATIONS", ROUND); left > 0; left -= ROUND, seed++) {
		plug_board(seed, false, AS_ASSUMED);

		for (int i = 0; i < 90; i++) {
			context("SEED=%d, at traced operation %d", seed, i);
			for (int untraced = below(4); untraced; untraced--)
				light_operation(any_led());
			if (!below(4))
				random_operation(any_led());
			trace_operation();
		}
		release_gpo();
		logged("retrying");
	}
}

TEST_EACH(the_display_over_time, LV5230LG, ALL_BUSES)
{
	trace_a_display(false);
}

TEST_EACH(mixes_with_default_settings, ALL_CHIPS, USUAL_BUS)
{
	operate(part->has_display, HEDGED_MIX);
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
		if ((file.st_mode & S_IRUSR) && !strstr(name, "pattern") &&
		    strcmp(name, "repeat") &&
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

	plug_board(setting("SEED", 1), display, AS_ASSUMED);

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

/* These are last, since a failure leaves the module parameters set. */
TEST_EACH(the_display_over_time_in_software, LV5230LG, ALL_BUSES)
{
	reload_drivers("software_effects=1");
	trace_a_display(true);
	unplug();
	reload_drivers("");
}

TEST_EACH(mixes_with_software_effects, ALL_CHIPS, USUAL_BUS)
{
	operate(part->has_display, ANY_MIX);
}
