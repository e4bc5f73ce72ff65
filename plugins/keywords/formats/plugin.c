/* The keywords that say what a string holds. They share one way of failing and annotating. */
#include <string.h>

#include "plugins/keywords/formats/formats.h"

typedef struct explanation {
    named_check check;
    json_t *name;
} explanation;

const char *expect_string(const json_t *operand) {
    return pm_json_is_string(operand) ? NULL : "a string";
}

/* The errors of an expansion would speak of keywords that the author never wrote. */
static bool passes_expansion(const void *data, const pm_value *value, pm_run *run) {
    return pm_try(data, value, run);
}

static bool passes(const void *data, const pm_value *value, pm_run *run) {
    const named_check *check = &((const explanation *)data)->check;
    return !(check->kinds & PM_MASK(value->kind)) || check->test(check->data, value, run);
}

/* For the formats whose name does not tell what they look like. */
static const char *example_of(const char *format) {
    static const char *const EXAMPLES[][2] = {{"date", "\"2024-12-31\""},
                                              {"time", "\"23:59:00Z\""},
                                              {"date-time", "\"2024-12-31T23:59:00Z\""},
                                              {"duration", "\"P1DT12H\""},
                                              {"uri", "\"https://example.com/a%20b\""},
                                              {"json-pointer", "\"/a/0\""}};
    for (size_t i = 0; i < sizeof EXAMPLES / sizeof *EXAMPLES; i++) {
        if (!strcmp(format, EXAMPLES[i][0])) return EXAMPLES[i][1];
    }
    return "";
}

static bool explain(const void *data, const pm_value *value, pm_run *run) {
    json_t *name = ((const explanation *)data)->name;
    if (!passes(data, value, run)) {
        const char *example = example_of(json_string_value(name));
        return pm_fail(run, "%s is not a valid %s%s%s", pm_show(run, value),
                       pm_show_json(run, name), *example ? ", such as " : "", example);
    }
    if (pm_annotating(run)) pm_annotate(run, json_incref(name));
    return true;
}

pm_status compile_named(pm_compiler *compiler, const pm_constraint *constraint, named_check check) {
    explanation *data = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *data);
    if (!data) return PM_ERROR_MEMORY;
    pm_check added = {.size = sizeof added, .explain = explain, .data = data};
    if (check.test) {
        added.test = passes;
    } else if (pm_constraint_applies(constraint)) {
        added.same_as = pm_compile_child(compiler, pm_constraint_expansion(constraint));
        if (added.same_as) check = (named_check){passes_expansion, added.same_as, PM_MASK_ALL};
    }
    *data = (explanation){check, pm_constraint_operand(constraint)};
    return pm_compile_check(compiler, &added);
}

static pm_status start(pm_registrar *registrar) {
    pm_register_keyword(registrar, &FORMAT_KEYWORD);
    pm_register_keyword(registrar, &CONTENT_ENCODING_KEYWORD);
    pm_register_keyword(registrar, &CONTENT_MEDIA_TYPE_KEYWORD);
    return pm_register_keyword(registrar, &CONTENT_SCHEMA_KEYWORD);
}

PM_PLUGIN("formats", PM_VERSION, start);
