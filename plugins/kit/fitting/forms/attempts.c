/* The search for a schema within the consumer's limits.
 *
 * A plan is written plainly first. Past a limit it is written again in ways that keep its meaning:
 * optional members are traded for unions with null, and repeats are shared. Only then is the plan
 * made anew with less of what was our own choice: cases of conditions, then depth of recursion.
 * All of it is deterministic, so `reshape` arrives at the plan that `convert` wrote. */
#include <stdlib.h>

#include "plugins/kit/fitting/forms/text.h"

typedef struct attempt {
    fit_plan *plan;
    pm_arena **scratch;
    fit_draft draft;
    fit_sizes sizes;
    bool shares;
    bool has_lifted;
    const char *refusal;
} attempt;

static void wrap_root(fit_plan *plan) {
    slot *root = &plan->root;
    while (root->value->kind == FORM_UNION && root->value->slots.count == 1) {
        const form *choice = root->value;
        for (size_t i = 0; i < choice->losses.count; i++) {
            pm_list_push(&plan->losses, plan->arena, choice->losses.items[i]);
        }
        if (!root->notes.description)
            root->notes.description = slot_at(choice, 0)->notes.description;
        root->value = slot_at(choice, 0)->value;
    }
    form_kind kind = root->value->kind;
    bool is_object = (kind == FORM_RECORD || kind == FORM_TUPLE) && !root->value->is_untyped;
    if (is_object || !plan->job->profile.needs_object_root) {
        root->value->description =
            root->notes.inherited ? root->notes.inherited : root->notes.description;
        return;
    }
    form *wrapper = fit_new_form(plan, FORM_BOX, plan->job->root, root->name);
    slot content = {SLOT_CONTENT, root->value, root->notes, fit_text(FIT_WRAPPER)};
    content.notes.title = NULL;
    if (!fit_add_slot(plan, wrapper, content)) return;
    fit_declare(plan, wrapper, PM_EFFECT_NONE, NULL,
                "the root is no plain object, so it is the member \"" FIT_WRAPPER
                "\" of one; \"pmconv reshape --back\" takes it out");
    *root = (slot){SLOT_CONTENT, wrapper, {.title = root->notes.title}, root->name};
}

static void make_plan(fit_plan *plan) {
    static void (*const steps[])(fit_plan *) = {fit_plan_forms, fit_unroll, fit_prune,
                                                fit_distinguish, wrap_root};
    for (size_t i = 0; i < sizeof steps / sizeof *steps && !pm_arena_failed(plan->arena); i++) {
        steps[i](plan);
    }
}

static bool is_within_limits(attempt *self) {
    const fit_job *job = self->plan->job;
    fit_drop(self->plan->arena, self->scratch);
    self->draft = fit_write(self->plan, *self->scratch);
    if (!self->draft.root) return false;
    if (self->shares) fit_share(&self->draft);
    self->has_lifted = job->profile.limits[FIT_LEVELS] != UINT64_MAX && fit_takes(job, "$ref") &&
                       fit_lift(&self->draft);
    if (self->shares && fit_takes(job, "pattern")) fit_enums_to_patterns(&self->draft);
    self->sizes = fit_measure(&self->draft);
    return fit_excess(&self->draft, &self->sizes) == FIT_SIZE_COUNT;
}

/* Optional members that are written alike. Together they cost one union, where they can share it.
 */
typedef struct trade_group {
    pm_list members;
    bool is_free; /* they are unions already */
    size_t order;
} trade_group;

static int best_first(const void *left, const void *right) {
    const trade_group *a = *(const trade_group *const *)left;
    const trade_group *b = *(const trade_group *const *)right;
    if (a->is_free != b->is_free) return a->is_free ? -1 : 1;
    if (a->members.count != b->members.count) return a->members.count > b->members.count ? -1 : 1;
    return (a->order < b->order) - (a->order > b->order);
}

static pm_list group_trades(const attempt *self) {
    pm_arena *arena = self->draft.arena;
    pm_map *alike = pm_map_new(arena);
    pm_list groups = {0};
    for (size_t i = 0; i < self->draft.tradables.count; i++) {
        const tradable *each = self->draft.tradables.items[i];

        trade_group *group =
            self->shares ? pm_map_get(alike, &each->hash, sizeof each->hash) : NULL;
        if (!group && (group = pm_arena_alloc(arena, 1, sizeof *group))) {
            *group = (trade_group){.is_free = each->is_union, .order = i};
            pm_map_set(alike, &each->hash, sizeof each->hash, group);
            pm_list_push(&groups, arena, group);
        }
        if (group) pm_list_push(&group->members, arena, each->member);
    }
    if (groups.count) qsort(groups.items, groups.count, sizeof *groups.items, best_first);
    return groups;
}

/* Trades at least `count` members, the best first, and lists them. False when none is left, or
 * when that takes more unions than there may be. */
static bool trade(attempt *self, uint64_t count, pm_list *traded) {
    pm_list groups = group_trades(self);
    size_t unions = 0;
    for (size_t i = 0, done = 0; i < groups.count && done < count; i++) {
        const trade_group *group = groups.items[i];
        if (unions > self->plan->job->profile.limits[FIT_UNIONS]) return false;
        unions += !group->is_free;
        for (size_t j = 0; j < group->members.count; j++, done++) {
            ((slot *)group->members.items[j])->is_null_when_absent = true;
            pm_list_push(traded, self->plan->arena, group->members.items[j]);
        }
    }
    return groups.count && !pm_arena_failed(self->draft.arena);
}

static bool fits_by_trading(attempt *self) {
    const uint64_t *limits = self->plan->job->profile.limits;
    pm_list traded = {0};
    bool fits = is_within_limits(self);
    if (!fits && self->draft.root) self->refusal = fit_tell_excess(&self->draft, &self->sizes);
    while (
        !fits && self->draft.root && self->sizes.of[FIT_UNIONS] <= limits[FIT_UNIONS] &&
        self->sizes.of[FIT_OPTIONAL_MEMBERS] > limits[FIT_OPTIONAL_MEMBERS] &&
        trade(self, self->sizes.of[FIT_OPTIONAL_MEMBERS] - limits[FIT_OPTIONAL_MEMBERS], &traded)) {
        fits = is_within_limits(self);
    }
    for (size_t i = 0; !fits && i < traded.count; i++) {
        ((slot *)traded.items[i])->is_null_when_absent = false;
    }
    return fits;
}

static void note_counting(attempt *self) {
    fit_plan *plan = self->plan;
    if (!self->shares && !self->has_lifted) return;
    const char *message = pm_arena_printf(
        plan->arena,
        "this is within the limits of %s if it counts each definition once and by itself, which "
        "it does not publish",
        plan->job->consumer);
    fit_lose(&plan->losses, plan->arena, (fit_loss){.message = message});
}

pm_status fit_find_plan(fit_job *job, fit_plan *plan, json_t **schema) {
    pm_arena **home = fit_scratch(job->arena);
    attempt self = {plan, fit_scratch(job->arena)};
    fit_plan next = {.job = job, .depth = job->depth, .splits_objects = true};
    for (bool has_next = home && self.scratch; has_next; fit_drop(job->arena, home)) {
        *plan = next;
        plan->arena = *home;
        make_plan(plan);
        if (pm_arena_failed(plan->arena)) return PM_ERROR_MEMORY;
        self.shares = false;
        bool fits = fits_by_trading(&self);
        self.shares = !fits && fit_takes(job, "$ref");
        if (self.shares) fits = fits_by_trading(&self);
        if (fits) note_counting(&self);
        if (fits && json_object_size(self.draft.definitions)) {
            fit_put(self.draft.arena, self.draft.root, "$defs", self.draft.definitions);
        }
        if (pm_arena_failed(plan->arena) || pm_arena_failed(*self.scratch)) return PM_ERROR_MEMORY;
        *schema = self.draft.root;
        if (fits) return PM_OK;
        has_next = plan->has_split || (plan->has_cut && !job->has_own_depth && next.depth > 1);
        next.depth -= !plan->has_split;
        next.splits_objects = false;
    }
    if (self.refusal) return fit_refuse(job, self.refusal);
    return fit_refuse(job, pm_arena_printf(job->arena,
                                           "%s takes no references, and without them this schema "
                                           "is too large to write",
                                           job->consumer));
}

static void report_null_defaults(fit_plan *plan, form *record) {
    for (size_t i = 0; i < record->slots.count; i++) {
        const slot *member = slot_at(record, i);
        if (!member->is_null_when_absent || !fit_takes_null(member->value) ||
            fit_marks_null(member))
            continue;
        fit_declare(plan, record, PM_EFFECT_NARROWED, fit_source(record->shape, "properties"),
                    "a member whose default is null comes back absent, and never as a null");
    }
}

pm_status fit_subset(fit_job *job, json_t **schema) {
    fit_plan plan = {0};
    pm_status status = fit_find_plan(job, &plan, schema);
    if (status != PM_OK) return status;
    pm_list forms = fit_reached(&plan);
    for (size_t i = 0; i < forms.count; i++) {
        form *each = forms.items[i];
        report_null_defaults(&plan, each);
        fit_report(job, &each->losses);
    }
    fit_report(job, &plan.losses);
    return pm_arena_failed(plan.arena) ? PM_ERROR_MEMORY : PM_OK;
}
