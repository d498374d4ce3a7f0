# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Kernel modules for onsemi LV52xx LED controllers"

require lv52xx.inc
inherit module

MAKE_TARGETS = "modules"
