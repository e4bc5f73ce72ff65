/* Comparing pairs of schemas: first the plain question for each, then a walk that explains those
 * which break, then a witness for each fault of the walk. */
#include "plugins/kit/search/changes.h"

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

/* The answer for a pair never rests on the walk. One that leads to no break is asked about again,
 * whole, and under what may be assumed of its values. */
static void record_unexplained(comparison *self, schema_pair *pairs, size_t count) {
    pm_search *search = self->search;
    pm_list pending = {0};
    uint64_t stamps[2];
    /* What leads to a doubt, and then what leads to a break. */
    for (unsigned is_break = 0; is_break < 2; is_break++) {
        for (size_t i = 0; i < self->changes.count; i++) {
            const change *listed = self->changes.items[i];
            if ((listed->witness != NULL) == is_break) search_push(search, &pending, listed->visit);
        }
        stamp_askers(search, &pending, stamps[is_break] = ++search->epoch);
    }
    bool is_proved = true;
    for (schema_pair *pair = pairs; pair < pairs + count; pair++) {
        if (!pair->visit) continue;
        uint64_t stamp = pair->visit->stamp;
        is_proved &= stamp != stamps[true] && record_pair(self, pair, stamp != stamps[false]);
    }
    /* The walk assumes less, so it may have doubts about pairs that are now proved. */
    if (is_proved) self->changes.count = 0;
    if (self->cut_short && self->changes.count) {
        record_doubt(self, self->cut_short, NULL, CAUSE_STEPS ", so there may be more breaks");
    }
}

/* A stage that used up the steps must not starve the next. */
static void reserve(pm_search *self) {
    search_steps_for(self, 0);
    if (self->spare_steps < self->limit) self->spare_steps = self->limit;
}

static void compare(comparison *self, schema_pair *pairs, size_t count) {
    pm_search *search = self->search;
    for (schema_pair *pair = pairs; pair < pairs + count; pair++) {
        claim broken = ALL(search, pair->source->claim, negated(pair->target->claim));
        if (solve(search, broken).exists != NO) pair->visit = start_visit(self, pair);
    }
    reserve(search);
    walk_target(self);
    reserve(search);
    for (schema_pair *pair = pairs; pair < pairs + count; pair++) {
        for (size_t i = 0; i < pair->faults.count && search->spare_steps; i++)
            record_fault(self, pair->faults.items[i]);
        if (!search->spare_steps && pair->faults.count && !self->cut_short)
            self->cut_short = pair->visit;
    }
    reserve(search);
    record_unexplained(self, pairs, count);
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
