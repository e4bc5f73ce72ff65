/* Words for variants. Each branch offers several, and takes the first that no other offers. */
#include "plugins/targets/rust/plan.h"

enum { MOST_OFFERS = 64 };

pm_text label_of_value(rust_module *module, const json_t *value) {
    if (pm_json_is_string(value)) return pm_string_text(value);
    if (json_is_array(value)) return text_of(json_array_size(value) ? "array" : "empty array");
    if (json_is_object(value)) return text_of(json_object_size(value) ? "object" : "empty object");
    pm_buffer text = {0};
    pm_json_write(&text, value, PM_LAYOUT_COMPACT);
    const char *spelling = rust_keep(module, &text);
    return text_of(*spelling == '-' ? rust_format(module, "minus %s", spelling + 1) : spelling);
}

typedef struct offers {
    pm_text at[MOST_OFFERS];
    size_t count;
} offers;

static void offer(offers *made, pm_text label) {
    for (size_t i = 0; i < made->count; i++) {
        if (pm_same_text(made->at[i], label)) return;
    }
    if (label.size && made->count < MOST_OFFERS) made->at[made->count++] = label;
}

static const char *kind_label(const pm_shape *of) {
    const char *name = plan_kind_name(pm_shape_kinds(of) & ~KINDS_NULL);
    if (name) return name;
    name = plan_kind_name(pm_shape_kinds(of));
    if (!name) name = plan_kind_name(pm_shape_view_of(of)->constrained);
    return name ? name : "other";
}

static void offer_members(rust_module *module, const rust_branch *branch, offers *made) {
    const pm_shape_object *whole = pm_shape_view_of(branch->whole)->object;
    const pm_shape_object *written = pm_shape_view_of(branch->written)->object;
    for (size_t i = 0; i < whole->member_count; i++) {
        const json_t *constant = pm_shape_constant(whole->members[i].value);
        pm_text name = whole->members[i].name;
        if (!constant) continue;
        pm_text value = label_of_value(module, constant);
        const char *both = rust_format(module, "%.*s %.*s", (int)name.size, name.bytes,
                                       (int)value.size, value.bytes);
        offer(made, pm_json_is_string(constant) ? value : text_of(both));
    }
    for (size_t i = 0; i < whole->member_count; i++) {
        if (whole->members[i].required) offer(made, whole->members[i].name);
    }
    for (size_t i = 0; i < written->member_count; i++) {
        if (!pm_shape_is_empty(written->members[i].value)) offer(made, written->members[i].name);
    }
}

static void find_offers(rust_module *module, const rust_branch *branch, offers *made) {
    made->count = 0;
    const pm_node *definition = plan_definition_of(module, branch->written);
    if (definition) offer(made, pm_node_name(definition));
    offer(made, rust_short_title(branch->written));
    const pm_shape_view *view = pm_shape_view_of(branch->whole);
    if (view->value_count == 1) offer(made, label_of_value(module, view->values[0]));
    const char *kind = kind_label(branch->whole);
    offer(made, text_of(view->listed && view->kinds == KINDS_STRING ? "known" : kind));
    if (view->listed) offer(made, text_of("known"));
    if (view->constrained & KINDS_OBJECT) offer_members(module, branch, made);
    if (view->constrained & KINDS_ARRAY) {
        const pm_node *item = plan_definition_of(module, view->array->rest);
        pm_text name = item ? pm_node_name(item) : text_of(kind_label(view->array->rest));
        offer(made, text_of(rust_format(module, "%.*s list", (int)name.size,
                                        name.size ? name.bytes : "")));
    }
    const json_t *format = pm_shape_annotation(branch->written, "format");
    if (format && pm_json_is_string(format)) offer(made, pm_string_text(format));
    if (view->string->pattern_count) offer(made, text_of("pattern"));
}

void branches_label(rust_module *module, const rust_branches *branches) {
    pm_map *owners = pm_map_new(module->arena);
    offers made;
    for (size_t i = 0; i < branches->each.count; i++) {
        find_offers(module, branch_at(branches, i), &made);
        for (size_t j = 0; j < made.count; j++) {
            bool is_shared = pm_map_get(owners, made.at[j].bytes, made.at[j].size) != NULL;
            const void *owner = is_shared ? (const void *)branches : branch_at(branches, i);
            pm_map_set(owners, made.at[j].bytes, made.at[j].size, owner);
        }
    }
    for (size_t i = 0; i < branches->each.count; i++) {
        rust_branch *branch = branch_at(branches, i);
        find_offers(module, branch, &made);
        branch->label =
            text_of(pm_shape_is_any(branch->written) ? "other" : kind_label(branch->whole));
        for (size_t j = made.count; j-- > 0;) {
            if (pm_map_get(owners, made.at[j].bytes, made.at[j].size) == branch)
                branch->label = made.at[j];
        }
    }
}
