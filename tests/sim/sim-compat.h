/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Today's kernel interfaces, for the simulator on an older kernel
 */
#ifndef __SIM_COMPAT_H
#define __SIM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/version.h>

#define SIM_KERNEL_BEFORE(major, minor)	(KERNEL_VERSION(major, minor, 0) > LINUX_VERSION_CODE)
#define SIM_GPIO_SET_IS_VOID		SIM_KERNEL_BEFORE(6, 17)

#if SIM_KERNEL_BEFORE(6, 3)
#define SIM_PROBE	probe_new
#else
#define SIM_PROBE	probe
#endif

#if SIM_KERNEL_BEFORE(6, 6)
#include <media/v4l2-async.h>

#define of_overlay_fdt_apply(blob, size, id, ...)	of_overlay_fdt_apply(blob, size, id)
#define v4l2_async_connection				v4l2_async_subdev
#define v4l2_async_nf_register(notifier)	\
	v4l2_async_nf_register((notifier)->v4l2_dev, notifier)
#define v4l2_async_nf_init(notifier, device)	\
	do {					\
		v4l2_async_nf_init(notifier);	\
		(notifier)->v4l2_dev = device;	\
	} while (0)
#endif

#if SIM_KERNEL_BEFORE(6, 9)
#define devm_pwmchip_alloc(parent, count, ...) ({					\
	struct pwm_chip *chip = devm_kzalloc(parent, sizeof(*chip), GFP_KERNEL);	\
											\
	if (chip)									\
		*chip = (struct pwm_chip) { .dev = parent, .npwm = count };		\
	chip ? chip : ERR_PTR(-ENOMEM);							\
})
#endif

#if SIM_KERNEL_BEFORE(6, 11)
#define SIM_XFER	master_xfer
#else
#define SIM_XFER	xfer
#endif

#if SIM_KERNEL_BEFORE(6, 13)
#define hrtimer_setup(timer, callback, clock, mode)	\
	do {						\
		hrtimer_init(timer, clock, mode);	\
		(timer)->function = callback;		\
	} while (0)
#endif

#endif
