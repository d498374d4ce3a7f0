#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# checkpatch, shellcheck, sparse, W=1, and the manual's build
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/tests/uml/suite.sh"
. "$top/tests/checkpatch.sh"

need perl:perl shellcheck:shellcheck sparse:sparse python3-sphinx:sphinx-build groff-base:groff
here=$PWD
cd "$top"

# Iterators have to use an argument twice, and one header has to know the kernel's version.
ignored=MACRO_ARG_REUSE,LINUX_VERSION_CODE

# checkpatch TYPES_TO_IGNORE FOLDER...
# It leaves a cache of CamelCase names in its working folder, so that is not the checkout.
checkpatch()
{
	types=$1
	shift
	cd "$here" && ln -sf "$top"/* . || return
	find -H "$@" -type f \( -name '*.[ch]' -o -name Kconfig -o -name '*.yaml' \) ! -name '*.mod.c' \
		-print0 | xargs -0 -n 8 -P "$jobs" "$ksrc/scripts/checkpatch.pl" --no-tree --strict \
		--quiet --terse --no-summary --show-types --ignore "$types" --file
}

shell_scripts()
{
	find .ci packaging scripts tests -type f \
		\( -name '*.sh' -o -name init -o -name run -o -name 'S[0-9]*' \) -print0 |
		xargs -0 shellcheck -x -s sh -P "$top:SCRIPTDIR"
}

compiles()
{
	rm -rf "$here/src"
	mirror "$here/src"
	silent make -s -C "$kernel" ARCH=um -j"$jobs" M="$here/src" "$same_pahole" "$@" modules
}

# A file of the core may use only the files below it in the table of architecture.rst.
# shellcheck disable=SC2016 # the backquotes are the page's
layers()
{
	sed -n '/^Layers of the core/,/^Adding a chip/s/^``\([a-z]*\)\.c``.*/\1.o/p' \
		Documentation/architecture.rst >"$here/layers"
	cd "$here/src/drivers/leds/lv52xx/core" || return
	nm -A -- *.o | awk 'NR == FNR { depth[$1] = NR; next }
		{ sub(/:.*/, "", $1) }
		!($1 in depth) { wrong[$1 " is not in the table"] }
		$2 == "U" { used[$1, $3] }
		$2 ~ /^[TDR]$/ { home[$3] = $1 }
		END {
			for (use in used)
				if (split(use, pair, SUBSEP) && pair[2] in home &&
				    depth[home[pair[2]]] < depth[pair[1]])
					wrong[pair[1] " uses " pair[2] " of " home[pair[2]]]
			for (line in wrong)
				print line
		}' "$here/layers" -
}

check 'checkpatch: drivers and bindings' checkpatch "$ignored" drivers dt-bindings
check 'checkpatch: test modules' checkpatch "$ignored" tests/kunit tests/sim tests/bench/module \
	tests/uml
check 'checkpatch: programs' checkpatch "$ignored,$not_in_programs" tools tests/lib \
	tests/selftests tests/demo tests/fuzz tests/bench/*.[ch] Documentation/examples
check shellcheck shell_scripts
# sparse doesn't see that guard() unlocks. lockdep checks the locks in every other suite.
check 'sparse and W=1: drivers' compiles W=1 C=2 CF=-Wno-context
check "the core's layers" silent layers
check 'kernel-doc' silent "$ksrc/scripts/kernel-doc" -none drivers/*/*/*.[ch] drivers/*/*/*/*.[ch]
check 'warnings: the tools' silent make -s -C tools O="$here/programs" \
	CFLAGS='-O2 -Wall -Wextra -Wshadow -Wformat=2 -Wmissing-prototypes'
check 'the man pages' silent groff -man -ww -z tools/*/*.1
check 'the manual' scripts/docs.sh "$here/html"

plan
