/* The inside of a tree, which the careful parser and the readers fill. */
#ifndef PM_JSON_TREE_H
#define PM_JSON_TREE_H

#include <pmconv/reader.h>

#include "libcore/json/document.h"

typedef struct tree_part {
    pm_member member;
    spot place;
    size_t parent; /* of an open container */
} tree_part;

struct pm_tree {
    const pm_context *context;
    pm_document *document;
    pm_report *report;
    pm_status status;
    tree_part *parts; /* each open container, then its parts so far */
    size_t count;
    size_t capacity;
    size_t open;
    size_t depth;
    bool has_key; /* the last part waits for its value */
};

/* The innermost open container, or NULL. */
const tree_part *tree_innermost(const pm_tree *tree);
/* Puts the value into the document when it is whole, and frees the rest. True when it was. */
bool tree_finish(pm_tree *tree);

#endif
