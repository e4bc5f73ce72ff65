#include "libcore/host/dialects.h"

#include <stdlib.h>

#include "libcore/host/registrar.h"
#include "libcore/support/text.h"

static const dialect_index *ready(const dialect_index *index) {
    if (index && !index->is_ready) dialect_fill_in((dialect_index *)index);
    return index;
}

static const dialect_row *opened(const dialect_index *dialect, const dialect_row *first) {
    for (const dialect_row *row = first; row; row = row->next) {
        if (row->plugin) context_open(dialect->context, row->plugin);
    }
    return first;
}

static pm_status add_dialect(pm_context *context, const claim *claimed, pm_report *report) {
    dialect_index *index = pm_arena_alloc(context->arena, 1, sizeof *index);
    if (!index) return pm_report_no_memory(report);
    index->dialect = *(const pm_dialect *)claimed->handler;
    index->context = context;
    index->claim = claimed;
    index->first_known = claimed->handler;
    index->was_indexed = claimed->plugin->is_waiting;
    if (!index->was_indexed && !dialect_fill_in(index)) {
        pm_finding finding = {.severity = context->disabled.count ? PM_NOTE : PM_WARNING,
                              .code = "plugin-not-loaded",
                              .file = claimed->plugin->file.path};
        return pm_report_add(report, &finding, "the dialect \"%s\" needs the dialect \"%s\"",
                             claimed->name, index->dialect.base);
    }
    if (!context->conjunction) context->conjunction = index->dialect.conjunction;
    pm_list_push(&context->dialects, context->arena, index);
    return PM_OK;
}

static bool is_extension(const pm_context *context, const pm_keyword *keyword) {
    if (keyword->flags & PM_KEYWORD_STANDARD) return false;
    for (size_t i = 0; i < context->dialects.count; i++) {
        if (dialect_row_writing(context->dialects.items[i], keyword)) return false;
    }
    return true;
}

static int compare_ids(const void *a, const void *b) {
    return strcmp((*(const claim *const *)a)->name, (*(const claim *const *)b)->name);
}

pm_status dialects_build(pm_context *context, pm_report *report) {
    const pm_list *claims = &context->tables[CLAIM_DIALECT].claims;
    for (size_t i = 0; i < claims->count; i++) {
        const claim *claimed = claims->items[i];
        pm_status status = claimed->overridden_by ? PM_OK : add_dialect(context, claimed, report);
        if (status != PM_OK) return status;
    }
    pm_list *extensions = &context->extension_keywords;
    claims = &context->tables[CLAIM_KEYWORD].claims;
    for (size_t i = 0; i < claims->count; i++) {
        claim *claimed = claims->items[i];
        if (claimed->overridden_by) continue;
        if (!claimed->plugin->is_waiting)
            claimed->is_extension = is_extension(context, claimed->handler);
        if (claimed->is_extension) pm_list_push(extensions, context->arena, claimed);
    }
    if (extensions->count) qsort(extensions->items, extensions->count, sizeof(void *), compare_ids);
    return pm_arena_failed(context->arena) ? pm_report_no_memory(report) : PM_OK;
}

const dialect_index *dialects_by_name(const pm_context *context, const char *name) {
    for (size_t i = 0; i < context->dialects.count; i++) {
        const dialect_index *index = context->dialects.items[i];
        if (!strcmp(index->claim->name, name)) return ready(index);
    }
    return NULL;
}

static pm_text significant_part(pm_text uri) {
    size_t skipped = text_starts_with(uri, "https:") ? 5 : text_starts_with(uri, "http:") ? 4 : 0;
    bool has_hash = uri.size > skipped && uri.bytes[uri.size - 1] == '#';
    return (pm_text){uri.bytes + skipped, uri.size - skipped - has_hash};
}

static bool answers_to(const pm_dialect *dialect, pm_text uri) {
    for (const char *const *other = dialect->other_uris; other && *other; other++) {
        if (text_equal(uri, significant_part(text_of(*other)))) return true;
    }
    return text_equal(uri, significant_part(text_of(dialect->uri)));
}

const dialect_index *dialects_by_uri(const pm_context *context, pm_text uri) {
    for (size_t i = 0; i < context->dialects.count; i++) {
        const dialect_index *index = context->dialects.items[i];
        if (answers_to(index->first_known, significant_part(uri))) return ready(index);
    }
    return NULL;
}

const pm_list *dialects_all(const pm_context *context) {
    for (size_t i = 0; i < context->dialects.count; i++) ready(context->dialects.items[i]);
    return &context->dialects;
}

const dialect_index *dialects_next_recogniser(const pm_context *context, size_t *cursor) {
    while (*cursor < context->dialects.count) {
        const dialect_index *index = context->dialects.items[(*cursor)++];
        if (!index->was_indexed && (index->dialect.recognises || index->dialect.refuses))
            return index;
    }
    return NULL;
}

size_t dialect_weight(const dialect_index *dialect) {
    if (dialect->was_indexed) return dialect->claim->outline->weight;
    if (dialect->dialect.flags & PM_DIALECT_READ_ONLY) return UINT32_MAX;
    return dialect->dialect.wrap ? UINT32_MAX - 1 : dialect->rows.count;
}

unsigned dialect_traits(const dialect_index *dialect, pm_text name) {
    if (!dialect->was_indexed) {
        const dialect_row *row = pm_map_get(dialect->rows_by_name, name.bytes, name.size);
        if (!row || row->spelling->flags & PM_SPELLING_RESERVED) return 0;
        bool asserts = row->keyword && row->keyword->role == PM_ROLE_ASSERTION;
        return SPELLING_DEFINED | (asserts ? SPELLING_ASSERTS : 0) |
               (row->spelling->flags & PM_SPELLING_HABIT ? SPELLING_IS_HABIT : 0);
    }
    const dialect_outline *outline = dialect->claim->outline;
    size_t bit = outline_bit(name);
    if (!(outline->filter[bit / 64] >> bit % 64 & 1)) return 0;
    for (const char *at = outline->spellings; *at; at += strlen(at) + 1) {
        if (text_equal(name, text_of(at + 1))) return (unsigned)(*at - '0');
    }
    return 0;
}

const dialect_index *dialects_defining(const pm_context *context, pm_text name) {
    const dialect_index *best = NULL;
    for (size_t i = 0; i < context->dialects.count; i++) {
        const dialect_index *each = context->dialects.items[i];
        if (best && dialect_weight(each) >= dialect_weight(best)) continue;
        if (dialect_traits(each, name)) best = each;
    }
    return best;
}

const dialect_row *dialects_default_row(const pm_context *context, pm_text name) {
    for (size_t i = 0; i < context->dialects.count; i++) {
        const dialect_index *each = context->dialects.items[i];
        if (!strcmp(each->claim->name, DEFAULT_DIALECT) &&
            dialect_traits(each, name) & SPELLING_ASSERTS)
            return dialect_row_named(each, name);
    }
    return NULL;
}

const pm_keyword *dialects_extension(const pm_context *context, pm_text name) {
    for (size_t i = 0; i < context->extension_keywords.count; i++) {
        const claim *claimed = context->extension_keywords.items[i];
        if (text_equal(name, text_of(claimed->name)))
            return pm_context_extension_keyword(context, i);
    }
    return NULL;
}

const dialect_row *dialect_row_named(const dialect_index *dialect, pm_text name) {
    if (!ready(dialect)) return NULL;
    return opened(dialect, pm_map_get(dialect->rows_by_name, name.bytes, name.size));
}

const dialect_row *dialect_row_writing(const dialect_index *dialect, const pm_keyword *keyword) {
    if (!ready(dialect) || !keyword) return NULL;
    return opened(dialect, pm_map_get(dialect->rows_by_id, keyword->id, strlen(keyword->id)));
}

const dialect_row *dialect_row_of_role(const dialect_index *dialect, pm_role role) {
    return ready(dialect) ? opened(dialect, dialect->first_rows[role]) : NULL;
}

const char *context_conjunction(const pm_context *context) {
    return context->conjunction ? context->conjunction : "a keyword that joins schemas";
}

const pm_dialect *pm_context_dialect(const pm_context *context, const char *name) {
    const dialect_index *index = dialects_by_name(context, name);
    return index ? &index->dialect : NULL;
}

const pm_spelling *pm_dialect_spelling(const pm_dialect *dialect, const char *id) {
    const dialect_index *index = ready((const dialect_index *)dialect);
    const dialect_row *row = index ? pm_map_get(index->rows_by_id, id, strlen(id)) : NULL;
    return row ? row->spelling : NULL;
}

const pm_keyword *pm_context_extension_keyword(const pm_context *context, size_t index) {
    const pm_list *extensions = &context->extension_keywords;
    if (index >= extensions->count) return NULL;
    const claim *claimed = extensions->items[index];
    context_open(context, claimed->plugin);
    return claimed->handler;
}
