/* Reading instances: one JSON value, or a reader's documents. JSON Lines are in lines.c. */
#include "libcore/json/input.h"

#include <stdlib.h>

#include "libcore/host/context.h"
#include "libcore/host/report.h"
#include "libcore/support/text.h"

enum { WORTH_DROPPING = 256 * 1024 };

pm_input *input_new(pm_context *context, const char *name, pm_report *report) {
    size_t name_size = name ? strlen(name) + 1 : 0;
    pm_input *input = calloc(1, sizeof *input + name_size);
    if (input) input->document = document_new(name);
    if (!input || !input->document) {
        free(input);
        pm_report_no_memory(report);
        return NULL;
    }
    if (name) input->source.name = memcpy(input + 1, name, name_size);
    input->context = pm_context_ref(context);
    input->quick.deepest = pm_context_limit(context, PM_LIMIT_DATA_DEPTH);
    input->quick.longest_number = pm_context_limit(context, PM_LIMIT_NUMBER_DIGITS);
    return input;
}

void pm_input_free(pm_input *input) {
    if (!input) return;
    if (input->reader_state && input->reader->close) input->reader->close(input->reader_state);
    source_close(&input->source);
    quick_release(&input->quick);
    pm_document_free(input->document);
    pm_context_free(input->context);
    free(input);
}

pm_input *input_open(pm_input *input, const char *path, pm_text text,
                     const pm_read_options *options, bool wants_one, pm_report *report) {
    if (!input) return NULL;
    pm_read_options given;
    if (copy_options(&given, sizeof given, options, report) != PM_OK) {
        pm_input_free(input);
        return NULL;
    }
    if (path) source_open_file(&input->source, path, given.encoding);
    if (!path) source_open_memory(&input->source, text, given.encoding);
    if (input->source.fault && input->source.fault != SOURCE_MISENCODED) {
        source_report_fault(&input->source, 1, report);
    } else if (input_choose_syntax(input, given.syntax, wants_one, report)) {
        if (!input->reader) return input;
        input->holds_something = given.skip_empty;
        input->source.options = &given;
        input->reader_state = input->reader->open(input->context, &input->source);
        input->source.options = NULL;
        if (input->reader_state) return input;
        pm_report_no_memory(report);
    }
    pm_input_free(input);
    return NULL;
}

pm_input *pm_input_open(pm_context *context, const char *path, const pm_read_options *options,
                        pm_report *report) {
    return input_open(input_new(context, path, report), path, (pm_text){0}, options, false, report);
}

pm_input *pm_input_from_text(pm_context *context, const char *name, const char *text, size_t size,
                             const pm_read_options *options, pm_report *report) {
    return input_open(input_new(context, name, report), NULL, (pm_text){text, size}, options, false,
                      report);
}

static pm_step step_for(pm_status status) {
    return status == PM_ERROR_INPUT ? PM_STEP_MALFORMED : PM_STEP_FAILED;
}

pm_step input_stop(pm_input *input, size_t line, pm_report *report) {
    if (input->finished) return PM_STEP_END;
    input->finished = true;
    if (input->source.fault) return step_for(source_report_fault(&input->source, line, report));
    if (input->holds_something) return PM_STEP_END;
    input->line = 1;
    pm_finding finding = {PM_ERROR, .code = "empty", .file = input->source.name,
                          .position = {1, 1}};
    return step_for(pm_report_add(report, &finding, "the file is empty: it holds no value"));
}

pm_step input_parse_carefully(pm_input *input, size_t first_line, pm_report *report) {
    document_empty(input->document);
    pm_tree tree = {input->context, input->document, report, .status = PM_OK};
    careful_parse(
        &(careful_text){input->instance_text, first_line, input->leniency, input->is_lines}, &tree);
    return tree_finish(&tree) ? PM_STEP_INSTANCE : step_for(tree.status);
}

static pm_step next_whole(pm_input *input, pm_report *report) {
    pm_source *source = &input->source;
    if (input->finished) return PM_STEP_END;
    source_fill_all(source);
    input->line = 1;
    const char *text = source->text.bytes;
    const char *end = text + source->text.size;
    if (source->fault || text + strspn(text, " \t\r\n") == end) return input_stop(input, 1, report);
    input->finished = true;
    input->instance_text = (pm_text){text, source->text.size};
    pm_document *document = input->document;
    if (quick_parse(&input->quick, text, end, false, &document->memory, &document->root) != end) {
        return input_parse_carefully(input, 1, report);
    }
    document->text = input->instance_text;
    document->first_line = 1;
    return PM_STEP_INSTANCE;
}

/* Moves the bookmark to a line of the window. False when the window does not hold it. */
static bool seek_line(pm_input *input, size_t line) {
    const pm_source *source = &input->source;
    if (line < source->line) return false;
    if (!input->shown_line) input->shown_line = source->line;
    const char *text = source->text.bytes;
    for (; input->shown_line > line; input->shown_line--) {
        const char *newline = memrchr(text, '\n', input->shown_offset - 1);
        input->shown_offset = newline ? (size_t)(newline + 1 - text) : 0;
    }
    for (; input->shown_line < line; input->shown_line++) {
        const char *newline =
            memchr(text + input->shown_offset, '\n', source->text.size - input->shown_offset);
        if (!newline) return false;
        input->shown_offset = (size_t)(newline + 1 - text);
    }
    return true;
}

/* A reader's text is kept only so that lines can be shown, so what is behind us can go. */
static void drop_earlier_lines(pm_input *input) {
    pm_source *source = &input->source;
    if (source->cursor < WORTH_DROPPING || !seek_line(input, input->line)) return;
    size_t size = input->shown_offset;
    if (size > source->cursor || size < source->text.size / 2) return;
    source_drop(source, size);
    source->line = input->shown_line;
    input->shown_offset = 0;
}

pm_step input_report_unfinished(const pm_input *input, pm_report *report) {
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "broken-reader",
                          .file = input->source.name};
    return step_for(pm_report_add(report, &finding, "the reader left its value unfinished"));
}

bool input_keep_schema(pm_input *input, pm_report *report) {
    const pm_buffer *schema = &input->source.schema;
    if (!schema->size) return true;
    input->document->schema = store_copy(&input->document->memory, schema->bytes, schema->size + 1);
    return input->document->schema || !pm_report_no_memory(report);
}

/* The reader reports apart, because its errors mean nothing once the source has failed. */
static pm_step next_from_reader(pm_input *input, pm_report *report) {
    if (input->finished) return PM_STEP_END;
    drop_earlier_lines(input);
    document_empty(input->document);
    pm_tree tree = {input->context, input->document, pm_report_new(), .status = PM_OK};
    if (!tree.report) return step_for(pm_report_no_memory(report));
    pm_step step = input->reader->next(input->reader_state, &tree, tree.report);
    bool is_whole = tree_finish(&tree);
    if (input->source.fault || step == PM_STEP_END) {
        pm_report_free(tree.report);
        return input_stop(input, input->source.line, report);
    }
    input->holds_something = true;
    if (step == PM_STEP_INSTANCE && !is_whole && !tree.status) {
        input_report_unfinished(input, tree.report);
    }
    const pm_diagnostic *first = pm_report_at(tree.report, 0);
    if (is_whole) input->line = input->document->root_spot.value.line;
    if (is_whole) input_keep_schema(input, tree.report);
    if (!is_whole && first && first->position.line) input->line = first->position.line;
    if (is_whole && input->is_reader_guessed) input_refuse_plain_text(input, tree.report);
    pm_status status = report_merge(report, tree.report);
    pm_report_free(tree.report);
    return status ? step_for(status) : step;
}

pm_step pm_input_next(pm_input *input, const pm_document **instance, pm_report *report) {
    pm_step step = input->is_lines ? input_next_line(input, report)
                   : input->reader ? next_from_reader(input, report)
                                   : next_whole(input, report);
    *instance = step == PM_STEP_INSTANCE ? input->document : NULL;
    return step;
}

size_t pm_input_line(const pm_input *input) { return input->line; }

const char *pm_input_schema(const pm_input *input, pm_position *at) {
    if (at) *at = input->source.schema_at;
    return input->source.schema.size ? input->source.schema.bytes : NULL;
}

uint64_t pm_input_offset(const pm_input *input) { return input->source.offset; }

pm_text pm_input_line_text(pm_input *input, size_t line) {
    const window *text = &input->source.text;
    pm_text shown = {"", 0};
    if (input->is_lines) {
        if (line == input->line && input->instance_text.bytes) shown = input->instance_text;
    } else if (text->bytes && seek_line(input, line)) {
        shown = (pm_text){text->bytes + input->shown_offset, text->size - input->shown_offset};
        const char *newline = memchr(shown.bytes, '\n', shown.size);
        if (newline) shown.size = (size_t)(newline - shown.bytes);
    }
    shown.size -= shown.size && shown.bytes[shown.size - 1] == '\r';
    return shown;
}
