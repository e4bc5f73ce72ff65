/* The sites of an explanation, and the outcomes that are remembered at each. */
#include "libcore/validate/explain.h"

enum { MOST_OUTCOMES_AT_SITE = 8 };

static site *new_site(explanation *record, site made) {
    site *kept = arena_take(record->arena, sizeof *kept);
    if (kept) *kept = made;
    return kept;
}

static const site *key_site(explanation *record, site *of_value) {
    if (of_value->key) return of_value->key;
    const pm_member *member = &of_value->parent->value->as.members[of_value->index];
    pm_value *name = arena_take(record->arena, sizeof *name);
    if (!name) return NULL;
    *name = (pm_value){.kind = PM_STRING, .size = member->key_size, .as.text = member->key};
    return of_value->key = new_site(
               record, (site){of_value->parent, name, of_value->index, of_value->depth, true});
}

static const site *child_site(explanation *record, size_t index, bool at_key) {
    site *parent = (site *)record->current->site;
    if (!parent->parts)
        parent->parts = pm_arena_alloc(record->arena, parent->value->size, sizeof(site *));
    if (!parent->parts) return NULL;
    site **found = &parent->parts[index];
    if (!*found) {
        *found = new_site(record,
                          (site){parent, part_of(parent->value, index), index, parent->depth + 1});
    }
    return *found && at_key ? key_site(record, *found) : *found;
}

const site *site_of(explanation *record, const pm_value *value, bool at_key) {
    const pm_value *whole = record->current->site->value;
    if (value == whole) return record->current->site;
    if (whole->kind < PM_ARRAY || !whole->size) return NULL;
    size_t stride = whole->kind == PM_ARRAY ? sizeof(pm_value) : sizeof(pm_member);
    size_t index = ((uintptr_t)value - (uintptr_t)part_of(whole, 0)) / stride;
    if (index >= whole->size || part_of(whole, index) != value) return NULL;
    return child_site(record, index, at_key && whole->kind == PM_OBJECT);
}

const site *top_site(explanation *record, const pm_value *instance) {
    return new_site(record, (site){.value = instance});
}

/* A site lists its first few outcomes. The rest, as under a large union, go into one map. */
outcome *recall_outcome(const evaluation *state, const unit *wanted, const site *where) {
    const explanation *record = state->explanation;
    size_t count = 0;
    for (outcome *each = where->outcomes; each; each = each->next_at_site, count++) {
        if (each->unit == wanted && each->scope == state->scope) return each;
    }
    const void *key[] = {wanted, where, state->scope};
    return count < MOST_OUTCOMES_AT_SITE ? NULL : pm_map_get(record->outcomes, key, sizeof key);
}

void remember_outcome(explanation *record, outcome *done) {
    size_t count = 0;
    outcome **link = &((site *)done->site)->outcomes;
    for (; *link; link = &(*link)->next_at_site) count++;
    if (count < MOST_OUTCOMES_AT_SITE) {
        *link = done;
        return;
    }
    const void *key[] = {done->unit, done->site, done->scope};
    if (!record->outcomes) record->outcomes = pm_map_new(record->arena);
    pm_map_set(record->outcomes, key, sizeof key, done);
}
