// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timer trigger on the chips that can blink: a client gets what it wrote
 */

#include "harness.h"

static const int delays[][2] = {
	{ 50, 50 }, { 100, 100 }, { 200, 200 }, { 1000, 1000 }, { 500, 500 }, { 100, 900 },
	{ 1, 3000 }, { 20, 3000 }, { 1400, 1400 }, { 1700, 100 }, { 3300, 3300 }, { 1000, 0 },
	{ 0, 1000 }, { 190, 210 }, { 480, 300 }, { 524, 525 }, { 460, 3000 },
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

TEST(a_dot_joins_the_rate_of_the_others)
{
	plug(&lv5230lg, "", text("%s%s", led(0, "a", ""), led(1, "b", "")));
	restart();
	CHECK_TEXT(set((int []){ 200, 200 }, false), "200/200");
	put("b/trigger", "timer");
	CHECK_EQ(get_int("b/delay_off"), 200);
}
