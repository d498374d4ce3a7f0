// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shared reset lines, supplies that fail or go away, hibernation, and resets that nobody sees
 */

#include "fixture.h"

#define RETAINED	"retain-state-shutdown; retain-state-suspended;"

/* "chip" is the part, and "other" an LV5236V on another bus, on the same reset line. */
static void plug_pair(const char *properties, const char *other_properties)
{
	overlay(text("%s%s",
		     on_bus(bus, chip_node(part->name, part->address, "chip", RESET_GPIO,
					   led(0, "a", properties))),
		     on_bus(SMBUS, chip_node("lv5236v", 0x41, "other", RESET_GPIO,
					     led(0, "a", other_properties)))));
	sleep_ms(60);
}

TEST_EACH(one_chip_never_disturbs_another_on_its_reset_line, RESET_CHIPS, USUAL_BUS)
{
	plug_pair(LIT, LIT "retain-state-suspended;");
	chip = "other";
	trace_start();

	chip = "chip";
	unbind(part);
	CHECK_EQ(try_bind(part), 0);
	suspend();
	settle();
	CHECK_EQ(duty(0), SIM_FULL);

	chip = "other";
	trace_stop();
	CHECK_EQ(when(0, 0, 0, 0), -1);

	/* The chip that got the line first is not the last to use it. */
	for (int last = 0; last < 2; last++) {
		for (int i = 0; i < 2; i++) {
			chip = i == last ? "chip" : "other";
			CHECK(!state()->in_reset);
			unbind(i == last ? part : &lv5236v);
		}
		CHECK(state()->in_reset);

		for (int i = 0; i < 2; i++) {
			chip = i ? "chip" : "other";
			CHECK_EQ(try_bind(i ? part : &lv5236v), 0);
			CHECK_EQ(duty(0), SIM_FULL);
		}
	}
}

TEST_EACH(a_chip_without_a_driver_keeps_its_reset_line, RESET_CHIPS, USUAL_BUS)
{
	plug_pair(LIT, LIT RETAINED);
	chip = "other";
	unbind(&lv5236v);

	chip = "chip";
	suspend();
	unbind(part);
	chip = "other";
	CHECK_EQ(duty(0), SIM_FULL);

	CHECK_EQ(try_bind(&lv5236v), 0);
	put("a/brightness", "0");
	unbind(&lv5236v);
	CHECK(state()->in_reset);
}

TEST(a_full_bus_shares_one_reset_line)
{
	char *nodes = NULL;

	for (int i = 0; i < 32; i++)
		nodes = append(nodes, chip_node("lv5236v", 0x40 + i, text("c%d", i), RESET_GPIO,
						led(0, "a", LIT)));
	overlay(on_bus(I2C, nodes));
	free(nodes);
	suspend();

	for (int i = 0; i < 32; i++) {
		chip = text("c%d", i);
		CHECK_EQ(duty(0), SIM_FULL);
		unbind(&lv5236v);
		CHECK_EQ(state()->in_reset, i == 31);
	}
}

static void cycle_the_regulator(void)
{
	put(VCC_DRIVER "/unbind", "vcc");
	CHECK(!state()->powered);

	/* The old regulator is released by a worker. */
	sleep_ms(500);
	put(VCC_DRIVER "/bind", "vcc");
	sleep_ms(100);
}

TEST_EACH(a_held_supply_goes_with_its_regulator, ALL_CHIPS, USUAL_BUS)
{
	plug_two(VCC_SUPPLY, LIT RETAINED);

	/* First without a driver, and then with one, which has to go first. */
	unbind(part);
	sleep_ms(100);
	CHECK_EQ(duty(3), SIM_FULL);

	for (int i = 0; i < 2; i++) {
		cycle_the_regulator();
		if (!exists("a"))
			CHECK_EQ(try_bind(part), 0);
		CHECK_EQ(duty(3), SIM_FULL);
	}

	put("a/brightness", "0");
	unbind(part);
	CHECK(!state()->powered);
}

TEST_EACH(a_held_supply_outlasts_the_core_module, LV5236V, USUAL_BUS)
{
	plug_two(VCC_SUPPLY, LIT RETAINED);
	trace_start();
	reload_drivers("");
	reload_drivers("");
	trace_stop();
	CHECK_EQ(when(3, 0, 0, 0), -1);

	/* The new core has found the old one's handle, and let it go. */
	put("a/brightness", "0");
	unbind(part);
	CHECK(!state()->powered);
}

/* The regulator core warns if a regulator goes while somebody has a handle. */
TEST_EACH(a_held_supply_goes_with_the_cell_of_its_pmic, LV5236V, USUAL_BUS)
{
	for (int is_parent = 0; is_parent < 2; is_parent++) {
		overlay(text("&{/} { pmic { compatible = \"lv52xx-sim,pmic\"; %s "
			     "ldo: ldo1 { gpio = <&gpio 21 0>; }; }; }; %s",
			     is_parent ? "lv52xx-sim,cell-is-parent;" : "",
			     on_bus(bus, chip_node(part->name, part->address, chip,
						   "vcc-supply = <&ldo>;",
						   led(0, "a", LIT RETAINED)))));
		sleep_ms(60);
		unbind(part);
		CHECK_EQ(duty(0), SIM_FULL);

		put("/sys/bus/platform/drivers/lv52xx-sim-cell/unbind",
		    is_parent ? "sim-ldo" : "sim-regulator");
		CHECK(!state()->powered);
	}
}

TEST_EACH(a_shared_supply_is_switched_on_after_hibernation, ALL_CHIPS, USUAL_BUS)
{
	const char *lit = led(0, "a", LIT "retain-state-suspended;");

	overlay(text("%s%s",
		     on_bus(bus, chip_node(part->name, part->address, chip, VCC_SUPPLY, lit)),
		     on_bus(SMBUS, chip_node("lv5236v", 0x41, "other", VCC_SUPPLY, lit))));
	sleep_ms(100);
	put(SIM_DIR "/hibernate", "1");
	settle();

	for (int i = 0; i < 2; i++) {
		chip = i ? "chip" : "other";
		CHECK_EQ(duty(0), SIM_FULL);
	}
}

/* lockdep is the judge of the first part, and the time-out of the second. */
TEST(a_reset_line_may_be_another_chip_s_gpo)
{
	overlay(text(WEAK_SUPPLY "%s%s",
		     on_bus(I2C, text("gpo: %s",
				      chip_node("lv5223gr", 0x75, "gpo",
						"vcc-supply = <&weak>;" RESET_GPIO
						"gpio-controller; #gpio-cells = <2>;", ""))),
		     on_bus(SMBUS, chip_node("lv5236v", 0x40, "chip", "reset-gpios = <&gpo 0 1>;",
					     led(0, "a", LIT)))));
	sleep_ms(100);

	for (int i = 0; i < 2; i++) {
		if (i) {
			put(SIM_DIR "/supply-failures", "3");
			put(SIM_DIR "/hibernate", "1");
		} else {
			suspend();
		}
		sleep_ms(500);

		chip = "gpo";
		CHECK_EQ(state()->pins.gpo[0], SIM_GPO_HIGH);
		chip = "chip";
		CHECK_EQ(duty(0), SIM_FULL);
	}

	unbind(&lv5236v);
	logged("retrying");
	logged("failed to enable");
}

TEST_EACH(a_supply_that_fails_at_resume_is_tried_again, ALL_CHIPS, USUAL_BUS)
{
	overlay(text(WEAK_SUPPLY "%s",
		     on_bus(bus, chip_node(part->name, part->address, chip, "vcc-supply = <&weak>;",
					   led(0, "a", "")))));
	sleep_ms(60);
	put(SIM_DIR "/supply-failures", "4");
	suspend();
	CHECK(!state()->powered);

	put("a/brightness", "255");
	sleep_ms(500);
	CHECK_EQ(duty(0), SIM_FULL);
	CHECK_EQ(logged("powering up failed (-5), retrying"), 1);
	logged("failed to enable");
}

TEST_EACH(hibernation_does_not_trust_the_image, ALL_CHIPS, USUAL_BUS)
{
	for (int retained = 0; retained < 2; retained++) {
		plug_two(power_pins(), retained ? LIT "retain-state-suspended;" : LIT);
		put(SIM_DIR "/hibernate", "1");
		settle();
		CHECK(state()->powered && !state()->in_reset);
		CHECK_EQ(duty(3), SIM_FULL);
	}
}

/* The board has been off, so the GPIO no longer holds RESET high. */
TEST_EACH(hibernation_releases_reset_on_a_chip_without_a_supply, RESET_CHIPS, USUAL_BUS)
{
	plug_two(RESET_GPIO, LIT "retain-state-suspended;");
	put(SIM_DIR "/hibernate", "1");
	settle();
	CHECK_EQ(duty(3), SIM_FULL);
}

TEST_EACH(a_refresh_heals_an_unseen_reset, ALL_CHIPS, USUAL_BUS)
{
	struct sim_pins wanted;

	plug_two(power_pins(), LIT);
	put("rgb/multi_intensity", "7 0 255");
	put("rgb/brightness", "255");
	settle();
	wanted = state()->pins;
	CHECK_EQ(get_int("a/device/refresh_interval_ms"), 0);
	CHECK_EQ(try_put("a/device/refresh_interval_ms", "9"), -ERANGE);

	put("a/device/refresh_interval_ms", "500");
	control("reset");
	sleep_ms(490);
	CHECK_EQ(lit_outputs(), 0);
	sleep_ms(20);
	CHECK_EQ(lit_outputs(), 3);
	for (int i = 0; i < 4; i++) {
		CHECK_EQ(duty(i), wanted.out[i].duty);
		CHECK_EQ(microamp(i), wanted.out[i].microamp);
	}

	put("a/device/refresh_interval_ms", "0");
	traffic();
	sleep_ms(2000);
	CHECK_EQ(traffic().transfers, 0);
}

TEST_EACH(a_refresh_leaves_a_blink_alone_and_heals_it, BLINKING_CHIPS, USUAL_BUS)
{
	double half = part == &lv5223gr ? 524.3 : 500, first;

	plug_two(power_pins(), "");
	put("a/trigger", "timer");
	put("a/device/refresh_interval_ms", "70");
	settle();

	trace_start();
	sleep_ms(8.5 * half);
	trace_stop();
	first = when(3, 0, 0, 0);
	CHECK_EQ(changes(3, 0, INFINITY), 8);
	CHECK_NEAR(when(3, first + 5.5 * half, 0, 0) - first, 6 * half, 2);

	control("reset");
	trace_start();
	sleep_ms(2500);
	trace_stop();
	CHECK_RANGE(rises(3, 0, INFINITY), 2, 3);
}

static void plug_filled(void)
{
	plug_display(false, "", LIT);
	memset(frames, 7, DOTS);
	CHECK_EQ(try_send_frames(1), 0);
}

TEST_EACH(a_refresh_leaves_a_scroll_alone_and_heals_it, LV5230LG, USUAL_BUS)
{
	int count;

	plug_display(false, INTERRUPT, LIT);
	random_frames(3, 7);
	put("display/trigger", "lv5230lg-scroll");
	put("display/device/refresh_interval_ms", "130");

	trace_start();
	sleep_ms(4050);
	trace_stop();
	count = develop();
	CHECK_EQ(count, 41);
	for (int i = 0; i < count; i++)
		CHECK(shows(&film[i], scrolled(LEFT, i)));

	control("reset");
	sleep_ms(150);
	CHECK(showing(scrolled(LEFT, 41)) || showing(scrolled(LEFT, 42)));
	record(1000);
	CHECK_NEAR(develop(), 11, 1);
}

TEST_EACH(a_refresh_leaves_a_breath_alone_and_heals_it, LV5230LG, USUAL_BUS)
{
	int last = 0;

	plug_filled();
	put("display/trigger", "pattern");
	put("display/hw_pattern", "0 512 63 512");
	sleep_ms(1024 + 2);

	trace_start();
	sleep_ms(300);
	put("display/device/refresh_interval_ms", "90");
	sleep_ms(3500);
	trace_stop();

	CHECK_RANGE(rises(0, 0, INFINITY), 3, 4);
	for (int i = 0; i < num_events; i++) {
		if (events[i].output)
			continue;

		/* The CPU ramps MAXDUTY, which has no 63/64. */
		CHECK_NEAR((int)events[i].value.duty, last,
			   fmax(events[i].value.duty, last) == SIM_FULL ? SIM_FULL / 32 :
									   SIM_FULL / 64);
		last = events[i].value.duty;
	}

	control("reset");
	sleep_ms(110);
	record(2200);
	CHECK_RANGE(changes(0, 0, 100), 10, 14);
	CHECK_RANGE(rises(0, 0, INFINITY), 2, 3);
}

TEST_EACH(leaving_standby_heals_a_matrix, LV5230LG, USUAL_BUS)
{
	plug_filled();
	put("display/brightness", "0");
	sleep_ms(2000);
	control("reset");

	put("display/brightness", "63");
	settle();
	CHECK(showing(frame(0)));
}
