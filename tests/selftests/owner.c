// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "owner.h"
#include "picture.h"

#define READING_MS	5000
#define REACTION_MS	250
#define GLANCE_MS	50
#define SWITCH		0x80

double check_seconds;

static struct owner owner;

/* Since the last answer: how often each output was seen lit, and the most that were at once */
static int glimpses[SIM_MAX_OUTPUTS], most_lit;

static void glance(void)
{
	const struct sim_pins *pins = &state()->pins;
	int lit = 0;

	for (unsigned int i = 0; i < pins->num_outputs; i++) {
		glimpses[i] += !!pins->out[i].duty;
		lit += !!pins->out[i].duty;
	}
	most_lit = fmax(most_lit, lit);
}

/* Whether the lit dots are just those of a block, which begins at the top left */
static bool only_lit(int width, int height)
{
	struct picture seen = seen_now();

	for (int i = 0; i < DOTS; i++)
		if (!seen.dot[i] == (i % SIM_MATRIX_STRIDE < width &&
				     i / SIM_MATRIX_STRIDE < height))
			return false;

	return true;
}

static char see_output(const char *question)
{
	const char *name = strstr(question, ":rgb"), *colour = strstr(question, "should be ");
	const char *dot = strstr(question, ":dot");
	int number = name ? atoi(name + 4) : 0, lit = lit_outputs();

	if (lit != 1)
		return lit ? 'o' : 'n';
	if (!name)
		return duty(dot ? atoi(dot + 4) : SWITCH) ? 'y' : 'o';

	for (int i = 0; i < 3; i++) {
		char seen = "rgb"[number + 1 == owner.swapped ? 2 - i : i];

		if (duty(3 * number + i))
			return seen == colour[strlen("should be ")] ? 'y' : seen;
	}

	return 'o';
}

static char see_burst(void)
{
	int count = 3 * count_files("rgb*");

	for (int i = 0; i < count; i++)
		if (duty(i) < SIM_FULL / 2 || microamp(i) != microamp(0) || microamp(i) < 2000)
			return 'n';

	return 'y';
}

static char see_sweep(void)
{
	for (int i = 0; i < columns * rows; i++)
		if (glimpses[i / columns * SIM_MATRIX_STRIDE + i % columns] < 2)
			return 'n';

	return most_lit == columns ? 'y' : 'n';
}

/* What an output does in some seconds */
struct motion {
	int least, most, steepest_fall;
};

static struct motion watch(int output)
{
	int last = duty(output);
	struct motion seen = { last, last, 0 };

	for (int ms = 0; ms < READING_MS; ms += GLANCE_MS) {
		int now = duty(output);

		seen.least = fmin(seen.least, now);
		seen.most = fmax(seen.most, now);
		seen.steepest_fall = fmax(seen.steepest_fall, last - now);
		last = now;
		sleep_ms(GLANCE_MS);
	}

	return seen;
}

static char yes(bool seen)
{
	return seen ? 'y' : 'n';
}

static char answer(const char *tag, const char *question)
{
	static bool went_slowly;
	double started = now_ms();

	if (!strcmp(tag, "dark")) {
		while (lit_outputs() && now_ms() < started + 30000)
			sleep_ms(GLANCE_MS);
		went_slowly = now_ms() > started + REACTION_MS;
		sleep_ms(REACTION_MS);
		return ' ';
	}

	if (!strcmp(tag, "ready"))
		return ' ';
	if (!strcmp(tag, "output"))
		return see_output(question);
	if (!strcmp(tag, "burst"))
		return see_burst();
	if (!strcmp(tag, "chase"))
		return yes(most_lit == 1 && glimpses[DOTS - 1]);
	if (!strcmp(tag, "faded"))
		return yes(went_slowly);
	if (!strcmp(tag, "blink"))
		return yes(watch(0).steepest_fall);
	if (!strcmp(tag, "corner"))
		return only_lit(1, 1) ? 'y' : lit_outputs() ? 'o' : 'n';
	if (!strcmp(tag, "filled"))
		return yes(lit_outputs() > columns * rows / 2);
	if (!strcmp(tag, "sweep"))
		return see_sweep();
	if (!strcmp(tag, "levels"))
		return yes(duty(0) < duty(columns / 2) && duty(columns / 2) < duty(columns - 1));
	if (!strcmp(tag, "invert"))
		return watch(columns - 1).most > duty(0) ? 'b' : 'd';
	if (!strcmp(tag, "loop"))
		return yes(watch(0).steepest_fall < SIM_FULL / 2);
	if (!strcmp(tag, "gpi"))
		return duty(0) ? 's' : duty(SWITCH) ? 'l' : 'd';

	fail("the owner doesn't understand \"%s\"", question);
}

/* Watches the LEDs until the program has asked something, or has ended. */
static bool await_question(int fd)
{
	struct pollfd from = { fd, POLLIN, 0 };
	ssize_t size = 0, more;

	memset(glimpses, 0, sizeof(glimpses));
	most_lit = 0;

	do {
		while (!poll(&from, 1, 2 * GLANCE_MS))
			glance();
		more = read(fd, output + size, sizeof(output) - 1 - size);
		size += more;
		output[size] = 0;
	} while (more > 0 && (size < 2 || strcmp(output + size - 2, "> ")));

	return more > 0;
}

int sit_through_check(struct owner who)
{
	int questions[2], answers[2], status, asked = 0;
	double started = clock_ns();
	char tag[16];
	pid_t pid;

	owner = who;
	CHECK(!pipe2(questions, O_CLOEXEC) && !pipe2(answers, O_CLOEXEC));
	pid = fork();
	if (!pid) {
		dup2(answers[0], STDIN_FILENO);
		dup2(questions[1], STDOUT_FILENO);
		dup2(questions[1], STDERR_FILENO);
		execlp("lv52xx-check", "lv52xx-check", NULL);
		_exit(127);
	}
	close(answers[0]);
	close(questions[1]);

	while (await_question(questions[0])) {
		const char *question = strstr(output, "\n[");

		CHECK(question && sscanf(question, "\n[%15[^]]", tag) == 1);
		asked += !!strcmp(tag, "dark");

		if (!owner.gives_up || strcmp(tag, owner.gives_up))
			dprintf(answers[1], "%c\n", answer(tag, question));
		else if (owner.signal)
			kill(pid, owner.signal);
		else
			dup2(questions[0], answers[1]);
	}

	close(answers[1]);
	close(questions[0]);
	waitpid(pid, &status, 0);
	check_seconds = (clock_ns() - started) / 1e9 + asked * READING_MS / 1000;

	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
