/* Patterns in a consumer's syntax. */
#ifndef PM_FITTING_PATTERNS_H
#define PM_FITTING_PATTERNS_H

#include "plugins/kit/fitting/json.h"

typedef enum fit_syntax { FIT_ECMA, FIT_PCRE, FIT_RE2 } fit_syntax;

typedef struct fit_regex_rules {
    fit_syntax syntax;
    bool has_lookaround;
    bool has_boundaries;
    uint64_t largest_count;
} fit_regex_rules;

typedef struct fit_pattern {
    const json_t *text; /* NULL when the consumer can say nothing of it */
    bool is_exact;      /* else it matches more */
    uint64_t compiled;  /* no less than the bytes that PCRE2 makes of it */
} fit_pattern;

/* Whether PCRE2 as it is usually built, and MongoDB, take a pattern of those sizes. */
static inline bool fit_pcre_takes(size_t length, uint64_t compiled) {
    return length <= 32000 && compiled <= 64000;
}

fit_pattern fit_translate(pm_arena *arena, const fit_regex_rules *rules, pm_text source);
/* Appends a pattern that matches the text, and is not anchored. */
void fit_write_literal(pm_buffer *out, fit_syntax syntax, pm_text text);

#endif
