/* BSON's types, and PCRE2's patterns, in JSON Schema's terms. */
#include <stdlib.h>

#include "plugins/consumers/mongodb_reader.h"

#define ONLY(name, schema)                                                                         \
    "{\"type\":\"object\",\"properties\":{\"" name "\":" schema "},\"required\":[\"" name          \
    "\"],\"additionalProperties\":false}"
#define TEXT "{\"type\":\"string\"}"
#define COUNT "{\"type\":\"integer\",\"minimum\":0}"
#define PAIR(first, second, schema)                                                                \
    "{\"type\":\"object\",\"properties\":{\"" first "\":" schema ",\"" second "\":" schema         \
    "},\"required\":[\"" first "\",\"" second "\"],\"additionalProperties\":false}"

static const struct {
    const char *name;
    const char *type; /* JSON's, or the name of a definition */
    const char *definition;
} TYPES[] = {
    {"object", "object"},
    {"array", "array"},
    {"string", "string"},
    {"bool", "boolean"},
    {"boolean", "boolean"},
    {"null", "null"},
    {"number", "number"},
    {"double", "number"},
    {"int", "integer"},
    {"long", "integer"},
    {"objectId", "ObjectId",
     ONLY("$oid", "{\"type\":\"string\",\"pattern\":\"^[0-9a-fA-F]{24}$\"}")},
    {"date", "BsonDate",
     ONLY("$date", "{\"anyOf\":[{\"type\":\"string\",\"format\":\"date-time\"}," ONLY("$numberLong",
                                                                                      TEXT) "]}")},
    {"decimal", "Decimal128", ONLY("$numberDecimal", TEXT)},
    {"binData", "BinData", ONLY("$binary", PAIR("base64", "subType", TEXT))},
    {"timestamp", "Timestamp", ONLY("$timestamp", PAIR("t", "i", COUNT))},
    {"regex", "BsonRegex", ONLY("$regularExpression", PAIR("pattern", "options", TEXT))},
    {"javascript", "BsonCode", ONLY("$code", TEXT)},
    {"minKey", "MinKey", ONLY("$minKey", "{\"const\":1}")},
    {"maxKey", "MaxKey", ONLY("$maxKey", "{\"const\":1}")},
};

enum { TYPE_COUNT = sizeof TYPES / sizeof *TYPES };

static json_t *refer_to(reading *self, size_t type) {
    if (!self->definitions) self->definitions = json_object();
    const char *text = TYPES[type].definition;
    reading_put(self, self->definitions, TYPES[type].type, pm_json_parse(text, strlen(text)));
    return json_pack("{s s+}", "$ref", "#/$defs/", TYPES[type].type);
}

/* Returns a set of bits, by the order of the table. */
static unsigned find_types(reading *self, const json_t *names) {
    unsigned found = 0;
    for (size_t i = 0; i < (json_is_array(names) ? json_array_size(names) : 1); i++) {
        const char *name =
            json_string_value(json_is_array(names) ? json_array_get(names, i) : names);
        size_t type = 0;
        while (name && type < TYPE_COUNT && strcmp(name, TYPES[type].name)) type++;
        if (name && type < TYPE_COUNT) found |= 1U << type;
        if (name && type < TYPE_COUNT) continue;
        reading_tell(
            self, PM_ERROR, PM_EFFECT_NONE,
            "expected a BSON type that is in use, such as \"string\", \"int\" or \"objectId\"");
    }
    return found;
}

static bool has(unsigned found, const char *name) {
    size_t type = 0;
    while (strcmp(TYPES[type].name, name)) type++;
    return found & (1U << type);
}

json_t *read_types(reading *self, const json_t *names) {
    unsigned found = find_types(self, names);
    bool has_fractions = has(found, "number") || has(found, "double");
    json_t *plain = json_object();
    json_t *types = json_array();
    json_t *alternatives = json_array();
    const char *last = "";
    for (size_t i = 0; i < TYPE_COUNT; i++) {
        if (!(found & (1U << i)) || !strcmp(TYPES[i].type, last)) continue;
        if (has_fractions && !strcmp(TYPES[i].type, "integer")) continue;
        last = TYPES[i].type;
        if (TYPES[i].definition) reading_push(self, alternatives, refer_to(self, i));
        if (!TYPES[i].definition) reading_push(self, types, json_string(last));
    }
    size_t count = json_array_size(types);
    if (count)
        reading_put(self, plain, "type", json_incref(count > 1 ? types : json_array_get(types, 0)));
    if (!has_fractions && has(found, "int") && !has(found, "long")) {
        reading_put(self, plain, "minimum", json_integer(INT32_MIN));
        reading_put(self, plain, "maximum", json_integer(INT32_MAX));
    }
    if (!has(found, "number") && (has_fractions || has(found, "int") || has(found, "long"))) {
        reading_tell(self, PM_NOTE, PM_EFFECT_WIDENED,
                     "JSON has one kind of number, so only its value is checked, and not whether "
                     "it is stored as an int, a long or a double");
    }
    if (count && json_array_insert(alternatives, 0, plain)) self->failed = true;
    json_t *schema = json_array_size(alternatives) == 1
                         ? json_incref(json_array_get(alternatives, 0))
                         : json_pack("{sO}", "anyOf", alternatives);
    json_decref(plain);
    json_decref(types);
    json_decref(alternatives);
    return schema;
}

/* Appends what the escape at `text` means, and returns its size, or zero when it has no like. */
static size_t read_escape(pm_buffer *out, pm_text text, bool in_class, bool *differs) {
    char letter = (char)(text.size > 1 ? text.bytes[1] : 0);
    const char *close = memchr(text.bytes, '}', text.size);
    bool is_word = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
    if (letter == 'x' && close && text.bytes[2] == '{') {
        pm_buffer_printf(out, "\\u{%lX}", strtoul(text.bytes + 3, NULL, 16));
        return (size_t)(close - text.bytes) + 1;
    }
    /* PCRE2 also takes fewer than two digits. */
    if (letter == 'x' && strspn(text.bytes + 2, "0123456789abcdefABCDEF") < 2) return 0;
    if (!in_class && letter && strchr("AzZ", letter)) {
        pm_buffer_puts(out, letter == 'A' ? "^" : letter == 'z' ? "$" : "(?=\\n?$)");
        return 2;
    }
    bool is_category = close && text.bytes[2] == '{' && close - text.bytes <= 5 && close[-1] != '&';
    if (!letter || (is_word && !strchr(is_category ? "pP" : "bBdDfnrsStwWx", letter))) return 0;
    *differs |= letter == 's' || letter == 'S';
    pm_buffer_append(out, text.bytes, 2);
    return 2;
}

/* Whether the text starts with something that ECMA-262 lacks, or reads otherwise. */
static bool is_foreign(const char *text, bool in_class) {
    if (in_class) return text[0] == '[' && text[1] == ':';
    if (text[0] == '(') return text[1] == '*' || (text[1] == '?' && !strchr(":=!<", text[2]));
    if (text[0] == '[') return text[1] == ']' || (text[1] == '^' && text[2] == ']');
    return text[0] && strchr("*+?}", text[0]) && text[1] == '+';
}

json_t *read_pattern(reading *self, pm_text pattern) {
    pm_buffer out = {0};
    bool in_class = false;
    bool differs = false;
    size_t size = 1;
    size_t start = strncmp(pattern.bytes, "(*UTF)", strlen("(*UTF)")) ? 0 : strlen("(*UTF)");
    for (size_t i = start; size && i < pattern.size; i += size) {
        const char *here = pattern.bytes + i;
        if (*here == '\\') {
            size = read_escape(&out, (pm_text){here, pattern.size - i}, in_class, &differs);
            continue;
        }
        size = !is_foreign(here, in_class);
        differs |= !in_class && (*here == '$' || *here == '.');
        in_class = *here == '[' || (in_class && *here != ']');
        pm_buffer_append(&out, here, 1);
    }
    json_t *result = size ? json_stringn_nocheck(pm_buffer_text(&out), out.size) : NULL;
    self->failed |= out.failed || (size && !result);
    pm_buffer_release(&out);
    if (!size) {
        reading_tell(self, PM_WARNING, PM_EFFECT_CHANGED,
                     "this pattern uses a part of PCRE2 that JSON Schema lacks, so it is left out");
    } else if (differs) {
        reading_tell(
            self, PM_NOTE, PM_EFFECT_CHANGED,
            "MongoDB's \"$\", \".\" and \"\\s\" differ from JSON Schema's on line breaks and "
            "Unicode spaces");
    }
    return result;
}
