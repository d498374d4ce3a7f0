/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The onsemi 2-wire and 3-wire LED buses as write-only I2C adapters: the
 * framing and the adapter, whatever drives the wires.
 */
#ifndef __I2C_LV52XX_H
#define __I2C_LV52XX_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>

#define LV52XX_BUS_MAX_HZ		5000000
#define LV52XX_BUS_SDEN_SETUP_NS	90
#define LV52XX_BUS_SDEN_HOLD_NS		200
#define LV52XX_BUS_SDEN_LOW_NS		1000

/* A frame's limit; the largest register file on these buses has 45 bytes. */
#define LV52XX_BUS_FRAME_BYTES		128

/**
 * struct lv52xx_framing - how a bus puts a message on SDATA
 * @start: the start condition
 * @start_bits: its length
 * @blank_bits: 0 bits after each byte
 * @has_sden: SDEN is high around a frame
 */
struct lv52xx_framing {
	u16 start;
	u8 start_bits;
	u8 blank_bits;
	bool has_sden;
};

/* Nine 1 bits never occur inside a frame, where a BLANK follows every eight. */
static const struct lv52xx_framing lv52xx_2wire = {
	.start = GENMASK(9, 1),
	.start_bits = 10,
	.blank_bits = 1,
};

static const struct lv52xx_framing lv52xx_3wire = {
	.has_sden = true,
};

/**
 * struct lv52xx_bus - one bus
 * @adapter: what the chips see
 * @quirks: the longest message
 * @framing: 2-wire or 3-wire
 * @send: clocks out the first @bits bits of @frame, MSB first
 * @frame: LV52XX_BUS_FRAME_BYTES, safe for DMA
 */
struct lv52xx_bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	const struct lv52xx_framing *framing;
	int (*send)(struct lv52xx_bus *bus, unsigned int bits);
	u8 *frame;
};

static inline unsigned int lv52xx_frame_put(u8 *frame, unsigned int pos,
					    unsigned int value, unsigned int bits)
{
	for (; bits--; pos++) {
		if (pos % BITS_PER_BYTE == 0)
			frame[pos / BITS_PER_BYTE] = 0;
		if (value & BIT(bits))
			frame[pos / BITS_PER_BYTE] |= BIT(7 - pos % BITS_PER_BYTE);
	}

	return pos;
}

/* Returns the frame's length in bits; 0 bits fill its last byte. */
static inline unsigned int lv52xx_frame(const struct lv52xx_framing *framing,
					const struct i2c_msg *msg, u8 *frame)
{
	unsigned int blank = framing->blank_bits;
	unsigned int pos, i;

	pos = lv52xx_frame_put(frame, 0, framing->start, framing->start_bits);
	pos = lv52xx_frame_put(frame, pos, msg->addr << 1 << blank, BITS_PER_BYTE + blank);
	for (i = 0; i < msg->len; i++)
		pos = lv52xx_frame_put(frame, pos, msg->buf[i] << blank, BITS_PER_BYTE + blank);

	return pos;
}

static inline int lv52xx_bus_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct lv52xx_bus *bus = container_of(adapter, struct lv52xx_bus, adapter);
	int i, ret;

	for (i = 0; i < num; i++) {
		if (msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;
		if (msgs[i].addr > 0x7f)
			return -EINVAL;
	}

	for (i = 0; i < num; i++) {
		ret = bus->send(bus, lv52xx_frame(bus->framing, &msgs[i], bus->frame));
		if (ret)
			return ret;
	}

	return num;
}

static inline u32 lv52xx_bus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_WRITE_BYTE_DATA | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
}

static const struct i2c_algorithm lv52xx_bus_algorithm = {
	.master_xfer = lv52xx_bus_xfer,
	.functionality = lv52xx_bus_functionality,
};

/*
 * Address 0 is an ordinary one here, and the LV5237JA's default, but the I2C
 * core takes it for the general call unless the client has a 10-bit address.
 * So keep that node from the core, and add its client afterwards.
 */
static inline int lv52xx_bus_add_adapter(struct device *dev, struct i2c_adapter *adapter)
{
	struct i2c_board_info info;
	struct device_node *node;
	u32 reg;
	int ret;

	for_each_available_child_of_node(dev_of_node(dev), node)
		if (!of_property_read_u32(node, "reg", &reg) && !reg)
			break;

	if (!node)
		return devm_i2c_add_adapter(dev, adapter);

	of_node_set_flag(node, OF_POPULATED);
	ret = devm_i2c_add_adapter(dev, adapter);
	if (!ret)
		ret = of_i2c_get_board_info(dev, node, &info);
	if (!ret) {
		info.flags |= I2C_CLIENT_TEN;
		ret = PTR_ERR_OR_ZERO(i2c_new_client_device(adapter, &info));
	}
	if (ret)
		of_node_clear_flag(node, OF_POPULATED);
	of_node_put(node);

	return ret;
}

/* Registers @bus, whose framing and send() are set; send() takes @max_bytes at most. */
static inline int lv52xx_bus_register(struct device *dev, struct lv52xx_bus *bus,
				      size_t max_bytes)
{
	const struct lv52xx_framing *framing = bus->framing;
	struct i2c_adapter *adapter = &bus->adapter;
	int bits = min_t(size_t, max_bytes, LV52XX_BUS_FRAME_BYTES) * BITS_PER_BYTE;
	int bytes = (bits - framing->start_bits) / (BITS_PER_BYTE + framing->blank_bits);

	/* The chip's address, a register's and one value */
	if (bytes < 3)
		return dev_err_probe(dev, -EINVAL, "transfers of %zu bytes can't hold a frame\n",
				     max_bytes);

	bus->frame = devm_kmalloc(dev, LV52XX_BUS_FRAME_BYTES, GFP_KERNEL);
	if (!bus->frame)
		return -ENOMEM;

	bus->quirks.max_write_len = bytes - 1;
	adapter->quirks = &bus->quirks;
	adapter->owner = THIS_MODULE;
	adapter->algo = &lv52xx_bus_algorithm;
	adapter->dev.parent = dev;
	device_set_node(&adapter->dev, dev_fwnode(dev));
	snprintf(adapter->name, sizeof(adapter->name), "%d-wire LED bus %s",
		 framing->has_sden ? 3 : 2, dev_name(dev));
	dev_set_drvdata(dev, bus);

	return lv52xx_bus_add_adapter(dev, adapter);
}

static inline int lv52xx_bus_suspend(struct device *dev)
{
	struct lv52xx_bus *bus = dev_get_drvdata(dev);

	i2c_mark_adapter_suspended(&bus->adapter);

	return 0;
}

static inline int lv52xx_bus_resume(struct device *dev)
{
	struct lv52xx_bus *bus = dev_get_drvdata(dev);

	i2c_mark_adapter_resumed(&bus->adapter);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(lv52xx_bus_pm_ops, lv52xx_bus_suspend, lv52xx_bus_resume);

#endif
