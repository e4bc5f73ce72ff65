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
    pm_list entries;  /* the paths at its top */
} plugin_directory;

typedef struct disabled_plugin {
    const char *name;
    bool was_found;
} disabled_plugin;

typedef struct loaded_plugin {
    const char *name;
    const char *version;
    ranked_path file;
    pm_list claims;         /* claim */
    bool reads_context;     /* as it started, so its claims may differ from run to run */
    uint64_t indexed_size;  /* of its file */
    atomic_bool is_waiting; /* its handlers are stand-ins from the index; see index.h */
} loaded_plugin;

/* What the index says of a dialect, for advice on a keyword that another dialect lacks. */
typedef struct dialect_outline {
    size_t weight;
    /* Each is a digit of spelling_traits, a name and a NUL. An empty one ends them. */
    const char *spellings;
    uint64_t filter[16]; /* the outline_bit of each name */
} dialect_outline;

enum spelling_traits { SPELLING_DEFINED = 1, SPELLING_ASSERTS = 2, SPELLING_IS_HABIT = 4 };

static inline size_t outline_bit(pm_text name) { return pm_key_hash(name.bytes, name.size) % 1024; }

typedef struct claim {
    claim_kind kind;
    const char *name;
    const char *target; /* for exports */
    void *handler;      /* our copy, at the full size of today's struct */
    loaded_plugin *plugin;
    const struct claim *overridden_by;
    bool was_audited;
    bool is_extension; /* a keyword that no dialect lists */
    const dialect_outline *outline;
} claim;

typedef struct claim_table {
    pm_map *by_name;             /* the claim in force */
    pm_list claims;              /* all of them, in the order made */
    pm_report *subfolder_report; /* told again to each caller that needs the subfolder */
    bool is_complete;            /* the subfolder has loaded */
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
    bool wants_index;
    bool uses_index;
    pm_report *late_failures; /* of plugins that waited */
    atomic_bool has_late_failure;
    unsigned permissions;
    size_t limits[LIMIT_COUNT];

    pm_list directories;   /* plugin_directory */
    pm_list disabled;      /* disabled_plugin */
    pm_list plugins;       /* loaded_plugin */
    pm_list mapping_files; /* ranked_path of each *.formats.json, best rank first */
    claim_table tables[CLAIM_KIND_COUNT];
    pm_list dialects;           /* dialect_index, some not yet filled in; see dialects_all */
    pm_list extension_keywords; /* claim, by id */
    const char *conjunction;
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
/* Opens a plugin that has waited. If that fails, its stand-ins stay, and so does the failure. */
void context_open_slowly(const pm_context *context, loaded_plugin *plugin);

static inline void context_open(const pm_context *context, loaded_plugin *plugin) {
    if (plugin->is_waiting) context_open_slowly(context, plugin);
}

/* Reports such failures. Whatever looked up handlers must ask before it gives a result. */
pm_status context_late_status(const pm_context *context, pm_report *report);
/* A new report that lasts as long as the context. NULL on failure. */
pm_report *context_keep_report(pm_context *context);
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
