#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Turns the checkout into a patch series for a kernel tree, which it only reads.
# The author is git's, and the sign-off is left to them.
# usage: [KSRC=...] patches.sh FOLDER
set -eu
top=$(realpath "$(dirname "$0")/..")
. "$top/scripts/lib.sh"

need git:git
ksrc=$(kernel_source)
sender=$(git -C "$top" var GIT_AUTHOR_IDENT 2>/dev/null) ||
	die "git doesn't know who you are; set user.name and user.email"
sender="${sender%>*}>"
minor=$(awk '$1 == "VERSION" { v = $3 } $1 == "PATCHLEVEL" { print 100 * v + $3; exit }' \
	"$ksrc/Makefile")

mkdir -p "$1"
out=$(realpath "$1")
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

leds=drivers/leds/lv52xx busses=drivers/i2c/busses bindings=Documentation/devicetree/bindings
(cd "$ksrc" && cp --parents MAINTAINERS Documentation/leds/index.rst drivers/leds/Kconfig \
	drivers/leds/Makefile $busses/Kconfig $busses/Makefile "$tmp")
cd "$tmp"
git init -q .

# commit NAME: with the message of that name
commit()
{
	git add -A
	awk -v name="$1" '/^\[.*\]$/ { on = $0 == "[" name "]"; next } on' \
		"$top/scripts/mainline/messages.txt" |
		git -c user.name=- -c user.email=- commit -q --author="$sender" --no-verify \
			--no-gpg-sign -F -
}

# A driver in a kernel is for that kernel alone, so the compat header's choices are made here.
resolve()
{
	[ "$minor" -ge 603 ] || echo 's|"lv52xx-compat.h"|"../leds.h"|'
	echo '/#include "lv52xx-compat.h"/,+1d'
	[ "$minor" -ge 603 ] || echo 's/LV52XX_PROBE/probe_new/'
	echo 's/LV52XX_PROBE/probe/'

	call='^\(\t*\)lv52xx_timer_setup(&\(.*\), \(.*\));' clock='CLOCK_MONOTONIC, HRTIMER_MODE_ABS'
	[ "$minor" -ge 613 ] ||
		printf '%s\n' "s/$call/\\1hrtimer_init(\\&\\2, $clock);\\n\\1\\2.function = \\3;/"
	printf '%s\n' "s/$call/\\1hrtimer_setup(\\&\\2, \\3,\\n\\1\\t      $clock);/"

	[ "$minor" -ge 616 ] || echo 's/LV52XX_BIN_CONST //'
	echo 's/LV52XX_BIN_CONST/const/'

	if [ "$minor" -lt 617 ]; then
		echo '/^#if LV52XX_GPIO_SET_IS_VOID/,/^#endif/ { /^#/d; }'
	else
		echo '/^#if LV52XX_GPIO_SET_IS_VOID/,/^#endif/ { /^#endif/N; d; }'
		echo 's/= lv5223gr_gpio_set;/= lv5223gr_gpio_output;/'
	fi
}
resolve >.git/resolve.sed

# add FOLDER FILE...
add()
{
	folder=$1
	shift
	mkdir -p "$folder"
	for file; do
		case $file in
		*.mod.c | *-compat.h) continue ;;
		esac
		[ -f "$file" ] || die "$file is missing"
		sed -f .git/resolve.sed "$file" | SENDER=$sender awk '
			/^  - .*<maintainers@/ { $0 = "  - " ENVIRON["SENDER"] }
			/^Contact:/ { $0 = "Contact:\t" ENVIRON["SENDER"] } 1' >"$folder/${file##*/}"
	done
}

# insert FILE PATTERN: puts the input before the first line that matches, or at the end.
insert()
{
	TEXT=$(cat && echo .) awk -v pattern="$2" '
		function put() { printf "%s", substr(ENVIRON["TEXT"], 1, length(ENVIRON["TEXT"]) - 1) }
		!done && $0 ~ pattern { put(); done = 1 }
		{ print }
		END { if (!done) put() }' "$1" >.git/edited
	cat .git/edited >"$1"
}

# Lists files in MAINTAINERS, whose lines are sorted.
maintain()
{
	printf 'F:\t%s\n' "$@" >>.git/maintained
	cp "$ksrc/MAINTAINERS" .
	printf 'ONSEMI LV52XX LED DRIVERS\nM:\t%s\nL:\tlinux-leds@vger.kernel.org\nS:\tMaintained\n%s\n\n' \
		"$sender" "$(LC_ALL=C sort .git/maintained)" | insert MAINTAINERS '^OP-TEE DRIVER'
}

# Appends SYMBOL's entries to the folder's Kconfig and Makefile.
configure()
{
	awk -v symbol="$1" '/^config / { on = $2 == symbol; if (on && NR > 2) print "" }
		on && NF { printf "%s%s\n", gap, $0 } { gap = on && !NF ? "\n" : "" }' \
		"$top/$leds/Kconfig" >>$leds/Kconfig
	awk -v RS= -v symbol="CONFIG_$1)" 'index($0, symbol) {
		sub(/^#[^\n]*\n/, ""); print (NR > 1 ? "\n" : "") $0 }' \
		"$top/$leds/Makefile" >>$leds/Makefile
}

commit base

add $bindings/i2c "$top"/dt-bindings/i2c/*.yaml
maintain "$bindings/i2c/onnn,led-*.yaml"
commit bus-bindings

add $bindings/leds "$top"/dt-bindings/leds/*.yaml
maintain "$bindings/leds/onnn,lv52*.yaml"
commit led-bindings

add $busses "$top/$busses"/*.[ch]
{ sed 1d "$top/$busses/Kconfig" && echo; } | insert $busses/Kconfig '^config I2C_MLXCPLD'
sed 1d "$top/$busses/Makefile" | insert $busses/Makefile 'CONFIG_I2C_MLXBF'
maintain "$busses/i2c-lv52xx*"
commit buses

add $leds "$top/$leds"/lv52xx*.[ch]
head -n 1 "$top/$leds/Kconfig" | tee $leds/Kconfig >$leds/Makefile
configure LEDS_LV52XX_CORE
printf 'source "%s/Kconfig"\n\n' $leds | insert drivers/leds/Kconfig '^comment "Flash and Torch'
# shellcheck disable=SC2016 # for make
printf '# onsemi LV52xx LED Drivers\nobj-$(CONFIG_LEDS_LV52XX_CORE)\t\t+= lv52xx/\n\n' |
	insert drivers/leds/Makefile '^# LED Userspace Drivers'
maintain $leds/
commit core

for part in lv5236v lv5237ja lv5239ta lv5223gr lv5230lg; do
	add $leds "$top/$leds"/*$part*.[ch]
	configure "LEDS_$(echo $part | tr '[:lower:]' '[:upper:]')"
	commit $part
done

add Documentation/leds/lv52xx "$top"/Documentation/chips/*.rst
add Documentation/ABI/testing "$top"/Documentation/ABI/testing/*
echo '   lv52xx/index' >>Documentation/leds/index.rst
maintain 'Documentation/ABI/testing/*lv52*' Documentation/leds/lv52xx/
commit docs

add $leds/tests "$top"/tests/kunit/*.[ch] "$top"/tests/sim/model*.[ch] "$top/tests/sim/sim-abi.h" \
	"$top/scripts/mainline/Makefile"
cat "$top/scripts/mainline/Kconfig.txt" >>$leds/Kconfig
printf '\nobj-y += tests/\n' >>$leds/Makefile
commit kunit

rm -f "$out"/[0-9][0-9][0-9][0-9]-*.patch
git -c format.signOff=false format-patch --numbered -o "$out" "$(git rev-list --max-parents=0 HEAD)"
