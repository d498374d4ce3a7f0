# SPDX-License-Identifier: GPL-2.0-only
# test-board tests whichever chips are bound. The other programs need dtc, and a kernel
# that was booted with the simulator's board.dts. Each program skips without its hardware.

# Where things are in a kernel tree. A build outside one passes these.
SELFTESTS ?= ../..
SIM ?= $(top_srcdir)/drivers/leds/lv52xx/tests
LIB ?= .

CFLAGS += -O2 -Wall -D_GNU_SOURCE= -I$(SELFTESTS) -I$(SIM) -I$(LIB)
LDLIBS += -lm

TEST_GEN_PROGS := test-board
TEST_GEN_PROGS += test-beside-kernel-leds
TEST_GEN_PROGS += test-buses
TEST_GEN_PROGS += test-currents
TEST_GEN_PROGS += test-datasheet-readings
TEST_GEN_PROGS += test-failing-probe
TEST_GEN_PROGS += test-faults
TEST_GEN_PROGS += test-flash
TEST_GEN_PROGS += test-foreign-nodes
TEST_GEN_PROGS += test-framebuffer
TEST_GEN_PROGS += test-frames
TEST_GEN_PROGS += test-full-buses
TEST_GEN_PROGS += test-led-nodes
TEST_GEN_PROGS += test-lv5223gr
TEST_GEN_PROGS += test-lv5230lg-motion
TEST_GEN_PROGS += test-lv5230lg
TEST_GEN_PROGS += test-lv5236v
TEST_GEN_PROGS += test-neighbours
TEST_GEN_PROGS += test-noisy-bus
TEST_GEN_PROGS += test-pump
TEST_GEN_PROGS += test-pwm
TEST_GEN_PROGS += test-random
TEST_GEN_PROGS += test-regmap
TEST_GEN_PROGS += test-runtime-pm
TEST_GEN_PROGS += test-supplies-and-resets
TEST_GEN_PROGS += test-timer
TEST_GEN_PROGS += test-transitions
TEST_GEN_PROGS += test-write-gathering
TEST_FILES := board.dts sim.dtsi
LOCAL_HDRS := $(wildcard *.h $(LIB)/*.h)
EXTRA_CLEAN = $(OUTPUT)/*.o

include $(SELFTESTS)/lib.mk

vpath %.c $(LIB)
shared := board.o fixture.o full-bus.o harness.o leds.o part.o picture.o probe.o

$(filter-out %/test-board,$(TEST_GEN_PROGS)): $(addprefix $(OUTPUT)/,$(shared))
$(OUTPUT)/test-random: $(patsubst %.c,$(OUTPUT)/%.o,$(wildcard random-*.c))

$(OUTPUT)/%.o: %.c $(LOCAL_HDRS)
	$(COMPILE.c) -o $@ $<
