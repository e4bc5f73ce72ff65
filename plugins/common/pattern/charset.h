/* Sets of code points: ranges, and Unicode properties that only PCRE2 can look up. */
#ifndef PM_PATTERN_CHARSET_H
#define PM_PATTERN_CHARSET_H

#include <pmconv/support.h>

#include "plugins/common/pattern/utf8.h"

typedef struct code_range {
    uint32_t first;
    uint32_t last;
} code_range;

typedef struct property_item {
    const char *spelling; /* PCRE2's, such as "\P{Lu}" */
    const struct property_item *next;
} property_item;

/* Start from all zeros. A failed allocation is left for the arena to tell. */
typedef struct charset {
    code_range *ranges;
    uint32_t count;
    uint32_t capacity;
    const property_item *properties;
    bool negated;
} charset;

void charset_add(charset *set, pm_arena *arena, uint32_t first, uint32_t last);
/* Adds what `\d`, `\s`, `\w` or one of their capitals stands for, or what `.` does. `I` stands
 * for `\W` where case is ignored. */
void charset_add_class(charset *set, pm_arena *arena, char letter);
/* Adds `\p{name}` or `\P{name}`. False when ECMA-262 knows no such property. */
bool charset_add_property(charset *set, pm_arena *arena, pm_text name, bool negated);
/* Sorts and joins the ranges. */
void charset_finish(charset *set);
/* Adds to a finished set what differs from its members only in case. True when there was any. */
bool charset_ignore_case(charset *set, pm_arena *arena);
/* For a finished set without properties. */
bool charset_has(const charset *set, uint32_t code);

#endif
