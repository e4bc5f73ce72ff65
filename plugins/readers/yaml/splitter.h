/* Cuts a YAML stream into the texts of its documents. libyaml cannot go on after an error, so each
 * gets a parser of its own. The cut is safe because no content may hold a line that starts with a
 * document marker. */
#ifndef PM_YAML_SPLITTER_H
#define PM_YAML_SPLITTER_H

#include <pmconv/reader.h>

/* Start from all zeros, with a source. */
typedef struct splitter {
    pm_source *source;
    pm_buffer text;      /* the current document, with the comments and directives before it */
    size_t lines_before; /* the lines of the stream that come before `text` */
    size_t lines_taken;
    size_t directives; /* in `text`, before its content */
    pm_buffer line;    /* read, but not yet taken */
    size_t block_at, block_size;
    char block[16384];
} splitter;

/* Sets `text` to the next document. False at the end, and when splitter_failed. */
bool splitter_next(splitter *self);
bool splitter_failed(const splitter *self);
void splitter_release(splitter *self);

#endif
