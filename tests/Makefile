# SPDX-License-Identifier: GPL-2.0-only
# The guest's programs. tests/uml/lib.sh passes O= and KSRC=.

CFLAGS := -O2 -g -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter -Werror
CFLAGS += -Isim -Ilib -isystem $(KSRC)/tools/testing/selftests
LDLIBS := -lm

headers := $(wildcard lib/*.h selftests/*.h bench/*.h sim/sim-abi.h)
lib := $(O)/board.o $(O)/full-bus.o $(O)/leds.o $(O)/part.o $(O)/probe.o

# test-board is built by selftests/Makefile alone.
suites := $(filter-out %/test-board,$(patsubst selftests/%.c,$(O)/%,$(wildcard selftests/test-*.c)))

all: $(suites) tools $(O)/lv52xx-view $(O)/lv52xx-bench

vpath %.c lib selftests demo bench

$(O)/%.o: %.c $(headers) Makefile
	@mkdir -p $(O)
	$(CC) $(CFLAGS) -c -o $@ $<

$(suites): %: %.o $(O)/harness.o $(O)/fixture.o $(O)/picture.o $(lib)
	$(CC) -o $@ $^ $(LDLIBS)

$(O)/lv52xx-view $(O)/lv52xx-bench: %: %.o $(lib)
	$(CC) -o $@ $^ $(LDLIBS)

$(addprefix $(O)/test-,matrix-text matrix-pictures matrix-sharing ffmpeg): $(O)/tool.o
$(O)/test-check: $(O)/owner.o
$(O)/test-random: $(patsubst selftests/%.c,$(O)/%.o,$(wildcard selftests/random-*.c))
$(O)/lv52xx-bench: $(patsubst bench/%.c,$(O)/%.o,$(wildcard bench/bench-*.c))

tools:
	$(MAKE) -C ../tools O=$(O)

.PHONY: all tools
