/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel interfaces that differ between the versions the buses build on
 */
#ifndef __I2C_LV52XX_COMPAT_H
#define __I2C_LV52XX_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/version.h>

/* The member of struct i2c_algorithm for a transfer */
#if KERNEL_VERSION(6, 11, 0) > LINUX_VERSION_CODE
#define LV52XX_XFER	master_xfer
#else
#define LV52XX_XFER	xfer
#endif

/* The name of a symbol namespace has become a string. */
#if KERNEL_VERSION(6, 13, 0) <= LINUX_VERSION_CODE
#define I2C_LV52XX	"I2C_LV52XX"
#endif

/* Setting a GPIO has come to return an error. */
#if KERNEL_VERSION(6, 15, 0) > LINUX_VERSION_CODE
#define lv52xx_set_line(gpio, level)	(gpiod_set_value_cansleep(gpio, level), 0)
#else
#define lv52xx_set_line			gpiod_set_value_cansleep
#endif

#endif
