/* Jansson values with exact numbers. A number that jansson cannot hold is a string that starts
 * with a byte which UTF-8 never uses. No other file knows that. */
#include "libcore/json/exact.h"

#include <math.h>

#include "libcore/json/number.h"
#include "libcore/support/hash.h"
#include "libcore/support/text.h"

static const char NUMBER_MARK[] = "\xFF";

static bool is_marked(const json_t *value) {
    return json_is_string(value) && json_string_value(value)[0] == NUMBER_MARK[0];
}

bool pm_json_is_number(const json_t *value) { return json_is_number(value) || is_marked(value); }

bool pm_json_is_string(const json_t *value) { return json_is_string(value) && !is_marked(value); }

bool pm_json_as_number(const json_t *number, pm_value *view) {
    if (json_is_integer(number)) {
        *view = (pm_value){PM_INTEGER, PM_STORED_INT64, .as.integer = json_integer_value(number)};
        return true;
    }
    if (json_is_real(number)) {
        double real = json_real_value(number);
        bool is_whole = fabs(real) >= 0x1p52 || real == (double)(int64_t)real;
        *view = (pm_value){is_whole ? PM_WHOLE : PM_FRACTION, PM_STORED_DOUBLE, .as.real = real};
        return true;
    }
    if (!is_marked(number)) return false;
    const char *at = json_string_value(number) + 1;
    const char *end = at + json_string_length(number) - 1;
    return number_read(&at, end, view) == NUMBER_FINE && at == end;
}

pm_value json_view(const json_t *value) {
    pm_value view = {PM_NULL};
    if (!value || json_is_null(value) || pm_json_as_number(value, &view)) return view;
    if (json_is_boolean(value)) return (pm_value){PM_BOOLEAN, .as.boolean = json_is_true(value)};
    if (json_is_array(value)) return (pm_value){PM_ARRAY, .size = (uint32_t)json_array_size(value)};
    if (json_is_object(value)) {
        return (pm_value){PM_OBJECT, .size = (uint32_t)json_object_size(value)};
    }
    return (pm_value){PM_STRING, .size = (uint32_t)json_string_length(value),
                      .as.text = json_string_value(value)};
}

pm_kind pm_json_kind(const json_t *value) { return json_view(value).kind; }

static json_t *number_to_json(const pm_value *given) {
    pm_value number = number_promoted(given);
    if (number.storage == PM_STORED_INT64) return json_integer(number.as.integer);
    if (number.storage == PM_STORED_DOUBLE) return json_real(number.as.real);
    pm_buffer marked = {0};
    pm_buffer_puts(&marked, NUMBER_MARK);
    pm_buffer_append(&marked, number.as.text, number.size);
    json_t *made = marked.failed ? NULL : json_stringn_nocheck(marked.bytes, marked.size);
    pm_buffer_release(&marked);
    return made;
}

json_t *pm_json_number(const char *spelling, size_t size) {
    pm_value number;
    const char *at = spelling;
    bool is_number = number_read(&at, spelling + size, &number) == NUMBER_FINE;
    return is_number && at == spelling + size ? number_to_json(&number) : NULL;
}

static json_t *dropped(json_t *value) {
    json_decref(value);
    return NULL;
}

json_t *pm_value_to_json(const pm_value *value) {
    if (value->kind == PM_NULL) return json_null();
    if (value->kind == PM_BOOLEAN) return json_boolean(value->as.boolean);
    if (value->kind == PM_STRING) return json_stringn_nocheck(value->as.text, value->size);
    if (PM_MASK(value->kind) & PM_MASK_NUMBERS) return number_to_json(value);
    json_t *made = value->kind == PM_ARRAY ? json_array() : json_object();
    for (size_t i = 0; made && i < value->size; i++) {
        const pm_member *member = value->kind == PM_OBJECT ? &value->as.members[i] : NULL;
        int failed = member ? json_object_setn_new_nocheck(made, member->key, member->key_size,
                                                           pm_value_to_json(&member->value))
                            : json_array_append_new(made, pm_value_to_json(&value->as.items[i]));
        if (failed) return dropped(made);
    }
    return made;
}

int pm_json_compare(const json_t *a, const json_t *b) {
    pm_value left;
    pm_value right;
    bool are_numbers = pm_json_as_number(a, &left) && pm_json_as_number(b, &right);
    return are_numbers ? pm_number_compare(&left, &right) : 0;
}

static bool is_container(const json_t *value) {
    return json_is_array(value) || json_is_object(value);
}

static bool scalars_equal(const json_t *a, const json_t *b) {
    pm_value left = json_view(a);
    pm_value right = json_view(b);
    return pm_value_equal(&left, &right);
}

bool pm_json_equal(const json_t *a, const json_t *b) {
    if (a == b || !a || !b) return a == b;
    if (!is_container(a)) return scalars_equal(a, b);
    if (json_typeof(a) != json_typeof(b) || json_array_size(a) != json_array_size(b) ||
        json_object_size(a) != json_object_size(b)) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(a); i++) {
        if (!pm_json_equal(json_array_get(a, i), json_array_get(b, i))) return false;
    }
    const char *key = NULL;
    size_t size = 0;
    json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)a, key, size, member) {
        if (!pm_json_equal(member, json_object_getn(b, key, size))) return false;
    }
    return true;
}

uint64_t pm_json_hash(const json_t *value) {
    pm_value view = json_view(value);
    if (!is_container(value)) return pm_value_hash(&view);
    uint64_t hash = hash_start(view.kind);
    for (size_t i = 0; i < json_array_size(value); i++) {
        hash = hash_join(hash, pm_json_hash(json_array_get(value, i)));
    }
    const char *key = NULL;
    size_t size = 0;
    json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)value, key, size, member) {
        hash += hash_join(hash_bytes(key, size), pm_json_hash(member));
    }
    return hash;
}

json_t *pm_json_copy(const json_t *value) {
    if (!is_container(value)) return json_copy((json_t *)value);
    json_t *copy = json_is_array(value) ? json_array() : json_object();
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (json_array_append_new(copy, pm_json_copy(json_array_get(value, i)))) {
            return dropped(copy);
        }
    }
    const char *key = NULL;
    size_t size = 0;
    json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)value, key, size, member) {
        if (json_object_setn_new_nocheck(copy, key, size, pm_json_copy(member))) {
            return dropped(copy);
        }
    }
    return copy;
}
