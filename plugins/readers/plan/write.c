/* Writing outlines as 2020-12 schemas. A name is written as `$defName`, which each conversion turns
 * into a definition. */
#include <string.h>

#include "plugins/readers/plan/plan.h"

/* Takes the value. */
static void put(derivation *plan, json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) && !plan_failed(plan)) {
        pm_arena_keep(plan->arena, NULL);
    }
}

static void push(derivation *plan, json_t *array, json_t *value) {
    if (json_array_append_new(array, value) && !plan_failed(plan)) pm_arena_keep(plan->arena, NULL);
}

static json_t *string_of(pm_text text) { return json_stringn_nocheck(text.bytes, text.size); }

static void write_fields(derivation *plan, json_t *schema, const outline *object) {
    json_t *properties = pm_arena_keep(plan->arena, json_object());
    json_t *required = pm_arena_keep(plan->arena, json_array());
    for (size_t i = 0; i < object->parts.count; i++) {
        const field *part = object->parts.items[i];
        json_t *value = write_outline(plan, part->value);
        if (!value || !plan_spend(plan, part->name.size / BYTES_PER_STEP)) continue;
        if (json_object_setn_nocheck(properties, part->name.bytes, part->name.size, value)) {
            pm_arena_keep(plan->arena, NULL);
        }
        if (part->is_required) push(plan, required, string_of(part->name));
    }
    put(plan, schema, "properties", json_incref(properties));
    if (json_array_size(required)) put(plan, schema, "required", json_incref(required));
}

/* One type list, where the branches say nothing but their types. */
static void write_union(derivation *plan, json_t *schema, const outline *all) {
    json_t *branches = pm_arena_keep(plan->arena, json_array());
    json_t *types = pm_arena_keep(plan->arena, json_array());
    for (size_t i = 0; i < all->parts.count; i++) {
        json_t *branch = write_outline(plan, all->parts.items[i]);
        json_t *type = json_object_get(branch, "type");
        push(plan, branches, json_incref(branch));
        if (json_is_string(type) && json_object_size(branch) == 1) {
            push(plan, types, json_incref(type));
        }
    }
    bool types_suffice = json_array_size(types) == json_array_size(branches);
    put(plan, schema, types_suffice ? "type" : "anyOf",
        json_incref(types_suffice ? types : branches));
}

static void write_structure(derivation *plan, json_t *schema, const outline *shape) {
    switch (shape->kind) {
    case OUTLINE_SCALAR: put(plan, schema, "type", json_string(shape->type)); break;
    case OUTLINE_ARRAY:
        put(plan, schema, "type", json_string("array"));
        put(plan, schema, "items", json_incref(write_outline(plan, shape->items)));
        break;
    case OUTLINE_RECORD:
        put(plan, schema, "type", json_string("object"));
        put(plan, schema, "additionalProperties", json_incref(write_outline(plan, shape->items)));
        break;
    case OUTLINE_OBJECT:
        put(plan, schema, "type", json_string("object"));
        write_fields(plan, schema, shape);
        break;
    case OUTLINE_UNION: write_union(plan, schema, shape); break;
    case OUTLINE_LITERAL:
    case OUTLINE_NOTHING: break;
    }
}

json_t *write_outline(derivation *plan, outline *shape) {
    if (!shape || !plan_spend(plan, shape->weight) || !plan_descend(plan)) return NULL;
    json_t *schema = pm_arena_keep(plan->arena, json_object());
    write_structure(plan, schema, shape);
    if (shape->keywords && json_object_update(schema, shape->keywords)) {
        pm_arena_keep(plan->arena, NULL);
    }
    plan->depth--;
    if (plan->written && pm_list_push(plan->written, plan->arena, shape)) shape->schema = schema;
    return plan_failed(plan) ? NULL : schema;
}

/* A copy shares its original's name for as long as no transform has made them differ. */
static void settle_name(derivation *plan, outline *shape, pm_map *holders) {
    const outline *original = shape->original;
    if (!shape->name.name.bytes && original && original->name.name.bytes && original->schema &&
        pm_json_equal(shape->schema, original->schema)) {
        shape->name = original->name;
    }
    pm_text name = shape->name.name;
    if (!name.bytes) return;
    const outline *holder = pm_map_get(holders, name.bytes, name.size);
    if (!holder) {
        pm_map_set(holders, name.bytes, name.size, shape);
    } else if (!pm_json_equal(holder->schema, shape->schema)) {
        plan_fail(plan, shape->name.position, "duplicate-name",
                  "the name %s is given to two different schemas", quoted(plan, name));
    }
}

/* On an array `$defName` names the items, so an array's own name goes on the array around it. */
static void write_name(derivation *plan, const outline *shape) {
    const outline *meant = shape;
    if (shape->kind == OUTLINE_ARRAY)
        meant = shape->items->kind == OUTLINE_ARRAY ? shape->items : NULL;
    if (meant && meant->name.name.bytes) {
        put(plan, shape->schema, "$defName", string_of(meant->name.name));
    }
}

json_t *write_result(derivation *plan, outline *root) {
    pm_list written = {0};
    plan->written = &written;
    json_t *schema = write_outline(plan, root);
    plan->written = NULL;
    if (!schema) return NULL;
    pm_map *holders = pm_map_new(plan->arena);
    for (size_t i = 0; i < written.count; i++) settle_name(plan, written.items[i], holders);
    for (size_t i = 0; i < written.count; i++) write_name(plan, written.items[i]);
    return plan_failed(plan) ? NULL : schema;
}
