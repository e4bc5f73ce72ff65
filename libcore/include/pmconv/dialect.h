/* Dialects: a table from spellings to keyword ids, and hooks for the real differences.
 * Callbacks may run on any thread, and on several at once. */
#ifndef PMCONV_DIALECT_H
#define PMCONV_DIALECT_H

#include <pmconv/keyword.h>
#include <pmconv/value.h>

PM_BEGIN_DECLS

typedef enum pm_spelling_flag {
    /* Understood, but never written. */
    PM_SPELLING_READ_ONLY = 1 << 0,
    /* Not in the meta-schema, so a wrong value is only an unknown keyword. */
    PM_SPELLING_UNOFFICIAL = 1 << 1,
    /* In the meta-schema, but means nothing. */
    PM_SPELLING_RESERVED = 1 << 2,
    /* An annotation here, though its handler can assert. */
    PM_SPELLING_ANNOTATES = 1 << 3,
    /* The same, unless formats are asserted. */
    PM_SPELLING_ASSERTS_ON_REQUEST = 1 << 4,
    /* Its subschema may be a boolean even in a dialect that has a `false_schema`. */
    PM_SPELLING_TAKES_BOOLEAN = 1 << 5,
    /* Authors write it in other dialects too, so the lenient reading takes it there. */
    PM_SPELLING_HABIT = 1 << 6
} pm_spelling_flag;

/* One row of a dialect's table. A row of zeros ends the table. */
typedef struct pm_spelling {
    const char *name;       /* NULL when `respell` writes the id through other rows */
    const char *id;         /* default: the name */
    const char *vocabulary; /* a URI, where the dialect has vocabularies */
    unsigned flags;         /* pm_spelling_flag bits */
    /* The dialect's own handler, whose `import` restates the keyword under standard ids. It is
     * used only while `id` has a handler. */
    const pm_keyword *keyword;
    const char *value_schema; /* for the meta-schema, where it differs from the handler's */
    const void *reserved;
} pm_spelling;

typedef enum pm_dialect_flag {
    PM_DIALECT_REFERENCE_HIDES_SIBLINGS = 1 << 0,
    PM_DIALECT_HAS_EXTENSIONS = 1 << 1,       /* keywords that start with "x-" are annotations */
    PM_DIALECT_ONLY_EXTENSIONS = 1 << 2,      /* no other unknown keyword is allowed */
    PM_DIALECT_INTEGERS_BY_SPELLING = 1 << 3, /* 1.0 is no integer, in a schema either */
    PM_DIALECT_READ_ONLY = 1 << 4,            /* it is no target */
    PM_DIALECT_LENIENT_ONLY = 1 << 5          /* only the lenient reading takes it */
} pm_dialect_flag;

typedef struct pm_dialect pm_dialect;

struct pm_dialect {
    size_t size;
    const char *name;
    /* What `$schema` says. Reading ignores http against https, and a final "#". */
    const char *uri;
    /* A dialect that supplies the flags, the hooks, and the rows that this one does not replace. */
    const char *base;
    const pm_spelling *spellings;
    unsigned flags; /* pm_dialect_flag bits */
    /* The keyword with which a meta-schema chooses vocabularies, and the id that joins schemas. */
    const char *vocabulary_keyword;
    const char *conjunction;
    /* JSON text to write for `false`, in a dialect without boolean schemas. */
    const char *false_schema;
    /* The formats that it defines, ending in NULL. */
    const char *const *formats;

    /* Sets `*document` to a new meta-schema when `uri` is one of the dialect's. */
    pm_status (*meta_schema)(const pm_context *context, const pm_dialect *dialect, const char *uri,
                             json_t **document);
    /* The pass that rewrites what the table cannot say. */
    const char *pass;
    /* Runs after that pass on each node to be written: the reverse of the `import` hooks. */
    void (*respell)(pm_conversion *conversion, pm_node *node);

    /* For dialects whose schemas live inside a larger document. A document plugin (collection.h)
     * can list more than `recognises` does, and goes first. */
    const char *definitions_pointer; /* such as "/components/schemas" */
    /* True when the document is one of this dialect's. May name another dialect for its schemas. */
    bool (*recognises)(const pm_value *document, pm_text *schema_dialect);
    /* For a document of a version that no dialect recognises: why it is no schema; else NULL. */
    const char *(*refuses)(const pm_value *document);
    /* True when the document says more than its schemas and a heading. */
    bool (*holds_more)(const pm_value *document);
    /* Returns a new document around the named schemas, which it borrows. When they came from such
     * a document, `source` is that one, for its heading; else NULL. */
    json_t *(*wrap)(const pm_conversion *conversion, json_t *schemas, const pm_value *source);

    /* Further URIs that name it, ending in NULL. */
    const char *const *other_uris;
};

/* The dialect of that name with its base filled in, or NULL. */
PM_API const pm_dialect *pm_context_dialect(const pm_context *context, const char *name);
/* The row through which a dialect writes an id, or NULL. `dialect` must be a pointer that the
 * library gave, not a copy or the struct that was registered. */
PM_API const pm_spelling *pm_dialect_spelling(const pm_dialect *dialect, const char *id);
/* The keywords that no dialect lists, and that so belong to all: by index, then NULL. */
PM_API const pm_keyword *pm_context_extension_keyword(const pm_context *context, size_t index);

PM_END_DECLS

#endif
