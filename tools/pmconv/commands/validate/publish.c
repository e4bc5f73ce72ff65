/* Printing batches. One thread at a time does this. */
#include <string.h>

#include "tools/pmconv/commands/validate/validate.h"

/* Hints wait for the end, where each is shown once with its count. */
static void keep_hint(publisher *self, const message *said) {
    for (size_t i = 0; i < self->hints.count; i++) {
        message *earlier = self->hints.items[i];
        if (strcmp(earlier->text, said->text)) continue;
        earlier->repeats++;
        return;
    }
    pm_arena *arena = self->session->given.arena;
    message *kept = pm_arena_alloc(arena, 1, sizeof *kept);
    if (!kept) return;
    *kept = (message){PM_HINT, pm_arena_printf(arena, "%s", said->file), said->position,
                      .text = pm_arena_printf(arena, "%s", said->text)};
    if (kept->text) pm_list_push(&self->hints, arena, kept);
}

static void show_schema(publisher *self, named_schema *schema) {
    schema->is_shown = true;
    show_diagnostics(self->session, schema->report, 0, NULL);
    if (keep_report(self->session, schema->report)) self->has_failed = true;
}

/* Counts and records the notice, and says whether it is to be printed. */
static bool take_notice(publisher *self, const notice *entry) {
    session *owner = self->session;
    const message *said = &entry->said;
    if (entry->schema) return !entry->schema->is_shown;
    if (record_message(owner, said)) self->has_failed = true;
    if (said->severity == PM_HINT && !owner->is_quiet) keep_hint(self, said);
    if (said->severity != PM_WARNING) return said->severity == PM_ERROR && entry->is_shown;
    return admits_data_warning(owner, said->code);
}

static void print_results(publisher *self, const batch *done, size_t from, size_t to) {
    if (from == to || self->session->is_quiet) return;
    if (print_text(self->session, (pm_text){done->results.bytes + from, to - from})) {
        self->has_failed = true;
    }
}

void publish(publisher *self, batch *done) {
    if (done->results.failed && !self->has_failed) self->has_failed = complain_of_memory();
    size_t printed = 0;
    for (size_t i = 0; i < done->notices.count && !self->has_failed; i++) {
        const notice *entry = done->notices.items[i];
        if (!take_notice(self, entry)) continue;
        print_results(self, done, printed, entry->offset);
        printed = entry->offset;
        if (entry->schema) show_schema(self, entry->schema);
        if (!entry->schema) print_message(self->session, &entry->said);
    }
    if (!self->has_failed) print_results(self, done, printed, done->results.size);
    tally_add(&self->counts, &done->counts);
    show_tally(&self->counts, 0);

    pm_arena_free(done->arena);
    pm_buffer_truncate(&done->results, 0);
    *done = (batch){.file = done->file, .results = done->results};
}

void publisher_finish(publisher *self) {
    for (size_t i = 0; i < self->hints.count && !self->has_failed; i++) {
        print_message(self->session, self->hints.items[i]);
    }
    if (!self->has_failed) tell_of_warnings_left_out(self->session);
}

void batch_release(batch *self) {
    pm_arena_free(self->arena);
    pm_buffer_release(&self->results);
}
