#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# lv52xx-matrix on the files that real programs write. A folder of plain files is the display.
set -eu
top=$(realpath "$(dirname "$0")/../..")
. "$top/scripts/lib.sh"
. "$top/tests/ktap.sh"

need gcc:gcc make:make libc6-dev imagemagick:convert netpbm:pamtopng ffmpeg:ffmpeg
need_matrix_libraries
make -s -C "$top/tools" O="$PWD/full" "$PWD/full/lv52xx-matrix"
make -s -C "$top/tools" O="$PWD/bare" LIBRARIES= "$PWD/bare/lv52xx-matrix"
build=full

# The tool, in 128 MiB of address space, on a display that is new
tool()
{
	mkdir -p display
	for file in 'geometry=17 7' 'palette=1 3 7 15 26 42 63' frames= brightness=0 \
		max_brightness=63 step_ms= frame_ms= frame_times_ms= repeat= trigger='[none]'; do
		echo "${file#*=}" >"display/${file%%=*}"
	done
	prlimit --as=$((128 << 20)) "$build/lv52xx-matrix" -d ./display "$@"
}

# The frames, a row of levels to a line
levels()
{
	od -An -v -tu1 -w17 display/frames | tr -d ' '
}

# shows FILE LEVELS
shows()
{
	silent tool image "$1" && same "$(levels)" "$2"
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

pbmmake -white 16384 8192 | pamtopng >largest.png
check 'the largest picture' shows largest.png "$(yes 07777777777777700 | head -n 7)"
pbmmake -white 16384 8193 | pamtopng >too-large.png
check 'one that is too large' refuses too-large.png '128 megapixels'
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

build=bare
check 'without libraries: Netpbm' shows magick.pam "$wanted"
check 'without libraries: PNG' refuses magick.png libpng
check 'without libraries: GIF' refuses magick.gif giflib
check 'without libraries: the built-in signs' silent tool text "°€£‘’–—é"

plan
