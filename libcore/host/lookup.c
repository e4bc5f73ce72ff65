/* Finding the handler in force. */
#include "libcore/host/registrar.h"
#include "libcore/support/text.h"

const void *context_find(pm_context *context, claim_kind kind, const char *name,
                         pm_report *report) {
    pthread_mutex_lock(&context->lock);
    bool usable = context_load_subfolder(context, kind, report) == PM_OK;
    const claim *found = usable ? registrar_claim(context, kind, name, NULL) : NULL;
    pthread_mutex_unlock(&context->lock);
    return found ? found->handler : NULL;
}

const pm_keyword *pm_context_keyword(const pm_context *context, const char *id) {
    const claim *found = registrar_claim(context, CLAIM_KEYWORD, id, NULL);
    if (found) context_open(context, found->plugin);
    return found ? found->handler : NULL;
}

static const void *find_serving(pm_context *context, claim_kind kind, const char *word,
                                pm_report *report) {
    const claim *best = NULL;
    pthread_mutex_lock(&context->lock);
    bool usable = context_load_subfolder(context, kind, report) == PM_OK;
    const pm_list *claims = &context->tables[kind].claims;
    for (size_t i = 0; usable && i < claims->count; i++) {
        const claim *candidate = claims->items[i];
        if (candidate->overridden_by || !claim_serves(candidate, word)) continue;
        if (!best || candidate->plugin->file.rank < best->plugin->file.rank) best = candidate;
    }
    pthread_mutex_unlock(&context->lock);
    return best ? best->handler : NULL;
}

const pm_reader *context_reader_for(pm_context *context, const char *extension, pm_report *report) {
    return find_serving(context, CLAIM_READER, extension, report);
}

const pm_loader *context_loader_for(pm_context *context, const char *scheme, pm_report *report) {
    return find_serving(context, CLAIM_LOADER, scheme, report);
}

pm_list context_handlers(pm_context *context, claim_kind kind, pm_arena *arena, pm_report *report) {
    pm_list handlers = {0};
    pthread_mutex_lock(&context->lock);
    bool usable = context_load_subfolder(context, kind, report) == PM_OK;
    const pm_list *claims = &context->tables[kind].claims;
    for (size_t rank = 0; usable && rank <= context->directories.count; rank++) {
        for (size_t i = 0; i < claims->count; i++) {
            const claim *entry = claims->items[i];
            if (!entry->overridden_by && entry->plugin->file.rank == rank)
                pm_list_push(&handlers, arena, entry->handler);
        }
    }
    pthread_mutex_unlock(&context->lock);
    return handlers;
}

static pm_list names_in_force(pm_context *context, unsigned kinds, pm_arena *arena) {
    pm_list names = {0};
    pthread_mutex_lock(&context->lock);
    for (size_t kind = 0; kind < CLAIM_KIND_COUNT; kind++) {
        const pm_list *claims = &context->tables[kind].claims;
        for (size_t i = 0; (kinds & PM_MASK(kind)) && i < claims->count; i++) {
            const claim *entry = claims->items[i];
            bool reads_data = kind == CLAIM_READER && !((const pm_reader *)entry->handler)->derive;
            if (kind == CLAIM_DIALECT && kinds & PM_MASK(CLAIM_TARGET)) {
                context_open(context, entry->plugin);
                if (((const pm_dialect *)entry->handler)->flags & PM_DIALECT_READ_ONLY) continue;
            }
            if (!entry->overridden_by && !reads_data) pm_list_push(&names, arena, entry->name);
        }
    }
    pthread_mutex_unlock(&context->lock);
    return names;
}

pm_status context_report_unknown(pm_context *context, unsigned kinds, const char *what,
                                 const char *name, pm_report *report) {
    pm_arena *arena = pm_arena_new();
    pm_list names = names_in_force(context, kinds, arena);
    pm_text *words = pm_arena_alloc(arena, names.count, sizeof *words);
    pm_buffer advice = {0};
    for (size_t i = 0; words && i < names.count; i++) words[i] = text_of(names.items[i]);
    size_t nearest = words ? pm_nearest_word(text_of(name), words, names.count) : names.count;
    if (nearest < names.count) {
        pm_buffer_printf(&advice, "; did you mean \"%s\"?", words[nearest].bytes);
    }
    for (size_t i = 0; i < names.count; i++) {
        const char *opening = nearest < names.count ? " There are: " : "; there are: ";
        pm_buffer_printf(&advice, "%s%s", i ? ", " : opening, (const char *)names.items[i]);
    }
    pm_finding finding = {.severity = PM_ERROR, .code = "unknown-name"};
    pm_status status = pm_arena_failed(arena) || advice.failed
                           ? pm_report_no_memory(report)
                           : pm_report_add(report, &finding, "unknown %s \"%s\"%s", what, name,
                                           pm_buffer_text(&advice));
    pm_buffer_release(&advice);
    pm_arena_free(arena);
    return status;
}
