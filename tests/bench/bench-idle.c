// SPDX-License-Identifier: GPL-2.0-only
/*
 * How often the driver wakes under a mapped framebuffer that doesn't change
 */

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "bench.h"

#define TRACING	"/sys/kernel/tracing"
#define SECONDS	10
#define GOAL	25

void bench_idle(void)
{
	double rate;
	void *pixels;
	int fd;

	plug(&lv5230lg, "", DISPLAY);
	put("display/trigger", "lv5230lg-framebuffer");
	fd = open("/dev/fb0", O_RDWR);
	pixels = mmap(NULL, 4, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED || run("mount -t tracefs none " TRACING))
		fail("can't map the framebuffer, or mount tracefs");

	memset(pixels, 0xff, 4);
	sleep_ms(1000);
	put(TRACING "/events/workqueue/workqueue_execute_start/enable", "1");
	sleep_ms(1000 * SECONDS);
	put(TRACING "/events/workqueue/enable", "0");

	if (run("grep -c lv52xx_work " TRACING "/trace"))
		fail("the driver's work is not in the trace");
	rate = atof(output) / SECONDS;
	printf("\nWake-ups a second under a mapped framebuffer at rest: %.1f  %d: %s\n", rate, GOAL,
	       verdict(rate <= GOAL));

	munmap(pixels, 4);
	close(fd);
}
