/* JSON Lines. The window is read only as far as its last newline, so the parser needs no other
 * bound, and a line is never looked through just to find its end. */
#include "libcore/json/input.h"

#include <string.h>

/* Makes sure of a whole line at the cursor. False at the end. */
static bool fill_lines(pm_input *input) {
    pm_source *source = &input->source;
    if (source->cursor < input->whole_lines_end) return true;
    input->instance_text = (pm_text){0};
    source_drop(source, source->cursor);
    input->whole_lines_end = 0;
    size_t searched = 0;
    do {
        const window *text = &source->text;
        const char *newline = memrchr(text->bytes + searched, '\n', text->size - searched);
        if (newline) {
            input->whole_lines_end = (size_t)(newline + 1 - text->bytes);
            return true;
        }
        searched = text->size;
    } while (source_fill(source));
    if (source->fault || !source->text.size) return false;
    if (!window_append(&source->text, "\n", 1)) {
        source->fault = SOURCE_NO_MEMORY;
        return false;
    }
    input->whole_lines_end = source->text.size;
    return true;
}

static bool is_blank(const char *line, const char *end) {
    if (!strncmp(line, "\xEF\xBB\xBF", 3)) line += 3;
    return line + strspn(line, " \t\r") == end;
}

pm_step input_next_line(pm_input *input, pm_report *report) {
    pm_source *source = &input->source;
    pm_document *document = input->document;
    while (!input->finished && fill_lines(input)) {
        const char *start = source->text.bytes + source->cursor;
        const char *limit = source->text.bytes + input->whole_lines_end;
        document_empty(document);
        const char *end =
            quick_parse(&input->quick, start, limit, true, &document->memory, &document->root);
        bool is_clean = end && *end == '\n';
        if (!is_clean) end = rawmemchr(start, '\n');
        input->instance_text = (pm_text){start, (size_t)(end - start)};
        input->line = source->line++;
        source->cursor += input->instance_text.size + 1;
        if (!is_clean && is_blank(start, end)) continue;
        input->holds_something = true;
        if (!is_clean) return input_parse_carefully(input, input->line, report);
        document->text = input->instance_text;
        document->first_line = input->line;
        return PM_STEP_INSTANCE;
    }
    input->line = source->line;
    return input_stop(input, source->line, report);
}

bool pm_input_splits(const pm_input *input) { return input->is_lines; }

pm_step pm_input_split(pm_input *input, pm_input **part, pm_report *report) {
    pm_source *source = &input->source;
    if (!input->is_lines || input->finished) return PM_STEP_END;
    if (!fill_lines(input)) {
        input->line = source->line;
        return input_stop(input, source->line, report);
    }
    const char *name = *part ? (*part)->source.name : NULL;
    if (!name || !source->name || strcmp(name, source->name)) {
        pm_input_free(*part);
        if (!(*part = input_new(input->context, source->name, report))) return PM_STEP_FAILED;
    }
    pm_input *run = *part;
    const char *start = source->text.bytes + source->cursor;
    const char *end = source->text.bytes + input->whole_lines_end;
    run->is_lines = run->holds_something = run->source.ended = true;
    run->finished = false;
    run->leniency = input->leniency;
    run->whole_lines_end = run->source.cursor = run->source.text.size = 0;
    run->source.line = source->line;
    if (!window_append(&run->source.text, start, (size_t)(end - start))) {
        input->finished = run->finished = true;
        pm_report_no_memory(report);
        return PM_STEP_FAILED;
    }
    for (const char *newline; start < end; start = newline + 1, source->line++) {
        newline = rawmemchr(start, '\n');
        input->holds_something = input->holds_something || !is_blank(start, newline);
    }
    source->cursor = input->whole_lines_end;
    return PM_STEP_INSTANCE;
}
