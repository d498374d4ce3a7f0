// SPDX-License-Identifier: GPL-2.0-only
/*
 * "lv52xx-bench traffic" and "lv52xx-bench time", and mainline's chips for both
 */

#include <stdarg.h>
#include <sys/prctl.h>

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

const char *verdict(bool met)
{
	missed += !met;

	return met ? "met" : "MISSED";
}

/* An lp5024 gets 8 RGB LEDs, the others single ones, named as all_rgb() and all_leds() do. */
void plug_peer(const char *name)
{
	bool ti = !strcmp(name, "lp5024"), issi = !strcmp(name, "is31fl3236");
	const char *leds = "";

	for (int i = 0; ti && i < 8; i++)
		leds = text("%s multi-led@%d { reg = <%d>; color = <9>; label = \"%s:rgb%d\";" CELLS
			    "led@0 { reg = <0>; color = <1>; }; led@1 { reg = <1>; color = <2>; };"
			    "led@2 { reg = <2>; color = <3>; }; };", leds, i, i, name, i);
	for (int i = 0; !ti && i < (issi ? 24 : 108); i++)
		leds = text("%s%s", leds, led(i + issi, text("%s:%d", name, i), limit(10000)));

	/* With a supply that it can get, the lp5024's driver warns when it is removed. */
	if (ti)
		leds = text("vled-supply = <&gpio>; %s", leds);

	chip = name;
	overlay(on_bus(I2C, text("peer@3c { compatible = \"%s,%s\"; reg = <0x3c>; label = \"%s\";"
				 CELLS "%s };", ti ? "ti" : issi ? "issi" : "awinic", name, name,
				 leds)));
}

int main(int argc, char **argv)
{
	setlinebuf(stdout);
	prctl(PR_SET_TIMERSLACK, 1);

	if (argc == 2 && !strcmp(argv[1], "traffic")) {
		bench_jobs();
		bench_full_buses();
	} else if (argc == 2 && !strcmp(argv[1], "time")) {
		bench_probing();
		bench_memory();
		bench_latency();
	} else {
		fail("usage: lv52xx-bench traffic|time");
	}

	return !!missed;
}
