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
	u8 *max_dac = &pwm->max_dac[output % LV52XX_RGB];
	int steps;

	if (pwm->open_drain & BIT(output)) {
		lv52xx_no_current_control(chip, node);
		return 0;
	}

	if (limit_ua == LV52XX_NO_LIMIT)
		limit_ua = pwm->default_ua;

	steps = lv52xx_current_steps(chip, node, "led-max-microamp", info->step_ua,
				     info->num_steps, limit_ua, info->rating_ua);
	if (steps < 0)
		return steps;

	if (limit_ua != LV52XX_NO_LIMIT)
		*max_dac = min_t(u8, *max_dac, steps - 1);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_pwm_add_output, LEDS_LV52XX);

unsigned int lv52xx_pwm_max_value(const struct lv52xx_chip *chip, unsigned int output)
{
	return LV52XX_PWM_FULL;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_pwm_max_value, LEDS_LV52XX);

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
	bool forced;

	lv52xx_for_each_led(&pwm->chip, led) {
		lv52xx_for_each_output(led, out) {
			value = lv52xx_value(led, out);
			forced = value == LV52XX_PWM_FULL && !pwm->chip.software_effects;
			lv52xx_assign(&full[out->channel % LV52XX_RGB],
				      BIT(first_bit + out->channel / LV52XX_RGB), forced);
			if (!forced)
				duty[out->channel] = value;
		}
	}
}
EXPORT_SYMBOL_NS_GPL(lv52xx_pwm_render_duty, LEDS_LV52XX);

static ktime_t lv52xx_pwm_render(struct lv52xx_pwm *pwm)
{
	guard(spinlock_irq)(&pwm->chip.lock);

	return lv52xx_pwm_info(&pwm->chip)->render(pwm, pwm->chip.image);
}

static int lv52xx_pwm_send(struct lv52xx_chip *chip)
{
	const struct lv52xx_pwm_info *info = lv52xx_pwm_info(chip);

	if (info->send)
		return info->send(chip);

	return lv52xx_send(chip, chip->image, 0, chip->info->num_regs - 1);
}

/*
 * A boot loader may have left any output lit, at any current, and no step on
 * the way from there may take an output above its limit.
 */
static int lv52xx_pwm_take_over(struct lv52xx_pwm *pwm)
{
	struct lv52xx_chip *chip = &pwm->chip;
	unsigned int first_dark = lv52xx_pwm_info(chip)->first_dark_reg;
	const struct lv52xx_led *led;
	bool starts_lit = false;
	int ret;

	lv52xx_for_each_led(chip, led)
		starts_lit |= led->level > 0;

	if (!starts_lit) {
		lv52xx_pwm_render(pwm);
		return lv52xx_send(chip, chip->image, first_dark, chip->info->num_regs - 1);
	}

	/*
	 * An LED has to stay lit, so the outputs can't be darkened first. The currents are
	 * lowered first instead. The limit of a disabled output is unknown, so a board that
	 * has one gets the lowest current until that output is dark.
	 */
	if (chip->disabled)
		memset(pwm->dac, 0, sizeof(pwm->dac));
	lv52xx_pwm_render(pwm);
	memcpy(pwm->dac, pwm->max_dac, sizeof(pwm->dac));

	ret = lv52xx_send(chip, chip->image, 0, lv52xx_pwm_info(chip)->last_dac_reg);
	if (ret)
		return ret;

	return lv52xx_pwm_send(chip);
}

int lv52xx_pwm_sync(struct lv52xx_chip *chip)
{
	struct lv52xx_pwm *pwm = to_lv52xx_pwm(chip);
	ktime_t next;
	int ret;

	if (chip->state == LV52XX_PROBING) {
		ret = lv52xx_pwm_take_over(pwm);
		if (ret)
			return ret;
	}

	next = lv52xx_pwm_render(pwm);

	ret = lv52xx_pwm_send(chip);
	if (ret)
		return ret;

	lv52xx_wake_at(chip, next);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lv52xx_pwm_sync, LEDS_LV52XX);

int lv52xx_pwm_refresh(struct lv52xx_chip *chip, unsigned int step)
{
	chip->stale = true;

	return lv52xx_pwm_send(chip);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_pwm_refresh, LEDS_LV52XX);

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

static u32 lv52xx_dac_ua(const struct lv52xx_chip *chip, unsigned int code)
{
	return lv52xx_scale_current(chip, lv52xx_pwm_info(chip)->step_ua(code));
}

static ssize_t lv52xx_show_dacs(const struct lv52xx_chip *chip, const u8 *dac, char *buf)
{
	return sysfs_emit(buf, "%u %u %u\n", lv52xx_dac_ua(chip, dac[0]),
			  lv52xx_dac_ua(chip, dac[1]), lv52xx_dac_ua(chip, dac[2]));
}

static ssize_t current_microamp_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	guard(mutex)(&chip->io_lock);

	return lv52xx_show_dacs(chip, to_lv52xx_pwm(chip)->dac, buf);
}

static ssize_t current_microamp_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);
	struct lv52xx_pwm *pwm = to_lv52xx_pwm(chip);
	unsigned int ua[LV52XX_RGB], i;
	u8 dac[LV52XX_RGB];
	int ret;

	ret = lv52xx_parse_numbers(buf, ua, LV52XX_RGB, LV52XX_RGB, UINT_MAX);
	if (ret < 0)
		return ret;

	for (i = 0; i < LV52XX_RGB; i++) {
		dac[i] = pwm->max_dac[i];
		if (ua[i] < lv52xx_dac_ua(chip, 0) || ua[i] > lv52xx_dac_ua(chip, dac[i]))
			return -ERANGE;

		while (lv52xx_dac_ua(chip, dac[i]) > ua[i])
			dac[i]--;
	}

	scoped_guard(mutex, &chip->io_lock)
		memcpy(pwm->dac, dac, sizeof(dac));
	lv52xx_sync(chip);

	return count;
}
static DEVICE_ATTR_RW(current_microamp);

static ssize_t max_current_microamp_show(struct device *dev, struct device_attribute *attr,
					 char *buf)
{
	struct lv52xx_chip *chip = dev_get_drvdata(dev);

	return lv52xx_show_dacs(chip, to_lv52xx_pwm(chip)->max_dac, buf);
}
static DEVICE_ATTR_RO(max_current_microamp);

static struct attribute *lv52xx_pwm_attrs[] = {
	&dev_attr_current_microamp.attr,
	&dev_attr_max_current_microamp.attr,
	&dev_attr_pwm_period_us.attr,
	&dev_attr_pwm_period_us_available.attr,
	NULL
};

const struct attribute_group lv52xx_pwm_group = {
	.attrs = lv52xx_pwm_attrs,
};
EXPORT_SYMBOL_NS_GPL(lv52xx_pwm_group, LEDS_LV52XX);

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

/* Probes the chip @pwm, which is zeroed and may be part of the driver's own structure. */
int lv52xx_pwm_probe(struct lv52xx_pwm *pwm, struct i2c_client *client,
		     const struct lv52xx_pwm_info *info)
{
	struct lv52xx_chip *chip = &pwm->chip;
	u32 us = lv52xx_periods_us[0];
	unsigned int i;
	int ret;

	ret = lv52xx_init(chip, client, &info->info);
	if (ret)
		return ret;

	ret = lv52xx_pwm_parse_mode(pwm);
	if (ret)
		return ret;

	ret = lv52xx_read_u32(chip, dev_fwnode(chip->dev), "onnn,pwm-period-us", &us);
	if (ret)
		return ret;

	pwm->period = find_closest(us, lv52xx_periods_us, ARRAY_SIZE(lv52xx_periods_us));
	if (lv52xx_periods_us[pwm->period] != us)
		return lv52xx_bad_board(chip, NULL, "onnn,pwm-period-us",
					"%u is not 500, 1000, 2000, 4000 or 8000", us);

	pwm->default_ua = lv52xx_default_limit(chip, info->step_ua(0));

	memset(pwm->max_dac, U8_MAX, sizeof(pwm->max_dac));
	ret = lv52xx_add_leds(chip);
	if (ret)
		return ret;

	/* A colour for which the board states no limit gets the lowest step alone. */
	for (i = 0; i < LV52XX_RGB; i++) {
		if (pwm->max_dac[i] == U8_MAX)
			pwm->max_dac[i] = 0;
		pwm->dac[i] = pwm->max_dac[i];
	}

	ret = lv52xx_power_up(chip);
	if (ret)
		return ret;

	return lv52xx_register(chip);
}
EXPORT_SYMBOL_NS_GPL(lv52xx_pwm_probe, LEDS_LV52XX);
