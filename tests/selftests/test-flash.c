// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5223GR's strobe, through sysfs and V4L2
 */

#include <fcntl.h>
#include <linux/videodev2.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fixture.h"

#define FCTL		"strobe-gpios = <&gpio 23 0>;"
#define SLEEPING_FCTL	"strobe-gpios = <&expander 23 0>;"
#define FLASH		"flash-max-microamp = <30000>; flash-max-timeout-us = <200000>;"

static void plug_flashes(const char *properties)
{
	plug(&lv5223gr, properties,
	     text("%s%s", led(3, "red", FLASH "retain-state-shutdown; retain-state-suspended;"),
		  led(4, "green",
		      "flash-max-microamp = <99000>; flash-max-timeout-us = <50000>;")));
}

TEST(every_strobe_current)
{
	plug_flashes(PUMP FCTL);
	CHECK_EQ(get_int("red/max_flash_brightness"), 28000);
	CHECK_EQ(get_int("green/max_flash_brightness"), 44800);

	for (int step = 1; step <= 16; step++) {
		put("green/flash_brightness", "%d", 2800 * step);
		put("green/flash_strobe", "1");
		CHECK_EQ(duty(4), SIM_FULL);
		CHECK_EQ(microamp(4), 2800 * step);
		put("green/flash_strobe", "0");
		CHECK_EQ(duty(4), 0);
	}
}

TEST(a_strobe_times_out_and_leaves_the_torch)
{
	plug_flashes(PUMP FCTL);
	put("red/brightness", "4");
	put("red/flash_brightness", "999999");
	put("red/flash_timeout", "100000");
	settle();

	trace_start();
	put("red/flash_strobe", "1");
	put("green/flash_strobe", "1");
	sleep_ms(80);
	CHECK_EQ(get_int("red/flash_strobe"), 1);
	CHECK_EQ(get_int("green/flash_strobe"), 0);
	put("red/flash_strobe", "1");
	sleep_ms(100);
	trace_stop();

	CHECK_EQ(output_at(3, 2).microamp, 28000);
	CHECK_EQ(output_at(4, 49).microamp, 44800);
	CHECK_EQ(duty_at(4, 52), 0);
	CHECK_EQ(output_at(3, 99).microamp, 28000);
	CHECK_EQ(output_at(3, 100.2).microamp, 2000);
	CHECK_EQ(duty(3), SIM_FULL);
}

TEST(a_strobe_ends_on_a_dead_bus)
{
	plug_flashes(PUMP FCTL);
	put("red/flash_strobe", "1");
	control("fail 1000");
	sleep_ms(201);
	CHECK_EQ(microamp(3), 500);

	CHECK_EQ(try_put("red/flash_strobe", "1"), -EIO);
	control("fail 0");
	control("watch 1");
	sleep_ms(1100);
	CHECK_EQ(state()->peak_microamp[3], 500);
	CHECK_EQ(duty(3), 0);
	CHECK_EQ(logged("retrying"), 1);
}

TEST(a_strobe_ends_at_suspend_and_unbind)
{
	plug_flashes(PUMP FCTL);
	put("red/brightness", "2");

	put("red/flash_strobe", "1");
	trace_start();
	suspend();
	trace_stop();
	CHECK_EQ(output_at(3, 0).microamp, 28000);
	CHECK_EQ(output_at(3, 200).microamp, 1000);
	CHECK_EQ(microamp(3), 1000);

	put("red/flash_strobe", "1");
	unbind(&lv5223gr);
	CHECK_EQ(duty(3), SIM_FULL);
	CHECK_EQ(microamp(3), 1000);
}

TEST(something_else_may_drive_fctl)
{
	plug_flashes(PUMP);
	control("fctl 1");
	put("red/brightness", "10");
	settle();
	CHECK_EQ(microamp(3), 5000);

	put("red/flash_strobe", "1");
	CHECK_EQ(microamp(3), 28000);
	sleep_ms(201);
	CHECK_EQ(microamp(3), 5000);
}

static double strobe_ms(void)
{
	double start = -1;

	for (int i = 0; i < num_events; i++) {
		if (events[i].output != 3)
			continue;
		if (events[i].value.microamp == 28000)
			start = event_ms(&events[i]);
		else if (start >= 0)
			return event_ms(&events[i]) - start;
	}

	return 0;
}

TEST(a_strobe_from_idle_lasts_the_time_asked)
{
	for (int i = 0; i < 6; i++) {
		int ms = i % 3 ? i % 3 * 2 : 1;

		context("%d ms, on a GPIO that %s", ms, i < 3 ? "doesn't sleep" : "sleeps");
		plug_flashes(i < 3 ? PUMP FCTL : PUMP SLEEPING_FCTL);
		put("red/flash_timeout", "%d", 1000 * ms);
		trace_start();
		put("red/flash_strobe", "1");
		settle();
		trace_stop();
		CHECK_NEAR(strobe_ms(), ms, 0.1);
	}
}

static double longest_ms(int output, unsigned int microamp)
{
	double start = -1, longest = 0;

	for (int i = 0; i < num_events; i++) {
		if ((int)events[i].output != output)
			continue;
		if (start >= 0)
			longest = fmax(longest, event_ms(&events[i]) - start);
		start = events[i].value.microamp == microamp ? event_ms(&events[i]) : -1;
	}
	CHECK(start < 0);

	return longest;
}

/* Another client has the bus for 370 ms. */
static void occupy_the_bus(void)
{
	run("i2ctransfer -y %d w8192@0x10 0= w8192@0x10 0= >/dev/null 2>&1 &", adapter_number());
}

TEST(a_strobe_fired_again_on_a_busy_bus_keeps_its_limit)
{
	for (int sleeps = 0; sleeps < 2; sleeps++) {
		plug_flashes(sleeps ? PUMP SLEEPING_FCTL : PUMP FCTL);
		trace_start();
		put("green/flash_strobe", "1");
		occupy_the_bus();
		sleep_ms(70);
		put("green/flash_strobe", "1");
		sleep_ms(500);
		trace_stop();

		CHECK_NEAR(longest_ms(4, 44800), 50, 0.1);
	}
}

/* With FCTL high already, the second lights as soon as its register is written. */
TEST(a_second_strobe_is_timed_before_it_is_armed)
{
	plug(&lv5223gr, FCTL, text("%s%s", led(3, "red", FLASH), led(4, "green", FLASH)));
	control("reading strobe-alone");
	put("green/flash_timeout", "1000");
	settle();

	/* A failure in the sync's later bytes holds it up for the retries. */
	for (int byte = 0; byte < 8; byte++) {
		context("byte %d", byte);
		put("green/brightness", "%d", byte % 2);
		trace_start();
		put("red/flash_strobe", "1");
		control("fail 3 %d", byte);
		put("green/flash_strobe", "1");
		control("fail 0");
		sleep_ms(300);
		trace_stop();

		CHECK_RANGE(longest_ms(4, 28000), 0, 1.01);
	}
	logged("retrying");
}

TEST(registering_with_v4l2_leaves_a_torch_lit)
{
	plug(&lv5223gr, PUMP FCTL, led(3, "red", FLASH LIT "default-brightness = <4>;"));
	unbind(&lv5223gr);
	trace_start();
	CHECK_EQ(try_bind(&lv5223gr), 0);
	sleep_ms(1000);
	trace_stop();

	CHECK_EQ(changes(3, 0, INFINITY), 1);
	CHECK_EQ(microamp(3), 2000);
	CHECK_EQ(get_int("red/brightness"), 4);
}

/* The LED core would defer a flash LED's brightness, and then apply it after the blink. */
TEST(a_brightness_never_overtakes_a_blink)
{
	plug(&lv5223gr, limit(16000), led(3, "red", FLASH));
	blink("red", 0, 100);
	put("red/delay_on", "100");
	record(1000);
	CHECK_NEAR(rises(3, 0, 1000), 5, 1);

	occupy_the_bus();
	settle();
	put("red/brightness", "7");
	sleep_ms(1);
	put("red/brightness", "9");
	put("red/delay_on", "200");
	sleep_ms(500);
	record(1000);
	CHECK_EQ(get_int("red/brightness"), 9);
	CHECK_EQ(output_at(3, rise_after(3, 0)).microamp, 4500);
}

static void set_control(int fd, int id, int value)
{
	CHECK_EQ(ioctl(fd, VIDIOC_S_CTRL, &(struct v4l2_control) { id, value }), 0);
}

TEST(a_camera_finds_its_flash)
{
	int fd;

	overlay(text("&{/} { camera { compatible = \"lv52xx-sim,camera\";"
		     "flash-leds = <&flash>; }; };"
		     "%s", on_bus(I2C, chip_node("lv5223gr", 0x75, chip, PUMP FCTL,
						 text("flash: %s", led(3, "red", FLASH))))));
	fd = open("/dev/v4l-subdev0", O_RDWR);
	CHECK(fd >= 0);

	/* This camera has no sensor for the flash to be linked to. */
	logged("not creating an ancillary link");

	set_control(fd, V4L2_CID_FLASH_TORCH_INTENSITY, 2500);
	set_control(fd, V4L2_CID_FLASH_LED_MODE, V4L2_FLASH_LED_MODE_TORCH);
	CHECK_EQ(duty(3), SIM_FULL);
	CHECK_EQ(microamp(3), 2500);

	set_control(fd, V4L2_CID_FLASH_LED_MODE, V4L2_FLASH_LED_MODE_FLASH);
	CHECK_EQ(duty(3), 0);
	set_control(fd, V4L2_CID_FLASH_INTENSITY, 14000);
	set_control(fd, V4L2_CID_FLASH_STROBE, 1);
	CHECK_EQ(microamp(3), 14000);
	sleep_ms(210);
	CHECK_EQ(duty(3), 0);
	close(fd);
}
