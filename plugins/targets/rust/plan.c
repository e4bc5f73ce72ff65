/* The queue of types, and the first decision for each: an alias, a union, or by its JSON types. */
#include "plugins/targets/rust/plan.h"

static const struct json_type {
    unsigned kinds;
    const char *name;
} json_types[] = {{KINDS_OBJECT, "object"},    {KINDS_ARRAY, "array"},     {KINDS_STRING, "string"},
                  {PM_MASK_NUMBERS, "number"}, {KINDS_BOOLEAN, "boolean"}, {KINDS_NULL, "null"}};

enum { JSON_TYPES = sizeof json_types / sizeof *json_types };

const char *plan_kind_name(unsigned kinds) {
    if (kinds == PM_MASK_INTEGERS) return "integer";
    for (size_t i = 0; kinds && i < JSON_TYPES; i++) {
        if (!(kinds & ~json_types[i].kinds)) return json_types[i].name;
    }
    return NULL;
}

/* --- The queue */

static rust_type *new_type(rust_module *module, rust_type *parent, const pm_shape *of,
                           pm_text hint) {
    rust_type *made = pm_arena_alloc(module->arena, 1, sizeof *made);
    if (!made || !pm_list_push(&module->types, module->arena, made)) made = &module->spare_type;
    *made = (rust_type){.shape = of, .parent = parent, .hint = hint, .plain = &RUST_VALUE};
    /* The spare may be in use further up, so it always has a view. */
    if (made == &module->spare_type) made->view = pm_shape_view_of(of);
    made->index = module->types.count - 1;
    made->combinations = parent ? parent->combinations : 0;
    return made;
}

static rust_type *shared_type(rust_module *module, rust_type *parent, const pm_shape *of,
                              const void *identity, pm_text hint) {
    rust_type *found = pm_map_get(module->known, &identity, sizeof identity);
    if (found) return found;
    found = new_type(module, parent, of, hint);
    pm_map_set(module->known, &identity, sizeof identity, found);
    return found;
}

static rust_type *plan_definition(rust_module *module, const pm_node *node) {
    rust_type *type =
        shared_type(module, NULL, pm_shape_of(module->shapes, node), node, text_of(""));
    type->definition = node;
    return type;
}

const rust_type *plan_find(const rust_module *module, const pm_node *definition) {
    return pm_map_get(module->known, &definition, sizeof definition);
}

const pm_node *plan_definition_of(const rust_module *module, const pm_shape *of) {
    for (; of; of = pm_shape_reference(of)) {
        const pm_node *node = pm_shape_node(of);
        bool is_root = module->root && node == module->root->definition;
        if (node && (is_root || pm_node_name(node).bytes)) return node;
    }
    return NULL;
}

rust_type *plan_type(rust_module *module, rust_type *parent, const pm_shape *of, pm_text hint) {
    const pm_node *definition = plan_definition_of(module, of);
    return definition ? plan_definition(module, definition)
                      : shared_type(module, parent, of, pm_shape_canonical(of), hint);
}

rust_type *plan_piece(rust_module *module, rust_type *parent, const char *hint) {
    rust_type *piece = new_type(module, parent, parent->shape, text_of(hint));
    piece->view = parent->view;
    piece->kinds = parent->kinds;
    piece->is_piece = true;
    return piece;
}

rust_part *plan_add(rust_module *module, pm_list *parts, rust_type *type) {
    rust_part *part = pm_arena_alloc(module->arena, 1, sizeof *part);
    if (!part || !pm_list_push(parts, module->arena, part)) part = &module->spare_part;
    part->type = type;
    return part;
}

rust_part *plan_part(rust_module *module, rust_type *parent, const pm_shape *of, pm_text hint) {
    rust_part *part = plan_add(module, &parent->parts, plan_type(module, parent, of, hint));
    part->written = of;
    part->label = hint;
    return part;
}

void plan_plain(rust_type *type, const rust_plain *plain) {
    type->kind = RUST_PLAIN;
    type->plain = plain;
}

rust_type *plan_wrap(rust_module *module, rust_type *type, rust_kind kind, const char *hint) {
    rust_type *piece = plan_piece(module, type, hint);
    type->kind = kind;
    plan_add(module, &type->parts, piece);
    return piece;
}

rust_type *plan_checks(rust_module *module, rust_type *type, bool is_needed, const char *hint) {
    if (!is_needed && !type->checks_refinements) return type;
    rust_type *inner = plan_wrap(module, type, RUST_CHECKED, hint);
    if (type->checks_refinements) plan_accessors(module, type);
    return inner;
}

/* --- By JSON type */

static void plan_one_kind(rust_module *module, rust_type *type) {
    if (plan_format(module, type)) return;
    switch (type->kinds) {
    case KINDS_OBJECT: plan_object(module, type); break;
    case KINDS_ARRAY: plan_array(module, type); break;
    case KINDS_STRING: plan_string(module, type); break;
    case KINDS_BOOLEAN: plan_plain(plan_checks(module, type, false, ""), &RUST_BOOL); break;
    case KINDS_NULL: plan_plain(plan_checks(module, type, false, ""), &RUST_NULL); break;
    default: plan_number(module, type);
    }
}

static const pm_shape *narrowed(rust_module *module, const rust_type *type, unsigned kinds) {
    return pm_shape_intersect(type->shape, pm_shape_of_kinds(module->shapes, kinds));
}

/* Refinements mostly concern one JSON type, and then belong on its variant. Returns the kinds
 * that are left when they are moved there, or 0 when they should stay on the whole. */
static unsigned kinds_when_moved(rust_module *module, const rust_type *type) {
    unsigned kinds = 0;
    size_t refined = 0;
    for (size_t i = 0; i < JSON_TYPES; i++) {
        if (!(type->kinds & json_types[i].kinds)) continue;
        const pm_shape_view *view = pm_shape_view_of(narrowed(module, type, json_types[i].kinds));
        for (size_t j = 0; j < view->refinement_count; j++) {
            if (view->refinements[j].rule == PM_SHAPE_ALSO) return 0;
        }
        bool is_container = view->kinds & (KINDS_OBJECT | KINDS_ARRAY);
        refined += view->refinement_count && !is_container;
        kinds |= view->kinds;
    }
    return refined > 2 ? 0 : kinds;
}

static rust_type *plan_variant(rust_module *module, rust_type *type, unsigned kinds,
                               const char *hint) {
    rust_type *piece = plan_piece(module, type, hint);
    piece->kinds = kinds;
    if (!type->checks_refinements) {
        plan_one_kind(module, piece);
        return piece;
    }
    piece->shape = narrowed(module, type, kinds);
    piece->stays_whole = type->stays_whole;
    piece->view = NULL;
    return piece;
}

static void plan_kinds(rust_module *module, rust_type *type) {
    if (type->checks_refinements && !plan_kind_name(type->kinds)) {
        unsigned kinds = kinds_when_moved(module, type);
        if (kinds) type->kinds &= kinds;
        if (!kinds) type = plan_checks(module, type, true, "value");
    }
    bool is_open = !type->view->constrained && !type->checks_refinements;
    if (is_open && type->kinds == PM_MASK_ALL && !type->view->format_count) {
        plan_plain(type, &RUST_VALUE);
    } else if (plan_kind_name(type->kinds)) {
        plan_one_kind(module, type);
    } else if (plan_kind_name(type->kinds & ~KINDS_NULL) && !type->checks_refinements) {
        rust_type *inner = plan_wrap(module, type, RUST_OPTION, "");
        inner->kinds &= ~KINDS_NULL;
        plan_one_kind(module, inner);
    } else {
        type->kind = RUST_UNION;
        for (size_t i = 0; i < JSON_TYPES; i++) {
            unsigned kinds = type->kinds & json_types[i].kinds;
            const char *name = plan_kind_name(kinds);
            if (!name) continue;
            rust_type *variant = plan_variant(module, type, kinds, name);
            plan_add(module, &type->parts, variant)->label = text_of(name);
        }
        /* `null` beside one other type, where the refinements turned out to allow it. */
        if (type->parts.count == 2 && type->kinds & KINDS_NULL &&
            pm_shape_accepts(type->shape, json_null()) == PM_SHAPE_YES) {
            type->kind = RUST_OPTION;
            type->parts.count = 1;
            part_at(type, 0)->type->hint = text_of("");
        }
    }
}

/* --- Whole shapes */

static bool plan_replacement(rust_module *module, rust_type *type) {
    pm_text name = type->definition ? pm_node_name(type->definition) : (pm_text){0};
    const rust_plain *plain =
        name.bytes ? pm_map_get(module->replacements, name.bytes, name.size) : NULL;
    if (plain) plan_plain(type, plain);
    type->is_replaced = plain != NULL;
    return type->is_replaced;
}

static bool plan_alias(rust_module *module, rust_type *type) {
    if (!type->definition) return false;
    const pm_node *target = plan_definition_of(module, pm_shape_reference(type->shape));
    if (!target || target == type->definition) return false;
    type->kind = RUST_ALIAS;
    plan_add(module, &type->parts, plan_definition(module, target));
    return true;
}

static void plan_listed(rust_module *module, rust_type *type) {
    /* The rest is left beside a list only where nobody could tell whether it accepts the values. */
    if (!rust_is_list(type->view)) {
        type->checks_everything = true;
        type = plan_wrap(module, type, RUST_CHECKED, "value");
    }
    plan_values(module, type, &type->shape, 1);
}

static void plan_whole(rust_module *module, rust_type *type) {
    type->view = pm_shape_view_of(type->shape);
    type->kinds = type->view->kinds & pm_shape_kinds(type->shape);
    if (plan_replacement(module, type) || plan_alias(module, type)) return;
    if (!type->kinds) {
        plan_values(module, type, NULL, 0);
    } else if (type->view->listed) {
        plan_listed(module, type);
    } else if (!plan_union(module, type)) {
        type->checks_refinements = type->view->refinement_count > 0;
        plan_kinds(module, type);
    }
}

void rust_plan(rust_module *module) {
    const pm_schema *schema = pm_conversion_schema(module->conversion);
    const pm_node *root = pm_schema_root(schema);
    if (!pm_schema_is_collection(schema)) module->root = plan_definition(module, root);
    pm_list definitions = pm_code_definitions(module->conversion, module->arena);
    for (size_t i = 0; i < definitions.count; i++) plan_definition(module, definitions.items[i]);
    for (size_t i = 0; i < module->types.count && !pm_arena_failed(module->arena); i++) {
        rust_type *type = module->types.items[i];
        if (!type->view) plan_whole(module, type);
    }
}
