// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clocks that a moving picture costs on the LV5230LG
 */

#include <math.h>

#include "bench.h"

#define COLUMNS	17
#define ROWS	7
#define DOTS	(COLUMNS * ROWS)
#define FRAMES	120
#define FLIP	BURST(1)

static unsigned char film[FRAMES][DOTS];

/*
 * The fewest clocks that turn one page into another, and the flip. A register has two
 * dots and a row nine registers. A gap of two is cheaper to bridge than to skip.
 */
static int optimum(const unsigned char *from, const unsigned char *to)
{
	int clocks = FLIP, last = -1;

	for (int dot = 0; dot < DOTS; dot++) {
		int reg = dot / COLUMNS * 9 + dot % COLUMNS / 2;

		if (from[dot] == to[dot])
			continue;

		clocks += last < 0 ? BURST(1) : fmin(BURST(1), 9 * (reg - last));
		last = reg;
	}

	return clocks;
}

static void two_dots(int n)
{
	film[n][COLUMNS + n % COLUMNS] = 7;
	film[n][5 * COLUMNS + COLUMNS - 1 - n % COLUMNS] = 7;
}

/* From one new dot to all of them */
static void random_changes(int n)
{
	memcpy(film[n], film[n ? n - 1 : 0], DOTS);
	for (int i = 0; i <= (n < 2 ? DOTS : n * n / 30); i++)
		film[n][rand() % DOTS] = rand() % 8;
	film[n][n % DOTS] = 1 + film[n ? n - 1 : 0][n % DOTS] % 7;
}

static void clock_face(int n)
{
	FILE *file;

	if (run("lv52xx-matrix text %02d:%02d", 9 + n / 60, n % 60))
		fail("%s", output);

	file = fopen(path_of("display/frames"), "r");
	if (!file || fread(film[n], DOTS, 1, file) != 1)
		fail("can't read the frames");
	fclose(file);
}

/* The bars move to the left, and a new one enters. */
static void spectrum(int n)
{
	int height = 1 + rand() % ROWS;

	for (int y = 0; y < ROWS; y++) {
		if (n)
			memcpy(&film[n][y * COLUMNS], &film[n - 1][y * COLUMNS + 1], COLUMNS - 1);
		film[n][y * COLUMNS + COLUMNS - 1] = ROWS - y <= height ? 7 : 0;
	}
}

static void show(int n, FILE *stream)
{
	if (stream) {
		fprintf(stream, "P5 %d %d 7\n", COLUMNS, ROWS);
		fwrite(film[n], DOTS, 1, stream);
		fflush(stream);
	} else if (try_write("display/frames", film[n], DOTS)) {
		fail("a frame was refused");
	}
	sleep_us(1000000 / 60);
}

static const struct scene {
	const char *name;
	void (*draw)(int n);
	bool streamed;
	int most;		/* clocks for any frame */
	double ratio;		/* of any frame to its optimum */
} scenes[] = {
	{ "two moving dots", two_dots, false, 160, 1 },
	{ "random changes", random_changes, false, 650, 1 },
	{ "a clock, streamed", clock_face, true, 650, 1.1 },
	{ "a spectrum, streamed", spectrum, true, 650, 1.1 },
};

static void play(const struct scene *scene)
{
	double sum = 0, best_sum = 0, most = 0, worst_ratio = 0;
	int hidden = 0, shown = 1;
	FILE *stream = scene->streamed ? popen("exec lv52xx-matrix stream", "w") : NULL;

	show(0, stream);
	sleep_ms(100);
	show(1, stream);
	traffic();

	for (int n = 2; n < FRAMES; n++) {
		int best = optimum(film[shown], film[n]) - FLIP;
		double clocks;

		/* One register can change in view. Any more go to the hidden page. */
		if (best > BURST(1)) {
			best = optimum(film[hidden], film[n]);
			hidden = shown;
		}
		shown = n;

		show(n, stream);
		clocks = traffic().clocks;
		if (!clocks)
			fail("frame %d of %s wasn't shown", n, scene->name);

		sum += clocks;
		best_sum += best;
		most = fmax(most, clocks);
		worst_ratio = fmax(worst_ratio, clocks / best);
	}
	if (stream)
		pclose(stream);

	printf("%-24s %6.0f %7.0f %6.0f %11.2f  %d, %.1f: %s\n", scene->name, sum / (FRAMES - 2),
	       best_sum / (FRAMES - 2), most, worst_ratio, scene->most, scene->ratio,
	       verdict(most <= scene->most && worst_ratio <= scene->ratio));
}

void bench_frames(void)
{
	printf("\n%-24s %6s %7s %6s %11s  %s\n", "Clocks for a frame", "mean", "optimum", "most",
	       "worst ratio", "goal");

	for (const struct scene *scene = scenes; scene < scenes + COUNT(scenes); scene++) {
		plug(&lv5230lg, "", DISPLAY);
		put("display/brightness", "63");

		memset(film, 0, sizeof(film));
		for (int n = 0; n < FRAMES; n++)
			scene->draw(n);
		play(scene);
	}
}
