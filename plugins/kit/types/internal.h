/* The inside of a plan of types, and the frame that every way of planning shares.
 *
 *   module.c   rewrites the model, queues the definitions, runs a planner's steps, and reports
 *   forms.c    the queue: using a shape only adds its form, so planning never recurses
 *   walk.c     one depth-first walk, for cycles and order
 *   losses.c, formats.c, native.c, identifiers.c, accessors.c
 *
 * Languages that name their types are planned in ../nominal. */
#ifndef PM_KIT_TYPES_INTERNAL_H
#define PM_KIT_TYPES_INTERNAL_H

#include <pmconv/kit/guards.h>
#include <pmconv/kit/source.h>

#include "plugins/kit/code/code.h"
#include "plugins/kit/shape/shapes.h"

#define KINDS_NULL PM_MASK(PM_NULL)
#define KINDS_BOOLEAN PM_MASK(PM_BOOLEAN)
#define KINDS_STRING PM_MASK(PM_STRING)
#define KINDS_ARRAY PM_MASK(PM_ARRAY)
#define KINDS_OBJECT PM_MASK(PM_OBJECT)

typedef struct named_kinds {
    unsigned kinds;
    const char *name;
} named_kinds;

enum { JSON_TYPE_COUNT = 6 };
extern const named_kinds JSON_TYPES[JSON_TYPE_COUNT];

struct pm_use {
    pm_types *plan;
    pm_form *form;           /* NULL for one that holds nothing */
    const pm_shape *written; /* for the annotations of this place, or NULL */
    unsigned flags;
    pm_text key;
    pm_text label; /* the words of its name */
    pm_text former_label;
    const char *name;
    const char *former_name;
    const json_t *const *values;
    size_t value_count;
    size_t position;
};

/* What a guarded form's guards cover, beyond the rules that no form ever holds. */
typedef struct guarding {
    bool refinements;
    bool unnamed; /* the members that are not listed, and all names */
    bool formats;
    bool everything;
    bool only_refinements;
    /* A key also matches `own_pattern`, and none of the others. */
    const pm_shape_pattern *own_pattern;
    const pm_shape_pattern *other_patterns;
    size_t other_pattern_count;
} guarding;

/* One of a guarded form's guards. */
typedef struct rule {
    const pm_guard *guard;
    const char *demand;
    const char *keywords; /* that it may have come from */
} rule;

struct pm_form {
    pm_types *plan;
    size_t index;
    pm_form_kind kind;
    unsigned flags;
    const pm_shape *shape;
    const pm_shape_view *view; /* NULL until it is planned */
    pm_list uses;
    const char *name;
    const char *former_name;
    size_t position;

    /* What release 1.0 called a definition: the schema's words, and the identifier for them. */
    pm_text lost_name;
    const char *other_name;

    /* Where it came from */
    const pm_node *definition;
    pm_form *parent;
    pm_text hint; /* what to add to the parent's name */
    pm_text former_hint;
    unsigned kinds;
    bool is_piece; /* of its parent, which has the shape's annotations */
    bool is_declared;

    /* The rest is the nominal planner's. */
    bool stays_whole; /* its unions are guarded, not split */
    bool is_late;     /* only an operation of an API leads to it */
    bool is_component;
    bool is_unused;
    bool is_nominal;       /* the language always declares it */
    bool is_unannotated;   /* its uses say all that is said of it */
    bool is_shared;        /* it took the place of equal forms */
    bool keeps_rest;       /* in the native style too */
    unsigned combinations; /* how many overlaps lie above it */
    unsigned bits;
    pm_tagging tagging;
    const char *code;
    pm_text tag;
    pm_text content;
    guarding guards_for;
    pm_list rules;
    pm_list views;
    size_t use_count;
    pm_form *same_as;  /* took its place */
    pm_form *resolved; /* what stands behind aliases */
    pm_form *core;     /* and behind null */
    size_t size;       /* in bytes, roughly */
    const char *stem;  /* of the names of the forms within it */
};

typedef struct planner {
    /* At least the size of a pm_form: a planner may keep more after each, which starts as zeros. */
    size_t form_size;
    /* Leaves in the model only what the language can say. Default: pm_code_rewrite_for_checks. */
    pm_status (*rewrite)(pm_types *plan);
    /* The queue holds the root and the definitions when the first runs. The list ends in NULL. */
    void (*const *steps)(pm_types *plan);
} planner;

struct pm_types {
    pm_conversion *conversion;
    pm_language language; /* with its defaults filled in */
    const planner *planner;
    void *data;
    void *state; /* the planner's own */
    pm_arena *arena;
    pm_status status;
    bool is_native;

    pm_shape_set *shapes;
    pm_list forms; /* parents before children */
    pm_map *known; /* forms, by their definition or by any key of the planner's */
    pm_form *root;
    pm_list declarations;
    pm_list renamed; /* the forms with a `lost_name` */
    pm_code_support *support;
    pm_code_scope *scope;
    pm_list needs;
    unsigned char *polarities; /* by node, once a format's loss needs them */
    pm_list losses;
    pm_map *losses_by_message;

    pm_map *guards;
    pm_list helpers;

    /* These stand in when memory runs out. */
    pm_form *spare_form;
    pm_use spare_use;
};

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }
static inline pm_use *use_at(const pm_form *form, size_t index) { return form->uses.items[index]; }
static inline pm_form *form_at(const pm_types *plan, size_t index) {
    return plan->forms.items[index];
}
static inline bool has_feature(const pm_types *plan, unsigned feature) {
    return plan->language.features & feature;
}

/* --- module.c */

/* pm_types_write for any planner. It reports the name of each form that is a definition. */
pm_status types_write(pm_conversion *conversion, const pm_language *language, const planner *steps,
                      void *data, pm_buffer *out);

/* --- lost_names.c */

void types_find_lost_names(pm_types *plan);

/* --- forms.c */

pm_form *types_new_form(pm_types *plan, pm_form *parent, const pm_shape *of, pm_text hint);
/* The form of the root or of a definition. */
pm_form *types_definition(pm_types *plan, const pm_node *node);
/* The same when it has one already, else NULL. */
pm_form *types_find(const pm_types *plan, const pm_node *node);
/* The root or definition that a shape is or restates, or NULL. */
const pm_node *types_definition_of(const pm_types *plan, const pm_shape *of);
pm_use *types_add_use(pm_types *plan, pm_list *uses, pm_form *form);
/* "string", "object" and so on, when the kinds are those of one JSON type; else NULL. */
const char *types_kind_name(unsigned kinds);

/* --- walk.c */

typedef struct walk {
    /* Where a use leads, or NULL when the walk does not go there. Default: its form. */
    pm_form *(*follow)(const pm_form *from, const pm_use *use);
    /* The use leads back to a form on the path. May be NULL. */
    void (*close_cycle)(pm_use *use);
    /* After all that the form leads to, but for the path. */
    void (*finish)(pm_form *form, bool is_on_cycle, void *data);
    void *data;
    bool ends_with_root; /* start only from the definitions, and from the root last */
    /* One of the form's uses shows that it lies on a cycle. May be NULL. */
    void (*join_cycle)(pm_form *form);
} walk;

void types_walk(pm_types *plan, walk rules);

/* --- losses.c */

/* pm_types_loss at a constraint. */
void types_loss_at(pm_types *plan, const pm_constraint *source, pm_effect effect,
                   const char *message);
/* The first constraint of `of` with one of the keywords, which are parted by spaces; or NULL. */
const pm_constraint *types_source(const pm_shape *of, const char *keywords);
void types_report_losses(pm_types *plan);
/* Whether the language's JSON reader has the value exactly. */
bool types_read_exactly(pm_types *plan, const json_t *value);
/* False for a value that it cannot read at all. Declares that, and any rounding, at `of`. */
bool types_can_read(pm_types *plan, const json_t *value, const pm_shape *of);

/* --- formats.c */

/* The code that a mapping gives an asserted format, for values of those kinds; or NULL. Notes what
 * it needs, and declares the mapping's own loss. */
const char *types_format_code(pm_types *plan, const pm_constraint *format, unsigned kinds);
/* In the native style, the language's own type for the format of a string; else NULL. */
const pm_native_format *types_find_native_format(const pm_types *plan, const pm_shape *of);
/* Its code, with what it needs noted and the departure declared. */
const char *types_native_format(pm_types *plan, const pm_shape *of);

/* --- native.c */

/* A `oneOf` whose branches overlap only because `format` is not asserted: the native style lets the
 * formats choose, and the exact style gives a hint. It runs before any shape is made. */
void types_tell_formats_apart(pm_types *plan);
/* In the native style, `properties` without `type` means an object, and `items` an array. Returns
 * the kinds that are meant then, and else 0. */
unsigned types_implied_kinds(const pm_form *form);
/* An object that lists members and says nothing of others. */
bool types_is_open_by_chance(const pm_shape *of);

/* --- ../guards/shapes.c */

/* Fills the rules of a guarded form, from what the form that it holds leaves unchecked. */
void types_find_rules(pm_form *guarded);
/* Whether a bound or a divisor refuses some value of the form, which may be NULL. */
bool types_bound_matters(const pm_shape_number *number, const pm_form *holder, bool is_max);
bool types_divisor_matters(const json_t *divisor, const pm_form *holder);
/* How the upper bound compares with the greatest unsigned integer of 64 bits. */
int types_compare_with_u64(const pm_shape_number *number);

/* --- identifiers.c */

enum { LONGEST_FORMER = 80 };

enum {
    WORDS_SIGNS = 1, /* "a+" gives "APlus" */
    WORDS_FORMER = 2 /* as release 1.0 spelled them: in ASCII, and cut at a fixed length */
};

/* The words alone, which may be empty or start with a digit. */
const char *types_words(pm_types *plan, pm_text text, pm_code_case style, unsigned options);
const char *types_identifier(pm_types *plan, pm_text text, pm_code_case style, unsigned options);
/* The shape's own title if it is short enough to be a name, else empty. */
pm_text types_short_title(const pm_shape *of);

/* The index of each name in `x-enum-varnames` is that of its value in `enum`. */
typedef struct given_names {
    const json_t *values;
    const json_t *names;
    size_t next; /* where the next value is likely to be */
} given_names;

given_names types_given_names(const pm_shape *list);
/* Empty when the value has none. */
pm_text types_given_name(given_names *given, const json_t *value);

#endif
