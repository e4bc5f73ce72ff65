/* Keyword handlers. Callbacks may run on any thread, and on several at once. */
#ifndef PMCONV_KEYWORD_H
#define PMCONV_KEYWORD_H

#include <pmconv/model.h>

PM_BEGIN_DECLS

/* Where the subschemas sit in a keyword's value. Each becomes a child. */
typedef enum pm_subschemas {
    PM_SUBSCHEMAS_NONE,
    PM_SUBSCHEMAS_ONE,
    PM_SUBSCHEMAS_LIST,
    PM_SUBSCHEMAS_MAP,
    PM_SUBSCHEMAS_ONE_OR_LIST, /* the operand is `true` for a list, else NULL */
    PM_SUBSCHEMAS_MIXED_MAP    /* members that are arrays stay in the operand, the rest are null */
} pm_subschemas;

typedef enum pm_keyword_flag {
    /* Only where a dialect lists it. Without this, a keyword that no dialect lists is in all. */
    PM_KEYWORD_STANDARD = 1 << 0,
    /* Its children apply to the value itself, not to its parts. References need not say so. */
    PM_KEYWORD_IN_PLACE = 1 << 1,
    /* The more its children accept, the less it accepts, as with `not`. */
    PM_KEYWORD_NEGATES = 1 << 2,
    /* A child that accepts more can move the verdict either way, as with `oneOf` and `if`. */
    PM_KEYWORD_SELECTS = 1 << 3,
    /* It depends on which members or items were evaluated in place. */
    PM_KEYWORD_READS_EVALUATION = 1 << 4,
    /* It checks how a value is written, not the value, so conversions leave it out. */
    PM_KEYWORD_VALIDATION_ONLY = 1 << 5,
    /* It reads its siblings or they read it, so it means something else in a member of `allOf`. */
    PM_KEYWORD_WITH_SIBLINGS = 1 << 6,
    /* An annotation that is not true of a schema which extends its own, as with `title`. */
    PM_KEYWORD_NOT_INHERITED = 1 << 7,
    /* Its readers look for the schemas that refer to its own, so those references must stay. */
    PM_KEYWORD_SEEKS_REFERRERS = 1 << 8
} pm_keyword_flag;

/* Only `size` and `id` are needed. An assertion without `import`, `expand` or `compile` is there
 * for a sibling to read, as `then` is for `if`. */
struct pm_keyword {
    size_t size;
    const char *id;
    /* A 2020-12 schema for the value, as JSON text; default: from `subschemas`, else anything.
     * It goes into the meta-schemas, and import checks values against it unless there is a
     * `check_value`. */
    const char *value_schema;
    pm_role role;
    pm_subschemas subschemas;
    unsigned flags; /* pm_keyword_flag bits */
    unsigned kinds; /* the PM_MASK of the values that it can refuse; default: all */
    /* The ids whose `import` and `compile` must run first on a node, ending in NULL. */
    const char *const *follows;

    /* Returns NULL for a good operand, else what it should be, such as "a string". */
    const char *(*check_value)(const json_t *operand);
    /* Runs once the node's constraints and children stand, before references are resolved. It may
     * edit the node, and report through pm_report_add. */
    pm_status (*import)(pm_constraint *constraint, pm_report *report);
    /* Returns a new 2020-12 schema that means the same, or NULL when memory runs out. In `value`
     * each subschema is a placeholder that may be put wherever a schema goes. Without `compile`,
     * the result replaces the keyword at import. With it, the result serves the targets that have
     * no export for the keyword, and json_null() says that there is none. */
    json_t *(*expand)(const pm_constraint *constraint, const json_t *value);
    /* Adds the keyword's checks to the node being compiled; see compile.h. */
    pm_status (*compile)(pm_compiler *compiler, const pm_constraint *constraint);
    /* Returns a new operand that means both, or NULL when there is none. */
    json_t *(*merge)(const json_t *a, const json_t *b);

    /* A pass that every conversion runs when the keyword is present. */
    const char *pass;
    /* For an annotation: the member of its value whose members are references. Each that resolves
     * becomes a named child, and is kept pointing at it. */
    const char *references_in;
    /* Runs once references are resolved, where the node is used. It may edit the model and report.
     * Handlers that have `follows` run after all that have none. */
    pm_status (*link)(pm_constraint *constraint, pm_report *report);
};

/* How one target writes one keyword. Any plugin may supply it. */
typedef struct pm_keyword_export {
    size_t size;
    const char *keyword; /* an id */
    const char *target;  /* a target's or a dialect's name */
    /* Appends the target's form: for a dialect, a JSON object of its keywords; for the others,
     * what the target's manual page says. Returns false when this operand has none. */
    bool (*write)(const pm_constraint *constraint, pm_buffer *out);
} pm_keyword_export;

/* The handler in force for an id, or NULL. */
PM_API const pm_keyword *pm_context_keyword(const pm_context *context, const char *id);

PM_END_DECLS

#endif
