// SPDX-License-Identifier: GPL-2.0-only
/*
 * LV52xx core: the part that the three PWM chips share
 */

#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/util_macros.h>

#include "../lv52xx-pwm.h"

/* Any more often, and the refreshes of a few chips would fill a bus. */
#define LV52XX_MIN_REFRESH_MS	10

static const unsigned int lv52xx_periods_us[] = { 500, 1000, 2000, 4000, 8000 };

static struct lv52xx_pwm *to_lv52xx_pwm(struct lv52xx_chip *chip)
{
	return container_of(chip, struct lv52xx_pwm, chip);
}

static const struct lv52xx_pwm_info *lv52xx_pwm_info(const struct lv52xx_chip *chip)
{
	return container_of(chip->info, const struct lv52xx_pwm_info, info);
}

int lv52xx_pwm_add_output(struct lv52xx_chip *chip, struct fwnode_handle *node,
			  unsigned int output, u32 limit_ua)
{
	const struct lv52xx_pwm_info *info = lv52xx_pwm_info(chip);
	struct lv52xx_pwm *pwm = to_lv52xx_pwm(chip);
	u8 *colour_steps = &pwm->steps[output % LV52XX_RGB];
	int steps;

	/* A resistor on the board sets its current. */
	if (pwm->open_drain & BIT(output))
		return 0;

	steps = lv52xx_current_steps(chip, node, "led-max-microamp", info->step_ua,
				     info->num_steps, limit_ua, info->rating_ua);
	if (steps < 0)
		return steps;

	if (limit_ua != LV52XX_NO_LIMIT && (!*colour_steps || steps < *colour_steps))
		*colour_steps = steps;

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_pwm_add_output);

unsigned int lv52xx_pwm_max_value(const struct lv52xx_chip *chip, unsigned int output)
{
	return LV52XX_PWM_FULL;
}
EXPORT_SYMBOL_GPL(lv52xx_pwm_max_value);

/**
 * lv52xx_pwm_render_duty - render the outputs of a chip that has 100 % bits
 * @pwm: the chip
 * @duty: the image's duty registers, one for each output
 * @full: its registers of 100 % bits, one for each colour
 * @first_bit: the bit of R1, G1 and B1 in those
 *
 * The duty register of an output at 100 % stays as it is, so a blink at full
 * brightness changes one bit.
 */
void lv52xx_pwm_render_duty(struct lv52xx_pwm *pwm, u8 *duty, u8 *full, unsigned int first_bit)
{
	const struct mc_subled *out;
	struct lv52xx_led *led;
	unsigned int value;

	lv52xx_for_each_led(&pwm->chip, led) {
		lv52xx_for_each_output(led, out) {
			value = lv52xx_value(led, out);
			lv52xx_assign(&full[out->channel % LV52XX_RGB],
				      BIT(first_bit + out->channel / LV52XX_RGB),
				      value == LV52XX_PWM_FULL);
			if (value != LV52XX_PWM_FULL)
				duty[out->channel] = value;
		}
	}
}
EXPORT_SYMBOL_GPL(lv52xx_pwm_render_duty);

int lv52xx_pwm_sync(struct lv52xx_chip *chip)
{
	const struct lv52xx_pwm_info *info = lv52xx_pwm_info(chip);
	struct lv52xx_pwm *pwm = to_lv52xx_pwm(chip);
	unsigned int end = chip->info->num_regs;
	const u8 *stage;
	ktime_t next;
	int ret;

	if (pwm->refresh_ms && !ktime_before(ktime_get(), pwm->refresh_at))
		lv52xx_forget(chip);

	spin_lock_irq(&chip->lock);
	next = info->render(pwm, chip->image);
	spin_unlock_irq(&chip->lock);

	/* What a boot loader left lit goes dark before its current is raised. */
	if (chip->state == LV52XX_PROBING) {
		ret = lv52xx_send(chip, chip->image, info->first_dark_reg, end - 1);
		if (ret)
			return ret;
	}

	for (stage = info->stages; end; end = *stage++) {
		ret = lv52xx_send(chip, chip->image, *stage, end - 1);
		if (ret)
			return ret;
	}

	if (pwm->refresh_ms) {
		if (chip->stale)
			pwm->refresh_at = ktime_add_ms(ktime_get(), pwm->refresh_ms);
		next = min(next, pwm->refresh_at);
	}
	lv52xx_wake_at(chip, next);

	return 0;
}
EXPORT_SYMBOL_GPL(lv52xx_pwm_sync);

static ssize_t pwm_period_us_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv52xx_pwm *pwm = to_lv52xx_pwm(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", lv52xx_periods_us[READ_ONCE(pwm->period)]);
}

static ssize_t pwm_period_us_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct lv52xx_pwm *pwm = to_lv52xx_pwm(dev_get_drvdata(dev));
	unsigned int us;
	int ret;

	ret = kstrtouint(buf, 10, &us);
	if (ret)
		return ret;
	if (us < lv52xx_periods_us[0] || us > lv52xx_periods_us[ARRAY_SIZE(lv52xx_periods_us) - 1])
		return -ERANGE;

	scoped_guard(mutex, &pwm->chip.io_lock)
		pwm->period = find_closest(us, lv52xx_periods_us, ARRAY_SIZE(lv52xx_periods_us));
	lv52xx_sync(&pwm->chip);

	return count;
}
static DEVICE_ATTR_RW(pwm_period_us);

static ssize_t pwm_period_us_available_show(struct device *dev, struct device_attribute *attr,
					    char *buf)
{
	unsigned int i;
	int len = 0;

	for (i = 0; i < ARRAY_SIZE(lv52xx_periods_us); i++)
		len += sysfs_emit_at(buf, len, "%u ", lv52xx_periods_us[i]);
	buf[len - 1] = '\n';

	return len;
}
static DEVICE_ATTR_RO(pwm_period_us_available);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct lv52xx_pwm *pwm = to_lv52xx_pwm(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(pwm->refresh_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct lv52xx_pwm *pwm = to_lv52xx_pwm(dev_get_drvdata(dev));
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && ms < LV52XX_MIN_REFRESH_MS)
		return -ERANGE;

	scoped_guard(mutex, &pwm->chip.io_lock) {
		pwm->refresh_ms = ms;
		pwm->refresh_at = ktime_add_ms(ktime_get(), ms);
	}
	lv52xx_sync(&pwm->chip);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static struct attribute *lv52xx_pwm_attrs[] = {
	&dev_attr_pwm_period_us.attr,
	&dev_attr_pwm_period_us_available.attr,
	&dev_attr_refresh_interval_ms.attr,
	NULL
};

const struct attribute_group lv52xx_pwm_group = {
	.attrs = lv52xx_pwm_attrs,
};
EXPORT_SYMBOL_GPL(lv52xx_pwm_group);

static int lv52xx_pwm_parse_mode(struct lv52xx_pwm *pwm)
{
	struct lv52xx_chip *chip = &pwm->chip;
	const char *mode = "";

	if (!device_property_present(chip->dev, "onnn,output-mode"))
		return 0;

	device_property_read_string(chip->dev, "onnn,output-mode", &mode);
	if (!strcmp(mode, "open-drain"))
		pwm->open_drain = U32_MAX;
	else if (!strcmp(mode, "mixed"))
		pwm->open_drain = lv52xx_pwm_info(chip)->mixed_outputs;
	else if (strcmp(mode, "constant-current"))
		return lv52xx_bad_board(chip, NULL, "onnn,output-mode",
					"\"%s\" is not constant-current, open-drain or mixed",
					mode);

	return 0;
}

static int lv52xx_pwm_parse_period(struct lv52xx_pwm *pwm)
{
	struct lv52xx_chip *chip = &pwm->chip;
	u32 us = lv52xx_periods_us[0];
	int ret;

	ret = lv52xx_read_u32(chip, dev_fwnode(chip->dev), "onnn,pwm-period-us", &us);
	if (ret)
		return ret;

	pwm->period = find_closest(us, lv52xx_periods_us, ARRAY_SIZE(lv52xx_periods_us));
	if (lv52xx_periods_us[pwm->period] != us)
		return lv52xx_bad_board(chip, NULL, "onnn,pwm-period-us",
					"%u is not 500, 1000, 2000, 4000 or 8000", us);

	return 0;
}

/* Probes the chip @pwm, which is zeroed and may be part of the driver's own structure. */
int lv52xx_pwm_probe(struct lv52xx_pwm *pwm, struct i2c_client *client,
		     const struct lv52xx_pwm_info *info)
{
	return lv52xx_init(&pwm->chip, client, &info->info) ?:
	       lv52xx_pwm_parse_mode(pwm) ?:
	       lv52xx_pwm_parse_period(pwm) ?:
	       lv52xx_parse_leds(&pwm->chip) ?:
	       lv52xx_power_up(&pwm->chip) ?:
	       lv52xx_register(&pwm->chip);
}
EXPORT_SYMBOL_GPL(lv52xx_pwm_probe);
