#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Sets an overlay's parameters in place, as a Raspberry Pi's firmware does.
# usage: dtparam.sh OVERLAY [NAME=VALUE]...
set -eu
overlay=$1
shift

# A parameter is a row of targets: a phandle, then a string.
targets()
{
	fdtget -t bu "$overlay" /__overrides__ "$1" | awk '{
		for (i = 1; i <= NF; i++) {
			printf "%d ", $(i + 3)
			for (i += 4; $i; i++)
				printf "%c", $i
			print ""
		}
	}'
}

node_of()
{
	for label in $(fdtget -p "$overlay" /__symbols__); do
		path=$(fdtget "$overlay" /__symbols__ "$label")
		[ "$(fdtget "$overlay" "$path" phandle)" != "$1" ] || echo "$path"
	done
}

for parameter; do
	value=${parameter#*=}
	fdtget "$overlay" /__overrides__ "${parameter%=*}" >/dev/null
	targets "${parameter%=*}" | while read -r phandle target; do
		node=$(node_of "$phandle")
		case $target in
		+*)
			fdtget -l "$overlay" "/fragment@${target#+}" | grep -qx __dormant__
			LC_ALL=C sed -i s/__dormant__/__overlay__/g "$overlay"
			;;
		*\?) fdtput "$overlay" "$node" "${target%?}" ;;
		*:*)
			# shellcheck disable=SC2046 # a list of cells
			fdtput -t u "$overlay" "$node" "${target%:*}" $(
				fdtget -t u -d 0 "$overlay" "$node" "${target%:*}" |
					awk "{ \$(${target#*:} / 4 + 1) = $value; print }")
			;;
		*) fdtput -t s "$overlay" "$node" "$target" "$value" ;;
		esac
	done
done
