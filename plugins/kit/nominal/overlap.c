/* An `anyOf` whose branches overlap, as a union of the sets of branches that a value can match.
 *
 * Larger sets come first, so the first variant that accepts a value is the set of all that do. */
#include "plugins/kit/nominal/nominal.h"

enum { MOST_BRANCHES = 64, MOST_JOINT_VARIANTS = 4, MOST_SETS = 160, DEEPEST_COMBINATION = 2 };

typedef struct combination {
    uint64_t branches;
    size_t last;
    const pm_shape *whole;
    const branch *narrowest; /* a branch that lies within the others, or NULL */
} combination;

typedef struct combinations {
    const branch_list *branches;
    combination at[MOST_SETS];
    size_t count;
} combinations;

static bool has(const combination *set, size_t index) { return set->branches >> index & 1; }

static combination joined(const combinations *all, const combination *set, size_t index) {
    const branch *added = branch_at(all->branches, index);
    combination made = {set->branches | UINT64_C(1) << index, index, set->whole, set->narrowest};
    if (pm_shape_subsumes(added->whole, set->whole)) return made;
    made.narrowest = pm_shape_subsumes(set->whole, added->whole) ? added : NULL;
    made.whole = made.narrowest ? added->whole : pm_shape_intersect(set->whole, added->whole);
    return made;
}

/* Lists the sets that may have a value in common, by size. */
static bool find_sets(combinations *all) {
    size_t count = all->branches->each.count;
    for (size_t i = 0; i < count; i++) {
        const branch *each = branch_at(all->branches, i);
        all->at[all->count++] = (combination){UINT64_C(1) << i, i, each->whole, each};
    }
    size_t joint = 0;
    for (size_t next = 0; next < all->count; next++) {
        for (size_t i = all->at[next].last + 1; i < count; i++) {
            if (pm_shape_disjoint(all->at[next].whole, branch_at(all->branches, i)->whole))
                continue;
            combination made = joined(all, &all->at[next], i);
            joint += !made.narrowest;
            if (all->count == MOST_SETS || joint > MOST_JOINT_VARIANTS) return false;
            all->at[all->count++] = made;
        }
    }
    return true;
}

/* False when every value of the set matches some further branch. */
static bool can_be_all(const combinations *all, const combination *set) {
    for (size_t i = 0; i < all->count; i++) {
        const combination *larger = &all->at[i];
        bool holds_it = larger != set && (larger->branches & set->branches) == set->branches;
        if (holds_it && pm_shape_subsumes(larger->whole, set->whole)) return false;
    }
    return true;
}

static pm_text label_of(pm_types *plan, const combinations *all, const combination *set,
                        bool is_former) {
    pm_buffer label = {0};
    for (size_t i = 0; i <= set->last; i++) {
        if (!has(set, i)) continue;
        pm_buffer_puts(&label, label.size ? " and " : "");
        const branch *each = branch_at(all->branches, i);
        pm_buffer_puts(&label, types_words(plan, is_former ? each->former_label : each->label,
                                           PM_CODE_PASCAL, is_former ? WORDS_FORMER : 0));
    }
    return text_of(pm_types_keep(plan, &label));
}

static branch branch_of(pm_types *plan, const combinations *all, const combination *set) {
    if (set->narrowest) return *set->narrowest;
    return (branch){set->whole, pm_shape_any(plan->shapes), label_of(plan, all, set, false),
                    label_of(plan, all, set, true), true};
}

bool plan_combinations(pm_form *form, const branch_list *branches) {
    pm_types *plan = form->plan;
    if (branches->each.count > MOST_BRANCHES) return false;
    combinations all = {.branches = branches};
    if (!find_sets(&all)) return false;
    for (size_t i = 0; form->combinations >= DEEPEST_COMBINATION && i < all.count; i++) {
        if (!all.at[i].narrowest) return false;
    }
    branch_list variants = {.has_leftovers = branches->has_leftovers};
    for (int size = __builtin_popcountll(all.at[all.count - 1].branches); size > 0; size--) {
        for (size_t i = 0; i < all.count; i++) {
            const combination *set = &all.at[i];
            if (__builtin_popcountll(set->branches) == size && can_be_all(&all, set)) {
                branches_add(plan, &variants, branch_of(plan, &all, set));
            }
        }
    }
    plan_untagged(form, &variants);
    return true;
}
