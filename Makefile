# SPDX-License-Identifier: GPL-2.0-only
# The commands. Kbuild has the modules' rules.

# Yocto passes KERNEL_SRC and DEPMOD.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
DEPMOD ?= depmod
OUT ?= build
INSTALL_MOD_PATH ?= $(DESTDIR)

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)
tools = $(MAKE) -C tools $(if $(CROSS_COMPILE),CC=$(CROSS_COMPILE)gcc PKG_CONFIG=$(CROSS_COMPILE)pkg-config) O=.
release = $(shell sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' $(KDIR)/include/generated/utsrelease.h)
module_dir := updates/lv52xx

export KSRC KERNEL

all: modules tools ## build the modules for the running kernel, or KDIR=, and the tools

modules: have-kernel ## only the modules
	+$(kbuild) modules

tools: ## only lv52xx-matrix and lv52xx-check
	+$(tools)

install: modules_install ## install both; takes DESTDIR= and PREFIX=
	+$(tools) install

modules_install: modules ## only the modules
	+$(kbuild) INSTALL_MOD_PATH=$(INSTALL_MOD_PATH) INSTALL_MOD_DIR=$(module_dir) modules_install
	$(if $(INSTALL_MOD_PATH),,$(DEPMOD) $(release))

uninstall: have-kernel ## remove what "make install" put there
	$(RM) -r $(INSTALL_MOD_PATH)/lib/modules/$(release)/$(module_dir)
	-rmdir --ignore-fail-on-non-empty $(INSTALL_MOD_PATH)/lib/modules/$(release)/updates
	$(if $(INSTALL_MOD_PATH),,$(DEPMOD) $(release))
	+$(tools) uninstall

clean: ## remove what was built in the checkout
	+$(if $(wildcard $(KDIR)/Makefile),$(kbuild) clean)
	+$(tools) clean
	$(RM) -r build

overlays: ## build the Raspberry Pi overlays in build/overlays
	@scripts/overlays.sh $(OUT)/overlays

deb: ## build the DKMS package and the tools' in build/deb
	@scripts/deb.sh $(OUT)/deb

patches: ## make a series for the kernel tree KSRC= in build/patches
	@scripts/patches.sh $(OUT)/patches

selftests: ## build the kselftests in build/selftests; takes KSRC= and CROSS_COMPILE=
	@scripts/selftests.sh $(OUT)/selftests

docs: ## build the manual in build/html
	@scripts/docs.sh $(OUT)/html

demo: ## boot a simulated board and play a show
	@tests/demo/demo.sh

shell: ## a shell on the simulated board, or on BOARD=my.dts
	@tests/demo/shell.sh $(if $(BOARD),"$(BOARD)")

test: ## KUnit and the kselftests in UML; takes SUITES=, and KERNEL=6.1, 7.3 or latest, or KSRC=
	@tests/run.sh $(SUITES)

lint: ## checkpatch, shellcheck, sparse, W=1 and the manual
	@tests/run.sh lint

soak: ## a million random operations; takes SEED= and OPERATIONS=
	@tests/soak.sh

fuzz: ## libFuzzer on the parsers of lv52xx-matrix; takes FUZZ_SECONDS=
	@tests/fuzz/fuzz.sh

coverage: ## the drivers' line coverage
	@tests/coverage.sh

bench: ## bus traffic beside mainline's drivers, and full buses
	@tests/bench/bench.sh

test-slow: ## the Raspberry Pi overlays, failing probes, scripts, the tools and the manual
	@tests/run.sh slow

test-stock: ## the packages, on Debian 12's and 13's own kernels, and KUnit on arm, in QEMU
	@tests/run.sh stock-13 stock arm

test-builds: ## other kernels, architectures and configurations, the recipes, and the patches
	@tests/run.sh patches builds embedded

test-kernels: on-oldest on-latest patches-on-latest ## the tests on Linux 6.1 and the latest, and on that the patches and the benchmark

# These are targets of their own, so that "make -k" goes on to the next after a failure.
on-oldest:
	$(MAKE) test test-slow KERNEL=6.1 KSRC=

on-latest:
	$(MAKE) test test-slow bench KERNEL=latest KSRC=

patches-on-latest:
	KERNEL=latest KSRC= tests/run.sh patches

test-all: ## every check above; "make -k" goes on after a failure
	$(MAKE) test lint test-slow coverage bench test-kernels test-stock test-builds soak fuzz

help: ## list the targets
	@sed -n 's/^\([a-z_-]*\):.*## /\1|/p' Makefile | awk -F'|' '{ printf "%-16s %s\n", $$1, $$2 }'

have-kernel:
	@test -f $(KDIR)/Makefile || { echo >&2 "error: $(KDIR) has no kernel headers;" \
		"install them, or pass KDIR= (\"make demo\" and \"make test\" need none)"; exit 1; }

# The checks share the cache and the package manager. The kernel's make still runs in parallel.
.NOTPARALLEL:
.PHONY: all modules tools install modules_install uninstall clean overlays deb patches docs demo
.PHONY: shell test lint soak fuzz coverage bench test-slow test-stock test-builds test-all
.PHONY: test-kernels on-oldest on-latest patches-on-latest selftests help have-kernel
