/* Finding the alternative that a reply is for. Alternatives that both have its structure read it
 * alike (see distinguish.c), so the first will do, and bounds and patterns need no look. */
#include "plugins/kit/fitting/forms/move.h"

static bool has_structure(mover *self, const form *of, const json_t *reply);

bool fit_is_null_marker(const mover *self, const slot *member, const json_t *reply) {
    return json_object_size(reply) == 1 && fit_marks_null(member) &&
           json_is_true(json_object_get(reply, self->plan->null_marker.bytes));
}

static bool is_listed(mover *self, const form *of, const json_t *reply) {
    const json_t *value = of->is_spelled ? fit_parse(self, reply) : reply;
    return value && pm_value_set_has(&of->listed, value);
}

static bool fills(mover *self, const slot *member, const json_t *held) {
    if (!held) return member->is_optional && !member->is_null_when_absent;
    return (member->is_null_when_absent && json_is_null(held)) ||
           fit_is_null_marker(self, member, held) || has_structure(self, member->value, held);
}

static const json_t *held_in(const json_t *reply, const slot *member) {
    return json_object_getn(reply, member->name.bytes, member->name.size);
}

static bool has_members(mover *self, const form *of, const json_t *reply) {
    size_t found = 0;
    for (size_t i = 0; i < of->slots.count; i++) found += held_in(reply, slot_at(of, i)) != NULL;
    if (!json_is_object(reply) || found != json_object_size(reply)) return false;
    for (size_t i = 0; i < of->slots.count; i++) {
        if (!fills(self, slot_at(of, i), held_in(reply, slot_at(of, i)))) return false;
    }
    return true;
}

static bool has_items(mover *self, const form *of, const json_t *reply) {
    for (size_t i = 0; i < json_array_size(reply); i++) {
        const json_t *item = json_array_get(reply, i);
        const slot *rule = slot_at(of, 0);
        if (of->kind == FORM_ENTRIES) {
            const json_t *key = json_object_get(item, "key");
            rule = pm_json_is_string(key) ? fit_entry_for(self, of, pm_string_text(key)) : NULL;
            item = json_object_get(item, "value");
        }
        if (!rule || !item || !has_structure(self, rule->value, item)) return false;
    }
    return json_is_array(reply);
}

static const form *first_with_structure(mover *self, const form *choice, const json_t *reply) {
    const void *key[] = {choice, reply};
    const form *found = pm_map_get(self->answers, key, sizeof key);
    for (size_t i = 0; !found && i < choice->slots.count; i++) {
        if (has_structure(self, slot_at(choice, i)->value, reply))
            found = slot_at(choice, i)->value;
    }
    pm_map_set(self->answers, key, sizeof key, found ? found : choice);
    return found == choice ? NULL : found;
}

static bool has_structure(mover *self, const form *of, const json_t *reply) {
    if (pm_arena_failed(self->arena)) return false;
    switch (of->kind) {
    case FORM_UNION: return first_with_structure(self, of, reply);
    case FORM_LITERALS: return is_listed(self, of, reply);
    case FORM_TEXT: return pm_json_is_string(reply);
    case FORM_LIST:
    case FORM_ENTRIES: return has_items(self, of, reply);
    case FORM_TUPLE:
    case FORM_RECORD:
    case FORM_BOX: return has_members(self, of, reply);
    default: return of->kinds & PM_MASK(pm_json_kind(reply));
    }
}

/* Zero for a reply of another type. A tag that fits outweighs all other members. */
static size_t nearness(mover *self, const form *of, const json_t *reply) {
    if (of->kind == FORM_LIST || of->kind == FORM_ENTRIES) return json_is_array(reply);
    bool is_object = of->kind == FORM_RECORD || of->kind == FORM_TUPLE || of->kind == FORM_BOX;
    if (!is_object || !json_is_object(reply)) return 0;
    size_t score = of->kind == FORM_RECORD;
    for (size_t i = 0; i < of->slots.count; i++) {
        const slot *member = slot_at(of, i);
        const json_t *held = held_in(reply, member);
        bool is_tag = held && member->value->kind == FORM_LITERALS && !member->is_optional &&
                      is_listed(self, member->value, held);
        if (held) score += is_tag ? json_object_size(reply) + 1 : 1;
    }
    return score;
}

const form *fit_choose(mover *self, const form *choice, const json_t *reply) {
    const form *chosen = first_with_structure(self, choice, reply);
    if (chosen) return chosen;
    size_t best = 0;
    for (size_t i = 0; i < choice->slots.count; i++) {
        size_t score = nearness(self, slot_at(choice, i)->value, reply);
        if (score > best) chosen = slot_at(choice, i)->value;
        if (score > best) best = score;
    }
    return chosen;
}
