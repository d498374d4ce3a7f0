// SPDX-License-Identifier: GPL-2.0-only

#include "leds.h"
#include "part.h"
#include "sim-abi.h"

#define READINGS(first, last)	((2U << (last)) - (1U << (first)))
#define I2C_READINGS		(1U << SIM_NO_AUTO_INCREMENT)
#define SERIAL_READINGS		READINGS(SIM_PADDING_IS_DATA, SIM_CURRENT_IGNORES_RT)

static int lv5236v_step_ua(int code)
{
	return 960 + 960 * code;
}

const struct part lv5236v = {
	.name = "lv5236v",
	.address = 0x40,
	.buses = ON_I2C | ON_3WIRE,
	.usual_bus = I2C,
	.outputs = 24,
	.dimmable_outputs = 24,
	.beyond_outputs = 24,
	.lowest_ua = 960,
	.limit_ua = 11000,
	.level_register = 0x18,
	.readings = I2C_READINGS | READINGS(SIM_CURRENT_IGNORES_RT, SIM_FADE_FIXED_TIME),
	.has_reset = true,
	.has_fade = true,
	.pwm = &(const struct pwm_part) {
		.step_ua = lv5236v_step_ua,
		.steps = 32,
		.rt_ohms = 22000,
		.rating_ua = 50000,
		.registers = 0x2d,
		.first_mixed = 15,
		.last_mixed = 17,
	},
};

static int lv5237ja_step_ua(int code)
{
	return 860 + 980 * code;
}

const struct part lv5237ja = {
	.name = "lv5237ja",
	.address = 0x00,
	.buses = ON_2WIRE | ON_3WIRE,
	.usual_bus = SPI_2WIRE,
	.outputs = 9,
	.dimmable_outputs = 9,
	.beyond_outputs = 9,
	.lowest_ua = 860,
	.limit_ua = 11000,
	.level_register = 0x07,
	.readings = SERIAL_READINGS,
	.pwm = &(const struct pwm_part) {
		.step_ua = lv5237ja_step_ua,
		.steps = 32,
		.rt_ohms = 20000,
		.rating_ua = 100000,
		.registers = 0x0d,
		.first_mixed = 6,
		.last_mixed = 8,
	},
};

static int lv5239ta_step_ua(int code)
{
	static const int steps[] = { 6400, 10150, 13900, 17650, 21150, 24900, 28650, 32400 };

	return steps[code];
}

const struct part lv5239ta = {
	.name = "lv5239ta",
	.address = 0x5f,
	.buses = ON_2WIRE | ON_3WIRE,
	.usual_bus = SPI_3WIRE,
	.outputs = 24,
	.dimmable_outputs = 24,
	.beyond_outputs = 24,
	.lowest_ua = 6400,
	.limit_ua = 11000,
	.level_register = 0x09,
	.readings = SERIAL_READINGS,
	.has_reset = true,
	.pwm = &(const struct pwm_part) {
		.step_ua = lv5239ta_step_ua,
		.steps = 8,
		.rt_ohms = 30000,
		.rating_ua = 50000,
		.registers = 0x1e,
		.first_mixed = 18,
		.last_mixed = 23,
	},
};

/* It counts the steps of its current from 0, and has SCTEN in the same register. */
const struct part lv5223gr = {
	.name = "lv5223gr",
	.address = 0x75,
	.buses = ON_I2C,
	.usual_bus = I2C,
	.outputs = 9,
	.dimmable_outputs = 6,
	.beyond_outputs = 9,
	.lowest_ua = 500,
	.limit_ua = 11000,
	.level_register = 0x04,
	.level_offset = 0x80 - 1,
	.readings = I2C_READINGS | READINGS(SIM_GRADATION_OVERRIDES, SIM_STROBE_ALONE),
	.has_reset = true,
	.has_fade = true,
	.has_pump = true,
};

const struct part lv5230lg = {
	.name = "lv5230lg",
	.address = 0x77,
	.buses = ON_I2C,
	.usual_bus = I2C,
	.outputs = 119,
	.dimmable_outputs = 119,
	.beyond_outputs = 0x82,
	.lowest_ua = 22500,
	.limit_ua = 22500,
	.level_register = 0x21,
	.readings = I2C_READINGS | READINGS(SIM_GO_EDGE, SIM_GPI_SPARES_SWITCHES),
	.has_reset = true,
	.has_display = true,
};

const struct part * const parts[] = { &lv5236v, &lv5237ja, &lv5239ta, &lv5223gr, &lv5230lg };
const int num_parts = COUNT(parts);

int step_within(const struct part *part, int limit_ua)
{
	int code = part->pwm->steps - 1;

	while (code && part->pwm->step_ua(code) > limit_ua)
		code--;

	return part->pwm->step_ua(code);
}
