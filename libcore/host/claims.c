/* The tables of claims: which handler is in force, and which ties are errors. */
#include <string.h>

#include "libcore/host/registrar.h"
#include "libcore/support/text.h"

typedef struct claim_key {
    char bytes[2 * LONGEST_NAME + 2];
    size_t size;
} claim_key;

static claim_key key_of(const char *name, const char *target) {
    claim_key key;
    key.size = strnlen(name, LONGEST_NAME + 1);
    memcpy(key.bytes, name, key.size);
    if (target) {
        size_t size = strnlen(target, LONGEST_NAME);
        key.bytes[key.size++] = '\0';
        memcpy(key.bytes + key.size, target, size);
        key.size += size;
    }
    return key;
}

const claim *registrar_claim(const pm_context *context, claim_kind kind, const char *name,
                             const char *target) {
    const pm_map *claims = context->tables[kind].by_name;
    if (!target) return pm_map_get(claims, name, strlen(name));
    claim_key key = key_of(name, target);
    return pm_map_get(claims, key.bytes, key.size);
}

const char *claims_nearest(pm_context *context, claim_kind kind, const char *name) {
    const pm_list *claims = &context->tables[kind].claims;
    pm_text *names = pm_arena_alloc(context->arena, claims->count, sizeof *names);
    if (!names) return NULL;
    for (size_t i = 0; i < claims->count; i++) {
        names[i] = text_of(((const claim *)claims->items[i])->name);
    }
    size_t nearest = pm_nearest_word(text_of(name), names, claims->count);
    return nearest < claims->count ? names[nearest].bytes : NULL;
}

static const char *const *served_words(const claim *of) {
    return of->kind == CLAIM_READER ? ((const pm_reader *)of->handler)->extensions
                                    : ((const pm_loader *)of->handler)->schemes;
}

bool claim_serves(const claim *candidate, const char *word) {
    for (const char *const *at = served_words(candidate); at && *at; at++) {
        if (!strcmp(*at, word)) return true;
    }
    return false;
}

/* An extension, a scheme or a dialect's URI that both claim; or NULL. */
static const char *shared_word(const claim *a, const claim *b) {
    if (a->kind == CLAIM_DIALECT) {
        const char *uri = ((const pm_dialect *)a->handler)->uri;
        return strcmp(uri, ((const pm_dialect *)b->handler)->uri) ? NULL : uri;
    }
    for (const char *const *at = served_words(a); at && *at; at++) {
        if (claim_serves(b, *at)) return *at;
    }
    return NULL;
}

static pm_status report_tie(const claim *held, const claim *added, const char *what,
                            const char *name, pm_report *report) {
    pm_finding tie = {.severity = PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "plugin-conflict"};
    return pm_report_add(report, &tie, "the %s \"%s\" is claimed by both %s and %s", what, name,
                         held->plugin->file.path, added->plugin->file.path);
}

static pm_status refuse_shared_words(const claim_table *table, const claim *added,
                                     pm_report *report) {
    static const char *const what[CLAIM_KIND_COUNT] = {
        [CLAIM_DIALECT] = "URI", [CLAIM_READER] = "extension", [CLAIM_LOADER] = "scheme"};
    for (size_t i = 0; what[added->kind] && i < table->claims.count; i++) {
        const claim *other = table->claims.items[i];
        bool is_rival = other->plugin->file.rank == added->plugin->file.rank;
        const char *word = is_rival ? shared_word(added, other) : NULL;
        if (word) return report_tie(other, added, what[added->kind], word, report);
    }
    return PM_OK;
}

pm_status claims_enter(pm_context *context, claim *added, pm_report *report) {
    claim_table *table = &context->tables[added->kind];
    claim *held = (claim *)registrar_claim(context, added->kind, added->name, added->target);
    const ranked_path *file = &added->plugin->file;
    if (held && held->plugin->file.rank == file->rank) {
        return report_tie(held, added, CLAIM_KIND_NAMES[added->kind], added->name, report);
    }
    pm_status status = refuse_shared_words(table, added, report);
    if (status != PM_OK) return status;
    if (held && held->plugin->file.rank < file->rank) {
        added->overridden_by = held;
    } else {
        claim_key key = key_of(added->name, added->target);
        if (held) held->overridden_by = added;
        pm_map_set(table->by_name, key.bytes, key.size, added);
    }
    pm_list_push(&table->claims, context->arena, added);
    return pm_arena_failed(context->arena) ? pm_report_no_memory(report) : PM_OK;
}
