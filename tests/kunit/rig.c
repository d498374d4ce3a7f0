// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>
#include <linux/sched/task_stack.h>

#include "i2c-lv52xx-compat.h"
#include "rig.h"

static int rig_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct rig *rig = container_of(adapter, struct rig, adapter);
	struct i2c_msg *msg;
	int i;

	if (rig->failures) {
		rig->failures--;
		return -EIO;
	}

	if (rig->lost) {
		rig->lost--;
		return 0;
	}

	for (msg = msgs; msg < msgs + num; msg++) {
		rig->longest = max_t(unsigned int, rig->longest, msg->len);
		model_bus_start(&rig->bus);
		if (msg->flags & I2C_M_RD) {
			msg->buf[0] = model_bus_read(&rig->bus, msg->addr);
			continue;
		}

		/* A real adapter might hand the message to its DMA engine. */
		if (!rig->smbus && msg->len > 2 && object_is_on_stack(msg->buf))
			return -EFAULT;

		if (!model_bus_write(&rig->bus, msg->addr << 1))
			return -ENXIO;
		for (i = 0; i < msg->len; i++)
			model_bus_write(&rig->bus, msg->buf[i]);
	}

	return num;
}

static int rig_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct rig *rig = container_of(adapter, struct rig, adapter);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command, data->byte };
	struct i2c_msg msgs[] = {
		{ .addr = addr, .buf = bytes, .len = 2 },
		{ .addr = addr, .buf = &data->byte, .len = 1, .flags = I2C_M_RD },
	};
	bool read = read_write == I2C_SMBUS_READ;
	int ret;

	if (size == I2C_SMBUS_I2C_BLOCK_DATA && rig->smbus & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		memcpy(&bytes[1], &data->block[1], data->block[0]);
		msgs[0].len = 1 + data->block[0];
	} else if (size != I2C_SMBUS_BYTE_DATA) {
		return -EOPNOTSUPP;
	}
	if (read)
		msgs[0].len = 1;

	ret = rig_xfer(adapter, msgs, read ? 2 : 1);

	return ret < 0 ? ret : 0;
}

static u32 rig_functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct rig, adapter)->smbus ?: I2C_FUNC_I2C;
}

static const struct i2c_algorithm rig_algorithm = {
	.LV52XX_XFER = rig_xfer,
	.functionality = rig_functionality,
};

static const struct i2c_algorithm rig_smbus_algorithm = {
	.smbus_xfer = rig_smbus_xfer,
	.functionality = rig_functionality,
};

static struct software_node *rig_node(struct kunit *test, const struct property_entry *properties,
				      const struct software_node *parent)
{
	struct rig *rig = test->priv;
	struct software_node *node = &rig->nodes[rig->num_nodes];

	node->properties = properties;
	node->parent = parent;
	KUNIT_ASSERT_EQ(test, software_node_register(node), 0);
	rig->num_nodes++;

	return node;
}

bool rig_try_probe(struct kunit *test, const struct rig_part *part,
		   const struct property_entry *led_properties)
{
	struct i2c_board_info info = { .addr = part->address };
	struct rig *rig = test->priv;

	model_plug(&rig->model, model_find(part->name), &rig->bus, part->address);

	rig->adapter.algo = rig->smbus ? &rig_smbus_algorithm : &rig_algorithm;
	rig->adapter.quirks = &rig->quirks;
	rig->bus_properties[0] = PROPERTY_ENTRY_STRING("compatible", part->bus);
	rig->adapter.dev.fwnode = software_node_fwnode(rig_node(test, rig->bus_properties, NULL));
	strscpy(rig->adapter.name, "lv52xx-kunit", sizeof(rig->adapter.name));
	KUNIT_ASSERT_EQ(test, i2c_add_adapter(&rig->adapter), 0);

	strscpy(info.type, part->name, sizeof(info.type));
	if (led_properties || rig->chip_properties)
		info.swnode = rig_node(test, rig->chip_properties, NULL);
	if (led_properties)
		rig_node(test, led_properties, info.swnode);
	rig->client = i2c_new_client_device(&rig->adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, rig->client);

	return rig->client->dev.driver;
}

struct rig *rig_probe(struct kunit *test, const struct rig_part *part,
		      const struct property_entry *led_properties)
{
	struct rig *rig = test->priv;

	KUNIT_ASSERT_TRUE_MSG(test, rig_try_probe(test, part, led_properties),
			      "leds-%s didn't bind", part->name);

	rig->chip = i2c_get_clientdata(rig->client);
	rig_sync(test);

	return rig;
}

unsigned int rig_sync(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int transfers;

	KUNIT_EXPECT_EQ(test, lv52xx_sync(rig->chip), 0);
	transfers = rig->bus.transfers;
	rig->bus.transfers = 0;

	return transfers;
}

struct sim_output rig_output(struct kunit *test, unsigned int output, unsigned int ms)
{
	struct rig *rig = test->priv;

	i2c_lock_bus(&rig->adapter, I2C_LOCK_ROOT_ADAPTER);
	model_advance(&rig->model, rig->bus.now + (u64)ms * NSEC_PER_MSEC);
	model_show(&rig->model, &rig->pins);
	i2c_unlock_bus(&rig->adapter, I2C_LOCK_ROOT_ADAPTER);

	return rig->pins.out[output];
}

int rig_init(struct kunit *test)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	if (!rig)
		return -ENOMEM;

	model_bus_init(&rig->bus);
	test->priv = rig;

	return 0;
}

void rig_exit(struct kunit *test)
{
	struct rig *rig = test->priv;

	if (!rig)
		return;

	i2c_del_adapter(&rig->adapter);
	while (rig->num_nodes)
		software_node_unregister(&rig->nodes[--rig->num_nodes]);
	KUNIT_EXPECT_EQ(test, rig->bus.violations, 0);
}

MODULE_SOFTDEP("pre: leds-lv5223gr leds-lv5230lg leds-lv5236v leds-lv5237ja leds-lv5239ta");
MODULE_DESCRIPTION("KUnit tests of the onsemi LV52xx LED drivers");
MODULE_LICENSE("GPL");
