/* The error for a value of the wrong kind. */
#include <stdio.h>

#include "libcore/support/text.h"
#include "libcore/validate/explain.h"

typedef struct kind_name {
    unsigned kinds;
    const char *name;
    const char *phrase;
} kind_name;

/* A row comes before the narrower ones that it covers. */
static const kind_name KIND_NAMES[] = {
    {PM_MASK(PM_STRING), "string", "a string"},    {PM_MASK_NUMBERS, "number", "a number"},
    {PM_MASK_INTEGERS, "integer", "an integer"},   {PM_MASK(PM_INTEGER), "integer", "an integer"},
    {PM_MASK(PM_BOOLEAN), "boolean", "a boolean"}, {PM_MASK(PM_ARRAY), "array", "an array"},
    {PM_MASK(PM_OBJECT), "object", "an object"},   {PM_MASK(PM_NULL), "null", "null"},
};

enum { KIND_NAME_COUNT = sizeof KIND_NAMES / sizeof *KIND_NAMES };

/* The narrowest row that covers the kind. */
static const kind_name *name_of_kind(pm_kind kind) {
    const kind_name *row = &KIND_NAMES[KIND_NAME_COUNT - 1];
    while (!(row->kinds & PM_MASK(kind))) row--;
    return row;
}

/* Appends "a string, an array or null", and returns the name or the new list of names. */
static json_t *describe_kinds(pm_buffer *out, unsigned kinds) {
    const kind_name *rows[KIND_NAME_COUNT];
    size_t count = 0;
    for (const kind_name *row = KIND_NAMES; row < KIND_NAMES + KIND_NAME_COUNT; row++) {
        if ((kinds & row->kinds) != row->kinds) continue;
        rows[count++] = row;
        kinds &= ~row->kinds;
    }
    if (!count) pm_buffer_puts(out, "another kind of value");
    json_t *names = count == 1 ? json_string(rows[0]->name) : json_array();
    for (size_t i = 0; i < count; i++) {
        pm_buffer_printf(out, "%s%s", !i ? "" : i + 1 < count ? ", " : " or ", rows[i]->phrase);
        if (count > 1 && json_array_append_new(names, json_string(rows[i]->name)))
            out->failed = true;
    }
    if (!names) out->failed = true;
    return names;
}

/* A PM_MASK for people and for programs. */
typedef struct kind_words {
    json_t *names;
    char phrase[80];
} kind_words;

/* NULL on failure, which halts the run. */
static const kind_words *words_for(pm_run *run, unsigned kinds) {
    const pm_validator *validator = evaluation_of(run)->validator;
    const void **slot = (const void **)&validator->kind_words[kinds & PM_MASK_ALL];
    const kind_words *kept = pm_run_kept(slot);
    if (kept) return kept;
    pm_buffer text = {0};
    kind_words made = {describe_kinds(&text, kinds)};
    if (text.failed) {
        json_decref(made.names);
    } else {
        (void)snprintf(made.phrase, sizeof made.phrase, "%s", pm_buffer_text(&text));
        kept = validator_keep(validator, slot, (pm_text){(char *)&made, sizeof made}, made.names);
    }
    pm_buffer_release(&text);
    if (!kept) pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    return kept;
}

const char *pm_show_kinds(pm_run *run, unsigned kinds) {
    const kind_words *words = run->explaining ? words_for(run, kinds) : NULL;
    return words ? words->phrase : "";
}

static bool is_text(const pm_value *string, const char *text) {
    return text_equal(text_of_value(string), text_of(text));
}

/* Quotes too many or too few are the usual cause, above all in YAML. */
static const char *hint_for(unsigned allowed, const pm_value *value) {
    if (value->kind == PM_WHOLE && allowed & PM_MASK(PM_INTEGER)) {
        return "; write it without a fraction or an exponent";
    }
    if (value->kind != PM_STRING) {
        bool is_bare_word = value->kind != PM_NULL && value->kind < PM_STRING;
        return is_bare_word && allowed == PM_MASK(PM_STRING) ? "; put it in quotes" : "";
    }
    size_t digits = 0;
    while (digits < value->size && value->as.text[digits] >= '0' && value->as.text[digits] <= '9') {
        digits++;
    }
    bool is_number = digits && digits == value->size && (digits == 1 || *value->as.text != '0');
    bool is_boolean = is_text(value, "true") || is_text(value, "false");
    bool fits = (is_number && allowed & PM_MASK(PM_INTEGER)) ||
                (is_boolean && allowed & PM_MASK(PM_BOOLEAN));
    return fits ? "; remove the quotes" : "";
}

bool pm_fail_kind(pm_run *run, unsigned allowed) {
    if (!run->explaining) return false;
    if (!allowed) {
        explain_nothing_allowed(evaluation_of(run), NULL);
        return false;
    }
    evaluation *state = evaluation_of(run);
    explanation *record = state->explanation;
    const pm_value *value = record->current->site->value;
    const kind_name *found = name_of_kind(value->kind);
    const kind_words *expected = words_for(run, allowed);
    const kind_words *got = words_for(run, found->kinds);
    if (!expected || !got || record->annotating || state->status != PM_OK) return false;
    bool is_shown = value->kind != PM_NULL && value->kind < PM_ARRAY;
    /* 1.10 was read as 1.1, and quotes must go around what was written. */
    bool wants_text = allowed == PM_MASK(PM_STRING) && value->kind != PM_BOOLEAN;
    const char *noun = !is_shown                  ? found->phrase
                       : value->kind == PM_STRING ? "the string "
                       : wants_text               ? "the number "
                                                  : "";
    const char *message = pm_arena_printf(
        record->arena, "expected %s, found %s%s%s", expected->phrase, noun,
        is_shown ? pm_show(run, value) : "", is_shown ? hint_for(allowed, value) : "");
    add_error(state, &(pm_failure){.code = "type", .expected = expected->names, .got = got->names},
              message);
    return false;
}

bool explain_kind(const void *allowed, const pm_value *value, pm_run *run) {
    (void)value;
    return pm_fail_kind(run, *(const uint8_t *)allowed);
}
