/* Enums. serde's derive writes each tagged form exactly, but reads more than the form: an array for
 * an object, a number for a tag, a map for a unit. So those are read by a `TryFrom<Value>`. */
#include "plugins/targets/rust/write.h"

/* clippy objects when variants differ by 200 bytes, and our sizes are rough. */
enum { LARGEST_SPREAD = 120 };

/* --- Listed values */

void write_values(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    const char *name = spell_type(module, type);
    if (!type->parts.count) {
        write_heading(writer, type, SERDE);
        write_line(writer, "pub enum %s {}", name);
        write_end(writer);
        return;
    }
    const json_t *preferred = default_of_type(module, type);
    write_heading(writer, type, preferred ? "Default, " : "");
    write_line(writer, "pub enum %s {", name);
    for (size_t i = 0; i < type->parts.count; i++) {
        const rust_part *variant = part_at(type, i);
        write_part_heading(writer, variant);
        if (preferred && pm_json_equal(preferred, variant->values[0]))
            write_line(writer, "    #[default]");
        write_line(writer, "    %s,", spell_name(module, variant));
    }
    write_line(writer, "}");
    write_end(writer);

    bool are_strings = rust_is_string_enum(type);
    pm_list pairs = {0};
    for (size_t i = 0; i < type->parts.count; i++) {
        const json_t *value = part_at(type, i)->values[0];
        const char *literal =
            are_strings ? spell_string(module, pm_string_text(value)) : spell_json(module, value);
        const char *pair =
            rust_format(module, "%s = %s", spell_name(module, part_at(type, i)), literal);
        pm_list_push(&pairs, module->arena, test_pair(module, pair, ""));
    }
    const char *opener =
        rust_format(module, USE "%s_enum!(%s { ", are_strings ? "string" : "value", name);
    test_write(&writer->item, test_call(module, opener, pairs, " });"), 0);
    write_line(writer, "%s", "");
    write_end(writer);
}

/* --- Unions */

static bool is_unit(const rust_type *type, const rust_part *variant) {
    const rust_type *held = variant->type;
    bool is_null =
        held && held->kind == RUST_PLAIN && held->plain == &RUST_NULL && !held->is_declared;
    return !held || (is_null && type->tagging <= RUST_ONLY_MATCH);
}

static bool has_strings(const rust_type *type) {
    return type->tagging == RUST_FIRST_MATCH && type->parts.count && !part_at(type, 0)->type;
}

static bool is_derived(const rust_type *type) {
    return type->tagging == RUST_FIRST_MATCH && !has_strings(type);
}

static bool is_lopsided(const rust_type *type) {
    for (size_t i = 0; type->parts.count > 1 && i < type->parts.count; i++) {
        if (rust_size_of(part_at(type, i)) > LARGEST_SPREAD) return true;
    }
    return false;
}

static const char *form_attributes(rust_module *module, const rust_type *type) {
    const char *tag = type->tag.bytes ? spell_string(module, type->tag) : "";
    switch (type->tagging) {
    case RUST_EXTERNAL: return "";
    case RUST_INTERNAL: return rust_format(module, "tag = %s, ", tag);
    case RUST_ADJACENT:
        return rust_format(module, "tag = %s, content = %s, ", tag,
                           spell_string(module, type->content));
    default: return has_strings(type) ? "" : "untagged, ";
    }
}

static void write_variant(rust_writer *writer, const rust_type *type, const rust_part *variant) {
    rust_module *module = writer->module;
    write_part_heading(writer, variant);
    bool is_named = variant->value_count && type->tagging != RUST_KEPT_TAG;
    if (is_named && !pm_same_text(pm_string_text(variant->values[0]), text_of(variant->name))) {
        write_line(writer, "    #[serde(rename = %s)]",
                   spell_string(module, pm_string_text(variant->values[0])));
    }
    if (!is_named && has_strings(type)) write_line(writer, "    #[serde(untagged)]");
    if (is_unit(type, variant)) {
        write_line(writer, "    %s,", spell_name(module, variant));
        return;
    }
    if (is_derived(type) && !variant->type->is_declared && rust_needs_whole(variant->type)) {
        write_line(writer, "    #[serde(deserialize_with = \"" USE "whole\")]");
    }
    write_line(writer, "    %s(%s),", spell_name(module, variant), spell_part(module, variant));
}

/* An `Option<Self>` for a variant without a tag. */
static const char *attempt(rust_module *module, const rust_type *type, const rust_part *variant) {
    return rust_format(module,
                       is_unit(type, variant) ? "value.as_null().map(|()| Self::%s)"
                                              : USE "branch(&value).map(Self::%s)",
                       spell_name(module, variant));
}

static void write_only_match(rust_writer *writer, const rust_type *type) {
    write_line(writer, "        let branches = [");
    for (size_t i = 0; i < type->parts.count; i++) {
        write_line(writer, "            %s,", attempt(writer->module, type, part_at(type, i)));
    }
    write_line(writer, "        ];\n        " USE "only_one(\"%s\", branches)", type->name);
}

static const char *selectors(rust_module *module, const rust_part *variant) {
    pm_buffer text = {0};
    size_t line_start = 0;
    for (size_t i = 0; i < variant->value_count; i++) {
        bool breaks = text.size - line_start > LINE_WIDTH / 2;
        if (breaks) line_start = text.size + 12;
        pm_buffer_puts(&text, breaks ? "\n            | " : i ? " | " : "");
        pm_buffer_puts(&text, spell_string(module, pm_string_text(variant->values[i])));
    }
    return rust_keep(module, &text);
}

static void write_first_match(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    size_t i = 0;
    write_line(writer, "        let listed = match value.as_str() {");
    for (; i < type->parts.count && !part_at(type, i)->type; i++) {
        write_line(writer, "            Some(%s) => Some(Self::%s),",
                   selectors(module, part_at(type, i)), spell_name(module, part_at(type, i)));
    }
    write_line(writer, "            _ => None,\n        };\n        listed");
    for (; i < type->parts.count; i++) {
        write_line(writer, "            .or_else(|| %s)", attempt(module, type, part_at(type, i)));
    }
    write_line(writer, "            .ok_or_else(|| " USE "no_variant(\"%s\"))", type->name);
}

static void write_arm(rust_writer *writer, const char *pattern, const char *result) {
    bool fits = text_width(pattern) + text_width(result) + 17 <= LINE_WIDTH;
    write_line(writer,
               fits ? "            %s => %s,"
                    : "            %s => {\n                %s\n            }",
               pattern, result);
}

static void write_tag_match(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    const char *tag = type->tag.bytes ? spell_string(module, type->tag) : "";
    bool has_content = type->tagging == RUST_EXTERNAL || type->tagging == RUST_ADJACENT;
    if (type->tagging == RUST_EXTERNAL) {
        write_line(writer, "        let (tag, content) = " USE "external_tag(value)?;");
    } else if (type->tagging == RUST_ADJACENT) {
        write_line(writer, "        let (tag, content) = " USE "adjacent_tag(value, %s, %s)?;", tag,
                   spell_string(module, type->content));
    } else if (type->tagging == RUST_INTERNAL) {
        write_line(writer, "        let (tag, value) = " USE "internal_tag(value, %s)?;", tag);
    } else {
        write_line(writer, "        let tag = " USE "tag_of(&value, %s)?;", tag);
    }
    write_line(writer, "        match %s {",
               has_content ? "(tag.as_str(), content)" : "tag.as_str()");
    for (size_t i = 0; i < type->parts.count; i++) {
        const rust_part *variant = part_at(type, i);
        const char *pattern = selectors(module, variant);
        if (has_content)
            pattern =
                rust_format(module, "(%s, %s)", pattern, variant->type ? "Some(value)" : "None");
        write_arm(writer, pattern,
                  rust_format(module,
                              variant->type ? USE "from_json(value).map(Self::%s)"
                              : has_content ? "Ok(Self::%s)"
                                            : USE "no_members(&value).map(|()| Self::%s)",
                              spell_name(module, variant)));
    }
    write_arm(writer, "_",
              rust_format(module,
                          has_content ? "Err(" USE "no_variant(\"%s\"))"
                                      : "Err(" USE "unknown(&tag, \"%s\"))",
                          type->name));
    write_line(writer, "        }");
}

void write_union(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    write_heading(writer, type, SERDE);
    if (is_derived(type)) {
        write_line(writer, "#[serde(untagged)]");
    } else {
        write_line(writer, "#[serde(%stry_from = \"" USE "Value\")]",
                   form_attributes(module, type));
    }
    if (is_lopsided(type)) write_line(writer, "#[allow(clippy::large_enum_variant)]");
    write_line(writer, "pub enum %s {", type->name);
    for (size_t i = 0; i < type->parts.count; i++) write_variant(writer, type, part_at(type, i));
    write_line(writer, "}");
    write_end(writer);
    if (is_derived(type)) return;

    write_try_from(writer, type, USE "Value");
    if (type->tagging == RUST_ONLY_MATCH) {
        write_only_match(writer, type);
    } else if (type->tagging == RUST_FIRST_MATCH) {
        write_first_match(writer, type);
    } else {
        write_tag_match(writer, type);
    }
    write_end_impl(writer);
}
