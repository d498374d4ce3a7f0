#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# "make fuzz": libFuzzer on the parsers of lv52xx-matrix, for FUZZ_SECONDS each
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"

need clang:clang libclang-rt-dev netpbm:pamtogif
need_matrix_libraries
mkdir -p "$cache/fuzz/picture.seeds" "$cache/fuzz/text.seeds"
cd "$cache/fuzz"

pgmramp -lr 20 7 >picture.seeds/raw
pnmtoplainpnm picture.seeds/raw >picture.seeds/plain
pamtopam <picture.seeds/raw >picture.seeds/pam
pamtogif -quiet -transparent black picture.seeds/raw >picture.seeds/gif
{ pbmmake -gray 9 3; pbmmake -plain 3 2; ppmmake -maxval 999 rgb:1/2/3 2 9; } >picture.seeds/several
printf '12:34 é€ e\314\201 Ж\r\n' >text.seeds/utf-8
iconv -f UTF-8 -t UTF-16 text.seeds/utf-8 >text.seeds/utf-16

matrix=$top/tools/matrix
for name in picture text; do
	# shellcheck disable=SC2046 # a list of flags
	clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D_GNU_SOURCE \
		-DHAVE_LIBGIF -DHAVE_LIBUTF8PROC -I"$matrix" -I"$top/tools/common" -o "$name" \
		"$top/tests/fuzz/fuzz.c" "$top/tests/fuzz/$name.c" "$matrix"/font*.c \
		"$matrix/canvas.c" "$matrix/encoding.c" "$matrix/gif.c" "$matrix/netpbm.c" \
		"$matrix/picture.c" "$matrix/png.c" "$matrix/strip.c" "$matrix/text.c" \
		$(pkg-config --libs libgif libutf8proc) -lm
	logged "$PWD/$name.log" "./$name" -max_total_time="${FUZZ_SECONDS:-60}" -timeout=20 \
		-artifact_prefix="$PWD/$name-" "$name.seeds"
	echo "$name: $(tail -n 1 "$name.log"), and nothing found"
done
