// SPDX-License-Identifier: GPL-2.0-only
/*
 * "lv52xx-bench traffic" and "lv52xx-bench time", and mainline's chips for both
 */

#include <fcntl.h>
#include <stdarg.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "bench.h"

static int missed;

void fail(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
	exit(2);
}

const char *timed_verdict(bool met)
{
	return met ? "met" : "MISSED";
}

const char *verdict(bool met)
{
	missed += !met;

	return timed_verdict(met);
}

static int by_value(const void *a, const void *b)
{
	const double *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

double percentile(double *values, int count, int percent)
{
	qsort(values, count, sizeof(*values), by_value);

	return values[count * percent / 100];
}

const char * const rgb_chips[] = { "lv5236v", "lp5024", "lp5812" };

bool have_peer(const char *name)
{
	return name && (strcmp(name, "lp5812") || exists("/sys/module/leds_lp5812"));
}

/* The LEDs of mainline's chips are named as all_rgb() and all_leds() name ours. */
static const char *lp5024(void)
{
	/* With a supply that it can get, its driver warns when it is removed. */
	const char *leds = "vled-supply = <&gpio>;";

	for (int i = 0; i < 8; i++)
		leds = text("%s multi-led@%d { reg = <%d>; color = <9>; label = \"lp5024:rgb%d\";"
			    CELLS "led@0 { reg = <0>; color = <1>; };"
			    "led@1 { reg = <1>; color = <2>; }; led@2 { reg = <2>; color = <3>; }; };",
			    leds, i, i, i);

	return leds;
}

static const char *lp5812(void)
{
	const char *leds = "ti,scan-mode = \"tcm:4:0:1:2:3\";";

	for (int i = 0; i < 4; i++)
		leds = text("%s%s", leds,
			    rgb(4 + 3 * i, text("lp5812:rgb%d", i), "", limit(10000)));

	return leds;
}

static const char *singles(const char *name, int first, int count)
{
	const char *leds = "";

	for (int i = 0; i < count; i++)
		leds = text("%s%s", leds, led(first + i, text("%s:%d", name, i), limit(10000)));

	return leds;
}

static const char *peer(const char *vendor, const char *name, int address, const char *leds)
{
	return text("peer@%x { compatible = \"%s,%s\"; reg = <%d>; label = \"%s\";" CELLS "%s };",
		    address, vendor, name, address, name, leds);
}

const char *contender(const char *name, const char *bus_properties)
{
	const char *node;

	if (!strcmp(name, "lv5236v"))
		node = chip_node(name, lv5236v.address, name, "", all_rgb(&lv5236v, ""));
	else if (!strcmp(name, "lp5024"))
		node = peer("ti", name, 0x3c, lp5024());
	else if (!strcmp(name, "lp5812"))
		node = peer("ti", name, 0x1b, lp5812());
	else if (!strcmp(name, "is31fl3236"))
		node = peer("issi", name, 0x3c, singles(name, 1, 24));
	else
		node = peer("awinic", name, 0x3c, singles(name, 0, 108));

	return text("&{/} { i2c-%s { compatible = \"lv52xx-sim,i2c\"; " CELLS "%s %s }; };\n", name,
		    bus_properties, node);
}

void plug_contender(const char *name, const char *bus_properties)
{
	chip = name;
	overlay(contender(name, bus_properties));
	sleep_ms(200);
}

int open_led(const char *file)
{
	int fd = open(path_of(file), O_WRONLY);

	if (fd < 0)
		fail("can't open %s", path_of(file));

	return fd;
}

void write_led(int fd, const char *value)
{
	if (pwrite(fd, value, strlen(value), 0) < 0)
		fail("can't write \"%s\" to an LED", value);
}

int main(int argc, char **argv)
{
	setlinebuf(stdout);
	prctl(PR_SET_TIMERSLACK, 1);

	if (argc == 2 && !strcmp(argv[1], "traffic")) {
		bench_jobs();
		bench_frames();
		bench_full_buses();
		bench_two_writes();
		bench_neighbour();
		bench_wake();
		bench_idle();
		bench_cpu();
	} else if (argc == 2 && !strcmp(argv[1], "time")) {
		bench_probing();
		bench_memory();
		bench_latency();
		bench_frame_rate();
	} else {
		fail("usage: lv52xx-bench traffic|time");
	}

	return !!missed;
}
