// SPDX-License-Identifier: GPL-2.0-only

#include "tool.h"

const char *dots(void)
{
	static char picture[DOTS + 8];
	struct picture seen;
	char *next = picture;

	settle();
	seen = seen_now();
	for (int y = 0; y < rows; y++) {
		for (int x = 0; x < columns; x++)
			*next++ = seen.dot[y * SIM_MATRIX_STRIDE + x] ? '#' : '.';
		*next++ = '/';
	}
	*next = 0;

	return text("%s", picture);
}

void fetch_frames(void)
{
	FILE *file = fopen(path_of("display/frames"), "r");

	CHECK(file);
	num_frames = fread(frames, columns * rows, 513, file);
	fclose(file);
}

void refused(int status, const char *message, const char *arguments)
{
	const char *before = dots();

	context("%s", arguments);
	CHECK_EQ(run(TOOL "%s", arguments), status);
	CHECK_HAS(output, message);
	CHECK_TEXT(dots(), before);
}

int brightest(void)
{
	struct picture seen = seen_now();
	int most = 0;

	for (int i = 0; i < DOTS; i++)
		most = fmax(most, seen.dot[i]);

	return most;
}
