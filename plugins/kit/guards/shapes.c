/* From whole shapes to guards: their kinds, the rules for each JSON type, formats and refinements.
 */
#include "plugins/kit/guards/guard.h"

enum { DEEPEST_INLINE = 3, MOST_INLINE_PARTS = 6, HEAVIEST_WITHIN = 3 };

void add_rule(subject on, pm_list *rules, rule added) {
    rule *kept =
        added.guard == &GUARD_TRUE ? NULL : pm_arena_alloc(on.plan->arena, 1, sizeof *kept);
    if (kept && pm_list_push(rules, on.plan->arena, kept)) *kept = added;
}

static const pm_guard *all_rules(subject on, const pm_list *rules) {
    pm_list guards = {0};
    for (size_t i = 0; i < rules->count; i++) {
        pm_list_push(&guards, on.plan->arena, ((const rule *)rules->items[i])->guard);
    }
    return guard_all(on, &guards);
}

/* --- In line, or in a function */

static bool is_small(const pm_shape_view *view) {
    size_t parts = view->object->member_count + view->object->pattern_count +
                   view->object->dependency_count + view->array->position_count;
    for (size_t i = 0; i < view->refinement_count; i++) parts += view->refinements[i].branch_count;
    return parts <= MOST_INLINE_PARTS && view->value_count <= 4 * MOST_INLINE_PARTS;
}

static const pm_guard *call(subject on, const pm_shape *of, pm_text hint) {
    return guard_of(on, (pm_guard){PM_GUARD_CALL, .shape = of, .hint = hint});
}

const pm_guard *guard_in_place(subject on, const pm_shape *of, pm_text hint) {
    const pm_shape_view *view = pm_shape_view_of(of);
    bool is_bare = !view->constrained && !view->refinement_count && !view->listed;
    bool is_named = types_definition_of(on.plan, of) && on.kinds != KINDS_STRING;
    if (!(view->kinds & on.kinds)) return &GUARD_FALSE;
    if (!is_bare && (++on.depth > DEEPEST_INLINE || is_named || !is_small(view)))
        return call(on, of, hint);
    on.holder = NULL;
    return guard_whole(on, of);
}

const pm_guard *guard_within(subject on, unsigned kinds, const pm_shape *of, pm_text hint) {
    const pm_shape_view *view = pm_shape_view_of(of);
    subject inner = {on.plan, on.owner, kinds, .depth = DEEPEST_INLINE - 1};
    bool is_flat = !(view->constrained & (KINDS_ARRAY | KINDS_OBJECT)) && !view->refinement_count;
    bool may_fit = is_small(view) && (is_flat || on.depth < DEEPEST_INLINE - 1);
    const pm_guard *made = may_fit ? guard_whole(inner, of) : NULL;
    return made && made->weight <= HEAVIEST_WITHIN ? made : call(on, of, hint);
}

/* --- Refinements */

static const pm_guard *plugin_keyword(subject on, const pm_constraint *source) {
    pm_types *plan = on.plan;
    const char *code = pm_code_of_keyword(plan->conversion, source, plan->arena);
    if (!code) {
        types_loss_at(plan, source, PM_EFFECT_CHANGED,
                      pm_types_format(plan, "%s has no form for this keyword; left out",
                                      plan->language.name));
        return &GUARD_TRUE;
    }
    pm_guard made = {PM_GUARD_KEYWORD, .text = text_of(code),
                     .hint = text_of(pm_constraint_id(source))};
    unsigned kinds = pm_constraint_keyword(source)->kinds;
    if (kinds & PM_MASK_INTEGERS) kinds |= PM_MASK_INTEGERS;
    return guard_or(on, guard_kinds(on, kinds ? ~kinds : 0), guard_of(on, made));
}

static const pm_guard *condition(subject on, pm_list branches) {
    const pm_guard *tested = branches.items[0];
    const pm_guard *then = branches.items[1];
    const pm_guard *otherwise = branches.items[2];
    if (tested == &GUARD_TRUE || tested == &GUARD_FALSE)
        return tested == &GUARD_TRUE ? then : otherwise;
    if (then == otherwise) return then;
    if (otherwise == &GUARD_TRUE) return guard_or(on, guard_not(on, tested), then);
    if (otherwise == &GUARD_FALSE) return guard_and(on, tested, then);
    if (then == &GUARD_TRUE) return guard_or(on, tested, otherwise);
    if (then == &GUARD_FALSE) return guard_and(on, guard_not(on, tested), otherwise);
    return guard_of(on, (pm_guard){PM_GUARD_IF, .operands = branches});
}

static const pm_guard *guard_refinement(subject on, const pm_shape_refinement *refinement) {
    static const char *const condition_hints[] = {"if", "then", "else"};
    if (refinement->rule == PM_SHAPE_OTHER) return plugin_keyword(on, refinement->source);
    pm_list branches = {0};
    for (size_t i = 0; i < refinement->branch_count; i++) {
        const char *hint = refinement->rule == PM_SHAPE_CONDITION ? condition_hints[i]
                           : refinement->rule == PM_SHAPE_NOT     ? "forbidden"
                                                                  : "branch";
        const pm_guard *branch = guard_in_place(on, refinement->branches[i], text_of(hint));
        if (branch == &GUARD_FALSE && refinement->rule == PM_SHAPE_ONE_OF) continue;
        if (!pm_list_push(&branches, on.plan->arena, branch)) return &GUARD_TRUE;
    }
    if (refinement->rule == PM_SHAPE_NOT) return guard_not(on, guard_any(on, &branches));
    if (refinement->rule == PM_SHAPE_CONDITION && branches.count == 3)
        return condition(on, branches);
    if (refinement->rule == PM_SHAPE_ONE_OF && branches.count > 1)
        return guard_of(on, (pm_guard){PM_GUARD_ONE, .operands = branches});
    return guard_any(on, &branches);
}

static void add_refinement_rules(subject on, const pm_shape_view *view, pm_list *rules) {
    static const rule kinds[] = {
        [PM_SHAPE_ANY_OF] = {NULL, "match a branch of its anyOf", "anyOf"},
        [PM_SHAPE_ONE_OF] = {NULL, "match exactly one branch of its oneOf", "oneOf"},
        [PM_SHAPE_NOT] = {NULL, "not be what its schema rules out", "not"},
        [PM_SHAPE_CONDITION] = {NULL, "match the branch that its if selects", "if"},
        [PM_SHAPE_ALSO] = {NULL, "match each branch of its allOf", "allOf"},
        [PM_SHAPE_OTHER] = {0}};
    for (size_t i = 0; i < view->refinement_count; i++) {
        const pm_shape_refinement *refinement = &view->refinements[i];
        rule made = kinds[refinement->rule];
        made.guard = guard_refinement(on, refinement);
        if (!made.keywords) made.keywords = pm_constraint_id(refinement->source);
        if (!made.demand) made.demand = pm_types_format(on.plan, "meet its %s", made.keywords);
        add_rule(on, rules, made);
    }
}

/* --- Whole shapes */

/* A format with a check as a schema is in the view already. Any other has its mapping's code. */
static void add_format_rules(subject on, const pm_shape *of, pm_list *rules) {
    pm_types *plan = on.plan;
    const pm_shape_view *view = pm_shape_view_of(of);
    for (size_t i = 0; i < view->format_count; i++) {
        const pm_constraint *format = view->formats[i];
        const char *code =
            pm_constraint_expansion(format) ? NULL : types_format_code(plan, format, on.kinds);
        const pm_format_info *info =
            code ? pm_code_format(plan->conversion, format, &plan->status) : NULL;
        if (!info) continue;
        const pm_guard *is_other =
            guard_kinds(on, ~pm_code_format_kinds(plan->shapes, format, info));
        pm_guard made = {PM_GUARD_FORMAT, .text = text_of(code), .shape = of};
        add_rule(on, rules,
                 (rule){guard_or(on, is_other, guard_of(on, made)),
                        pm_types_format(plan, "have the format %s", info->name), "format"});
    }
}

/* The rules for one JSON type stand alone where the value is known to have it. */
static void add_typed_rules(subject on, const pm_shape *of, unsigned kinds,
                            void (*add)(subject, const pm_shape *, pm_list *), pm_list *rules) {
    if (!(pm_shape_view_of(of)->constrained & on.kinds & kinds)) return;
    subject typed = on;
    typed.kinds &= kinds;
    if (typed.kinds == on.kinds) {
        add(typed, of, rules);
        return;
    }
    pm_list own = {0};
    add(typed, of, &own);
    if (!own.count) return;
    rule joined = *(rule *)own.items[0];
    joined.guard = guard_or(on, guard_kinds(on, ~kinds), all_rules(on, &own));
    if (own.count > 1)
        joined.demand = pm_types_format(on.plan, "be a valid %s", types_kind_name(kinds));
    add_rule(on, rules, joined);
}

static void add_shape_rules(subject on, const pm_shape *of, pm_list *rules) {
    const pm_shape_view *view = pm_shape_view_of(of);
    if (view->listed) {
        add_rule(on, rules,
                 (rule){guard_values(on, of), "be one of its listed values", "enum const"});
    } else {
        add_rule(
            on, rules,
            (rule){guard_kinds(on, view->kinds), "have a type that its schema allows", "type"});
    }
    on.kinds &= view->kinds;
    if (!on.kinds) return;
    add_typed_rules(on, of, PM_MASK_NUMBERS, add_number_rules, rules);
    add_typed_rules(on, of, KINDS_STRING, add_string_rules, rules);
    add_typed_rules(on, of, KINDS_ARRAY, add_array_rules, rules);
    add_typed_rules(on, of, KINDS_OBJECT, add_object_rules, rules);
    if (!on.holder || on.owner->guards_for.formats) add_format_rules(on, of, rules);
    add_refinement_rules(on, view, rules);
}

const pm_guard *guard_whole(subject on, const pm_shape *of) {
    pm_list rules = {0};
    add_shape_rules(on, of, &rules);
    return all_rules(on, &rules);
}

void types_find_rules(pm_form *guarded) {
    const guarding *scope = &guarded->guards_for;
    const pm_form *held = use_at(guarded, 0)->form;
    subject on = {guarded->plan, guarded, held->kinds};
    /* Nobody knows what else another's type accepts. */
    if (held->kind == PM_FORM_FOREIGN && !guarded->plan->is_native) on.kinds = PM_MASK_ALL;
    if (!scope->everything) on.holder = held;
    if (on.holder && held->kind == PM_FORM_RECORD) on.base = held->view->object;
    if (scope->only_refinements) {
        add_refinement_rules(on, guarded->view, &guarded->rules);
    } else {
        add_shape_rules(on, guarded->shape, &guarded->rules);
    }
    if (scope->own_pattern)
        add_pattern_rule(on, scope->own_pattern->pattern, NULL, &guarded->rules);
    for (size_t i = 0; i < scope->other_pattern_count; i++) {
        const pm_guard *matches = guard_pattern(on, scope->other_patterns[i].pattern);
        add_rule(on, &guarded->rules,
                 (rule){guard_not(on, matches), "not match the pattern of another map"});
    }
}
