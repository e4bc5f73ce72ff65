/* From the nodes of one YAML document to its instance.
 *
 * tags.c gives each node its type, and compose.c puts it in its place. For most nodes that place is
 * the instance itself. Those that may be needed again or come out of order are first kept as a
 * graph in which aliases share nodes, so that its size is known before emit.c writes it out.
 *
 * A function that returns false or NULL has reported why, through the cursor. */
#ifndef PM_YAML_DOCUMENT_H
#define PM_YAML_DOCUMENT_H

#include "plugins/readers/common/cursor.h"
#include "plugins/readers/yaml/scalar.h"

typedef struct node {
    node_type type;
    bool is_open;
    bool is_legacy;    /* its text is spelled as in YAML 1.1 */
    bool is_untagged;  /* and plain, so that its type depends on the version */
    bool is_reference; /* GitLab's */
    pm_position at;
    pm_text text;
    size_t weight;      /* how many values it stands for, with long text counting as several */
    struct node *first; /* the items, or keys and values in turn */
    struct node *next;
} node;

typedef struct tag {
    pm_text written;
    char standard_name[16]; /* "int" for !!int, however it is spelled */
} tag;

typedef struct properties {
    pm_position at; /* zero when there are none */
    pm_text anchor;
    tag tag;
} properties;

typedef enum tag_set { TAGS_STANDARD, TAGS_GITLAB, TAGS_CLOUDFORMATION } tag_set;

typedef struct document {
    cursor *in;
    pm_tree *tree;
    bool is_legacy;
    tag_set tags;
    bool may_merge; /* else keys need not be remembered */

    pm_arena *arena;   /* lasts to the end, as anchors do */
    pm_arena *scratch; /* for the other kept nodes, until they are written out */
    pm_buffer number;
    pm_buffer keys; /* of the open mappings that are not kept: each a size_t, then its bytes */
    struct frame *innermost;
    size_t depth;
    const node *root; /* when all is kept */
    pm_map *anchors;
    size_t alias_weight;
} document;

static inline bool is_collection(const node *part) { return part->type >= TYPE_SEQUENCE; }

static inline bool text_is(pm_text text, const char *word) {
    return text.size == strlen(word) && !memcmp(text.bytes, word, text.size);
}

/* For "%.*s". */
static inline int shown_size(size_t size) { return size < 200 ? (int)size : 200; }

/* tags.c. Each uses up the properties. After a collection come its parts, then compose_close. */
bool place_scalar(document *self, pm_text text, bool is_plain, pm_position at, properties *given);
bool place_collection(document *self, node_type type, pm_position at, properties *given);

/* compose.c */
bool compose_node(document *self, const node *part, pm_text anchor);
bool compose_alias(document *self, pm_text anchor, pm_position at);
bool compose_close(document *self);
/* Has the mapping around the collection that was just opened close along with it. */
void compose_close_together(document *self);
bool refuse_collection_as_key(document *self, node_type type, pm_position at);
/* Counts values that are repeated against the limit. */
bool charge_repeats(document *self, size_t weight, pm_position at);
node *copy_node(document *self, pm_arena *arena, const node *part);

/* merge.c. Replaces the merge keys of a finished mapping with the members that they bring.
 * `earlier_keys`, in the form of `keys`, are those of members that are written out already. */
bool merge_members(document *self, pm_arena *arena, node *mapping, pm_text earlier_keys);

/* gitlab.c. The node that a !reference names, or the reference when it is in another file. */
const node *follow_reference(document *self, const node *reference);

/* emit.c. A part is a key, a scalar or the start of a collection. */
bool emit_part(document *self, const node *part, bool is_key);
bool emit_close(document *self);
bool emit_graph(document *self, const node *root);
/* Only the members, into a mapping that is open. */
bool emit_members(document *self, const node *mapping);

#endif
