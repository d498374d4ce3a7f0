// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the readers of Netpbm, GIF, JPEG and BMP, and the scaling and cropping
 */

#include <sanitizer/allocator_interface.h>
#include <stdio.h>
#include <stdlib.h>

#include "fuzz.h"
#include "picture.h"

/* The program exits on a bad file and frees nothing, so the fuzzer has to. */
static const volatile void *blocks[64];
static _Thread_local bool parsing;
static FILE *file;

static void swap_block(const volatile void *from, const volatile void *to)
{
	for (int i = 0; parsing && i < COUNT(blocks); i++) {
		if (blocks[i] == from) {
			blocks[i] = to;
			return;
		}
	}
}

void __sanitizer_malloc_hook(const volatile void *block, size_t size)
{
	swap_block(NULL, block);
}

void __sanitizer_free_hook(const volatile void *block)
{
	swap_block(block, NULL);
}

void parse(const uint8_t *data, size_t size, const struct display *display,
	   const struct options *options, struct frames *frames)
{
	static char buffer[BUFSIZ];

	file = fmemopen((void *)data, size, "r");
	setvbuf(file, buffer, _IOFBF, sizeof(buffer));
	parsing = true;
	picture_read(display, file, "input", options, frames);
}

void clean_up(void)
{
	fclose(file);
	for (int i = 0; i < COUNT(blocks); i++)
		free((void *)blocks[i]);
	parsing = false;
}
