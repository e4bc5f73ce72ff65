/* The errors of anyOf and oneOf: those of the branch that was meant, or when none stands out, one
 * error that says what the choices are. */
#include <string.h>

#include "plugins/common/keyword/outline.h"
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/combinators/meant.h"

enum { MOST_CHOICES_SHOWN = 4 };

static const char *name_branch(const union_rule *rule, size_t index, pm_run *run) {
    const char *what = describe_node(run, pm_constraint_child(rule->constraint, index), NULL);
    const char *place = phrase(run, "%s/%zu", pm_constraint_id(rule->constraint), index);
    return what ? phrase(run, "%s (%s)", place, what) : place;
}

static bool report_overlap(const union_rule *rule, json_t *passing, pm_run *run) {
    word_list names = {0};
    for (size_t i = 0; i < json_array_size(passing); i++) {
        size_t index = (size_t)json_integer_value(json_array_get(passing, i));
        words_add(&names, run, words_have_room(&names) ? name_branch(rule, index, run) : "");
    }
    return pm_fail_with(run, &(pm_failure){.got = passing},
                        "exactly one choice may match, but %zu do: %s", json_array_size(passing),
                        words_end(&names, run, "and"));
}

static bool has_code(const pm_fault *fault, const char *code) { return !strcmp(fault->code, code); }

/* True when each candidate's only fault is at one and the same place, with one of the codes. */
static bool all_fail_alike(const candidates *all, const char *code, const char *other_code) {
    for (size_t i = 0; i < all->count; i++) {
        const candidate *tried = &all->items[i];
        if (tried->fault_count != 1 || tried->faults->depth > 1 || tried->faults->at_key ||
            tried->faults->value != all->items->faults->value || !tried->faults->expected ||
            !(has_code(tried->faults, code) || has_code(tried->faults, other_code))) {
            return false;
        }
    }
    return true;
}

static bool all_say_the_same(const candidates *all) {
    const candidate *first = all->items;
    for (const candidate *other = first + 1; other < first + all->count; other++) {
        if (other->fault_count != first->fault_count) return false;
        for (size_t i = 0; i < first->fault_count; i++) {
            if (other->faults[i].value != first->faults[i].value ||
                strcmp(other->faults[i].message, first->faults[i].message)) {
                return false;
            }
        }
    }
    return true;
}

/* What the candidates' first faults expect, as one list. */
static json_t *gather_expected(const candidates *all, pm_run *run) {
    json_t *values = checked(run, json_array());
    pm_map *seen = pm_map_new(pm_run_arena(run));
    for (size_t i = 0; i < all->count; i++) {
        const pm_fault *fault = all->items[i].faults;
        bool is_list = json_is_array(fault->expected) && !has_code(fault, "const");
        size_t count = is_list ? json_array_size(fault->expected) : 1;
        for (size_t j = 0; j < count; j++) {
            append_distinct(run, values, seen,
                            is_list ? json_array_get(fault->expected, j) : fault->expected);
        }
        pm_charge(run, count * 20);
    }
    return values;
}

/* Names the part that a fault lies in. */
static const char *say_fault(const pm_fault *fault, const pm_value *value, pm_run *run) {
    if (fault->depth <= fault->at_key) return fault->message;
    const char *part = value->kind == PM_ARRAY
                           ? phrase(run, "[%zu]", fault->part)
                           : pm_show_text(run, member_name(&value->as.members[fault->part]));
    return phrase(run, "%s %s, %s", fault->depth > 1 ? "inside" : "at", part, fault->message);
}

static bool report_choices(const candidates *all, const pm_value *value, pm_run *run) {
    pm_map *seen = pm_map_new(pm_run_arena(run));
    const char *text = "";
    size_t shown = 0;
    for (size_t i = 0; i < all->count; i++) {
        const candidate *tried = &all->items[i];
        if (!tried->fault_count) continue;
        const char *said = say_fault(tried->faults, value, run);
        if (pm_map_get(seen, said, strlen(said))) continue;
        pm_map_set(seen, said, strlen(said), said);
        if (++shown > MOST_CHOICES_SHOWN) continue;
        text = phrase(run, "%s%s (%zu) %s%s", text, shown > 1 ? ";" : ":", shown, said,
                      tried->fault_count > 1 ? ", and more" : "");
    }
    if (shown > MOST_CHOICES_SHOWN) {
        text = phrase(run, "%s; and %zu more", text, shown - MOST_CHOICES_SHOWN);
    }
    return pm_fail(run, "no choice matches; fix one of these%s", text);
}

static bool report_tie(const candidates *all, const pm_value *value, pm_run *run) {
    if (all_fail_alike(all, "enum", "const")) {
        const pm_value *found = all->items->faults->value;
        pm_failure failure = {.code = "enum", .part = found, .expected = gather_expected(all, run)};
        return fail_not_among(run, &failure, found, failure.expected);
    }
    if (all_fail_alike(all, "required", "required") && !all->items->faults->depth) {
        pm_failure failure = {.expected = gather_expected(all, run)};
        return pm_fail_with(run, &failure, "missing a required property: add %s",
                            list_values(run, failure.expected, "or"));
    }
    return report_choices(all, value, run);
}

/* No branch takes this kind of value. Those that list constants are spelled out. */
static bool report_kind(const union_rule *rule, candidates *all, const pm_value *value,
                        pm_run *run) {
    unsigned allowed = 0;
    for (size_t i = 0; i < rule->count; i++) {
        allowed |= PM_MASK_ALL & ~(unsigned)rule->branches[i]->refuses;
        if (rule->branches[i]->refuses == PM_MASK_ALL) continue;
        all->items[all->count++] =
            (candidate){.index = i, .node = pm_constraint_child(rule->constraint, i)};
    }
    if (!allowed) return pm_fail(run, "no value is allowed here");
    candidates tried = *all;
    keep_closest(&tried, rule, &(pm_value){.kind = PM_NULL}, run);
    return all_fail_alike(&tried, "enum", "const") ? report_tie(&tried, value, run)
                                                   : pm_fail_kind(run, allowed);
}

static bool report_miss(const union_rule *rule, const pm_value *value, pm_run *run) {
    candidates all = {pm_arena_alloc(pm_run_arena(run), rule->count, sizeof(candidate)), 0};
    if (!all.items) return false;
    for (size_t i = 0; i < rule->count; i++) {
        if (rule->branches[i]->refuses & PM_MASK(value->kind)) continue;
        all.items[all.count++] =
            (candidate){.index = i, .node = pm_constraint_child(rule->constraint, i)};
    }
    if (!all.count) return report_kind(rule, &all, value, run);
    bool has_tag = true;
    if (value->kind == PM_OBJECT && all.count > 1) {
        keep_discriminated(&all, rule, value);
        has_tag = keep_tagged(&all, rule, value, run);
    }
    keep_closest(&all, rule, value, run);
    bool stands_out = has_tag && all_say_the_same(&all);
    for (size_t i = 0; i < all.count; i++) pm_trial_keep(all.items[i].trial, run, stands_out && !i);
    return has_tag && !stands_out && report_tie(&all, value, run);
}

bool explain_union(const void *data, const pm_value *value, pm_run *run) {
    const union_rule *rule = data;
    json_t *passing = checked(run, json_array());
    for (size_t i = 0; i < rule->count; i++) {
        if (!pm_try(rule->branches[i], value, run)) continue;
        append_checked(run, passing, json_integer((json_int_t)i));
    }
    size_t count = json_array_size(passing);
    if (count > 1 && rule->is_exclusive) return report_overlap(rule, passing, run);
    json_decref(passing);
    return count || report_miss(rule, value, run);
}
