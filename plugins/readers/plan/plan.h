/* Plans: documents that say how a program builds its output, from which we derive its schema.
 *
 * The specs become a tree of outlines. Descriptions and transforms then edit that tree in place, so
 * what was said of a value moves with it. Last, the tree is written as a 2020-12 schema. The first
 * mistake ends the work: every function gives NULL or false once the plan has failed. */
#ifndef PM_PLAN_PLAN_H
#define PM_PLAN_PLAN_H

#include <pmconv/plugin.h>

typedef struct derivation {
    pm_context *context;
    const pm_document *source;
    pm_report *report;
    pm_arena *arena;
    pm_status status;
    size_t depth;
    size_t copies;    /* of outlines, against the rewrite budget */
    size_t steps;     /* of work, against ten times that budget */
    pm_list *written; /* during the last writing, the outlines that have been written */
} derivation;

/* --- Reading the document (site.c) */

/* A place in the plan. `value` is NULL where a member is absent. */
typedef struct site {
    const struct site *parent;
    const pm_value *value;
    pm_text key; /* NULL bytes for an item */
    size_t index;
} site;

/* One member that an object of the plan may have. A list of them ends with a NULL name. */
typedef struct setting {
    const char *name;
    unsigned kinds; /* a PM_MASK */
    bool is_required;
} setting;

#define A_STRING PM_MASK(PM_STRING)
#define AN_ARRAY PM_MASK(PM_ARRAY)
#define AN_OBJECT PM_MASK(PM_OBJECT)

site site_member(const site *object, const char *name);
/* The item, or the member, at an index. */
site site_part(const site *container, size_t index);
pm_text site_text(const site *string);
bool text_is(pm_text text, const char *word);
pm_position site_position(derivation *plan, const site *at, pm_part part);
/* The text as a JSON string for a message, cut when long. Never NULL. */
const char *quoted(derivation *plan, pm_text text);
/* "; did you mean ...?" when one of the candidates is near, else "". */
const char *suggestion(derivation *plan, pm_text word, const pm_text *candidates, size_t count);

bool plan_failed(const derivation *plan);
bool plan_fail(derivation *plan, pm_position position, const char *code, const char *format, ...)
    PM_PRINTF(4, 5);
#define FAIL_AT(plan, at, ...) plan_fail(plan, site_position(plan, at, PM_AT_VALUE), __VA_ARGS__)
void plan_warn(derivation *plan, const site *at, const char *format, ...) PM_PRINTF(3, 4);
/* Fails, for a limit that has been passed. */
bool plan_refuse(derivation *plan, pm_limit limit);
/* Counts work: a step is a visit to an outline, a JSON value or a run of text. False once the plan
 * has failed. */
bool plan_spend(derivation *plan, size_t steps);
enum { BYTES_PER_STEP = 64 };
/* Goes one level down, within the schema-depth limit. The caller comes back up with `depth--`. */
bool plan_descend(derivation *plan);

bool expect_kinds(derivation *plan, const site *at, unsigned kinds);
bool expect_settings(derivation *plan, const site *object, const setting *settings);
/* The index of a string among `words`, which end in NULL. Negative on failure. */
int expect_word(derivation *plan, const site *string, const char *const *words);

/* --- Outlines (outline.c) */

typedef enum outline_kind {
    OUTLINE_NOTHING, /* a panic */
    OUTLINE_SCALAR,
    OUTLINE_LITERAL,
    OUTLINE_ARRAY,
    OUTLINE_RECORD, /* an object with any keys */
    OUTLINE_OBJECT,
    OUTLINE_UNION
} outline_kind;

typedef struct outline outline;

typedef struct field {
    pm_text name;
    outline *value; /* NULL once the field has been removed */
    bool is_required;
} field;

/* A `$defName`, and where the plan gives it. */
typedef struct naming {
    pm_text name;
    pm_position position;
} naming;

struct outline {
    outline_kind kind;
    const char *type;  /* of a scalar */
    json_t *keywords;  /* what else its schema says, or NULL */
    size_t weight;     /* of the keywords, in steps */
    outline *items;    /* of an array or a record */
    pm_list parts;     /* an object's fields, or a union's outlines */
    pm_map *fields;    /* by name */
    naming name;       /* from a transform, and in the end from a description */
    outline *original; /* what a transform copied this from */
    json_t *schema;    /* in the result */
};

outline *outline_new(derivation *plan, outline_kind kind);
/* An array or a record. */
outline *outline_around(derivation *plan, outline_kind kind, outline *items);
outline *outline_scalar(derivation *plan, const char *type);
/* Any of the outlines: flattened, without panics and repeats. */
outline *outline_union(derivation *plan, const pm_list *choices);
outline *outline_either(derivation *plan, outline *one, outline *other);
outline *outline_copy(derivation *plan, outline *original);
/* Takes the value. */
void outline_set(derivation *plan, outline *shape, pm_text keyword, json_t *value);
/* The outlines that a union can be; any other is its only choice, and a panic has none. */
pm_list outline_choices(derivation *plan, outline *shape);
/* The PM_MASK of the values that it stands for. */
unsigned outline_kinds(derivation *plan, outline *shape);
/* Such as "an array". */
const char *outline_noun(const outline *shape);

field *field_find(const outline *object, pm_text name);
/* Replaces a field of that name. */
void field_put(derivation *plan, outline *object, field added);
/* Fails, for a name that the object lacks. */
bool field_fail_missing(derivation *plan, pm_position position, const outline *object,
                        pm_text name);

/* --- The stages */

outline *read_spec(derivation *plan, const site *spec);

/* The outlines that a JSON Pointer leads to; several where it passes through a union. With
 * `position` given, it is a mistake there if there is none. */
pm_list follow_path(derivation *plan, outline *root, pm_text path, const pm_position *position);

/* Applies the descriptions whose paths exist before the transforms, and returns what the second
 * function needs to apply the rest, and all their names, afterwards. */
pm_list *describe_before(derivation *plan, outline *root, const site *descriptions);
void describe_after(derivation *plan, outline *root, const site *descriptions, pm_list *targets);
/* The `$defName` among an object's members; its name has NULL bytes when there is none. */
naming read_naming(derivation *plan, const site *object);

void apply_transform(derivation *plan, outline *root, const site *transform);

/* Both results are borrowed from the arena. Only the second has the names. */
json_t *write_outline(derivation *plan, outline *shape);
json_t *write_result(derivation *plan, outline *root);

#endif
