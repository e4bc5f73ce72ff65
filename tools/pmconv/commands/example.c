/* pmconv example */
#include "tools/pmconv/commands/commands.h"
#include "tools/pmconv/output/text.h"

enum { MOST_EXAMPLES = 100000 };

static exit_status show_examples(session *self, const json_t *answer, size_t count) {
    const json_t *values = json_object_get(answer, "values");
    bool is_invalid = option_value(&self->given, OPTION_INVALID);
    message said = {PM_NOTE, self->given.operands.items[0]};
    if (json_is_null(json_object_get(answer, "exists"))) return EXIT_TROUBLE;
    if (!json_array_size(values)) {
        said.severity = PM_ERROR;
        said.text = is_invalid ? "the schema accepts every value"
                               : "the schema accepts no value; `pmconv check --lint` says why";
        if (!self->is_quiet) print_message(self, &said);
        return EXIT_INVALID;
    }
    if (apply_strict(self)) return EXIT_INVALID;
    said.text = pm_arena_printf(self->given.arena, "found only %zu different value%s",
                                json_array_size(values), plural(json_array_size(values)));
    if (json_array_size(values) < count && said.text && !self->is_quiet) print_message(self, &said);
    pm_buffer out = {0};
    for (size_t i = 0; i < json_array_size(values); i++) {
        pm_json_write(&out, json_array_get(values, i), PM_LAYOUT_SPACED);
        pm_buffer_puts(&out, "\n");
    }
    return deliver(self, NULL, &out);
}

exit_status run_example(session *self) {
    const arguments *given = &self->given;
    size_t count = 1;
    size_t seed = 0;
    const char *word = option_value(given, OPTION_EXAMPLES);
    if (word && (!parse_count(word, &count) || !count || count > MOST_EXAMPLES)) {
        return complain(self, NULL, "--count takes a whole number from 1 to %d, not \"%s\"",
                        MOST_EXAMPLES, word);
    }
    word = option_value(given, OPTION_SEED);
    if (word && !parse_count(word, &seed))
        return complain(self, NULL, "--seed takes a whole number, not \"%s\"", word);
    const json_t *question = pm_arena_keep(
        given->arena,
        json_pack("{sI sI sb sb}", "count", (json_int_t)count, "seed", (json_int_t)seed, "minimal",
                  option_value(given, OPTION_MINIMAL) != NULL, "invalid",
                  option_value(given, OPTION_INVALID) != NULL));
    if (!question) return complain_of_memory();

    pm_import_options options = session_import_options(self);
    pm_schema *schema = pm_import(self->context, given->operands.items[0], &options, self->report);
    json_t *answer = schema ? pm_analyse("example", (const pm_schema *[]){schema}, 1, NULL,
                                         question, self->report)
                            : NULL;
    pm_schema_free(schema);
    exit_status status = show_report(self) ? EXIT_TROUBLE : show_examples(self, answer, count);
    json_decref(answer);
    return status;
}
