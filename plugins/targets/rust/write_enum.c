/* Enums: their declarations, which serde's derive writes from, and their conversions. */
#include "plugins/targets/rust/rust.h"

/* clippy objects when variants differ by 200 bytes, and our sizes are rough. rustfmt breaks an
 * attribute with several arguments, and a variant, before the end of the line. */
enum { LARGEST_SPREAD = 120, WIDEST_ATTRIBUTE = 70 };

const char *spell_tag(rust_writer *writer, const pm_use *variant, size_t index) {
    return spell_string(writer, pm_string_text(pm_use_value(variant, index)));
}

bool is_unit(const pm_form *form, const pm_use *variant) {
    const pm_form *held = pm_use_form(variant);
    bool is_null = is_kind(held, PM_FORM_NULL) && !pm_form_name(held);
    return !held || (is_null && pm_form_tagging(form) <= PM_ONLY_MATCH);
}

static void write_former_variants(rust_writer *writer, const pm_form *form) {
    pm_list entries = {0};
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *variant = pm_form_use(form, i);
        if (!pm_use_former_name(variant)) continue;
        const char *payload =
            is_unit(form, variant) ? "" : say(writer, "(%s)", spell_use(writer, variant));
        pm_list_push(
            &entries, writer->arena,
            say(writer, "%s = %s%s", pm_use_former_name(variant), pm_use_name(variant), payload));
    }
    if (!entries.count) return;
    write_list(writer, 0, say(writer, USE "formerly! { %s { ", pm_form_name(form)), &entries,
               " } }");
    write_end(writer);
}

/* --- Listed values */

void write_values(rust_writer *writer, const pm_form *form) {
    const char *name = spell_type(writer, form);
    if (!pm_form_use_count(form)) {
        write_heading(writer, form, USE "Serialize, " USE "Deserialize, ");
        write_fitted(writer, say(writer, "pub enum %s {}", name), NULL);
        write_end(writer);
        return;
    }
    const json_t *preferred = default_of_type(writer, form);
    bool are_strings = is_string_enum(form);
    pm_list pairs = {0};
    write_heading(writer, form, preferred ? "Default, " : "");
    write_fitted(writer, say(writer, "pub enum %s {", name), NULL);
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *variant = pm_form_use(form, i);
        const json_t *value = pm_use_value(variant, 0);
        write_use_heading(writer, variant, 4);
        if (preferred && pm_json_equal(preferred, value)) write_line(writer, "    #[default]");
        write_fitted(writer, say(writer, "    %s,", spell_name(writer, variant)), NULL);
        pm_list_push(&pairs, writer->arena,
                     say(writer, "%s = %s", pm_use_name(variant),
                         are_strings ? spell_tag(writer, variant, 0) : spell_json(writer, value)));
    }
    write_line(writer, "}");
    write_end(writer);
    write_list(writer, 0,
               say(writer, USE "%s_enum! { %s { ", are_strings ? "string" : "value", name), &pairs,
               " } }");
    write_end(writer);
    write_former_variants(writer, form);
}

/* --- The declaration of a union */

static bool has_strings(const pm_form *form) {
    return pm_form_tagging(form) == PM_FIRST_MATCH && pm_form_use_count(form) &&
           !pm_form_part(form, 0);
}

static void write_layout(rust_writer *writer, const pm_form *form) {
    pm_tagging tagging = pm_form_tagging(form);
    if (tagging == PM_TAG_EXTERNAL || has_strings(form)) return;
    const char *layout = "untagged";
    if (tagging == PM_TAG_INTERNAL || tagging == PM_TAG_ADJACENT)
        layout = say(writer, "tag = %s", spell_string(writer, pm_form_tag(form)));
    if (tagging == PM_TAG_ADJACENT)
        layout =
            say(writer, "%s, content = %s", layout, spell_string(writer, pm_form_content(form)));
    write_line(writer, "#[serde(%s)]%s", layout,
               strlen(layout) > WIDEST_ATTRIBUTE ? UNFORMATTED : "");
}

static void write_variant(rust_writer *writer, const pm_form *form, const pm_use *variant) {
    write_use_heading(writer, variant, 4);
    pm_tagging tagging = pm_form_tagging(form);
    bool writes_tag = tagging <= PM_ONLY_MATCH ? !pm_use_form(variant) : tagging != PM_TAG_KEPT;
    const json_t *tag = writes_tag ? pm_use_value(variant, 0) : NULL;
    if (tag && !pm_same_text(pm_string_text(tag), text_of(pm_use_name(variant))))
        write_fitted(writer,
                     say(writer, "    #[serde(rename = %s)]", spell_tag(writer, variant, 0)), NULL);
    if (!tag && has_strings(form)) write_line(writer, "    #[serde(untagged)]");
    const char *payload =
        is_unit(form, variant) ? "" : say(writer, "(%s)", spell_use(writer, variant));
    write_fitted(writer, say(writer, "    %s%s,", spell_name(writer, variant), payload), NULL);
}

/* --- `From` each payload that only one variant has */

static void write_conversions(rust_writer *writer, const pm_form *form) {
    size_t count = pm_form_use_count(form);
    const char **types = pm_arena_alloc(writer->arena, count + 1, sizeof *types);
    pm_code_scope *seen = pm_code_scope_new(writer->arena);
    pm_code_scope *shared = pm_code_scope_new(writer->arena);
    /* These would collide with `TryFrom<Value>`, and with the `From` that every type has. */
    pm_code_reserve(shared, USE "Value");
    pm_code_reserve(shared, pm_form_name(form));
    for (size_t i = 0; types && i < count; i++) {
        if (!is_unit(form, pm_form_use(form, i)))
            types[i] = spell_identity(writer, pm_form_part(form, i));
        if (types[i] && !pm_code_reserve(seen, types[i])) pm_code_reserve(shared, types[i]);
    }
    pm_list entries = {0};
    for (size_t i = 0; types && i < count; i++) {
        const pm_use *variant = pm_form_use(form, i);
        if (!types[i] || pm_code_is_taken(shared, types[i])) continue;
        if (pm_use_is(variant, PM_USE_BOXED) &&
            pm_form_kind_of(resolved(writer, pm_use_form(variant))) < PM_FORM_RECORD)
            continue;
        pm_list_push(
            &entries, writer->arena,
            say(writer, "%s(%s)", pm_use_name(variant), spell_type(writer, pm_use_form(variant))));
        if (!strcmp(types[i], "String"))
            pm_list_push(&entries, writer->arena, say(writer, "%s(&str)", pm_use_name(variant)));
    }
    if (!entries.count) return;
    write_list(writer, 0, say(writer, USE "variants_from! { %s { ", pm_form_name(form)), &entries,
               " } }");
    write_end(writer);
}

void write_union(rust_writer *writer, const pm_form *form) {
    pm_tagging tagging = pm_form_tagging(form);
    bool is_lopsided = false;
    for (size_t i = 0; pm_form_use_count(form) > 1 && i < pm_form_use_count(form); i++) {
        is_lopsided |= pm_use_size(pm_form_use(form, i)) > LARGEST_SPREAD;
    }
    write_heading(writer, form, USE "Serialize, ");
    write_layout(writer, form);
    if (is_lopsided) write_line(writer, "#[allow(clippy::large_enum_variant)]");
    write_fitted(writer, say(writer, "pub enum %s {", pm_form_name(form)), NULL);
    for (size_t i = 0; i < pm_form_use_count(form); i++)
        write_variant(writer, form, pm_form_use(form, i));
    write_line(writer, "}");
    write_end(writer);
    write_reading(writer, form);
    if (!writer->is_native && (tagging != PM_FIRST_MATCH || has_strings(form)))
        write_line(writer, USE "convertible! { %s }", pm_form_name(form));
    write_end(writer);
    write_conversions(writer, form);
    write_former_variants(writer, form);
}
