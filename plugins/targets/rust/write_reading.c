/* Reading unions. serde's derive would take more than each layout: an array for an object, a number
 * for a tag, a map for a unit. So macros read them. */
#include "plugins/targets/rust/rust.h"

/* `"a" | "b" => Variant(reader)` */
static const char *spell_arm(rust_writer *writer, const pm_use *variant) {
    pm_buffer arm = {0};
    for (size_t i = 0; pm_use_value(variant, i); i++) {
        pm_buffer_printf(&arm, "%s%s", i ? " | " : "", spell_tag(writer, variant, i));
    }
    pm_buffer_printf(&arm, " => %s", pm_use_name(variant));
    if (pm_use_form(variant)) pm_buffer_printf(&arm, "(%s)", spell_reader(writer, variant));
    if (pm_use_is(variant, PM_USE_REST)) pm_buffer_puts(&arm, " + others");
    return keep(writer, &arm);
}

static void write_tagged(rust_writer *writer, const pm_form *form) {
    pm_tagging tagging = pm_form_tagging(form);
    const char *members = spell_string(writer, pm_form_tag(form));
    if (tagging == PM_TAG_ADJACENT)
        members = say(writer, "%s, %s", members, spell_string(writer, pm_form_content(form)));
    pm_list arms = {0};
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        pm_list_push(&arms, writer->arena, spell_arm(writer, pm_form_use(form, i)));
    }
    const char *layout = tagging == PM_TAG_KEPT       ? "kept"
                         : tagging == PM_TAG_ADJACENT ? "adjacent"
                                                      : "internal";
    write_list(writer, 0,
               say(writer, USE "tagged! { %s by " OF_WIRE "%s(%s) { ", pm_form_name(form), layout,
                   members),
               &arms, " } }");
}

/* --- Without a tag */

/* Nobody knows which kinds of value another's type takes. */
static unsigned kinds_of(const rust_writer *writer, const pm_use *variant) {
    const pm_form *held = pm_use_form(variant);
    if (!held) return PM_MASK(PM_STRING);
    return pm_form_is(resolved(writer, held), PM_FORM_REPLACED) ? PM_MASK_ALL : pm_form_kinds(held);
}

/* The variant that holds that kind of value and no other, if no other variant holds it; or NULL. */
static const pm_use *sole_holder(const rust_writer *writer, const pm_form *form, pm_kind kind) {
    const pm_use *holder = NULL;
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        unsigned kinds = kinds_of(writer, pm_form_use(form, i));
        if (!(kinds & PM_MASK(kind))) continue;
        if (holder || kinds != PM_MASK(kind)) return NULL;
        holder = pm_form_use(form, i);
    }
    return holder;
}

/* The members of a variant that holds only objects; else none. */
static pm_shape_object members_of(const rust_writer *writer, const pm_use *variant) {
    if (kinds_of(writer, variant) != PM_MASK(PM_OBJECT)) return (pm_shape_object){0};
    return *pm_shape_view_of(pm_form_shape(pm_use_form(variant)))->object;
}

/* From a member's name to the number of variants that require it. */
static pm_map *count_demands(rust_writer *writer, const pm_form *form) {
    pm_map *demands = pm_map_new(writer->arena);
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        pm_shape_object object = members_of(writer, pm_form_use(form, i));
        for (size_t j = 0; j < object.member_count; j++) {
            pm_text name = object.members[j].name;
            size_t *count = pm_map_get(demands, name.bytes, name.size);
            if (!count) count = pm_arena_alloc(writer->arena, 1, sizeof *count);
            if (count && pm_map_set(demands, name.bytes, name.size, count))
                *count += object.members[j].required;
        }
    }
    return demands;
}

/* A member that only this variant requires. Looking for it is quicker than failing to read. */
static const char *spell_needed(rust_writer *writer, const pm_use *variant, const pm_map *demands) {
    pm_shape_object object = members_of(writer, variant);
    for (size_t i = 0; i < object.member_count; i++) {
        pm_text name = object.members[i].name;
        const size_t *count = pm_map_get(demands, name.bytes, name.size);
        if (object.members[i].required && count && *count == 1)
            return say(writer, " with %s", spell_string(writer, name));
    }
    return "";
}

static const char *attempt(rust_writer *writer, const pm_form *form, const pm_use *variant,
                           const pm_map *demands) {
    static const struct {
        unsigned kinds;
        const char *name;
    } tests[] = {{PM_MASK(PM_OBJECT), "object"},   {PM_MASK(PM_ARRAY), "array"},
                 {PM_MASK(PM_STRING), "string"},   {PM_MASK_NUMBERS, "number"},
                 {PM_MASK(PM_BOOLEAN), "boolean"}, {PM_MASK(PM_NULL), "null"}};
    const char *name = pm_use_name(variant);
    if (!pm_use_form(variant)) return say(writer, "%s = %s", name, spell_tag(writer, variant, 0));
    if (is_unit(form, variant)) return say(writer, "%s[null]", name);
    unsigned kinds = kinds_of(writer, variant);
    pm_buffer list = {0};
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        if (kinds & tests[i].kinds || (!kinds && !i))
            pm_buffer_printf(&list, "%s%s", list.size ? " | " : "", tests[i].name);
    }
    return say(writer, "%s(%s%s%s)", name, keep(writer, &list),
               spell_needed(writer, variant, demands), spell_as_reader(writer, variant));
}

static void write_direct(rust_writer *writer, const char *kind, const pm_use *holder) {
    if (!holder) return;
    write_line(writer, "    %s => %s(%s);", kind, pm_use_name(holder),
               spell_reader(writer, holder));
}

static void write_untagged(rust_writer *writer, const pm_form *form) {
    bool is_external = pm_form_tagging(form) == PM_TAG_EXTERNAL;
    bool has_names = is_external || pm_form_tag(form).bytes;
    const pm_use *object = has_names ? NULL : sole_holder(writer, form, PM_OBJECT);
    const pm_use *array = has_names ? NULL : sole_holder(writer, form, PM_ARRAY);
    const pm_map *demands = count_demands(writer, form);
    pm_list tried = {0};
    pm_list named = {0};
    for (size_t i = 0; i < pm_form_use_count(form); i++) {
        const pm_use *variant = pm_form_use(form, i);
        bool is_named = pm_use_form(variant) && pm_use_value(variant, 0);
        if (is_named) pm_list_push(&named, writer->arena, spell_arm(writer, variant));
        if (!(is_named && is_external) && variant != object && variant != array)
            pm_list_push(&tried, writer->arena, attempt(writer, form, variant, demands));
    }
    write_line(writer, USE "untagged! {");
    write_list(writer, 4,
               say(writer, "%s by %s { ", pm_form_name(form),
                   pm_form_tagging(form) == PM_ONLY_MATCH ? "only" : "first"),
               &tried, tried.count ? " }" : "}");
    if (named.count) {
        write_list(writer, 4,
                   is_external
                       ? "member => " OF_WIRE "sole { "
                       : say(writer, "tag %s => { ", spell_string(writer, pm_form_tag(form))),
                   &named, " }");
    }
    write_direct(writer, "objects", object);
    write_direct(writer, "arrays", array);
    write_line(writer, "}");
}

void write_reading(rust_writer *writer, const pm_form *form) {
    (pm_form_tagging(form) > PM_TAG_EXTERNAL ? write_tagged : write_untagged)(writer, form);
}
