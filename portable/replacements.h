/* Stand-ins for the small extensions of the C library that the sources call by name. configure puts
 * this before every C file when one of them is missing. */
#if !defined(PM_PORTABLE_REPLACEMENTS_H) && !defined(__cplusplus)
#define PM_PORTABLE_REPLACEMENTS_H

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifndef ACCESSPERMS
#define ACCESSPERMS 0777
#endif
#ifndef DEFFILEMODE
#define DEFFILEMODE 0666
#endif

#ifndef HAVE_MEMPCPY
static inline void *replace_mempcpy(void *to, const void *from, size_t size) {
    return (char *)memcpy(to, from, size) + size;
}
#undef mempcpy
#define mempcpy replace_mempcpy
#endif

#ifndef HAVE_MEMRCHR
static inline void *replace_memrchr(const void *bytes, int byte, size_t size) {
    for (const unsigned char *at = bytes; size--;) {
        if (at[size] == (unsigned char)byte) return (void *)(at + size);
    }
    return NULL;
}
#define memrchr replace_memrchr
#endif

#ifndef HAVE_RAWMEMCHR
static inline void *replace_rawmemchr(const void *bytes, int byte) {
    const unsigned char *at = bytes;
    while (*at != (unsigned char)byte) at++;
    return (void *)at;
}
#define rawmemchr replace_rawmemchr
#endif

#ifndef HAVE_SECURE_GETENV
static inline char *replace_secure_getenv(const char *name) {
    return getuid() == geteuid() && getgid() == getegid() ? getenv(name) : NULL;
}
#define secure_getenv replace_secure_getenv
#endif

#ifndef HAVE_STRERRORDESC_NP
#define strerrordesc_np strerror
#endif

#endif
