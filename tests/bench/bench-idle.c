// SPDX-License-Identifier: GPL-2.0-only
/*
 * How often the driver wakes under a mapped framebuffer that doesn't change
 */

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "bench.h"

#define SECONDS	10
#define GOAL	25

/* How often the workers that last served an LV52xx workqueue have gone to sleep */
static long sleeps(void)
{
	if (run("cat $(grep -sl 'kworker.*lv52xx' /proc/[0-9]*/comm | sed s/comm/status/) |"
		"awk '/^voluntary/ { sum += $2 } END { print sum; exit !sum }'"))
		fail("no worker has served the driver");

	return atol(output);
}

void bench_idle(void)
{
	double rate, started;
	long before;
	void *pixels;
	int fd;

	plug(&lv5230lg, "", DISPLAY);
	put("display/trigger", "lv5230lg-framebuffer");
	fd = open("/dev/fb0", O_RDWR);
	pixels = mmap(NULL, 4, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		fail("can't map the framebuffer");

	memset(pixels, 0xff, 4);
	sleep_ms(1000);
	started = clock_ns();
	before = sleeps();
	sleep_ms(1000 * SECONDS);
	rate = sleeps() - before;
	rate /= (clock_ns() - started) / 1e9;

	printf("\nWake-ups a second under a mapped framebuffer at rest: %.1f  %d: %s\n", rate, GOAL,
	       verdict(rate <= GOAL));

	munmap(pixels, 4);
	close(fd);
}
