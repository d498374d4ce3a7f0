// SPDX-License-Identifier: GPL-2.0-only
/*
 * Another vendor's device on an SPI or I2C controller. Writing N to the file "neighbour"
 * has it send N messages in the background; on SPI, by spi_async().
 */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "sim.h"

#define SIM_MESSAGES		64
#define SIM_MESSAGE_BYTES	32

/* Each message would be a whole frame to a chip at address 0x10. */
#define SIM_FILLER		0x20

static struct sim_neighbour {
	struct spi_device *spi;
	struct i2c_client *client;
	unsigned int count;
	struct spi_message messages[SIM_MESSAGES];
	struct spi_transfer transfers[SIM_MESSAGES];
	u8 *data;
} neighbour;

/* A synchronous message waits for those that are queued. */
static void sim_neighbour_drain(void)
{
	spi_write(neighbour.spi, neighbour.data, 1);
}

static void sim_neighbour_talk(struct work_struct *work)
{
	unsigned int i;

	for (i = 0; i < neighbour.count; i++)
		i2c_master_send(neighbour.client, neighbour.data, SIM_MESSAGE_BYTES);
}

static DECLARE_WORK(sim_neighbour_work, sim_neighbour_talk);

static int sim_neighbour_send(void *unused, u64 count)
{
	unsigned int i;

	if (count > SIM_MESSAGES)
		return -ERANGE;

	if (neighbour.client) {
		neighbour.count = count;
		queue_work(system_freezable_wq, &sim_neighbour_work);
		return 0;
	}

	if (!neighbour.spi)
		return -ENODEV;

	sim_neighbour_drain();

	/* While one of our buses has the controller locked, a message is refused. */
	for (i = 0; i < count; i++) {
		neighbour.transfers[i] = (struct spi_transfer) {
			.tx_buf = neighbour.data,
			.len = SIM_MESSAGE_BYTES,
		};
		spi_message_init_with_transfers(&neighbour.messages[i], &neighbour.transfers[i], 1);
		spi_async(neighbour.spi, &neighbour.messages[i]);
	}

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_neighbour_fops, NULL, sim_neighbour_send, "%llu\n");

static void sim_neighbour_remove(void *unused)
{
	if (neighbour.spi)
		sim_neighbour_drain();
	cancel_work_sync(&sim_neighbour_work);
	neighbour.spi = NULL;
	neighbour.client = NULL;
}

static int sim_neighbour_probe(struct device *dev)
{
	neighbour.data = devm_kmalloc(dev, SIM_MESSAGE_BYTES, GFP_KERNEL);
	if (!neighbour.data)
		return -ENOMEM;

	memset(neighbour.data, SIM_FILLER, SIM_MESSAGE_BYTES);
	neighbour.client = i2c_verify_client(dev);
	neighbour.spi = neighbour.client ? NULL : to_spi_device(dev);

	return devm_add_action_or_reset(dev, sim_neighbour_remove, NULL);
}

static int sim_neighbour_spi_probe(struct spi_device *spi)
{
	return sim_neighbour_probe(&spi->dev);
}

static int sim_neighbour_i2c_probe(struct i2c_client *client)
{
	return sim_neighbour_probe(&client->dev);
}

static const struct of_device_id sim_neighbour_of_match[] = {
	{ .compatible = "lv52xx-sim,neighbour" },
	{ }
};

static const struct spi_device_id sim_neighbour_ids[] = {
	{ "neighbour" },
	{ }
};

static struct spi_driver sim_neighbour_spi_driver = {
	.driver = {
		.name = "lv52xx-sim-neighbour",
		.of_match_table = sim_neighbour_of_match,
	},
	.probe = sim_neighbour_spi_probe,
	.id_table = sim_neighbour_ids,
};

static struct i2c_driver sim_neighbour_i2c_driver = {
	.driver = {
		.name = "lv52xx-sim-neighbour",
		.of_match_table = sim_neighbour_of_match,
	},
	.SIM_PROBE = sim_neighbour_i2c_probe,
};

void sim_neighbour_init(struct dentry *dir)
{
	WARN_ON(spi_register_driver(&sim_neighbour_spi_driver));
	WARN_ON(i2c_add_driver(&sim_neighbour_i2c_driver));
	debugfs_create_file_unsafe("neighbour", 0200, dir, NULL, &sim_neighbour_fops);
}
