/* The inside of a context, for the other parts of libcore. */
#ifndef PM_HOST_CONTEXT_H
#define PM_HOST_CONTEXT_H

#include <pmconv/plugin.h>
#include <pthread.h>
#include <stdatomic.h>

/* Formats, and the kinds from CLAIM_TARGET on, have a subfolder that loads on first use. */
typedef enum claim_kind {
    CLAIM_KEYWORD,
    CLAIM_DIALECT,
    CLAIM_FORMAT,
    CLAIM_EXPORT,
    CLAIM_TARGET,
    CLAIM_PASS,
    CLAIM_READER,
    CLAIM_LOADER,
    CLAIM_DOCUMENT,
    CLAIM_ANALYSIS,
    CLAIM_KIND_COUNT
} claim_kind;

/* A lower rank wins. Plugins that are part of the program have rank 0. */
typedef struct ranked_path {
    const char *path;
    size_t rank;
} ranked_path;

typedef struct plugin_directory {
    ranked_path at;   /* once loaded, the path is absolute, or NULL when it is not used */
    bool is_required; /* named by the caller, so its absence is worth a warning */
} plugin_directory;

typedef struct disabled_plugin {
    const char *name;
    bool was_found;
} disabled_plugin;

typedef struct loaded_plugin {
    const char *name;
    const char *version;
    ranked_path file;
    pm_list claims; /* claim */
} loaded_plugin;

typedef struct claim {
    claim_kind kind;
    const char *name;
    const char *target; /* for exports */
    void *handler;      /* our copy, at the full size of today's struct */
    const loaded_plugin *plugin;
    const struct claim *overridden_by;
} claim;

typedef struct claim_table {
    pm_map *by_name;             /* the claim in force */
    pm_list claims;              /* all of them, in the order made */
    pm_report *subfolder_report; /* told again to each caller that needs the subfolder */
} claim_table;

typedef struct uri_mapping {
    const char *prefix;
    const char *directory;
} uri_mapping;

enum { LIMIT_COUNT = PM_LIMIT_SEARCH_STEPS + 1 };

struct pm_context {
    atomic_size_t references;
    /* Guards the arena and whatever loads on first use. It is recursive. */
    pthread_mutex_t lock;
    pm_arena *arena;
    bool loaded;
    unsigned permissions;
    size_t limits[LIMIT_COUNT];

    pm_list directories;   /* plugin_directory */
    pm_list disabled;      /* disabled_plugin */
    pm_list plugins;       /* loaded_plugin */
    pm_list mapping_files; /* ranked_path of each *.formats.json, best rank first */
    claim_table tables[CLAIM_KIND_COUNT];
    pm_list dialects;           /* dialect_index */
    pm_list extension_keywords; /* pm_keyword, by id */
    struct format_table *formats;

    pm_list uri_mappings;     /* uri_mapping */
    pm_map *registered_paths; /* a schema's id to its file */
};

/* The handler in force, or NULL. Loads the kind's subfolder first, and reports what fails there. */
const void *context_find(pm_context *context, claim_kind kind, const char *name, pm_report *report);
/* The same for the reader of a file extension or the loader of a URI scheme, in lower case. */
const pm_reader *context_reader_for(pm_context *context, const char *extension, pm_report *report);
const pm_loader *context_loader_for(pm_context *context, const char *scheme, pm_report *report);

/* The handlers in force of one kind, best rank first. Loads and reports likewise. */
pm_list context_handlers(pm_context *context, claim_kind kind, pm_arena *arena, pm_report *report);

/* Loads a kind's subfolder of each directory, once. The caller holds the lock. */
pm_status context_load_subfolder(pm_context *context, claim_kind kind, pm_report *report);
/* The id that joins schemas. */
const char *context_conjunction(const pm_context *context);
/* Reports that `name` is not among the claims of `kinds`, a mask, and offers the nearest. */
pm_status context_report_unknown(pm_context *context, unsigned kinds, const char *what,
                                 const char *name, pm_report *report);
extern const char *const CLAIM_KIND_NAMES[CLAIM_KIND_COUNT];

/* Copies a struct that starts with its size into today's, with zeros for what it lacks. Returns
 * NULL, or why something in it would be lost. */
const char *copy_sized(void *to, size_t size, const void *from);
/* The same, with that as an error. */
pm_status copy_options(void *to, size_t size, const void *from, pm_report *report);

#endif
