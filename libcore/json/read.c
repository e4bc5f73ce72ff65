/* Reading text that holds exactly one value. */
#include <pmconv/json.h>

#include "libcore/json/input.h"

static bool nothing_follows(pm_input *input, pm_report *report) {
    const pm_document *second = NULL;
    if (!(input->document = document_new(input->source.name))) return !pm_report_no_memory(report);
    pm_step step = pm_input_next(input, &second, report);
    pm_finding finding = {PM_ERROR, .code = "syntax", .file = input->source.name,
                          .position = pm_document_locate(second, "", 0, PM_AT_VALUE)};
    if (second) pm_report_add(report, &finding, "a second document starts here; expected one");
    return step == PM_STEP_END;
}

static pm_document *only_document(pm_input *input, pm_report *report) {
    const pm_document *first = NULL;
    pm_document *document = NULL;
    if (input && pm_input_next(input, &first, report) == PM_STEP_INSTANCE) {
        document = input->document;
        input->document = NULL;
        if (document->text.bytes) {
            document->owned_text = input->source.text.bytes;
            input->source.text.bytes = NULL;
        }
        if (input->reader && !nothing_follows(input, report)) {
            pm_document_free(document);
            document = NULL;
        }
    }
    pm_input_free(input);
    return document;
}

pm_document *pm_document_read(pm_context *context, const char *name, const char *text, size_t size,
                              const pm_read_options *options, pm_report *report) {
    pm_input *input = input_new(context, name, report);
    return only_document(input_open(input, NULL, (pm_text){text, size}, options, true, report),
                         report);
}

pm_document *pm_document_load(pm_context *context, const char *path, const pm_read_options *options,
                              pm_report *report) {
    pm_input *input = input_new(context, path, report);
    return only_document(input_open(input, path, (pm_text){0}, options, true, report), report);
}

json_t *pm_json_parse(const char *text, size_t size) {
    static const pm_read_options strict = {sizeof strict, .syntax = "json"};
    pm_document *document = pm_document_read(NULL, NULL, text, size, &strict, NULL);
    json_t *value = document ? pm_value_to_json(&document->root) : NULL;
    pm_document_free(document);
    return value;
}
