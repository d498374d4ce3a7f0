// SPDX-License-Identifier: GPL-2.0-only
/*
 * LED nodes and their properties, and boards that are wrong
 */

#include "harness.h"

#define ANY_LED	"/sys/class/leds/*"

TEST(a_group_goes_by_output_number)
{
	plug(&lv5239ta, "",
	     "multi-led@2 { reg = <2>; color = <8>; label = \"mix\";" CELLS
	     "led@17 { reg = <23>; color = <4>; };"
	     "led@2 { reg = <2>; color = <0>; default-intensity = <40>; };"
	     "led@9 { reg = <9>; color = <3>; default-intensity = <9999>; };"
	     "led@a { reg = <10>; color = <1>; status = \"disabled\"; }; };");

	CHECK_TEXT(get("mix/multi_index"), "white blue amber");
	CHECK_TEXT(get("mix/multi_intensity"), "40 255 255");

	put("mix/multi_intensity", "255 128 2");
	put("mix/brightness", "128");
	settle();
	CHECK_EQ(duty(2), pwm_duty(128));
	CHECK_EQ(duty(9), pwm_duty(64));
	CHECK_EQ(duty(23), pwm_duty(1));
	CHECK_EQ(lit_outputs(), 3);
}

TEST_EACH(intensities_saturate, ALL_CHIPS, USUAL_BUS)
{
	struct sim_output full;
	int max;

	plug(part, "", rgb(0, "rgb", "default-state = \"on\";", ""));
	max = get_int("rgb/max_brightness");
	full = state()->pins.out[0];

	/* Newer kernels refuse a negative number themselves. */
	put("rgb/multi_intensity", "%d 0 2147483647", max + 1);
	try_put("rgb/multi_intensity", "%d -1 2147483647", max + 1);
	settle();
	CHECK_TEXT(get("rgb/multi_intensity"), exists("rgb/multi_max_intensity") ?
		   text("%d 0 %d", max, max) : text("%d -1 2147483647", max + 1));
	CHECK_EQ(duty(0), SIM_FULL);
	CHECK_EQ(duty(1), 0);
	CHECK_EQ(duty(2), SIM_FULL);
	CHECK_EQ(microamp(0), full.microamp);
	CHECK_EQ(microamp(2), full.microamp);
}

TEST(names)
{
	const char *leds = "led@0 { reg = <0>; color = <0>; function = \"power\"; };"
			   "led@1 { reg = <1>; color = <2>; function = \"lan\";"
			   "function-enumerator = <2>; }; led@5 { reg = <5>; };";

	plug(&lv5236v, "", leds);
	CHECK(exists("white:power"));
	CHECK(exists("green:lan-2"));
	CHECK(exists(":indicator-5"));

	overlay(text("&i2c { led-controller@41 { compatible = \"onnn,lv5236v\"; reg = <0x41>;"
		     CELLS "%s }; };", leds));
	CHECK(exists("/sys/class/leds/white:power"));
	CHECK(exists("/sys/class/leds/0-0041::indicator-5"));
}

TEST(defaults_from_the_board)
{
	plug(&lv5236v, "",
	     text("%s%s%s%s%s%s", led(0, "on", "default-state = \"on\"; max-brightness = <100>;"),
		  led(1, "off", "default-state = \"off\";"),
		  led(2, "keep", "default-state = \"keep\";"),
		  led(3, "timer", "linux,default-trigger = \"timer\"; led-pattern = <100 300>;"),
		  led(4, "pattern", "linux,default-trigger = \"pattern\";"
				    "led-pattern = <9 200 9 0 77 200 77 0>;"),
		  rgb(6, "rgb", "default-state = \"on\"; max-brightness = <50>;", "")));
	CHECK_EQ(logged("default-state: the chip can't be read"), 1);

	trace_start();
	put("on/brightness", "255");
	sleep_ms(4100);
	trace_stop();

	CHECK_EQ(get_int("on/max_brightness"), 100);
	CHECK_EQ(duty(0), pwm_duty(100));
	CHECK_EQ(duty(1) + duty(2), 0);
	CHECK_NEAR(rises(3, 0, 4100), 10, 1);
	CHECK(when(4, 0, pwm_duty(9), pwm_duty(9)) >= 0);
	CHECK(when(4, 0, pwm_duty(77), pwm_duty(77)) >= 0);
	CHECK_EQ(duty(7), pwm_duty(50));
}

TEST_EACH(a_chip_without_children, ALL_CHIPS, USUAL_BUS)
{
	int groups = part->dimmable_outputs / 3;

	plug(part, "", "");
	if (part->has_display) {
		CHECK_EQ(count_files(ANY_LED), 1);
		CHECK_TEXT(get(":display/geometry"), "17 7");
		return;
	}

	CHECK_EQ(count_files(ANY_LED), groups);
	put(text("rgb:indicator-%d/brightness", groups), "255");
	settle();
	CHECK_EQ(lit_outputs(), 3);
	CHECK_EQ(microamp(3 * groups - 1), part->lowest_ua);
	CHECK_EQ(duty(3 * groups - 1), SIM_FULL);
}

TEST(new_device)
{
	put("/sys/bus/i2c/devices/i2c-0/new_device", "lv5236v 0x5e");
	chip = "0-005e";
	put("rgb:indicator-2/brightness", "9");
	settle();
	CHECK_EQ(duty(3), pwm_duty(9));

	put("/sys/bus/i2c/devices/i2c-0/delete_device", "0x5e");
	CHECK_EQ(lit_outputs(), 0);

	put("/sys/bus/i2c/devices/i2c-0/new_device", "lv5236v 0x3e");
	put("/sys/bus/i2c/devices/i2c-0/delete_device", "0x3e");
	CHECK_EQ(logged("0-003e: this chip can't have address 0x3e on I2C"), 1);
	logged("failed with error");
}

/* The driver logs one line. The driver core adds its own, that the probe failed. */
static void refused(const char *source, const char *line)
{
	context("%s", line);
	overlay(source);
	CHECK_EQ(logged(line), 1);
	CHECK_EQ(logged("failed with error"), 1);
	CHECK_EQ(count_files(ANY_LED), 0);
}

static void chip_refused(const struct part *p, const char *properties, const char *leds,
			 const char *line)
{
	refused(on_bus(p->usual_bus, chip_node(p->name, p->address, chip, properties, leds)), line);
	CHECK_EQ(state()->transfers, 0);
}

TEST_EACH(wrong_outputs_are_refused, ALL_CHIPS, USUAL_BUS)
{
	int beyond = part->beyond_outputs;

	chip_refused(part, "", text("%s%s", led(0, "a", ""), led(beyond, "b", "")),
		     text("/led@%x: reg: the chip has no output %d", beyond, beyond));
	chip_refused(part, "", text("%s%s", led(1, "a", ""), rgb(0, "b", "", "")),
		     "/led@1: reg: output 1 is used twice");
	chip_refused(part, "", led(0, "a", limit(499)),
		     "/led@0: led-max-microamp: 499 uA is below the lowest step");
	chip_refused(part, "onnn,rt-ohms = <100>;", led(0, "a", limit(9000000)),
		     text("/led-controller@%x: onnn,rt-ohms: gives at least", part->address));
}

TEST(wrong_properties_are_refused)
{
	const struct part *p = &lv5236v;
	char *many = append(NULL, "multi-led@0 { reg = <0>;" CELLS);

	chip_refused(p, "onnn,output-mode = \"push-pull\";", "",
		     "/led-controller@40: onnn,output-mode: \"push-pull\" is not");
	chip_refused(p, "onnn,pwm-period-us = <750>;", "", "@40: onnn,pwm-period-us: 750 is not");
	chip_refused(p, "onnn,rt-ohms = <0>;", "", "@40: onnn,rt-ohms: can't be 0");
	chip_refused(p, "onnn,rt-ohms;", "", "@40: onnn,rt-ohms: must be a 32-bit number");
	refused(on_bus(GPIO_3WIRE,
		       chip_node(p->name, 0x40, chip, "reset-gpios = <&gpio 0 1>;", "")),
		"@40: reset-gpios: can't get the GPIO");
	chip_refused(p, "", "led { label = \"a\"; };", "/led: reg: must give the output");
	chip_refused(p, "", led(0, "a", "max-brightness = <256>;"), "max-brightness: must be 1 to");
	chip_refused(p, "", led(0, "a", "led-max-microamp;"), "led-max-microamp: must be a 32-bit");
	chip_refused(p, "", rgb(0, "a", "", "default-intensity;"), "default-intensity: must be a");
	chip_refused(p, "", "multi-led@0 { reg = <0>;" CELLS "led@0 { reg = <0>; }; };",
		     "/multi-led@0/led@0: color: must be an LED_COLOR_ID");
	chip_refused(&lv5237ja, "", led(0, "a", "onnn,fade;"), "onnn,fade: the chip can't fade");

	for (int i = 0; i < 24; i++)
		many = append(many, text("led@%x { reg = <%d>; color = <1>; };", i, i));
	chip_refused(p, "", text("%s };", many), "colours at most");
	free(many);
}

TEST(wrong_flashes_are_refused)
{
	const struct part *p = &lv5223gr;
	const char *flash = "flash-max-microamp = <20000>; flash-max-timeout-us = <50000>;";

	chip_refused(p, "", led(0, "a", flash), "/led@0: flash-max-microamp: only output 3 or 4");
	chip_refused(p, "", led(3, "a", "flash-max-microamp = <20000>;"),
		     "/led@3: flash-max-timeout-us: a flash needs one");
	chip_refused(p, "",
		     led(3, "a", "flash-max-microamp = <2000>; flash-max-timeout-us = <5000>;"),
		     "/led@3: flash-max-microamp: 2000 uA is below");
	chip_refused(p, "strobe-gpios = <&i2c 0 0>;", led(3, "a", flash),
		     "@75: strobe-gpios: can't get the GPIO");
	logged("could not get #gpio-cells");
}

TEST(wrong_matrices_are_refused)
{
	const struct part *p = &lv5230lg;

	chip_refused(p, "", led(119, "a", ""), "/led@77: reg: a 17x7 matrix has no dot 119");
	chip_refused(p, "onnn,matrix-5x15;", led(15, "a", ""), "a 15x5 matrix has no dot 15");
	chip_refused(p, "onnn,matrix-5x15;", led(85, "a", ""), "a 15x5 matrix has no dot 85");
	chip_refused(p, "", text("%s" DISPLAY, led(0, "a", "")), "a display or single dots");
	chip_refused(p, "", text(DISPLAY "%s", led(0, "a", "")), "a display or single dots");
	chip_refused(p, "rotation = <90>;", "", "@77: rotation: must be 0 or 180");
}

TEST(wrong_addresses_are_refused)
{
	static const struct {
		const struct part *part;
		enum bus bus;
		int address;
	} wrong[] = {
		{ &lv5236v, I2C, 0x3f }, { &lv5236v, GPIO_3WIRE, 0x60 },
		{ &lv5236v, GPIO_2WIRE, 0x40 }, { &lv5237ja, SPI_3WIRE, 0x1b },
		{ &lv5237ja, GPIO_2WIRE, 0x51 }, { &lv5237ja, SPI_2WIRE, 0x71 },
		{ &lv5237ja, I2C, 0x10 }, { &lv5239ta, I2C, 0x40 }, { &lv5239ta, GPIO_2WIRE, 0x00 },
		{ &lv5223gr, I2C, 0x74 }, { &lv5230lg, GPIO_3WIRE, 0x77 },
	};

	for (int i = 0; i < COUNT(wrong); i++)
		refused(on_bus(wrong[i].bus,
			       chip_node(wrong[i].part->name, wrong[i].address, chip, "", "")),
			text("/led-controller@%x: reg: this chip can't have address",
			     wrong[i].address));
}

TEST(wrong_buses_are_refused)
{
	static const char * const lines[] = { "sclk", "sdata", "sden" };
	const char *node = chip_node("lv5237ja", 0, chip, "", "");

	for (int missing = 0; missing < COUNT(lines); missing++) {
		const char *gpios = "";

		for (int i = 0; i < COUNT(lines); i++)
			if (i != missing)
				gpios = text("%s %s-gpios = <&gpio %d 0>;", gpios, lines[i], i);
		refused(text("&{/} { led-bus { compatible = \"onnn,led-3wire-gpio\";" CELLS
			     "%s %s }; };", gpios, node),
			text("/led-bus: %s-gpios: can't get the GPIO", lines[missing]));
	}

	bus_hz = 5000001;
	refused(on_bus(GPIO_2WIRE, node), "/led-bus: clock-frequency: must be 1 to 5000000");
	bus_hz = 5000000;
	refused(text("%s &spi { other@1 { compatible = \"lv52xx-sim,other\"; reg = <1>; }; };",
		     on_bus(SPI_2WIRE, node)), "compatible: a 2-wire bus can't share");
}
