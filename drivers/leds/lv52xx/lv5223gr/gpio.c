// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: GPO1 to GPO3 as GPIO outputs
 */

#include <linux/bitfield.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>

#include "lv5223gr.h"

/* Writes the pins alone, since after shutdown there is no worker and no timer. */
static int lv5223gr_gpio_send(struct lv5223gr *priv)
{
	struct lv52xx_chip *chip = &priv->chip;
	u8 regs[LV5223GR_GPO + 1];
	int ret;

	if (chip->state != LV52XX_PROBING && chip->state != LV52XX_RUNNING &&
	    chip->state != LV52XX_SHUT_DOWN)
		return -ESHUTDOWN;

	ret = READ_ONCE(chip->power.error);
	if (ret)
		return ret;

	regs[LV5223GR_CTRL] = LV5223GR_ACTIVE;
	regs[LV5223GR_GPO] = (lv52xx_cached(chip, LV5223GR_GPO) & priv->led_pins) |
			     FIELD_PREP(LV5223GR_GPO_DRIVE, priv->gpo_driven) |
			     FIELD_PREP(LV5223GR_GPO_LEVEL, priv->gpo_high);

	if (priv->gpo_driven && !(lv52xx_cached(chip, LV5223GR_CTRL) & LV5223GR_ACTIVE))
		ret = lv52xx_resend(chip, regs, LV5223GR_CTRL, LV5223GR_CTRL);
	if (!ret)
		ret = lv52xx_resend(chip, regs, LV5223GR_GPO, LV5223GR_GPO);
	if (ret)
		chip->stale = true;

	return ret;
}

/*
 * A caller that gets an error takes the pin for unchanged, so the change is dropped.
 * A caller that can't be told counts on the change, so with @retry it stands.
 */
static int lv5223gr_gpio_update(struct gpio_chip *gc, unsigned int pin, bool driven, bool high,
				bool retry)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);
	u8 was_driven, was_high;
	int ret;

	guard(mutex)(&priv->chip.io_lock);

	was_driven = priv->gpo_driven;
	was_high = priv->gpo_high;
	lv52xx_assign(&priv->gpo_driven, BIT(pin), driven);
	lv52xx_assign(&priv->gpo_high, BIT(pin), high);

	ret = lv5223gr_gpio_send(priv);
	if (ret && !retry) {
		priv->gpo_driven = was_driven;
		priv->gpo_high = was_high;
	}

	/* The worker mends what a failure has left, and puts an idle chip in standby. */
	lv52xx_wake_at(&priv->chip, 0);

	return ret;
}

static int lv5223gr_gpio_output(struct gpio_chip *gc, unsigned int pin, int value)
{
	return lv5223gr_gpio_update(gc, pin, true, value, false);
}

#if LV52XX_GPIO_SET_IS_VOID
static void lv5223gr_gpio_set(struct gpio_chip *gc, unsigned int pin, int value)
{
	lv5223gr_gpio_update(gc, pin, true, value, true);
}
#else
#define lv5223gr_gpio_set lv5223gr_gpio_output
#endif

/* The pin can't be read, but gpiolib makes an open drain by leaving it open. */
static int lv5223gr_gpio_input(struct gpio_chip *gc, unsigned int pin)
{
	return lv5223gr_gpio_update(gc, pin, false, false, false);
}

/* Without a request(), gpiolib hands out invalid lines too. */
static int lv5223gr_gpio_request(struct gpio_chip *gc, unsigned int pin)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);

	set_bit(pin, &priv->gpo_requested);

	return 0;
}

static void lv5223gr_gpio_free(struct gpio_chip *gc, unsigned int pin)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);

	clear_bit(pin, &priv->gpo_requested);
	lv5223gr_gpio_update(gc, pin, false, false, true);
}

static int lv5223gr_gpio_get_direction(struct gpio_chip *gc, unsigned int pin)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);

	return READ_ONCE(priv->gpo_driven) & BIT(pin) ? GPIO_LINE_DIRECTION_OUT :
							GPIO_LINE_DIRECTION_IN;
}

/*
 * An open pin has no level that could be read. An open drain is open for a 1. Any other
 * open pin drives nothing, so a consumer that keeps its state has to find it inactive.
 */
static int lv5223gr_gpio_get(struct gpio_chip *gc, unsigned int pin)
{
	struct lv5223gr *priv = gpiochip_get_data(gc);

	guard(mutex)(&priv->chip.io_lock);

	if (priv->gpo_driven & BIT(pin))
		return !!(priv->gpo_high & BIT(pin));

	return gpiochip_line_is_open_drain(gc, pin) ||
	       gpiod_is_active_low(gpio_device_get_desc(gc->gpiodev, pin));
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
	gc->request = lv5223gr_gpio_request;
	gc->free = lv5223gr_gpio_free;
	gc->get_direction = lv5223gr_gpio_get_direction;
	gc->direction_input = lv5223gr_gpio_input;
	gc->direction_output = lv5223gr_gpio_output;
	gc->get = lv5223gr_gpio_get;
	gc->set = lv5223gr_gpio_set;

	return devm_gpiochip_add_data(dev, gc, priv);
}
