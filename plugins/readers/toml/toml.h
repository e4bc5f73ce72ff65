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

/* A text is under 4 GiB, so places and sizes fit 32 bits. There is a node for each value. */
typedef struct place {
    uint32_t line;
    uint32_t column;
} place;

typedef struct node {
    struct node *next; /* the parts of one parent form a ring */
    const char *key;
    uint32_t key_size;
    node_kind kind;
    place at;
    place key_at;
    union {
        pm_text text; /* a number's is its JSON spelling */
        struct {
            struct node *last;
            pm_map *by_key; /* for a table with many members */
        };
    };
} node;

static inline place place_of(pm_position at) {
    return (place){(uint32_t)at.line, (uint32_t)at.column};
}
static inline pm_position position_of(place at) { return (pm_position){at.line, at.column}; }
static inline pm_text key_of(const node *member) {
    return (pm_text){member->key, member->key_size};
}
static inline node *first_part(const node *of) { return of->last ? of->last->next : NULL; }
static inline node *next_part(const node *of, const node *part) {
    return part == of->last ? NULL : part->next;
}

typedef struct parser {
    cursor *in;
    pm_arena *arena;
    pm_buffer text; /* the string, key or number being read */
    size_t depth;
    node *spare; /* nodes come in blocks, since an arena rounds each request up */
    size_t spare_count;
} parser;

/* tables.c. NULL on failure. */
const node *parse_tables(parser *p);

/* strings.c. Each reads into `text`. */
bool scan_key(parser *p);
bool scan_string(parser *p);

/* scalars.c. Reads a number or a date into `text`, and sets the node's kind. */
bool scan_scalar(parser *p, node *value);

#endif
