/* Filling in one dialect: its base's rows and hooks, and each row's handler. */
#include "libcore/host/dialects.h"
#include "libcore/host/registrar.h"
#include "libcore/support/text.h"

enum { LONGEST_CHAIN_OF_BASES = 16 };

static bool is_row(const pm_spelling *row) { return row->name || row->id; }

static size_t count_rows(const pm_spelling *rows) {
    size_t count = 0;
    while (rows && is_row(&rows[count])) count++;
    return count;
}

static bool has_row_named(const pm_spelling *rows, const char *name) {
    for (; name && rows && is_row(rows); rows++) {
        if (rows->name && !strcmp(rows->name, name)) return true;
    }
    return false;
}

/* The base's rows that `own` does not replace, then `own`; each with its id filled in. */
static const pm_spelling *joined_rows(pm_arena *arena, const pm_spelling *base,
                                      const pm_spelling *own) {
    pm_spelling *rows = pm_arena_alloc(arena, count_rows(base) + count_rows(own) + 1, sizeof *rows);
    if (!rows) return NULL;
    size_t count = 0;
    for (const pm_spelling *row = base; row && is_row(row); row++) {
        if (!has_row_named(own, row->name)) rows[count++] = *row;
    }
    for (const pm_spelling *row = own; row && is_row(row); row++) rows[count++] = *row;
    for (size_t i = 0; i < count; i++) {
        if (!rows[i].id) rows[i].id = rows[i].name;
    }
    return rows;
}

static void inherit(pm_dialect *dialect, const pm_dialect *base) {
    dialect->flags |= base->flags;
    if (!dialect->vocabulary_keyword) dialect->vocabulary_keyword = base->vocabulary_keyword;
    if (!dialect->conjunction) dialect->conjunction = base->conjunction;
    if (!dialect->false_schema) dialect->false_schema = base->false_schema;
    if (!dialect->formats) dialect->formats = base->formats;
    if (!dialect->meta_schema) dialect->meta_schema = base->meta_schema;
    if (!dialect->pass) dialect->pass = base->pass;
    if (!dialect->respell) dialect->respell = base->respell;
}

/* False when a base is missing, or the bases go round in a circle. */
static bool fill_in(pm_context *context, pm_dialect *dialect, size_t depth) {
    pm_dialect base = {0};
    if (dialect->base) {
        const claim *found = registrar_claim(context, CLAIM_DIALECT, dialect->base, NULL);
        if (!found || depth > LONGEST_CHAIN_OF_BASES) return false;
        context_open(context, found->plugin);
        base = *(const pm_dialect *)found->handler;
        if (!fill_in(context, &base, depth + 1)) return false;
    }
    inherit(dialect, &base);
    dialect->spellings = joined_rows(context->arena, base.spellings, dialect->spellings);
    return true;
}

static void index_row(pm_context *context, dialect_index *index, const pm_spelling *spelling) {
    dialect_row *row = pm_arena_alloc(context->arena, 1, sizeof *row);
    if (!row || !pm_list_push(&index->rows, context->arena, row)) return;
    row->spelling = spelling;
    const claim *claimed = registrar_claim(context, CLAIM_KEYWORD, spelling->id, NULL);
    row->plugin = claimed ? claimed->plugin : NULL;
    row->keyword = row->standard = claimed ? claimed->handler : NULL;
    if (row->standard && spelling->keyword) {
        pm_keyword *own = pm_arena_alloc(context->arena, 1, sizeof *own);
        if (own) copy_sized(own, sizeof *own, spelling->keyword);
        row->keyword = own;
    }
    if (spelling->name) {
        pm_text name = text_of(spelling->name);
        dialect_row *earlier = pm_map_get(index->rows_by_name, name.bytes, name.size);
        while (earlier && earlier->next) earlier = (dialect_row *)earlier->next;
        if (earlier) earlier->next = row;
        if (!earlier) pm_map_set(index->rows_by_name, name.bytes, name.size, row);
    }
    if (spelling->flags & (PM_SPELLING_READ_ONLY | PM_SPELLING_RESERVED)) return;
    if (row->standard && spelling->name && !index->first_rows[row->standard->role]) {
        index->first_rows[row->standard->role] = row;
    }
    const char *ids[] = {spelling->id, spelling->keyword ? spelling->keyword->id : NULL};
    for (size_t i = 0; i < 2 && ids[i]; i++) {
        if (!pm_map_get(index->rows_by_id, ids[i], strlen(ids[i]))) {
            pm_map_set(index->rows_by_id, ids[i], strlen(ids[i]), row);
        }
    }
}

bool dialect_fill_in(dialect_index *index) {
    pm_context *context = index->context;
    bool has_base = true;
    pthread_mutex_lock(&context->lock);
    if (!index->is_ready) {
        context_open(context, index->claim->plugin);
        /* Other threads may be reading its name. */
        size_t kept = offsetof(pm_dialect, uri);
        memcpy((char *)&index->dialect + kept, (const char *)index->claim->handler + kept,
               sizeof index->dialect - kept);
        has_base = fill_in(context, &index->dialect, 0);
        index->rows_by_name = pm_map_new(context->arena);
        index->rows_by_id = pm_map_new(context->arena);
        const pm_spelling *row = has_base ? index->dialect.spellings : NULL;
        for (; row && is_row(row); row++) index_row(context, index, row);
        if (pm_arena_failed(context->arena)) {
            pm_report_no_memory(context->late_failures);
            context->has_late_failure = true;
        }
        index->is_ready = true;
    }
    pthread_mutex_unlock(&context->lock);
    return has_base;
}
