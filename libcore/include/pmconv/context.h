/* The context: loaded plugins, limits, and where references may be looked up.
 *
 * Set it up from one thread, ending with pm_context_load. After that any number of threads may
 * use it. Whatever is made from it keeps it alive for as long as it needs it. */
#ifndef PMCONV_CONTEXT_H
#define PMCONV_CONTEXT_H

#include <pmconv/support.h>

PM_BEGIN_DECLS

/* An empty context, which reads no file, variable or network resource of its own accord. */
PM_API pm_context *pm_context_new(void);
/* A context with the installed plugins loaded. NULL on failure, and when there are none. */
PM_API pm_context *pm_context_new_default(pm_report *report);
PM_API pm_context *pm_context_ref(pm_context *context);
PM_API void pm_context_free(pm_context *context);

/* Directories rank in the order added: a handler in an earlier one replaces one in a later. */
PM_API pm_status pm_context_add_plugin_dir(pm_context *context, const char *directory);
/* Adds those of PMCONV_PLUGIN_PATH, then $XDG_DATA_HOME/pmconv/plugins. */
PM_API pm_status pm_context_add_user_plugin_dirs(pm_context *context);
/* Adds the directory that was installed with the library. */
PM_API pm_status pm_context_add_installed_plugin_dir(pm_context *context);
PM_API pm_status pm_context_disable_plugin(pm_context *context, const char *name);
/* Loads the plugins at the top of each directory, once. One that cannot load is a warning; two
 * claims of equal rank are an error. Subfolders load on first use. */
PM_API pm_status pm_context_load(pm_context *context, pm_report *report);
/* Loads every subfolder, and returns a new array with one object for each plugin:
 * {"name", "version", "file", "claims": [{"kind", "name", "phases", "target", "overrides",
 * "overriddenBy"}]}. A target also has "settings" and may have "oneSchema", a dialect "readOnly",
 * and a reader "derives". NULL on failure. */
PM_API json_t *pm_context_describe(pm_context *context, pm_report *report);

typedef enum pm_permission {
    PM_ALLOW_FILES = 1,  /* follow references to local files */
    PM_ALLOW_NETWORK = 2 /* hand other URIs to loaders, which also read their variables and cache */
} pm_permission;

PM_API void pm_context_allow(pm_context *context, unsigned permissions);
/* Reads URIs that start with `prefix` from `directory`. The longest prefix wins. */
PM_API pm_status pm_context_map(pm_context *context, const char *prefix, const char *directory);
/* Registers a schema file, or those in a folder, under their ids. Call it after loading. */
PM_API pm_status pm_context_add_schemas(pm_context *context, const char *path, pm_report *report);

/* Limits may be added at the end. Passing one gives PM_ERROR_LIMIT and never a verdict, except
 * that a rewrite past its budget widens and says so. */
typedef enum pm_limit {
    PM_LIMIT_DATA_DEPTH,
    PM_LIMIT_SCHEMA_DEPTH,
    PM_LIMIT_EVALUATION_STACK, /* in KiB */
    PM_LIMIT_EVALUATION_STEPS,
    PM_LIMIT_ALIAS_VALUES,
    PM_LIMIT_NUMBER_DIGITS,
    PM_LIMIT_PATTERN_STEPS,
    PM_LIMIT_REWRITE_NODES,
    PM_LIMIT_DOCUMENTS,
    PM_LIMIT_FETCH_BYTES,
    PM_LIMIT_FETCH_SECONDS,
    PM_LIMIT_SEARCH_STEPS
} pm_limit;

/* Such as "data-depth". NULL past the last limit. */
PM_API const char *pm_limit_name(pm_limit limit);
PM_API size_t pm_context_limit(const pm_context *context, pm_limit limit);
/* The default depths fit a stack of 512 KB. The stack that is needed grows in step with them. */
PM_API void pm_context_set_limit(pm_context *context, pm_limit limit, size_t value);

PM_END_DECLS

#endif
