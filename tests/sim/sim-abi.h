/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the simulator shows of a chip, to KUnit and in debugfs
 */
#ifndef __SIM_ABI_H
#define __SIM_ABI_H

#include <linux/types.h>

#define SIM_FULL		65536	/* a duty of 100 % */
#define SIM_MAX_OUTPUTS		0x82
#define SIM_MATRIX_STRIDE	17

enum sim_gpo {
	SIM_GPO_OPEN,
	SIM_GPO_SINK,
	SIM_GPO_LOW,
	SIM_GPO_HIGH,
};

/* The other ways to read the datasheets. Each is a switch on a model, and off at first. */
enum sim_reading {
	SIM_NO_AUTO_INCREMENT,		/* over I2C, a burst goes to one register */
	SIM_PADDING_IS_DATA,		/* a 2-wire frame's padding goes to the next register */
	SIM_HOLD_FROM_FALL,		/* SDATA has to stay for 60 ns after SCLK falls */
	SIM_ADDRESS_MISPRINT,		/* the LV5237JA's 0x60 to 0x70 are 0x40 to 0x50 */
	SIM_CURRENT_IGNORES_RT,		/* a PWM chip's currents don't follow RT */
	SIM_CM_OVERRIDES,		/* CM forces an output on in any mode */
	SIM_CM_RELEASES,		/* a forced output without CM shows its PWM value */
	SIM_ON_JUMPS,			/* ON doesn't start a fade */
	SIM_FADE_FIXED_TIME,		/* a fade takes the whole time at any level */
	SIM_GRADATION_OVERRIDES,	/* a running gradation overrides its group's switches */
	SIM_SWITCH_GATES,		/* a gradation shows only while its switch is on */
	SIM_CURRENT_LOCKED,		/* a current can't change during a gradation */
	SIM_STROBE_ALONE,		/* FCTEN and FCTL light a sink without its switch */
	SIM_GO_EDGE,			/* a GO bit needs a rising edge */
	SIM_GO_LATCHED,			/* a GO bit of 0 doesn't stop a run */
	SIM_STATUS_SILENT,		/* no flag ever rises */
	SIM_STATUS_STUCK,		/* every flag always reads as 1 */
	SIM_STATUS_UNREADABLE,		/* a read isn't acknowledged */
	SIM_STANDBY_LOSES,		/* in standby, only CTRL1 takes a write */
	SIM_MIRROR_FIRST,		/* mirroring comes before scrolling, and after the masks */
	SIM_MAXDUTY_CLIPS,		/* MAXDUTY clips the palette */
	SIM_SMALL_SHIFTED,		/* the 15x5 matrix is the middle of the lines */
	SIM_INVERT_DUTY,		/* an inverted dot has 63 less its duty */
	SIM_LOOP_SAWTOOTH,		/* a looping fade repeats one direction */
	SIM_GPI_SPARES_SWITCHES,	/* GPI doesn't darken LEDO1 and LEDO2 */
	SIM_READINGS,
};

#define SIM_READING_NAMES { \
	"no-auto-increment", "padding-is-data", "hold-from-fall", \
	"address-misprint", "current-ignores-rt", "cm-overrides", "cm-releases", \
	"on-jumps", "fade-fixed-time", "gradation-overrides", "switch-gates", \
	"current-locked", "strobe-alone", "go-edge", "go-latched", \
	"status-silent", "status-stuck", "status-unreadable", "standby-loses", \
	"mirror-first", "maxduty-clips", "small-shifted", \
	"invert-duty", "loop-sawtooth", "gpi-spares-switches", \
}

/* An open-drain output has a current of 0 here: a resistor sets it. */
struct sim_output {
	__u32 duty;
	__u32 microamp;
};

/* What a model's pins do at one moment */
struct sim_pins {
	__u32 num_outputs;
	__u32 columns;
	__u32 rows;
	__u32 period_us;
	__u8 awake;
	__u8 pump;
	__u8 follower;
	__u8 interrupt;
	__u8 gpo[4];
	struct sim_output out[SIM_MAX_OUTPUTS];
};

/* The file "state". The counts run from the moment that the chip was plugged in. */
struct sim_state {
	__u64 now_ns;
	__u64 slept_ns;		/* the middle of the last system sleep */
	__u64 last_bit_ns;	/* of the last I2C transfer on the chip's bus */
	__u64 bus_clocks;
	__u64 bus_transfers;
	__u64 gpio_calls;
	__u32 transfers;	/* to this chip */
	__u32 bus_failures;
	__u32 pump_starts;
	__u8 powered;
	__u8 in_reset;
	char type[14];
	struct sim_pins pins;
	__u32 peak_microamp[SIM_MAX_OUTPUTS];
	__u8 written[256];	/* the registers that have been written since a reset */
};

/* In place of an output: a transfer to the chip began */
#define SIM_TRANSFER		0xffff

/* The file "trace" is a row of these. Changes that happened together have one step. */
struct sim_event {
	__u64 ns;
	__u32 step;
	__u32 output;
	struct sim_output value;
};

#endif
