// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LV5230LG's display as /dev/fb0
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "picture.h"

/* The sRGB greys of the default palette's levels */
static const uint32_t greys[] = { 0, 49, 71, 99, 137, 174, 214, 255 };

static int open_fb(bool small)
{
	int fd;

	plug_display(small, "", "");
	CHECK(!exists("/dev/fb0"));
	put("display/trigger", "lv5230lg-framebuffer");
	fd = open("/dev/fb0", O_RDWR);
	CHECK(fd >= 0);
	num_frames = 1;

	return fd;
}

static uint32_t *map(int fd)
{
	void *pixels = mmap(NULL, 4 * DOTS, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	CHECK(pixels != MAP_FAILED);

	return pixels;
}

static void draw_row(uint32_t *pixels, int row)
{
	for (int i = row * columns; i < (row + 1) * columns; i++) {
		frames[i] = rand() % 8;
		pixels[i] = 0x010101 * greys[frames[i]];
	}
}

TEST(a_write_shows_when_it_reaches_the_last_pixel)
{
	for (int small = 0; small < 2; small++) {
		int fd = open_fb(small), size = 4 * columns;
		struct fb_var_screeninfo var;
		uint32_t pixels[DOTS], back[DOTS];

		CHECK_EQ(ioctl(fd, FBIOGET_VSCREENINFO, &var), 0);
		CHECK(var.xres == (__u32)columns && var.yres == (__u32)rows);
		CHECK(var.bits_per_pixel == 32 && var.red.offset == 16 && var.blue.offset == 0);

		for (int row = 0; row < rows; row++, sleep_ms(15)) {
			CHECK_EQ(lit_outputs(), 0);
			draw_row(pixels, row);
			CHECK_EQ(write(fd, &pixels[row * columns], size), size);
		}
		CHECK(showing(frame(0)));
		CHECK(write(fd, pixels, 4) < 0 && errno == ENOSPC);
		CHECK_EQ(pread(fd, back, sizeof(back), 0), rows * size);
		CHECK(!memcmp(back, pixels, rows * size));

		/* One pixel alone shows too, once nothing has followed it. */
		CHECK_EQ(pwrite(fd, &(uint32_t){ 0xff0000 }, 4, 0), 4);
		sleep_ms(250);
		CHECK_EQ(duty(0), dot_duty(7, 63));
		close(fd);
	}
}

TEST(blanking_keeps_the_pixels)
{
	int fd = open_fb(false);
	uint32_t pixels[DOTS];

	for (int mode = FB_BLANK_NORMAL; mode <= FB_BLANK_POWERDOWN; mode++) {
		for (int row = 0; row < rows; row++)
			draw_row(pixels, row);
		CHECK_EQ(pwrite(fd, pixels, sizeof(pixels), 0), sizeof(pixels));

		CHECK_EQ(ioctl(fd, FBIOBLANK, mode), 0);
		CHECK_EQ(lit_outputs(), 0);
		sleep_ms(2000);
		CHECK(!state()->pins.awake);
		CHECK_EQ(ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK), 0);
		CHECK(showing(frame(0)));
	}
	close(fd);
}

TEST(a_mapping_never_shows_half_drawn)
{
	int fd = open_fb(false);
	uint32_t *pixels = map(fd);

	for (int i = 0; i < 5; i++) {
		trace_start();
		for (int row = 0; row < rows; row++, sleep_ms(3))
			draw_row(pixels, row);
		sleep_ms(30);
		trace_stop();
		CHECK_EQ(develop(), i ? 2 : 1);
		CHECK(showing(frame(0)));
	}

	/* 60 a second */
	trace_start();
	for (int i = 0; i < 60; i++, sleep_us(16667))
		for (int row = 0; row < rows; row++)
			draw_row(pixels, row);
	trace_stop();
	CHECK_EQ(develop(), 61);

	munmap(pixels, 4 * DOTS);
	close(fd);
}

TEST(a_mapping_at_rest_still_shows_a_change)
{
	int fd = open_fb(false);
	uint32_t *pixels = map(fd);

	for (int i = 0; i < 8; i++) {
		sleep_ms(1000 + 5 * i);
		for (int row = 0; row < rows; row++)
			draw_row(pixels, row);
		sleep_ms(50);
		CHECK(showing(frame(0)));
	}

	munmap(pixels, 4 * DOTS);
	close(fd);
}

TEST(a_mapping_outlives_its_trigger_and_its_chip)
{
	for (int unbound = 0; unbound < 2; unbound++) {
		int fd = open_fb(false);
		uint32_t *pixels = map(fd);

		draw_row(pixels, 0);
		settle();
		CHECK(lit_outputs());

		if (unbound)
			unbind(&lv5230lg);
		else
			put("display/trigger", "none");
		CHECK(!exists("/dev/fb0"));

		draw_row(pixels, 1);
		CHECK(write(fd, pixels, 4) < 0 && errno == ENODEV);
		close(fd);
		settle();
		draw_row(pixels, 2);
		CHECK_EQ(lit_outputs(), 0);
		munmap(pixels, 4 * DOTS);
	}
}

/* lockdep is the judge. Listing a folder takes page faults under kernfs's lock. */
TEST(mmap_busy_and_sysfs_have_one_lock_order)
{
	int fd = open_fb(false);
	uint32_t *pixels = map(fd);

	draw_row(pixels, 0);
	CHECK_EQ(write(fd, pixels, 4 * DOTS), 4 * DOTS);
	put("display/palette_fade", "7 out 128");
	CHECK_EQ(get_int("display/busy"), 1);
	sleep_ms(300);
	CHECK_EQ(get_int("display/busy"), 0);
	CHECK_EQ(run("ls -l /sys/class/leds/*/"), 0);

	munmap(map(fd), 4 * DOTS);
	munmap(pixels, 4 * DOTS);
	close(fd);
}

TEST(a_mapping_is_left_alone_in_suspend)
{
	int fd = open_fb(false);
	uint32_t *pixels = map(fd);

	suspend();
	for (int row = 0; row < rows; row++)
		draw_row(pixels, row);
	settle();
	CHECK(showing(frame(0)));
	munmap(pixels, 4 * DOTS);
	close(fd);
}
