/* Layout in the manner of Prettier: text with marks for where lines may break, printed to 80
 * columns. A group stands on one line if it fits, and otherwise breaks at each of its own marks.
 *
 * Docs are immutable and live in an arena. When it fails, the result is an empty doc, never NULL.
 * pm_typescript_print prints one. That recurses, so callers bound the nesting. */
#ifndef PMCONV_KIT_DOC_H
#define PMCONV_KIT_DOC_H

#include <pmconv/support.h>

PM_BEGIN_DECLS

typedef struct pm_doc pm_doc;

PM_API extern const pm_doc *const pm_doc_empty;
PM_API extern const pm_doc *const pm_doc_line;      /* a space, or a break */
PM_API extern const pm_doc *const pm_doc_soft_line; /* nothing, or a break */
PM_API extern const pm_doc *const pm_doc_hard_line; /* breaks every group around it */

/* Borrows the text. */
PM_API const pm_doc *pm_doc_text(pm_arena *arena, const char *text);
/* Takes the buffer's text, and leaves the buffer empty. */
PM_API const pm_doc *pm_doc_take(pm_arena *arena, pm_buffer *buffer);
/* Text that is there only when the enclosing group breaks. */
PM_API const pm_doc *pm_doc_if_broken(pm_arena *arena, const char *text);

/* These copy the array or list, and borrow the docs in it. */
PM_API const pm_doc *pm_doc_concat(pm_arena *arena, const pm_doc *const *parts, size_t count);
PM_API const pm_doc *pm_doc_join(pm_arena *arena, const pm_doc *separator, const pm_list *parts);
/* The lines that start within it gain two columns. */
PM_API const pm_doc *pm_doc_indent(pm_arena *arena, const pm_doc *inner);
PM_API const pm_doc *pm_doc_group(pm_arena *arena, const pm_doc *inner);
/* A group that breaks even if it would fit. */
PM_API const pm_doc *pm_doc_broken_group(pm_arena *arena, const pm_doc *inner);
/* The first layout whose first line fits with no optional break taken; else the last. */
PM_API const pm_doc *pm_doc_choice(pm_arena *arena, const pm_doc *const *layouts, size_t count);
/* Starts on a new, indented line if even the part before its first mark does not fit. */
PM_API const pm_doc *pm_doc_hanging(pm_arena *arena, const pm_doc *inner);
/* `open`, the indented `inner` and `close`, with `line` on both sides of `inner`. No group. */
PM_API const pm_doc *pm_doc_bracket(pm_arena *arena, const char *open, const pm_doc *line,
                                    const pm_doc *inner, const char *close);

#define PM_DOC_LIST(...)                                                                           \
    (const pm_doc *const[]){__VA_ARGS__},                                                          \
        sizeof((const pm_doc *const[]){__VA_ARGS__}) / sizeof(pm_doc *)
#define PM_DOC(arena, ...) pm_doc_concat(arena, PM_DOC_LIST(__VA_ARGS__))

/* True when it cannot stand on one line. */
PM_API bool pm_doc_breaks(const pm_doc *of);
/* The columns that it takes on one line. */
PM_API size_t pm_doc_width(const pm_doc *of);

/* Moves the buffer's text into the arena. Never NULL: a failure of either marks the arena. */
PM_API const char *pm_doc_keep_text(pm_arena *arena, pm_buffer *buffer);

PM_END_DECLS

#endif
