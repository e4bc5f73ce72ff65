/* The fuzz targets. Each takes any bytes, and aborts when a property does not hold. */
#ifndef PM_TESTS_FUZZ_H
#define PM_TESTS_FUZZ_H

#include <pmconv/format.h>
#include <pmconv/pmconv.h>

typedef void fuzz_target(pm_text input);

fuzz_target fuzz_json, fuzz_patterns, fuzz_formats, fuzz_schemas, fuzz_mappings, fuzz_plans;
fuzz_target fuzz_syntaxes, fuzz_apis, fuzz_search, fuzz_consumers, fuzz_profiles, fuzz_globs;

/* NULL when none has that name. */
fuzz_target *find_target(const char *name);

#define REQUIRE(condition, subject)                                                                \
    ((condition) ? (void)0 : broken(__FILE__, __LINE__, #condition, subject))
_Noreturn void broken(const char *file, int line, const char *condition, const char *subject);

/* With limits low enough to keep each input quick. It reads no file. */
pm_context *new_context(void);
/* The same, with the plugins of one more directory. */
pm_context *new_context_with(const char *plugin_directory);
pm_context *shared_context(void);

/* Writes the process's one scratch file, which is a consumer profile by its name. Returns its path,
 * and sets `*folder` unless that is NULL. */
const char *write_scratch(pm_text text, const char **folder);

/* Takes the text up to the next form feed. False at the end. */
bool next_part(pm_text *rest, pm_text *part);
bool is_utf8(pm_text text);
/* A failure must be explained, and never as a lack of memory. */
void require_explanation(bool succeeded, const pm_report *report);

/* Validates the JSON texts in `instances` and converts to every dialect and target. A conversion
 * that is called exact must give the same verdicts. `schema` may be NULL. */
void exercise(pm_context *context, const pm_schema *schema, const pm_import_options *options,
              const char *const *passes, pm_text instances);

#endif
