/* Arrays and objects. */
#include "plugins/targets/rust/plan.h"

/* The longest for which the standard library and serde implement their traits. */
enum { LONGEST_TUPLE = 12, LONGEST_ARRAY = 32 };

/* --- Arrays */

/* The shape of every item, or NULL when they differ by position. */
static const pm_shape *common_item(const pm_shape_array *array) {
    bool has_rest = array->length.max > array->position_count || !array->position_count;
    const pm_shape *item = has_rest ? array->rest : array->positions[0];
    for (size_t i = 0; i < array->position_count; i++) {
        const pm_shape *other = array->positions[i];
        if (pm_shape_canonical(other) == pm_shape_canonical(item)) continue;
        if (!pm_shape_subsumes(item, other) || !pm_shape_subsumes(other, item)) return NULL;
    }
    return item;
}

static const pm_shape *item_at(const pm_shape_array *array, size_t index) {
    return index < array->position_count ? array->positions[index] : array->rest;
}

static pm_text item_hint(rust_module *module, size_t index) {
    return text_of(rust_format(module, "item %zu", index));
}

/* No Rust type has a few typed positions and a free length, so the items stay JSON. */
static void plan_positions(rust_module *module, rust_type *type) {
    const pm_shape_array *array = type->view->array;
    type->checks_everything = true;
    rust_type *items = plan_checks(module, type, true, "");
    items->kind = RUST_VEC;
    plan_part(module, items, pm_shape_any(module->shapes), text_of("item"));
    size_t count = array->position_count;
    bool has_rest = array->length.max > count && !pm_shape_is_any(array->rest);
    for (size_t i = 0; i < count + has_rest; i++) {
        pm_text hint = i < count ? item_hint(module, i) : text_of("item");
        rust_type *item = plan_type(module, type, item_at(array, i), hint);
        rust_part *accessor = plan_add(module, &type->accessors, item);
        accessor->written = item_at(array, i);
        accessor->label = i < count ? hint : text_of("rest");
        accessor->position = i + 1;
        accessor->flattened = i == count;
    }
}

void plan_array(rust_module *module, rust_type *type) {
    const pm_shape_array *array = type->view->array;
    const pm_shape *item = common_item(array);
    uint64_t length = array->length.min;
    bool is_fixed = length == array->length.max && length <= (item ? LONGEST_ARRAY : LONGEST_TUPLE);
    if (!item && (!is_fixed || array->unique)) {
        plan_positions(module, type);
        return;
    }
    bool is_bounded = !is_fixed && (length || array->length.max != PM_SHAPE_UNBOUNDED);
    type = plan_checks(module, type, is_bounded || array->unique || array->contains_count, "");
    type->kind = !is_fixed ? RUST_VEC : item ? RUST_ARRAY : RUST_TUPLE;
    if (item) plan_part(module, type, item, text_of("item"));
    for (size_t i = 0; !item && i < length; i++) {
        plan_part(module, type, item_at(array, i), item_hint(module, i));
    }
}

/* --- Maps */

static bool matches_every_name(pm_text pattern) {
    static const char *const patterns[] = {"", ".*", "^.*", ".*$", "^"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        if (pm_same_text(pattern, text_of(patterns[i]))) return true;
    }
    return false;
}

static bool is_plain_key(const pm_shape_view *view) {
    return !view->refinement_count && !view->format_count && !(view->listed && view->constrained);
}

/* Maps with the same rules for their keys share one type for those. */
static const char *key_identity(rust_module *module, const pm_shape *names,
                                const pm_shape_pattern *own, const pm_shape_pattern *others,
                                size_t other_count) {
    pm_buffer out = {0};
    pm_buffer_printf(&out, "the key of shape %zu, %s", pm_shape_index(pm_shape_canonical(names)),
                     own ? "with" : "without");
    if (own) pm_string_write(&out, own->pattern.bytes, own->pattern.size);
    for (size_t i = 0; i < other_count; i++) {
        pm_string_write(&out, others[i].pattern.bytes, others[i].pattern.size);
    }
    return rust_keep(module, &out);
}

/* The keys that match `own`, if it is given, and none of the first `others` patterns. */
static rust_type *plan_key(rust_module *module, rust_type *map, const pm_shape_pattern *own,
                           size_t others) {
    if (pm_arena_failed(module->arena)) return map;
    const pm_shape_object *object = map->view->object;
    const pm_shape *names =
        pm_shape_intersect(object->names, pm_shape_of_kinds(module->shapes, KINDS_STRING));
    const pm_shape_view *view = pm_shape_view_of(names);
    bool is_free = !own && !others;
    if (is_free && is_plain_key(view) && view->kinds) {
        bool is_own = pm_shape_view_of(object->names)->kinds == KINDS_STRING;
        if (is_own) return plan_type(module, map, object->names, text_of("key"));
    }
    const char *identity = key_identity(module, names, own, object->patterns, others);
    rust_type *key = pm_map_get(module->known, identity, strlen(identity));
    if (key) return key;
    key = plan_piece(module, map, "key");
    pm_map_set(module->known, identity, strlen(identity), key);
    key->shape = names;
    key->view = view;
    key->kinds = KINDS_STRING;
    key->own_pattern = own;
    key->other_patterns = object->patterns;
    key->other_pattern_count = others;
    key->checks_refinements = view->refinement_count > 0;
    key->checks_everything = view->listed || view->format_count || !view->kinds;
    if (is_free && is_plain_key(view) && view->listed) {
        plan_values(module, key, &names, 1);
    } else if (key->checks_everything) {
        plan_plain(plan_checks(module, key, true, ""), &RUST_STRING);
    } else {
        plan_string(module, key);
    }
    return key;
}

static void plan_map(rust_module *module, rust_type *map, const pm_shape_pattern *own,
                     size_t others) {
    const pm_shape *value = own ? own->value : map->view->object->rest;
    if (own && matches_every_name(own->pattern)) own = NULL;
    map->kind = RUST_MAP;
    plan_add(module, &map->parts, plan_key(module, map, own, others));
    plan_part(module, map, value, text_of("value"));
}

static void add_sorted(rust_module *module, rust_type *type, const pm_shape_pattern *own,
                       size_t others, const char *label) {
    rust_type *map = plan_piece(module, type, label);
    plan_map(module, map, own, others);
    rust_part *field = plan_add(module, &type->parts, map);
    field->label = text_of(label);
    field->flattened = true;
    if (own) field->key = own->pattern;
    if (own) field->written = own->value;
}

/* A pattern that is little more than a word, such as "^x-", gives its map that name. */
static const char *pattern_label(rust_module *module, const pm_shape_pattern *pattern) {
    const char *words =
        rust_format(module, "%.*s", (int)pattern->pattern.size, pattern->pattern.bytes);
    bool is_word = !strpbrk(words, "[{\\|") && strlen(words) < 24;
    bool has_letters = strpbrk(words, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return is_word && has_letters ? words : "matching";
}

/* The members that are not named. */
static void plan_rest(rust_module *module, rust_type *type) {
    const pm_shape_object *object = type->view->object;
    bool is_closed = pm_shape_is_empty(object->rest);
    if (!object->pattern_count) {
        plan_map(module, type, NULL, 0);
    } else if (object->pattern_count == 1 &&
               (is_closed || matches_every_name(object->patterns->pattern))) {
        plan_map(module, type, object->patterns, 0);
    } else {
        type->kind = RUST_SORTED;
        for (size_t i = 0; i < object->pattern_count; i++) {
            const pm_shape_pattern *pattern = &object->patterns[i];
            add_sorted(module, type, pattern, 0, pattern_label(module, pattern));
        }
        if (!is_closed) add_sorted(module, type, NULL, object->pattern_count, "other");
    }
}

/* --- Structs */

static bool has_rest(const pm_shape_object *object) {
    return object->pattern_count || !pm_shape_is_empty(object->rest);
}

void plan_struct(rust_module *module, rust_type *type, pm_text omitted) {
    const pm_shape_object *object = type->view->object;
    type->kind = RUST_STRUCT;
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        if (omitted.bytes && pm_same_text(member->name, omitted)) continue;
        if (!has_rest(object) && !member->required && pm_shape_is_empty(member->value)) continue;
        rust_part *field = plan_part(module, type, member->value, member->name);
        field->key = member->name;
        field->optional = !member->required;
    }
    if (!has_rest(object)) return;
    rust_type *rest = plan_piece(module, type, "extra");
    plan_rest(module, rest);
    rust_part *field = plan_add(module, &type->parts, rest);
    field->label = text_of("extra");
    field->flattened = true;
}

/* Patterns say nothing when they and the rest all allow anything. */
static bool rest_is_free(const pm_shape_object *object) {
    for (size_t i = 0; i < object->pattern_count; i++) {
        if (!pm_shape_is_any(object->patterns[i].value)) return false;
    }
    return pm_shape_is_any(object->rest);
}

bool plan_object_has_checks(const pm_shape_object *object) {
    return object->size.min || object->size.max != PM_SHAPE_UNBOUNDED || object->remainder_count ||
           object->dependency_count;
}

static const pm_shape_view *without_patterns(rust_module *module, const pm_shape_view *view) {
    pm_shape_view *copy = pm_arena_alloc(module->arena, 1, sizeof *copy);
    pm_shape_object *object = pm_arena_alloc(module->arena, 1, sizeof *object);
    if (!copy || !object) return view;
    *object = *view->object;
    object->pattern_count = 0;
    *copy = *view;
    copy->object = object;
    return copy;
}

void plan_object(rust_module *module, rust_type *type) {
    const pm_shape_object *object = type->view->object;
    if (object->pattern_count && rest_is_free(object))
        type->view = without_patterns(module, type->view);
    type = plan_checks(module, type, plan_object_has_checks(object), "fields");
    if (object->member_count || !has_rest(object)) {
        plan_struct(module, type, (pm_text){0});
    } else {
        plan_rest(module, type);
    }
}
