/* What the targets share. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

fuzz_target *find_target(const char *name) {
    static const struct {
        const char *name;
        fuzz_target *run;
    } TARGETS[] = {{"json", fuzz_json},         {"patterns", fuzz_patterns},
                   {"formats", fuzz_formats},   {"schemas", fuzz_schemas},
                   {"mappings", fuzz_mappings}, {"plans", fuzz_plans},
                   {"syntaxes", fuzz_syntaxes}, {"apis", fuzz_apis},
                   {"search", fuzz_search},     {"consumers", fuzz_consumers}};
    for (size_t i = 0; name && i < sizeof TARGETS / sizeof *TARGETS; i++) {
        if (!strcmp(name, TARGETS[i].name)) return TARGETS[i].run;
    }
    return NULL;
}

void broken(const char *file, int line, const char *condition, const char *subject) {
    fprintf(stderr, "%s:%d: expected %s: %s\n", file, line, condition, subject ? subject : "");
    abort();
}

pm_context *new_context(void) {
    pm_context *context = pm_context_new_default(NULL);
    REQUIRE(context, "the plugins load");
    pm_context_set_limit(context, PM_LIMIT_EVALUATION_STEPS, 100000);
    pm_context_set_limit(context, PM_LIMIT_PATTERN_STEPS, 20000);
    pm_context_set_limit(context, PM_LIMIT_ALIAS_VALUES, 2000);
    pm_context_set_limit(context, PM_LIMIT_REWRITE_NODES, 2000);
    return context;
}

pm_context *shared_context(void) {
    static pm_context *context;
    if (!context) context = new_context();
    return context;
}

bool next_part(pm_text *rest, pm_text *part) {
    if (!rest->bytes) return false;
    const char *end = memchr(rest->bytes, '\f', rest->size);
    *part = (pm_text){rest->bytes, end ? (size_t)(end - rest->bytes) : rest->size};
    *rest = end ? (pm_text){end + 1, rest->size - part->size - 1} : (pm_text){0};
    return true;
}

bool is_utf8(pm_text text) {
    json_t *checked = json_stringn(text.bytes, text.size);
    bool is_valid = checked != NULL;
    json_decref(checked);
    return is_valid;
}

void require_explanation(bool succeeded, const pm_report *report) {
    const pm_diagnostic *last = pm_report_at(report, pm_report_count(report) - 1);
    const char *message = last ? last->message : "the report is empty";
    REQUIRE(succeeded == (pm_report_status(report) == PM_OK), message);
    REQUIRE(pm_report_status(report) != PM_ERROR_MEMORY, message);
    json_t *described = pm_report_to_json(report);
    REQUIRE(described, message);
    json_decref(described);
}
