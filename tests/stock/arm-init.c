// SPDX-License-Identifier: GPL-2.0-only
/*
 * The arm guest's only process: loads the modules that are its arguments, and powers off
 */

#include <fcntl.h>
#include <stdio.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++)
		if (syscall(SYS_finit_module, open(argv[i], O_RDONLY), "", 0))
			perror(argv[i]);

	return reboot(RB_POWER_OFF);
}
