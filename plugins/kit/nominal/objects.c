/* Records and maps. */
#include "plugins/kit/nominal/nominal.h"

enum { LONGEST_PATTERN_LABEL = 23 };

static bool matches_every_name(pm_text pattern) {
    static const char *const patterns[] = {"", ".*", "^.*", ".*$", "^"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        if (pm_same_text(pattern, text_of(patterns[i]))) return true;
    }
    return false;
}

static bool has_rest(const pm_shape_object *object) {
    return object->pattern_count || !pm_shape_is_empty(object->rest);
}

/* All the members that are not named have one shape. */
static bool is_one_map(const pm_shape_object *object) {
    if (object->pattern_count != 1) return !object->pattern_count;
    return pm_shape_is_empty(object->rest) || matches_every_name(object->patterns->pattern);
}

/* --- Keys */

static bool is_plain_key(const pm_shape_view *view) {
    return !view->refinement_count && !view->format_count && !(view->listed && view->constrained);
}

/* Maps with the same rules for their keys share one form for those. */
static const char *key_identity(pm_types *plan, const pm_shape *names, const pm_shape_pattern *own,
                                const pm_shape_pattern *others, size_t other_count) {
    pm_buffer out = {0};
    pm_buffer_printf(&out, "the key of shape %zu, %s", pm_shape_index(pm_shape_canonical(names)),
                     own ? "with" : "without");
    if (own) pm_string_write(&out, own->pattern.bytes, own->pattern.size);
    for (size_t i = 0; i < other_count; i++) {
        pm_string_write(&out, others[i].pattern.bytes, others[i].pattern.size);
    }
    return pm_types_keep(plan, &out);
}

/* The keys that match `own`, if it is given, and none of the first `others` patterns. */
static pm_form *plan_key(pm_form *map, const pm_shape_pattern *own, size_t others) {
    pm_types *plan = map->plan;
    if (pm_arena_failed(plan->arena)) return map;
    const pm_shape_object *object = map->view->object;
    const pm_shape *names =
        pm_shape_intersect(object->names, pm_shape_of_kinds(plan->shapes, KINDS_STRING));
    const pm_shape_view *view = pm_shape_view_of(names);
    bool is_free = !own && !others;
    if (is_free && is_plain_key(view) && view->kinds) {
        bool is_own = pm_shape_view_of(object->names)->kinds == KINDS_STRING;
        if (is_own) return plan_form(map, object->names, text_of("key"));
    }
    const char *identity = key_identity(plan, names, own, object->patterns, others);
    pm_form *key = pm_map_get(plan->known, identity, strlen(identity));
    if (key) return key;
    key = plan_piece(map, "key");
    pm_map_set(plan->known, identity, strlen(identity), key);
    key->shape = names;
    key->view = view;
    key->kinds = KINDS_STRING;
    key->guards_for = (guarding){.refinements = view->refinement_count > 0,
                                 .everything = view->listed || view->format_count || !view->kinds,
                                 .own_pattern = own,
                                 .other_patterns = object->patterns,
                                 .other_pattern_count = others};
    if (is_free && is_plain_key(view) && view->listed) {
        plan_values(key, &names, 1);
    } else if (key->guards_for.everything) {
        plan_guards(key, true, "")->kind = PM_FORM_STRING;
    } else {
        plan_string(key);
    }
    return key;
}

/* --- Maps */

static void plan_map(pm_form *map, const pm_shape_pattern *own, size_t others) {
    const pm_shape *value = own ? own->value : map->view->object->rest;
    if (own && matches_every_name(own->pattern)) own = NULL;
    map->kind = PM_FORM_MAP;
    plan_add(map, plan_key(map, own, others));
    plan_use(map, value, text_of("value"));
}

/* A map that takes any name, for guards to narrow. */
static void plan_loose_map(pm_form *map) {
    const pm_shape_object *object = map->view->object;
    pm_shape_set *shapes = map->plan->shapes;
    const pm_shape *value = object->pattern_count ? object->patterns->value : object->rest;
    map->kind = PM_FORM_MAP;
    plan_add(map, plan_form(map, pm_shape_of_kinds(shapes, KINDS_STRING), text_of("key")));
    plan_use(map, is_one_map(object) ? value : pm_shape_any(shapes), text_of("value"));
}

static void add_sorted(pm_form *form, const pm_shape_pattern *own, size_t others,
                       const char *label) {
    pm_form *map = plan_piece(form, label);
    plan_map(map, own, others);
    pm_use *field = plan_add(form, map);
    set_label(field, text_of(label));
    field->flags = PM_USE_REST;
    if (own) field->key = own->pattern;
    if (own) field->written = own->value;
}

/* A pattern that is little more than a word, such as "^x-", gives its map that name. */
static const char *pattern_label(pm_types *plan, const pm_shape_pattern *pattern) {
    const char *words =
        pm_types_format(plan, "%.*s", (int)pattern->pattern.size, pattern->pattern.bytes);
    bool is_word = !strpbrk(words, "[{\\|") && strlen(words) <= LONGEST_PATTERN_LABEL;
    bool has_letters = strpbrk(words, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return is_word && has_letters ? words : "matching";
}

/* Whether the language's maps can say all that holds for the members that are not named. */
static bool maps_suffice(const pm_types *plan, const pm_shape_object *object) {
    if (has_feature(plan, PM_HAS_SORTED_MAPS)) return true;
    if (!is_one_map(object)) return false;
    if (!object->member_count && has_feature(plan, PM_HAS_TYPED_KEYS)) return true;
    return (!object->pattern_count || matches_every_name(object->patterns->pattern)) &&
           pm_shape_subsumes(object->names, pm_shape_of_kinds(plan->shapes, KINDS_STRING));
}

/* The members that are not named. */
static void plan_rest(pm_form *form) {
    const pm_shape_object *object = form->view->object;
    if (!maps_suffice(form->plan, object)) {
        plan_loose_map(form);
    } else if (is_one_map(object)) {
        plan_map(form, object->pattern_count ? object->patterns : NULL, 0);
    } else {
        form->kind = PM_FORM_SORTED;
        for (size_t i = 0; i < object->pattern_count; i++) {
            const pm_shape_pattern *pattern = &object->patterns[i];
            add_sorted(form, pattern, 0, pattern_label(form->plan, pattern));
        }
        if (!pm_shape_is_empty(object->rest))
            add_sorted(form, NULL, object->pattern_count, "other");
    }
}

/* --- Records */

void plan_record(pm_form *form, pm_text omitted) {
    const pm_shape_object *object = form->view->object;
    form->kind = PM_FORM_RECORD;
    if (!has_rest(object)) form->flags |= PM_FORM_CLOSED;
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        if (omitted.bytes && pm_same_text(member->name, omitted)) continue;
        if (!has_rest(object) && !member->required && pm_shape_is_empty(member->value)) continue;
        pm_use *field = plan_use(form, member->value, member->name);
        field->key = member->name;
        field->flags = member->required ? 0 : PM_USE_OPTIONAL;
        const pm_shape_view *value = pm_shape_view_of(member->value);
        if (member->required && is_plain_list(value) && value->value_count == 1 &&
            types_read_exactly(form->plan, value->values[0])) {
            field->flags |= PM_USE_CONSTANT;
            field->values = value->values;
            field->value_count = 1;
        }
    }
    if (!has_rest(object) || !has_feature(form->plan, PM_HAS_OPEN_RECORDS)) return;
    pm_form *rest = plan_piece(form, "extra");
    plan_rest(rest);
    pm_use *field = plan_add(form, rest);
    set_label(field, text_of("extra"));
    field->flags = PM_USE_REST;
}

/* Patterns say nothing when they and the rest all allow anything. */
static bool rest_is_free(const pm_shape_object *object) {
    for (size_t i = 0; i < object->pattern_count; i++) {
        if (!pm_shape_is_any(object->patterns[i].value)) return false;
    }
    return pm_shape_is_any(object->rest);
}

static bool holds_unnamed(const pm_types *plan, const pm_shape_object *object) {
    if (!has_rest(object)) return true;
    if (!object->member_count || has_feature(plan, PM_HAS_OPEN_RECORDS))
        return maps_suffice(plan, object);
    return rest_is_free(object) && pm_shape_is_any(object->names);
}

bool object_needs_guards(const pm_types *plan, const pm_shape_object *object) {
    return object->size.min || object->size.max != PM_SHAPE_UNBOUNDED || object->remainder_count ||
           object->dependency_count || !holds_unnamed(plan, object);
}

static const pm_shape_view *without_patterns(pm_types *plan, const pm_shape_view *view) {
    pm_shape_view *copy = pm_arena_alloc(plan->arena, 1, sizeof *copy);
    pm_shape_object *object = pm_arena_alloc(plan->arena, 1, sizeof *object);
    if (!copy || !object) return view;
    *object = *view->object;
    object->pattern_count = 0;
    *copy = *view;
    copy->object = object;
    return copy;
}

void plan_object(pm_form *form) {
    if (form->view->object->pattern_count && rest_is_free(form->view->object))
        form->view = without_patterns(form->plan, form->view);
    const pm_shape_object *object = form->view->object;
    form->guards_for.unnamed = !holds_unnamed(form->plan, object);
    form = plan_guards(form, object_needs_guards(form->plan, object), "fields");
    if (object->member_count || !has_rest(object)) {
        plan_record(form, (pm_text){0});
    } else {
        plan_rest(form);
    }
}
