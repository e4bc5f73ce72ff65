/* Editing the copy of an OpenAPI document that is given back. A failure is the arena's. */
#ifndef PM_DOCUMENTS_API_EDITING_H
#define PM_DOCUMENTS_API_EDITING_H

#include "plugins/documents/api/api.h"

typedef struct editor {
    pm_conversion *conversion;
    pm_arena *arena;
    json_t *document;
} editor;

/* Takes the value. */
void set_member(editor *self, json_t *object, const char *name, json_t *value);
/* Keeps the member's place among the others. */
void rename_member(editor *self, json_t *object, const char *name, const char *to);
/* The pointer that a `$ref` into this document gives, decoded; else NULL. */
const char *local_pointer(editor *self, const json_t *object);
/* What the object's `$ref` leads to in this document, else the object. */
json_t *local_target(editor *self, json_t *object);
/* Replaces the object's `$ref` with a copy of what it leads to. */
void inline_reference(editor *self, json_t *object);

/* Calls `visit` on each object in the value that has a `$ref`. */
typedef void reference_visit(editor *self, json_t *object, void *data);
void each_reference(editor *self, json_t *value, reference_visit *visit, void *data);

/* trim.c: leaves the operations that the conversion kept, and the components that they use. */
void trim_document(editor *self);

#endif
