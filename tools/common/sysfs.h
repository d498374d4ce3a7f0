/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The files of an LED's folder in sysfs
 */
#ifndef COMMON_SYSFS_H
#define COMMON_SYSFS_H

#include <stdbool.h>
#include <sys/types.h>

/* A text that these return lasts until the same function is called again. */
const char *sysfs_path(const char *folder, const char *file);
bool sysfs_has(const char *folder, const char *file);

/* A trigger's files are root's until udev has heard of them. This waits up to two seconds. */
void sysfs_await_permission(const char *folder, const char *file);

/* These three leave a failure in errno. The text lacks its line end. */
const char *sysfs_try_read(const char *folder, const char *file);
ssize_t sysfs_try_read_bytes(const char *folder, const char *file, void *data, size_t size);
bool sysfs_try_write(const char *folder, const char *file, const void *data, size_t size);

/* These end the program on a failure. */
__attribute__((noreturn)) void sysfs_fail(const char *folder, const char *file);
const char *sysfs_read(const char *folder, const char *file);
int sysfs_number(const char *folder, const char *file);
void sysfs_write(const char *folder, const char *file, const void *data, size_t size);
__attribute__((format(printf, 3, 4)))
void sysfs_print(const char *folder, const char *file, const char *fmt, ...);

/* The name of the LED's trigger; "none" also in a kernel without triggers */
const char *sysfs_trigger(const char *folder);

#endif
