// SPDX-License-Identifier: GPL-2.0-only
/*
 * The onsemi 2-wire and 3-wire LED buses on an SPI controller
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "i2c-lv52xx.h"

/**
 * struct lv52xx_spi - one bus
 * @bus: the core's part
 * @spi: its device
 * @sden: SDEN, if that is a GPIO of the bus's own rather than the chip select
 * @sden_stuck: @sden could not be lowered after the last frame
 */
struct lv52xx_spi {
	struct lv52xx_bus bus;
	struct spi_device *spi;
	struct gpio_desc *sden;
	bool sden_stuck;
};

/* With the controller's bus lock held */
static int lv52xx_spi_write_locked(struct lv52xx_spi *priv, unsigned int len)
{
	struct spi_transfer transfer = { .tx_buf = priv->bus.frame, .len = len };
	struct spi_message message;

	spi_message_init_with_transfers(&message, &transfer, 1);

	return spi_sync_locked(priv->spi, &message);
}

static int lv52xx_spi_send_with_sden(struct lv52xx_spi *priv, unsigned int len)
{
	int ret, sden_ret;

	ret = lv52xx_set_line(priv->sden, 1);
	if (!ret) {
		ndelay(LV52XX_BUS_SDEN_SETUP_NS);
		ret = lv52xx_spi_write_locked(priv, len);
	}

	ndelay(LV52XX_BUS_SDEN_HOLD_NS);
	sden_ret = lv52xx_set_line(priv->sden, 0);
	ndelay(LV52XX_BUS_SDEN_LOW_NS);
	priv->sden_stuck = sden_ret;

	return ret ? ret : sden_ret;
}

static int lv52xx_spi_send(struct lv52xx_bus *bus, unsigned int bits)
{
	struct lv52xx_spi *priv = container_of(bus, struct lv52xx_spi, bus);
	int ret;

	if (!priv->sden)
		return spi_write(priv->spi, bus->frame, bits / BITS_PER_BYTE);

	ret = priv->sden_stuck ? lv52xx_set_line(priv->sden, 0) : 0;
	if (ret)
		return ret;

	/*
	 * No other device's data may pass while SDEN is high. The bus lock keeps new
	 * messages out, but not those that spi_async() has queued already. A message of
	 * our own waits for them, and the chips ignore it while SDEN is low. That message
	 * has one byte, since some controllers can't take an empty transfer.
	 */
	spi_bus_lock(priv->spi->controller);
	ret = lv52xx_spi_write_locked(priv, 1);
	if (!ret)
		ret = lv52xx_spi_send_with_sden(priv, bits / BITS_PER_BYTE);
	spi_bus_unlock(priv->spi->controller);

	return ret;
}

static void lv52xx_spi_at_least(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) >= ns)
		return;

	delay->value = ns;
	delay->unit = SPI_DELAY_UNIT_NSECS;
}

/* Whether sden-gpios names the line that the controller has as this chip select */
static bool lv52xx_spi_sden_is_select(struct spi_device *spi)
{
	struct of_phandle_args sden = { }, select = { };
	bool same;

	of_parse_phandle_with_args(dev_of_node(&spi->dev), "sden-gpios", "#gpio-cells", 0, &sden);
	of_parse_phandle_with_args(dev_of_node(&spi->controller->dev), "cs-gpios", "#gpio-cells",
				   spi_get_chipselect(spi, 0), &select);

	/* The last cell is the flags. */
	same = sden.np && sden.np == select.np && sden.args_count > 1 &&
	       !memcmp(sden.args, select.args, (sden.args_count - 1) * sizeof(*sden.args));
	of_node_put(sden.np);
	of_node_put(select.np);

	return same;
}

static void lv52xx_spi_invert(void *select)
{
	gpiod_toggle_active_low(select);
}

static int lv52xx_spi_get_sden(struct lv52xx_spi *priv)
{
	struct gpio_desc *select = spi_get_csgpiod(priv->spi, 0);
	struct spi_device *spi = priv->spi;
	struct device *dev = &spi->dev;

	if (!lv52xx_spi_sden_is_select(spi))
		priv->sden = devm_gpiod_get_optional(dev, "sden", GPIOD_OUT_LOW);
	if (IS_ERR(priv->sden))
		return dev_err_probe(dev, PTR_ERR(priv->sden),
				     "%pfw: sden-gpios: can't get the GPIO\n", dev_fwnode(dev));
	if (priv->sden)
		return 0;

	lv52xx_spi_at_least(&spi->cs_setup, LV52XX_BUS_SDEN_SETUP_NS);
	lv52xx_spi_at_least(&spi->cs_hold, LV52XX_BUS_SDEN_HOLD_NS);
	lv52xx_spi_at_least(&spi->cs_inactive, LV52XX_BUS_SDEN_LOW_NS);

	if (!dev_of_node(dev))
		return 0;

	if (!device_property_present(dev, "spi-cs-high")) {
		dev_warn(dev,
			 "%pfw: spi-cs-high: is missing; add it, unless the board inverts SDEN\n",
			 dev_fwnode(dev));
		return 0;
	}

	/*
	 * gpiolib applies spi-cs-high when the controller takes its GPIOs. For a node
	 * that an overlay adds to a running controller, that was too early.
	 */
	if (!select || !gpiod_is_active_low(select))
		return 0;

	gpiod_toggle_active_low(select);

	return devm_add_action_or_reset(dev, lv52xx_spi_invert, select);
}

/* The SPI core reads those that begin with "spi-", and a controller's driver its vendor's. */
static const char * const lv52xx_spi_properties[] = {
	"cdns,*", "controller-data", "fsl,*", "nvidia,*", "pl022,*", "reg", "rx-sample-delay-ns",
	"sden-gpio*", "spi-*", "st,*", "ti,spi-*", NULL
};

static void lv52xx_spi_review(struct spi_device *spi, const struct lv52xx_framing *framing)
{
	static const char * const modes[] = {
		"spi-3wire", "spi-cpha", "spi-cpol", "spi-lsb-first",
	};
	bool mode_3 = (spi->mode & SPI_MODE_X_MASK) == SPI_MODE_3;
	struct device *dev = &spi->dev;
	unsigned int i;

	lv52xx_bus_review(dev, framing, lv52xx_spi_properties,
			  "the controller has the pins, and the clock is spi-max-frequency");

	/* Modes 0 and 3 both have the data ready for SCLK's rise. */
	for (i = 0; i < ARRAY_SIZE(modes); i++)
		if (device_property_present(dev, modes[i]) &&
		    !(mode_3 && str_has_prefix(modes[i], "spi-cp")))
			dev_warn(dev, "%pfw: %s: the chips take plain SPI, MSB first, in mode 0; remove it\n",
				 dev_fwnode(dev), modes[i]);

	if (!device_property_read_u32(dev, "spi-max-frequency", &i) && i > LV52XX_BUS_MAX_HZ)
		dev_warn(dev,
			 "%pfw: spi-max-frequency: is too high for the chips; write %u or less\n",
			 dev_fwnode(dev), LV52XX_BUS_MAX_HZ);
}

static int lv52xx_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct lv52xx_spi *priv;
	struct lv52xx_bus *bus;
	int ret;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->spi = spi;
	bus = &priv->bus;
	bus->send = lv52xx_spi_send;
	bus->whole_bytes = true;
	bus->framing = spi_get_device_match_data(spi);
	if (!bus->framing)
		return -ENODEV;

	lv52xx_spi_review(spi, bus->framing);

	if (bus->framing->has_sden) {
		ret = lv52xx_spi_get_sden(priv);
		if (ret)
			return ret;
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
MODULE_IMPORT_NS(I2C_LV52XX);
