/* Printing batches, and the progress line between them. One thread at a time does this. */
#include <time.h>
#include <unistd.h>

#include "tools/pmconv/output/write.h"
#include "tools/pmconv/output/text.h"
#include "tools/pmconv/commands/validate/validate.h"

enum { MOST_WARNINGS_OF_A_KIND = 10 };

static const uint64_t SECOND_NS = 1000000000;
static const char ERASE_LINE[] = "\r\033[K";

uint64_t now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * SECOND_NS + (uint64_t)now.tv_nsec;
}

publisher publisher_start(session *owner) {
    return (publisher){.session = owner,
                       .warning_counts = pm_map_new(owner->given.arena),
                       .progress_due_ns = now_ns() + SECOND_NS};
}

static void erase_progress(publisher *self) {
    if (self->shows_progress) write_all(STDERR_FILENO, text_of(ERASE_LINE));
    self->shows_progress = false;
}

static void show_progress(publisher *self) {
    const session *owner = self->session;
    if (!owner->err.is_terminal || owner->is_quiet || now_ns() < self->progress_due_ns) return;
    self->progress_due_ns = now_ns() + SECOND_NS / 5;
    pm_buffer line = {0};
    pm_buffer_printf(&line, "%sso far: ", ERASE_LINE);
    write_tally(&line, &self->counts);
    write_all(STDERR_FILENO, (pm_text){line.bytes, line.size});
    self->shows_progress = true;
    pm_buffer_release(&line);
}

/* A stream may bring the same warning on every line, so only the first few are shown. */
static bool admits_warning(publisher *self, const char *code) {
    size_t *count = pm_map_get(self->warning_counts, code, strlen(code));
    if (!count) {
        count = pm_arena_alloc(self->session->given.arena, 1, sizeof *count);
        if (!count || !pm_map_set(self->warning_counts, code, strlen(code), count)) return true;
    }
    bool admits = ++*count <= MOST_WARNINGS_OF_A_KIND;
    self->warnings_left_out += !admits;
    return admits;
}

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
    if (option_value(&owner->given, OPTION_REPORT)) {
        pm_finding finding = {.severity = said->severity,
                              .code = said->code,
                              .file = said->file,
                              .position = said->position};
        if (pm_report_add(owner->report, &finding, "%s", said->text) == PM_ERROR_MEMORY) {
            self->has_failed = complain_of_memory();
        }
    }
    if (said->severity == PM_HINT && !owner->is_quiet) keep_hint(self, said);
    if (said->severity != PM_WARNING) return said->severity == PM_ERROR && entry->is_shown;
    owner->warnings++;
    return !owner->is_quiet && (owner->err.is_github || admits_warning(self, said->code));
}

static void print_results(publisher *self, const batch *done, size_t from, size_t to) {
    if (from == to) return;
    if (self->session->out.is_terminal) erase_progress(self);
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
        erase_progress(self);
        if (entry->schema) show_schema(self, entry->schema);
        if (!entry->schema) print_message(self->session, &entry->said);
    }
    if (!self->has_failed) print_results(self, done, printed, done->results.size);
    tally_add(&self->counts, &done->counts);
    show_progress(self);

    pm_arena_free(done->arena);
    pm_buffer_truncate(&done->results, 0);
    *done = (batch){.file = done->file, .results = done->results};
}

void publisher_finish(publisher *self) {
    erase_progress(self);
    for (size_t i = 0; i < self->hints.count && !self->has_failed; i++) {
        print_message(self->session, self->hints.items[i]);
    }
    size_t count = self->warnings_left_out;
    if (!count || self->has_failed) return;
    const char *text = pm_arena_printf(self->session->given.arena,
                                       "%zu more warning%s of the same kinds; --report lists all",
                                       count, plural(count));
    if (text) print_message(self->session, &(message){.severity = PM_NOTE, .text = text});
}

void batch_release(batch *self) {
    pm_arena_free(self->arena);
    pm_buffer_release(&self->results);
}
