/* Embedding one schema in another, by copying the nodes that it reaches. Copying the model, rather
 * than its JSON, keeps its draft's meaning, its messages, its custom checks and its places.
 *
 * References are edges by now, so ids and anchors are left behind, and cannot clash. */
#include <pmconv/schema.h>

#include "libcore/builder/graft.h"
#include "libcore/model/model.h"

typedef struct grafting {
    pm_schema *schema;
    pm_arena *scratch;
    pm_map *copies; /* a source node's address to its copy */
    pm_map *queued; /* the source nodes whose constraints are wanted too */
    pm_list queue;
    pm_map *sources; /* the schemas that are being kept alive */
} grafting;

static void release_schema(void *schema) { pm_schema_free(schema); }

/* Copies borrow their operands, places and text. */
static void keep_source(grafting *run, const pm_schema *from) {
    if (pm_map_get(run->sources, &from, sizeof from)) return;
    pm_map_set(run->sources, &from, sizeof from, from);
    pm_arena_defer(run->schema->arena, release_schema, pm_schema_ref(from));
}

/* It stays empty unless it is queued; a resource's root is needed only to be compared. */
static pm_node *copy_of(grafting *run, const pm_node *from) {
    pm_node *copy = pm_map_get(run->copies, &from, sizeof from);
    if (copy || !from) return copy;
    copy = node_new(run->schema, from->place);
    if (copy) copy->resource = copy;
    pm_map_set(run->copies, &from, sizeof from, copy);
    return copy;
}

static pm_node *full_copy_of(grafting *run, const pm_node *from) {
    if (from && !pm_map_get(run->queued, &from, sizeof from)) {
        pm_map_set(run->queued, &from, sizeof from, from);
        pm_list_push(&run->queue, run->scratch, from);
    }
    return copy_of(run, from);
}

/* Without its anchors a dynamic reference still validates, but cannot be written as it is. */
static void detach_from_anchors(pm_constraint *reference) {
    if (reference->child_count <= 1) {
        pm_constraint_rename(reference, "$ref");
        return;
    }
    pm_keyword *keyword = pm_arena_alloc(reference->node->schema->arena, 1, sizeof *keyword);
    if (!keyword) return;
    *keyword = *reference->keyword;
    keyword->pass = "static-references";
    pm_constraint_set_keyword(reference, keyword);
}

static void fill_copy(grafting *run, const pm_node *from) {
    pm_node *node = copy_of(run, from);
    if (!node) return;
    node->form = from->form;
    node->place = from->place;
    node->resource = copy_of(run, from->resource);
    if (!node->name.bytes) node->name = from->name;
    for (size_t i = 0; i < pm_node_size(from); i++) {
        if (role_belongs_to_one_node(pm_node_at(from, i)->role)) continue;
        pm_constraint *constraint = pm_node_add_copy(node, pm_node_at(from, i));
        if (!constraint) return;
        constraint->written_for = NULL;
        constraint->expansion = full_copy_of(run, constraint->expansion);
        for (size_t j = 0; j < constraint->child_count; j++) {
            constraint->children[j].node = full_copy_of(run, constraint->children[j].node);
        }
        if (constraint->role == PM_ROLE_DYNAMIC_REFERENCE) detach_from_anchors(constraint);
    }
}

/* A host that says nothing else becomes the copy, so an imported definition stays one. */
static void adopt_host(grafting *run, const embedding *next) {
    const pm_node *from = next->attached->step->node;
    if (next->attached->is_alone && !pm_map_get(run->copies, &from, sizeof from)) {
        pm_map_set(run->copies, &from, sizeof from, next->host);
    }
}

static void link_host(grafting *run, const embedding *next) {
    const pm_spec *step = next->attached->step;
    keep_source(run, step->node->schema);
    pm_node *copy = full_copy_of(run, step->node);
    if (copy == next->host) return;
    pm_constraint *reference = pm_node_add(next->host, "$ref", json_string(""));
    pm_constraint_add_child(reference, copy);
    pm_constraint_set_message(reference, step->message);
}

void graft_all(pm_schema *schema, const pm_list *embeddings, pm_arena *scratch) {
    grafting run = {.schema = schema,
                    .scratch = scratch,
                    .copies = pm_map_new(scratch),
                    .queued = pm_map_new(scratch),
                    .sources = pm_map_new(scratch)};
    for (size_t i = 0; i < embeddings->count; i++) adopt_host(&run, embeddings->items[i]);
    for (size_t i = 0; i < embeddings->count; i++) link_host(&run, embeddings->items[i]);
    for (size_t i = 0; i < run.queue.count && !pm_arena_failed(scratch); i++) {
        fill_copy(&run, run.queue.items[i]);
    }
}
