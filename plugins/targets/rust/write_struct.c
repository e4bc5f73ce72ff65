/* Structs. A macro reads each, since serde's derive would take an array for an object and null for
 * an absent member, hold an open object's members in between, and not say where a mistake is. */
#include "plugins/targets/rust/rust.h"

/* --- serde's attributes, for the derive that writes */

static const char *const RENAMINGS[] = {NULL, "camelCase", "kebab-case", "PascalCase"};

/* Whether serde's `rename_all`, by its index above, makes the member's name from the field's. */
static bool is_renamed_by(const pm_use *field, size_t renaming) {
    pm_text key = pm_use_key(field);
    bool joins = renaming == 1 || renaming == 3;
    bool raises = renaming == 3;
    size_t at = 0;
    for (const char *name = pm_use_name(field); *name; name++) {
        char c = *name;
        if (c == '_' && joins) {
            raises = true;
            continue;
        }
        if (c == '_' && renaming == 2) c = '-';
        if (raises && c >= 'a' && c <= 'z') c = (char)(c - 'a' + 'A');
        raises = false;
        if (at == key.size || key.bytes[at++] != c) return false;
    }
    return at == key.size;
}

static size_t best_renaming(const pm_form *form) {
    size_t best = 0;
    size_t most = 0;
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        /* serde cannot change the case of a name that starts beyond ASCII. */
        if ((unsigned char)*pm_use_name(pm_form_use(form, i)) >= 0x80) return 0;
    }
    for (size_t renaming = 0; renaming < sizeof RENAMINGS / sizeof *RENAMINGS; renaming++) {
        size_t count = !renaming;
        for (size_t i = 0; i < pm_form_use_count(form); i++) {
            const pm_use *field = pm_form_use(form, i);
            count += !pm_use_is(field, PM_USE_REST) && is_renamed_by(field, renaming);
        }
        if (count > most) best = renaming;
        if (count > most) most = count;
    }
    return best;
}

static bool is_option(const pm_use *field) {
    return pm_use_is(field, PM_USE_OPTIONAL) && !pm_use_is(field, PM_USE_FILLED);
}

static void write_attributes(rust_writer *writer, const pm_use *field, size_t renaming) {
    if (pm_use_is(field, PM_USE_REST)) {
        write_line(writer, "    #[serde(flatten)]");
    } else if (!is_renamed_by(field, renaming)) {
        const char *key = spell_string(writer, pm_use_key(field));
        write_fitted(writer, say(writer, "    #[serde(rename = %s)]", key), NULL);
    }
    if (is_option(field))
        write_line(writer, "    #[serde(skip_serializing_if = \"Option::is_none\")]");
}

/* --- Fields */

static void write_fields(rust_writer *writer, const pm_form *form, bool derives, size_t renaming) {
    size_t count = 0;
    for (size_t i = 0; i < pm_form_use_count(form); i++) count += pm_form_part(form, i) != NULL;
    write_fitted(writer, say(writer, "pub struct %s {%s", pm_form_name(form), count ? "" : "}"),
                 NULL);
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *field = pm_form_use(form, i);
        if (!pm_use_form(field)) continue;
        write_use_heading(writer, field, 4);
        if (derives) write_attributes(writer, field, renaming);
        const char *name = spell_name(writer, field);
        const char *type =
            say(writer, is_option(field) ? "Option<%s>" : "%s", spell_use(writer, field));
        write_fitted(writer, say(writer, "    pub %s: %s,", name, type),
                     say(writer, "    pub %s:\n        %s,", name, type));
    }
    if (count) write_line(writer, "}");
    write_end(writer);
}

/* --- The table of members */

static const char *member_entry(rust_writer *writer, const pm_use *field) {
    const char *mode = !is_option(field)                         ? "required"
                       : pm_use_is(field, PM_USE_NULL_IS_ABSENT) ? "nullable"
                                                                 : "optional";
    const char *entry =
        say(writer, "%s: " OF_WIRE "%s %s%s", pm_use_name(field), mode,
            spell_string(writer, pm_use_key(field)), spell_as_reader(writer, field));
    if (!pm_use_is(field, PM_USE_FILLED)) return entry;
    return say(writer, "%s = %s", entry, spell_value(writer, field, pm_use_default(field)));
}

static const char *others_entry(rust_writer *writer, const pm_form *form, const pm_use *rest) {
    if (!rest) return pm_form_is(form, PM_FORM_CLOSED) ? ".." WIRE "Deny" : ".." WIRE "Skip";
    if (is_kind(pm_use_form(rest), PM_FORM_SORTED))
        return say(writer, ".." WIRE "Map => %s by " WIRE "Patterns", pm_use_name(rest));
    return say(writer, "..%s => %s", spell_reader(writer, rest), pm_use_name(rest));
}

static void write_members(rust_writer *writer, const pm_form *form, const char *macro) {
    pm_list entries = {0};
    pm_buffer constants = {0};
    const pm_use *rest = NULL;
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *field = pm_form_use(form, i);
        const json_t *value = pm_use_value(field, 0);
        if (pm_use_is(field, PM_USE_REST)) {
            rest = field;
        } else if (pm_use_form(field)) {
            pm_list_push(&entries, writer->arena, member_entry(writer, field));
        } else {
            pm_buffer_printf(&constants, "%s" OF_WIRE "fixed %s = %s", constants.size ? ", " : "",
                             spell_string(writer, pm_use_key(field)),
                             json_is_boolean(value) ? json_is_true(value) ? "true" : "false"
                                                    : spell_string(writer, pm_string_text(value)));
        }
    }
    const char *fixed = keep(writer, &constants);
    if (*fixed) pm_list_push(&entries, writer->arena, say(writer, "[%s]", fixed));
    pm_list_push(&entries, writer->arena, others_entry(writer, form, rest));
    write_list(writer, 0, say(writer, USE "%s! { %s { ", macro, pm_form_name(form)), &entries,
               " } }");
    write_end(writer);
}

/* Users' derives may read serde's attributes, so those stay wherever they can say it all. */
static bool derives_serialize(const rust_writer *writer, const pm_form *form) {
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        if (!pm_form_part(form, i)) return false;
    }
    return !writer->is_native || writer->settings->derives.count;
}

void write_struct(rust_writer *writer, const pm_form *form) {
    bool derives = derives_serialize(writer, form);
    size_t renaming = derives ? best_renaming(form) : 0;
    write_heading(writer, form,
                  say(writer, "%s%s", derives_default(writer, form) ? "Default, " : "",
                      derives ? USE "Serialize, " : ""));
    if (derives && pm_form_is(form, PM_FORM_CLOSED))
        write_line(writer, "#[serde(deny_unknown_fields)]");
    if (renaming) write_line(writer, "#[serde(rename_all = \"%s\")]", RENAMINGS[renaming]);
    write_fields(writer, form, derives, renaming);
    write_members(writer, form, derives ? "read_record" : "record");
    write_methods(writer, form);
}

/* --- A map for each pattern */

void write_sorted(rust_writer *writer, const pm_form *form) {
    write_heading(writer, form, "Default, " USE "Serialize, ");
    write_fields(writer, form, true, 0);
    write_line(writer, USE "sorted! { %s(key) {", pm_form_name(form));
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *map = pm_form_use(form, i);
        const char *reader = spell_as_reader(writer, pm_form_use(pm_use_form(map), 1));
        if (!pm_use_key(map).bytes) {
            write_line(writer, "    ..%s%s", pm_use_name(map), reader);
            continue;
        }
        const test *matches = test_guard(writer, pm_form_pattern(form, pm_use_key(map)),
                                         (subject){"key", "key", .is_text = true});
        write_line(writer, "    %s%s => %s,", pm_use_name(map), reader, matches->text);
    }
    write_line(writer, "} }");
    write_end(writer);
}
