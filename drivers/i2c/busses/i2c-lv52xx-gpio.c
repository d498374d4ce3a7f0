// SPDX-License-Identifier: GPL-2.0-only
/*
 * The onsemi 2-wire and 3-wire LED buses, bit-banged on GPIOs
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "i2c-lv52xx.h"

#define LV52XX_GPIO_DEFAULT_HZ		1000000

/* Two of the datasheets count the hold time from SCLK's fall. */
#define LV52XX_GPIO_DATA_HOLD_NS	60
#define LV52XX_GPIO_DATA_SETUP_NS	60U

struct lv52xx_gpio {
	struct lv52xx_bus bus;
	struct gpio_desc *sclk;
	struct gpio_desc *sdata;
	struct gpio_desc *sden;
	unsigned int high_ns;
	unsigned int low_ns;
	bool aborted;		/* the last frame failed, so any line may be high */
};

static void lv52xx_gpio_wait(unsigned int ns)
{
	unsigned int us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	if (us > 10)
		usleep_range(us, us + us / 8);
	else
		ndelay(ns);
}

static int lv52xx_gpio_send_bit(struct lv52xx_gpio *gpio, bool bit, bool set_sdata)
{
	unsigned int low_ns = gpio->low_ns;
	int ret;

	if (set_sdata) {
		ndelay(LV52XX_GPIO_DATA_HOLD_NS);
		ret = lv52xx_set_line(gpio->sdata, bit);
		if (ret)
			return ret;

		low_ns = max(low_ns - LV52XX_GPIO_DATA_HOLD_NS, LV52XX_GPIO_DATA_SETUP_NS);
	}

	lv52xx_gpio_wait(low_ns);
	ret = lv52xx_set_line(gpio->sclk, 1);
	if (ret)
		return ret;

	lv52xx_gpio_wait(gpio->high_ns);

	return lv52xx_set_line(gpio->sclk, 0);
}

/* A 2-wire bus has no SDEN, and gpiolib ignores a NULL descriptor. */
static int lv52xx_gpio_end_frame(struct lv52xx_gpio *gpio)
{
	int ret;

	ndelay(LV52XX_BUS_SDEN_HOLD_NS);
	ret = lv52xx_set_line(gpio->sden, 0);
	ndelay(LV52XX_BUS_SDEN_LOW_NS);

	return ret;
}

/* A chip drops an unfinished byte when SDEN falls, or at the next 2-wire start. */
static int lv52xx_gpio_recover(struct lv52xx_gpio *gpio)
{
	int ret;

	ret = lv52xx_set_line(gpio->sclk, 0);
	if (ret)
		return ret;

	return lv52xx_gpio_end_frame(gpio);
}

/* Every time on these buses is a minimum, so preemption does no harm. */
static int lv52xx_gpio_send(struct lv52xx_bus *bus, unsigned int bits)
{
	struct lv52xx_gpio *gpio = container_of(bus, struct lv52xx_gpio, bus);
	bool bit, last_bit = false;
	unsigned int i;
	int ret;

	ret = gpio->aborted ? lv52xx_gpio_recover(gpio) : 0;
	if (ret)
		return ret;

	gpio->aborted = true;

	/* The first bit's low phase is SDEN's setup time. */
	ret = lv52xx_set_line(gpio->sden, 1);
	if (ret)
		return ret;

	/* The first bit always sets SDATA, whose level may have changed in hibernation. */
	for (i = 0; i < bits; i++) {
		bit = bus->frame[i / 8] & BIT(7 - i % 8);
		ret = lv52xx_gpio_send_bit(gpio, bit, !i || bit != last_bit);
		if (ret)
			return ret;

		last_bit = bit;
	}

	ret = lv52xx_gpio_end_frame(gpio);

	/* A line that stayed high could feed a chip whose supply is off. */
	if (!ret && last_bit)
		ret = lv52xx_set_line(gpio->sdata, 0);
	gpio->aborted = ret;
	cond_resched();

	return ret;
}

static int lv52xx_gpio_get(struct device *dev, const char *name, struct gpio_desc **desc)
{
	*desc = devm_gpiod_get(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*desc))
		return dev_err_probe(dev, PTR_ERR(*desc), "%pfw: %s-gpios: can't get the GPIO\n",
				     dev_fwnode(dev), name);

	return 0;
}

static const char * const lv52xx_gpio_properties[] = {
	"clock-frequency", "sclk-gpio*", "sdata-gpio*", "sden-gpio*", NULL
};

static int lv52xx_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 hz = LV52XX_GPIO_DEFAULT_HZ;
	struct lv52xx_gpio *gpio;
	unsigned int period_ns;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->bus.send = lv52xx_gpio_send;
	gpio->bus.framing = device_get_match_data(dev);
	if (!gpio->bus.framing)
		return -ENODEV;

	lv52xx_bus_review(dev, gpio->bus.framing, lv52xx_gpio_properties,
			  "this bus has sclk-gpios, sdata-gpios, sden-gpios and clock-frequency");

	if (device_property_present(dev, "clock-frequency") &&
	    (device_property_read_u32(dev, "clock-frequency", &hz) ||
	     !hz || hz > LV52XX_BUS_MAX_HZ))
		return dev_err_probe(dev, -EINVAL, "%pfw: clock-frequency: must be 1 to %u\n",
				     dev_fwnode(dev), LV52XX_BUS_MAX_HZ);

	/* 45 % high is the 90 ns minimum at 5 MHz, and leaves SDATA the most time. */
	period_ns = DIV_ROUND_UP(NSEC_PER_SEC, hz);
	gpio->high_ns = period_ns / 20 * 9;
	gpio->low_ns = period_ns - gpio->high_ns;

	/* SDEN first, so that no chip listens while the other lines settle. */
	if (gpio->bus.framing->has_sden) {
		ret = lv52xx_gpio_get(dev, "sden", &gpio->sden);
		if (ret)
			return ret;
	}

	ret = lv52xx_gpio_get(dev, "sclk", &gpio->sclk);
	if (ret)
		return ret;

	ret = lv52xx_gpio_get(dev, "sdata", &gpio->sdata);
	if (ret)
		return ret;

	ndelay(LV52XX_BUS_SDEN_LOW_NS);

	return lv52xx_bus_register(dev, &gpio->bus, SIZE_MAX);
}

static const struct of_device_id lv52xx_gpio_of_match[] = {
	{ .compatible = "onnn,led-2wire-gpio", .data = &lv52xx_2wire },
	{ .compatible = "onnn,led-3wire-gpio", .data = &lv52xx_3wire },
	{ }
};
MODULE_DEVICE_TABLE(of, lv52xx_gpio_of_match);

static struct platform_driver lv52xx_gpio_driver = {
	.driver = {
		.name = "i2c-lv52xx-gpio",
		.of_match_table = lv52xx_gpio_of_match,
		.pm = pm_sleep_ptr(&lv52xx_bus_pm_ops),
	},
	.probe = lv52xx_gpio_probe,
};
module_platform_driver(lv52xx_gpio_driver);

MODULE_DESCRIPTION("onsemi 2-wire and 3-wire LED buses on GPIOs");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(I2C_LV52XX);
