/* Outlines: the tree of what a plan's output can be. No outline has two parents, so editing one
 * changes one place. */
#include <string.h>

#include "plugins/readers/plan/plan.h"

outline *outline_new(derivation *plan, outline_kind kind) {
    outline *shape = pm_arena_alloc(plan->arena, 1, sizeof *shape);
    if (!shape) return NULL;
    shape->kind = kind;
    if (kind == OUTLINE_OBJECT) shape->fields = pm_map_new(plan->arena);
    return plan_failed(plan) ? NULL : shape;
}

outline *outline_around(derivation *plan, outline_kind kind, outline *items) {
    outline *shape = outline_new(plan, kind);
    if (shape) shape->items = items;
    return shape;
}

outline *outline_scalar(derivation *plan, const char *type) {
    outline *shape = outline_new(plan, OUTLINE_SCALAR);
    if (shape) shape->type = type;
    return shape;
}

/* The value comes from the plan, so the reader's limit bounds its depth. */
static size_t weight_of(json_t *value) {
    size_t weight = 1 + json_string_length(value) / BYTES_PER_STEP;
    for (size_t i = 0; i < json_array_size(value); i++)
        weight += weight_of(json_array_get(value, i));
    pm_text key = {0};
    json_t *member = NULL;
    json_object_keylen_foreach (value, key.bytes, key.size, member) {
        weight += key.size / BYTES_PER_STEP + weight_of(member);
    }
    return weight;
}

void outline_set(derivation *plan, outline *shape, pm_text keyword, json_t *value) {
    size_t weight = plan_failed(plan) ? 0 : weight_of(value);
    if (plan_spend(plan, weight) && shape) shape->weight += weight;
    if (shape && !shape->keywords) shape->keywords = pm_arena_keep(plan->arena, json_object());
    json_t *keywords = shape ? shape->keywords : NULL;
    if (json_object_setn_new_nocheck(keywords, keyword.bytes, keyword.size, value) && shape) {
        pm_arena_keep(plan->arena, NULL);
    }
}

static void add_choices(derivation *plan, pm_list *choices, outline *shape) {
    if (!shape || shape->kind == OUTLINE_NOTHING || !plan_spend(plan, 1)) return;
    if (shape->kind != OUTLINE_UNION) {
        pm_list_push(choices, plan->arena, shape);
    } else if (plan_descend(plan)) {
        for (size_t i = 0; i < shape->parts.count; i++) {
            add_choices(plan, choices, shape->parts.items[i]);
        }
        plan->depth--;
    }
}

pm_list outline_choices(derivation *plan, outline *shape) {
    pm_list choices = {0};
    add_choices(plan, &choices, shape);
    return choices;
}

/* Adds a branch unless the union has its equal. A union that is described or named stays whole. */
static void add_branch(derivation *plan, outline *all, pm_map *seen, outline *branch) {
    if (!branch || branch->kind == OUTLINE_NOTHING) return;
    if (branch->kind == OUTLINE_UNION && !branch->keywords && !branch->name.name.bytes) {
        for (size_t i = 0; i < branch->parts.count; i++) {
            add_branch(plan, all, seen, branch->parts.items[i]);
        }
        return;
    }
    json_t *schema = write_outline(plan, branch);
    if (!schema) return;
    uint64_t hash = pm_json_hash(schema);
    const json_t *earlier = pm_map_get(seen, &hash, sizeof hash);
    if (earlier && pm_json_equal(earlier, schema)) return;
    pm_map_set(seen, &hash, sizeof hash, schema);
    pm_list_push(&all->parts, plan->arena, branch);
}

outline *outline_union(derivation *plan, const pm_list *choices) {
    outline *all = outline_new(plan, OUTLINE_UNION);
    pm_map *seen = pm_map_new(plan->arena);
    if (!all) return NULL;
    for (size_t i = 0; i < choices->count; i++) add_branch(plan, all, seen, choices->items[i]);
    if (!all->parts.count) all->kind = OUTLINE_NOTHING;
    if (plan_failed(plan)) return NULL;
    return all->parts.count == 1 ? all->parts.items[0] : all;
}

outline *outline_either(derivation *plan, outline *one, outline *other) {
    void *both[] = {one, other};
    return outline_union(plan, &(pm_list){.items = both, .count = 2});
}

field *field_find(const outline *object, pm_text name) {
    field *found = pm_map_get(object->fields, name.bytes, name.size);
    return found && found->value ? found : NULL;
}

void field_put(derivation *plan, outline *object, field added) {
    if (!object || !added.value || !plan_spend(plan, added.name.size / BYTES_PER_STEP)) return;
    field *slot = field_find(object, added.name);
    if (!slot) {
        slot = pm_arena_alloc(plan->arena, 1, sizeof *slot);
        if (!slot) return;
        pm_map_set(object->fields, added.name.bytes, added.name.size, slot);
        pm_list_push(&object->parts, plan->arena, slot);
    }
    *slot = added;
}

bool field_fail_missing(derivation *plan, pm_position position, const outline *object,
                        pm_text name) {
    pm_text *names = pm_arena_alloc(plan->arena, object->parts.count, sizeof *names);
    size_t count = 0;
    for (size_t i = 0; names && i < object->parts.count; i++) {
        const field *present = object->parts.items[i];
        if (present->value) names[count++] = present->name;
    }
    return plan_fail(plan, position, "plan-path", "the object has no field %s%s",
                     quoted(plan, name), suggestion(plan, name, names, count));
}

static void copy_parts(derivation *plan, outline *copy, const outline *original) {
    for (size_t i = 0; i < original->parts.count; i++) {
        if (original->kind == OUTLINE_UNION) {
            pm_list_push(&copy->parts, plan->arena, outline_copy(plan, original->parts.items[i]));
        } else {
            field part = *(const field *)original->parts.items[i];
            part.value = outline_copy(plan, part.value);
            field_put(plan, copy, part);
        }
    }
}

/* Lookups that copy their own results double the tree each time, hence the budget. */
outline *outline_copy(derivation *plan, outline *original) {
    if (!original) return NULL;
    if (++plan->copies > pm_context_limit(plan->context, PM_LIMIT_REWRITE_NODES)) {
        plan_refuse(plan, PM_LIMIT_REWRITE_NODES);
    }
    outline *copy = outline_new(plan, original->kind);
    if (!copy || !plan_descend(plan)) return NULL;
    copy->type = original->type;
    copy->weight = original->weight;
    copy->original =
        original->original && !original->name.name.bytes ? original->original : original;
    if (original->keywords) {
        copy->keywords = pm_arena_keep(plan->arena, json_object());
        if (json_object_update(copy->keywords, original->keywords))
            pm_arena_keep(plan->arena, NULL);
    }
    copy->items = outline_copy(plan, original->items);
    copy_parts(plan, copy, original);
    plan->depth--;
    return plan_failed(plan) ? NULL : copy;
}

static unsigned kinds_of_choice(const outline *choice) {
    if (choice->kind == OUTLINE_LITERAL) {
        return PM_MASK(pm_json_kind(json_object_get(choice->keywords, "const")));
    }
    if (choice->kind != OUTLINE_SCALAR) return choice->kind == OUTLINE_ARRAY ? AN_ARRAY : AN_OBJECT;
    if (!strcmp(choice->type, "string")) return A_STRING;
    if (!strcmp(choice->type, "number")) return PM_MASK_NUMBERS;
    if (!strcmp(choice->type, "integer")) return PM_MASK_INTEGERS;
    return PM_MASK(strcmp(choice->type, "boolean") ? PM_NULL : PM_BOOLEAN);
}

unsigned outline_kinds(derivation *plan, outline *shape) {
    pm_list choices = outline_choices(plan, shape);
    unsigned kinds = 0;
    if (plan_failed(plan)) return kinds;
    for (size_t i = 0; i < choices.count; i++) kinds |= kinds_of_choice(choices.items[i]);
    return kinds;
}

const char *outline_noun(const outline *shape) {
    static const char *const NOUNS[] = {
        [OUTLINE_NOTHING] = "a panic",  [OUTLINE_LITERAL] = "a literal",
        [OUTLINE_ARRAY] = "an array",   [OUTLINE_RECORD] = "a record",
        [OUTLINE_OBJECT] = "an object", [OUTLINE_UNION] = "a union"};
    if (shape->kind != OUTLINE_SCALAR) return NOUNS[shape->kind];
    switch (kinds_of_choice(shape)) {
    case A_STRING: return "a string";
    case PM_MASK_NUMBERS: return "a number";
    case PM_MASK_INTEGERS: return "an integer";
    case PM_MASK(PM_BOOLEAN): return "a boolean";
    default: return "null";
    }
}
