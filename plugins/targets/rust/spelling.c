/* How types, names and readers are spelled. */
#include "plugins/targets/rust/rust.h"

/* Aliases may nest without end, and each level may double. */
enum { MOST_OPENED_FORMS = 24 };

/* --- Types */

const char *spell_name(rust_writer *writer, const pm_use *use) {
    if (!json_is_true(pm_use_annotation(use, "deprecated"))) return pm_use_name(use);
    return say(writer, DEPRECATED "%s", pm_use_name(use));
}

const char *spell_type(rust_writer *writer, const pm_form *form) {
    if (!pm_form_name(form)) return spell_form(writer, form);
    if (!json_is_true(pm_form_annotation(form, "deprecated"))) return pm_form_name(form);
    return say(writer, DEPRECATED "%s", pm_form_name(form));
}

const char *spell_use(rust_writer *writer, const pm_use *use) {
    const pm_form *form = pm_use_form(use);
    if (!pm_use_is(use, PM_USE_BOXED)) return spell_type(writer, form);
    if (is_kind(form, PM_FORM_NULLABLE) && !pm_form_name(form))
        return say(writer, "Option<Box<%s>>", spell_use(writer, pm_form_use(form, 0)));
    return say(writer, "Box<%s>", spell_type(writer, form));
}

static const char *spell_plain(rust_writer *writer, const pm_form *form) {
    bool is_unsigned = pm_form_is(form, PM_FORM_UNSIGNED);
    switch (pm_form_kind_of(form)) {
    case PM_FORM_NEVER: return USE "Never";
    case PM_FORM_NULL: return USE "Null";
    case PM_FORM_BOOLEAN: return "bool";
    case PM_FORM_NUMBER: return pm_form_bits(form) ? "f64" : "serde_json::Number";
    case PM_FORM_STRING:
        return pm_form_is(form, PM_FORM_NON_EMPTY) ? USE "NonEmptyString" : "String";
    case PM_FORM_FOREIGN: return pm_form_code(form);
    case PM_FORM_INTEGER:
        if (!pm_form_bits(form)) return is_unsigned ? USE "Natural" : USE "Integer";
        return say(writer, "%c%u", is_unsigned ? 'u' : 'i', pm_form_bits(form));
    default: return USE "Value";
    }
}

static const char *spell_around(rust_writer *writer, const pm_form *form, pm_buffer *list) {
    const char *parts = keep(writer, list);
    switch (pm_form_kind_of(form)) {
    case PM_FORM_ALIAS: return parts;
    case PM_FORM_NULLABLE: return say(writer, "Option<%s>", parts);
    case PM_FORM_LIST: return say(writer, "Vec<%s>", parts);
    case PM_FORM_MAP: return say(writer, USE "BTreeMap<%s>", parts);
    case PM_FORM_TUPLE: return say(writer, "(%s)", parts);
    case PM_FORM_ARRAY: return say(writer, "[%s; %zu]", parts, pm_form_length(form));
    default: return spell_plain(writer, form);
    }
}

const char *spell_form(rust_writer *writer, const pm_form *form) {
    pm_buffer list = {0};
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        pm_buffer_printf(&list, "%s%s", i ? ", " : "", spell_use(writer, pm_form_use(form, i)));
    }
    return spell_around(writer, form, &list);
}

static bool is_opaque(const rust_writer *writer, const pm_form *form) {
    return pm_form_kind_of(form) >= PM_FORM_RECORD || is_wrapper(writer, form);
}

static const char *identity_within(rust_writer *writer, const pm_form *form, size_t *budget) {
    if (is_opaque(writer, form)) return pm_form_name(form);
    if (!*budget) return NULL;
    --*budget;
    /* Another's type may be an alias of anything. Those of the native style are known. */
    if (is_kind(form, PM_FORM_FOREIGN) &&
        (!writer->is_native || pm_form_is(form, PM_FORM_REPLACED)))
        return NULL;
    pm_buffer list = {0};
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const char *part = identity_within(writer, pm_form_part(form, i), budget);
        if (!part) pm_buffer_release(&list);
        if (!part) return NULL;
        pm_buffer_printf(&list, "%s%s", i ? ", " : "", part);
    }
    return spell_around(writer, form, &list);
}

const char *spell_identity(rust_writer *writer, const pm_form *form) {
    size_t budget = MOST_OPENED_FORMS;
    return identity_within(writer, form, &budget);
}

bool is_plain_object(rust_writer *writer, const pm_form *form) {
    const char *identity = spell_identity(writer, form);
    return identity && !strcmp(identity, USE "BTreeMap<String, " USE "Value>");
}

/* --- Readers */

static const char *reader_of_form(rust_writer *writer, const pm_form *form, size_t depth);

static bool holds_machine_integer(const rust_writer *writer, const pm_form *form, size_t *budget) {
    if (is_opaque(writer, form)) return false;
    if (!*budget || is_kind(form, PM_FORM_INTEGER)) return !*budget || pm_form_bits(form);
    --*budget;
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        if (holds_machine_integer(writer, pm_form_part(form, i), budget)) return true;
    }
    return false;
}

/* For what no reader looks into. */
static const char *blind_reader(const rust_writer *writer, const pm_form *form) {
    size_t budget = MOST_OPENED_FORMS;
    return holds_machine_integer(writer, form, &budget) ? WIRE "Wholes" : "";
}

static const char *reader_of_use(rust_writer *writer, const pm_use *use, size_t depth) {
    const pm_form *form = pm_use_form(use);
    if (pm_use_is(use, PM_USE_BOXED) || depth > MOST_OPENED_FORMS)
        return blind_reader(writer, form);
    form = resolved(writer, form);
    return is_opaque(writer, form) ? "" : reader_of_form(writer, form, depth + 1);
}

static const char *reader_of_form(rust_writer *writer, const pm_form *form, size_t depth) {
    pm_form_kind kind = pm_form_kind_of(form);
    if (kind == PM_FORM_INTEGER) return pm_form_bits(form) ? WIRE "Whole" : "";
    for (size_t i = 0; (kind == PM_FORM_TUPLE || kind == PM_FORM_ARRAY) && pm_form_part(form, i);
         i++) {
        if (*blind_reader(writer, pm_form_part(form, i))) return WIRE "Wholes";
    }
    if (kind == PM_FORM_TUPLE || kind == PM_FORM_ARRAY || kind < PM_FORM_ALIAS) return "";
    const char *inner = reader_of_use(writer, pm_form_use(form, kind == PM_FORM_MAP), depth);
    if (kind == PM_FORM_ALIAS || (kind == PM_FORM_NULLABLE && !*inner)) return inner;
    const char *outer = kind == PM_FORM_NULLABLE ? "Maybe" : kind == PM_FORM_LIST ? "List" : "Map";
    return say(writer, *inner ? WIRE "%s<%s>" : WIRE "%s%s", outer, inner);
}

static const char *as_reader(rust_writer *writer, const char *reader) {
    return *reader ? say(writer, " as %s", reader) : "";
}

const char *spell_reader(rust_writer *writer, const pm_use *use) {
    return reader_of_use(writer, use, 0);
}

const char *spell_as_reader(rust_writer *writer, const pm_use *use) {
    return as_reader(writer, reader_of_use(writer, use, 0));
}

const char *spell_as_inner_reader(rust_writer *writer, const pm_form *form) {
    return as_reader(writer, reader_of_form(writer, form, 0));
}
