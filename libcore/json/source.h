/* A window on the text of a file, a pipe or memory, decoded to UTF-8. */
#ifndef PM_JSON_SOURCE_H
#define PM_JSON_SOURCE_H

#include <pmconv/reader.h>
#include <pmconv/report.h>

#include "libcore/json/encoding.h"

typedef enum source_fault {
    SOURCE_FINE,
    SOURCE_UNREADABLE,
    SOURCE_UNKNOWN_ENCODING,
    SOURCE_MISENCODED,
    SOURCE_TOO_LARGE,
    SOURCE_NO_MEMORY
} source_fault;

/* Start from all zeros. A NUL and SCAN_PADDING bytes follow the text. */
typedef struct window {
    char *bytes;
    size_t size;
    size_t capacity;
} window;

struct pm_source {
    const char *name;
    int file; /* -1 for memory */
    bool closes_file;
    size_t expected_size; /* zero when unknown */
    uint64_t offset;
    bool file_ended;
    bool ended; /* nothing more will come into `text` */
    source_fault fault;
    int error_number;

    char encoding[48]; /* empty for UTF-8 */
    iconv_t decoder;
    bool decodes;
    bool is_guessed; /* neither a mark nor the options named the encoding */
    displaced_syntax displaced;
    window undecoded;

    window text;
    size_t cursor; /* what is before it has been handed out */
    size_t line;   /* of the cursor for JSON Lines; of the window's start for the others */

    const pm_read_options *options; /* while a reader opens */
    pm_buffer schema;               /* as a comment names it */
    pm_position schema_at;
};

/* Each records a failure in `fault`. `encoding` may be NULL. */
void source_open_file(pm_source *source, const char *path, const char *encoding);
void source_open_memory(pm_source *source, pm_text text, const char *encoding);
void source_close(pm_source *source);

/* Adds to the window, which may move. False when nothing more will come. */
bool source_fill(pm_source *source);
void source_fill_all(pm_source *source);
/* Drops bytes from the start of the window. They must be before the cursor. */
void source_drop(pm_source *source, size_t size);
/* `line` is that of the window's start. */
pm_status source_report_fault(const pm_source *source, size_t line, pm_report *report);

bool window_append(window *self, const char *bytes, size_t size);

#endif
