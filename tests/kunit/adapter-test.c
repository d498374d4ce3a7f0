// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kinds of adapter that a board may have
 */

#include <linux/delay.h>

#include "rig.h"

#define BYTES	I2C_FUNC_SMBUS_BYTE_DATA
#define BLOCKS	(I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK)

#define FIRST_PAGE	0x20
#define PAGE_REGS	63

/* Its pages are the longest runs of registers in the family. */
static const struct rig_part lv5230lg = { "lv5230lg", 0x77, "i2c" };
static const struct rig_part lv5236v = { "lv5236v", 0x40, "i2c" };

static const struct property_entry output_4[] = { PROPERTY_ENTRY_U32("reg", 4), { } };

static const struct adapter_case {
	const char *name;
	u32 smbus;
	u16 max_write_len;
	unsigned int longest;	/* message, with the register's address; 0 if refused */
	u16 max_read_len;
} adapter_cases[] = {
	{ "I2C of 8 bytes", 0, 8, 8 },
	{ "I2C of 2 bytes", 0, 2, 2 },
	{ "I2C of 1 byte", 0, 1, 0 },
	{ "SMBus with blocks", BLOCKS, 0, 32 },
	{ "SMBus with blocks and short reads", BLOCKS, 0, 32, 4 },
	{ "SMBus with blocks of 16 bytes", BLOCKS, 16, 16 },
	{ "SMBus without blocks", BYTES, 0, 2 },
	{ "SMBus that can't read", I2C_FUNC_SMBUS_WRITE_BYTE_DATA, 0, 2 },
	{ "SMBus without data bytes", I2C_FUNC_SMBUS_BYTE, 0, 0 },
};

static void adapter_describe(const struct adapter_case *adapter, char *desc)
{
	strscpy(desc, adapter->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(adapter, adapter_cases, adapter_describe);

static void bursts_are_as_long_as_it_allows(struct kunit *test)
{
	const struct adapter_case *adapter = test->param_value;
	struct rig *rig = test->priv;
	struct led_classdev *cdev;
	unsigned int reg;

	rig->smbus = adapter->smbus;
	rig->quirks.max_write_len = adapter->max_write_len;
	rig->quirks.max_read_len = adapter->max_read_len;
	if (!adapter->longest) {
		KUNIT_EXPECT_FALSE(test, rig_try_probe(test, &lv5230lg, output_4));
		KUNIT_EXPECT_EQ(test, rig->longest, 0);
		return;
	}

	cdev = rig_probe(test, &lv5230lg, output_4)->chip->leds->cdev;
	led_set_brightness(cdev, cdev->max_brightness);
	rig_sync(test);

	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 0).duty, SIM_FULL);
	KUNIT_EXPECT_EQ(test, rig_output(test, 5, 0).duty, 0);
	KUNIT_EXPECT_EQ(test, rig->longest, adapter->longest);

	/* The I2C core cuts a block that is too long, and says nothing. */
	for (reg = FIRST_PAGE; reg < FIRST_PAGE + PAGE_REGS; reg++)
		KUNIT_EXPECT_TRUE_MSG(test, rig->model.written[reg], "register %#x", reg);
}

static void a_message_that_it_drops_is_sent_again(struct kunit *test)
{
	struct rig *rig = rig_probe(test, &lv5236v, output_4);

	rig->lost = 1;
	led_set_brightness(rig->chip->leds->cdev, 128);
	msleep(200);

	KUNIT_EXPECT_EQ(test, rig->lost, 0);
	KUNIT_EXPECT_EQ(test, rig_output(test, 4, 0).duty, SIM_FULL / 2);
}

static struct kunit_case adapter_tests[] = {
	KUNIT_CASE_PARAM(bursts_are_as_long_as_it_allows, adapter_gen_params),
	KUNIT_CASE(a_message_that_it_drops_is_sent_again),
	{ }
};

static struct kunit_suite adapter_suite = {
	.name = "lv52xx-adapter",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = adapter_tests,
};

kunit_test_suite(adapter_suite);
