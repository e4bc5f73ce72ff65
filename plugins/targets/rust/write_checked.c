/* Checked types: a private value, which only `TryFrom` lets in. */
#include "plugins/targets/rust/check.h"

static bool is_plain(const rust_type *type, const rust_plain *plain) {
    return type->kind == RUST_PLAIN && type->plain == plain;
}

static void check_key(rust_writer *writer, const rust_type *type, pm_list *checks) {
    if (type->own_pattern) {
        pm_shape_string string = {{0, PM_SHAPE_UNBOUNDED}, &type->own_pattern->pattern, 1};
        check_string(writer, &string, (subject){.typed = part_at(type, 0)->type}, checks);
    }
    for (size_t i = 0; i < type->other_pattern_count; i++) {
        const test *matches = check_pattern(writer, type->other_patterns[i].pattern, "&value");
        check_add(writer, checks, test_not(writer->module, matches),
                  "not match the pattern of another map");
    }
}

static void write_check(rust_writer *writer, const rust_type *type, const check *each) {
    rust_module *module = writer->module;
    const char *message =
        spell_string(module, text_of(rust_format(module, "%s must %s", type->name, each->demand)));
    pm_list arguments = {0};
    pm_list_push(&arguments, module->arena, each->test);
    pm_list_push(&arguments, module->arena, test_pair(module, message, ""));
    pm_buffer_puts(&writer->item, "        ");
    test_write(&writer->item, test_call(module, USE "ensure(", arguments, ")?;"), 8);
    write_line(writer, "%s", "");
}

/* `typed` is the type of the parameter, or NULL for JSON. */
static void write_checks(rust_writer *writer, const rust_type *type, const rust_type *typed) {
    subject on = {"value", "&value", .kinds = PM_MASK_ALL};
    if (typed) {
        on = (subject){JSON_VARIABLE, "&" JSON_VARIABLE, typed, .kinds = type->kinds};
        on.is_guaranteed = !type->checks_everything;
    }
    pm_list checks = {0};
    if (typed && is_plain(typed, &RUST_FLOAT)) {
        check_add(writer, &checks, test_atom(writer->module, "value.is_finite()"), "be finite");
    }
    if (on.is_guaranteed && typed->kind == RUST_UNION) {
        check_refinements(writer, type->view, on, &checks);
    } else {
        check_shape(writer, type->shape, on, &checks);
    }
    check_key(writer, type, &checks);
    bool needs_json = false;
    for (size_t i = 0; i < checks.count; i++) {
        needs_json |= strstr(((const check *)checks.items[i])->test->text, JSON_VARIABLE) != NULL;
    }
    const char *borrow = type->traits & RUST_COPY ? "" : "&";
    if (needs_json)
        write_line(writer, "        let json = serde_json::to_value(%svalue)?;", borrow);
    for (size_t i = 0; i < checks.count; i++) write_check(writer, type, checks.items[i]);
}

static const char *accessor_body(rust_module *module, const rust_part *accessor) {
    size_t index = accessor->position - 1;
    if (!accessor->position) return USE "view_as(&self.0)";
    if (accessor->flattened) return rust_format(module, USE "items_from(&self.0, %zu)", index);
    return index ? rust_format(module, USE "view_as(self.0.get(%zu)?)", index)
                 : USE "view_as(self.0.first()?)";
}

static void write_accessors(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    if (!type->accessors.count) return;
    write_line(writer, "impl %s {", spell_type(module, type));
    for (size_t i = 0; i < type->accessors.count; i++) {
        const rust_part *accessor = type->accessors.items[i];
        if (i) write_line(writer, "%s", "");
        write_part_heading(writer, accessor);
        write_line(writer, "    pub fn %s(&self) -> %s<%s> {", accessor->name,
                   accessor->flattened ? "Vec" : "Option", spell_part(module, accessor));
        write_line(writer, "        %s\n    }", accessor_body(module, accessor));
    }
    write_line(writer, "}");
    write_end(writer);
}

void write_checked(rust_writer *writer, const rust_type *type) {
    rust_module *module = writer->module;
    const rust_type *inner = part_at(type, 0)->type;
    const char *name = spell_type(module, type);
    const char *held = spell_part(module, part_at(type, 0));
    /* A format's type may respell the text, so the text is checked before that reads it. */
    bool is_foreign = inner->kind == RUST_PLAIN && !(inner->traits & RUST_EXACT);
    bool reads_json = is_foreign || (!inner->is_declared && rust_needs_whole(inner));

    write_heading(writer, type, SERDE);
    write_line(writer, "#[serde(try_from = \"%s\")]", reads_json ? USE "Value" : held);
    bool fits = text_width(name) + text_width(held) + 14 <= LINE_WIDTH;
    write_line(writer, fits ? "pub struct %s(%s);" : "pub struct %s(\n    %s,\n);", type->name,
               held);
    write_end(writer);
    if (is_plain(inner, &RUST_STRING)) {
        write_line(writer, USE "string_newtype!(%s);", name);
    } else {

        write_line(writer, fits ? USE "newtype!(%s, %s);" : USE "newtype!(\n    %s,\n    %s\n);",
                   name, held);
    }
    write_end(writer);

    write_try_from(writer, type, held);
    if (is_foreign) {
        write_line(writer, "        Self::try_from(serde_json::to_value(value)?)");
    } else {
        write_checks(writer, type, is_plain(inner, &RUST_VALUE) ? NULL : inner);
        write_line(writer, "        Ok(Self(value))");
    }
    write_end_impl(writer);
    if (reads_json) {
        write_try_from(writer, type, USE "Value");
        if (is_foreign) write_checks(writer, type, NULL);
        write_line(writer,
                   is_foreign ? "        " USE "from_json::<%s>(value).map(Self)"
                              : "        " USE "from_json::<%s>(value)?.try_into()",
                   held);
        write_end_impl(writer);
    }
    write_accessors(writer, type);
}
