/* A plugin as one was written for version 1.1: a target on the kit, with guards, and a kind of
 * document. */
#include <pmconv/kit/guards.h>

static void spell(pm_buffer *out, const pm_form *form);

static void spell_uses(pm_buffer *out, const char *word, const pm_form *form) {
    pm_buffer_printf(out, "%s(", word);
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *use = pm_form_use(form, i);
        pm_buffer_puts(out, i ? " " : "");
        if (pm_use_name(use)) pm_buffer_puts(out, pm_use_name(use));
        if (pm_use_is(use, PM_USE_OPTIONAL)) pm_buffer_puts(out, "?");
        if (pm_use_name(use) && pm_use_form(use)) pm_buffer_puts(out, ":");
        if (pm_use_form(use)) spell(out, pm_use_form(use));
    }
    pm_buffer_puts(out, ")");
}

static void spell_guarded(pm_buffer *out, const pm_form *form) {
    spell(out, pm_form_part(form, 0));
    for (size_t i = 0; pm_form_guard(form, i); i++) {
        const pm_guard *guard = pm_form_guard(form, i);
        if (pm_guard_kind_of(guard) == PM_GUARD_PATTERN) pm_buffer_puts(out, "~");
        if (pm_guard_kind_of(guard) == PM_GUARD_COUNT)
            pm_buffer_printf(out, ">=%u", (unsigned)pm_guard_range(guard).min);
        if (pm_guard_kind_of(guard) != PM_GUARD_AT_MOST) continue;
        pm_buffer_puts(out, "<=");
        pm_json_write(out, pm_guard_value(guard, 0), PM_LAYOUT_COMPACT);
    }
}

static void spell_form(pm_buffer *out, const pm_form *form) {
    switch (pm_form_kind_of(form)) {
    case PM_FORM_STRING: pm_buffer_puts(out, "text"); break;
    case PM_FORM_INTEGER: pm_buffer_puts(out, "whole"); break;
    case PM_FORM_LIST: spell_uses(out, "list", form); break;
    case PM_FORM_ENUM: spell_uses(out, "enum", form); break;
    case PM_FORM_RECORD: spell_uses(out, "record", form); break;
    case PM_FORM_GUARDED: spell_guarded(out, form); break;
    default: spell_uses(out, "other", form);
    }
}

static void spell(pm_buffer *out, const pm_form *form) {
    if (pm_form_name(form)) {
        pm_buffer_puts(out, pm_form_name(form));
    } else {
        spell_form(out, form);
    }
}

static void print(pm_types *plan, pm_buffer *out) {
    for (size_t i = 0; pm_types_declaration(plan, i); i++) {
        const pm_form *form = pm_types_declaration(plan, i);
        pm_buffer_printf(out, "%s = ", pm_form_name(form));
        spell_form(out, form);
        pm_buffer_puts(out, "\n");
    }
}

static bool declares(const pm_form *form) { return pm_form_kind_of(form) == PM_FORM_RECORD; }

static pm_status write_outline(pm_conversion *conversion, pm_buffer *out) {
    static const pm_language outline = {.size = sizeof outline,
                                        .name = "Outline",
                                        .features = PM_HAS_GUARDS | PM_HAS_STRICT_RECORDS |
                                                    PM_HAS_BIG_INTEGERS | PM_READS_BIG_INTEGERS,
                                        .print = print,
                                        .declares = declares};
    return pm_types_write(conversion, &outline, NULL, out);
}

static pm_text recognises(const pm_value *top) {
    return (pm_text){pm_value_member(top, "ticket", 6) ? "2020-12" : NULL, 7};
}

static void list(pm_listing *listing, pm_cursor top) {
    pm_entry entry = {.size = sizeof entry, .name = {"Ticket", 6}, .flags = PM_ENTRY_COMPONENT};
    pm_listing_add(listing, pm_listing_member(listing, top, "ticket"), &entry);
}

static pm_status start(pm_registrar *registrar) {
    static const pm_target target = {
        .size = sizeof target, .name = "outline", .write = write_outline};
    static const pm_document_kind kind = {sizeof kind, "tickets", recognises, list};
    pm_register_document(registrar, &kind);
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("kept-1.1", "1.1", start);
