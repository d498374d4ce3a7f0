# SPDX-License-Identifier: GPL-2.0-only
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

SRC_URI = "git://${LV52XX_CHECKOUT};protocol=file;branch=main"
SRCREV ?= "${AUTOREV}"
PV = "1.1+git"
S = "${WORKDIR}/git"
