/* `pmconv test`: runs cases in the shape of the official test suite, for authors of plugins.
 *
 * Each schema is validated as it is, then written in every dialect, and from there in 2020-12
 * again. A verdict may change on the way only in a direction that a report has declared. */
#include <inttypes.h>
#include <pmconv/model.h>

#include "tools/pmconv/commands/commands.h"
#include "tools/pmconv/files/walk.h"
#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/output/text.h"
#include "tools/pmconv/usage/claims.h"

typedef struct trial {
    session *run;
    const char *file;
    const pm_value *group;
    pm_list dialects;
    pm_buffer text;
    size_t verdicts;
    size_t declared;
    size_t wrong;
} trial;

/* A schema, and what was lost on the way to it. */
typedef struct stage {
    pm_schema *schema;
    unsigned effects;
    const char *way;
    bool is_converted;
} stage;

static const pm_value *member(const pm_value *object, const char *name) {
    return pm_value_member(object, name, strlen(name));
}

static void start_line(trial *self, const pm_value *test, const char *way) {
    const pm_value *described[] = {self->group, test};
    self->wrong++;
    write_escaped(&self->text, text_of(self->file));
    for (size_t i = 0; i < COUNT_OF(described); i++) {
        const pm_value *description = member(described[i], "description");
        pm_buffer_puts(&self->text, description ? ": " : "");
        if (description) pm_value_write(&self->text, description, PM_LAYOUT_COMPACT);
    }
    pm_buffer_printf(&self->text, ": %s: ", way);
}

static void add_failure(trial *self, const char *way, const pm_report *report) {
    const char *cause = "out of memory";
    for (size_t i = pm_report_count(report); i-- > 0;) {
        if (pm_report_at(report, i)->severity == PM_ERROR) cause = pm_report_at(report, i)->message;
    }
    start_line(self, NULL, way);
    pm_string_write(&self->text, cause, strlen(cause));
    pm_buffer_puts(&self->text, "\n");
}

/* --- One stage */

/* A dialect that is written as an API document holds the root among its components. */
static const pm_node *root_of(const pm_schema *schema) {
    static const char component[] = "/components/schemas/Root";
    return pm_schema_is_collection(schema) ? pm_schema_node_at(schema, component, strlen(component))
                                           : pm_schema_root(schema);
}

/* Older dialects call 1.0 no integer. Conversions keep values, not spellings, so it becomes 1. */
static void write_plainly(pm_buffer *out, const pm_value *value) {
    int64_t whole = 0;
    bool is_object = value->kind == PM_OBJECT;
    if (value->kind == PM_WHOLE && pm_number_to_int64(value, &whole)) {
        pm_buffer_printf(out, "%" PRId64, whole);
    } else if (value->kind == PM_ARRAY || is_object) {
        pm_buffer_puts(out, is_object ? "{" : "[");
        for (size_t i = 0; i < value->size; i++) {
            const pm_member *each = is_object ? &value->as.members[i] : NULL;
            pm_buffer_puts(out, i ? "," : "");
            if (each) pm_string_write(out, each->key, each->key_size);
            pm_buffer_puts(out, each ? ":" : "");
            write_plainly(out, each ? &each->value : &value->as.items[i]);
        }
        pm_buffer_puts(out, is_object ? "}" : "]");
    } else {
        pm_value_write(out, value, PM_LAYOUT_COMPACT);
    }
}

static pm_verdict test_plainly(trial *self, const pm_validator *validator, const pm_value *data) {
    pm_buffer text = {0};
    write_plainly(&text, data);
    pm_document *plain = text.failed ? NULL
                                     : pm_document_read(self->run->context, "data.json", text.bytes,
                                                        text.size, NULL, NULL);
    pm_verdict verdict =
        plain ? pm_validator_test(validator, pm_document_root(plain), NULL) : PM_UNDECIDED;
    pm_document_free(plain);
    pm_buffer_release(&text);
    return verdict;
}

static void judge(trial *self, const stage *at, const pm_validator *validator,
                  const pm_value *test) {
    bool is_valid = member(test, "valid")->as.boolean;
    pm_verdict verdict = pm_validator_test(validator, member(test, "data"), NULL);
    pm_verdict expected = is_valid ? PM_VALID : PM_INVALID;
    if (verdict != expected && at->is_converted)
        verdict = test_plainly(self, validator, member(test, "data"));
    self->verdicts++;
    if (verdict == expected) return;
    unsigned change = is_valid ? PM_EFFECT_NARROWED : PM_EFFECT_WIDENED;
    if (verdict != PM_UNDECIDED && at->effects & change) {
        self->declared++;
        return;
    }
    start_line(self, test, at->way);
    pm_buffer_puts(&self->text, verdict == PM_UNDECIDED ? "there is no verdict\n"
                                : is_valid              ? "the valid value is refused\n"
                                                        : "the invalid value is accepted\n");
}

/* False when anything went wrong. */
static bool run_stage(trial *self, const stage *at, pm_report *report) {
    size_t wrong = self->wrong;
    const pm_node *root = at->schema ? root_of(at->schema) : NULL;
    pm_validator *validator = root ? pm_validator_new_at(root, report) : NULL;
    const pm_value *tests = member(self->group, "tests");
    for (size_t i = 0; validator && i < tests->size; i++) {
        judge(self, at, validator, &tests->as.items[i]);
    }
    if (!validator) add_failure(self, at->way, report);
    pm_validator_free(validator);
    return self->wrong == wrong;
}

static pm_schema *import(trial *self, pm_buffer *text, const char *dialect, pm_report *report) {
    pm_import_options options = session_import_options(self->run);
    if (dialect) options.dialect = dialect;
    options.encoding = NULL;
    pm_schema *schema = text->size && !text->failed
                            ? pm_import_text(self->run->context, "case.json", text->bytes,
                                             text->size, &options, report)
                            : NULL;
    pm_buffer_release(text);
    return schema;
}

static stage convert(trial *self, const stage *from, const char *dialect, pm_report *report) {
    pm_convert_options options = {
        .size = sizeof options, .target = dialect, .name = "Root", .bundle = true};
    pm_buffer text = {0};
    stage next = {.effects = from->effects, .is_converted = true};
    pm_convert(from->schema, &options, &text, report);
    for (size_t i = 0; i < pm_report_count(report); i++) {
        next.effects |= pm_report_at(report, i)->effect;
    }
    next.schema = import(self, &text, dialect, report);
    return next;
}

/* --- Groups and files */

static void run_dialect(trial *self, const stage *source, const char *dialect) {
    pm_arena *arena = self->run->given.arena;
    pm_report *report = pm_report_new();
    stage there = convert(self, source, dialect, report);
    there.way = pm_arena_printf(arena, "in %s", dialect);
    if (there.way && run_stage(self, &there, report) && !pm_schema_is_collection(there.schema)) {
        stage back = convert(self, &there, "2020-12", report);
        back.way = pm_arena_printf(arena, "back from %s", dialect);
        if (back.way) run_stage(self, &back, report);
        pm_schema_free(back.schema);
    }
    pm_schema_free(there.schema);
    pm_report_free(report);
}

static void run_group(trial *self) {
    pm_report *report = pm_report_new();
    pm_buffer text = {0};
    pm_value_write(&text, member(self->group, "schema"), PM_LAYOUT_COMPACT);
    stage source = {import(self, &text, NULL, report), PM_EFFECT_NONE, "in validation"};
    bool is_right = run_stage(self, &source, report);
    for (size_t i = 0; is_right && i < self->dialects.count; i++) {
        run_dialect(self, &source, self->dialects.items[i]);
    }
    pm_schema_free(source.schema);
    pm_report_free(report);
}

static bool is_group(const pm_value *group) {
    const pm_value *tests = member(group, "tests");
    if (!member(group, "schema") || !tests || tests->kind != PM_ARRAY) return false;
    for (size_t i = 0; i < tests->size; i++) {
        const pm_value *valid = member(&tests->as.items[i], "valid");
        if (!member(&tests->as.items[i], "data") || !valid || valid->kind != PM_BOOLEAN)
            return false;
    }
    return true;
}

static exit_status run_file(trial *self) {
    static const char shape[] = "{\"schema\", \"tests\": [{\"data\", \"valid\"}]}";
    session *run = self->run;
    pm_read_options options = session_file_options(run);
    pm_document *cases = pm_document_load(run->context, self->file, &options, run->report);
    exit_status status = show_report(run);
    const pm_value *groups = cases ? pm_document_root(cases) : NULL;
    if (groups && (groups->kind != PM_ARRAY || !groups->size))
        status = complain(run, self->file, "expected an array of %s", shape);
    for (size_t i = 0; groups && status == EXIT_DONE && i < groups->size; i++) {
        self->group = &groups->as.items[i];
        if (is_group(self->group)) run_group(self);
        if (!is_group(self->group))
            status = complain(run, self->file, "item %zu is no %s", i, shape);
    }
    pm_document_free(cases);
    return status;
}

exit_status run_test(session *self) {
    json_t *plugins = pm_context_describe(self->context, self->report);
    trial state = {
        self, .dialects = claimed_names(self->given.arena, plugins, "dialect", "readOnly", false)};
    exit_status status = show_report(self);
    file_list files = {0};
    if (!list_files(self, self->given.operands, NULL, &files)) status = complain_of_memory();
    if (files.unreadable_folders) status = EXIT_TROUBLE;
    if (status == EXIT_DONE && !files.paths.count)
        status = complain(self, NULL, "found nothing to test");
    for (size_t i = 0; status == EXIT_DONE && i < files.paths.count; i++) {
        progress_say("testing file %zu of %zu", i + 1, files.paths.count);
        state.file = files.paths.items[i];
        status = run_file(&state);
    }
    json_decref(plugins);
    if (status == EXIT_DONE) {
        pm_buffer_printf(&state.text,
                         "%zu verdicts in %zu dialects: %zu changed as declared, %zu wrong\n",
                         state.verdicts, state.dialects.count, state.declared, state.wrong);
    }
    state.text.failed |= pm_arena_failed(self->given.arena);
    if (self->is_quiet) pm_buffer_truncate(&state.text, 0);
    status = worst(status, deliver(self, NULL, &state.text));
    return worst(status, state.wrong ? EXIT_INVALID : apply_strict(self));
}
