/* The readers of YAML, TOML and JSON5, and the writer of YAML. Each reader gets the whole input. */
#include "tests/fuzz/fuzz.h"

static void require_same_in(const char *syntax, const pm_buffer *text, const pm_value *value) {
    pm_read_options options = {sizeof options, .syntax = syntax};
    pm_document *again =
        pm_document_read(shared_context(), NULL, text->bytes, text->size, &options, NULL);
    REQUIRE(again && pm_value_equal(pm_document_root(again), value), text->bytes);
    pm_document_free(again);
}

static void write_and_read_back(const pm_value *value) {
    json_t *copy = pm_value_to_json(value);
    pm_buffer text = {0};
    REQUIRE(pm_context_write(shared_context(), "yaml", copy, &text, NULL) == PM_OK, NULL);
    require_same_in("yaml", &text, value);
    require_same_in("yaml-1.1", &text, value);
    pm_buffer_truncate(&text, 0);
    pm_value_write(&text, value, PM_LAYOUT_INDENTED);
    require_same_in("yaml", &text, value);
    require_same_in("json5", &text, value);
    pm_buffer_release(&text);
    json_decref(copy);
}

static void read_all(pm_text text, pm_read_options options) {
    options.size = sizeof options;
    pm_input *input =
        pm_input_from_text(shared_context(), "input", text.bytes, text.size, &options, NULL);
    for (pm_step step = PM_STEP_INSTANCE; input && step != PM_STEP_END;) {
        const pm_document *instance = NULL;
        pm_report *report = pm_report_new();
        step = pm_input_next(input, &instance, report);
        require_explanation(instance || step == PM_STEP_END, report);
        REQUIRE(pm_report_status(report) != PM_ERROR_PLUGIN, options.syntax);
        if (instance) {
            REQUIRE(pm_document_locate(instance, "/0/a", 4, PM_AT_KEY).column, options.syntax);
            write_and_read_back(pm_document_root(instance));
        }
        pm_report_free(report);
    }
    pm_input_free(input);
}

void fuzz_syntaxes(pm_text input) {
    read_all(input, (pm_read_options){.syntax = "yaml"});
    read_all(input, (pm_read_options){.syntax = "yaml-1.1", .tags = "gitlab"});
    read_all(input,
             (pm_read_options){.syntax = "yaml", .tags = "cloudformation", .skip_empty = true});
    read_all(input, (pm_read_options){.syntax = "toml"});
    read_all(input, (pm_read_options){.syntax = "json5"});
}
