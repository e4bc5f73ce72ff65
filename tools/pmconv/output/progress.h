/* The line that tells a terminal how far a long run has come. It appears after a second, on
 * standard error, and leaves nothing behind. Until it is started, each call does nothing. */
#ifndef PMCONV_TOOL_PROGRESS_H
#define PMCONV_TOOL_PROGRESS_H

#include <pmconv/base.h>

uint64_t now_ns(void);

/* Call these two while the command has no other thread. */
void progress_start(void);
void progress_stop(void);
bool progress_is_on(void);

/* Sets the text, which must be printable ASCII. Nothing is shown before the first call. */
void progress_say(const char *format, ...) PM_PRINTF(1, 2);
/* Stand around any other write. `erases` is for one that goes to the terminal. */
void progress_hold(bool erases);
void progress_release(void);

#endif
