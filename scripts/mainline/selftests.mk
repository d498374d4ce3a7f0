# SPDX-License-Identifier: GPL-2.0-only
# The tests need dtc, and a kernel that was booted with board.dts. Else they skip.

CFLAGS += -O2 -Wall -D_GNU_SOURCE= -I../..
CFLAGS += -I$(top_srcdir)/drivers/leds/lv52xx/tests
LDLIBS += -lm

TEST_GEN_PROGS := $(patsubst %.c,%,$(wildcard test-*.c))
TEST_FILES := board.dts sim.dtsi
LOCAL_HDRS := $(wildcard *.h)
EXTRA_CLEAN = $(OUTPUT)/*.o

include ../../lib.mk

shared := $(filter-out test-% random-%,$(wildcard *.c))
$(TEST_GEN_PROGS): $(shared:%.c=$(OUTPUT)/%.o)
$(OUTPUT)/test-random: $(patsubst %.c,$(OUTPUT)/%.o,$(wildcard random-*.c))

$(OUTPUT)/%.o: %.c $(LOCAL_HDRS)
	$(COMPILE.c) -o $@ $<
