/* The set of shapes. A shape is a mask of kinds and a list of parts, and is interned by the mask
 * and the sorted parts. Addresses decide only the order inside a key, never a result. */
#include <pmconv/context.h>
#include <pmconv/report.h>
#include <stdlib.h>

#include "plugins/kit/shape/internal.h"

/* Budgets are in parts and members handled, for each node of the schema and of the rewrite limit.
 */
enum { MERGES_PER_NODE = 16, PROOFS_PER_NODE = 200 };

/* Recursion depth must suit a small stack. Once the set's budget is spent, easy proofs go on. */
enum { PROOF_DEPTH = 48, PROOF_STEPS = 50000, SPARE_PROOF_STEPS = 64 };

static size_t budget(const pm_schema *schema, size_t per_node) {
    size_t limit = pm_context_limit(pm_schema_context(schema), PM_LIMIT_REWRITE_NODES);
    size_t nodes = 0;
    size_t total = 0;
    bool overflows = __builtin_add_overflow(limit, pm_schema_node_count(schema), &nodes) ||
                     __builtin_mul_overflow(nodes, per_node, &total);
    return overflows ? SIZE_MAX : total;
}

pm_shape_set *pm_shape_set_new(const pm_schema *schema) {
    pm_arena *arena = pm_arena_new();
    pm_shape_set *set = pm_arena_alloc(arena, 1, sizeof *set);
    if (set) {
        *set = (pm_shape_set){.schema = schema,
                              .arena = arena,
                              .shapes = pm_map_new(arena),
                              .patterns = pm_map_new(arena),
                              .splits = pm_map_new(arena),
                              .merge_budget = budget(schema, MERGES_PER_NODE),
                              .proof_budget = budget(schema, PROOFS_PER_NODE)};
        set->any = set_intern(set, PM_MASK_ALL, &(part_list){0});
        set->never = set_intern(set, 0, &(part_list){0});
    }
    if (set && !pm_arena_failed(arena)) fold_open_slots(set);
    if (!pm_arena_failed(arena)) return set;
    pm_arena_free(arena);
    return NULL;
}

void pm_shape_set_free(pm_shape_set *set) {
    if (set) pm_arena_free(set->arena);
}

pm_status pm_shape_set_status(const pm_shape_set *set, pm_report *report) {
    return !set || pm_arena_failed(set->arena) ? pm_report_no_memory(report) : PM_OK;
}

void set_fail(pm_shape_set *set) { pm_arena_keep(set->arena, NULL); }

void parts_push(part_list *list, part added) {
    pm_buffer_append(&list->bytes, (const char *)&added, sizeof added);
    list->count = list->bytes.size / sizeof added;
}

/* A subject's address leaves its low bits free for the form. */
static uintptr_t identity_of(const part *of) { return (uintptr_t)of->subject | of->form; }

static int compare_identities(const void *a, const void *b) {
    uintptr_t x = *(const uintptr_t *)a;
    uintptr_t y = *(const uintptr_t *)b;
    return (x > y) - (x < y);
}

/* Fills `key` with the distinct identities in order, and returns their number. */
static size_t sort_identities(const part_list *list, uintptr_t *key) {
    for (size_t i = 0; i < list->count; i++) key[i] = identity_of(&parts_of(list)[i]);
    qsort(key, list->count, sizeof *key, compare_identities);
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (!count || key[count - 1] != key[i]) key[count++] = key[i];
    }
    return count;
}

/* Keeps the first of each part, in the order given. */
static pm_shape *make_shape(pm_shape_set *set, const part_list *list, const uintptr_t *key,
                            size_t count) {
    pm_shape *made = pm_arena_alloc(set->arena, 1, sizeof *made);
    part *parts = pm_arena_alloc(set->arena, count, sizeof *parts);
    bool *taken = count < list->count ? pm_arena_alloc(set->arena, count, sizeof *taken) : NULL;
    if (pm_arena_failed(set->arena)) return NULL;
    *made = (pm_shape){.set = set, .index = set->shape_count++, .parts = parts};
    for (size_t i = 0; i < list->count; i++) {
        if (taken) {
            uintptr_t identity = identity_of(&parts_of(list)[i]);
            const uintptr_t *at = bsearch(&identity, key, count, sizeof *key, compare_identities);
            if (taken[at - key]) continue;
            taken[at - key] = true;
        }
        parts[made->part_count++] = parts_of(list)[i];
    }
    return made;
}

pm_shape *set_intern(pm_shape_set *set, unsigned kinds, part_list *list) {
    uintptr_t *key = list->bytes.failed ? NULL : malloc((list->count + 1) * sizeof *key);
    pm_shape *found = NULL;
    if (key) {
        size_t count = sort_identities(list, key);
        key[count] = kinds;
        size_t size = (count + 1) * sizeof *key;
        found = pm_map_get(set->shapes, key, size);
        if (!found && (found = make_shape(set, list, key, count))) {
            found->kinds = kinds;
            pm_map_set(set->shapes, key, size, found);
        }
    }
    free(key);
    pm_buffer_release(&list->bytes);
    if (!found) set_fail(set);
    return found ? found : set->never;
}

static const pm_shape *intern_one(pm_shape_set *set, part only) {
    part_list list = {0};
    parts_push(&list, only);
    return set_intern(set, PM_MASK_ALL, &list);
}

node_facts *set_facts(pm_shape_set *set, const pm_node *node) {
    size_t index = pm_node_index(node);
    if (index >= set->node_capacity) {
        size_t capacity = pm_schema_node_count(set->schema) + set->node_capacity;
        node_facts *nodes = pm_arena_alloc(set->arena, capacity, sizeof *nodes);
        if (!nodes) return NULL;
        if (set->nodes) memcpy(nodes, set->nodes, set->node_capacity * sizeof *nodes);
        set->nodes = nodes;
        set->node_capacity = capacity;
    }
    return &set->nodes[index];
}

bool set_first_visit(pm_shape_set *set, const pm_node *node) {
    node_facts *facts = set_facts(set, node);
    if (!facts || facts->visit == set->visit) return false;
    facts->visit = set->visit;
    return true;
}

const pm_shape *pm_shape_any(pm_shape_set *set) { return set->any; }

const pm_shape *pm_shape_never(pm_shape_set *set) { return set->never; }

const pm_shape *pm_shape_of_kinds(pm_shape_set *set, unsigned kinds) {
    return set_intern(set, kinds & PM_MASK_ALL, &(part_list){0});
}

const pm_shape *pm_shape_of(pm_shape_set *set, const pm_node *node) {
    if (!node) return set->any;
    node_facts *facts = set_facts(set, node);
    if (!facts) return set->never;
    if (!facts->shape) facts->shape = intern_one(set, (part){.form = PART_NODE, .subject = node});
    return facts->shape;
}

const pm_shape *set_join(pm_shape_set *set, const pm_list *shapes) {
    if (shapes->count < 2) return shapes->count ? shapes->items[0] : set->any;
    part_list list = {0};
    unsigned kinds = PM_MASK_ALL;
    for (size_t i = 0; i < shapes->count; i++) {
        const pm_shape *joined = shapes->items[i];
        kinds &= joined->kinds;
        for (size_t j = 0; j < joined->part_count; j++) parts_push(&list, joined->parts[j]);
    }
    return set_intern(set, kinds, &list);
}

const pm_shape *pm_shape_intersect(const pm_shape *a, const pm_shape *b) {
    void *both[] = {(void *)a, (void *)b};
    return set_join(a->set, &(pm_list){both, 2, 2});
}

const pm_shape *set_negate(const pm_shape *of, const pm_constraint *source) {
    return intern_one(of->set, (part){.form = PART_COMPLEMENT, .subject = of, .source = source});
}

static bool gives_rise_to(const part *atom, const pm_shape_refinement *refinement) {
    if (atom->form == PART_CONSTRAINT) {
        if (atom->subject != refinement->source) return false;
        if (refinement->rule != PM_SHAPE_NOT) return refinement->rule != PM_SHAPE_ALSO;
        /* The complements that come of a `not` or an `if` name it as their source too. */
        return atom->term == PM_TERM_NOT &&
               pm_shape_node(refinement->branches[0]) == pm_constraint_child(atom->subject, 0);
    }
    pm_shape_rule rule = atom->form == PART_APART ? PM_SHAPE_ALSO : PM_SHAPE_NOT;
    return refinement->rule == rule && refinement->branches[0] == atom->subject;
}

const pm_shape *pm_shape_without(const pm_shape *whole, const pm_shape_refinement *refinement) {
    const pm_shape *flat = flatten(whole);
    part_list list = {0};
    for (size_t i = 0; i < flat->part_count; i++) {
        if (!gives_rise_to(&flat->parts[i], refinement)) parts_push(&list, flat->parts[i]);
    }
    return set_intern(whole->set, flat->kinds, &list);
}

size_t pm_shape_index(const pm_shape *of) { return of->index; }

void proof_begin(pm_shape_set *set) {
    set->steps = set->proof_budget ? PROOF_STEPS : SPARE_PROOF_STEPS;
}

bool proof_spend(pm_shape_set *set, size_t steps) {
    if (steps > set->steps) {
        set->refusals++;
        return false;
    }
    set->steps -= steps;
    set->proof_budget -= steps < set->proof_budget ? steps : set->proof_budget;
    return true;
}

bool proof_enter(pm_shape_set *set) {
    if (!proof_spend(set, set->depth < PROOF_DEPTH ? 1 : SIZE_MAX)) return false;
    set->depth++;
    return true;
}
