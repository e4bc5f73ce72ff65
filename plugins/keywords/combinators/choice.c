/* The errors of anyOf and oneOf: those of the branch that was meant, or when none stands out, one
 * error that says what the choices are. */
#include <string.h>

#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/combinators/meant.h"

enum { MOST_CHOICES_SHOWN = 4, MOST_FAULTS_SHOWN = 2 };

static bool has_code(const pm_fault *fault, const char *code) { return !strcmp(fault->code, code); }

/* True when each candidate's only fault is at one and the same place, which wants a constant. */
static bool all_want_constants(const candidates *all) {
    for (size_t i = 0; i < all->count; i++) {
        const candidate *tried = &all->items[i];
        if (tried->fault_count != 1 || tried->faults->depth > 1 || tried->faults->at_key ||
            tried->faults->value != all->items->faults->value || !tried->faults->expected ||
            !(has_code(tried->faults, "enum") || has_code(tried->faults, "const"))) {
            return false;
        }
    }
    return true;
}

static bool lacks_member(const pm_fault *fault) {
    return !fault->depth && has_code(fault, "required") && json_is_string(fault->expected);
}

static bool all_lack_one_member(const candidates *all) {
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].fault_count != 1 || !lacks_member(all->items[i].faults)) return false;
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

/* A candidate's first faults. Missing names are gathered into one phrase. */
static const char *say_faults(const candidate *tried, const pm_value *value, pm_run *run) {
    word_list missing = {0};
    const char *others = "";
    size_t other_count = 0;
    for (size_t i = 0; i < tried->fault_count; i++) {
        const pm_fault *fault = &tried->faults[i];
        if (lacks_member(fault)) {
            words_add(&missing, run, pm_show_json(run, fault->expected));
        } else if (other_count++ < MOST_FAULTS_SHOWN) {
            others = phrase(run, "%s%s%s", others, *others ? ", and " : "",
                            say_fault(fault, value, run));
        }
    }
    return phrase(run, "%s%s%s%s%s", missing.last ? "missing " : "",
                  words_end(&missing, run, "and"), missing.last && *others ? ", and " : "", others,
                  other_count > MOST_FAULTS_SHOWN ? ", and more" : "");
}

/* The item or member's value that holds the only fault of every candidate, or NULL. */
static const pm_value *common_part(const candidates *all) {
    for (size_t i = 0; i < all->count; i++) {
        const candidate *tried = &all->items[i];
        if (tried->fault_count != 1 || tried->faults->depth != 1 || tried->faults->at_key ||
            tried->faults->value != all->items->faults->value) {
            return NULL;
        }
    }
    return all->items->faults->value;
}

static bool report_choices(const candidates *all, const pm_value *value, pm_run *run) {
    pm_map *seen = pm_map_new(pm_run_arena(run));
    const pm_value *part = common_part(all);
    const char *text = "";
    size_t shown = 0;
    for (size_t i = 0; i < all->count; i++) {
        const candidate *tried = &all->items[i];
        if (!tried->fault_count) continue;
        const char *said = part ? tried->faults->message : say_faults(tried, value, run);
        if (pm_map_get(seen, said, strlen(said))) continue;
        pm_map_set(seen, said, strlen(said), said);
        if (++shown > MOST_CHOICES_SHOWN) continue;
        text = phrase(run, "%s%s (%zu) %s", text, shown > 1 ? ";" : ":", shown, said);
    }
    if (shown > MOST_CHOICES_SHOWN) {
        text = phrase(run, "%s; and %zu more", text, shown - MOST_CHOICES_SHOWN);
    }
    return pm_fail_with(run, &(pm_failure){.part = part}, "no choice matches; fix one of these%s",
                        text);
}

static bool report_tie(const candidates *all, const pm_value *value, pm_run *run) {
    if (all_want_constants(all)) {
        const pm_value *found = all->items->faults->value;
        pm_failure failure = {.code = "enum", .part = found, .expected = gather_expected(all, run)};
        return fail_not_among(run, failure, found, failure.expected, NULL);
    }
    if (all_lack_one_member(all)) {
        pm_failure failure = {.expected = gather_expected(all, run)};
        return pm_fail_with(run, &failure, "missing a required property: add %s",
                            list_values(run, failure.expected, "or"));
    }
    return report_choices(all, value, run);
}

/* "A string" would be bad advice where only a few strings will do. */
static bool report_constants_and_kinds(const union_rule *rule, const candidates *all,
                                       unsigned allowed, const pm_value *value, pm_run *run) {
    candidates listing = {all->items, 0};
    unsigned other_kinds = 0;
    for (size_t i = 0; i < all->count; i++) {
        if (all_want_constants(&(candidates){&all->items[i], 1})) {
            listing.items[listing.count++] = all->items[i];
        } else {
            other_kinds |= PM_MASK_ALL & ~(unsigned)rule->branches[all->items[i].index]->refuses;
        }
    }
    if (other_kinds == allowed) return pm_fail_kind(run, allowed);
    json_t *constants = gather_expected(&listing, run);
    pm_failure failure = {.code = "enum", .expected = constants};
    return pm_fail_with(run, &failure, "expected %s, or %s, found %s",
                        list_values(run, constants, "or"), pm_show_kinds(run, other_kinds),
                        pm_show(run, value));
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
    if (!allowed) return pm_fail_kind(run, 0);
    candidates tried = *all;
    keep_closest(&tried, rule, &(pm_value){.kind = PM_NULL}, run);
    if (all_want_constants(&tried)) return report_tie(&tried, value, run);
    return report_constants_and_kinds(rule, &tried, allowed, value, run);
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
        const pm_value *stray = keep_discriminated(&all, rule, value);
        size_t before = all.count;
        has_tag = keep_tagged(&all, rule, value, run);
        if (has_tag && stray && all.count == before)
            has_tag = !report_discriminator(&all, rule, stray, run);
    }
    keep_closest(&all, rule, value, run);
    bool stands_out = has_tag && all_say_the_same(&all);
    for (size_t i = 0; i < all.count; i++) pm_trial_keep(all.items[i].trial, run, stands_out && !i);
    return has_tag && !stands_out && report_tie(&all, value, run);
}

bool explain_union(const void *data, const pm_value *value, pm_run *run) {
    const union_rule *rule = data;
    size_t count = 0;
    size_t first = 0;
    json_t *passing = NULL;
    for (size_t i = 0; i < rule->count; i++) {
        bool is_refused = rule->branches[i]->refuses & PM_MASK(value->kind);
        if (is_refused || !pm_try(rule->branches[i], value, run)) continue;
        if (!count++) first = i;
        if (count < 2 || !rule->is_exclusive) continue;
        if (count == 2) {
            passing = checked(run, json_array());
            append_checked(run, passing, json_integer((json_int_t)first));
        }
        append_checked(run, passing, json_integer((json_int_t)i));
    }
    if (count > 1 && rule->is_exclusive) return report_overlap(rule, passing, value, run);
    return count || report_miss(rule, value, run);
}
