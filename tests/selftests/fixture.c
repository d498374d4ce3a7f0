// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fixture.h"

const char *power_pins(void)
{
	return text(VCC_SUPPLY "%s%s", part->has_reset ? RESET_GPIO : "",
		    part->has_pump ? PUMP : "");
}

void plug_two(const char *properties, const char *a_properties)
{
	plug_on(bus, part, properties,
		text("%s%s", rgb(0, "rgb", "", limit(part->limit_ua)),
		     led(3, "a", text("%s%s", limit(part->limit_ua), a_properties))));

	/* A probe that waited for its supply may still be writing the chip. */
	sleep_ms(60);
}

void plug_singles(int count)
{
	const char *leds = "";

	for (int i = 0; i < count; i++)
		leds = text("%s%s", leds, led(i, text("%d", i), ""));
	plug(part, part == &lv5223gr ? limit(16000) : "", leds);
}

void blink(const char *name, int on_ms, int off_ms)
{
	put(text("%s/trigger", name), "timer");
	put(text("%s/delay_on", name), "%d", on_ms);
	put(text("%s/delay_off", name), "%d", off_ms);
}

void record(int ms)
{
	trace_start();
	sleep_ms(ms);
	trace_stop();
}

double record_suspend(int after_ms)
{
	double middle;

	trace_start();
	suspend();
	middle = trace_ms() - (state()->now_ns - state()->slept_ns) / 1e6;
	sleep_ms(after_ms);
	trace_stop();

	return middle;
}

double rise_after(int output, double ms)
{
	return when(output, when(output, ms, 0, 0), 1, SIM_FULL);
}

void reload_drivers(const char *parameters)
{
	const char *chips = "";

	for (int i = 0; i < num_parts; i++)
		chips = text("%s leds-%s", chips, parts[i]->name);

	CHECK_EQ(run("rmmod %s leds-lv52xx-core && modprobe leds-lv52xx-core %s && modprobe -a %s",
		     chips, parameters, chips), 0);
}

const char * const reading_names[SIM_READINGS] = SIM_READING_NAMES;

void set_silicon(unsigned int readings, int clock_percent)
{
	const char *names = "";

	unbind(part);
	control("reset");
	control("clock %d", clock_percent);
	for (int i = 0; i < SIM_READINGS; i++) {
		if (readings & 1U << i) {
			control("reading %s", reading_names[i]);
			names = text("%s %s", names, reading_names[i]);
		}
	}

	context("a clock of %d %%, and:%s", clock_percent, names);
	CHECK_EQ(try_bind(part), 0);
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

int request_line(int line, __u64 flags)
{
	struct gpio_v2_line_request request = {
		.offsets = { line }, .num_lines = 1, .config.flags = flags,
	};
	int fd = open("/dev/gpiochip2", O_RDWR), ret;

	CHECK(fd >= 0);
	ret = ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request) ? -errno : request.fd;
	close(fd);

	return ret;
}

int set_line(int fd, int value)
{
	struct gpio_v2_line_values values = { .bits = value, .mask = 1 };

	if (ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) ||
	    ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
		return -errno;

	return values.bits;
}

const char *with_neighbour(enum bus bus, const char *controller_properties, const char *chips)
{
	if (bus == I2C)
		return text("&{/} { i2c-shared { compatible = \"lv52xx-sim,i2c\"; " CELLS "%s %s "
			    "neighbour@10 { compatible = \"lv52xx-sim,neighbour\"; reg = <0x10>; };"
			    "}; };", controller_properties, chips);

	return text("&spi { led-bus@0 { compatible = \"onnn,led-3wire-spi\"; reg = <0>; " CELLS
		    "spi-max-frequency = <%d>; sden-gpios = <&gpio 8 0>; %s };"
		    "neighbour@1 { compatible = \"lv52xx-sim,neighbour\"; reg = <1>;"
		    "spi-max-frequency = <1000000>; }; };", bus_hz, chips);
}
