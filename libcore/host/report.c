/* Reports: each diagnostic once, with its own copy of every text. */
#include "libcore/host/report.h"

#include <pmconv/json.h>
#include <stdlib.h>

#include "libcore/support/hash.h"
#include "libcore/support/text.h"

typedef struct entry {
    pm_diagnostic diagnostic;
    pm_status status;
} entry;

struct pm_report {
    pm_arena *arena;
    pm_list entries;
    pm_map *seen;
    pm_status status;
    bool out_of_memory;
    bool places_only_errors;
    pm_map *keyword_sets[TREATMENT_COUNT];
    pm_list keywords[TREATMENT_COUNT]; /* pm_text */
    json_t *names;                     /* NULL until there is one */
};

static const entry NO_MEMORY = {
    {.severity = PM_ERROR, .code = "out-of-memory", .message = "out of memory"}, PM_ERROR_MEMORY};

pm_report *pm_report_new(void) {
    pm_arena *arena = pm_arena_new();
    pm_report *report = pm_arena_alloc(arena, 1, sizeof *report);
    if (report) {
        report->arena = arena;
        report->seen = pm_map_new(arena);
        for (size_t i = 0; i < TREATMENT_COUNT; i++) report->keyword_sets[i] = pm_map_new(arena);
    }
    if (!pm_arena_failed(arena)) return report;
    pm_arena_free(arena);
    return NULL;
}

void pm_report_free(pm_report *report) {
    if (report) pm_arena_free(report->arena);
}

size_t pm_report_count(const pm_report *report) {
    return report ? report->entries.count + report->out_of_memory : 0;
}

static const entry *entry_at(const pm_report *report, size_t index) {
    return index < report->entries.count ? report->entries.items[index] : &NO_MEMORY;
}

const pm_diagnostic *pm_report_at(const pm_report *report, size_t index) {
    return index < pm_report_count(report) ? &entry_at(report, index)->diagnostic : NULL;
}

pm_status pm_report_status(const pm_report *report) { return report ? report->status : PM_OK; }

bool pm_report_exact(const pm_report *report) {
    for (size_t i = 0; i < pm_report_count(report); i++) {
        if (pm_report_at(report, i)->effect != PM_EFFECT_NONE) return false;
    }
    return pm_report_status(report) == PM_OK;
}

pm_status pm_report_no_memory(pm_report *report) {
    if (report) {
        report->out_of_memory = true;
        if (report->status == PM_OK) report->status = PM_ERROR_MEMORY;
    }
    return PM_ERROR_MEMORY;
}

static const char *kept(pm_report *report, const char *text) {
    return text ? text_copy(report->arena, text_of(text)).bytes : NULL;
}

static const char *or_empty(const char *text) { return text ? text : ""; }

static bool same_text(const char *a, const char *b) { return !strcmp(or_empty(a), or_empty(b)); }

static bool is_same(const pm_diagnostic *a, const pm_diagnostic *b) {
    return a->effect == b->effect && a->position.line == b->position.line &&
           a->position.column == b->position.column && same_text(a->file, b->file) &&
           same_text(a->location, b->location) && same_text(a->message, b->message);
}

static uint64_t hash_of(const pm_diagnostic *diagnostic) {
    const char *texts[] = {diagnostic->file, diagnostic->location, diagnostic->message};
    uint64_t hash = hash_bytes(&diagnostic->position, sizeof diagnostic->position);
    for (size_t i = 0; i < 3; i++) {
        hash = hash_join(hash, hash_bytes(texts[i], strlen(or_empty(texts[i]))));
    }
    return hash + diagnostic->effect;
}

/* Neighbours often share their text, as when one unknown keyword is used throughout. */
static const char *kept_like(pm_report *report, const char *text, const char *previous) {
    return text && previous && !strcmp(text, previous) ? previous : kept(report, text);
}

static pm_status add_entry(pm_report *report, const entry *borrowed) {
    if (borrowed->status == PM_ERROR_MEMORY) return pm_report_no_memory(report);
    const pm_diagnostic *given = &borrowed->diagnostic;
    uint64_t hash = hash_of(given);
    const entry *twin = pm_map_get(report->seen, &hash, sizeof hash);
    bool is_new = !twin || !is_same(&twin->diagnostic, given);
    entry *added = is_new ? pm_arena_alloc(report->arena, 1, sizeof *added) : NULL;
    if (added) {
        const pm_diagnostic *last = &entry_at(report, report->entries.count - 1)->diagnostic;
        *added = *borrowed;
        added->diagnostic.code = kept_like(report, given->code, last->code);
        added->diagnostic.message = kept_like(report, given->message, last->message);
        added->diagnostic.keyword = kept_like(report, given->keyword, last->keyword);
        added->diagnostic.file = kept_like(report, given->file, last->file);
        added->diagnostic.location = kept(report, given->location);
        added->diagnostic.witness = kept(report, given->witness);
        if (!pm_arena_failed(report->arena)) pm_map_set(report->seen, &hash, sizeof hash, added);
        if (!pm_arena_failed(report->arena)) pm_list_push(&report->entries, report->arena, added);
    }
    if (pm_arena_failed(report->arena)) return pm_report_no_memory(report);
    if (report->status == PM_OK) report->status = borrowed->status;
    return borrowed->status;
}

pm_status pm_report_set_witness(pm_report *report, size_t index, const json_t *value) {
    if (!report || index >= report->entries.count) return PM_OK;
    pm_buffer text = {0};
    pm_json_write(&text, value, PM_LAYOUT_SPACED);
    entry *shown = report->entries.items[index];
    shown->diagnostic.witness = text_take(report->arena, &text);
    return shown->diagnostic.witness ? PM_OK : pm_report_no_memory(report);
}

pm_status report_add_diagnostic(pm_report *report, const pm_diagnostic *diagnostic,
                                pm_status status) {
    return report ? add_entry(report, &(entry){*diagnostic, status}) : status;
}

pm_status report_repeat(pm_report *report, const pm_report *from, size_t index,
                        pm_severity at_most) {
    const entry *repeated = entry_at(from, index);
    if (repeated == &NO_MEMORY) return pm_report_no_memory(report);
    entry added = *repeated;
    if (added.diagnostic.severity > at_most) {
        added.diagnostic.severity = at_most;
        added.status = PM_OK;
    }
    return report ? add_entry(report, &added) : added.status;
}

pm_status report_merge(pm_report *report, const pm_report *from) {
    for (size_t i = 0; i < pm_report_count(from); i++) {
        if (report_repeat(report, from, i, PM_ERROR) == PM_ERROR_MEMORY) return PM_ERROR_MEMORY;
    }
    for (size_t how = 0; from && how < TREATMENT_COUNT; how++) {
        for (size_t i = 0; i < from->keywords[how].count; i++) {
            report_keyword(report, *(const pm_text *)from->keywords[how].items[i], (treatment)how);
        }
    }
    json_t *names = (json_t *)report_names(from);
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at)) {
        report_name(report, (pm_text){json_object_iter_key(at), json_object_iter_key_len(at)},
                    json_string_value(json_object_iter_value(at)));
    }
    return report_ran_out_of_memory(report) ? PM_ERROR_MEMORY : pm_report_status(from);
}

void report_place_only_errors(pm_report *report) { report->places_only_errors = true; }

bool report_wants_place(const pm_report *report, pm_severity severity) {
    return severity == PM_ERROR || !report->places_only_errors;
}

bool report_ran_out_of_memory(const pm_report *report) { return report && report->out_of_memory; }

void report_keyword(pm_report *report, pm_text keyword, treatment how) {
    if (!report || pm_map_get(report->keyword_sets[how], keyword.bytes, keyword.size)) return;
    pm_text *copy = pm_arena_alloc(report->arena, 1, sizeof *copy);
    if (copy) *copy = text_copy(report->arena, keyword);
    if (pm_arena_failed(report->arena) ||
        !pm_map_set(report->keyword_sets[how], keyword.bytes, keyword.size, copy) ||
        !pm_list_push(&report->keywords[how], report->arena, copy)) {
        pm_report_no_memory(report);
    }
}

const pm_list *report_keywords(const pm_report *report, treatment how) {
    static const pm_list none = {0};
    return report ? &report->keywords[how] : &none;
}

void report_name(pm_report *report, pm_text pointer, const char *name) {
    if (!report) return;
    if (!report->names) report->names = pm_arena_keep(report->arena, json_object());
    if (json_object_setn_new_nocheck(report->names, pointer.bytes, pointer.size,
                                     json_string_nocheck(name)))
        pm_report_no_memory(report);
}

const json_t *report_names(const pm_report *report) { return report ? report->names : NULL; }
