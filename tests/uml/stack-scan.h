/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * kernel.sh compiles the kernel's stacktrace.c with this header, to make the guest faster.
 *
 * KASAN and kmemleak take a stack trace for each allocation. UML makes a trace
 * by asking __kernel_text_address() about every word of the stack. In recent
 * kernels each question takes the RCU read lock, which lockdep checks. Most
 * words lie outside the kernel's text and the modules' area, and so need no
 * question. The traces stay the same.
 */

#include <linux/kallsyms.h>
#include <linux/kernel.h>
#include <linux/pgtable.h>

static inline bool is_text_address(unsigned long address)
{
	if (address >= MODULES_VADDR && address < MODULES_END)
		return __kernel_text_address(address);

	return is_kernel_text(address) || is_kernel_inittext(address);
}

#define __kernel_text_address is_text_address
