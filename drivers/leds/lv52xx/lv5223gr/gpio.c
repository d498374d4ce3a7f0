// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: GPO1 to GPO3 as GPIO outputs
 */

#include <linux/gpio/driver.h>

#include "lv5223gr.h"

static int lv5223gr_gpio_update(struct gpio_chip *gc, unsigned int pin, bool driven, bool high)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);

	scoped_guard(spinlock_irq, &priv->chip.lock) {
		lv52xx_assign(&priv->gpo_driven, BIT(pin), driven);
		lv52xx_assign(&priv->gpo_high, BIT(pin), high);
	}

	return lv52xx_sync(&priv->chip);
}

static int lv5223gr_gpio_output(struct gpio_chip *gc, unsigned int pin, int value)
{
	return lv5223gr_gpio_update(gc, pin, true, value);
}

#if LV52XX_GPIO_SET_IS_VOID
static void lv5223gr_gpio_set(struct gpio_chip *gc, unsigned int pin, int value)
{
	lv5223gr_gpio_output(gc, pin, value);
}
#else
#define lv5223gr_gpio_set lv5223gr_gpio_output
#endif

/* The pin can't be read, but gpiolib makes an open drain by leaving it open. */
static int lv5223gr_gpio_input(struct gpio_chip *gc, unsigned int pin)
{
	return lv5223gr_gpio_update(gc, pin, false, false);
}

static void lv5223gr_gpio_free(struct gpio_chip *gc, unsigned int pin)
{
	lv5223gr_gpio_input(gc, pin);
}

static int lv5223gr_gpio_get_direction(struct gpio_chip *gc, unsigned int pin)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);

	return READ_ONCE(priv->gpo_driven) & BIT(pin) ? GPIO_LINE_DIRECTION_OUT :
							GPIO_LINE_DIRECTION_IN;
}

static int lv5223gr_gpio_get(struct gpio_chip *gc, unsigned int pin)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);

	if (lv5223gr_gpio_get_direction(gc, pin) != GPIO_LINE_DIRECTION_OUT)
		return -EIO;

	return !!(READ_ONCE(priv->gpo_high) & BIT(pin));
}

/* Driving a pin that has an LED on it can damage the chip. */
static int lv5223gr_gpio_valid_mask(struct gpio_chip *gc, unsigned long *mask, unsigned int ngpios)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);

	*mask &= ~(unsigned long)priv->led_pins;

	return 0;
}

int lv5223gr_gpio_init(struct lv5223gr *priv)
{
	struct device *dev = priv->chip.dev;
	struct gpio_chip *gc;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = "lv5223gr";
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = LV5223GR_SWITCHES;
	gc->can_sleep = true;
	gc->init_valid_mask = lv5223gr_gpio_valid_mask;
	/* Without a request(), gpiolib hands out invalid lines too. */
	gc->request = gpiochip_generic_request;
	gc->free = lv5223gr_gpio_free;
	gc->get_direction = lv5223gr_gpio_get_direction;
	gc->direction_input = lv5223gr_gpio_input;
	gc->direction_output = lv5223gr_gpio_output;
	gc->get = lv5223gr_gpio_get;
	gc->set = lv5223gr_gpio_set;

	return devm_gpiochip_add_data(dev, gc, priv);
}
