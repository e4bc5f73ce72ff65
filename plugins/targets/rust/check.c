/* Whole shapes, refinements, and the functions and patterns that tests call. */
#include "plugins/targets/rust/check.h"

#include "plugins/targets/rust/plan.h"

enum { DEEPEST_INLINE = 3, MOST_INLINE_PARTS = 6, WIDEST_CLOSURE = 48, LONGEST_OWNER = 28 };

void check_add(rust_writer *writer, pm_list *checks, const test *holds, const char *demand) {
    check *added =
        holds == &TEST_TRUE ? NULL : pm_arena_alloc(writer->module->arena, 1, sizeof *added);
    if (added && pm_list_push(checks, writer->module->arena, added))
        *added = (check){holds, demand};
}

/* --- Helpers */

/* The last words of the owner's name. */
static const char *short_owner(const rust_writer *writer) {
    const char *owner = writer->owner;
    for (const char *at = owner; *at && strlen(owner) > LONGEST_OWNER; at++) {
        if (*at >= 'A' && *at <= 'Z') owner = at;
    }
    return owner;
}

/* `sort` and `key` say what it is for. Returns its name, marked. */
static const char *helper_for(rust_writer *writer, char sort, pm_text key, rust_helper wanted) {
    rust_module *module = writer->module;
    pm_buffer purpose = {0};
    pm_buffer_append(&purpose, &sort, 1);
    pm_buffer_append(&purpose, key.bytes, key.size);
    size_t size = purpose.failed ? 0 : purpose.size;
    const char *kept = rust_keep(module, &purpose);
    if (pm_arena_failed(module->arena)) return "";
    rust_helper *helper = pm_map_get(writer->subjects, kept, size);
    if (!helper) {
        helper = pm_arena_alloc(module->arena, 1, sizeof *helper);
        if (!helper) return "";
        *helper = wanted;
        helper->owner = writer->owner;
        pm_code_case style = wanted.source ? PM_CODE_UPPER_SNAKE : PM_CODE_SNAKE;
        helper->name =
            pm_code_claim(module->scope, rust_identifier(module, text_of(wanted.name), style));
        pm_map_set(writer->subjects, kept, size, helper);
        pm_map_set(writer->helpers, helper->name, strlen(helper->name), helper);
    }
    return rust_format(module, USE "%s", helper->name);
}

const test *check_pattern(rust_writer *writer, pm_text pattern, const char *text) {
    rust_module *module = writer->module;
    pm_buffer strict = {0};
    pm_code_write_pattern(&strict, pattern);
    rust_helper wanted = {.name = rust_format(module, "%s pattern", short_owner(writer))};
    wanted.source = spell_string(module, (pm_text){pm_buffer_text(&strict), strict.size});
    rust_keep(module, &strict);
    const char *name = helper_for(writer, 'p', pattern, wanted);
    return test_atom(module, rust_format(module, "%s.matches(%s)", name, text));
}

static const test *call_function(rust_writer *writer, const pm_shape *of, subject on,
                                 pm_text hint) {
    rust_module *module = writer->module;
    const pm_node *definition = plan_definition_of(module, of);
    const rust_type *type = definition ? plan_find(module, definition) : NULL;
    /* Reading a recursive type both for itself and for a check would double at each level. */
    if (type && type->traits & RUST_EXACT && !type->is_recursive) {
        const char *function = rust_format(module, USE "accepts::<%s>", spell_type(module, type));
        return test_function(module, function, on.borrowed_json);
    }
    rust_helper wanted = {.shape = of};
    wanted.name = rust_format(
        module, "is %s %s", definition ? "" : short_owner(writer),
        type ? type->name : rust_suffix(module, definition ? pm_node_name(definition) : hint));
    const pm_shape *identity = pm_shape_canonical(of);
    const char *name =
        helper_for(writer, 's', (pm_text){(const char *)&identity, sizeof identity}, wanted);
    return test_function(module, name, on.borrowed_json);
}

const test *check_key_briefly(rust_writer *writer, const test *of, const char *hint) {
    rust_module *module = writer->module;
    if (text_width(of->text) <= WIDEST_CLOSURE) return of;
    rust_helper wanted = {.body = of, .parameter = "key: &str"};
    wanted.name = rust_format(module, "is %s %s", short_owner(writer), hint);
    return test_function(module, helper_for(writer, 'n', text_of(of->text), wanted), "key");
}

static const test *all_of(rust_writer *writer, const pm_shape *of, subject on) {
    pm_list checks = {0};
    check_shape(writer, of, on, &checks);
    for (size_t i = 0; i < checks.count; i++)
        checks.items[i] = (void *)((check *)checks.items[i])->test;
    return test_all(writer->module, &checks);
}

static const subject ANY_VALUE = {"value", "value", .kinds = PM_MASK_ALL};

void write_helper(rust_writer *writer, const rust_helper *helper) {
    writer->owner = helper->owner;
    if (helper->source) {
        const char *left = rust_format(writer->module, "static %s: " USE "Pattern =", helper->name);
        bool fits = text_width(left) + text_width(helper->source) + 16 <= LINE_WIDTH;
        write_line(writer, "%s%sPattern::new(%s);", left, fits ? " " : "\n    ", helper->source);
    } else {
        const test *body = helper->shape ? all_of(writer, helper->shape, ANY_VALUE) : helper->body;
        bool is_constant = body == &TEST_TRUE || body == &TEST_FALSE;
        const char *parameter = is_constant ? "_: &" USE "Value" : "value: &" USE "Value";
        write_line(writer, "fn %s(%s) -> bool {", helper->name,
                   helper->parameter ? helper->parameter : parameter);
        pm_buffer_puts(&writer->item, "    ");
        test_write(&writer->item, body, 4);
        write_line(writer, "\n}");
    }
    write_end(writer);
}

/* --- In line, or in a function */

static bool is_small(const pm_shape_view *view) {
    size_t parts = view->object->member_count + view->object->pattern_count +
                   view->object->dependency_count + view->array->position_count;
    for (size_t i = 0; i < view->refinement_count; i++) parts += view->refinements[i].branch_count;
    return parts <= MOST_INLINE_PARTS && view->value_count <= 4 * MOST_INLINE_PARTS;
}

const test *check_in_place(rust_writer *writer, const pm_shape *of, subject on, const char *hint) {
    const pm_shape_view *view = pm_shape_view_of(of);
    on.is_guaranteed = false;
    bool is_bare = !view->constrained && !view->refinement_count && !view->listed;
    bool is_named = plan_definition_of(writer->module, of) && on.kinds != KINDS_STRING;
    if (!(view->kinds & on.kinds)) return &TEST_FALSE;
    if (!is_bare && (++on.depth > DEEPEST_INLINE || is_named || !is_small(view))) {
        return call_function(writer, of, on, text_of(hint));
    }
    return all_of(writer, of, on);
}

const test *check_within(rust_writer *writer, const pm_shape *of, subject on, pm_text hint) {
    const pm_shape_view *view = pm_shape_view_of(of);
    subject inner = ANY_VALUE;
    inner.depth = DEEPEST_INLINE - 1;
    bool is_flat = !(view->constrained & (KINDS_ARRAY | KINDS_OBJECT)) && !view->refinement_count;
    const test *made = is_small(view) && (is_flat || on.depth < DEEPEST_INLINE - 1)
                           ? all_of(writer, of, inner)
                           : NULL;
    return made && text_width(made->text) <= WIDEST_CLOSURE
               ? made
               : call_function(writer, of, inner, hint);
}

/* --- Kinds */

static const test *one_of_kinds(rust_module *module, subject on, unsigned kinds) {
    static const struct {
        unsigned kinds;
        const char *method;
    } methods[] = {{KINDS_OBJECT, "is_object"},   {KINDS_ARRAY, "is_array"},
                   {KINDS_STRING, "is_string"},   {PM_MASK_NUMBERS, "is_number"},
                   {KINDS_BOOLEAN, "is_boolean"}, {KINDS_NULL, "is_null"}};
    pm_list tests = {0};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        unsigned wanted = kinds & methods[i].kinds;
        if (!wanted) continue;
        const test *is_kind =
            test_atom(module, rust_format(module, "%s.%s()", on.json, methods[i].method));
        if (wanted != (methods[i].kinds & on.kinds)) {
            const test *is_whole = test_function(module, USE "is_integer", on.borrowed_json);
            is_kind = wanted & PM_MASK_INTEGERS
                          ? is_whole
                          : test_and(module, is_kind, test_not(module, is_whole));
        }
        pm_list_push(&tests, module->arena, is_kind);
    }
    return test_any(module, &tests);
}

const test *check_kinds(rust_module *module, subject on, unsigned kinds) {
    unsigned allowed = on.kinds & kinds;
    unsigned refused = on.kinds & ~kinds;
    if (!allowed || !refused) return allowed ? &TEST_TRUE : &TEST_FALSE;
    bool are_fewer = __builtin_popcount(refused) < __builtin_popcount(allowed);
    return are_fewer ? test_not(module, one_of_kinds(module, on, refused))
                     : one_of_kinds(module, on, allowed);
}

/* --- Refinements */

static const test *plugin_keyword(rust_writer *writer, const pm_constraint *source, subject on) {
    rust_module *module = writer->module;
    const char *code = pm_code_of_keyword(module->conversion, source, module->arena);
    if (!code) {
        pm_conversion_loss(module->conversion, source, PM_EFFECT_CHANGED,
                           "Rust has no form for this keyword; left out");
        return &TEST_TRUE;
    }
    rust_helper wanted = {.body = test_atom(module, code)};
    wanted.name = rust_format(module, "meets %s", pm_constraint_id(source));
    const test *call =
        test_function(module, helper_for(writer, 'k', text_of(code), wanted), on.borrowed_json);
    unsigned kinds = pm_constraint_keyword(source)->kinds;
    if (kinds & PM_MASK_INTEGERS) kinds |= PM_MASK_INTEGERS;
    return test_or(module, check_kinds(module, on, kinds ? ~kinds : 0), call);
}

static const test *condition(rust_module *module, pm_list branches) {
    const test *tested = branches.items[0];
    const test *then = branches.items[1];
    const test *otherwise = branches.items[2];
    if (tested == &TEST_TRUE || tested == &TEST_FALSE)
        return tested == &TEST_TRUE ? then : otherwise;
    if (otherwise == &TEST_TRUE) return test_or(module, test_not(module, tested), then);
    if (otherwise == &TEST_FALSE) return test_and(module, tested, then);
    if (then == &TEST_TRUE) return test_or(module, tested, otherwise);
    return test_call(module, USE "if_then_else(", branches, ")");
}

static const test *refinement_test(rust_writer *writer, const pm_shape_refinement *refinement,
                                   subject on) {
    static const char *const condition_hints[] = {"if", "then", "else"};
    rust_module *module = writer->module;
    if (refinement->rule == PM_SHAPE_OTHER) return plugin_keyword(writer, refinement->source, on);
    pm_list branches = {0};
    for (size_t i = 0; i < refinement->branch_count; i++) {
        const char *hint = refinement->rule == PM_SHAPE_CONDITION ? condition_hints[i]
                           : refinement->rule == PM_SHAPE_NOT     ? "forbidden"
                                                                  : "branch";
        const test *branch = check_in_place(writer, refinement->branches[i], on, hint);
        if (branch == &TEST_FALSE && refinement->rule == PM_SHAPE_ONE_OF) continue;
        if (!pm_list_push(&branches, module->arena, branch)) return &TEST_TRUE;
    }
    switch (refinement->rule) {
    case PM_SHAPE_NOT: return test_not(module, test_any(module, &branches));
    case PM_SHAPE_CONDITION: return branches.count == 3 ? condition(module, branches) : &TEST_TRUE;
    case PM_SHAPE_ONE_OF:
        if (branches.count > 1) return test_call(module, USE "exactly_one([", branches, "])");
        return test_any(module, &branches);
    default: return test_any(module, &branches);
    }
}

static const char *refinement_demand(rust_module *module, const pm_shape_refinement *refinement) {
    static const char *const demands[] = {
        [PM_SHAPE_ANY_OF] = "match a branch of its anyOf",
        [PM_SHAPE_ONE_OF] = "match exactly one branch of its oneOf",
        [PM_SHAPE_NOT] = "not be what its schema rules out",
        [PM_SHAPE_CONDITION] = "match the branch that its if selects",
        [PM_SHAPE_ALSO] = "match each branch of its allOf"};
    if (refinement->rule != PM_SHAPE_OTHER) return demands[refinement->rule];
    return rust_format(module, "meet its %s", pm_constraint_id(refinement->source));
}

void check_refinements(rust_writer *writer, const pm_shape_view *view, subject on,
                       pm_list *checks) {
    rust_module *module = writer->module;
    for (size_t i = 0; i < view->refinement_count; i++) {
        const pm_shape_refinement *refinement = &view->refinements[i];
        check_add(writer, checks, refinement_test(writer, refinement, on),
                  refinement_demand(module, refinement));
    }
}

/* --- Whole shapes */

/* A format with no check that could be written is checked by the type that a mapping gives it. */
static void check_formats(rust_writer *writer, const pm_shape_view *view, subject on,
                          pm_list *checks) {
    rust_module *module = writer->module;
    for (size_t i = 0; i < view->format_count; i++) {
        if (pm_constraint_expansion(view->formats[i])) continue;
        const pm_format_info *info =
            pm_code_format(module->conversion, view->formats[i], &module->status);
        const char *path = plan_format_type(module, view->formats[i], info);
        if (!path) continue;
        unsigned kinds = pm_code_format_kinds(module->shapes, view->formats[i], info);
        const char *function = rust_format(module, USE "accepts::<%s>", path);
        const test *call = test_function(module, function, on.borrowed_json);
        check_add(writer, checks, test_or(module, check_kinds(module, on, ~kinds), call),
                  rust_format(module, "have the format %s", info->name));
    }
}

static void check_slots(rust_writer *writer, const pm_shape *of, subject on, pm_list *checks) {
    const pm_shape_view *view = pm_shape_view_of(of);
    unsigned constrained = view->constrained & on.kinds;
    if (constrained & PM_MASK_NUMBERS) check_number(writer, of, on, checks);
    if (constrained & KINDS_STRING) check_string(writer, view->string, on, checks);
    if (constrained & KINDS_ARRAY) check_array(writer, view->array, on, checks);
    if (constrained & KINDS_OBJECT) check_object(writer, view->object, on, checks);
}

/* The tests of these slots can say "is a string, and" in the place of "if it is a string". */
static bool implies_kind(const pm_shape_view *view, unsigned kinds) {
    if (kinds == KINDS_STRING) return view->string->pattern_count > 0;
    for (size_t i = 0; kinds == KINDS_OBJECT && i < view->object->member_count; i++) {
        if (view->object->members[i].required) return true;
    }
    return false;
}

void check_shape(rust_writer *writer, const pm_shape *of, subject on, pm_list *checks) {
    rust_module *module = writer->module;
    const pm_shape_view *view = pm_shape_view_of(of);
    unsigned kinds = on.kinds & view->kinds;
    on.is_required = !view->listed && implies_kind(view, kinds);
    if (view->listed) {
        check_add(writer, checks, check_values(module, of, on), "be one of its listed values");
    } else if (!on.is_required) {
        check_add(writer, checks, check_kinds(module, on, kinds),
                  "have a type that its schema allows");
    }
    on.kinds = kinds;
    if (!kinds) return;
    check_slots(writer, of, on, checks);
    check_formats(writer, view, on, checks);
    check_refinements(writer, view, on, checks);
}
