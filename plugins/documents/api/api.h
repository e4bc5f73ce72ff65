/* Walking OpenAPI, Swagger and AsyncAPI documents, which are built alike. */
#ifndef PM_DOCUMENTS_API_H
#define PM_DOCUMENTS_API_H

#include <pmconv/plugin.h>
#include <string.h>

typedef struct walk {
    pm_listing *listing;
    pm_arena *arena;
    pm_map *names;          /* those that are taken, in a form that ignores case and punctuation */
    pm_map *callbacks;      /* the path items that the present operation has called back */
    const char *components; /* how a reference to a component starts */
    size_t last_number;     /* that was put after a name */
    size_t depth;           /* of headers within headers, or callbacks within callbacks */
    bool is_swagger;
} walk;

/* Where in a document the walk is. It is passed by value, and each step adds to it. */
typedef struct site {
    pm_entry entry;   /* `role` is never NULL */
    const char *name; /* that the types here start with; "" for none */
} site;

static inline site new_site(void) { return (site){{sizeof(pm_entry), .role = ""}, ""}; }

static inline pm_text text_of(const char *string) { return (pm_text){string, strlen(string)}; }

/* --- walk.c. No string that these return is NULL unless it says so. */

walk walk_new(pm_listing *listing, const char *components);
const pm_value *value_member(const pm_value *object, const char *name);
/* The major and minor version in that member, as in 31; 0 when the value is no such document. */
int stated_version(const pm_value *top, const char *name);
/* NULL when the member is no string. */
const char *string_at(walk *self, pm_cursor object, const char *name);
size_t count_of(pm_cursor at);
/* The key of a member, or "". */
const char *key_at(walk *self, pm_cursor of, size_t index);
/* The object itself, or what its `$ref` leads to. */
pm_cursor resolved(walk *self, pm_cursor at);
pm_cursor resolved_member(walk *self, pm_cursor of, const char *name);
pm_cursor resolved_part(walk *self, pm_cursor of, size_t index);
/* Joins two texts with a space, unless one is empty. */
const char *spaced(walk *self, const char *first, const char *second);
/* `start`, then the words of `text` with a capital each. */
const char *with_words(walk *self, const char *start, const char *text);

void list_component(walk *self, pm_cursor schema, const char *name, pm_entry entry);
/* Lists a schema that is no component. It has a type unless `name` is empty. */
pm_node *list_schema(walk *self, pm_cursor schema, pm_entry entry, const char *name);
/* Takes the name, or a longer one when it is taken. */
const char *claim_name(walk *self, const char *name);
/* True for a schema that only refers to a component, whose type will do for it. */
bool is_alias(const walk *self, pm_cursor schema);

/* --- bodies.c, parameters.c */

/* Follows the references among parts that hold no schema, so that a bundle takes them in. */
void follow_each(walk *self, pm_cursor owner, const char *member);
/* `is_main` gives even an alias a type of its own. */
void list_request_body(walk *self, pm_cursor body, site at, bool is_main);
void list_response(walk *self, pm_cursor response, site at, bool is_main);
void list_responses(walk *self, pm_cursor responses, site at);
/* Returns the first schema that it lists. */
pm_node *list_media(walk *self, pm_cursor media, site at, bool is_main);
/* For a header too. Returns its schema. */
pm_node *list_parameter(walk *self, pm_cursor parameter, site at);
/* An operation's own, and those of its path that it does not replace. */
void list_parameters(walk *self, pm_cursor own, pm_cursor shared, site at);

/* --- openapi.c, asyncapi.c, versions.c */

extern const char *const METHODS[];
/* Such as "POST /pets". */
const char *operation_label(pm_arena *arena, const char *method, const char *path);
extern const pm_document_kind openapi_kind;
extern const pm_document_kind swagger_kind;
extern const pm_document_kind asyncapi_kind;

pm_status rewrite_openapi(pm_conversion *conversion, json_t *document);

#endif
