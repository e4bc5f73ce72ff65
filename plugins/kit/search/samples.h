/* Believable strings and numbers, and the dice that choose among them. */
#ifndef PM_SEARCH_SAMPLES_H
#define PM_SEARCH_SAMPLES_H

#include "plugins/kit/search/automaton.h"

/* Below `count`, which is above zero. The same seed gives the same numbers everywhere. */
size_t random_below(pm_search *self, size_t count);

/* A string of each known format, by index, then NULL. */
const char *sample_at(size_t index);
/* NULL for a format that is not known. */
const pm_value *sample_of_format(pm_search *self, const char *format);
/* What a member of that name tends to hold; the name may be NULL. */
const pm_value *sample_of_name(pm_search *self, const constant *name);
const pm_value *sample_number(pm_search *self, const constant *name, bool is_integer);
/* A string that the pattern is likely to match. */
const pm_value *sample_of_pattern(pm_search *self, search_pattern *pattern);

#endif
