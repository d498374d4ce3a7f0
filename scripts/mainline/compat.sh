# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # patches.sh, which sources this, has ksrc
# A driver in a kernel is for that kernel alone, so the compat headers' choices are made here.

# Prints a sed script.
resolve_compat()
{
	kernel_is "$ksrc" 6 3 || echo 's/\(LV52XX\|SIM\)_PROBE =/probe_new =/'
	kernel_is "$ksrc" 6 11 ||
		printf '%s\n' 's|"lv52xx-compat.h"|"../leds.h"|; s/led_get_color_name(\([^)]*\))/led_colors[\1]/'
	echo '/#include ".*-compat.h"/d; s/\(LV52XX\|SIM\)_PROBE =/probe =/'

	kernel_is "$ksrc" 6 6 || cat <<-'END'
		s/\(of_overlay_fdt_apply(.*\), NULL)/\1)/
		s/v4l2_async_connection/v4l2_async_subdev/
		s/v4l2_async_nf_init(\(.*\), \(.*\));/v4l2_async_nf_init(\1);\n\t(\1)->v4l2_dev = \2;/
		s/v4l2_async_nf_register(\(.*\));/v4l2_async_nf_register((\1)->v4l2_dev, \1);/
	END

	kernel_is "$ksrc" 6 7 || cat <<-'END'
		s/gpio_device_get_desc(gc->gpiodev,/gpiochip_get_desc(gc,/
		/gpio.driver.h/,$ s|^#include "lv5223gr.h"|#include "../../../gpio/gpiolib.h"\n&|
	END

	kernel_is "$ksrc" 6 9 || cat <<-'END'
		s/devm_pwmchip_alloc(dev, SIM_LAMPS, 0)/devm_kzalloc(dev, sizeof(*pwm), GFP_KERNEL) ?: ERR_PTR(-ENOMEM)/
		s/^\tpwm->ops = .*/&\n\tpwm->dev = dev;\n\tpwm->npwm = SIM_LAMPS;/
	END

	kernel_is "$ksrc" 6 11 || echo 's/\(LV52XX\|SIM\)_XFER/master_xfer/'
	echo 's/\(LV52XX\|SIM\)_XFER/xfer/'

	cat <<-'END'
		s/^\(\t*\)lv52xx_timer_setup(\(.*\));/\1hrtimer_setup(\2,\n\1\t      CLOCK_MONOTONIC, HRTIMER_MODE_ABS);/
	END
	kernel_is "$ksrc" 6 13 || cat <<-'END'
		s/^\(\t*\)hrtimer_setup(&\([^,]*\), \([^,]*\),[[:space:]]*\(.*\);/\1hrtimer_init(\&\2, \4;\n\1\2.function = \3;/
	END

	! kernel_is "$ksrc" 6 13 ||
		printf '%s\n' '/^EXPORT_SYMBOL_NS\|^MODULE_IMPORT_NS/ s/\([A-Z2]*_LV52XX\))/"\1")/'

	kernel_is "$ksrc" 6 15 || echo 's/lv52xx_set_line/gpiod_direction_output/'
	echo 's/lv52xx_set_line/gpiod_set_value_cansleep/'

	kernel_is "$ksrc" 6 16 || echo 's/LV52XX_BIN_CONST //'
	echo 's/LV52XX_BIN_CONST/const/'

	kernel_is "$ksrc" 6 16 || echo '/^#if LV52XX_FB_STARTS_BLANK/,/^$/d'
	echo '/^#if LV52XX_FB_STARTS_BLANK/,/^#endif/ { /^#/d; }'

	! grep -q kzalloc_obj "$ksrc/include/linux/slab.h" || cat <<-'END'
		s/\bkzalloc(sizeof(\([^)]*\)), GFP_KERNEL)/kzalloc_obj(\1)/
		s/\bkzalloc(sizeof(\([^)]*\)), /kzalloc_obj(\1, /
	END

	if grep -q LED_SET_BLINK "$ksrc/include/linux/leds.h"; then
		echo '/^#if LV52XX_BLINK_IS_DEFERRED/,/^#endif/ { /^#/d; }'
	else
		echo '/^#if LV52XX_BLINK_IS_DEFERRED/,/^$/d'
	fi

	if kernel_is "$ksrc" 6 17; then
		echo '/^#if .*_GPIO_SET_IS_VOID/,/^#endif/d'
		echo 's/_gpio_set;/_gpio_output;/; s/ && !SIM_GPIO_SET_IS_VOID//'
	else
		echo '/^#if .*_GPIO_SET_IS_VOID/,/^#endif/ { /^#if/d; /^#else/,/^#endif/d; }'
		echo 's/!SIM_GPIO_SET_IS_VOID/false/'
	fi
}
