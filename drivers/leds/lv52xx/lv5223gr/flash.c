// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi LV5223GR: the strobe of RLED2 and GLED2
 *
 * While FCTL is high, a sink whose strobe is enabled carries its strobe current
 * for as long as it is on. The chip has no time-out, so this file keeps one
 * that never waits for the bus: the timer lowers FCTL itself, or if the GPIO may
 * sleep, a worker of its own does.
 */

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/led-class-flash.h>
#include <linux/minmax.h>
#include <linux/notifier.h>
#include <linux/panic_notifier.h>
#include <linux/workqueue.h>
#include <media/v4l2-flash-led-class.h>

#include "lv5223gr.h"

#define LV5223GR_STROBE_STEPS	16
#define LV5223GR_STROBE_STEP_UA	2800
#define LV5223GR_TIMEOUT_STEP_US 1000

struct lv5223gr_flash {
	struct lv52xx_flash core;
	struct lv5223gr_strobe *strobe;
	struct hrtimer timer;

	/* Under the chip's lock */
	u8 code;
	ktime_t until;			/* KTIME_MAX from the request until it lights */
};

struct lv5223gr_strobe {
	struct lv5223gr *priv;
	struct lv5223gr_flash flashes[LV5223GR_FLASHES];
	struct work_struct timeout;
	struct notifier_block panic;
	struct gpio_desc *fctl;
	bool fctl_sleeps;
	struct mutex fctl_lock;		/* orders the changes of an FCTL that sleeps */

	/* Under the chip's lock */
	unsigned int armed;		/* the flashes that are enabled in the chip */
	bool fctl_high;
};

static struct lv5223gr_flash *to_lv5223gr_flash(struct led_classdev_flash *fled)
{
	return container_of(fled, struct lv5223gr_flash, core.fled);
}

static u32 lv5223gr_strobe_ua(unsigned int code)
{
	return LV5223GR_STROBE_STEP_UA * (code + 1);
}

/* The flashes whose time has not run out; under the chip's lock */
static unsigned int lv5223gr_strobing(const struct lv5223gr_strobe *strobe)
{
	unsigned int i, flashes = 0;

	for (i = 0; i < LV5223GR_FLASHES; i++)
		if (ktime_before(ktime_get(), strobe->flashes[i].until))
			flashes |= BIT(i);

	return flashes;
}

unsigned int lv5223gr_render_strobes(struct lv5223gr *priv, u8 *image)
{
	struct lv5223gr_strobe *strobe = priv->strobe;
	unsigned int i, strobing, sink;

	/* Only the worker ends a strobe in the chip, so even a retained LED's ends with it. */
	for (i = 0; priv->chip.state != LV52XX_RUNNING && i < LV5223GR_FLASHES; i++)
		strobe->flashes[i].until = 0;

	strobing = lv5223gr_strobing(strobe);

	for (i = 0; i < LV5223GR_FLASHES; i++) {
		image[LV5223GR_STROBE + i] = strobe->flashes[i].code;
		if (!(strobing & BIT(i)))
			continue;

		/* The datasheet doesn't say that FCTL alone lights a sink, so switch it on. */
		sink = LV5223GR_FIRST_FLASH + i;
		image[LV5223GR_STROBE + i] |= LV5223GR_STROBE_EN;
		image[LV5223GR_CTRL] |= LV5223GR_SW(sink);
		if (!strobe->flashes[i].core.led->level)
			image[LV5223GR_CURRENT + sink] = 0;
	}

	return strobing;
}

/*
 * FCTL is high only while the timer of every armed flash runs. Both flashes share
 * the pin, so it is low from the end of one until the chip has been told of that.
 * Under the chip's lock; returns whether the level changes.
 */
static bool lv5223gr_fctl_changes(struct lv5223gr_strobe *strobe)
{
	bool was_high = strobe->fctl_high;
	unsigned int i;
	ktime_t until;

	strobe->fctl_high = strobe->armed;
	for (i = 0; i < LV5223GR_FLASHES; i++) {
		until = strobe->flashes[i].until;
		if ((strobe->armed & BIT(i)) &&
		    (until == KTIME_MAX || !ktime_before(ktime_get(), until)))
			strobe->fctl_high = false;
	}

	return strobe->fctl_high != was_high;
}

/* Gives FCTL the level that is due. It sleeps only if the GPIO does. */
static void lv5223gr_update_fctl(struct lv5223gr_strobe *strobe)
{
	struct lv52xx_chip *chip = &strobe->priv->chip;
	bool changes;

	if (!strobe->fctl)
		return;

	if (!strobe->fctl_sleeps) {
		guard(spinlock_irqsave)(&chip->lock);

		if (lv5223gr_fctl_changes(strobe))
			gpiod_set_value(strobe->fctl, strobe->fctl_high);
		return;
	}

	guard(mutex)(&strobe->fctl_lock);

	scoped_guard(spinlock_irq, &chip->lock)
		changes = lv5223gr_fctl_changes(strobe);
	if (changes)
		gpiod_set_value_cansleep(strobe->fctl, strobe->fctl_high);
}

/* Under the chip's lock */
static void lv5223gr_start_timers(struct lv5223gr_strobe *strobe)
{
	struct lv5223gr_flash *flash;
	unsigned int i;

	for (i = 0; i < LV5223GR_FLASHES; i++) {
		flash = &strobe->flashes[i];
		if (!(strobe->armed & BIT(i)) || flash->until != KTIME_MAX)
			continue;

		flash->until = ktime_add_us(ktime_get(), flash->core.fled.timeout.val);
		hrtimer_start(&flash->timer, flash->until, HRTIMER_MODE_ABS);
	}
}

/*
 * The @flashes are about to be enabled in the chip. A strobe that is over ends at the
 * pin first, before the bus can delay that. If FCTL stays high for one flash, the
 * other lights during the transfer, so its timer can't wait for the end of that.
 */
void lv5223gr_strobes_arming(struct lv5223gr *priv, unsigned int flashes)
{
	struct lv5223gr_strobe *strobe = priv->strobe;

	lv5223gr_update_fctl(strobe);

	guard(spinlock_irq)(&priv->chip.lock);

	if (strobe->fctl_high) {
		strobe->armed |= flashes;
		lv5223gr_start_timers(strobe);
	}
}

/* The chip has just these @flashes enabled. The timers of new ones start, and then FCTL rises. */
void lv5223gr_strobes_armed(struct lv5223gr *priv, unsigned int flashes)
{
	struct lv5223gr_strobe *strobe = priv->strobe;

	scoped_guard(spinlock_irq, &priv->chip.lock) {
		strobe->armed = flashes;
		lv5223gr_start_timers(strobe);
	}

	lv5223gr_update_fctl(strobe);
}

static void lv5223gr_end_strobe(struct lv5223gr_strobe *strobe)
{
	lv5223gr_update_fctl(strobe);
	lv52xx_wake_at(&strobe->priv->chip, 0);
}

static void lv5223gr_timeout_work(struct work_struct *work)
{
	lv5223gr_end_strobe(container_of(work, struct lv5223gr_strobe, timeout));
}

static enum hrtimer_restart lv5223gr_timeout(struct hrtimer *timer)
{
	struct lv5223gr_flash *flash = container_of(timer, struct lv5223gr_flash, timer);

	if (flash->strobe->fctl_sleeps)
		queue_work(system_highpri_wq, &flash->strobe->timeout);
	else
		lv5223gr_end_strobe(flash->strobe);

	return HRTIMER_NORESTART;
}

/* No timer runs after a panic. A stopped CPU may hold the chip's lock, so it isn't taken. */
static int lv5223gr_panic(struct notifier_block *nb, unsigned long event, void *message)
{
	struct lv5223gr_strobe *strobe = container_of(nb, struct lv5223gr_strobe, panic);

	if (strobe->fctl_high && strobe->fctl && !strobe->fctl_sleeps)
		gpiod_set_value(strobe->fctl, 0);

	return NOTIFY_DONE;
}

static int lv5223gr_strobe_set(struct led_classdev_flash *fled, bool on)
{
	struct lv5223gr_flash *flash = to_lv5223gr_flash(fled);
	struct lv5223gr *priv = flash->strobe->priv;
	int ret;

	/* Firing again doesn't prolong a strobe. */
	scoped_guard(spinlock_irq, &priv->chip.lock) {
		if (!on)
			flash->until = 0;
		else if (!ktime_before(ktime_get(), flash->until))
			flash->until = KTIME_MAX;
	}

	lv5223gr_update_fctl(flash->strobe);
	ret = lv52xx_sync(&priv->chip);

	/* Cancel a strobe that failed, so that a retry doesn't fire it late. */
	if (ret && on) {
		scoped_guard(spinlock_irq, &priv->chip.lock)
			flash->until = 0;
	}

	return ret;
}

static int lv5223gr_strobe_get(struct led_classdev_flash *fled, bool *on)
{
	struct lv5223gr_flash *flash = to_lv5223gr_flash(fled);
	struct lv52xx_chip *chip = flash->core.led->chip;

	guard(spinlock_irq)(&chip->lock);

	*on = ktime_before(ktime_get(), flash->until);

	return 0;
}

static int lv5223gr_flash_brightness_set(struct led_classdev_flash *fled, u32 ua)
{
	struct lv5223gr_flash *flash = to_lv5223gr_flash(fled);
	struct lv52xx_chip *chip = flash->core.led->chip;

	guard(spinlock_irq)(&chip->lock);

	flash->code = clamp(ua, fled->brightness.min, fled->brightness.max) /
		      fled->brightness.step - 1;
	lv52xx_queue_change(flash->core.led);

	return 0;
}

/* The flash class keeps the value, and shows the file only if this exists. */
static int lv5223gr_timeout_set(struct led_classdev_flash *fled, u32 us)
{
	return 0;
}

static const struct led_flash_ops lv5223gr_flash_ops = {
	.flash_brightness_set = lv5223gr_flash_brightness_set,
	.strobe_set = lv5223gr_strobe_set,
	.strobe_get = lv5223gr_strobe_get,
	.timeout_set = lv5223gr_timeout_set,
};

static void lv5223gr_strobe_release(void *data)
{
	struct lv5223gr_strobe *strobe = data;
	unsigned int i;

	atomic_notifier_chain_unregister(&panic_notifier_list, &strobe->panic);
	for (i = 0; i < LV5223GR_FLASHES; i++)
		hrtimer_cancel(&strobe->flashes[i].timer);
	cancel_work_sync(&strobe->timeout);
}

static int lv5223gr_strobe_init(struct lv5223gr *priv)
{
	struct device *dev = priv->chip.dev;
	struct lv5223gr_strobe *strobe;
	unsigned int i;

	strobe = devm_kzalloc(dev, sizeof(*strobe), GFP_KERNEL);
	if (!strobe)
		return -ENOMEM;

	strobe->fctl = devm_gpiod_get_optional(dev, "strobe", GPIOD_OUT_LOW);
	if (IS_ERR(strobe->fctl))
		return dev_err_probe(dev, PTR_ERR(strobe->fctl),
				     "%pfw: strobe-gpios: can't get the GPIO\n", dev_fwnode(dev));

	strobe->priv = priv;
	strobe->fctl_sleeps = strobe->fctl && gpiod_cansleep(strobe->fctl);
	mutex_init(&strobe->fctl_lock);
	INIT_WORK(&strobe->timeout, lv5223gr_timeout_work);
	for (i = 0; i < LV5223GR_FLASHES; i++) {
		strobe->flashes[i].strobe = strobe;
		lv52xx_timer_setup(&strobe->flashes[i].timer, lv5223gr_timeout);
	}
	priv->strobe = strobe;

	/* Early, since some notifiers halt the machine and never return. */
	strobe->panic.priority = INT_MAX;
	strobe->panic.notifier_call = lv5223gr_panic;
	atomic_notifier_chain_register(&panic_notifier_list, &strobe->panic);

	return devm_add_action_or_reset(dev, lv5223gr_strobe_release, strobe);
}

/* Makes @led, which is RLED2 or GLED2 alone, a flash LED. */
int lv5223gr_flash_init(struct lv52xx_led *led)
{
	unsigned int output = led->mc.subled_info->channel;
	struct lv52xx_chip *chip = led->chip;
	struct lv5223gr *priv = to_lv5223gr(chip);
	u32 limit_ua, step_ua, timeout_us = 0;
	struct lv5223gr_flash *flash;
	int steps, ret;

	ret = lv52xx_read_u32(chip, led->node, "flash-max-microamp", &limit_ua);
	if (ret)
		return ret;

	ret = lv52xx_read_u32(chip, led->node, "flash-max-timeout-us", &timeout_us);
	if (ret)
		return ret;
	if (timeout_us < LV5223GR_TIMEOUT_STEP_US)
		return lv52xx_bad_board(chip, led->node, "flash-max-timeout-us",
					"a flash needs one, of at least %u",
					LV5223GR_TIMEOUT_STEP_US);

	steps = lv52xx_current_steps(chip, led->node, "flash-max-microamp", lv5223gr_strobe_ua,
				     LV5223GR_STROBE_STEPS, limit_ua, LV5223GR_FLASH_RATING_UA);
	if (steps < 0)
		return steps;

	ret = priv->strobe ? 0 : lv5223gr_strobe_init(priv);
	if (ret)
		return ret;

	step_ua = lv52xx_scale_current(chip, LV5223GR_STROBE_STEP_UA);
	timeout_us = rounddown(timeout_us, LV5223GR_TIMEOUT_STEP_US);
	priv->max_ua[output] = max(priv->max_ua[output], steps * step_ua);

	flash = &priv->strobe->flashes[output - LV5223GR_FIRST_FLASH];
	flash->code = steps - 1;
	flash->core.led = led;
	flash->core.fled.ops = &lv5223gr_flash_ops;
	flash->core.fled.brightness = (struct led_flash_setting) {
		.min = step_ua, .step = step_ua, .max = steps * step_ua, .val = steps * step_ua,
	};
	flash->core.fled.timeout = (struct led_flash_setting) {
		.min = LV5223GR_TIMEOUT_STEP_US, .step = LV5223GR_TIMEOUT_STEP_US,
		.max = timeout_us, .val = timeout_us,
	};

	led->cdev = &flash->core.fled.led_cdev;
	led->cdev->flags |= LED_DEV_CAP_FLASH;

	return 0;
}

static void lv5223gr_v4l2_release(void *v4l2_flash)
{
	v4l2_flash_release(v4l2_flash);
}

static int lv5223gr_v4l2_register(struct lv5223gr_flash *flash)
{
	struct lv52xx_led *led = flash->core.led;
	struct v4l2_flash_config config = { };
	struct device *dev = led->chip->dev;
	struct led_classdev *cdev = led->cdev;
	struct v4l2_flash *v4l2_flash;
	unsigned int brightness;

	/* V4L2 gives the torch's brightness as a current. */
	config.intensity.step = lv52xx_scale_current(led->chip, LV5223GR_STEP_UA);
	config.intensity.min = config.intensity.step;
	config.intensity.max = config.intensity.step * cdev->max_brightness;
	config.intensity.val = config.intensity.max;
	strscpy(config.dev_name, dev_name(cdev->dev), sizeof(config.dev_name));

	/* V4L2 switches the LED off as it sets its controls up, but not one that is suspended. */
	scoped_guard(mutex, &cdev->led_access) {
		brightness = cdev->brightness;
		cdev->flags |= LED_SUSPENDED;
		v4l2_flash = v4l2_flash_init(dev, led->node, &flash->core.fled, NULL, &config);
		cdev->flags &= ~LED_SUSPENDED;
		cdev->brightness = brightness;
	}
	if (IS_ERR(v4l2_flash))
		return dev_err_probe(dev, PTR_ERR(v4l2_flash), "can't register the V4L2 flash\n");

	return devm_add_action_or_reset(dev, lv5223gr_v4l2_release, v4l2_flash);
}

/* A camera whose flash-leds names one of these LEDs waits for its V4L2 sub-device. */
int lv5223gr_flash_register(struct lv5223gr *priv)
{
	unsigned int i;
	int ret;

	for (i = 0; i < LV5223GR_FLASHES; i++) {
		if (!priv->strobe->flashes[i].core.led)
			continue;

		ret = lv5223gr_v4l2_register(&priv->strobe->flashes[i]);
		if (ret)
			return ret;
	}

	return 0;
}
