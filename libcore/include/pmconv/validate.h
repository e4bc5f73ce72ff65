/* Validation: compile a schema once, then ask for verdicts, errors or the specification's output.
 *
 * A validator is immutable and needs no state for each thread, so any number may use it at once.
 * It keeps its schema alive. Every `report` may be NULL; a validation adds to it only when it has
 * no answer, because a limit was passed or an allocation failed. */
#ifndef PMCONV_VALIDATE_H
#define PMCONV_VALIDATE_H

#include <pmconv/document.h>

PM_BEGIN_DECLS

typedef struct pm_validator pm_validator;
typedef struct pm_result pm_result;

/* NULL on failure, for a collection, and when `schema` is NULL. */
PM_API pm_validator *pm_validator_new(const pm_schema *schema, pm_report *report);
/* The same for one node of a schema or a collection, as if the root referred to it. */
PM_API pm_validator *pm_validator_new_at(const pm_node *node, pm_report *report);
PM_API void pm_validator_free(pm_validator *validator);

/* PM_UNDECIDED means that the report holds the reason. Compare by name; this is no boolean. */
typedef enum pm_verdict { PM_VALID, PM_INVALID, PM_UNDECIDED } pm_verdict;

/* The verdict alone. This is the fast way, and ordinary data needs no allocation. */
PM_API pm_verdict pm_validator_test(const pm_validator *validator, const pm_value *instance,
                                    pm_report *report);

/* One mistake in an instance. The result owns all of it. Fields may be added at the end. */
typedef struct pm_error {
    const char *code;    /* stable: the 2020-12 keyword, such as "minimum", or "false" */
    const char *message; /* one line, with long values cut and control characters escaped */
    const char *path;    /* for people, escaped likewise: $.lines[0].count */
    /* JSON Pointers: to the value, and along the way that evaluation took to the keyword. A NUL
     * follows each. */
    pm_text instance_location;
    pm_text keyword_location;
    const char *absolute_keyword_location; /* a URI */
    json_t *expected;                      /* either may be NULL; write with pm_json_write */
    json_t *got;
    pm_part part;         /* whether the value is wrong, or the name of its member */
    pm_position position; /* of that part; zero without a document that was read from text */
} pm_error;

/* The verdict with every independent mistake, once each and in file order. The result borrows
 * nothing. Each returns NULL when there is no verdict. */
PM_API pm_result *pm_validate(const pm_validator *validator, const pm_document *instance,
                              pm_report *report);
PM_API pm_result *pm_validate_value(const pm_validator *validator, const pm_value *instance,
                                    pm_report *report);
PM_API pm_result *pm_validate_json(const pm_validator *validator, const json_t *instance,
                                   pm_report *report);
PM_API void pm_result_free(pm_result *result);

/* `value` is what the error is about. Both last only for the call. */
typedef void pm_error_listener(const pm_error *error, const pm_value *value, void *data);

/* The quick way to errors for people: the same ones in the same order, each with only its code,
 * message, path, part and position. */
PM_API pm_verdict pm_validate_each(const pm_validator *validator, const pm_document *instance,
                                   pm_error_listener *listener, void *data, pm_report *report);

/* False for NULL. An invalid result has at least one error. */
PM_API bool pm_result_valid(const pm_result *result);
PM_API size_t pm_result_count(const pm_result *result);
/* NULL past the end. */
PM_API const pm_error *pm_result_at(const pm_result *result, size_t index);
/* A new array of {"instanceLocation", "keywordLocation", "absoluteKeywordLocation", "code",
 * "error", "expected", "got", "line", "column"}, each without what it lacks. NULL when memory
 * runs out. */
PM_API json_t *pm_result_to_json(const pm_result *result);

typedef enum pm_output { PM_OUTPUT_FLAG, PM_OUTPUT_BASIC, PM_OUTPUT_DETAILED } pm_output;

/* A new value in one of the specification's output formats, with annotations when the instance is
 * valid. Its member "valid" is the verdict. NULL when there is none. */
PM_API json_t *pm_validate_output(const pm_validator *validator, const pm_value *instance,
                                  pm_output format, pm_report *report);

PM_END_DECLS

#endif
