// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <setjmp.h>
#include <stdarg.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "harness.h"
#include "kselftest.h"

#define MAX_TESTS	512
#define MAX_MESSAGES	4096
#define LOG_WARNING	4

static struct test {
	const char *name;
	void (*body)(void);
	const struct part *part;
	enum bus bus;
} tests[MAX_TESTS];
static int num_tests;

const struct part *part;
enum bus bus;

static jmp_buf escape;
static char *current_context;
static char *messages[MAX_MESSAGES];
static int num_messages, kmsg;

void add_test(const char *name, void (*body)(void), unsigned int part_mask, unsigned int buses)
{
	if (!part_mask)
		tests[num_tests++] = (struct test) { .name = name, .body = body };

	for (int i = 0; i < num_parts; i++) {
		unsigned int mask = buses ? buses & parts[i]->buses : 1U << parts[i]->usual_bus;

		for (enum bus b = 0; b < BUSES && (part_mask & 1 << i); b++)
			if (mask & 1 << b)
				tests[num_tests++] = (struct test) {
					strdup(text("%s: %s%s%s", name, parts[i]->name,
						    buses ? " on " : "",
						    buses ? bus_names[b] : "")),
					body, parts[i], b,
				};
	}
}

int setting(const char *name, int fallback)
{
	const char *value = getenv(name);

	return value && *value ? atoi(value) : fallback;
}

void context(const char *fmt, ...)
{
	va_list args;

	free(current_context);
	va_start(args, fmt);
	if (vasprintf(&current_context, fmt, args) < 0)
		current_context = NULL;
	va_end(args);
}

void fail(const char *fmt, ...)
{
	char message[2048];
	va_list args;

	va_start(args, fmt);
	vsnprintf(message, sizeof(message), fmt, args);
	va_end(args);

	for (char *line = strtok(message, "\n"); line; line = strtok(NULL, "\n"))
		ksft_print_msg("%s\n", line);
	if (current_context && *current_context)
		ksft_print_msg("with %s\n", current_context);
	longjmp(escape, 1);
}

void check_range(int line, const char *what, double value, double low, double high)
{
	if (value >= low && value <= high)
		return;

	if (low == high)
		fail("line %d: %s is %.10g, not %.10g", line, what, value, low);
	fail("line %d: %s is %.10g, not %.10g to %.10g", line, what, value, low, high);
}

void check_text(int line, const char *what, const char *value, const char *wanted, bool whole)
{
	if (whole ? strcmp(value, wanted) : !strstr(value, wanted))
		fail("line %d: %s is \"%s\", %s \"%s\"", line, what, value,
		     whole ? "not" : "without", wanted);
}

static void read_messages(void)
{
	char record[8192];
	ssize_t size;

	while ((size = read(kmsg, record, sizeof(record) - 1)) > 0) {
		record[size] = 0;
		record[strcspn(record, "\n")] = 0;
		if (atoi(record) % 8 <= LOG_WARNING && num_messages < MAX_MESSAGES)
			messages[num_messages++] = strdup(strchr(record, ';') + 1);
		else if (strstr(record, "lv52xx-sim: violation"))
			ksft_print_msg("%s\n", strchr(record, ';') + 1);
	}
}

int logged(const char *needle)
{
	int kept = 0, before;

	read_messages();
	before = num_messages;
	for (int i = 0; i < before; i++) {
		if (strstr(messages[i], needle))
			free(messages[i]);
		else
			messages[kept++] = messages[i];
	}
	num_messages = kept;

	return before - kept;
}

int violations(void)
{
	int count = get_int(SIM_DIR "/violations");

	put(SIM_DIR "/violations", "0");

	return count;
}

static bool quiet(void)
{
	int count = violations();

	/* The SPI core says these of each failure that a case injects. */
	if (logged("SPI transfer failed: -5")) {
		logged("failed to transfer one message");
		logged("noqueue transfer failed");
	}

	for (int i = 0; i < num_messages && i < 10; i++)
		ksft_print_msg("the kernel logged: %s\n", messages[i]);
	if (count)
		ksft_print_msg("the models counted %d violations\n", count);

	return logged("") + count == 0;
}

static bool survives(void (*body)(void))
{
	if (setjmp(escape))
		return false;

	body();

	return true;
}

static bool passes(const struct test *test)
{
	bool ok;

	part = test->part;
	bus = test->bus;
	bus_hz = 5000000;
	chip = "chip";
	context("%s", "");

	ok = survives(test->body);
	ok &= survives(unplug);

	return quiet() && ok;
}

/* With an argument, runs the cases whose names contain it. */
int main(int argc, char **argv)
{
	int count = 0;

	for (int i = 0; i < num_tests; i++)
		if (argc < 2 || strstr(tests[i].name, argv[1]))
			tests[count++] = tests[i];

	setlinebuf(stdout);
	prctl(PR_SET_TIMERSLACK, 1);
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	lseek(kmsg, 0, SEEK_END);

	ksft_print_header();
	if (!exists(SIM_DIR))
		ksft_exit_skip("the simulator, lv52xx-sim, isn't loaded\n");
	if (kmsg < 0 || !count)
		ksft_exit_fail_msg("%s\n", count ? "can't read the kernel's log" : "no such test");
	ksft_set_plan(count);

	for (const struct test *test = tests; test < tests + count; test++)
		ksft_test_result(passes(test), "%s\n", test->name);

	ksft_finished();
}
