/* The record of an explaining run: a graph of outcomes, one for each node and place that has
 * errors, or annotations when the instance is valid. */
#ifndef PM_VALIDATE_EXPLAIN_H
#define PM_VALIDATE_EXPLAIN_H

#include "libcore/support/arena.h"
#include "libcore/validate/run.h"

/* A place in the instance. There is one site for each, so addresses can be compared. */
typedef struct site {
    const struct site *parent;
    const pm_value *value;
    size_t index; /* in the parent */
    size_t depth;
    bool at_key;                 /* the name of that member */
    struct site **parts;         /* by index, once one of them has a site */
    struct site *key;            /* the site of this member's name */
    struct pm_trial *outcomes;   /* the first few that are remembered here */
    const struct entry *listed;  /* the first error that is listed here */
    const struct entry *speaker; /* the first of them that says all */
} site;

/* What a constraint had to say: a child's outcome, an error or an annotation. */
typedef struct entry {
    struct entry *next;
    const pm_constraint *constraint; /* NULL when the node as a whole speaks */
    struct pm_trial *child;
    const site *site;
    const char *code;
    const char *message; /* with a child: why that applies, or NULL */
    json_t *expected;    /* borrowed from the schema or the arena; also holds an annotation */
    json_t *got;
    bool says_all;
} entry;

typedef struct pm_trial {
    const unit *unit;
    const site *site;
    entry *first;
    entry *last;
    uint64_t *evaluated;
    size_t visit; /* the last walk that came by */
    struct pm_trial *next_queued;
    const scope *scope; /* in which it was begun */
    struct pm_trial *next_at_site;
} outcome;

typedef struct explanation {
    pm_arena *arena;
    pm_arena memory;
    pm_buffer scratch; /* for one text at a time */
    bool annotating;
    pm_map *outcomes; /* those that their site has no room for */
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

/* Enough for the errors of a small instance, so that those need no allocation. */
typedef struct explanation_room {
    alignas(max_align_t) char bytes[8192];
} explanation_room;

static inline void explanation_start(explanation *record, explanation_room *room, bool annotating) {
    *record = (explanation){.arena = &record->memory,
                            .memory = arena_start(room, sizeof *room),
                            .annotating = annotating};
}

static inline void explanation_release(explanation *record) {
    pm_buffer_release(&record->scratch);
    arena_release(record->arena);
}

/* The empty scratch text. */
static inline pm_buffer *scratch_start(explanation *record) {
    record->scratch.size = 0;
    return &record->scratch;
}

/* A copy of the scratch text in `arena`. On failure that fails, and the bytes are NULL. */
pm_text scratch_keep(explanation *record, pm_arena *arena);

/* Explains a verdict that is known. */
pm_status explain_instance(explanation *record, const pm_validator *validator,
                           const pm_value *instance, pm_report *report);
/* pm_apply, or without `must_pass` pm_try, while explaining. */
bool explain_child(evaluation *state, const unit *child, const pm_value *value, bool must_pass);
bool explain_key(evaluation *state, const unit *child, const pm_member *member,
                 const pm_value *key);

enum { MOST_ERROR_ENTRIES = 500000 }; /* bounds the memory that a huge instance's errors take */

void halt_for_record(evaluation *state);

/* within_limits, which also looks at the record. */
static inline bool is_going(evaluation *state) {
    const explanation *record = state->explanation;
    if (record->memory.failed || record->weight > MOST_ERROR_ENTRIES) halt_for_record(state);
    return within_limits(state);
}

/* The site of the current value or of one of its parts; NULL for any other, and on failure. */
const site *site_of(explanation *record, const pm_value *value, bool at_key);
const site *top_site(explanation *record, const pm_value *instance);
/* The outcome of that unit there, in the current scope; or NULL. */
outcome *recall_outcome(const evaluation *state, const unit *wanted, const site *where);
void remember_outcome(explanation *record, outcome *done);
/* Appends an entry for the running constraint to the current outcome. NULL on failure. */
entry *add_entry(explanation *record, const site *where);
/* The failure and the message are borrowed, and must last for the run. */
void add_error(evaluation *state, const pm_failure *failure, const char *message);
/* The error for a value where none may be, and that of a check which gave none. */
void explain_nothing_allowed(evaluation *state, const char *code);
void explain_plainly(evaluation *state, const site *where);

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
/* It lasts as long as the record. NULL on failure. */
const char *trail_message(explanation *record, const trail *end);
const pm_place *trail_place(const trail *end);
void write_instance_location(pm_buffer *out, const site *where);
void write_instance_path(pm_buffer *out, const site *where);

/* Finds the positions of sites that come in file order, in one pass over the text. */
typedef struct locator {
    const pm_document *document; /* may be NULL */
    size_t offset;               /* of the last answer, which is `position` */
    pm_position position;
} locator;

pm_position locate_site(locator *self, explanation *record, const site *where);

/* Appends a JSON string in which nothing can act on a terminal, cut after about `room` bytes. */
void write_quoted(pm_buffer *out, pm_text text, size_t room);

#endif
