// SPDX-License-Identifier: GPL-2.0-only
/*
 * The models are every other test's judge, so each of their rules is broken here once.
 */

#include <kunit/test.h>
#include <linux/string.h>

#include "model.h"

/* An LV5239TA at 0x40, whose first output's duty is register 06h */
#define CHIP		"10000000 "
#define DUTY		"00000110 "
#define HALF		"10000000 "
#define START		"111111111 0 "

struct bench {
	struct model_bus bus;
	struct model model;
	struct decoder decoder;
	struct sim_pins pins;
	u64 ns;
	char complaint[96];
};

static void bench_complain(struct model_bus *bus, const char *what)
{
	struct bench *bench = container_of(bus, struct bench, bus);

	strscpy(bench->complaint, what, sizeof(bench->complaint));
}

static struct bench *bench_new(struct kunit *test, const char *part, bool three_wire)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bench);
	model_bus_init(&bench->bus);
	model_plug(&bench->model, model_find(part), &bench->bus, 0x40);
	bench->bus.complain = bench_complain;
	bench->decoder.bus = &bench->bus;
	bench->decoder.three_wire = three_wire;

	return bench;
}

static void bench_set(struct bench *bench, unsigned int after_ns, enum decoder_line line,
		      bool level)
{
	bench->ns += after_ns;
	decoder_set(&bench->decoder, line, level, bench->ns);
}

static u32 bench_duty(struct bench *bench, unsigned int output)
{
	model_show(&bench->model, &bench->pins);

	return bench->pins.out[output].duty;
}

/* [ and ] raise and lower SDEN. */
static const struct frame_rule {
	const char *name;
	const char *wires;
	u32 duty;
} frame_rules[] = {
	{ "3-wire", "[" CHIP DUTY HALF "]", SIM_FULL / 2 },
	{ "3-wire, a bit short", "[" CHIP DUTY "1000000]", 0 },
	{ "3-wire, with an unfinished byte", "[" CHIP DUTY HALF "1111]", SIM_FULL / 2 },
	{ "3-wire, SDEN low", "[]" CHIP DUTY HALF, 0 },
	{ "3-wire, a foreign address", "[10000010" DUTY HALF "]", 0 },
	{ "2-wire", START CHIP "0" DUTY "0" HALF "0", SIM_FULL / 2 },
	{ "2-wire, without the last BLANK", START CHIP "0" DUTY "0" HALF, 0 },
	{ "2-wire, a BLANK of 1", START CHIP "0" DUTY "1" HALF "0", 0 },
	{ "2-wire, a start of eight", "11111111 0" CHIP "0" DUTY "0" HALF "0", 0 },
	{ "2-wire, a start in mid-byte", START CHIP "0 01" START CHIP "0" DUTY "0" HALF "0",
	  SIM_FULL / 2 },
	{ "2-wire, a foreign address", START "10000010 0" DUTY "0" HALF "0", 0 },
};

static void frame_describe(const struct frame_rule *rule, char *desc)
{
	strscpy(desc, rule->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(frame, frame_rules, frame_describe);

static void only_a_whole_frame_counts(struct kunit *test)
{
	const struct frame_rule *rule = test->param_value;
	struct bench *bench = bench_new(test, "lv5239ta", rule->wires[0] == '[');
	const char *c;

	for (c = rule->wires; *c; c++) {
		if (*c == '[' || *c == ']') {
			bench_set(bench, 1000, DECODER_SDEN, *c == '[');
		} else if (*c != ' ') {
			bench_set(bench, 100, DECODER_SDATA, *c == '1');
			bench_set(bench, 100, DECODER_SCLK, true);
			bench_set(bench, 100, DECODER_SCLK, false);
		}
	}

	KUNIT_EXPECT_EQ(test, bench_duty(bench, 0), rule->duty);
	KUNIT_EXPECT_EQ(test, bench->bus.violations, 0);
}

/* The wait before each edge of a 3-wire frame of two bits, and of the next one's start */
enum { SELECT, RISE_1, FALL_1, DATA, RISE_2, FALL_2, DESELECT, RESELECT, EDGES };

static const struct timing_rule {
	const char *symbol;
	unsigned int edge;
	unsigned int ns[EDGES];
} timing_rules[] = {
	{ "ts0", RISE_1, { 1, 90, 500, 500, 500, 500, 500, 5000 } },
	{ "tw1H", FALL_1, { 1, 500, 90, 500, 500, 500, 500, 5000 } },
	{ "th1", DATA, { 1, 500, 500, 60, 500, 500, 500, 5000 } },
	{ "ts1", RISE_2, { 1, 500, 500, 500, 60, 500, 500, 5000 } },
	{ "tw1L", RISE_2, { 1, 500, 500, 0, 90, 500, 500, 5000 } },
	{ "tcy1", RISE_2, { 1, 500, 100, 0, 100, 500, 500, 5000 } },
	{ "th0", DESELECT, { 1, 500, 500, 500, 500, 500, 200, 5000 } },
	{ "tw2L", RESELECT, { 1, 500, 500, 500, 500, 500, 500, 1000 } },
};

static void timing_describe(const struct timing_rule *rule, char *desc)
{
	strscpy(desc, rule->symbol, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(timing, timing_rules, timing_describe);

static void a_nanosecond_short_is_counted(struct kunit *test)
{
	static const u8 lines[EDGES] = {
		DECODER_SDEN, DECODER_SCLK, DECODER_SCLK, DECODER_SDATA,
		DECODER_SCLK, DECODER_SCLK, DECODER_SDEN, DECODER_SDEN,
	};
	const struct timing_rule *rule = test->param_value;
	unsigned int short_ns, edge;
	struct bench *bench;

	for (short_ns = 0; short_ns < 2; short_ns++) {
		bench = bench_new(test, "lv5239ta", true);
		for (edge = 0; edge < EDGES; edge++)
			if (rule->ns[edge])
				bench_set(bench, rule->ns[edge] - (edge == rule->edge) * short_ns,
					  lines[edge], !bench->decoder.level[lines[edge]]);

		KUNIT_EXPECT_EQ(test, bench->bus.violations, short_ns);
	}

	KUNIT_EXPECT_TRUE(test, str_has_prefix(bench->complaint, rule->symbol));
}

static void bench_write(struct bench *bench, const u8 *bytes, size_t len)
{
	model_bus_start(&bench->bus);
	model_bus_write(&bench->bus, 0x40 << 1);
	while (len--)
		model_bus_write(&bench->bus, *bytes++);
}

static void the_address_wraps(struct kunit *test)
{
	struct bench *bench = bench_new(test, "lv5236v", false);

	bench_write(bench, (u8 []){ 0x2c, 0x00, 0x30 }, 3);
	bench_duty(bench, 0);
	KUNIT_EXPECT_EQ(test, bench->pins.period_us, 4000);
}

/* Each write is a register and its value, 500 us after the one before. */
static const struct precaution {
	const char *part;
	const char *complaint;
	unsigned int count;
	u8 writes[5][2];
} precautions[] = {
	{ "lv5236v", "reserved bit", 1, { { 0x02, 0x20 } } },
	{ "lv5236v", "no register", 1, { { 0x2d, 0x00 } } },
	{ "lv5236v", "no PON mode", 1, { { 0x09, 0x30 } } },
	{ "lv5237ja", "no PWM cycle", 1, { { 0x00, 0x05 } } },
	{ "lv5239ta", "no register", 1, { { 0x1e, 0x00 } } },
	{ "lv5223gr", "started with an LED on", 2, { { 0x00, 0x05 }, { 0x00, 0x07 } } },
	{ "lv5223gr", "soft start", 2, { { 0x00, 0x03 }, { 0x00, 0x07 } } },
	{ "lv5223gr", "stopped before the fade-out", 4,
	  { { 0x00, 0x03 }, { 0x0b, 0x20 }, { 0x09, 0x08 }, { 0x00, 0x01 } } },
	{ "lv5223gr", "while its gradation was on", 2, { { 0x09, 0x08 }, { 0x07, 0x01 } } },
	{ "lv5223gr", "with an LED on it is driven", 1, { { 0x17, 0x20 } } },
	{ "lv5230lg", "no register", 1, { { 0x0e, 0x00 } } },
	{ "lv5230lg", "SCCNT", 1, { { 0x05, 0x23 } } },
	{ "lv5230lg", "DFNUM", 1, { { 0x0b, 0x80 } } },
};

static void precaution_describe(const struct precaution *rule, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s: %s", rule->part, rule->complaint);
}

KUNIT_ARRAY_PARAM(precaution, precautions, precaution_describe);

static void a_broken_precaution_is_counted(struct kunit *test)
{
	const struct precaution *rule = test->param_value;
	struct bench *bench = bench_new(test, rule->part, false);
	unsigned int i;

	bench->model.gpo_leds = BIT(0);
	for (i = 0; i < rule->count; i++) {
		KUNIT_EXPECT_EQ(test, bench->bus.violations, 0);
		bench->bus.now += 500 * NSEC_PER_USEC;
		bench_write(bench, rule->writes[i], 2);
	}

	KUNIT_EXPECT_EQ(test, bench->bus.violations, 1);
	KUNIT_EXPECT_NOT_NULL(test, strstr(bench->complaint, rule->complaint));
}

static void a_transfer_just_after_a_reset_is_counted(struct kunit *test)
{
	struct bench *bench = bench_new(test, "lv5236v", false);

	model_set_pin(&bench->model, MODEL_RESET, false);
	model_set_pin(&bench->model, MODEL_RESET, true);
	bench->bus.now = 99 * NSEC_PER_USEC;
	bench_write(bench, NULL, 0);
	bench->bus.now = 101 * NSEC_PER_USEC;
	bench_write(bench, NULL, 0);
	KUNIT_EXPECT_EQ(test, bench->bus.violations, 1);
}

static struct kunit_case model_cases[] = {
	KUNIT_CASE_PARAM(only_a_whole_frame_counts, frame_gen_params),
	KUNIT_CASE_PARAM(a_nanosecond_short_is_counted, timing_gen_params),
	KUNIT_CASE(the_address_wraps),
	KUNIT_CASE_PARAM(a_broken_precaution_is_counted, precaution_gen_params),
	KUNIT_CASE(a_transfer_just_after_a_reset_is_counted),
	{ }
};

static struct kunit_suite model_suite = {
	.name = "lv52xx-model",
	.test_cases = model_cases,
};

kunit_test_suite(model_suite);
