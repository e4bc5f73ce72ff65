/* Cuts a YAML stream into the texts of its documents, so that an error in one leaves the others to
 * be read. The cut is safe because no content may hold a line that starts with a document marker.
 */
#ifndef PM_YAML_SPLITTER_H
#define PM_YAML_SPLITTER_H

#include <pmconv/reader.h>

/* Start from all zeros, with a source. */
typedef struct splitter {
    pm_source *source;
    size_t lines_taken;
    pm_buffer next_schema; /* named by a comment that may belong to the document after this one */
    pm_position next_schema_at;
} splitter;

/* One document, with the directives before it. It lasts until the source is read again. */
typedef struct piece {
    pm_text text; /* ends at the start of a line, or at a NUL */
    size_t first_line;
    bool is_empty;             /* it has a marker and comments, and no more */
    pm_position after_the_end; /* of text that follows its `...`, or zero */
} piece;

/* False at the end. Tells the source of a comment that names the document's schema. */
bool splitter_next(splitter *self, piece *out);

#endif
