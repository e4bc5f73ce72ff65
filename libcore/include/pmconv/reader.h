/* Readers and loaders: other syntaxes, other kinds of source, and other URI schemes.
 * Callbacks may run on any thread, and on several at once. */
#ifndef PMCONV_READER_H
#define PMCONV_READER_H

#include <pmconv/input.h>
#include <pmconv/support.h>

PM_BEGIN_DECLS

/* The text of an input, as UTF-8 without a byte-order mark. It has not been checked. */
typedef struct pm_source pm_source;

/* Copies up to `capacity` bytes. Returns 0 at the end, and after a failure, which the core
 * reports in place of the reader's errors. */
PM_API size_t pm_source_read(pm_source *source, char *bytes, size_t capacity);
/* Shows the unread text in place: at least `wanted` bytes, or all that is left. A NUL follows it.
 * It may move whenever the source is asked for more, and between calls of `next`. */
PM_API pm_text pm_source_peek(pm_source *source, size_t wanted);
/* Counts so many of the bytes shown as read. */
PM_API void pm_source_skip(pm_source *source, size_t size);
PM_API const char *pm_source_name(const pm_source *source);
/* Only during `open`. */
PM_API const pm_read_options *pm_source_options(const pm_source *source);
/* The encoding, when only the zero bytes of the text told it. Else NULL. */
PM_API const char *pm_source_guessed_encoding(const pm_source *source);
/* Records the schema that a comment names, for this instance and those after it. */
PM_API void pm_source_name_schema(pm_source *source, pm_text location, pm_position at);

/* Builds one instance from its parts, in file order. It applies the limits on depth and digits,
 * and warns of a repeated key. Each call returns false once the tree has reported an error. */
typedef struct pm_tree pm_tree;

PM_API bool pm_tree_null(pm_tree *tree, pm_position at);
PM_API bool pm_tree_boolean(pm_tree *tree, bool value, pm_position at);
/* From its JSON spelling. */
PM_API bool pm_tree_number(pm_tree *tree, pm_text spelling, pm_position at);
PM_API bool pm_tree_string(pm_tree *tree, pm_text text, pm_position at);
/* Starts a PM_ARRAY or a PM_OBJECT. In an object a key comes before each value. */
PM_API bool pm_tree_open(pm_tree *tree, pm_kind kind, pm_position at);
PM_API bool pm_tree_key(pm_tree *tree, pm_text key, pm_position at);
PM_API bool pm_tree_close(pm_tree *tree);
/* Gives the value at a place its pm_document_advice. Places must come in order. */
PM_API bool pm_tree_advise(pm_tree *tree, pm_position at, const char *advice);

typedef struct pm_reader {
    size_t size;
    const char *name;
    const char *const *extensions; /* lower case, without the dot, ending in NULL */
    /* For a source that is no schema, chosen with `--from`: sets `*schema` to a new 2020-12 schema
     * that is derived from the document. */
    pm_status (*derive)(pm_context *context, const pm_document *source, json_t **schema,
                        pm_report *report);

    /* For a syntax. `open` returns the state for one input, or NULL when memory runs out. */
    void *(*open)(pm_context *context, pm_source *source);
    /* Builds the next instance, or reports why not. It is called until it returns PM_STEP_END. */
    pm_step (*next)(void *state, pm_tree *tree, pm_report *report);
    void (*close)(void *state);
    /* Optional. Appends a whole file that reads back as `value`. */
    pm_status (*write)(pm_context *context, const json_t *value, pm_buffer *out, pm_report *report);
    bool is_left_out_of_folders; /* its files are read only when they are asked for */
} pm_reader;

typedef struct pm_loader {
    size_t size;
    const char *name;
    const char *const *schemes; /* lower case, ending in NULL */
    /* Appends the resource to `body`, and its URI after redirects to `final_uri`. */
    pm_status (*fetch)(pm_context *context, const char *uri, pm_buffer *body, pm_buffer *final_uri,
                       pm_report *report);
} pm_loader;

PM_END_DECLS

#endif
