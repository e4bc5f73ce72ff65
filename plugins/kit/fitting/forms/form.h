/* Forms: a schema as a consumer that generates data will see it.
 *
 * A form says how the values of a shape travel. The same graph of forms gives the consumer's schema
 * and moves data both ways, so the three cannot disagree. With "objects": "all-required",
 *
 *     {"properties": {"tags": {"additionalProperties": {"type": "integer"}}}}
 *
 * is a RECORD whose one slot is null when absent, and holds ENTRIES of a SCALAR. So {"tags":
 * {"a": 1}} travels as {"tags": [{"key": "a", "value": 1}]}, and {} as {"tags": null}.
 *
 * The steps are in attempts.c. Where the profile's objects are open, data keeps its shape. */
#ifndef PM_FITTING_FORM_H
#define PM_FITTING_FORM_H

#include "plugins/kit/fitting/fit.h"

typedef enum form_kind {
    FORM_NEVER,
    FORM_ANY,      /* any value of its `kinds`, as it is; only where objects are open */
    FORM_TEXT,     /* any value, as JSON text in a string */
    FORM_SCALAR,   /* one type */
    FORM_LITERALS, /* `values`, as they are or as JSON text */
    FORM_LIST,
    FORM_TUPLE, /* an array, as an object with a member for each position */
    FORM_RECORD,
    FORM_ENTRIES, /* an object, as a list of {"key", "value"} */
    FORM_BOX,     /* a value, as the one member of an object */
    FORM_UNION
} form_kind;

typedef enum slot_role {
    SLOT_MEMBER,
    SLOT_POSITION,
    SLOT_REST,   /* each further item or member, in place */
    SLOT_EXTRAS, /* all further items or members, as a LIST or ENTRIES under the slot's name */
    SLOT_ENTRY,
    SLOT_CONTENT,
    SLOT_ALTERNATIVE
} slot_role;

typedef struct form form;

/* What is said of a value where it is used. Each may be NULL. */
typedef struct notes {
    const json_t *title;
    const json_t *description;
    const json_t *inherited; /* the description of the definition that is referred to */
    const json_t *fallback;  /* the default */
} notes;

typedef struct slot {
    slot_role role;
    form *value;
    notes notes;
    pm_text name; /* for an entry, the pattern of its keys, or NULL bytes for all other keys */
    form *key;    /* of an entry */
    bool is_optional;
    bool is_null_when_absent;
    bool
        is_pinned; /* it must stay optional, or two alternatives would read one reply differently */
    bool closes_cycle;
} slot;

struct form {
    form_kind kind;
    size_t index;
    const pm_shape *shape;
    unsigned kinds;            /* of the source's values */
    bool is_untyped;           /* other kinds pass too; only where objects are open */
    bool is_spelled;           /* its literals travel as JSON text */
    const json_t *values;      /* the literals */
    pm_value_set listed;       /* the same, for looking one up */
    const json_t *format;      /* or NULL */
    pm_shape_range length;     /* of a LIST or of ENTRIES */
    pm_text name;              /* for when it is written as a definition */
    const json_t *description; /* likewise */
    json_t *keywords;          /* those without subschemas */
    pm_list slots;
    pm_map *by_name; /* of the slots, where they are many */
    pm_list words;   /* sentences for the description */
    pm_list losses;
};

/* One attempt to fit. */
typedef struct fit_plan {
    fit_job *job;
    pm_arena *arena;
    size_t depth;
    bool splits_objects; /* an object is repeated for each case of its conditions */
    bool has_split;
    bool has_cut;
    pm_list forms;
    pm_list unfilled;
    pm_map *known;
    pm_map *member_names;
    pm_list losses; /* those whose forms are gone */
    slot root;
    pm_text null_marker; /* the member of the object that stands for a real null */
} fit_plan;

static inline slot *slot_at(const form *of, size_t index) { return of->slots.items[index]; }
static inline bool plan_is_open(const fit_plan *plan) {
    return plan->job->profile.objects == FIT_OPEN;
}

/* --- plan.c. What fails to allocate gives NULL, which each of these accepts. */

/* Builds the forms of the job's root. */
void fit_plan_forms(fit_plan *plan);
form *fit_new_form(fit_plan *plan, form_kind kind, const pm_shape *shape, pm_text name);
slot *fit_add_slot(fit_plan *plan, form *to, slot added);
/* Makes fit_member_named quick. The form's slots must be final. */
void fit_index_slots(fit_plan *plan, form *of);
slot *fit_member_named(const form *of, pm_text name);
/* The forms that the root reaches, parents first. */
pm_list fit_reached(const fit_plan *plan);
/* A name that no member in the plan has. */
pm_text fit_free_name(fit_plan *plan, const char *wanted);
/* Whether an open object or tuple carries what it does not declare. `keyword` would invite that. */
bool fit_keeps_extras(const fit_plan *plan, const pm_shape *shape, const char *keyword);
bool fit_takes_null(const form *of);
/* A real null in the slot travels as an object, since null says that the member is absent. */
bool fit_marks_null(const slot *member);

/* --- choices.c, split.c */

/* A slot for the values of any of the shapes. Its form is filled in later. */
slot fit_slot_of(fit_plan *plan, slot_role role, const pm_list *shapes, pm_text name);
slot fit_slot_of_one(fit_plan *plan, slot_role role, const pm_shape *shape, pm_text name);

typedef struct leaf {
    const pm_shape *shape;
    const pm_shape *written; /* the branch as its author wrote it, or NULL for a whole shape */
} leaf;

typedef struct leaves {
    pm_list leaves;
    pm_list overlaps; /* each `oneOf` whose branches are not kept apart, as a pm_constraint */
} leaves;

/* Adds the branches of the shape's unions and conditions, as far as that stays small. */
void fit_split(fit_plan *plan, const pm_shape *shape, leaves *into);

/* --- scalars.c, arrays.c, objects.c: each fills a form whose shape has one type. */

void fit_fill_number(fit_plan *plan, form *number);
/* `pattern` must match too, unless its bytes are NULL. */
void fit_fill_string(fit_plan *plan, form *string, pm_text pattern);
void fit_fill_array(fit_plan *plan, form *array);
void fit_fill_object(fit_plan *plan, form *object);
/* Writes the two keywords, or says them in words. `unit` is such as "item". */
void fit_fill_range(fit_plan *plan, form *of, pm_shape_range range, const char *const keywords[2],
                    const char *unit);
/* For a form whose `values` are set. */
void fit_fill_literals(fit_plan *plan, form *literals);

/* --- gather.c */

typedef struct gathered {
    pm_text name;
    pm_list shapes;
} gathered;

/* The members that only the object's conditions and choices declare. */
pm_list fit_gather(fit_plan *plan, const pm_shape *object);

/* --- words.c */

void fit_say(fit_plan *plan, form *of, const char *format, ...) PM_PRINTF(3, 4);
void fit_declare(fit_plan *plan, form *of, pm_effect effect, const pm_constraint *source,
                 const char *format, ...) PM_PRINTF(5, 6);
/* Declares that the keyword is only said in words. */
void fit_unenforced(fit_plan *plan, form *of, const char *keyword);
/* Says and declares the refinements, dependencies and formats that are left on its shape. */
void fit_say_rest(fit_plan *plan, form *of);
/* Says what the view's listed values stand for. */
void fit_say_meaning(fit_plan *plan, form *of, const pm_shape_view *view, const json_t *meaning);
/* JSON text for a sentence. Never NULL. */
const char *fit_shown(fit_plan *plan, const json_t *value);
const char *fit_quoted(fit_plan *plan, pm_text text);

/* --- phrases.c */

/* A clause that holds for the shape's values, such as "it is at least 1", or NULL when there is no
 * short one. It is empty for a shape that says nothing. */
const char *fit_clause(fit_plan *plan, const pm_shape *shape, const char *subject);

/* --- cycles.c, prune.c, distinguish.c */

/* Unrolls and cuts the cycles that the consumer does not take. */
void fit_unroll(fit_plan *plan);
/* Takes out the forms that no value has. */
void fit_prune(fit_plan *plan);
/* Boxes each alternative that could be mistaken for an earlier one. */
void fit_distinguish(fit_plan *plan);

/* --- attempts.c */

/* Finds a plan within the limits, or reports that there is none. Both live as long as the job. */
pm_status fit_find_plan(fit_job *job, fit_plan *plan, json_t **schema);

#endif
