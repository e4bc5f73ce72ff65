/* The state of one run of pm_build. Its stages call one way:
 *
 *     build -> spell -> conjoin      specs become a JSON document
 *     build -> attach -> graft       what JSON cannot carry joins the imported model */
#ifndef PM_BUILDER_BUILDING_H
#define PM_BUILDER_BUILDING_H

#include <pmconv/report.h>

#include "libcore/builder/spec.h"

/* A step that JSON cannot carry whole. */
typedef struct attachment {
    const pm_spec *step;
    const char *keyword; /* the one that the step's message is for, or NULL */
    unsigned kinds;      /* of the whole spec */
    bool is_alone;       /* the step is all that the root, or a definition, says */
} attachment;

typedef struct building {
    const pm_builder *builder;
    const pm_spec *root;
    pm_report *report;
    pm_arena *arena; /* holds every JSON value until the end, so addresses stay distinct */
    pm_status status;
    size_t depth;
    pm_list pending;     /* the definitions to spell, in the order reached */
    pm_map *reached;     /* their names */
    pm_map *heavy;       /* a large spec that was spelled, to its definition once it is repeated */
    pm_map *attachments; /* a JSON object's address to a pm_list of attachment */
} building;

void building_fail(building *run, pm_status status, const char *code, const char *format, ...)
    PM_PRINTF(4, 5);

/* Edits of JSON values that the arena holds. A failure fails the arena. */
json_t *building_keep(building *run, json_t *value);
void building_set(building *run, json_t *object, pm_text key, json_t *value);
void building_append(building *run, json_t *array, json_t *value);

pm_list *attachments_of(const building *run, const json_t *object);
void attach_later(building *run, const json_t *object, attachment added);

#endif
