/* Checking a keyword's value, and turning it into an operand. */
#include "libcore/import/importer.h"

enum { LONGEST_QUOTED_VALUE = 40 };

static const char A_SCHEMA[] = "a schema (an object or a boolean)";

static bool is_schema(const pm_value *value) {
    return value->kind == PM_OBJECT || value->kind == PM_BOOLEAN;
}

const char *describe_value(importer *self, const pm_value *value) {
    pm_buffer text = {0};
    pm_value_write(&text, value, PM_LAYOUT_SPACED);
    if (text.size > LONGEST_QUOTED_VALUE) {
        pm_buffer_release(&text);
        if (value->kind == PM_OBJECT) return "an object";
        if (value->kind == PM_ARRAY) return "this array";
        return value->kind == PM_STRING ? "this string" : "this number";
    }
    const char *kept = text_take(self->arena, &text);
    return kept ? kept : "";
}

static flaw check_list(importer *self, const pm_value *value, const pm_place *place) {
    if (value->kind != PM_ARRAY) return (flaw){"an array of schemas", value, place};
    for (size_t i = 0; i < value->size; i++) {
        if (is_schema(&value->as.items[i])) continue;
        return (flaw){A_SCHEMA, &value->as.items[i],
                      place_new(self->arena, place, text_of_index(self->arena, i))};
    }
    return (flaw){0};
}

static flaw check_map(importer *self, const pm_value *value, const pm_place *place, bool is_mixed) {
    if (value->kind != PM_OBJECT)
        return (flaw){"an object whose members are schemas", value, place};
    for (size_t i = 0; i < value->size; i++) {
        const pm_member *member = &value->as.members[i];
        if (is_schema(&member->value) || (is_mixed && member->value.kind == PM_ARRAY)) continue;
        return (flaw){is_mixed ? "a schema or an array" : A_SCHEMA, &member->value,
                      place_new(self->arena, place, text_of_key(member))};
    }
    return (flaw){0};
}

static flaw check_layout(importer *self, pm_subschemas layout, const pm_value *value,
                         const pm_place *place) {
    switch (layout) {
    case PM_SUBSCHEMAS_NONE: break;
    case PM_SUBSCHEMAS_ONE: return is_schema(value) ? (flaw){0} : (flaw){A_SCHEMA, value, place};
    case PM_SUBSCHEMAS_LIST:
        if (value->kind == PM_ARRAY && !value->size) {
            return (flaw){"an array of at least one schema", value, place};
        }
        return check_list(self, value, place);
    case PM_SUBSCHEMAS_MAP:
    case PM_SUBSCHEMAS_MIXED_MAP:
        return check_map(self, value, place, layout == PM_SUBSCHEMAS_MIXED_MAP);
    case PM_SUBSCHEMAS_ONE_OR_LIST:
        if (value->kind == PM_ARRAY) return check_list(self, value, place);
        return is_schema(value) ? (flaw){0}
                                : (flaw){"a schema or an array of schemas", value, place};
    }
    return (flaw){0};
}

static json_t *arrays_of(const pm_value *object) {
    json_t *operand = json_object();
    for (size_t i = 0; operand && i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        json_t *kept =
            member->value.kind == PM_ARRAY ? pm_value_to_json(&member->value) : json_null();
        if (json_object_setn_new_nocheck(operand, member->key, member->key_size, kept)) {
            json_decref(operand);
            return NULL;
        }
    }
    return operand;
}

/* The core follows these itself, so it cannot leave their check to a plugin. */
static bool needs_string(const pm_keyword *keyword) {
    return keyword->role > PM_ROLE_ANNOTATION && keyword->role != PM_ROLE_DEFINITIONS;
}

flaw read_operand(importer *self, pm_constraint *constraint, const pm_keyword *standard,
                  const pm_value *value) {
    const pm_keyword *keyword = constraint->keyword;
    flaw found = check_layout(self, keyword->subschemas, value, constraint->place);
    if (found.expected) return found;
    if (needs_string(keyword) && value->kind != PM_STRING) {
        return (flaw){"a string", value, constraint->place};
    }
    /* An annotation's value is what it annotates with, subschemas and all. */
    if (keyword->subschemas == PM_SUBSCHEMAS_NONE || keyword->role == PM_ROLE_ANNOTATION) {
        pm_constraint_set_operand(constraint, pm_value_to_json(value));
    } else if (keyword->subschemas == PM_SUBSCHEMAS_MIXED_MAP) {
        pm_constraint_set_operand(constraint, arrays_of(value));
    } else if (keyword->subschemas == PM_SUBSCHEMAS_ONE_OR_LIST && value->kind == PM_ARRAY) {
        constraint->operand = json_true();
    }
    /* A dialect's own handler that says nothing of its value takes the standard one's check. */
    if (standard && !keyword->check_value && !keyword->value_schema &&
        keyword->subschemas == standard->subschemas) {
        keyword = standard;
    }
    const char *expected = NULL;
    if (keyword->check_value) {
        expected = constraint->operand ? keyword->check_value(constraint->operand) : NULL;
        return (flaw){expected, value, constraint->place};
    }
    if (keyword->value_schema) expected = check_by_value_schema(self, keyword, value);
    return (flaw){expected, NULL, constraint->place};
}
