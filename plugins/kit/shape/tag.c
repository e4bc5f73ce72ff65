/* Finding what tells the branches of a union apart, in the forms that serde and Zod know. */
#include "plugins/kit/shape/internal.h"

typedef struct search {
    pm_shape_set *set;
    pm_arena *scratch;
    const pm_shape *const *branches;
    size_t count;
} search;

/* Lists the members that an object can have, when it is closed and they are at most two. */
static bool closed_members(const pm_shape *of, const pm_shape_member *found[2], size_t *count) {
    const pm_shape_view *view = pm_shape_view_of(of);
    const pm_shape_object *object = view->object;
    if (view->kinds != MASK_OBJECT || view->listed || object->pattern_count) return false;
    *count = 0;
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        if (!member->required && pm_shape_is_empty(member->value)) continue;
        if (!member->required || *count == 2) return false;
        found[(*count)++] = member;
    }
    return pm_shape_is_empty(object->rest);
}

static bool external_variant(pm_shape_set *set, const pm_shape *branch, pm_shape_variant *variant) {
    const json_t **name = pm_arena_alloc(set->arena, 1, sizeof *name);
    if (!name) return false;
    *variant = (pm_shape_variant){name, 1, NULL};
    *name = pm_shape_constant(branch);
    if (*name) return pm_json_is_string(*name);
    const pm_shape_member *members[2];
    size_t count = 0;
    if (!closed_members(branch, members, &count) || count != 1) return false;
    pm_text key = members[0]->name;
    *name = pm_arena_keep(set->arena, json_stringn_nocheck(key.bytes, key.size));
    variant->content = members[0]->value;
    return *name != NULL;
}

static bool is_external(const search *state, pm_shape_variant *variants) {
    pm_value_set seen = {0};
    bool has_object = false;
    for (size_t i = 0; i < state->count; i++) {
        if (!external_variant(state->set, state->branches[i], &variants[i])) return false;
        if (!pm_value_set_add(&seen, state->scratch, variants[i].values[0])) return false;
        has_object |= variants[i].content != NULL;
    }
    return has_object;
}

/* The values of a branch's required member, when they are listed scalars. */
static bool internal_variant(const pm_shape *branch, pm_text tag, pm_shape_variant *variant) {
    const pm_shape_member *member = draft_member(draft_of(branch), tag);
    if (!member || !member->required) return false;
    const pm_shape_view *view = pm_shape_view_of(member->value);
    *variant = (pm_shape_variant){view->values, view->value_count, NULL};
    return view->listed && !(view->kinds & (MASK_ARRAY | MASK_OBJECT));
}

static bool is_tag(const search *state, pm_text tag, pm_shape_variant *variants,
                   bool *single_strings) {
    pm_value_set seen = {0};
    *single_strings = true;
    for (size_t i = 0; i < state->count; i++) {
        pm_shape_variant *variant = &variants[i];
        if (!internal_variant(state->branches[i], tag, variant)) return false;
        for (size_t j = 0; j < variant->value_count; j++) {
            if (!pm_value_set_add(&seen, state->scratch, variant->values[j])) return false;
        }
        *single_strings &= variant->value_count == 1 && pm_json_is_string(variant->values[0]);
    }
    return true;
}

static bool find_internal(const search *state, pm_shape_tag *found, pm_shape_variant *variants) {
    for (size_t i = 0; i < state->count; i++) {
        const pm_shape_view *view = pm_shape_view_of(state->branches[i]);
        if (view->kinds != MASK_OBJECT || view->listed) return false;
    }
    const pm_shape_object *first = pm_shape_view_of(state->branches[0])->object;
    const pm_shape_member *best = NULL;
    for (size_t i = 0; i < first->member_count; i++) {
        bool single_strings = false;
        if (!is_tag(state, first->members[i].name, variants, &single_strings)) continue;
        if (!best || single_strings) best = &first->members[i];
        if (single_strings) break;
    }
    if (best) found->tag = best->name;
    return best && is_tag(state, best->name, variants, &found->single_strings);
}

/* The member beside the tag, which may be absent. False when the branch has another form. */
static bool content_of(const pm_shape *branch, pm_text tag, const pm_shape_member **content) {
    const pm_shape_member *members[2] = {NULL, NULL};
    size_t count = 0;
    if (!closed_members(branch, members, &count) || !count) return false;
    *content = members[pm_same_text(members[0]->name, tag) ? 1 : 0];
    return true;
}

static bool find_adjacent(const search *state, pm_shape_tag *found, pm_shape_variant *variants) {
    const pm_shape_member *first = NULL;
    const pm_shape_member *content = NULL;
    for (size_t i = 0; i < state->count; i++) {
        if (!content_of(state->branches[i], found->tag, &content)) return false;
        if (first && content && !pm_same_text(first->name, content->name)) return false;
        if (!first) first = content;
    }
    if (!first) return false;
    found->content = first->name;
    for (size_t i = 0; i < state->count; i++) {
        if (content_of(state->branches[i], found->tag, &content) && content) {
            variants[i].content = content->value;
        }
    }
    return true;
}

pm_shape_tag pm_shape_find_tag(const pm_shape *const *branches, size_t count) {
    pm_shape_tag found = {.form = PM_SHAPE_UNTAGGED};
    if (!count) return found;
    pm_shape_set *set = branches[0]->set;
    search state = {set, pm_arena_new(), branches, count};
    pm_shape_variant *variants = pm_arena_alloc(set->arena, count, sizeof *variants);
    if (variants && is_external(&state, variants)) {
        found.form = PM_SHAPE_EXTERNAL;
        found.single_strings = true;
    } else if (variants && find_internal(&state, &found, variants)) {
        found.form =
            find_adjacent(&state, &found, variants) ? PM_SHAPE_ADJACENT : PM_SHAPE_INTERNAL;
    }
    if (found.form != PM_SHAPE_UNTAGGED) found.variants = variants;
    if (pm_arena_failed(state.scratch)) set_fail(set);
    pm_arena_free(state.scratch);
    return found;
}
