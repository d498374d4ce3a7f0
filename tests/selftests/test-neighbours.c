// SPDX-License-Identifier: GPL-2.0-only
/*
 * Our chips beside other devices: on one controller, on one regulator, and as a GPIO provider
 */

#include <sys/utsname.h>
#include <unistd.h>

#include "fixture.h"

#define TRACING		"/sys/kernel/tracing"

static const char *our_chip(const char *properties, const char *leds)
{
	return chip_node(part->name, part->address, "chip", properties, leds);
}

TEST_EACH(no_frame_is_lost_among_queued_spi_messages, PWM_CHIPS, 1 << SPI_3WIRE)
{
	overlay(with_neighbour(bus, "", our_chip("", led(0, "a", ""))));

	for (int i = 1; i <= 20; i++) {
		put(SIM_DIR "/neighbour", "%d", i);
		put("a/brightness", "%d", i);
		settle();
		CHECK_EQ(duty(0), pwm_duty(i));
	}
}

TEST_EACH(the_first_frame_after_hibernation_arrives, PWM_CHIPS, 1 << GPIO_2WIRE | 1 << GPIO_3WIRE)
{
	for (int level = 100; level < 102; level++) {
		plug_on(bus, part, VCC_SUPPLY, led(0, "a", "retain-state-suspended;"));
		for (int i = 0; i < 2; i++, settle())
			put("a/brightness", "%d", i ? level : 50);
		put(SIM_DIR "/hibernate", "1");
		settle();
		CHECK_EQ(duty(0), pwm_duty(level));
	}
}

/* The simulator's expander fails only in a kernel in which it can say so. */
TEST_EACH(a_failure_of_an_expander_loses_nothing, LV5239TA,
	  1 << EXPANDER_2WIRE | 1 << EXPANDER_3WIRE)
{
	plug_on(bus, part, "", led(0, "a", ""));

	for (int call = 0; call < 100; call++) {
		context("call %d", call);
		control("fail %d %d", 1 + call % 3, call);
		put("a/brightness", "%d", 1 + call);
		settle();
		control("fail 0");
		CHECK_EQ(duty(0), pwm_duty(1 + call));
		CHECK_EQ(lit_outputs(), 1);
	}
	CHECK_EQ(logged("retrying"), !!state()->bus_failures);
}

TEST_EACH(a_usb_bridge_gets_shorter_bursts, I2C_CHIPS, USUAL_BUS)
{
	static const int bridges[][2] = { { 61, EINVAL }, { 9, EOPNOTSUPP }, { 2, EINVAL } };

	for (int i = 0; i < COUNT(bridges); i++) {
		bool refuses = i || part == &lv5230lg;

		context("%d bytes", bridges[i][0]);
		CHECK_EQ(run("dmesg -C"), 0);
		overlay(with_neighbour(bus, text("lv52xx-sim,max-length = <%d>;"
						 "lv52xx-sim,refusal = <%d>;", bridges[i][0],
						 bridges[i][1]),
				       our_chip("", led(5, "a", LIT))));
		sleep_ms(100);
		CHECK_EQ(duty(5), SIM_FULL);
		CHECK_EQ(lit_outputs(), 1);

		suspend();
		run("dmesg | grep -c 'the adapter refuses a write'");
		CHECK_EQ(atoi(output), refuses);
	}
}

/* Returns the trace of the resources of the regulator's device over an unbind and a bind. */
static const char *resources_of_the_regulator(void)
{
	CHECK_EQ(run("{ [ -e " TRACING "/trace ] || mount -t tracefs none " TRACING "; } &&"
		     "echo >" TRACING "/trace"), 0);
	put(TRACING "/events/dev/devres_log/enable", "1");
	unbind(part);
	CHECK_EQ(try_bind(part), 0);
	put(TRACING "/events/dev/devres_log/enable", "0");

	CHECK_EQ(run("grep -q %s " TRACING "/trace", client()), 0);
	run("grep 'devres_log: vcc ' " TRACING "/trace");

	return output;
}

/* The tracepoint of Linux 6.1 keeps a pointer to a resource's name, and warns as it prints one. */
static unsigned int chips_to_trace(void)
{
	struct utsname system;

	uname(&system);

	return strncmp(system.release, "6.1.", 4) ? LV5236V : NO_CHIP;
}

/* A group would also take what the regulator's driver adds meanwhile. */
TEST_EACH(the_regulator_s_device_gets_no_resource_group, chips_to_trace(), USUAL_BUS)
{
	for (int retained = 0; retained < 2; retained++) {
		overlay(text("%s%s", on_bus(bus, our_chip(VCC_SUPPLY, led(0, "a", retained ?
							  LIT "retain-state-shutdown;" : LIT))),
			     on_bus(SMBUS, chip_node("lv5236v", 0x41, "other", VCC_SUPPLY,
						     led(0, "a", LIT)))));
		sleep_ms(100);

		CHECK_EQ(!!*resources_of_the_regulator(), retained);
		CHECK(!strstr(output, "grp"));
		put("a/brightness", "0");
	}
}

TEST_EACH(a_supply_that_stays_on_stays_counted, ALL_CHIPS, USUAL_BUS)
{
	overlay(text(WEAK_SUPPLY "%s", on_bus(bus, our_chip("vcc-supply = <&weak>;",
							    led(0, "a", LIT)))));
	sleep_ms(60);
	put(SIM_DIR "/supply-sticks", "1");
	suspend();
	CHECK_EQ(logged("failed to disable"), 1);
	CHECK_EQ(duty(0), SIM_FULL);

	unbind(part);
	CHECK(!state()->powered);
}

static double longest_pause(int output)
{
	double last = 0, longest = 0;

	for (int i = 0; i < num_events; i++) {
		if ((int)events[i].output != output)
			continue;
		longest = fmax(longest, event_ms(&events[i]) - last);
		last = event_ms(&events[i]);
	}

	return longest;
}

TEST(a_blink_does_not_wait_for_a_slow_supply)
{
	part = &lv5236v;
	overlay(text("&{/} { slow: slow { compatible = \"lv52xx-sim,supply\"; gpio = <&gpio 21 0>;"
		     "regulator-enable-ramp-delay = <200000>; }; }; %s",
		     on_bus(I2C, text("%s%s", our_chip("", led(0, "a", "")),
				      chip_node("lv5236v", 0x41, "other", "vcc-supply = <&slow>;",
						led(0, "a", LIT))))));
	sleep_ms(500);
	blink("a", 20, 20);
	put(SIM_DIR "/supply-failures", "3");
	put(SIM_DIR "/hibernate", "1");
	record(1000);

	CHECK_RANGE(longest_pause(0), 19, 22);
	chip = "other";
	CHECK_EQ(duty(0), SIM_FULL);
	logged("retrying");
	logged("failed to enable");
}

/* Each refresh of the LV5223GR waits 2 ms for its pump. */
TEST(a_blink_does_not_wait_for_a_pump)
{
	part = &lv5236v;
	overlay(on_bus(I2C, text("%s%s", our_chip("", led(0, "a", "")),
				 chip_node("lv5223gr", 0x75, "other", PUMP, led(0, "a", LIT)))));
	put("/sys/class/leds/other:a/device/refresh_interval_ms", "11");
	blink("a", 20, 20);
	record(3000);

	CHECK_RANGE(longest_pause(0), 19, 20.8);
}

/* On this SMBus a transfer takes 0.29 ms, and a whole frame 18 ms. */
TEST(the_end_of_a_strobe_waits_for_one_transfer)
{
	overlay(on_bus(SMBUS, text("%s%s",
				   chip_node("lv5230lg", 0x77, "matrix", "", DISPLAY),
				   chip_node("lv5223gr", 0x75, "chip", "",
					     led(3, "flash", "flash-max-microamp = <30000>;"
						 "flash-max-timeout-us = <20000>;")))));
	sleep_ms(100);
	control("fctl 1");

	chip = "matrix";
	columns = 17;
	rows = 7;
	random_frames(3, 7);
	put("display/trigger", "lv5230lg-flip");
	put("display/frame_ms", "20");
	chip = "chip";

	for (int i = 0; i < 20; i++) {
		double lit;

		trace_start();
		put("flash/flash_strobe", "1");
		sleep_ms(60 + i);
		trace_stop();

		lit = when(3, 0, 1, SIM_FULL);
		CHECK_RANGE(when(3, lit, 0, 0) - lit, 20, 20 + 2 * 0.3);
	}
}

/* Before Linux 6.17, setting a value can't fail, and the change has to follow. */
TEST_EACH(a_pin_does_what_its_caller_was_told, LV5223GR, USUAL_BUS)
{
	int fd, level = 0;

	plug(part, PUMP GPIO_CONTROLLER, led(0, "a", LIT));
	fd = request_line(0, GPIO_V2_LINE_FLAG_OUTPUT);

	for (int failures = 1; failures < 8; failures++) {
		int ret;

		context("%d failures", failures);
		control("fail %d 0", failures);
		ret = set_line(fd, !level);
		if (ret >= 0)
			level = !level;
		if (failures < 4)
			CHECK_EQ(state()->pins.gpo[0], level ? SIM_GPO_HIGH : SIM_GPO_LOW);
		CHECK(failures >= 4 || ret == level);

		sleep_ms(1500);
		CHECK_EQ(state()->pins.gpo[0], level ? SIM_GPO_HIGH : SIM_GPO_LOW);
	}

	control("fail 4 0");
	CHECK_EQ(request_line(1, GPIO_V2_LINE_FLAG_OUTPUT), -EIO);
	sleep_ms(1500);
	CHECK_EQ(state()->pins.gpo[1], SIM_GPO_OPEN);
	close(fd);
	logged("retrying");
}

TEST(a_supply_on_a_pin_is_on_while_it_is_counted_on)
{
	for (int failures = 0; failures < 8; failures++) {
		context("%d failures", failures);
		overlay(text("&{/} { leds: leds { compatible = \"regulator-fixed\";"
			     "regulator-name = \"leds\"; gpio = <&gpo 0 0>; enable-active-high; }; };"
			     "%s%s",
			     on_bus(I2C, text("gpo: %s", chip_node("lv5223gr", 0x75, "chip",
								   PUMP GPIO_CONTROLLER, ""))),
			     on_bus(SMBUS, chip_node("lv5236v", 0x40, "other",
						     "vcc-supply = <&leds>;",
						     led(0, "a", failures ? LIT :
							 LIT "retain-state-suspended;")))));
		sleep_ms(200);

		control("fail %d 0", failures);
		if (failures)
			suspend();
		else
			put(SIM_DIR "/hibernate", "1");
		sleep_ms(1500);
		CHECK_EQ(state()->pins.gpo[0], SIM_GPO_HIGH);

		chip = "other";
		unbind(&lv5236v);
		chip = "chip";
		CHECK_EQ(state()->pins.gpo[0], SIM_GPO_LOW);
		put(VCC_DRIVER "/unbind", "leds");
		unbind(&lv5223gr);
	}
	logged("retrying");
	logged("can't switch the LEDs off");
	logged("failed to disable");
}

TEST(gpio_leds_that_keep_their_state_start_off)
{
	CHECK_EQ(run("modprobe leds-gpio"), 0);
	overlay(text("%s &{/} { leds { compatible = \"gpio-leds\";"
		     "led-0 { label = \"chip:low\"; gpios = <&gpo 0 1>; default-state = \"keep\"; };"
		     "led-1 { label = \"chip:high\"; gpios = <&gpo 1 0>; default-state = \"keep\"; };"
		     "}; };",
		     on_bus(I2C, text("gpo: %s",
				      chip_node("lv5223gr", 0x75, "chip", GPIO_CONTROLLER, "")))));
	sleep_ms(100);

	CHECK_EQ(get_int("low/brightness"), 0);
	CHECK_EQ(get_int("high/brightness"), 0);
	CHECK_EQ(state()->pins.gpo[0], SIM_GPO_HIGH);
	CHECK_EQ(state()->pins.gpo[1], SIM_GPO_LOW);
	put("/sys/bus/platform/drivers/leds-gpio/unbind", "leds");
}
