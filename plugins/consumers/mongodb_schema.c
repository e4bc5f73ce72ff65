/* The keywords of $jsonSchema. They are draft-04's, but that a dotted name is a path. */
#include "plugins/consumers/mongodb_reader.h"

static pm_text text_in(const json_t *string) {
    return (pm_text){json_string_value(string), json_string_length(string)};
}

static void refuse(reading *self, const char *message) {
    reading_tell(self, PM_ERROR, PM_EFFECT_NONE, message);
}

static void put_named(reading *self, json_t *object, pm_text key, json_t *value) {
    if (json_object_setn_new_nocheck(object, key.bytes, key.size, value)) self->failed = true;
}

static const char *past_digits(const char *at) {
    return at && *at >= '0' && *at <= '9' ? at + strspn(at, "0123456789") : NULL;
}

/* In JSON's syntax, which "NaN" and "Infinity" are not. */
static bool spells_number(pm_text text) {
    const char *at = text.size ? text.bytes + (text.bytes[0] == '-') : NULL;
    at = at && *at == '0' ? at + 1 : past_digits(at);
    if (at && *at == '.') at = past_digits(at + 1);
    if (at && (*at == 'e' || *at == 'E')) at = past_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
    return at && at == text.bytes + text.size;
}

/* Tools print a number as {"$numberInt": "5"} when they keep its BSON type. */
static json_t *plain_value(const json_t *value) {
    static const char *const wrappers[] = {"$numberInt", "$numberLong", "$numberDouble",
                                           "$numberDecimal"};
    for (size_t i = 0; json_object_size(value) == 1 && i < sizeof wrappers / sizeof *wrappers;
         i++) {
        pm_text digits = text_in(json_object_get(value, wrappers[i]));
        if (spells_number(digits)) return pm_json_number(digits.bytes, digits.size);
    }
    return json_incref((json_t *)value);
}

static json_t *read_list(reading *self, const json_t *list, bool holds_schemas) {
    if (!json_is_array(list)) refuse(self, "expected an array");
    json_t *result = json_array();
    for (size_t i = 0; i < json_array_size(list); i++) {
        size_t outside = reading_enter_index(self, i);
        const json_t *item = json_array_get(list, i);
        reading_push(self, result, holds_schemas ? read_schema(self, item) : plain_value(item));
        pm_buffer_truncate(&self->at, outside);
    }
    return result;
}

/* The schema that puts `inner` at the path, or with NULL, that requires the path. Takes `inner`. */
static json_t *at_path(reading *self, pm_text path, json_t *inner) {
    bool is_required = !inner;
    for (size_t end = path.size, levels = 0;; levels++) {
        const char *dot = levels < self->room ? memrchr(path.bytes, '.', end) : NULL;
        size_t start = dot ? (size_t)(dot - path.bytes) + 1 : 0;
        pm_text name = {path.bytes + start, end - start};
        json_t *outer = json_object();
        if (inner) {
            reading_put(self, outer, "properties", json_object());
            put_named(self, json_object_get(outer, "properties"), name, inner);
        }
        if (is_required) {
            reading_put(self, outer, "required",
                        json_pack("[o]", json_stringn_nocheck(name.bytes, name.size)));
        }
        if (!dot) return outer;
        if (is_required) reading_put(self, outer, "type", json_string("object"));
        inner = outer;
        end = start - 1;
    }
}

static bool is_path(reading *self, pm_text name) {
    if (!memchr(name.bytes, '.', name.size)) return false;
    reading_tell(self, PM_WARNING, PM_EFFECT_CHANGED,
                 "a dotted name is read as a path through objects; MongoDB also follows it "
                 "through arrays");
    return true;
}

/* `later` collects what must be added once the schema's own keywords stand. */
static json_t *read_properties(reading *self, const json_t *members, json_t *later) {
    json_t *result = json_object();
    pm_text name = {0};
    const json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)members, name.bytes, name.size, member) {
        size_t outside = reading_enter(self, name);
        json_t *schema = read_schema(self, member);
        if (schema && is_path(self, name)) {
            reading_push(self, later, at_path(self, name, schema));
            schema = json_object();
        }
        put_named(self, result, name, schema);
        pm_buffer_truncate(&self->at, outside);
    }
    return result;
}

static json_t *read_required(reading *self, const json_t *names, json_t *later) {
    json_t *result = json_array();
    for (size_t i = 0; i < json_array_size(names); i++) {
        json_t *name = json_array_get(names, i);
        if (pm_json_is_string(name) && is_path(self, text_in(name))) {
            reading_push(self, later, at_path(self, text_in(name), NULL));
        } else {
            reading_push(self, result, json_incref(name));
        }
    }
    return result;
}

/* Sets `*is_whole` to false when a pattern is left out. */
static json_t *read_patterned(reading *self, const json_t *members, bool *is_whole) {
    json_t *result = json_object();
    pm_text source = {0};
    const json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)members, source.bytes, source.size, member) {
        size_t outside = reading_enter(self, source);
        json_t *pattern = read_pattern(self, source);
        if (pattern) put_named(self, result, text_in(pattern), read_schema(self, member));
        *is_whole &= pattern != NULL;
        json_decref(pattern);
        pm_buffer_truncate(&self->at, outside);
    }
    return result;
}

static void read_dependencies(reading *self, const json_t *all, json_t *into) {
    pm_text name = {0};
    json_t *value = NULL;
    json_object_keylen_foreach ((json_t *)all, name.bytes, name.size, value) {
        size_t outside = reading_enter(self, name);
        const char *keyword = json_is_array(value) ? "dependentRequired" : "dependentSchemas";
        if (!json_object_get(into, keyword)) reading_put(self, into, keyword, json_object());
        put_named(self, json_object_get(into, keyword), name,
                  json_is_array(value) ? json_incref(value) : read_schema(self, value));
        pm_buffer_truncate(&self->at, outside);
    }
}

static bool is_among(const char *word, const char *words) {
    const char *found = *word && !strchr(word, ' ') ? strstr(words, word) : NULL;
    while (found && (found[-1] != ' ' || found[strlen(word)] != ' '))
        found = strstr(found + 1, word);
    return found;
}

typedef struct node {
    const json_t *given;
    json_t *made;
    json_t *later;
    bool knows_patterns;
} node;

static void read_with_subschemas(reading *self, node *at, const char *key, const json_t *value) {
    bool is_tuple = json_is_array(json_object_get(at->given, "items"));
    if (is_among(key, " allOf anyOf oneOf ")) {
        reading_put(self, at->made, key, read_list(self, value, true));
    } else if (is_among(key, " not items ")) {
        bool is_list = is_tuple && !strcmp(key, "items");
        reading_put(self, at->made, is_list ? "prefixItems" : key,
                    is_list ? read_list(self, value, true) : read_schema(self, value));
    } else if (is_among(key, " additionalItems additionalProperties ")) {
        bool is_items = !strcmp(key, "additionalItems");
        if (is_items && !is_tuple) return;
        reading_put(self, at->made, is_items ? "items" : key,
                    json_is_boolean(value) ? json_incref((json_t *)value)
                                           : read_schema(self, value));
    } else if (!is_among(key, " properties patternProperties dependencies ")) {
        refuse(self, "MongoDB takes no such keyword");
    } else if (!json_is_object(value)) {
        refuse(self, "expected an object");
    } else if (!strcmp(key, "dependencies")) {
        read_dependencies(self, value, at->made);
    } else {
        reading_put(self, at->made, key,
                    strcmp(key, "properties") ? read_patterned(self, value, &at->knows_patterns)
                                              : read_properties(self, value, at->later));
    }
}

static void read_keyword(reading *self, node *at, const char *key, const json_t *value) {
    if (is_among(key, " minimum maximum ")) {
        const char *exclusive = key[1] == 'i' ? "exclusiveMinimum" : "exclusiveMaximum";
        bool is_exclusive = json_is_true(json_object_get(at->given, exclusive));
        reading_put(self, at->made, is_exclusive ? exclusive : key, plain_value(value));
    } else if (is_among(key, " exclusiveMinimum exclusiveMaximum ")) {
        if (!json_is_boolean(value)) refuse(self, "expected true or false");
    } else if (is_among(key, " title description multipleOf minLength maxLength minItems maxItems "
                             "uniqueItems minProperties maxProperties ")) {
        reading_put(self, at->made, key, plain_value(value));
    } else if (is_among(key, " type bsonType encrypt encryptMetadata ")) {
        if (!strcmp(key, "encryptMetadata")) return;
        json_t *binary = key[0] == 'e' ? json_string("binData") : NULL;
        json_t *types = read_types(self, binary ? binary : value);
        json_decref(binary);
        const json_t *type = json_object_get(types, "type");
        if (type) reading_put(self, at->made, "type", json_incref((json_t *)type));
        json_object_del(types, "type");
        reading_push(self, at->later, types);
    } else if (!strcmp(key, "enum")) {
        reading_put(self, at->made, key, read_list(self, value, false));
    } else if (!strcmp(key, "required")) {
        if (!json_is_array(value)) refuse(self, "expected an array");
        reading_put(self, at->made, key, read_required(self, value, at->later));
    } else if (!strcmp(key, "pattern")) {
        if (!pm_json_is_string(value)) refuse(self, "expected a string");
        json_t *pattern = pm_json_is_string(value) ? read_pattern(self, text_in(value)) : NULL;
        if (pattern) reading_put(self, at->made, key, pattern);
    } else {
        read_with_subschemas(self, at, key, value);
    }
}

json_t *read_schema(reading *self, const json_t *schema) {
    node at = {schema, json_object(), json_array(), true};
    if (!json_is_object(schema)) refuse(self, "expected a schema, which is an object");
    if (!self->room) refuse(self, "schemas are nested deeper than the limit schema-depth");
    self->failed |= !at.made || !at.later;
    pm_text key = {0};
    const json_t *value = NULL;
    json_object_keylen_foreach ((json_t *)schema, key.bytes, key.size, value) {
        if (!self->room || self->failed) break;
        size_t outside = reading_enter(self, key);
        self->room--;
        read_keyword(self, &at, key.bytes, value);
        self->room++;
        pm_buffer_truncate(&self->at, outside);
    }
    if (!at.knows_patterns) json_object_del(at.made, "additionalProperties");
    for (size_t i = 0; i < json_array_size(at.later); i++) {
        reading_also(self, at.made, json_incref(json_array_get(at.later, i)));
    }
    json_decref(at.later);
    return at.made;
}
