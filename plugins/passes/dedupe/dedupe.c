/* The pass "dedupe". It decides from the outside in, so that a subschema which is repeated only
 * because its parent is stays inside that parent's definition. */
#include <pmconv/plugin.h>

#include "plugins/passes/dedupe/dedupe.h"

/* A move can make a parent alike to one that had a reference there all along. */
enum { MOST_SWEEPS = 8 };

typedef struct sweep {
    pm_arena *arena;
    spot_tree whole;
    census counted;
    const pm_node *root;
    pm_map *moves;   /* from each node that will no longer be written to one alike that will be */
    pm_map *emptied; /* the definitions that have become aliases */
    bool has_moved;
} sweep;

void redirect_references(const spot_tree *whole, const pm_map *moves) {
    for (size_t i = 0; i < whole->spots.count; i++) {
        const spot *place = whole->spots.items[i];
        for (size_t j = 0; place->first == place && j < pm_node_size(place->node); j++) {
            pm_constraint *link = pm_node_at(place->node, j);
            if (spots_holds_children(link)) continue;
            for (size_t k = 0; k < pm_constraint_child_count(link); k++) {
                const pm_node *target = pm_constraint_child(link, k);
                pm_constraint_set_child(link, k, pm_map_get(moves, &target, sizeof target));
            }
        }
    }
}

static bool is_gone(const sweep *state, const spot *place) {
    return place && pm_map_get(state->moves, &place->node, sizeof place->node);
}

static bool is_definition(const spot *place) {
    return place->holder ? pm_constraint_role(place->holder) == PM_ROLE_DEFINITIONS
                         : pm_node_name(place->node).bytes != NULL;
}

/* Of the spots that are still written: the first definition, else the first. */
static const spot *choose_keeper(const pm_list *written) {
    for (size_t i = 0; i < written->count; i++) {
        if (is_definition(written->items[i])) return written->items[i];
    }
    return written->items[0];
}

/* A second definition keeps its name, and what refers to it, as an alias of the first. */
static void make_alias(sweep *state, const spot *place, pm_node *keeper) {
    pm_node_set_boolean(place->node, true);
    pm_constraint_add_child(pm_node_add(place->node, "$ref", json_string("")), keeper);
    pm_map_set(state->emptied, &place->node, sizeof place->node, place);
    state->has_moved = true;
}

static bool is_written(const sweep *state, const spot *place) {
    const spot *parent = place->parent;
    return !parent || (!is_gone(state, parent) &&
                       !pm_map_get(state->emptied, &parent->node, sizeof parent->node));
}

static void settle(sweep *state, likeness *alike) {
    pm_list written = {0};
    for (size_t i = 0; i < alike->spots.count; i++) {
        const spot *place = alike->spots.items[i];
        if (is_written(state, place)) pm_list_push(&written, state->arena, place);
    }
    if (!written.count) return;
    const spot *first = written.items[0];
    const spot *keeper = choose_keeper(&written);
    bool moves = written.count > 1 && !is_trivial(alike) && first->node != state->root;
    if (moves && !is_definition(keeper)) alike->to_name = keeper->node;
    for (size_t i = 0; i < alike->spots.count; i++) {
        const spot *place = alike->spots.items[i];
        bool stands = is_written(state, place);
        if (stands && !moves) continue;
        if (stands && is_definition(place)) {
            if (place->node != keeper->node) make_alias(state, place, keeper->node);
            continue;
        }
        if (stands && place->holder) {
            pm_constraint_set_child(place->holder, place->index,
                                    spots_new_reference(place->node, keeper->node));
            state->has_moved = true;
        }
        if (place->node != keeper->node) {
            pm_map_set(state->moves, &place->node, sizeof place->node, keeper->node);
        }
    }
}

/* In the order of the document's levels, so that the plainest name goes to the outermost. */
static void give_names(sweep *state, const pm_conversion *conversion) {
    namer names = namer_new(&state->whole, conversion);
    for (size_t i = 0; i < state->whole.spots.count; i++) {
        const spot *place = state->whole.spots.items[i];
        likeness *alike = likeness_of(&state->counted, place->node);
        if (alike->to_name) pm_node_set_name(alike->to_name, name_for(&names, alike));
        alike->to_name = NULL;
    }
}

static pm_status run_sweep(pm_conversion *conversion, bool *has_moved) {
    pm_arena *arena = pm_arena_new();
    sweep state = {.arena = arena,
                   .root = pm_schema_root(pm_conversion_schema(conversion)),
                   .whole = spots_of(conversion, arena),
                   .emptied = pm_map_new(arena),
                   .moves = pm_map_new(arena)};
    state.counted = take_census(&state.whole);
    for (size_t i = state.counted.likenesses.count; i-- > 0 && !pm_arena_failed(arena);) {
        settle(&state, state.counted.likenesses.items[i]);
    }
    if (!pm_arena_failed(arena)) give_names(&state, conversion);
    redirect_references(&state.whole, state.moves);
    *has_moved = state.has_moved;
    bool failed = pm_arena_failed(arena);
    pm_arena_free(arena);
    return failed ? pm_report_no_memory(pm_conversion_report(conversion)) : PM_OK;
}

static pm_status dedupe(pm_conversion *conversion) {
    pm_status status = spots_settle_references(conversion);
    bool has_moved = true;
    for (int i = 0; status == PM_OK && has_moved && i < MOST_SWEEPS; i++) {
        status = run_sweep(conversion, &has_moved);
    }
    return status;
}

static pm_status start(pm_registrar *registrar) {
    static const pm_pass repeated = {sizeof repeated, "dedupe",
                                     "Move repeated subschemas into definitions", dedupe};
    static const pm_pass requested = {sizeof requested, "name-definitions",
                                      "Move subschemas with $defName into definitions",
                                      name_definitions};
    pm_register_pass(registrar, &repeated);
    return pm_register_pass(registrar, &requested);
}

PM_PLUGIN("dedupe", PM_VERSION, start);
