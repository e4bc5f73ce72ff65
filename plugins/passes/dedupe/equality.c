/* Sorting subschemas into likenesses, from the leaves up. A node's signature is the sorted list of
 * its keywords, in which operands and children are already reduced to one pointer each. So equality
 * is one look-up, and the whole census is linear. References are alike when their target is one. */
#include <stdlib.h>

#include "plugins/passes/dedupe/dedupe.h"

/* `{"type": "string", "minLength": 1, "maxLength": 9}` is the most that stays inline. */
enum { HEAVIEST_TRIVIAL = 3 };

typedef struct counter {
    const spot_tree *whole;
    pm_arena *arena;
    census counted;
    pm_map *by_signature;
    pm_map *tokens;
    pm_value_set operands;
    pm_buffer signature;
} counter;

/* One keyword, or one child of a keyword. */
typedef struct feature {
    const void *keyword;
    const void *role_or_key;
    const void *operand_or_position;
    const void *content;
} feature;

/* One pointer for each distinct string of bytes. */
static const void *token_for(counter *state, const void *bytes, size_t size) {
    void *token = pm_map_get(state->tokens, bytes, size);
    if (token) return token;
    token = pm_arena_alloc(state->arena, 1, 1);
    pm_map_set(state->tokens, bytes, size, token);
    return token;
}

likeness *likeness_of(const census *counted, const pm_node *node) {
    return pm_map_get(counted->by_node, &node, sizeof node);
}

bool is_trivial(const likeness *of) { return of->weight <= HEAVIEST_TRIVIAL; }

/* A node that stands in several places is a definition already, and is alike only to itself. */
static likeness *likeness_in_place(const counter *state, const pm_node *child) {
    const spot *first = spots_first(state->whole, child);
    return first && !first->is_shared ? likeness_of(&state->counted, child) : NULL;
}

static void add_feature(counter *state, feature added) {
    pm_buffer_append(&state->signature, (const char *)&added, sizeof added);
}

static void add_constraint(counter *state, const pm_constraint *constraint) {
    pm_text spelling = pm_constraint_spelling(constraint);
    const void *keyword = pm_constraint_keyword(constraint);
    if (!keyword) keyword = token_for(state, spelling.bytes, spelling.size);
    pm_role role = pm_constraint_role(constraint);
    size_t count = pm_constraint_child_count(constraint);
    bool refers = role == PM_ROLE_REFERENCE || role == PM_ROLE_DYNAMIC_REFERENCE;
    const json_t *operand = refers && count ? NULL : pm_constraint_operand(constraint);
    /* An unresolved reference is relative to its resource. */
    const void *context = refers && !count ? pm_node_resource(pm_constraint_node(constraint))
                                           : pm_constraint_data(constraint);
    if (spots_is_fixture(constraint)) context = constraint;
    operand = operand ? pm_value_set_intern(&state->operands, state->arena, operand) : NULL;

    const void *header[] = {keyword, token_for(state, &role, sizeof role), operand, context};
    add_feature(state, (feature){header[0], header[1], header[2], header[3]});
    /* A keyword that stands twice on one node must not mix its children. */
    size_t repeat = 0;
    const pm_node *node = pm_constraint_node(constraint);
    for (size_t i = 0; count && pm_node_at(node, i) != constraint; i++) {
        repeat += pm_constraint_keyword(pm_node_at(node, i)) == keyword;
    }
    for (size_t i = 0; i < count; i++) {
        pm_text key = pm_constraint_key(constraint, i);
        size_t position[] = {repeat, key.bytes ? 0 : i + 1};
        const pm_node *child = pm_constraint_child(constraint, i);
        const void *alike =
            spots_holds_children(constraint) ? likeness_in_place(state, child) : NULL;
        add_feature(state,
                    (feature){token_for(state, header, sizeof header),
                              token_for(state, key.bytes, key.size),
                              token_for(state, position, sizeof position), alike ? alike : child});
    }
}

static int compare_features(const void *a, const void *b) { return memcmp(a, b, sizeof(feature)); }

/* Each assertion counts, and each listed value and named member. A child that is worth a
 * definition counts as a reference would, so a list of addresses stays inline around `Address`. */
static size_t weigh(const counter *state, const pm_node *node) {
    size_t weight = 0;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        pm_term term = pm_term_of(constraint);
        if (term == PM_TERM_NONE) continue;
        weight += term == PM_TERM_ENUM ? json_array_size(pm_constraint_operand(constraint)) : 1;
        if (!spots_holds_children(constraint)) continue;
        for (size_t j = 0; j < pm_constraint_child_count(constraint); j++) {
            const likeness *child = likeness_in_place(state, pm_constraint_child(constraint, j));
            weight += child && is_trivial(child) ? child->weight : 1;
            weight += pm_constraint_key(constraint, j).bytes ? 2 : 0;
        }
    }
    return weight;
}

static void classify(counter *state, const pm_node *node) {
    pm_buffer *signature = &state->signature;
    pm_buffer_truncate(signature, 0);
    const void *identity = spots_first(state->whole, node)->is_shared ? node : NULL;
    add_feature(state, (feature){.role_or_key = pm_node_is_false(node) ? state : NULL,
                                 .content = identity});
    for (size_t i = 0; i < pm_node_size(node); i++) add_constraint(state, pm_node_at(node, i));
    if (signature->failed) pm_arena_keep(state->arena, NULL);
    if (pm_arena_failed(state->arena)) return;
    qsort(signature->bytes, signature->size / sizeof(feature), sizeof(feature), compare_features);
    likeness *found = pm_map_get(state->by_signature, signature->bytes, signature->size);
    if (!found && (found = pm_arena_alloc(state->arena, 1, sizeof *found))) {
        found->weight = weigh(state, node);
        pm_map_set(state->by_signature, signature->bytes, signature->size, found);
        pm_list_push(&state->counted.likenesses, state->arena, found);
    }
    pm_map_set(state->counted.by_node, &node, sizeof node, found);
}

census take_census(const spot_tree *whole) {
    pm_arena *arena = whole->arena;
    counter state = {.whole = whole,
                     .arena = arena,
                     .counted.by_node = pm_map_new(arena),
                     .by_signature = pm_map_new(arena),
                     .tokens = pm_map_new(arena)};
    for (size_t i = whole->spots.count; i-- > 0 && !pm_arena_failed(arena);) {
        const spot *place = whole->spots.items[i];
        if (place->first == place) classify(&state, place->node);
    }
    for (size_t i = 0; i < whole->spots.count && !pm_arena_failed(arena); i++) {
        const spot *place = whole->spots.items[i];
        pm_list_push(&likeness_of(&state.counted, place->node)->spots, arena, place);
    }
    pm_buffer_release(&state.signature);
    return state.counted;
}
