/* ECMA-262 regular expressions, with the meaning that they have under JavaScript's `u` flag and no
 * other. A pattern matches anywhere in its subject unless it is anchored. Sources and subjects are
 * UTF-8 that may hold NUL, and lone surrogates as three bytes. */
#ifndef PM_COMMON_PATTERN_H
#define PM_COMMON_PATTERN_H

#include <pmconv/compile.h>
#include <pmconv/report.h>

PM_BEGIN_DECLS

/* --- Syntax. None of this runs an engine. */

typedef enum pattern_syntax {
    /* Also what only JavaScript's non-Unicode mode allows, such as `\-`, `\_` and a bare `{`. */
    PATTERN_LENIENT,
    PATTERN_STRICT
} pattern_syntax;

typedef struct pattern_error {
    const char *cause; /* static text, such as "this group is never closed" */
    size_t offset;     /* in code points, from 0 */
} pattern_error;

/* PM_OK, PM_ERROR_INPUT, PM_ERROR_LIMIT (groups nested too deep) or PM_ERROR_MEMORY. `error` may
 * be NULL. */
pm_status pattern_check(pm_text source, pattern_syntax syntax, pattern_error *error);
/* The `import` hook for a keyword whose operand is a pattern, or whose keys are. It reports what is
 * malformed, warns of other languages' forms, and for a lenient import restates those. */
pm_status pattern_import(pm_constraint *constraint, pm_report *report);
/* Appends the strict form of what the source means in Python, Go, Java or .NET, and sets
 * `*first_form` to the first part of it that means something else in ECMA-262, or nothing.
 * PM_ERROR_INPUT when there is no such part, or no way to restate it. */
pm_status pattern_restate(pm_buffer *out, pm_text source, pm_text *first_form);

/* Appends a pattern of the same meaning that is valid under JavaScript's `u` flag and in Rust's
 * regress, with modifier groups worked in: else the source itself when it already is valid. It
 * still needs quoting as a string or a literal. Returns what the lenient check does, and appends
 * nothing on failure. */
pm_status pattern_write_strict(pm_buffer *out, pm_text source);
/* Appends an unanchored pattern, valid in both syntaxes, that matches the text. */
void pattern_write_literal(pm_buffer *out, pm_text text);

/* --- Matching. Any number of threads may match with one pattern. */

typedef struct regex regex;

typedef enum pattern_answer {
    PATTERN_NO,
    PATTERN_YES,
    /* The rest give no verdict. */
    PATTERN_PAST_LIMIT, /* PM_LIMIT_PATTERN_STEPS */
    PATTERN_PAST_HEAP,  /* the fixed limit on the memory for backtracking */
    PATTERN_NO_MEMORY,
    PATTERN_CANNOT_RUN /* the source is wrong, or the engine cannot run it */
} pattern_answer;

/* Costs only a copy of the source: the work is done on first use. It lives as long as the arena,
 * which it never uses again. NULL when memory runs out. */
const regex *pattern_new(pm_arena *arena, const pm_context *context, pm_text source);
pattern_answer pattern_match(const regex *pattern, const char *subject, size_t size);

/* For `compile`: the same, shared by the plugin's equal sources within one validator. */
const regex *pattern_compile(pm_compiler *compiler, pm_text source);
/* For checks: true on a match. Where there is no verdict, it halts the run with the cause. */
bool pattern_test(const regex *pattern, const char *subject, size_t size, pm_run *run);

PM_END_DECLS

#endif
