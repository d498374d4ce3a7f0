/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Boards, written as devicetree text and plugged into the simulator as overlays
 */
#ifndef TESTS_BOARD_H
#define TESTS_BOARD_H

#include "leds.h"
#include "part.h"

extern const char * const bus_names[BUSES];

/* Of the buses that on_bus() makes; every test starts at 5 MHz. */
extern int bus_hz;

#define CELLS		"#address-cells = <1>; #size-cells = <0>;\n"
#define LIT		"default-state = \"on\";"
#define RESET_GPIO	"reset-gpios = <&gpio 20 1>;"
#define PUMP		"onnn,charge-pump;"
#define VCC_SUPPLY	"vcc-supply = <&vcc>;"
#define INTERRUPT	"interrupt-parent = <&gpio>; interrupts = <22 4>;"
#define DISPLAY		"display { label = \"display\"; };"

/* Each returns devicetree text, as text() does. */
const char *limit(int microamp);
const char *led(int output, const char *label, const char *properties);
const char *rgb(int first, const char *label, const char *properties, const char *sub_properties);
const char *chip_node(const char *part, int address, const char *label, const char *properties,
		      const char *leds);
const char *on_bus(enum bus bus, const char *chips);

/* Each output as an LED, labelled with its number; or each three, as rgb0 and so on */
const char *all_leds(const struct part *part, const char *properties);
const char *all_rgb(const struct part *part, const char *sub_properties);

/* Appends to a string from malloc(), or to NULL. */
char *append(char *string, const char *more);

void overlay_compile(const char *source);
void overlay_apply(void);
void overlay(const char *source);
void unplug(void);

/* An overlay of one chip, labelled "chip" */
void plug_on(enum bus bus, const struct part *part, const char *properties, const char *leds);
void plug(const struct part *part, const char *properties, const char *leds);

/* The I2C client of the chip that has the label "chip": its name, such as 0-0040 */
const char *client(void);
int adapter_number(void);
int try_bind(const struct part *part);
void unbind(const struct part *part);

#endif
