/* Moving one value between the source's shape and the consumer's. */
#ifndef PM_FITTING_MOVE_H
#define PM_FITTING_MOVE_H

#include "plugins/kit/fitting/forms/form.h"

typedef struct mover {
    const fit_plan *plan;
    pm_arena *arena;
    pm_map *answers; /* by union and value, so that no part is tried twice */
    json_t *errors;  /* each has "instanceLocation", "code" and "error" */
    pm_buffer given; /* the JSON Pointer of the place in the value that was given */
    pm_buffer made;  /* and in the value that is being made, on the way back */
    pm_map *origins; /* from the second kind of pointer to the first, when it is wanted */
} mover;

/* Adds an error at the place in the given value. Returns NULL. */
json_t *fit_mistake(mover *self, const char *code, const char *format, ...) PM_PRINTF(3, 4);
/* An index as a token of a JSON Pointer. */
pm_text fit_token(mover *self, size_t index);
/* The slot of the entries that holds a member of that name, or NULL. */
const slot *fit_entry_for(const mover *self, const form *entries, pm_text name);

/* The value that the text spells, or NULL when it is no JSON. */
json_t *fit_parse(mover *self, const json_t *text);

/* NULL, with an error, when the consumer's shape has no place for the value. */
json_t *fit_encode(mover *self, const form *of, const json_t *value);
/* Adds an error where the reply has the wrong structure. What is only a wrong value passes, for the
 * source's validator to explain. */
json_t *fit_decode(mover *self, const form *of, const json_t *reply);
/* The alternative that the reply is for, or the nearest, or NULL. */
const form *fit_choose(mover *self, const form *choice, const json_t *reply);
bool fit_is_null_marker(const mover *self, const slot *member, const json_t *reply);

#endif
