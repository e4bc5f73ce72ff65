/* Stores: consumers that check stored data, and so must never refuse what is valid.
 *
 * Neither takes references, so each shape is written where it is used, and recursion is cut. What
 * cannot be said is a gap. Leaving it out widens its own schema but narrows a `not` around that, so
 * every schema is written for a way: WIDE accepts all that its shape does, and NARROW no more. */
#ifndef PM_FITTING_STORE_H
#define PM_FITTING_STORE_H

#include "plugins/kit/fitting/fit.h"

typedef enum way { WIDE, NARROW } way;

static inline way opposite(way of) { return of == WIDE ? NARROW : WIDE; }

/* A test that is being written. */
typedef struct test {
    const pm_shape *shape;
    way way;
    void *site; /* what the consumer knows of the value; the same in all branches */
    json_t *schema;
} test;

typedef struct store store;

/* One attempt. */
struct store {
    fit_job *job;
    pm_arena *arena;
    /* Writes all but the refinements. */
    void (*write_view)(store *self, test *into);
    size_t repeats; /* how often a shape may stand inside itself */
    size_t levels;  /* of data */
    bool has_annotations;
    size_t room; /* for shapes; the attempt fails at zero */
    size_t level;
    size_t depth; /* of tests, also those in place */
    pm_list path;
    bool has_recursion;
    bool has_allowed_id;
    const pm_shape *doubtful_integers; /* the first that a double can mislead, for one hint */
    bool divides_doubles;
    size_t rules; /* that cost the consumer time, and are rationed */
    pm_list losses;
};

/* Tries `write` with less and less depth until the result is small enough, and reports its losses.
 */
pm_status store_run(fit_job *job, void (*write_view)(store *, test *), json_t *(*write)(store *),
                    json_t **schema);
/* Goes down into a member or an item. False, with a loss, where the schema must be cut. */
bool store_enter(store *self, const pm_shape *shape);
void store_leave(store *self);
void store_declare(store *self, pm_effect effect, const pm_shape *shape, const char *keyword,
                   const char *message);

/* For a schema that the consumer takes only below the root. */
void store_warn_of_root(store *self, const char *message);

json_t *store_test(store *self, const pm_shape *shape, way towards, void *site);
/* Declares that the keyword is not checked. */
void store_gap(store *self, test *in, const char *keyword);
/* Puts the title and the description after the first keyword of a new schema. */
json_t *store_annotated(store *self, const pm_shape *shape, const json_t *schema);
/* Writes the two counts. */
void store_range(store *self, json_t *schema, pm_shape_range range, const char *least,
                 const char *most);
void store_string(store *self, test *into);
void store_formats(store *self, test *into);
/* Sets `enum`, unless it would hold a number that the consumer cannot keep. */
void store_values(store *self, test *into);

/* Logic, without needless wrappers. `{}` is true, and {"not": {}} is false. */
json_t *store_false(store *self);
bool store_is_false(const json_t *schema);
json_t *store_not(store *self, const json_t *schema);
void store_also(store *self, json_t *schema, const json_t *more);
json_t *store_any_of(store *self, const json_t *alternatives);
json_t *store_either(store *self, const json_t *a, const json_t *b);

#endif
