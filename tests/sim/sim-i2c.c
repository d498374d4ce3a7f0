// SPDX-License-Identifier: GPL-2.0-only
/*
 * A simulated I2C controller that takes real bus time. A message counts as 9
 * clocks a byte, and 2 for its start and stop.
 */

#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/module.h>

#include "sim.h"

struct sim_i2c {
	struct i2c_adapter adapter;
	u32 hz;
	u32 functionality;
	u32 max_len;		/* as a USB bridge has one, without a quirk for it */
	u32 refusal;		/* the errno for a longer message */
};

static int sim_i2c_deliver(struct sim_bus *bus, struct i2c_msg *msg)
{
	struct model_bus *models = &bus->models;
	int i, byte;

	sim_bus_begin(bus, 1 + msg->len);
	model_bus_start(models);
	models->clocks += 2;

	for (i = -1; i < msg->len; i++) {
		models->clocks += 9;
		if (sim_bus_fails(bus))
			return -EIO;

		if (!(msg->flags & I2C_M_RD)) {
			if (!model_bus_write(models, i < 0 ? msg->addr << 1 : msg->buf[i]))
				return -ENXIO;
		} else if (i >= 0) {
			byte = model_bus_read(models, msg->addr);
			if (byte < 0)
				return -ENXIO;
			msg->buf[i] = byte;
		}
	}

	return 0;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	struct sim_bus *bus;
	int i, ret = 0;
	u64 started;

	for (i = 0; !ret && i < num; i++) {
		if (msgs[i].len > i2c->max_len)
			return -i2c->refusal;

		started = sim_now();
		sim_wait(div_u64((9 * (msgs[i].len + 1) + 2) * (u64)NSEC_PER_SEC, i2c->hz));

		spin_lock_irq(&sim_lock);
		bus = sim_bus_of(adapter->dev.of_node);
		if (bus) {
			bus->started_ns = started;
			bus->models.now = sim_now();
		}
		ret = bus ? sim_i2c_deliver(bus, &msgs[i]) : -ENXIO;
		spin_unlock_irq(&sim_lock);
	}

	return ret ? ret : num;
}

/* For measuring a driver's CPU time: it takes none of its own, and no chip hears of it. */
static int sim_instant_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	if (msgs[num - 1].flags & I2C_M_RD)
		memset(msgs[num - 1].buf, 0, msgs[num - 1].len);

	return num;
}

/* The two protocols that any SMBus controller has, and no others */
static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	bool read = read_write == I2C_SMBUS_READ;
	u8 out[2] = { command, read ? 0 : data->byte };
	struct i2c_msg msgs[2] = {
		{ .addr = addr, .len = read ? 1 : 2, .buf = out },
		{ .addr = addr, .flags = I2C_M_RD, .len = 1, .buf = &data->byte },
	};

	if (size != I2C_SMBUS_BYTE_DATA)
		return -EOPNOTSUPP;

	return min(sim_i2c_xfer(adapter, msgs, read ? 2 : 1), 0);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim_i2c, adapter)->functionality;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.SIM_XFER = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm sim_instant_algorithm = {
	.SIM_XFER = sim_instant_xfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_i2c_functionality,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool smbus = device_property_read_bool(dev, "lv52xx-sim,smbus-only");
	struct sim_i2c *i2c;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->hz = I2C_MAX_FAST_MODE_FREQ;
	device_property_read_u32(dev, "clock-frequency", &i2c->hz);
	i2c->max_len = U32_MAX;
	device_property_read_u32(dev, "lv52xx-sim,max-length", &i2c->max_len);
	i2c->refusal = EINVAL;
	device_property_read_u32(dev, "lv52xx-sim,refusal", &i2c->refusal);
	i2c->functionality = smbus ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	i2c->adapter.algo = smbus ? &sim_smbus_algorithm : &sim_i2c_algorithm;
	if (device_property_read_bool(dev, "lv52xx-sim,instant"))
		i2c->adapter.algo = &sim_instant_algorithm;
	i2c->adapter.dev.parent = dev;
	device_set_node(&i2c->adapter.dev, dev_fwnode(dev));
	strscpy(i2c->adapter.name, dev_name(dev), sizeof(i2c->adapter.name));
	platform_set_drvdata(pdev, i2c);

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}

/* The I2C core then warns of any transfer. */
static int sim_i2c_suspend(struct device *dev)
{
	struct sim_i2c *i2c = dev_get_drvdata(dev);

	i2c_mark_adapter_suspended(&i2c->adapter);

	return 0;
}

static int sim_i2c_resume(struct device *dev)
{
	struct sim_i2c *i2c = dev_get_drvdata(dev);

	i2c_mark_adapter_resumed(&i2c->adapter);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_i2c_pm_ops, sim_i2c_suspend, sim_i2c_resume);

static const struct of_device_id sim_i2c_of_match[] = {
	{ .compatible = "lv52xx-sim,i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_i2c_of_match);

struct platform_driver sim_i2c_driver = {
	.driver = {
		.name = "lv52xx-sim-i2c",
		.of_match_table = sim_i2c_of_match,
		.pm = pm_sleep_ptr(&sim_i2c_pm_ops),
	},
	.probe = sim_i2c_probe,
};
