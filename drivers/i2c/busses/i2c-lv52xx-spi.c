// SPDX-License-Identifier: GPL-2.0-only
/*
 * The onsemi 2-wire and 3-wire LED buses on an SPI controller
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "i2c-lv52xx.h"

/* The 0 bits that pad a 2-wire frame are an unfinished byte, which the chips ignore. */
static int lv52xx_spi_send(struct lv52xx_bus *bus, unsigned int bits)
{
	return spi_write(to_spi_device(bus->adapter.dev.parent), bus->frame,
			 DIV_ROUND_UP(bits, BITS_PER_BYTE));
}

static void lv52xx_spi_at_least(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) >= ns)
		return;

	delay->value = ns;
	delay->unit = SPI_DELAY_UNIT_NSECS;
}

static int lv52xx_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct lv52xx_bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->send = lv52xx_spi_send;
	bus->framing = spi_get_device_match_data(spi);
	if (!bus->framing)
		return -ENODEV;

	if (bus->framing->has_sden) {
		lv52xx_spi_at_least(&spi->cs_setup, LV52XX_BUS_SDEN_SETUP_NS);
		lv52xx_spi_at_least(&spi->cs_hold, LV52XX_BUS_SDEN_HOLD_NS);
		lv52xx_spi_at_least(&spi->cs_inactive, LV52XX_BUS_SDEN_LOW_NS);
	} else if (device_get_child_node_count(&spi->controller->dev) > 1) {
		/* With no select line, the chips would take others' data for frames. */
		return dev_err_probe(dev, -EINVAL,
				     "%pfw: compatible: a 2-wire bus can't share its controller\n",
				     dev_fwnode(dev));
	}

	if (!spi->max_speed_hz || spi->max_speed_hz > LV52XX_BUS_MAX_HZ)
		spi->max_speed_hz = LV52XX_BUS_MAX_HZ;
	spi->bits_per_word = BITS_PER_BYTE;

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "can't set up the SPI controller\n");

	return lv52xx_bus_register(dev, bus, spi_max_transfer_size(spi));
}

static const struct of_device_id lv52xx_spi_of_match[] = {
	{ .compatible = "onnn,led-2wire-spi", .data = &lv52xx_2wire },
	{ .compatible = "onnn,led-3wire-spi", .data = &lv52xx_3wire },
	{ }
};
MODULE_DEVICE_TABLE(of, lv52xx_spi_of_match);

static const struct spi_device_id lv52xx_spi_ids[] = {
	{ "led-2wire-spi", (kernel_ulong_t)&lv52xx_2wire },
	{ "led-3wire-spi", (kernel_ulong_t)&lv52xx_3wire },
	{ }
};
MODULE_DEVICE_TABLE(spi, lv52xx_spi_ids);

static struct spi_driver lv52xx_spi_driver = {
	.driver = {
		.name = "i2c-lv52xx-spi",
		.of_match_table = lv52xx_spi_of_match,
		.pm = pm_sleep_ptr(&lv52xx_bus_pm_ops),
	},
	.probe = lv52xx_spi_probe,
	.id_table = lv52xx_spi_ids,
};
module_spi_driver(lv52xx_spi_driver);

MODULE_DESCRIPTION("onsemi 2-wire and 3-wire LED buses on an SPI controller");
MODULE_LICENSE("GPL");
