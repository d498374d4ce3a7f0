// SPDX-License-Identifier: GPL-2.0-only
/*
 * Live video from the real ffmpeg, on a bus of 400 kHz
 */

#include "tool.h"

/* 120 pictures that all differ, at their own speed. The last has its first three dots lit. */
#define VIDEO	"ffmpeg -nostdin -v error -cpuflags 0 -re -f lavfi -i \"color=s=17x7:r=60:d=2," \
		"format=gray,geq='if(lt(N,119),eq(X+17*Y,N),lt(X+17*Y,3))*255'\" "

static void plays_every_frame(const char *command)
{
	int count, first = 0;

	trace_start();
	CHECK_EQ(run("%s", command), 0);
	CHECK_TEXT(output, "");
	CHECK_HAS(dots(), "###............../................./");
	trace_stop();

	/* Each picture but the last is one dot, the next after that of the one before. */
	count = develop();
	CHECK_RANGE(count, 115, 120);
	for (int i = 0; i < count - 1; i++) {
		int lit = 0, at = 0;

		for (int dot = 0; dot < DOTS; dot++) {
			lit += !!film[i].dot[dot];
			at = film[i].dot[dot] ? dot : at;
		}
		CHECK_EQ(lit, 1);
		CHECK_RANGE(at, first, first + 5);
		first = at + 1;
	}
	CHECK_NEAR(film[count - 1].ms - film[0].ms, 2000, 100);
}

TEST(stream_keeps_up_with_60_frames_a_second)
{
	plug_display(false, "", "");
	plays_every_frame(VIDEO "-f image2pipe -c:v pgm -flush_packets 1 - | " TOOL "stream");
}

TEST(the_framebuffer_takes_fbdev_output)
{
	plug_display(false, "", "");
	put("display/trigger", "lv5230lg-framebuffer");
	plays_every_frame(VIDEO "-pix_fmt bgra -f fbdev /dev/fb0");
}
