/* The pass "merge", which folds `allOf` wherever that is exact.
 *
 * A node's sources are itself, the members of its `allOf`, and the targets of their references.
 * Their constraints are joined into a fresh node, and what cannot be joined stays in an `allOf`.
 * Where two sources constrain one part of a value, that part gets a conjunction of both, which is
 * folded in its turn. Every fold reads the schema as it was, and all take effect at the end. So a
 * conjunction is always a set of original nodes, is made once, and recursion ends.
 *
 * A fold keeps both the verdict and the set of evaluated members and items, so it needs no care for
 * what refers to the node or for an `unevaluated*` above it. */
#ifndef PM_PASSES_MERGE_H
#define PM_PASSES_MERGE_H

#include <pmconv/kit/term.h>

#include "plugins/passes/common/spots.h"

/* What the pass knows about one node. */
typedef struct record {
    pm_node *node;
    pm_node *folded; /* its new constraints, or NULL */
    size_t walk;     /* the last that took it as a source */
    size_t depth;    /* of conjunctions made for the parts of conjunctions */
    bool is_queued;
    bool is_borrowed; /* it stands in a definition, which keeps its annotations */
} record;

typedef struct merger {
    pm_conversion *conversion;
    pm_arena *arena;
    pm_shape_set *shapes;
    spot_tree original;
    pm_map *records;
    pm_map *conjunctions; /* by their members */
    pm_list queue;        /* of records */
    size_t walks;
    size_t budget;
    bool is_over_budget;
} merger;

typedef struct source {
    pm_node *node;
    const pm_constraint *reference; /* that led straight here, or NULL */
    bool is_inherited;              /* some reference of this fold lies on the way */
    bool is_borrowed;               /* its annotations will still stand elsewhere */
    bool is_sealed;                 /* none of it can move */
} source;

/* A constraint of the result whose children are still lists of nodes that must all match. */
typedef struct table {
    pm_constraint *holder;
    pm_list rows;
    pm_map *by_key;
} table;

typedef struct row {
    pm_text key;
    pm_list nodes;
} row;

/* One member of `dependentRequired`. */
typedef struct dependent {
    pm_text name;
    pm_value_set required;
} dependent;

/* The folding of one node. */
typedef struct fold {
    merger *pass;
    pm_arena *arena;
    record *subject;
    pm_node *result;
    pm_list sources;
    pm_list borrowed; /* the sources whose annotations join last */
    pm_list leftovers;
    pm_constraint
        *joined[PM_TERM_COUNT]; /* on the result, where one constraint takes in the others */
    table tables[PM_TERM_COUNT];
    pm_map *by_id; /* these two hold the result's first `indexed` constraints */
    pm_map *by_spelling;
    size_t indexed;
    pm_map *definitions; /* the names of the result's */
    pm_value_set values;
    pm_value_set required;
    pm_map *dependents;
    pm_list dependent_list;
    size_t members_at;                /* where the node's first `allOf` or reference stood */
    bool restricts_others;            /* some `additionalProperties` so far can refuse a member */
    bool is_contested[PM_TERM_COUNT]; /* sources differ on a keyword that cannot be joined */
    bool is_impossible;
} fold;

/* merge.c. NULL when memory runs out. */
record *record_of(merger *pass, const pm_node *node);
/* False, now and from now on, when the budget does not reach. */
bool spend(merger *pass, size_t cost);
/* A node that matches what all the nodes match. */
pm_node *conjunction_of(fold *self, const pm_list *nodes);

/* sources.c */
bool has_something_to_fold(const merger *pass, const pm_node *node);
/* The node itself comes first. False when the budget does not reach. */
bool gather_sources(fold *self);

/* fold.c: sets the record's `folded`. */
void fold_node(merger *pass, record *subject);

/* The join functions are false when the constraint has to stay apart. */

/* values.c */
/* The result's first constraint with the same keyword. */
pm_constraint *find_alike(fold *self, const pm_constraint *added);
bool join_operand(fold *self, const pm_constraint *added, pm_term term);
bool join_other(fold *self, const pm_constraint *added);
bool join_annotation(fold *self, const pm_constraint *added, const source *from);
/* Writes the lists that were collected. */
void finish_values(fold *self);

/* names.c */
void align_enum_names(fold *self);

/* parts.c */
bool can_join_members(fold *self, const pm_node *from);
void join_members(fold *self, const source *from);
void join_items(fold *self, const source *from);
void join_children(fold *self, const pm_constraint *added, pm_term term, const source *from);
/* Puts the constraint's keyword on the result, where it is to be written. */
void open_table(fold *self, const pm_constraint *added, pm_term term);
bool join_definitions(fold *self, const pm_constraint *added);
void finish_tables(fold *self);

/* unshare.c: gives each place its own copy of a small node that stands in several. */
void unshare(merger *pass);

#endif
