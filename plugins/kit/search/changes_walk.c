/* The walk over a target, breadth first, so that each break has a shortest path.
 *
 * A clause that some value of the source breaks either leads on to a child, or is a break itself.
 * The value that the solver found shows which member or item to follow, and what the source says of
 * it; then that case is ruled out, and the solver is asked for another. */
#include "plugins/kit/search/changes.h"

enum { MOST_CASES = 200, FEW_PARTS = 16 };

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

visit *start_visit(comparison *self, schema_pair *pair) {
    return find_or_add(self, (visit){pair->source->claim, CLAIM_TRUE, pair->target, .pair = pair});
}

void add_fault(comparison *self, fault wrong) {
    fault *added = NEW(self->search, fault, 1);
    *added = wrong;
    search_push(self->search, &wrong.visit->pair->faults, added);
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
        add_fault(self, (fault){at, part, breaks, .name = name});
    } else if (part->kind == CLAUSE_MEMBER && source == CLAIM_TRUE &&
               !source_declares(self, at, breaks, name)) {
        const char *code = self->is_forward ? "removed-member" : "added-member";
        if (!is_required_by(at->target, name))
            add_fault(self, (fault){at, part, breaks, code, name});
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
        add_fault(self, (fault){at, part, ALL(search, context, negated(part->claim)),
                                .name = part->name});
    }
}

static uint64_t place_of(const rule *part) {
    return part->op == RULE_MEMBER ? 2 * part->operand->id : 2 * (uint64_t)part->index + 1;
}

static bool is_about_one_part(const pm_search *self, claim of) {
    const rule *said = rule_of(self, of);
    return !is_negated(of) && (said->op == RULE_MEMBER || said->op == RULE_ITEM);
}

/* What a long conjunction says of single members and items, by place_of. */
static table index_parts(pm_search *self, claim source) {
    table parts = {0};
    const rule *all = rule_of(self, source);
    if (is_negated(source) || all->op != RULE_ALL || all->count <= FEW_PARTS) return parts;
    for (size_t i = 0; i < all->count; i++) {
        const rule *part = rule_of(self, all->parts[i]);
        if (is_about_one_part(self, all->parts[i])) table_add(self, &parts, place_of(part), part);
    }
    return parts;
}

/* This is cheap, where a question about the whole value costs as much as all its parts. */
static bool follows_from_part(pm_search *self, const table *parts, claim wanted) {
    if (!is_about_one_part(self, wanted)) return false;
    const rule *asked = rule_of(self, wanted);
    const rule *said = table_find(parts, place_of(asked), NULL, NULL);
    return said && solve(self, ALL(self, said->parts[0], negated(asked->parts[0]))).exists == NO;
}

static void run_visit(comparison *self, visit *at) {
    pm_search *search = self->search;
    if (pm_node_is_false(at->target->node)) add_fault(self, (fault){at, NULL, CLAIM_TRUE});
    claim context = ALL(search, at->source, at->condition);
    table parts = index_parts(search, at->source);
    /* A value of the wrong type breaks much else, which is no break of its own. */
    for (unsigned is_type = 2; is_type--;) {
        for (size_t i = 0; i < at->target->clauses.count && search->spare_steps; i++) {
            const clause *part = clause_at(at->target, i);
            if (is_keyword(part->constraint, "type") != is_type) continue;
            if (follows_from_part(search, &parts, part->claim)) continue;
            visit_clause(self, at, part, context);
            if (is_type) context = ALL(search, context, part->claim);
        }
    }
}

void walk_target(comparison *self) {
    pm_search *search = self->search;
    size_t done = 0;
    while (done < self->visits.count && search->spare_steps)
        run_visit(self, self->visits.items[done++]);
    if (done && !search->spare_steps) self->cut_short = self->visits.items[done - 1];
}
