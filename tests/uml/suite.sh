# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # the suite sets top
# The start of a suite in host/ that uses the guest's kernel, which run.sh has built.

. "$top/scripts/lib.sh"
. "$top/tests/uml/lib.sh"
. "$top/tests/ktap.sh"

# For a build that has to be silent. Newer kernels warn if pahole was installed after them.
# shellcheck disable=SC2016,SC2034 # for make, in the suites
same_pahole='PAHOLE_VERSION=$(CONFIG_PAHOLE_VERSION)'

: "${ksrc:?run this through tests/run.sh}" "${kernel:?}"
