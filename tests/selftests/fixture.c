// SPDX-License-Identifier: GPL-2.0-only

#include "fixture.h"

const char *power_pins(void)
{
	return text(VCC_SUPPLY "%s%s", part->has_reset ? RESET_GPIO : "",
		    part == &lv5223gr ? "onnn,charge-pump;" : "");
}

void plug_two(const char *properties, const char *a_properties)
{
	plug_on(bus, part, properties,
		text("%s%s", rgb(0, "rgb", "", limit(LIMIT_UA)),
		     led(3, "a", text("%s%s", limit(LIMIT_UA), a_properties))));

	/* A probe that waited for its supply may still be writing the chip. */
	sleep_ms(60);
}

const char *bus_driver_file(const char *file)
{
	if (bus == I2C || bus == SMBUS)
		return text("/sys/bus/platform/drivers/lv52xx-sim-i2c/%s", file);
	if (bus == GPIO_2WIRE || bus == GPIO_3WIRE)
		return text("/sys/bus/platform/drivers/i2c-lv52xx-gpio/%s", file);

	return text("/sys/bus/spi/drivers/i2c-lv52xx-spi/%s", file);
}

const char *bus_device(void)
{
	char *path = realpath(text("/sys/bus/i2c/devices/i2c-%d/..", adapter_number()), NULL);
	const char *name = text("%s", strrchr(path, '/') + 1);

	free(path);

	return name;
}
