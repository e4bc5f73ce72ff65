/* What the processor can do. */
#ifndef PM_PORTABLE_PROCESSOR_H
#define PM_PORTABLE_PROCESSOR_H

#include <stdbool.h>

#ifdef HAVE_SYS_PLATFORM_X86_H
#include <sys/platform/x86.h>
#endif

static inline bool system_has_avx2(void) {
#if !defined(__x86_64__)
    return false;
#elif defined(HAVE_SYS_PLATFORM_X86_H)
    /* glibc has asked the processor already. To ask again is slow in a virtual machine. */
    return CPU_FEATURE_ACTIVE(AVX2);
#else
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2");
#endif
}

#endif
