/* The model: a graph of nodes, each `true`, `false` or an ordered list of constraints.
 *
 * Keyword ids have 2020-12 meaning. A node may hold several constraints with one id, and all
 * apply; but keywords that read their siblings (`properties` and `additionalProperties`, `if` and
 * `then`, and so on) stand at most once. A node may be the child of several constraints.
 *
 * The schema owns everything here. Only import hooks, passes and targets may edit, since they work
 * on a schema that is not shared. A failed edit is sticky: it returns NULL, every function here
 * accepts that NULL, and the import or conversion fails at its end. */
#ifndef PMCONV_MODEL_H
#define PMCONV_MODEL_H

#include <pmconv/support.h>

PM_BEGIN_DECLS

typedef struct pm_keyword pm_keyword;

/* What the core does with a constraint. It is all that the core knows about a keyword. */
typedef enum pm_role {
    PM_ROLE_ASSERTION,         /* can refuse a value, by itself or through its children */
    PM_ROLE_ANNOTATION,        /* never refuses; its children do not apply */
    PM_ROLE_REFERENCE,         /* applies its one child in place; has none when unresolved */
    PM_ROLE_DYNAMIC_REFERENCE, /* see below */
    PM_ROLE_DEFINITIONS,       /* holds named children, which do not apply */
    PM_ROLE_IDENTIFIER,        /* starts a resource with a new base URI */
    PM_ROLE_ANCHOR,
    PM_ROLE_DYNAMIC_ANCHOR,
    PM_ROLE_DIALECT,  /* names the dialect of a resource */
    PM_ROLE_UNKNOWN,  /* meant nothing in its source. The id is "", the operand is as written */
    PM_ROLE_UNHANDLED /* the same, but its dialect defines it; import has reported the loss */
} pm_role;

/* A dynamic reference with one child is static. With more, the first is the fallback and the
 * others are candidates: the one whose resource was entered first, among those being evaluated,
 * applies. */

/* --- Reading */

PM_API pm_context *pm_schema_context(const pm_schema *schema);
PM_API pm_node *pm_schema_root(const pm_schema *schema);
/* True when the import asked for formats to be asserted. */
PM_API bool pm_schema_asserts_formats(const pm_schema *schema);
/* True when the import asked for habits to be read as their authors mean them. */
PM_API bool pm_schema_is_lenient(const pm_schema *schema);
/* True when the import was asked to `check` it. */
PM_API bool pm_schema_is_checked(const pm_schema *schema);
/* Every node's index is below this. It grows as nodes are made. */
PM_API size_t pm_schema_node_count(const pm_schema *schema);
/* The node imported from a JSON Pointer into the main document, or NULL. */
PM_API pm_node *pm_schema_node_at(const pm_schema *schema, const char *pointer, size_t size);

typedef enum pm_reach {
    PM_REACH_APPLIED, /* the nodes that validation can come to */
    PM_REACH_ALL      /* also definitions and the children of annotations */
} pm_reach;

/* Lists `from` and the nodes that it reaches, each once, breadth first and without recursion. */
PM_API pm_list pm_node_reach(const pm_node *from, pm_reach reach, pm_arena *arena);
/* For each node, by index: the pm_effect on the root of letting that node accept more. Nodes that
 * the root does not apply count as roots. NULL on failure. */
PM_API const unsigned char *pm_schema_effects(const pm_schema *schema, pm_arena *arena);

PM_API pm_schema *pm_node_schema(const pm_node *node);
PM_API size_t pm_node_index(const pm_node *node);
PM_API bool pm_node_is_false(const pm_node *node);
/* True when the node is not `false` and none of its constraints applies. */
PM_API bool pm_node_accepts_all(const pm_node *node);
/* The name of a definition, else empty with NULL bytes. */
PM_API pm_text pm_node_name(const pm_node *node);
/* The root of the resource that the node was written in. Compare it; do not follow it. */
PM_API const pm_node *pm_node_resource(const pm_node *node);
/* True when the node stands, unchanged in identity, in a document other than the main one. */
PM_API bool pm_node_is_foreign(const pm_node *node);
/* During import: the constraint that the node was written in. Else NULL. */
PM_API pm_constraint *pm_node_holder(const pm_node *node);
PM_API const pm_place *pm_node_place(const pm_node *node);
PM_API size_t pm_node_size(const pm_node *node);
PM_API pm_constraint *pm_node_at(const pm_node *node, size_t index);
/* The first constraint with that id, or NULL. */
PM_API pm_constraint *pm_node_find(const pm_node *node, const char *id);

PM_API pm_node *pm_constraint_node(const pm_constraint *constraint);
PM_API const char *pm_constraint_id(const pm_constraint *constraint);
/* The keyword as its source spelled it. */
PM_API pm_text pm_constraint_spelling(const pm_constraint *constraint);
PM_API pm_role pm_constraint_role(const pm_constraint *constraint);
/* True for assertions and both kinds of reference. */
PM_API bool pm_constraint_applies(const pm_constraint *constraint);
/* NULL for unknown and unhandled keywords. */
PM_API const pm_keyword *pm_constraint_keyword(const pm_constraint *constraint);
/* The checked value, borrowed and never to be changed. NULL when it is only subschemas. */
PM_API json_t *pm_constraint_operand(const pm_constraint *constraint);
PM_API size_t pm_constraint_child_count(const pm_constraint *constraint);
/* NULL past the end. */
PM_API pm_node *pm_constraint_child(const pm_constraint *constraint, size_t index);
/* The child's name where the subschemas are a map, else empty with NULL bytes. */
PM_API pm_text pm_constraint_key(const pm_constraint *constraint, size_t index);
/* What the keyword's `expand` made of it, when the keyword also has `compile`; else NULL. */
PM_API pm_node *pm_constraint_expansion(const pm_constraint *constraint);
/* The author's own error message, or NULL. */
PM_API const char *pm_constraint_message(const pm_constraint *constraint);
/* What a builder's callback was given, else NULL. Constraints differ where this does. */
PM_API void *pm_constraint_data(const pm_constraint *constraint);
PM_API const pm_place *pm_constraint_place(const pm_constraint *constraint);

/* Appends the canonical URI of a place: that of its resource, "#" and an encoded pointer. */
PM_API void pm_place_write_uri(pm_buffer *out, const pm_place *place);

/* --- Editing. Operands are taken, and may be NULL only where the value is all subschemas. */

/* For what must live as long as the schema. Its failure is the schema's. */
PM_API pm_arena *pm_schema_arena(const pm_schema *schema);
/* True once an edit has failed. */
PM_API bool pm_schema_failed(const pm_schema *schema);
PM_API void pm_schema_set_root(pm_schema *schema, pm_node *root);

/* An empty node with the place and resource of `origin`. */
PM_API pm_node *pm_node_new(const pm_node *origin);
PM_API pm_node *pm_node_new_boolean(const pm_node *origin, bool value);
/* A copy that shares the children, without the name, identifiers, anchors and definitions. */
PM_API pm_node *pm_node_clone(const pm_node *node);
/* Makes the node `true` or `false`, dropping its constraints. */
PM_API void pm_node_set_boolean(pm_node *node, bool value);
/* The name to use should the node be written as a definition. The text is copied. */
PM_API void pm_node_set_name(pm_node *node, pm_text name);

/* Appends a constraint; a `true` or `false` node becomes an empty list first. */
PM_API pm_constraint *pm_node_add(pm_node *node, const char *id, json_t *operand);
/* Appends a copy that shares the operand and children, and keeps the place. */
PM_API pm_constraint *pm_node_add_copy(pm_node *node, const pm_constraint *constraint);
/* Adds a constraint after `sibling`, with its place. */
PM_API pm_constraint *pm_constraint_add_sibling(pm_constraint *sibling, const char *id,
                                                json_t *operand);
/* Makes `extra` apply too: its constraints go after `sibling` where they cannot interact with the
 * others there, else it joins the node's `allOf`. */
PM_API void pm_constraint_conjoin(pm_constraint *sibling, pm_node *extra);
/* Takes it off its node. It can still be read and copied. */
PM_API void pm_constraint_remove(pm_constraint *constraint);
/* Changes the keyword; the operand, children and place stay. */
PM_API void pm_constraint_rename(pm_constraint *constraint, const char *id);
/* The same for a handler, which need not be registered but must last. */
PM_API void pm_constraint_set_keyword(pm_constraint *constraint, const pm_keyword *keyword);
PM_API void pm_constraint_set_operand(pm_constraint *constraint, json_t *operand);
PM_API void pm_constraint_set_message(pm_constraint *constraint, const char *message);
/* Makes it an unknown keyword under its source spelling. It must have no children. */
PM_API void pm_constraint_disarm(pm_constraint *constraint);
/* Makes it an annotation, which is still written but no longer applies. */
PM_API void pm_constraint_mute(pm_constraint *constraint);
PM_API void pm_constraint_add_child(pm_constraint *constraint, pm_node *child);
/* The key is copied. */
PM_API void pm_constraint_add_named_child(pm_constraint *constraint, pm_text key, pm_node *child);
PM_API void pm_constraint_set_child(pm_constraint *constraint, size_t index, pm_node *child);
PM_API void pm_constraint_remove_child(pm_constraint *constraint, size_t index);

PM_END_DECLS

#endif
