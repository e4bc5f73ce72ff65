/* The inside of the builder.
 *
 * A spec is its last step and a link to the steps before it, so extending one copies nothing.
 * pm_build spells the steps as a 2020-12 document and imports that like any other. What JSON cannot
 * carry (messages, C callbacks, embedded schemas) is then attached to the imported model. */
#ifndef PM_BUILDER_SPEC_H
#define PM_BUILDER_SPEC_H

#include <pmconv/builder.h>
#include <pmconv/model.h>

typedef enum step_kind {
    STEP_START,
    STEP_NEVER,
    STEP_OPERAND,     /* keyword: operand */
    STEP_SUBSCHEMA,   /* keyword: children[0] */
    STEP_SUBSCHEMAS,  /* keyword: children */
    STEP_FIELD,       /* name: children[0] */
    STEP_CONDITIONAL, /* children: if, then, else */
    STEP_REFERENCE,   /* name */
    STEP_EMBEDDED,    /* node */
    STEP_CUSTOM       /* name is the error code */
} step_kind;

struct pm_spec {
    pm_builder *builder;
    const pm_spec *previous;
    size_t weight;  /* about how many JSON values it spells */
    unsigned kinds; /* the PM_MASK of the spec's type; on a new step, zero means any */

    step_kind kind;
    bool continues; /* one call made this step and the one before, so a message is for both */
    bool is_required;
    const char *keyword;
    json_t *operand;
    const pm_spec *const *children;
    size_t child_count;
    pm_text name;
    const pm_node *node;
    pm_predicate *predicate;
    void *data;
    const char *message;
};

typedef struct definition {
    pm_text name;
    const pm_spec *spec;
} definition;

struct pm_builder {
    pm_context *context;
    pm_arena *arena;
    const pm_spec *start;
    const char *error_code; /* of the first mistake */
    const char *error;
    pm_list definitions; /* definition, in the order made */
    pm_map *definitions_by_name;
    pm_list references; /* the first pm_spec that refers to each name */
    pm_map *references_by_name;
    pm_map *codec_types; /* the addresses of the pm_types that codecs have defined */
};

/* Records a mistake, unless there has been one. Returns NULL. */
const pm_spec *builder_fail(pm_builder *builder, const char *code, const char *format, ...)
    PM_PRINTF(3, 4);
/* PM_OK, or the builder's failure, which is also added to `report`. */
pm_status builder_status(const pm_builder *builder, pm_report *report);
/* A copy of an argument in the builder. NULL is a mistake, and gives NULL. */
const char *builder_copy(pm_builder *builder, const char *text);
/* Whether the builder can use the spec. If not, it has failed. */
bool builder_owns(pm_builder *builder, const pm_spec *spec);
const definition *builder_find(const pm_builder *builder, pm_text name);
/* A spec for one node of a schema. */
const pm_spec *builder_embed(pm_builder *builder, const pm_node *node);

/* `spec` and one more step, whose children are copied. */
const pm_spec *spec_extend(const pm_spec *spec, pm_spec step);
/* `spec` and a keyword, whose value is taken. NULL there is a failed allocation. */
const pm_spec *spec_set(const pm_spec *spec, const char *keyword, json_t *value);
/* A new number, or NULL when memory runs out. */
json_t *unsigned_number(uint64_t value);
/* `spec` and then each step of `more`. */
const pm_spec *spec_join(const pm_spec *spec, const pm_spec *more);
/* The steps of a spec, first to last, without its start. */
pm_list spec_steps(const pm_spec *spec, pm_arena *arena);

#endif
