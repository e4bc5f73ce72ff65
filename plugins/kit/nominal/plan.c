/* The first decision for each form: an alias, a list of values, a union, or by its JSON types. */
#include <pmconv/collection.h>

#include "plugins/kit/nominal/nominal.h"

/* --- Making forms */

static pm_form *new_form(pm_form *parent, const pm_shape *of, pm_text hint) {
    pm_form *made = types_new_form(parent->plan, parent, of, hint);
    made->combinations = parent->combinations;
    made->is_late = parent->is_late;
    return made;
}

pm_form *plan_form(pm_form *parent, const pm_shape *of, pm_text hint) {
    pm_types *plan = parent->plan;
    const pm_node *definition = types_definition_of(plan, of);
    if (definition) return types_definition(plan, definition);
    const pm_shape *identity = pm_shape_canonical(of);
    pm_form *found = pm_map_get(plan->known, &identity, sizeof identity);
    if (found) return found;
    found = new_form(parent, of, hint);
    pm_map_set(plan->known, &identity, sizeof identity, found);
    return found;
}

pm_form *plan_piece(pm_form *parent, const char *hint) {
    pm_form *piece = new_form(parent, parent->shape, text_of(hint));
    piece->view = parent->view;
    piece->kinds = parent->kinds;
    piece->is_piece = true;
    return piece;
}

pm_use *plan_add(pm_form *parent, pm_form *part) {
    return types_add_use(parent->plan, &parent->uses, part);
}

pm_use *plan_use(pm_form *parent, const pm_shape *of, pm_text hint) {
    pm_use *use = plan_add(parent, plan_form(parent, of, hint));
    use->written = of;
    set_label(use, hint);
    return use;
}

pm_form *plan_wrap(pm_form *form, pm_form_kind kind, const char *hint) {
    pm_form *piece = plan_piece(form, hint);
    form->kind = kind;
    plan_add(form, piece);
    return piece;
}

pm_form *plan_guards(pm_form *form, bool is_needed, const char *hint) {
    if (!is_needed && !form->guards_for.refinements && !form->guards_for.formats) return form;
    pm_form *held = plan_wrap(form, PM_FORM_GUARDED, hint);
    if (form->guards_for.refinements) plan_views(form);
    return held;
}

void plan_opaque(pm_form *form) {
    form->guards_for.everything = true;
    plan_wrap(form, PM_FORM_GUARDED, "value")->kinds = PM_MASK_ALL;
}

bool is_plain_list(const pm_shape_view *view) {
    return view->listed && !view->constrained && !view->refinement_count && !view->format_count;
}

/* --- By JSON type */

static void plan_one_kind(pm_form *form) {
    if (plan_format(form)) return;
    switch (form->kinds) {
    case KINDS_OBJECT: plan_object(form); break;
    case KINDS_ARRAY: plan_array(form); break;
    case KINDS_STRING: plan_string(form); break;
    case KINDS_BOOLEAN: plan_guards(form, false, "")->kind = PM_FORM_BOOLEAN; break;
    case KINDS_NULL: plan_guards(form, false, "")->kind = PM_FORM_NULL; break;
    default: plan_number(form);
    }
}

static const pm_shape *narrowed(const pm_form *form, unsigned kinds) {
    return pm_shape_intersect(form->shape, pm_shape_of_kinds(form->plan->shapes, kinds));
}

/* Refinements mostly concern one JSON type, and then belong on its variant. Returns the kinds
 * that are left when they are moved there, or 0 when they should stay on the whole. */
static unsigned kinds_when_moved(const pm_form *form) {
    unsigned kinds = 0;
    size_t refined = 0;
    for (size_t i = 0; i < JSON_TYPE_COUNT; i++) {
        if (!(form->kinds & JSON_TYPES[i].kinds)) continue;
        const pm_shape_view *view = pm_shape_view_of(narrowed(form, JSON_TYPES[i].kinds));
        for (size_t j = 0; j < view->refinement_count; j++) {
            if (view->refinements[j].rule == PM_SHAPE_ALSO) return 0;
        }
        bool is_container = view->kinds & (KINDS_OBJECT | KINDS_ARRAY);
        refined += view->refinement_count && !is_container;
        kinds |= view->kinds;
    }
    return refined > 2 ? 0 : kinds;
}

static pm_form *plan_variant(pm_form *form, unsigned kinds, const char *hint) {
    pm_form *piece = plan_piece(form, hint);
    piece->kinds = kinds;
    if (!form->guards_for.refinements) {
        plan_one_kind(piece);
        return piece;
    }
    piece->shape = narrowed(form, kinds);
    piece->stays_whole = form->stays_whole;
    piece->view = NULL;
    return piece;
}

static void plan_union_of_kinds(pm_form *form) {
    form->kind = PM_FORM_UNION;
    for (size_t i = 0; i < JSON_TYPE_COUNT; i++) {
        unsigned kinds = form->kinds & JSON_TYPES[i].kinds;
        const char *name = types_kind_name(kinds);
        if (name) set_label(plan_add(form, plan_variant(form, kinds, name)), text_of(name));
    }
    /* `null` beside one other type, where the refinements turned out to allow it. */
    if (form->uses.count == 2 && form->kinds & KINDS_NULL &&
        pm_shape_accepts(form->shape, json_null()) == PM_SHAPE_YES) {
        form->kind = PM_FORM_NULLABLE;
        form->uses.count = 1;
        set_hint(use_at(form, 0)->form, text_of(""));
    }
}

static void plan_kinds(pm_form *form) {
    bool has_unions = has_feature(form->plan, PM_HAS_UNIONS);
    if (form->guards_for.refinements && !types_kind_name(form->kinds)) {
        unsigned kinds = has_unions ? kinds_when_moved(form) : 0;
        form->guards_for.only_refinements = !kinds;
        if (kinds) form->kinds &= kinds;
        if (!kinds) form = plan_guards(form, true, "value");
    }
    bool is_open = !form->view->constrained && !form->guards_for.refinements;
    if (is_open && form->kinds == PM_MASK_ALL && !form->view->format_count) {
        form->kind = PM_FORM_ANY;
    } else if (types_kind_name(form->kinds)) {
        plan_one_kind(form);
    } else if (types_kind_name(form->kinds & ~KINDS_NULL) && !form->guards_for.refinements) {
        pm_form *inner = plan_wrap(form, PM_FORM_NULLABLE, "");
        inner->kinds &= ~KINDS_NULL;
        plan_one_kind(inner);
    } else if (has_unions) {
        plan_union_of_kinds(form);
    } else {
        plan_opaque(form);
    }
}

/* --- Whole shapes */

static bool plan_replacement(pm_form *form) {
    pm_text name = form->definition ? pm_node_name(form->definition) : (pm_text){0};
    if (name.bytes)
        form->code = pm_map_get(form->plan->language.replacements, name.bytes, name.size);
    if (!form->code) return false;
    form->kind = PM_FORM_FOREIGN;
    form->flags |= PM_FORM_REPLACED;
    return true;
}

static bool plan_alias(pm_form *form) {
    if (!form->definition) return false;
    const pm_node *target = types_definition_of(form->plan, pm_shape_reference(form->shape));
    if (!target || target == form->definition) return false;
    form->kind = PM_FORM_ALIAS;
    plan_add(form, types_definition(form->plan, target));
    return true;
}

static void plan_listed(pm_form *form) {
    /* The rest is left beside a list only where nobody could tell whether it accepts the values. */
    if (!is_plain_list(form->view)) {
        form->guards_for.everything = true;
        form = plan_wrap(form, PM_FORM_GUARDED, "value");
    }
    plan_values(form, &form->shape, 1);
}

static void imply_type(pm_form *form) {
    unsigned kinds = types_implied_kinds(form);
    if (!kinds) return;
    form->kinds = kinds;
    pm_types_loss(form->plan, form->shape, "properties items", PM_EFFECT_NARROWED,
                  kinds & KINDS_OBJECT
                      ? "\"properties\" without \"type\" is taken to require an object"
                      : "\"items\" without \"type\" is taken to require an array");
}

static void plan_whole(pm_form *form) {
    form->view = pm_shape_view_of(form->shape);
    form->kinds = form->view->kinds & pm_shape_kinds(form->shape);
    if (plan_replacement(form) || plan_alias(form)) return;
    if (!form->kinds) {
        plan_values(form, NULL, 0);
    } else if (form->view->listed) {
        plan_listed(form);
    } else if (!plan_union(form)) {
        imply_type(form);
        form->guards_for.refinements = form->view->refinement_count > 0;
        plan_kinds(form);
    }
}

/* The definitions that a conversion adds to a document's components. */
static void find_late_definitions(pm_types *plan) {
    const pm_schema *schema = pm_conversion_schema(plan->conversion);
    const pm_node *root = pm_schema_root(schema);
    pm_node *node = NULL;
    if (!pm_schema_entry(schema, 0, &node)) return;
    for (size_t i = 0; i < pm_node_size(root); i++) {
        const pm_constraint *list = pm_node_at(root, i);
        if (pm_constraint_role(list) != PM_ROLE_DEFINITIONS) continue;
        for (size_t j = 0; j < pm_constraint_child_count(list); j++) {
            pm_form *form = types_find(plan, pm_constraint_child(list, j));
            if (form) form->is_late = true;
        }
    }
    const pm_entry *entry = NULL;
    for (size_t i = 0; (entry = pm_schema_entry(schema, i, &node)); i++) {
        pm_form *form = entry->flags & PM_ENTRY_COMPONENT ? types_find(plan, node) : NULL;
        if (!form) continue;
        form->is_late = false;
        form->is_component = true;
    }
}

/* A shared form is named after the place where it is first met. Components come first, so that
 * their names do not depend on the operations. */
static void plan_forms(pm_types *plan) {
    if (has_feature(plan, PM_HAS_FORMER_NAMES)) types_find_lost_names(plan);
    find_late_definitions(plan);
    for (size_t i = 0; i < plan->forms.count && !pm_arena_failed(plan->arena); i++) {
        if (!form_at(plan, i)->view && !form_at(plan, i)->is_late) plan_whole(form_at(plan, i));
    }
    size_t early = plan->forms.count;
    for (size_t i = 0; i < plan->forms.count && !pm_arena_failed(plan->arena); i++) {
        form_at(plan, i)->is_late |= i >= early;
        if (!form_at(plan, i)->view) plan_whole(form_at(plan, i));
    }
}

pm_status pm_types_write(pm_conversion *conversion, const pm_language *language, void *data,
                         pm_buffer *out) {
    static void (*const steps[])(pm_types *) = {
        plan_forms,  nominal_simplify, nominal_share,     nominal_declare,
        nominal_box, nominal_name,     nominal_name_uses, NULL};
    static const planner nominal = {.form_size = sizeof(pm_form), .steps = steps};
    return types_write(conversion, language, &nominal, data, out);
}
