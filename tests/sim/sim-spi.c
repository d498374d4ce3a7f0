// SPDX-License-Identifier: GPL-2.0-only
/*
 * A simulated SPI controller, in mode 0, whose pins feed the decoders
 */

#include <linux/module.h>
#include <linux/spi/spi.h>

#include "sim.h"

#define SIM_SPI_SELECTS	4
#define SIM_SPI_MAX_HZ	50000000

struct sim_spi {
	u32 max_bytes;
};

static size_t sim_spi_max_size(struct spi_device *spi)
{
	struct sim_spi *sim = spi_controller_get_devdata(spi->controller);

	return sim->max_bytes;
}

static void sim_spi_set_cs(struct spi_device *spi, bool level)
{
	struct sim_bus *bus;

	spin_lock_irq(&sim_lock);
	bus = sim_bus_of(spi->dev.of_node);
	if (bus && bus->decoder.three_wire && !bus->lines[DECODER_SDEN])
		sim_bus_drive(bus, DECODER_SDEN, level, sim_now());
	spin_unlock_irq(&sim_lock);
}

/* Every bus on the controller sees the clock and the data. */
static void sim_spi_drive(struct spi_device *spi, enum decoder_line line, bool level, u64 ns)
{
	struct sim_bus *bus;

	list_for_each_entry(bus, &sim_buses, list)
		if (bus->spi_controller == spi->controller->dev.of_node)
			sim_bus_drive(bus, line, level, ns);
}

static int sim_spi_transfer(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *xfer)
{
	unsigned int half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, xfer->speed_hz), i;
	const u8 *bytes = xfer->tx_buf;
	struct sim_bus *bus;
	u64 ns = sim_now();
	int ret = 0;

	if (xfer->len > sim_spi_max_size(spi) || !bytes)
		return -EMSGSIZE;

	/* The margin is for the timer, which is coarser than the simulator's clock. */
	sim_wait(16ULL * half_ns * xfer->len + NSEC_PER_USEC);

	spin_lock_irq(&sim_lock);
	bus = sim_bus_of(spi->dev.of_node);
	if (bus)
		sim_bus_begin(bus, xfer->len);
	for (i = 0; i < 8 * xfer->len; i++) {
		if (i % 8 == 0 && bus && sim_bus_fails(bus)) {
			ret = -EIO;
			break;
		}

		sim_spi_drive(spi, DECODER_SDATA, bytes[i / 8] & 0x80 >> i % 8, ns);
		sim_spi_drive(spi, DECODER_SCLK, true, ns += half_ns);
		sim_spi_drive(spi, DECODER_SCLK, false, ns += half_ns);
	}
	spin_unlock_irq(&sim_lock);

	return ret;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *controller;
	struct sim_spi *sim;

	controller = devm_spi_alloc_host(dev, sizeof(*sim));
	if (!controller)
		return -ENOMEM;

	sim = spi_controller_get_devdata(controller);
	sim->max_bytes = U32_MAX;
	device_property_read_u32(dev, "lv52xx-sim,max-transfer-size", &sim->max_bytes);

	device_set_node(&controller->dev, dev_fwnode(dev));
	controller->bus_num = -1;
	controller->num_chipselect = SIM_SPI_SELECTS;
	controller->mode_bits = SPI_CS_HIGH;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = SIM_SPI_MAX_HZ;
	controller->max_transfer_size = sim_spi_max_size;
	controller->set_cs = sim_spi_set_cs;
	controller->transfer_one = sim_spi_transfer;

	return devm_spi_register_controller(dev, controller);
}

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "lv52xx-sim,spi" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_spi_of_match);

struct platform_driver sim_spi_driver = {
	.driver = {
		.name = "lv52xx-sim-spi",
		.of_match_table = sim_spi_of_match,
	},
	.probe = sim_spi_probe,
};
