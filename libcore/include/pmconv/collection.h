/* Collections: documents, such as OpenAPI's, that hold schemas inside other content.
 *
 * A document plugin recognises one and lists where its schemas stand. The import is then a root
 * that holds the components as definitions, with a list of entries beside it. A conversion makes
 * the other named entries definitions too, so a target sees only named schemas. */
#ifndef PMCONV_COLLECTION_H
#define PMCONV_COLLECTION_H

#include <pmconv/schema.h>

PM_BEGIN_DECLS

typedef enum pm_entry_flag {
    /* One of the document's own named schemas. A fault in any other only leaves that one out. */
    PM_ENTRY_COMPONENT = 1 << 0,
    /* It is a definition only when a conversion's `only` selects it. */
    PM_ENTRY_ON_REQUEST = 1 << 1,
    /* The operation cannot go without this value. */
    PM_ENTRY_REQUIRED = 1 << 2,
    /* The API sends the request and its users the response, as with a webhook. */
    PM_ENTRY_REVERSED = 1 << 3,
    /* The plugin put it together from other entries; it stands nowhere in the document. */
    PM_ENTRY_MADE = 1 << 4
} pm_entry_flag;

/* One use of a schema in a document. Several entries may share a schema. */
typedef struct pm_entry {
    size_t size;
    pm_text name;             /* for its type; NULL bytes when it needs none */
    const char *operation;    /* such as "POST /pets"; NULL outside one */
    const char *operation_id; /* the operation's own name, if it has one */
    const char *role;         /* within the operation: "response 200 application/json" */
    pm_direction direction;
    unsigned flags; /* pm_entry_flag bits */

    const char *dialect;        /* a name or a URI; default: the document's */
    const char *const *ignored; /* members that are no keywords, ending in NULL; must last */
    const pm_value *wrapper;    /* a value around it, where references to it may point instead */

    /* Values that the document shows beside the schema. They need not be valid. */
    const pm_value *const *examples;
    size_t example_count;
} pm_entry;

/* The entries of a collection by index, then NULL. Sets `*node`, which is NULL for an entry that
 * only says that an operation exists, and for a schema that was left out. */
PM_API const pm_entry *pm_schema_entry(const pm_schema *schema, size_t index, pm_node **node);
/* The direction of the schemas that have none of their own. */
PM_API pm_direction pm_schema_direction(const pm_schema *schema);

/* --- For document plugins. Callbacks may run on any thread, and on several at once. */

typedef struct pm_listing pm_listing;

/* A value in the document, or in a file that it refers to. Each function accepts a cursor whose
 * `value` is NULL, and gives one for what is not there. */
typedef struct pm_cursor {
    const pm_value *value;
    const pm_place *place;
    const pm_place *home; /* where it would stand if the files were joined into one */
} pm_cursor;

/* The member or item at `index`. */
PM_API pm_cursor pm_listing_part(pm_listing *listing, pm_cursor of, size_t index);
PM_API pm_cursor pm_listing_member(pm_listing *listing, pm_cursor of, const char *name);
/* What the object at `from` stands for, given the URI reference in it. A failure is reported. */
PM_API pm_cursor pm_listing_follow(pm_listing *listing, pm_cursor from, pm_text text);

/* Lists the schema at a cursor, and returns its node, whose references are not resolved yet. NULL
 * when there is no value there, or the import has no use for it. The entry is copied. */
PM_API pm_node *pm_listing_add(pm_listing *listing, pm_cursor at, const pm_entry *entry);
/* The same for a node that the plugin made, or for NULL. */
PM_API void pm_listing_add_made(pm_listing *listing, pm_node *node, const pm_entry *entry);
/* Constraints that are added here make the collection a schema that data can be checked against. */
PM_API pm_node *pm_listing_root(const pm_listing *listing);
/* Lasts for the import; its failure is the import's. */
PM_API pm_arena *pm_listing_arena(const pm_listing *listing);
/* NULL unless the document is imported whole. */
PM_API pm_report *pm_listing_report(const pm_listing *listing);

typedef struct pm_document_kind {
    size_t size;
    const char *name;
    /* The name or URI of its schemas' dialect, when the document is of this kind; else NULL bytes.
     * A file of several YAML documents comes as an array. */
    pm_text (*recognises)(const pm_value *top);
    /* Lists the components first. */
    void (*list)(pm_listing *listing, pm_cursor top);

    /* The dialects in which it can give the whole document back, ending in NULL. */
    const char *const *rewrites;
    /* Gets a copy of the document whose schemas are converted, and edits the rest to suit. */
    pm_status (*rewrite)(pm_conversion *conversion, json_t *document);
} pm_document_kind;

/* The place at a JSON Pointer into the main document, for a diagnostic. NULL on failure. */
PM_API const pm_place *pm_conversion_place(pm_conversion *conversion, pm_text pointer);

PM_END_DECLS

#endif
