#include "libcore/host/dialects.h"

#include <stdlib.h>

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
    row->keyword = row->standard = pm_context_keyword(context, spelling->id);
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

static pm_status index_dialect(pm_context *context, const claim *claimed, pm_report *report) {
    dialect_index *index = pm_arena_alloc(context->arena, 1, sizeof *index);
    if (!index) return pm_report_no_memory(report);
    index->dialect = *(const pm_dialect *)claimed->handler;
    if (!fill_in(context, &index->dialect, 0)) {
        pm_finding finding = {.severity = context->disabled.count ? PM_NOTE : PM_WARNING,
                              .code = "plugin-not-loaded",
                              .file = claimed->plugin->file.path};
        return pm_report_add(report, &finding, "the dialect \"%s\" needs the dialect \"%s\"",
                             claimed->name, index->dialect.base);
    }
    index->rows_by_name = pm_map_new(context->arena);
    index->rows_by_id = pm_map_new(context->arena);
    for (const pm_spelling *row = index->dialect.spellings; row && is_row(row); row++) {
        index_row(context, index, row);
    }
    pm_list_push(&context->dialects, context->arena, index);
    return PM_OK;
}

static bool is_listed(const pm_context *context, const pm_keyword *keyword) {
    for (size_t i = 0; i < context->dialects.count; i++) {
        if (dialect_row_writing(context->dialects.items[i], keyword)) return true;
    }
    return false;
}

static int compare_ids(const void *a, const void *b) {
    return strcmp((*(const pm_keyword *const *)a)->id, (*(const pm_keyword *const *)b)->id);
}

pm_status dialects_build(pm_context *context, pm_report *report) {
    const pm_list *claims = &context->tables[CLAIM_DIALECT].claims;
    for (size_t i = 0; i < claims->count; i++) {
        const claim *claimed = claims->items[i];
        pm_status status = claimed->overridden_by ? PM_OK : index_dialect(context, claimed, report);
        if (status != PM_OK) return status;
    }
    pm_list *extensions = &context->extension_keywords;
    claims = &context->tables[CLAIM_KEYWORD].claims;
    for (size_t i = 0; i < claims->count; i++) {
        const claim *claimed = claims->items[i];
        const pm_keyword *keyword = claimed->handler;
        if (claimed->overridden_by || (keyword->flags & PM_KEYWORD_STANDARD)) continue;
        if (!is_listed(context, keyword)) pm_list_push(extensions, context->arena, keyword);
    }
    if (extensions->count) qsort(extensions->items, extensions->count, sizeof(void *), compare_ids);
    return pm_arena_failed(context->arena) ? pm_report_no_memory(report) : PM_OK;
}

const dialect_index *dialects_by_name(const pm_context *context, const char *name) {
    for (size_t i = 0; i < context->dialects.count; i++) {
        const dialect_index *index = context->dialects.items[i];
        if (!strcmp(index->dialect.name, name)) return index;
    }
    return NULL;
}

static pm_text significant_part(pm_text uri) {
    size_t skipped = text_starts_with(uri, "https:") ? 5 : text_starts_with(uri, "http:") ? 4 : 0;
    bool has_hash = uri.size > skipped && uri.bytes[uri.size - 1] == '#';
    return (pm_text){uri.bytes + skipped, uri.size - skipped - has_hash};
}

const dialect_index *dialects_by_uri(const pm_context *context, pm_text uri) {
    for (size_t i = 0; i < context->dialects.count; i++) {
        const dialect_index *index = context->dialects.items[i];
        if (text_equal(significant_part(uri), significant_part(text_of(index->dialect.uri)))) {
            return index;
        }
    }
    return NULL;
}

const pm_keyword *dialects_extension(const pm_context *context, pm_text name) {
    for (size_t i = 0; i < context->extension_keywords.count; i++) {
        const pm_keyword *keyword = context->extension_keywords.items[i];
        if (text_equal(name, text_of(keyword->id))) return keyword;
    }
    return NULL;
}

const dialect_row *dialect_row_named(const dialect_index *dialect, pm_text name) {
    return dialect ? pm_map_get(dialect->rows_by_name, name.bytes, name.size) : NULL;
}

const dialect_row *dialect_row_writing(const dialect_index *dialect, const pm_keyword *keyword) {
    if (!dialect || !keyword) return NULL;
    return pm_map_get(dialect->rows_by_id, keyword->id, strlen(keyword->id));
}

const dialect_row *dialect_row_of_role(const dialect_index *dialect, pm_role role) {
    return dialect ? dialect->first_rows[role] : NULL;
}

const char *context_conjunction(const pm_context *context) {
    for (size_t i = 0; i < context->dialects.count; i++) {
        const dialect_index *index = context->dialects.items[i];
        if (index->dialect.conjunction) return index->dialect.conjunction;
    }
    return "a keyword that joins schemas";
}

const pm_dialect *pm_context_dialect(const pm_context *context, const char *name) {
    const dialect_index *index = dialects_by_name(context, name);
    return index ? &index->dialect : NULL;
}

const pm_spelling *pm_dialect_spelling(const pm_dialect *dialect, const char *id) {
    const dialect_index *index = (const dialect_index *)dialect;
    const dialect_row *row = index ? pm_map_get(index->rows_by_id, id, strlen(id)) : NULL;
    return row ? row->spelling : NULL;
}

const pm_keyword *pm_context_extension_keyword(const pm_context *context, size_t index) {
    const pm_list *extensions = &context->extension_keywords;
    return index < extensions->count ? extensions->items[index] : NULL;
}
