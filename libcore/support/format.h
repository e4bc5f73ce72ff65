/* vsnprintf, with the conversions that messages use done here. The C library's takes longer to set
 * up than most messages take to write. */
#ifndef PM_SUPPORT_FORMAT_H
#define PM_SUPPORT_FORMAT_H

#include <pmconv/support.h>

/* Returns the size of the whole text, which is there with a NUL when that is less than `room`.
 * SIZE_MAX on failure. It works on a copy of `arguments`. */
size_t format_text(char *out, size_t room, const char *format, va_list arguments) PM_PRINTF(3, 0);

#endif
