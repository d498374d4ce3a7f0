// SPDX-License-Identifier: GPL-2.0-only
/* usage: show RGB_LED DISPLAY, each a folder in /sys/class/leds */
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

/* A value has to arrive in one write(). */
static void put(const char *file, const void *data, size_t size)
{
	int fd = open(file, O_WRONLY);

	if (fd < 0 || write(fd, data, size) != (ssize_t)size)
		err(1, "%s", file);
	close(fd);
}

static void put_text(const char *file, const char *text)
{
	put(file, text, strlen(text));
}

int main(int argc, char **argv)
{
	struct pollfd busy = { .events = POLLPRI };
	unsigned char frame[7][17] = { };
	char value;

	if (argc != 3 || chdir(argv[1]))
		errx(1, "usage: show RGB_LED DISPLAY");
	put_text("multi_intensity", "255 128 0");
	put_text("brightness", "255");

	if (chdir(argv[2]))
		err(1, "%s", argv[2]);
	for (int i = 0; i < 7; i++)
		frame[i][i] = 7;
	put("frames", frame, sizeof(frame));
	put_text("device/fade_in_ms", "1024");
	put_text("fade", "1");
	put_text("brightness", "63");

	/* Read first: poll() reports the changes since the last read. */
	busy.fd = open("busy", O_RDONLY);
	while (pread(busy.fd, &value, 1, 0) == 1 && value == '1')
		poll(&busy, 1, -1);

	return 0;
}
