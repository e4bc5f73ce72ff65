/* How types, names and literals are spelled, and which annotations belong where. */
#include <inttypes.h>

#include "plugins/targets/rust/write.h"

/* --- Annotations */

const pm_shape *annotations_of_type(const rust_type *type) {
    /* What is said of a nullable type also holds for the type inside its `Option`. */
    while (type->is_piece && type->parent->kind == RUST_OPTION && !type->parent->is_declared) {
        type = type->parent;
    }
    return type->is_piece ? NULL : type->shape;
}

const json_t *annotation_of_part(const rust_part *part, const char *id) {
    if (!part->written) return NULL;
    const pm_node *node = pm_shape_node(part->written);
    bool is_definition = part->type && node && node == part->type->definition;
    return is_definition ? NULL : pm_shape_own_annotation(part->written, id);
}

/* A type without a name of its own leaves that to the field that holds it. */
bool is_deprecated_type(const rust_type *type) {
    return type->definition && json_is_true(pm_shape_own_annotation(type->shape, "deprecated"));
}

/* --- Types */

const char *spell_name(rust_module *module, const rust_part *part) {
    if (!json_is_true(annotation_of_part(part, "deprecated"))) return part->name;
    return rust_format(module, DEPRECATED "%s", part->name);
}

const char *spell_type(rust_module *module, const rust_type *type) {
    if (!type->is_declared) return spell_form(module, type);
    return is_deprecated_type(type) ? rust_format(module, DEPRECATED "%s", type->name) : type->name;
}

const char *spell_part(rust_module *module, const rust_part *part) {
    const rust_type *type = part->type;
    if (!part->boxed) return spell_type(module, type);
    if (type->kind == RUST_OPTION && !type->is_declared) {
        return rust_format(module, "Option<Box<%s>>", spell_part(module, part_at(type, 0)));
    }
    return rust_format(module, "Box<%s>", spell_type(module, type));
}

const char *spell_form(rust_module *module, const rust_type *type) {
    if (type->kind == RUST_PLAIN) return type->plain->path;
    pm_buffer list = {0};
    for (size_t i = 0; i < type->parts.count; i++) {
        pm_buffer_printf(&list, "%s%s", i ? ", " : "", spell_part(module, part_at(type, i)));
    }
    const char *parts = rust_keep(module, &list);
    switch (type->kind) {
    case RUST_OPTION: return rust_format(module, "Option<%s>", parts);
    case RUST_VEC: return rust_format(module, "Vec<%s>", parts);
    case RUST_MAP: return rust_format(module, USE "BTreeMap<%s>", parts);
    case RUST_TUPLE: return rust_format(module, "(%s)", parts);
    case RUST_ARRAY:
        return rust_format(module, "[%s; %" PRIu64 "]", parts, type->view->array->length.min);
    default: return parts;
    }
}

/* --- Literals */

bool is_printable(uint32_t c) {
    bool is_control = c < ' ' || (c >= 0x7F && c <= 0xA0) || c == 0xAD || c == 0x61C;
    bool is_layout = (c >= 0x2000 && c <= 0x200F) || (c >= 0x2028 && c <= 0x202F) ||
                     (c >= 0x205F && c <= 0x206F) || c == 0x3000 || c == 0xFEFF;
    return !is_control && !is_layout && !is_surrogate(c) && (c & 0xFFFE) != 0xFFFE;
}

const char *spell_string(rust_module *module, pm_text text) {
    pm_buffer out = {0};
    bool may_be_raw = true;
    bool has_quote = false;
    bool has_escape = false;
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        uint32_t c = next_character(text, &at);
        has_quote |= c == '"';
        has_escape |= c == '"' || c == '\\';
        may_be_raw &= is_printable(c) && !(c == '#' && start && text.bytes[start - 1] == '"');
        module->has_lost_text |= is_surrogate(c);
        if (c == '\n' || c == '\t' || c == '\r') {
            pm_buffer_puts(&out, c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r");
        } else if (!is_printable(c)) {
            pm_buffer_printf(&out, "\\u{%x}", is_surrogate(c) ? 0xFFFDU : (unsigned)c);
        } else {
            pm_buffer_puts(&out, c == '"' || c == '\\' ? "\\" : "");
            pm_buffer_append(&out, text.bytes + start, at - start);
        }
    }
    const char *escaped = rust_keep(module, &out);
    if (!has_escape || !may_be_raw) return rust_format(module, "\"%s\"", escaped);
    return rust_format(module, has_quote ? "r#\"%.*s\"#" : "r\"%.*s\"", (int)text.size, text.bytes);
}

const char *spell_json(rust_module *module, const json_t *value) {
    pm_buffer text = {0};
    pm_json_write(&text, value, PM_LAYOUT_SPACED);
    const char *kept = rust_keep(module, &text);
    return spell_string(module, text_of(kept));
}

static bool resembles_constant(const char *number) {
    static const char *const constants[] = {"3.14",  "6.28",  "2.71",  "1.41",  "1.57",  "1.04",
                                            "1.12",  "1.44",  "2.30",  "3.32",  "0.301", "0.318",
                                            "0.392", "0.434", "0.523", "0.524", "0.636", "0.637",
                                            "0.693", "0.707", "0.785"};
    number += *number == '-';
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++) {
        if (!strncmp(number, constants[i], strlen(constants[i]))) return true;
    }
    return false;
}

const char *spell_float(rust_module *module, const json_t *number) {
    pm_buffer text = {0};
    pm_json_write(&text, number, PM_LAYOUT_COMPACT);
    if (!strpbrk(pm_buffer_text(&text), ".eE")) pm_buffer_puts(&text, ".0");
    if (!json_is_number(number) || resembles_constant(pm_buffer_text(&text)))
        pm_buffer_puts(&text, LITERAL);
    return rust_keep(module, &text);
}
