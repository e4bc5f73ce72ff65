/* Defaults. Reading never fills one in, since that would change the round trip. */
#include "plugins/targets/rust/write.h"

/* Each field with a default searches its enum, and both can be many. */
enum { MOST_SEARCHED = 512 };

static const json_t *usable(rust_module *module, const json_t *value, const rust_type *type,
                            const pm_shape *of) {
    if (!value || !(type->traits & RUST_EXACT) || !rust_holds(module, value, NULL)) return NULL;
    return PM_MASK(pm_json_kind(value)) & type->kinds && pm_shape_accepts(of, value) == PM_SHAPE_YES
               ? value
               : NULL;
}

const json_t *default_of_type(rust_module *module, const rust_type *type) {
    const pm_shape *said = annotations_of_type(type);
    bool is_own = (is_nominal(type) || type->is_wrapper) && type->kind != RUST_SORTED;
    return is_own && said ? usable(module, pm_shape_own_annotation(said, "default"), type, said)
                          : NULL;
}

static bool is_empty_object(const json_t *value) {
    return json_is_object(value) && !json_object_size(value);
}

bool derives_default(rust_module *module, const rust_type *type) {
    const json_t *value = default_of_type(module, type);
    if (type->kind != RUST_STRUCT) return type->kind == RUST_VALUES && value;
    for (size_t i = 0; i < type->parts.count; i++) {
        if (!part_at(type, i)->optional && !part_at(type, i)->flattened) return false;
    }
    return !value || is_empty_object(value);
}

void write_default(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    const json_t *value = default_of_type(module, type);
    if (!value || derives_default(module, type)) return;
    write_line(writer, "impl Default for %s {\n    fn default() -> Self {",
               spell_type(module, type));
    write_line(writer, "        " USE "from_literal(%s)", spell_json(module, value));
    write_end_impl(writer);
}

/* The value as a Rust constant of that type, or NULL. */
static const char *constant(rust_module *module, const rust_type *type, const json_t *value) {
    if (type->is_wrapper) return NULL;
    for (size_t i = 0; type->kind == RUST_VALUES && i < type->parts.count && i < MOST_SEARCHED;
         i++) {
        if (!pm_json_equal(part_at(type, i)->values[0], value)) continue;
        return rust_format(module, "%s::%s", spell_type(module, type),
                           spell_name(module, part_at(type, i)));
    }
    if (type->kind != RUST_PLAIN) return NULL;
    if (type->plain == &RUST_BOOL) return json_is_true(value) ? "true" : "false";
    if (type->plain == &RUST_FLOAT) return spell_float(module, value);
    if (!type->plain->greatest || !json_is_integer(value)) return NULL;
    return rust_format(module, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
}

/* These beginnings tell a reader, and clippy, that a method converts its receiver. */
static bool reads_as_conversion(const char *name) {
    return !strncmp(name, "from_", 5) || !strncmp(name, "into_", 5) || !strncmp(name, "to_", 3);
}

static void write_accessor(rust_writer *writer, const rust_part *field, const json_t *value,
                           pm_code_scope *methods) {
    rust_module *module = writer->module;
    const rust_type *type = field->type->resolved;
    bool is_text = type->kind == RUST_PLAIN && type->plain == &RUST_STRING;
    const char *simple =
        is_text ? spell_string(module, pm_string_text(value)) : constant(module, type, value);
    const char *name = rust_identifier(
        module, text_of(rust_format(module, "%.64s or default", field->name)), PM_CODE_SNAKE);
    name = pm_code_claim(
        methods, rust_format(module, "%s%s", reads_as_conversion(name) ? "get_" : "", name));
    write_line(writer, "    pub fn %s(&self) -> %s {", name,
               is_text ? "&str" : spell_part(module, field));

    const char *place = rust_format(module, "self.%s%s", spell_name(module, field),
                                    is_text                    ? ".as_deref()"
                                    : type->traits & RUST_COPY ? ""
                                                               : ".clone()");
    const char *call = simple ? rust_format(module, ".unwrap_or(%s)", simple)
                              : rust_format(module, ".unwrap_or_else(|| " USE "from_literal(%s))",
                                            spell_json(module, value));
    bool fits = text_width(place) + text_width(call) + 8 <= LINE_WIDTH;
    write_line(writer, "        %s%s%s\n    }", place, fits ? "" : "\n            ", call);
}

void write_default_accessors(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    pm_code_scope *methods = NULL;
    for (size_t i = 0; i < type->parts.count; i++) {
        const rust_part *field = part_at(type, i);
        if (!field->optional || field->boxed) continue;
        const json_t *value = usable(module, pm_shape_annotation(field->written, "default"),
                                     field->type, field->written);
        if (!value) continue;
        if (methods) write_line(writer, "%s", "");
        if (!methods) write_line(writer, "impl %s {", spell_type(module, type));
        if (!methods) methods = pm_code_scope_new(module->arena);
        write_accessor(writer, field, value, methods);
    }
    if (methods) write_line(writer, "}");
    write_end(writer);
}
