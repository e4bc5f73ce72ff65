/* The queue of forms. A definition has one form, which its references share. */
#include "plugins/kit/types/internal.h"

pm_form *types_new_form(pm_types *plan, pm_form *parent, const pm_shape *of, pm_text hint) {
    pm_form *made = pm_arena_alloc(plan->arena, 1, plan->planner->form_size);
    if (!made || !pm_list_push(&plan->forms, plan->arena, made)) made = plan->spare_form;
    *made = (pm_form){.plan = plan, .shape = of, .parent = parent, .hint = hint};
    made->former_hint = hint;
    made->index = plan->forms.count - 1;
    /* The spare may be in use further up, so it always has a view. */
    if (made == plan->spare_form) made->view = pm_shape_view_of(of);
    return made;
}

pm_form *types_find(const pm_types *plan, const pm_node *node) {
    return pm_map_get(plan->known, &node, sizeof node);
}

pm_form *types_definition(pm_types *plan, const pm_node *node) {
    pm_form *form = types_find(plan, node);
    if (form) return form;
    form = types_new_form(plan, NULL, pm_shape_of(plan->shapes, node), text_of(""));
    form->definition = node;
    form->flags = PM_FORM_DEFINED;
    pm_map_set(plan->known, &node, sizeof node, form);
    return form;
}

const pm_node *types_definition_of(const pm_types *plan, const pm_shape *of) {
    for (; of; of = pm_shape_reference(of)) {
        const pm_node *node = pm_shape_node(of);
        bool is_root = plan->root && node == plan->root->definition;
        if (node && (is_root || pm_node_name(node).bytes)) return node;
    }
    return NULL;
}

pm_use *types_add_use(pm_types *plan, pm_list *uses, pm_form *form) {
    pm_use *use = pm_arena_alloc(plan->arena, 1, sizeof *use);
    if (!use || !pm_list_push(uses, plan->arena, use)) use = &plan->spare_use;
    use->plan = plan;
    use->form = form;
    return use;
}

const named_kinds JSON_TYPES[JSON_TYPE_COUNT] = {
    {KINDS_OBJECT, "object"},    {KINDS_ARRAY, "array"},     {KINDS_STRING, "string"},
    {PM_MASK_NUMBERS, "number"}, {KINDS_BOOLEAN, "boolean"}, {KINDS_NULL, "null"}};

const char *types_kind_name(unsigned kinds) {
    if (kinds == PM_MASK_INTEGERS) return "integer";
    for (size_t i = 0; kinds && i < JSON_TYPE_COUNT; i++) {
        if (!(kinds & ~JSON_TYPES[i].kinds)) return JSON_TYPES[i].name;
    }
    return NULL;
}
