// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nodes as people write them, and as they come from the boards of other chips
 */

#include "fixture.h"

#define ANY_LED		"/sys/class/leds/*"
#define DISABLED	"status = \"disabled\";"

static void light_all(void)
{
	CHECK_EQ(run("for led in " ANY_LED "; do [ ! -e $led ] || echo 255 >$led/brightness; done"),
		 0);
	sleep_ms(60);
}

TEST_EACH(a_chip_whose_leds_are_all_disabled_has_none, ALL_CHIPS, USUAL_BUS)
{
	plug(part, "", text("%s%s", led(0, "a", LIT DISABLED), rgb(3, "b", DISABLED, "")));
	CHECK_EQ(count_files(ANY_LED), 0);
	CHECK_EQ(lit_outputs(), 0);
	suspend();
}

TEST(a_disabled_display_is_no_display)
{
	plug(&lv5230lg, "", "display { " DISABLED " };");
	CHECK_EQ(count_files(ANY_LED), 0);
}

TEST_EACH(a_group_whose_colours_are_all_disabled_is_no_led, ALL_CHIPS, USUAL_BUS)
{
	plug(part, "", text("%s%s", rgb(3, "b", LIT, DISABLED), led(0, "a", "")));
	light_all();
	CHECK_EQ(count_files(ANY_LED), 1);
	CHECK_EQ(lit_outputs(), 1);
	CHECK(duty(0));
}

TEST(a_group_may_be_named_for_its_disabled_colour)
{
	plug(&lv5236v, "", "multi-led@0 { reg = <0>; color = <9>; label = \"rgb\";" CELLS
	     "led@0 { reg = <0>; color = <1>;" DISABLED "}; led@1 { reg = <1>; color = <2>; }; };");
	light_all();
	CHECK_EQ(lit_outputs(), 1);
	CHECK(duty(1));
}

TEST(sctl_never_lights_a_disabled_output)
{
	plug(&lv5223gr, "", text("%s%s", led(0, "a", ""), led(1, "b", DISABLED)));
	control("sctl 1");
	try_put("a/trigger", "lv5223gr-sctl");
	settle();
	CHECK_EQ(lit_outputs(), 0);
	CHECK_EQ(logged("SCTL would light output 1"), 1);
}

/* The boot loader has left it lit at the lowest step, and its neighbour's limit is high. */
TEST(a_disabled_output_stays_below_its_limit_at_probe)
{
	plug(&lv5236v, "", text("%s%s", led(0, "a", text(LIT "%s", limit(20000))),
				led(3, "b", text(DISABLED "%s", limit(2000)))));
	unbind(&lv5236v);
	CHECK_EQ(run("i2ctransfer -y 0 w2@0x40 2 0 w2 0x18 200 w2 5 0x10"), 0);
	CHECK(duty(3));

	control("watch 1");
	CHECK_EQ(try_bind(&lv5236v), 0);
	CHECK_EQ(state()->peak_microamp[3], 960);
	CHECK_EQ(duty(3), 0);
	CHECK_EQ(microamp(0), 19200);
}

TEST_EACH(default_brightness, ALL_CHIPS, USUAL_BUS)
{
	struct sim_output wanted;

	plug(part, "", text("%s%s", led(0, "a", LIT "default-brightness = <5>;"), led(1, "b", "")));
	CHECK_EQ(get_int("a/brightness"), 5);
	put("b/brightness", "5");
	settle();
	wanted = state()->pins.out[1];
	CHECK(wanted.duty);
	CHECK_EQ(duty(0), wanted.duty);
	CHECK_EQ(microamp(0), wanted.microamp);
}

/* The last driver stands in for the boot loader. */
TEST_EACH(an_led_that_was_left_lit_does_not_blink_at_probe, ALL_CHIPS, USUAL_BUS)
{
	for (int i = 0; i < 4; i++) {
		context("%s, %s", i & 1 ? "dimmed" : "full", i & 2 ? "with pins" : "bare");
		plug(part, i & 2 ? text(VCC_SUPPLY "%s", part->has_reset ? RESET_GPIO : "") : "",
		     led(1, "a", text(LIT "retain-state-shutdown; %s",
				      i & 1 ? "default-brightness = <5>;" : "")));
		unbind(part);

		trace_start();
		CHECK_EQ(try_bind(part), 0);
		settle();
		trace_stop();
		CHECK_EQ(when(1, 0, 0, 0), -1);
		put("a/brightness", "0");
	}
}

TEST(a_boot_loader_may_have_used_the_duty_for_full)
{
	plug(&lv5236v, "", led(0, "a", LIT));
	unbind(&lv5236v);
	CHECK_EQ(run("i2ctransfer -y 0 w2@0x40 9 0 w2 0x15 255 w2 5 1"), 0);

	trace_start();
	CHECK_EQ(try_bind(&lv5236v), 0);
	trace_stop();
	CHECK_EQ(when(0, 0, 0, pwm_duty(254)), -1);
	CHECK_EQ(duty(0), SIM_FULL);
}

static int highest_ua(int limit_ua)
{
	return part->pwm ? step_within(part, limit_ua) : limit_ua - limit_ua % part->lowest_ua;
}

TEST_EACH(a_limit_on_the_chip_holds_for_outputs_that_state_none, PWM_CHIPS | LV5223GR, USUAL_BUS)
{
	plug(part, limit(14000), "");
	light_all();
	CHECK_EQ(microamp(5), highest_ua(14000));

	plug(part, limit(14000), text("%s%s", led(0, "a", ""), led(1, "b", limit(16000))));
	light_all();
	CHECK_EQ(microamp(0), highest_ua(14000));
	CHECK_EQ(microamp(1), highest_ua(16000));
}

static void warned(const char *properties, const char *leds, const char *line)
{
	context("%s", line);
	plug(part, properties, leds);
	CHECK_EQ(logged(line), 1);
	CHECK_EQ(logged(""), 0);
	CHECK(count_files(ANY_LED));
}

TEST_EACH(a_chip_property_that_is_not_read_gets_one_warning, ALL_CHIPS, USUAL_BUS)
{
	static const char * const cases[][2] = {
		{ "enable-gpios = <&gpio 20 0>;", "enable-gpios: is not read; write reset-gpios" },
		{ "shutdown-gpios = <&gpio 20 0>;",
		  "shutdown-gpios: is not read; write reset-gpios" },
		{ "vin-supply = <&gpio>;", "vin-supply: is not read; the chip's supplies are vcc" },
		{ "clock-mode = /bits/ 8 <1>;", "clock-mode: is not read" },
		{ "nxp,totem-pole;", "nxp,totem-pole: is not read; the OUTSCT pin" },
		{ "onnn,rt-ohm = <1>;", "onnn,rt-ohm: is not read; this chip has nothing like it" },
		{ "default-state = \"on\";",
		  "default-state: is not read; move it to an LED's node" },
		{ "led-max-microamp = <1>;", "led-max-microamp: 1 uA can't be met" },
		{ "led-max-microamp;", "led-max-microamp: is not read; write a 32-bit number" },
	};

	for (int i = 0; i < COUNT(cases); i++)
		warned(cases[i][0], "", text("/led-controller@%x: %s", part->address, cases[i][1]));
}

TEST_EACH(an_led_property_that_is_not_read_gets_one_warning, ALL_CHIPS, USUAL_BUS)
{
	static const char * const cases[][2] = {
		{ "max-cur = /bits/ 8 <15>;", "max-cur: is not read; write led-max-microamp" },
		{ "chan-name = \"a\";", "chan-name: is not read; write label" },
		{ "panic-indicator;", "panic-indicator: is not read; no transfer is made" },
		{ "linux,default-trigger = \"panic\";", "linux,default-trigger: \"panic\" can't" },
		{ "active-low;", "active-low: is not read; an output lights" },
		{ "led-sources = <1>;", "led-sources: is not read; give the output in reg" },
		{ "flash-max-timeout-us = <9000>;", "flash-max-timeout-us: is not read" },
		{ "default-intensity = <1>;", "default-intensity: is not read; it is for a" },
		{ "default-brightness = <1>;", "default-brightness: has no effect; add" },
		{ LIT "default-brightness = <256>;",
		  "default-brightness: starting at the maximum" },
		{ "default-state = \"1\";", "default-state: is not understood" },
		{ "led-pattern = <1 2>;", "led-pattern: has no effect" },
		{ "retain-state-suspended = <0>;", "retain-state-suspended: is on whatever" },
		{ "color = <9>;", "color: the node drives one output" },
		{ "onnn,rt-ohms = <9>;", "onnn,rt-ohms: is not read; move it to the chip's node" },
	};

	for (int i = 0; i < COUNT(cases); i++)
		warned("", led(0, "a", cases[i][0]), text("/led@0: %s", cases[i][1]));
}

TEST_EACH(a_doubtful_shape_gets_one_warning, ALL_CHIPS, USUAL_BUS)
{
	const char *colours = CELLS "led@0 { reg = <0>; color = <1>; };"
				    "led@1 { reg = <1>; color = <2>;";

	warned("", text("multi-led@1 { reg = <1>; color = <9>; %s }; };", colours),
	       "/multi-led@1: reg: 1 is not the group's lowest output, 0");
	warned("", text("multi-led@0 { reg = <0 1 2>; color = <9>; %s }; };", colours),
	       "/multi-led@0: reg: only its first cell is read");
	warned("", text("leds { %s }; };", colours), "/leds: color: its child nodes make it one");
	warned("", text("multi-led { color = <9>; %s " LIT "}; };", colours),
	       "/led@1: default-state: is not read; move it to the multi-led's node");
	warned("", "hog { gpio-hog; };", "/hog: gpio-hog: has no effect");
}

TEST(what_only_another_of_our_chips_has_gets_one_warning)
{
	part = &lv5237ja;
	warned(RESET_GPIO, "", "reset-gpios: is not read; there is no such pin");
	part = &lv5236v;
	warned("onnn,charge-pump;", "", "onnn,charge-pump: is not read");
	warned(INTERRUPT, "", "interrupts: is not read");
	part = &lv5223gr;
	warned("strobe-gpios = <&gpio 23 0>;", "", "strobe-gpios: no LED is a flash");
	warned("", led(6, "a", limit(5000)), "led-max-microamp: the chip only switches");
	part = &lv5230lg;
	warned("rotation = <180>;", led(0, "a", LIT), "rotation: only turns a display");
	CHECK(duty(0));
	warned("", "display@0 { reg = <0>; };", "/display@0: reg: the node drives one output");
}

static void bus_warned(const char *node, const char *line)
{
	context("%s", line);
	overlay(text(node, chip_node("lv5239ta", 0x40, chip, "", "")));
	CHECK_EQ(logged(line), 1);
	CHECK_EQ(count_files(ANY_LED), 8);
}

TEST(a_bus_property_that_is_not_read_gets_one_warning)
{
	const char *gpio = "&{/} { bus { compatible = \"onnn,led-2wire-gpio\";" CELLS
			   "sclk-gpios = <&gpio 0 0>; sdata-gpios = <&gpio 1 0>; %s %%s }; };";
	const char *spi = "&spi { bus@0 { compatible = \"onnn,led-3wire-spi\"; reg = <0>;" CELLS
			  "%s %%s }; };";

	bus_warned(text(gpio, "i2c-gpio,delay-us = <2>;"), "/bus: i2c-gpio,delay-us: is not read");
	bus_warned(text(gpio, "spi-max-frequency = <9>;"), "and clock-frequency");
	bus_warned(text(gpio, "sden-gpios = <&gpio 2 0>;"), "sden-gpios: is not read; a bus with");
	bus_warned(text(spi, "spi-cs-high; clock-frequency = <9>;"), "is spi-max-frequency");
	bus_warned(text(spi, ""), "spi-cs-high: is missing");
	violations();
}
