/* Reading a whole text into one document. */
#include <pmconv/json.h>

#include "libcore/host/context.h"
#include "libcore/host/report.h"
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

static const pm_loader *loader_of(pm_context *context, const char *url, pm_report *report) {
    char scheme[32] = "";
    for (size_t i = 0; i + 1 < sizeof scheme && url[i] && url[i] != ':'; i++) {
        scheme[i] = (char)(url[i] >= 'A' && url[i] <= 'Z' ? url[i] - 'A' + 'a' : url[i]);
    }
    bool is_allowed = context && (context->permissions & PM_ALLOW_NETWORK);
    const pm_loader *loader = is_allowed ? context_loader_for(context, scheme, report) : NULL;
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_IO, .code = "unreadable", .file = url};
    if (loader) return loader;
    pm_report_add(report, &finding, "%s",
                  is_allowed ? "no plugin can fetch it" : "allow fetching it with --http");
    return NULL;
}

pm_document *pm_document_fetch(pm_context *context, const char *url, const pm_read_options *options,
                               pm_report *report) {
    const pm_loader *loader = loader_of(context, url, report);
    pm_buffer body = {0};
    pm_buffer final_url = {0};
    pm_document *document = NULL;
    if (loader && loader->fetch(context, url, &body, &final_url, report) == PM_OK) {
        document = pm_document_read(context, final_url.size ? final_url.bytes : url,
                                    pm_buffer_text(&body), body.size, options, report);
    }
    pm_buffer_release(&body);
    pm_buffer_release(&final_url);
    return document;
}

/* Has the reader put each of its instances into one array. */
static bool read_all(pm_input *input, pm_report *report) {
    pm_tree tree = {input->context, input->document, pm_report_new(), .status = PM_OK};
    if (!tree.report) return !pm_report_no_memory(report);
    pm_step step =
        pm_tree_open(&tree, PM_ARRAY, (pm_position){1, 1}) ? PM_STEP_INSTANCE : PM_STEP_FAILED;
    for (size_t count = 0; step == PM_STEP_INSTANCE; count++) {
        bool is_whole = tree.depth == 1 && tree_innermost(&tree)->count == count;
        step = is_whole ? input->reader->next(input->reader_state, &tree, tree.report)
                        : input_report_unfinished(input, tree.report);
    }
    if (step == PM_STEP_END) pm_tree_close(&tree);
    bool is_read = tree_finish(&tree) && !input->source.fault;
    if (!input->source.fault && report_merge(report, tree.report)) is_read = false;
    pm_report_free(tree.report);
    input->holds_something = !is_read || input->document->root.size;
    return input_stop(input, input->source.line, report) == PM_STEP_END && is_read &&
           input_keep_schema(input, report);
}

pm_document *document_load_all(pm_context *context, const char *path,
                               const pm_read_options *options, bool *is_several,
                               pm_report *report) {
    *is_several = false;
    pm_read_options given;
    if (copy_options(&given, sizeof given, options, report) != PM_OK) return NULL;
    given.skip_empty = true;
    pm_input *input =
        input_open(input_new(context, path, report), path, (pm_text){0}, &given, true, report);
    if (!input || !input->reader) return only_document(input, report);
    pm_document *document = read_all(input, report) ? input->document : NULL;
    if (document) {
        input->document = NULL;
        *is_several = document->root.size > 1;
    }
    if (document && !*is_several) {
        spot_reader spots = spots_of(&document->root);
        document->root_spot = spot_next(&spots);
        document->root = *document->root.as.items;
    }
    pm_input_free(input);
    return document;
}

json_t *pm_json_parse(const char *text, size_t size) {
    static const pm_read_options strict = {sizeof strict, .syntax = "json"};
    pm_document *document = pm_document_read(NULL, NULL, text, size, &strict, NULL);
    json_t *value = document ? pm_value_to_json(&document->root) : NULL;
    pm_document_free(document);
    return value;
}
