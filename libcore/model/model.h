/* The inside of the model, for the other parts of libcore. */
#ifndef PM_MODEL_MODEL_H
#define PM_MODEL_MODEL_H

#include <pmconv/collection.h>
#include <pmconv/document.h>
#include <pmconv/keyword.h>
#include <stdatomic.h>

/* The annotation that a schema is named after when it has no key. */
#define TITLE_KEYWORD "title"

typedef struct inherited_keyword {
    const pm_constraint *example;
    bool is_restated; /* somewhere, it did not simply become the standard keyword of its name */
} inherited_keyword;

/* What depends on the dialect in a document that took the main one's. */
typedef struct inheritance {
    const struct dialect_index *dialect;
    pm_list keywords; /* inherited_keyword, one for each spelling */
    const pm_constraint *beside_reference;
} inheritance;

/* A document that nodes were imported from. */
typedef struct source {
    pm_document *document;
    const char *uri; /* where it was found */
    bool is_main;
    bool is_fetched;
    inheritance *inherited; /* NULL unless it took the main document's dialect */
} source;

/* A step down from the top of a document. The pointer and position are worked out on demand. */
struct pm_place {
    const pm_place *parent;
    const source *source; /* NULL for a place in an output */
    pm_text token;
    const char *resource_uri; /* set where a resource starts */
};

typedef struct edge {
    pm_node *node;
    pm_text key;
} edge;

struct pm_constraint {
    pm_node *node;
    const pm_keyword *keyword;
    const pm_keyword *imported_by; /* the last handler whose `import` ran on it */
    pm_role role;
    bool removed;
    bool takes_boolean;         /* when written: a boolean child may stay one */
    bool is_scoped;             /* a dynamic reference that names a dynamic anchor */
    bool was_resolved;          /* import has tried to follow its references */
    bool closes_loop;           /* a reference that was cut from `written_for`, to end a loop */
    bool hides_references;      /* when written: an unknown keyword whose children it refers to */
    const pm_node *written_for; /* the node that a reference's text names */
    pm_text spelling;
    json_t *operand;
    edge *children;
    size_t child_count;
    size_t child_capacity;
    pm_node *expansion;
    const pm_place *place;
    const char *message;
    void *data;
};

typedef enum node_form { NODE_LIST, NODE_TRUE, NODE_FALSE } node_form;

struct pm_node {
    pm_schema *schema;
    size_t index;
    node_form form;
    bool is_foreign;
    bool is_written; /* it is what stands at its place, not something made from that */
    pm_constraint *holder;
    pm_list constraints;
    pm_text name;
    const pm_place *place;
    const pm_node *resource;
};

/* An entry of a collection. Copies of the schema share it. */
typedef struct listed {
    pm_entry entry;
    pm_cursor at;
    const pm_node *node; /* of the imported schema; NULL when there is none */
    bool is_broken;
} listed;

/* A reference between parts of a collection that are no schemas, from or to another file. */
typedef struct crossing {
    pm_cursor from;
    pm_cursor to;
} crossing;

struct pm_schema {
    atomic_size_t references;
    pm_context *context;
    pm_schema *original; /* a copy borrows its operands, places and text */
    pm_arena *arena;
    pm_list nodes;
    pm_node *root;
    const source *main_source;
    pm_map *nodes_by_value; /* the address of a pm_value to the node imported from it */
    pm_list inheritances;
    const pm_document_kind *kind; /* of the main document, or NULL */
    pm_list entries;              /* listed */
    pm_list crossings;
    pm_direction direction;
    bool is_collection;
    bool checks_nothing;   /* its root has members, but none that means anything */
    bool leaves_out_parts; /* the collection's document holds more than its schemas */
    bool asserts_formats;
    bool is_lenient;
    bool is_checked;
    const char *habit_outside; /* the name of another document that was read leniently */
    const char *missing_id;    /* an edit asked for a keyword that no plugin handles */
};

pm_schema *schema_new(pm_context *context);
/* A copy whose nodes have the same indices. NULL when memory runs out. */
pm_schema *schema_copy(const pm_schema *original);
/* The node of `schema` that has the index of one in the schema that it was copied from. */
pm_node *schema_counterpart(const pm_schema *schema, const pm_node *node);
/* Reports why edits failed, if they did. */
pm_status schema_check_edits(const pm_schema *schema, pm_report *report);

/* True for definitions, identifiers, anchors and dialects, which a copy of a node leaves out. */
bool role_belongs_to_one_node(pm_role role);

pm_node *node_new(pm_schema *schema, const pm_place *place);
/* Inserts a blank constraint, which is an unknown keyword until it is given a handler. */
pm_constraint *node_insert(pm_node *node, size_t index, const pm_place *place);
/* Appends a constraint whose handler is not registered. Both pointers must outlive the schema. */
pm_constraint *node_add_own(pm_node *node, const pm_keyword *keyword, json_t *operand, void *data);
pm_constraint *node_find_role(const pm_node *node, pm_role role);
/* Takes an object, and appends its members as keywords that are written as they are. */
void node_add_verbatim(pm_node *node, json_t *keywords);
/* The handler of an id. A missing one fails the node's schema. */
const pm_keyword *node_keyword(const pm_node *node, const char *id);
/* Adds `extra` to the conjunction of the constraint's node, starting one after it if need be. */
void node_conjoin_at(pm_constraint *position, pm_node *extra);
size_t constraint_position(const pm_constraint *constraint);
bool constraint_follows(const pm_constraint *later, const pm_constraint *earlier);
/* Adds a child under a key that is not copied. */
void constraint_push_child(pm_constraint *constraint, pm_text key, pm_node *node);
/* True when the constraint points at its children rather than holding them. */
bool constraint_refers(const pm_constraint *constraint);
/* A new JSON value of the keyword, with what `write_child` makes in each subschema's position. */
typedef json_t *child_writer(const pm_constraint *constraint, size_t index, void *data);
json_t *constraint_to_json(const pm_constraint *constraint, child_writer *write_child, void *data);
/* True when the children are written as an array. */
bool constraint_is_list(const pm_constraint *constraint);

pm_place *place_new(pm_arena *arena, const pm_place *parent, pm_text token);
/* The place at a pointer from the top of the document that `place` is in. */
const pm_place *place_at_pointer(pm_arena *arena, const pm_place *place, pm_text pointer);
/* The pointer from the top of its document, in the arena. NULL bytes on failure. */
pm_text place_pointer(pm_arena *arena, const pm_place *place);
/* Takes the first token off a pointer that is not empty, and unescapes it. */
pm_text pointer_take_token(pm_arena *arena, pm_text *pointer);
/* The nearest place, from `place` up, where a resource starts. */
const pm_place *place_resource(const pm_place *place);
/* Appends the JSON Pointer from `ancestor` down to `place`; from the top of the document when
 * `ancestor` is NULL or is not above it. */
void place_write_pointer(pm_buffer *out, const pm_place *ancestor, const pm_place *place);
/* Like place_write_pointer, percent-encoded for a URI's fragment. */
void place_write_fragment(pm_buffer *out, const pm_place *ancestor, const pm_place *place);

#endif
