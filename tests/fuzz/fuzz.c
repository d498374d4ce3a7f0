// SPDX-License-Identifier: GPL-2.0-only
/*
 * Input is either refused as bad data, or gives frames that the driver would take.
 */

#include <assert.h>

#include "fuzz.h"

jmp_buf refused;

void die(int status, const char *fmt, ...)
{
	assert(status == EX_DATAERR);
	longjmp(refused, 1);
}

void warning(const char *fmt, ...)
{
}

/* The size chooses the display and the options, so that any real file is a seed. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	int long_side = size & 1 ? 15 : 17, short_side = size & 1 ? 5 : 7;
	struct display display = {
		.columns = size & 8 ? short_side : long_side,
		.rows = size & 8 ? long_side : short_side,
		.palette = { 0, 1, 3, 7, 15, 26, 42, 63 },
	};
	struct options options = {
		.invert = size & 2, .repeat = !(size & 4), .direction = size % 5, .fit = size % 3,
	};
	static struct frames frames;

	if (!setjmp(refused)) {
		parse(data, size, &display, &options, &frames);

		assert(frames.count >= 1 && frames.count <= MAX_FRAMES);
		for (int i = 0; i < frames.count * display.columns * display.rows; i++)
			assert(frames.dots[i] <= LEVELS);
		for (int i = 0; frames.timed && i < frames.count; i++)
			assert(frames.times_ms[i] >= 20 && frames.times_ms[i] <= 60000);
	}
	clean_up();

	return 0;
}
