# SPDX-License-Identifier: GPL-2.0-only
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def lv52xx_version(d):
    path = d.expand("${LV52XX_CHECKOUT}/dkms.conf")
    bb.parse.mark_dependency(d, path)
    with open(path) as conf:
        return next(line.split('"')[1] for line in conf if line.startswith("PACKAGE_VERSION="))

PV = "${@lv52xx_version(d)}+git"

# The releases differ in where git's checkout goes by default, but each looks for it in ${BP}.
SRC_URI = "git://${LV52XX_CHECKOUT};protocol=file;branch=main;destsuffix=${BP}"
SRCREV ?= "${AUTOREV}"
