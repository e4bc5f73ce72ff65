/* Dialects: a table from spellings to keyword ids, and hooks for the real differences.
 * Callbacks may run on any thread, and on several at once. */
#ifndef PMCONV_DIALECT_H
#define PMCONV_DIALECT_H

#include <pmconv/keyword.h>
#include <pmconv/value.h>

PM_BEGIN_DECLS

typedef enum pm_spelling_flag {
    PM_SPELLING_READ_ONLY = 1 << 0,  /* understood, but never written */
    PM_SPELLING_UNOFFICIAL = 1 << 1, /* not in the meta-schema; unknown when its value is wrong */
    PM_SPELLING_ASSERTS_ON_REQUEST = 1 << 2, /* an annotation unless formats are asserted */
    PM_SPELLING_TAKES_BOOLEAN = 1 << 3       /* its subschema may be a boolean in any dialect */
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
} pm_spelling;

typedef enum pm_dialect_flag {
    PM_DIALECT_REFERENCE_HIDES_SIBLINGS = 1 << 0,
    PM_DIALECT_NO_BOOLEAN_SCHEMAS = 1 << 1,
    PM_DIALECT_ONLY_EXTENSIONS = 1 << 2 /* an unknown keyword must start with "x-" */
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
    /* The formats that it defines, ending in NULL. */
    const char *const *formats;

    /* Sets `*document` to a new meta-schema when `uri` is one of the dialect's. */
    pm_status (*meta_schema)(const pm_context *context, const pm_dialect *dialect, const char *uri,
                             json_t **document);
    /* The pass that rewrites what the table cannot say. */
    const char *pass;
    /* Runs after that pass on each node to be written: the reverse of the `import` hooks. */
    void (*respell)(pm_conversion *conversion, pm_node *node);

    /* The rest is for dialects whose schemas live inside a larger document. */
    const char *definitions_pointer; /* such as "/components/schemas" */
    /* True when the document is one of this dialect's. May name another dialect for its schemas. */
    bool (*recognises)(const pm_value *document, pm_text *schema_dialect);
    /* Returns a new document around the named schemas, which it borrows. */
    json_t *(*wrap)(const pm_conversion *conversion, json_t *schemas);
};

/* The dialect of that name with its base filled in, or NULL. */
PM_API const pm_dialect *pm_context_dialect(const pm_context *context, const char *name);
/* True when the dialect can write the id. */
PM_API bool pm_dialect_writes(const pm_dialect *dialect, const char *id);
/* The keywords that no dialect lists, and that so belong to all: by index, then NULL. */
PM_API const pm_keyword *pm_context_extension_keyword(const pm_context *context, size_t index);

PM_END_DECLS

#endif
