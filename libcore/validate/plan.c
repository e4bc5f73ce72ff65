/* Planning: what must be known about the whole graph before any node is compiled.
 *
 * Every walk uses a list in place of recursion, since chains of references can be very long. */
#include "libcore/model/model.h"
#include "libcore/validate/validator.h"

/* Steps through the children of a node's constraints. */
typedef struct edge_cursor {
    unit *from;
    size_t constraint;
    size_t child;
} edge_cursor;

static bool applies_in_place(const pm_constraint *constraint) {
    if (constraint->role == PM_ROLE_ASSERTION) {
        return constraint->keyword->flags & PM_KEYWORD_IN_PLACE;
    }
    return pm_constraint_applies(constraint);
}

/* An expansion counts as one more child, in place, since a `compile` may use it. */
static unit *next_child(const plan *units, edge_cursor *cursor, bool in_place_only) {
    const pm_list *constraints = &cursor->from->node->constraints;
    for (; cursor->constraint < constraints->count; cursor->constraint++, cursor->child = 0) {
        const pm_constraint *constraint = constraints->items[cursor->constraint];
        if (!constraint->child_count && !constraint->expansion) continue;
        if (!pm_constraint_applies(constraint)) continue;
        if (in_place_only && !cursor->child && !applies_in_place(constraint)) {
            cursor->child = constraint->child_count;
        }
        size_t at = cursor->child++;
        const pm_node *child = at < constraint->child_count    ? constraint->children[at].node
                               : at == constraint->child_count ? constraint->expansion
                                                               : NULL;
        if (child) return units->by_index[child->index];
    }
    return NULL;
}

/* Depth first over the in-place edges. `stack` has room for every unit. */
static void order_from(plan *units, unit *start, edge_cursor *stack) {
    if (start->is_ordered) return;
    start->is_ordered = true;
    stack[0] = (edge_cursor){start, 0, 0};
    for (size_t depth = 1; depth;) {
        unit *child = next_child(units, &stack[depth - 1], true);
        if (!child) {
            units->order.items[units->order.count++] = stack[--depth].from;
        } else if (!child->is_ordered) {
            child->is_ordered = true;
            stack[depth++] = (edge_cursor){child, 0, 0};
        }
    }
}

static void spread_tracking(const plan *units, pm_list readers, pm_arena *scratch) {
    for (size_t i = 0; i < readers.count; i++) {
        edge_cursor cursor = {readers.items[i], 0, 0};
        for (unit *child; (child = next_child(units, &cursor, true));) {
            if (!child->tracks) pm_list_push(&readers, scratch, child);
            child->tracks = true;
        }
    }
}

/* Only the resources that hold a candidate need to be kept in the dynamic scope. */
static void mark_entries(const plan *units, const pm_node *root, pm_list references,
                         pm_arena *scratch) {
    const pm_schema *schema = root->schema;
    bool *is_sought = pm_arena_alloc(scratch, schema->nodes.count, sizeof *is_sought);
    if (!is_sought) return;
    for (size_t i = 0; i < references.count; i++) {
        const pm_constraint *reference = references.items[i];
        for (size_t j = 1; j < reference->child_count; j++) {
            const pm_node *resource = reference->children[j].node->resource;
            if (resource) is_sought[resource->index] = true;
        }
    }
    if (root->resource && root->resource != schema->root->resource) {
        units->by_index[root->index]->enters = is_sought[root->resource->index];
    }
    for (size_t i = 0; i < units->order.count; i++) {
        edge_cursor cursor = {units->order.items[i], 0, 0};
        for (unit *child; (child = next_child(units, &cursor, false));) {
            const pm_node *resource = child->node->resource;
            if (resource && resource != cursor.from->node->resource) {
                child->enters |= is_sought[resource->index];
            }
        }
    }
}

static void note_needs(unit *planned, pm_list *readers, pm_list *dynamic, pm_arena *scratch) {
    for (size_t i = 0; i < planned->node->constraints.count; i++) {
        const pm_constraint *constraint = planned->node->constraints.items[i];
        if (constraint->role == PM_ROLE_ASSERTION) {
            planned->reads |= !!(constraint->keyword->flags & PM_KEYWORD_READS_EVALUATION);
        } else if (constraint->role == PM_ROLE_DYNAMIC_REFERENCE && constraint->child_count &&
                   !reference_fixed_target(constraint)) {
            pm_list_push(dynamic, scratch, constraint);
        }
    }
    planned->tracks = planned->reads;
    if (planned->reads) pm_list_push(readers, scratch, planned);
}

plan plan_units(const pm_node *root, pm_arena *lasting, pm_arena *scratch) {
    const pm_schema *schema = root->schema;
    pm_list nodes = pm_node_reach(root, PM_REACH_APPLIED, scratch);
    unit *all = pm_arena_alloc(lasting, nodes.count, sizeof *all);
    edge_cursor *stack = pm_arena_alloc(scratch, nodes.count, sizeof *stack);
    plan units = {pm_arena_alloc(scratch, schema->nodes.count, sizeof(unit *)),
                  {pm_arena_alloc(scratch, nodes.count, sizeof(void *)), 0, nodes.count}};
    if (!all || pm_arena_failed(scratch)) return (plan){0};

    pm_list readers = {0};
    pm_list dynamic = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        all[i].node = nodes.items[i];
        units.by_index[all[i].node->index] = &all[i];
        note_needs(&all[i], &readers, &dynamic, scratch);
    }
    for (size_t i = nodes.count; i-- > 0;) order_from(&units, &all[i], stack);
    spread_tracking(&units, readers, scratch);
    if (dynamic.count) mark_entries(&units, root, dynamic, scratch);
    return units;
}
