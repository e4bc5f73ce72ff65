/* Dialects as import and export use them: bases filled in, and each row joined to its handler. */
#ifndef PM_HOST_DIALECTS_H
#define PM_HOST_DIALECTS_H

#include "libcore/host/context.h"

#define DEFAULT_DIALECT "2020-12"

typedef struct dialect_row {
    const pm_spelling *spelling;
    const pm_keyword *keyword;      /* the row's own, else the id's; NULL when the id has none */
    const pm_keyword *standard;     /* the id's */
    const struct dialect_row *next; /* the same name in another vocabulary */
    loaded_plugin *plugin;          /* of `standard`; the look-ups below open it */
} dialect_row;

typedef struct dialect_index {
    pm_dialect dialect; /* first, so that a pm_dialect of ours leads back here */
    pm_list rows;
    pm_map *rows_by_name;
    pm_map *rows_by_id;                             /* those that may be written */
    const dialect_row *first_rows[PM_ROLE_UNKNOWN]; /* that may be written, by role */
    pm_context *context;
    const claim *claim;
    const pm_dialect *first_known; /* its URIs may be read before it is ready */
    bool was_indexed;
    atomic_bool is_ready; /* each look-up below makes it so */
} dialect_index;

/* Indexes the dialects in force. Runs once, when the top-level plugins have loaded. */
pm_status dialects_build(pm_context *context, pm_report *report);
/* False when its base is missing. */
bool dialect_fill_in(dialect_index *index);
/* Every dialect_index. This opens their plugins, so keep it off the path of a plain validation. */
const pm_list *dialects_all(const pm_context *context);
/* Steps through those with `recognises` or `refuses`. Start the cursor at 0. */
const dialect_index *dialects_next_recogniser(const pm_context *context, size_t *cursor);
/* The smallest dialect that defines the name, which among the drafts is the first; or NULL. Only
 * its name may be read directly. */
const dialect_index *dialects_defining(const pm_context *context, pm_text name);
/* The default dialect's row, if the name is an assertion there. Otherwise this opens nothing. */
const dialect_row *dialects_default_row(const pm_context *context, pm_text name);
/* The spelling_traits of a name, which are zero when it is not defined. This opens nothing. */
unsigned dialect_traits(const dialect_index *dialect, pm_text name);

static inline bool dialect_defines(const dialect_index *dialect, pm_text name) {
    return dialect_traits(dialect, name);
}

size_t dialect_weight(const dialect_index *dialect);
const dialect_index *dialects_by_name(const pm_context *context, const char *name);
const dialect_index *dialects_by_uri(const pm_context *context, pm_text uri);
/* The keyword of that name that no dialect lists, or NULL. */
const pm_keyword *dialects_extension(const pm_context *context, pm_text name);

/* These accept NULL for the dialect, which then has no rows. */
const dialect_row *dialect_row_named(const dialect_index *dialect, pm_text name);
/* The row that writes a handler's keyword. */
const dialect_row *dialect_row_writing(const dialect_index *dialect, const pm_keyword *keyword);
/* The first row that may be written whose keyword has the role. */
const dialect_row *dialect_row_of_role(const dialect_index *dialect, pm_role role);

#endif
