/* Making values. */
#include "plugins/kit/search/values.h"

#include "plugins/kit/search/decimal.h"

enum { LONGEST_SHOWN = 60, DEEPEST_WEIGHED = 1000 };

static bool is_equal(const void *known, const void *value) {
    return pm_value_equal(&((const constant *)known)->value, value);
}

const constant *constant_find(const pm_search *self, const pm_value *value) {
    return table_find(&self->constants, pm_value_hash(value), is_equal, value);
}

const constant *constant_of(pm_search *self, const pm_value *value) {
    uint64_t hash = pm_value_hash(value);
    constant *made = table_find(&self->constants, hash, is_equal, value);
    spend(self, 4);
    if (made) return made;
    made = NEW(self, constant, 1);
    *made = (constant){*value, self->constants.count};
    if (value->kind == PM_STRING) {
        made->value = *value_of_text(self, (pm_text){value->as.text, value->size});
    }
    /* Older dialects would refuse a witness for spelling 1 as 1.0. */
    if (value->kind == PM_WHOLE) {
        decimal whole;
        if (decimal_read(self, value, 0, &whole)) made->value = *decimal_write(self, &whole, 0);
    }
    table_add(self, &self->constants, hash, made);
    return made;
}

const constant *constant_of_text(pm_search *self, pm_text text) {
    pm_value string = {PM_STRING, .size = (uint32_t)text.size,
                       .as.text = text.size ? text.bytes : ""};
    return constant_of(self, &string);
}

const constant *name_of_member(pm_search *self, const pm_member *member) {
    return constant_of_text(self, (pm_text){member->key, member->key_size});
}

const constant *constant_of_json(pm_search *self, const json_t *value) {
    pm_value plain = {.kind = (uint8_t)pm_json_kind(value)};
    if (plain.kind == PM_STRING) {
        return constant_of_text(self,
                                (pm_text){json_string_value(value), json_string_length(value)});
    }
    if (plain.kind == PM_ARRAY) {
        plain = *value_new(self, PM_ARRAY, json_array_size(value));
        for (size_t i = 0; i < plain.size; i++) {
            value_set_item(&plain, i, &constant_of_json(self, json_array_get(value, i))->value);
        }
    } else if (plain.kind == PM_OBJECT) {
        plain = *value_new(self, PM_OBJECT, json_object_size(value));
        size_t index = 0;
        pm_text key = {0};
        json_t *member = NULL;
        json_object_keylen_foreach ((json_t *)value, key.bytes, key.size, member) {
            const constant *name = constant_of_text(self, key);
            value_set_member(&plain, index++, name, &constant_of_json(self, member)->value);
        }
    } else if (!pm_json_as_number(value, &plain)) {
        plain = (pm_value){json_is_null(value) ? PM_NULL : PM_BOOLEAN,
                           .as.boolean = json_is_true(value)};
    }
    return constant_of(self, &plain);
}

const pm_value *value_of_integer(pm_search *self, int64_t number) {
    return &constant_of(self, &(pm_value){PM_INTEGER, PM_STORED_INT64, .as.integer = number})
                ->value;
}

const pm_value *value_of_boolean(pm_search *self, bool truth) {
    return &constant_of(self, &(pm_value){PM_BOOLEAN, .as.boolean = truth})->value;
}

const pm_value *value_of_number(pm_search *self, pm_text spelling) {
    const json_t *number = search_keep(self, pm_json_number(spelling.bytes, spelling.size));
    pm_value *made = NEW(self, pm_value, 1);
    pm_json_as_number(number, made);
    spend(self, 16);
    return made;
}

const pm_value *value_of_text(pm_search *self, pm_text text) {
    char *bytes = NEW(self, char, text.size + PM_TEXT_PADDING);
    if (text.size) memcpy(bytes, text.bytes, text.size);
    pm_value *made = NEW(self, pm_value, 1);
    *made = (pm_value){PM_STRING, .size = (uint32_t)text.size, .as.text = bytes};
    return made;
}

pm_value *value_new(pm_search *self, pm_kind kind, size_t size) {
    pm_value *made = NEW(self, pm_value, 1);
    *made = (pm_value){(uint8_t)kind, .size = (uint32_t)size};
    if (kind == PM_ARRAY) made->as.items = NEW(self, pm_value, size);
    if (kind == PM_OBJECT) made->as.members = NEW(self, pm_member, size);
    return made;
}

void value_set_item(pm_value *array, size_t index, const pm_value *item) {
    ((pm_value *)array->as.items)[index] = *item;
}

void value_set_member(pm_value *object, size_t index, const constant *name, const pm_value *value) {
    pm_text key = text_of_constant(name);
    ((pm_member *)object->as.members)[index] =
        (pm_member){key.bytes, (uint32_t)key.size, pm_key_hash(key.bytes, key.size), *value};
}

const pm_value *value_part(const pm_value *whole, size_t index) {
    return whole->kind == PM_ARRAY ? &whole->as.items[index] : &whole->as.members[index].value;
}

const pm_value *value_with(pm_search *self, const pm_value *whole, size_t index,
                           const constant *name, const pm_value *part) {
    bool is_added = index == whole->size;
    pm_value *made = value_new(self, whole->kind, whole->size + is_added - !part);
    for (size_t from = 0, to = 0; from < whole->size; from++) {
        if (from == index && !part) continue;
        if (whole->kind == PM_ARRAY) value_set_item(made, to, &whole->as.items[from]);
        if (whole->kind == PM_OBJECT) ((pm_member *)made->as.members)[to] = whole->as.members[from];
        to++;
    }
    if (part && is_added && whole->kind == PM_OBJECT) value_set_member(made, index, name, part);
    if (part) *(pm_value *)value_part(made, index) = *part;
    return made;
}

/* Every key is the text of a constant. */
size_t value_index_of(const pm_value *object, const constant *name) {
    size_t i = 0;
    while (i < object->size && object->as.members[i].key != name->value.as.text) i++;
    return i;
}

const pm_value *value_member(const pm_value *object, const constant *name) {
    size_t index = value_index_of(object, name);
    return index < object->size ? &object->as.members[index].value : NULL;
}

static size_t weigh(const pm_value *value, size_t most, size_t depth) {
    if (is_scalar(value)) return 1 + (value->kind == PM_STRING ? value->size / 16 : 0);
    if (depth > DEEPEST_WEIGHED) return most;
    size_t weight = 1;
    for (size_t i = 0; i < value->size && weight < most; i++) {
        weight += weigh(value_part(value, i), most - weight, depth + 1);
    }
    return weight;
}

size_t value_weight(const pm_value *value, size_t most) { return weigh(value, most, 0); }

const char *value_show(pm_search *self, const pm_value *value) {
    pm_value_write(text_begin(self), value, PM_LAYOUT_SPACED);
    pm_text text = text_end(self);
    size_t size = text.size > LONGEST_SHOWN ? LONGEST_SHOWN - 3 : text.size;
    while (((unsigned char)text.bytes[size] & 0xC0U) == 0x80) size--;
    return search_printf(self, "%.*s%s", (int)size, text.bytes, size < text.size ? "..." : "");
}
