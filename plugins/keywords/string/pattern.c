/* pattern. */
#include "plugins/common/pattern/pattern.h"
#include "plugins/keywords/string/families.h"

typedef struct string_pattern {
    const regex *pattern;
    pm_text source;
} string_pattern;

static bool test_pattern(const void *data, const pm_value *string, pm_run *run) {
    return pattern_test(((const string_pattern *)data)->pattern, string->as.text, string->size,
                        run);
}

static bool explain_pattern(const void *data, const pm_value *string, pm_run *run) {
    return test_pattern(data, string, run) ||
           pm_fail(run, "%s does not match the pattern %s", pm_show(run, string),
                   pm_show_text(run, ((const string_pattern *)data)->source));
}

static pm_status compile_pattern(pm_compiler *compiler, const pm_constraint *constraint) {
    string_pattern *data = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *data);
    if (!data) return PM_ERROR_MEMORY;
    data->source = operand_text(pm_constraint_operand(constraint));
    data->pattern = pattern_compile(compiler, data->source);
    if (!data->pattern) return PM_ERROR_MEMORY;
    return ADD_CHECK(compiler, .test = test_pattern, .explain = explain_pattern, .data = data);
}

const pm_keyword PATTERN_KEYWORDS[] = {
    {STANDARD("pattern", 0), .value_schema = "{\"type\": \"string\", \"format\": \"regex\"}",
     .check_value = expect_string, .kinds = MASK_STRING, .import = pattern_import,
     .compile = compile_pattern},
    {0},
};
