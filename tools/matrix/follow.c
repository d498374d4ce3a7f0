// SPDX-License-Identifier: GPL-2.0-only
/*
 * Splits standard input into lines, as they arrive
 *
 * A line ends at a CR, an LF or both. A blank line darkens the display, but many files end in
 * one. So a blank line shows only once more text follows, or the input has stayed open.
 */

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "follow.h"
#include "text.h"

#define BLANK_WAIT_MS	200

struct follower {
	struct text_input *input;
	line_handler *show;
	bool shown;		/* any line has been */
	bool blank;		/* a blank line is waiting */
	bool after_cr;
	bool overlong;		/* the rest of this line is dropped */
};

static void show_blank(struct follower *follower)
{
	if (follower->blank)
		follower->show((uint32_t []) { ' ' }, 1);
	follower->shown |= follower->blank;
	follower->blank = false;
}

static void take_line(struct follower *follower, size_t size)
{
	static uint32_t characters[MAX_TEXT_BYTES];
	size_t length = text_trim(characters, input_take(follower->input, size, characters));

	if (!length) {
		follower->blank = true;
		return;
	}

	show_blank(follower);
	follower->show(characters, length);
	follower->shown = true;
}

static void take_lines(struct follower *follower)
{
	struct text_input *input = follower->input;
	size_t size = 0;

	while (size < input->size) {
		char last = input->text[size++];

		if (last != '\r' && last != '\n')
			continue;

		if (follower->overlong || (follower->after_cr && size == 1))
			input_drop(input, size);
		else
			take_line(follower, size);

		follower->overlong = false;
		follower->after_cr = last == '\r';
		size = 0;
	}

	/* A byte may become four in UTF-8. */
	if (!follower->overlong && input->size > sizeof(input->text) - 4 * sizeof(input->raw)) {
		follower->show(NULL, 0);
		follower->overlong = true;
	}
	if (follower->overlong)
		input_drop(input, input->size);
}

void follow_lines(struct text_input *input, line_handler *show)
{
	struct follower follower = { .input = input, .show = show };
	struct pollfd more = { STDIN_FILENO, POLLIN, 0 };
	char bytes[sizeof(input->raw)];
	ssize_t size;

	while ((size = read(STDIN_FILENO, bytes, sizeof(bytes))) > 0) {
		input_add(input, bytes, size);
		take_lines(&follower);
		if (follower.blank && !poll(&more, 1, BLANK_WAIT_MS))
			show_blank(&follower);
	}
	if (size < 0)
		die(EX_NOINPUT, "standard input: %s", strerror(errno));

	input_end(input);
	take_lines(&follower);
	if (input->size)
		take_line(&follower, input->size);
	if (!follower.shown)
		show_blank(&follower);
}
