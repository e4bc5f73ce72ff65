/* Believable values, and near misses. */
#ifndef PM_SEARCH_EXAMPLES_H
#define PM_SEARCH_EXAMPLES_H

#include "plugins/kit/search/samples.h"
#include "plugins/kit/search/site.h"

/* What a value is made for. */
typedef struct occasion {
    claim claim;
    pm_list sites;        /* those that apply always */
    const constant *name; /* of the member that it is, or that holds its array */
    size_t depth;
} occasion;

typedef struct inventor {
    pm_search *search;
    size_t round;  /* the first prefers what the schema itself suggests */
    size_t extras; /* how many more parts that nothing requires may be added */
    size_t spread; /* how many scalars to draw from once the samples are used up, or zero */
} inventor;

/* invent.c: NULL when none was found quickly. */
const pm_value *invent(inventor *self, occasion wanted);
/* The kinds that suit the sites, best first, ending in zero. */
void order_kinds(pm_search *self, const pm_list *sites, unsigned kinds[2 * PM_KIND_COUNT]);

/* invent_scalars.c: NULL when nothing better than the solver's value was found. */
const pm_value *invent_scalar(inventor *self, const occasion *wanted, unsigned kinds);
/* An example, a default or a listed value that the occasion allows, or NULL. */
const pm_value *suggested_value(inventor *self, const occasion *wanted);
const json_t *annotation_of(const pm_list *sites, const char *id);

/* misses.c: a valid value with one thing wrong, or NULL. */
const pm_value *invent_miss(inventor *self, site *root, const pm_value *valid);

#endif
