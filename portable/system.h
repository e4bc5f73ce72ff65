/* What only some systems offer. Each function uses that where configure found it, and POSIX
 * elsewhere; --enable-fallbacks forces the second. No other file asks which system this is. */
#ifndef PM_PORTABLE_SYSTEM_H
#define PM_PORTABLE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>

/* --- For the library (library.c) */

const char *system_error_text(int error);
/* Writes the real path of the library's file into PATH_MAX bytes. Returns 0 or an errno. */
int system_library_path(char *path);
/* True when the dynamic loader would map pages past the end of this shared object. */
bool system_module_is_cut_short(const char *path, uint64_t file_size);
/* Bits that differ from process to process. */
void system_random(uint64_t words[2]);
struct timespec system_modification_time(const struct stat *status);

/* --- For the command (process.c) */

/* Tunes the heap for a short run. */
void system_prepare_heap(void);
/* How many cores this process may use; at least one. */
size_t system_core_count(void);

#endif
