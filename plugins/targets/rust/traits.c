/* What Rust makes of each form: the traits that it can derive, and whether an alias will do. */
#include "plugins/targets/rust/rust.h"

bool is_string_enum(const pm_form *form) {
    for (size_t i = 0; is_kind(form, PM_FORM_ENUM) && i < pm_form_use_count(form); i++) {
        if (!pm_json_is_string(pm_use_value(pm_form_use(form, i), 0))) return false;
    }
    return is_kind(form, PM_FORM_ENUM);
}

static bool is_nominal(const pm_form *form) { return pm_form_kind_of(form) >= PM_FORM_RECORD; }

bool needs_whole(const rust_writer *writer, const pm_form *form) {
    if (is_kind(form, PM_FORM_INTEGER)) return pm_form_bits(form);
    for (size_t i = 0; !is_nominal(form) && i < pm_form_use_count(form); i++) {
        const pm_form *part = pm_form_part(form, i);
        if (!pm_form_name(part) && needs_whole(writer, part)) return true;
    }
    return false;
}

bool is_wrapper(const rust_writer *writer, const pm_form *form) {
    if (!pm_form_name(form) || is_nominal(form)) return false;
    return pm_form_is(form, PM_FORM_SELF_NAMING) ||
           (!writer->is_native && needs_whole(writer, form));
}

const pm_form *resolved(const rust_writer *writer, const pm_form *form) {
    while (is_kind(form, PM_FORM_ALIAS) && !is_wrapper(writer, form)) form = pm_form_part(form, 0);
    return form;
}

static unsigned own_traits(const rust_writer *writer, const pm_form *form) {
    const unsigned plain = RUST_EXACT | RUST_FAITHFUL | RUST_EQ;
    switch (pm_form_kind_of(form)) {
    case PM_FORM_FOREIGN: return 0;
    case PM_FORM_ANY:
    case PM_FORM_LIST:
    case PM_FORM_MAP: return plain;
    case PM_FORM_STRING: return plain | RUST_ORD;
    case PM_FORM_NUMBER: return pm_form_bits(form) ? RUST_EXACT | RUST_COPY : plain;
    case PM_FORM_INTEGER:
        if (!pm_form_bits(form)) return plain | RUST_ORD;
        return writer->is_native ? RUST_ALL_TRAITS & ~RUST_EXACT : RUST_ALL_TRAITS;
    default: break;
    }
    unsigned traits = RUST_ALL_TRAITS;
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        if (pm_use_is(pm_form_use(form, i), PM_USE_BOXED)) traits &= ~RUST_COPY;
    }
    /* JSON has an order only for numbers and strings, and maps need one for their keys. */
    bool is_ordered = is_kind(form, PM_FORM_NEVER) || is_kind(form, PM_FORM_ALIAS) ||
                      is_kind(form, PM_FORM_GUARDED) || is_string_enum(form);
    return is_ordered ? traits : traits & ~RUST_ORD;
}

/* The native style may take a schema without `type` for an object or an array. */
static bool has_implied_type(const rust_writer *writer, const pm_form *form) {
    return writer->is_native && pm_form_kinds(form) & (PM_MASK(PM_OBJECT) | PM_MASK(PM_ARRAY)) &&
           pm_form_kinds(form) != PM_MASK_ALL && pm_shape_kinds(pm_form_shape(form)) == PM_MASK_ALL;
}

/* A form that lacks a trait passes that on to its users. */
void find_traits(rust_writer *writer) {
    size_t count = pm_types_form_count(writer->plan);
    pm_list *users = pm_arena_alloc(writer->arena, count + 1, sizeof *users);
    unsigned char *traits = writer->traits = pm_arena_alloc(writer->arena, count + 1, 1);
    pm_list changed = {0};
    for (size_t i = 0; users && traits && i < count; i++) {
        const pm_form *form = pm_types_form(writer->plan, i);
        traits[i] = (unsigned char)own_traits(writer, form);
        if (has_implied_type(writer, form)) traits[i] &= (unsigned char)~RUST_EXACT;
        pm_list_push(&changed, writer->arena, form);
        for (size_t j = 0; j < pm_form_use_count(form); j++) {
            const pm_form *part = pm_form_part(form, j);
            if (part) pm_list_push(&users[pm_form_index(part)], writer->arena, form);
        }
    }
    while (changed.count) {
        size_t part = pm_form_index(changed.items[--changed.count]);
        for (size_t i = 0; i < users[part].count; i++) {
            size_t user = pm_form_index(users[part].items[i]);
            if (!(traits[user] & ~traits[part])) continue;
            traits[user] &= traits[part];
            pm_list_push(&changed, writer->arena, users[part].items[i]);
        }
    }
}
