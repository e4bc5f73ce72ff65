/* OpenAPI 3.0 and 3.1. */
#ifndef PM_DIALECTS_OPENAPI_H
#define PM_DIALECTS_OPENAPI_H

#include <pmconv/plugin.h>

/* keywords.c: `discriminator`, `example`, `externalDocs` and `xml`. */
pm_status register_openapi_keywords(pm_registrar *registrar);

/* types.c: 3.0 has one type for each schema, and `nullable`. */
extern const pm_keyword openapi_nullable;
void respell_types(pm_node *node);

/* document.c. `version` is such as "3.0". */
bool is_openapi_document(const pm_value *document, const char *version);
const char *openapi_refuses(const pm_value *document);
bool openapi_holds_more(const pm_value *document);
json_t *openapi_document(const pm_conversion *conversion, const char *version, json_t *schemas,
                         const pm_value *source);

#endif
