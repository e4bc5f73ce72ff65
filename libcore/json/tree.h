/* The inside of a tree, which the careful parser and the readers fill. */
#ifndef PM_JSON_TREE_H
#define PM_JSON_TREE_H

#include <pmconv/reader.h>

#include "libcore/json/document.h"

enum { RECENT_TEXTS = 128 };

/* An open container. Its parts so far are at the end of the tree's two buffers. */
typedef struct tree_level {
    pm_kind kind;
    pm_position at;
    size_t count;
    size_t parts_start;
    size_t spots_start;
    size_t line; /* of the last spot */
} tree_level;

struct pm_tree {
    const pm_context *context;
    pm_document *document;
    pm_report *report;
    pm_status status;
    pm_buffer levels; /* tree_level */
    pm_buffer parts;  /* a pm_value for each item, a pm_member for each member */
    pm_buffer spots;
    size_t depth;
    bool has_root;
    bool has_key;                 /* the last part waits for its value */
    pm_text recent[RECENT_TEXTS]; /* by hash, so that repeated keys and words are stored once */
};

/* The innermost open container, or NULL. */
tree_level *tree_innermost(const pm_tree *tree);
/* Frees what the document does not need. True when its value is whole. */
bool tree_finish(pm_tree *tree);

/* Leaves only the last member with each key in the innermost object, and warns of the others. */
void tree_drop_repeated_keys(pm_tree *tree);
/* Reports it, and returns false. */
bool tree_no_memory(pm_tree *tree);

#endif
