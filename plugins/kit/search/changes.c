/* The walk over a target, breadth first, so that each break has a shortest path.
 *
 * A clause that some value of the source breaks either leads on to a child, or is a break itself.
 * The value that the solver found shows which member or item to follow, and what the source says of
 * it; then that case is ruled out, and the solver is asked for another. */
#include "plugins/kit/search/changes.h"

enum { MOST_CASES = 200 };

static bool is_same_visit(const void *a, const void *b) {
    const visit *x = a;
    const visit *y = b;
    return x->source == y->source && x->condition == y->condition && x->target == y->target;
}

static visit *find_or_add(comparison *self, visit model) {
    uint64_t hash = mix(mix(model.source, model.condition), (uintptr_t)model.target);
    visit *known = table_find(&self->visit_set, hash, is_same_visit, &model);
    if (known) return known;
    known = NEW(self->search, visit, 1);
    *known = model;
    table_add(self->search, &self->visit_set, hash, known);
    search_push(self->search, &self->visits, known);
    return known;
}

void add_visit(comparison *self, visit model) {
    model.pair = model.parent->pair;
    search_push(self->search, &find_or_add(self, model)->askers, model.parent);
}

static bool is_required_by(const site *of, const constant *name) {
    for (size_t i = 0; i < of->clauses.count; i++) {
        const clause *part = clause_at(of, i);
        if (part->name == name && is_keyword(part->constraint, "required")) return true;
    }
    return false;
}

/* The index of a part of the value that breaks the clause, or the value's size. */
static size_t find_offender(pm_search *self, const clause *part, const pm_value *whole) {
    size_t i = 0;
    for (; i < whole->size; i++) {
        const constant *name =
            whole->kind == PM_OBJECT ? name_of_member(self, &whole->as.members[i]) : NULL;
        bool applies = part->kind == CLAUSE_MEMBER ? name == part->name
                       : part->kind == CLAUSE_MEMBERS
                           ? name && holds(self, part->condition, &name->value) != NO
                       : part->kind == CLAUSE_ITEM ? i == part->index
                                                   : i >= part->index;
        if (applies && holds(self, part->child->claim, value_part(whole, i)) != YES) break;
    }
    return i;
}

/* Returns what the next case has to meet. */
static claim visit_member(comparison *self, visit *at, const clause *part, const pm_value *object,
                          size_t index, claim *names, claim *excused) {
    pm_search *search = self->search;
    const constant *name = name_of_member(search, &object->as.members[index]);
    bool is_named = false;
    claim source = claim_on_part(search, at->source, object, index, &is_named);
    claim breaks = claim_has_member(search, name, negated(part->child->claim));
    if (part->child->claim == CLAIM_FALSE) {
        record_fault(self, (fault){at, part, breaks, .name = name});
    } else if (part->kind == CLAUSE_MEMBER && source == CLAIM_TRUE &&
               !source_declares(self, at, breaks, name)) {
        const char *code = self->is_forward ? "removed-member" : "added-member";
        if (!is_required_by(at->target, name))
            record_fault(self, (fault){at, part, breaks, code, name});
    } else {
        add_visit(self, (visit){source, CLAIM_TRUE, part->child, at, INTO_MEMBER, name});
    }
    if (is_named && part->kind == CLAUSE_MEMBERS) {
        *names = ALL(search, *names, negated(claim_equal(search, &name->value)));
    } else {
        *excused = ANY(search, *excused, source);
    }
    return negated(part->name ? claim_member(search, name, *excused)
                              : claim_members(search, *names, *excused));
}

static void visit_parts(comparison *self, visit *at, const clause *part, claim context,
                        const pm_value *value) {
    pm_search *search = self->search;
    claim names = part->condition;
    claim excused = part->child->claim;
    for (size_t i = 0; value && i < MOST_CASES; i++) {
        size_t index = find_offender(search, part, value);
        if (index == value->size) break;
        claim another = CLAIM_FALSE;
        if (value->kind == PM_OBJECT) {
            another = visit_member(self, at, part, value, index, &names, &excused);
        } else {
            claim source = claim_on_part(search, at->source, value, index, NULL);
            add_visit(self,
                      (visit){source, CLAIM_TRUE, part->child, at, INTO_ITEM, .index = index});
            excused = ANY(search, excused, source);
            another = negated((part->kind == CLAUSE_ITEM ? claim_item : claim_items)(
                search, part->index, excused));
        }
        value = solve(search, ALL(search, context, another)).value;
    }
}

/* Without a value, only what the source says outright of the part is known. That is enough to come
 * near the place of a doubt. */
static void visit_doubtful_part(comparison *self, visit *at, const clause *part) {
    pm_search *search = self->search;
    pm_value *probe =
        value_new(search, part->name ? PM_OBJECT : PM_ARRAY, part->name ? 1 : part->index + 1);
    if (part->name) value_set_member(probe, 0, part->name, value_of_integer(search, 0));
    claim source = claim_on_part(search, at->source, probe, probe->size - 1, NULL);
    add_visit(self, (visit){source, CLAIM_TRUE, part->child, at,
                            part->name ? INTO_MEMBER : INTO_ITEM, part->name, part->index});
}

static bool says_outright(const pm_search *self, claim source, claim wanted) {
    const rule *all = rule_of(self, source);
    if (is_negated(source) || all->op != RULE_ALL) return source == wanted;
    for (size_t low = 0, high = all->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (all->parts[middle] == wanted) return true;
        if (all->parts[middle] < wanted) low = middle + 1;
        if (all->parts[middle] > wanted) high = middle;
    }
    return false;
}

static void visit_clause(comparison *self, visit *at, const clause *part, claim context) {
    pm_search *search = self->search;
    if (part->claim == CLAIM_TRUE || says_outright(search, at->source, part->claim)) return;
    outcome broken = solve(search, ALL(search, context, negated(part->claim)));
    if (broken.exists == NO) return;
    bool has_parts = part->kind >= CLAUSE_MEMBER && part->kind <= CLAUSE_ITEMS;
    if (part->kind == CLAUSE_ALSO) {
        add_visit(self, (visit){at->source, ALL(search, at->condition, part->condition),
                                part->child, at});
    } else if (broken.exists == MAYBE && has_parts && part->kind != CLAUSE_MEMBERS) {
        visit_doubtful_part(self, at, part);
    } else if (broken.exists == MAYBE) {
        record_doubt(self, at, part, broken.cause);
    } else if (part->kind == CLAUSE_BRANCHES) {
        visit_branches(self, at, part, context);
    } else if (has_parts) {
        visit_parts(self, at, part, context, broken.value);
    } else {
        record_fault(self, (fault){at, part, ALL(search, context, negated(part->claim)),
                                   .name = part->name});
    }
}

static void run_visit(comparison *self, visit *at) {
    pm_search *search = self->search;
    if (pm_node_is_false(at->target->node)) record_fault(self, (fault){at, NULL, CLAIM_TRUE});
    claim context = ALL(search, at->source, at->condition);
    /* A value of the wrong type breaks much else, which is no break of its own. */
    for (unsigned is_type = 2; is_type--;) {
        for (size_t i = 0; i < at->target->clauses.count && search->spare_steps; i++) {
            const clause *part = clause_at(at->target, i);
            if (is_keyword(part->constraint, "type") != is_type) continue;
            visit_clause(self, at, part, context);
            if (is_type) context = ALL(search, context, part->claim);
        }
    }
}

/* Stamps every visit that leads to one of those listed. */
static void stamp_askers(pm_search *self, pm_list *pending, uint64_t stamp) {
    while (pending->count) {
        visit *at = pending->items[--pending->count];
        if (at->stamp == stamp) continue;
        at->stamp = stamp;
        for (size_t i = 0; i < at->askers.count; i++)
            search_push(self, pending, at->askers.items[i]);
    }
}

/* The answer for a pair never rests on the walk: one that it has not explained is listed whole. */
static void record_unexplained(comparison *self, schema_pair *pairs, size_t count) {
    pm_search *search = self->search;
    pm_list pending = {0};
    for (unsigned takes_doubts = 0; takes_doubts < 2; takes_doubts++) {
        uint64_t stamp = ++search->epoch;
        for (size_t i = 0; i < self->changes.count; i++) {
            const change *listed = self->changes.items[i];
            if (listed->witness || takes_doubts) search_push(search, &pending, listed->visit);
        }
        stamp_askers(search, &pending, stamp);
        for (schema_pair *pair = pairs; pair < pairs + count; pair++) {
            if (pair->breaks == NO || pair->visit->stamp == stamp) continue;
            if (!takes_doubts && pair->breaks == YES) record_pair(self, pair);
            if (!takes_doubts) continue;
            outcome again =
                find_witness(search, ALL(search, pair->visit->source, negated(pair->target->claim)),
                             pair->source->node, pair->target->node);
            if (again.exists == YES) record_pair(self, pair);
            if (again.exists == MAYBE) record_doubt(self, pair->visit, NULL, again.cause);
        }
    }
}

static void compare(comparison *self, schema_pair *pairs, size_t count) {
    pm_search *search = self->search;
    for (schema_pair *pair = pairs; pair < pairs + count; pair++) {
        claim source = ALL(search, pair->source->claim, pair->declared.claim);
        pair->breaks = solve(search, ALL(search, source, negated(pair->target->claim))).exists;
        if (pair->breaks == NO) continue;
        pair->visit = find_or_add(self, (visit){source, CLAIM_TRUE, pair->target, .pair = pair});
    }
    size_t done = 0;
    while (done < self->visits.count && search->spare_steps)
        run_visit(self, self->visits.items[done++]);
    bool is_cut_short = done && !search->spare_steps;
    search_renew_budget(search);
    record_unexplained(self, pairs, count);
    if (is_cut_short)
        record_doubt(self, self->visits.items[done - 1], NULL,
                     CAUSE_STEPS ", so there may be more breaks");
}

typedef struct request {
    const pm_node *const *nodes[2]; /* sources and targets */
    size_t count;
    unsigned flags;
    json_t *answer;
} request;

static void list_changes(pm_search *self, void *data) {
    request *asked = data;
    comparison state = {self, asked->flags & PM_SEARCH_FORWARD, .listed = search_map(self)};
    if (asked->flags & PM_SEARCH_QUICK) self->limit /= 10;
    search_renew_budget(self);
    schema_pair *pairs = NEW(self, schema_pair, asked->count);
    for (size_t i = 0; i < asked->count; i++) {
        pairs[i] =
            (schema_pair){site_of(self, asked->nodes[0][i]), site_of(self, asked->nodes[1][i])};
    }
    sites_finish(self);
    for (size_t i = 0; (asked->flags & PM_SEARCH_DECLARED_ONLY) && i < asked->count; i++) {
        declare_members(self, pairs[i].source, &pairs[i].declared);
    }
    sites_finish(self);
    compare(&state, pairs, asked->count);

    json_t *answer = search_keep(self, json_array());
    pm_list pending = {0};
    for (size_t i = 0; i < state.changes.count; i++) {
        const change *listed = state.changes.items[i];
        json_t *written = change_to_json(&state, listed);
        json_t *broken = search_keep(self, json_array());
        search_push(self, &pending, listed->visit);
        uint64_t stamp = ++self->epoch;
        stamp_askers(self, &pending, stamp);
        bool failed = false;
        for (size_t j = 0; j < asked->count; j++) {
            if (pairs[j].visit && pairs[j].visit->stamp == stamp)
                failed |= json_array_append_new(broken, json_integer((json_int_t)j));
        }
        failed |= json_object_set_new(written, "pair", json_integer(listed->visit->pair - pairs));
        if (failed || json_object_set(written, "pairs", broken) ||
            json_array_append(answer, written))
            search_out_of_memory(self);
    }
    asked->answer = answer;
}

json_t *pm_search_changes(pm_search *search, const pm_node *const *old_nodes,
                          const pm_node *const *new_nodes, size_t count, unsigned flags,
                          pm_report *report) {
    bool is_forward = flags & PM_SEARCH_FORWARD;
    request asked = {
        {is_forward ? new_nodes : old_nodes, is_forward ? old_nodes : new_nodes}, count, flags};
    return search_guarded(search, list_changes, &asked, report) ? json_incref(asked.answer) : NULL;
}
