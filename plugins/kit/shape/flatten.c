/* Flattening: from the parts of a shape to the constraints that they come to.
 *
 * The walk goes through `allOf` and references with a stack of its own, in the author's order, and
 * meets each node once. A conjunction is paid for from the set's budget. One that it cannot afford
 * stays apart, so the number of shapes stays bounded although intersection can be exponential. */
#include "plugins/kit/shape/internal.h"

enum { CONJUNCTION_COST = 32 };

/* The target of a node that does nothing but apply one other node, else NULL. */
static const pm_node *bare_target(const pm_node *node) {
    const pm_node *target = NULL;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        pm_term term = pm_term_of(constraint);
        if (term == PM_TERM_NONE) continue;
        bool joins = term == PM_TERM_REFERENCE || term == PM_TERM_ALL_OF;
        if (target || !joins || pm_constraint_child_count(constraint) != 1) return NULL;
        target = pm_constraint_child(constraint, 0);
    }
    return target;
}

/* The end of a chain of bare references. Every node on the way remembers it. */
static const pm_node *meaning_of(pm_shape_set *set, const pm_node *start) {
    const pm_node *end = start;
    size_t steps = 0;
    for (; steps < pm_schema_node_count(set->schema); steps++) {
        const node_facts *facts = set_facts(set, end);
        const pm_node *next = facts && facts->meaning ? facts->meaning : bare_target(end);
        if (!next || next == end) break;
        end = next;
    }
    for (const pm_node *node = start; node; node = bare_target(node)) {
        node_facts *facts = set_facts(set, node);
        if (!facts || facts->meaning) break;
        facts->meaning = end;
    }
    return end;
}

static part constraint_part(const pm_constraint *constraint) {
    return (part){PART_CONSTRAINT, pm_term_of(constraint), constraint, constraint};
}

/* `then` and `else` are read through their `if`. */
static bool matters(pm_term term) {
    return term != PM_TERM_NONE && term != PM_TERM_THEN && term != PM_TERM_ELSE;
}

static bool joins_children(const part *of) {
    return of->form == PART_CONSTRAINT &&
           (of->term == PM_TERM_REFERENCE || of->term == PM_TERM_ALL_OF);
}

static const pm_node *format_check(const part *of) {
    return of->term == PM_TERM_FORMAT ? pm_constraint_expansion(of->subject) : NULL;
}

typedef struct walk {
    pm_shape_set *set;
    part_list stack;
    part_list found;
    unsigned kinds;
    size_t nodes;   /* that were opened */
    size_t cost;    /* of the walk, and of folding what it found */
    size_t members; /* named ones */
    size_t rules;   /* that apply to members by pattern or by default */
} walk;

static void open_node(walk *state, const pm_node *written) {
    const pm_node *node = meaning_of(state->set, written);
    if (!set_first_visit(state->set, node)) return;
    if (pm_node_is_false(node)) state->kinds = 0;
    state->nodes++;
    for (size_t i = pm_node_size(node); i-- > 0;) {
        part added = constraint_part(pm_node_at(node, i));
        const pm_node *check = format_check(&added);
        if (check) parts_push(&state->stack, (part){.form = PART_NODE, .subject = check});
        if (matters(added.term)) parts_push(&state->stack, added);
    }
}

static void count_cost(walk *state, const part *atom) {
    state->cost++;
    if (atom->form != PART_CONSTRAINT) return;
    size_t children = pm_constraint_child_count(atom->subject);
    state->cost += children + json_array_size(pm_constraint_operand(atom->subject)) / 4;
    if (atom->term == PM_TERM_PROPERTIES || atom->term == PM_TERM_PREFIX_ITEMS)
        state->members += children;
    if (atom->term == PM_TERM_ADDITIONAL_PROPERTIES || atom->term == PM_TERM_PATTERN_PROPERTIES ||
        atom->term == PM_TERM_ITEMS) {
        state->rules += children;
    }
}

static size_t total_cost(const walk *state, const pm_shape *of) {
    bool is_conjunction = state->nodes > 1 || of->part_count > 1;
    return is_conjunction ? CONJUNCTION_COST + state->cost + state->members * state->rules / 4 : 0;
}

/* NULL when the budget does not reach. */
static pm_shape *flatten_fully(const pm_shape *of) {
    pm_shape_set *set = of->set;
    walk state = {.set = set, .kinds = of->kinds};
    set->visit++;
    for (size_t i = of->part_count; i-- > 0;) parts_push(&state.stack, of->parts[i]);
    while (state.stack.count && total_cost(&state, of) <= set->merge_budget) {
        part next = parts_of(&state.stack)[--state.stack.count];
        pm_buffer_truncate(&state.stack.bytes, state.stack.count * sizeof next);
        count_cost(&state, &next);
        if (next.form == PART_NODE) {
            open_node(&state, next.subject);
        } else if (!joins_children(&next)) {
            parts_push(&state.found, next);
        } else {
            for (size_t i = pm_constraint_child_count(next.subject); i-- > 0;) {
                const pm_node *child = pm_constraint_child(next.subject, i);
                parts_push(&state.stack, (part){.form = PART_NODE, .subject = child});
            }
        }
    }
    if (state.stack.bytes.failed) set_fail(set);
    pm_buffer_release(&state.stack.bytes);
    size_t cost = total_cost(&state, of);
    bool is_affordable = cost <= set->merge_budget;
    size_t spent = is_affordable ? cost : CONJUNCTION_COST + state.cost;
    set->merge_budget -= spent < set->merge_budget ? spent : set->merge_budget;
    if (is_affordable && state.kinds) return set_intern(set, state.kinds, &state.found);
    pm_buffer_release(&state.found.bytes);
    return is_affordable ? set->never : NULL;
}

static void push_apart(part_list *list, pm_shape_set *set, const pm_node *node,
                       const pm_constraint *source) {
    if (pm_node_accepts_all(node)) return;
    parts_push(list,
               (part){.form = PART_APART, .subject = pm_shape_of(set, node), .source = source});
}

/* A lone node gives its own constraints. Every other node stays apart. */
static pm_shape *flatten_barely(const pm_shape *of) {
    pm_shape_set *set = of->set;
    part_list list = {0};
    const pm_node *lone = pm_shape_node(of) ? meaning_of(set, pm_shape_node(of)) : NULL;
    for (size_t i = 0; i < pm_node_size(lone); i++) {
        part own = constraint_part(pm_node_at(lone, i));
        if (matters(own.term) && !joins_children(&own)) parts_push(&list, own);
        if (format_check(&own)) push_apart(&list, set, format_check(&own), own.source);
        for (size_t j = 0; joins_children(&own) && j < pm_constraint_child_count(own.source); j++) {
            push_apart(&list, set, pm_constraint_child(own.source, j), own.source);
        }
    }
    for (size_t i = 0; !lone && i < of->part_count; i++) {
        const part *given = &of->parts[i];
        if (given->form == PART_NODE) push_apart(&list, set, given->subject, NULL);
        if (given->form != PART_NODE) parts_push(&list, *given);
    }
    return set_intern(set, of->kinds, &list);
}

static pm_shape *flatten_once(const pm_shape *of) {
    pm_shape *mutable_of = (pm_shape *)of;
    if (!of->canonical) {
        pm_shape *flat = flatten_fully(of);
        mutable_of->canonical = flat ? flat : flatten_barely(of);
        of->canonical->canonical = of->canonical;
    }
    return of->canonical;
}

pm_shape *flatten(const pm_shape *of) {
    const pm_node *node = of->canonical ? NULL : pm_shape_node(of);
    if (node)
        ((pm_shape *)of)->canonical = flatten_once(pm_shape_of(of->set, meaning_of(of->set, node)));
    return flatten_once(of);
}

bool is_blank(const pm_shape *of) {
    for (size_t i = 0; i < of->part_count; i++) {
        const part *given = &of->parts[i];
        if (given->form != PART_NODE || !pm_node_accepts_all(given->subject)) return false;
    }
    return of->kinds == PM_MASK_ALL;
}

const pm_shape *pm_shape_canonical(const pm_shape *of) { return flatten(of); }

const pm_constraint *pm_shape_source(const pm_shape *of, const char *id, size_t index) {
    const pm_shape *flat = flatten(of);
    for (size_t i = 0; i < flat->part_count; i++) {
        const pm_constraint *source = flat->parts[i].source;
        if (source && !strcmp(pm_constraint_id(source), id) && !index--) return source;
    }
    return NULL;
}
