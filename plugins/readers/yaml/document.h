/* The reading of one YAML document.
 *
 * events.c turns libyaml's events into nodes, and compose.c puts each in its place. In a document
 * without anchors and merge keys, that place is the instance itself. Any other is first kept as a
 * graph in which aliases share nodes, so its full size is known before emit.c writes it out.
 *
 * A function that returns false or NULL has reported why, and has set `step`. */
#ifndef PM_YAML_DOCUMENT_H
#define PM_YAML_DOCUMENT_H

#include <pmconv/plugin.h>

#include "plugins/readers/yaml/scalar.h"

typedef struct node {
    node_type type;
    bool is_open;
    pm_position at;
    pm_text text;
    size_t weight;      /* how many values it stands for, with long text counting as several */
    struct node *first; /* the items, or keys and values in turn */
    struct node *next;
} node;

/* What lasts from one document of a stream to the next. */
typedef struct stream {
    pm_context *context;
    const char *name;
    size_t nesting_work;
    pm_buffer number;
} stream;

typedef struct document {
    stream *stream;
    pm_tree *tree;
    pm_report *report;
    pm_step step;
    pm_arena *arena;
    bool keeps_nodes;
    struct frame *innermost;
    size_t depth;
    node *root;
    pm_map *anchors;
    size_t alias_weight;
} document;

static inline bool is_collection(const node *part) { return part->type >= TYPE_SEQUENCE; }

/* plugin.c */
bool document_error(document *self, pm_position at, const char *code, const char *format, ...)
    PM_PRINTF(4, 5);
/* `what` goes on from "the document has". */
bool document_past_limit(document *self, pm_position at, pm_limit limit, const char *what);
bool document_no_memory(document *self);
pm_finding document_warning(const document *self, pm_position at, const char *code);

/* events.c. It changes the text. */
bool read_document(document *self, pm_buffer *text, size_t lines_before);

/* compose.c. After a collection come its parts, and then compose_close. */
bool compose_node(document *self, const node *part, const char *anchor);
bool compose_alias(document *self, const char *anchor, pm_position at);
bool compose_close(document *self);
/* Counts values that are repeated against the limit. */
bool charge_repeats(document *self, size_t weight, pm_position at);
node *copy_node(document *self, const node *part);

/* merge.c. Replaces the merge keys of a finished mapping with the members that they bring. */
bool merge_members(document *self, node *mapping);

/* emit.c. A part is a key, a scalar or the start of a collection. */
bool emit_part(document *self, const node *part, bool is_key);
bool emit_close(document *self);
bool emit_graph(document *self, const node *root);

#endif
