/* The formats in force: what plugins and mappings claim, merged by rank. */
#ifndef PM_FORMATS_TABLE_H
#define PM_FORMATS_TABLE_H

#include "libcore/formats/mapping.h"

/* What one mapping says of one thing, such as a format's check or its code for a target. */
typedef struct mapped {
    const char *key; /* the dialect or the target, where there is one */
    const json_t *value;
    const mapping *source;
} mapped;

typedef struct format_entry {
    pm_format_info info;
    size_t rank;               /* of the best claim on its name */
    const ranked_path *origin; /* where the check in force is from, or NULL */
    const ranked_path *plugin; /* where a check in C is from, in force or not */
    mapped check;
    mapped approximation;
    pm_list dialects; /* mapped */
    pm_list targets;  /* mapped */
    mapped alias;     /* when its name stands for another format: `key` is that format's name */
    enum { UNVISITED, BEING_VISITED, VISITED } visit;
} format_entry;

/* Its entries never change once it is built. */
typedef struct format_table {
    pm_list mappings;  /* best rank first */
    pm_map *entries;   /* format_entry */
    pm_report *report; /* told again to each caller */
    bool has_met_targets;
} format_table;

/* The table of a loaded context, built on first use. Returns the status of what it reports. The
 * caller holds the lock. */
pm_status format_table_get(pm_context *context, const format_table **table, pm_report *report);
/* Fills in the entries from the mappings and the plugins' claims. */
pm_status format_table_merge(format_table *table, pm_context *context, pm_report *report);
/* By its name or an alias, or NULL. */
format_entry *format_table_find(const format_table *table, pm_text name);
/* The one with that key in a list of mapped, or NULL. */
const mapped *mapped_find(const pm_list *list, const char *key);

#endif
