/* Stepping through a document, and naming what is found there. */
#include "plugins/documents/api/api.h"

enum { LONGEST_CHAIN_OF_REFERENCES = 16 };

walk walk_new(pm_listing *listing, const char *components) {
    pm_arena *arena = pm_listing_arena(listing);
    return (walk){listing, arena, pm_map_new(arena), .components = components};
}

const pm_value *value_member(const pm_value *object, const char *name) {
    return pm_value_member(object, name, strlen(name));
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

int stated_version(const pm_value *top, const char *name) {
    const pm_value *stated = value_member(top, name);
    bool has_parts =
        value_member(top, "info") || value_member(top, "components") || value_member(top, "paths");
    if (!stated || !has_parts) return 0;
    /* In YAML, an unquoted 3.1 is a number. */
    if (PM_MASK(stated->kind) & PM_MASK_NUMBERS) {
        double number = pm_number_to_double(stated);
        return number >= 1 && number < 10 ? (int)(number * 10 + 0.01) : 1;
    }
    if (stated->kind != PM_STRING) return 0;
    const char *text = stated->as.text;
    bool is_plain = stated->size >= 3 && is_digit(text[0]) && text[1] == '.' && is_digit(text[2]) &&
                    (stated->size == 3 || !is_digit(text[3]));
    return is_plain && text[0] != '0' ? (text[0] - '0') * 10 + text[2] - '0' : 1;
}

static const char *or_empty(const char *text) { return text ? text : ""; }

const char *string_at(walk *self, pm_cursor object, const char *name) {
    const pm_value *value = value_member(object.value, name);
    return value && value->kind == PM_STRING
               ? pm_arena_copy(self->arena, value->as.text, value->size)
               : NULL;
}

size_t count_of(pm_cursor at) {
    return at.value && at.value->kind >= PM_ARRAY ? at.value->size : 0;
}

const char *key_at(walk *self, pm_cursor of, size_t index) {
    if (of.value->kind != PM_OBJECT) return "";
    const pm_member *member = &of.value->as.members[index];
    return or_empty(pm_arena_copy(self->arena, member->key, member->key_size));
}

pm_cursor resolved(walk *self, pm_cursor at) {
    for (size_t i = 0; i < LONGEST_CHAIN_OF_REFERENCES; i++) {
        const pm_value *reference = value_member(at.value, "$ref");
        if (!reference || reference->kind != PM_STRING) return at;
        at = pm_listing_follow(self->listing, at, (pm_text){reference->as.text, reference->size});
    }
    pm_finding finding = {PM_WARNING, .code = "reference-cycle", .place = at.place};
    pm_report_add(pm_listing_report(self->listing), &finding,
                  "the references here do not come to an end");
    return (pm_cursor){0};
}

pm_cursor resolved_member(walk *self, pm_cursor of, const char *name) {
    return resolved(self, pm_listing_member(self->listing, of, name));
}

pm_cursor resolved_part(walk *self, pm_cursor of, size_t index) {
    return resolved(self, pm_listing_part(self->listing, of, index));
}

const char *spaced(walk *self, const char *first, const char *second) {
    return or_empty(
        pm_arena_printf(self->arena, "%s%s%s", first, *first && *second ? " " : "", second));
}

static bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

static bool is_in_word(char c) {
    return is_lower(c) || (c >= 'A' && c <= 'Z') || is_digit(c) || (c & 0x80);
}

static char upper(char c) { return (char)(is_lower(c) ? c - 'a' + 'A' : c); }

const char *with_words(walk *self, const char *start, const char *text) {
    char *joined = pm_arena_printf(self->arena, "%s%s", start, text);
    size_t size = strlen(start);
    for (size_t i = 0; joined && text[i]; i++) {
        if (is_in_word(text[i]))
            joined[size++] = (char)(i && is_in_word(text[i - 1]) ? text[i] : upper(text[i]));
    }
    if (joined) joined[size] = '\0';
    return or_empty(joined);
}

/* False when it was taken already. Targets drop case and punctuation, so `pet_list` is `PetList`.
 */
static bool take_name(walk *self, const char *name) {
    char *key = pm_arena_copy(self->arena, name, strlen(name));
    size_t size = 0;
    for (const char *at = name; key && *at; at++) {
        if (is_in_word(*at)) key[size++] = upper(*at);
    }
    return !key || (!pm_map_get(self->names, key, size) && pm_map_set(self->names, key, size, key));
}

const char *claim_name(walk *self, const char *name) {
    if (take_name(self, name)) return name;
    const char *longer = with_words(self, name, "body");
    while (!take_name(self, longer) && !pm_arena_failed(self->arena)) {
        longer = or_empty(pm_arena_printf(self->arena, "%s%zu", name, ++self->last_number + 1));
    }
    return longer;
}

bool is_alias(const walk *self, pm_cursor schema) {
    const pm_value *reference = value_member(schema.value, "$ref");
    size_t size = strlen(self->components);
    return reference && schema.value->size == 1 && reference->kind == PM_STRING &&
           reference->size > size && !memcmp(reference->as.text, self->components, size) &&
           !memchr(reference->as.text + size, '/', reference->size - size);
}

void list_component(walk *self, pm_cursor schema, const char *name, pm_entry entry) {
    entry.name = text_of(name);
    entry.flags |= PM_ENTRY_COMPONENT;
    take_name(self, name);
    pm_listing_add(self->listing, schema, &entry);
}

pm_node *list_schema(walk *self, pm_cursor schema, pm_entry entry, const char *name) {
    if (!schema.value) return NULL;
    /* An alias with a second-best name would help nobody. */
    if (*name && is_alias(self, schema)) {
        if (take_name(self, name)) entry.name = text_of(name);
    } else if (*name) {
        entry.name = text_of(claim_name(self, name));
    }
    return pm_listing_add(self->listing, schema, &entry);
}
