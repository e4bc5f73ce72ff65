/* The inside of the shape library, which works in layers that only call downwards:
 *
 *   set.c                  interns lists of parts
 *   flatten.c              follows `allOf` and references, down to the constraints that matter
 *   fold*.c                reads those into a draft of the view, without asking any question
 *   accepts.c, overlap.c,  the questions, which read drafts and so cannot meet a half-made view
 *   subsumes.c
 *   view.c                 tidies a draft with the help of the questions
 *   naming.c, union.c, tag.c */
#ifndef PM_COMMON_SHAPE_INTERNAL_H
#define PM_COMMON_SHAPE_INTERNAL_H

#include <string.h>

#include "plugins/common/shape/shape.h"
#include "plugins/common/shape/term.h"

#define MASK_STRING PM_MASK(PM_STRING)
#define MASK_ARRAY PM_MASK(PM_ARRAY)
#define MASK_OBJECT PM_MASK(PM_OBJECT)

typedef enum part_form {
    PART_NODE,       /* a node, still to be flattened */
    PART_CONSTRAINT, /* one constraint, read with its siblings */
    PART_APART,      /* a shape that must match and is not folded in */
    PART_COMPLEMENT  /* a shape that must not match */
} part_form;

typedef struct part {
    part_form form;
    shape_term term; /* for a constraint */
    const void *subject;
    const pm_constraint *source;
} part;

/* A view before tidying, with the indexes that questions need. */
typedef struct draft {
    shape_view view;
    pm_map *members_by_name; /* NULL for a short list */
    value_set values;
} draft;

struct shape {
    shape_set *set;
    size_t index;
    unsigned kinds;
    const part *parts;
    size_t part_count;

    /* Worked out on first use. All but `canonical` and `reference` are kept on canonical shapes. */
    shape *canonical;
    const shape *reference;
    const draft *draft;
    const shape_view *view;
    unsigned possible_kinds;
    bool knows_reference;
    bool knows_possible_kinds;
};

/* What the set knows about one node. */
typedef struct node_facts {
    const shape *shape;
    const pm_node *meaning; /* the end of its chain of bare references */
    size_t visit;           /* the last walk that came here */
} node_facts;

struct shape_set {
    const pm_schema *schema;
    pm_arena *arena;
    pm_map *shapes; /* by their kinds and sorted parts */
    size_t shape_count;
    shape *any;
    shape *never;
    node_facts *nodes;
    size_t node_capacity;
    size_t visit;
    pm_map *patterns; /* compiled, by their text */
    pm_map *splits;   /* by the shape and the union */
    shape_array open_array;
    shape_object open_object;

    size_t merge_budget; /* for folding conjunctions */
    size_t proof_budget; /* for all questions together */
    size_t steps;        /* left to the current question */
    size_t depth;        /* of the current question */
    size_t refusals;     /* how often a question ran out of steps or depth */
    size_t fold_depth;
    size_t undecided_matches;
};

/* --- set.c */

/* A list of parts on the heap. Start from all zeros. */
typedef struct part_list {
    pm_buffer bytes;
    size_t count;
} part_list;

void parts_push(part_list *list, part added);
static inline part *parts_of(const part_list *list) { return (part *)(void *)list->bytes.bytes; }
/* Releases the list. Repeated parts count once. */
shape *set_intern(shape_set *set, unsigned kinds, part_list *list);
/* The intersection of a list of shapes, made in one step. */
const shape *set_join(shape_set *set, const pm_list *shapes);
/* The plain complement, which shape_complement simplifies. `source` may be NULL. */
const shape *set_negate(const shape *of, const pm_constraint *source);
/* Valid until the next call. NULL when memory runs out. */
node_facts *set_facts(shape_set *set, const pm_node *node);
/* True the first time in the walk that `set->visit` numbers. */
bool set_first_visit(shape_set *set, const pm_node *node);
void set_fail(shape_set *set);

/* --- flatten.c */

shape *flatten(const shape *of);
/* Has neither kinds nor constraints to meet: a cheap form of shape_is_any. */
bool is_blank(const shape *of);

/* --- fold*.c */

/* What a negation asks of one member. */
typedef struct demand {
    pm_text name;
    const shape *value;
    bool required;
} demand;

typedef struct folding {
    shape_set *set;
    const shape *flat;
    draft *draft;
    pm_list demands;
    pm_list formats;
    pm_list refinements;
} folding;

/* Sets up the open slots, and the draft that stands in when memory runs out. */
void fold_open_slots(shape_set *set);
const draft *draft_of(const shape *of);
/* Open slots and no refinements. */
shape_view open_view(const shape_set *set, unsigned kinds);
/* Steps through the constraints with one term: start `*at` from zero, and stop at NULL. */
const pm_constraint *fold_next(const folding *fold, shape_term term, size_t *at);
size_t fold_count(const folding *fold, shape_term term);
shape_range fold_range(const folding *fold, shape_term min, shape_term max);
/* Returns room for the branches, or NULL. */
const shape **fold_refine(folding *fold, shape_rule rule, const pm_constraint *source,
                          size_t branch_count);
void fold_negation(folding *fold, const shape *negated, const pm_constraint *source);
void fold_array(folding *fold);
void fold_object(folding *fold);

/* NULL when the draft does not list the member. */
const shape_member *draft_member(const draft *of, pm_text name);
/* What any member of that name must match. NULL when a pattern cannot be decided. */
const shape *draft_member_shape(shape_set *set, const draft *of, pm_text name);

/* `a` declares a member that `b` does not. That changes no verdict, but belongs in a type. */
bool declares_more(const shape *a, const shape *b);

static inline const shape *array_item(const shape_array *array, size_t index) {
    return index < array->position_count ? array->positions[index] : array->rest;
}

static inline bool range_is_open(shape_range range) {
    return !range.min && range.max == SHAPE_UNBOUNDED;
}

static inline bool range_holds(shape_range range, uint64_t count) {
    return range.min <= count && count <= range.max;
}

static inline shape_range range_overlap(shape_range a, shape_range b) {
    return (shape_range){a.min > b.min ? a.min : b.min, a.max < b.max ? a.max : b.max};
}

/* The tighter of two lower bounds when `sign` is 1, and of two upper bounds when it is -1. */
shape_bound tighter_bound(shape_bound a, shape_bound b, int sign);
/* The kinds, among `kinds`, that a number within both bounds may have. */
unsigned kinds_within(shape_bound min, shape_bound max, unsigned kinds);

/* --- Questions. The public functions call proof_begin, and then these. */

void proof_begin(shape_set *set);
/* False when the question is out of steps. */
bool proof_spend(shape_set *set, size_t steps);
/* False when it is out of steps or depth; else proof_leave must follow. */
bool proof_enter(shape_set *set);
static inline void proof_leave(shape_set *set) { set->depth--; }

shape_answer format_accepts(shape_set *set, const pm_constraint *format, const json_t *value);
shape_answer prove_accepts(const shape *of, const json_t *value);
shape_answer prove_accepts_name(const shape *of, pm_text name);
unsigned prove_kinds(const shape *of);
/* Holds the kind of each value that is in both. */
unsigned prove_shared_kinds(const shape *a, const shape *b);
/* What the slots alone leave possible. */
unsigned prove_slot_kinds(const draft *of);
bool prove_subsumes(const shape *wide, const shape *narrow);
/* Every value of `narrow` meets the refinement. */
bool prove_refinement(const shape_refinement *refinement, const shape *narrow);

#endif
