# SPDX-License-Identifier: GPL-2.0-only

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g -Wall -Wextra

sources := $(wildcard matrix/*.c)

$(O)/lv52xx-matrix: $(sources) matrix/matrix.h
	@mkdir -p $(O)
	$(CC) -std=gnu11 -D_GNU_SOURCE $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sources)

install: $(O)/lv52xx-matrix
	install -D $< $(DESTDIR)$(PREFIX)/bin/lv52xx-matrix
	install -D -m 644 matrix/lv52xx-matrix.1 $(DESTDIR)$(PREFIX)/share/man/man1/lv52xx-matrix.1

uninstall:
	$(RM) $(DESTDIR)$(PREFIX)/bin/lv52xx-matrix
	$(RM) $(DESTDIR)$(PREFIX)/share/man/man1/lv52xx-matrix.1

clean:
	$(RM) $(O)/lv52xx-matrix

.PHONY: install uninstall clean
