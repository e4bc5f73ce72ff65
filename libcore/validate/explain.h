/* The record of an explaining run: a graph of outcomes, one for each node and place that has
 * errors, or annotations when the instance is valid. */
#ifndef PM_VALIDATE_EXPLAIN_H
#define PM_VALIDATE_EXPLAIN_H

#include "libcore/validate/run.h"

/* A place in the instance. There is one spot for each, so addresses can be compared. */
typedef struct spot {
    const struct spot *parent;
    const pm_value *value;
    size_t index; /* in the parent */
    size_t depth;
    bool at_key; /* the name of that member */
} spot;

/* What a constraint had to say: a child's outcome, an error or an annotation. */
typedef struct entry {
    struct entry *next;
    const pm_constraint *constraint; /* NULL when the node as a whole speaks */
    struct pm_trial *child;
    const spot *spot;
    const char *code;
    const char *message; /* with a child: why that applies, or NULL */
    json_t *expected;    /* borrowed from the schema or the arena; also holds an annotation */
    json_t *got;
    bool says_all;
} entry;

typedef struct pm_trial {
    const unit *unit;
    const spot *spot;
    entry *first;
    entry *last;
    uint64_t *evaluated;
    size_t visit; /* the last walk that came by */
    struct pm_trial *next_queued;
} outcome;

typedef struct explanation {
    pm_arena *arena;
    bool annotating;
    pm_map *spots;
    pm_map *outcomes;
    size_t walks;
    size_t weight; /* of the entries so far, deep ones counting for more */
    outcome *root;
    outcome *current;
    const pm_constraint *constraint; /* whose check is running */
    const char *cause;               /* what that check gave to pm_because */
} explanation;

static inline const pm_value *part_of(const pm_value *value, size_t index) {
    return value->kind == PM_ARRAY ? &value->as.items[index] : &value->as.members[index].value;
}

/* Explains a verdict that is known. Set `arena` and `annotating` first. */
pm_status explain_instance(explanation *record, const pm_validator *validator,
                           const pm_value *instance, pm_report *report);
/* pm_apply, or without `must_pass` pm_try, while explaining. */
bool explain_child(evaluation *state, const unit *child, const pm_value *value, bool must_pass);
bool explain_key(evaluation *state, const unit *child, const pm_member *member,
                 const pm_value *key);

/* within_limits, which also looks at the record. */
bool is_going(evaluation *state);
/* The spot of the current value or of one of its parts; NULL for any other, and on failure. */
const spot *spot_of(explanation *record, const pm_value *value, bool at_key);
/* Appends an entry for the running constraint to the current outcome. NULL on failure. */
entry *add_entry(explanation *record, const spot *where);
/* The error for a value where none may be, and that of a check which gave none. */
void explain_nothing_allowed(evaluation *state, const char *code);
void explain_plainly(evaluation *state, const spot *where);

/* --- Reading the record */

/* An entry, with the entries through which evaluation came to it. */
typedef struct trail {
    const struct trail *parent;
    const outcome *holder;
    const entry *entry;
} trail;

/* The trail of each error or annotation, depth first. An error that repeats is listed once, and
 * one that says all of its place stands alone there. */
pm_list list_trails(explanation *record);

/* Appends where the entry's keyword is, or for a child its node. NULL stands for the root. */
void write_keyword_location(pm_buffer *out, const trail *end);
void write_message(pm_buffer *out, const trail *end);
const pm_place *trail_place(const trail *end);
void write_instance_location(pm_buffer *out, const spot *where);
void write_instance_path(pm_buffer *out, const spot *where);

/* Appends a JSON string in which nothing can act on a terminal, cut after about `room` bytes. */
void write_quoted(pm_buffer *out, pm_text text, size_t room);

#endif
