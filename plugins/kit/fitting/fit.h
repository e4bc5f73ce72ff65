/* What all of fitting shares: the profile, the settings and losses.
 *
 * A profile names one of four methods. forms/ serves consumers that generate data, and may narrow
 * or reshape. stores/ serves the two that check stored data, and only widens. whole.c serves those
 * that take all of 2020-12 and have rules only for the root. */
#ifndef PM_FITTING_FIT_H
#define PM_FITTING_FIT_H

#include <pmconv/kit/term.h>
#include <pmconv/plugin.h>

#include "plugins/kit/fitting/json.h"
#include "plugins/kit/fitting/patterns.h"
#include "plugins/kit/shape/shapes.h"

#define FIT_NULLS PM_MASK(PM_NULL)
#define FIT_BOOLEANS PM_MASK(PM_BOOLEAN)
#define FIT_STRINGS PM_MASK(PM_STRING)
#define FIT_ARRAYS PM_MASK(PM_ARRAY)
#define FIT_OBJECTS PM_MASK(PM_OBJECT)

/* The masks of JSON's six types, with null last. */
enum { FIT_TYPE_COUNT = 6 };
extern const unsigned FIT_TYPES[FIT_TYPE_COUNT];

/* The member that holds a root which is no object. */
#define FIT_WRAPPER "value"

/* --- Profiles. The enumerations follow the order of the words in profile.c. */

typedef enum fit_method { FIT_SUBSET, FIT_WHOLE, FIT_MONGODB, FIT_KUBERNETES } fit_method;
typedef enum fit_objects { FIT_OPEN, FIT_CLOSED, FIT_ALL_REQUIRED } fit_objects;
typedef enum fit_recursion { FIT_NO_CYCLES, FIT_OPTIONAL_CYCLES, FIT_ANY_CYCLES } fit_recursion;

typedef enum fit_size {
    FIT_PROPERTIES,
    FIT_LEVELS,
    FIT_ENUM_VALUES,
    FIT_CHARACTERS,
    FIT_LARGE_ENUM_CHARACTERS,
    FIT_OPTIONAL_MEMBERS,
    FIT_UNIONS,
    FIT_BYTES,
    FIT_SIZE_COUNT
} fit_size;

typedef struct fit_profile {
    fit_method method;
    bool needs_object_root;
    fit_objects objects;
    const json_t *keywords;
    const json_t *formats; /* NULL for any */
    const json_t *beside_reference;
    unsigned literals; /* the PM_MASK of what `enum` may hold */
    fit_recursion recursion;
    fit_regex_rules regex;
    uint64_t largest_min_items;
    const json_t *largest_number;    /* or NULL */
    uint64_t limits[FIT_SIZE_COUNT]; /* UINT64_MAX for none */
} fit_profile;

/* Which open objects and tuples carry their undeclared parts: those whose author wrote that they
 * may have some, all, or none. */
typedef enum fit_extras { FIT_INVITED_EXTRAS, FIT_ALL_EXTRAS, FIT_NO_EXTRAS } fit_extras;

/* One conversion. */
typedef struct fit_job {
    pm_conversion *conversion;
    const char *consumer;
    fit_profile profile;
    pm_arena *arena;
    pm_shape_set *shapes;
    const pm_shape *root;
    /* The settings. */
    size_t depth; /* how often a recursive schema may stand inside itself */
    bool has_own_depth;
    fit_extras extras;
    bool has_bson_integers;
    const char *under;
} fit_job;

/* Reads the file into the job's arena, and holds it against the published schema. */
pm_status fit_read_profile(fit_job *job, const char *path);
/* Loads the profile and the settings of the conversion's target. End with fit_finish. */
pm_status fit_begin(fit_job *job, pm_conversion *conversion);
/* Rewrites the schema into what shapes can hold, and sets `shapes` and `root`. */
pm_status fit_make_shapes(fit_job *job);
/* Frees what the job holds. Returns `status`, unless an allocation has failed. */
pm_status fit_finish(fit_job *job, pm_status status);
bool fit_lists(const json_t *words, const char *word);

static inline bool fit_takes(const fit_job *job, const char *keyword) {
    return fit_lists(job->profile.keywords, keyword);
}

/* --- The methods. Each sets `*schema` to a value in the job's arena. */

pm_status fit_subset(fit_job *job, json_t **schema);
pm_status fit_whole(fit_job *job, json_t **schema);
pm_status fit_mongodb(fit_job *job, json_t **schema);
pm_status fit_kubernetes(fit_job *job, json_t **schema);
/* Whether fit_whole puts the root under FIT_WRAPPER. */
bool fit_whole_wraps(const fit_job *job);

/* --- Losses. They are collected first, since an attempt that is too large is thrown away. */

typedef struct fit_loss {
    pm_effect effect; /* none for a hint */
    const pm_shape *shape;
    const pm_constraint *source; /* or NULL, for the place of the shape */
    const char *message;
    const char *warning; /* the code of one that has no effect, and is more than a hint */
} fit_loss;

void fit_lose(pm_list *losses, pm_arena *arena, fit_loss loss);
/* The constraint that a keyword of the view came from, or NULL. */
const pm_constraint *fit_source(const pm_shape *shape, const char *keyword);
void fit_report(const fit_job *job, const pm_list *losses);
/* Reports that the schema is past one of the consumer's limits, and returns PM_ERROR_LIMIT. */
pm_status fit_refuse(const fit_job *job, const char *message);

#endif
