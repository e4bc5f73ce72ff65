/* From a reply to the source's shape. */
#include "plugins/kit/fitting/forms/move.h"

/* Where a step leads in the reply, and in the value that is made. NULL bytes stay in place. */
typedef struct step {
    pm_text given;
    pm_text made;
} step;

typedef struct mark {
    size_t given;
    size_t made;
} mark;

static mark enter(mover *self, step to) {
    mark before = {self->given.size, self->made.size};
    if (to.given.bytes) pm_pointer_append(&self->given, to.given.bytes, to.given.size);
    if (to.made.bytes) pm_pointer_append(&self->made, to.made.bytes, to.made.size);
    return before;
}

static void leave(mover *self, mark before) {
    pm_buffer_truncate(&self->given, before.given);
    pm_buffer_truncate(&self->made, before.made);
}

static void note_origin(mover *self) {
    if (!self->origins) return;
    const json_t *place = fit_string(self->arena, (pm_text){self->given.bytes, self->given.size});
    pm_map_set(self->origins, pm_buffer_text(&self->made), self->made.size, place);
}

/* Without a form, the part passes as it is. */
static json_t *decode_part(mover *self, const form *of, const json_t *reply, step to) {
    mark before = enter(self, to);
    if (!of) note_origin(self);
    json_t *value = of ? fit_decode(self, of, reply) : (json_t *)reply;
    leave(self, before);
    return value ? value : json_null();
}

static void decode_items(mover *self, const form *list, const json_t *reply, json_t *into) {
    for (size_t i = 0; i < json_array_size(reply); i++) {
        step to = {fit_token(self, i), fit_token(self, json_array_size(into))};
        fit_push(self->arena, into,
                 decode_part(self, slot_at(list, 0)->value, json_array_get(reply, i), to));
    }
}

static const char *quoted(mover *self, pm_text name) {
    const char *text = json_string_value(fit_spell(self->arena, fit_string(self->arena, name)));
    return text ? text : "";
}

static void decode_entry(mover *self, const form *entries, const json_t *entry, const form *record,
                         json_t *into) {
    const json_t *key = json_object_get(entry, "key");
    const json_t *value = json_object_get(entry, "value");
    pm_text name = pm_string_text(key);
    if (!pm_json_is_string(key) || !value || json_object_size(entry) != 2) {
        fit_mistake(self, "entry", "expected an object with only \"key\", a string, and \"value\"");
        return;
    }
    const slot *member = record ? fit_member_named(record, name) : NULL;
    const slot *rule = fit_entry_for(self, entries, name);
    if (member && member->role == SLOT_MEMBER) {
        fit_mistake(self, "repeated-key", "%s is a member of its own, and must not be an entry",
                    quoted(self, name));
    } else if (json_object_getn(into, name.bytes, name.size)) {
        fit_mistake(self, "repeated-key", "an earlier entry has the key %s", quoted(self, name));
    } else {
        step to = {fit_text("value"), name};
        fit_put_at(self->arena, into, name,
                   decode_part(self, rule ? rule->value : NULL, value, to));
    }
}

static void decode_entries(mover *self, const form *entries, const json_t *reply,
                           const form *record, json_t *into) {
    if (!json_is_array(reply)) {
        fit_mistake(self, "type", "expected an array of entries, each with \"key\" and \"value\"");
    }
    for (size_t i = 0; i < json_array_size(reply); i++) {
        mark before = enter(self, (step){fit_token(self, i)});
        decode_entry(self, entries, json_array_get(reply, i), record, into);
        leave(self, before);
    }
}

/* NULL for one that is absent. */
static json_t *decode_member(mover *self, const slot *member, const json_t *held, pm_text token) {
    if (!held || (member->is_null_when_absent && json_is_null(held))) return NULL;
    step to = {member->name, token};
    if (fit_is_null_marker(self, member, held)) return decode_part(self, NULL, json_null(), to);
    return decode_part(self, member->value, held, to);
}

static json_t *decode_record(mover *self, const form *record, const json_t *reply) {
    json_t *object = fit_object(self->arena);
    pm_text name = {0};
    const json_t *held = NULL;
    json_object_keylen_foreach ((json_t *)reply, name.bytes, name.size, held) {
        const slot *member = fit_member_named(record, name);
        if (member && member->role == SLOT_EXTRAS) continue;
        json_t *value = member ? decode_member(self, member, held, name)
                               : decode_part(self, NULL, held, (step){name, name});
        if (value) fit_put_at(self->arena, object, name, value);
    }
    const slot *last = record->slots.count ? slot_at(record, record->slots.count - 1) : NULL;
    held = last && last->role == SLOT_EXTRAS ? json_object_get(reply, last->name.bytes) : NULL;
    if (!held) return object;
    mark before = enter(self, (step){last->name});
    decode_entries(self, last->value, held, record, object);
    leave(self, before);
    return object;
}

static bool has_only_slots(mover *self, const form *of, const json_t *reply) {
    pm_text name = {0};
    const json_t *held = NULL;
    json_object_keylen_foreach ((json_t *)reply, name.bytes, name.size, held) {
        if (fit_member_named(of, name)) continue;
        return fit_mistake(self, "additionalProperties", "%s is not allowed", quoted(self, name));
    }
    return json_is_object(reply) || fit_mistake(self, "type", "expected an object");
}

static json_t *decode_tuple(mover *self, const form *tuple, const json_t *reply) {
    if (!has_only_slots(self, tuple, reply)) return NULL;
    json_t *items = fit_array(self->arena);
    for (size_t i = 0; i < tuple->slots.count; i++) {
        const slot *member = slot_at(tuple, i);
        const json_t *held = json_object_get(reply, member->name.bytes);
        size_t count = json_array_size(items);
        if (member->role == SLOT_POSITION) {
            json_t *item = decode_member(self, member, held, fit_token(self, i));
            if (item) fit_push(self->arena, items, item);
        } else if (held) {
            mark before = enter(self, (step){member->name});
            if (!json_is_array(held)) fit_mistake(self, "type", "expected an array");
            decode_items(self, member->value, held, items);
            leave(self, before);
        }
        if (count == i || count == json_array_size(items)) continue;
        return fit_mistake(self, "gap", "%s is given, so \"item%zu\" must be too",
                           quoted(self, member->name), count + 1);
    }
    return items;
}

static json_t *decode_box(mover *self, const form *box, const json_t *reply) {
    const slot *content = slot_at(box, 0);
    const json_t *held = json_object_get(reply, content->name.bytes);
    if (!held || json_object_size(reply) != 1) {
        return fit_mistake(self, "type", "expected an object whose only member is %s",
                           quoted(self, content->name));
    }
    return decode_part(self, content->value, held, (step){content->name});
}

json_t *fit_decode(mover *self, const form *of, const json_t *reply) {
    if (pm_arena_failed(self->arena)) return NULL;
    note_origin(self);
    json_t *value = NULL;
    switch (of->kind) {
    case FORM_UNION:
        of = fit_choose(self, of, reply);
        if (of) value = fit_decode(self, of, reply);
        break;
    case FORM_LITERALS:
    case FORM_TEXT:
        /* Models forget the quotes around a string, and text that is no JSON can only be one. */
        if (of->kind == FORM_TEXT || of->is_spelled) value = fit_parse(self, reply);
        break;
    case FORM_LIST:
        if (json_is_array(reply)) value = fit_array(self->arena);
        decode_items(self, of, reply, value);
        break;
    case FORM_ENTRIES:
        value = fit_object(self->arena);
        decode_entries(self, of, reply, NULL, value);
        break;
    case FORM_RECORD:
        if (json_is_object(reply)) value = decode_record(self, of, reply);
        break;
    case FORM_TUPLE: return decode_tuple(self, of, reply);
    case FORM_BOX: return decode_box(self, of, reply);
    default: break;
    }
    return value ? value : (json_t *)reply;
}
