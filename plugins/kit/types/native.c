/* What the native style decides before any planner runs, for every language. */
#include "plugins/kit/types/internal.h"

enum { MOST_COMPARED_BRANCHES = 16 };

unsigned types_implied_kinds(const pm_form *form) {
    const pm_shape_view *view = form->view;
    if (!form->plan->is_native || form->kinds != PM_MASK_ALL || view->listed) return 0;
    bool declares = !pm_shape_is_any(view->array->rest);
    for (size_t i = 0; i < view->object->member_count; i++) {
        declares |= view->object->members[i].declared;
    }
    if (!declares || !types_kind_name(view->constrained)) return 0;
    bool is_nullable = json_is_true(pm_shape_annotation(form->shape, "nullable")) ||
                       json_is_true(pm_shape_annotation(form->shape, "x-nullable"));
    return view->constrained | (is_nullable ? KINDS_NULL : 0);
}

bool types_is_open_by_chance(const pm_shape *of) {
    const pm_shape_object *object = pm_shape_view_of(of)->object;
    bool declares = false;
    for (size_t i = 0; i < object->member_count; i++) declares |= object->members[i].declared;
    return declares && !object->pattern_count && pm_shape_is_any(object->rest) &&
           !pm_shape_source(of, "additionalProperties", 0);
}

/* --- {"oneOf": [{"type": "string", "format": "uuid"}, {"type": "string"}]}
 *
 * `format` only annotates, so each string matches both branches and is refused. */

static bool differ_in_format(const pm_shape *a, const pm_shape *b) {
    const json_t *first = pm_shape_annotation(a, "format");
    const json_t *second = pm_shape_annotation(b, "format");
    bool are_scalars = !(pm_shape_kinds(a) & pm_shape_kinds(b) & (KINDS_OBJECT | KINDS_ARRAY));
    if (!are_scalars || pm_shape_view_of(a)->format_count || pm_shape_view_of(b)->format_count)
        return false;
    return first && second ? !pm_json_equal(first, second) : first || second;
}

static bool hangs_on_formats(pm_shape_set *shapes, const pm_constraint *one_of) {
    const pm_shape *branches[MOST_COMPARED_BRANCHES];
    size_t count = pm_constraint_child_count(one_of);
    bool has_format = false;
    for (size_t i = 0; count <= MOST_COMPARED_BRANCHES && i < count; i++) {
        branches[i] = pm_shape_of(shapes, pm_constraint_child(one_of, i));
        has_format |= pm_shape_annotation(branches[i], "format") != NULL;
    }
    if (!has_format) return false;
    /* The type may be said once, beside the `oneOf`. */
    const pm_constraint *type = pm_node_find(pm_constraint_node(one_of), "type");
    unsigned kinds = type ? pm_term_kinds(pm_constraint_operand(type)) : PM_MASK_ALL;
    bool overlap = false;
    for (size_t i = 0; i < count; i++) {
        branches[i] = pm_shape_intersect(branches[i], pm_shape_of_kinds(shapes, kinds));
        for (size_t j = 0; j < i; j++) {
            if (pm_shape_disjoint(branches[i], branches[j])) continue;
            if (!differ_in_format(branches[i], branches[j])) return false;
            overlap = true;
        }
    }
    return overlap;
}

/* A format that has no type of its own in the language is told by its pattern. */
static void add_pattern(pm_types *plan, pm_constraint *format) {
    const pm_format_info *info = pm_code_format(plan->conversion, format, &plan->status);
    if (!info) return;
    json_t *pattern = json_object_get(info->schema, "pattern");
    if (pattern) pm_constraint_add_sibling(format, "pattern", pm_json_copy(pattern));
    if (!pattern && info->approximation)
        pm_constraint_add_sibling(format, "pattern", json_string(info->approximation));
}

static void let_formats_choose(pm_types *plan, pm_constraint *one_of, const pm_list *formats) {
    types_loss_at(plan, one_of, PM_EFFECT_CHANGED,
                  "the branches of this oneOf differ only by format, so the formats choose");
    for (size_t i = 0; i < formats->count; i++) add_pattern(plan, formats->items[i]);
    pm_constraint_rename(one_of, "anyOf");
}

typedef struct choice {
    pm_constraint *one_of;
    pm_list formats; /* of the branches that need a pattern */
} choice;

static void add_choice(pm_types *plan, pm_shape_set *shapes, pm_constraint *one_of,
                       pm_list *choices) {
    choice *added = pm_arena_alloc(plan->arena, 1, sizeof *added);
    if (!added || !pm_list_push(choices, plan->arena, added)) return;
    added->one_of = one_of;
    for (size_t i = 0; i < pm_constraint_child_count(one_of); i++) {
        const pm_node *branch = pm_constraint_child(one_of, i);
        pm_constraint *format = pm_node_find(branch, "format");
        if (format && !types_find_native_format(plan, pm_shape_of(shapes, branch)))
            pm_list_push(&added->formats, plan->arena, format);
    }
}

void types_tell_formats_apart(pm_types *plan) {
    const pm_schema *schema = pm_conversion_schema(plan->conversion);
    pm_report *report = pm_conversion_report(plan->conversion);
    pm_list nodes = pm_node_reach(pm_schema_root(schema), PM_REACH_ALL, plan->arena);
    pm_shape_set *shapes = pm_shape_set_new(schema);
    if (!shapes) pm_arena_keep(plan->arena, NULL);
    pm_list choices = {0};
    for (size_t i = 0; shapes && i < nodes.count; i++) {
        pm_constraint *one_of = pm_node_find(nodes.items[i], "oneOf");
        if (one_of && hangs_on_formats(shapes, one_of)) add_choice(plan, shapes, one_of, &choices);
    }
    if (shapes) plan->status = pm_shape_set_status(shapes, report);
    pm_shape_set_free(shapes);
    for (size_t i = 0; i < choices.count; i++) {
        choice *each = choices.items[i];
        pm_finding hint = {.severity = PM_HINT, .code = "format-only", .constraint = each->one_of};
        if (plan->is_native) {
            let_formats_choose(plan, each->one_of, &each->formats);
            continue;
        }
        pm_report_add(report, &hint,
                      "only \"format\" tells the branches of this oneOf apart, and it is not "
                      "asserted, so a value that fits two is refused; try --formats assert or "
                      "--set style=native");
    }
}
