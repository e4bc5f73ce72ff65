/* Objects. Where they must be closed, the members without a declared name travel as entries. */
#include <inttypes.h>

#include "plugins/kit/fitting/forms/form.h"

static const char *const SIZES[] = {"minProperties", "maxProperties"};

static void add_member(fit_plan *plan, form *record, slot member, bool is_required) {
    member.is_optional = !is_required;
    member.is_null_when_absent = !is_required && plan->job->profile.objects == FIT_ALL_REQUIRED;
    fit_add_slot(plan, record, member);
}

/* A member that the object only requires, or leaves open, takes its form from the conditions. */
static const gathered *find_gathered(const pm_list *all, pm_text name) {
    for (size_t i = 0; i < all->count; i++) {
        const gathered *each = all->items[i];
        if (pm_same_text(each->name, name)) return each;
    }
    return NULL;
}

static void add_members(fit_plan *plan, form *record, const pm_list *others) {
    const pm_shape_object *rules = pm_shape_view_of(record->shape)->object;
    pm_map *added = pm_map_new(plan->arena);
    for (size_t i = 0; i < rules->member_count; i++) {
        const pm_shape_member *member = &rules->members[i];
        const gathered *better = find_gathered(others, member->name);
        pm_map_set(added, member->name.bytes, member->name.size, member);
        slot made = better ? fit_slot_of(plan, SLOT_MEMBER, &better->shapes, member->name)
                           : fit_slot_of_one(plan, SLOT_MEMBER, member->value, member->name);
        add_member(plan, record, made, member->required);
    }
    for (size_t i = 0; i < others->count; i++) {
        const gathered *member = others->items[i];
        if (pm_map_get(added, member->name.bytes, member->name.size)) continue;
        add_member(plan, record, fit_slot_of(plan, SLOT_MEMBER, &member->shapes, member->name),
                   false);
    }
    if (!others->count) return;
    fit_declare(plan, record, PM_EFFECT_NARROWED, NULL,
                "a member that only some cases declare takes only what they declare");
}

static form *key_form(fit_plan *plan, form *entries, pm_text pattern) {
    const pm_shape *names = pm_shape_intersect(pm_shape_view_of(entries->shape)->object->names,
                                               pm_shape_of_kinds(plan->job->shapes, FIT_STRINGS));
    const pm_shape_view *view = pm_shape_view_of(names);
    form *key = fit_new_form(plan, FORM_SCALAR, names, fit_text("Key"));
    if (!key) return NULL;
    key->kinds = FIT_STRINGS;
    if (view->listed && view->value_count) {
        json_t *values = fit_array(plan->arena);
        for (size_t i = 0; i < view->value_count; i++)
            fit_push(plan->arena, values, view->values[i]);
        key->kind = FORM_LITERALS;
        key->values = values;
        return key;
    }
    fit_fill_string(plan, key, pattern);
    fit_say_rest(plan, key);
    for (size_t i = 0; i < key->losses.count; i++) {
        fit_loss loss = *(const fit_loss *)key->losses.items[i];
        loss.shape = entries->shape;
        fit_lose(&entries->losses, plan->arena, loss);
    }
    return key;
}

static void add_entry(fit_plan *plan, form *entries, pm_text pattern, const pm_shape *value) {
    slot entry = fit_slot_of_one(plan, SLOT_ENTRY, value, entries->name);
    entry.name = pattern;
    entry.key = key_form(plan, entries, pattern);
    if (entry.key) fit_add_slot(plan, entries, entry);
}

static void fill_entries(fit_plan *plan, form *entries, bool has_rest) {
    const pm_shape_object *rules = pm_shape_view_of(entries->shape)->object;
    entries->kind = FORM_ENTRIES;
    entries->kinds = FIT_OBJECTS;
    for (size_t i = 0; i < rules->pattern_count; i++) {
        if (pm_shape_is_empty(rules->patterns[i].value)) {
            fit_say(plan, entries, "No key may match /%.*s/.", (int)rules->patterns[i].pattern.size,
                    rules->patterns[i].pattern.bytes);
        } else {
            add_entry(plan, entries, rules->patterns[i].pattern, rules->patterns[i].value);
        }
    }
    if (has_rest) add_entry(plan, entries, (pm_text){0}, rules->rest);
    fit_declare(plan, entries, PM_EFFECT_WIDENED, NULL,
                "a map travels as a list of entries, so a reply can repeat a key");
}

static bool has_live_pattern(const pm_shape_object *rules) {
    for (size_t i = 0; i < rules->pattern_count; i++) {
        if (!pm_shape_is_empty(rules->patterns[i].value)) return true;
    }
    return false;
}

/* The part of the size that the required and the possible members do not settle. */
static pm_shape_range open_size(const pm_shape_object *rules, size_t most) {
    pm_shape_range size = rules->size;
    size_t required = 0;
    for (size_t i = 0; i < rules->member_count; i++) required += rules->members[i].required;
    if (size.min <= required) size.min = 0;
    if (size.max >= most) size.max = PM_SHAPE_UNBOUNDED;
    return size;
}

static void say_size(fit_plan *plan, form *record, pm_shape_range size) {
    if (size.min) {
        fit_unenforced(plan, record, SIZES[0]);
        fit_say(plan, record, "Give at least %" PRIu64 " of the members.", size.min);
    }
    if (size.max != PM_SHAPE_UNBOUNDED) {
        fit_unenforced(plan, record, SIZES[1]);
        fit_say(plan, record, "Give at most %" PRIu64 " of the members.", size.max);
    }
}

static pm_text extras_name(fit_plan *plan, const form *record) {
    const char *name = "additional_properties";
    for (size_t i = 0; name && i < record->slots.count; i++) {
        if (!pm_same_text(slot_at(record, i)->name, fit_text(name))) continue;
        name = pm_arena_printf(plan->arena, "%s_", name);
        i = SIZE_MAX;
    }
    return fit_text(name ? name : "");
}

static bool declares_members(const fit_plan *plan, const form *object, const pm_list *others) {
    const pm_shape_object *rules = pm_shape_view_of(object->shape)->object;
    for (size_t i = 0; i < rules->member_count; i++) {
        if (rules->members[i].declared && !pm_shape_is_empty(rules->members[i].value)) return true;
    }
    /* A function without parameters has "properties": {}. */
    return others->count || (object == plan->root.value && fit_source(object->shape, "properties"));
}

static void fill_closed(fit_plan *plan, form *object) {
    static const char *const counts[] = {"minItems", "maxItems"};
    const pm_shape_object *rules = pm_shape_view_of(object->shape)->object;
    pm_list others = fit_gather(plan, object->shape);
    bool has_rest = !pm_shape_is_empty(rules->rest);
    if (pm_shape_is_any(rules->rest) &&
        !fit_keeps_extras(plan, object->shape, "additionalProperties") &&
        declares_members(plan, object, &others) &&
        (rules->size.min <= rules->member_count + others.count || has_live_pattern(rules))) {
        has_rest = false;
        fit_declare(plan, object, PM_EFFECT_NARROWED, NULL,
                    "an object takes only the members that it declares; --set extras=keep carries "
                    "the others");
    }
    bool has_entries = has_rest || has_live_pattern(rules);
    if (has_entries && !rules->member_count && !others.count) {
        fill_entries(plan, object, has_rest);
        object->length = rules->size;
        fit_fill_range(plan, object, rules->size, counts, "item");
        return;
    }
    object->kind = FORM_RECORD;
    add_members(plan, object, &others);
    say_size(plan, object, open_size(rules, has_entries ? SIZE_MAX : object->slots.count));
    form *extras =
        has_entries ? fit_new_form(plan, FORM_ENTRIES, object->shape, object->name) : NULL;
    if (!extras) return;
    fill_entries(plan, extras, has_rest);
    fit_say(plan, extras, "Any further members.");
    fit_add_slot(plan, object, (slot){SLOT_EXTRAS, extras, .name = extras_name(plan, object)});
}

/* Without `patternProperties`, a further member may be what any pattern allows. */
static void fill_open(fit_plan *plan, form *record) {
    const pm_shape_object *rules = pm_shape_view_of(record->shape)->object;
    record->kind = FORM_RECORD;
    add_members(plan, record, &(pm_list){0});
    fit_fill_range(plan, record, open_size(rules, SIZE_MAX), SIZES, "member");
    pm_list shapes = {0};
    bool is_closed = pm_shape_is_empty(rules->rest);
    for (size_t i = 0; i < rules->pattern_count; i++) {
        const pm_shape_pattern *each = &rules->patterns[i];
        const char *clause = fit_clause(plan, each->value, "its value");
        bool is_forbidden = pm_shape_is_empty(each->value);
        if (!is_forbidden) pm_list_push(&shapes, plan->arena, each->value);
        bool tells_value = !is_forbidden && !is_closed && clause && *clause;
        fit_say(plan, record, "A member%s have a name that matches /%.*s/%s%s.",
                is_forbidden ? " must not" : " may", (int)each->pattern.size, each->pattern.bytes,
                tells_value ? ", and then " : "", tells_value ? clause : "");
    }
    if (is_closed && shapes.count) fit_say(plan, record, "No other names are allowed.");
    if (!is_closed) pm_list_push(&shapes, plan->arena, rules->rest);
    fit_add_slot(plan, record, fit_slot_of(plan, SLOT_REST, &shapes, record->name));
    if (rules->pattern_count) fit_unenforced(plan, record, "patternProperties");
    if (rules->remainder_count) fit_unenforced(plan, record, "additionalProperties");
    if (pm_shape_is_any(rules->names) || !shapes.count) return;
    const char *clause = fit_clause(plan, rules->names, "it");
    fit_unenforced(plan, record, "propertyNames");
    fit_say(plan, record, "For the name of each member, %s.",
            clause && *clause ? clause : "further rules hold");
}

void fit_fill_object(fit_plan *plan, form *object) {
    (plan_is_open(plan) ? fill_open : fill_closed)(plan, object);
}
