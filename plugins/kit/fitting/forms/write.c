/* Writing forms as the consumer's schema. A form stands in place, unless it is used more than once
 * and is more than a few words: then it is a definition. */
#include "plugins/kit/fitting/forms/text.h"

enum {
    FEW_LITERALS = 6,
    FEW_MEMBERS = 12,
    FEW_USES = 4,
    DEEPEST_INLINE = 40, /* past this a definition starts, which bounds every walk over the text */
    DEEPEST_WITHOUT_REFERENCES = 200,
    MOST_WITHOUT_REFERENCES = 200000
};

typedef struct writer {
    fit_draft draft;
    pm_arena *arena;
    const fit_job *job;
    size_t *uses;       /* by index */
    const char **names; /* by index, for definitions */
    pm_list queue;
    size_t depth;
    size_t written;
    bool is_too_large;
} writer;

static bool is_small(const form *of, size_t levels) {
    if (of->kind == FORM_LITERALS) return json_array_size(of->values) <= FEW_LITERALS;
    bool is_plain = of->kind == FORM_LIST || of->kind == FORM_UNION;
    for (size_t i = 0; i < of->slots.count; i++) {
        if (!is_plain || !levels || !is_small(slot_at(of, i)->value, levels - 1)) return false;
    }
    return true;
}

/* A reference that may have no description beside it needs an `anyOf` of one. A short record reads
 * better when it is repeated. */
static bool is_better_repeated(const writer *self, const slot *use) {
    const form *of = use->value;
    if (!use->notes.description || use->is_null_when_absent || of->slots.count > FEW_MEMBERS ||
        fit_lists(self->job->profile.beside_reference, "description")) {
        return false;
    }
    for (size_t i = 0; i < of->slots.count; i++) {
        if (!is_small(slot_at(of, i)->value, 2)) return false;
    }
    return of->kind == FORM_RECORD && self->uses[of->index] <= FEW_USES;
}

/* NULL for a form that stands in place. */
static json_t *reference_to(writer *self, const slot *use) {
    const form *of = use->value;
    if (!fit_takes(self->job, "$ref") || is_small(of, 2) || is_better_repeated(self, use))
        return NULL;
    if (self->uses[of->index] < 2 && self->depth < DEEPEST_INLINE) return NULL;
    if (of == self->draft.plan->root.value) {
        return fit_with(self->arena, "$ref", fit_word(self->arena, "#"));
    }
    if (!self->names[of->index]) {
        self->names[of->index] = fit_definition_name(&self->draft, of->name);
        pm_list_push(&self->queue, self->arena, of);
    }
    return fit_reference(&self->draft, self->names[of->index]);
}

static json_t *typed(writer *self, unsigned kinds) {
    if (kinds == PM_MASK_ALL) return fit_object(self->arena);
    return fit_with(self->arena, "type", pm_arena_keep(self->arena, pm_term_type(kinds)));
}

static json_t *write_literals(writer *self, const json_t *values, bool is_spelled) {
    json_t *written = fit_array(self->arena);
    unsigned kinds = 0;
    for (size_t i = 0; i < json_array_size(values); i++) {
        const json_t *value = json_array_get(values, i);
        fit_push(self->arena, written, is_spelled ? fit_spell(self->arena, value) : value);
        kinds |= is_spelled ? FIT_STRINGS : pm_term_kinds_of_value(value);
    }
    json_t *schema = typed(self, kinds);
    bool is_constant = json_array_size(written) == 1 && fit_takes(self->job, "const");
    fit_put(self->arena, schema, is_constant ? "const" : "enum",
            is_constant ? json_array_get(written, 0) : written);
    return schema;
}

/* A closed object with all these members. */
static json_t *closed(writer *self, const json_t *members) {
    json_t *schema = typed(self, FIT_OBJECTS);
    json_t *required = fit_array(self->arena);
    pm_text name = {0};
    const json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)members, name.bytes, name.size, member) {
        fit_push(self->arena, required, fit_string(self->arena, name));
    }
    fit_put(self->arena, schema, "properties", members);
    fit_put(self->arena, schema, "required", required);
    fit_put(self->arena, schema, "additionalProperties", json_false());
    return schema;
}

static json_t *with_null(writer *self, const slot *member, const json_t *schema) {
    bool has_null = fit_takes_null(member->value);
    json_t *alternatives = fit_only(self->arena, schema);
    if (!has_null) fit_push(self->arena, alternatives, typed(self, FIT_NULLS));
    if (fit_marks_null(member)) {
        json_t *marker = fit_object(self->arena);
        fit_put_at(self->arena, marker, self->draft.plan->null_marker,
                   write_literals(self, fit_only(self->arena, json_true()), false));
        fit_push(self->arena, alternatives, closed(self, marker));
    }
    return fit_either(&self->draft, alternatives);
}

static void note_tradable(writer *self, const slot *member, const json_t *schema) {
    if (member->is_pinned || plan_is_open(self->draft.plan) ||
        self->job->profile.limits[FIT_OPTIONAL_MEMBERS] == UINT64_MAX) {
        return;
    }
    tradable *added = pm_arena_alloc(self->arena, 1, sizeof *added);
    if (!added) return;
    const json_t *bare = fit_bare(&self->draft, schema, NULL);
    bool is_union =
        json_object_get(schema, "anyOf") || json_is_array(json_object_get(schema, "type"));
    *added = (tradable){(slot *)member, bare ? pm_json_hash(bare) : 0, is_union};
    pm_list_push(&self->draft.tradables, self->arena, added);
}

static json_t *write_body(writer *self, const form *of);

static json_t *write_slot(writer *self, const slot *use) {
    json_t *reference = reference_to(self, use);
    json_t *schema = reference ? reference : write_body(self, use->value);
    if (use->is_null_when_absent) {
        schema = with_null(self, use, schema);
    } else if (use->is_optional) {
        note_tradable(self, use, schema);
    }
    return fit_annotated(&self->draft, schema, fit_annotations(&self->draft, use, !reference));
}

static bool says_nothing(const slot *rest) {
    return rest->value->kind == FORM_ANY && rest->value->kinds == PM_MASK_ALL &&
           !rest->value->words.count && !rest->notes.description;
}

static void write_members(writer *self, const form *of, json_t *schema) {
    json_t *members = fit_object(self->arena);
    json_t *required = fit_array(self->arena);
    json_t *order = fit_array(self->arena);
    const slot *rest = NULL;
    for (size_t i = 0; i < of->slots.count; i++) {
        const slot *member = slot_at(of, i);
        if (member->role == SLOT_REST) rest = member;
        if (member->role == SLOT_REST) continue;
        fit_put_at(self->arena, members, member->name, write_slot(self, member));
        const json_t *name = fit_string(self->arena, member->name);
        fit_push(self->arena, order, name);
        if (!member->is_optional || member->is_null_when_absent) {
            fit_push(self->arena, required, name);
        }
    }
    if (!rest || json_object_size(members)) fit_put(self->arena, schema, "properties", members);
    if (json_array_size(required) || self->job->profile.objects == FIT_ALL_REQUIRED) {
        fit_put(self->arena, schema, "required", required);
    }
    if (!rest || !says_nothing(rest)) {
        fit_put(self->arena, schema, "additionalProperties",
                rest ? write_slot(self, rest) : json_false());
    }
    if (json_array_size(order) > 1 && fit_takes(self->job, "propertyOrdering")) {
        fit_put(self->arena, schema, "propertyOrdering", order);
    }
}

static void write_items(writer *self, const form *of, json_t *schema) {
    json_t *positions = fit_array(self->arena);
    for (size_t i = 0; i < of->slots.count; i++) {
        const slot *item = slot_at(of, i);
        if (item->role == SLOT_REST) {
            fit_put(self->arena, schema, "items", write_slot(self, item));
            continue;
        }
        fit_push(self->arena, positions, write_slot(self, item));
        fit_put(self->arena, schema, "prefixItems", positions);
    }
}

static json_t *write_choice(writer *self, const form *of) {
    json_t *alternatives = fit_array(self->arena);
    for (size_t i = 0; i < of->slots.count; i++) {
        const slot *each = slot_at(of, i);
        if (each->role == SLOT_ALTERNATIVE) {
            fit_push(self->arena, alternatives, write_slot(self, each));
            continue;
        }
        json_t *entry =
            fit_with(self->arena, "key", write_slot(self, &(slot){SLOT_ENTRY, each->key}));
        fit_put(self->arena, entry, "value", write_slot(self, each));
        fit_push(self->arena, alternatives, closed(self, entry));
    }
    return fit_either(&self->draft, alternatives);
}

static json_t *write_kind(writer *self, const form *of) {
    json_t *schema = NULL;
    switch (of->kind) {
    case FORM_UNION: return write_choice(self, of);
    case FORM_LITERALS: return write_literals(self, of->values, of->is_spelled);
    case FORM_TEXT: return typed(self, FIT_STRINGS);
    case FORM_ENTRIES:
        schema = typed(self, FIT_ARRAYS);
        fit_put(self->arena, schema, "items", write_choice(self, of));
        return schema;
    case FORM_LIST:
        schema = typed(self, of->is_untyped ? PM_MASK_ALL : FIT_ARRAYS);
        write_items(self, of, schema);
        return schema;
    case FORM_TUPLE:
    case FORM_RECORD:
    case FORM_BOX:
        schema = typed(self, of->is_untyped ? PM_MASK_ALL : FIT_OBJECTS);
        write_members(self, of, schema);
        return schema;
    default: return typed(self, of->is_untyped ? PM_MASK_ALL : of->kinds);
    }
}

static json_t *write_body(writer *self, const form *of) {
    self->is_too_large |=
        !fit_takes(self->job, "$ref") &&
        (self->depth > DEEPEST_WITHOUT_REFERENCES || ++self->written > MOST_WITHOUT_REFERENCES);
    if (self->is_too_large || pm_arena_failed(self->arena)) return fit_object(self->arena);
    self->depth++;
    json_t *schema = write_kind(self, of);
    self->depth--;
    fit_put_all(self->arena, schema, of->keywords);
    return schema;
}

fit_draft fit_write(const fit_plan *plan, pm_arena *arena) {
    writer self = {.draft = {plan, arena, NULL, fit_object(arena), pm_code_scope_new(arena)},
                   .arena = arena,
                   .job = plan->job,
                   .uses = pm_arena_alloc(arena, plan->forms.count, sizeof *self.uses),
                   .names = pm_arena_alloc(arena, plan->forms.count, sizeof *self.names)};
    pm_list forms = fit_reached(plan);
    if (pm_arena_failed(arena) || pm_arena_failed(plan->arena)) return self.draft;
    self.uses[plan->root.value->index]++;
    for (size_t i = 0; i < forms.count; i++) {
        const form *each = forms.items[i];
        for (size_t j = 0; j < each->slots.count; j++) self.uses[slot_at(each, j)->value->index]++;
    }
    json_t *root = fit_annotated(&self.draft, write_body(&self, plan->root.value),
                                 fit_annotations(&self.draft, &plan->root, true));
    for (size_t i = 0; i < self.queue.count; i++) {
        form *each = self.queue.items[i];
        slot use = {SLOT_REST, each, {.description = each->description}};
        fit_put(arena, self.draft.definitions, self.names[each->index],
                fit_annotated(&self.draft, write_body(&self, each),
                              fit_annotations(&self.draft, &use, true)));
    }
    if (!self.is_too_large) self.draft.root = root;
    return self.draft;
}
