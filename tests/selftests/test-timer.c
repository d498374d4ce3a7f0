// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timer trigger: a client gets the delays that it wrote, from the moment of its write
 */

#include "fixture.h"

static const int delays[][2] = {
	{ 50, 50 }, { 100, 100 }, { 200, 200 }, { 1000, 1000 }, { 500, 500 }, { 100, 900 },
	{ 1, 3000 }, { 20, 3000 }, { 1400, 1400 }, { 1700, 100 }, { 3300, 3300 }, { 1000, 0 },
	{ 0, 1000 }, { 190, 210 }, { 480, 300 }, { 524, 525 }, { 460, 3000 },
	{ 5, 8000 }, { 8000, 5 }, { 3, 3 },
};

static const char *set(const int *pair, bool off_first)
{
	for (int i = 0; i < 2; i++)
		put(i == off_first ? "a/delay_on" : "a/delay_off", "%d", pair[i != off_first]);

	return text("%s/%s", get("a/delay_on"), get("a/delay_off"));
}

static void restart(void)
{
	put("a/trigger", "none");
	put("a/trigger", "timer");
}

TEST_EACH(no_result_depends_on_the_order_of_the_writes, BLINKING_CHIPS, USUAL_BUS)
{
	plug(part, "", led(0, "a", ""));

	for (int i = 0; i < COUNT(delays); i++) {
		const char *result;

		context("%d/%d", delays[i][0], delays[i][1]);
		restart();
		result = set(delays[i], false);
		restart();
		CHECK_TEXT(set(delays[i], true), result);

		for (int before = 0; before < 2 * COUNT(delays); before++) {
			set(delays[before / 2], false);
			CHECK_TEXT(set(delays[i], before % 2), result);
		}
	}
}

TEST_EACH(a_blink_in_software_has_the_times_that_were_written, BLINKING_CHIPS, USUAL_BUS)
{
	plug(part, "", led(0, "a", ""));

	for (int i = 0; i < COUNT(delays); i++) {
		int on = delays[i][0], off = delays[i][1];
		const char *result;

		context("%d/%d", on, off);
		restart();
		result = set(delays[i], false);
		sleep_ms(50);
		traffic();
		sleep_ms(on + off + 50);
		if (traffic().transfers || !on || !off)
			CHECK_TEXT(result, text("%d/%d", on, off));
	}

	restart();
	CHECK_TEXT(set((int []){ 1400, 1400 }, false), "1400/1400");
}

TEST_EACH(no_delay_is_doubled_or_halved, ALL_CHIPS, USUAL_BUS)
{
	static const int extremes[][2] = { { 5, 8000 }, { 8000, 5 }, { 2, 1000 }, { 60, 8300 } };

	plug_singles(1);

	for (int i = 0; i < COUNT(extremes); i++) {
		int on = extremes[i][0], off = extremes[i][1];
		double rise, fall;

		context("%d/%d", on, off);
		blink("0", on, off);
		record(2.2 * (on + off));

		rise = rise_after(0, 0);
		fall = when(0, rise, 0, 0);
		CHECK_RANGE(fall - rise, on / 2.0, 2 * on);
		CHECK_RANGE(rise_after(0, fall) - fall, off / 2.0, 2 * off);
	}
}

/* Checks each half of an LED's blink, which was asked for at @start_ms of the trace. */
static void check_blink(int output, double start_ms, double end_ms)
{
	int on = get_int(text("%d/delay_on", output)), off = get_int(text("%d/delay_off", output));

	for (double ms = start_ms; ms + on + off < end_ms; ms += on + off) {
		CHECK(duty_at(output, ms + 5) && duty_at(output, ms + on - 5));
		CHECK(!duty_at(output, ms + on + 5) && !duty_at(output, ms + on + off - 5));
	}
}

/* Each row is the delays of an LED, and the time until the next LED is started. */
static void start_in_turn(const int (*rows)[3], int count)
{
	double started[6];

	trace_start();
	for (int i = 0; i < count; i++) {
		started[i] = trace_ms();
		blink(text("%d", i), rows[i][0], rows[i][1]);
		sleep_ms(rows[i][2]);
	}
	trace_stop();

	for (int i = 0; i < count; i++) {
		context("LED %d of %d, at %d/%d", i, count, rows[i][0], rows[i][1]);
		check_blink(i, started[i], trace_ms());
		put(text("%d/trigger", i), "none");
	}
	settle();
}

TEST_EACH(a_blink_begins_lit_beside_any_other, ALL_CHIPS, USUAL_BUS)
{
	static const int crossing[][3] = { { 500, 500, 500 }, { 500, 500, 3000 } };
	static const int notice[][3] = { { 500, 500, 550 }, { 100, 900, 3000 } };
	static const int same_sum[][3] = { { 2000, 2000, 300 }, { 100, 3900, 9000 } };
	static const int just_late[][3] = { { 250, 250, 14 }, { 250, 250, 2000 } };
	static const int running[][3] = {
		{ 100, 500, 100 }, { 100, 500, 100 }, { 100, 500, 100 },
		{ 100, 500, 100 }, { 100, 500, 100 }, { 100, 500, 2000 },
	};

	plug_singles(6);
	start_in_turn(crossing, COUNT(crossing));
	start_in_turn(notice, COUNT(notice));
	start_in_turn(same_sum, COUNT(same_sum));
	start_in_turn(just_late, COUNT(just_late));
	start_in_turn(running, COUNT(running));
}

TEST_EACH(a_write_of_a_delay_begins_the_blink_again, ALL_CHIPS, USUAL_BUS)
{
	plug_singles(1);
	blink("0", 800, 800);

	for (int i = 1; i < 6; i++) {
		sleep_ms(300 * i);
		trace_start();
		put(i % 2 ? "0/delay_on" : "0/delay_off", "800");
		sleep_ms(1700);
		trace_stop();
		check_blink(0, 0, 1700);
	}
}

/* Each LED is started 8 ms after the last, so the third is too late for the first. */
TEST_EACH(joining_does_not_chain, ALL_CHIPS, USUAL_BUS)
{
	plug_singles(6);
	for (int i = 0; i < 6; i++, sleep_ms(8))
		blink(text("%d", i), 100, 250);
	record(800);

	for (int i = 0; i < 6; i++)
		CHECK_RANGE(rise_after(i, 200), 350 - 48 + 8 * i - 12, 350 - 48 + 8 * i + 2);
}

TEST_EACH(a_dot_has_the_default_delays_beside_another, LV5230LG, USUAL_BUS)
{
	plug_singles(2);
	blink("0", 50, 50);
	put("1/trigger", "timer");
	CHECK_EQ(get_int("1/delay_on"), 500);
	CHECK_EQ(get_int("1/delay_off"), 500);
}
