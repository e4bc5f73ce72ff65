/* Finding the sources of a fold, and those among them that must stay as they are. */
#include "plugins/passes/merge/merge.h"

static bool reads_evaluation(const pm_constraint *constraint) {
    return pm_constraint_applies(constraint) &&
           pm_constraint_keyword(constraint)->flags & PM_KEYWORD_READS_EVALUATION;
}

/* A keyword whose meaning is not known here may depend on what stands beside it. So may an
 * annotation, as `contentMediaType` does on `contentEncoding`. */
static bool reads_siblings(const pm_constraint *constraint) {
    if (pm_constraint_role(constraint) == PM_ROLE_UNHANDLED) return true;
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    if (!keyword || !keyword->follows || !*keyword->follows) return false;
    if (pm_constraint_role(constraint) == PM_ROLE_ANNOTATION) return true;
    return pm_term_of(constraint) == PM_TERM_OTHER && !reads_evaluation(constraint);
}

static bool seeks_referrers(const pm_constraint *constraint) {
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    return keyword && keyword->flags & PM_KEYWORD_SEEKS_REFERRERS;
}

static bool is_unresolved(const pm_constraint *constraint) {
    return pm_term_of(constraint) == PM_TERM_OTHER &&
           pm_constraint_role(constraint) != PM_ROLE_ASSERTION;
}

static bool joins(const pm_constraint *constraint) {
    return pm_term_of(constraint) == PM_TERM_ALL_OF || pm_term_of(constraint) == PM_TERM_REFERENCE;
}

static bool asserts(const pm_constraint *constraint) {
    return pm_term_of(constraint) != PM_TERM_NONE && !joins(constraint);
}

static bool may_evaluate(const pm_constraint *constraint) {
    pm_term term = pm_term_of(constraint);
    if (term == PM_TERM_NOT || term == PM_TERM_PROPERTY_NAMES || joins(constraint)) return false;
    return term == PM_TERM_OTHER || (term != PM_TERM_NONE && pm_constraint_child_count(constraint));
}

static bool has(const pm_node *node, bool (*test)(const pm_constraint *)) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        if (test(pm_node_at(node, i))) return true;
    }
    return false;
}

/* Where the target ignores the siblings of a reference, they would come out as an `allOf`. */
bool has_something_to_fold(const merger *pass, const pm_node *node) {
    if (has(node, reads_siblings)) return false;
    if (pm_term_find(node, PM_TERM_ALL_OF)) return true;
    const pm_dialect *dialect = pm_conversion_dialect(pass->conversion);
    return dialect && dialect->flags & PM_DIALECT_REFERENCE_HIDES_SIBLINGS &&
           pm_term_find(node, PM_TERM_REFERENCE) && has(node, asserts);
}

typedef struct gathering {
    fold *fold;
    bool follows_references;
    const pm_node *unsealed; /* a source that may move although it has `unevaluated*` */
    pm_list stack;
} gathering;

static bool is_sealed(const gathering *state, const source *found) {
    const pm_node *node = found->node;
    const pm_node *subject = state->fold->subject->node;
    if (node == subject) return false;
    if (found->reference && !state->follows_references) return true;
    if (found->reference && pm_conversion_dialect(state->fold->pass->conversion) &&
        has(node, seeks_referrers)) {
        return true;
    }
    return !spots_may_hold(&state->fold->pass->original, node) || has(node, reads_siblings) ||
           (node != state->unsealed && has(node, reads_evaluation)) ||
           (has(node, is_unresolved) && pm_node_resource(node) != pm_node_resource(subject));
}

static void push_source(gathering *state, source found) {
    source *added = pm_arena_alloc(state->fold->arena, 1, sizeof *added);
    if (!added) return;
    *added = found;
    pm_list_push(&state->stack, state->fold->arena, added);
}

static size_t push_members(gathering *state, const source *of) {
    size_t cost = 1;
    for (size_t i = pm_node_size(of->node); i-- > 0;) {
        const pm_constraint *link = pm_node_at(of->node, i);
        bool refers = pm_term_of(link) == PM_TERM_REFERENCE;
        cost += 1 + pm_constraint_child_count(link);
        cost += json_array_size(pm_constraint_operand(link)) / 4;
        for (size_t j = joins(link) ? pm_constraint_child_count(link) : 0; j-- > 0;) {
            push_source(state, (source){.node = pm_constraint_child(link, j),
                                        .reference = refers ? link : NULL,
                                        .is_inherited = refers || of->is_inherited,
                                        .is_borrowed = refers || of->is_borrowed});
        }
    }
    return cost;
}

/* Depth first, so that the sources come in the order in which a reader meets them. */
static bool gather(fold *self, bool follows_references, const pm_node *unsealed) {
    gathering state = {self, follows_references, unsealed, {0}};
    size_t walk = ++self->pass->walks;
    self->sources = (pm_list){0};
    push_source(&state, (source){.node = self->subject->node});
    while (state.stack.count) {
        source *next = state.stack.items[--state.stack.count];
        record *facts = record_of(self->pass, next->node);
        if (!facts || facts->walk == walk) continue;
        facts->walk = walk;
        next->is_borrowed |= facts->is_borrowed && facts != self->subject;
        next->is_sealed = is_sealed(&state, next);
        pm_list_push(&self->sources, self->arena, next);
        if (!spend(self->pass, next->is_sealed ? 1 : push_members(&state, next))) return false;
    }
    return !pm_arena_failed(self->arena);
}

/* One reference with nothing but annotations around it is better left a reference. */
static bool is_one_reference(const fold *self) {
    size_t references = 0;
    for (size_t i = 0; i < self->sources.count; i++) {
        const source *each = self->sources.items[i];
        references += each->reference != NULL;
        if (!each->reference && (each->is_sealed || has(each->node, asserts))) return false;
    }
    return references == 1;
}

/* `unevaluated*` can move up when no source outside its own node evaluates anything. */
static const pm_node *only_evaluator(const fold *self) {
    const pm_node *found = NULL;
    for (size_t i = 0; i < self->sources.count; i++) {
        const source *each = self->sources.items[i];
        if (!each->is_sealed && !has(each->node, may_evaluate)) continue;
        if (found || !each->is_sealed) return NULL;
        found = each->node;
    }
    return has(found, reads_evaluation) ? found : NULL;
}

bool gather_sources(fold *self) {
    if (!gather(self, false, NULL)) return false;
    if (is_one_reference(self)) return true;
    if (!gather(self, true, NULL)) return false;
    const pm_node *unsealed = only_evaluator(self);
    return !unsealed || gather(self, true, unsealed);
}
