#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# "make fuzz": libFuzzer on the parsers of lv52xx-matrix, for FUZZ_SECONDS each
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"

need clang:clang libclang-rt-dev netpbm:pamtogif imagemagick:convert
need_matrix_libraries
mkdir -p "$cache/fuzz/picture.seeds" "$cache/fuzz/text.seeds"
cd "$cache/fuzz"

pgmramp -lr 20 7 >picture.seeds/raw
pnmtoplainpnm picture.seeds/raw >picture.seeds/plain
pamtopam <picture.seeds/raw >picture.seeds/pam
pamtogif -quiet -transparent black picture.seeds/raw >picture.seeds/gif
{ pbmmake -gray 9 3; pbmmake -plain 3 2; ppmmake -maxval 999 rgb:1/2/3 2 9; } >picture.seeds/several
pnmtojpeg picture.seeds/raw >picture.seeds/jpeg
ppmmake red 20 9 | pnmtojpeg -progressive >picture.seeds/progressive
{
	printf '\377\330\377\341\0\42Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0'
	tail -c +3 picture.seeds/jpeg
} >picture.seeds/exif
ppmtobmp -quiet -bpp 24 picture.seeds/raw >picture.seeds/bmp
ppmtobmp -quiet -os2 picture.seeds/raw >picture.seeds/os2
convert picture.seeds/raw -type Palette -compress RLE bmp:picture.seeds/runs
convert picture.seeds/raw -type TrueColorAlpha bmp:picture.seeds/alpha
printf '\033[1m12:34 é€ e\314\201 Ж אב سلام\r\n' >text.seeds/utf-8
iconv -f UTF-8 -t UTF-16 text.seeds/utf-8 >text.seeds/utf-16

matrix=$top/tools/matrix
libraries='libgif libjpeg stb libutf8proc fribidi'
set --
for file in "$matrix"/*.c; do
	case ${file##*/} in
	main.c | display.c | notify.c | stream.c) ;;
	*) set -- "$@" "$file" ;;
	esac
done

for name in picture text; do
	# shellcheck disable=SC2046,SC2086 # lists of flags
	clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D_GNU_SOURCE \
		-DHAVE_LIBGIF -DHAVE_LIBJPEG -DHAVE_STB -DHAVE_LIBUTF8PROC -DHAVE_FRIBIDI \
		-I"$matrix" -I"$top/tools/common" -o "$name" "$top/tests/fuzz/fuzz.c" \
		"$top/tests/fuzz/$name.c" "$@" $(pkg-config --cflags --libs $libraries) -lm
	logged "$PWD/$name.log" "./$name" -max_total_time="${FUZZ_SECONDS:-60}" -timeout=20 \
		-artifact_prefix="$PWD/$name-" "$name.seeds"
	echo "$name: $(tail -n 1 "$name.log"), and nothing found"
done
