// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5223GR's charge pump. The model counts one that stops within a fade-out's time.
 */

#include "fixture.h"

TEST(the_pump_lingers_then_the_chip_stands_by)
{
	plug(&lv5223gr, PUMP, all_leds(&lv5223gr, limit(16000)));
	CHECK(!state()->pins.awake && !state()->pins.pump);

	put("0/trigger", "heartbeat");
	sleep_ms(5000);
	CHECK_EQ(state()->pump_starts, 1);

	put("0/trigger", "default-on");
	settle();
	put("0/trigger", "none");
	sleep_ms(1000);
	CHECK(state()->pins.pump);
	sleep_ms(1000);
	CHECK(!state()->pins.awake && !state()->pins.pump);

	plug(&lv5223gr, "", led(0, "a", "default-state = \"on\";"));
	CHECK_EQ(duty(0), SIM_FULL);
	CHECK_EQ(state()->pump_starts, 0);
}

TEST(limits_beyond_the_pump_get_a_warning)
{
	plug(&lv5223gr, PUMP, all_leds(&lv5223gr, limit(34000)));
	CHECK_EQ(logged("limits add up"), 0);
	plug(&lv5223gr, PUMP, all_leds(&lv5223gr, limit(35000)));
	CHECK_EQ(logged("the limits add up to 201000 uA"), 1);
}

static void breathe(const char *name, int ramp_ms)
{
	put(text("%s/trigger", name), "pattern");
	put(text("%s/hw_pattern", name), "0 %d 9 %d", ramp_ms, ramp_ms);
}

TEST_EACH(the_pump_outlasts_a_fade_out, LV5223GR, USUAL_BUS)
{
	for (int how = 0; how < 3; how++) {
		context("way %d", how);
		plug_two(PUMP, "");
		breathe("a", 1024);
		sleep_ms(1200);

		if (how == 0) {
			suspend();
		} else if (how == 1) {
			unbind(part);
			CHECK(!state()->pins.pump);
		} else {
			control("fail 1");
			put("rgb/brightness", "1");
			sleep_ms(100);
			CHECK_EQ(state()->pump_starts, 1);
			CHECK_EQ(logged("retrying"), 1);
		}
		CHECK_EQ(violations(), 0);
	}
}

/* Unbind stops the pump as soon as it may, where a running chip would linger. */
static void check_the_pump_stops_in_order(void)
{
	unbind(part);
	CHECK(!state()->pins.pump);
	CHECK_EQ(violations(), 0);
}

TEST_EACH(a_short_fade_out_does_not_cut_a_long_one, LV5223GR, USUAL_BUS)
{
	plug_two(PUMP, "");
	breathe("rgb", 2048);
	sleep_ms(100);
	put("rgb/trigger", "none");
	settle();
	breathe("a", 128);
	settle();

	check_the_pump_stops_in_order();
}

/* Both engines start in one transfer, which may fail when the first is running. */
TEST_EACH(an_engine_that_a_failed_transfer_started_fades_out, LV5223GR, USUAL_BUS)
{
	int failures = 0;

	for (int bytes = 0; bytes < 50; bytes++) {
		context("after %d bytes", bytes);
		plug(part, PUMP, "multi-led@0 { reg = <0>; color = <8>; label = \"both\";" CELLS
		     "led@0 { reg = <0>; color = <1>; }; led@3 { reg = <3>; color = <2>; }; };");
		put("both/trigger", "pattern");
		settle();

		control("fail 1 %d", bytes);
		put("both/hw_pattern", "0 1024 9 1024");
		sleep_ms(6);
		control("fail 0");
		failures += logged("retrying");

		check_the_pump_stops_in_order();
	}

	/* The last rounds got through, so each byte has had its turn. */
	CHECK_RANGE(failures, 10, 49);
}

TEST_EACH(a_fade_out_begins_when_a_busy_bus_lets_it, LV5223GR, USUAL_BUS)
{
	plug_two(PUMP, "");
	breathe("a", 128);
	settle();

	/* Somebody else has the bus for 180 ms. */
	run("i2ctransfer -y %d w8000@0x10 0= >/dev/null 2>&1 &", adapter_number());
	sleep_ms(50);

	check_the_pump_stops_in_order();
}
