/* From the source's shape to the consumer's. The value is valid, but may lie where the forms have
 * narrowed. */
#include "plugins/kit/fitting/forms/move.h"

static json_t *no_place(mover *self) {
    return fit_mistake(self, "no-place",
                       "the schema for %s is narrower, and does not take this value",
                       self->plan->job->consumer);
}

static json_t *encode_part(mover *self, const form *of, const json_t *value, pm_text token) {
    size_t size = self->given.size;
    pm_pointer_append(&self->given, token.bytes, token.size);
    json_t *reply = of ? fit_encode(self, of, value)
                       : fit_mistake(self, "no-place", "the schema for %s has no place for this%s",
                                     self->plan->job->consumer,
                                     self->plan->job->extras == FIT_ALL_EXTRAS
                                         ? ""
                                         : "; --set extras=keep may give it one");
    pm_buffer_truncate(&self->given, size);
    return reply;
}

static bool has_length(const form *of, size_t length) {
    return length >= of->length.min && length <= of->length.max;
}

static json_t *encode_items(mover *self, const form *list, const json_t *items, size_t first) {
    size_t count = json_array_size(items);
    if (list && !has_length(list, count > first ? count - first : 0)) return no_place(self);
    json_t *reply = fit_array(self->arena);
    for (size_t i = first; i < count; i++) {
        json_t *item = encode_part(self, list ? slot_at(list, 0)->value : NULL,
                                   json_array_get(items, i), fit_token(self, i));
        if (!item) return NULL;
        fit_push(self->arena, reply, item);
    }
    return reply;
}

/* The members that `record`, which may be NULL, has no slot for. */
static json_t *encode_entries(mover *self, const form *entries, const json_t *object,
                              const form *record) {
    json_t *reply = fit_array(self->arena);
    pm_text name = {0};
    const json_t *value = NULL;
    json_object_keylen_foreach ((json_t *)object, name.bytes, name.size, value) {
        const slot *member = record ? fit_member_named(record, name) : NULL;
        if (member && member->role == SLOT_MEMBER) continue;
        const slot *rule = entries ? fit_entry_for(self, entries, name) : NULL;
        json_t *key = fit_string(self->arena, name);
        if (rule && key && pm_shape_accepts(rule->key->shape, key) == PM_SHAPE_NO) rule = NULL;
        json_t *encoded = encode_part(self, rule ? rule->value : NULL, value, name);
        if (!encoded) return NULL;
        json_t *entry = fit_with(self->arena, "key", key);
        fit_put(self->arena, entry, "value", encoded);
        fit_push(self->arena, reply, entry);
    }
    return !entries || has_length(entries, json_array_size(reply)) ? reply : no_place(self);
}

/* False when there is no place for it. `value` is NULL for one that is absent. */
static bool encode_member(mover *self, const slot *member, const json_t *value, pm_text token,
                          json_t *reply) {
    if (!value && !member->is_optional) return no_place(self);
    if (!value && !member->is_null_when_absent) return true;
    json_t *encoded = value ? encode_part(self, member->value, value, token) : json_null();
    if (value && json_is_null(encoded) && fit_marks_null(member)) {
        encoded = fit_with(self->arena, self->plan->null_marker.bytes, json_true());
    }
    if (encoded) fit_put_at(self->arena, reply, member->name, encoded);
    return encoded;
}

static json_t *encode_object(mover *self, const form *of, const json_t *value) {
    bool is_tuple = of->kind == FORM_TUPLE;
    if (is_tuple ? !json_is_array(value) : !json_is_object(value)) return no_place(self);
    json_t *reply = fit_object(self->arena);
    const slot *extras = NULL;
    for (size_t i = 0; i < of->slots.count; i++) {
        const slot *member = slot_at(of, i);
        if (member->role == SLOT_EXTRAS) extras = member;
        if (member->role == SLOT_EXTRAS) continue;
        const json_t *held = is_tuple
                                 ? json_array_get(value, i)
                                 : json_object_getn(value, member->name.bytes, member->name.size);
        if (!encode_member(self, member, held, is_tuple ? fit_token(self, i) : member->name,
                           reply)) {
            return NULL;
        }
    }
    const form *holder = extras ? extras->value : NULL;
    json_t *others = is_tuple
                         ? encode_items(self, holder, value, of->slots.count - (extras != NULL))
                         : encode_entries(self, holder, value, of);
    if (others && extras) fit_put_at(self->arena, reply, extras->name, others);
    return others ? reply : NULL;
}

/* Of the alternatives that fail, the one that got furthest tells why. */
static json_t *encode_choice(mover *self, const form *choice, const json_t *value) {
    const void *key[] = {choice, value};
    const json_t *known = pm_map_get(self->answers, key, sizeof key);
    json_t *errors = self->errors;
    json_t *best = json_array_get(known, 1);
    json_t *reply = known && !best ? json_array_get(known, 0) : NULL;
    for (size_t i = 0; !known && !reply && i < choice->slots.count; i++) {
        self->errors = fit_array(self->arena);
        reply = fit_encode(self, slot_at(choice, i)->value, value);
        json_t *error = json_array_get(self->errors, 0);
        if (!best || json_string_length(json_object_get(error, "instanceLocation")) >
                         json_string_length(json_object_get(best, "instanceLocation"))) {
            best = error;
        }
    }
    self->errors = errors;
    json_t *answer = fit_only(self->arena, reply ? reply : json_null());
    if (!reply) fit_push(self->arena, answer, best);
    if (!reply) fit_push(self->arena, errors, best);
    /* jansson has one null, one true and one false, so their addresses tell no place. */
    if (json_is_object(value) || json_is_array(value)) {
        pm_map_set(self->answers, key, sizeof key, answer);
    }
    return reply;
}

static json_t *encode_literal(mover *self, const form *of, const json_t *value) {
    if (!pm_value_set_has(&of->listed, value)) return no_place(self);
    if (!of->is_spelled) return (json_t *)value;
    /* The consumer takes only the schema's own spelling. Nothing is added, since it is there. */
    pm_value_set listed = of->listed;
    return fit_spell(self->arena, pm_value_set_intern(&listed, self->arena, value));
}

static bool is_refused(const form *of, const json_t *value) {
    return pm_shape_accepts(of->shape, value) == PM_SHAPE_NO;
}

json_t *fit_encode(mover *self, const form *of, const json_t *value) {
    if (pm_arena_failed(self->arena)) return NULL;
    json_t *content = NULL;
    switch (of->kind) {
    case FORM_UNION: return encode_choice(self, of, value);
    case FORM_LITERALS: return encode_literal(self, of, value);
    case FORM_TUPLE:
    case FORM_RECORD: return encode_object(self, of, value);
    case FORM_ENTRIES:
        return json_is_object(value) ? encode_entries(self, of, value, NULL) : no_place(self);
    case FORM_LIST:
        if (json_object_get(of->keywords, "uniqueItems") && is_refused(of, value)) break;
        return json_is_array(value) ? encode_items(self, of, value, 0) : no_place(self);
    case FORM_BOX:
        content = fit_encode(self, slot_at(of, 0)->value, value);
        return content ? fit_with(self->arena, slot_at(of, 0)->name.bytes, content) : NULL;
    case FORM_TEXT: return fit_spell(self->arena, value);
    default:
        if (!(of->kinds & PM_MASK(pm_json_kind(value))) || is_refused(of, value)) break;
        return (json_t *)value;
    }
    return no_place(self);
}
