/* Collections: documents, such as OpenAPI's, that hold schemas inside other content. */
#ifndef PMCONV_COLLECTION_H
#define PMCONV_COLLECTION_H

#include <pmconv/schema.h>

PM_BEGIN_DECLS

typedef struct pm_document_kind {
    size_t size;
    const char *name;
    bool (*recognises)(const pm_value *top);
} pm_document_kind;

PM_END_DECLS

#endif
