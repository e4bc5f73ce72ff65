/* Words for variants. Each branch offers several, and takes the first that no other offers. */
#include "plugins/kit/nominal/nominal.h"

enum { MOST_OFFERS = 64 };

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
    const char *name = types_kind_name(pm_shape_kinds(of) & ~KINDS_NULL);
    if (name) return name;
    name = types_kind_name(pm_shape_kinds(of));
    if (!name) name = types_kind_name(pm_shape_view_of(of)->constrained);
    return name ? name : "other";
}

static void offer_members(pm_types *plan, const branch *each, offers *made) {
    const pm_shape_object *whole = pm_shape_view_of(each->whole)->object;
    const pm_shape_object *written = pm_shape_view_of(each->written)->object;
    for (size_t i = 0; i < whole->member_count; i++) {
        const json_t *constant = pm_shape_constant(whole->members[i].value);
        pm_text name = whole->members[i].name;
        if (!constant) continue;
        pm_text value = label_of_value(plan, constant);
        const char *both = pm_types_format(plan, "%.*s %.*s", (int)name.size, name.bytes,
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

static void find_offers(pm_types *plan, const branch *each, offers *made) {
    made->count = 0;
    const pm_node *definition = types_definition_of(plan, each->written);
    if (definition) offer(made, pm_node_name(definition));
    offer(made, types_short_title(each->written));
    const pm_shape_view *view = pm_shape_view_of(each->whole);
    if (view->value_count == 1) offer(made, label_of_value(plan, view->values[0]));
    const char *kind = kind_label(each->whole);
    offer(made, text_of(view->listed && view->kinds == KINDS_STRING ? "known" : kind));
    if (view->listed) offer(made, text_of("known"));
    if (view->constrained & KINDS_OBJECT) offer_members(plan, each, made);
    if (view->constrained & KINDS_ARRAY) {
        const pm_node *item = types_definition_of(plan, view->array->rest);
        pm_text name = item ? pm_node_name(item) : text_of(kind_label(view->array->rest));
        offer(made, text_of(pm_types_format(plan, "%.*s list", (int)name.size,
                                            name.size ? name.bytes : "")));
    }
    const json_t *format = pm_shape_annotation(each->written, "format");
    if (format && pm_json_is_string(format)) offer(made, pm_string_text(format));
    if (view->string->pattern_count) offer(made, text_of("pattern"));
}

static bool is_named_after_member(const branch *each) {
    const pm_shape_object *object = pm_shape_view_of(each->whole)->object;
    for (size_t i = 0; i < object->member_count; i++) {
        if (pm_same_text(object->members[i].name, each->label)) return true;
    }
    return false;
}

/* A definition's name is the best label even where another branch offers the same word, as a
 * deleted customer does with {"object": "customer"}. A released label gives way only if it
 * misleads: "created" for a customer does, and "object" does not. */
static void prefer_definitions(const pm_form *form, const branch_list *branches) {
    pm_types *plan = form->plan;
    pm_map *owners = pm_map_new(plan->arena);
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < branches->each.count; i++) {
            branch *each = branch_at(branches, i);
            const pm_node *definition = types_definition_of(plan, each->written);
            pm_text name = definition ? pm_node_name(definition) : text_of("");
            if (!name.size) continue;
            const void *owner = pm_map_get(owners, name.bytes, name.size);
            if (pass && owner == each && (!has_former_names(form) || is_named_after_member(each)))
                each->label = name;
            if (!pass) pm_map_set(owners, name.bytes, name.size, owner ? (void *)owners : each);
        }
    }
}

void branches_label(const pm_form *form, const branch_list *branches) {
    pm_types *plan = form->plan;
    pm_map *owners = pm_map_new(plan->arena);
    offers made;
    for (size_t i = 0; i < branches->each.count; i++) {
        find_offers(plan, branch_at(branches, i), &made);
        for (size_t j = 0; j < made.count; j++) {
            bool is_shared = pm_map_get(owners, made.at[j].bytes, made.at[j].size) != NULL;
            const void *owner = is_shared ? (const void *)branches : branch_at(branches, i);
            pm_map_set(owners, made.at[j].bytes, made.at[j].size, owner);
        }
    }
    for (size_t i = 0; i < branches->each.count; i++) {
        branch *each = branch_at(branches, i);
        find_offers(plan, each, &made);
        each->label = text_of(pm_shape_is_any(each->written) ? "other" : kind_label(each->whole));
        for (size_t j = made.count; j-- > 0;) {
            if (pm_map_get(owners, made.at[j].bytes, made.at[j].size) == each)
                each->label = made.at[j];
        }
        each->former_label = each->label;
    }
    prefer_definitions(form, branches);
}
