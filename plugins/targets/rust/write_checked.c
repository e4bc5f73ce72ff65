/* Checked types: a private value, which only `TryFrom` and reading let in. */
#include "plugins/targets/rust/rust.h"

static void write_test(rust_writer *writer, const test *holds, const char *demand) {
    const char *message = spell_string(writer, text_of(demand));
    pm_buffer_puts(&writer->item, "    ");
    test_write(&writer->item, holds, 4);
    bool fits = text_width(holds->text) + text_width(message) + 9 <= LINE_WIDTH;
    write_line(writer, "%s=> %s,", fits ? " " : "\n        ", message);
}

/* A test of the Rust value is quicker, and serves where it cannot differ from one of the input. */
static bool are_tests_typed(rust_writer *writer, const pm_form *form, const pm_form *held) {
    for (size_t i = 0; pm_form_guard(form, i); i++) {
        if (!can_test_typed(writer, pm_form_guard(form, i), held)) return false;
    }
    return true;
}

void write_checked(rust_writer *writer, const pm_form *form) {
    const pm_use *use = pm_form_use(form, 0);
    const pm_form *held = pm_use_form(use);
    const char *name = pm_form_name(form);
    const char *type = spell_use(writer, use);
    write_heading(writer, form, USE "Serialize, ");
    write_newtype(writer, form, type);

    bool is_json = is_kind(held, PM_FORM_ANY);
    bool is_text = is_kind(held, PM_FORM_STRING) && !pm_form_is(held, PM_FORM_NON_EMPTY);
    bool is_typed = is_json || are_tests_typed(writer, form, held);
    subject on = {"value", "&value", is_json ? NULL : held, is_text};
    if (!is_typed) on = (subject){"json", "json"};
    if (is_typed && is_text) {
        write_line(writer, USE "checked_string! { %s(value) {", name);
    } else {
        bool moves = !is_typed && !pm_use_is(use, PM_USE_BOXED) && is_plain_object(writer, held);
        write_line(writer, USE "checked%s! { %s(%s: %s%s) {", is_typed ? "" : "_json", name,
                   on.place, type, moves ? " as " WIRE "Moved" : spell_as_reader(writer, use));
    }
    if (is_kind(held, PM_FORM_NUMBER) && pm_form_bits(held))
        write_test(writer,
                   test_atom(writer->plan, is_typed ? "value.is_finite()" : "json.is_number()"),
                   "be finite");
    for (size_t i = 0; pm_form_guard(form, i); i++) {
        write_test(writer, test_guard(writer, pm_form_guard(form, i), on), pm_form_demand(form, i));
    }
    write_line(writer, "} }");
    if (is_text && !is_typed) write_line(writer, USE "textual! { %s }", name);
    if (is_kind(held, PM_FORM_FOREIGN) || (!pm_form_name(held) && needs_whole(writer, held)))
        write_line(writer, USE "convertible! { %s }", name);
    write_end(writer);
    write_views(writer, form);
}
