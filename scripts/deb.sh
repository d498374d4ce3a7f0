#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Builds the Debian packages, from a copy so that the checkout stays clean.
# usage: deb.sh FOLDER
set -eu
top=$(realpath "$(dirname "$0")/..")
. "$top/scripts/lib.sh"

need build-essential:dpkg-buildpackage debhelper:dh dh-dkms:dh_dkms device-tree-compiler:dtc
need_matrix_libraries
version=$(dpkg-parsechangelog -l "$top/debian/changelog" -S Version)
grep -qxF "PACKAGE_VERSION=\"$version\"" "$top/dkms.conf" ||
	die "debian/changelog has version $version, and dkms.conf another"

mkdir -p "$1"
out=$(realpath "$1")
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
mkdir "$tmp/lv52xx"
cd "$top"
cp -r Kbuild debian dkms.conf drivers packaging scripts tools "$tmp/lv52xx"

cd "$tmp/lv52xx"
logged "$out/log" dpkg-buildpackage --build=binary --no-sign
for package in "$tmp"/lv52xx-dkms_*.deb "$tmp"/lv52xx-matrix_*.deb; do
	mv "$package" "$out"
	echo "$out/${package##*/}"
done
