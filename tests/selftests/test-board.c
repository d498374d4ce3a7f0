// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks the sysfs ABI on whichever LV52xx chips are bound, on a real board
 *
 * This is safe on a product. It lights one LED at a time, within the board's limits. It leaves
 * alone every LED that has a trigger, and it puts back each file that it has written.
 * So no test may use an ASSERT, which would end it before that.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "kselftest_harness.h"

/* The kernel's own lv5207lp is not one of ours. */
#define CHIPS		"/sys/bus/i2c/drivers/leds-lv52[23]*/[0-9]*-[0-9a-f]*"
#define LEDS		CHIPS "/leds/*"
#define DISPLAYS	LEDS "/geometry"

#define MAX_BYTES	65536
#define MAX_SAVED	16
#define MAX_DOTS	(17 * 7)
#define TIMEOUT_S	600

/* Long enough for a driver to send a change */
#define SETTLE_US	20000

/* A driver logs a failed transfer once in this time. */
#define LOG_INTERVAL_S	60

static struct saved {
	const char *name;
	char data[MAX_BYTES];
	ssize_t size;
} saved[MAX_SAVED];
static int num_saved;

/* The folder of the chip or LED under test */
static const char *folder;

/* Each test has a process group of its own, so Ctrl-C ends only this process. */
static pid_t harness;
static double started_s;

static double now_s(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec + now.tv_nsec / 1e9;
}

static int open_file(const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);

	return open(path, flags);
}

static bool has(const char *name)
{
	int fd = open_file(name, O_PATH);

	return fd >= 0 && !close(fd);
}

static ssize_t read_file(const char *name, char *data)
{
	int fd = open_file(name, O_RDONLY);
	ssize_t size = 0, more;

	while ((more = read(fd, data + size, MAX_BYTES - 1 - size)) > 0)
		size += more;
	close(fd);
	data[size] = 0;

	return more < 0 ? -1 : size;
}

/* Returns 0 or an errno. */
static int write_file(const char *name, const char *data, size_t size)
{
	int fd = open_file(name, O_WRONLY), error = fd < 0 ? errno : 0;

	while (size && !error) {
		ssize_t done = write(fd, data, size);

		error = done < 0 ? errno : 0;
		data += done;
		size -= done;
	}
	close(fd);

	return error;
}

/* The first line. It lasts until the next call. */
static const char *get(const char *name)
{
	static char data[MAX_BYTES];

	read_file(name, data);
	data[strcspn(data, "\n")] = 0;

	return data;
}

static int number(const char *name)
{
	return atoi(get(name));
}

static __attribute__((format(printf, 2, 3))) int put(const char *name, const char *fmt, ...)
{
	char text[256];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	return write_file(name, text, strlen(text));
}

/* The files are put back in the opposite order. */
static void save(const char *name)
{
	struct saved *file = &saved[num_saved];

	file->name = name;
	file->size = read_file(name, file->data);
	num_saved += file->size >= 0;
}

static void restore(struct __test_metadata *_metadata)
{
	static char now[MAX_BYTES];

	while (num_saved) {
		const struct saved *file = &saved[--num_saved];

		if (read_file(file->name, now) == file->size &&
		    !memcmp(now, file->data, file->size))
			continue;

		EXPECT_EQ(write_file(file->name, file->data, file->size), 0)
			TH_LOG("%s/%s could not be put back", folder, file->name);
	}
}

static bool is_interrupted(void)
{
	sigset_t pending;

	sigpending(&pending);

	return !sigisemptyset(&pending) || kill(harness, 0);
}

/* Runs @check in each folder that @pattern finds. A signal takes effect between two of them. */
static void for_each(struct __test_metadata *_metadata, const char *pattern,
		     void (*check)(struct __test_metadata *_metadata))
{
	sigset_t signals, before;
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		SKIP(return, "no such chip is bound");

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGQUIT);
	sigaddset(&signals, SIGPIPE);
	sigprocmask(SIG_BLOCK, &signals, &before);

	for (size_t i = 0; i < found.gl_pathc && !is_interrupted(); i++) {
		if (!strcmp(pattern, DISPLAYS))
			*strrchr(found.gl_pathv[i], '/') = 0;
		folder = found.gl_pathv[i];
		check(_metadata);
		restore(_metadata);
	}

	globfree(&found);
	sigprocmask(SIG_SETMASK, &before, NULL);
}

/* A fixture is the only way to give a test more than 30 seconds. */
FIXTURE(board) {
};

FIXTURE_SETUP(board)
{
}

FIXTURE_TEARDOWN(board)
{
}

#define EXPECT_HERE(condition) ({ \
	EXPECT_TRUE(condition) \
		TH_LOG("in %s", folder); \
})

/* Whether @text is refused with @error, and leaves the file as it was */
static bool refuses(const char *name, const char *text, int error)
{
	char before[256];

	snprintf(before, sizeof(before), "%s", get(name));

	return put(name, "%s", text) == error && !strcmp(get(name), before);
}

static bool reads_as(const char *name, const char *text, const char *wanted)
{
	return !put(name, "%s", text) && !strcmp(get(name), wanted);
}

static bool takes(const char *name, int value)
{
	return !put(name, "%d", value) && number(name) == value;
}

static void check_currents(struct __test_metadata *_metadata)
{
	int red = 0, green = 0, blue = 0, rounded;
	char text[64];

	EXPECT_HERE(sscanf(get("max_current_microamp"), "%d %d %d", &red, &green, &blue) == 3);
	snprintf(text, sizeof(text), "%d %d %d", red + 1, green, blue);
	EXPECT_HERE(refuses("current_microamp", text, ERANGE));
	EXPECT_HERE(refuses("current_microamp", "1 1 1", ERANGE));
	EXPECT_HERE(refuses("current_microamp", "1 2", EINVAL));

	/* The current is only ever lowered. At the lowest step, that is refused. */
	EXPECT_HERE(sscanf(get("current_microamp"), "%d %d %d", &red, &green, &blue) == 3);
	if (put("current_microamp", "%d %d %d", red - 1, green, blue) != ERANGE) {
		rounded = number("current_microamp");
		EXPECT_HERE(rounded > 0 && rounded < red - 1);
	}
}

static void check_fade_time(struct __test_metadata *_metadata, const char *name)
{
	save(name);
	EXPECT_HERE(refuses(name, "100000", ERANGE));
	EXPECT_HERE(refuses(name, "slow", EINVAL));

	/* An LV5236V keeps its times while a pattern plays. */
	if (put(name, "1000") != EBUSY)
		EXPECT_HERE(number(name) == (strstr(folder, "lv5223gr") ? 1049 : 1024));
}

static void check_chip(struct __test_metadata *_metadata)
{
	save("refresh_interval_ms");
	EXPECT_HERE(takes("refresh_interval_ms", 1000));
	EXPECT_HERE(refuses("refresh_interval_ms", "9", ERANGE));
	EXPECT_HERE(refuses("refresh_interval_ms", "often", EINVAL));

	if (has("pwm_period_us")) {
		save("pwm_period_us");
		save("current_microamp");
		EXPECT_HERE(reads_as("pwm_period_us", "1100", "1000"));
		EXPECT_HERE(reads_as("pwm_period_us", "1900", "2000"));
		EXPECT_HERE(refuses("pwm_period_us", "499", ERANGE));
		EXPECT_HERE(refuses("pwm_period_us", "8001", ERANGE));
		check_currents(_metadata);
	}

	if (has("fade_in_ms")) {
		check_fade_time(_metadata, "fade_in_ms");
		check_fade_time(_metadata, "fade_out_ms");
	}
}

TEST_F_TIMEOUT(board, chip_files, TIMEOUT_S)
{
	for_each(_metadata, CHIPS, check_chip);
}

/* Saves an LED's state, and darkens it. Returns false for an LED that a trigger owns. */
static bool take_led(struct __test_metadata *_metadata)
{
	if (has("trigger") && !strstr(get("trigger"), "[none]")) {
		TH_LOG("%s has a trigger, and is left alone", strrchr(folder, '/') + 1);
		return false;
	}

	save("last_brightness");
	save("fade");
	save("brightness");
	save("multi_intensity");
	save("frames");
	put("fade", "0");
	EXPECT_HERE(takes("brightness", 0));

	return true;
}

/* Lights the first dot of each of two frames, so that the display stays cool. */
static bool show_dot(void)
{
	char frames[2 * MAX_DOTS] = { 7 };
	int columns, rows;

	if (sscanf(get("geometry"), "%d %d", &columns, &rows) != 2 || columns * rows > MAX_DOTS)
		return false;

	frames[columns * rows] = 7;

	return !write_file("frames", frames, 2 * columns * rows);
}

static bool offers(const char *trigger)
{
	return has("trigger") && strstr(get("trigger"), trigger);
}

static void check_timer(struct __test_metadata *_metadata)
{
	EXPECT_HERE(!put("trigger", "timer"));
	EXPECT_HERE(!put("delay_on", "262") && !put("delay_off", "262"));
	usleep(SETTLE_US);

	/* A chip that plays the blink may round its delays. */
	EXPECT_HERE(abs(number("delay_on") - 262) <= 13 && abs(number("delay_off") - 262) <= 13);
	EXPECT_HERE(!put("brightness", "0") && strstr(get("trigger"), "[none]"));
	put("trigger", "none");
}

static void check_led(struct __test_metadata *_metadata)
{
	int max = number("max_brightness");

	if (!take_led(_metadata))
		return;
	if (has("frames"))
		EXPECT_HERE(show_dot());

	EXPECT_HERE(takes("brightness", 1));
	usleep(SETTLE_US);
	EXPECT_HERE(!put("brightness", "%d", max + 1) && number("brightness") == max);
	usleep(SETTLE_US);
	EXPECT_HERE(refuses("brightness", "bright", EINVAL));

	if (has("last_brightness")) {
		EXPECT_HERE(takes("last_brightness", 1) && number("brightness") == 1);
		EXPECT_HERE(refuses("last_brightness", "0", ERANGE));
		EXPECT_HERE(takes("brightness", 0) && number("last_brightness") == 1);
	}
	if (has("multi_intensity"))
		EXPECT_HERE(refuses("multi_intensity", "red", EINVAL));
	if (has("fade"))
		EXPECT_HERE(refuses("fade", "maybe", EINVAL));

	if (offers(" timer"))
		check_timer(_metadata);
	if (offers(" default-on")) {
		EXPECT_HERE(!put("trigger", "default-on") && number("brightness") == max);
		EXPECT_HERE(!put("trigger", "none") && !number("brightness"));
	}
}

TEST_F_TIMEOUT(board, led_files_and_triggers, TIMEOUT_S)
{
	for_each(_metadata, LEDS, check_led);
}

static void check_display(struct __test_metadata *_metadata)
{
	static char data[MAX_BYTES];
	ssize_t size;

	if (!take_led(_metadata))
		return;

	EXPECT_HERE(show_dot());
	size = read_file("frames", data);
	EXPECT_HERE((size == 2 * 17 * 7 || size == 2 * 15 * 5) && data[0] == 7 && !data[1]);
	EXPECT_HERE(write_file("frames", data, size - 1) == EINVAL);
	data[0] = 16;
	EXPECT_HERE(write_file("frames", data, size) == ERANGE);
	EXPECT_HERE(read_file("frames", data) == size && data[0] == 7);

	save("dot_blink_ms");
	save("mirror");
	EXPECT_HERE(reads_as("dot_blink_ms", "110", "100"));
	EXPECT_HERE(reads_as("mirror", "both", "both"));
	EXPECT_HERE(refuses("mirror", "sideways", EINVAL));
	EXPECT_HERE(refuses("palette", "1 2 3 4 5 6 64", ERANGE));

	if (offers(" lv5230lg-scroll")) {
		EXPECT_HERE(!put("trigger", "lv5230lg-scroll"));
		EXPECT_HERE(reads_as("step_ms", "120", "100"));
		EXPECT_HERE(refuses("step_ms", "19", ERANGE));
		EXPECT_HERE(refuses("direction", "back", EINVAL));
		put("trigger", "none");
	}
}

TEST_F_TIMEOUT(board, display_files, TIMEOUT_S)
{
	for_each(_metadata, DISPLAYS, check_display);
}

/*
 * Counts the messages of the kernel's log from @since_s on that have @text after the name
 * of the I2C client in @path. Returns -1 if the log can't be read.
 */
static int logged(const char *path, const char *text, double since_s)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK), count = 0;
	char record[8192], client[32], wanted[128];
	ssize_t size;
	double us;

	if (fd < 0 || sscanf(path, "/sys/bus/i2c/drivers/%*[^/]/%31[^/]", client) != 1)
		return -1;

	snprintf(wanted, sizeof(wanted), " %s: %s", client, text);

	while ((size = read(fd, record, sizeof(record) - 1)) > 0 || (size < 0 && errno == EPIPE)) {
		record[size > 0 ? size : 0] = 0;
		if (strstr(record, wanted) && sscanf(record, "%*d,%*d,%lf", &us) == 1)
			count += us / 1e6 >= since_s;
	}
	close(fd);

	return count;
}

/* The driver clears the file busy when it finds the effect's flag in STATUS. */
static void time_effect(struct __test_metadata *_metadata, const char *what, int nominal_ms)
{
	double ms = 0, start_s = now_s();

	usleep(SETTLE_US);
	while (number("busy") && ms < 4 * nominal_ms && !is_interrupted()) {
		usleep(5000);
		ms = 1000 * (now_s() - start_s);
	}
	if (is_interrupted())
		return;

	EXPECT_HERE(!number("busy"));
	if (logged(folder, "STATUS didn't show", 0)) {
		TH_LOG("%s: STATUS is not known to show the end of a %s", folder, what);
		return;
	}

	TH_LOG("%s: by STATUS, a %s of %d ms took %.0f ms", folder, what, nominal_ms, ms);
	EXPECT_HERE(ms > nominal_ms / 3);
}

static void check_engines(struct __test_metadata *_metadata)
{
	int columns = number("geometry");

	if (!take_led(_metadata))
		return;

	if (put("fade", "1") == EOPNOTSUPP) {
		TH_LOG("software_effects is set, so the chip plays nothing");
		return;
	}

	/* While the chip is being refreshed, the CPU plays its effects. */
	save("device/refresh_interval_ms");
	save("device/fade_in_ms");
	EXPECT_HERE(takes("device/refresh_interval_ms", 0) && takes("device/fade_in_ms", 1024));
	EXPECT_HERE(show_dot() && takes("brightness", number("max_brightness")));
	time_effect(_metadata, "fade", 1024);
	put("fade", "0");

	if (offers(" lv5230lg-scroll")) {
		EXPECT_HERE(!put("trigger", "lv5230lg-scroll"));
		EXPECT_HERE(takes("step_ms", 100) && takes("repeat", 1));
		time_effect(_metadata, "scroll", 100 * columns);
		put("trigger", "none");
	}
}

TEST_F_TIMEOUT(board, display_engines, TIMEOUT_S)
{
	for_each(_metadata, DISPLAYS, check_engines);
}

/* A failure just before the tests would have kept the driver from logging another. */
static void check_log(struct __test_metadata *_metadata)
{
	int failures;

	usleep(SETTLE_US);
	failures = logged(folder, "transfer failed", started_s - LOG_INTERVAL_S);
	if (failures < 0)
		SKIP(return, "the kernel's log can't be read");

	EXPECT_HERE(!failures);
}

TEST_F_TIMEOUT(board, no_transfer_has_failed, TIMEOUT_S)
{
	for_each(_metadata, CHIPS, check_log);
}

int main(int argc, char **argv)
{
	glob_t found;

	if (glob(CHIPS, 0, NULL, &found))
		ksft_exit_skip("no LV52xx chip is bound\n");
	globfree(&found);
	if (geteuid())
		ksft_exit_skip("this test needs root\n");

	harness = getpid();
	started_s = now_s();

	return test_harness_run(argc, argv);
}
