/* Declarations: what they all share, and aliases and structs. */
#include "plugins/targets/rust/check.h"

/* --- Headings */

/* A title that is no more than the name is left out. */
static const json_t *useful_title(rust_module *module, const json_t *title, const char *name) {
    if (!title || !pm_json_is_string(title)) return NULL;
    const char *words = rust_suffix(module, pm_string_text(title));
    return strcmp(words, rust_suffix(module, text_of(name))) ? title : NULL;
}

static void write_about(rust_writer *writer, const rust_type *type) {
    const pm_shape *said = annotations_of_type(type);
    if (said) {
        const json_t *title =
            useful_title(writer->module, pm_shape_own_annotation(said, "title"), type->name);
        write_comment(&writer->item, title, pm_shape_own_annotation(said, "description"), 0);
    } else if (type->parent->kind == RUST_CHECKED) {
        write_line(writer, "/// What a [`%s`] is made from, before it is checked.",
                   type->parent->name);
    }
    if (is_deprecated_type(type)) write_line(writer, "#[deprecated]" DEPRECATED);
}

void write_part_heading(rust_writer *writer, const rust_part *part) {
    const json_t *title =
        useful_title(writer->module, annotation_of_part(part, "title"), part->name);
    write_comment(&writer->item, title, annotation_of_part(part, "description"), 4);
    if (json_is_true(annotation_of_part(part, "deprecated")))
        write_line(writer, "    #[deprecated]");
}

void write_heading(rust_writer *writer, const rust_type *type, const char *extra) {
    rust_module *module = writer->module;
    write_about(writer, type);
    const char *own = rust_format(
        module, "Debug, Clone, %sPartialEq, %s%s%s%s", type->traits & RUST_COPY ? "Copy, " : "",
        type->traits & RUST_EQ ? "Eq, " : "", type->traits & RUST_ORD ? "PartialOrd, Ord, " : "",
        type->traits & RUST_EQ ? "Hash, " : "", extra);
    write_line(writer, "#[derive(%.*s)]", (int)(strlen(own) > 2 ? strlen(own) - 2 : 0), own);
    const char *present = rust_format(module, " %s Serialize, Deserialize, %s", own,
                                      default_of_type(module, type) ? "Default," : "");
    for (size_t i = 0; i < module->derives.count; i++) {
        const char *added = module->derives.items[i];
        if (!strstr(present, rust_format(module, " %s,", added)))
            write_line(writer, "#[derive(%s)]", added);
    }
}

void write_try_from(rust_writer *writer, const rust_type *type, const char *from) {
    bool is_short = text_width(from) + strlen(type->name) + 21 <= LINE_WIDTH;
    write_line(writer, is_short ? "impl TryFrom<%s> for %s {" : "impl TryFrom<%s>\n    for %s\n{",
               from, spell_type(writer->module, type));
    write_line(writer, "    type Error = " USE "Invalid;\n");
    bool fits = text_width(from) + 52 <= LINE_WIDTH;
    write_line(writer,
               fits ? "    fn try_from(value: %s) -> Result<Self, Invalid> {"
                    : "    fn try_from(\n        value: %s,\n    ) -> Result<Self, Invalid> {",
               from);
}

void write_end_impl(rust_writer *writer) {
    write_line(writer, "    }\n}");
    write_end(writer);
}

/* --- Fields */

static const char *const renamings[] = {NULL, "camelCase", "kebab-case", "PascalCase"};

/* Whether serde's `rename_all`, by its index above, makes the member's name from the field's. */
static bool is_renamed_by(const rust_part *field, size_t renaming) {
    bool joins = renaming == 1 || renaming == 3;
    bool raises = renaming == 3;
    size_t at = 0;
    for (const char *name = field->name; *name; name++) {
        char c = *name;
        if (c == '_' && joins) {
            raises = true;
            continue;
        }
        if (c == '_' && renaming == 2) c = '-';
        if (raises && c >= 'a' && c <= 'z') c = (char)(c - 'a' + 'A');
        raises = false;
        if (at == field->key.size || field->key.bytes[at++] != c) return false;
    }
    return at == field->key.size;
}

static size_t best_renaming(const rust_type *type) {
    size_t best = 0;
    size_t most = 0;
    for (size_t renaming = 0; renaming < sizeof renamings / sizeof *renamings; renaming++) {
        size_t count = !renaming;
        for (size_t i = 0; i < type->parts.count; i++) {
            count += !part_at(type, i)->flattened && is_renamed_by(part_at(type, i), renaming);
        }
        if (count > most) best = renaming;
        if (count > most) most = count;
    }
    return best;
}

/* serde makes up a missing member for any type that reads itself as an `Option`. */
static bool accepts_absence(const rust_type *type) {
    type = type->resolved;
    if (type->kind == RUST_UNION || (type->kind == RUST_PLAIN && type->plain == &RUST_VALUE))
        return false;
    return type->kinds & KINDS_NULL || type->is_replaced;
}

static void write_declared_field(rust_writer *writer, const rust_part *field) {
    const char *type = rust_format(writer->module, field->optional ? "Option<%s>" : "%s",
                                   spell_part(writer->module, field));
    bool fits = strlen(field->name) + text_width(type) + 11 <= LINE_WIDTH;
    write_line(writer, "    pub %s:%s%s,", spell_name(writer->module, field),
               fits ? " " : "\n        ", type);
}

static void write_field(rust_writer *writer, const rust_part *field, size_t renaming) {
    rust_module *module = writer->module;
    write_part_heading(writer, field);
    bool needs_whole = !field->type->is_declared && rust_needs_whole(field->type);
    const char *reader = field->optional ? needs_whole ? USE "present_whole" : USE "present"
                         : needs_whole   ? USE "whole"
                         : accepts_absence(field->type) && !field->flattened
                             ? "Deserialize::deserialize"
                             : NULL;
    const char *reading = reader ? rust_format(module, "deserialize_with = \"%s\"", reader) : "";
    if (field->flattened) {
        write_line(writer, "    #[serde(flatten%s%s)]", reader ? ", " : "", reading);
    } else if (!is_renamed_by(field, renaming)) {
        write_line(writer, "    #[serde(rename = %s)]", spell_string(module, field->key));
    }
    if (field->optional) {
        write_line(writer, "    #[serde(default, %s, skip_serializing_if = \"Option::is_none\")]",
                   reading);
    } else if (reader && !field->flattened) {
        write_line(writer, "    #[serde(%s)]", reading);
    }
    write_declared_field(writer, field);
}

/* --- Declarations */

static void write_struct(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    bool is_closed = true;
    for (size_t i = 0; i < type->parts.count; i++) {
        is_closed &= !part_at(type, i)->flattened;
    }
    write_heading(writer, type, derives_default(module, type) ? "Default, " SERDE : SERDE);
    size_t renaming = best_renaming(type);
    if (is_closed) write_line(writer, "#[serde(remote = \"Self\", deny_unknown_fields)]");
    if (renaming) write_line(writer, "#[serde(rename_all = \"%s\")]", renamings[renaming]);
    write_line(writer, "pub struct %s {%s", type->name, type->parts.count ? "" : "}");
    for (size_t i = 0; i < type->parts.count; i++) write_field(writer, part_at(type, i), renaming);
    if (type->parts.count) write_line(writer, "}");
    write_end(writer);
    if (is_closed) write_line(writer, USE "object_only!(%s);", spell_type(module, type));
    write_end(writer);
    write_default_accessors(writer, type);
}

static void write_sorted(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    const char *members = USE "BTreeMap<String, " USE "Value>";
    write_heading(writer, type, "Default, " SERDE);
    write_line(writer, "#[serde(try_from = \"%s\")]\npub struct %s {", members, type->name);
    for (size_t i = 0; i < type->parts.count; i++) {
        const rust_part *map = part_at(type, i);
        write_part_heading(writer, map);
        write_line(writer, "    #[serde(flatten)]");
        write_declared_field(writer, map);
    }
    write_line(writer, "}");
    write_end(writer);

    write_try_from(writer, type, members);
    write_line(writer, "        let mut sorted = Self::default();\n        for member in value {");
    write_line(writer, "            let mut is_kept = false;");
    bool is_closed = true;
    for (size_t i = 0; i < type->parts.count; i++) {
        const rust_part *map = part_at(type, i);
        is_closed &= map->key.bytes != NULL;
        write_line(writer, "            if %s {",
                   map->key.bytes ? check_pattern(writer, map->key, "&member.0")->text
                                  : "!is_kept");
        write_line(writer,
                   "                " USE "sort_into(&mut sorted.%s, &member, &mut is_kept)?;",
                   spell_name(module, map));
        write_line(writer, "            }");
    }
    if (is_closed) {
        write_line(writer, "            if !is_kept {");
        write_line(writer, "                return Err(" USE "unknown(&member.0, \"%s\"));",
                   type->name);
        write_line(writer, "            }");
    }
    write_line(writer, "        }\n        Ok(sorted)");
    write_end_impl(writer);
}

static void write_spelled(rust_writer *writer, const rust_type *type) {
    const char *form = spell_form(writer->module, type);
    if (type->is_wrapper) {
        write_heading(writer, type, SERDE);
        const char *reading =
            rust_needs_whole(type) ? "#[serde(deserialize_with = \"" USE "whole\")] " : "";
        write_line(writer, "#[serde(transparent)]\npub struct %s(%spub %s);", type->name, reading,
                   form);
    } else {
        write_about(writer, type);
        write_line(writer, "pub type %s = %s;", type->name, form);
    }
    write_end(writer);
}

void write_type(rust_writer *writer, const rust_type *type) {
    writer->owner = type->name;
    switch (type->kind) {
    case RUST_STRUCT: write_struct(writer, type); break;
    case RUST_SORTED: write_sorted(writer, type); break;
    case RUST_VALUES: write_values(writer, type); break;
    case RUST_UNION: write_union(writer, type); break;
    case RUST_CHECKED: write_checked(writer, type); break;
    default: write_spelled(writer, type);
    }
    write_default(writer, type);
}
