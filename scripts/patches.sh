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

mkdir -p "$1"
out=$(realpath "$1")
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

mainline=$top/scripts/mainline
leds=drivers/leds/lv52xx busses=drivers/i2c/busses bindings=Documentation/devicetree/bindings
. "$top/scripts/mainline/compat.sh"
. "$top/scripts/mainline/tests.sh"

(cd "$ksrc" && cp --parents MAINTAINERS Documentation/leds/index.rst drivers/leds/Kconfig \
	drivers/leds/Makefile $busses/Kconfig $busses/Makefile tools/testing/selftests/Makefile "$tmp")
cd "$tmp"
git init -q .
git config user.name "${sender% <*}"
git config user.email "$(echo "$sender" | sed 's/.*<\(.*\)>/\1/')"
resolve_compat >.git/resolve.sed

# Its input is the message.
commit()
{
	git add -A -f
	git commit -q --author="$sender" --no-verify --no-gpg-sign -F -
}

# add FOLDER FILE...: copies them whole, less the checks of the kernel's version.
add()
{
	folder=$1
	shift
	mkdir -p "$folder"
	for file; do
		case $file in
		*.mod.c | *-compat.h) continue ;;
		esac
		case $file in
		*.[ch]) sed -f .git/resolve.sed "$file" | cat -s ;;
		*) SENDER=$sender awk '/^  - .*<maintainers@/ { $0 = "  - " ENVIRON["SENDER"] }
			/^Contact:/ { $0 = "Contact:\t" ENVIRON["SENDER"] } 1' "$file" ;;
		esac >"$folder/${file##*/}"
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

# entries PATTERN: those of the Kconfig on its input whose symbols match
entries()
{
	awk -v pattern="$1" '/^config / { on = $2 ~ pattern; gap = "\n" }
		on && NF { printf "%s%s\n", gap, $0 } { gap = NF ? "" : "\n" }'
}

# Prints the Makefile of the LED folder, for the files that are there so far.
makefile_so_far()
{
	awk -v RS= -v folder=$leds '{
		text = ""
		objects = 0
		for (i = 1; i <= split($0, lines, "\n"); i++) {
			line = lines[i]
			found = 0
			for (j = 3; j <= split(lines[i], words, /[ \t]+/); j++) {
				if (!system("test -e " folder "/" substr(words[j], 1, length(words[j]) - 1) "c"))
					found++
				else if (line !~ /^obj-/)
					sub(" " words[j], "", line)
			}
			if (found || line ~ /^obj-/)
				text = text line "\n"
			objects += found
		}
		if (objects)
			printf "%s%s", (NR > 1 ? "\n" : "# SPDX-License-Identifier: GPL-2.0-only\n"), text
	}' "$top/$leds/Makefile"
}

# Brings the LED folder to the files that the patches so far have named.
add_drivers()
{
	# shellcheck disable=SC2086 # patterns
	for name in $(cd "$top/$leds" && ls $files); do
		add "$leds/$(dirname "$name")" "$top/$leds/$name"
	done

	makefile_so_far >$leds/Makefile
	symbols=$(sed -n 's/.*CONFIG_\(LEDS_LV[A-Z0-9_]*\)).*/\1/p' $leds/Makefile | paste -sd'|')
	{ head -n 1 $leds/Makefile && entries "^($symbols)\$" <"$top/$leds/Kconfig" | sed 1d; } >$leds/Kconfig
}

add_core()
{
	add_drivers
	printf 'source "%s/Kconfig"\n\n' $leds | insert drivers/leds/Kconfig '^comment "Flash and Torch'
	# shellcheck disable=SC2016 # for make
	printf '# onsemi LV52xx LED Drivers\nobj-$(CONFIG_LEDS_LV52XX_CORE)\t\t+= lv52xx/\n\n' |
		insert drivers/leds/Makefile '^# LED Userspace Drivers'
	maintain $leds/
}

# Each one's message is the first paragraph of its help.
add_other_chips()
{
	for chip in "$top/$leds"/leds-*.c; do
		chip=${chip##*/}
		case $chip in *.mod.c) continue ;; esac
		! grep -q "^Files:.* $chip" "$mainline/series.txt" || continue

		files="$files $chip"
		add_drivers
		part=$(basename "${chip#leds-}" .c | tr '[:lower:]' '[:upper:]')
		{
			printf 'leds: lv52xx: Add the %s\n\n' "$part"
			entries "^LEDS_$part\$" <$leds/Kconfig |
				sed -n '/Say Y/,/^$/ { s/^[[:space:]]*//; s/Say Y here for/Support/; p; }' | fmt -w 72
		} | commit
	done
}

# Prints a patch's part of series.txt.
part_of()
{
	awk -v name="[$1]" '/^\[.*\]$/ { on = $0 == name; next } on' "$mainline/series.txt"
}

echo 'The files that the series changes' | commit
files=
# shellcheck disable=SC2013 # single words
for patch in $(sed -n 's/^\[\(.*\)\]$/\1/p' "$mainline/series.txt"); do
	files="$files $(part_of "$patch" | sed -n 's/^Files: //p')"

	case $patch in
	bus-bindings)
		add $bindings/i2c "$top"/dt-bindings/i2c/*.yaml
		maintain "$bindings/i2c/onnn,led-*.yaml"
		;;
	led-bindings)
		add $bindings/leds "$top"/dt-bindings/leds/*.yaml
		maintain "$bindings/leds/onnn,lv52*.yaml"
		;;
	buses)
		add $busses "$top/$busses"/*.[ch]
		{ sed 1d "$top/$busses/Kconfig" && echo; } | insert $busses/Kconfig '^config I2C_MLXCPLD'
		sed 1d "$top/$busses/Makefile" | insert $busses/Makefile 'CONFIG_I2C_MLXBF'
		maintain "$busses/i2c-lv52xx*"
		;;
	docs)
		add Documentation/leds/lv52xx "$top"/Documentation/chips/*.rst
		add Documentation/ABI/testing "$top"/Documentation/ABI/testing/*
		echo '   lv52xx/index' >>Documentation/leds/index.rst
		maintain 'Documentation/ABI/testing/*lv52*' Documentation/leds/lv52xx/
		;;
	core) add_core ;;
	other-chips)
		add_other_chips
		continue
		;;
	kunit | simulator | selftests) "add_$patch" ;;
	*) add_drivers ;;
	esac
	part_of "$patch" | grep -v '^Files: ' | commit
done

rm -f "$out"/[0-9][0-9][0-9][0-9]-*.patch
git -c format.signOff=false format-patch --numbered --cover-letter -o "$out" \
	"$(git rev-list --max-parents=0 HEAD)"

# The letter takes its answers from the manual.
letter=$out/0000-cover-letter.patch
{
	sed 1,2d "$mainline/cover-letter.txt"
	sed '1,/^Why it is so/d' "$top/Documentation/architecture.rst" | sed '1d; s/``//g'
} | insert "$letter" 'BLURB HERE'
sed -i "/BLURB HERE/d; s/\*\*\* SUBJECT HERE \*\*\*/$(head -n 1 "$mainline/cover-letter.txt")/" "$letter"
