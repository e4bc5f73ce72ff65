/* The pass "dedupe". It decides from the outside in, so that a subschema which is repeated only
 * because its parent is stays inside that parent's definition.
 *
 * In an API document the components go first and alone, so that their names in generated code do
 * not depend on the operations. Those then share whole definitions, and parts of one another. */
#include <pmconv/plugin.h>

#include "plugins/passes/dedupe/dedupe.h"

/* A move can make a parent alike to one that had a reference there all along. */
enum { MOST_SWEEPS = 8 };

typedef enum extent { EVERYTHING, COMPONENTS, OPERATIONS } extent;

typedef struct sweep {
    pm_arena *arena;
    spot_tree whole;
    spot_tree settled; /* where nothing may move, though its definitions serve the rest */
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

static bool is_settled(const sweep *state, const spot *place) {
    return spots_first(&state->settled, place->node);
}

static bool takes_part(const sweep *state, const spot *place) {
    return !is_settled(state, place) || pm_node_name(place->node).bytes;
}

/* Of the spots that are still written: a settled definition, else the first definition or spot. */
static const spot *choose_keeper(const sweep *state, const pm_list *written) {
    const spot *keeper = written->items[0];
    for (size_t i = 0; i < written->count; i++) {
        const spot *place = written->items[i];
        if (is_settled(state, place)) return place;
        if (is_definition(place) && !is_definition(keeper)) keeper = place;
    }
    return keeper;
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
    pm_list all = alike->spots;
    pm_list written = {0};
    const spot *first = NULL;
    alike->spots = (pm_list){0};
    for (size_t i = 0; i < all.count; i++) {
        const spot *place = all.items[i];
        if (!first && is_written(state, place)) first = place;
        if (!takes_part(state, place)) continue;
        pm_list_push(&alike->spots, state->arena, place);
        if (is_written(state, place)) pm_list_push(&written, state->arena, place);
    }
    if (!first) return;
    const spot *keeper = written.count ? choose_keeper(state, &written) : first;
    bool moves = written.count > 1 && !is_trivial(alike) && first->node != state->root;
    if (moves && !is_definition(keeper) && !is_settled(state, keeper))
        alike->to_name = keeper->node;
    for (size_t i = 0; i < all.count; i++) {
        const spot *place = all.items[i];
        bool stands = is_written(state, place);
        if (stands && !(moves && takes_part(state, place))) continue;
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
        if (!alike->to_name || !takes_part(state, place)) continue;
        pm_node_set_name(alike->to_name, name_for(&names, alike));
        alike->to_name = NULL;
    }
}

static spot_tree components_of(const pm_conversion *conversion, pm_arena *arena) {
    const pm_schema *schema = pm_conversion_schema(conversion);
    pm_map *components = pm_map_new(arena);
    const pm_entry *entry = NULL;
    pm_node *node = NULL;
    for (size_t i = 0; (entry = pm_schema_entry(schema, i, &node)); i++) {
        if (entry->flags & PM_ENTRY_COMPONENT) pm_map_set(components, &node, sizeof node, node);
    }
    spot_tree tree = spots_new(conversion, arena);
    tree.only = components;
    spots_add(&tree, pm_schema_root(schema));
    return tree;
}

static pm_status run_sweep(pm_conversion *conversion, extent over, bool *has_moved) {
    pm_arena *arena = pm_arena_new();
    sweep state = {.arena = arena,
                   .root = pm_schema_root(pm_conversion_schema(conversion)),
                   .whole = (over == COMPONENTS ? components_of : spots_of)(conversion, arena),
                   .emptied = pm_map_new(arena),
                   .moves = pm_map_new(arena)};
    if (over == OPERATIONS) state.settled = components_of(conversion, arena);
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

static pm_status run_sweeps(pm_conversion *conversion, extent over) {
    pm_status status = PM_OK;
    bool has_moved = true;
    for (int i = 0; status == PM_OK && has_moved && i < MOST_SWEEPS; i++) {
        status = run_sweep(conversion, over, &has_moved);
    }
    return status;
}

static pm_status dedupe(pm_conversion *conversion) {
    pm_status status = spots_settle_references(conversion);
    if (status != PM_OK) return status;
    if (!pm_schema_is_collection(pm_conversion_schema(conversion)))
        return run_sweeps(conversion, EVERYTHING);
    status = run_sweeps(conversion, COMPONENTS);
    return status == PM_OK ? run_sweeps(conversion, OPERATIONS) : status;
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
