/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel interfaces that differ between the versions the drivers build on
 */
#ifndef __LV52XX_COMPAT_H
#define __LV52XX_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/leds.h>
#include <linux/version.h>

#define LV52XX_KERNEL_BEFORE(major, minor) \
	(KERNEL_VERSION(major, minor, 0) > LINUX_VERSION_CODE)

/* The member of struct i2c_driver for a probe() that takes only the client */
#if LV52XX_KERNEL_BEFORE(6, 3)
#define LV52XX_PROBE		probe_new
#else
#define LV52XX_PROBE		probe
#endif

/* It was exported, but declared in the LED core's private header. */
#if LV52XX_KERNEL_BEFORE(6, 3)
enum led_default_state led_init_default_state_get(struct fwnode_handle *fwnode);
#endif

/* The older function was exported, but declared in gpiolib's private header. */
#if LV52XX_KERNEL_BEFORE(6, 7)
struct gpio_chip;
struct gpio_desc *gpiochip_get_desc(struct gpio_chip *gc, unsigned int hwnum);
#define gpio_device_get_desc(gdev, pin)	((void)(gdev), gpiochip_get_desc(gc, pin))
#endif

#if LV52XX_KERNEL_BEFORE(6, 11)
extern const char * const led_colors[LED_COLOR_ID_MAX];
#define led_get_color_name(color)	led_colors[color]
#endif

#if LV52XX_KERNEL_BEFORE(6, 13)
static inline void lv52xx_timer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *))
{
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
}
#else
#define lv52xx_timer_setup(timer, function) \
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS)
#endif

/* The name of a symbol namespace has become a string. */
#if !LV52XX_KERNEL_BEFORE(6, 13)
#define LEDS_LV52XX		"LEDS_LV52XX"
#endif

/* The qualifier of a struct bin_attribute, in callbacks and in groups */
#if LV52XX_KERNEL_BEFORE(6, 16)
#define LV52XX_BIN_CONST
#else
#define LV52XX_BIN_CONST	const
#endif

#define LV52XX_FB_STARTS_BLANK	(!LV52XX_KERNEL_BEFORE(6, 16))
#define LV52XX_GPIO_SET_IS_VOID	LV52XX_KERNEL_BEFORE(6, 17)

/* Whether the LED core defers a trigger's blink of an LED that has a blocking callback */
#ifdef LED_SET_BLINK
#define LV52XX_BLINK_IS_DEFERRED	1
#else
#define LV52XX_BLINK_IS_DEFERRED	0
#endif

#endif
