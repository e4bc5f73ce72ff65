/* What the consumer cannot enforce is said to the model in the description, and to the user in the
 * report. */
#include "plugins/kit/fitting/forms/form.h"

enum { MOST_NAMES = 12, MOST_COMPARED = 50 };

static const char *format_in(pm_arena *arena, const char *format, va_list arguments)
    PM_PRINTF(2, 0);

static const char *format_in(pm_arena *arena, const char *format, va_list arguments) {
    pm_buffer text = {0};
    pm_buffer_vprintf(&text, format, arguments);
    return json_string_value(fit_string_from(arena, &text));
}

void fit_say(fit_plan *plan, form *of, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = format_in(plan->arena, format, arguments);
    va_end(arguments);
    for (size_t i = 0; sentence && i < of->words.count && i < MOST_COMPARED; i++) {
        if (!strcmp(of->words.items[i], sentence)) return;
    }
    if (sentence) pm_list_push(&of->words, plan->arena, sentence);
}

void fit_declare(fit_plan *plan, form *of, pm_effect effect, const pm_constraint *source,
                 const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = format_in(plan->arena, format, arguments);
    va_end(arguments);
    fit_lose(&of->losses, plan->arena, (fit_loss){effect, of->shape, source, message});
}

static void declare_unenforced(fit_plan *plan, form *of, const pm_constraint *source,
                               const char *keyword) {
    pm_text name = source ? pm_constraint_spelling(source) : fit_text(keyword);
    if (!name.size) name = fit_text(keyword);
    fit_declare(plan, of, PM_EFFECT_WIDENED, source, "%s cannot enforce this \"%.*s\"%s",
                plan->job->consumer, (int)name.size, name.bytes,
                fit_takes(plan->job, "description") ? ", so the description says it" : "");
}

void fit_unenforced(fit_plan *plan, form *of, const char *keyword) {
    /* Entries count the members of the source. */
    if (of->kind == FORM_ENTRIES && !strcmp(keyword, "minItems")) keyword = "minProperties";
    if (of->kind == FORM_ENTRIES && !strcmp(keyword, "maxItems")) keyword = "maxProperties";
    declare_unenforced(plan, of, fit_source(of->shape, keyword), keyword);
}

const char *fit_shown(fit_plan *plan, const json_t *value) {
    pm_buffer text = {0};
    if (value) pm_json_write(&text, value, PM_LAYOUT_SPACED);
    const char *shown = json_string_value(fit_string_from(plan->arena, &text));
    return shown ? shown : "";
}

const char *fit_quoted(fit_plan *plan, pm_text text) {
    return fit_shown(plan, fit_string(plan->arena, text));
}

void fit_say_meaning(fit_plan *plan, form *of, const pm_shape_view *view, const json_t *meaning) {
    pm_buffer values = {0};
    for (size_t i = 0; i < view->value_count; i++) {
        pm_buffer_printf(&values, "%s%s", i ? ", " : "", fit_shown(plan, view->values[i]));
    }
    const char *text = json_string_value(meaning);
    bool has_stop = strchr(".!?\n", text[json_string_length(meaning) - 1]);
    fit_say(plan, of, "%s: %s%s", pm_buffer_text(&values), text, has_stop ? "" : ".");
    if (values.failed) pm_arena_keep(plan->arena, NULL);
    pm_buffer_release(&values);
}

/* The clause, or else one that only names the branch's members. Never NULL. */
static const char *some_clause(fit_plan *plan, const pm_shape *branch) {
    const char *clause = fit_clause(plan, branch, "it");
    if (clause) return clause;
    const pm_shape_object *object = pm_shape_view_of(branch)->object;
    pm_buffer text = {0};
    pm_buffer_puts(&text, "further rules hold");
    for (size_t i = 0; i < object->member_count && i < MOST_NAMES; i++) {
        pm_buffer_printf(&text, "%s%s%s", i ? ", " : " for ",
                         fit_quoted(plan, object->members[i].name),
                         object->members[i].required ? " (required)" : "");
    }
    clause = json_string_value(fit_string_from(plan->arena, &text));
    return clause ? clause : "";
}

static void say_condition(fit_plan *plan, form *of, const pm_shape *const *branches) {
    const char *test = some_clause(plan, branches[0]);
    const char *then = some_clause(plan, branches[1]);
    const char *otherwise = some_clause(plan, branches[2]);
    if (*then) fit_say(plan, of, "If %s, then %s.", test, then);
    if (*otherwise) fit_say(plan, of, "Unless %s, %s.", test, otherwise);
}

static void say_refinement(fit_plan *plan, form *of, const pm_shape_refinement *refinement) {
    static const char *const openings[] = {[PM_SHAPE_ANY_OF] = "At least one of these must hold",
                                           [PM_SHAPE_ONE_OF] = "Exactly one of these must hold",
                                           [PM_SHAPE_NOT] = "This must not hold",
                                           [PM_SHAPE_ALSO] = "This must hold too",
                                           [PM_SHAPE_OTHER] = "Further rules hold"};
    declare_unenforced(plan, of, refinement->source, "allOf");
    if (refinement->rule == PM_SHAPE_CONDITION) {
        say_condition(plan, of, refinement->branches);
        return;
    }
    const char *only =
        refinement->rule == PM_SHAPE_NOT ? fit_clause(plan, refinement->branches[0], "it") : "";
    pm_buffer clauses = {0};
    for (size_t i = 0; only && i < refinement->branch_count && i < MOST_NAMES; i++) {
        pm_buffer_printf(&clauses, "%s%s", i ? "; " : ": ",
                         some_clause(plan, refinement->branches[i]));
    }
    fit_say(plan, of, "%s%s%s.", openings[only ? refinement->rule : PM_SHAPE_OTHER],
            pm_buffer_text(&clauses), refinement->branch_count > MOST_NAMES ? "; and so on" : "");
    if (clauses.failed) pm_arena_keep(plan->arena, NULL);
    pm_buffer_release(&clauses);
}

static void say_dependency(fit_plan *plan, form *of, const pm_shape_dependency *dependency) {
    const char *name = fit_quoted(plan, dependency->name);
    for (size_t i = 0; i < dependency->required_count; i++) {
        fit_unenforced(plan, of, "dependentRequired");
        fit_say(plan, of, "If %s is given, %s must be too.", name,
                fit_quoted(plan, dependency->required[i]));
    }
    if (pm_shape_is_any(dependency->whole)) return;
    fit_unenforced(plan, of, "dependentSchemas");
    fit_say(plan, of, "If %s is given, then %s.", name, some_clause(plan, dependency->whole));
}

void fit_say_rest(fit_plan *plan, form *of) {
    const pm_shape_view *view = pm_shape_view_of(of->shape);
    for (size_t i = 0; i < view->refinement_count; i++) {
        say_refinement(plan, of, &view->refinements[i]);
    }
    for (size_t i = 0; of->kinds == FIT_OBJECTS && i < view->object->dependency_count; i++) {
        say_dependency(plan, of, &view->object->dependencies[i]);
    }
    for (size_t i = 0; i < view->format_count; i++) {
        const json_t *name = pm_constraint_operand(view->formats[i]);
        bool is_enforced = pm_constraint_expansion(view->formats[i]) ||
                           (!i && json_object_get(of->keywords, "format") &&
                            fit_lists(plan->job->profile.formats, json_string_value(name)));
        if (is_enforced || !(of->kinds & (FIT_STRINGS | PM_MASK_NUMBERS))) continue;
        declare_unenforced(plan, of, view->formats[i], "format");
        fit_say(plan, of, "Format: %s.", json_string_value(name));
    }
}
