/* The pass "name-definitions". Each subschema that `$defName` names gives way to a reference to the
 * first one that asked for that name. Only then are they compared, so that schemas count as equal
 * when their parts asked for the same names. */
#include "plugins/passes/dedupe/dedupe.h"

typedef struct request {
    pm_text name;
    const pm_place *place; /* of the keyword, or of a definition that has the name already */
    const spot *named;
    pm_node *node;         /* what stood there when its turn came */
    struct request *first; /* for that name */
} request;

typedef struct naming {
    pm_conversion *conversion;
    pm_arena *arena;
    pm_map *by_name;
    pm_list requests;
} naming;

static request *add_request(naming *state, request asked) {
    request *first = pm_map_get(state->by_name, asked.name.bytes, asked.name.size);
    request *added = pm_arena_alloc(state->arena, 1, sizeof *added);
    if (!added) return NULL;
    *added = asked;
    added->first = first ? first : added;
    if (!first) pm_map_set(state->by_name, asked.name.bytes, asked.name.size, added);
    return added;
}

static void reserve_definitions(naming *state, const spot_tree *whole) {
    for (size_t i = 1; i < whole->spots.count; i++) {
        const spot *place = whole->spots.items[i];
        if (place->parent != whole->spots.items[0]) break;
        if (pm_constraint_role(place->holder) != PM_ROLE_DEFINITIONS) continue;
        add_request(state, (request){.name = pm_constraint_key(place->holder, place->index),
                                     .place = pm_node_place(place->node),
                                     .node = place->node});
    }
}

/* On an array the keyword names the items. */
static const spot *named_spot(const spot_tree *whole, const spot *place) {
    const pm_constraint *items = pm_term_find(place->node, PM_TERM_ITEMS);
    const pm_constraint *type = pm_term_find(place->node, PM_TERM_TYPE);
    bool is_list = items && !pm_term_find(place->node, PM_TERM_PREFIX_ITEMS) &&
                   (!type || pm_term_kinds(pm_constraint_operand(type)) & PM_MASK(PM_ARRAY));
    return is_list ? spots_first(whole, pm_constraint_child(items, 0)) : place;
}

static void collect(naming *state, const spot_tree *whole, const spot *place,
                    pm_constraint *keyword) {
    pm_constraint_remove(keyword);
    request asked = {.name = pm_string_text(pm_constraint_operand(keyword)),
                     .place = pm_constraint_place(keyword),
                     .named = named_spot(whole, place)};
    if (!asked.named || !asked.name.size) return;
    if (asked.named == whole->spots.items[0]) {
        pm_finding finding = {.severity = PM_NOTE, .code = "root-not-moved", .constraint = keyword};
        pm_report_add(pm_conversion_report(state->conversion), &finding,
                      "\"$defName\" names subschemas; the root stays where it is");
        return;
    }
    /* Copies that another pass made of one subschema may differ; the first has the name. */
    const request *first = pm_map_get(state->by_name, asked.name.bytes, asked.name.size);
    if (first && first->place == asked.place) return;
    /* A second request for one spot, or one for the name that it has, asks for nothing new. */
    if (first && (first->named == asked.named || first->node == asked.named->node)) return;
    pm_list_push(&state->requests, state->arena, add_request(state, asked));
}

/* Inner requests go first, so an outer one for the same spot names the reference left there. */
static void take_nodes(naming *state) {
    for (size_t i = state->requests.count; i-- > 0;) {
        request *each = state->requests.items[i];
        const spot *named = each->named;
        each->node = named->holder ? pm_constraint_child(named->holder, named->index) : named->node;
        pm_node *reference = spots_new_reference(each->node, each->node);
        if (each->node == named->node) pm_node_set_name(reference, pm_node_name(each->node));
        pm_constraint_set_child(named->holder, named->index, reference);
        pm_node_set_name(each->node, each->name);
    }
}

static pm_status report_clash(const naming *state, const request *second) {
    pm_buffer name = {0};
    pm_buffer other = {0};
    pm_string_write(&name, second->name.bytes, second->name.size);
    pm_place_write_uri(&other, second->first->place);
    pm_report *report = pm_conversion_report(state->conversion);
    pm_finding finding = {.severity = PM_ERROR, .code = "name-clash", .place = second->place};
    pm_status status =
        name.failed || other.failed
            ? pm_report_no_memory(report)
            : pm_report_add(report, &finding, "a different schema has the name %s already, at %s",
                            name.bytes, other.bytes);
    pm_buffer_release(&name);
    pm_buffer_release(&other);
    return status;
}

static pm_status unite_requests(naming *state) {
    spot_tree whole = spots_of(state->conversion, state->arena);
    pm_map *moves = pm_map_new(state->arena);
    for (size_t i = 0; i < state->requests.count; i++) {
        const request *each = state->requests.items[i];
        pm_map_set(moves, &each->node, sizeof each->node, each->first->node);
        spots_add(&whole, each->node);
    }
    redirect_references(&whole, moves);
    census counted = take_census(&whole);
    pm_status status = PM_OK;
    for (size_t i = 0; i < state->requests.count && !pm_arena_failed(state->arena); i++) {
        const request *each = state->requests.items[i];
        if (likeness_of(&counted, each->node) == likeness_of(&counted, each->first->node)) continue;
        status = report_clash(state, each);
    }
    return status;
}

/* A later pass may copy parts of a document that stays outside. Their requests are not ours. */
static void drop_other_requests(const naming *state) {
    const pm_node *root = pm_schema_root(pm_conversion_schema(state->conversion));
    pm_list nodes = pm_node_reach(root, PM_REACH_ALL, state->arena);
    for (size_t i = 0; i < nodes.count; i++) {
        pm_constraint_remove(pm_node_find(nodes.items[i], "$defName"));
    }
}

pm_status name_definitions(pm_conversion *conversion) {
    pm_status status = spots_settle_references(conversion);
    if (status != PM_OK) return status;
    pm_arena *arena = pm_arena_new();
    naming state = {.conversion = conversion, .arena = arena, .by_name = pm_map_new(arena)};
    spot_tree whole = spots_of(conversion, arena);
    reserve_definitions(&state, &whole);
    for (size_t i = 0; i < whole.spots.count; i++) {
        const spot *place = whole.spots.items[i];
        pm_constraint *keyword = NULL;
        while ((keyword = pm_node_find(place->node, "$defName"))) {
            collect(&state, &whole, place, keyword);
        }
    }
    drop_other_requests(&state);
    if (!pm_arena_failed(arena)) take_nodes(&state);
    if (!pm_arena_failed(arena)) status = unite_requests(&state);
    if (pm_arena_failed(arena)) status = pm_report_no_memory(pm_conversion_report(conversion));
    pm_arena_free(arena);
    return status;
}
