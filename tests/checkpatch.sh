# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034 # for the suites that source this
# The rules of checkpatch that are not for userspace

# A program has no kernel headers, and its strings are paths and commands rather than log lines.
# Its libraries have names in CamelCase, and a signal handler's flag is volatile.
not_in_programs=CAMELCASE,VOLATILE,PREFER_KERNEL_TYPES,PREFER_DEFINED_ATTRIBUTE_MACRO,BIT_MACRO,SYMBOLIC_PERMS
not_in_programs=$not_in_programs,EMBEDDED_FUNCTION_NAME,SPLIT_STRING
