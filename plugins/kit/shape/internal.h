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

#include "plugins/kit/shape/shapes.h"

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
    pm_term term; /* for a constraint */
    const void *subject;
    const pm_constraint *source;
} part;

/* A view before tidying, with the indexes that questions need. */
typedef struct draft {
    pm_shape_view view;
    pm_map *members_by_name; /* NULL for a short list */
    pm_value_set values;
} draft;

struct pm_shape {
    pm_shape_set *set;
    size_t index;
    unsigned kinds;
    const part *parts;
    size_t part_count;

    /* Worked out on first use. All but `canonical` and `reference` are kept on canonical shapes. */
    pm_shape *canonical;
    const pm_shape *reference;
    const draft *draft;
    const pm_shape_view *view;
    unsigned possible_kinds;
    bool knows_reference;
    bool knows_possible_kinds;
};

/* What the set knows about one node. */
typedef struct node_facts {
    const pm_shape *shape;
    const pm_node *meaning; /* the end of its chain of bare references */
    size_t visit;           /* the last walk that came here */
} node_facts;

struct pm_shape_set {
    const pm_schema *schema;
    pm_arena *arena;
    pm_map *shapes; /* by their kinds and sorted parts */
    size_t shape_count;
    pm_shape *any;
    pm_shape *never;
    node_facts *nodes;
    size_t node_capacity;
    size_t visit;
    pm_map *patterns; /* compiled, by their text */
    pm_map *splits;   /* by the shape and the union */
    pm_shape_array open_array;
    pm_shape_object open_object;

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
pm_shape *set_intern(pm_shape_set *set, unsigned kinds, part_list *list);
/* The intersection of a list of shapes, made in one step. */
const pm_shape *set_join(pm_shape_set *set, const pm_list *shapes);
/* The plain complement, which pm_shape_complement simplifies. `source` may be NULL. */
const pm_shape *set_negate(const pm_shape *of, const pm_constraint *source);
/* Valid until the next call. NULL when memory runs out. */
node_facts *set_facts(pm_shape_set *set, const pm_node *node);
/* True the first time in the walk that `set->visit` numbers. */
bool set_first_visit(pm_shape_set *set, const pm_node *node);
void set_fail(pm_shape_set *set);

/* --- flatten.c */

pm_shape *flatten(const pm_shape *of);
/* Has neither kinds nor constraints to meet: a cheap form of pm_shape_is_any. */
bool is_blank(const pm_shape *of);

/* --- fold*.c */

/* What a negation asks of one member. */
typedef struct demand {
    pm_text name;
    const pm_shape *value;
    bool required;
} demand;

typedef struct folding {
    pm_shape_set *set;
    const pm_shape *flat;
    draft *draft;
    pm_list demands;
    pm_list formats;
    pm_list refinements;
} folding;

/* Sets up the open slots, and the draft that stands in when memory runs out. */
void fold_open_slots(pm_shape_set *set);
const draft *draft_of(const pm_shape *of);
/* Open slots and no refinements. */
pm_shape_view open_view(const pm_shape_set *set, unsigned kinds);
/* Steps through the constraints with one term: start `*at` from zero, and stop at NULL. */
const pm_constraint *fold_next(const folding *fold, pm_term term, size_t *at);
size_t fold_count(const folding *fold, pm_term term);
pm_shape_range fold_range(const folding *fold, pm_term min, pm_term max);
/* Returns room for the branches, or NULL. */
const pm_shape **fold_refine(folding *fold, pm_shape_rule rule, const pm_constraint *source,
                             size_t branch_count);
void fold_negation(folding *fold, const pm_shape *negated, const pm_constraint *source);
void fold_array(folding *fold);
void fold_object(folding *fold);

/* NULL when the draft does not list the member. */
const pm_shape_member *draft_member(const draft *of, pm_text name);
/* What any member of that name must match. NULL when a pattern cannot be decided. */
const pm_shape *draft_member_shape(pm_shape_set *set, const draft *of, pm_text name);

/* `a` declares a member that `b` does not. That changes no verdict, but belongs in a type. */
bool declares_more(const pm_shape *a, const pm_shape *b);

static inline const pm_shape *array_item(const pm_shape_array *array, size_t index) {
    return index < array->position_count ? array->positions[index] : array->rest;
}

static inline bool range_is_open(pm_shape_range range) {
    return !range.min && range.max == PM_SHAPE_UNBOUNDED;
}

static inline bool range_holds(pm_shape_range range, uint64_t count) {
    return range.min <= count && count <= range.max;
}

static inline pm_shape_range range_overlap(pm_shape_range a, pm_shape_range b) {
    return (pm_shape_range){a.min > b.min ? a.min : b.min, a.max < b.max ? a.max : b.max};
}

/* The tighter of two lower bounds when `sign` is 1, and of two upper bounds when it is -1. */
pm_shape_bound tighter_bound(pm_shape_bound a, pm_shape_bound b, int sign);
/* The kinds, among `kinds`, that a number within both bounds may have. */
unsigned kinds_within(pm_shape_bound min, pm_shape_bound max, unsigned kinds);

/* --- Questions. The public functions call proof_begin, and then these. */

void proof_begin(pm_shape_set *set);
/* False when the question is out of steps. */
bool proof_spend(pm_shape_set *set, size_t steps);
/* False when it is out of steps or depth; else proof_leave must follow. */
bool proof_enter(pm_shape_set *set);
static inline void proof_leave(pm_shape_set *set) { set->depth--; }

pm_shape_answer format_accepts(pm_shape_set *set, const pm_constraint *format, const json_t *value);
pm_shape_answer prove_accepts(const pm_shape *of, const json_t *value);
pm_shape_answer prove_accepts_name(const pm_shape *of, pm_text name);
unsigned prove_kinds(const pm_shape *of);
/* Holds the kind of each value that is in both. */
unsigned prove_shared_kinds(const pm_shape *a, const pm_shape *b);
/* What the slots alone leave possible. */
unsigned prove_slot_kinds(const draft *of);
bool prove_subsumes(const pm_shape *wide, const pm_shape *narrow);
/* Every value of `narrow` meets the refinement. */
bool prove_refinement(const pm_shape_refinement *refinement, const pm_shape *narrow);

#endif
