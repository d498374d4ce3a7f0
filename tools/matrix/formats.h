/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The readers of picture files. Each draws on the canvas, and calls @done for each image.
 */
#ifndef FORMATS_H
#define FORMATS_H

#include <stdio.h>

#include "canvas.h"

void netpbm_read(FILE *file, struct canvas *canvas, image_handler *done);
void png_read(FILE *file, struct canvas *canvas, image_handler *done);
void gif_read(FILE *file, struct canvas *canvas, image_handler *done);
void jpeg_read(FILE *file, struct canvas *canvas, image_handler *done);
void bmp_read(FILE *file, struct canvas *canvas, image_handler *done);

#define NOT_AN_IMAGE	"%s: it is not a PNG, GIF, JPEG, BMP or Netpbm image"

#endif
