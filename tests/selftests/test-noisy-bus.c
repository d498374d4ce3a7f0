// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bus on which one transfer in ten fails, and the light coming before the healing
 */

#include "fixture.h"

#define CAN_FAIL	(1 << I2C | 1 << SMBUS | 1 << SPI_2WIRE | 1 << SPI_3WIRE)
#define IN_TIME_MS	100

static void colours_show_in_time(void)
{
	struct sim_pins wanted[7];

	plug_two(power_pins(), LIT);
	put("rgb/brightness", "255");

	/* First on a good bus, to learn what each looks like */
	for (int i = 0; i < 250; i++) {
		context("change %d", i);
		if (i == 7)
			control("noise 10 %d", rand());

		put("rgb/multi_intensity", "%d %d %d", i % 7, 7 - i % 7, i % 7 % 2 * 255);
		sleep_ms(IN_TIME_MS);
		if (i < 7)
			wanted[i] = state()->pins;

		/* An LV5223GR's steady LEDs pause while a refresh starts its pump. */
		for (int n = 0; n < 4; n++) {
			if (part->has_pump && !lit_outputs())
				sleep_ms(6);
			CHECK_EQ(duty(n), wanted[i % 7].out[n].duty);
			if (duty(n))
				CHECK_EQ(microamp(n), wanted[i % 7].out[n].microamp);
		}
	}
}

static void frames_show_in_time(void)
{
	plug_on(bus, part, "", "display { label = \"display\";" LIT "};");
	columns = 17;
	rows = 7;
	control("noise 10 %d", rand());

	for (int i = 0; i < 100; i++) {
		double started = now_ms();

		context("frame %d", i);
		random_frames(1, 7);
		sleep_us(1000 * fmax(started + IN_TIME_MS - now_ms(), 0));
		CHECK(showing(frame(0)));
		CHECK_RANGE(now_ms() - started, 0, IN_TIME_MS + 1);
	}
}

static void on_a_noisy_bus(void (*job)(void))
{
	job();
	control("noise 0");
	CHECK_RANGE(state()->bus_failures, 10, 1000);
	CHECK_EQ(logged("retrying"), 1);
	CHECK_EQ(violations(), 0);
}

TEST_EACH(every_change_shows_in_time, ALL_CHIPS, CAN_FAIL)
{
	on_a_noisy_bus(colours_show_in_time);
	if (part->has_display)
		on_a_noisy_bus(frames_show_in_time);
}

/* One failure is all that the driver gets to see of it. */
TEST_EACH(a_chip_that_lost_power_for_a_moment_comes_back_whole, ALL_CHIPS, CAN_FAIL)
{
	struct sim_pins wanted;

	plug_two(power_pins(), LIT);
	put("rgb/brightness", "5");
	sleep_ms(100);
	wanted = state()->pins;
	put("rgb/brightness", "0");
	sleep_ms(1100);

	control("reset");
	control("fail 1 0");
	put("rgb/brightness", "5");
	sleep_ms(IN_TIME_MS);
	for (int n = 0; n < 4; n++) {
		CHECK_EQ(duty(n), wanted.out[n].duty);
		CHECK_EQ(microamp(n), wanted.out[n].microamp);
	}
	CHECK_EQ(logged("retrying"), 1);
}

TEST_EACH(a_breath_outlasts_a_moment_without_power, LV5230LG, USUAL_BUS)
{
	plug_display(false, "", "");
	memset(frames, 7, DOTS);
	CHECK_EQ(try_send_frames(1), 0);
	put("display/trigger", "pattern");
	put("display/hw_pattern", "0 512 63 512");
	sleep_ms(1300);

	control("reset");
	control("fail 1 0");
	put("display/rows_off", "6");
	sleep_ms(1100);

	trace_start();
	sleep_ms(2100);
	trace_stop();
	CHECK_EQ(rises(0, 0, INFINITY), 2);
	CHECK_EQ(changes(SIM_TRANSFER, 0, INFINITY), 0);
	CHECK_EQ(logged("retrying"), 1);
}

static double flash_ms(int dark_ms)
{
	sleep_ms(dark_ms);
	trace_start();
	put("a/brightness", "7");
	sleep_ms(10);
	put("a/brightness", "0");
	sleep_ms(100);
	trace_stop();

	return when(3, when(3, 0, 1, SIM_FULL), 0, 0) - when(3, 0, 1, SIM_FULL);
}

TEST_EACH(a_flash_after_standby_is_as_long_as_any_other, LV5230LG, ALL_BUSES)
{
	plug_two("", "");

	/* The first is also the first since probe. Waking takes one transfer of 0.3 ms. */
	for (int i = 0; i < 4; i++)
		CHECK_NEAR(flash_ms(i % 2 ? 1000 : 2000), 10, 0.35);
}

/* Last, since a failure leaves the module parameter set. */
TEST_EACH(every_change_shows_in_time_with_single_writes, ALL_CHIPS, USUAL_BUS)
{
	reload_drivers("single_writes=1");
	on_a_noisy_bus(colours_show_in_time);
	if (part->has_display)
		on_a_noisy_bus(frames_show_in_time);
	unplug();
	reload_drivers("");
}
