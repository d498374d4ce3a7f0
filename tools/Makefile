# SPDX-License-Identifier: GPL-2.0-only

O ?= .
PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
CFLAGS ?= -O2 -g -Wall -Wextra
PKG_CONFIG ?= pkg-config

# Those that pkg-config finds are used. LIBRARIES= builds with none.
LIBRARIES ?= libpng libgif libjpeg stb freetype2 libutf8proc fribidi
found := $(foreach name,$(LIBRARIES),$(shell $(PKG_CONFIG) --exists $(name) 2>/dev/null && echo $(name)))
library_flags := $(addprefix -DHAVE_,$(shell echo $(found) | tr a-z A-Z))
library_flags += $(if $(found),$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(found))))
library_flags += $(if $(found),$(shell $(PKG_CONFIG) --libs $(found)))

programs := matrix check
version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)
flags = -std=gnu11 -D_GNU_SOURCE -DVERSION=\"$(version)\" -Icommon $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
compile = $(CC) $(flags) -o $@ $(filter %.c,$^)

all: $(addprefix $(O)/lv52xx-,$(programs))

$(O)/lv52xx-matrix: $(wildcard common/*.[ch] matrix/*.[ch]) $(O)/.command
	$(compile) $(library_flags) $(LDLIBS) -pthread -lm

$(O)/lv52xx-check: $(wildcard common/*.[ch] check/*.[ch]) $(O)/.command
	$(compile)

# It changes with the compiler, the flags, and the libraries that are found.
$(O)/.command: export command = $(CC) $(flags) $(library_flags) $(LDLIBS)
$(O)/.command: FORCE
	@mkdir -p $(O)
	@echo "$$command" | cmp -s - $@ || echo "$$command" >$@

install: all
	for name in $(programs); do \
		install -D $(O)/lv52xx-$$name $(DESTDIR)$(PREFIX)/bin/lv52xx-$$name && \
		install -D -m 644 $$name/lv52xx-$$name.1 \
			$(DESTDIR)$(PREFIX)/share/man/man1/lv52xx-$$name.1 || exit; \
	done
	install -D -m 644 matrix/60-lv52xx-matrix.rules $(DESTDIR)$(UDEVDIR)/60-lv52xx-matrix.rules

uninstall:
	$(RM) $(programs:%=$(DESTDIR)$(PREFIX)/bin/lv52xx-%)
	$(RM) $(programs:%=$(DESTDIR)$(PREFIX)/share/man/man1/lv52xx-%.1)
	$(RM) $(DESTDIR)$(UDEVDIR)/60-lv52xx-matrix.rules

clean:
	$(RM) $(programs:%=$(O)/lv52xx-%) $(O)/.command

.PHONY: all install uninstall clean FORCE
