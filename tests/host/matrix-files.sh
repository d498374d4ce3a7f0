#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# lv52xx-matrix on the files that real programs write. A folder of plain files is the display.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/ktap.sh"

need gcc:gcc make:make libc6-dev imagemagick:convert netpbm:pamtopng ffmpeg:ffmpeg \
	python3-fonttools fonts-dejavu-core
need_matrix_libraries
make -s -C "$top/tools" O="$PWD/full" "$PWD/full/lv52xx-matrix"
make -s -C "$top/tools" O="$PWD/bare" LIBRARIES= "$PWD/bare/lv52xx-matrix"
build=full

# The tool, in 128 MiB of address space, on a display that is new
tool()
{
	mkdir -p display
	for entry in 'geometry=17 7' 'palette=1 3 7 15 26 42 63' frames= brightness=0 \
		max_brightness=63 step_ms= frame_ms= frame_times_ms= repeat= direction= \
		trigger='[none]'; do
		echo "${entry#*=}" >"display/${entry%%=*}"
	done
	prlimit --as=$((128 << 20)) "$build/lv52xx-matrix" -d ./display "$@"
}

# The frames, a row of levels to a line
levels()
{
	od -An -v -tu1 -w17 display/frames | tr -d ' '
}

# shows FILE LEVELS [OPTION]...
shows()
{
	file=$1 levels=$2
	shift 2
	silent tool image "$@" "$file" && same "$(levels)" "$levels"
}

# refuses FILE TEXT
refuses()
{
	status=0
	tool image "$1" 2>said || status=$?
	same "$status" 65 && has said "$2" && same "$(cat display/frames)" ''
}

# Every level, and no symmetry. The greys are those of the default palette in sRGB.
wanted=$(awk 'BEGIN { for (y = 0; y < 7; y++) {
	for (x = 0; x < 17; x++) printf "%d", (x + 3 * y + int(x / 5)) % 8; print "" } }')
echo "$wanted" | awk 'BEGIN { split("0 49 71 99 137 174 214 255", grey); print "P2 17 7 255" }
	{ for (x = 1; x <= 17; x++) print grey[substr($0, x, 1) + 1] }' >in.pgm

# written FILE COMMAND: the command makes FILE from in.pgm.
written()
{
	sh -c "$2" 2>log >"$1.out" || { cat log; return 1; }
	[ -e "$1" ] || mv "$1.out" "$1"
	shows "$1" "$wanted"
}

ffmpeg='ffmpeg -nostdin -v error -i in.pgm'
while read -r file command; do
	check "$file" written "$file" "$command"
done <<END
magick.png convert in.pgm magick.png
magick-palette.png convert in.pgm png8:magick-palette.png
magick-16-bit.png convert in.pgm png64:magick-16-bit.png
magick-interlaced.png convert in.pgm -interlace PNG png24:magick-interlaced.png
magick-large.png convert in.pgm -sample 1700x700 magick-large.png
magick.gif convert in.pgm magick.gif
magick-interlaced.gif convert in.pgm -sample 170x70 -interlace GIF magick-interlaced.gif
magick.pam convert in.pgm -alpha on magick.pam
magick-plain.ppm convert in.pgm -compress none magick-plain.ppm
netpbm.png pamtopng in.pgm
netpbm.gif pamtogif in.pgm
netpbm-16-bit.pam pamdepth 65535 in.pgm | pamtopam
netpbm.ppm ppmtoppm <in.pgm
ffmpeg.png $ffmpeg -pix_fmt rgba ffmpeg.png
ffmpeg.ppm $ffmpeg ffmpeg.ppm
ffmpeg.pam $ffmpeg -pix_fmt ya8 ffmpeg.pam
ffmpeg.gif $ffmpeg -pix_fmt gray ffmpeg.gif
magick.jpg convert in.pgm -quality 100 magick.jpg
magick-progressive.jpg convert in.pgm -sample 1360x560 -type TrueColor -interlace JPEG jpg:-
magick-cmyk.jpg convert in.pgm -sample 136x56 -colorspace CMYK -quality 100 magick-cmyk.jpg
magick.bmp convert in.pgm -type TrueColor magick.bmp
magick-runs.bmp convert in.pgm -sample 170x70 -type Palette -compress RLE magick-runs.bmp
magick-os2.bmp convert in.pgm -type TrueColor bmp2:-
magick-alpha.bmp convert in.pgm -type TrueColorAlpha magick-alpha.bmp
netpbm.bmp ppmtobmp in.pgm
ffmpeg.bmp $ffmpeg -pix_fmt bgra ffmpeg.bmp
commented.pgm sed '1s/ /\n# Created by GIMP version 2.10.34 PNM plug-in\n/' in.pgm
END

dark=00000000000000000
convert -size 3x1 xc:white small.png
check 'a small picture is centred' shows small.png \
	"$(printf '%s\n' $dark $dark $dark 00000007770000000 $dark $dark $dark)"

convert -size 300x300 xc:white square.png
check 'a square keeps its shape' shows square.png "$(yes 00000777777700000 | head -n 7)"

convert -size 17x7 'xc:rgba(255,255,255,0)' png32:clear.png
check 'transparent is dark' shows clear.png "$(yes $dark | head -n 7)"

convert -size 7x17 gradient:black-white -rotate -90 ramp.png
check 'a ramp is even in lightness' shows ramp.png "$(yes 00112233445556677 | head -n 7)"

banner()
{
	convert in.pgm in.pgm +append banner.png
	shows banner.png "$(yes $dark | head -n 7; echo "$wanted"; echo "$wanted")" &&
		has display/trigger lv5230lg-scroll
}
check 'a banner scrolls' banner

# rows ROW...: a frame of those rows in its middle, with # for lit
rows()
{
	printf '%s\n' "$@" | tr '.#' 07 | awk '{ row[NR] = $0 } END { for (y = 1; y <= 7; y++) {
		line = row[y - int((7 - NR) / 2)]
		for (x = 0; length(line) < 17; x++) line = x % 2 ? "0" line : line "0"
		print line } }'
}

# art ROW...: a PBM of those rows, with # for white
art()
{
	printf 'P1 %d %d\n' ${#1} $#
	printf '%s\n' "$@" | tr '.#' 10
}

# The Exif block of a big-endian TIFF with one field, the orientation
turned()
{
	convert in.pgm -sample 136x56 "$@" -quality 100 lying.jpg
	{
		printf '\377\330\377\341\0\42Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0'
		printf '%b\0\0\0\0\0\0' "\\0$(printf %o "$orientation")"
		tail -c +3 lying.jpg
	} >turned.jpg
	shows turned.jpg "$wanted"
}
orientation=1
for stored in -flop '-rotate 180' -flip -transpose '-rotate 270' -transverse '-rotate 90'; do
	orientation=$((orientation + 1))
	# shellcheck disable=SC2086 # an option and its value
	check "a JPEG with the orientation $orientation" turned $stored
done

plus=$(rows ..#.. ..#.. '#####' ..#.. ..#..)
art ..#.. ..#.. '#####' ..#.. ..#.. >plus.pbm
for file in black.png black.gif black.pam black.bmp grey.png; do
	[ $file = grey.png ] && ink='#333' || ink=black
	convert plus.pbm -background "$ink" -alpha shape -type TrueColorAlpha $file
	check "an icon on transparency: $file" shows $file "$plus"
done
convert plus.pbm -sample 50x50 -background black -alpha shape -bordercolor none -border 10 icon.png
check 'a large icon on transparency' shows icon.png "$plus"
convert plus.pbm -background 'gray(137)' -alpha shape png32:coloured.png
check 'a coloured one keeps its lightness' shows coloured.png "$(echo "$plus" | tr 7 4)"

art ........ .##..##. .##..##. ........ '#......#' .#....#. ..####.. ........ >smile.pbm
smile=$(rows .##..##. .##..##. ........ '#......#' .#....#. ..####.. ........)
check '8x8 art loses its blank edge' shows smile.pbm "$smile"
convert smile.pbm -negate paper.jpg
check 'so does art on white' shows paper.jpg \
	"$(rows '#..##..#' '#..##..#' '########' .######. '#.####.#' '##....##' '########')"
cat smile.pbm smile.pbm >smiles.pbm
check 'so does an animation' shows smiles.pbm "$(printf '%s\n' "$smile" "$smile")"

blurs()
{
	silent tool image "$@" && levels | grep -q '[1-6]'
}
check '--fit scale' blurs --fit scale smile.pbm
pbmmake -gray 8 8 >full.pbm
pbmmake -gray 9 9 >nine.pbm
check 'art that is two rows too tall is scaled' blurs nine.pbm
art .######. '#......#' '#.#..#.#' '#......#' '#.#..#.#' '#..##..#' '#......#' .######. >face.pbm
face=$(rows .######. '#.#..#.#' '#......#' '#.#..#.#' '#..##..#' '#......#' .######.)
check 'art that is one row too tall loses a plain row' shows face.pbm "$face"
cat face.pbm face.pbm >faces.pbm
check 'so does such an animation' shows faces.pbm "$(printf '%s\n' "$face" "$face")"
check '--fit crop' shows full.pbm \
	"$(rows '#.#.#.#.' .#.#.#.# '#.#.#.#.' .#.#.#.# '#.#.#.#.' .#.#.#.# '#.#.#.#.')" --fit crop
pnmpad -black -left 1000 -right 1000 -top 600 -bottom 600 in.pgm >middle.pgm
check '--fit crop of a large picture' shows middle.pgm "$wanted" --fit crop

convert in.pgm in.pgm +append -background black -extent 34x8 banner8.png
check 'a banner of 8 rows scrolls' shows banner8.png \
	"$(yes $dark | head -n 7; echo "$wanted"; echo "$wanted")"

for factor in 2 100; do
	pnmcat -lr in.pgm in.pgm | pamenlarge $factor >tall-banner.pgm
	check "a banner of $((7 * factor)) rows is scaled, and scrolls" shows tall-banner.pgm \
		"$(yes $dark | head -n 7; echo "$wanted"; echo "$wanted")"
done

# coloured FILE INK PAPER: the plus in those colours
coloured()
{
	convert plus.pbm -type TrueColor +level-colors "$3,$2" "$1"
}
for file in blue.png blue.gif blue.ppm blue.bmp; do
	coloured $file blue black
	check "a blue icon is as bright as a white one: $file" shows $file "$plus"
done
coloured dark.png 'gray(49)' black
check 'a dark grey picture stays dark' shows dark.png "$(echo "$plus" | tr 7 1)"

contrasts()
{
	coloured on-white.png red white && silent tool image on-white.png &&
		same "$(levels | sed -n 2p)" 00000077477000000
}
check 'red on white keeps its contrast' contrasts

# The second image has white, so blue is dim in both.
steady()
{
	coloured white.ppm white blue && cat blue.ppm white.ppm >both.ppm &&
		silent tool image both.ppm && same "$(levels | sed -n '2p;9p' | xargs)" \
		'00000000200000000 00000022722000000'
}
check 'a colour has one level in all of an animation' steady

# rotated DEGREES
rotated()
{
	convert in.pgm -rotate "-$1" lying.pgm && shows lying.pgm "$wanted" --rotate "$1"
}
for degrees in 0 90 180 270; do
	check "--rotate $degrees" rotated $degrees
done

# sets LEVELS ARGUMENT...
sets()
{
	levels=$1
	shift
	silent tool text "$@" && same "$(levels)" "$levels"
}

# font.py FILE PIXEL: an outline font whose pixels are PIXEL of its 1000 units
cat >font.py <<'END'
import sys
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

size = int(sys.argv[2])
shapes = {".notdef": [], "H": ["#.#", "#.#", "###", "#.#", "#.#"],
          "S": [".###", "#...", ".##.", "...#", "###."]}
glyphs = {}
for name, rows in shapes.items():
    pen = TTGlyphPen(None)
    for y, row in enumerate(reversed(rows)):
        for x in (x for x, dot in enumerate(row) if dot == "#"):
            pen.moveTo((x * size, y * size))
            for dx, dy in (0, 1), (1, 1), (1, 0):
                pen.lineTo(((x + dx) * size, (y + dy) * size))
            pen.closePath()
    glyphs[name] = pen.glyph()

font = FontBuilder(1000)
font.setupGlyphOrder(list(shapes))
font.setupCharacterMap({ord("H"): "H", ord("S"): "S"})
font.setupGlyf(glyphs)
font.setupHorizontalMetrics({name: (5 * size, 0) for name in shapes})
font.setupHorizontalHeader(ascent=800, descent=-200)
font.setupPost()
font.save(sys.argv[1])
END
for pixel in 125 90 37; do
	/usr/bin/python3 font.py "pixel-$pixel.ttf" $pixel
	check "a pixel font of $pixel units has its own size" sets \
		"$(rows '#.#..###' '#.#.#...' '###..##.' '#.#....#' '#.#.###.')" --font "pixel-$pixel.ttf" HS
done

too_tall()
{
	sed 's/"H": \[/&"#.#", "#.#", "#.#", "#.#", "#.#", "#.#", /' font.py >tall.py &&
		/usr/bin/python3 tall.py tall.ttf 60 && tool text --font tall.ttf HS 2>said &&
		has said 'taller than 7 rows'
}
check 'a pixel font that is too tall gets a warning' too_tall

font_size()
{
	tool text --font pixel-125.ttf --font-size 16 H 2>said && has said 'taller than 7 rows' &&
		same "$(levels | tail -n 1)" 00000770077000000
}
check '--font-size' font_size

fits()
{
	silent tool text --font /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf Hg && levels | grep -q 7
}
check 'any other outline font fits' fits

# mapped FONT TEXT: the font shows the text as its Unicode sister does.
mapped()
{
	fonts=/usr/share/fonts/X11/misc
	silent tool text --font $fonts/4x6.pcf.gz "$2" && sets "$(levels)" --font "$fonts/$1.pcf.gz" "$2"
}
check 'a font in KOI8-R' mapped 4x6-KOI8-R RЖя
check 'a font in ISO 8859-7' mapped 4x6-ISO8859-7 RΩλ

# reads BYTES TEXT [OPTION]...: those bytes, which printf takes in octal, show as the text does.
reads()
{
	bytes=$1 meant=$2
	shift 2
	silent tool text "$meant" || return
	# shellcheck disable=SC2059 # it has escapes
	printf "$bytes" | sets "$(levels)" "$@"
}
for bytes in 'OK\n\n' 'OK\r\n \r\n' 'A\rOK\r' '\rA\rOK' 'A\r\r\nOK\r\r\n'; do
	check "--follow ends at the last line of text: $(printf %s "$bytes" | tr '\134' /)" reads "$bytes" OK --follow
done
check '--follow shows a blank line that is all of its input' reads '\n' ' ' --follow
check 'colour codes' reads '\033[1;32mO\033(B\033[mK\033[K\017\n' OK
check 'a link and a title' reads '\033]0;x\007\033]8;;file:x\033\134OK\033]8;;\033\134' OK
check "a manual's bold" reads 'O\bOK\bK' OK
check 'a NUL before the line end' reads 'Board rev B\0\n' 'Board rev B'
check 'a NUL in the middle' reads 'ab\0c' abc
check 'NULs after UTF-8' reads '\303\251\0\0' é
check 'UTF-16 without a mark' reads '\026\004 \000\117\004' 'Ж я'
check 'a letter that the converter holds back' reads 'abc' abc --encoding CP1258

without_gconv()
{
	silent tool text 'é€Ж' || return
	levels=$(levels)
	gconv=$(dirname "$(find /usr/lib -name UTF-32.so | head -n 1)")
	mkdir -p no-modules
	# shellcheck disable=SC2016 # for the inner shell
	silent unshare -Urm sh -c 'mount --bind no-modules "$1" && ! iconv -t UTF-32 2>/dev/null </dev/null &&
		full/lv52xx-matrix -d ./display text é€Ж' - "$gconv" && same "$(levels)" "$levels"
}
check 'UTF-8 without gconv modules' without_gconv

# The columns of the frame that have ink, from the left, with one blank between two letters
ink()
{
	levels | awk '{ for (x = 1; x <= 17; x++) column[x] = column[x] substr($0, x, 1) }
		END { for (x = 1; x <= 17; x++) printf "%s", column[x] + 0 ? column[x] : " " }' | xargs
}

right_to_left()
{
	letters=
	for letter in ג ב א; do
		silent tool text $letter && letters="$letters $(ink)" || return
	done
	silent tool text אבג && same " $(ink)" "$letters" &&
		silent tool text אבג אבג && has display/direction right
}
check 'Hebrew runs from the right' right_to_left

symbols()
{
	for symbol in ← ↑ → ↓ ♥ ✓ ✗; do
		silent tool text $symbol && cksum <display/frames || return
	done >symbols
	same "$(sort -u symbols | wc -l)" 7 && reads '\342\235\244\357\270\217' ♥
}

overlong_lines()
{
	silent tool text OK || return
	levels=$(levels)
	{ seq 1000 | xargs; seq 100000 | tr -d '\n'; printf '\nOK\n'; } | tool text --follow 2>said &&
		same "$(grep -c 'a line is too long' said) $(levels)" "2 $levels"
}
check '--follow goes on after lines that are too long' overlong_lines

# An optimised GIF has partial images, transparency and disposal. ImageMagick undoes them.
animation()
{
	convert -dispose None -delay 7 in.pgm -dispose "$1" -delay 250 '(' in.pgm -flop ')' \
		-delay 0 '(' -size 4x3 xc:white -repage +5+2 ')' -delay 3 in.pgm "$1.gif"
	convert "$1.gif" -layers Optimize "$1-small.gif"
	convert "$1.gif" -coalesce -background black -alpha remove -depth 8 "pgm:$1.pgm"
	tool image "$1.pgm" && whole=$(levels) && shows "$1.gif" "$whole" &&
		shows "$1-small.gif" "$whole" &&
		same "$(cat display/frame_times_ms)" '70 2500 100 30'
}
for disposal in None Background Previous; do
	check "a GIF's delays, and disposal to $disposal" animation $disposal
done

cut_short()
{
	for size in 9 30 60 $(($(wc -c <"$1") * 3 / 4)); do
		head -c "$size" "$1" >short
		refuses short "$2" || return
	done
}
check 'a PNG that is cut short' cut_short magick-16-bit.png 'the PNG is damaged'
check 'a GIF that is cut short' cut_short magick.gif 'the GIF is damaged'
check 'a JPEG that is cut short' cut_short magick.jpg 'the JPEG is damaged'
check 'a BMP that is cut short' cut_short magick.bmp 'the BMP is damaged'
check 'one of runs that is' cut_short magick-runs.bmp 'the BMP is damaged'

pbmmake -white 16384 8192 | pamtopng >largest.png
check 'the largest picture' shows largest.png "$(yes 07777777777777700 | head -n 7)"
pbmmake -white 16384 8193 | pamtopng >too-large.png
check 'one that is too large' refuses too-large.png '128 megapixels'
pgmmake 1 16384 8192 | pnmtojpeg >largest.jpg
check 'the largest JPEG' shows largest.jpg "$(yes 07777777777777700 | head -n 7)"
pgmmake 1 8192 8192 | pnmtojpeg -progressive >progressive.jpg
check 'a progressive one that is too large' refuses progressive.jpg '24 megapixels'
convert -size 4096x4096 xc:white -type TrueColorAlpha largest.bmp
check 'the largest BMP' shows largest.bmp "$(yes 00000777777700000 | head -n 7)"
pbmmake -white 4097 4096 | ppmtobmp -quiet >too-large.bmp
check 'a BMP that is too large' refuses too-large.bmp '16 megapixels at most'
printf 'GIF89a\377\377\377\377\0\0\0' >too-large.gif
check 'a GIF that is too large' refuses too-large.gif '16 megapixels at most'
yes 'P1 1 1 0' | head -n 20001 >many.pbm
check 'too many images' refuses many.pbm '20000 at most'

endless()
{
	{ yes 'P1 1 1 0' | head -n 300000; cat in.pgm; } | silent tool stream &&
		same "$(levels)" "$wanted"
}
check 'a stream has no such limit' endless

every_minute()
{
	for hour in $(seq -w 0 23); do
		for minute in $(seq -w 0 59); do
			"$build/lv52xx-matrix" -d ./display text "$hour:$minute"
			cksum <display/frames
		done
	done >clocks
	same "$(grep ' 119$' clocks | sort -u | wc -l)" 1440
}
check 'every HH:MM stands still, and looks like no other' every_minute

# Without its colon, a time lacks just the two dots, and the rest stays in place.
blinks()
{
	silent tool text "$1" && cp display/frames with-colon &&
		silent tool text "$(echo "$1" | tr : ' ')" &&
		same "$(wc -c <display/frames)" "$(wc -c <with-colon)" &&
		same "$(cmp -l with-colon display/frames | awk '{ print $2, $3 }' | xargs)" "$2"
}
for time in 12:45 00:00 1:11 11:11; do
	check "the colon of $time blinks" blinks $time '7 0 7 0'
done
check 'the colons of a time that scrolls blink' blinks 12:45:07 '7 0 7 0 7 0 7 0'

build=bare
check 'without libraries: Netpbm' shows magick.pam "$wanted"
check 'without libraries: PNG' refuses magick.png libpng
check 'without libraries: GIF' refuses magick.gif giflib
check 'without libraries: JPEG' refuses magick.jpg libjpeg
check 'without libraries: BMP' refuses magick.bmp stb_image
check 'without libraries: arrows, a heart, a tick and a cross' symbols
backwards()
{
	tool text אבג 2>said && has said FriBidi
}
check 'without libraries: Hebrew gets a warning' backwards
check 'without libraries: the built-in signs' silent tool text "°€£‘’–—é"

plan
