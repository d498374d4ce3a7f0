// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 2-wire and 3-wire buses. The decoders judge the timing of every edge.
 */

#include "harness.h"

#define BIT_BANGED	(1 << GPIO_2WIRE | 1 << GPIO_3WIRE)
#define ONE_OF_EACH	(BIT_BANGED | 1 << SPI_2WIRE | 1 << SPI_3WIRE)

static bool three_wire(void)
{
	return lv5236v.buses & 1 << bus;
}

TEST_EACH(any_clock_frequency, LV5239TA, ONE_OF_EACH)
{
	static const int rates[] = { 10000, 333333, 1000000, 3000000, 4700000, 4999999, 5000000 };

	for (int i = 0; i < COUNT(rates); i++) {
		double least_ms;

		bus_hz = rates[i];
		context("%d Hz", bus_hz);
		plug_on(bus, part, "", led(23, "a", ""));

		trace_start();
		put("a/brightness", "%d", 0x55);
		settle();
		trace_stop();

		/* The value is in place 22 clocks after the start, or 27 with the BLANKs. */
		least_ms = (three_wire() ? 22 : 26) * 1e3 / bus_hz;
		CHECK_RANGE(when(23, 0, 1, SIM_FULL), least_ms, 2 * least_ms + 0.1);
		CHECK_EQ(duty(23), pwm_duty(0x55));
	}
}

TEST(spi_is_held_to_5_mhz)
{
	bus_hz = 20000000;
	plug_on(SPI_3WIRE, &lv5239ta, "", led(0, "a", "default-state = \"on\";"));
	CHECK_EQ(duty(0), SIM_FULL);
	CHECK_EQ(logged("spi-max-frequency: is too high"), 1);
}

TEST_EACH(chips_of_mixed_types_share_a_bus, LV5239TA, ALL_BUSES)
{
	const struct {
		const char *part;
		int address;
	} chips[] = {
		{ "lv5237ja", 0x00 }, { "lv5239ta", 0x40 }, { "lv5237ja", 0x1a },
		{ three_wire() ? "lv5236v" : "lv5237ja", 0x50 },
		{ three_wire() ? "lv5239ta" : "lv5237ja", three_wire() ? 0x5f : 0x70 },
	};
	const char *nodes = "";

	for (int i = 0; i < COUNT(chips); i++)
		nodes = text("%s%s", nodes, chip_node(chips[i].part, chips[i].address,
						      text("c%d", i), "", rgb(3, "rgb", "", "")));
	overlay(on_bus(bus, nodes));

	/* 254 is a long run of 1 bits, as a 2-wire start is. */
	for (int i = 0; i < COUNT(chips); i++) {
		chip = text("c%d", i);
		put("rgb/brightness", "%d", 254 - i);
	}
	settle();

	for (int i = 0; i < COUNT(chips); i++) {
		chip = text("c%d", i);
		CHECK_EQ(duty(4), pwm_duty(254 - i));
		CHECK_EQ(lit_outputs(), 3);
	}
}

TEST(two_3wire_buses_share_an_spi_controller)
{
	overlay(text("%s &spi { led-bus@1 { compatible = \"onnn,led-3wire-spi\"; reg = <1>;"
		     "spi-cs-high;" CELLS "%s }; };",
		     on_bus(SPI_3WIRE, chip_node("lv5237ja", 0, "one", "", led(0, "a", ""))),
		     chip_node("lv5237ja", 0, "two", "", led(0, "a", ""))));

	chip = "two";
	put("a/brightness", "22");
	settle();
	CHECK_EQ(duty(0), pwm_duty(22));
	chip = "one";
	CHECK_EQ(duty(0), 0);
}

TEST_EACH(address_0_survives_a_reload, LV5237JA, ONE_OF_EACH)
{
	const char *module = 1 << bus & BIT_BANGED ? "i2c-lv52xx-gpio" : "i2c-lv52xx-spi";

	plug_on(bus, part, "", led(0, "a", "default-state = \"on\";"));

	CHECK_EQ(run("rmmod %s", module), 0);
	CHECK(!exists("a"));
	CHECK_EQ(duty(0), 0);

	CHECK_EQ(run("modprobe %s", module), 0);
	settle();
	CHECK_EQ(duty(0), SIM_FULL);
}

TEST_EACH(i2ctransfer, LV5237JA, ONE_OF_EACH)
{
	plug_on(bus, part, "", "");
	unbind(part);

	CHECK_EQ(run("i2ctransfer -y -a %d w4@0 0x04 0x10 0x20 0x30 w2@0 0x0c 0x40",
		     adapter_number()), 0);
	CHECK_EQ(duty(0), pwm_duty(0x10));
	CHECK_EQ(duty(2), pwm_duty(0x30));
	CHECK_EQ(duty(8), pwm_duty(0x40));

	traffic();
	CHECK_EQ(run("i2ctransfer -y -a %d w2@0 0x04 0x99 r1@0", adapter_number()), 1);
	CHECK_HAS(output, strerror(EOPNOTSUPP));
	CHECK_EQ(run("i2ctransfer -y -a %d w200@0 0=", adapter_number()), 1);
	CHECK_EQ(logged("msg too long"), 1);
	CHECK_EQ(traffic().clocks, 0);
}

TEST(a_reserved_bit_is_counted)
{
	plug(&lv5237ja, "", "");
	CHECK_EQ(run("i2ctransfer -f -y -a %d w2@0 0x00 0x80", adapter_number()), 0);
	CHECK_EQ(violations(), 1);
}

TEST_EACH(sdata_is_set_only_when_it_changes, LV5239TA, 1 << GPIO_3WIRE)
{
	struct traffic used;

	plug_on(bus, part, "", led(0, "a", ""));
	traffic();
	put("a/brightness", "%d", 0x0e);
	settle();
	used = traffic();

	/* be 06 0e has 8 changes of level; SDEN rises and falls. */
	CHECK_EQ(used.clocks, 24);
	CHECK_EQ(used.gpio_calls, 2 * 24 + 8 + 2);
}
