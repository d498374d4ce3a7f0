// SPDX-License-Identifier: GPL-2.0-only
/*
 * The outputs, currents and files of the three PWM chips
 */

#include "fixture.h"

TEST_EACH(each_output_alone, PWM_CHIPS, ALL_BUSES)
{
	plug_on(bus, part, "", all_leds(part, ""));
	CHECK_EQ(get_int("0/max_brightness"), 255);

	for (int i = 0; i < part->outputs; i++) {
		int values[] = { 1 + 10 * i, 255, 254, 0 };

		for (int v = 0; v < COUNT(values); v++) {
			context("output %d at %d", i, values[v]);
			put(text("%d/brightness", i), "%d", values[v]);
			sleep_ms(5);
			CHECK_EQ(duty(i), pwm_duty(values[v]));
			CHECK_EQ(lit_outputs(), !!values[v]);
		}
	}
}

/* A 2-wire start is nine 1 bits, so a value of FFh needs no transfer of its own. */
TEST_EACH(a_burst_carries_ffh, LV5237JA | LV5239TA, 1 << SPI_2WIRE)
{
	plug_on(bus, part, limit(33000), all_leds(part, LIT));
	traffic();
	put("0/device/refresh_interval_ms", "100");
	sleep_ms(150);

	CHECK_EQ(traffic().transfers, 1);
	for (int i = 0; i < part->outputs; i++)
		CHECK_EQ(duty(i), SIM_FULL);
}

TEST_EACH(every_duty, PWM_CHIPS, USUAL_BUS)
{
	plug(part, "", led(4, "a", ""));

	for (int value = 255; value >= 0; value--) {
		put("a/brightness", "%d", value);
		sleep_ms(2);
		CHECK_EQ(duty(4), pwm_duty(value));
	}
}

/* Red is at the step, green just short of the next one, and blue runs the other way. */
TEST_EACH(every_current_step, PWM_CHIPS, USUAL_BUS)
{
	char *chips = NULL;

	for (int code = 0; code < part->pwm->steps; code++) {
		int almost = code + 1 < part->pwm->steps ? step_ua(code + 1) - 1 : 1000000;
		const char *leds = text("%s%s%s", led(0, "r", limit(step_ua(code))),
					led(1, "g", limit(almost)),
					led(2, "b", limit(step_ua(part->pwm->steps - 1 - code))));

		chips = append(chips, chip_node(part->name, (part->address & 0x40) + code,
						text("c%d", code), "", leds));
	}
	overlay(on_bus(bus, chips));
	free(chips);

	for (int code = 0; code < part->pwm->steps; code++) {
		chip = text("c%d", code);
		context("code %d", code);
		CHECK_EQ(microamp(0), step_ua(code));
		CHECK_EQ(microamp(1), step_ua(code));
		CHECK_EQ(microamp(2), step_ua(part->pwm->steps - 1 - code));
	}
}

TEST_EACH(a_colour_takes_its_lowest_limit, PWM_CHIPS, USUAL_BUS)
{
	plug(part, "", text("%s%s%s%s%s", led(0, "a", limit(30000)), led(3, "b", limit(step_ua(2))),
			    led(6, "c", ""), led(1, "d", ""), led(2, "e", limit(step_ua(5)))));

	CHECK_EQ(microamp(0), step_ua(2));
	CHECK_EQ(microamp(1), step_ua(0));
	CHECK_EQ(microamp(2), step_ua(5));
}

TEST_EACH(rt_scales_the_current, PWM_CHIPS, USUAL_BUS)
{
	plug(part, text("onnn,rt-ohms = <%d>;", 2 * part->pwm->rt_ohms),
	     led(0, "a", limit(step_ua(5) / 2)));
	CHECK_EQ(microamp(0), step_ua(5) / 2);
}

TEST_EACH(the_rating_caps_a_limit, PWM_CHIPS, USUAL_BUS)
{
	plug(part, text("onnn,rt-ohms = <%d>;", part->pwm->rt_ohms / 4),
	     led(0, "a", limit(500000)));
	CHECK_EQ(microamp(0), 4 * step_within(part, part->pwm->rating_ua / 4));
}

TEST_EACH(open_drain_outputs_leave_the_dac_alone, PWM_CHIPS, USUAL_BUS)
{
	int first = part->pwm->first_mixed, last = part->pwm->last_mixed;
	char *leds = NULL;

	for (int i = 0; i < part->outputs; i++)
		leds = append(leds, led(i, text("%d", i),
					limit(i >= first && i <= last ? 100 : step_ua(3))));

	plug(part, "onnn,output-mode = \"mixed\";", leds);
	free(leds);
	CHECK_EQ(logged("led-max-microamp: the chip only switches"), last - first + 1);
	for (int i = 0; i < part->outputs; i++)
		CHECK_EQ(microamp(i), i >= first && i <= last ? 0 : step_ua(3));

	plug(part, "onnn,output-mode = \"open-drain\";", all_leds(part, limit(100)));
	CHECK_EQ(logged("led-max-microamp: the chip only switches"), part->outputs);
	put("0/brightness", "7");
	settle();
	CHECK_EQ(duty(0), pwm_duty(7));
	CHECK_EQ(microamp(0), 0);
}

TEST_EACH(pwm_period, PWM_CHIPS, USUAL_BUS)
{
	plug(part, "onnn,pwm-period-us = <4000>;", led(0, "a", limit(step_ua(7))));
	CHECK_EQ(state()->pins.period_us, 4000);
	CHECK_TEXT(get("a/device/pwm_period_us_available"), "500 1000 2000 4000 8000");

	for (int us = 500; us <= 8000; us *= 2) {
		put("a/device/pwm_period_us", "%d", us == 500 ? 600 : us - 100);
		CHECK_EQ(get_int("a/device/pwm_period_us"), us);
		CHECK_EQ(state()->pins.period_us, us);
		CHECK_EQ(microamp(0), step_ua(7));
	}

	CHECK_EQ(try_put("a/device/pwm_period_us", "499"), -ERANGE);
	CHECK_EQ(try_put("a/device/pwm_period_us", "8001"), -ERANGE);
	CHECK_EQ(try_put("a/device/pwm_period_us", "fast"), -EINVAL);
	CHECK_EQ(state()->pins.period_us, 8000);
}

TEST(clock_follower)
{
	plug(&lv5236v, "", "");
	CHECK(!state()->pins.follower);
	CHECK_EQ(state()->pins.period_us, 500);

	plug(&lv5236v, "onnn,clock-follower;", "");
	CHECK(state()->pins.follower);
}

TEST_EACH(a_colour_change_is_one_transfer, PWM_CHIPS, 1 << I2C | 1 << GPIO_2WIRE | 1 << GPIO_3WIRE)
{
	struct traffic used;

	plug_on(bus, part, "", rgb(3, "rgb", "", ""));
	put("rgb/multi_intensity", "1 2 3");
	put("rgb/brightness", "255");
	settle();
	traffic();

	put("rgb/multi_intensity", "200 0 50");
	settle();
	used = traffic();
	CHECK_EQ(used.transfers, 1);
	CHECK_EQ(used.clocks, bus == I2C ? 47 : bus == GPIO_2WIRE ? 55 : 40);
	CHECK_EQ(duty(3), pwm_duty(200));
	CHECK_EQ(duty(4), 0);
	CHECK_EQ(duty(5), pwm_duty(50));

	put("rgb/multi_intensity", "200 0 50");
	put("rgb/brightness", "255");
	settle();
	CHECK_EQ(traffic().transfers, 0);
}

TEST_EACH(probe_writes_every_register_in_the_dark, PWM_CHIPS, USUAL_BUS)
{
	int registers = part->pwm->registers;

	plug(part, "", rgb(0, "rgb", "", limit(20000)));
	unbind(part);
	control("reset");
	control("watch 1");
	CHECK_EQ(try_bind(part), 0);
	settle();

	for (int reg = 0; reg < registers; reg++)
		CHECK(state()->written[reg]);
	for (int i = 0; i < part->outputs; i++)
		CHECK_EQ(state()->peak_microamp[i], 0);
}

/* An output mustn't flash the value that it had before it went dark. */
TEST_EACH(lighting_up_never_overshoots, PWM_CHIPS, USUAL_BUS)
{
	static const int values[] = { 200, 0, 10, 255, 0, 20, 255, 30, 0, 255, 0, 255, 0 };

	plug(part, "", led(5, "a", ""));

	for (int i = 0; i < COUNT(values); i++) {
		trace_start();
		put("a/brightness", "%d", values[i]);
		settle();
		trace_stop();
		context("%d", values[i]);
		CHECK_EQ(duty_at(5, 20), pwm_duty(values[i]));
		if (!i || !values[i - 1])
			CHECK_EQ(when(5, 0, pwm_duty(values[i]) + 1, SIM_FULL), -1);
	}
}
