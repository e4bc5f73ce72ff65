/* What a plan of types (types.h) adds for a structural language, where any type can be spelled in
 * place and unions need no declaration. pm_typescript_write makes such plans.
 *
 * Nothing is folded: null is an option like any other, and a form keeps all of its shape's view.
 *
 *   ANY, NEVER, NULL, BOOLEAN, NUMBER, STRING   no uses; a NUMBER's kinds say if it is whole
 *            In the native style a STRING may have a pm_form_code, for its format.
 *   ENUM     the values that its view lists
 *   LIST     any array: its positions, the other items, and what it must contain
 *   RECORD   any object: its members, patterns, the other members, and rules about them
 *   UNION    its options; with only one, it is another name for that
 *
 * The refinements that the form does not express itself are its checks. */
#ifndef PMCONV_KIT_STRUCTURAL_H
#define PMCONV_KIT_STRUCTURAL_H

#include <pmconv/kit/types.h>

PM_BEGIN_DECLS

/* The last three are planned with PM_HAS_GUARDS, and have a use for each entry in the view. */
typedef enum pm_section {
    PM_IN_PARTS,    /* options, positions or members; they are its first uses */
    PM_IN_REST,     /* one, for an array or object */
    PM_IN_PATTERNS, /* pm_use_key is the pattern */
    PM_IN_NAMES,    /* none when any name will do */
    PM_IN_CONTAINS,
    PM_IN_DEPENDENCIES,
    PM_IN_REMAINDERS
} pm_section;

enum {
    PM_FORM_BY_TYPE = 1 << 16, /* a union with an option for each JSON type */
    /* It ends a long stretch of a cycle, so its type is better stated than inferred. */
    PM_FORM_STATED = 1 << 17,
    PM_FORM_IS_MAP = 1 << 18, /* an object without members, with one form for all its values */
    /* Its other members or items may be anything. PM_FORM_CLOSED says that there are none. */
    PM_FORM_OPEN = 1 << 19,
    /* These look behind other names for it. */
    PM_FORM_ALLOWS_ALL = 1 << 20, /* of the values that can occur where it stands */
    PM_FORM_ALLOWS_NONE = 1 << 21,
    PM_FORM_LISTS_STRINGS = 1 << 22,
    /* In the native style: an object that is open only by chance, whose type need not say so. */
    PM_FORM_LISTS_ALL = 1 << 23,
    /* Its checks or later options may name members that such an object within it does not list. */
    PM_FORM_HIDES_MEMBERS = 1 << 24,
    /* It is used under `not`, `if`, `oneOf` or `contains`, where to accept more may refuse more. */
    PM_FORM_TESTED = 1 << 25
};

/* In the native style: a member that the schema does not list, and one of its examples has. */
enum { PM_USE_ONLY_SHOWN = 1 << 16 };

/* With PM_HAS_GUARDS, the branches are those of the refinement. Without, the form's type is
 * intersected with the union of the branches, and a check that has none says nothing. */
typedef struct pm_form_check {
    pm_shape_rule rule;
    const pm_constraint *source; /* may be NULL */
    const pm_use *const *branches;
    size_t branch_count;
    bool may_overlap; /* a `oneOf` whose branches are not known to be disjoint */
} pm_form_check;

/* What a mapping gives for an asserted format. */
typedef struct pm_form_mapping {
    const char *format;
    const char *code;
    const char *name; /* with PM_HAS_GUARDS, for a constant that holds the code */
} pm_form_mapping;

/* How many uses the section has. */
PM_API size_t pm_form_count_in(const pm_form *form, pm_section section);
/* A function that takes an index returns NULL past the end. */
PM_API const pm_use *pm_form_use_in(const pm_form *form, pm_section section, size_t index);
/* The form of the section's first use, or NULL. */
PM_API const pm_form *pm_form_in(const pm_form *form, pm_section section);
/* The plan owns these, and they may gain members at their end. */
PM_API const pm_form_check *pm_form_check_at(const pm_form *form, size_t index);
PM_API const pm_form_mapping *pm_form_mapping_at(const pm_form *form, size_t index);
/* Those of all forms, each once. */
PM_API const pm_form_mapping *pm_types_mapping_at(const pm_types *plan, size_t index);
/* The `oneOf` of a union whose matches must be counted, else NULL. */
PM_API const pm_constraint *pm_form_one_of(const pm_form *form);
/* An annotation that belongs at `use`, or at the form's declaration when that is NULL. */
PM_API const json_t *pm_form_annotation_at(const pm_form *form, const pm_use *use, const char *id);

/* --- Short-hands */

static inline size_t pm_form_part_count(const pm_form *form) {
    return pm_form_count_in(form, PM_IN_PARTS);
}

static inline size_t pm_form_pattern_count(const pm_form *form) {
    return pm_form_count_in(form, PM_IN_PATTERNS);
}

static inline pm_text pm_form_pattern_at(const pm_form *form, size_t index) {
    return pm_use_key(pm_form_use_in(form, PM_IN_PATTERNS, index));
}

static inline const pm_use *pm_form_rest(const pm_form *form) {
    return pm_form_use_in(form, PM_IN_REST, 0);
}

static inline const pm_shape_view *pm_form_shape_view(const pm_form *form) {
    return pm_shape_view_of(pm_form_shape(form));
}

/* In the native style: what it does to the whole if the form departs from its shape that way. */
static inline pm_effect pm_form_effect(const pm_form *form, pm_effect departure) {
    return pm_form_is(form, PM_FORM_TESTED) ? PM_EFFECT_CHANGED : departure;
}

/* The PM_MASK of the values that the plugin's keyword of a PM_SHAPE_OTHER check looks at. */
static inline unsigned pm_form_check_kinds(const pm_form_check *check) {
    const pm_keyword *keyword = pm_constraint_keyword(check->source);
    return keyword && keyword->kinds ? keyword->kinds : PM_MASK_ALL;
}

PM_END_DECLS

#endif
