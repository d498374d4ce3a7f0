// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"
#include "probe.h"

const char * const bus_names[] = {
	"I2C", "SMBus", "2-wire GPIO", "3-wire GPIO", "2-wire SPI", "3-wire SPI",
	"2-wire spi-gpio", "3-wire spi-gpio", "2-wire small SPI", "3-wire small SPI",
	"2-wire expander", "3-wire expander",
};

int bus_hz = 5000000;

const char *limit(int microamp)
{
	return text("led-max-microamp = <%d>;", microamp);
}

const char *led(int output, const char *label, const char *properties)
{
	return text("led@%x { reg = <%d>; label = \"%s\"; %s };\n", output, output, label,
		    properties);
}

const char *rgb(int first, const char *label, const char *properties, const char *sub_properties)
{
	const char *subs = "";

	for (int i = 0; i < 3; i++)
		subs = text("%s led@%x { reg = <%d>; color = <%d>; %s };", subs, first + i,
			    first + i, 1 + i, sub_properties);

	return text("multi-led@%x { reg = <%d>; color = <9>; label = \"%s\"; " CELLS "%s %s };\n",
		    first, first, label, properties, subs);
}

char *append(char *string, const char *more)
{
	size_t size = string ? strlen(string) : 0;

	string = realloc(string, size + strlen(more) + 1);
	if (!string)
		fail("out of memory");
	memcpy(string + size, more, strlen(more) + 1);

	return string;
}

static const char *all(const struct part *part, const char *properties, bool grouped)
{
	char *nodes = NULL;
	const char *result;

	for (int i = 0; i + 2 * grouped < part->outputs; i += grouped ? 3 : 1)
		nodes = append(nodes, grouped ? rgb(i, text("rgb%d", i / 3), "", properties) :
						led(i, text("%d", i), properties));

	result = text("%s", nodes);
	free(nodes);

	return result;
}

const char *all_leds(const struct part *part, const char *properties)
{
	return all(part, properties, false);
}

const char *all_rgb(const struct part *part, const char *sub_properties)
{
	return all(part, sub_properties, true);
}

const char *chip_node(const char *part, int address, const char *label, const char *properties,
		      const char *leds)
{
	return text("led-controller@%x { compatible = \"onnn,%s\"; reg = <%d>; label = \"%s\";\n"
		    CELLS "%s\n%s };\n", address, part, address, label, properties, leds);
}

static const char *gpio_bus(const char *gpio, int wires, const char *chips)
{
	return text("&{/} { led-bus { compatible = \"onnn,led-%dwire-gpio\"; " CELLS
		    "clock-frequency = <%d>; sclk-gpios = <&%s 0 0>; sdata-gpios = <&%s 1 0>;\n"
		    "%s %s }; };\n", wires, bus_hz, gpio, gpio,
		    wires == 3 ? text("sden-gpios = <&%s 2 0>;", gpio) : "", chips);
}

static const char *spi_bus(int wires, const char *chips)
{
	return text("led-bus@0 { compatible = \"onnn,led-%dwire-spi\"; reg = <0>; " CELLS
		    "spi-max-frequency = <%d>; %s %s };", wires, bus_hz,
		    wires == 3 ? "spi-cs-high;" : "", chips);
}

const char *on_bus(enum bus bus, const char *chips)
{
	int wires = 1 << bus & ON_2WIRE ? 2 : 3;

	switch (bus) {
	case I2C:
	case SMBUS:
		return text("&%s { %s };\n", bus == I2C ? "i2c" : "smbus", chips);
	case GPIO_2WIRE:
	case GPIO_3WIRE:
		return gpio_bus("gpio", wires, chips);
	case EXPANDER_2WIRE:
	case EXPANDER_3WIRE:
		return gpio_bus("expander", wires, chips);
	case SPI_2WIRE:
	case SPI_3WIRE:
		return text("&spi { %s };\n", spi_bus(wires, chips));
	case SMALL_SPI_2WIRE:
	case SMALL_SPI_3WIRE:
		return text("&small_spi { %s };\n", spi_bus(wires, chips));
	default:
		return text("&{/} { spi-bitbang { compatible = \"spi-gpio\"; " CELLS
			    "sck-gpios = <&gpio 4 0>; mosi-gpios = <&gpio 5 0>;\n"
			    "num-chipselects = <%d>; %s %s }; };\n", wires == 3,
			    wires == 3 ? "cs-gpios = <&gpio 6 0>;" : "", spi_bus(wires, chips));
	}
}

/* Starting dtc is the slowest part of most cases, so each source is compiled once. */
static struct compiled {
	struct compiled *next;
	char *source;
	char *blob;
	size_t size;
} *all_compiled, *current;

static void run_dtc(const char *source)
{
	static char * const command[] = {
		"dtc", "-q", "-O", "dtb", "-o", "/run/overlay.dtbo", "/run/overlay.dts", NULL
	};
	FILE *file = fopen("/run/overlay.dts", "w");
	int status;
	pid_t pid;

	if (!file)
		fail("can't write the overlay's source");

	fputs("/dts-v1/; /plugin/;\n", file);

	/* Not named "vcc", or the regulator core would give it to chips that don't ask for it. */
	if (strstr(source, VCC_SUPPLY))
		fputs("&{/} { vcc: vcc { compatible = \"regulator-fixed\";\n"
		      "regulator-name = \"led\"; gpio = <&gpio 21 0>; enable-active-high; }; };\n",
		      file);
	fputs(source, file);
	fclose(file);

	if (posix_spawnp(&pid, command[0], NULL, NULL, command, environ))
		fail("can't run dtc");
	if (waitpid(pid, &status, 0) < 0 || status)
		fail("dtc refused an overlay");
}

void overlay_compile(const char *source)
{
	static char blob[1 << 20];
	FILE *file;

	for (current = all_compiled; current; current = current->next)
		if (!strcmp(current->source, source))
			return;

	run_dtc(source);
	file = fopen("/run/overlay.dtbo", "r");
	current = malloc(sizeof(*current));
	if (!file || !current)
		fail("can't read the compiled overlay");

	current->size = fread(blob, 1, sizeof(blob), file);
	fclose(file);
	current->blob = malloc(current->size);
	if (!current->blob)
		fail("out of memory");

	memcpy(current->blob, blob, current->size);
	current->source = append(NULL, source);
	current->next = all_compiled;
	all_compiled = current;
}

void overlay_apply(void)
{
	int ret = try_write(SIM_DIR "/overlay", current->blob, current->size);

	if (ret)
		fail("the kernel refused an overlay: %s", strerror(-ret));
}

void overlay(const char *source)
{
	overlay_compile(source);
	overlay_apply();
	settle();
}

void unplug(void)
{
	put(SIM_DIR "/overlay", "remove");
}

void plug_on(enum bus bus, const struct part *part, const char *properties, const char *leds)
{
	chip = "chip";
	overlay(on_bus(bus, chip_node(part->name, part->address, chip, properties, leds)));
}

void plug(const struct part *part, const char *properties, const char *leds)
{
	plug_on(part->usual_bus, part, properties, leds);
}

const char *client(void)
{
	const char *name = NULL;
	glob_t found;

	if (!glob("/sys/bus/i2c/devices/*/of_node/label", 0, NULL, &found)) {
		for (size_t i = 0; !name && i < found.gl_pathc; i++) {
			const char *device = found.gl_pathv[i] + strlen("/sys/bus/i2c/devices/");

			if (!strcmp(get(found.gl_pathv[i]), chip))
				name = text("%.*s", (int)strcspn(device, "/"), device);
		}
		globfree(&found);
	}
	if (!name)
		fail("no I2C client has the label \"%s\"", chip);

	return name;
}

int adapter_number(void)
{
	return atoi(client());
}

int try_bind(const struct part *part)
{
	return try_put(text("/sys/bus/i2c/drivers/leds-%s/bind", part->name), "%s", client());
}

void unbind(const struct part *part)
{
	put(text("/sys/bus/i2c/drivers/leds-%s/unbind", part->name), "%s", client());
}
