/* type, which only narrows the node's mask. */
#include <string.h>

#include "plugins/keywords/generic/families.h"

/* "number" comes before "integer", which it covers. */
static const struct {
    const char *name;
    unsigned kinds;
} TYPES[] = {
    {"string", MASK_STRING},    {"object", MASK_OBJECT},     {"boolean", PM_MASK(PM_BOOLEAN)},
    {"array", MASK_ARRAY},      {"number", PM_MASK_NUMBERS}, {"integer", PM_MASK_INTEGERS},
    {"null", PM_MASK(PM_NULL)},
};

static unsigned kinds_of_name(const json_t *name) {
    const char *text = json_string_value(name);
    for (size_t i = 0; text && i < COUNT_OF(TYPES); i++) {
        if (*text == *TYPES[i].name && !strcmp(text, TYPES[i].name)) {
            return strlen(text) == json_string_length(name) ? TYPES[i].kinds : 0;
        }
    }
    return 0;
}

/* Zero when the operand is wrong. */
static unsigned kinds_of(const json_t *operand) {
    unsigned kinds = kinds_of_name(operand);
    for (size_t i = 0; i < json_array_size(operand); i++) {
        unsigned named = kinds_of_name(json_array_get(operand, i));
        if (!named) return 0;
        kinds |= named;
    }
    return kinds;
}

static const char *expect_types(const json_t *operand) {
    return kinds_of(operand) ? NULL
                             : "\"string\", \"number\", \"integer\", \"boolean\", \"array\", "
                               "\"object\", \"null\" or a list of these";
}

static pm_status compile_type(pm_compiler *compiler, const pm_constraint *constraint) {
    return pm_compile_narrow(compiler, kinds_of(pm_constraint_operand(constraint)));
}

static json_t *merge_types(const json_t *a, const json_t *b) {
    unsigned kinds = kinds_of(a) & kinds_of(b);
    if (kinds == kinds_of(a)) return pm_json_copy(a);
    if (kinds == kinds_of(b)) return pm_json_copy(b);
    json_t *names = kinds ? json_array() : NULL;
    for (size_t i = 0; names && i < COUNT_OF(TYPES); i++) {
        if ((kinds & TYPES[i].kinds) != TYPES[i].kinds) continue;
        kinds &= ~TYPES[i].kinds;
        json_t *name = json_string(TYPES[i].name);
        bool is_alone = !kinds && !json_array_size(names);
        if (is_alone || json_array_append_new(names, name)) {
            json_decref(names);
            return is_alone ? name : NULL;
        }
    }
    return names;
}

#define TYPE_NAME                                                                                  \
    "{\"enum\": [\"array\", \"boolean\", \"integer\", \"null\", \"number\", \"object\", "          \
    "\"string\"]}"

const pm_keyword TYPE_KEYWORDS[] = {
    {STANDARD("type", 0),
     .value_schema = "{\"anyOf\": [" TYPE_NAME ", {\"type\": \"array\", \"items\": " TYPE_NAME
                     ", \"minItems\": 1, \"uniqueItems\": true}]}",
     .check_value = expect_types, .compile = compile_type, .merge = merge_types},
    {0},
};
