/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The board that faults are tried on, for the part and the bus of the case
 */
#ifndef TESTS_FIXTURE_H
#define TESTS_FIXTURE_H

#include <linux/gpio.h>

#include "picture.h"

/* The current of a DAC code of the PWM chip under test */
static inline int step_ua(int code)
{
	return part->pwm->step_ua(code);
}

/* The properties for a supply, and a reset pin and a pump where there is one */
const char *power_pins(void);

/* The LED "rgb" on outputs 0 to 2, and "a" on 3 */
void plug_two(const char *properties, const char *a_properties);

/* Outputs 0 and up as LEDs, labelled with their numbers */
void plug_singles(int count);

void blink(const char *name, int on_ms, int off_ms);

/* Traces the next @ms. */
void record(int ms);

/* Traces a suspend of two seconds, and @after_ms more. Returns the time of the suspend's middle. */
double record_suspend(int after_ms);

/* The first time after @ms of the trace at which a dark output lights, or -1 */
double rise_after(int output, double ms);

/* Loads the drivers again, with these parameters for the core. Nothing may be plugged in. */
void reload_drivers(const char *parameters);

/* Gives the chip a bitmask of other readings and an oscillator, from its power-up on. */
extern const char * const reading_names[SIM_READINGS];
void set_silicon(unsigned int readings, int clock_percent);

/* Of the regulator that VCC_SUPPLY makes */
#define VCC_DRIVER	"/sys/bus/platform/drivers/reg-fixed-voltage"

/* A file of the driver of the chip's bus, and the name of that bus's device */
const char *bus_driver_file(const char *file);
const char *bus_device(void);

#define GPIO_CONTROLLER	"gpio-controller; #gpio-cells = <2>;"

/* Of an LV5223GR. Returns the line's descriptor, or a negative errno. */
int request_line(int line, __u64 flags);

/* Returns what the line then reads as, or a negative errno. */
int set_line(int fd, int value);

/* As on_bus(), for I2C or SPI_3WIRE with sden-gpios, beside the simulator's neighbour */
const char *with_neighbour(enum bus bus, const char *controller_properties, const char *chips);

/* A supply that can be made to fail, "weak" */
#define WEAK_SUPPLY \
	"&{/} { weak: weak { compatible = \"lv52xx-sim,supply\"; gpio = <&gpio 21 0>; }; };"

#endif
