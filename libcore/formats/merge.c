/* Merging claims on formats. Each thing that can be said of a format is claimed by itself, so one
 * file can add a Rust type to a format that another checks. The best rank wins, and a tie is an
 * error, except that a check in C and a schema of one rank are taken to be the same check. */
#include "libcore/formats/table.h"
#include "libcore/support/text.h"

enum { LONGEST_CHAIN = 16 };

typedef struct merger {
    format_table *table;
    pm_arena *arena;
    pm_report *report;
    pm_list entries;
} merger;

const mapped *mapped_find(const pm_list *list, const char *key) {
    for (size_t i = 0; i < list->count; i++) {
        const mapped *item = list->items[i];
        if (!strcmp(item->key, key)) return item;
    }
    return NULL;
}

format_entry *format_table_find(const format_table *table, pm_text name) {
    format_entry *entry = pm_map_get(table->entries, name.bytes, name.size);
    if (!entry || !entry->alias.source || entry->rank < entry->alias.source->file.rank)
        return entry;
    return pm_map_get(table->entries, entry->alias.key, strlen(entry->alias.key));
}

static format_entry *entry_for(merger *m, const char *name, size_t rank) {
    format_entry *entry = pm_map_get(m->table->entries, name, strlen(name));
    if (!entry) {
        if (!(entry = pm_arena_alloc(m->arena, 1, sizeof *entry))) return NULL;
        *entry = (format_entry){.info.name = name, .rank = rank};
        pm_map_set(m->table->entries, name, strlen(name), entry);
        pm_list_push(&m->entries, m->arena, entry);
    }
    if (rank < entry->rank) entry->rank = rank;
    return entry;
}

/* Mappings come best rank first, so the first claim stays. */
static void stake(merger *m, const format_entry *entry, const char *what, mapped *held,
                  mapped added) {
    if (!added.value) return;
    if (!held->source) {
        *held = added;
    } else if (held->source->file.rank == added.source->file.rank) {
        pm_finding tie = {
            .severity = PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "plugin-conflict"};
        pm_report_add(m->report, &tie, "\"%s\" for the format \"%s\" is claimed by both %s and %s",
                      what, entry->info.name, held->source->file.path, added.source->file.path);
    }
}

static void stake_each(merger *m, const format_entry *entry, pm_list *list, json_t *object,
                       const mapping *source) {
    mapped added = {.source = source};
    json_t *value = NULL;
    json_object_foreach (object, added.key, value) {
        mapped *held = (mapped *)mapped_find(list, added.key);
        if (!held) {
            held = pm_arena_alloc(m->arena, 1, sizeof *held);
            if (!held || !pm_list_push(list, m->arena, held)) return;
        }
        added.value = value;
        stake(m, entry, added.key, held, added);
    }
}

static void merge_entry(merger *m, const mapping *source, const char *name, const json_t *fields) {
    format_entry *entry = entry_for(m, name, source->file.rank);
    if (!entry) return;
    stake(m, entry, "check", &entry->check,
          (mapped){NULL, json_object_get(fields, "check"), source});
    stake(m, entry, "approximation", &entry->approximation,
          (mapped){NULL, json_object_get(fields, "approximation"), source});
    stake_each(m, entry, &entry->dialects, json_object_get(fields, "dialects"), source);
    stake_each(m, entry, &entry->targets, json_object_get(fields, "targets"), source);
    const json_t *aliases = json_object_get(fields, "aliases");
    for (size_t i = 0; i < json_array_size(aliases); i++) {
        const json_t *alias = json_array_get(aliases, i);
        format_entry *other = entry_for(m, json_string_value(alias), SIZE_MAX);
        if (other) stake(m, other, "aliases", &other->alias, (mapped){name, alias, source});
    }
}

static void merge_handlers(merger *m, const pm_list *claims) {
    for (size_t i = 0; i < claims->count; i++) {
        const claim *made = claims->items[i];
        if (made->overridden_by) continue;
        format_entry *entry = entry_for(m, made->name, made->plugin->file.rank);
        if (!entry) return;
        entry->info.handler = made->handler;
        entry->plugin = &made->plugin->file;
    }
}

/* What was written for a check that has been replaced would describe the old one. */
static bool is_current(const format_entry *entry, const mapped *item) {
    return item->source && (!entry->origin || item->source->file.rank <= entry->origin->rank);
}

static void settle(format_entry *entry) {
    entry->origin = entry->plugin;
    if (is_current(entry, &entry->check)) {
        entry->origin = &entry->check.source->file;
        entry->info.schema = entry->check.value;
        if (entry->plugin && entry->plugin->rank > entry->origin->rank) entry->info.handler = NULL;
    } else if (is_current(entry, &entry->approximation)) {
        entry->info.approximation = json_string_value(entry->approximation.value);
    }
    size_t kept = 0;
    for (size_t i = 0; i < entry->targets.count; i++) {
        void *code = entry->targets.items[i];
        if (is_current(entry, code)) entry->targets.items[kept++] = code;
    }
    entry->targets.count = kept;
}

/* A check is imported wherever its format is used, so a circle of them would never end. */
static void refuse_circles(merger *m, format_entry *entry, unsigned depth) {
    if (!entry->info.schema || entry->visit == VISITED) return;
    const mapping *source = entry->check.source;
    if (entry->visit == BEING_VISITED || depth > LONGEST_CHAIN) {
        mapping_blame_check(source, entry->info.name,
                            depth > LONGEST_CHAIN ? "checks refer to one another over 16 deep"
                                                  : "this check refers to its own format",
                            m->report);
        return;
    }
    entry->visit = BEING_VISITED;
    const json_t *uses = json_object_get(source->uses, entry->info.name);
    for (size_t i = 0; i < json_array_size(uses); i++) {
        format_entry *used = format_table_find(m->table, text_of_json(json_array_get(uses, i)));
        if (used) refuse_circles(m, used, depth + 1);
    }
    entry->visit = VISITED;
}

pm_status format_table_merge(format_table *table, pm_context *context, pm_report *report) {
    merger m = {.table = table, .arena = context->arena, .report = report};
    table->entries = pm_map_new(m.arena);
    if (!table->entries) return pm_report_no_memory(report);
    for (size_t i = 0; i < table->mappings.count; i++) {
        const mapping *source = table->mappings.items[i];
        const char *name = NULL;
        json_t *fields = NULL;
        json_object_foreach (source->formats, name, fields) merge_entry(&m, source, name, fields);
    }
    merge_handlers(&m, &context->tables[CLAIM_FORMAT].claims);
    if (pm_arena_failed(m.arena)) return pm_report_no_memory(report);
    for (size_t i = 0; i < m.entries.count; i++) settle(m.entries.items[i]);
    for (size_t i = 0; i < m.entries.count; i++) refuse_circles(&m, m.entries.items[i], 0);
    return pm_report_status(report);
}
