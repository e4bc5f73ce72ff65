#include "plugins/keywords/combinators/clues.h"

#include "plugins/common/keyword/outline.h"

const union_clues *clues_of(const union_rule *rule, pm_run *run) {
    const union_clues *kept = pm_run_kept(&rule->clues);
    if (kept) return kept;
    tag_names tags;
    find_tag_names(rule, &tags);
    size_t size = sizeof *kept + rule->count * (1 + tags.count) * sizeof(void *);
    union_clues *made = pm_arena_alloc(pm_run_arena(run), 1, size);
    if (!made) return NULL;
    made->rule = rule;
    made->tags = tags;
    return pm_run_keep(run, (const void **)&rule->clues, made, size);
}

static const void **slots_of(const union_clues *clues, size_t branch) {
    return (const void **)&clues->slots[branch * (1 + clues->tags.count)];
}

/* Both kinds of list are a count and then the items. */
static const void *keep_list(pm_run *run, const void **slot, const void *items, size_t count,
                             size_t item_size) {
    static const name_list EMPTY = {0};
    size_t size = sizeof count + count * item_size;
    size_t *list = pm_arena_alloc(pm_run_arena(run), 1, size);
    if (!list) return &EMPTY;
    *list = count;
    if (count) memcpy(list + 1, items, count * item_size);
    return pm_run_keep(run, slot, list, size);
}

const value_list *clues_tag_values(const union_clues *clues, size_t branch, size_t tag,
                                   pm_run *run) {
    const void **slot = slots_of(clues, branch) + 1 + tag;
    if (pm_run_kept(slot)) return pm_run_kept(slot);
    tag_values found;
    const pm_node *node = pm_constraint_child(clues->rule->constraint, branch);
    size_t count = find_tag_values(node, clues->tags.names[tag], &found) ? found.count : 0;
    return keep_list(run, slot, found.values, count, sizeof(json_t *));
}

const name_list *clues_declared(const union_clues *clues, size_t branch, pm_run *run) {
    const void **slot = slots_of(clues, branch);
    if (pm_run_kept(slot)) return pm_run_kept(slot);
    size_t count = 0;
    const pm_node *node = pm_constraint_child(clues->rule->constraint, branch);
    const pm_text *names = declared_names(node, pm_run_arena(run), &count);
    return keep_list(run, slot, names, count, sizeof *names);
}
