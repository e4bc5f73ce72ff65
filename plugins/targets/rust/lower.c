/* From the kit's forms to Rust's types. */
#define text_of kit_text_of
#include "plugins/kit/types/internal.h"
#undef text_of
#include "plugins/targets/rust/plan.h"

static void need_crate(rust_module *module, const char *crate) {
    for (size_t i = 0; crate && i < module->crates.count; i++) {
        if (!strcmp(module->crates.items[i], crate)) return;
    }
    if (crate) pm_list_push(&module->crates, module->arena, crate);
}

const char *plan_format_type(rust_module *module, const pm_constraint *format,
                             const pm_format_info *info) {
    const char *path = pm_format_code(info, "rust", "type");
    if (!path) return NULL;
    need_crate(module, pm_format_code(info, "rust", "crate"));
    if (pm_format_effect(info, "rust")) {
        /* The type may stand under a negation. */
        pm_conversion_loss(module->conversion, format, PM_EFFECT_CHANGED,
                           "the type %s differs from the format \"%s\"", path, info->name);
    }
    return path;
}

#define MACHINE_INTEGER(path, size, least, greatest)                                               \
    { path, RUST_ALL_TRAITS, size, least, greatest }

static const rust_plain machine_integers[] = {
    MACHINE_INTEGER("u8", 1, 0, UINT8_MAX),   MACHINE_INTEGER("i8", 1, INT8_MIN, INT8_MAX),
    MACHINE_INTEGER("u16", 2, 0, UINT16_MAX), MACHINE_INTEGER("i16", 2, INT16_MIN, INT16_MAX),
    MACHINE_INTEGER("u32", 4, 0, UINT32_MAX), MACHINE_INTEGER("i32", 4, INT32_MIN, INT32_MAX),
    MACHINE_INTEGER("u64", 8, 0, UINT64_MAX), MACHINE_INTEGER("i64", 8, INT64_MIN, INT64_MAX)};

enum { U64 = 6, I64 = 7, MOST_CHOSEN_KINDS = 6 };

/* How the upper bound compares with the greatest u64. */
static int compare_with_u64(const pm_shape_number *number) {
    static const char greatest[] = "18446744073709551615";
    json_t *limit = number->max.value ? pm_json_number(greatest, sizeof greatest - 1) : NULL;
    int order = limit ? pm_json_compare(number->max.value, limit) : 1;
    json_decref(limit);
    return order == 0 && number->max.exclusive ? -1 : order;
}

bool plan_bound_matters(const pm_shape_view *view, const rust_plain *holder, bool is_max) {
    const pm_shape_number *number = view->number;
    if (!(is_max ? number->max : number->min).value) return false;
    int64_t end = 0;
    bool fits =
        is_max ? pm_shape_greatest_integer(number, &end) : pm_shape_least_integer(number, &end);
    if (holder == &RUST_NATURAL && !is_max) return end != 0;
    if (!holder || !holder->greatest) return true;
    if (!is_max) return !fits || end != holder->least;
    if (fits) return (uint64_t)end != holder->greatest;
    return holder != &machine_integers[U64] || compare_with_u64(number) < 0;
}

bool plan_divisor_matters(const json_t *divisor, const rust_plain *holder) {
    bool is_whole = holder && holder != &RUST_FLOAT && holder != &RUST_NUMBER;
    return !is_whole || !json_is_number(divisor) || json_number_value(divisor) != 1;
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

static rust_type *type_of(const rust_module *module, const pm_form *form) {
    return form ? module->types.items[form->index] : NULL;
}

static const rust_plain *plain_of(rust_module *module, const pm_form *form) {
    bool is_unsigned = form->flags & PM_FORM_UNSIGNED;
    switch (form->kind) {
    case PM_FORM_NEVER: return &RUST_NEVER;
    case PM_FORM_NULL: return &RUST_NULL;
    case PM_FORM_BOOLEAN: return &RUST_BOOL;
    case PM_FORM_NUMBER: return form->bits ? &RUST_FLOAT : &RUST_NUMBER;
    case PM_FORM_STRING: return form->flags & PM_FORM_NON_EMPTY ? &RUST_NON_EMPTY : &RUST_STRING;
    case PM_FORM_INTEGER:
        if (!form->bits) return is_unsigned ? &RUST_NATURAL : &RUST_INTEGER;
        return &machine_integers[2 * __builtin_ctz(form->bits / 8) + !is_unsigned];
    default: break;
    }
    rust_plain *plain = form->code ? pm_arena_alloc(module->arena, 1, sizeof *plain) : NULL;
    if (plain) plain->path = form->code;
    return plain ? plain : &RUST_VALUE;
}

static void lower_uses(rust_module *module, const pm_list *uses, pm_list *parts) {
    for (size_t i = 0; i < uses->count; i++) {
        const pm_use *use = uses->items[i];
        rust_part *part = pm_arena_alloc(module->arena, 1, sizeof *part);
        if (!part || !pm_list_push(parts, module->arena, part)) return;
        *part = (rust_part){type_of(module, use->form),
                            use->written,
                            use->key,
                            use->label,
                            use->former_name ? use->former_name : use->name,
                            use->values,
                            use->value_count,
                            use->position,
                            use->flags & PM_USE_OPTIONAL,
                            use->flags & PM_USE_REST,
                            use->flags & PM_USE_BOXED,
                            pm_use_size(use)};
    }
}

static void lower_form(rust_module *module, const pm_form *form) {
    rust_type *type = type_of(module, form);
    *type = (rust_type){.kind = form->kind <= PM_FORM_FOREIGN
                                    ? RUST_PLAIN
                                    : (rust_kind)(form->kind - PM_FORM_FOREIGN),
                        .shape = form->shape,
                        .view = form->view,
                        .kinds = form->kinds,
                        .plain = plain_of(module, form),
                        .tagging = (rust_tagging)form->tagging,
                        .tag = form->tag,
                        .content = form->content,
                        .checks_everything = form->guards_for.everything,
                        .own_pattern = form->guards_for.own_pattern,
                        .other_patterns = form->guards_for.other_patterns,
                        .other_pattern_count = form->guards_for.other_pattern_count,
                        .definition = form->definition,
                        .parent = type_of(module, form->parent),
                        .is_piece = form->is_piece,
                        .is_declared = form->is_declared,
                        .is_wrapper = form->flags & PM_FORM_SELF_NAMING,
                        .is_recursive = form->flags & PM_FORM_ENDLESS,
                        .is_replaced = form->flags & PM_FORM_REPLACED,
                        .name = form->former_name ? form->former_name : form->name,
                        .index = form->index};
    lower_uses(module, &form->uses, &type->parts);
    lower_uses(module, &form->views, &type->accessors);
    if (form->definition)
        pm_map_set(module->known, &form->definition, sizeof form->definition, type);
}

void rust_lower(rust_module *module) {
    const pm_types *plan = module->plan;
    module->shapes = plan->shapes;
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_list_push(&module->types, module->arena,
                     pm_arena_alloc(module->arena, 1, sizeof(rust_type)));
    }
    for (size_t i = 0; i < plan->forms.count && !pm_arena_failed(module->arena); i++)
        lower_form(module, form_at(plan, i));
    if (pm_arena_failed(module->arena)) return;
    module->root = type_of(module, plan->root);
    for (size_t i = 0; pm_types_need(plan, i); i++) need_crate(module, pm_types_need(plan, i));
    for (size_t i = 0; i < module->types.count; i++) {
        rust_type *type = module->types.items[i];
        type->is_wrapper |= type->is_declared && !is_nominal(type) && rust_needs_whole(type);
    }
    for (size_t i = 0; i < module->types.count; i++) {
        rust_type *type = module->types.items[i];
        type->resolved = type;
        while (type->resolved->kind == RUST_ALIAS && !type->resolved->is_wrapper)
            type->resolved = part_at(type->resolved, 0)->type;
    }
}
