/* From shapes to forms. A use only queues its form, so planning never recurses. */
#include "plugins/common/typescript/form.h"

/* The JSON types, in the order of their options in a union. */
static const struct json_type {
    unsigned kinds;
    form_kind form;
} json_types[] = {{KINDS_OBJECT, FORM_OBJECT},    {KINDS_STRING, FORM_STRING},
                  {PM_MASK_NUMBERS, FORM_NUMBER}, {PM_MASK(PM_BOOLEAN), FORM_BOOLEAN},
                  {KINDS_ARRAY, FORM_ARRAY},      {PM_MASK(PM_NULL), FORM_NULL}};

enum { JSON_TYPES = sizeof json_types / sizeof *json_types };

/* --- Uses */

static form *new_form(module *plan, form *parent, const pm_shape *of, form_site site) {
    form *made = pm_arena_alloc(plan->arena, 1, sizeof *made);
    if (!made || !pm_list_push(&plan->forms, plan->arena, made)) return NULL;
    *made = (form){.shape = of, .context = site.context, .base = site.base};
    made->parent = parent;
    made->owner = parent ? parent->owner : made;
    made->hint = site.hint;
    return made;
}

static form *find_form(module *plan, form *parent, const pm_shape *of, const pm_shape *identity,
                       form_site site) {
    const size_t key[] = {pm_shape_index(identity), site.context,
                          site.base ? pm_shape_index(site.base) + 1 : 0};
    form *found = pm_map_get(plan->known, key, sizeof key);
    if (found) return found;
    found = new_form(plan, parent, of, site);
    pm_map_set(plan->known, key, sizeof key, found);
    return found;
}

form *plan_definition(module *plan, const pm_node *node) {
    const pm_shape *of = pm_shape_of(plan->shapes, node);
    form *found = find_form(plan, NULL, of, of, (form_site){.context = PM_MASK_ALL});
    if (found) found->definition = node;
    return found;
}

/* The definition that a shape is or restates, or NULL. */
static const pm_node *definition_of(const module *plan, const pm_shape *of) {
    for (; of; of = pm_shape_reference(of)) {
        const pm_node *node = pm_shape_node(of);
        if (!node) continue;
        if (pm_node_name(node).bytes || (plan->root && node == plan->root->definition)) return node;
    }
    return NULL;
}

/* A second edge stands for a second place in the text, and so counts towards a name. */
static void add_edge(module *plan, form *from, form *to) {
    if (to && pm_list_push(&from->edges, plan->arena, to)) to->use_count++;
}

form_use plan_use(module *plan, form *parent, const pm_shape *of, form_site site) {
    if (!site.context) site.context = PM_MASK_ALL;
    const pm_node *definition = definition_of(plan, of);
    form *used = definition ? plan_definition(plan, definition)
                            : find_form(plan, parent, of, pm_shape_canonical(of), site);
    add_edge(plan, parent, used);
    return (form_use){.form = used, .written = of, .name = site.hint};
}

static form_use use_as(module *plan, form *parent, const pm_shape *of, const char *hint) {
    return plan_use(plan, parent, of, (form_site){.hint = text_of(hint)});
}

form_uses plan_uses(module *plan, size_t count) {
    form_use *at = count ? pm_arena_alloc(plan->arena, count, sizeof *at) : NULL;
    return (form_uses){at, at ? count : 0};
}

/* --- The primitive phase */

/* The code that applies a format to values of those kinds, or NULL. */
static form_mapping *find_mapping(module *plan, const pm_constraint *format, unsigned kinds) {
    const pm_format_info *info = pm_code_format(plan->conversion, format, &plan->status);
    const char *target = plan->types_only ? "typescript" : "zod";
    const char *code = pm_format_code(info, target, plan->types_only ? "type" : "expression");
    if (!code || !(pm_code_format_kinds(plan->shapes, format, info) & kinds)) return NULL;
    if (pm_format_effect(info, target)) {
        /* It may stand under a negation, which only the Zod target prints. */
        pm_effect effect = plan->types_only ? pm_format_effect(info, target) : PM_EFFECT_CHANGED;
        pm_conversion_loss(plan->conversion, format, effect,
                           "the mapping for \"%s\" differs from the format", info->name);
    }
    for (size_t i = 0; i < plan->mappings.count; i++) {
        form_mapping *known = plan->mappings.items[i];
        if (known->info == info) return known;
    }
    form_mapping *made = pm_arena_alloc(plan->arena, 1, sizeof *made);
    if (!made || !pm_list_push(&plan->mappings, plan->arena, made)) return NULL;
    *made = (form_mapping){info, code, pm_format_code(info, target, "import"), NULL};
    return made;
}

/* Returns the kinds, among the form's, that some mapping applies to. */
static unsigned mapped_kinds(module *plan, const form *of) {
    unsigned kinds = 0;
    for (size_t i = 0; i < of->view->format_count; i++) {
        const form_mapping *mapping = find_mapping(plan, of->view->formats[i], of->kinds);
        if (mapping)
            kinds |= pm_code_format_kinds(plan->shapes, of->view->formats[i], mapping->info);
    }
    return kinds & of->kinds;
}

static void plan_array(module *plan, form *of) {
    const pm_shape_array *array = of->view->array;
    size_t count = array->position_count;
    of->parts = plan_uses(plan, count < array->length.max ? count : (size_t)array->length.max);
    for (size_t i = 0; i < of->parts.count; i++) {
        of->parts.at[i] = use_as(plan, of, array->positions[i], "item");
        of->parts.at[i].required = i < array->length.min;
    }
    bool is_closed = count && array->length.max <= count;
    of->rest = use_as(plan, of, is_closed ? pm_shape_never(plan->shapes) : array->rest, "item");
    if (plan->types_only) {
        if (count || array->length.min) add_edge(plan, of, of->rest.form);
        return;
    }
    of->contains = plan_uses(plan, array->contains_count);
    for (size_t i = 0; i < of->contains.count; i++) {
        of->contains.at[i] = use_as(plan, of, array->contains[i].item, "match");
    }
}

/* In an intersection, the base's member tells what a bare `required` or a negation leaves. */
static const pm_shape *member_value(const form *of, const pm_shape_member *member) {
    const pm_shape *known = of->base ? pm_shape_of_member(of->base, member->name, NULL) : NULL;
    if (!known) return member->value;
    if (pm_shape_is_any(member->value)) return known;
    return pm_shape_view_of(known)->listed ? pm_shape_intersect(known, member->value)
                                           : member->value;
}

static void plan_object_rules(module *plan, form *of) {
    const pm_shape_object *object = of->view->object;
    of->dependencies = plan_uses(plan, object->dependency_count);
    for (size_t i = 0; i < of->dependencies.count; i++) {
        form_site site = {.hint = object->dependencies[i].name, .context = KINDS_OBJECT};
        of->dependencies.at[i] = plan_use(plan, of, object->dependencies[i].whole, site);
    }
    of->remainders = plan_uses(plan, object->remainder_count);
    for (size_t i = 0; i < of->remainders.count; i++) {
        of->remainders.at[i] = use_as(plan, of, object->remainders[i].value, "value");
    }
}

static bool matches_every_name(pm_text pattern) {
    static const char *const patterns[] = {"", ".*", "^.*", ".*$"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        if (pm_same_text(pattern, text_of(patterns[i]))) return true;
    }
    return false;
}

static void plan_object(module *plan, form *of) {
    const pm_shape_object *object = of->view->object;
    bool is_blanket = object->pattern_count == 1 && matches_every_name(object->patterns->pattern);
    const pm_shape *rest = is_blanket ? object->patterns->value : object->rest;
    of->patterns = plan_uses(plan, is_blanket ? 0 : object->pattern_count);
    /* An index signature repeats the types of the members. */
    bool repeats = !pm_shape_is_any(rest) && (of->patterns.count || !pm_shape_is_empty(rest));

    of->parts = plan_uses(plan, object->member_count);
    for (size_t i = 0; i < of->parts.count; i++) {
        const pm_shape_member *member = &object->members[i];
        form_site site = {.hint = member->name};
        of->parts.at[i] = plan_use(plan, of, member_value(of, member), site);
        of->parts.at[i].required = member->required;
        if (of->base) of->parts.at[i].written = member->value;
        if (repeats) add_edge(plan, of, of->parts.at[i].form);
    }
    for (size_t i = 0; i < of->patterns.count; i++) {
        of->patterns.at[i] = use_as(plan, of, object->patterns[i].value, "value");
        of->patterns.at[i].name = object->patterns[i].pattern;
        if (repeats && !pm_shape_is_empty(rest)) add_edge(plan, of, of->patterns.at[i].form);
    }
    of->rest = use_as(plan, of, rest, "value");
    if (!pm_shape_subsumes(object->names, pm_shape_of_kinds(plan->shapes, KINDS_STRING))) {
        form_site site = {.hint = text_of("key"), .context = KINDS_STRING};
        of->names = plan_use(plan, of, object->names, site);
    }
    if (!plan->types_only) plan_object_rules(plan, of);
}

static void plan_type(module *plan, form *of, const struct json_type *type) {
    of->kind = type->form;
    for (size_t i = 0; i < of->view->format_count; i++) {
        const form_mapping *mapping = find_mapping(plan, of->view->formats[i], of->kinds);
        if (mapping) pm_list_push(&of->mappings, plan->arena, mapping);
    }
    if (of->kind == FORM_ARRAY) plan_array(plan, of);
    if (of->kind == FORM_OBJECT) plan_object(plan, of);
}

/* A form for the slots of some of the parent's kinds, which the caller fills. */
static form *new_part(module *plan, form *parent, unsigned kinds) {
    form *part = new_form(plan, parent, parent->shape,
                          (form_site){.context = parent->context, .base = parent->base});
    if (!part) return NULL;
    part->view = parent->view;
    part->kinds = parent->kinds & kinds;
    add_edge(plan, parent, part);
    return part;
}

static void plan_slots(module *plan, form *of) {
    bool is_open = !(of->view->constrained & of->kinds) && !mapped_kinds(plan, of);
    if (is_open && of->kinds == of->context) return;
    of->kind = FORM_UNION;
    for (const struct json_type *type = json_types; type < json_types + JSON_TYPES; type++) {
        if (of->kinds & ~type->kinds) continue;
        plan_type(plan, of, type);
        return;
    }
    of->by_type = true;
    form_uses options = plan_uses(plan, JSON_TYPES);
    of->parts.at = options.at;
    for (size_t i = 0; i < options.count; i++) {
        form *option =
            of->kinds & json_types[i].kinds ? new_part(plan, of, json_types[i].kinds) : NULL;
        if (!option) continue;
        plan_type(plan, option, &json_types[i]);
        of->parts.at[of->parts.count++].form = option;
    }
}

/* Slots are left beside a list only where nobody could tell whether they accept its values. */
static void plan_values(module *plan, form *of) {
    of->kind = FORM_VALUES;
    if (plan->types_only || (!of->view->constrained && !mapped_kinds(plan, of))) return;
    form_check *check = plan_add_check(plan, of, PM_SHAPE_ALSO, NULL);
    form *slots = new_part(plan, of, PM_MASK_ALL);
    if (!check || !slots) return;
    plan_slots(plan, slots);
    check->branches = plan_uses(plan, 1);
    if (check->branches.count) check->branches.at->form = slots;
}

static void plan_form(module *plan, form *of) {
    of->view = pm_shape_view_of(of->shape);
    of->kinds = of->view->kinds & of->context;
    const pm_node *target =
        of->definition ? definition_of(plan, pm_shape_reference(of->shape)) : NULL;
    if (target && target != of->definition) {
        of->kind = FORM_UNION;
        of->parts = plan_uses(plan, 1);
        if (!of->parts.count) return;
        *of->parts.at = plan_use(plan, of, pm_shape_of(plan->shapes, target), (form_site){0});
        return;
    }
    if (!of->kinds) {
        of->kind = FORM_NEVER;
        return;
    }
    const pm_shape_refinement *split = plan_split(plan, of);
    if (!split && of->view->listed) plan_values(plan, of);
    if (!split && !of->view->listed) plan_slots(plan, of);
    for (size_t i = 0; i < of->view->refinement_count; i++) {
        if (&of->view->refinements[i] != split) plan_check(plan, of, &of->view->refinements[i]);
    }
}

void plan_forms(module *plan) {
    for (size_t i = 0; i < plan->forms.count && !pm_arena_failed(plan->arena); i++) {
        form *next = plan->forms.items[i];
        if (!next->view) plan_form(plan, next);
    }
}
