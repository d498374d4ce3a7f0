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
