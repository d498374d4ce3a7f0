// SPDX-License-Identifier: GPL-2.0-only

#include "picture.h"

const char * const directions[] = { "left", "right", "up", "down" };

int columns, rows, num_frames;
unsigned char frames[513 * DOTS];
struct picture film[1024];

void plug_display(bool small, const char *properties, const char *led_properties)
{
	columns = small ? 15 : 17;
	rows = small ? 5 : 7;
	plug_on(bus, &lv5230lg, text("%s %s", small ? "onnn,matrix-5x15;" : "", properties),
		text("display { label = \"display\"; %s };", led_properties));
}

int try_send_frames(int count)
{
	int ret = try_write("display/frames", frames, count * columns * rows);

	if (!ret)
		num_frames = count;

	return ret;
}

void random_frames(int count, int mask)
{
	for (int i = 0; i < count * columns * rows; i++)
		frames[i] = rand() & mask;
	CHECK_EQ(try_send_frames(count), 0);
}

int span(enum direction direction)
{
	return direction < UP ? columns : rows;
}

/* The next frame comes in on the side that the picture moves away from. */
struct picture scrolled(enum direction direction, int steps)
{
	struct picture picture = { };
	int size = span(direction);

	for (int y = 0; y < rows; y++) {
		for (int x = 0; x < columns; x++) {
			int place[2] = { x, y }, *along = &place[direction >= UP];
			int index = steps / size;

			*along += direction == LEFT || direction == UP ? steps % size :
									 -(steps % size);
			if (*along < 0 || *along >= size)
				index++;
			*along = (*along + size) % size;
			picture.dot[y * SIM_MATRIX_STRIDE + x] =
				frames[(index % num_frames * rows + place[1]) * columns + place[0]];
		}
	}

	return picture;
}

struct picture frame(int index)
{
	return scrolled(LEFT, index * columns);
}

int dot_duty(int palette_duty, int brightness)
{
	return (palette_duty ? palette_duty + 1 : 0) * (brightness == 63 ? 64 : brightness) * 16;
}

struct picture seen_now(void)
{
	const struct sim_pins *pins = &state()->pins;
	struct picture picture = { };

	for (int i = 0; i < DOTS; i++)
		picture.dot[i] = pins->out[i].duty;

	return picture;
}

bool shows(const struct picture *seen, struct picture wanted)
{
	static const int palette[] = { 0, 1, 3, 7, 15, 26, 42, 63 };

	for (int i = 0; i < DOTS; i++)
		if (seen->dot[i] != dot_duty(palette[wanted.dot[i] & 7], 63))
			return false;

	return true;
}

bool showing(struct picture wanted)
{
	struct picture seen = seen_now();

	return shows(&seen, wanted);
}

int develop(void)
{
	unsigned int step = 0;
	int count = 0;

	for (struct sim_event *event = events; event < events + num_events; event++) {
		if (event->output >= DOTS)
			continue;

		if (!count || event->step != step) {
			CHECK(count < COUNT(film));
			film[count] = count ? film[count - 1] : (struct picture) { };
			film[count++].ms = event_ms(event);
			step = event->step;
		}
		film[count - 1].dot[event->output] = event->value.duty;
	}

	return count;
}
