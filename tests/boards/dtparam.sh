#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Sets an overlay's parameters in place, as a Raspberry Pi's firmware and dtoverlay do.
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

# substitute SED_SCRIPT: edits names wherever they stand, in the fix-ups too.
substitute()
{
	dtc -q -I dtb -O dts "$overlay" | sed "$1" | dtc -q -f -I dts -O dtb -o "$overlay.new" &&
		mv "$overlay.new" "$overlay"
}

# Switches a dormant fragment on. One whose target is in the same overlay is merged at once.
wake()
{
	from=/fragment@$1/__dormant__
	to=$(node_of "$(fdtget "$overlay" "/fragment@$1" target)")
	if [ -z "$to" ]; then
		substitute "/fragment@$1 {/,/__dormant__/s/__dormant__/__overlay__/"
		return
	fi

	for property in $(fdtget -p "$overlay" "$from" | grep -vx phandle); do
		# shellcheck disable=SC2046 # a list of cells
		fdtput -t x "$overlay" "$to" "$property" $(fdtget -t x "$overlay" "$from" "$property")
	done
	substitute "s|$from:|$to:|g"
}

# remove NODE PROPERTY: with the fix-up that would fill it in
remove()
{
	fdtput -d "$overlay" "$1" "$2" 2>/dev/null || return 0
	for label in $(fdtget -p "$overlay" /__fixups__); do
		[ "$(fdtget "$overlay" /__fixups__ "$label")" != "$1:$2:0" ] ||
			fdtput -d "$overlay" /__fixups__ "$label"
	done
}

for parameter; do
	value=${parameter#*=}
	fdtget "$overlay" /__overrides__ "${parameter%=*}" >/dev/null
	targets "${parameter%=*}" | while read -r phandle target; do
		node=$(node_of "$phandle")
		case $target in
		+*) wake "${target#+}" ;;
		reg:0)
			! fdtget "$overlay" "$node" reg >/dev/null 2>&1 ||
				fdtput -t u "$overlay" "$node" reg $((value))
			name=${node##*/}
			substitute "s/$name\b/${name%@*}@$(printf %x "$value")/g"
			;;
		*\?=0) remove "$node" "${target%\?=0}" ;;
		*=*) fdtput -t s "$overlay" "$node" "${target%=*}" "${target#*=}" ;;
		*\?) fdtput "$overlay" "$node" "${target%?}" ;;
		*:*)
			# shellcheck disable=SC2046 # a list of cells
			fdtput -t u "$overlay" "$node" "${target%:*}" $(
				fdtget -t u -d 0 "$overlay" "$node" "${target%:*}" |
					awk "{ \$(${target#*:} / 4 + 1) = $((value)); print }")
			;;
		*) fdtput -t s "$overlay" "$node" "$target" "$value" ;;
		esac
	done
done
