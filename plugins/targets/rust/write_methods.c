/* Making values: `new`, setters and defaults. In the exact style, reading never fills in a default,
 * since that would change the round trip. */
#include "plugins/targets/rust/rust.h"

/* Each field with a default searches its enum, and both can be many. */
enum { MOST_SEARCHED = 512 };

/* --- Values */

/* The value as a Rust constant of that type, or NULL. */
static const char *spell_constant(rust_writer *writer, const pm_form *form, const json_t *value) {
    if (is_wrapper(writer, form)) return NULL;
    switch (pm_form_kind_of(form)) {
    case PM_FORM_BOOLEAN: return json_is_true(value) ? "true" : "false";
    case PM_FORM_NULL: return USE "Null";
    case PM_FORM_NUMBER: return pm_form_bits(form) ? spell_float(writer, value) : NULL;
    case PM_FORM_INTEGER:
        if (!pm_form_bits(form) || !json_is_integer(value)) return NULL;
        return say(writer, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    case PM_FORM_ENUM: break;
    default: return NULL;
    }
    for (size_t i = 0; i < pm_form_use_count(form) && i < MOST_SEARCHED; i++) {
        const pm_use *variant = pm_form_use(form, i);
        if (pm_json_equal(pm_use_value(variant, 0), value))
            return say(writer, "%s::%s", spell_type(writer, form), spell_name(writer, variant));
    }
    return NULL;
}

static bool is_plain_string(const pm_form *form) {
    return is_kind(form, PM_FORM_STRING) && !pm_form_is(form, PM_FORM_NON_EMPTY);
}

const char *spell_value(rust_writer *writer, const pm_use *use, const json_t *value) {
    const pm_form *form = resolved(writer, pm_use_form(use));
    const char *constant =
        pm_use_is(use, PM_USE_BOXED) ? NULL : spell_constant(writer, form, value);
    if (constant) return constant;
    if (is_plain_string(form))
        return say(writer, "String::from(%s)", spell_string(writer, pm_string_text(value)));
    return say(writer, USE "from_literal(%s)", spell_json(writer, value));
}

/* --- The default of a type */

const json_t *default_of_type(const rust_writer *writer, const pm_form *form) {
    bool is_own = pm_form_kind_of(form) >= PM_FORM_RECORD || is_wrapper(writer, form);
    bool is_usable =
        is_own && !is_kind(form, PM_FORM_SORTED) && has_trait(writer, form, RUST_EXACT);
    return is_usable ? pm_form_default(form) : NULL;
}

static bool has_field(const pm_form *form, unsigned flags, bool has_them) {
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        if (pm_form_part(form, i) && pm_use_is(pm_form_use(form, i), flags) == has_them)
            return true;
    }
    return false;
}

/* A struct that `new` makes from nothing. */
static bool needs_nothing(const pm_form *form) {
    return is_kind(form, PM_FORM_RECORD) && !has_field(form, PM_USE_OPTIONAL | PM_USE_REST, false);
}

bool derives_default(const rust_writer *writer, const pm_form *form) {
    const json_t *value = default_of_type(writer, form);
    if (!needs_nothing(form)) return is_kind(form, PM_FORM_ENUM) && value;
    bool is_blank = !value || (json_is_object(value) && !json_object_size(value));
    return is_blank && !has_field(form, PM_USE_FILLED, true);
}

bool writes_default(const rust_writer *writer, const pm_form *form) {
    return (default_of_type(writer, form) || needs_nothing(form)) && !derives_default(writer, form);
}

void write_default(rust_writer *writer, const pm_form *form) {
    if (!writes_default(writer, form)) return;
    const json_t *value = default_of_type(writer, form);
    write_fitted(writer, say(writer, "impl Default for %s {", spell_type(writer, form)), NULL);
    write_line(writer, "    fn default() -> Self {");
    write_fitted(writer,
                 value ? say(writer, "        " USE "from_literal(%s)", spell_json(writer, value))
                       : "        Self::new()",
                 NULL);
    write_line(writer, "    }\n}");
    write_end(writer);
}

/* --- Methods for members' defaults */

/* These beginnings tell a reader, and clippy, that a method converts its receiver. */
static bool reads_as_conversion(const char *name) {
    return !strncmp(name, "from_", 5) || !strncmp(name, "into_", 5) || !strncmp(name, "to_", 3);
}

static void write_accessor(rust_writer *writer, const pm_use *field, const json_t *value,
                           pm_code_scope *methods) {
    const pm_form *form = resolved(writer, pm_use_form(field));
    bool is_text = is_plain_string(form);
    const char *simple =
        is_text ? spell_string(writer, pm_string_text(value)) : spell_constant(writer, form, value);
    const char *name = pm_types_identifier(
        writer->plan, text_of(say(writer, "%.64s or default", pm_use_name(field))), PM_CODE_SNAKE);
    name =
        pm_code_claim(methods, say(writer, "%s%s", reads_as_conversion(name) ? "get_" : "", name));
    const char *taking = is_text                              ? ".as_deref()"
                         : has_trait(writer, form, RUST_COPY) ? ""
                                                              : ".clone()";
    const char *call = simple ? say(writer, ".unwrap_or(%s)", simple)
                              : say(writer, ".unwrap_or_else(|| " USE "from_literal(%s))",
                                    spell_json(writer, value));
    write_method(writer, name, is_text ? "&str" : spell_use(writer, field),
                 say(writer, "self.%s%s%s", spell_name(writer, field), taking, call));
}

static void write_accessors(rust_writer *writer, const pm_form *form, pm_code_scope *methods) {
    size_t count = 0;
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *field = pm_form_use(form, i);
        if (!pm_use_is(field, PM_USE_OPTIONAL) || pm_use_is(field, PM_USE_BOXED)) continue;
        const json_t *value =
            has_trait(writer, pm_use_form(field), RUST_EXACT) ? pm_use_default(field) : NULL;
        if (!value) continue;
        write_fitted(writer, count++ ? "" : say(writer, "impl %s {", spell_type(writer, form)),
                     NULL);
        write_accessor(writer, field, value, methods);
    }
    if (count) write_line(writer, "}");
    write_end(writer);
}

/* --- `new` and the setters */

/* `impl Into` only where a conversion helps. Elsewhere it would keep a literal, or the result of
 * `parse`, from finding its type. */
static const char *spell_parameter(rust_writer *writer, const pm_use *field) {
    const pm_form *form = resolved(writer, pm_use_form(field));
    bool converts = is_plain_string(form) || is_kind(form, PM_FORM_UNION) ||
                    is_kind(form, PM_FORM_ANY) ||
                    (is_kind(form, PM_FORM_INTEGER) && !pm_form_bits(form)) ||
                    (pm_use_is(field, PM_USE_BOXED) && !is_kind(form, PM_FORM_NULLABLE));
    return say(writer, converts ? "%s: impl Into<%s>" : "%s: %s", pm_use_name(field),
               spell_use(writer, field));
}

static const char *setter_entry(rust_writer *writer, const pm_use *field, pm_code_scope *methods) {
    const char *name = pm_types_identifier(
        writer->plan, text_of(say(writer, "with %s", pm_use_name(field))), PM_CODE_SNAKE);
    const char *entry =
        say(writer, "%s(%s)", pm_code_claim(methods, name), spell_parameter(writer, field));
    if (!pm_use_is(field, PM_USE_FILLED)) return entry;
    return say(writer, "%s = %s", entry, spell_value(writer, field, pm_use_default(field)));
}

static void write_builder(rust_writer *writer, const pm_form *form, pm_code_scope *methods) {
    pm_list parameters = {0};
    pm_list others = {0};
    pm_list setters = {0};
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *field = pm_form_use(form, i);
        const pm_form *held = pm_use_form(field);
        if (!held) continue;
        bool is_filled = pm_use_is(field, PM_USE_CONSTANT) && has_trait(writer, held, RUST_EXACT);
        if (pm_use_is(field, PM_USE_OPTIONAL)) {
            pm_list_push(&setters, writer->arena, setter_entry(writer, field, methods));
        } else if (is_filled || pm_use_is(field, PM_USE_REST)) {
            const char *value = is_filled ? spell_value(writer, field, pm_use_value(field, 0))
                                          : "Default::default()";
            pm_list_push(&others, writer->arena, say(writer, "%s: %s", pm_use_name(field), value));
        } else {
            pm_list_push(&parameters, writer->arena, spell_parameter(writer, field));
        }
    }
    write_line(writer, USE "builder! {");
    write_list(writer, 4, say(writer, "%s::new(", pm_form_name(form)), &parameters, ")");
    if (others.count) write_list(writer, 4, "{ ", &others, " }");
    if (setters.count) write_list(writer, 4, "[", &setters, "]");
    write_line(writer, "}");
    write_end(writer);
}

void write_methods(rust_writer *writer, const pm_form *form) {
    pm_code_scope *methods = pm_code_scope_new(writer->arena);
    if (!writer->is_native) write_accessors(writer, form, methods);
    write_builder(writer, form, methods);
}
