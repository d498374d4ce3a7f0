// SPDX-License-Identifier: GPL-2.0-only
/*
 * The onsemi 2-wire and 3-wire LED buses as write-only I2C adapters: the
 * framing and the adapter, whatever drives the wires.
 */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "i2c-lv52xx.h"

/* Nine 1 bits never occur inside a frame, where a BLANK follows every eight. */
const struct lv52xx_framing lv52xx_2wire = {
	.start = GENMASK(9, 1),
	.start_bits = 10,
	.blank_bits = 1,
};
EXPORT_SYMBOL_NS_GPL(lv52xx_2wire, I2C_LV52XX);

const struct lv52xx_framing lv52xx_3wire = {
	.has_sden = true,
};
EXPORT_SYMBOL_NS_GPL(lv52xx_3wire, I2C_LV52XX);

static unsigned int lv52xx_frame_put(u8 *frame, unsigned int pos,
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

/**
 * lv52xx_frame - lay out a message as the bits of SDATA
 * @framing: of the bus
 * @msg: the message
 * @whole_bytes: the wires can only be driven a byte at a time
 * @frame: gets the bits, MSB first
 *
 * The datasheets allow a 2-wire start to be longer, but don't say what a chip makes
 * of an unfinished byte at the end. So a frame is padded with 1 bits in front.
 *
 * Return: the frame's length in bits.
 */
unsigned int lv52xx_frame(const struct lv52xx_framing *framing, const struct i2c_msg *msg,
			  bool whole_bytes, u8 *frame)
{
	unsigned int blank = framing->blank_bits;
	unsigned int bits = framing->start_bits + (1 + msg->len) * (BITS_PER_BYTE + blank);
	unsigned int pos, i;

	pos = lv52xx_frame_put(frame, 0, U8_MAX, whole_bytes ? -bits % BITS_PER_BYTE : 0);
	pos = lv52xx_frame_put(frame, pos, framing->start, framing->start_bits);
	pos = lv52xx_frame_put(frame, pos, msg->addr << 1 << blank, BITS_PER_BYTE + blank);
	for (i = 0; i < msg->len; i++)
		pos = lv52xx_frame_put(frame, pos, msg->buf[i] << blank, BITS_PER_BYTE + blank);

	return pos;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_frame, I2C_LV52XX);

static int lv52xx_bus_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct lv52xx_bus *bus = container_of(adapter, struct lv52xx_bus, adapter);
	unsigned int bits;
	int i, ret;

	for (i = 0; i < num; i++) {
		if (msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;
		if (msgs[i].addr > 0x7f)
			return -EINVAL;
	}

	for (i = 0; i < num; i++) {
		bits = lv52xx_frame(bus->framing, &msgs[i], bus->whole_bytes, bus->frame);
		ret = bus->send(bus, bits);
		if (ret)
			return ret;
	}

	return num;
}

static u32 lv52xx_bus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_WRITE_BYTE_DATA | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
}

static const struct i2c_algorithm lv52xx_bus_algorithm = {
	.LV52XX_XFER = lv52xx_bus_xfer,
	.functionality = lv52xx_bus_functionality,
};

/*
 * Address 0 is an ordinary one here, and the LV5237JA's default, but the I2C
 * core takes it for the general call unless the client has a 10-bit address.
 * So keep that node from the core, and add its client afterwards.
 */
static int lv52xx_bus_add_adapter(struct device *dev, struct i2c_adapter *adapter)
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
int lv52xx_bus_register(struct device *dev, struct lv52xx_bus *bus, size_t max_bytes)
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
	adapter->owner = dev->driver->owner;
	adapter->algo = &lv52xx_bus_algorithm;
	adapter->dev.parent = dev;
	device_set_node(&adapter->dev, dev_fwnode(dev));
	snprintf(adapter->name, sizeof(adapter->name), "%d-wire LED bus %s",
		 framing->has_sden ? 3 : 2, dev_name(dev));
	dev_set_drvdata(dev, bus);

	return lv52xx_bus_add_adapter(dev, adapter);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_bus_register, I2C_LV52XX);

static int lv52xx_bus_suspend(struct device *dev)
{
	struct lv52xx_bus *bus = dev_get_drvdata(dev);

	i2c_mark_adapter_suspended(&bus->adapter);

	return 0;
}

static int lv52xx_bus_resume(struct device *dev)
{
	struct lv52xx_bus *bus = dev_get_drvdata(dev);

	i2c_mark_adapter_resumed(&bus->adapter);

	return 0;
}

EXPORT_NS_GPL_DEV_PM_OPS(lv52xx_bus_pm_ops, I2C_LV52XX) = {
	SYSTEM_SLEEP_PM_OPS(lv52xx_bus_suspend, lv52xx_bus_resume)
};

/* What the node of any bus may have, whoever reads it. A '*' stands for any ending. */
static const char * const lv52xx_bus_properties[] = {
	"#address-cells", "#size-cells", "bootph-*", "compatible", "linux,phandle", "name",
	"phandle", "pinctrl-*", "power-domains", "secure-status", "status", NULL
};

static bool lv52xx_bus_lists(const char * const *list, const char *name)
{
	size_t len;

	for (; *list; list++) {
		len = strcspn(*list, "*");
		if (!strncmp(*list, name, len) && ((*list)[len] || !name[len]))
			return true;
	}

	return false;
}

/**
 * lv52xx_bus_review - warn of each property of a bus's node that nothing reads
 * @dev: the bus's device
 * @framing: its kind
 * @properties: those that its driver reads, up to a NULL
 * @advice: what to write instead of any other
 */
void lv52xx_bus_review(struct device *dev, const struct lv52xx_framing *framing,
		       const char * const *properties, const char *advice)
{
	const struct property *property = dev_of_node(dev) ? dev_of_node(dev)->properties : NULL;

	for (; property; property = property->next) {
		if (!framing->has_sden && str_has_prefix(property->name, "sden-"))
			dev_warn(dev,
				 "%pfw: %s: is not read; a bus with SDEN has a 3wire compatible\n",
				 dev_fwnode(dev), property->name);
		else if (!lv52xx_bus_lists(lv52xx_bus_properties, property->name) &&
			 !lv52xx_bus_lists(properties, property->name))
			dev_warn(dev, "%pfw: %s: is not read; %s\n", dev_fwnode(dev),
				 property->name, advice);
	}
}
EXPORT_SYMBOL_NS_GPL(lv52xx_bus_review, I2C_LV52XX);

MODULE_DESCRIPTION("Core of the onsemi 2-wire and 3-wire LED buses");
MODULE_LICENSE("GPL");
