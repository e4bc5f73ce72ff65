/* The dialects of API documents: OpenAPI 3.0 and 3.1, and their relatives. */
#ifndef PM_DIALECTS_OPENAPI_H
#define PM_DIALECTS_OPENAPI_H

#include <pmconv/plugin.h>
#include <string.h>

#define OPENAPI_FORMATS "int32", "int64", "float", "double", "password"

static inline bool is_id(const pm_constraint *constraint, const char *id) {
    return !strcmp(pm_constraint_id(constraint), id);
}

static inline bool is_string_named(const json_t *value, const char *name) {
    return json_is_string(value) && !strcmp(json_string_value(value), name);
}

/* keywords.c: `discriminator`, `example`, `externalDocs` and `xml`. */
pm_status register_openapi_keywords(pm_registrar *registrar);
/* The older `discriminator`, which is only a member's name. */
extern const pm_keyword discriminator_name;
/* Sets aside what only OpenAPI 3.2 allows in those keywords. */
void respell_before_3_2(pm_conversion *conversion, pm_node *node);

/* discriminator.c */
pm_status link_discriminator(pm_constraint *discriminator, pm_report *report);

/* nullable.c: OpenAPI 3.0's, Swagger's `x-nullable`, and that of Kubernetes. */
extern const pm_keyword openapi_nullable;
extern const pm_keyword extension_nullable;
extern const pm_keyword kubernetes_nullable;
/* The id that they have until references are resolved, where they add null to the whole node. */
#define WHOLLY_NULLABLE "nullable-as-a-whole"

/* values.c: whether a node takes a simple value, as far as its keywords plainly say. */
typedef enum plain_answer { SURELY_NOT, PERHAPS, SURELY } plain_answer;

bool names_type(const json_t *types, const char *name);
bool could_refuse_null(const pm_constraint *constraint);
plain_answer takes_null(const pm_node *node);
/* False when no object with that string in the member `tag` can pass. */
bool may_take_tag(const pm_node *node, pm_text tag, const json_t *value);

/* types.c: 3.0 has one type for each schema, and its prose has rules of its own. */
void respell_types(pm_node *node);
void respell_for_prose(pm_node *node);

/* relatives.c, kubernetes.c */
pm_status register_swagger_and_asyncapi(pm_registrar *registrar);
pm_status register_kubernetes(pm_registrar *registrar);

/* document.c. `version` is such as "3.0.3". */
json_t *openapi_document(const pm_conversion *conversion, const char *version, json_t *schemas,
                         const pm_value *source);

#endif
