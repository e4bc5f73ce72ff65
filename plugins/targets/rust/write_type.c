/* Declarations: what they all share, and aliases. */
#include "plugins/targets/rust/rust.h"

/* rustfmt breaks a list of derives sooner than other lines, and a chain of calls sooner still. */
enum { WIDEST_DERIVE = 96, WIDEST_CHAIN = 60 };

static void write_about(rust_writer *writer, const pm_form *form) {
    write_comment(&writer->item, pm_form_annotation(form, "title"),
                  pm_form_annotation(form, "description"), 0);
    if (pm_form_is(form, PM_FORM_HELD) && pm_form_name(pm_form_parent(form))) {
        write_line(writer, "/// What a [`%s`] is made from, before it is checked.",
                   pm_form_name(pm_form_parent(form)));
    }
    if (json_is_true(pm_form_annotation(form, "deprecated")))
        write_line(writer, "#[deprecated]" DEPRECATED);
}

void write_use_heading(rust_writer *writer, const pm_use *use, int indent) {
    write_comment(&writer->item, pm_use_annotation(use, "title"),
                  pm_use_annotation(use, "description"), indent);
    if (json_is_true(pm_use_annotation(use, "deprecated")))
        write_line(writer, "%*s#[deprecated]", indent, "");
}

void write_heading(rust_writer *writer, const pm_form *form, const char *extra) {
    write_about(writer, form);
    pm_buffer list = {0};
    bool has_eq = has_trait(writer, form, RUST_EQ);
    pm_buffer_printf(&list, "Debug, Clone, %sPartialEq, %s%s%s%s",
                     has_trait(writer, form, RUST_COPY) ? "Copy, " : "", has_eq ? "Eq, " : "",
                     has_trait(writer, form, RUST_ORD) ? "PartialOrd, Ord, " : "",
                     has_eq ? "Hash, " : "", extra);
    const char *present = say(writer, " %s Serialize, Deserialize, %s", pm_buffer_text(&list),
                              writes_default(writer, form) ? "Default," : "");
    for (size_t i = 0; i < writer->settings->derives.count; i++) {
        const char *added = writer->settings->derives.items[i];
        if (!strstr(present, say(writer, " %s,", added))) pm_buffer_printf(&list, "%s, ", added);
    }
    if (list.size > 2) pm_buffer_truncate(&list, list.size - 2);
    const char *line = say(writer, "#[derive(%s)]", keep(writer, &list));
    write_line(writer, "%s%s", line, text_width(line) > WIDEST_DERIVE ? UNFORMATTED : "");
}

void write_newtype(rust_writer *writer, const pm_form *form, const char *held) {
    write_fitted(writer, say(writer, "pub struct %s(%s);", pm_form_name(form), held), NULL);
    write_end(writer);
}

void write_method(rust_writer *writer, const char *name, const char *result, const char *body) {
    const char *head = say(writer, "    pub fn %s(&self) -> %s {", name, result);
    write_line(writer, "%s%s", head, strlen(head) >= LINE_WIDTH ? UNFORMATTED : "");
    write_line(writer, "        %s%s\n    }", body, strlen(body) > WIDEST_CHAIN ? UNFORMATTED : "");
}

static void write_alias(rust_writer *writer, const char *name, const char *type) {
    write_fitted(writer, say(writer, "pub type %s = %s;", name, type),
                 say(writer, "pub type %s =\n    %s;", name, type));
    write_end(writer);
}

static void write_spelled(rust_writer *writer, const pm_form *form) {
    const char *type = spell_form(writer, form);
    if (!is_wrapper(writer, form)) {
        write_about(writer, form);
        write_alias(writer, pm_form_name(form), type);
        if (!needs_whole(writer, form)) return;
        pm_types_loss(writer->plan, pm_form_shape(form), "type", PM_EFFECT_NARROWED,
                      "read by itself, an alias of a machine integer refuses 1.0");
        return;
    }
    write_heading(writer, form, USE "Serialize, ");
    write_line(writer, "#[serde(transparent)]");
    write_newtype(writer, form, say(writer, "pub %s", type));
    write_line(writer, USE "wrapper! { %s%s }", pm_form_name(form),
               spell_as_inner_reader(writer, form));
    write_end(writer);
}

void write_type(rust_writer *writer, const pm_form *form) {
    switch (pm_form_kind_of(form)) {
    case PM_FORM_RECORD: write_struct(writer, form); break;
    case PM_FORM_SORTED: write_sorted(writer, form); break;
    case PM_FORM_ENUM: write_values(writer, form); break;
    case PM_FORM_UNION: write_union(writer, form); break;
    case PM_FORM_GUARDED: write_checked(writer, form); break;
    default: write_spelled(writer, form);
    }
    write_default(writer, form);
    if (!pm_form_former_name(form)) return;
    write_line(writer, "#[doc(hidden)]");
    write_alias(writer, pm_form_former_name(form), spell_type(writer, form));
}
