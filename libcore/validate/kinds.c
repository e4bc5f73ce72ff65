/* The error for a value of the wrong kind. */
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

const char *pm_show_kinds(pm_run *run, unsigned kinds) {
    if (!run->explaining) return "";
    pm_buffer text = {0};
    json_decref(describe_kinds(&text, kinds));
    const char *kept = text_take(pm_run_arena(run), &text);
    return kept ? kept : "";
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
    const pm_value *value = evaluation_of(run)->explanation->current->spot->value;
    const kind_name *found = name_of_kind(value->kind);
    pm_buffer text = {0};
    pm_failure failure = {.code = "type", .expected = describe_kinds(&text, allowed)};
    failure.got = json_string(found->name);
    if (value->kind == PM_NULL || value->kind >= PM_ARRAY) {
        pm_buffer_printf(&text, ", found %s", found->phrase);
    } else {
        /* 1.10 was read as 1.1, and quotes must go around what was written. */
        bool wants_text = allowed == PM_MASK(PM_STRING) && value->kind != PM_BOOLEAN;
        const char *noun = value->kind == PM_STRING ? "the string "
                           : wants_text             ? "the number "
                                                    : "";
        pm_buffer_printf(&text, ", found %s%s%s", noun, pm_show(run, value),
                         hint_for(allowed, value));
    }
    if (text.failed || !failure.got) pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    pm_fail_with(run, &failure, "expected %s", pm_buffer_text(&text));
    pm_buffer_release(&text);
    return false;
}

bool explain_kind(const void *allowed, const pm_value *value, pm_run *run) {
    (void)value;
    return pm_fail_kind(run, *(const uint8_t *)allowed);
}
