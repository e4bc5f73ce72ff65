/* From shapes to forms. A use only queues its form, so planning never recurses. */
#include "plugins/kit/structural/structure.h"

/* The JSON types, in the order of their options in a union. */
static const struct option {
    unsigned kinds;
    pm_form_kind kind;
} OPTIONS[] = {{KINDS_OBJECT, PM_FORM_RECORD},    {KINDS_STRING, PM_FORM_STRING},
               {PM_MASK_NUMBERS, PM_FORM_NUMBER}, {KINDS_BOOLEAN, PM_FORM_BOOLEAN},
               {KINDS_ARRAY, PM_FORM_LIST},       {KINDS_NULL, PM_FORM_NULL}};

enum { OPTION_COUNT = sizeof OPTIONS / sizeof *OPTIONS };

/* --- Uses */

static pm_form *new_form(pm_form *parent, const pm_shape *of, site where) {
    pm_form *made = types_new_form(parent->plan, parent, of, where.hint);
    structure_of(made)->context = where.context;
    structure_of(made)->base = where.base;
    structure_of(made)->serves_operations = structure_of(parent)->serves_operations;
    return made;
}

static bool has_telling_annotation(const pm_shape *of) {
    if (pm_shape_annotation(of, "format")) return true;
    return !(pm_shape_view_of(of)->kinds & ~(PM_MASK_NUMBERS | KINDS_NULL)) &&
           (pm_shape_annotation(of, "default") || pm_shape_annotation(of, "examples") ||
            pm_shape_annotation(of, "example"));
}

static pm_form *find_form(pm_form *parent, const pm_shape *of, site where) {
    pm_types *plan = parent->plan;
    const pm_node *definition = types_definition_of(plan, of);
    if (definition) return types_definition(plan, definition);
    /* The native style types a string or a number by its annotations too, which differ by place. */
    bool is_by_place = plan->is_native &&
                       pm_shape_view_of(of)->kinds & (KINDS_STRING | PM_MASK_NUMBERS) &&
                       has_telling_annotation(of);
    const size_t key[] = {pm_shape_index(is_by_place ? of : pm_shape_canonical(of)), where.context,
                          where.base ? pm_shape_index(where.base) + 1 : 0,
                          structure_of(parent)->serves_operations};
    pm_form *found = pm_map_get(plan->known, key, sizeof key);
    if (found) return found;
    found = new_form(parent, of, where);
    pm_map_set(plan->known, key, sizeof key, found);
    return found;
}

static pm_use *add_use(pm_form *parent, pm_list *list, pm_form *used) {
    pm_use *use = types_add_use(parent->plan, &parent->uses, used);
    pm_list_push(list, parent->plan->arena, use);
    structure_of(used)->use_count++;
    return use;
}

pm_use *structural_use(pm_form *parent, pm_list *list, const pm_shape *of, site where) {
    if (!where.context) where.context = PM_MASK_ALL;
    pm_use *use = add_use(parent, list, find_form(parent, of, where));
    use->written = of;
    return use;
}

static pm_use *use_in(pm_form *parent, pm_section section, const pm_shape *of, site where) {
    return structural_use(parent, &structure_of(parent)->sections[section], of, where);
}

static site called(const char *hint) { return (site){.hint = text_of(hint)}; }

/* A second place in the text counts towards a name. */
static void repeat(pm_use *use) {
    use->flags |= USE_REPEATED;
    structure_of(use->form)->use_count++;
}

/* --- Formats */

/* The code that applies a format to the form's kinds of value, or NULL. */
static pm_form_mapping *find_mapping(const pm_form *of, const pm_constraint *format) {
    pm_types *plan = of->plan;
    const char *code = types_format_code(plan, format, of->kinds);
    const char *name = json_string_value(pm_constraint_operand(format));
    if (!code) return NULL;
    pm_list *known = &((structural_plan *)plan->state)->mappings;
    for (size_t i = 0; i < known->count; i++) {
        pm_form_mapping *each = known->items[i];
        if (!strcmp(each->format, name)) return each;
    }
    pm_form_mapping *made = pm_arena_alloc(plan->arena, 1, sizeof *made);
    if (!made || !pm_list_push(known, plan->arena, made)) return NULL;
    *made = (pm_form_mapping){.format = name, .code = code};
    return made;
}

static bool is_constrained(const pm_form *of) {
    bool is_mapped = false;
    for (size_t i = 0; i < of->view->format_count; i++)
        is_mapped |= find_mapping(of, of->view->formats[i]) != NULL;
    return is_mapped || of->view->constrained & of->kinds;
}

/* --- Arrays and objects */

static void plan_array(pm_form *of) {
    const pm_shape_array *array = of->view->array;
    size_t count = array->position_count;
    for (size_t i = 0; i < count && i < array->length.max; i++) {
        pm_use *position = use_in(of, PM_IN_PARTS, array->positions[i], called("item"));
        if (i >= array->length.min) position->flags |= PM_USE_OPTIONAL;
    }
    bool is_closed = count && array->length.max <= count;
    const pm_shape *others = is_closed ? pm_shape_never(of->plan->shapes) : array->rest;
    pm_use *rest = use_in(of, PM_IN_REST, others, called("item"));
    if (!has_guards(of->plan) && (count || array->length.min)) repeat(rest);
    for (size_t i = 0; has_guards(of->plan) && i < array->contains_count; i++)
        use_in(of, PM_IN_CONTAINS, array->contains[i].item, called("match"));
}

/* In an intersection, the base's member tells what a bare `required` or a negation leaves. */
static const pm_shape *member_value(const pm_shape *base, const pm_shape_member *member) {
    const pm_shape *known = base ? pm_shape_of_member(base, member->name, NULL) : NULL;
    if (!known) return member->value;
    if (pm_shape_is_any(member->value)) return known;
    return pm_shape_view_of(known)->listed ? pm_shape_intersect(known, member->value)
                                           : member->value;
}

static void plan_object_rules(pm_form *of) {
    const pm_shape_object *object = of->view->object;
    for (size_t i = 0; i < object->dependency_count; i++) {
        site where = {.hint = object->dependencies[i].name, .context = KINDS_OBJECT};
        use_in(of, PM_IN_DEPENDENCIES, object->dependencies[i].whole, where);
    }
    for (size_t i = 0; i < object->remainder_count; i++)
        use_in(of, PM_IN_REMAINDERS, object->remainders[i].value, called("value"));
}

static bool matches_every_name(pm_text pattern) {
    static const char *const patterns[] = {"", ".*", "^.*", ".*$"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        if (pm_same_text(pattern, text_of(patterns[i]))) return true;
    }
    return false;
}

static void plan_object(pm_form *of) {
    const pm_shape_object *object = of->view->object;
    bool is_blanket = object->pattern_count == 1 && matches_every_name(object->patterns->pattern);
    const pm_shape *rest = is_blanket ? object->patterns->value : object->rest;
    size_t pattern_count = is_blanket ? 0 : object->pattern_count;
    /* An index signature repeats the types of the members. */
    bool repeats = !pm_shape_is_any(rest) && (pattern_count || !pm_shape_is_empty(rest));

    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        const pm_shape *value = member_value(structure_of(of)->base, member);
        pm_use *use = use_in(of, PM_IN_PARTS, value, (site){.hint = member->name});
        use->key = member->name;
        use->written = member->value;
        if (!member->required) use->flags |= PM_USE_OPTIONAL;
        if (repeats) repeat(use);
    }
    for (size_t i = 0; i < pattern_count; i++) {
        pm_use *use = use_in(of, PM_IN_PATTERNS, object->patterns[i].value, called("value"));
        use->key = object->patterns[i].pattern;
        if (repeats && !pm_shape_is_empty(rest)) repeat(use);
    }
    use_in(of, PM_IN_REST, rest, called("value"));
    if (!pm_shape_subsumes(object->names, pm_shape_of_kinds(of->plan->shapes, KINDS_STRING)))
        use_in(of, PM_IN_NAMES, object->names, (site){text_of("key"), KINDS_STRING, NULL});
    if (has_guards(of->plan)) plan_object_rules(of);
}

/* --- Whole forms */

static void plan_type(pm_form *of, pm_form_kind kind) {
    of->kind = kind;
    for (size_t i = 0; i < of->view->format_count; i++) {
        const pm_form_mapping *mapping = find_mapping(of, of->view->formats[i]);
        if (mapping) pm_list_push(&structure_of(of)->mappings, of->plan->arena, mapping);
    }
    if (kind == PM_FORM_STRING && !pm_form_mapping_at(of, 0))
        of->code = types_native_format(of->plan, of->shape);
    if (kind == PM_FORM_LIST) plan_array(of);
    if (kind == PM_FORM_RECORD) plan_object(of);
}

/* A form for some of the parent's kinds, which the caller fills. */
static pm_form *add_piece(pm_form *parent, pm_list *list, unsigned kinds) {
    const structure *whole = structure_of(parent);
    pm_form *piece =
        new_form(parent, parent->shape, (site){.context = whole->context, .base = whole->base});
    piece->view = parent->view;
    piece->kinds = parent->kinds & kinds;
    piece->is_piece = true;
    add_use(parent, list, piece);
    return piece;
}

static void plan_types(pm_form *of) {
    if (!is_constrained(of) && of->kinds == structure_of(of)->context) return;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (of->kinds & ~OPTIONS[i].kinds) continue;
        plan_type(of, OPTIONS[i].kind);
        return;
    }
    of->kind = PM_FORM_UNION;
    of->flags |= PM_FORM_BY_TYPE;
    pm_list *options = &structure_of(of)->sections[PM_IN_PARTS];
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (of->kinds & OPTIONS[i].kinds)
            plan_type(add_piece(of, options, OPTIONS[i].kinds), OPTIONS[i].kind);
    }
}

/* Other keywords are left beside a list only where nobody could tell whether its values pass. */
static void plan_values(pm_form *of) {
    of->kind = PM_FORM_ENUM;
    if (!has_guards(of->plan) || !is_constrained(of)) return;
    pm_list branches = {0};
    plan_types(add_piece(of, &branches, PM_MASK_ALL));
    structural_add_check(of, PM_SHAPE_ALSO, NULL, &branches);
}

static void plan_form(pm_form *of) {
    pm_types *plan = of->plan;
    if (of->definition) structure_of(of)->context = PM_MASK_ALL;
    of->view = pm_shape_view_of(of->shape);
    of->kinds = of->view->kinds & structure_of(of)->context;
    const pm_node *target =
        of->definition ? types_definition_of(plan, pm_shape_reference(of->shape)) : NULL;
    if (target && target != of->definition) {
        of->kind = PM_FORM_UNION;
        use_in(of, PM_IN_PARTS, pm_shape_of(plan->shapes, target), (site){0});
        return;
    }
    if (!of->kinds) {
        of->kind = PM_FORM_NEVER;
        return;
    }
    const pm_shape_refinement *split = structural_split(of);
    unsigned implied = split ? 0 : types_implied_kinds(of);
    if (implied) of->kinds = implied;
    structure_of(of)->has_implied_type = implied;
    if (!split && of->view->listed) plan_values(of);
    if (!split && !of->view->listed) plan_types(of);
    for (size_t i = 0; i < of->view->refinement_count; i++) {
        if (&of->view->refinements[i] != split) structural_check(of, &of->view->refinements[i]);
    }
}

/* The types of an API's components must not change with its operations. So the schemas under those,
 * and the copies of components for one direction, share no part with them. */
static void set_operations_apart(pm_types *plan) {
    const pm_schema *schema = pm_conversion_schema(plan->conversion);
    pm_map *components = pm_map_new(plan->arena);
    const pm_entry *entry = NULL;
    pm_node *node = NULL;
    for (size_t i = 0; (entry = pm_schema_entry(schema, i, &node)); i++) {
        pm_form *form = types_find(plan, node);
        if (!form) continue;
        const pm_place *place = pm_node_place(node);
        if (entry->flags & PM_ENTRY_COMPONENT) pm_map_set(components, &place, sizeof place, form);
        structure_of(form)->serves_operations = true;
    }
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *form = form_at(plan, i);
        const pm_place *place = pm_node_place(form->definition);
        const pm_form *component = pm_map_get(components, &place, sizeof place);
        if (component) structure_of(form)->serves_operations = form != component;
    }
}

void structural_plan_forms(pm_types *plan) {
    if (!plan->is_native) set_operations_apart(plan);
    plan->state = pm_arena_alloc(plan->arena, 1, sizeof(structural_plan));
    for (size_t i = 0; i < plan->forms.count && !pm_arena_failed(plan->arena); i++) {
        if (!form_at(plan, i)->view) plan_form(form_at(plan, i));
    }
}
