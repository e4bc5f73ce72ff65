/* pmconv example */
#include "tools/pmconv/commands/commands.h"
#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/output/text.h"

static json_t *find_examples(session *self, size_t count) {
    const arguments *given = &self->given;
    const json_t *question = pm_arena_keep(
        given->arena, json_pack("{sI sI sb sb}", "count", (json_int_t)count, "seed",
                                (json_int_t)option_number(given, OPTION_SEED, 0), "minimal",
                                option_value(given, OPTION_MINIMAL) != NULL, "invalid",
                                option_value(given, OPTION_INVALID) != NULL));
    if (!question) pm_report_no_memory(self->report);
    pm_import_options options = session_import_options(self);
    pm_schema *schema =
        question ? pm_import(self->context, given->operands.items[0], &options, self->report)
                 : NULL;
    progress_say("looking for %zu value%s", count, plural(count));
    json_t *answer = schema ? pm_analyse("example", (const pm_schema *[]){schema}, 1, NULL,
                                         question, self->report)
                            : NULL;
    pm_schema_free(schema);
    return answer;
}

static void write_examples(session *self, const json_t *values, pm_buffer *out) {
    bool is_yaml = option_is(&self->given, OPTION_SYNTAX, "yaml");
    for (size_t i = 0; i < json_array_size(values) && !pm_report_status(self->report); i++) {
        if (is_yaml) {
            if (i) pm_buffer_puts(out, "---\n");
            pm_context_write(self->context, "yaml", json_array_get(values, i), out, self->report);
        } else {
            pm_json_write(out, json_array_get(values, i), PM_LAYOUT_SPACED);
            pm_buffer_puts(out, "\n");
        }
    }
}

static exit_status tell_of_shortage(const session *self, const json_t *answer, size_t count) {
    const char *schema = self->given.operands.items[0];
    size_t found = json_array_size(json_object_get(answer, "values"));
    if (json_is_null(json_object_get(answer, "exists"))) return EXIT_TROUBLE;
    if (!found) {
        remark(self, PM_ERROR, schema, "%s",
               option_value(&self->given, OPTION_INVALID)
                   ? "the schema accepts every value"
                   : "the schema accepts no value; \"pmconv check --lint\" says why");
    } else if (found < count) {
        remark(self, PM_NOTE, schema, "found only %zu different value%s", found, plural(found));
    }
    return found ? EXIT_DONE : EXIT_INVALID;
}

exit_status run_example(session *self) {
    size_t count = option_number(&self->given, OPTION_EXAMPLES, 1);
    json_t *answer = find_examples(self, count);
    pm_buffer out = {0};
    write_examples(self, json_object_get(answer, "values"), &out);
    exit_status status = show_report(self) ? EXIT_TROUBLE : tell_of_shortage(self, answer, count);
    json_decref(answer);
    if (status == EXIT_DONE) status = approve_output(self);
    if (status == EXIT_DONE) status = deliver(self, option_value(&self->given, OPTION_OUT), &out);
    pm_buffer_release(&out);
    return status;
}
