// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO and PWM controller with a lamp on each line, for the kernel's own leds-gpio
 * and leds-pwm. It has a folder as a chip has, with an output for each lamp.
 */

#include <linux/gpio/driver.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/pwm.h>

#include "sim.h"

#define SIM_LAMPS	8

static struct sim_chip *sim_lamps;

/* A register has a lamp's duty, in 255ths. */
static void sim_lamps_show(const struct model *m, struct sim_pins *pins)
{
	unsigned int n;

	pins->num_outputs = SIM_LAMPS;
	for (n = 0; n < SIM_LAMPS; n++)
		pins->out[n].duty = m->regs[n] * SIM_FULL / U8_MAX;
}

static const struct model_type sim_lamps_type = {
	.name = "lamps",
	.show = sim_lamps_show,
};

static void sim_lamp_set(unsigned int lamp, u8 duty)
{
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	sim_lamps->model.regs[lamp] = duty;
	sim_chip_update(sim_lamps);
	spin_unlock_irqrestore(&sim_lock, flags);
}

static int sim_lamps_gpio_output(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_lamp_set(line, value ? U8_MAX : 0);

	return 0;
}

#if SIM_GPIO_SET_IS_VOID
static void sim_lamps_gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_lamps_gpio_output(gc, line, value);
}
#else
#define sim_lamps_gpio_set sim_lamps_gpio_output
#endif

static int sim_lamps_get_direction(struct gpio_chip *gc, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int sim_lamps_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	sim_lamp_set(pwm->hwpwm, state->enabled ? pwm_get_relative_duty_cycle(state, U8_MAX) : 0);

	return 0;
}

static const struct pwm_ops sim_lamps_pwm_ops = {
	.apply = sim_lamps_apply,
};

static int sim_lamps_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pwm_chip *pwm;
	struct gpio_chip *gc;
	int ret;

	sim_lamps = sim_plug(dev->of_node, dev, &sim_lamps_type, 0);

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->base = -1;
	gc->ngpio = SIM_LAMPS;
	gc->set = sim_lamps_gpio_set;
	gc->get_direction = sim_lamps_get_direction;
	gc->direction_output = sim_lamps_gpio_output;

	ret = devm_gpiochip_add_data(dev, gc, NULL);
	if (ret)
		return ret;

	pwm = devm_pwmchip_alloc(dev, SIM_LAMPS, 0);
	if (IS_ERR(pwm))
		return PTR_ERR(pwm);

	pwm->ops = &sim_lamps_pwm_ops;

	return devm_pwmchip_add(dev, pwm);
}

static const struct of_device_id sim_lamps_of_match[] = {
	{ .compatible = "lv52xx-sim,lamps" },
	{ }
};

struct platform_driver sim_lamps_driver = {
	.driver = {
		.name = "lv52xx-sim-lamps",
		.of_match_table = sim_lamps_of_match,
	},
	.probe = sim_lamps_probe,
};
