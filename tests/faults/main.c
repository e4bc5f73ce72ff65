/* Usage: test_faults [EVERY [NAME [FIRST]]]
 * Fails every EVERYth allocation from the FIRST on, in the scenarios whose names hold NAME. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/faults/allocator.h"
#include "tests/faults/faults.h"

enum { SKIPPED = 77, MOST_FAULTS_SHOWN = 5, ROOM_FOR_A_RESULT = 1 << 20 };
/* Under AddressSanitizer each request to an arena is an allocation too. */
enum { EVERY_WHEN_SANITIZED = 61 };

pm_context *context;

static long every = 1;
static long first = 1;
static const char *wanted = "";
static long failures_tried;
static long faults;
static char progress[256];

typedef struct outcome {
    bool succeeded;
    bool was_disturbed;
    bool lacked_memory;
    bool leaked;
    pm_buffer result;
    pm_buffer diagnostics;
} outcome;

bool record_json(json_t *value, pm_buffer *out, pm_report *report) {
    if (!value) return !pm_report_no_memory(report);
    pm_json_write(out, value, PM_LAYOUT_COMPACT);
    json_decref(value);
    return true;
}

/* Conversion is only the way to see the schema, so it is spared. */
bool record_schema(pm_schema *schema, pm_buffer *out, pm_report *report) {
    if (!schema) return false;
    allocator_spare(true);
    pm_convert(schema, &(pm_convert_options){sizeof(pm_convert_options), .bundle = true}, out,
               report);
    allocator_spare(false);
    pm_schema_free(schema);
    return true;
}

static void run_once(scenario *run, long nth, bool for_good, outcome *seen) {
    pm_buffer_truncate(&seen->result, 0);
    pm_buffer_truncate(&seen->diagnostics, 0);
    seen->result.failed = seen->lacked_memory = false;
    long in_use = allocator_in_use();
    pm_report *report = pm_report_new();
    allocator_fail_at(nth, for_good);
    seen->succeeded = run(&seen->result, report);
    seen->was_disturbed = allocator_recover();
    if (seen->result.failed) seen->succeeded = !pm_report_no_memory(report);
    for (size_t i = 0; i < pm_report_count(report); i++) {
        const pm_diagnostic *entry = pm_report_at(report, i);
        seen->lacked_memory |= !strcmp(entry->code, "out-of-memory");
        pm_buffer_printf(&seen->diagnostics, "%s %d %s:%zu:%zu %s\n", entry->code, entry->effect,
                         entry->location ? entry->location : "", entry->position.line,
                         entry->position.column, entry->message);
    }
    pm_report_free(report);
    seen->leaked = allocator_in_use() > in_use;
}

static bool same(const pm_buffer *a, const pm_buffer *b) {
    return a->size == b->size && !memcmp(a->bytes, b->bytes, a->size);
}

static const char *fault_of(const outcome *seen, const outcome *usual) {
    if (seen->leaked) return "a leak";
    if (seen->lacked_memory && !seen->succeeded) return NULL;
    if (seen->succeeded != usual->succeeded) return "no error of memory";
    if (!same(&seen->result, &usual->result)) return "a wrong result";
    bool is_told = seen->lacked_memory || same(&seen->diagnostics, &usual->diagnostics);
    return is_told ? NULL : "other diagnostics";
}

static void show(const char *title, const outcome *seen) {
    printf("--- %s\n%s\n%s", title, seen->result.bytes, seen->diagnostics.bytes);
}

static void make_room(outcome *seen) {
    pm_buffer_printf(&seen->result, "%*s", ROOM_FOR_A_RESULT, "");
    pm_buffer_printf(&seen->diagnostics, "%*s", ROOM_FOR_A_RESULT, "");
}

static void disturb(scenario *run, const char *name, bool for_good, const outcome *usual) {
    static outcome seen;
    if (!seen.result.bytes) make_room(&seen);
    long found = 0;
    for (long nth = first;; nth += every) {
        snprintf(progress, sizeof progress, "%s: failing allocation %ld%s", name, nth,
                 for_good ? " and all after it" : "");
        run_once(run, nth, for_good, &seen);
        /* A table of the C library may grow once, which a second run tells from a leak. */
        if (seen.leaked) run_once(run, nth, for_good, &seen);
        const char *fault = fault_of(&seen, usual);
        if (!seen.was_disturbed && seen.lacked_memory) fault = "lasting damage";
        if (fault && found++ < MOST_FAULTS_SHOWN) printf("%s gave %s\n", progress, fault);
        if (fault && found == 1 && *wanted) show("usual", usual), show("disturbed", &seen);
        if (!seen.was_disturbed) break;
        failures_tried++;
    }
    faults += found;
}

void try_each(scenario *run, expectation expected, const char *name_format, ...) {
    char name[128];
    va_list arguments;
    va_start(arguments, name_format);
    vsnprintf(name, sizeof name, name_format, arguments);
    va_end(arguments);
    if (!strstr(name, wanted)) return;

    static outcome usual;
    if (!usual.result.bytes) make_room(&usual);
    snprintf(progress, sizeof progress, "%s: the undisturbed run", name);
    run_once(run, 0, false, &usual);
    if (usual.succeeded != (expected == SUCCEEDS) || usual.lacked_memory) {
        show(progress, &usual);
        faults++;
        return;
    }
    long before = failures_tried;
    disturb(run, name, false, &usual);
    disturb(run, name, true, &usual);
    printf("%7ld %s\n", failures_tried - before, name);
}

static void tell_progress(int number) {
    static const char CRASHED[] = " crashed\n";
    if (write(STDOUT_FILENO, progress, strlen(progress)) > 0)
        (void)!write(STDOUT_FILENO, CRASHED, sizeof CRASHED - 1);
    signal(number, SIG_DFL);
    raise(number);
}

int main(int argc, char **argv) {
    if (!allocator_is_replaced()) {
        puts("Skipped: this needs glibc, and no ThreadSanitizer.");
        return SKIPPED;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (allocator_is_sanitized()) every = EVERY_WHEN_SANITIZED;
    if (argc > 1) every = strtol(argv[1], NULL, 10);
    if (argc > 2) wanted = argv[2];
    if (argc > 3) first = strtol(argv[3], NULL, 10);
    if (!allocator_is_sanitized()) signal(SIGSEGV, tell_progress);
    signal(SIGABRT, tell_progress);
    const char *top = getenv("PMCONV_SOURCE_DIR");
    context = pm_context_new_default(NULL);
    if (every < 1 || (top && chdir(top)) || !context) {
        puts("Cannot start: check the arguments, PMCONV_SOURCE_DIR and the plugins.");
        return 1;
    }
    pm_context_allow(context, PM_ALLOW_FILES);

    try_loading();
    try_reading();
    try_schemas();
    try_building();
    try_fitting();
    try_documents();
    try_search();
    pm_context_free(context);
    printf("%ld allocation failures tried, %ld faults\n", failures_tried, faults);
    return faults || !failures_tried;
}
