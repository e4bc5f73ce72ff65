/* The TOML 1.1 reader.
 *
 * A later header may add to any earlier table, so the whole file is first read into nodes, and
 * those are then written out in the order in which their keys first appear. */
#ifndef PM_TOML_H
#define PM_TOML_H

#include "plugins/readers/common/cursor.h"

/* The kinds of table differ in what may still add to them. */
typedef enum node_kind {
    NODE_NEW, /* its key has been read, and no more */
    NODE_TRUE,
    NODE_FALSE,
    NODE_NUMBER,
    NODE_STRING,
    NODE_ARRAY,
    NODE_TABLE_ARRAY,   /* [[a]] */
    NODE_INLINE_TABLE,  /* a = {}; nothing */
    NODE_HEADED_TABLE,  /* [a]; the keys under it, and longer headers */
    NODE_DOTTED_TABLE,  /* a.b = 1; dotted keys, and longer headers */
    NODE_IMPLIED_TABLE, /* [a.b]; anything */
} node_kind;

typedef struct node {
    node_kind kind;
    pm_position at;
    pm_position key_at;
    pm_text key;
    union {
        pm_text text; /* a number's is its JSON spelling */
        struct {
            struct node *first, *last;
        };
    };
    struct node *next;
    size_t count;
    pm_map *by_key; /* for a table with many members */
} node;

typedef struct parser {
    cursor *in;
    pm_arena *arena;
    pm_buffer text; /* the string, key or number being read */
    size_t depth;
} parser;

/* tables.c. NULL on failure. */
const node *parse_tables(parser *p);

/* strings.c. Each reads into `text`. */
bool scan_key(parser *p);
bool scan_string(parser *p);

/* scalars.c. Reads a number or a date into `text`, and sets the node's kind. */
bool scan_scalar(parser *p, node *value);

#endif
