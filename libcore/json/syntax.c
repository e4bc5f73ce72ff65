/* Choosing how to read an input: as asked, else by its name, else by how its text starts. */
#include <pmconv/json.h>

#include "libcore/host/context.h"
#include "libcore/json/input.h"
#include "libcore/support/text.h"

enum { LONGEST_EXTENSION = 16 };

typedef struct json_syntax {
    const char *name;
    bool is_lines;
    leniency when_asked;
    leniency when_named;
} json_syntax;

static const json_syntax JSON_SYNTAXES[] = {{"json", false, LENIENCY_REFUSE, LENIENCY_WARN},
                                            {"jsonc", false, LENIENCY_ACCEPT, LENIENCY_ACCEPT},
                                            {"jsonl", true, LENIENCY_REFUSE, LENIENCY_REFUSE},
                                            {"ndjson", true, LENIENCY_REFUSE, LENIENCY_REFUSE},
                                            {0}};

static const json_syntax *find_json_syntax(const char *name) {
    const json_syntax *syntax = JSON_SYNTAXES;
    while (syntax->name && strcmp(syntax->name, name)) syntax++;
    return syntax->name ? syntax : NULL;
}

/* In lower case; empty when there is none. */
static void extension_of(const char *name, char extension[LONGEST_EXTENSION]) {
    size_t end = !name ? 0 : strstr(name, "://") ? strcspn(name, "?#") : strlen(name);
    size_t start = end;
    while (start && name[start - 1] != '.' && name[start - 1] != '/') start--;
    size_t size = 0;
    if (start && name[start - 1] == '.' && end - start < LONGEST_EXTENSION) size = end - start;
    for (size_t i = 0; i < size; i++) {
        char letter = name[start + i];
        extension[i] = (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
    }
    extension[size] = '\0';
}

static const pm_reader *if_syntax(const pm_reader *reader) {
    return reader && reader->open && reader->next ? reader : NULL;
}

static const pm_reader *reader_of(pm_context *context, const char *extension, pm_report *report) {
    return context && *extension ? if_syntax(context_reader_for(context, extension, report)) : NULL;
}

/* Text must not be read as JSON just because its own reader could not be loaded. */
static bool readers_loaded(pm_context *context, pm_report *report) {
    if (!context) return true;
    pthread_mutex_lock(&context->lock);
    pm_status status = context_load_subfolder(context, CLAIM_READER, report);
    pthread_mutex_unlock(&context->lock);
    return status == PM_OK;
}

bool pm_context_reads_file(pm_context *context, const char *name) {
    char extension[LONGEST_EXTENSION];
    extension_of(name, extension);
    if (find_json_syntax(extension)) return true;
    const pm_reader *reader = reader_of(context, extension, NULL);
    return reader && !reader->is_left_out_of_folders;
}

const char *pm_context_file_syntax(pm_context *context, const char *name) {
    char extension[LONGEST_EXTENSION];
    extension_of(name, extension);
    const json_syntax *json = find_json_syntax(extension);
    if (json) return json->is_lines ? "jsonl" : json->name;
    const pm_reader *reader = reader_of(context, extension, NULL);
    return reader ? reader->name : NULL;
}

static const pm_reader *reader_named(pm_context *context, const char *name, pm_report *report) {
    if (!context) return NULL;
    const pm_reader *reader = if_syntax(context_find(context, CLAIM_READER, name, report));
    return reader ? reader : reader_of(context, name, report);
}

pm_status pm_context_write(pm_context *context, const char *syntax, const json_t *value,
                           pm_buffer *out, pm_report *report) {
    if (!value) return pm_report_no_memory(report);
    size_t size = out->size;
    pm_status status = PM_OK;
    if (!strcmp(syntax, "json")) {
        pm_json_write(out, value, PM_LAYOUT_INDENTED);
        pm_buffer_puts(out, "\n");
    } else if (readers_loaded(context, report)) {
        const pm_reader *reader = reader_named(context, syntax, report);
        pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "unknown-name"};
        status = reader && reader->write
                     ? reader->write(context, value, out, report)
                     : pm_report_add(report, &finding, "no plugin writes \"%s\"", syntax);
    } else {
        status = report ? pm_report_status(report) : PM_ERROR_PLUGIN;
    }
    if (!status && out->failed) status = pm_report_no_memory(report);
    if (status) pm_buffer_truncate(out, size);
    return status;
}

bool input_choose_syntax(pm_input *input, const char *syntax, bool wants_one, pm_report *report) {
    char extension[LONGEST_EXTENSION];
    extension_of(input->source.name, extension);
    const json_syntax *json = find_json_syntax(syntax ? syntax : extension);
    input->leniency = LENIENCY_WARN;
    if (json) {
        input->is_lines = json->is_lines && !wants_one;
        input->leniency = syntax ? json->when_asked : json->when_named;
        return true;
    }
    if (!readers_loaded(input->context, report)) return false;
    if (!syntax) {
        input->reader = reader_of(input->context, extension, report);
        if (input->reader) return true;
        if (refuse_by_name(input->source.name, extension, report)) return false;
        input->is_reader_guessed = input_guess_is_yaml(input, wants_one);
        if (input->is_reader_guessed) input->reader = reader_of(input->context, "yaml", report);
        return true;
    }
    input->reader = reader_named(input->context, syntax, report);
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "unknown-name"};
    return input->reader ||
           !pm_report_add(report, &finding,
                          "unknown syntax \"%s\": it is not json, jsonc or jsonl, and no plugin "
                          "reads it",
                          syntax);
}
