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

double check_seconds, check_microamp;
int check_questions;
bool warned_in_the_dark;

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

static char see_corner(void)
{
	struct picture seen = seen_now();
	int left = owner.mirrored ? columns - 1 : 0;

	if (!lit_outputs() || (owner.dead_corner && seen.dot[0]))
		return 'n';
	if (lit_outputs() > 1)
		return 'o';

	return seen.dot[left] ? 'y' : seen.dot[columns - 1 - left] ? 'f' : 'o';
}

static char see_filled(void)
{
	if (lit_outputs() <= columns * rows / 2)
		return 'n';

	return owner.dead_corner || lit_outputs() < columns * rows ? 's' : 'y';
}

static bool is_fitted(int output)
{
	return output >= 32 || !(owner.missing & 1U << output);
}

static int lit_leds(void)
{
	const struct sim_pins *pins = &state()->pins;
	int count = 0;

	for (int i = 0; i < SIM_MAX_OUTPUTS; i++)
		count += is_fitted(i) && pins->out[i].duty;

	return count;
}

/* The output of the LED that a question names, with a colour after @before */
static int output_in(const char *question, const char *before)
{
	const char *group = strstr(question, ":rgb"), *dot = strstr(question, ":dot");

	if (!group)
		return dot ? atoi(dot + 4) : SWITCH;

	return 3 * atoi(group + 4) +
	       strcspn("rgb", text("%.1s", strstr(group, before) + strlen(before)));
}

static char see_output(const char *question)
{
	int output = output_in(question, "should be "), first = output - output % 3;
	int lit = lit_leds();
	const char *asked_about = chip;

	if (owner.other) {
		chip = strcmp(chip, owner.other) ? owner.other : "chip";
		lit += lit_leds();
		chip = asked_about;
	}

	if (lit != 1)
		return lit ? 'o' : is_fitted(output) ? 'n' : 'x';
	if (!strstr(question, ":rgb"))
		return duty(output) ? 'y' : 'o';

	for (int i = 0; i < 3; i++) {
		int colour = first / 3 + 1 == owner.swapped ? 2 - i : i;

		if (duty(first + i))
			return colour == output % 3 ? 'y' : "rgb"[colour];
	}

	return 'o';
}

/* A question about an LED that isn't there is a fault of the program. */
static int fitted_output_in(const char *question)
{
	int output = output_in(question, "'s ");

	CHECK(is_fitted(output));

	return output;
}

static char see_burst(const char *question)
{
	if (strstr(question, ":display"))
		return duty(1) > SIM_FULL / 4 ? 'y' : 'n';

	return duty(fitted_output_in(question)) > SIM_FULL / 2 ? 'y' : 'n';
}

/* Whether the chase was of single LEDs up to the last dot, or all in the colour that it names */
static char see_chase(const char *question)
{
	const char *name = strstr(question, "alone in ");
	int seen = 0;

	if (!name)
		return most_lit == 1 && glimpses[DOTS - 1] ? 'y' : 'n';

	for (int i = 0; i < DOTS; i++) {
		int colour = i / 3 + 1 == owner.swapped ? 2 - i % 3 : i % 3;

		if (glimpses[i] && "rgb"[colour] != name[strlen("alone in ")])
			return 'n';
		seen += !!glimpses[i];
	}

	return most_lit == 1 && seen ? 'y' : 'n';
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

static bool falls_gently(struct motion seen)
{
	return seen.steepest_fall < seen.most / 2;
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
		while (lit_leds() && now_ms() < started + 30000)
			sleep_ms(GLANCE_MS);
		went_slowly = now_ms() > started + REACTION_MS;
		sleep_ms(REACTION_MS);
		return ' ';
	}

	if (!strcmp(tag, "ready") && strstr(question, "led-max-microamp"))
		warned_in_the_dark = !lit_leds() && !check_microamp;
	else if (!strcmp(tag, "ready") && strstr(question, "'s "))
		fitted_output_in(question);
	if (!strcmp(tag, "ready") || !strcmp(tag, "idle"))
		return ' ';
	if (!strcmp(tag, "output"))
		return see_output(question);
	if (!strcmp(tag, "burst"))
		return see_burst(question);
	if (!strcmp(tag, "chase"))
		return see_chase(question);
	if (!strcmp(tag, "faded"))
		return yes(went_slowly);
	if (!strcmp(tag, "blink"))
		return yes(watch(fitted_output_in(question)).steepest_fall);
	if (!strcmp(tag, "corner"))
		return see_corner();
	if (!strcmp(tag, "filled"))
		return see_filled();
	if (!strcmp(tag, "sweep"))
		return see_sweep();
	if (!strcmp(tag, "levels"))
		return yes(duty(0) != duty(columns / 2) && duty(columns / 2) != duty(columns - 1));
	if (!strcmp(tag, "invert"))
		return watch(owner.mirrored ? 0 : columns - 1).most >
		       duty(owner.mirrored ? columns - 1 : 0) ? 'b' : 'd';
	if (!strcmp(tag, "loop"))
		return yes(falls_gently(watch(0)));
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

/* A matrix lights one of its rows at a time. */
static void note_current(void)
{
	const struct sim_pins *pins = &state()->pins;
	double total = 0;

	for (unsigned int i = 0; i < pins->num_outputs; i++)
		total += (double)pins->out[i].microamp * pins->out[i].duty / SIM_FULL;
	check_microamp = fmax(check_microamp, total / fmax(pins->rows, 1));
}

/* The answer of a person who may be careless, careful or sleepy */
static char respond(const char *tag, const char *question)
{
	static bool has_looked;
	char letter;

	if (owner.other && strchr(question, ':'))
		chip = strstr(question, text("%s:", owner.other)) ? owner.other : "chip";
	note_current();

	if (owner.dozes && !strcmp(tag, owner.dozes)) {
		owner.dozes = NULL;
		CHECK(lit_outputs());
		sleep_ms(120000);
		CHECK_EQ(lit_outputs(), 0);
		return 0;
	}

	letter = answer(tag, question);
	if (owner.slips && !strcmp(tag, owner.slips)) {
		owner.slips = NULL;
		if (!strcmp(tag, "dark"))
			sleep_ms(5000);
		return 'n';
	}

	if (letter == ' ' || !owner.looks_twice)
		return letter;

	has_looked = !has_looked;

	return has_looked ? 'a' : letter;
}

int sit_through_check(struct owner who)
{
	int questions[2], answers[2], status, asked = 0;
	double started = clock_ns();
	char tag[16];
	pid_t pid;

	owner = who;
	check_microamp = 0;
	warned_in_the_dark = false;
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

		if (!owner.gives_up || strcmp(tag, owner.gives_up)) {
			char letter = respond(tag, question);

			if (letter)
				dprintf(answers[1], "%c\n", letter);
		} else if (owner.signal) {
			kill(pid, owner.signal);
		} else {
			dup2(questions[0], answers[1]);
		}
	}

	close(answers[1]);
	close(questions[0]);
	waitpid(pid, &status, 0);
	chip = "chip";
	check_questions = asked;
	check_seconds = (clock_ns() - started) / 1e9 + asked * READING_MS / 1000;

	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
