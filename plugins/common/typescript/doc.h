/* Layout in the manner of Prettier: text with marks for where lines may break, printed to 80
 * columns. A group stands on one line if it fits, and otherwise breaks at each of its own marks.
 *
 * Docs are immutable and live in an arena. When it fails, the result is an empty doc, never NULL.
 * Printing recurses, so callers bound the nesting. */
#ifndef PM_COMMON_TYPESCRIPT_DOC_H
#define PM_COMMON_TYPESCRIPT_DOC_H

#include <pmconv/support.h>

enum { DOC_COLUMNS = 80 };

typedef struct doc doc;

extern const doc *const doc_empty;
extern const doc *const doc_line;      /* a space, or a break */
extern const doc *const doc_soft_line; /* nothing, or a break */
extern const doc *const doc_hard_line; /* breaks every group around it */

/* Borrows the text. */
const doc *doc_text(pm_arena *arena, const char *text);
/* Takes the buffer's text, and leaves the buffer empty. */
const doc *doc_take(pm_arena *arena, pm_buffer *buffer);
/* Text that is there only when the enclosing group breaks. */
const doc *doc_if_broken(pm_arena *arena, const char *text);

const doc *doc_concat(pm_arena *arena, const doc *const *parts, size_t count);
const doc *doc_join(pm_arena *arena, const doc *separator, const pm_list *parts);
const doc *doc_indent(pm_arena *arena, const doc *inner);
const doc *doc_group(pm_arena *arena, const doc *inner);
const doc *doc_broken_group(pm_arena *arena, const doc *inner);
/* The first layout whose first line fits with no optional break taken; else the last. */
const doc *doc_choice(pm_arena *arena, const doc *const *layouts, size_t count);
/* Starts on a new, indented line if even the part before its first mark does not fit. */
const doc *doc_hanging(pm_arena *arena, const doc *inner);
/* `open`, the indented `inner` and `close`, with `line` on both sides of `inner`. No group. */
const doc *doc_bracket(pm_arena *arena, const char *open, const doc *line, const doc *inner,
                       const char *close);

#define DOC_LIST(...)                                                                              \
    (const doc *const[]){__VA_ARGS__}, sizeof((const doc *const[]){__VA_ARGS__}) / sizeof(doc *)
#define DOC(arena, ...) doc_concat(arena, DOC_LIST(__VA_ARGS__))

/* True when it cannot stand on one line. */
bool doc_breaks(const doc *of);
/* The columns that it takes on one line. */
size_t doc_width(const doc *of);
/* Appends it, from the start of a line. */
void doc_print(pm_buffer *out, const doc *of);

/* Moves the buffer's text into the arena. Never NULL: a failure of either marks the arena. */
const char *keep_text(pm_arena *arena, pm_buffer *buffer);

#endif
