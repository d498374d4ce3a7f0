// SPDX-License-Identifier: GPL-2.0-only
/*
 * A simulated GPIO and interrupt controller
 */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/module.h>

#include "sim.h"

#define SIM_LINES	64
#define SIM_SLEEP_MS	1000

/* UML keeps the numbers below this for its own interrupts, without reserving them. */
#define SIM_FIRST_IRQ	64

struct sim_gpio {
	struct list_head list;
	struct gpio_chip gc;
	struct sim_pin pins[SIM_LINES];
	bool suspended;

	struct hrtimer irq_timer;
	DECLARE_BITMAP(unmasked, SIM_LINES);
	DECLARE_BITMAP(by_edge, SIM_LINES);
	DECLARE_BITMAP(risen, SIM_LINES);
};

static LIST_HEAD(sim_gpios);

struct sim_pin *sim_gpio_pin(const struct device_node *controller, unsigned int line)
{
	struct sim_gpio *gpio;

	list_for_each_entry(gpio, &sim_gpios, list)
		if (gpio->gc.parent->of_node == controller && line < SIM_LINES)
			return &gpio->pins[line];

	return NULL;
}

static void sim_gpio_check_irqs(struct sim_gpio *gpio)
{
	hrtimer_start(&gpio->irq_timer, NSEC_PER_USEC, HRTIMER_MODE_REL);
}

/* A chip drives an input. Under the lock. */
void sim_gpio_drive(struct sim_pin *pin, bool level)
{
	if (level && !pin->level) {
		set_bit(pin - pin->gpio->pins, pin->gpio->risen);
		sim_gpio_check_irqs(pin->gpio);
	}
	pin->level = level;
}

static enum hrtimer_restart sim_gpio_deliver(struct hrtimer *timer)
{
	struct sim_gpio *gpio = container_of(timer, struct sim_gpio, irq_timer);
	unsigned int line;

	for_each_set_bit(line, gpio->unmasked, SIM_LINES)
		if (test_bit(line, gpio->by_edge) ? test_and_clear_bit(line, gpio->risen) :
						    gpio->pins[line].level)
			generic_handle_irq(SIM_FIRST_IRQ + line);

	return HRTIMER_NORESTART;
}

static struct sim_gpio *sim_gpio_of_irq(struct irq_data *d)
{
	return d->domain->host_data;
}

static void sim_irq_mask(struct irq_data *d)
{
	clear_bit(d->hwirq, sim_gpio_of_irq(d)->unmasked);
}

static void sim_irq_unmask(struct irq_data *d)
{
	set_bit(d->hwirq, sim_gpio_of_irq(d)->unmasked);
	sim_gpio_check_irqs(sim_gpio_of_irq(d));
}

static int sim_irq_set_type(struct irq_data *d, unsigned int type)
{
	if (type != IRQ_TYPE_LEVEL_HIGH && type != IRQ_TYPE_EDGE_RISING)
		return -EINVAL;

	assign_bit(d->hwirq, sim_gpio_of_irq(d)->by_edge, type == IRQ_TYPE_EDGE_RISING);

	return 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = "lv52xx-sim",
	.irq_disable = sim_irq_mask,
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_set_type = sim_irq_set_type,
};

static int sim_irq_map(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(irq, &sim_irq_chip, handle_level_irq);

	return 0;
}

static const struct irq_domain_ops sim_irq_ops = {
	.map = sim_irq_map,
	.xlate = irq_domain_xlate_twocell,
};

static int sim_gpio_output(struct gpio_chip *gc, unsigned int line, int value)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);
	struct sim_pin *pin = &gpio->pins[line];
	unsigned long flags;
	bool fails;

	WARN_ONCE(gpio->suspended, "a GPIO was set while its controller was suspended");
	WARN_ONCE(irqs_disabled() && pin->on_a_bus, "a bus was bit-banged with interrupts off");

	if (gc->can_sleep)
		sim_wait(2 * NSEC_PER_USEC);
	else if (pin->latency_ns)
		ndelay(pin->latency_ns);

	spin_lock_irqsave(&sim_lock, flags);
	fails = gc->can_sleep && !SIM_GPIO_SET_IS_VOID && sim_board_pin_fails(pin);
	if (!fails) {
		pin->level = value;
		pin->output = true;
		sim_board_pin_changed(pin);
	}
	spin_unlock_irqrestore(&sim_lock, flags);

	return fails ? -EIO : 0;
}

/* As after a power cycle, behind the back of every driver */
void sim_gpio_lower_all(void)
{
	struct sim_gpio *gpio;
	unsigned int line;

	list_for_each_entry(gpio, &sim_gpios, list)
		for (line = 0; line < SIM_LINES; line++)
			if (gpio->pins[line].output && gpio->pins[line].level)
				sim_gpio_output(&gpio->gc, line, 0);
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	return gpio->pins[line].level;
}

#if SIM_GPIO_SET_IS_VOID
static void sim_gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_gpio_output(gc, line, value);
}
#else
#define sim_gpio_set sim_gpio_output
#endif

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	return gpio->pins[line].output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_input(struct gpio_chip *gc, unsigned int line)
{
	return 0;
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_gpio *gpio;
	struct gpio_chip *gc;
	unsigned int line;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	platform_set_drvdata(pdev, gpio);
	for (line = 0; line < SIM_LINES; line++)
		gpio->pins[line].gpio = gpio;
	hrtimer_setup(&gpio->irq_timer, sim_gpio_deliver, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	gc = &gpio->gc;
	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->base = -1;
	gc->ngpio = SIM_LINES;
	gc->can_sleep = device_property_read_bool(dev, "lv52xx-sim,sleeps");
	gc->get = sim_gpio_get;
	gc->set = sim_gpio_set;
	gc->get_direction = sim_gpio_get_direction;
	gc->direction_input = sim_gpio_input;
	gc->direction_output = sim_gpio_output;

	if (device_property_present(dev, "interrupt-controller") &&
	    !irq_domain_create_legacy(dev_fwnode(dev), SIM_LINES, SIM_FIRST_IRQ, 0, &sim_irq_ops,
				      gpio))
		return -ENOMEM;

	ret = devm_gpiochip_add_data(dev, gc, gpio);
	if (!ret)
		list_add_tail(&gpio->list, &sim_gpios);

	return ret;
}

/*
 * The first controller is the last device to suspend. It stands in for the time
 * asleep, in which any worker that a driver left running gets to show itself.
 */
static int sim_gpio_suspend(struct device *dev)
{
	struct sim_gpio *gpio = dev_get_drvdata(dev);

	gpio->suspended = true;
	if (list_is_first(&gpio->list, &sim_gpios)) {
		msleep(SIM_SLEEP_MS);
		sim_board_sleep();
		msleep(SIM_SLEEP_MS);
	}

	return 0;
}

static int sim_gpio_resume(struct device *dev)
{
	struct sim_gpio *gpio = dev_get_drvdata(dev);

	gpio->suspended = false;

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_gpio_pm_ops, sim_gpio_suspend, sim_gpio_resume);

/* UML halts without calling any power-off handler, and the function for that isn't exported. */
static unsigned long power_off;
module_param(power_off, ulong, 0444);
MODULE_PARM_DESC(power_off, "Address of do_kernel_power_off(), to be called after shutdown");

/* It is also the last to shut down. */
static void sim_gpio_shutdown(struct platform_device *pdev)
{
	struct sim_gpio *gpio = platform_get_drvdata(pdev);

	if (!list_is_first(&gpio->list, &sim_gpios))
		return;

	sim_board_halt();
	if (power_off)
		((void (*)(void))power_off)();
}

static const struct of_device_id sim_gpio_of_match[] = {
	{ .compatible = "lv52xx-sim,gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_gpio_of_match);

struct platform_driver sim_gpio_driver = {
	.driver = {
		.name = "lv52xx-sim-gpio",
		.of_match_table = sim_gpio_of_match,
		.pm = pm_sleep_ptr(&sim_gpio_pm_ops),
		.suppress_bind_attrs = true,
	},
	.probe = sim_gpio_probe,
	.shutdown = sim_gpio_shutdown,
};
