/* The members that only a schema's examples have, in the native style.
 *
 * Published documents lag behind their services. Where a valid example has a member that its object
 * does not list, as in
 *
 *     {"properties": {"id": {}}, "examples": [{"id": 1, "url": "/1"}]}
 *
 * a type of just "id" would refuse the author's own value, and a parser would drop "url". So the
 * object gains an optional member that may be anything. */
#include "plugins/kit/structural/structure.h"

enum {
    MOST_SHOWN_MEMBERS = 16, /* with more, the names are probably data, and the object stays open */
    DEEPEST_EXAMPLE = 64,
    MOST_TRIED_OPTIONS = 400
};

/* --- Which option of a union a value is meant for: the one that lists most of its members */

typedef struct choice {
    json_t *value;
    size_t budget;
    pm_form *best;
    size_t unlisted;
} choice;

static size_t count_unlisted(const pm_form *of, json_t *value) {
    size_t count = 0;
    pm_text name;
    json_t *member = NULL;
    json_object_keylen_foreach (value, name.bytes, name.size, member) {
        count += pm_form_is(of, PM_FORM_LISTS_ALL) && !structural_member(of, name);
    }
    return count;
}

static void choose(choice *state, pm_form *of, bool is_known_to_fit) {
    if (!state->budget || !(of->kinds & PM_MASK(pm_json_kind(state->value)))) return;
    state->budget--;
    if (of->kind == PM_FORM_UNION) {
        is_known_to_fit &= pm_form_part_count(of) == 1 || pm_form_is(of, PM_FORM_BY_TYPE);
        for (size_t i = 0; i < pm_form_part_count(of); i++)
            choose(state, use_at(of, i)->form, is_known_to_fit);
        return;
    }
    size_t unlisted = count_unlisted(of, state->value);
    if (state->best && unlisted >= state->unlisted) return;
    if (!is_known_to_fit && pm_shape_accepts(of->shape, state->value) == PM_SHAPE_NO) return;
    state->best = of;
    state->unlisted = unlisted;
}

/* --- Following an example */

static void note_member(pm_form *object, pm_text name) {
    pm_list *shown = &structure_of(object)->shown;
    for (size_t i = 0; i < shown->count; i++) {
        if (pm_same_text(((const pm_use *)shown->items[i])->key, name)) return;
    }
    if (shown->count <= MOST_SHOWN_MEMBERS) types_add_use(object->plan, shown, NULL)->key = name;
}

static void follow(pm_form *whole, json_t *value, unsigned depth) {
    if (depth == DEEPEST_EXAMPLE || (!json_object_size(value) && !json_array_size(value))) return;
    choice state = {.value = value, .budget = MOST_TRIED_OPTIONS};
    choose(&state, whole, true);
    pm_form *of = state.best;
    if (!of || !pm_form_rest(of)) return;
    pm_form *rest = pm_form_rest(of)->form;
    for (size_t i = 0; i < json_array_size(value); i++) {
        pm_form *item = i < pm_form_part_count(of) ? use_at(of, i)->form : rest;
        follow(item, json_array_get(value, i), depth + 1);
    }
    pm_text name;
    json_t *member = NULL;
    json_object_keylen_foreach (value, name.bytes, name.size, member) {
        const pm_use *listed = structural_member(of, name);
        if (!listed && pm_form_is(of, PM_FORM_LISTS_ALL)) note_member(of, name);
        if (listed || !pm_form_pattern_count(of))
            follow(listed ? listed->form : rest, member, depth + 1);
    }
}

static void follow_if_valid(pm_form *of, const json_t *example) {
    bool has_parts = json_object_size(example) || json_array_size(example);
    if (has_parts && pm_shape_accepts(of->shape, example) != PM_SHAPE_NO)
        follow(of, (json_t *)example, 0);
}

static void follow_annotations(pm_form *of, const pm_use *use) {
    const json_t *examples = pm_form_annotation_at(of, use, "examples");
    for (size_t i = 0; i < json_array_size(examples); i++)
        follow_if_valid(of, json_array_get(examples, i));
    follow_if_valid(of, pm_form_annotation_at(of, use, "example"));
    follow_if_valid(of, pm_form_annotation_at(of, use, "default"));
}

static void follow_entries(pm_types *plan) {
    const pm_schema *schema = pm_conversion_schema(plan->conversion);
    const pm_entry *entry = NULL;
    pm_node *node = NULL;
    for (size_t i = 0; (entry = pm_schema_entry(schema, i, &node)); i++) {
        if (!node || !entry->example_count) continue;
        pm_form *of = types_find(plan, types_definition_of(plan, pm_shape_of(plan->shapes, node)));
        for (size_t j = 0; of && j < entry->example_count; j++)
            follow_if_valid(of, pm_arena_keep(plan->arena, pm_value_to_json(entry->examples[j])));
    }
}

/* --- Adding the members */

static void add_member(pm_form *object, pm_use *member) {
    pm_types *plan = object->plan;
    member->flags = PM_USE_OPTIONAL | PM_USE_ONLY_SHOWN;
    member->form = types_new_form(plan, object, pm_shape_any(plan->shapes), member->key);
    member->form->view = pm_shape_view_of(member->form->shape);
    member->form->kinds = PM_MASK_ALL;
    member->form->flags = PM_FORM_ALLOWS_ALL;
    /* The parts come first among the uses. */
    size_t at = pm_form_part_count(object);
    pm_list *uses = &object->uses;
    if (!pm_list_push(uses, plan->arena, member)) return;
    memmove(&uses->items[at + 1], &uses->items[at], (uses->count - 1 - at) * sizeof *uses->items);
    uses->items[at] = member;
    pm_list_push(&structure_of(object)->sections[PM_IN_PARTS], plan->arena, member);
}

void structural_add_shown_members(pm_types *plan) {
    if (!plan->is_native) return;
    size_t count = plan->forms.count;
    for (size_t i = 0; i < count; i++) {
        pm_form *each = form_at(plan, i);
        follow_annotations(each, NULL);
        for (size_t j = 0; j < each->uses.count; j++) {
            const pm_use *use = use_at(each, j);
            if (use->form->kinds & (KINDS_OBJECT | KINDS_ARRAY)) follow_annotations(use->form, use);
        }
    }
    follow_entries(plan);
    for (size_t i = 0; i < count && !pm_arena_failed(plan->arena); i++) {
        pm_form *each = form_at(plan, i);
        const pm_list *shown = &structure_of(each)->shown;
        if (shown->count > MOST_SHOWN_MEMBERS) each->flags &= ~(unsigned)PM_FORM_LISTS_ALL;
        for (size_t j = 0; pm_form_is(each, PM_FORM_LISTS_ALL) && j < shown->count; j++)
            add_member(each, shown->items[j]);
    }
}
